"""Directed graphs, given as each node's list of predecessors."""

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import chain, pairwise

Graph = Sequence[Sequence[int]]


def reverse_arcs(predecessors: Graph) -> list[list[int]]:
    successors: list[list[int]] = [[] for _ in predecessors]
    for node, before in enumerate(predecessors):
        for predecessor in before:
            successors[predecessor].append(node)
    return successors


def graph_of_steps(firsts: Sequence[int], predecessors: Graph) -> list[list[int]]:
    """Job j's steps run from `firsts[j]` to `firsts[j + 1]`, and follow its predecessors' last."""
    return [
        [step - 1] if step > first else [firsts[job + 1] - 1 for job in before]
        for (first, stop), before in zip(pairwise(firsts), predecessors, strict=True)
        for step in range(first, stop)
    ]


def topological_order(predecessors: Graph, preferred: Sequence[int] | None = None) -> list[int]:
    """Always take the free node that is first in `preferred`. Nodes behind a cycle are left out."""
    preferred = range(len(predecessors)) if preferred is None else preferred
    rank = [0] * len(predecessors)
    for position, node in enumerate(preferred):
        rank[node] = position
    successors = reverse_arcs(predecessors)
    waiting = [len(before) for before in predecessors]
    free = [rank[node] for node, count in enumerate(waiting) if not count]
    heapify(free)
    order = []
    while free:
        node = preferred[heappop(free)]
        order.append(node)
        for successor in successors[node]:
            waiting[successor] -= 1
            if not waiting[successor]:
                heappush(free, rank[successor])
    return order


def any_topological_order(predecessors: Graph, successors: Graph) -> list[int]:
    """Level by level, in linear time. Nodes behind a cycle are left out."""
    waiting = list(map(len, predecessors))
    order = [node for node, count in enumerate(waiting) if not count]
    for node in order:
        for successor in successors[node]:
            waiting[successor] -= 1
            if not waiting[successor]:
                order.append(successor)
    return order


def _is_acyclic(predecessors: Graph) -> bool:
    """Peels the graph from its last nodes, which needs no lists of successors."""
    followers = [0] * len(predecessors)
    for node in chain.from_iterable(predecessors):
        followers[node] += 1
    peeled = [node for node, count in enumerate(followers) if not count]
    for node in peeled:
        for predecessor in predecessors[node]:
            followers[predecessor] -= 1
            if not followers[predecessor]:
                peeled.append(predecessor)
    return len(peeled) == len(predecessors)


def find_cycle(predecessors: Graph) -> list[int]:
    """The nodes of one cycle, each a predecessor of the next; empty if there is none."""
    if _is_acyclic(predecessors):
        return []
    order = any_topological_order(predecessors, reverse_arcs(predecessors))
    stuck = set(range(len(predecessors))).difference(order)
    walked: dict[int, int] = {}
    node = min(stuck)
    while node not in walked:
        walked[node] = len(walked)
        node = next(before for before in predecessors[node] if before in stuck)
    cycle = list(walked)[walked[node] :][::-1]
    first = cycle.index(min(cycle))
    return cycle[first:] + cycle[:first]


def strong_components(predecessors: Graph) -> list[int]:
    """A label for each node, shared by the nodes that lie on a cycle together (Sharir 1981)."""
    successors, finished = reverse_arcs(predecessors), []
    is_seen = [False] * len(predecessors)
    stack = [(-1, iter(range(len(predecessors))))]
    while stack:
        node = next((each for each in stack[-1][1] if not is_seen[each]), None)
        if node is None:
            finished.append(stack.pop()[0])
        else:
            is_seen[node] = True
            stack.append((node, iter(successors[node])))
    labels = [-1] * len(predecessors)
    for root in reversed(finished[:-1]):
        reached = [root]
        for node in reached:
            if labels[node] < 0:
                labels[node] = root
                reached += predecessors[node]
    return labels


def shortest_path(predecessors: Graph, first: int, last: int) -> list[int]:
    """Its nodes, each a predecessor of the next. There must be such a path."""
    onward, reached = {last: last}, [last]
    for node in reached:
        for before in predecessors[node]:
            if before not in onward:
                onward[before] = node
                reached.append(before)
    path = [first]
    while path[-1] != last:
        path.append(onward[path[-1]])
    return path


def members(bits: int) -> Iterator[int]:
    """The nodes of a set that is kept as the bits of a number."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
