"""What the workers share. Each machine keeps ratio order, so a schedule is a machine per job."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.least_loaded import list_schedule
from py_solvers.search.incumbent import Credit, Search
from py_solvers.search.method import Settings
from py_solvers.search.ratios import ratio_order
from py_solvers.specialists.parallel.completion.bounds import delta_bound, eastman_bound
from py_solvers.wasm import Array, Record

BARRED = -1
_LIST_CREDIT = Credit("search", "Handing out the jobs by time over weight (Smith 1956)")


class Pool(Record):
    """Row i of `times` is each job's time on machine i or `BARRED`, and of `orders` ratio order."""

    times: Array
    orders: Array
    weights: Array
    n: int
    m: int


class PoolSearch(Search):
    def __init__(self, shop: Shop, settings: Settings) -> None:
        self.weights = shop.objective.weight
        self.is_identical = shop.has_identical_machines
        self.least_times = shop.least_times
        # No schedule, and no sum of a few costs in one, comes near this.
        self.ceiling = (sum(self.weights) + 1) * (sum(map(max, shop.rows)) + 1)
        super().__init__(shop, settings, 16 * self.ceiling)

    @cached_property
    def orders(self) -> list[list[int]]:
        if self.is_identical:
            return [ratio_order(self.least_times, self.weights)] * self.shop.m
        return [ratio_order(column, self.weights) for column in self.shop.columns]

    @cached_property
    def pool(self) -> Pool:
        n, m, space = self.shop.n, self.shop.m, self.space
        times = [BARRED] * (n * m)
        for job, steps in enumerate(self.shop.steps):
            for machine, time in steps:
                times[machine * n + job] = time
        orders = space.array(chain.from_iterable(self.orders))
        return space.record(Pool(space.array(times), orders, space.array(self.weights), n, m))

    def plan_of(self, machines: Sequence[int]) -> Plan:
        steps = machines
        if self.shop.has_skips:
            pairs = zip(self.shop.steps, machines, strict=True)
            steps = [[each for each, _ in choices].index(machine) for choices, machine in pairs]
        times = [self.shop.columns[machine][job] for job, machine in enumerate(machines)]
        return Plan(placements=[(job, steps[job], 0) for job in ratio_order(times, self.weights)])


def start(shop: Shop, settings: Settings) -> PoolSearch:
    search = PoolSearch(shop, settings)
    times, weights = search.least_times, search.weights
    order = ratio_order(times, weights)
    if search.is_identical:
        search.offer(list_schedule(shop, order), _LIST_CREDIT)
    else:
        search.offer(search.plan_of(_greedy_machines(shop, order)), _LIST_CREDIT)
    premise = "" if search.is_identical else "Even with every job at its least time everywhere, "
    for formula, source in (
        (eastman_bound, "Eastman, Even & Isaacs (1964)"),
        (delta_bound, "Arthanari (1974)"),
    ):
        bound = formula(times, weights, shop.m)
        reason = f"no schedule beats {shop.value_text(bound)}, by the bound of {source}."
        search.prove(bound, premise + reason if premise else reason[0].upper() + reason[1:])
    return search


def _greedy_machines(shop: Shop, order: Sequence[int]) -> list[int]:
    """A job pays for its own end, and for delaying a machine's share of the weight to come."""
    m, weights = shop.m, shop.objective.weight
    loads, machines, to_come = [0] * m, [0] * shop.n, sum(weights)
    for job in order:
        own = m * weights[job]
        to_come -= weights[job]
        _, machine, time = min(
            (own * (loads[machine] + time) + to_come * time, machine, time)
            for machine, time in shop.steps[job]
        )
        machines[job] = machine
        loads[machine] += time
    return machines


def value_of(pool: Pool, machines: Array) -> int:
    value = 0
    for machine in range(pool.m):
        row, load = machine * pool.n, 0
        for job in pool.orders[row : row + pool.n]:
            if machines[job] == machine:
                load += pool.times[row + job]
                value += pool.weights[job] * load
    return value
