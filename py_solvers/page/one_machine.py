"""The table in which operations-management courses compare the rules for one machine."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from math import floor

from py_solvers.api.solve import solve
from py_solvers.model.errors import InputError
from py_solvers.model.instance import Instance, ShopInstance
from py_solvers.model.numbers import as_printed
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.result import Result
from py_solvers.model.titles import title_of
from py_solvers.page.answers import Answer

_MOST_JOBS = 200
_RULES = ("fifo", "spt", "edd", "lpt", "slack", "critical_ratio")
_DUE_DATE_RULES = ("edd", "slack", "critical_ratio")
_AIMS = {
    "total_completion": "least mean flow time",
    "total_tardiness": "least mean tardiness",
    "late_jobs": "fewest late jobs",
}
# The heading and the meaning of each measure, and whether it needs due dates.
_MEASURES = (
    ("Mean flow time", "A job's flow time runs from its release, or from 0, to its end.", False),
    ("Mean lateness", "Lateness is end − due date, so it is negative for an early job.", True),
    ("Mean tardiness", "Tardiness is the same, but 0 for an early job.", True),
    ("Late jobs", "", True),
    ("Mean jobs in system", "Jobs in the system is total flow time / makespan.", False),
    ("Utilisation", "Utilisation is total work / total flow time, as textbooks have it.", False),
)


def rules_compared(instance: Instance) -> Answer:
    """A row per rule, and the objectives whose optima belong beside them."""
    shop = _one_machine(instance)
    is_dated = _has_due_dates(shop)
    rules = (rule for rule in _RULES if is_dated or rule not in _DUE_DATE_RULES)
    measures = [measure for measure in _MEASURES if is_dated or not measure[2]]
    aims = _AIMS if is_dated else ["total_completion"]
    return {
        "columns": [heading for heading, _, _ in measures],
        "legend": " ".join(meaning for _, meaning, _ in measures if meaning),
        "rows": [_row(shop, solve(shop, method=rule), title_of(rule)) for rule in rules],
        "objectives": list(dict.fromkeys([*aims, shop.objective])),
    }


def optimum_compared(instance: Instance, objective: str, seconds: float) -> Answer:
    shop = _one_machine(instance)
    result = solve(replace(shop, objective=objective), time_limit=seconds)
    aim = _AIMS.get(objective) or f"least {OBJECTIVES[objective].title.lower()}"
    kind = "Optimum" if result.status == "optimal" else "Best found"
    return {"row": _row(shop, result, f"{kind}: {aim}")}


def _one_machine(instance: Instance) -> ShopInstance:
    if not isinstance(instance, ShopInstance) or [m.count for m in instance.machines] != [1]:
        raise InputError("This comparison is for one machine.")
    if len(instance.jobs) > _MOST_JOBS:
        raise InputError(f"The rules are set side by side for at most {_MOST_JOBS} jobs.")
    return instance


def _has_due_dates(shop: ShopInstance) -> bool:
    return any(job.due is not None for job in shop.jobs)


def _row(shop: ShopInstance, result: Result, title: str) -> Answer:
    """`ranks` are least for the best cell of a column."""
    assert result.measures
    spans = {row.job: (_exact(row.start), _exact(row.end)) for row in result.schedule or []}
    work = sum(end - start for start, end in spans.values())
    makespan = _exact(result.measures["makespan"])
    flow = sum((spans[job.name][1] - Fraction(job.release) for job in shop.jobs), Fraction())
    figures = [flow / len(spans)]
    if lateness := [spans[j.name][1] - Fraction(j.due) for j in shop.jobs if j.due is not None]:
        tardiness = (max(each, Fraction()) for each in lateness)
        figures += [_mean(lateness), _mean(tardiness), Fraction(len(result.measures["late_jobs"]))]
    figures.append(flow / (makespan or 1))
    utilisation = work / flow if flow else Fraction(1)
    return {
        "title": title,
        "order": result.sequence,
        "cells": [*map(_rounded, figures), f"{_rounded(100 * utilisation, 1)}%"],
        "ranks": [*map(float, figures), -float(utilisation)],
    }


def _exact(time: float) -> Fraction:
    return Fraction(as_printed(time))


def _mean(numbers: Iterable[Fraction]) -> Fraction:
    listed = list(numbers)
    return sum(listed, Fraction()) / len(listed)


def _rounded(number: Fraction, places: int = 2) -> str:
    """Halves go away from 0, as they do by hand.

    >>> _rounded(Fraction(1, 8)), _rounded(Fraction(-77, 5)), _rounded(Fraction(-1, 999))
    ('0.13', '−15.4', '0')
    """
    whole, rest = divmod(floor(abs(number) * 10**places + Fraction(1, 2)), 10**places)
    text = f"{whole}.{rest:0{places}}".rstrip("0").removesuffix(".")
    return f"−{text}" if number < 0 and text != "0" else text
