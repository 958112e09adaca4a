"""Annealing on each machine's list of jobs. Without precedence a trial touches only two lists."""

from collections.abc import Iterator

from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy, move_item
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.costs import Costs, total_cost
from py_solvers.search.toolkit.randomness import below, seeded
from py_solvers.specialists.parallel.context import NOWHERE, Machines, ParallelSearch, homes_in_best
from py_solvers.specialists.parallel.trials import likely_machine, strain
from py_solvers.wasm import Array

CREDIT = Credit("local_search", "Moving and swapping jobs (annealing)")
_TRIALS_PER_JOB = 1_000  # in the first cycle
_MOST_FIRST_TRIALS = 1_000_000
_FIRST_PERIOD = 20
_LONG_LIST = 100  # on a longer one most trials stay on their machine, as that is quicker to time
_MOST_JOBS_TO_HEAT = 2_000  # a larger shop would not cool again in time


class Lanes(Annealing):
    """Row k of `jobs` lists the `sizes[k]` jobs of machine k. `ends` and `strains` go by job."""

    machines: Machines
    costs: Costs
    jobs: Array
    sizes: Array
    homes: Array
    places: Array
    ends: Array
    strains: Array
    best_homes: Array
    best_places: Array
    total: int = 0
    # The trial takes the job at `place` on machine `home` to `spot` on machine `goal`.
    home: int = 0
    place: int = 0
    goal: int = 0
    spot: int = 0
    is_swap: bool = False

    def begin(self) -> None:
        for machine in range(self.machines.m):
            self.total += _retime(self, machine, 0, self.machines.n, True)

    def propose(self) -> bool:
        machines, random = self.machines, self.random
        job = below(random, machines.n)
        home, place = self.homes[job], self.places[job]
        stays = below(random, 4) == 0 or below(random, self.sizes[home]) > _LONG_LIST
        goal = home if stays else likely_machine(machines, random, job, home)
        size, is_swap = self.sizes[goal], below(random, 2) == 0
        spot = below(random, size + 1)
        if below(random, 4):
            spot = max(0, _place_at(self, goal, self.ends[job]) + below(random, 5) - 2)
        spot = min(spot, size - (is_swap or goal == home))
        self.work += 100
        if spot < 0 or (goal == home and spot == place):
            return False
        if is_swap:
            partner = self.jobs[goal * machines.n + spot]
            is_swap = machines.times[partner * machines.m + home] != NOWHERE
        self.home, self.place, self.goal, self.spot, self.is_swap = home, place, goal, spot, is_swap
        _change(self, home, place, goal, spot, is_swap)
        return True

    def rise(self, slack: int) -> int:
        return _rise(self, False)

    def accept(self) -> None:
        self.total += _rise(self, True)
        if not self.is_swap and self.goal != self.home:
            _number(self, self.home, min(self.place, self.spot))
            _number(self, self.goal, min(self.place, self.spot))
        if self.costs.is_maximum and self.total == 0:
            self.best_value = total_cost(self.costs, self.ends)
            _save(self)
            self.begin()
        elif not self.costs.is_maximum and self.total < self.best_value:
            self.best_value = self.total
            _save(self)

    def reject(self) -> None:
        _change(self, self.goal, self.spot, self.home, self.place, self.is_swap)


def local_search(search: ParallelSearch) -> Iterator[int]:
    space, n, m = search.space, search.shop.n, search.shop.m
    homes, jobs, sizes = homes_in_best(search), space.zeros(n * m), [0] * m
    lists: list[list[int]] = [[] for _ in range(m)]
    for job, _, _ in search.plan.placements:
        lists[homes[job]].append(job)
    for machine, listed in enumerate(lists):
        jobs[machine * n : machine * n + len(listed)], sizes[machine] = listed, len(listed)
    first_cycle = min(_MOST_FIRST_TRIALS, _TRIALS_PER_JOB * n)
    hottest = search.magnitude if n <= _MOST_JOBS_TO_HEAT else 0
    lanes = space.record(
        Lanes(
            new_cooling(space, first_cycle, _FIRST_PERIOD, hottest),
            seeded(space, search.settings.seed),
            search.machines,
            search.costs,
            jobs,
            space.array(sizes),
            homes=space.zeros(n),
            places=space.zeros(n),
            ends=space.zeros(n),
            strains=space.zeros(n),
            best_homes=space.zeros(n),
            best_places=space.zeros(n),
        )
    )
    while True:
        lanes.best_value = search.value
        work = space.run(anneal, lanes, max(search.turn, 100 * n))
        if lanes.best_value < search.value:
            order = sorted(range(n), key=lanes.best_places[:].__getitem__)
            search.offer(search.plan_of(order, lanes.best_homes[:]), CREDIT, lanes.best_value)
        yield work


def _save(lanes: Lanes) -> None:
    lanes.best_homes[:] = lanes.homes
    lanes.best_places[:] = lanes.places
    lanes.work += lanes.machines.n


def _place_at(lanes: Lanes, machine: int, moment: int) -> int:
    low, high = 0, lanes.sizes[machine]
    while low < high:
        middle = (low + high) >> 1
        if lanes.ends[lanes.jobs[machine * lanes.machines.n + middle]] < moment:
            low = middle + 1
        else:
            high = middle
    return low


def _change(lanes: Lanes, home: int, place: int, goal: int, spot: int, is_swap: bool) -> None:
    jobs, n = lanes.jobs, lanes.machines.n
    source, target = home * n + place, goal * n + spot
    if is_swap or goal == home:
        move_item(jobs, source, target, is_swap)
    else:
        job = jobs[source]
        lanes.sizes[home] -= 1
        copy(jobs, source + 1, jobs, source, lanes.sizes[home] - place)
        for cell in range(goal * n + lanes.sizes[goal], target, -1):
            jobs[cell] = jobs[cell - 1]
        lanes.sizes[goal] += 1
        lanes.work += lanes.sizes[home] - place + lanes.sizes[goal] - spot
        jobs[target] = job


def _number(lanes: Lanes, machine: int, first: int) -> None:
    for place in range(first, lanes.sizes[machine]):
        lanes.places[lanes.jobs[machine * lanes.machines.n + place]] = place


def _rise(lanes: Lanes, keep: bool) -> int:
    home, place, goal, spot = lanes.home, lanes.place, lanes.goal, lanes.spot
    if home == goal:
        return _retime(lanes, home, min(place, spot), max(place, spot), keep)
    return _retime(lanes, home, place, place, keep) + _retime(lanes, goal, spot, spot, keep)


def _retime(lanes: Lanes, machine: int, first: int, last: int, keep: bool) -> int:
    """The rise in strain. Past the `last` change, a job that ends as before settles the rest."""
    machines, row, rise = lanes.machines, machine * lanes.machines.n, 0
    end = lanes.ends[lanes.jobs[row + first - 1]] if first else 0
    for place in range(first, lanes.sizes[machine]):
        job = lanes.jobs[row + place]
        end = max(end, machines.release[job]) + machines.times[job * machines.m + machine]
        if place > last and end == lanes.ends[job]:
            break
        cost = strain(lanes.costs, job, end, lanes.best_value)
        rise += cost - lanes.strains[job]
        lanes.work += 6
        if keep:
            lanes.ends[job], lanes.strains[job] = end, cost
            lanes.homes[job], lanes.places[job] = machine, place
    return rise
