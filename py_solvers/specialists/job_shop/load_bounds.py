"""Bounds on the makespan or the largest lateness from the work that machines must share."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from py_solvers.model.precedence import topological_order
from py_solvers.search.bounds.head_work_tail import late_block, preemptive_bound, shared_out
from py_solvers.search.bounds.visits import Visit, chained_deliveries, chained_starts
from py_solvers.specialists.job_shop.flexible_routes import FlexibleRoutes
from py_solvers.wasm import Array, Record

_MOST_GROUPS = 100
_NAMED_MACHINES = 4
_WORK_PER_VISIT = 1_000  # in Python
_WEIGHT_OF_ALL = 1 << 18
_FIRST_PACE = 1 << 13  # in 2¹⁶ths
_LAST_PACE = 8


class Scales(Record):
    """A lane's `idle` is the least head and the least tail of all that it could do."""

    first_modes: Array
    lanes: Array
    times: Array
    idle: Array
    weights: Array
    loads: Array
    best: int = 0
    pace: int = _FIRST_PACE


def load_bounds(routes: FlexibleRoutes) -> Iterator[int]:
    """A worker. It ends when the weights have settled."""
    search, visits, offset = routes.search, _visits(routes), routes.deliveries[1]
    for lanes, confined in _groups(routes, visits):
        if len(lanes) == 1:
            bound = preemptive_bound(confined) - offset
        else:
            units = len(lanes)
            bound = max(late_block(confined, units).bound, shared_out(confined, units)) - offset
        reason = (
            f"Some operations can run only on {_names(routes, lanes)}. Even if nothing else were "
            f"in their way and they could be split, no schedule would beat "
            f"{search.shop.value_text(bound)}."
        )
        search.prove(bound, reason)
        yield _WORK_PER_VISIT * len(confined)
    if routes.has_choices:
        yield from _weighted_bounds(routes, visits)


def _visits(routes: FlexibleRoutes) -> list[Visit]:
    """Of each operation, at its least time. The tail includes the delivery."""
    shop, spans = routes.search.shop, list(pairwise(routes.firsts))
    times = routes.least_times
    lengths = [sum(times[first:stop]) for first, stop in spans]
    order = topological_order(shop.predecessors)
    heads = chained_starts(shop.release, lengths, shop.predecessors, order)
    tails = chained_deliveries(routes.deliveries[0], lengths, shop.predecessors, order)
    visits = []
    for job, (first, stop) in enumerate(spans):
        head, tail = heads[job], lengths[job] + (tails[job] or 0)
        for time in times[first:stop]:
            tail -= time
            visits.append(Visit(job, head, time, tail))
            head += time
    return visits


def _groups(
    routes: FlexibleRoutes, visits: Sequence[Visit]
) -> Iterator[tuple[frozenset[int], list[Visit]]]:
    """The busiest sets from which operations choose, each with all that is confined to it."""
    own: dict[frozenset[int], list[Visit]] = defaultdict(list)
    for visit, (first, stop) in zip(visits, pairwise(routes.first_modes), strict=True):
        if routes.lanes[first] < len(routes.units):
            own[frozenset(routes.lanes[first:stop])].append(visit)
    busiest = sorted(own, key=lambda lanes: -sum(each.time for each in own[lanes]) // len(lanes))
    for lanes in busiest[:_MOST_GROUPS]:
        yield lanes, [visit for part, listed in own.items() if part <= lanes for visit in listed]


def _names(routes: FlexibleRoutes, lanes: frozenset[int]) -> str:
    machines = sorted({routes.units[lane][0] for lane in lanes})
    if len(machines) > _NAMED_MACHINES:
        return f"a group of {len(machines)} machines"
    return " or ".join(routes.search.shop.machine_names[machine] for machine in machines)


def _weighted_bounds(routes: FlexibleRoutes, visits: Sequence[Visit]) -> Iterator[int]:
    search, space, m = routes.search, routes.search.space, routes.lane_count
    eligible: list[list[Visit]] = [[] for _ in range(m)]
    for visit, (first, stop) in zip(visits, pairwise(routes.first_modes), strict=True):
        for lane in routes.lanes[first:stop]:
            eligible[lane].append(visit)
    idle = (
        min(each.head for each in listed) + min(each.tail for each in listed) if listed else 0
        for listed in eligible
    )
    weights = [max(1, _WEIGHT_OF_ALL // m) * (lane < len(routes.units)) for lane in range(m)]
    arrays = map(space.array, (routes.first_modes, routes.lanes, routes.times, idle, weights))
    first_modes, lanes, times, idle_times, first_weights = arrays
    scales = space.record(
        Scales(first_modes, lanes, times, idle_times, first_weights, space.zeros(m))
    )
    while scales.pace > _LAST_PACE:
        work = space.run(weigh, scales, search.turn)
        bound = scales.best - routes.deliveries[1]
        reason = (
            "The last machine to finish ends no sooner than any weighted average of all. Even if "
            "each operation ran where it adds least to one such average, no schedule would beat "
            f"{search.shop.value_text(bound)}."
        )
        search.prove(bound, reason)
        yield work


def weigh(scales: Scales, budget: int) -> int:
    """Any weights give a bound. Those of the lanes above the average rise, ever more slowly."""
    weights, loads, work = scales.weights, scales.loads, 0
    while work < budget and scales.pace > _LAST_PACE:
        _load_cheapest(scales)
        total, weight = 0, 0
        for lane in range(len(loads)):
            total, weight = total + weights[lane] * loads[lane], weight + weights[lane]
        average = -(-total // weight)
        scales.best = max(scales.best, average)
        for lane in range(len(loads)):
            excess = min(average, loads[lane] - average) * scales.pace // max(1, average)
            if weights[lane]:
                scaled = weights[lane] * (65536 + excess) * _WEIGHT_OF_ALL // weight
                weights[lane] = max(1, (scaled + 32768) >> 16)
        scales.pace -= scales.pace // 256 + 1
        work += 3 * len(scales.lanes) + 30 * len(loads)
    return work


def _load_cheapest(scales: Scales) -> None:
    scales.loads[:] = scales.idle
    for operation in range(len(scales.first_modes) - 1):
        chosen = scales.first_modes[operation]
        least = scales.weights[scales.lanes[chosen]] * scales.times[chosen]
        for mode in range(chosen + 1, scales.first_modes[operation + 1]):
            cost = scales.weights[scales.lanes[mode]] * scales.times[mode]
            if cost < least:
                chosen, least = mode, cost
        scales.loads[scales.lanes[chosen]] += scales.times[chosen]
