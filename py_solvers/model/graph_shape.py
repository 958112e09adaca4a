"""The shape of a precedence graph, judged by the order that it imposes and not by its arcs."""

from functools import cached_property

from py_solvers.model.precedence import Graph, any_topological_order, members, reverse_arcs
from py_solvers.model.series_parallel import Decomposition, decompose

_MOST_NODES_SEARCHED_FOR_N = 200


class GraphShape:
    """`kind` is the narrowest of "", chains, out-tree, in-tree, forest, sp-graph and prec.

    Several out-trees are an out-tree, and likewise in-trees; a forest has both. Unless the kind is
    prec, `predecessors` and `successors` hold no redundant arc.
    """

    def __init__(self, predecessors: Graph, successors: Graph) -> None:
        self.predecessors = predecessors
        self.successors = successors
        kind = self._tree_kind()
        if kind is None and self.decomposition is not None:
            if self.decomposition.direct != predecessors:
                self.predecessors = self.decomposition.direct
                self.successors = reverse_arcs(self.predecessors)
                kind = self._tree_kind()
            kind = kind or "sp-graph"
        self.kind = "prec" if kind is None else kind

    @property
    def is_forest(self) -> bool:
        return self.kind not in ("sp-graph", "prec")

    @cached_property
    def order(self) -> list[int]:
        return any_topological_order(self.predecessors, self.successors)

    @cached_property
    def decomposition(self) -> Decomposition | None:
        return decompose(self.predecessors, self.order)

    @property
    def fork_with_join(self) -> tuple[int, int] | None:
        """A node with several successors and one with several predecessors, on one path."""
        forks: list[int | None] = [None] * len(self.order)
        joins = forks.copy()
        for node in self.order:
            before = self.predecessors[node]
            if len(before) > 1:
                for other in before:
                    if (fork := forks[other]) is not None:
                        return fork, node
                joins[node] = node
            elif before:
                forks[node], joins[node] = forks[before[0]], joins[before[0]]
            if len(self.successors[node]) > 1:
                if (join := joins[node]) is not None:
                    return node, join
                forks[node] = node
        return None

    @cached_property
    def n_shape(self) -> tuple[int, int, int, int] | None:
        """Nodes a, b, c, d, ordered by a < c, b < c and b < d alone. Only early nodes are tried."""
        nodes = self.order[:_MOST_NODES_SEARCHED_FOR_N]
        places = {node: place for place, node in enumerate(nodes)}
        below, above = [0] * len(nodes), [0] * len(nodes)
        for place, node in enumerate(nodes):
            for other in self.predecessors[node]:
                below[place] |= below[places[other]] | 1 << places[other]
            for lower in members(below[place]):
                above[lower] |= 1 << place
        apart = [~(below[place] | above[place] | 1 << place) for place in range(len(nodes))]
        for c, lower_than_c in enumerate(below):
            for b in members(lower_than_c):
                if beside_c := above[b] & apart[c]:
                    for a in members(lower_than_c & apart[b]):
                        for d in members(beside_c & apart[a]):
                            return nodes[a], nodes[b], nodes[c], nodes[d]
        return None

    def _tree_kind(self) -> str | None:
        most_before = max(map(len, self.predecessors))
        if not most_before:
            return ""
        never_forks = max(map(len, self.successors)) == 1
        if most_before == 1:
            return "chains" if never_forks else "out-tree"
        if never_forks:
            return "in-tree"
        return None if self.fork_with_join else "forest"
