"""Files and pastes, with how they were read and what is left to ask."""

import csv
import io
from typing import Any, cast

from py_solvers.formats.choices import ChoiceError
from py_solvers.formats.options import Keywords
from py_solvers.formats.sheets.calendar import read_calendar
from py_solvers.formats.sheets.paste import pasted_block
from py_solvers.formats.sheets.reading import Shown, read_sheet
from py_solvers.formats.sheets.repair import sheet_with_bad_cells
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.tables.preview import Preview
from py_solvers.formats.tables.roles.catalogue import LAYOUTS, ROLES
from py_solvers.formats.text import decode
from py_solvers.formats.xlsx.archive import is_xlsx
from py_solvers.formats.xlsx.workbook import sheets
from py_solvers.model.errors import InputError
from py_solvers.page.answers import Answer, fault
from py_solvers.page.arriving import for_board, may_be_added

_LONGEST_REPAIR = 500_000


def read_file(
    data: bytes,
    name: str = "",
    options: dict[str, Any] | None = None,
    shown: str = "flow_shop",
    settings: dict[str, str] | None = None,
    calendar: dict[str, str] | None = None,
) -> Answer:
    """`options` are the user's choices so far. `shown` and `settings` are on show.

    `calendar` is that of the shop on the board, and serves a table that brings none.
    """
    answer = _read_file(data, name, options, shown, settings)
    lacks_calendar = "calendar" not in answer.get("sheet", {"calendar": None})
    if (
        calendar
        and "preview" in answer
        and (lacks_calendar or answer.get("error", {}).get("needsCalendar"))
    ):
        answer = _read_file(data, name, (options or {}) | {"calendar": calendar}, shown, settings)
    answer = for_board(answer)
    if "sheet" in answer and answer.get("dialect", "comma") != "comma":
        answer["sheet"]["dialect"] = answer["dialect"]
    return answer


def _read_file(
    data: bytes,
    name: str,
    options: dict[str, Any] | None,
    shown: str,
    settings: dict[str, str] | None,
) -> Answer:
    on_show = Shown(shown, settings or {})
    keywords = cast(Keywords, dict(options or {}))
    try:
        if options and options.get("calendar"):
            keywords["calendar"] = read_calendar(options["calendar"])
    except InputError as error:
        return {"error": fault(error) | {"needsCalendar": True}}
    try:
        reading = read_sheet(data, name, on_show, keywords)
    except InputError as error:
        return _refusal(data, name, on_show, keywords, error)
    answer = {"sheet": reading.sheet, "notes": reading.notes, "count": reading.instances}
    if reading.preview:
        signature = reading.preview["signature"]
        answer |= {"reading": reading.saved, "signature": signature, "dialect": reading.dialect}
    problems = [(problem, problem) for problem in reading.alternatives]
    return answer | _shown(reading.preview) | _question("problem", problems)


def read_paste(
    text: str,
    sheet: Sheet | None = None,
    cell: dict[str, int] | None = None,
    untouched: bool = False,
    shown: str = "flow_shop",
    settings: dict[str, str] | None = None,
    calendar: dict[str, str] | None = None,
) -> Answer:
    if sheet and cell:
        block = pasted_block(text, sheet, cell["row"], cell["column"], untouched=untouched)
        if block:
            return {"cells": block}
    answer = read_file(text.encode(errors="replace"), "", None, shown, settings, calendar)
    is_more = "sheet" in answer and not untouched and may_be_added(answer["sheet"], sheet)
    return answer | ({"mayBeAdded": True} if is_more and "preview" in answer else {})


def _shown(preview: Preview | None) -> Answer:
    return {"preview": {**preview, "roles": ROLES, "layouts": LAYOUTS}} if preview else {}


def _question(option: str, choices: list[tuple[Any, str]]) -> Answer:
    return {"question": {"option": option, "choices": choices}} if choices else {}


def _refusal(data: bytes, name: str, shown: Shown, options: Keywords, error: InputError) -> Answer:
    """What can be shown of a refused file: a question, its table with the fault, or its text."""
    preview = getattr(error, "preview", None)
    answer = {"error": fault(error)} | _shown(preview)
    if isinstance(error, ChoiceError) and (error.choices or error.option == "calendar"):
        return answer | _question(error.option, list(error.choices))
    # The grid mends one sheet, and would lose the others.
    has_more = preview and any(table["layout"] != "ignore" for table in preview["tables"])
    if len(data) > _LONGEST_REPAIR or (has_more and is_xlsx(data)):
        return answer
    try:
        text, notes = _as_text(data, options, preview)
    except InputError:
        return answer
    as_text = options | {"encoding": None, "sheet": None}
    if error.column and (repair := sheet_with_bad_cells(text, name, shown, as_text)):
        sheet, how, cell_error = repair
        return answer | {"sheet": sheet, "notes": notes + how, "error": fault(cell_error)}
    return answer if is_xlsx(data) else answer | {"text": text}


def _as_text(data: bytes, options: Keywords, preview: Preview | None) -> tuple[str, list[str]]:
    if not (preview and preview["sheet"]):
        return decode(data, options.get("encoding"))
    table = io.StringIO()
    rows = dict(sheets(data))[preview["sheet"]]
    csv.writer(table, delimiter="\t", lineterminator="\n").writerows(rows)
    return table.getvalue(), []
