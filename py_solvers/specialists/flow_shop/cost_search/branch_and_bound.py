"""Depth-first branch and bound over prefixes (Arthanari 1974, sections 2.1 and 2.2)."""

from collections.abc import Iterator

from py_solvers.model.timing import Plan
from py_solvers.search.depth_first import DepthFirst, descend, open_children
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import Descent, KernelTree, offering
from py_solvers.search.toolkit import memory
from py_solvers.search.toolkit.arrays import has_marked
from py_solvers.search.toolkit.costs import combine, job_cost
from py_solvers.search.toolkit.memory import is_dominated, new_memory
from py_solvers.specialists.flow_shop.cost_search.bounds import strongest_bound
from py_solvers.specialists.flow_shop.cost_search.context import CostSearch
from py_solvers.specialists.flow_shop.cost_search.prefix import Prefix, new_prefix, survey
from py_solvers.specialists.flow_shop.cost_search.spread import least_spread_to_come, spread_of
from py_solvers.specialists.flow_shop.line import append
from py_solvers.wasm import Array

CREDIT = Credit("branch_and_bound", "Branch and bound (Arthanari 1974)")
MOST_JOBS = 300


class Dive(DepthFirst):
    """A node is a prefix, and a child the job that comes next."""

    prefix: Prefix
    candidates: Array
    totals: Array
    ends: Array
    best: Array
    remembers: bool
    is_spread: bool
    postpones_late_jobs: bool
    jobs: int = 0  # the placed jobs as bits, where the memory is used

    def branch(self) -> None:
        if not self.is_spread:
            survey(self.prefix)
        if not _is_outdone(self, True):
            for job in self.candidates[: _list_candidates(self)]:
                self.consider(job)
        self.work += self.prefix.work
        self.prefix.work = 0

    def bound(self) -> int:
        return bound_of_prefix(self)

    def save(self) -> None:
        self.best[:] = self.prefix.order

    def place(self, job: int) -> None:
        prefix = self.prefix
        depth, width = prefix.placed, prefix.view.m + 1
        position = depth
        while prefix.order[position] != job:
            position += 1
        prefix.order[position], prefix.order[depth] = prefix.order[depth], job
        end = append(prefix.view, prefix.edges, depth * width, (depth + 1) * width, job)
        cost = job_cost(prefix.costs, job, end)
        self.ends[depth] = end
        self.totals[depth + 1] = combine(prefix.costs, self.totals[depth], cost)
        prefix.is_free[job] = 0
        self.depth = prefix.placed = depth + 1
        if self.remembers:
            self.jobs ^= 1 << job
        prefix.work += width + 20

    def take_back(self) -> None:
        prefix = self.prefix
        self.depth = prefix.placed = prefix.placed - 1
        job = prefix.order[prefix.placed]
        prefix.is_free[job] = 1
        if self.remembers:
            self.jobs ^= 1 << job


def _new_dive(search: CostSearch, depth: int) -> Dive:
    space, shop, n = search.space, search.shop, search.line.n
    is_spread = shop.objective.is_spread
    remembers = 0 < depth <= memory.MOST_JOBS and not is_spread
    return space.record(
        Dive(
            space.record(Descent(cutoff=search.value)),
            new_memory(space, n if remembers else 0, search.line.m),
            open_children(space, depth, n),
            prefix=new_prefix(search, depth),
            candidates=space.zeros(n),
            totals=space.array([search.costs.least] * (depth + 1)),
            ends=space.zeros(n),
            best=space.zeros(n),
            remembers=remembers,
            is_spread=is_spread,
            postpones_late_jobs=shop.objective.name == "late_jobs" and not shop.has_precedence,
        )
    )


def empty_prefix_bound(search: CostSearch) -> Iterator[int]:
    """A worker of one turn: the bound of the empty prefix, at any size."""
    dive = _new_dive(search, 0)
    bound = search.space.run(bound_of_prefix, dive)
    reason = (
        "Suppose that jobs had to queue for only one machine. Even then no order would beat "
        f"{search.shop.value_text(bound)} (after Arthanari 1974)."
    )
    search.prove(bound, reason)
    yield dive.prefix.work


def new_tree(search: CostSearch) -> KernelTree:
    dive = _new_dive(search, search.line.n)
    return KernelTree(
        dive.descent,
        lambda budget: search.space.run(descend, dive, budget),
        offering(search, CREDIT, lambda: Plan(dive.best[:])),
    )


def _list_candidates(dive: Dive) -> int:
    """The free jobs worth trying next. Some best completion of the prefix starts with one."""
    prefix = dive.prefix
    view, count, soonest = prefix.view, 0, prefix.infinity
    for job in prefix.order[prefix.placed : view.n]:
        is_postponed = dive.postpones_late_jobs and prefix.least_costs[job]
        if not (is_postponed or has_marked(view.predecessors, job, prefix.is_free)):
            dive.candidates[count] = job
            count += 1
            soonest = min(soonest, prefix.earliest_ends[job] - view.delivery[job])
    if count == 0:
        # Only late jobs are left, and their order does not matter.
        dive.candidates[0] = prefix.order[prefix.placed]
        return 1
    if view.m > 1 or dive.is_spread:
        return count
    # One machine need not stand idle for a job while another would fit into the wait.
    kept = 0
    for job in dive.candidates[:count]:
        dive.candidates[kept] = job
        end = prefix.earliest_ends[job] - view.delivery[job]
        kept += end == soonest or end - view.times[job] < soonest
    return kept


def bound_of_prefix(dive: Dive) -> int:
    """A bound on every completion, exact when no job is free; the cutoff if it is dominated."""
    prefix = dive.prefix
    view, costs, depth = prefix.view, prefix.costs, prefix.placed
    if dive.is_spread:
        now = prefix.edges[depth * (view.m + 1) + view.m - 1]
        prefix.work += 12 * view.n
        to_come = least_spread_to_come(view, prefix.by_time, prefix.is_free, dive.ends, depth, now)
        return spread_of(dive.ends, depth, prefix.scratch) + to_come
    so_far = dive.totals[depth]
    if depth == view.n:
        return so_far
    bound = combine(costs, so_far, survey(prefix))
    if bound >= dive.descent.cutoff:
        return bound
    if _is_outdone(dive, False):
        return dive.descent.cutoff
    enough = dive.descent.cutoff if costs.is_maximum else dive.descent.cutoff - so_far
    return max(bound, combine(costs, so_far, strongest_bound(prefix, enough)))


def _is_outdone(dive: Dive, again: bool) -> bool:
    prefix = dive.prefix
    if not dive.remembers:
        return False
    cost, edge = dive.totals[prefix.placed], prefix.placed * (prefix.view.m + 1)
    return is_dominated(dive.memory, dive.jobs, cost, prefix.edges, edge, again)
