"""A lower bound on weighted tardiness, from one machine as if the others never made a job wait.

All jobs reach that machine at the earliest time that any can, and each falls due there as much
sooner as its later work takes. That is a one-machine problem, which the search for those solves.
"""

from collections.abc import Iterator, Sequence

from py_solvers.model.instance import Job, Machine, ShopInstance
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.bounds.visits import Visit, earliest_times, resources
from py_solvers.search.incumbent import Credit, Search
from py_solvers.specialists import tardiness
from py_solvers.specialists.bounds.relaxations import MachineAlone, relaxed_bounds

_MOST_MACHINES = 20
_CREDIT = Credit("search", "Ordering the jobs for one machine alone")


class _Bottleneck(MachineAlone):
    """The search on one machine. Its figures count tardiness beyond what each job has by itself."""

    def __init__(self, search: Search, name: str, visits: list[Visit], ends: Sequence[int]) -> None:
        super().__init__(search, name, _one_machine(search.shop, visits, ends), tardiness.SEARCH)
        self._search = search
        self._jobs = list(dict.fromkeys(visit.job for visit in visits))
        self._offer()

    def advance(self) -> int | None:
        plan, work = self.progress.plan, super().advance()
        if self.progress.plan is not plan:
            self._offer()
        return work

    def _offer(self) -> None:
        """The best order for a flow shop's bottleneck is often a good one for the whole shop."""
        shop = self._search.shop
        if shop.has_common_order and not shop.has_precedence and len(self._jobs) == shop.n:
            order = [self._jobs[index] for index in self.progress.plan.sequence]
            self._search.offer(Plan(order), _CREDIT)


def _one_machine(shop: Shop, visits: list[Visit], ends: Sequence[int]) -> ShopInstance:
    """A job's visits count as one: with all jobs at hand, splitting a job would gain nothing."""
    head = min(visit.head for visit in visits)
    times = dict.fromkeys((visit.job for visit in visits), 0)
    for visit in visits:
        times[visit.job] += visit.time
    tails = {visit.job: visit.tail for visit in visits}
    jobs = []
    for job, time in times.items():
        due, weight = shop.objective.due[job], shop.objective.weight[job]
        sooner = None if due is None else max(due, ends[job]) - head - tails[job]
        jobs.append(Job(str(job), (time,), due=sooner, weight=weight))
    return ShopInstance("flow_shop", "weighted_tardiness", (Machine("alone"),), tuple(jobs))


def bottleneck_bounds(search: Search) -> Iterator[int]:
    shop = search.shop
    starts, ends = earliest_times(shop)
    single = [(name, visits) for name, units, visits in resources(shop, starts, ends) if units == 1]
    single.sort(key=lambda machine: -sum(visit.time for visit in machine[1]))
    machines = (_Bottleneck(search, name, visits, ends) for name, visits in single[:_MOST_MACHINES])
    yield from relaxed_bounds(search, machines, shop.objective.value(ends))
