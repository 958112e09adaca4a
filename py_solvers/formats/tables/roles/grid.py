"""A table as columns. Each knows where its cells came from, so grids can be reshaped and joined."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import TypeVar

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.options import Options
from py_solvers.formats.tables.blocks.block import Block, reword
from py_solvers.formats.tables.inquiry import Inquiry
from py_solvers.formats.tables.roles.headings import Heading
from py_solvers.formats.tables.values import numbers
from py_solvers.formats.tables.values.dates import is_compact_date, is_date
from py_solvers.formats.tables.values.durations import is_duration
from py_solvers.formats.tables.values.names import plain_name
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number

_Value = TypeVar("_Value")
# Letters that look like digits.
_MISTYPED = re.compile(r"[lO][0-9]{0,2}")


@dataclass(eq=False)
class Column:
    """`number` is its place in its block, from 1; 0 for a column that the reader made."""

    block: Block
    number: int
    heading: str
    # At first the heading's sense; at last a role.
    role: str
    cells: tuple[str, ...]
    # The block's row for each cell.
    rows: Sequence[int]
    says: Heading = Heading()  # noqa: RUF009
    # The role was named outright, not inferred.
    is_fixed: bool = False
    # It comes from a table with a row per job, so it never speaks of a single operation.
    is_of_job: bool = False
    # For each cell, the column that it was taken from, if they are several.
    origins: Sequence["Column"] = ()

    @property
    def place(self) -> str:
        """As in "column D"."""
        if not self.number:
            return "the times" if self.role in ("step_time", "setup") else "the names"
        place = f"{'row' if self.block.is_across else 'column'} {self.block.letter(self.number)}"
        return place if self.block.is_lead else f"{place} of {self.block.label}"

    @property
    def label(self) -> str:
        """What to call the column in a note."""
        return quote(self.heading) if self.heading else self.place

    @property
    def plain_heading(self) -> str:
        """As a name. A marked table writes an awkward one in quotation marks."""
        return plain_name(self.heading) if self.block.version else self.heading

    @cached_property
    def texts(self) -> tuple[str, ...]:
        """The different cells, from the top."""
        return tuple(dict.fromkeys(self.cells))

    @cached_property
    def filled(self) -> tuple[str, ...]:
        """The different cells that are not blank. In a marked table, "-" may be a name."""
        blanks = {""} if self.block.version else numbers.BLANKS
        return tuple(text for text in self.texts if text not in blanks)

    @cached_property
    def holds_numbers(self) -> bool:
        """One number among words is enough, so that a typo is an error."""
        filled = [text for text in self.texts if text not in numbers.SKIPS]
        if any(map(numbers.is_number, filled)):
            return True
        if filled and all(map(_MISTYPED.fullmatch, filled)):
            return True
        meant = list(filter(numbers.is_meant_as_number, filled))
        return 2 * len(meant) > len(filled) or 2 * sum(map(is_duration, meant)) >= len(filled) > 0

    @cached_property
    def holds_dates(self) -> bool:
        top = self.filled[:50]
        if any(map(is_compact_date, top)):
            return all(map(is_compact_date, top))
        return 2 * sum(map(is_date, top)) > len(top)

    def become(self, role: str) -> None:
        self.role = role
        for source in (set(self.origins) or (self,)) if self.number else ():
            source.block.roles[source.number] = role

    def picked(self, indexes: Sequence[int]) -> "Column":
        """The cells at these indexes. -1 gives an empty one."""
        cells, rows = (*self.cells, ""), [*self.rows, self.block.header]
        origins = [*self.origins, self] if self.origins else ()
        return replace(
            self,
            cells=tuple(map(cells.__getitem__, indexes)),
            rows=list(map(rows.__getitem__, indexes)),
            origins=origins and list(map(origins.__getitem__, indexes)),
        )

    def holding(self, cells: Iterable[str], role: str | None = None) -> "Column":
        """Other cells in the same places. With a role of its own, it is a column of our making."""
        column = replace(self, cells=tuple(cells))
        if role:
            column.role, column.number, column.is_fixed = role, 0, True
            column.origins = self.origins or [self] * len(self.cells)
        return column

    def placed(self, error: InputError, index: int | None = None) -> InputError:
        """The error, at the `index`th cell or else at the heading."""
        source = self.origins[index or 0] if self.origins else self
        row = source.block.header if index is None else self.rows[index]
        return source.block.placed(error, row or None, source.number or None)

    def error(self, message: str, index: int | None = None) -> InputError:
        return self.placed(InputError(message), index)

    def at_text(self, error: InputError, text: str) -> InputError:
        """The error, placed at the first cell that holds the text."""
        if self.heading:
            reword(error, f"Under {self.label}{':' if str(error)[:1].isupper() else ','} ")
        return self.placed(error, self.cells.index(text))

    def ask_role(
        self, doubt: str, labels: Mapping[str, str], index: int | None = None
    ) -> InputError:
        """A doubt about the column, with a label for each role that would settle it."""
        offers = [({self: role}, label) for role, label in labels.items()]
        return self.placed(roles_question(doubt, offers), index)

    def answer(
        self,
        key: str,
        doubt: str,
        choices: Mapping[str, str],
        index: int | None = None,
        *,
        is_open: bool = False,
    ) -> str:
        """As `Inquiry.answer`, with the question placed here."""
        try:
            return self.block.inquiry.answer(key, doubt, choices, is_open=is_open)
        except ChoiceError as error:
            raise self.placed(error, index) from None

    def parsed(self, parse: Callable[[str], _Value]) -> dict[str, _Value]:
        """The value of each different cell. A refusal gets its place."""
        values = {}
        for text in self.texts:
            try:
                values[text] = parse(text)
            except InputError as error:
                raise self.at_text(error, text) from None
        return values

    def values(self, parse: Callable[[str], _Value]) -> list[_Value | None]:
        """The value of each cell, None where blank."""
        values = self.parsed(lambda text: None if text in numbers.BLANKS else parse(text))
        return [values[text] for text in self.cells]

    def numbers(self) -> list[Number | None]:
        return self.values(self.block.marks.number)


def roles_question(doubt: str, offers: Iterable[tuple[Mapping[Column, str], str]]) -> ChoiceError:
    """Each offer gives roles to one or more columns, and has a label."""
    choices = [
        Choice({column.block.key(column.number): role for column, role in roles.items()}, label)
        for roles, label in offers
    ]
    return ChoiceError(doubt, "roles", choices)


def stacked(columns: Sequence[Column]) -> Column:
    """One below the other, under the first one's heading and role."""
    return replace(
        columns[0],
        cells=tuple(chain.from_iterable(column.cells for column in columns)),
        rows=[row for column in columns for row in column.rows],
        origins=[source for c in columns for source in c.origins or [c] * len(c.cells)],
    )


