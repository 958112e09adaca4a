"""Workers that take turns, measured in work, so that a search never depends on the clock."""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol

from py_solvers.search.sharing import News, Post

_SHORTEST_TURN = 2_000
_LONGEST_TURN = 1_500_000
# A worker is stale once it has done this many times the work that led to its last success.
_STALE_FACTOR = 4
_GRACE = 5_000_000


class Tally(Protocol):
    work: int
    successes: int
    post: Post

    def take(self, news: News) -> None: ...


def turn_after(work: int, longest: int = _LONGEST_TURN) -> int:
    return min(longest, max(_SHORTEST_TURN, work // 4))


def take_turns(
    tally: Tally, workers: Iterable["Worker"], is_open: Callable[[], bool]
) -> Iterator[None]:
    """Yields after each turn, which goes to the worker that is furthest behind its share."""
    post = tally.post
    active = [each for each in workers if not (post.variant and isinstance(each, LoneWorker))]
    while active and is_open():
        post.wants_help = not all(isinstance(each, LoneWorker) for each in active)
        if post.inbox:
            while post.inbox:
                tally.take(news := post.inbox.pop(0))
                post.latest_plan = news.plan or post.latest_plan
        else:
            worker = min(active, key=lambda each: each.charged)
            if not worker.take_turn(tally):
                active.remove(worker)
        yield


class Worker:
    """A generator that yields the work done in each turn, and its share of all the work.

    The share may be a function, for a worker whose prospects change. It counts for a quarter while
    the worker is stale.
    """

    def __init__(self, turns: Iterator[int], share: int | Callable[[], int] = 1) -> None:
        self._turns = turns
        self._share = share
        self._work = 0
        self._work_at_success = 0
        self.charged = 0
        self.has_finished = False

    def take_turn(self, search: Tally) -> bool:
        """False once the worker has finished."""
        successes = search.successes
        work = next(self._turns, None)
        if work is None:
            self.has_finished = True
            return False
        self._work += work
        search.work += work
        if search.successes > successes:
            self._work_at_success = self._work
        is_stale = self._work > _STALE_FACTOR * self._work_at_success + _GRACE
        self.charged += 1 + work * (4 if is_stale else 1) // self._share_in(search)
        return True

    def _share_in(self, _: Tally) -> int:
        return self._share if isinstance(self._share, int) else self._share()


class LoneWorker(Worker):
    """One that would do the same whatever the seed, as a proof or a bound does.

    Of searches that run side by side, only the first has it, and gives it the others' time too.
    """

    def _share_in(self, search: Tally) -> int:
        return super()._share_in(search) * (2 * search.post.searches - 1)
