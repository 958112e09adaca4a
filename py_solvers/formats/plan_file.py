"""An earlier plan in a file: a result's JSON, or the schedule as we export it."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any
from unicodedata import normalize

from py_solvers.formats.json_file import is_json, load_json
from py_solvers.formats.places import error_at
from py_solvers.formats.reader import file_content
from py_solvers.formats.size import check_file_size, check_table_size
from py_solvers.formats.tables.cells.delimited import split_rows
from py_solvers.formats.tables.cells.sheet import Row
from py_solvers.formats.tables.values.dates import evident_order, iso_date
from py_solvers.formats.tables.values.marks import Marks, evident_marks
from py_solvers.formats.text import decode
from py_solvers.formats.xlsx.archive import is_xlsx
from py_solvers.formats.xlsx.workbook import sheets
from py_solvers.model.errors import InputError, quote
from py_solvers.model.instance import ShopInstance
from py_solvers.model.limits import MAX_OPERATIONS

_FIELDS = {
    "job": "job", "machine": "machine", "step": "step", "unit": "unit", "start": "start",
    "end": "end", "starts at": "start_at", "ends at": "end_at", "changeover": "changeover",
}  # fmt: skip
_TIMES = ("start", "end", "changeover")


def read_plan(
    path: Path, shop: ShopInstance, date_order: str | None = None, decimal: str | None = None
) -> object:
    """What `replan` takes. The shop supplies the exact spelling of names."""
    data = file_content(path)
    try:
        check_file_size(data)
        if is_xlsx(data):
            by_name = dict(sheets(data))
            cells = by_name.get("Schedule") or next(iter(by_name.values()))
            table = [Row(number, row) for number, row in enumerate(cells, 1) if any(row)]
            return _rows(table, shop, date_order, Marks(decimal))
        text = decode(data)[0]
        if is_json(text):
            return load_json(text)
        check_table_size(text)
        table, separator = split_rows(text)
        return _rows(table, shop, date_order, _marks(table, separator, decimal))
    except InputError as error:
        raise InputError(f'In "{path}": {error}', field="previous") from None


def _columns(table: list[Row]) -> dict[str, int]:
    """Each field's place in a row."""
    columns: dict[str, int] = {}
    for column, heading in enumerate(table[0].cells if table else ()):
        if field := _FIELDS.get(heading.strip().casefold()):
            columns.setdefault(field, column)
    if not {"job", "machine", "start"} <= columns.keys():
        raise InputError(
            "A plan is a result's JSON, or an exported schedule with the columns Job, Machine and "
            "Start."
        )
    return columns


def _marks(table: list[Row], separator: str, decimal: str | None) -> Marks:
    """A spreadsheet may have added thousands marks, so 1,234 goes by the other times."""
    places = [at for field, at in _columns(table).items() if field in _TIMES]
    evident = evident_marks(text for at in places for row in table for text in row.cells[at:][:1])
    if len(evident) == 1:
        return Marks(evident.pop(), trusts_points=False)
    return Marks(decimal, trusts_points=separator != ";" and not evident and not decimal)


def _rows(
    table: list[Row], shop: ShopInstance, date_order: str | None, marks: Marks
) -> list[dict[str, Any]]:
    columns = _columns(table)
    texts = [
        (number, {field: cells[at].strip() for field, at in columns.items() if at < len(cells)})
        for number, cells in table[1:]
    ]
    order = date_order or evident_order(row.get("start_at", "") for _, row in texts)
    names = {
        "job": _spellings(job.name for job in shop.jobs),
        "machine": _spellings(machine.name for machine in shop.machines),
    }

    def value(field: str, text: str) -> object:
        if field in names:
            return names[field].get(_plain(text), text)
        if field.endswith("_at"):
            return iso_date(text, order)
        return marks.number(text) if field in _TIMES else _index(field, text, marks)

    rows = []
    for number, cells in texts:
        row: dict[str, Any] = {"machine": None}
        for field, at in columns.items():
            try:
                if text := cells.get(field):
                    row[field] = value(field, text)
                elif field in ("job", "start"):
                    raise InputError(f"The {field} is missing.")
            except InputError as error:
                raise error_at(str(error), number, at + 1) from None
        rows.append(row)
    return sorted(rows, key=lambda row: (row["start"], row.get("end", 0)))


def _index(field: str, text: str, marks: Marks) -> int:
    number = marks.number(text)
    if not 1 <= number <= MAX_OPERATIONS or number != int(number):
        raise InputError(f"The {field} is {quote(text)}, but must be a whole number from 1.")
    return int(number) - 1


def _spellings(names: Iterable[str]) -> dict[str, str]:
    """A table trims a name, and we put an apostrophe before one that looks like a formula."""
    listed = list(names)
    return {_plain(form + name): name for form in ("'", "") for name in listed}


def _plain(name: str) -> str:
    return normalize("NFC", name).strip()
