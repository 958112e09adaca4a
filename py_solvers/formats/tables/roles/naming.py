"""Which column names the jobs, and which of two columns has a role that only one may have."""

import re
from collections.abc import Iterable, Sequence
from unicodedata import normalize

from py_solvers.formats.tables.blocks.header import counts_up
from py_solvers.formats.tables.roles.catalogue import ROLES
from py_solvers.formats.tables.roles.grid import Column, Grid, roles_question
from py_solvers.formats.tables.roles.headings import Heading
from py_solvers.formats.tables.roles.senses import MACHINES, NAMES, STEPS, TEXTBOOK_FIELDS, TIMES
from py_solvers.formats.tables.values.durations import is_duration
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.vocabulary import words_of
from py_solvers.model.errors import quote

_SURE_COUNT = 3
_MACHINE_HEADING = re.compile(r"(m|machine)[ _]?(\d+|[a-z])", re.IGNORECASE)
_UNHEADED = ("other", "timelike", "label")


def name_column(grid: Grid) -> Column | None:
    """The first column, unless its heading is not that of a name and another's is.

    None if the jobs have no names.
    """
    headed, first = grid.with_role(*NAMES), grid.columns[0]
    if first.role == "route" and not headed:
        return None
    if fixed := [column for column in grid.with_role("job") if column.is_fixed]:
        return _together(grid, fixed)
    numeric = all(is_number(text) or is_duration(text) for text in first.filled)
    orders = [column for column in grid.with_role("job") if len(column.texts) == len(grid)]
    if (
        first.role != "job"
        and orders
        and len(first.texts) < len(grid)
        and not grid.with_role(*MACHINES)
    ):
        return orders[0]
    if first.role in NAMES or (first.role in _UNHEADED and not numeric):
        return first
    # A repeated "Material" further right is no name for a job.
    is_numbered = first.role in ("other", "counter") and len(first.texts) == len(grid)
    if headed and not (
        is_numbered and headed[0].role == "part" and _repeats_alone(headed[0], grid)
    ):
        return headed[0]
    is_measure = first.role in (*TIMES, *TEXTBOOK_FIELDS) or _MACHINE_HEADING.fullmatch(
        first.heading
    )
    are_numbered = grid.block.header and counts_up([column.heading for column in grid.columns])
    is_labelled = grid.block.is_across and grid.block.sheet.separator == ":"
    if first.is_fixed or (numeric and (is_measure or are_numbered or is_labelled)):
        texts = (c for c in grid.with_role("other") if not c.holds_numbers)
        return next((c for c in texts if len(c.texts) == len(c.cells) and all(c.texts)), None)
    if numeric and first.role != "counter":
        _refuse_times_as_names(first)
    return first


def _repeats_alone(column: Column, grid: Grid) -> bool:
    return len(column.texts) < len(grid) and not grid.with_role(*MACHINES, *STEPS)


def _together(grid: Grid, columns: list[Column]) -> Column:
    """Several columns of names, such as an order and its line, make one name."""
    first, *others = columns
    if not others:
        return first
    rows = zip(*(column.cells for column in columns), strict=True)
    names = first.holding(" / ".join(filter(None, row)) for row in rows)
    grid.swap(first, names)
    for column in others:
        grid.swap(column)
    return names


def _refuse_times_as_names(first: Column) -> None:
    labels = {"job": "they name the jobs", "machine": "they are times"}
    if not first.block.header:
        if len(first.cells) < _SURE_COUNT or not counts_up(first.cells):
            doubt = (
                "The table has no header and starts with numbers, "
                "which could be job names or times."
            )
            raise first.ask_role(doubt, labels, 0)
    elif first.heading:
        doubt = f"The first column usually names the jobs, but {first.label} holds numbers."
        raise first.ask_role(doubt, labels)


