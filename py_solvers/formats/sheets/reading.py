"""A file or a paste as a sheet. A plain table is taken for the kind of problem on show."""

from functools import partial
from typing import Any, NamedTuple

from py_solvers.formats.choices import override_note
from py_solvers.formats.json_file import is_json
from py_solvers.formats.options import Keywords
from py_solvers.formats.reader import read_bytes
from py_solvers.formats.sheets.convert import sheet_from_instance
from py_solvers.formats.sheets.grouping import batch_sheet
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.tables.cells.delimited import split_rows
from py_solvers.formats.tables.counts import MissingCountError
from py_solvers.formats.tables.preview import Preview
from py_solvers.formats.tables.values.numbers import is_meant_as_number
from py_solvers.formats.text import decode
from py_solvers.formats.wording import counted
from py_solvers.formats.xlsx.archive import is_xlsx
from py_solvers.model.errors import quote
from py_solvers.model.instance import BatchInstance

# Any count that every table allows: the page's own then takes its place.
_STAND_INS = {"groups": 1, "machines": 2}
_DEFAULT_MAKESPAN = "The objective is makespan, the default for a table."
_LONGEST_MACHINE_LIST = 100_000


class Shown(NamedTuple):
    """The kind of problem on show, and the settings beside its table."""

    problem: str
    settings: dict[str, str]


class SheetReading(NamedTuple):
    sheet: Sheet
    notes: list[str]
    instances: int = 1
    alternatives: tuple[str, ...] = ()
    preview: Preview | None = None
    saved: dict[str, Any] | None = None
    dialect: str = "comma"


def read_sheet(
    data: bytes, name: str, shown: Shown, options: Keywords | None = None
) -> SheetReading:
    if shown.problem == "batch_split" and not options and (found := _machine_list(data, shown)):
        return found
    job_rows = "flow_shop" if shown.problem in ("job_shop", "batch_split") else shown.problem
    read = partial(read_bytes, data, name, job_rows=job_rows, **(options or {}))
    try:
        reading = read()
        sheet = sheet_from_instance(reading.instance, reading.axes)
    except MissingCountError as error:
        count = _STAND_INS[error.option]
        reading = read(groups=count) if error.option == "groups" else read(machines=count)
        sheet = sheet_from_instance(reading.instance, reading.axes)
        sheet["settings"] = {error.option: shown.settings.get(error.option, "2")}
    if reading.unit and "calendar" not in sheet:
        sheet["unit"] = reading.unit
    notes = [note for note in reading.notes if note != override_note(reading.alternatives)]
    notes = notes or [f"Read {quote(name) if name else 'the text'} as JSON."]
    if _DEFAULT_MAKESPAN in notes:
        notes[notes.index(_DEFAULT_MAKESPAN)] = _prefer_due_dates(sheet)
    return SheetReading(
        sheet,
        notes,
        reading.count,
        reading.alternatives,
        reading.preview,
        reading.saved,
        reading.dialect,
    )


def _prefer_due_dates(sheet: Sheet) -> str:
    """Who brings due dates to the page wants them kept. Gives the note on the objective."""
    roles = (column["role"] for column in sheet["columns"])
    filled = {role for at, role in enumerate(roles) if any(cells[at] for cells in sheet["rows"])}
    if "due" not in filled:
        return _DEFAULT_MAKESPAN
    sheet["objective"] = "weighted_tardiness" if "weight" in filled else "total_tardiness"
    return f"It has due dates, so the aim is the least {sheet['objective'].replace('_', ' ')}."


def _machine_list(data: bytes, shown: Shown) -> SheetReading | None:
    """Two columns, as machines and their times per item. Solving checks the cells."""
    if len(data) > _LONGEST_MACHINE_LIST or is_xlsx(data) or is_json(text := decode(data)[0]):
        return None
    rows = [row.cells for row in split_rows(text)[0]]
    if not rows or any(len(cells) != 2 for cells in rows):
        return None
    if len(rows) > 1 and not is_meant_as_number(rows[0][1]):
        del rows[0]
    sheet = batch_sheet(BatchInstance(0, (), ()))
    sheet["rows"] = rows
    sheet["settings"] |= shown.settings
    return SheetReading(sheet, [f"Read {counted(len(rows), 'machine')} with a time per item."])
