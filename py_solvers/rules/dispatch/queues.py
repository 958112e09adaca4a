"""The jobs that wait for a machine, in a queue for each kind of dispatch rule."""

from bisect import insort
from collections.abc import Sequence
from decimal import Context
from functools import lru_cache
from heapq import heappop, heappush
from math import inf
from typing import Protocol

from py_solvers.rules.dispatch.priorities import RANKINGS, Jobs, rising

LOOK_AHEAD = 2  # the k of apparent tardiness cost
_LOGARITHMS = Context(prec=17)  # decimal logarithms are the same on every host, unlike libm's


class Queue(Protocol):
    """The jobs that wait for a machine."""

    def __len__(self) -> int: ...
    def add(self, job: int) -> None: ...
    def take(self, now: int) -> int: ...


class RankedQueue:
    def __init__(self, ranking: Sequence[int]) -> None:
        self._ranking, self._rank = ranking, rising(ranking)
        self._heap: list[int] = []

    def __len__(self) -> int:
        return len(self._heap)

    def add(self, job: int) -> None:
        heappush(self._heap, self._rank[job])

    def take(self, now: int) -> int:
        return self._ranking[heappop(self._heap)]


@lru_cache(maxsize=4096)
def _log_ratio(weight: int, time: int) -> float:
    return float(_LOGARITHMS.divide(weight, time).ln(_LOGARITHMS)) if time else inf


class UrgencyQueue:
    """Apparent tardiness cost (Vepsalainen & Morton 1987), compared by its logarithm."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        # The job, the logarithm of its ratio, its latest start and its time.
        self._waiting: list[tuple[int, float, float, int]] = []
        self._work = 0

    def __len__(self) -> int:
        return len(self._waiting)

    def add(self, job: int) -> None:
        self.add_step(job, self._jobs.work[job], self._jobs.work[job])

    def add_step(self, job: int, time: int, remaining: int) -> None:
        """The job needs `time` here, and `remaining` in all."""
        due, weight = self._jobs.due[job], self._jobs.weight[job]
        if due is None or not weight:
            self._waiting.append((job, -inf, 0, time))
        else:
            self._waiting.append((job, _log_ratio(weight, time), float(due - remaining), time))
        self._work += time

    def take(self, now: int) -> int:
        reach = LOOK_AHEAD * self._work / len(self._waiting) or 1
        urgencies = [
            ratio - (latest - now) / reach if latest > now else ratio
            for _, ratio, latest, _ in self._waiting
        ]
        job, _, _, time = self._waiting.pop(urgencies.index(max(urgencies)))
        self._work -= time
        return job


class CriticalRatioQueue:
    """The least time to the due date per work remaining. A job with no work left goes first."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        # The job, and top, scale and bottom such that its ratio is (top − scale × now) / bottom.
        self._waiting: list[tuple[int, int, int, int]] = []
        self._undated: list[int] = []

    def __len__(self) -> int:
        return len(self._waiting) + len(self._undated)

    def add(self, job: int) -> None:
        self.add_step(job, self._jobs.work[job], self._jobs.work[job])

    def add_step(self, job: int, time: int, remaining: int) -> None:
        if (due := self._jobs.due[job]) is None:
            heappush(self._undated, job)
        else:
            top, scale = due.as_integer_ratio()
            insort(self._waiting, (job, top, scale, scale * remaining))

    def take(self, now: int) -> int:
        if not self._waiting:
            return heappop(self._undated)
        best, least, per = 0, 1, 0
        for place, (_, top, scale, bottom) in enumerate(self._waiting):
            if not bottom:
                return self._waiting.pop(place)[0]
            if (top - scale * now) * per < least * bottom:
                best, least, per = place, top - scale * now, bottom
        return self._waiting.pop(best)[0]


# The rules whose preference changes as time passes, so that each choice looks at all that wait.
CHANGING: dict[str, type[UrgencyQueue | CriticalRatioQueue]] = {
    "atc": UrgencyQueue,
    "critical_ratio": CriticalRatioQueue,
}


def new_queue(rule: str, jobs: Jobs) -> Queue:
    return CHANGING[rule](jobs) if rule in CHANGING else RankedQueue(RANKINGS[rule](jobs))
