"""What a column may hold where its heading does not say, going by its cells."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from py_solvers.formats.tables.layouts.shapes import cells_by_job, counts_steps
from py_solvers.formats.tables.roles.catalogue import OFFERED
from py_solvers.formats.tables.roles.cells_say import is_full_efficiency
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import DESCRIPTIVE, NAMES
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.values.words import read_needs
from py_solvers.formats.tables.vocabulary import says
from py_solvers.formats.wording import listed
from py_solvers.model.errors import InputError, quote

JOB_ROLES = OFFERED["jobs"]
_SAMPLE = 200


class Known(NamedTuple):
    """Names that the file's other tables list, in their `loose` spelling."""

    families: Collection[str] = ()
    resources: Collection[str] = ()
    machines: Collection[str] = ()


def doubt_about(column: Column, grid: Grid, known: Known) -> tuple[str, list[str]] | None:
    """What is unclear about a column, and the roles that it may have, the likeliest first."""
    sense, label = column.role, column.label
    if sense == "needs":
        return None if _are_listed(column, known) else _needs_doubt(column, grid)
    if sense in JOB_ROLES and sense != "part":
        return None
    is_text = not column.holds_numbers and not column.holds_dates
    if is_text:
        return _text_doubt(column, grid, known) if sense in ("other", "label") else None
    is_sure = sense != "label" or not is_by_job(grid) or column.block is not grid.block
    if sense in NAMES and not column.is_fixed and _may_be_amounts(column):
        column.role, is_sure = "amount" if says(column.heading, "per_lot") else "label", False
    if (sense in DESCRIPTIVE and is_sure) or sense == "sequence" or _is_nothing(column):
        return None
    if column.says.likely:
        other = "machine" if sense == "unknown" else "info" if grid.block.system else "weight"
        return f"{label} may mean several things.", [column.says.likely, other]
    if column.holds_dates or sense in ("start", "end"):
        is_start = sense == "start" and not says(column.heading, "date")
        roles = ["release", "fixed_start"] if is_start else ["due", "deadline", "release"]
        is_plan = bool(grid.with_role("due")) or len(grid.with_role("start", "end")) > 1
        kind = "dates" if column.holds_dates else "times"
        roles = ["info", *roles] if is_plan else [*roles, "info"]
        return f"{label} holds {kind}, which may or may not bind the plan.", roles
    if sense == "actual":
        return f"{label} is work already booked. It is not taken off the times.", ["info"]
    return f"It is unclear what the numbers under {label} are.", _numeric_roles(column, grid)


def _may_be_amounts(column: Column) -> bool:
    """Under "Lot" or "Material", unlike under "Lot no", short numbers need not be names."""
    is_short = any(not text.isdecimal() or len(text) < 3 for text in column.filled)
    is_plain = all(map(is_number, column.filled)) and len(column.heading.split()) == 1
    return (
        is_short and is_plain and (says(column.heading, "per_lot") or says(column.heading, "stuff"))
    )


def is_by_job(grid: Grid) -> bool:
    return bool(grid.with_role("machine"))


def _is_nothing(column: Column) -> bool:
    return is_full_efficiency(column) or not any(text.strip("0.,:% ") for text in column.filled)


def _numeric_roles(column: Column, grid: Grid) -> list[str]:
    machine = ["machine"] if is_by_job(grid) else []
    if column.role == "amount":
        return ["quantity", "info", *machine]
    if column.role in ("label", "odd"):
        return ["info", *machine, "quantity"]
    routes = cells_by_job(column, grid.with_role("job")[0])
    varies = any(len(set(filter(None, texts))) > 1 for texts in routes)
    if not (column.role == "timelike" or varies) or column.is_of_job:
        return [*_of_a_job(column, grid), *machine, "info"]
    if not grid.with_role("step") and counts_steps(column, routes):
        return ["step", "setup", "lags", "info"]
    ends_empty = not any(texts[-1].strip("0.,") for texts in routes)
    return (
        ["lags", "setup", "info"]
        if ends_empty or grid.with_role("setup")
        else ["setup", "lags", "info"]
    )


def _of_a_job(column: Column, grid: Grid) -> list[str]:
    """Numbers larger than the times are likely due dates, and a few small ones weights."""
    if not is_by_job(grid):
        return ["quantity", "due", "weight", "release"]
    times = grid.with_role("machine")[0]
    is_large = sum(map(len, column.cells)) > sum(map(len, times.cells))
    return (
        ["due", "release", "weight", "quantity"]
        if is_large
        else ["weight", "release", "due", "quantity"]
    )


def _are_listed(column: Column, known: Known) -> bool:
    if column.holds_numbers and loose(column.heading) in known.resources:
        return True
    try:
        names = {loose(name) for text in column.filled for name in read_needs(text)}
    except InputError:
        return False
    return not names or not names.isdisjoint(known.resources)


def _needs_doubt(column: Column, grid: Grid) -> tuple[str, list[str]]:
    if all(text.isdecimal() and len(text) < 3 for text in column.filled):
        doubt = f"{column.label} may be how many the work takes, of a limited number."
        return doubt, ["needs", "info", *(["machine"] if is_by_job(grid) else [])]
    names = listed([quote(text) for text in column.filled[:3]])
    doubt = f"{column.label} names {names}, of which each may do one thing at a time."
    return doubt, ["needs", "info"]


def _text_doubt(column: Column, grid: Grid, known: Known) -> tuple[str, list[str]] | None:
    top = column.filled[:_SAMPLE]
    if column.role == "other" and any(says(text, "done") for text in top) and len(top) < 10:
        return f"{column.label} may say which work is finished.", ["status", "info"]
    if column.role != "other":
        return None
    names = grid.with_role("job")[0]
    if _are_among(top, names.texts) and column.cells != names.cells:
        return f"{column.label} names jobs.", ["after", "info"]
    machines = grid.first("step_machine")
    if machines and _are_among(top, machines.texts) and column.cells != machines.cells:
        return f"{column.label} names machines.", ["other_machine", "info"]
    if known.resources and _are_listed(column, known):
        return f"{column.label} names resources.", ["needs", "info"]
    return None


def _are_among(texts: Iterable[str], names: Iterable[str]) -> bool:
    known = set(names)
    parts = (part.strip() for text in texts for part in text.replace(";", ",").split(","))
    return all(part in known for part in parts)
