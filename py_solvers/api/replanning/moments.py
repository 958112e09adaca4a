"""An earlier plan's times on today's calendar, which may start on another day."""

from contextlib import suppress
from dataclasses import replace
from math import ceil
from typing import Any

from py_solvers.api.replanning.matching import PlanRow, is_present
from py_solvers.formats.display.clock import clock_text
from py_solvers.model.calendar import Calendar, read_moment
from py_solvers.model.errors import InputError, quote
from py_solvers.model.field_kinds import Kind
from py_solvers.model.fields import fields_of
from py_solvers.model.instance import ShopInstance
from py_solvers.model.numbers import Exact, exact_difference, exact_time
from py_solvers.model.parse.calendar import is_date, parse_date
from py_solvers.model.parse.place import Place


def on_calendar(calendar: Calendar, row: PlanRow) -> PlanRow:
    """Where a row's number and its date disagree, the date holds."""
    for name in ("start", "end"):
        if (time := _dated(calendar, row, name)) is not None:
            with suppress(ValueError):
                if calendar.seconds(exact_time(row.get(name))) == calendar.seconds(time):
                    continue
            row[name] = row[f"{name}_at"]
    return row


def reaching_back(
    shop: ShopInstance, calendar: Calendar, data: dict[str, Any], rows: list[PlanRow]
) -> tuple[Calendar, list[str]]:
    """Lets the calendar in `data` start early enough for the work that has begun, with a note."""
    names = {job.name for job in shop.jobs}
    kept = (row for row in rows if row["job"] in names and is_present(row))
    starts = (_dated(calendar, row, "start") for row in kept)
    earlier = ceil(-min((start for start in starts if start is not None), default=0))
    if earlier <= 0:
        return calendar, []
    now, place = data["now"], Place("now")
    if not is_date(now):
        data["now"] = place.duration(now)
    elif calendar.working_time(read_moment(parse_date(place, now, calendar, end=False)[0])) < 0:
        raise InputError(
            f'"now" is {quote(now)}, before the calendar starts at {calendar.start}.', field="now"
        )
    start = calendar.clock(-earlier)
    calendar = replace(calendar, start=start.isoformat().removesuffix(":00"))
    data["calendar"] = calendar.to_dict()
    steps = (step for job in data["jobs"] for step in job.get("route", ()))
    for owner, records in (
        ("instance", [data]),
        ("machine", data["machines"]),
        ("resource", data.get("resources", ())),
        ("job", data["jobs"]),
        ("step", steps),
        ("row", data.get("fixed", ())),
    ):
        dated = [field for field in fields_of(owner).values() if field.is_dated]
        for record in (record for record in records if isinstance(record, dict)):
            for field in (field for field in dated if field.name in record):
                value = record[field.name]
                record[field.name] = (
                    [[_later(time, earlier) for time in window] for window in value]
                    if field.kind is Kind.WINDOWS
                    else _later(value, earlier)
                )
    return calendar, [
        f"Work began before the calendar's start, so times now count from {clock_text(start)}."
    ]


def _later(moment: Any, by: int) -> object:
    return moment if is_date(moment) else exact_time(exact_difference(moment, -by))


def _dated(calendar: Calendar, row: PlanRow, name: str) -> Exact | None:
    if (text := row.get(f"{name}_at")) is None:
        return None
    try:
        return calendar.working_time(read_moment(text))
    except (TypeError, ValueError):
        raise InputError(
            f"In the previous plan, a row of {quote(row['job'])} has the date {quote(text)}, but "
            'needs one such as "2027-03-01T08:00".',
            field="previous",
        ) from None