@dataclass
class Grid:
    """Columns of one length. `block` is the table that they began as."""

    block: Block
    columns: list[Column]

    def __len__(self) -> int:
        return len(self.columns[0].cells)

    @property
    def inquiry(self) -> Inquiry:
        return self.block.inquiry

    @property
    def options(self) -> Options:
        return self.block.inquiry.options

    @property
    def is_marked(self) -> bool:
        return self.block.version > 0

    def with_role(self, *roles: str) -> list[Column]:
        """From left to right."""
        return [column for column in self.columns if column.role in roles]

    def first(self, *roles: str) -> Column | None:
        return next(iter(self.with_role(*roles)), None)

    def picked(self, indexes: Sequence[int]) -> "Grid":
        return Grid(self.block, [column.picked(indexes) for column in self.columns])

    def swap(self, old: Column, *new: Column) -> None:
        at = self.columns.index(old)
        self.columns[at : at + 1] = new

    def drop(self, column: Column, why: str) -> None:
        """The one way for a column to go unused, so that it is always shown."""
        column.become("ignore")
        self.columns.remove(column)
        column.block.leave_out(
            f"the column {column.label}" if column.heading else column.place, why
        )

    def row_error(self, message: str, index: int) -> InputError:
        column = self.columns[0]
        block = (column.origins[index] if column.origins else column).block
        return block.placed(InputError(message), column.rows[index])
