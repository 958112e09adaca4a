"""CSV, TSV and pasted cells, split into rows."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from unicodedata import normalize

from py_solvers.formats.places import error_at
from py_solvers.formats.tables.cells.sheet import Row, Sheet
from py_solvers.formats.tables.cells.spaced import aligned_rows, labelled_rows
from py_solvers.formats.tables.values.names import MARK
from py_solvers.model.limits import MAX_OPERATIONS

# In order of preference: a comma may also be a decimal mark, so it yields on a tie.
_SEPARATORS = "\t;,|"
_DECLARATION = re.compile(r'"?sep=(.)"?[ \t,;]*\n', re.IGNORECASE)
_MARKED = re.compile(rf'"?{MARK}"?([{_SEPARATORS}])"?[0-9]"?\1*\n')
# As databases draw around their tables.
_BORDER = re.compile(r"\+[-=]{3,}[-=+]*\+|-{3,}(\+-{3,})+")
_MOST_COLUMNS = 16_384
_SAMPLE_ROWS = 50
_SAMPLE_CHARACTERS = 100_000


def text_sheet(text: str) -> Sheet:
    if not _MARKED.match(text):
        if rows := labelled_rows(normalize("NFC", text)):
            return Sheet(rows, ":")
        if rows := aligned_rows(normalize("NFC", text)):
            return Sheet(rows, " ")
    return Sheet(*split_rows(text))


def split_rows(text: str) -> tuple[list[Row], str]:
    """The rows that are not blank, each with its number and trimmed cells, and the separator."""
    # An accent may be typed as part of its letter or after it; names must match either way.
    marked = _MARKED.match(text)
    text = text if marked else normalize("NFC", text)
    declared = _DECLARATION.match(text)
    if marked:
        separator = marked[1]
    elif declared and declared[1] in _SEPARATORS:
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        separator = _find_separator(text[:_SAMPLE_CHARACTERS].lstrip("\n"))
    if separator == " ":
        text = "\n".join(line.strip() for line in text.split("\n"))
    rows: list[Row] = []
    number = 0
    try:
        for number, record in enumerate(_records(text, separator, strict=True), 1):
            if len(record) > _MOST_COLUMNS or len(rows) > MAX_OPERATIONS:
                limits = f"{_MOST_COLUMNS:,} columns and {MAX_OPERATIONS:,} rows"
                raise error_at(f"A table may have at most {limits}.", number)
            cells = [cell.strip() for cell in record]
            if any(cells) and not _BORDER.fullmatch(cells[0]):
                rows.append(Row(number, cells))
    except csv.Error as error:
        if "limit" in str(error):
            cause = 'A cell is far too long. A quotation mark (") may be left open.'
        else:
            cause = 'A quotation mark (") is left open, or text follows the closing one.'
        raise error_at(cause, number + 1) from None
    return rows, separator


def _records(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)


def _find_separator(sample: str) -> str:
    """The separator that splits most rows; spaces, if none splits any."""

    def rows_split(separator: str) -> int:
        records = islice(filter(None, _records(sample, separator, strict=False)), _SAMPLE_ROWS)
        return sum(any(cell.strip() for cell in record[1:]) for record in records)

    best = max(_SEPARATORS, key=rows_split)
    return best if rows_split(best) else " "
