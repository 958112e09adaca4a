"""The `Tree` of a depth-first search that runs in a kernel."""

from collections.abc import Callable

from py_solvers.model.errors import CheckError
from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit, Search
from py_solvers.wasm import Record

FRESH, RUNNING, EXHAUSTED = 0, 1, 2


class Descent(Record):
    """The kernel starts over when `FRESH`, and lowers `cutoff` to the value of each plan found."""

    state: int = FRESH
    cutoff: int = 0
    visited: int = 0


class KernelTree:
    """`descend` takes a budget and returns the work done. `found` is given each new best value.

    The kernel's values are `offset` above the objective's.
    """

    def __init__(
        self,
        descent: Descent,
        descend: Callable[[int], int],
        found: Callable[[int], None],
        offset: int = 0,
    ) -> None:
        self._descent, self._descend, self._found, self._offset = descent, descend, found, offset

    def restart(self) -> None:
        self._descent.state, self._descent.visited = FRESH, 0

    def explore(self, cutoff: int, budget: int) -> int:
        self._descent.cutoff = cutoff + self._offset
        work = self._descend(budget)
        if self._descent.cutoff < cutoff + self._offset:
            self._found(self._descent.cutoff)
        return work

    @property
    def is_exhausted(self) -> bool:
        return self._descent.state == EXHAUSTED

    @property
    def nodes(self) -> int:
        return self._descent.visited


def offering(search: Search, credit: Credit, best: Callable[[], Plan]) -> Callable[[int], None]:
    """A `found` that offers the plan which `best` reads, and holds the tree to its value."""

    def found(value: int) -> None:
        search.offer(best(), credit)
        if search.value > value:
            raise overclaim(credit)

    return found


def overclaim(credit: Credit) -> CheckError:
    return CheckError(f"{credit.title} pruned by a value that it did not reach.")
