"""Branch and bound on the job that starts next, and its machine, for any objective.

No later job starts sooner, so every machine counts as busy until that start. A node is then fully
described by its jobs, its cost, and when the machines and the open jobs are ready, and of two
nodes on the same jobs one that is no better in any of these can go.
"""

from py_solvers.model.precedence import topological_order
from py_solvers.search.bounds.visits import deliveries, earliest_times
from py_solvers.search.depth_first import DepthFirst, descend, open_children
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import Descent, KernelTree, offering
from py_solvers.search.ratios import ratio_order
from py_solvers.search.toolkit.arrays import Lists, copy, fill, insert_sorted, packed
from py_solvers.search.toolkit.costs import Costs, combine, job_cost
from py_solvers.search.toolkit.memory import is_dominated, new_memory
from py_solvers.specialists.parallel.context import NOWHERE, Machines, ParallelSearch
from py_solvers.wasm import Array

CREDIT = Credit("branch_and_bound", "Branch and bound on the job that starts next")


class Dive(DepthFirst):
    """Row d of `free` holds when each machine falls free after d jobs, which cost `paid[d]`."""

    machines: Machines
    costs: Costs
    predecessors: Lists
    needs: Array  # each job's predecessors, as bits
    by_precedence: Array
    by_urgency: Array  # longest tail first, or else least time per weight first
    shortest: Array
    tails: Array
    order: Array
    homes: Array
    ends: Array  # of an open job, the soonest possible
    free: Array
    paid: Array
    levels: Array  # the current row of `free`, in rising order
    edge: Array
    best_order: Array
    best_homes: Array
    beyond: int  # above any time or cost
    has_tails: bool
    has_precedence: bool
    placed: int = 0

    def branch(self) -> None:
        m, latest = self.machines.m, _latest_start(self)
        for job in range(self.machines.n):
            for machine in range(m if _may_start(self, job) else 0):
                start = max(_ready(self, job), self.free[self.depth * m + machine])
                usable = self.machines.times[job * m + machine] != NOWHERE
                if usable and start <= latest and not _has_better_twin(self, machine):
                    self.consider(job * m + machine)

    def bound(self) -> int:
        return _bound(self)

    def save(self) -> None:
        self.best_order[:] = self.order
        self.best_homes[:] = self.homes

    def place(self, child: int) -> None:
        m, depth, free, levels = self.machines.m, self.depth, self.free, self.levels
        job, machine = child // m, child % m
        start = max(_ready(self, job), free[depth * m + machine])
        end = start + self.machines.times[job * m + machine]
        for other in range(m):
            level = end if other == machine else max(start, free[depth * m + other])
            free[(depth + 1) * m + other] = level
            insert_sorted(levels, other, level)
        self.order[depth], self.homes[job], self.ends[job] = job, machine, end
        self.paid[depth + 1] = combine(self.costs, self.paid[depth], job_cost(self.costs, job, end))
        self.depth, self.placed = depth + 1, self.placed | 1 << job
        self.work += 12 * m + 20

    def take_back(self) -> None:
        self.depth -= 1
        self.placed ^= 1 << self.order[self.depth]

    def is_outdone(self) -> bool:
        n, m = self.machines.n, self.machines.m
        if self.machines.are_identical:
            copy(self.levels, 0, self.edge, 0, m)
        else:
            copy(self.free, self.depth * m, self.edge, 0, m)
        if self.has_precedence:
            fill(self.edge, m, n, self.levels[0])
            for job in range(n):
                for before in self.predecessors.of(job):
                    if _is_open(self, job) and not _is_open(self, before):
                        self.edge[m + job] = max(self.edge[m + job], self.ends[before])
        return is_dominated(self.memory, self.placed, self.paid[self.depth], self.edge, 0, False)


def new_tree(search: ParallelSearch) -> KernelTree:
    shop, space, n, m = search.shop, search.space, search.shop.n, search.shop.m
    has_tails = shop.objective.has_tails
    tails = deliveries(shop, *earliest_times(shop))
    after = [-search.magnitude if tail is None else tail for tail in tails]
    by_tail = sorted(range(n), key=lambda job: -after[job])
    dive = space.record(
        Dive(
            space.record(Descent()),
            new_memory(space, min(n + 2, 20), m + n * shop.has_precedence),
            open_children(space, n, n * m),
            search.machines,
            search.costs,
            packed(space, shop.predecessors),
            space.array(sum(1 << job for job in set(each)) for each in shop.predecessors),
            space.array(topological_order(shop.predecessors)),
            space.array(
                by_tail if has_tails else ratio_order(search.shortest, shop.objective.weight)
            ),
            space.array(search.shortest),
            space.array(after),
            order=space.zeros(n),
            homes=space.zeros(n),
            ends=space.zeros(n),
            free=space.zeros((n + 1) * m),
            paid=space.array([search.costs.least] * (n + 1)),
            levels=space.zeros(m),
            edge=space.zeros(m + n),
            best_order=space.zeros(n),
            best_homes=space.zeros(n),
            beyond=search.magnitude,
            has_tails=has_tails,
            has_precedence=shop.has_precedence,
        )
    )
    return KernelTree(
        dive.descent,
        lambda budget: space.run(descend, dive, budget),
        offering(search, CREDIT, lambda: search.plan_of(dive.best_order[:], dive.best_homes[:])),
    )


