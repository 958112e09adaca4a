"""Branch and bound over preferred schedules (Arthanari 1974, section 1.2.2).

Some best schedule always gives the next job to the least loaded unit (lemma 1.2.3), so the tree
chooses only an order. Of two nodes on the same jobs and loads, the one that leaves the machine
better placed is enough.
"""

from py_solvers.rules.flow_shop.two_stages import TwoStages
from py_solvers.search.depth_first import DepthFirst, descend, open_children
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import Descent, KernelTree, offering
from py_solvers.search.toolkit.arrays import copy
from py_solvers.search.toolkit.memory import is_dominated, new_memory
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.wasm import Array

CREDIT = Credit("preferred_schedules", "Branch and bound over preferred schedules (Arthanari 1974)")
MOST_JOBS = 200
_MOST_REMEMBERED = 40  # a key holds a bit for each job, and a hash of the loads
_HASH_MODULUS = 1_048_573


class Dive(DepthFirst):
    """Row d of `states` follows d jobs: the units' loads in rising order, and then for each unit
    the machine's work from the last jobs of that unit and the more loaded ones, which is still to
    arrive.

    `peaks[d]` is when the machine would end if the jobs placed later all arrived at the least load.
    """

    first: Array
    second: Array
    by_first: Array
    by_second: Array
    is_free: Array
    order: Array
    states: Array
    peaks: Array
    best: Array
    n: int
    units: int
    free_first: int
    free_second: int
    jobs: int = 0

    def branch(self) -> None:
        for job in range(self.n):
            if self.is_free[job]:
                self.consider(job)

    def bound(self) -> int:
        bound = _bound(self)
        if bound < self.descent.cutoff and self.depth < self.n and _is_outdone(self):
            return self.descent.cutoff
        return bound

    def save(self) -> None:
        self.best[:] = self.order

    def place(self, job: int) -> None:
        states, units, depth = self.states, self.units, self.depth
        old, new = 2 * units * depth, 2 * units * (depth + 1)
        arrival, second = states[old] + self.first[job], self.second[job]
        unit = 0
        while unit + 1 < units and states[old + unit + 1] < arrival:
            states[new + unit] = states[old + unit + 1]
            states[new + units + unit] = states[old + units + unit + 1] + second
            unit += 1
        later = states[old + units + unit + 1] if unit + 1 < units else 0
        states[new + unit], states[new + units + unit] = arrival, later + second
        copy(states, old + unit + 1, states, new + unit + 1, units - unit - 1)
        copy(states, old + units + unit + 1, states, new + units + unit + 1, units - unit - 1)
        _toggle(self, job, -1)
        self.order[depth], self.depth = job, depth + 1
        self.peaks[depth + 1] = max(
            self.peaks[depth], states[new] + states[new + units] + self.free_second
        )
        self.work += 8 * units + 10 * self.n + 30

    def take_back(self) -> None:
        self.depth -= 1
        _toggle(self, self.order[self.depth], 1)


def new_tree(search: ShopSearch) -> KernelTree:
    space, n, shop = search.space, search.shop.n, TwoStages(search.shop)
    dive = space.record(
        Dive(
            space.record(Descent()),
            new_memory(space, 2 * n if n <= _MOST_REMEMBERED else 0, 2 * shop.units),
            open_children(space, n, n),
            space.array(shop.first),
            space.array(shop.second),
            space.array(sorted(range(n), key=shop.first.__getitem__)),
            space.array(sorted(range(n), key=shop.second.__getitem__)),
            is_free=space.array([1] * n),
            order=space.zeros(n),
            states=space.zeros((n + 1) * 2 * shop.units),
            peaks=space.array([sum(shop.second)] * (n + 1)),
            best=space.zeros(n),
            n=n,
            units=shop.units,
            free_first=sum(shop.first),
            free_second=sum(shop.second),
        )
    )
    return KernelTree(
        dive.descent,
        lambda budget: space.run(descend, dive, budget),
        offering(search, CREDIT, lambda: shop.plan(dive.best[:])),
    )


def _toggle(dive: Dive, job: int, change: int) -> None:
    dive.is_free[job] += change
    dive.free_first += change * dive.first[job]
    dive.free_second += change * dive.second[job]
    if dive.n <= _MOST_REMEMBERED:
        dive.jobs ^= 1 << job


def _bound(dive: Dive) -> int:
    """Lemma 1.2.4: each free job arrives at the least load plus its own time, at the soonest."""
    states, units, state = dive.states, dive.units, 2 * dive.units * dive.depth
    bound, unit, to_come = dive.peaks[dive.depth], 1, dive.free_second
    for job in dive.by_first:
        if dive.is_free[job]:
            arrival = states[state] + dive.first[job]
            while unit < units and states[state + unit] < arrival:
                bound = max(bound, states[state + unit] + states[state + units + unit] + to_come)
                unit += 1
            bound = max(
                bound, arrival + to_come + (states[state + units + unit] if unit < units else 0)
            )
            to_come -= dive.second[job]
    for rest in range(unit, units):
        bound = max(bound, states[state + rest] + states[state + units + rest])
    return max(bound, _by_load(dive))


def _by_load(dive: Dive) -> int:
    """The units that still get jobs share their work, and then their last jobs queue."""
    state = 2 * dive.units * dive.depth
    used, total, queue, least = 0, dive.free_first, 0, 0
    for job in dive.by_second:
        if dive.is_free[job] and used < dive.units:
            queue += dive.second[job]
            total += dive.states[state + used] + queue
            used += 1
            share = (total + used - 1) // used
            least = min(least, share) if used > 1 else share
    return least


def _is_outdone(dive: Dive) -> bool:
    if dive.n > _MOST_REMEMBERED:
        return False
    state, hashed = 2 * dive.units * dive.depth, 0
    for unit in range(dive.units):
        hashed = (hashed * 1021 + dive.states[state + unit]) % _HASH_MODULUS
    key = hashed << _MOST_REMEMBERED | dive.jobs
    return is_dominated(dive.memory, key, dive.peaks[dive.depth], dive.states, state, False)
