"""One table of a file: its rows as they came, and what has been made of them so far."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.places import place_text
from py_solvers.formats.tables.cells.sheet import Row, Sheet, column_letter
from py_solvers.formats.tables.inquiry import Inquiry
from py_solvers.formats.tables.preview import PreviewColumn, PreviewRow, PreviewTable
from py_solvers.formats.tables.roles.catalogue import OFFERED, ROLES
from py_solvers.formats.tables.roles.systems import System
from py_solvers.formats.tables.values.marks import Marks
from py_solvers.formats.tables.vocabulary import sense_within
from py_solvers.model.errors import InputError, quote

_SHOWN_ROWS = 50
_SHOWN_CHARACTERS = 200


@dataclass(eq=False)
class Block:
    """The steps fill it in as they go, so that a refusal too can show how far they got."""

    inquiry: Inquiry
    sheet: Sheet
    # For the options: a sheet's name, "Plan/2" for its second table, or "2" in a text file.
    name: str
    # Transposed, once `is_across` is set.
    rows: list[Row]
    # The line above it, or else the sheet's name.
    title: str = ""
    # Of a marked table, about which nothing is guessed; otherwise 0.
    version: int = 0
    # It lies below another table, and could as well be more of that one's rows.
    may_continue: bool = False
    layout: str = "ignore"
    # The lead table holds the times. The options' letters, header and orientation are for it.
    is_lead: bool = False
    is_across: bool = False
    header: int = 0
    ignored_rows: list[int] = field(default_factory=list)
    # Both by the column's number.
    headings: dict[int, str] = field(default_factory=dict)
    roles: dict[int, str] = field(default_factory=dict)
    # The unit of time that a title or a footnote names.
    unit: str | None = None
    marks: Marks = field(default_factory=Marks)
    system: System | None = None

    @property
    def topic(self) -> str | None:
        """The layout that its title speaks of."""
        return sense_within(self.title, "titles")

    @property
    def label(self) -> str:
        """What to call it in a sentence."""
        if self.name == self.sheet.name:
            return f"the sheet {quote(self.name)}"
        first = self.rows[0]
        column = next(at for at, cell in enumerate(first.cells, 1) if cell)
        row, column = (column, first.number) if self.is_across else (first.number, column)
        sheet = f" of {quote(self.sheet.name)}" if len(self.inquiry.sheets) > 1 else ""
        return f"the table at {column_letter(column)}{row}{sheet}"

    def letter(self, column: int) -> str:
        """What the user's spreadsheet calls a column of `rows`."""
        return str(column) if self.is_across else column_letter(column)

    def key(self, column: int) -> str:
        return self.letter(column) if self.is_lead else f"{self.name}!{self.letter(column)}"

    def leave_out(self, what: str, why: str) -> None:
        self.inquiry.leave_out(self.name, what, why)

    def placed(self, error: InputError, row: int | None, column: int | None = None) -> InputError:
        """The error, with its place as the user sees it in the source."""
        error.row, error.column = (column, row) if self.is_across else (row, column)
        if row is not None or column is not None:
            reword(error, place_text(error.row, error.column))
        if len(self.inquiry.sheets) > 1:
            reword(error, f'Sheet "{self.sheet.name}": ')
        self.inquiry.fault = self.name
        return error

    def ask_layout(self, doubt: str, labels: Mapping[str, str]) -> InputError:
        """A doubt about the whole table, with a label for each layout that would settle it."""
        self.inquiry.fault = self.name
        choices = [Choice({self.name: layout}, label) for layout, label in labels.items()]
        return ChoiceError(doubt, "tables", choices)

    def preview(self) -> PreviewTable:
        top = self.rows[:_SHOWN_ROWS]
        filled = {at for row in top for at, cell in enumerate(row.cells, 1) if cell}
        numbers = sorted(filled | set(self.headings))
        offered = OFFERED.get(self.layout, ROLES)
        return PreviewTable(
            name=self.name,
            layout=self.layout,
            offered=list(OFFERED.get(self.layout, ())),
            columns=[
                PreviewColumn(
                    letter=self.letter(at),
                    key=self.key(at),
                    heading=self.headings.get(at, ""),
                    role=role if (role := self.roles.get(at, "")) in offered else "ignore",
                )
                for at in numbers
            ],
            rows=[PreviewRow(number=row.number, cells=_shown(row, numbers)) for row in top],
            row_count=len(self.rows),
            header=self.header,
            ignored_rows=sorted(set(self.ignored_rows)),
        )


def reword(error: InputError, opening: str) -> None:
    """Puts words before an error's message, and keeps everything else about it."""
    error.args = (opening + str(error),)
    if isinstance(error, ChoiceError):
        error.doubt = opening + error.doubt


def _shown(row: Row, numbers: list[int]) -> list[str]:
    return [row.cells[at - 1][:_SHOWN_CHARACTERS] if at <= len(row.cells) else "" for at in numbers]
