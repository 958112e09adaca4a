"""How a search stands, in the user's own numbers."""

from decimal import ROUND_FLOOR
from fractions import Fraction
from math import inf

from py_solvers.grouping.method import Standing
from py_solvers.model.errors import CheckError
from py_solvers.model.numbers import finite_decimal, json_number, rounded_down
from py_solvers.model.ratio import Ratio, RoundedRatio
from py_solvers.model.result import Further
from py_solvers.model.shop import Shop
from py_solvers.search.method import Progress

Shown = int | float


def status_of(progress: Progress | Standing) -> str:
    """Of the first objective: a search may go on for those of `then`."""
    if isinstance(progress, Progress) and progress.no_plan:
        return progress.no_plan
    return "optimal" if progress.bound == progress.value else "feasible"


def has_plan(progress: Progress | Standing) -> bool:
    return not (isinstance(progress, Progress) and progress.no_plan)


def is_settled(progress: Progress | Standing) -> bool:
    """Whether every objective is proven, or that there is no schedule."""
    status = status_of(progress)
    if status == "optimal" and isinstance(progress, Progress):
        return all(value == bound for value, bound in progress.then)
    return status in ("optimal", "infeasible")


def rank(progress: Progress | Standing) -> tuple[float | Fraction, ...]:
    """The better of two solutions has the lower rank."""
    if isinstance(progress, Standing):
        return (progress.value,)
    return (inf,) if progress.no_plan else (progress.value, *(value for value, _ in progress.then))


def shown_numbers(value: Fraction, bound: Fraction) -> tuple[Shown, Shown]:
    """The value and the bound as a result gives them. Rounding never lifts a bound."""
    shown = json_number(value)
    if bound == value:
        return shown, shown
    if isinstance(bound, Ratio) and finite_decimal(bound) is None:
        return shown, RoundedRatio(bound, ROUND_FLOOR)
    return shown, min(json_number(rounded_down(bound)), shown)


def numbers_of(progress: Progress | Standing, unit: Fraction) -> tuple[Shown | None, Shown | None]:
    """Without a schedule there is no value, and nothing for a bound to speak of."""
    if not has_plan(progress):
        return None, None
    return shown_numbers(progress.value * unit, progress.bound * unit)


def further_objectives(shop: Shop, progress: Progress) -> list[Further]:
    """A better value for an earlier objective may cost a later one, so proofs go in turn."""
    listed, is_proven = [], progress.value == progress.bound
    for objective, (value, bound) in zip(shop.objectives[1:], progress.then, strict=True):
        is_proven = is_proven and value == bound
        shown = shown_numbers(value * objective.unit, bound * objective.unit)
        status = "optimal" if is_proven else "feasible"
        listed.append(
            Further(objective=objective.name, status=status, value=shown[0], bound=shown[1])
        )
    return listed


def confirm(value: Fraction, bound: Fraction, checked_value: Fraction) -> None:
    if checked_value != value:
        raise CheckError(f"The method reports {value}, but the value is {checked_value}.")
    if bound > value:
        raise CheckError(f"The bound {bound} is above the value {value}.")
