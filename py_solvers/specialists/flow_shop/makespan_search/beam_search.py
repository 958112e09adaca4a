"""Iterative beam search that builds from both ends in turn (after Libralesso et al. 2022).

Width alone soon stops helping. So each beam also varies the weights that did best so far, and most
beams keep the two ends of the best sequence and rebuild only its middle.
"""

from collections.abc import Iterator, Sequence
from random import Random

from py_solvers.model.line import SKIP, Line
from py_solvers.model.timing import Plan, sequence_value
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy, has_marked
from py_solvers.search.toolkit.heap import Heap, keep_least, new_heap
from py_solvers.specialists.flow_shop.line import load_view
from py_solvers.specialists.flow_shop.makespan_search.context import LineSearch
from py_solvers.specialists.flow_shop.makespan_search.ends import GrowingEnd
from py_solvers.specialists.flow_shop.makespan_search.guide import (
    RATE_BITS,
    SOFT_BITS,
    SOFT_STEP_BITS,
    SOFT_STEPS,
    Guide,
    Weights,
    new_guide,
    rescaled,
    set_weights,
)
from py_solvers.wasm import Array, Record

CREDIT = Credit(
    "beam_search",
    "Building the most promising orders job by job (beam search, after Libralesso et al. 2022)",
)
_MOST_WORDS = 1_000_000
_BEAMS_PER_DOUBLING = 16  # of the width
_FULL_BEAMS = 0.4  # the share that keeps nothing
_MOST_KEPT = 0.75
_CELL_WORK = 3
_TIMING_WORK = 200  # for each operation of an order that is timed outside the kernel
_LONGEST_SPAN = 1 << 36


class End(GrowingEnd):
    loads: Array


class Beam(Record):
    """A node's row of `orders` lists its jobs as placed, at each end in turn, then the rest.

    A level's nodes start at `level`, and the next level is built in the other half of the arrays.
    """

    front: End
    back: End
    guide: Guide
    chosen: Heap
    orders: Array
    roughness: Array
    idle_rates: Array
    credit_rates: Array
    ahead: Array
    is_free: Array
    has_precedence: bool
    capacity: int
    width: int = 1
    kept: int = 0  # so many jobs of node 0's order are placed as they stand
    depth: int = 0
    level: int = 0
    size: int = 0
    expanded: int = 0
    built: int = 0
    temperature: int = 0
    inverse: int = 0
    best: int = 0


def beam_search(search: LineSearch) -> Iterator[int]:
    line, random = rescaled(search.line), Random(search.settings.seed)
    if max(line.release) + sum(line.totals) + max(line.delivery) > _LONGEST_SPAN:
        return
    beam, n, cells = _new_beam(search, line), line.n, line.n * line.m
    best_weights, weights, record, total = Weights(), Weights(), None, 0
    while True:
        set_weights(beam.guide, weights, line.m)
        beam.width = min(
            beam.capacity, 1 + 2 * total // (_CELL_WORK * n * cells * _BEAMS_PER_DOUBLING)
        )
        is_full = not total or random.random() < _FULL_BEAMS
        beam.kept = 0 if is_full else int(_MOST_KEPT * n * random.random())
        beam.orders[:n], beam.depth = _as_placed(search.plan.sequence), -1
        while beam.depth < n:
            work = search.space.run(sweep, beam, search.turn)
            total += work
            yield work
        placed = beam.orders[beam.best * n : (beam.best + 1) * n]
        order = placed[::2] + placed[1::2][::-1]
        value = sequence_value(search.shop, order)
        search.offer(Plan(order), CREDIT, value)
        if is_full and (record is None or value <= record):
            best_weights, record = weights, value
        weights = best_weights.varied(random)
        total += _TIMING_WORK * cells
        yield _TIMING_WORK * cells


