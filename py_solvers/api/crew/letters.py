"""What passes between the leading search and its helpers. Every letter gets one reply.

Letters are pickled. They travel only between processes that the user's own call has started.
"""

import pickle
from dataclasses import dataclass, replace
from math import inf
from typing import Any

from py_solvers.model.errors import InputError
from py_solvers.model.instance import Instance
from py_solvers.model.timing import Plan
from py_solvers.search.sharing import Errand, News


@dataclass(frozen=True)
class Brief:
    """Begins a search. The instance is sealed, so that one copy serves all helpers."""

    instance: bytes
    seed: int
    method: str | None
    start: Plan | None
    variant: int


@dataclass(frozen=True)
class Request:
    """Take the news, and do the errand; or else go on for so many more seconds, or until so much
    work in all. `spent` is the share of the limit that has passed by then, if there is one."""

    news: News
    seconds: float = inf
    work: float = inf
    spent: float | None = None
    errand: Errand | None = None


@dataclass(frozen=True)
class Report:
    news: News
    has_ended: bool
    outcome: object = None  # of the errand


@dataclass(frozen=True)
class Case:
    """A whole solve, of one file among many."""

    instance: Instance
    options: tuple[float | None, int, str | None, int | None]  # the first four of `Run`


@dataclass(frozen=True)
class Failure:
    cause: str
    is_refusal: bool = False  # the input is at fault

    @classmethod
    def of(cls, error: Exception) -> "Failure":
        if isinstance(error, InputError):
            return cls(str(error), is_refusal=True)
        return cls(f"{type(error).__name__}: {error}")


def seal(content: object) -> bytes:
    return pickle.dumps(content, pickle.HIGHEST_PROTOCOL)


def unseal(letter: bytes) -> Any:
    return pickle.loads(letter)


def sealed_plan(news: News) -> News:
    """Most plans that arrive are beaten before anyone looks at them, and are never opened."""
    return replace(news, plan=seal(news.plan)) if news.finder else news


def opened_plan(news: News) -> News:
    return replace(news, plan=unseal(news.plan)) if news.finder else news


def without_plan(news: News) -> News:
    return replace(news, plan=None, finder=None)
