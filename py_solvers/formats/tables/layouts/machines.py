"""A row per machine or resource, with its count and its shifts."""

from collections.abc import Collection
from typing import Any

from py_solvers.formats.tables.layouts.lists import correct_list_senses, settle_list
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.shop.plant import Plant
from py_solvers.formats.tables.values.dates import evident_order
from py_solvers.formats.tables.values.machine_fields import field_reader
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.values.times import Times
from py_solvers.formats.tables.values.words import read_needs
from py_solvers.model.errors import InputError

_NAMING = ("step_machine", "resource", "needs", "id", "label", "remark", "other", "counter")
_SHIFTS = ("days", "hours", "holidays")


def listed_names(grid: Grid) -> set[str]:
    """Every name that it may be listing, before the work says which column counts."""
    correct_list_senses(grid)
    columns = grid.with_role("step_machine", "resource") or grid.with_role(*_NAMING)[:1]
    return {loose(text) for column in columns for text in column.filled}


def settle_machines_list(grid: Grid, used: Collection[str]) -> None:
    """Of a code and a name, the one that the work uses names the machine."""
    for column in grid.with_role("hours", "days"):
        if not column.is_fixed and any(map(is_number, column.filled)):
            column.role = "shift_length"
        elif not column.is_fixed and not any(map(str.isdigit, "".join(column.filled))):
            column.role = "days" if column.role == "days" else "label"
    for column in grid.with_role("start", "end", "opens", "closes"):
        column.role = {"start": "opens", "end": "closes"}.get(column.role, column.role)
    own = "step_machine" if grid.block.layout == "machines" else "resource"
    free = [column for column in grid.with_role(*_NAMING) if not column.is_fixed and column.filled]
    if not any(column.is_fixed for column in grid.with_role(own)) and free:
        best = max(free, key=lambda c: (sum(loose(t) in used for t in c.filled), c.role == own))
        is_shop = grid.block.topic in ("machines", "settings") and grid.with_role("opens", "hours")
        is_owner = best.role in ("step_machine", "resource", "needs") or not is_shop
        for column in grid.with_role("step_machine", "resource"):
            column.role = "id"
        if is_owner or any(loose(text) in used for text in best.filled):
            best.role = own
    settle_list(grid)


def read_machines(grid: Grid, plant: Plant, times: Times) -> None:
    """Without a column of names, the shifts are the whole shop's."""
    names = grid.first("step_machine", "resource")
    stacks = {
        column: _values(column, plant, times) for column in grid.columns if column is not names
    }
    shifts = _spans(grid)
    weeks: dict[int, dict[int, dict[str, Any]]] = {}  # by record and row
    for index in range(len(grid)):
        if names and not names.cells[index]:
            raise names.error("The name is missing.", index)
        record = plant.listed(names, index) if names else plant.calendar
        if record is None:
            continue
        fields = {c.role: stack[index] for c, stack in stacks.items() if stack[index] is not None}
        fields |= {"hours": shifts[index]} if shifts[index] else {}
        if "changeover" in fields:
            fields["changeovers"] = {"*": {"*": fields.pop("changeover")}}
        if fields.keys() & _SHIFTS:
            plant.needs_calendar(grid.with_role(*_SHIFTS, "opens")[0], index)
        try:
            _merge(record, fields)
        except InputError as error:
            raise grid.row_error(str(error), index) from None
        if "days" in fields or "hours" in fields:
            weeks.setdefault(id(record), {})[index] = fields
    for rows in weeks.values():
        if not _are_days_alike(rows.values()):
            message = (
                "The hours of one machine must be the same on all its days. Give the longest, and "
                "list the rest as downtime."
            )
            raise grid.row_error(message, max(rows))


def _values(column: Column, plant: Plant, times: Times) -> list[Any]:
    if column.role == "changeover":
        return times.of[column]
    if column.role in ("opens", "closes"):
        return [None] * len(column.cells)
    if column.role == "needs":
        found = column.values(lambda text: read_needs(text, plant.resources))
        return [
            plant.needed(needs, column, at) if needs else None for at, needs in enumerate(found)
        ]
    order = plant.inquiry.options.date_order or evident_order(column.filled)
    values = column.values(field_reader(column.role, order))
    return [text or None for text in column.cells] if column.role == "set_for" else values


def _spans(grid: Grid) -> list[Any]:
    """The shifts that stand in two columns."""
    opens, closes = grid.first("opens"), grid.first("closes")
    if not (opens and closes):
        if lone := opens or closes:
            raise lone.error("A shift needs a column for its start and one for its end.")
        return [None] * len(grid)
    pairs = zip(opens.cells, closes.cells, strict=True)
    spans = opens.holding(
        "-".join(map(_without_seconds, pair)) if any(pair) else "" for pair in pairs
    )
    return spans.values(field_reader("hours", None))


def _without_seconds(clock: str) -> str:
    return clock.removesuffix(":00") if clock.count(":") == 2 else clock


def _merge(record: dict[str, Any], fields: dict[str, Any]) -> None:
    """Further rows of one machine add to its lists, and must agree on the rest."""
    for name, value in fields.items():
        if isinstance(value, list) and name in record:
            record[name] = record[name] + [entry for entry in value if entry not in record[name]]
        elif record.setdefault(name, value) != value:
            raise InputError(f"An earlier row or heading gives another {name.replace('_', ' ')}.")


def _are_days_alike(rows: Collection[dict[str, Any]]) -> bool:
    """Whether the rows give every shift on every day. Without days or hours, the shop's hold."""
    if not any("days" in row and "hours" in row for row in rows):
        return True
    worked = {
        (day, tuple(shift))
        for row in rows
        for day in row.get("days") or [""]
        for shift in row.get("hours") or [()]
    }
    days, shifts = map(set, zip(*worked, strict=True))
    return len(worked) == len(days) * len(shifts)
