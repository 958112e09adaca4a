"""Iterated dynasearch (Congram, Potts & van de Velde 2002), with insertions (Grosso et al. 2004).

One pass finds the best set of swaps and insertions that do not overlap. A long sequence is improved
through a window that slides along it.
"""

from collections.abc import Iterator

from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy, move_item
from py_solvers.search.toolkit.randomness import Random, below, seeded
from py_solvers.specialists.tardiness.core import CoreSearch, Jobs, cost
from py_solvers.wasm import Array, Record

CREDIT = Credit(
    "dynasearch",
    "Making many swaps of jobs at once (dynasearch, Congram, Potts & van de Velde 2002)",
)
WIDEST_WINDOW = 200
_SWAPS_PER_KICK = 6
_KICKS_PER_VISIT = 20
_SWAP, _TO_FRONT, _TO_BACK = 0, 1, 2


class Window(Record):
    """`jobs` is indexed by place. Entry k of the other arrays speaks of the first k places."""

    work: int
    jobs: Jobs
    order: Array
    ends: Array
    costs: Array
    late_weight: Array
    change: Array  # the best change in cost
    move_start: Array  # the last of the moves that give it
    move_kind: Array
    passing: Array  # by place: what the jobs behind it, so far, gain if it leaves


class Walk(Record):
    jobs: Jobs
    window: Window
    random: Random
    best: Array
    value: int
    start: int = 0  # the window's first place in `best`
    kept: int = 0  # the cost of that stretch of `best`
    kicks: int = 0  # left for this visit
    value_before_sweep: int = -1
    is_stuck: bool = False  # whether a whole sweep without kicks has failed


def dynasearch(search: CoreSearch) -> Iterator[int]:
    space, core = search.space, search.core
    width = min(core.n, WIDEST_WINDOW)
    placed = space.record(Jobs(width, *(space.zeros(width) for _ in range(3))))
    window = space.record(Window(0, placed, *(space.zeros(width + 1) for _ in range(8))))
    best, random = space.array(search.best_order(core)), seeded(space, search.settings.seed)
    walk = space.record(Walk(core.load(space), window, random, best, search.core_value))
    while True:
        work = space.run(walk_on, walk, search.turn)
        if walk.value < search.core_value:
            search.offer(search.plan_of(core, best[:]), CREDIT, walk.value + search.offset)
        yield work


def walk_on(walk: Walk, budget: int) -> int:
    window, width = walk.window, walk.window.jobs.n
    window.work = 0
    if walk.value_before_sweep < 0:
        walk.value_before_sweep = walk.value
        _visit(walk)
    while window.work < budget:
        change = _improve(window)
        _measure(walk)
        if window.costs[width] <= walk.kept:
            walk.value += window.costs[width] - walk.kept
            walk.kept = window.costs[width]
            copy(window.order, 0, walk.best, walk.start, width)
        if change == 0 and walk.kicks:
            _kick(walk)
        elif change == 0:
            _slide(walk)
            _visit(walk)
    return window.work


def _visit(walk: Walk) -> None:
    window = walk.window
    copy(walk.best, walk.start, window.order, 0, window.jobs.n)
    _measure(walk)
    walk.kept = window.costs[window.jobs.n]
    walk.kicks = _KICKS_PER_VISIT if walk.is_stuck and walk.kept > 0 else 0


def _slide(walk: Walk) -> None:
    window, last = walk.window, walk.jobs.n - walk.window.jobs.n
    if walk.start == last:
        walk.is_stuck = walk.is_stuck or walk.value == walk.value_before_sweep
        walk.start, walk.value_before_sweep = 0, walk.value
        window.ends[0] = 0
        return
    step = min(last - walk.start, 1 + window.jobs.n // 4 + below(walk.random, window.jobs.n // 2))
    for place in range(walk.start, walk.start + step):
        window.ends[0] += walk.jobs.time[walk.best[place]]
    walk.start += step


def _kick(walk: Walk) -> None:
    order, width = walk.window.order, walk.window.jobs.n
    walk.kicks -= 1
    for _ in range(_SWAPS_PER_KICK):
        one, other = below(walk.random, width), below(walk.random, width)
        order[one], order[other] = order[other], order[one]
    _measure(walk)


def _measure(walk: Walk) -> None:
    window, jobs, placed = walk.window, walk.jobs, walk.window.jobs
    for place in range(placed.n):
        job = window.order[place]
        placed.time[place], placed.due[place] = jobs.time[job], jobs.due[job]
        placed.weight[place] = jobs.weight[job]
        end = window.ends[place] + jobs.time[job]
        own = cost(jobs, job, end)
        window.ends[place + 1] = end
        window.costs[place + 1] = window.costs[place] + own
        window.late_weight[place + 1] = window.late_weight[place] + (jobs.weight[job] if own else 0)
    window.work += 8 * placed.n


def _improve(window: Window) -> int:
    """Make the best set of moves, and return the change in cost."""
    width = window.jobs.n
    for last in range(width):
        _best_move_ending_at(window, last)
    window.work += 4 * width * width
    end = width
    while end > 0:
        _make_move(window.order, window.move_kind[end], window.move_start[end], end - 1)
        end = window.move_start[end]
    return window.change[width]


def _best_move_ending_at(window: Window, last: int) -> None:
    jobs, ends, costs, late = window.jobs, window.ends, window.costs, window.late_weight
    time, due, weight, passing = jobs.time, jobs.due, jobs.weight, window.passing
    length, date, rate, end = time[last], due[last], weight[last], ends[last + 1]
    own = costs[last + 1] - costs[last]
    best, start, kind, pushed = window.change[last], last, _SWAP, 0
    passing[last] = 0
    for first in range(last - 1, -1, -1):
        base = window.change[first]
        old = costs[first + 1] - costs[first]
        rising = rate * max(0, ends[first] + length - date) - own
        sinking = weight[first] * max(0, end - due[first]) - old
        pushed += weight[first] * max(0, ends[first + 1] + length - due[first]) - old
        passing[first] += rate * max(0, end - time[first] - date) - own
        if base + rising + pushed < best:
            best, start, kind = base + rising + pushed, first, _TO_FRONT
        if base + sinking + passing[first] < best:
            best, start, kind = base + sinking + passing[first], first, _TO_BACK
        # Costs are convex, so the jobs between change by at least their slope times the shift.
        shift, swapped = length - time[first], base + rising + sinking
        if swapped + shift * (late[last] - late[first + 1]) < best:
            swapped -= costs[last] - costs[first + 1]
            for place in range(first + 1, last):
                swapped += weight[place] * max(0, ends[place + 1] + shift - due[place])
            window.work += last - first
            if swapped < best:
                best, start, kind = swapped, first, _SWAP
    window.change[last + 1] = best
    window.move_start[last + 1], window.move_kind[last + 1] = start, kind


def _make_move(order: Array, kind: int, first: int, last: int) -> None:
    if kind == _TO_FRONT:
        move_item(order, last, first, False)
    else:
        move_item(order, first, last, kind == _SWAP)
