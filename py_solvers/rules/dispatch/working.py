"""What a dispatch rule looked at, as a table with a row per job in the order chosen."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from py_solvers.model.numbers import json_number
from py_solvers.model.ratio import as_fraction
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, time_plan
from py_solvers.rules.dispatch.priorities import Jobs
from py_solvers.rules.working import MOST_ROWS, table_details

Cell = str | float


def choices_table(
    shop: Shop, rule: str, jobs: Jobs, order: Sequence[int]
) -> Callable[[], dict[str, Any]]:
    def details() -> dict[str, Any]:
        if shop.n > MOST_ROWS:
            return {}
        columns = _columns(shop, rule, jobs, order)
        rows = [[cells[job] for cells in columns.values()] for job in order]
        return table_details("The rule's order", columns, rows)

    return details


def _columns(shop: Shop, rule: str, jobs: Jobs, order: Sequence[int]) -> dict[str, Sequence[Cell]]:
    def times(ticks: Sequence[int | Fraction | None]) -> list[Cell]:
        return [
            "" if each is None else json_number(each * as_fraction(shop.tick)) for each in ticks
        ]

    chosen_at, now = [0] * shop.n, 0
    for job in order:
        chosen_at[job] = max(now, shop.release[job])
        now = chosen_at[job] + shop.columns[0][job]
    left = [None if due is None else due - at for due, at in zip(jobs.due, chosen_at, strict=True)]
    pairs = list(zip(left, jobs.work, strict=True))
    columns: dict[str, Sequence[Cell]] = {"Job": shop.job_names}
    columns["Time" if shop.m == 1 else "Total time"] = times(jobs.work)
    if shop.has_releases:
        columns["Release"] = times(shop.release)
    if rule in ("wspt", "atc"):
        columns["Weight"] = [json_number(job.weight) for job in shop.instance.jobs]
    if any(due is not None for due in jobs.due):
        columns["Due"] = times(jobs.due)
    columns["Chosen at"] = times(chosen_at)
    if rule == "slack":
        columns["Slack then"] = times([None if to is None else to - work for to, work in pairs])
    if rule == "critical_ratio":
        columns["Ratio then"] = [
            json_number(round(Fraction(to, work), 2)) if work and to is not None else ""
            for to, work in pairs
        ]
    columns["End"] = times(time_plan(shop, Plan(order)).completions)
    return columns
