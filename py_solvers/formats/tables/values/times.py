"""A table's columns of times, brought into one exact unit. Some cells may be dates."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from py_solvers.formats.choices import ChoiceError
from py_solvers.formats.options import Options
from py_solvers.formats.tables.roles.catalogue import DATED
from py_solvers.formats.tables.roles.grid import Column
from py_solvers.formats.tables.roles.headings import counts_minutes_first
from py_solvers.formats.tables.values.dates import (
    MIDNIGHT,
    depends_on_order,
    evident_order,
    is_compact_date,
    is_date,
    iso_date,
)
from py_solvers.formats.tables.values.durations import Duration, is_short_clock, parse_duration
from py_solvers.formats.tables.values.numbers import BLANKS, SKIP_WORDS, SKIPS, refuse_day_and_month
from py_solvers.formats.tables.values.units import Values, unify
from py_solvers.model.calendar import ISO_MOMENT
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number

# How spreadsheets number the days from 2020 to 2050.
_SERIALS = range(43_831, 54_789)


class Times(NamedTuple):
    # For each column, a number, a date or None in each row.
    of: dict[Column, list[Any]]
    # None unless the table or the calendar names one.
    unit: str | None
    notes: list[str]


def read_times(columns: Sequence[Column], options: Options) -> Times:
    dated = [text for c in columns if c.role in DATED for text in c.texts if not text.isdigit()]
    order = options.date_order or evident_order(dated)
    if order and any(map(depends_on_order, dated)):
        columns[0].block.inquiry.found["date_order"] = order
    values = {column: _values(options, column, order) for column in columns}
    notes = _serial_notes(options, values) + _date_notes(options, values, order)
    notes += _skip_notes(values) + _fraction_notes(values)
    unit = unify(options, values, notes)
    return Times({c: [values[c][text] for text in c.cells] for c in columns}, unit, notes)


def _values(options: Options, column: Column, order: str | None) -> Values:
    is_dated, minutes_first = column.role in DATED, counts_minutes_first(column.heading)
    is_unclear = not minutes_first and column.says.unit in ("minutes", "seconds")
    has_start = "start" in (options.calendar or {})
    is_marked = column.block.version > 0
    given = [text for text in column.filled if text.strip("0")] if is_dated else []
    # With a role named outright and no calendar, they can only be meant as numbers.
    are_compact = bool(given) and not is_marked and (has_start or not column.is_fixed)
    are_compact = are_compact and all(map(is_compact_date, given))

    def value(text: str) -> Number | Duration | str | None:
        if are_compact and text not in BLANKS:
            return iso_date(text, order) if text.strip("0") else None
        if text.isdigit():
            return column.block.marks.number(text)
        if text in BLANKS or (text in SKIPS and not (is_dated and len(text) == 1)):
            return None
        if text.replace(".", "", 1).isdigit():
            return column.block.marks.number(text)
        if is_dated and is_date(text):
            return text if is_marked and ISO_MOMENT.fullmatch(text) else iso_date(text, order)
        if is_dated:
            refuse_day_and_month(text)
        if is_dated and has_start and ":" in text:
            raise InputError(f"{quote(text)} is unclear. Write a date, as in 2027-03-04 14:30.")
        if is_unclear and is_short_clock(text):
            raise InputError(f"{quote(text)} is ambiguous. Write {text}:00 or 0:{text:0>5}.")
        duration = parse_duration(text, column.block.marks, minutes_first=minutes_first)
        return column.block.marks.number(text) if duration is None else duration

    return column.parsed(value)


def _date_notes(options: Options, values: Mapping[Column, Values], order: str | None) -> list[str]:
    notes = []
    for column, found in values.items():
        dates = {text: date for text, date in found.items() if isinstance(date, str)}
        if dates and "start" not in (options.calendar or {}):
            raise _calendar_prompt(column, next(iter(dates)))
        if order and any(map(depends_on_order, dates)):
            first = "day" if order == "dmy" else "month"
            notes.append(f"Read the dates under {column.label} with the {first} first.")
        # Databases write a plain date with a time of 00:00.
        if dates and not column.block.version and all(d.endswith(MIDNIGHT) for d in dates.values()):
            found.update({text: date.removesuffix(MIDNIGHT) for text, date in dates.items()})
            notes.append(f"Every time under {column.label} is 00:00, so only the dates were read.")
    return notes


def _serial_notes(options: Options, values: Mapping[Column, Values]) -> list[str]:
    """A date that has lost its format is a number such as 46450."""
    notes = []
    for column, found in values.items():
        given = [value for value in found.values() if value is not None]
        if column.role not in DATED or column.block.version or not given:
            continue
        if not all(isinstance(value, int | Decimal) and int(value) in _SERIALS for value in given):
            continue
        doubt = f"The numbers under {column.label} could be a spreadsheet's day numbers."
        key = f"dates:{column.heading}"
        if column.block.inquiry.given(key) is None:
            if column.is_fixed:
                continue
            if "start" not in (options.calendar or {}):
                notes.append(f"{doubt} If they are, format the cells as dates.")
                continue
        example = f"they are dates, such as {_serial_date(given[0])}"
        if column.answer(key, doubt, {"yes": example, "no": "they are times"}) == "yes":
            found.update({t: _serial_date(v) for t, v in found.items() if v is not None})
    return notes


def _serial_date(days: Any) -> str:
    moment = datetime(1899, 12, 30) + timedelta(minutes=round(days * 1440))
    return moment.isoformat(timespec="minutes").removesuffix(MIDNIGHT)


def _fraction_notes(values: Mapping[Column, Values]) -> list[str]:
    """12/3 might also be a date under a heading that was not recognised."""
    found = ((c, text) for c, own in values.items() for text in own if "/" in text)
    for column, text in found:
        if isinstance(values[column][text], Number):
            return [f"Read {quote(text)} under {column.label}, and the like, as a fraction."]
    return []


def _skip_notes(values: Mapping[Column, Values]) -> list[str]:
    """Words such as "n/a" might also mean that a time is unknown."""
    words = {text for found in values.values() for text in SKIP_WORDS & found.keys()}
    return [f"Read {quote(word)} as an empty cell." for word in sorted(words)]


def _calendar_prompt(column: Column, text: str) -> InputError:
    prompt = ChoiceError(
        f"{quote(text)} is a date, which needs a calendar: a start, and the unit of the times.",
        "calendar",
        advice="Give one, as in --start 2027-03-01T08:00 --unit hours, or --calendar FILE.json.",
    )
    return column.at_text(prompt, text)
