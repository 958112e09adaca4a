"""A pool of good schedules that differ from each other."""

from py_solvers.search.toolkit.arrays import copy, fill
from py_solvers.specialists.job_shop.tabu.graph import Graph, link
from py_solvers.wasm import Array, Record, Workspace

_FIRST_SIZE = 6
_LARGEST_SIZE = 32
_MOST_WORDS = 400_000
_NEAR = 4  # schedules are alike if their distance is under the operations divided by this
_REFUSALS_PER_MEMBER = 3
_OTHER_MACHINE = 2  # counts as so many ranks


class Elite(Record):
    """Member i is an order from `orders[i * count]` on, with each operation's rank on its machine.

    The slot after the last member holds the candidate.
    """

    graph: Graph
    orders: Array
    ranks: Array
    modes: Array
    lengths: Array
    largest_size: int
    size: int
    members: int = 0
    refusals: int = 0


def new_elite(space: Workspace, graph: Graph) -> Elite:
    largest = min(_LARGEST_SIZE, max(2, _MOST_WORDS // graph.count))
    orders, ranks = (space.zeros((largest + 1) * graph.count) for _ in range(2))
    modes = space.zeros(len(orders) * graph.has_choices)
    size = min(_FIRST_SIZE, largest)
    return space.record(Elite(graph, orders, ranks, modes, space.zeros(largest + 1), largest, size))


def nominate(elite: Elite) -> None:
    """Make the graph's schedule the candidate."""
    graph = elite.graph
    copy(graph.order, 0, elite.orders, elite.members * graph.count, graph.count)
    if graph.has_choices:
        copy(graph.modes, 0, elite.modes, elite.members * graph.count, graph.count)
    elite.lengths[elite.members] = graph.length
    graph.work += graph.count


def recall(elite: Elite, member: int) -> None:
    """Give the graph a member's schedule, yet to be timed."""
    graph = elite.graph
    copy(elite.orders, member * graph.count, graph.order, 0, graph.count)
    if graph.has_choices:
        copy(elite.modes, member * graph.count, graph.modes, 0, graph.count)
    link(graph)


def distance(elite: Elite, one: int, other: int) -> int:
    """By how many ranks the operations differ in all: one to two times the swaps between them."""
    count, total = elite.graph.count, 0
    for operation in range(count):
        here, there = one * count + operation, other * count + operation
        if elite.graph.has_choices and elite.modes[here] != elite.modes[there]:
            total += _OTHER_MACHINE
        else:
            total += abs(elite.ranks[here] - elite.ranks[there])
    elite.graph.work += count
    return total


def judge_candidate(elite: Elite) -> None:
    """It competes with its nearest member if they are alike, and otherwise with the worst."""
    candidate, lengths = elite.members, elite.lengths
    _rank(elite, candidate)
    if candidate < elite.size:
        elite.members += 1
        return
    rival, nearest = 0, elite.graph.count // _NEAR + 1
    for member in range(candidate):
        rival = member if lengths[member] > lengths[rival] else rival
    for member in range(candidate):
        apart = distance(elite, member, candidate)
        if apart < nearest:
            rival, nearest = member, apart
    elite.refusals = 0 if lengths[candidate] < lengths[rival] else elite.refusals + 1
    if lengths[candidate] <= lengths[rival]:
        _replace(elite, rival, candidate)
    if elite.refusals >= _REFUSALS_PER_MEMBER * elite.size:
        _start_afresh(elite)


def _start_afresh(elite: Elite) -> None:
    """A pool that has settled gives way to a larger one, so that any time limit is used well."""
    for member in range(1, elite.members):
        if elite.lengths[member] < elite.lengths[0]:
            _replace(elite, 0, member)
    elite.members, elite.refusals = 1, 0
    elite.size = min(2 * elite.size, elite.largest_size)


def _replace(elite: Elite, member: int, newcomer: int) -> None:
    count = elite.graph.count
    copy(elite.orders, newcomer * count, elite.orders, member * count, count)
    copy(elite.ranks, newcomer * count, elite.ranks, member * count, count)
    if elite.graph.has_choices:
        copy(elite.modes, newcomer * count, elite.modes, member * count, count)
    elite.lengths[member] = elite.lengths[newcomer]


def _rank(elite: Elite, member: int) -> None:
    graph = elite.graph
    taken, base = graph.machine_scratch, member * graph.count
    fill(taken, 0, graph.m, 0)
    for place in range(graph.count):
        operation = elite.orders[base + place]
        machine = graph.mode_lanes[
            elite.modes[base + operation] if graph.has_choices else operation
        ]
        elite.ranks[base + operation] = taken[machine]
        taken[machine] += 1
    graph.work += 4 * graph.count + graph.m