def _as_placed(order: Sequence[int]) -> list[int]:
    return [
        order[-1 - depth // 2] if depth % 2 else order[depth // 2] for depth in range(len(order))
    ]


def _new_beam(search: LineSearch, line: Line) -> Beam:
    space, n, m = search.space, line.n, line.m
    capacity = max(1, min(_MOST_WORDS // (2 * (n + 4 * m + 3)), 3**n))
    nodes = 2 * capacity
    front, back = (
        space.record(
            End(
                load_view(space, way),
                space.zeros(nodes * (m + 1)),
                space.zeros(nodes * m),
                space.array(way.loads),
            )
        )
        for way in (line, line.mirrored)
    )
    return space.record(
        Beam(
            front,
            back,
            new_guide(space, line),
            new_heap(space, capacity),
            orders=space.zeros(nodes * n),
            roughness=space.zeros(nodes),
            idle_rates=space.zeros(m),
            credit_rates=space.zeros(m),
            ahead=space.zeros(m),
            is_free=space.zeros(n),
            has_precedence=any(line.predecessors),
            capacity=capacity,
        )
    )


def sweep(beam: Beam, budget: int) -> int:
    """Starts afresh at depth −1. Ends at depth n, with its best node in `best`."""
    n, m = beam.front.view.n, beam.front.view.m
    work = 0
    if beam.depth < 0:
        _make_root(beam)
    while beam.depth < n and work < budget:
        end = beam.back if beam.depth & 1 else beam.front
        other = beam.front if beam.depth & 1 else beam.back
        if beam.expanded < beam.size:
            work += _offer_children(beam, end, other, beam.level + beam.expanded)
            beam.expanded += 1
        elif beam.built < beam.chosen.size:
            _make_child(beam, end, other, beam.chosen.items[beam.built])
            beam.built += 1
            work += n // 2 + 4 * m + 60
        else:
            beam.level, beam.size = beam.capacity - beam.level, beam.built
            beam.depth += 1
            _begin_level(beam)
    return work


def _make_root(beam: Beam) -> None:
    beam.front.clear_root()
    beam.back.clear_root()
    beam.depth = beam.level = beam.roughness[0] = 0
    beam.size = 1
    _begin_level(beam)


def _begin_level(beam: Beam) -> None:
    guide, n, m = beam.guide, beam.front.view.n, beam.front.view.m
    free = n - 1 - beam.depth
    beam.expanded = beam.built = beam.chosen.size = 0
    if free < 0:
        beam.best = _best_finished(beam)
        return
    beam.temperature = 4 + (guide.temperature * guide.softness[free] >> 4)
    beam.inverse = (1 << (16 + SOFT_BITS)) // beam.temperature
    for k in range(m):
        beam.idle_rates[k] = (
            guide.idle_rates[k] * free + guide.idle_rates[m + k] * (n - free)
        ) // n
        beam.credit_rates[k] = (
            guide.credit_rates[k] * free + guide.credit_rates[m + k] * (n - free)
        ) // n


def _best_finished(beam: Beam) -> int:
    m, best, least = beam.front.view.m, 0, -1
    for node in range(beam.level, beam.level + beam.size):
        edge = node * (m + 1)
        span = max(beam.front.edges[edge + m], beam.back.edges[edge + m])
        for k in range(m):
            span = max(span, beam.front.edges[edge + k] + beam.back.edges[edge + m - 1 - k])
        if least < 0 or span < least:
            best, least = node, span
    return best


def _offer_children(beam: Beam, end: End, other: End, node: int) -> int:
    n, m = end.view.n, end.view.m
    score = _prepare(beam, end, other, node)
    for place in range(n if beam.has_precedence else 0):
        beam.is_free[beam.orders[node * n + place]] = place >= beam.depth
    stop = beam.depth + 1 if beam.depth < beam.kept else n
    for place in range(beam.depth, stop):
        job = beam.orders[node * n + place]
        if not (beam.has_precedence and has_marked(end.view.predecessors, job, beam.is_free)):
            guide = score + _score_with(beam, end, other, node, job)
            keep_least(beam.chosen, beam.width, guide, node * n + place)
    return _CELL_WORK * (stop - beam.depth + 3) * (m + 2)


def _prepare(beam: Beam, end: End, other: End, node: int) -> int:
    """Fill `ahead`, and return the part of the guide that all the node's children share."""
    m, lookahead = end.view.m, beam.guide.lookahead
    score, reach = -beam.guide.roughness_rate * beam.roughness[node], -lookahead
    for k in range(m):
        time = other.edges[node * (m + 1) + k]
        worked = other.worked[node * m + k]
        own = end.worked[node * m + k]
        reach = max(reach + lookahead, time)
        beam.ahead[m - 1 - k] = reach + other.loads[k] - worked - end.worked[node * m + m - 1 - k]
        score += beam.idle_rates[k] * (time - worked - own) - beam.credit_rates[k] * (worked + own)
    return score


def _score_with(beam: Beam, end: End, other: End, node: int, job: int) -> int:
    view, guide = end.view, beam.guide
    m, lookahead, inverse = view.m, guide.lookahead, beam.inverse
    edge, row, ready = node * (m + 1), job * m, view.release[job]
    score, reach, soft = -guide.roughness_rate * guide.roughness[job], -lookahead, 0
    for k in range(m):
        time, start = view.times[row + k], end.edges[edge + k]
        if not view.is_uneven or time != SKIP:
            start = view.start(row + k, ready, start)
            ready = start + time
        else:
            time = 0
        score += beam.idle_rates[k] * start - beam.credit_rates[k] * time
        reach = max(reach + lookahead, start + time)
        bound = (reach - time + beam.ahead[k]) * inverse >> 16
        trail = min(SOFT_STEPS - 1, abs(soft - bound) >> SOFT_STEP_BITS)
        soft = max(soft, bound) + guide.soft_gains[trail]
    delivered = max(ready + view.delivery[job], end.edges[edge + m], other.edges[edge + m])
    return score + (max(soft * beam.temperature >> SOFT_BITS, delivered) << RATE_BITS)


def _make_child(beam: Beam, end: End, other: End, item: int) -> None:
    n = end.view.n
    node, child, job = item // n, beam.capacity - beam.level + beam.built, beam.orders[item]
    copy(beam.orders, node * n, beam.orders, child * n, n)
    beam.orders[child * n + item % n] = beam.orders[child * n + beam.depth]
    beam.orders[child * n + beam.depth] = job
    beam.roughness[child] = beam.roughness[node] + beam.guide.roughness[job]
    end.extend(node, child, job)
    other.keep(node, child)
