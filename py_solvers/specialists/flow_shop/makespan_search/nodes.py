"""Partial sequences that grow from both ends, and their one-machine bounds (Gmys et al. 2020).

The front end works on the line, and the back end on its mirror image, with the same code.
"""

from py_solvers.model.line import SKIP
from py_solvers.search.toolkit.arrays import copy, has_marked
from py_solvers.specialists.flow_shop.line import View
from py_solvers.specialists.flow_shop.makespan_search.context import LineSearch
from py_solvers.specialists.flow_shop.makespan_search.ends import GrowingEnd
from py_solvers.specialists.flow_shop.makespan_search.neighbours import (
    Neighbours,
    is_barred,
    new_neighbours,
)
from py_solvers.wasm import Array, Record

# An entry of `Nodes.entries` is a job, shifted, and a bit for each end where it cannot go next.
_JOB_SHIFT = 2
_FRONT_BIT, _BACK_BIT = 1, 2


class End(GrowingEnd):
    """`placed` counts the jobs at this end of each node.

    `places` and `bounds` list the children at this end of the node that was expanded last.
    """

    bit: int
    placed: Array
    places: Array
    bounds: Array
    children: int = 0
    bound_total: int = 0


class Nodes(Record):
    """Each node has n `entries`: its front jobs, then its free jobs, then its back jobs."""

    front: End
    back: End
    entries: Array
    loads: Array
    ahead: Array
    starts: Array
    earliest: Array
    is_free: Array
    neighbours: Neighbours
    is_staggered: bool
    cutoff: int = 0
    work: int = 0


def new_nodes(search: LineSearch) -> Nodes:
    """A node for each depth."""
    space, views, n, m = search.space, search.views, search.line.n, search.line.m

    def new_end(view: View, bit: int) -> End:
        edges, worked = space.zeros(n * (m + 1)), space.zeros(n * m)
        placed, places, bounds = (space.zeros(n) for _ in range(3))
        return space.record(End(view, edges, worked, bit, placed, places, bounds))

    front, back = new_end(views.forward, _FRONT_BIT), new_end(views.backward, _BACK_BIT)
    entries, loads = space.zeros(n * n), space.array(search.line.loads)
    ahead, starts, earliest, is_free = map(space.zeros, (m, m, m, n))
    neighbours = new_neighbours(search)
    return space.record(
        Nodes(
            front,
            back,
            entries,
            loads,
            ahead,
            starts,
            earliest,
            is_free,
            neighbours,
            views.is_staggered,
        )
    )


def make_root(nodes: Nodes) -> None:
    """Make node 0 the empty sequence."""
    for job in range(nodes.front.view.n):
        nodes.entries[job] = job << _JOB_SHIFT
    nodes.front.clear_root()
    nodes.back.clear_root()
    nodes.front.placed[0] = nodes.back.placed[0] = 0


def free_jobs(nodes: Nodes, node: int) -> int:
    return nodes.front.view.n - nodes.front.placed[node] - nodes.back.placed[node]


def write_order(nodes: Nodes, node: int, order: Array) -> None:
    n = nodes.front.view.n
    for place in range(n):
        order[place] = nodes.entries[node * n + place] >> _JOB_SHIFT


def expand(nodes: Nodes, node: int) -> bool:
    """List the children with a bound below the cutoff. True if the back end has the fewer.

    With one job free, its bound at the front is the value of the whole sequence.
    """
    front, back = nodes.front, nodes.back
    n = front.view.n
    first, stop = front.placed[node], n - back.placed[node]
    front.children = 0
    # The last free job is next at both ends, and the back edge may have moved up without it.
    if stop - first == 1 and nodes.entries[node * n + first] & _BACK_BIT:
        return False
    if nodes.is_staggered:
        for place in range(n):
            nodes.is_free[nodes.entries[node * n + place] >> _JOB_SHIFT] = first <= place < stop
        if _arrives_too_late(nodes, front, back, node) or _arrives_too_late(
            nodes, back, front, node
        ):
            return False
    _screen(nodes, front, back, node)
    if front.children == 0 or free_jobs(nodes, node) == 1:
        return False
    _screen(nodes, back, front, node)
    if back.children == front.children:
        return back.bound_total > front.bound_total
    return back.children < front.children


