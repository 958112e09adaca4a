"""The learning solver on one form, as a `Tree`."""

from collections.abc import Callable, Sequence

from py_solvers.engine.goals import Goal
from py_solvers.engine.learning.descent import Dive, descend
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.loading import load_dive
from py_solvers.engine.learning.seating import seats_from, set_guides
from py_solvers.engine.timetable import Seat
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import EXHAUSTED, FRESH
from py_solvers.wasm import Workspace

CREDIT = Credit("branch_and_bound", "Branch and bound with propagation and learning")
_MOST_ROOMINESS = 64


class LearningTree:
    """Seeks schedules below a cutoff in the last goal, among those within the others' `caps`.

    `found` is given each one with its value. Decisions follow the plan that it is shown by `guide`.
    """

    def __init__(
        self,
        space: Workspace,
        encoding: Encoding,
        goals: Sequence[Goal],
        caps: Sequence[int],
        found: Callable[[list[Seat], int], None],
        guide: Callable[[], Sequence[Seat] | None],
    ) -> None:
        self.space, self.encoding = space, encoding
        self._goals, self._caps, self._found, self._guide = goals, caps, found, guide
        self._roominess = 1
        self._followed: Sequence[Seat] | None = None
        self.dive = self._load()

    def restart(self) -> None:
        self.dive.descent.state, self.dive.descent.visited = FRESH, 0

    def explore(self, cutoff: int, budget: int) -> int:
        if self.encoding.network.is_refuted:
            self.dive.descent.state = EXHAUSTED
            return 1
        self.make_room()
        self.follow_guide()
        self.dive.descent.cutoff = cutoff
        return self.run(descend, cutoff, budget)

    def run(self, kernel: Callable[..., int], cutoff: int, *arguments: object) -> int:
        """The kernel takes the dive and the arguments. A schedule below the cutoff is passed on."""
        dive, solutions = self.dive, self.dive.solutions
        work = self.space.run(kernel, dive, *arguments)
        if dive.solutions > solutions and dive.solution_value < cutoff:
            self._found(seats_from(self.encoding, dive.solution[:]), dive.solution_value)
        return work

    def make_room(self) -> bool:
        """Start anew with a longer trail, if this one was too short."""
        if not self.dive.is_cramped or self._roominess >= _MOST_ROOMINESS:
            return False
        self._roominess *= 4
        self.dive = self._load()
        return True

    @property
    def is_exhausted(self) -> bool:
        return self.dive.descent.state == EXHAUSTED

    @property
    def nodes(self) -> int:
        return self.dive.descent.visited

    def follow_guide(self) -> None:
        if (seats := self._guide()) is not None and seats is not self._followed:
            set_guides(self.space, self.encoding, self.dive.solver.branching, seats)
            self._followed = seats

    def _load(self) -> Dive:
        seats, self._followed = self._guide(), None
        span = max(seat.end for seat in seats) if seats else self.encoding.horizon
        return load_dive(self.space, self.encoding, self._goals, self._caps, span, self._roominess)