def with_names(grid: Grid) -> Column:
    """The column of names of a table with a row per job. One is made if there is none."""
    names = name_column(grid)
    if names is None:
        grid.inquiry.say("No column names the jobs, so they are J1, J2 and so on.")
        names = grid.columns[0].holding((f"J{n}" for n in range(1, len(grid) + 1)), "job")
        names.heading, names.origins, names.says = "", (), Heading()
        grid.columns.append(names)
    name_jobs(grid, names)
    if "" in names.cells:
        raise names.error("The job has no name.", names.cells.index(""))
    return names


def name_jobs(grid: Grid, names: Column) -> None:
    for column in grid.with_role("job"):
        column.role = "id"
    names.become("job")


def loose(name: str) -> str:
    """What two spellings of one name have in common."""
    return " ".join(normalize("NFKC", name).casefold().rstrip(".").split())


def refuse_lookalikes(column: Column) -> None:
    """A slip in spelling would split one job or machine in two."""
    spellings: dict[str, str] = {}
    for name in column.texts:
        if spellings.setdefault(loose(name), name) != name:
            message = (
                f"{quote(name)} is nearly the same as {quote(spellings[loose(name)])} above. "
                "Spell them alike, or make them clearly different."
            )
            raise column.error(message, column.cells.index(name))


def first_repeat(values: Iterable[object]) -> int:
    """The index of the first value that has stood before. There must be one."""
    seen: dict[object, int] = {}
    return next(at for at, value in enumerate(values) if seen.setdefault(value, at) != at)


def go_together(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether each value of one column always stands beside the same value of the other."""
    return len(set(zip(first, second, strict=True))) == len(set(first)) == len(set(second))


def only_one(grid: Grid, *roles: str) -> Column | None:
    """The column for a role that only one may have. The others are kept as text."""
    columns = grid.with_role(*roles)
    if len(columns) < 2:
        return next(iter(columns), None)
    first, *others = _contenders(columns)
    if others:
        doubt = (
            f"Both {first.label} and {others[0].label} give the {ROLES[roles[0]].lower()}. "
            "Keep one of them."
        )
        raise others[0].placed(roles_question(doubt, _offers(grid, first, others)))
    for column in columns:
        if column is not first:
            # Beside times that a layout has put together, another one is still to be asked about.
            is_open = not first.number and column.holds_numbers
            column.role = "timelike" if is_open else "label" if column.filled else "other"
            column.is_fixed = False
    return first


def _contenders(columns: list[Column]) -> list[Column]:
    """One that was named outright wins, and an empty or repeated one does not count."""
    # One that a layout has put together has no letter by which an answer could name it.
    made = [column for column in columns if not column.number]
    columns = made[:1] or [column for column in columns if column.is_fixed] or columns
    columns = [column for column in columns if column.filled] or columns[:1]
    whole = [column for column in columns if column.says.rank is not None and all(column.texts)]
    if whole and all(column.says.rank is not None for column in columns):
        return [min(whole, key=lambda column: column.says.rank or 0)]
    return list({column.cells: column for column in reversed(columns)}.values())[::-1]


def _offers(grid: Grid, first: Column, others: list[Column]) -> list[tuple[dict[Column, str], str]]:
    columns = sorted([first, *others], key=lambda column: not _is_remaining(column))
    offers = [
        ({kept: kept.role if kept.role in ROLES else "step_time"}, f"use {kept.label}")
        for kept in columns
    ]
    second = others[0]
    if first.role == "due" and "deadline" in words_of(second.heading):
        offers.insert(0, ({second: "deadline"}, f"{second.label} may never be missed"))
    if first.role == "step_machine":
        offers.append(({first: first.role, second: "other_machine"}, "either will do"))
        offers.append(({first: first.role, second: "needs"}, "it takes both"))
    if first.role in (*TIMES, "timelike") and not grid.with_role("setup"):
        offers.append(({first: "setup", second: "step_time"}, f"{first.label} is the setup"))
    return offers


def _is_remaining(column: Column) -> bool:
    return bool({"rem", "remaining", "left"}.intersection(words_of(column.heading)))
