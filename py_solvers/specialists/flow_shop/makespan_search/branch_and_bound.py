"""Depth-first branch and bound that branches at whichever end prunes more (Gmys et al. 2020)."""

from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import EXHAUSTED, FRESH, RUNNING, Descent, KernelTree, offering
from py_solvers.search.toolkit.arrays import copy, take_least
from py_solvers.specialists.flow_shop.makespan_search.context import LineSearch
from py_solvers.specialists.flow_shop.makespan_search.nodes import (
    Nodes,
    expand,
    free_jobs,
    make_child,
    make_root,
    new_nodes,
    write_order,
)
from py_solvers.wasm import Array, Record

CREDIT = Credit("branch_and_bound", "Branch and bound (Gmys et al. 2020)")
MOST_JOBS = 2_000  # the path through the tree takes 4n² words
_PAIR_NOTE = (
    "For some pairs of neighbouring jobs, one order is never worse than the other. The proof "
    "skips the other (Bolun's rule, as corrected)."
)


class Dive(Record):
    """The node at depth d is node d; row d of `places` and `bounds` holds its open children."""

    descent: Descent
    nodes: Nodes
    places: Array
    bounds: Array
    open_children: Array
    at_back: Array
    best: Array
    offset: int
    depth: int = 0


def new_tree(search: LineSearch) -> KernelTree:
    space, n = search.space, search.line.n
    places, bounds, counts, at_back, best = map(space.zeros, (n * n, n * n, n, n, n))
    nodes, descent = new_nodes(search), space.record(Descent())
    dive = space.record(Dive(descent, nodes, places, bounds, counts, at_back, best, search.offset))

    def explore(budget: int) -> int:
        work = space.run(descend, dive, budget)
        if _PAIR_NOTE not in search.notes and nodes.neighbours.barred:
            search.notes.append(_PAIR_NOTE)
        return work

    return KernelTree(descent, explore, offering(search, CREDIT, lambda: Plan(best[:])))


def descend(dive: Dive, budget: int) -> int:
    nodes, descent, n = dive.nodes, dive.descent, dive.nodes.front.view.n
    nodes.work, nodes.cutoff = 0, descent.cutoff + dive.offset
    if descent.state == FRESH:
        make_root(nodes)
        dive.depth = 0
        _visit(dive)
    while dive.depth >= 0 and nodes.work < budget:
        depth, count = dive.depth, dive.open_children[dive.depth]
        place = take_least(dive.places, dive.bounds, depth * n, count, nodes.cutoff)
        if place < 0:
            dive.depth -= 1
        else:
            make_child(nodes, depth, depth + 1, place, dive.at_back[depth] == 1)
            dive.open_children[depth], dive.depth = count - 1, depth + 1
            _visit(dive)
    descent.state = EXHAUSTED if dive.depth < 0 else RUNNING
    descent.cutoff = nodes.cutoff - dive.offset
    return nodes.work


def _visit(dive: Dive) -> None:
    nodes, depth = dive.nodes, dive.depth
    dive.descent.visited += 1
    dive.at_back[depth] = expand(nodes, depth)
    end = nodes.back if dive.at_back[depth] else nodes.front
    if end.children and free_jobs(nodes, depth) == 1:
        write_order(nodes, depth, dive.best)
        nodes.cutoff = end.bounds[0]
    dive.open_children[depth] = end.children
    copy(end.places, 0, dive.places, depth * end.view.n, end.children)
    copy(end.bounds, 0, dive.bounds, depth * end.view.n, end.children)
