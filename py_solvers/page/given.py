"""A solution that comes from outside the solver: from a link, saved work or the user's hand."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from py_solvers.api.catalogue import Subject
from py_solvers.api.evaluate import given_progress
from py_solvers.api.orders import orders_in, plan_from_names
from py_solvers.api.outcome import checked
from py_solvers.checker import check_batches, check_groups
from py_solvers.grouping.method import Partition, Split, Standing
from py_solvers.model.errors import CheckError, InputError
from py_solvers.model.instance import BatchInstance, ClusterInstance
from py_solvers.model.numbers import number_text, rounded_down
from py_solvers.model.result import Result
from py_solvers.model.shop import Shop
from py_solvers.search.method import Progress

Orders = dict[str, Any]
SHOP_FIELDS = {"sequence", "machine_orders", "job_orders", "schedule"}


def orders_of(result: Result) -> Orders:
    """What `Given` needs to rebuild the result's solution."""
    if result.groups is not None:
        return {"groups": result.groups}
    if result.batches is not None:
        return {"batches": result.batches, "rounds": result.rounds}
    return orders_in(result)


class Given:
    """Timed and checked. Raises `InputError` for orders that do not fit the subject."""

    def __init__(self, subject: Subject, orders: object, origin: str) -> None:
        self._subject = subject
        self._origin = origin  # a sentence on where it came from
        if not isinstance(orders, dict):
            raise InputError("They hold no orders.")
        try:
            self.progress = _timed(subject, orders)
        except CheckError as error:
            raise InputError(str(error)) from None
        self.orders = orders_of(checked(subject, self.progress, "given", 0))

    def result(self, rival: Progress | Standing, seconds: float) -> Result:
        """With the bound of `rival`, the solver's own best."""
        changes: dict[str, Any] = {"bound": rival.bound, "explain": lambda: self._explain(rival)}
        return checked(self._subject, replace(self.progress, **changes), "given", seconds)

    def _explain(self, rival: Progress | Standing) -> list[str]:
        value = self.progress.value
        opening = f"{self._origin} Worked out and checked, it scores {self._text(value)}."
        if value == rival.value:
            return [
                opening,
                "The solver's own solution ties with it, as follows.",
                *rival.explain(),
            ]
        relation = "better" if rival.value < value else "worse"
        verdict = f"It also proved that no value is below {self._text(rival.bound)}"
        return [
            opening,
            f"The solver's own best, {self._text(rival.value)}, is {relation}.",
            f"{verdict}, so this solution is optimal." if rival.bound == value else f"{verdict}.",
        ]

    def _text(self, value: int | Fraction) -> str:
        if isinstance(self._subject, Shop):
            return self._subject.value_text(int(value))
        return number_text(rounded_down(Fraction(value)))


def _timed(subject: Subject, orders: Orders) -> Progress | Standing:
    """Its bound is a stand-in, which `Given.result` replaces."""
    if isinstance(subject, ClusterInstance):
        return _grouped(subject, orders.get("groups"))
    if isinstance(subject, BatchInstance):
        return _split(subject, orders.get("batches"), orders.get("rounds"))
    plan = plan_from_names(subject, **{key: orders[key] for key in SHOP_FIELDS & set(orders)})
    progress = given_progress(subject, plan)
    return replace(progress, bound=progress.value - 1)


def _grouped(instance: ClusterInstance, groups: Any) -> Standing:
    if not _is_table(groups, str):
        raise InputError("The groups must be lists of item names.")
    value = check_groups(instance, groups)
    labels = {item: label for label, group in enumerate(groups) for item in group}
    return Standing(Partition([labels[item] for item in instance.items]), value, Fraction(0), list)


def _split(instance: BatchInstance, batches: Any, rounds: Any) -> Standing:
    if not (_is_table([batches], int) and _is_table(rounds, int)):
        raise InputError("The batches and the rounds must be lists of whole numbers.")
    value = check_batches(instance, batches, rounds)
    return Standing(Split(batches, rounds), value, Fraction(0), list)


def _is_table(rows: object, kind: type) -> bool:
    return isinstance(rows, list) and all(
        isinstance(row, list) and all(type(cell) is kind for cell in row) for row in rows
    )
