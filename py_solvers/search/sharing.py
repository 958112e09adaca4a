"""What searches that run side by side tell each other, and how each learns its part."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

if TYPE_CHECKING:
    from py_solvers.search.incumbent import Credit

Values = tuple[int | Fraction, ...]  # one for each objective; none where there is no plan


class Bound(NamedTuple):
    value: Any
    reason: str
    prover: "Credit | None" = None


@dataclass(frozen=True)
class News:
    """How a search stands.

    Each bound holds among the plans that have these `values` in the objectives before it.
    """

    values: Values = ()
    bounds: tuple[Bound, ...] = ()
    plan: Any = None  # left out if the reader has one as good
    finder: "Credit | None" = None


def beats(values: Values, others: Values) -> bool:
    return bool(values) and (not others or values < others)


def is_large_gain(old: int | Fraction, new: int | Fraction) -> bool:
    """More than a percent."""
    return 100 * (old - new) > max(old, -old)


class Sharer(Protocol):
    def news(self) -> News: ...

    def take(self, news: News) -> None:
        """Keep whatever is better than one's own."""


@dataclass(frozen=True)
class Errand:
    """A piece of the first search's work, which another may do in its place."""

    work: int  # about how much it takes


class Foreman(Protocol):
    """Splits the improvement of one plan into errands, whose gains add up."""

    def hand_out(self) -> Errand | None:
        """None while searches do better each on its own."""

    def carry_out(self, errand: Any) -> object:
        """In another search. Gives the outcome, or None if it has more urgent work."""

    def take_back(self, errand: Any, outcome: Any) -> None:
        """The outcome is None if the errand was not done. Raises `CheckError` for a false one."""


class Post:
    """Joins one search to others. They differ in their seeds, and the first alone proves."""

    def __init__(self, variant: int = 0) -> None:
        self.variant = variant
        self.searches = 1  # how many are at work, as far as the first knows
        self.inbox: list[News] = []
        self.latest_plan: object = None  # that has come from another search
        self.sharer: Sharer | None = None
        self.foreman: Foreman | None = None
        self.spent: float | None = None  # the share of the limit that has passed, in a crew
        self.wants_help = False  # whether another seed could lead to another plan


def claim(post: Post | None, sharer: Sharer) -> Post:
    """Only the first to ask is joined: a search on a copy of the shop has other numbers."""
    if post is None or post.sharer is not None:
        post = Post()
    post.sharer = sharer
    return post
