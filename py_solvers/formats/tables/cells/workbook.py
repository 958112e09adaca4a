"""A workbook, as sheets."""

from unicodedata import normalize

from py_solvers.formats.options import Options
from py_solvers.formats.tables.cells.sheet import Row, Sheet
from py_solvers.formats.tables.values.names import marked_version
from py_solvers.formats.xlsx.workbook import worksheets


def workbook_sheets(data: bytes, options: Options) -> list[Sheet]:
    """A hidden sheet is opened only if the options name it."""
    told = [name for name, layout in (options.tables or {}).items() if layout != "ignore"]
    wanted = {str(name).strip().casefold() for name in (options.sheet, *told)}
    sheets = [
        Sheet(_rows(sheet.rows), None, sheet.name, sheet.traits)
        for sheet in worksheets(data, lambda name: name.strip().casefold() in wanted)
    ]
    if not any(marked_version(sheet.rows[0].cells) for sheet in sheets if sheet.rows):
        for sheet in sheets:
            sheet.rows = [Row(n, [normalize("NFC", cell) for cell in row]) for n, row in sheet.rows]
    return sheets


def _rows(cells: list[list[str]]) -> list[Row]:
    rows = [Row(number, [cell.strip() for cell in row]) for number, row in enumerate(cells, 1)]
    return [row for row in rows if any(row.cells)]
