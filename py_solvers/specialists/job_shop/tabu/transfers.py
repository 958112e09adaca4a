"""Moves of a critical operation to another machine (Mastrolilli & Gambardella 2000).

A move to a slower machine also pays for the work that it adds, which the path through the operation
does not show. Each run draws that rate anew: full machines want it high, and long jobs low.
"""

from py_solvers.search.toolkit.randomness import below
from py_solvers.specialists.job_shop.tabu.graph import transfer
from py_solvers.specialists.job_shop.tabu.mover import Mover, ban_ends, consider
from py_solvers.wasm import Switch

_THRIFT_LEVELS = 6


def draw_thrift(mover: Mover) -> None:
    """0, or a power of two from a quarter to four."""
    mover.thrift = (1 << below(mover.random, _THRIFT_LEVELS)) >> 1 << 2


def try_transfers(mover: Mover, size: int) -> None:
    graph = mover.graph
    ends, tails = graph.ends, graph.tails
    for place in range(size):
        operation = mover.path[place]
        head, tail = ends[graph.job_before[operation]], tails[graph.job_after[operation]]
        for mode in range(graph.first_modes[operation], graph.first_modes[operation + 1]):
            time = graph.mode_times[mode]
            waste = (time - graph.times[operation]) * mover.thrift >> 4
            graph.work += 4
            if mode == graph.modes[operation] or (
                mover.ties and head + time + tail + waste > mover.estimate
            ):
                continue
            estimate = _best_gap(mover, graph.mode_lanes[mode], head, tail) + time
            is_tabu = mover.banned_modes[mode] > mover.steps and estimate >= mover.aspiration
            consider(mover, estimate + waste, is_tabu, place, ~mode)


def make_transfer(mover: Mover, operation: int, mode: int, has_precedence: Switch) -> bool:
    graph = mover.graph
    head, tail = graph.ends[graph.job_before[operation]], graph.tails[graph.job_after[operation]]
    _best_gap(mover, graph.mode_lanes[mode], head, tail)
    mover.banned_modes[graph.modes[operation]] = ban_ends(mover)
    return transfer(graph, operation, mode, mover.left, mover.right, has_precedence)


def _best_gap(mover: Mover, machine: int, head: int, tail: int) -> int:
    """The least of head plus tail in any gap of the machine, which `left` and `right` then flank.

    It comes after all that ends by `head`, and before all that has no more than `tail` to go.
    """
    graph = mover.graph
    ends, tails, nobody = graph.ends, graph.tails, graph.nobody
    right = graph.anchors[machine]
    left, work = nobody if right == nobody else graph.before[right], 12
    while ends[left] > head:
        left, right, work = graph.before[left], left, work + 2
    while right != nobody and ends[right] <= head:
        left, right, work = right, graph.after[right], work + 2
    graph.anchors[machine] = min(left, right)
    least, mover.left, mover.right = head + max(tail, tails[right]), left, right
    while tails[right] > tail:
        left, right, work = right, graph.after[right], work + 4
        span = ends[left] + max(tail, tails[right])
        if span < least:
            least, mover.left, mover.right = span, left, right
    graph.work += work
    return least
