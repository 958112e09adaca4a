"""The columns of job fields, as a value or None for each row."""

from collections.abc import Sequence
from typing import Any

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.naming import only_one
from py_solvers.formats.tables.shop.plant import Plant
from py_solvers.formats.tables.shop.weights import read_weights
from py_solvers.formats.tables.values.names import plain_name
from py_solvers.formats.tables.values.numbers import BLANKS, is_meant_as_number, is_number
from py_solvers.formats.tables.values.penalty_text import read_penalty
from py_solvers.formats.tables.values.predecessors import predecessors
from py_solvers.formats.tables.values.times import Times
from py_solvers.formats.tables.values.words import is_flag, read_flag, read_needs
from py_solvers.model.errors import InputError, quote

# The roles that only one column may have, each with the field that it gives and words for a note.
SINGLE = {
    "due": ("due", "due dates"),
    "weight": ("weight", "weights"),
    "rank": ("weight", "weights"),
    "release": ("release", "release dates"),
    "after": ("after", "predecessors"),
    "before": ("before", "successors"),
    "penalty": ("penalty", "penalties"),
    "deadline": ("deadline", "hard deadlines"),
    "early_weight": ("early_weight", "costs of being early"),
    "family": ("family", "families"),
    "pause": ("pause", "what may pause"),
    "no_pause": ("pause", "what may not pause"),
    "no_wait": ("max_wait", "what may not wait"),
    "step_due": ("step_due", "due dates"),
    "fixed_start": ("fixed_start", "fixed starts"),
}

# A field, the column that gives it, and the value in each row.
Stack = tuple[str, Column, Sequence[Any]]


def settle_rivals(grid: Grid) -> None:
    for roles in (("weight", "rank"), ("pause", "no_pause"), *((role,) for role in SINGLE)):
        if grid.is_marked and len({column.block for column in grid.with_role(*roles)}) > 1:
            continue  # the job's own, and its operations'
        only_one(grid, *roles)


def field_stacks(grid: Grid, times: Times, plant: Plant, known: set[str]) -> list[Stack]:
    """`known` are the names of all jobs, finished ones too."""
    stacks: list[Stack] = []
    for column in grid.with_role(*SINGLE, "needs", "info", "step_name"):
        field = SINGLE[column.role][0] if column.role in SINGLE else column.role
        values = times.of[column] if column in times.of else _values(column, plant, known)
        stacks.append((field, column, values))
        if column.role != "info":
            column.become(column.role)
    if sources := [_source(column) for column in grid.with_role(*SINGLE) if not grid.is_marked]:
        grid.inquiry.say(f"Took {', '.join(sources)}.")
    return stacks


def _source(column: Column) -> str:
    place = f" ({column.place})" if column.heading else ""
    return f"{SINGLE[column.role][1]} from {column.label}{place}"


def _values(column: Column, plant: Plant, known: set[str]) -> Sequence[Any]:
    is_marked = column.block.version > 0
    if column.role in ("weight", "rank"):
        return read_weights(column)
    if column.role in ("after", "before"):
        names = column.parsed(lambda text: _names(text, known, is_marked))
        return [names[text] for text in column.cells]
    if column.role == "penalty":
        _refuse_bare_penalty(column)
        return column.values(read_penalty)
    if column.role in ("pause", "no_pause", "no_wait"):
        meanings = {"pause": (False, True), "no_pause": (None, False), "no_wait": (None, 0)}
        return column.values(lambda text: meanings[column.role][read_flag(text)])
    if column.role == "needs":
        return _needs(column, plant)
    if column.role == "early_weight":
        return column.numbers()
    if is_marked:
        is_raw = column.role == "info"
        return [(plain_name(text) if is_raw else text) if text else None for text in column.cells]
    return column.values(str)


def _names(text: str, known: set[str], is_marked: bool) -> list[str] | None:
    """Some programs write 0 for none."""
    return (
        None
        if text == "0" and text not in known
        else predecessors(text, known, is_marked=is_marked)
    )


def _needs(column: Column, plant: Plant) -> Sequence[Any]:
    """Under a resource's own name, a cell is how many of it the work takes."""
    are_amounts = all(
        (is_number(t) and len(t.partition(".")[0]) < 3) or t in BLANKS for t in column.texts
    )
    if not column.block.version and (
        are_amounts or column.heading in plant.resources or all(map(is_flag, column.filled))
    ):
        found = column.values(lambda text: _amount(text, column))
    else:
        found = column.values(lambda text: read_needs(text, plant.resources))
    spelt: dict[str, Any] = {}
    for index, (text, needs) in enumerate(zip(column.cells, found, strict=True)):
        if text not in spelt:
            spelt[text] = plant.needed(needs, column, index) if needs else None
    return [spelt[text] for text in column.cells]


def _amount(text: str, column: Column) -> dict[str, int]:
    amount = column.block.marks.number(text) if is_number(text) else int(read_flag(text))
    if amount != int(amount) or amount < 0:
        raise InputError(f"{quote(text)} is not a whole number from 0.")
    return {column.heading: int(amount)} if amount else {}


def _refuse_bare_penalty(column: Column) -> None:
    for text in column.texts:
        if is_meant_as_number(text) and "t" not in text.lower():
            doubt = (
                f"Under {column.label}, {quote(text)} does not say how the cost grows with the "
                'tardiness T. Write a penalty as in "2T + T^2" or "10 at 1; 12 at 4".'
            )
            labels = {"weight": "it is the cost per unit of time", "ignore": "leave it out"}
            raise column.ask_role(doubt, labels, column.cells.index(text))


def put(record: dict[str, Any], field: str, column: Column, value: Any) -> bool:
    """Adds a value to a job or a step. False if it has another one already."""
    if field == "info":
        record.setdefault("info", {}).setdefault(column.plain_heading or column.place, value)
    elif field == "needs":
        record["needs"] = record.get("needs", {}) | value
    else:
        return bool(record.setdefault(field, value) == value)
    return True


def settle_precedence(jobs: list[dict[str, Any]], known: set[str]) -> None:
    """Successors become their jobs' predecessors, and a finished job holds up none."""
    by_name = {job["name"]: job for job in jobs}
    for job in jobs:
        for name in job.pop("before", ()):
            if name in by_name:
                by_name[name]["after"] = [*by_name[name].get("after", ()), job["name"]]
            elif name not in known:
                raise InputError(
                    f"Job {quote(job['name'])}: the successor {quote(name)} is not a job."
                )
    for job in jobs if len(known) > len(jobs) else ():
        job["after"] = [
            name for name in job.get("after", ()) if name in by_name or name not in known
        ]
