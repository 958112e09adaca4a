"""The run that the caller drives. It searches like any other, and keeps its helpers in step."""

import time
from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING, Self

from py_solvers.api.arrays import InstanceLike
from py_solvers.api.catalogue import AnyMethod, Subject
from py_solvers.api.crew.footprint import Footprint
from py_solvers.api.crew.links import Hiring
from py_solvers.api.result import Result
from py_solvers.api.run import DEFAULT_TIME_LIMIT, Run
from py_solvers.grouping.method import Standing
from py_solvers.model.shop import Shop
from py_solvers.search.method import Method, Progress, Settings
from py_solvers.search.sharing import Post

if TYPE_CHECKING:
    from py_solvers.api.crew.members import Crew
    from py_solvers.api.crew.pacing import Pace

_NAP_SECONDS = 0.002
_GRACE_SECONDS = 0.05  # for the last reports
_FEWEST_JOBS_FOR_EAGERNESS = 15
_WORK_ALONE = 1_000_000
# A first solve may spend its first second on imports and compiling, however small it is.
_LEAST_WORK_PER_SECOND = 30_000_000


class LeadingRun(Run):
    """Close it, or use it in a `with`, to end its helpers."""

    def __init__(
        self,
        hiring: Hiring,
        instance: InstanceLike,
        time_limit: float | None = DEFAULT_TIME_LIMIT,
        seed: int = 0,
        method: str | None = None,
        work_limit: int | None = None,
        start: object = None,
    ) -> None:
        self._hiring, self._asked_for = hiring, method
        self._post, self._may_hire = Post(), True
        self._crew: Crew | None = None
        self._pace: Pace | None = None
        self._resumed_at = 0.0
        self._is_rested = False  # the limit was met, and the last reports are in
        self.footprint = Footprint()
        options = time_limit, seed, method, work_limit, self.footprint.new_workspace, start
        try:
            super().__init__(instance, *options, self._post)
        except BaseException:
            self.close()
            raise
        self._opening_seconds = self.seconds

    def _start(self, witness: object, settings: Settings) -> Iterator[Progress | Standing]:
        """Workers that were asked for start while this search is still setting itself up."""
        hiring = self._hiring
        has_time = hiring.start_seconds < self._time_limit and self._work_limit == inf
        if hiring.is_eager and has_time and _is_long_search(self._subject, self._method):
            self._hire()
        return super()._start(witness, settings)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def searches(self) -> int:
        """How many are at work, with this one."""
        members = self._crew.members if self._crew else ()
        return 1 + sum(member.has_begun for member in members)

    def step(self) -> bool:
        if self._is_rested or self.has_ended:
            return False
        if self._may_hire and self._needs_help():
            self._hire()
        if self._pace is None and self._crew and self._crew.members:
            self._set_pace(self._crew)
        if self._pace is None:
            return super().step()
        if self.seconds >= self._time_limit or self._progress.work >= self._work_limit:
            return self._wait() if self._awaits_reports(self._pace) else self._rest()
        seconds, limit = self.seconds - self._resumed_at, self._time_limit - self._resumed_at
        if not self._pace.tend(self._progress.work, seconds, limit):
            return self._wait()
        goes_on = self._take_turn()
        if not goes_on or self.status == "infeasible":
            self.close()
        return goes_on

    def resume(self, seconds: float | None) -> None:
        super().resume(seconds)
        self._resumed_at, self._is_rested = self.seconds, False

    def stop(self) -> None:
        """End the helpers, but keep what they have reported. A later step hires others."""
        self._take_last_reports()
        self.close()

    def close(self) -> None:
        if self._crew:
            self._crew.close()
        self._pace, self._may_hire = None, True
        self._post.searches, self._post.spent = 1, None

    def result(self) -> Result:
        result = super().result()
        sentences = self._crew.sentences() if self._crew else []
        return replace(result, explanation=[*result.explanation, *sentences])

    def _needs_help(self) -> bool:
        if not self._post.wants_help or self.is_settled or self.status == "infeasible":
            return False
        if self._work_limit < inf:
            return _WORK_ALONE <= self._progress.work < self._work_limit
        if self._progress.work < _LEAST_WORK_PER_SECOND * self._hiring.delay:
            return False
        lead_time = self._hiring.start_seconds + self._opening_seconds
        return self._hiring.delay <= self.seconds < self._time_limit - lead_time

    def _hire(self) -> None:
        """Most solves never come here, and do not pay for the imports."""
        self._may_hire = False
        if count := self._hiring.count(self.footprint.bytes_for(self._subject)):
            from py_solvers.api.crew import members

            self._crew = crew = self._crew or members.Crew()
            crew.hire(self._hiring, count, self._subject, self._settings, self._asked_for)

    def _set_pace(self, crew: "Crew") -> None:
        from py_solvers.api.crew.pacing import pace_for

        if not self._post.sharer:
            crew.close()
            return
        closing = self.closing_seconds
        self._pace = pace_for(crew, self._subject, self._post, closing, self._work_limit)
        # The last reports have to arrive, and the best of them is checked.
        self._time_limit -= min(closing, max(0, self._time_limit - self.seconds) / 4)

    def _awaits_reports(self, pace: "Pace") -> bool:
        grace = _GRACE_SECONDS + self.closing_seconds / 2
        return self.seconds < self._time_limit + grace and pace.is_owed()

    def _wait(self) -> bool:
        time.sleep(_NAP_SECONDS)
        self.seconds = time.perf_counter() - self._began
        return True

    def _rest(self) -> bool:
        self._take_last_reports()
        self._is_rested = True
        return False

    def _take_last_reports(self) -> None:
        if self._pace and not self.has_ended:
            self._pace.admit(is_last=True)
            while self._post.inbox and self._take_turn():
                pass


def _is_long_search(subject: Subject, method: AnyMethod) -> bool:
    """As far as can be told before it begins."""
    is_large = isinstance(subject, Shop) and subject.n >= _FEWEST_JOBS_FOR_EAGERNESS
    return is_large and method.automatic and isinstance(method, Method) and method.is_seeded
