"""The rows of the board's tables, each of which can say where a fault in it stands."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from py_solvers.formats.sheets.shape import BoardError, Sheet
from py_solvers.formats.sheets.shop.cells import ValueReader
from py_solvers.formats.sheets.shop.columns import INFO, TABLES, Record, placed_records
from py_solvers.model.errors import InputError, quote

_Read = TypeVar("_Read")


class TableRow(NamedTuple):
    """`texts` has every column, in the table's order."""

    table: str
    place: int
    texts: Record

    def error(self, role: str, cause: str | InputError) -> BoardError:
        roles = list(self.texts)
        column = roles.index(role) if role in roles else 0
        return BoardError(cause, self.table, self.place, column)

    def fault(self, role: str, cause: str | InputError) -> BoardError:
        """An error whose message also names its cell."""
        error = self.error(role, cause)
        title = TABLES[self.table][role].title
        where = f"{self.table.capitalize()}, row {self.place + 1}, under {quote(title)}"
        error.args = (f"{where}: {error}",)
        return error

    def read(self, role: str, reader: Callable[[str], _Read]) -> _Read:
        try:
            return reader(self.texts[role])
        except InputError as error:
            raise self.fault(role, error) from None

    def values(self, reader: ValueReader, *skipped: str) -> dict[str, Any]:
        """The filled cells as the JSON format holds them."""
        specs, values = TABLES[self.table], dict[str, Any]()
        for role, text in self.texts.items():
            if not text or role in skipped:
                continue
            if role.startswith(INFO):
                values.setdefault("info", {})[role.removeprefix(INFO)] = text
                continue
            try:
                value = reader.read(specs[role].kind, text)
            except InputError as error:
                raise self.fault(role, error) from None
            if value is not None:
                values[role] = value
        return values

    def require(self, values: dict[str, Any], *roles: str) -> None:
        for role in roles:
            if role not in values:
                raise self.fault(role, "This is missing.")


def rows_of(sheet: Sheet, name: str) -> list[TableRow]:
    return [TableRow(name, *placed) for placed in placed_records(sheet, name).items()]
