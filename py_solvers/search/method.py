"""What every method is: a name, a test of whether it applies, and a run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, plan_value
from py_solvers.search.sharing import Post
from py_solvers.wasm import Workspace, compiled_workspace

Witness = TypeVar("Witness")


@dataclass(frozen=True)
class Inapplicable:
    """The condition that fails, as a clause that could follow "because"."""

    reason: str


@dataclass(frozen=True)
class Settings:
    seed: int = 0
    new_workspace: Callable[[], Workspace | None] = compiled_workspace
    start: Plan | None = None  # the user's own, for a search to begin from
    # Runs the best method on another shop: a rounded or a relaxed copy of this one.
    solve: "Callable[[Shop, Settings], Iterator[Progress]] | None" = None
    post: Post | None = None  # to searches of the same shop that run beside this one


@dataclass(frozen=True)
class Progress:
    """The best plan so far and a true lower bound, in the objective's whole units."""

    plan: Plan
    value: int
    bound: int
    explain: Callable[[], list[str]]
    work: int = 0  # steps of inner loops so far, the same on every host
    method: str | None = None  # where one part of a combined method deserves the credit
    details: Callable[[], dict[str, Any]] = dict  # the method's working as JSON, for drawing
    found_by: str = ""  # a search's words for whatever found the plan
    bound_reason: str = ""
    overflows: bool = False  # the numbers are too large for compiled code
    then: Sequence[tuple[int, int]] = ()  # the value and the bound of each further objective
    # "unknown" or "infeasible" if there is no plan. The value then means nothing.
    no_plan: str | None = None
    conflict: Sequence[int] = ()  # jobs that have no schedule together


@dataclass(frozen=True)
class Method(Generic[Witness]):
    """`check` returns what `run` needs to know, or why the method does not apply.

    `run` yields a first plan at once, and then again after every few milliseconds of work. It ends
    when it has a proof or nothing more to try.
    """

    name: str
    summary: str
    source: str
    check: Callable[[Shop], Witness | Inapplicable]
    run: Callable[[Shop, Witness, Settings], Iterator[Progress]]
    automatic: bool = True
    is_seeded: bool = False  # it is sure to be a search, which another seed can help


def proven(
    shop: Shop, plan: Plan, explanation: list[str], details: Callable[[], dict[str, Any]] = dict
) -> Progress:
    """The outcome of an exact rule."""
    value = plan_value(shop, plan)
    return Progress(plan, value, value, lambda: explanation, details=details)
