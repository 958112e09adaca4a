"""From a block to a grid: its header, its orientation, each column's sense and its decimal mark."""

import re
from collections.abc import Iterator
from itertools import accumulate, zip_longest

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import (
    Frame,
    counts_up,
    find_frame,
    refuse_ragged,
    unit_in,
)
from py_solvers.formats.tables.blocks.hidden import without_hidden
from py_solvers.formats.tables.blocks.orientation import runs_across, transposed
from py_solvers.formats.tables.cells.sheet import Row, filled
from py_solvers.formats.tables.layouts.lists import list_sense
from py_solvers.formats.tables.roles.catalogue import OFFERED, ROLES
from py_solvers.formats.tables.roles.decimal_mark import marks_of
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import (
    Heading,
    read_headings,
    sense_of,
    split_fixed_role,
)
from py_solvers.formats.tables.roles.senses import NAMES
from py_solvers.formats.tables.roles.systems import system_of
from py_solvers.formats.tables.roles.told import told_roles
from py_solvers.formats.tables.values.names import plain_name
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.vocabulary import words_of
from py_solvers.formats.wording import counted, listed
from py_solvers.model.errors import InputError, quote
from py_solvers.model.limits import MAX_OPERATIONS

# An apostrophe keeps a spreadsheet from taking a name for a formula.
_GUARDED = re.compile(r"'+[-=+@\s\uff1d\uff0b\uff0d\uff20]")
_UNIT_FOR_ALL = re.compile(
    r"\b(?:times|durations|time unit|zeiten|temps|tiempos|tempi|tijden)(?: are)?"
    r"(?: in | en |: ?| ?\()(\w{1,10})",
    re.IGNORECASE,
)
_ACROSS = ("count", "capacity", "days", "hours", "blocking", "set_for")
# "The same as above".
_DITTO = frozenset(("〃", '"', "″", '-"-', "ditto", "同上"))
_NAMING = (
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
    frame = _marked_frame(block, noun) if block.version else _oriented(block, noun, may_turn)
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
        elif block.version and column.is_fixed and column.role in _NAMING:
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


def _marked_frame(block: Block, noun: str) -> Frame:
    frame = Frame([], block.rows[0], block.rows[1:], [])
    _check(frame, block, noun)
    return frame


def _oriented(block: Block, noun: str, may_turn: bool) -> Frame:
    options, say = block.inquiry.options, block.inquiry.say
    orientation, header = (options.orientation, options.header) if block.is_lead else (None, None)
    is_across = orientation == "jobs_across"
    is_labelled = block.sheet.separator == ":" and header is None
    frame = find_frame(block.rows, None if is_across else header)
    if is_labelled and frame.header and sense_of(frame.header.cells[0]) not in NAMES:
        frame = frame._replace(header=None, body=[frame.header, *frame.body])
    if frame.header is None and header is None and not (is_across or is_labelled):
        frame = _with_numbered_header(frame, block, noun)
    _set_aside(frame, block)
    _check(frame, block, noun)
    if orientation is None and noun == "job" and may_turn:
        is_across = runs_across(frame, has_labels=_has_labels(block, frame))
    elif block.layout in ("machines", "resources"):
        is_across = all(list_sense(filled(row)[0]) in _ACROSS for row in frame.body)
    if frame.units and any(map(unit_in, frame.units.cells)):
        say(f"Took the units from row {frame.units.number}.")
    if not is_across:
        return frame
    rows = transposed([frame.header, *frame.body] if frame.header else frame.body)
    block.rows, block.is_across, block.ignored_rows = rows, True, []
    say(f"The {noun}s run across, so each column was read as one {noun}.")
    frame = find_frame(rows, header if orientation else None)
    block.ignored_rows = [row.number for row in frame.titles + frame.asides]
    _check(frame, block, noun)
    return frame


def _has_labels(block: Block, frame: Frame) -> bool:
    return block.sheet.separator == ":" and is_number(frame.body[0].cells[-1])


def _with_numbered_header(frame: Frame, block: Block, noun: str) -> Frame:
    """A first row of 0, 1, 2 is how a data frame heads its columns. 1, 2, 3 may be times."""
    first, *others = frame.body
    if noun not in ("job", "item", "route") and others:
        return frame._replace(header=first, body=others)
    is_numbered = len(filled(first)) > 2 and counts_up(filled(first)) and bool(others)
    if noun != "job" or not is_numbered or counts_up([filled(row)[0] for row in frame.body]):
        return frame
    if filled(first)[0] == "0":
        block.inquiry.say(f"Row {first.number} counts from 0, so it was taken as the headings.")
        return frame._replace(header=first, body=others)
    choices = [Choice(first.number, "they are headings"), Choice(0, "they are times")]
    doubt = "The numbers 1, 2, 3 could be the machines' headings, or a job's times."
    raise block.placed(ChoiceError(doubt, "header", choices), first.number)


def _set_aside(frame: Frame, block: Block) -> None:
    block.ignored_rows += [row.number for row in frame.titles + frame.asides]
    if frame.titles and block.is_lead:
        block.leave_out(f"{counted(len(frame.titles), 'row')} above the table", "titles")
    if frame.asides:
        asides = listed([f"row {row.number} ({quote(filled(row)[0])})" for row in frame.asides])
        block.leave_out(asides, "footnotes or repeated headings")
    for text in (" ".join(filled(row)) for row in frame.titles + frame.asides):
        if (named := _UNIT_FOR_ALL.search(text)) and (unit := unit_in(named[1])):
            block.unit = unit
            block.inquiry.say(f"Took the unit from {quote(text)}.")


def _check(frame: Frame, block: Block, noun: str) -> None:
    block.header = frame.header.number if frame.header else 0
    block.ignored_rows += [frame.units.number] if frame.units else []
    if not frame.body:
        raise block.placed(InputError(f"The table has a header but no {noun}s."), block.header)
    # A workbook's cells cannot shift.
    if block.sheet.separator is not None:
        refuse_ragged(frame)
    if len(frame.body) * max(len(row.cells) for row in frame.body) > 10 * MAX_OPERATIONS:
        raise InputError(f"A table may have at most {10 * MAX_OPERATIONS:,} cells.")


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
