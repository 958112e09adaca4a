"""From a block to a grid, with each column's sense and the decimal mark."""

import re
from collections.abc import Iterator
from itertools import accumulate, zip_longest

from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import Frame, unit_in
from py_solvers.formats.tables.blocks.hidden import without_hidden
from py_solvers.formats.tables.cells.sheet import Row
from py_solvers.formats.tables.roles.catalogue import OFFERED, ROLES, split_fixed_role
from py_solvers.formats.tables.roles.decimal_mark import marks_of
from py_solvers.formats.tables.roles.framing import frame_of
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import Heading, read_headings
from py_solvers.formats.tables.roles.senses import NAMES
from py_solvers.formats.tables.roles.systems import system_of
from py_solvers.formats.tables.roles.told import told_roles
from py_solvers.formats.tables.values.names import plain_name
from py_solvers.formats.tables.vocabulary import words_of
from py_solvers.model.errors import InputError

# An apostrophe keeps a spreadsheet from taking a name for a formula.
_GUARDED = re.compile(r"'+[-=+@\s\uff1d\uff0b\uff0d\uff20]")
# "The same as above".
_DITTO = frozenset(("〃", '"', "″", '-"-', "ditto", "同上"))
_HOLDING_NAMES = (
    *("job", "step_machine", "resource", "family", "set_for", "step_name"),
    *("from_family", "to_family"),
)


def build_grid(block: Block, *, noun: str = "job", may_turn: bool = True) -> Grid:
    """`noun` is what a row stands for."""
    if noun == "job" and block.version < 2 and not any(any(row.cells[1:]) for row in block.rows):
        raise InputError(
            "No table was found. A table needs a column of job names and a column of times, "
            "separated by commas, semicolons or tabs."
        )
    block.rows = without_hidden(block)
    frame = frame_of(block, noun, may_turn=may_turn)
    grid = Grid(block, list(_columns(frame, block)))
    block.headings = {column.number: column.heading for column in grid.columns}
    for column, role in told_roles(grid).items():
        column.role, column.is_fixed = role, True
    block.roles = {c.number: _likely_role(c, c is grid.columns[0]) for c in grid.columns}
    for column in list(grid.columns):
        if column.is_fixed and column.role not in OFFERED.get(block.layout, ROLES):
            raise column.error(f"In {block.label}, no column can have the role {column.role}.")
        if column.role == "ignore":
            grid.drop(column, "as asked")
        elif block.version and column.is_fixed and column.role in _HOLDING_NAMES:
            grid.swap(column, column.holding(map(plain_name, column.cells)))
        elif column.role not in ("total", "remark", "label", "money"):
            _refuse_uncalculated(column)
    if not grid.columns:
        raise InputError("Every column of the table is ignored.")
    block.marks = marks_of(grid)
    return grid


def _refuse_uncalculated(column: Column) -> None:
    block = column.block
    cells = {(n, row) for n, rows in block.sheet.traits.uncalculated.items() for row in rows}
    for index, row in enumerate(column.rows if cells else ()):
        if ((row, column.number) if block.is_across else (column.number, row)) in cells:
            raise column.error(
                "The formula was never calculated, as when a program wrote the file. Open it in "
                "a spreadsheet program and save it again.",
                index,
            )


def _columns(frame: Frame, block: Block) -> Iterator[Column]:
    is_marked, rows = block.version > 0, [row.number for row in frame.body]
    titles = _unguarded(tuple((frame.header or Row(0, [])).cells))
    stacks = zip_longest(*(row.cells for row in frame.body), fillvalue="")
    kept = [
        (number, *split_fixed_role(title or "", is_marked=is_marked), stack or ("",) * len(rows))
        for number, (title, stack) in enumerate(zip_longest(titles, stacks), 1)
        if title or any(stack or ())
    ]
    texts = [text if is_marked else " ".join(text.split()) for _, text, _, _ in kept]
    block.system = None if is_marked else system_of(texts)
    headings = read_headings(texts, block.system)
    if _is_corner(texts[0], headings, block.is_across):
        headings[0] = Heading("job")
    units = dict(enumerate(frame.units.cells if frame.units else (), 1))
    for (number, _, fixed, stack), text, says in zip(kept, texts, headings, strict=True):
        unit = unit_in(units[number]) if units.get(number) else None
        said = (
            Heading(says.sense)
            if is_marked
            else says._replace(unit=unit or says.unit or block.unit)
        )
        role = fixed or says.sense
        cells = _unguarded(stack if is_marked else _without_ditto(stack))
        yield Column(block, number, text, role, cells, rows, said, fixed is not None)


def _is_corner(text: str, headings: list[Heading], is_across: bool) -> bool:
    """Whether the first heading speaks of machines, but stands over the jobs' names."""
    senses = [heading.sense for heading in headings]
    if is_across and senses[0] == "step_machine":
        return "step_time" not in senses[1:] or not set(senses).intersection(NAMES)
    return {"job", "machine"} <= {word.removesuffix("s") for word in words_of(text)}


def _without_ditto(texts: tuple[str, ...]) -> tuple[str, ...]:
    if _DITTO.isdisjoint(texts):
        return texts
    return tuple(accumulate(texts, lambda above, text: above if text in _DITTO else text))


def _unguarded(texts: tuple[str, ...]) -> tuple[str, ...]:
    if "'" not in "".join(texts):
        return texts
    return tuple(text[1:] if _GUARDED.match(text) else text for text in texts)


def _likely_role(column: Column, is_first: bool) -> str:
    """What a preview shows if the table is refused before its columns are settled."""
    if column.is_fixed or column.block.layout != "jobs":
        return column.role
    if column.role in ("other", "timelike", *NAMES) and is_first:
        return "job"
    if column.role in ("other", "timelike"):
        return "machine" if column.holds_numbers else "ignore"
    return column.role
