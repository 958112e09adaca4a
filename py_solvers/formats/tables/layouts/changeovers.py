"""Changeover times: a matrix from one family to another, or a list."""

from collections.abc import Iterator
from typing import Any

from py_solvers.formats.tables.layouts.lists import correct_list_senses, list_sense, settle_list
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import read_heading
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.shop.plant import Plant
from py_solvers.formats.tables.values.times import Times
from py_solvers.formats.tables.vocabulary import says, spaced, words_of
from py_solvers.model.errors import quote


def settle_changeovers(grid: Grid) -> set[str]:
    """Returns the families that it names, in their loose spelling."""
    correct_list_senses(grid)
    free = [column for column in grid.columns if not column.is_fixed]
    is_list = bool(grid.with_role("to_family")) or (
        bool(grid.with_role("start"))
        and bool(grid.with_role("end"))
        and len(grid.with_role("length", "changeover", "other", "hours")) == 1
    )
    if is_list:
        roles = {"start": "from_family", "end": "to_family", "resource": "step_machine"}
        for column in free:
            is_time = column.role in ("length", "other", "hours") and column.holds_numbers
            column.role = "changeover" if is_time else roles.get(column.role, column.role)
    elif free:
        _settle_matrix(grid, free)
    settle_list(grid)
    if len(grid.with_role("from_family")) != 1 or not grid.with_role("changeover", "to_family"):
        raise grid.columns[0].error(
            'Changeovers are a matrix of families, or a list with "From", "To" and "Time".'
        )
    labels = [text for c in grid.with_role("from_family", "to_family") for text in c.filled]
    labels += [] if is_list else [column.heading for column in grid.with_role("changeover")]
    return set(map(loose, labels))


def _settle_matrix(grid: Grid, free: list[Column]) -> None:
    headings = {loose(column.heading) for column in grid.columns[1:]}
    labels = grid.first("from_family") or max(
        free[:2], key=lambda column: len(headings.intersection(map(loose, column.filled)))
    )
    unit = labels.says.unit or read_heading(grid.block.title).unit
    for column in free:
        if grid.columns.index(column) < grid.columns.index(labels):
            column.role = "step_machine"
        elif column is not labels and (column.holds_numbers or not column.filled):
            column.role, column.says = "changeover", column.says._replace(unit=unit)
    labels.role = "from_family"


def read_changeovers(grid: Grid, plant: Plant, times: Times, families: dict[str, str]) -> None:
    """`families` leads from the loose spelling of those in use to the spelling in use."""
    owners, is_marked = grid.first("step_machine"), grid.is_marked
    everywhere = [] if owners else _machines_of(grid, plant)

    def family(text: str) -> str:
        if is_marked or loose(text) not in families:
            return "*" if not is_marked and says(text, "any") else text
        return families[loose(text)]

    for index, first, second, time in _entries(grid, times):
        for record in _owners(owners, index, plant) if owners else everywhere:
            row = record.setdefault("changeovers", {}).setdefault(family(first), {})
            if not is_marked and loose(first) not in families and says(first, "initial"):
                record.setdefault("set_for", first)
            if time is None or (not time and first == second and not is_marked):
                continue
            if row.setdefault(family(second), time) != time:
                message = f"The time from {quote(first)} to {quote(second)} is given twice."
                raise grid.row_error(message, index)


def _owners(names: Column, index: int, plant: Plant) -> list[dict[str, Any]]:
    """The row of a machine that no work uses goes into a record that is thrown away."""
    if not names.cells[index]:
        raise names.error("The changeover names no machine.", index)
    if plant.means_all(names, index):
        return list(plant.machines.values())
    return [plant.named(names, index) or {}]


def _entries(grid: Grid, times: Times) -> Iterator[tuple[int, str, str, Any]]:
    labels, targets = grid.with_role("from_family")[0], grid.first("to_family")
    corner = [list_sense(word) for word in words_of(labels.heading)]
    is_turned = not grid.is_marked and corner == ["end", "start"]
    if not targets and not grid.is_marked:
        rows, columns = ("set up", "left") if is_turned else ("left", "set up")
        grid.inquiry.say(
            f"In {grid.block.label}, a row is the family {rows} and a column the one {columns}."
        )
    for index, label in enumerate(labels.cells):
        if not label:
            raise labels.error("The family is missing.", index)
        if not grid.with_role("changeover"):
            yield index, label, "", None
        for column in grid.with_role("changeover"):
            other = targets.cells[index] if targets else column.plain_heading
            time = times.of[column][index]
            if targets and bool(other) != (time is not None):
                raise (column if other else targets).error("The changeover is incomplete.", index)
            yield (index, other, label, time) if is_turned else (index, label, other, time)


def _machines_of(grid: Grid, plant: Plant) -> list[dict[str, Any]]:
    """Those that its title or its corner names, or the only one. Otherwise that is asked."""
    block, key = grid.block, f"changeovers:{grid.block.name}"
    words = spaced(f"{block.title} {block.sheet.name} {grid.columns[0].heading}")
    spelt = {name: spaced(name) for name in plant.machines}
    named = [name for name, own in spelt.items() if own.strip() and own in words]
    named = [n for n in named if not any(spelt[n] in spelt[other] != spelt[n] for other in named)]
    if grid.inquiry.given(key) or (not named and len(plant.machines) > 1):
        doubt = f"It is unclear on which machine the changeovers of {block.label} are needed."
        choices = {"all": "on every machine"} | {name: f"on {name}" for name in plant.machines}
        grid.inquiry.fault = block.name
        answer = grid.inquiry.answer(key, doubt, choices)
        named = [] if answer == "all" else [answer]
    return [plant.machines[name] for name in named or plant.machines]
