"""What the page's grid holds, and how a fault points into it."""

from typing import NotRequired, TypedDict

from py_solvers.model.errors import InputError

HEADER_ROW = -1
UNITS_ROW = -2


class Column(TypedDict):
    """`role` is `name` (the first column), `time` (a machine), half a step or a job field.

    It may also be `duration` (a row's only time), `axis` or `distance` (a column of a matrix).
    """

    role: str
    title: str
    units: NotRequired[str]


class Table(TypedDict):
    columns: list[Column]
    rows: list[list[str]]


class ShopTables(TypedDict):
    """What a real shop has besides its orders. `ranked` are its further objectives.

    `isNumbered` says that the labels of its steps are the shop's own, and not mere places.
    `listed` are the orders of the last file; any other was added by hand.
    """

    tables: dict[str, Table]
    ranked: list[str]
    now: str
    isNumbered: bool
    listed: NotRequired[list[str]]
    dateOrder: NotRequired[str]


class Sheet(TypedDict):
    """A job shop's columns are steps, so it lists its `machines` apart.

    `settings` are the fields beside the table. `identical` keeps the names of identical machines.
    With a `shop` it belongs on the planning board: its rows are orders, and it may hold a `plan`.
    """

    name: str
    problem: str
    objective: str
    columns: list[Column]
    rows: list[list[str]]
    machines: NotRequired[list[str]]
    settings: NotRequired[dict[str, str]]
    identical: NotRequired[list[str]]
    calendar: NotRequired[dict[str, str]]
    unit: NotRequired[str]  # of time, where no calendar says so; only for show
    exercise: NotRequired[bool]  # the page hides the answer
    shop: NotRequired[ShopTables]
    plan: NotRequired[str]
    dialect: NotRequired[str]  # of the CSV file that it came from, for those that it gives


class CellError(InputError):
    """A fault in the grid. `cell` is its row and column from 0; the header's rows are negative."""

    def __init__(self, message: str, row: int, column: int) -> None:
        super().__init__(message)
        self.cell = (row, column)


class NoCalendarError(CellError):
    """A cell that only a calendar gives a meaning."""


class BoardError(CellError):
    """A fault in one of the board's tables. `cause` may be a question that settles it."""

    def __init__(self, cause: str | InputError, table: str, row: int, column: int) -> None:
        super().__init__(getattr(cause, "doubt", str(cause)), row, column)
        self.table, self.cause = table, cause


def row_names(sheet: Sheet, noun: str) -> dict[int, str]:
    """By row. Blank rows are left out, and one without a name is called after its place."""
    is_matrix = sheet["columns"][1]["role"] == "distance"
    names = {
        row: cells[0] if cells[0].strip() else f"{noun} {row + 1}"
        for row, cells in enumerate(sheet["rows"])
        if any(cell.strip() for cell in cells)
        or (is_matrix and any(other[row + 1].strip() for other in sheet["rows"]))
    }
    if not names:
        numbers = "numbers" if noun == "Item" else "times"
        raise CellError(f"The table is empty. Type or paste the {noun.lower()}s' {numbers}.", 0, 1)
    return names
