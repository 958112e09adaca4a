"""Branch and bound on the cheapest assignment (Carpaneto, Dell'Amico & Toth 1995).

While the assignment has several circles, an arc of the one with the fewest free arcs is first
barred, and then fixed. Barring it takes one shortest path to mend the assignment.
"""

from collections.abc import Callable

from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import EXHAUSTED, FRESH, RUNNING, Descent, KernelTree
from py_solvers.search.toolkit.arrays import fill
from py_solvers.specialists.sequencing.tour.network import Network
from py_solvers.wasm import Array, Record, Records

CREDIT = Credit("tour", "Branch and bound on assignments (Carpaneto, Dell'Amico & Toth 1995)")
_MOST_WORDS = 2_000_000
_UNSEEN, _SEEN, _SETTLED = 0, 1, 2


class Choice(Record):
    node: int
    after: int
    is_fixed: int
    total: int


class Dive(Record):
    """A *sheet* is an assignment: each node's predecessor, its price to leave and to enter.

    Sheet 0 is the root's, and each barred arc on the path adds one.
    """

    descent: Descent
    size: int
    costs: Array
    candidates: Array
    sheets: Array
    choices: Records[Choice]
    is_barred: Array
    is_fixed: Array  # by the node that the arc enters
    marks: Array
    distances: Array
    came_from: Array
    fringe: Array
    best: Array
    depth: int = 0
    sheet: int = 0  # where the current one starts
    total: int = 0
    work: int = 0


def new_tree(network: Network, found: Callable[[list[int], int, Credit], None]) -> KernelTree:
    """`found` takes each better tour. The tree never ends if its path outgrows its memory."""
    space, size = network.search.space, network.size
    height = min(size * size, _MOST_WORDS // (3 * size))
    sheets = space.zeros(3 * size * (height + 1))
    sheets[:size] = network.task.row_of[:]
    shared = space.record(Descent()), size, network.task.costs, network.candidates, sheets
    choices, barred = space.zero_records(Choice, height), space.zeros(size * size)
    fixed, marks, distances, came_from, fringe, best = (space.zeros(size) for _ in range(6))
    dive = space.record(
        Dive(*shared, choices, barred, fixed, marks, distances, came_from, fringe, best)
    )
    return KernelTree(
        dive.descent,
        lambda budget: space.run(descend, dive, budget),
        lambda total: found(best[:], network.least + total, CREDIT),
        offset=-network.base - network.least,
    )


def descend(dive: Dive, budget: int) -> int:
    descent = dive.descent
    dive.work = 0
    if descent.state == FRESH:
        fill(dive.is_barred, 0, len(dive.is_barred), 0)
        fill(dive.is_fixed, 0, dive.size, 0)
        dive.depth = dive.sheet = dive.total = 0
        descent.state = RUNNING
    while descent.state == RUNNING and dive.work < budget:
        after = _branching_arc(dive) if dive.total < descent.cutoff else -1
        dive.work += 30
        if after < 0:
            _back_up(dive)
        elif dive.depth == len(dive.choices):
            return budget
        else:
            _bar(dive, after)
    return dive.work


def _branching_arc(dive: Dive) -> int:
    """The node that it enters. −1 for a whole tour, which is saved, or a circle of fixed arcs."""
    size, sheets, sheet = dive.size, dive.sheets, dive.sheet
    fill(dive.marks, 0, size, 0)
    dive.work += 4 * size
    chosen, fewest = -1, size + 1
    for start in range(size):
        node, length, free, arc = start, 0, 0, -1
        while not dive.marks[node]:
            dive.marks[node], length = 1, length + 1
            if not dive.is_fixed[node]:
                free, arc = free + 1, node
            node = sheets[sheet + node]
        if length == size:
            for place in range(size - 1, -1, -1):
                dive.best[place], node = node, sheets[sheet + node]
            dive.descent.cutoff = dive.total
            return -1
        if length and free < fewest:
            chosen, fewest = arc, free
    return chosen


def _bar(dive: Dive, after: int) -> None:
    old, new, choice = dive.sheet, dive.sheet + 3 * dive.size, dive.choices[dive.depth]
    node = dive.sheets[old + after]
    choice.node, choice.after, choice.is_fixed, choice.total = node, after, False, dive.total
    dive.sheets[new : new + 3 * dive.size] = dive.sheets[old:new]
    dive.is_barred[node * dive.size + after] = True
    dive.depth, dive.sheet = dive.depth + 1, new
    dive.descent.visited += 1
    dive.total += _mend(dive, node, after, dive.descent.cutoff - dive.total)


def _back_up(dive: Dive) -> None:
    while dive.depth:
        choice = dive.choices[dive.depth - 1]
        if not choice.is_fixed:
            dive.is_barred[choice.node * dive.size + choice.after] = False
            choice.is_fixed = dive.is_fixed[choice.after] = True
            dive.sheet, dive.total = dive.sheet - 3 * dive.size, choice.total
            return
        dive.is_fixed[choice.after] = False
        dive.depth -= 1
    dive.descent.state = EXHAUSTED


def _mend(dive: Dive, source: int, goal: int, room: int) -> int:
    """The rise in cost when `source` needs a successor and `goal` is free, or `room` if as much."""
    size, sheets, marks, distances = dive.size, dive.sheets, dive.marks, dive.distances
    leaving, entering = dive.sheet + size, dive.sheet + 2 * size
    fill(marks, 0, size, _UNSEEN)
    node, reached, distance, count, limit, work = source, -1, 0, 0, room, 4 * size
    while reached != goal:
        base = distance - sheets[leaving + node]
        for after in dive.candidates[node * (size - 1) : (node + 1) * (size - 1)]:
            # Prices to enter only fall, so no later candidate can be nearer than this.
            through = base + dive.costs[node * size + after]
            if through >= limit:
                break
            through, work = through - sheets[entering + after], work + 8
            if through >= limit or dive.is_fixed[after] or dive.is_barred[node * size + after]:
                continue
            if marks[after] == _UNSEEN:
                marks[after], dive.fringe[count], count = _SEEN, after, count + 1
            elif through >= distances[after]:
                continue
            distances[after], dive.came_from[after] = through, reached
            if after == goal:
                limit = through
        if not count:
            dive.work += work
            return room
        reached, count, work = _take_nearest(dive, count, goal), count - 1, work + 20 + 2 * count
        node, distance = sheets[dive.sheet + reached], distances[reached]
    sheets[leaving + source] += distance
    for after in range(size):
        if marks[after] == _SETTLED and after != goal:
            sheets[entering + after] -= distance - distances[after]
            sheets[leaving + sheets[dive.sheet + after]] += distance - distances[after]
    while reached >= 0:
        before = dive.came_from[reached]
        sheets[dive.sheet + reached] = sheets[dive.sheet + before] if before >= 0 else source
        reached = before
    dive.work += work
    return distance


def _take_nearest(dive: Dive, count: int, goal: int) -> int:
    """The goal wins a tie."""
    best, least = 0, -1
    for place in range(count):
        key = 2 * dive.distances[dive.fringe[place]] + (dive.fringe[place] != goal)
        if key < least or least < 0:
            best, least = place, key
    nearest = dive.fringe[best]
    dive.fringe[best], dive.marks[nearest] = dive.fringe[count - 1], _SETTLED
    return nearest