def _is_open(dive: Dive, job: int) -> bool:
    return dive.placed >> job & 1 == 0


def _may_start(dive: Dive, job: int) -> bool:
    return _is_open(dive, job) and dive.needs[job] & ~dive.placed == 0


def _ready(dive: Dive, job: int) -> int:
    ready = dive.machines.release[job]
    for before in dive.predecessors.of(job):
        ready = max(ready, dive.ends[before])
    return ready


def _latest_start(dive: Dive) -> int:
    """The machines need not all wait while a whole job could be done."""
    m, latest = dive.machines.m, dive.beyond
    for job in range(dive.machines.n):
        for machine in range(m if _may_start(dive, job) else 0):
            time = dive.machines.times[job * m + machine]
            if time != NOWHERE:
                start = max(_ready(dive, job), dive.free[dive.depth * m + machine])
                latest = min(latest, start + max(0, time - 1))
    dive.work += 12 * dive.machines.n * m
    return latest


def _has_better_twin(dive: Dive, machine: int) -> bool:
    """Of machines that are alike, the one that falls free first will do."""
    kinds, row = dive.machines.kinds, dive.depth * dive.machines.m
    for other in range(dive.machines.m):
        sooner = dive.free[row + other] - (other < machine) < dive.free[row + machine]
        if sooner and kinds[other] == kinds[machine]:
            return True
    return False


def _bound(dive: Dive) -> int:
    """Each open job ends no sooner than it would alone, and together they must queue."""
    machines, m, alone = dive.machines, dive.machines.m, dive.paid[dive.depth]
    for job in dive.by_precedence:
        if _is_open(dive, job):
            ready, end = _ready(dive, job), dive.beyond
            for machine in range(m):
                time = machines.times[job * m + machine]
                if time != NOWHERE:
                    end = min(end, max(ready, dive.free[dive.depth * m + machine]) + time)
            dive.ends[job] = end
            alone = combine(dive.costs, alone, job_cost(dive.costs, job, end))
    dive.work += (machines.n - dive.depth) * (10 * m + 30) + 4 * machines.n
    if alone >= dive.descent.cutoff or dive.depth == machines.n:
        return alone
    if dive.has_tails:
        return max(alone, _by_tails(dive))
    if dive.costs.is_linear and not dive.costs.is_maximum:
        return max(alone + _queueing(dive), _with_a_last_job(dive, alone))
    return _with_a_last_job(dive, alone)


def _level(dive: Dive, work: int, rounding_up: bool) -> int:
    """When the machines could have done so much work between them."""
    total, used = work + dive.levels[0], 1
    while used < dive.machines.m and dive.levels[used] * used < total:
        total += dive.levels[used]
        used += 1
    return (total + (used - 1) * rounding_up) // used


def _by_tails(dive: Dive) -> int:
    work, bound = 0, dive.costs.least
    for job in dive.by_urgency:
        if _is_open(dive, job):
            work += dive.shortest[job]
            bound = max(bound, _level(dive, work, True) + dive.tails[job])
    return bound


def _queueing(dive: Dive) -> int:
    """Eastman, Even & Isaacs (1964), on the jobs that it makes dearer than they are alone.

    A job ends half its time after the mean moment of its work, and with the machines pooled the
    ratio rule has the least weighted sum of such moments.
    """
    costs, work, level, twice = dive.costs, 0, dive.levels[0], 0
    for job in dive.by_urgency:
        if _is_open(dive, job):
            time = dive.shortest[job]
            after = _level(dive, work + time, False)
            extra = level + after + time - 2 * max(costs.due[job], dive.ends[job])
            if extra > 0:
                work, level, twice = work + time, after, twice + costs.weight[job] * extra
    return (twice + 1) // 2


def _with_a_last_job(dive: Dive, alone: int) -> int:
    costs, work, bound = dive.costs, 0, dive.beyond
    for job in range(dive.machines.n):
        work += dive.shortest[job] * _is_open(dive, job)
    end = _level(dive, work, True)
    for job in range(dive.machines.n):
        if _is_open(dive, job):
            rest = alone if costs.is_maximum else alone - job_cost(costs, job, dive.ends[job])
            bound = min(bound, combine(costs, rest, job_cost(costs, job, max(end, dive.ends[job]))))
    return bound