def _arrives_too_late(nodes: Nodes, end: End, other: End, node: int) -> bool:
    """Whether the free jobs that reach a machine after some time would run past the cutoff."""
    view = end.view
    m = view.m
    nodes.work += view.n * m
    for k in range(m):
        rest = other.edges[node * (m + 1) + m - 1 - k]
        for arrival in view.arrivals[view.first_arrivals[k] : view.first_arrivals[k + 1]]:
            if nodes.is_free[arrival.job]:
                rest += view.times[arrival.job * m + k]
                if arrival.start + rest >= nodes.cutoff:
                    return True
    return False


def _screen(nodes: Nodes, end: End, other: End, node: int) -> None:
    """Bound each free job as the next at this end, and bar those that reach the cutoff.

    One of the others must come next, so the edge moves up to the earliest of their starts.
    """
    view = end.view
    n, m = view.n, view.m
    edge, other_edge, cutoff = node * (m + 1), node * (m + 1) + m - 1, nodes.cutoff
    for k in range(m):
        load = nodes.loads[k if end.bit == _FRONT_BIT else m - 1 - k]
        left = load - end.worked[node * m + k] - other.worked[node * m + m - 1 - k]
        nodes.ahead[k] = left + other.edges[other_edge - k]
        nodes.earliest[k] = cutoff
    delivered = max(end.edges[edge + m], other.edges[edge + m])
    children = total = tried = 0
    for place in range(nodes.front.placed[node], n - nodes.back.placed[node]):
        entry = nodes.entries[node * n + place]
        if entry & end.bit:
            continue
        job, bound = entry >> _JOB_SHIFT, cutoff
        if not (nodes.is_staggered and has_marked(view.predecessors, job, nodes.is_free)):
            bound = max(delivered, _bound_as_next(nodes, end, edge, job))
            tried += 1
        if bound >= cutoff or _follows_badly(nodes, end, node, job):
            nodes.entries[node * n + place] = entry | end.bit
            continue
        end.places[children], end.bounds[children] = place, bound
        children += 1
        total += bound
        for k in range(m):
            nodes.earliest[k] = min(nodes.earliest[k], nodes.starts[k])
    if children:
        copy(nodes.earliest, 0, end.edges, edge, m)
    end.children, end.bound_total = children, total
    nodes.work += (tried + children + 4) * (m + 2) + free_jobs(nodes, node)


def _follows_badly(nodes: Nodes, end: End, node: int, job: int) -> bool:
    n, placed = end.view.n, end.placed[node]
    if not placed:
        return False
    if end.bit == _FRONT_BIT:
        last = nodes.entries[node * n + placed - 1] >> _JOB_SHIFT
        return is_barred(nodes.neighbours, last, job)
    last = nodes.entries[node * n + n - placed] >> _JOB_SHIFT
    return is_barred(nodes.neighbours, job, last)


def _bound_as_next(nodes: Nodes, end: End, edge: int, job: int) -> int:
    view = end.view
    row = job * view.m
    ready, bound = view.release[job], 0
    for k in range(view.m):
        time, start = view.times[row + k], end.edges[edge + k]
        if not view.is_uneven or time != SKIP:
            start = view.start(row + k, ready, start)
            ready = start + time
        nodes.starts[k] = start
        bound = max(bound, start + nodes.ahead[k])
    return max(bound, ready + view.delivery[job])


def make_child(nodes: Nodes, node: int, child: int, place: int, at_back: bool) -> None:
    """Make `child` a copy of `node` with the job at `place` put next at one end."""
    end = nodes.back if at_back else nodes.front
    other = nodes.front if at_back else nodes.back
    n, m = end.view.n, end.view.m
    job, unbarred = nodes.entries[node * n + place] >> _JOB_SHIFT, ~end.bit
    for index in range(n):
        nodes.entries[child * n + index] = nodes.entries[node * n + index] & unbarred
    target = n - 1 - end.placed[node] if at_back else end.placed[node]
    nodes.entries[child * n + place] = nodes.entries[child * n + target]
    nodes.entries[child * n + target] = job << _JOB_SHIFT
    end.extend(node, child, job)
    other.keep(node, child)
    end.placed[child], other.placed[child] = end.placed[node] + 1, other.placed[node]
    nodes.work += n + 4 * m + 20
