"""Where a table lies among its rows: below titles, under a header, above footnotes."""

import re
from itertools import zip_longest
from typing import NamedTuple

from py_solvers.formats.places import error_at
from py_solvers.formats.tables.cells.sheet import Row, filled
from py_solvers.formats.tables.roles.headings import read_headings, sense_of
from py_solvers.formats.tables.roles.senses import NAMES
from py_solvers.formats.tables.values import numbers as cells
from py_solvers.formats.tables.values.durations import unit_named
from py_solvers.formats.tables.vocabulary import words_of
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError

_TITLE_ROWS = 30
_RULE = re.compile(r":?-{3,}:?")
_CORNERS = (*NAMES, "counter", "step_machine")
# As in a textbook's "Machine \\ Job j", beside the numbers 1, 2, 3.
_CORNER_WORDS = {"job", "jobs", "machine", "machines", "i", "j", "no"}
_TEXT_ROLES = {"after", "before", "remark", "label", "status", "penalty"}
_UNDER_A_MACHINE = {"setup", "step_time", "step_machine", "lags", "move"}


class Frame(NamedTuple):
    titles: list[Row]
    header: Row | None
    body: list[Row]
    # Repeats of the header, and lines of text below the table.
    asides: list[Row]
    # A row below the header that only names units, or rules it off.
    units: Row | None = None


def find_frame(rows: list[Row], header: int | None) -> Frame:
    """`header` is the number of the row of headings, 0 for none, or None to look for it."""
    if header:
        start = next((at for at, row in enumerate(rows) if row.number == header), None)
        if start is None:
            raise InputError(f"The header cannot be at {header}: there is nothing there.")
    else:
        start = _first_table_row(rows)
    rows, start = _with_one_header(rows, start) if header != 0 else (rows, start)
    has_header = _is_header(rows[start]) if header is None else header > 0
    body = rows[start + has_header :]
    units = body.pop(0) if has_header and len(body) > 1 and _names_units(body[0]) else None
    end = _end_of_table(body)
    body, asides = body[:end], body[end:]
    if has_header and (repeats := [row for row in body if row.cells == rows[start].cells]):
        body = [row for row in body if row.cells != rows[start].cells]
        asides = repeats + asides
    return Frame(rows[:start], rows[start] if has_header else None, body, asides, units)


def counts_up(texts: tuple[str, ...] | list[str]) -> bool:
    """Whether the cells number their rows or columns: 1, 2, 3 or 0, 1, 2."""
    return any(all(text == str(n) for n, text in enumerate(texts, first)) for first in (0, 1))


def _with_one_header(rows: list[Row], start: int) -> tuple[list[Row], int]:
    """Joins a row such as "Saw,,Mill," with the row "Setup,Run,Setup,Run" below it."""
    for at in (start, start - 1):
        if not 0 <= at < len(rows) - 2:
            continue
        upper, lower = rows[at].cells, rows[at + 1].cells
        below = [text for text in lower[1:] if text and sense_of(text) in _UNDER_A_MACHINE]
        groups = [text for text in upper[1:] if text]
        if len(groups) < 2 or len(below) < 4 or 2 * len(set(below)) > len(below):
            continue
        cells, group = [], ""
        for top, bottom in zip_longest(upper, lower, fillvalue=""):
            is_grouped = bottom in below
            group = (top or group) if is_grouped else ""
            cells.append(f"{group} {bottom}".strip() if is_grouped else bottom or top)
        return [*rows[:at], Row(rows[at].number, cells), *rows[at + 2 :]], at
    return rows, start


def _first_table_row(rows: list[Row]) -> int:
    """Skips titles: rows of one cell, and narrower rows above an unmistakable header."""
    if all(len(filled(row)) == 1 for row in rows):
        return 0
    start, widest, is_sure, numbers_above = 0, 1, False, False
    margin = min(row.cells.index(filled(row)[0]) for row in rows[-_TITLE_ROWS:])
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        first, *others = filled(row)
        has_values = any(cells.is_meant_as_number(text) or text in cells.SKIPS for text in others)
        is_wider = len(others) >= widest
        if is_wider and sense_of(first) in _CORNERS and (not has_values or counts_up(others)):
            if not (is_sure and numbers_above and len(filled(rows[start])) > 2):
                start, is_sure = index, True
        elif is_wider and not (has_values or is_sure or numbers_above):
            start = index
        elif not others and start == index and _is_title(row, rows[index + 1 : index + 2], margin):
            start += 1
        widest, numbers_above = max(widest, len(others) + 1), numbers_above or has_values
    return start


def _is_title(row: Row, below: list[Row], margin: int) -> bool:
    """A lone cell, unless it heads the one column of times beside a blank corner."""
    if not below:
        return False
    return any(row.cells[: margin + 1]) or not any(map(cells.is_meant_as_number, below[0].cells))


def _is_header(row: Row) -> bool:
    texts = filled(row)
    if sense_of(texts[0]) in _CORNERS:
        return True
    if _CORNER_WORDS.issuperset(words_of(texts[0])) and len(texts) > 2 and counts_up(texts[1:]):
        return True
    if not row.cells[0] and counts_up(texts):
        return True
    return not any(map(cells.is_meant_as_number, texts[1:] or texts))


def _names_units(row: Row) -> bool:
    """Whether a row is like ",min,min" or "(text),(h),(h)", or is a Markdown table's rule."""
    texts = filled(row)
    if all(_RULE.fullmatch(text) or text in cells.BLANKS for text in texts):
        return True
    if any(map(cells.is_meant_as_number, texts)):
        return False
    labelled = row.cells[0] and row.cells[0].lower() not in ("unit", "units")
    if labelled and not all(text[0] + text[-1] in ("()", "[]") for text in texts):
        return False
    return any(unit_in(text) for text in texts)


def unit_in(text: str) -> str | None:
    """The unit of time that a cell in a row of units names."""
    return unit_named(" ".join(words_of(text)))


def _end_of_table(body: list[Row]) -> int:
    """Footnotes are lone cells that a blank row sets off from a table without such gaps."""
    end = len(body)
    while end and len(filled(body[end - 1])) == 1:
        end -= 1
    if not 0 < end < len(body):
        return len(body)
    is_solid = body[end - 1].number - body[0].number == end - 1
    return end if is_solid and body[end].number > body[end - 1].number + 1 else len(body)


def refuse_ragged(frame: Frame) -> None:
    """A cell too many or too few would shift values into the wrong column."""
    header, body = frame.header, frame.body
    model = header or body[0]
    roles = [heading.sense for heading in read_headings(header.cells)] if header else []
    width = len(model.cells)
    named = max(at for at, cell in enumerate(model.cells, 1) if cell) if header else width
    uniform = len({len(row.cells) for row in body}) == 1
    for number, row in body:
        if len(row) in (width, named):
            continue
        if len(row) > named:
            if uniform and not any(row[named:]):
                continue
            advice = "A comma in a name or a number needs quotation marks around the cell."
        else:
            if header and row[-1] and set(roles[len(row) : named]) <= _TEXT_ROLES:
                continue
            advice = "Every row needs a cell for each column, even an empty one."
        other = "the header" if header else f"row {model.number}"
        message = f"This row has {counted(len(row), 'cell')}, but {other} has {width}. {advice}"
        raise error_at(message, number)
