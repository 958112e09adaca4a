"""Corrects what a heading says by what the cells below it hold."""

import re
from collections.abc import Collection

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.values.dates import MIDNIGHT
from py_solvers.formats.tables.values.durations import CLOCK_UNITS
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.values.words import is_flag, read_method
from py_solvers.formats.tables.vocabulary import says, words_of

_NUMERIC = (
    *("quantity", "quantity_done", "quantity_left", "base_quantity", "percent_done", "rate"),
    *("move", "queue", "max_wait", "early_weight", "timelike", "odd", "amount", "actual"),
    "other_time",
)
_FLAGS = ("wanted", "pause", "no_pause", "no_wait", "outside")
_CLOCK = re.compile(r"([01]?\d|2[0-4]):[0-5]\d(:00)?( ?[ap]m)?", re.IGNORECASE)
_SAMPLE = 200


def correct_senses(grid: Grid, resources: Collection[str]) -> None:
    """`resources` are the listed ones, in their `loose` spelling."""
    for column in grid.columns:
        if not column.is_fixed and column.filled:
            is_listed = column.holds_numbers and loose(column.heading) in resources
            column.role = "needs" if is_listed else _corrected(column, grid)
    for role in ("due", "release", "deadline"):
        _join_date_and_time(grid, role)


def _corrected(column: Column, grid: Grid) -> str:
    sense, top = column.role, column.filled[:_SAMPLE]
    if column.holds_numbers and sense in ("other", "step_time", "counter", "job"):
        return _numbered_alternative(column) or sense
    are_flags = all(map(is_flag, top))
    is_text = not column.holds_numbers and not column.holds_dates
    if is_text and sense in ("label", "other", "quantity") and _are_units(top):
        return "time_unit"
    if sense == "other_machine" and _numbers_alternatives(column, grid):
        return "alternative"
    if sense in _FLAGS and not are_flags:
        return "other"
    if sense == "done" and not (are_flags or column.holds_dates):
        return "other" if column.holds_numbers else "status"
    if sense == "actual" and column.holds_dates:
        return "past_date"
    if sense == "base_quantity" and grid.block.system and "bases" in _words(grid):
        return sense
    if is_text and sense == "percent_done":
        return "status"
    is_lot = sense == "amount" or (sense == "id" and says(column.heading, "per_lot"))
    if is_lot and column.holds_numbers and _lacks_quantity(grid):
        return "quantity"
    if is_text and sense == "setup":
        return "family"
    if is_text and (sense in _NUMERIC or (sense in ("due", "release") and are_flags)):
        return "label"
    if is_text and sense == "step_time" and len(grid.with_role("step_time")) > 1:
        return "label"
    if sense == "penalty" and all(map(is_number, top)) and len(words_of(column.heading)) > 1:
        return "weight" if _is_late(column) else sense
    return _numbered_alternative(column) or sense


def _numbers_alternatives(column: Column, grid: Grid) -> bool:
    """1, 2, 3 beside machines that have names."""
    machine = grid.first("step_machine")
    are_small = all(text.isdecimal() and len(text) < 3 for text in column.texts)
    return are_small and machine is not None and not machine.holds_numbers


def _lacks_quantity(grid: Grid) -> bool:
    """Whether times are per piece, and only one column could count the pieces."""
    is_per_piece = any(column.says.per in ("piece", "hour") for column in grid.columns)
    return is_per_piece and not grid.with_role("quantity") and len(grid.with_role("amount")) < 2


def _words(grid: Grid) -> Collection[str]:
    return grid.block.system.data.get("words", {}) if grid.block.system else ()


def _is_late(column: Column) -> bool:
    return any(says(word, "late") for word in words_of(column.heading))


def _numbered_alternative(column: Column) -> str | None:
    """As "Alt machine 2" is."""
    sense = sense_of(re.sub(r"\d+", " ", column.heading).strip())
    return sense if sense in ("other_machine", "other_time") else None


def _are_units(texts: tuple[str, ...]) -> bool:
    """The sizes S and M, and the shift "Day", are not."""
    methods = list(map(read_method, texts))
    is_telling = any(len(text) > 2 or text in "hH" for text in texts)
    return is_telling and all(methods) and any(m.unit in CLOCK_UNITS for m in methods if m)


def _join_date_and_time(grid: Grid, role: str) -> None:
    """ "Due date" and "Due time" are one moment."""
    columns = grid.with_role(role)
    if len(columns) != 2:
        return
    dates, clocks = sorted(columns, key=lambda column: not column.holds_dates)
    if dates.holds_dates and holds_clocks(clocks):
        clocks.become(role)
        grid.swap(dates, moments(dates, clocks))
        grid.swap(clocks)


def is_full_efficiency(column: Column) -> bool:
    return says(column.heading, "efficiency") and set(column.filled) <= {"100", "100%", "1"}


def is_clock(text: str) -> bool:
    return _CLOCK.fullmatch(text) is not None


def holds_clocks(column: Column) -> bool:
    return bool(column.filled) and all(map(is_clock, column.filled))


def moments(dates: Column, clocks: Column) -> Column:
    pairs = zip(dates.cells, clocks.cells, strict=True)
    return dates.holding(
        f"{date.removesuffix(MIDNIGHT)} {clock}" if date and clock else date
        for date, clock in pairs
    )
