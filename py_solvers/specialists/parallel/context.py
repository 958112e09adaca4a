"""What the workers of a search on parallel machines share."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.dispatch import start_from_dispatch
from py_solvers.search.incumbent import Search
from py_solvers.search.method import Settings
from py_solvers.search.toolkit.costs import Costs, load_costs
from py_solvers.wasm import Array, Record

NOWHERE = -1  # the time of a job on a machine that it cannot use


class Machines(Record):
    """`times` has a row per job. Machines of one kind, named by the first of them, are alike."""

    times: Array
    kinds: Array
    release: Array
    n: int
    m: int
    are_identical: bool


class ParallelSearch(Search):
    def __init__(self, shop: Shop, settings: Settings, magnitude: int) -> None:
        super().__init__(shop, settings, magnitude)
        self.magnitude = magnitude
        self.columns = shop.columns
        if shop.has_skips:
            self.columns = [[NOWHERE] * shop.n for _ in range(shop.m)]
            for job, choices in enumerate(shop.steps):
                for machine, time in choices:
                    self.columns[machine][job] = time
        firsts: dict[tuple[int, ...], int] = {}
        self.kinds = [firsts.setdefault(tuple(each), k) for k, each in enumerate(self.columns)]
        self.are_identical = len(firsts) == 1

    def begin(self) -> None:
        start_from_dispatch(self)

    @cached_property
    def shortest(self) -> list[int]:
        return self.columns[0] if self.are_identical else self.shop.least_times

    @cached_property
    def machines(self) -> Machines:
        shop, space = self.shop, self.space
        times = space.array(time for row in zip(*self.columns, strict=True) for time in row)
        kinds, release = space.array(self.kinds), space.array(shop.release)
        return space.record(Machines(times, kinds, release, shop.n, shop.m, self.are_identical))

    @cached_property
    def costs(self) -> Costs:
        return load_costs(self.space, self.shop)

    def plan_of(self, order: Iterable[int], homes: Sequence[int]) -> Plan:
        """`homes[job]` is the job's machine."""
        if not self.shop.has_skips:
            return Plan(placements=[(job, homes[job], 0) for job in order])
        steps, columns = self.shop.steps, self.columns
        choices = ((job, (homes[job], columns[homes[job]][job])) for job in order)
        return Plan(placements=[(job, steps[job].index(choice), 0) for job, choice in choices])


def homes_in_best(search: Search) -> list[int]:
    """Each job's machine in the best plan."""
    homes, steps = [0] * search.shop.n, search.shop.steps
    for job, step, _ in search.plan.placements:
        homes[job] = steps[job][step][0]
    return homes
