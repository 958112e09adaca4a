"""Many solves, each by one search, spread over the helpers."""

import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress

from py_solvers.api.crew.desk import Solved
from py_solvers.api.crew.footprint import Footprint
from py_solvers.api.crew.letters import Case, Failure, seal, unseal
from py_solvers.api.crew.links import Hiring, Link, LostError
from py_solvers.api.run import Run
from py_solvers.model.errors import InputError

_NAP_SECONDS = 0.01


class Study:
    """Each of `cases` reads its instance when its turn comes, and may raise `InputError`."""

    def __init__(self, hiring: Hiring, cases: Sequence[Callable[[], Case]]) -> None:
        self.outcomes: list[Solved | Failure | None] = [None] * len(cases)
        self._hiring, self._cases = hiring, cases
        self._waiting = deque(range(len(cases)))
        self._sent: dict[Link, int] = {}
        self._retried: set[int] = set()
        self._own: tuple[int, Run] | None = None
        self._footprint = Footprint()
        self._hire_at: float | None = time.perf_counter() + hiring.delay

    def advance(self) -> bool:
        """Work for one slice. False once every case has its outcome."""
        began = time.perf_counter()
        self._tend()
        if self._own:
            self._own[1].excuse(time.perf_counter() - began)
        # Beside a cluster this computer solves nothing, so that all cases meet the same hardware.
        elif not (self._hiring.is_remote and self._sent):
            self._begin_own()
        if self._own:
            self._advance_own(*self._own)
        elif self._sent:
            time.sleep(_NAP_SECONDS)
        return bool(self._waiting or self._sent or self._own)

    def close(self) -> None:
        while self._sent:
            self._sent.popitem()[0].close()

    def _tend(self) -> None:
        if self._hire_at is not None and self._waiting:
            if self._hiring.is_remote:
                self._hire(0)
            elif self._own and time.perf_counter() >= self._hire_at:
                self._hire(self._footprint.bytes_for(self._own[1].subject))
        for link, index in list(self._sent.items()):
            try:
                if (reply := link.receive()) is not None:
                    self.outcomes[index] = unseal(reply)
                    self._employ(link, self._next_case())
            except LostError as error:
                self._employ(link, None)
                self._retry(index, error)

    def _hire(self, search_bytes: int) -> None:
        self._hire_at = None
        for _ in range(min(self._hiring.count(search_bytes), len(self._waiting))):
            with suppress(LostError):
                self._employ(self._hiring.open_link(), self._next_case())

    def _employ(self, link: Link, task: tuple[int, Case] | None) -> None:
        if task:
            self._sent[link] = task[0]
            link.send(seal(task[1]))
        else:
            self._sent.pop(link, None)
            link.close()

    def _retry(self, index: int, error: LostError) -> None:
        if index in self._retried:
            self.outcomes[index] = Failure(f"Two workers were lost on it: {error}.")
        else:
            self._retried.add(index)
            self._waiting.append(index)

    def _next_case(self) -> tuple[int, Case] | None:
        while self._waiting:
            index = self._waiting.popleft()
            try:
                return index, self._cases[index]()
            except InputError as error:
                self.outcomes[index] = Failure.of(error)
        return None

    def _begin_own(self) -> None:
        if task := self._next_case():
            index, case = task
            try:
                run = Run(case.instance, *case.options, self._footprint.new_workspace)
                self._own = index, run
            except Exception as error:
                self.outcomes[index] = Failure.of(error)

    def _advance_own(self, index: int, run: Run) -> None:
        try:
            if run.advance():
                return
            self.outcomes[index] = Solved.of(run.result())
        except Exception as error:
            self.outcomes[index] = Failure.of(error)
        self._own = None
