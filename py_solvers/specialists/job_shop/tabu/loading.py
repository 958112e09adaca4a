"""A first choice of machines: fast ones, as far as that leaves none overloaded."""

from py_solvers.search.toolkit.arrays import fill
from py_solvers.search.toolkit.randomness import Random, below
from py_solvers.specialists.job_shop.modes import set_mode
from py_solvers.specialists.job_shop.tabu.graph import Graph

_PASSES = 12
_CHEAPEST, _DEAREST = 4, 4096  # prices of a machine's time
_STEEPNESS = 1024  # the rise in price from no load to the greatest


def draw_modes(graph: Graph, random: Random) -> None:
    loads = graph.machine_scratch
    fill(loads, 0, graph.m, 0)
    for operation in range(graph.count):
        set_mode(graph, operation, _fastest(graph, operation, random))
        loads[graph.lanes[operation]] += graph.times[operation]
    for _ in range(_PASSES):
        peak, first = 1, below(random, graph.count)
        for load in loads:
            peak = max(peak, load)
        for turn in range(graph.count):
            _choose_again(graph, (first + turn) % graph.count, peak)
    graph.work += (3 + 8 * _PASSES) * len(graph.mode_times)


def _fastest(graph: Graph, operation: int, random: Random) -> int:
    chosen, ties = graph.first_modes[operation], 0
    for mode in range(chosen, graph.first_modes[operation + 1]):
        if graph.mode_times[mode] <= graph.mode_times[chosen]:
            ties = ties + 1 if graph.mode_times[mode] == graph.mode_times[chosen] else 1
            chosen = mode if below(random, ties) == 0 else chosen
    return chosen


def _choose_again(graph: Graph, operation: int, peak: int) -> None:
    loads, chosen = graph.machine_scratch, graph.modes[operation]
    loads[graph.lanes[operation]] -= graph.times[operation]
    least = _cost(graph, chosen, peak)
    for mode in range(graph.first_modes[operation], graph.first_modes[operation + 1]):
        cost = _cost(graph, mode, peak)
        if cost < least:
            chosen, least = mode, cost
    set_mode(graph, operation, chosen)
    loads[graph.lanes[operation]] += graph.times[operation]


def _cost(graph: Graph, mode: int, peak: int) -> int:
    """A machine's time is dear only once its load is within an eighth of the greatest."""
    time = graph.mode_times[mode]
    load = graph.machine_scratch[graph.mode_lanes[mode]] + time // 2
    return time * max(_CHEAPEST, min(_DEAREST, _STEEPNESS * (8 * load - 7 * peak) // (8 * peak)))
