"""The working of a one-machine rule, as a table for the page and as parts of sentences."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from py_solvers.model.numbers import json_number
from py_solvers.model.objectives import Cost
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, time_plan
from py_solvers.rules.working import MOST_ROWS, table_details


def user_weight(shop: Shop, weight: int) -> Fraction:
    return weight * shop.objective.unit / Fraction(shop.tick)


def cost_table(shop: Shop, title: str, order: Sequence[int]) -> Callable[[], dict[str, Any]]:
    """Details with a row per job: the fields that count, when it ends, and what that costs."""

    def details() -> dict[str, Any]:
        if shop.n > MOST_ROWS:
            return {}
        columns = _columns(shop, time_plan(shop, Plan(order)).completions)
        rows = [[values[job] for _, values in columns] for job in order]
        labels = [label for label, _ in columns]
        return table_details(title, labels, rows)

    return details


def _columns(shop: Shop, ends: Sequence[int]) -> list[tuple[str, Sequence[str | float]]]:
    objective = shop.objective
    labels = ["Time"] if shop.m == 1 else shop.machine_names
    columns: list[tuple[str, Sequence[str | float]]] = [("Job", shop.job_names)]
    columns += zip(labels, map(shop.json_times, shop.columns), strict=True)
    if shop.has_releases:
        columns.append(("Release", shop.json_times(shop.release)))
    if len(set(objective.weight)) > 1:
        weights = [json_number(user_weight(shop, weight)) for weight in objective.weight]
        columns.append(("Weight", weights))
    if objective.cost is not Cost.COMPLETION:
        dates = ["" if due is None else json_number(shop.time(due)) for due in objective.due]
        columns.append(("Due", dates))
    columns.append(("End", shop.json_times(ends)))
    if not objective.is_spread:
        label = {Cost.LATE: "Late", Cost.LATENESS: "Lateness"}.get(objective.cost, "Cost")
        costs = map(objective.job_cost, range(shop.n), ends)
        shown = ["" if cost is None else json_number(cost * objective.unit) for cost in costs]
        columns.append((label, shown))
    return columns
