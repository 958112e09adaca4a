"""Tells cells that are pasted into the grid from a whole table, which replaces it."""

import csv
import io
import re

from py_solvers.formats.json_file import is_json
from py_solvers.formats.sheets.limits import MAX_JOBS, MAX_OPERATIONS
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.tables.values.numbers import SKIPS, is_meant_as_number, is_number
from py_solvers.model.calendar import ISO_MOMENT
from py_solvers.model.parse.calendar import is_date

Block = list[list[str]]

_TEXT_ROLES = ("name", "after", "penalty", "step_machine")
_GROWING_ROLES = ("time", "step_time", "axis", "distance")
_NAME_AND_TIME = re.compile(r"[,;|]\s*\d|\d\s+\d")


def pasted_block(
    text: str, sheet: Sheet, row: int, column: int, *, untouched: bool
) -> Block | None:
    """The cells to write from (row, column) on, or None if the text is a table of its own.

    `untouched` says that the sheet is only the opening example, to which nobody adds jobs.
    """
    block = _split(text)
    if row < 0 or not block:
        return None
    roles = [each["role"] for each in sheet["columns"]]
    if len(block[0]) == 1:
        is_lines = any(_is_line(cell) for (cell,) in block)
        return None if is_lines else block
    if _has_header(block, roles[column:]):
        return None
    first_cells = [cells[0] for cells in block]
    if column == 0:
        adds_jobs = row > 0 and len(block[0]) == len(roles) and not untouched
        fits = adds_jobs or (len(block) == 1 and len(block[0]) <= len(roles))
    else:
        has_names = roles[column] not in _TEXT_ROLES and all(map(_is_word, first_cells))
        # Past the last column the grid adds machines or steps, but not behind job fields.
        has_room = column + len(block[0]) <= len(roles) or roles[-1] in _GROWING_ROLES
        fits = has_room and not has_names
    return block if fits else None


def cells_without_headings(text: str, width: int) -> Block | None:
    """The same for a table of the board, which has room for so many columns."""
    block = _split(text)
    if not block or len(block[0]) > width:
        return None
    has_figures = [not all(map(_is_word, filter(None, cells))) for cells in block[:2]]
    return None if len(block[0]) > 1 and has_figures == [False, True] else block


def _split(text: str) -> Block:
    """A spreadsheet's rectangle of cells, blank ones included; nothing if it is not one."""
    if is_json(text):
        return []
    try:
        records = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        return []
    while records and not records[-1]:
        records.pop()
    block = [[cell.strip() for cell in record] or [""] for record in records]
    is_rectangle = len({len(cells) for cells in block}) == 1
    is_small = len(block) <= MAX_JOBS and sum(map(len, block)) <= MAX_OPERATIONS
    return block if is_rectangle and is_small else []


def _has_header(block: Block, roles: list[str]) -> bool:
    added = [False, True] if roles[-1] == "step_time" else [True]
    numeric = [role not in _TEXT_ROLES for role in roles] + added * len(block[0])
    cells = [cell for cell, wanted in zip(block[0], numeric, strict=False) if wanted and cell]
    return len(block) > 1 and bool(cells) and all(map(_is_word, cells))


def _is_line(cell: str) -> bool:
    return bool(_NAME_AND_TIME.search(cell)) and not (is_number(cell) or ISO_MOMENT.fullmatch(cell))


def _is_word(cell: str) -> bool:
    return cell not in SKIPS and not is_meant_as_number(cell) and not is_date(cell)
