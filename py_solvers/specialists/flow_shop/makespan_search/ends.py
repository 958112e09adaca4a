"""One end of the partial sequences that the beam and the tree grow from both ends."""

from py_solvers.search.toolkit.arrays import copy, fill
from py_solvers.specialists.flow_shop.line import View, append
from py_solvers.wasm import Array, Record


class GrowingEnd(Record):
    """For each node, this end's edge and the work placed there on each machine."""

    view: View
    edges: Array
    worked: Array

    def clear_root(self) -> None:
        fill(self.edges, 0, self.view.m + 1, 0)
        fill(self.worked, 0, self.view.m, 0)

    def extend(self, node: int, child: int, job: int) -> None:
        """The child has one more job at this end."""
        m, times = self.view.m, self.view.times
        append(self.view, self.edges, node * (m + 1), child * (m + 1), job)
        for k in range(m):
            self.worked[child * m + k] = self.worked[node * m + k] + max(0, times[job * m + k])

    def keep(self, node: int, child: int) -> None:
        """The child has the same jobs at this end."""
        m = self.view.m
        copy(self.edges, node * (m + 1), self.edges, child * (m + 1), m + 1)
        copy(self.worked, node * m, self.worked, child * m, m)
