"""A row per window in which a machine or a resource is closed, and lists of holidays."""

from datetime import datetime, timedelta
from typing import Any

from py_solvers.formats.tables.layouts.lists import correct_list_senses, settle_list
from py_solvers.formats.tables.roles.cells_say import moments
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.shop.plant import Plant
from py_solvers.formats.tables.values.dates import MIDNIGHT, evident_order, is_whole_day, iso_date
from py_solvers.formats.tables.values.durations import CLOCK_UNITS, SECONDS_IN
from py_solvers.formats.tables.values.times import Times
from py_solvers.formats.tables.vocabulary import holds, says


def settle_downtime(grid: Grid, *, is_told: bool) -> None:
    correct_list_senses(grid)
    has_reason = any(says(c.heading, "reason") or holds(c.heading, "closed") for c in grid.columns)
    if not (is_told or has_reason or grid.block.topic == "downtime"):
        doubt = f"In {grid.block.label}, the windows could be when the machines are down, or open."
        advice = "Only downtime, and shifts as times of day, can be read."
        labels = {"downtime": "they are down then", "ignore": "leave it out"}
        raise grid.block.ask_layout(f"{doubt} {advice}", labels)
    for column in grid.columns:
        if column.is_fixed:
            continue
        if column.role == "needs":
            column.role = "resource"
        elif column.role in ("hours", "days", "down") and column.holds_numbers:
            column.role = "length"
    settle_list(grid)
    _join_clocks(grid)
    if len(grid.with_role("start")) != 1 or len(grid.with_role("end")) > 1:
        raise grid.columns[0].error('Downtime needs one column "From", and one "To" or "Duration".')


def _join_clocks(grid: Grid) -> None:
    """Date, From, To is a window within one day."""
    start, opens, closes = grid.first("start"), grid.first("opens"), grid.first("closes")
    end = grid.first("end")
    if start and closes:
        last = moments(end or start, closes)
        last.role = "end"
        grid.swap(closes, last)
        if end:
            grid.swap(end)
    if start and opens:
        grid.swap(start, moments(start, opens))
        grid.swap(opens)


def read_downtime(grid: Grid, plant: Plant, times: Times) -> None:
    start, end, length = grid.with_role("start")[0], grid.first("end"), grid.first("length")
    owners = grid.with_role("step_machine", "resource")
    for index, first in enumerate(times.of[start]):
        last = times.of[end][index] if end else None
        if first is None:
            raise start.error("The downtime has no start.", index)
        if last is None and length and times.of[length][index] is not None:
            last = _later(first, times.of[length][index], times.unit, length, index)
        if last is None and not is_whole_day(first):
            raise (end or start).error("The downtime has no end.", index)
        for record in _owners(owners, index, plant):
            record.setdefault("down", []).append([first, first if last is None else last])


def _later(first: Any, span: Any, unit: str | None, length: Column, index: int) -> Any:
    if not isinstance(first, str):
        return first + span
    if unit not in CLOCK_UNITS or is_whole_day(first):
        raise length.error("Give the time of day at which it starts, or when it ends.", index)
    seconds = round(span * SECONDS_IN[unit or ""])
    return (datetime.fromisoformat(first) + timedelta(seconds=seconds)).isoformat()


def _owners(columns: list[Column], index: int, plant: Plant) -> list[dict[str, Any]]:
    """A row for "all", or a table without names, closes every machine."""
    named = [column for column in columns if column.cells[index]]
    if columns and not named:
        raise columns[0].error("The downtime names no machine.", index)
    if not named or plant.means_all(named[0], index):
        return list(plant.machines.values())
    return [record for column in named if (record := plant.named(column, index)) is not None]


def read_holidays(grid: Grid, plant: Plant) -> None:
    correct_list_senses(grid)
    days = [c for c in grid.columns if (c.role == "holidays" if c.is_fixed else c.holds_dates)]
    if len(days) != 1:
        raise grid.columns[0].error(
            "A list of holidays has one column of dates, with a row per day."
        )
    for column in grid.columns:
        if column.role == "holidays" or column is days[0]:
            column.role = "holidays" if column is days[0] else "label"
    settle_list(grid)
    plant.needs_calendar(days[0], 0)
    order = plant.inquiry.options.date_order or evident_order(days[0].texts)
    owners = grid.with_role("step_machine")
    for index, day in enumerate(days[0].values(lambda text: iso_date(text, order))):
        is_own = bool(owners and owners[0].cells[index]) and not plant.means_all(owners[0], index)
        for record in _owners(owners, index, plant) if is_own else [plant.calendar]:
            record.setdefault("holidays", []).extend([day.removesuffix(MIDNIGHT)] if day else [])
