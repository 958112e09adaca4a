"""Times in hours, minutes and plain numbers, brought into one exact unit."""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import TypeGuard

from py_solvers.formats.options import Options
from py_solvers.formats.tables.roles.grid import Column
from py_solvers.formats.tables.roles.headings import counts_minutes_first
from py_solvers.formats.tables.values.durations import (
    CLOCK_UNITS,
    SECONDS_IN,
    Duration,
    is_short_clock,
)
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number, finite_decimal
from py_solvers.model.ratio import Ratio

_NAME_THE_UNIT = 'Name the unit in the headings, as in "Saw (min)", or in every cell.'

# Each different text of a column, with its value. A str is a date.
Values = dict[str, Number | Duration | str | None]


def unify(options: Options, values: Mapping[Column, Values], notes: list[str]) -> str | None:
    """Rewrites the values in one unit, and returns it."""
    asked = (options.calendar or {}).get("unit")
    asked = asked if isinstance(asked, str) and asked in SECONDS_IN else None
    headed = {column: column.says.unit for column in values if column.says.unit}
    written = {v.unit for found in values.values() for v in found.values() if type(v) is Duration}
    named = {*headed.values(), *written, *([asked] if asked else [])}
    if not written and len(named) <= 1:
        return next(iter(named), None)
    implied = asked or _only(set(headed.values()))
    for column, found in values.items():
        own = headed.get(column) or implied
        if not own and any(map(_is_plain, found.values())):
            own = _unit_of_plain_numbers(column, found, _only(named))
        for text, value in found.items():
            if own and value and isinstance(value, Number):
                found[text] = Duration(Fraction(value) * SECONDS_IN[own], own)
    _settle_days(values, asked)
    unit = asked or _common_unit(values, implied or _only(named))
    for column, found in values.items():
        found.update(column.parsed(partial(_in_unit, found, unit)))
    notes.append(_unit_note(values, unit, implied))
    return unit


def _settle_days(values: Mapping[Column, Values], asked: str | None) -> None:
    """A day may be 24 hours or a shift, so among hours it takes an answer."""
    durations = [(c, t, v) for c, found in values.items() for t, v in found.items() if _has_unit(v)]
    units = {duration.unit or "hours" for _, _, duration in durations} | {asked or "days"}
    in_days = [entry for entry in durations if entry[2].unit == "days"]
    if not in_days or asked == "days" or not units.intersection(CLOCK_UNITS):
        return
    column, text, _ = in_days[0]
    doubt = (
        f"{quote(text)} is in days but other times are not, and the length of a working day is "
        "unclear. How many hours of work is a day?"
    )
    choices = {"8": "one shift", "16": "two shifts", "24": "round the clock"}
    try:
        hours = parse_number(column.block.inquiry.answer("day", doubt, choices, is_open=True))
    except InputError as error:
        raise column.at_text(error, text) from None
    for column, text, duration in in_days:
        values[column][text] = Duration(duration.seconds * Fraction(hours) / 24, "hours")


def _has_unit(value: object) -> TypeGuard[Duration]:
    return type(value) is Duration


def _only(units: set[str] | set[str | None]) -> str | None:
    return next(iter(units)) if len(units) == 1 else None


def _is_plain(value: object) -> bool:
    """Whether the value is a number that needs a unit, which 0 does not."""
    return bool(value) and not isinstance(value, Duration | str)


def _unit_of_plain_numbers(column: Column, found: Values, unit: str | None) -> str:
    """The one unit that the other cells name, unless those look like slips among plain numbers."""
    plain = [text for text in column.cells if _is_plain(found[text])]
    with_unit = [text for text in column.cells if type(found[text]) is Duration]
    if 0 < len(with_unit) <= len(plain):
        text, cause = with_unit[0], "has a unit, but is among plain numbers"
    elif unit is None:
        text, cause = plain[0], "is a plain number, and its unit is unclear beside the other times"
    else:
        return unit
    raise column.at_text(InputError(f"{quote(text)} {cause}. {_NAME_THE_UNIT}"), text)


def _common_unit(values: Mapping[Column, Values], preferred: str | None) -> str:
    durations = {v for found in values.values() for v in found.values() if type(v) is Duration}
    is_used = any(duration.unit == preferred for duration in durations)
    if preferred and preferred not in CLOCK_UNITS and is_used:
        return preferred
    for unit in (preferred, *CLOCK_UNITS):
        if (
            unit
            and unit in CLOCK_UNITS
            and all(_exactly(duration, unit) is not None for duration in durations)
        ):
            return unit
    return "seconds"


def _exactly(duration: Duration, unit: str) -> Number | None:
    amount = duration.seconds / SECONDS_IN[unit]
    return amount.numerator if amount.denominator == 1 else finite_decimal(amount)


def _in_unit(found: Values, unit: str, text: str) -> Number | str | None:
    value = found[text]
    if not isinstance(value, Duration):
        return value
    if value.unit != unit and not {value.unit or "hours", unit} <= set(CLOCK_UNITS):
        raise InputError(
            f"{quote(text)} is in {value.unit or 'hours'} but other times are in {unit}, and the "
            "length of a working day is unclear. Give all times in one unit."
        )
    amount = _exactly(value, unit)
    return Ratio(value.seconds / SECONDS_IN[unit]) if amount is None else amount


def _unit_note(values: Mapping[Column, Values], unit: str, plain: str | None) -> str:
    note = f"All times are given in {unit}."
    for column, found in values.items():
        if clock := next(filter(is_short_clock, found), None):
            parts = (
                "minutes and seconds"
                if counts_minutes_first(column.heading)
                else "hours and minutes"
            )
            note += f" Read {clock} as {parts}."
            break
    bare = [c.label for c in values if not c.says.unit and any(map(_is_bare, c.texts))]
    if bare:
        note += f" Plain numbers under {', '.join(bare)} were taken as {plain or unit}."
    return note


def _is_bare(text: str) -> bool:
    return text.replace(".", "").replace(",", "").strip("0").isdigit()
