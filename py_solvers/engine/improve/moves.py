"""The two walks: one keeps each job's chains together, and the other lists them by time."""

from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.improve.walk import Walk
from py_solvers.search.toolkit.randomness import below, far
from py_solvers.wasm import Array

# A wish, alone or with a move; then a step or its whole job, near or far, goes back, forth or both.
STEP_MOVES = 14
LANE_CLASSES = 24


class WishingWalk(Walk):
    ideals: Array  # for each step, the start that costs least; `NONE` if that is the earliest
    latest_hold: int

    def change_wish(self, place: int) -> None:
        """Give a step of the chain at this place another machine or hold, if it has a choice."""
        site, random, chain = self.site, self.random, self.listing.order[place]
        step = site.chains[chain] + below(random, site.chains[chain + 1] - site.chains[chain])
        task, wish, kept = site.plant.tasks[step], site.wishes[step], self.kept[step]
        ways, ideal = task.stop_way - task.first_way, self.ideals[step]
        if task.pin_unit != NONE:
            return
        if ideal != NONE and below(random, 3):
            nudge = 1 + far(random, 2 * min(1 << 29, kept.end - kept.start) + 1)
            kind = below(random, 5)
            hold = ideal if kind == 0 else kept.start + (nudge if kind == 1 else -nudge)
            wish.hold = 0 if kind == 2 else min(hold, self.latest_hold)
        elif ways > 1 or wish.unit != NONE:
            other = kept.way + 1 + below(random, max(1, ways - 1))
            other -= ways if other >= task.stop_way else 0
            wish.way, wish.unit = other if below(random, 3) else NONE, NONE
        else:
            way = site.plant.ways[kept.way]
            if way.stop_lane - way.first_lane < 2 or not self._units_differ(step, way.first_lane):
                return
            wish.way, wish.unit = kept.way, below(random, way.stop_lane - way.first_lane)
        self.listing.moved_until = max(self.listing.moved_until, place + 1)

    def _units_differ(self, step: int, lane: int) -> bool:
        return self.site.plant.lanes[lane].table != NONE or self.ideals[step] != NONE


class JobWalk(WishingWalk):
    def stride(self) -> int:
        return self.listing.run_end(self.cursor) + 1 - self.cursor

    def change(self) -> None:
        listing, random, cursor = self.listing, self.random, self.cursor
        own_end, kind = listing.run_end(cursor), below(random, 10)
        left = len(listing.order) - 1 - own_end
        if kind < 2 or left == 0:
            place = cursor + below(random, own_end + 1 - cursor)
            if listing.has_routes or kind:
                self.change_wish(place)
            else:
                listing.move(place, cursor + below(random, own_end + 1 - cursor), False)
            if listing.moved_until > cursor or left == 0:
                return
        size = own_end + 1 - cursor
        other_end = listing.run_end(
            own_end + 1 + min(left - 1, size * far(random, left // size + 1))
        )
        first = listing.order[cursor]
        if kind % 3:
            listing.move(other_end, cursor, True)
        if kind % 3 != 1:
            while listing.order[cursor] != first:
                cursor += 1
            listing.move(cursor, other_end, True)


class StepWalk(WishingWalk):
    clashes: Array  # for each chain, a bit for each machine and resource that it may use
    keys: Array
    job_keys: Array

    def change(self) -> None:
        listing, random, cursor = self.listing, self.random, self.cursor
        order, kind, first = listing.order, below(random, STEP_MOVES), listing.order[cursor]
        way = self.site.plant.ways[self.kept[self.site.chains[first]].way]
        if not self.arms.pulls(random, kind + STEP_MOVES * ((way.first_lane + 1) % LANE_CLASSES)):
            return
        if kind < 2:
            self.change_wish(cursor)
            if listing.moved_until == cursor or kind == 0:
                return
        rival = self._rival(1 + far(random, 4) if kind < 8 else 3 + far(random, 64))
        if rival == cursor:
            return
        job, other, is_whole = (
            listing.jobs[first],
            listing.jobs[order[rival]],
            (kind + 1) // 3 % 2 == 0 and kind > 1,
        )
        if is_whole:
            if kind % 3:
                listing.shift_job(other, cursor - rival, cursor)
            if kind % 3 != 1:
                listing.shift_job(job, rival - cursor, cursor)
            self.work += listing.stop - cursor
        else:
            if kind % 3:
                listing.move(rival, cursor, False)
            if kind % 3 != 1:
                while order[cursor] != first:
                    cursor += 1
                listing.move(cursor, rival, False)
        if kind > 1:
            self._free_ways(job, other, is_whole)

    def _rival(self, count: int) -> int:
        """The place of the count-th next chain that may clash with the one at the cursor."""
        order, found = self.listing.order, self.cursor
        own = self.clashes[order[found]]
        for place in range(found + 1, self.listing.stop):
            if own & self.clashes[order[place]]:
                found, count = place, count - 1
                if count == 0:
                    break
        return found

    def _free_ways(self, job: int, other: int, always: bool) -> None:
        """The jobs that were moved may now do better on other machines."""
        listing, site = self.listing, self.site
        if always or below(self.random, 2):
            for chain in listing.order[self.cursor : listing.moved_until]:
                if listing.jobs[chain] == job or listing.jobs[chain] == other:
                    for wish in site.wishes[site.chains[chain] : site.chains[chain + 1]]:
                        wish.way = wish.unit = NONE

    def tidy(self) -> None:
        """Sort the list by time, so that neighbours in it meet in the shop, and keep the ways."""
        site, listing, order = self.site, self.listing, self.listing.order
        for chain in order[listing.first : listing.stop]:
            for step in range(site.chains[chain], site.chains[chain + 1]):
                site.wishes[step].way = self.kept[step].way
        if site.plant.is_line:
            return
        for job in range(len(self.job_keys)):
            self.job_keys[job] = 0
        for place in range(listing.first, listing.stop):
            chain = order[place]
            job, key = listing.jobs[chain], self.kept[site.chains[chain]].start
            for other in listing.predecessors.of(job):
                key = max(key, self.job_keys[other])
            key = self.job_keys[job] = max(key, self.job_keys[job])
            while place > listing.first and self.keys[place - 1] > key:
                order[place], self.keys[place] = order[place - 1], self.keys[place - 1]
                place -= 1  # noqa: PLW2901
            order[place], self.keys[place] = chain, key
