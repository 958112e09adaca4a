"""Iterative beam search for sums of completion times (Libralesso et al. 2022).

A prefix is judged by its cost so far, plus what its idle time will add to every job still to come.
"""

from collections.abc import Iterator
from operator import mul

from py_solvers.model.line import SKIP
from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy, has_marked
from py_solvers.search.toolkit.costs import Costs
from py_solvers.search.toolkit.heap import Heap, keep_least, new_heap
from py_solvers.specialists.flow_shop.cost_search.context import CostSearch
from py_solvers.specialists.flow_shop.line import View, append
from py_solvers.wasm import Array, Record

CREDIT = Credit(
    "beam_search",
    "Building the most promising orders job by job (beam search, Libralesso et al. 2022)",
)
_MOST_WORDS = 4_000_000
_RATE = 64  # what a unit of idle time counts for, on average over the machines
_TILT = 12  # idle time counts for this much more on the first machine, and less on the last


class Guide(Record):
    """Idle time is the machines' times at their `rates`, less the `credits` of the jobs placed."""

    rates: Array
    credits: Array


class Beam(Record):
    """A level's nodes start at `level`, and the next level is built in the other half."""

    view: View
    costs: Costs
    guide: Guide
    chosen: Heap
    orders: Array
    edges: Array
    totals: Array
    credited: Array
    weights_left: Array
    is_free: Array
    has_precedence: bool
    width: int
    depth: int = 0
    level: int = 0
    size: int = 1
    expanded: int = 0
    built: int = 0


def beam_search(search: CostSearch) -> Iterator[int]:
    space, line = search.space, search.line
    n, m = line.n, line.m
    rates = [_RATE + _TILT * (m - 1 - 2 * k) // max(1, m - 1) for k in range(m)]
    credits = [sum(map(mul, rates, (max(0, time) for time in row))) for row in line.times]
    guide = space.record(Guide(space.array(rates), space.array(credits)))
    width = 1
    while 2 * width * (n + m + 4) <= _MOST_WORDS:
        beam = _new_beam(search, guide, width)
        while beam.depth < n:
            work = space.run(sweep, beam, search.turn)
            if beam.depth == n:
                totals = beam.totals[beam.level : beam.level + beam.size]
                node = beam.level + totals.index(min(totals))
                search.offer(Plan(beam.orders[node * n : (node + 1) * n]), CREDIT, min(totals))
            yield work
        width *= 2


def _new_beam(search: CostSearch, guide: Guide, width: int) -> Beam:
    space, n, m = search.space, search.line.n, search.line.m
    orders, edges = space.zeros(2 * width * n), space.zeros(2 * width * (m + 1))
    totals, credited, weights_left = (space.zeros(2 * width) for _ in range(3))
    orders[:n], weights_left[0] = range(n), sum(search.shop.objective.weight)
    return space.record(
        Beam(
            search.views.forward,
            search.costs,
            guide,
            new_heap(space, width),
            orders,
            edges,
            totals,
            credited,
            weights_left,
            space.zeros(n),
            search.shop.has_precedence,
            width,
        )
    )


def sweep(beam: Beam, budget: int) -> int:
    n, m = beam.view.n, beam.view.m
    work = 0
    while beam.depth < n and work < budget:
        if beam.expanded < beam.size:
            _offer_children(beam, beam.level + beam.expanded)
            beam.expanded += 1
            work += (n - beam.depth) * (m + 6)
        elif beam.built < beam.chosen.size:
            item = beam.chosen.items[beam.built]
            _make_child(beam, item // n, beam.width - beam.level + beam.built, item % n)
            beam.built += 1
            work += n // 2 + m + 60
        else:
            beam.level, beam.size = beam.width - beam.level, beam.built
            beam.expanded = beam.built = beam.chosen.size = 0
            beam.depth += 1
    return work


def _offer_children(beam: Beam, node: int) -> None:
    view = beam.view
    n, m = view.n, view.m
    edge = node * (m + 1)
    if beam.has_precedence:
        for position in range(n):
            beam.is_free[beam.orders[node * n + position]] = position >= beam.depth
    for position in range(beam.depth, n):
        job = beam.orders[node * n + position]
        if beam.has_precedence and has_marked(view.predecessors, job, beam.is_free):
            continue
        row = job * m
        ready = view.release[job]
        idle = -beam.credited[node] - beam.guide.credits[job]
        for k in range(m):
            time = view.times[row + k]
            if view.is_uneven and time == SKIP:
                idle += beam.guide.rates[k] * beam.edges[edge + k]
            else:
                ready = view.start(row + k, ready, beam.edges[edge + k]) + time
                idle += beam.guide.rates[k] * ready
        weight = beam.costs.weight[job]
        total = beam.totals[node] + weight * (ready + view.delivery[job])
        guide = _RATE * m * total + (beam.weights_left[node] - weight) * idle
        keep_least(beam.chosen, beam.width, guide, node * n + position)


def _make_child(beam: Beam, node: int, child: int, position: int) -> None:
    n, width = beam.view.n, beam.view.m + 1
    job = beam.orders[node * n + position]
    copy(beam.orders, node * n, beam.orders, child * n, n)
    beam.orders[child * n + position] = beam.orders[child * n + beam.depth]
    beam.orders[child * n + beam.depth] = job
    end = append(beam.view, beam.edges, node * width, child * width, job)
    beam.totals[child] = beam.totals[node] + beam.costs.weight[job] * end
    beam.credited[child] = beam.credited[node] + beam.guide.credits[job]
    beam.weights_left[child] = beam.weights_left[node] - beam.costs.weight[job]
