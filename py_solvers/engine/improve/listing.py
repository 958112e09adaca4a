"""Moves in the list of chains. Each takes along whatever must stay before or behind."""

from py_solvers.search.toolkit.arrays import Lists
from py_solvers.wasm import Array, Record


class Listing(Record):
    """A move changes `order` only before `moved_until`."""

    order: Array
    old_order: Array
    jobs: Array  # of each chain
    predecessors: Lists  # of each job, like the next two
    successors: Lists
    marks: Array
    carried: Array
    has_routes: bool  # a job's chains keep their order
    stop: int  # only the places from `first` up to this one may change
    first: int = 0
    stamp: int = 0
    moved_until: int = 0

    def move(self, source: int, target: int, is_whole: bool) -> None:
        """With `is_whole`, the job's other chains on the way go along even in an open shop."""
        direction = 1 if source < target else -1
        order, marks, count, filled = self.order, self.marks, 0, source
        self.stamp += 1
        self.moved_until = max(self.moved_until, source + 1, target + 1)
        for place in range(source, target + direction, direction):
            chain = order[place]
            job = self.jobs[chain]
            if place == source or marks[job] == self.stamp:
                self.carried[count] = chain
                count += 1
                if is_whole or self.has_routes:
                    marks[job] = self.stamp
                if direction > 0:
                    for other in self.successors.of(job):
                        marks[other] = self.stamp
                else:
                    for other in self.predecessors.of(job):
                        marks[other] = self.stamp
            else:
                order[filled] = chain
                filled += direction
        for chain in self.carried[:count]:
            order[filled] = chain
            filled += direction

    def shift_job(self, job: int, distance: int, low: int) -> None:
        """Move each of its chains from `low` on by so many places, which may be negative."""
        order, last = self.order, self.stop - 1
        if distance < 0:
            for place in range(low, last + 1):
                if self.jobs[order[place]] == job:
                    self.move(place, max(low, place + distance), False)
                    low = max(low, place + distance) + 1
        else:
            for place in range(last, low - 1, -1):
                if self.jobs[order[place]] == job:
                    self.move(place, min(last, place + distance), False)
                    last = min(last, place + distance) - 1

    def run_end(self, place: int) -> int:
        """The last place of the run of one job's chains that goes through this one."""
        job = self.jobs[self.order[place]]
        while place + 1 < len(self.order) and self.jobs[self.order[place + 1]] == job:
            place += 1
        return place
