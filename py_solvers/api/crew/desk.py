"""A helper: answers letters, wherever it runs."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter

from py_solvers.api.crew import letters
from py_solvers.api.crew.letters import Brief, Case, Failure, Report, Request, seal, unseal
from py_solvers.api.result import Result
from py_solvers.api.run import Run
from py_solvers.search.sharing import News, Post, Values, beats

# Far from the small offsets that workers add, and from the seeds that a user would try next.
_SEED_STRIDE = 1_000_003


@dataclass(frozen=True)
class Solved:
    """What a table of results needs of one."""

    status: str
    value: int | float | None
    bound: int | float | None
    notation: str
    method: str
    seconds: float
    json: str

    @classmethod
    def of(cls, result: Result) -> "Solved":
        shown = result.status, result.value, result.bound, result.notation, result.method
        return cls(*shown, result.seconds, result.to_json())


class Desk:
    def __init__(self, is_wanted: Callable[[], bool] = lambda: True) -> None:
        self._is_wanted = is_wanted
        self._search: _Helping | None = None

    def answer(self, letter: bytes) -> bytes:
        try:
            return seal(self._answer(unseal(letter)))
        except Exception as error:
            self._search = None
            return seal(Failure.of(error))

    def _answer(self, letter: Brief | Request | Case) -> Report | Solved:
        if isinstance(letter, Request):
            assert self._search, "a search begins with a brief"
            return self._search.go_on(letter)
        self._search = None  # frees its memory for the next
        if isinstance(letter, Brief):
            self._search = _Helping(letter)
            return Report(News(), has_ended=False)
        run = Run(letter.instance, *letter.options)
        while run.advance() and self._is_wanted():
            pass
        return Solved.of(run.result())


class _Helping:
    def __init__(self, brief: Brief) -> None:
        self._post = Post(brief.variant)
        seed, instance = brief.seed + _SEED_STRIDE * brief.variant, unseal(brief.instance)
        self._run = _BareRun(instance, None, seed, brief.method, start=brief.start, post=self._post)
        self._known: Values = ()  # the best that the leader has, or has been sent

    def go_on(self, request: Request) -> Report:
        run, post, end = self._run, self._post, perf_counter() + request.seconds
        if post.sharer is None:
            return Report(News(), has_ended=True)
        told = request.news
        if beats(told.values, self._known):
            self._known = told.values
        is_better = beats(told.values, post.sharer.news().values)
        post.inbox.append(letters.opened_plan(told) if is_better else letters.without_plan(told))
        post.spent, outcome = request.spent, None
        if request.errand and post.foreman:
            outcome = post.foreman.carry_out(request.errand)
        while outcome is None and run.step():
            if run.progress.work >= request.work or perf_counter() >= end:
                break
        news = post.sharer.news()
        if not beats(news.values, self._known):
            return Report(letters.without_plan(news), run.has_ended, outcome)
        self._known = news.values
        return Report(letters.sealed_plan(news), run.has_ended, outcome)


class _BareRun(Run):
    def _contain(self, failure: Exception) -> None:
        """The leader has a plan of its own, and must not trust a search that has failed."""
        raise failure
