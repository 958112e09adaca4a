"""A lower bound on any sum of job costs, from the backlog at each moment.

A job's cost is the sum of what it gains over the stretches of time that it is not yet complete. By
any moment a machine can have done only so much work, so some jobs are still open then. Letting it
finish those that gain most per unit of work, even in fractions, leaves a gain that none can avoid.
"""

from collections.abc import Iterator
from itertools import accumulate, chain

from py_solvers.model.timing import time_plan
from py_solvers.search.bounds.visits import Visit, earliest_times, resources
from py_solvers.search.incumbent import Search
from py_solvers.search.toolkit.costs import Costs, cost_magnitude, job_cost, load_costs
from py_solvers.search.toolkit.heap import Heap, new_heap, pop, push
from py_solvers.wasm import SAFE_MAGNITUDE, Array, Record, Records

_GRIDS = (24, 256, 4096)
_FINEST_SCALE = 1 << 20


class Load(Record):
    """A `Visit` for kernels."""

    job: int
    head: int
    time: int
    tail: int


class Backlog(Record):
    """Machine k has the `loads` from `firsts[k]` on, the latest head first."""

    costs: Costs
    loads: Records[Load]
    firsts: Array
    units: Array
    earliest_ends: Array
    gains: Array
    kept: Heap
    kept_times: Array
    n: int
    machines: int
    scale: int
    now: int = 0
    total: int = 0


def backlog_bounds(search: Search) -> Iterator[int]:
    """A worker, for any shop. It ends after a few ever finer grids of moments."""
    shop, space = search.shop, search.space
    starts, ends = earliest_times(shop)
    machines = list(resources(shop, starts, ends))
    loads = [_merged(visits) for _, _, visits in machines]
    scale = max(1, min(_FINEST_SCALE, SAFE_MAGNITUDE // cost_magnitude(shop)))
    backlog = space.record(
        Backlog(
            load_costs(space, shop),
            space.records(Load, chain.from_iterable(loads)),
            space.array(accumulate(map(len, loads), initial=0)),
            space.array(units for _, units, _ in machines),
            space.array(ends),
            space.zeros(shop.n),
            new_heap(space, shop.n),
            space.zeros(shop.n),
            shop.n,
            len(machines),
            scale,
        )
    )
    alone, span = shop.objective.value(ends), max(time_plan(shop, search.plan).completions)
    for stretch in dict.fromkeys(span // moments + 1 for moments in _GRIDS):
        backlog.now = backlog.total = 0
        while backlog.now < span:
            work = space.run(add_stretches, backlog, stretch, span, search.turn)
            bound = alone - (-backlog.total // scale)
            reason = (
                "At every moment the busiest machine must leave some jobs open, and even the "
                f"cheapest such backlog adds up to {shop.value_text(bound)}."
            )
            search.prove(bound, reason)
            yield work


def _merged(visits: list[Visit]) -> list[Visit]:
    """One visit a job: all its work on the machine, between its first head and its last tail."""
    merged: dict[int, Visit] = {}
    for visit in visits:
        first = merged.get(visit.job)
        merged[visit.job] = (
            visit._replace(head=first.head, time=first.time + visit.time) if first else visit
        )
    latest_first = sorted(merged.values(), key=lambda visit: -visit.head)
    return [visit for visit in latest_first if visit.time]


def add_stretches(backlog: Backlog, stretch: int, span: int, budget: int) -> int:
    work = 0
    while work < budget and backlog.now < span:
        for job in range(backlog.n):
            since = max(backlog.now, backlog.earliest_ends[job])
            until = max(backlog.now + stretch, since)
            gain = job_cost(backlog.costs, job, until) - job_cost(backlog.costs, job, since)
            backlog.gains[job] = gain * backlog.scale
        backlog.now += stretch
        worst = 0
        for machine in range(backlog.machines):
            worst = max(worst, _unavoidable_gain(backlog, machine))
        backlog.total += worst
        work += 8 * (backlog.n + 4 * len(backlog.loads))
    return work


def _unavoidable_gain(backlog: Backlog, machine: int) -> int:
    """The least gain of the jobs that are not complete before `now`."""
    kept = backlog.kept
    load = lost = deadline = kept.size = 0
    for visit in backlog.loads[backlog.firsts[machine] : backlog.firsts[machine + 1]]:
        job, time = visit.job, visit.time
        if backlog.gains[job] < time:
            continue
        push(kept, -(backlog.gains[job] // time), job)
        backlog.kept_times[job] = time
        load += time
        deadline = max(deadline, backlog.now - 1 - visit.tail)
        excess = load - backlog.units[machine] * max(0, deadline - visit.head)
        while excess > 0:
            cheapest = kept.items[0]
            dropped = min(excess, backlog.kept_times[cheapest])
            lost -= kept.keys[0] * dropped
            load, excess = load - dropped, excess - dropped
            backlog.kept_times[cheapest] -= dropped
            if backlog.kept_times[cheapest] == 0:
                pop(kept)
    return lost
