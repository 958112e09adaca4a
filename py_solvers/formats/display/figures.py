"""A result's figures, as the terminal, the chart and the page all show them."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import Any, NamedTuple

from py_solvers.formats.display.clock import clock_text, due_text, duration_text
from py_solvers.model.calendar import Calendar
from py_solvers.model.instance import ShopInstance
from py_solvers.model.measures import Measures
from py_solvers.model.numbers import (
    EXACT,
    Exact,
    Number,
    as_printed,
    exact_difference,
    json_number,
    number_text,
)
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.ratio import RoundedRatio, as_fraction
from py_solvers.model.result import Result, is_plain, occupancy_in
from py_solvers.model.shop import Shop

_ROUNDING_NOISE = 1e-4  # seconds
_LEAST_SHARE = 0.001

_UseRow = tuple[str, str, str, str]


class DueDate(NamedTuple):
    due: Exact
    completion: float
    lateness: Exact


def due_dates(instance: ShopInstance, result: Result) -> dict[str, DueDate]:
    """The jobs that have a due date, in the order in which they end."""
    dues = {job.name: job.due for job in instance.jobs if job.due is not None}
    if not dues:
        return {}
    by_end = sorted(result.schedule or [], key=lambda operation: operation.end)
    last = {operation.job: operation.end for operation in by_end if operation.job in dues}
    # After a release at a third of an hour a result's times are rounded, but lateness must not be.
    is_rounded = any(type(job.release) is Fraction for job in instance.jobs)
    tick = as_fraction(Shop(instance).tick) if is_rounded else None
    if not is_plain(result) and type(own := occupancy_in(instance, result).shop.tick) is Fraction:
        tick = own  # any date or shift may be the cause
    dates = {}
    for job, end in sorted(last.items(), key=lambda item: item[1]):
        exact = round(Fraction(str(end)) / tick) * tick if tick else as_printed(end)
        dates[job] = DueDate(dues[job], end, exact_difference(exact, dues[job]))
    return dates


def due_texts(instance: ShopInstance, dates: dict[str, DueDate]) -> dict[str, tuple[str, str]]:
    """Each job's due date, and how far from it the job ends, as text."""
    calendar = instance.calendar
    if calendar is None:
        return {
            job: (number_text(date.due), number_text(date.lateness).removeprefix("-"))
            for job, date in dates.items()
        }
    year = calendar.clock(0).year
    return {
        job.name: (due_text(calendar, job, year=year), duration_text(calendar, date.lateness))
        for job in instance.jobs
        if (date := dates.get(job.name))
    }


def difference(larger: float | Number, smaller: float | Number) -> Exact:
    """Of two numbers as they print, so without binary noise."""
    return exact_difference(as_printed(larger), as_printed(smaller))


def measure_lines(
    measures: Measures, jobs: int, calendar: Calendar | None = None
) -> list[tuple[str, str]]:
    """The label and the text of each measure of the jobs."""
    makespan, mean = measures["makespan"], measures["mean_completion"]
    lines = [
        ("Makespan", length_text(makespan, calendar)),
        ("Mean completion", duration_text(calendar, mean) if calendar else _rounded(mean)),
    ]
    if calendar:
        lines.insert(0, ("Work ends", clock_text(calendar.clock(makespan, end=True))))
    if "total_changeover" in measures:
        lines.append(("Changeovers", length_text(measures["total_changeover"], calendar)))
    if "moved" in measures:
        planned = measures["moved"] + measures["kept"]
        lines.append(("Operations moved", f"{measures['moved']:,} of {planned:,}"))
    if "late_jobs" in measures:
        lines += [
            ("Late jobs", f"{len(measures['late_jobs']):,} of {jobs:,}"),
            ("Total tardiness", length_text(measures["total_tardiness"], calendar)),
            ("Largest tardiness", length_text(measures["max_tardiness"], calendar)),
        ]
    return lines


def machine_rows(measures: Measures, calendar: Calendar | None = None) -> list[_UseRow]:
    """Each machine's name, busy time, idle time and utilisation."""
    return [_use_row(each, "machine", "idle", calendar) for each in measures["machines"]]


def resource_rows(measures: Measures, calendar: Calendar | None = None) -> list[_UseRow]:
    """Each resource's name, busy time, open time and utilisation."""
    return [_use_row(each, "resource", "open", calendar) for each in measures.get("resources", ())]


def _use_row(use: Mapping[str, Any], name: str, time: str, calendar: Calendar | None) -> _UseRow:
    busy, other = length_text(use["busy"], calendar), length_text(use[time], calendar)
    return use[name], busy, other, f"{use['utilisation']:.1%}"


def no_schedule_text(result: Result) -> str:
    """What a result that is `infeasible` or `unknown` amounts to."""
    if result.status == "infeasible":
        return "no schedule keeps all the rules"
    return "no schedule was found, but one may exist"


def baseline_text(result: Result) -> str | None:
    """As in "62% better than dispatching by due date, which gives 2542"."""
    if result.baseline is None or result.value is None:
        return None
    value, plain = result.value, result.baseline["value"]
    rule = "by due date" if result.baseline["method"] == "edd" else "in order of arrival"
    if value == plain:
        return f"The same as dispatching {rule}"
    share = abs(plain - value) / plain if plain > 0 and value >= 0 else None
    amount = value_text(result, json_number(difference(max(plain, value), min(plain, value))))
    if share is not None and share >= _LEAST_SHARE:
        amount = f"{floor(1000 * share) / 10:g}%"
    word = "better" if value < plain else "worse"
    return f"{amount} {word} than dispatching {rule}, which gives {value_text(result, plain)}"


def further_lines(result: Result) -> list[tuple[str, str]]:
    """The title of each objective of `then`, and how it stands."""
    lines = []
    for each in result.then or ():
        value, bound = (
            value_text(result, each[key], each["objective"]) for key in ("value", "bound")
        )
        proof = "optimal" if each["status"] == "optimal" else f"lower bound {bound}"
        lines.append((OBJECTIVES[each["objective"]].title, f"{value}, {proof}"))
    return lines


def value_text(result: Result, value: float | None, objective: str | None = None) -> str:
    """A value or bound, as in "2 h 20 min" if it is a plain time by a calendar."""
    calendar, objective = result.calendar, objective or result.objective or ""
    if value is None:
        return "none"
    is_cost = objective.startswith(("weighted", "earliness")) or objective.endswith("penalty")
    if not calendar or is_cost or objective == "late_jobs":
        return number_text(value)
    if abs(calendar.seconds(value) - value * calendar.unit_seconds) > _ROUNDING_NOISE:
        return f"{number_text(value)} {calendar.unit}"
    return "-" * (value < 0) + duration_text(calendar, value)


def length_text(time: float, calendar: Calendar | None) -> str:
    return duration_text(calendar, time) if calendar else number_text(time)


def _rounded(number: float) -> str:
    """Two decimal places, or three digits of a small number."""
    if isinstance(number, RoundedRatio):
        return number_text(number)
    exact = Decimal(str(number))
    short = exact.quantize(Decimal(1).scaleb(min(-2, exact.adjusted() - 2)), context=EXACT)
    return number_text(short) if short == exact else f"about {number_text(short)}"
