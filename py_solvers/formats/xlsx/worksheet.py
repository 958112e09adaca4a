"""One sheet of a workbook, from its XML."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from py_solvers.formats.tables.cells.sheet import Traits
from py_solvers.formats.xlsx.archive import too_large
from py_solvers.formats.xlsx.number_formats import Shown, plain
from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_CELLS

# Rows and columns keep their places. A blank row is an empty list; the others are equally long.
Rows = list[list[str]]
# The cells that are not empty, by row and column, both counted from 1.
_Cells = dict[int, dict[int, str]]

_LAST_ROW = 1_048_576
_LAST_COLUMN = 16_384
_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_", re.IGNORECASE)
_NUMBER = re.compile(r"-?[0-9.:]+")
_MARKED_NUMBER = re.compile(r"\s*[+-]?[0-9][0-9' ]*[.,][0-9.,]*\s*")
_DIGITS = "0123456789"
_TRUE = ("1", "true")


@dataclass
class Worksheet:
    name: str
    rows: Rows = field(default_factory=list)
    traits: Traits = field(default_factory=Traits)
    # How much of the limit on cells it takes.
    size: int = 0
    # As `Traits.uncalculated`: its formulas, if every one has the value 0.
    zeros: dict[int, list[int]] = field(default_factory=dict)


@lru_cache(maxsize=256)
def local(tag: str) -> str:
    return tag.rpartition("}")[2]


def text_of(string: Element) -> str:
    """A string's own text and that of its runs, without any guide to its pronunciation."""
    parts = []
    for child in string:
        if local(child.tag) == "t":
            parts.append(child.text or "")
        elif local(child.tag) == "r":
            parts.append(child.findtext("{*}t", ""))
    return _unescaped("".join(parts))


def read_worksheet(
    name: str, source: IO[bytes], strings: Sequence[str], styles: Sequence[Shown], room: int
) -> Worksheet:
    reader = _Reader(strings, styles, room)
    merges = []
    for _, element in iterparse(source):
        tag = local(element.tag)
        if tag == "row":
            reader.read_row(element)
            element.clear()
        elif tag == "col" and element.get("hidden") in _TRUE:
            first, last = int(element.attrib["min"]), min(int(element.attrib["max"]), _LAST_COLUMN)
            reader.traits.hidden_columns.update(range(max(first, 1), last + 1))
        elif tag == "mergeCell":
            merges.append(element.attrib["ref"])
    if not reader.cells:
        return Worksheet(name)
    _spread(reader.cells, merges, room)
    width = max(map(max, reader.cells.values()))
    size = len(reader.cells) * (width - 1) + max(reader.cells)
    if size > room:
        raise _too_many_cells()
    rows: Rows = [[]] * max(reader.cells)
    for number, texts in reader.cells.items():
        rows[number - 1] = [texts.get(column, "") for column in range(1, width + 1)]
    return Worksheet(name, rows, reader.traits, size, {} if reader.has_results else reader.zeros)


class _Reader:
    def __init__(self, strings: Sequence[str], styles: Sequence[Shown], room: int) -> None:
        self.strings, self.styles, self.room = strings, styles, room
        self.cells: _Cells = {}
        self.traits = Traits()
        self.row = self.width = 0
        self.zeros: dict[int, list[int]] = {}
        self.has_results = False

    def read_row(self, row: Element) -> None:
        """A row or a cell that does not say where it is follows the one before."""
        self.row = int(float(row.get("r") or self.row + 1))
        texts, column = {}, 0
        for cell in row:
            place = cell.get("r")
            column = _column(place.rstrip(_DIGITS)) if place else column + 1
            if len(cell) and (text := self._text(cell, column)):
                texts[column] = text
        if not texts:
            return
        if not 1 <= self.row <= _LAST_ROW:
            raise ValueError("no such row")
        self.cells.setdefault(self.row, {}).update(texts)
        if row.get("hidden") in _TRUE:
            self.traits.hidden_rows.add(self.row)
        self.width = max(self.width, *texts)
        if len(self.cells) * self.width > self.room:
            raise _too_many_cells()

    def _text(self, cell: Element, column: int) -> str:
        parts = {local(child.tag): child for child in cell}
        kind = cell.get("t", "n")
        stored = parts["v"].text or "" if "v" in parts else ""
        if "f" in parts and stored == "0":
            self.zeros.setdefault(column, []).append(self.row)
        elif "f" in parts and stored:
            self.has_results = True
        if "is" in parts:
            text = text_of(parts["is"])
        elif not stored:
            if "f" not in parts or (kind == "str" and "v" in parts):
                return ""
            self.traits.uncalculated.setdefault(column, []).append(self.row)
            return f"={parts['f'].text or ''}"
        elif kind == "n":
            style = int(cell.get("s") or 0)
            return (self.styles[style] if style < len(self.styles) else plain)(stored.strip())
        elif kind == "b":
            return "TRUE" if stored in _TRUE else "FALSE"
        elif kind == "d":
            return stored.removesuffix("Z").removesuffix("T00:00:00")
        else:
            text = self.strings[int(stored)] if kind == "s" else _unescaped(stored)
        if _MARKED_NUMBER.fullmatch(text):
            self.traits.typed.add(text.strip())
        return text


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_" in text else text


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError("no such column")
    return sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reversed(letters.upper())))


def _too_many_cells() -> InputError:
    return too_large(f"{MAX_CELLS:,} cells, counting the empty ones before the last")


def _spread(cells: _Cells, merges: list[str], room: int) -> None:
    """A merged cell holds for each row in use that it covers; a number for each column too."""
    for merge in merges:
        first, _, last = merge.partition(":")
        (left, top), (right, bottom) = _place(first), _place(last or first)
        if text := cells.get(top, {}).get(left):
            columns = range(left, (right if _NUMBER.fullmatch(text) else left) + 1)
            room -= len(columns) * (bottom - top + 1)
            if room < 0:
                raise _too_many_cells()
            for row in filter(cells.__contains__, range(top, bottom + 1)):
                cells[row].update(dict.fromkeys(columns, text))


def _place(name: str) -> tuple[int, int]:
    letters = name.rstrip(_DIGITS)
    return _column(letters), int(name[len(letters) :])
