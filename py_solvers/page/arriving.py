"""Whether a table that was dropped or pasted goes straight into the grid, or by way of a dialog."""

from py_solvers.formats.sheets.convert import instance_from_sheet, sheet_for_board
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.tables.preview import Preview
from py_solvers.model.instance import ShopInstance
from py_solvers.page.answers import Answer

# From this many operations with due dates, the grid and its chart are too small to plan with.
_OPERATIONS_FOR_BOARD = 60


def for_board(answer: Answer) -> Answer:
    """Marks the reading of a table that is meant for the board, even if it was refused."""
    preview, sheet = answer.get("preview"), answer.get("sheet")
    if not preview or not (_is_order_book(preview) or (sheet and "shop" in sheet)):
        return answer
    if sheet and "error" in answer:
        return answer  # it stands in the grid, to be repaired there
    if sheet and "shop" not in sheet:
        instance = instance_from_sheet(sheet)
        assert isinstance(instance, ShopInstance)
        answer["sheet"] = sheet_for_board(instance)
        if "unit" in sheet:
            answer["sheet"]["unit"] = sheet["unit"]
    if sheet and (order := (answer.get("reading") or {}).get("date_order")):
        answer["sheet"]["shop"]["dateOrder"] = order  # dates are typed as the file has them
    return answer | {"forBoard": True}


def _is_order_book(preview: Preview) -> bool:
    """Whether it has a row per operation and due dates, and is long."""
    if preview["row_count"] <= _OPERATIONS_FOR_BOARD:
        return False
    return {"step_machine", "due"} <= {column["role"] for column in preview["columns"]}


def may_be_added(pasted: Sheet, shown: Sheet | None) -> bool:
    """Whether the paste looks like a few more jobs for the table on show."""
    if shown is None or pasted["problem"] != shown["problem"] or not _machines(pasted):
        return False
    names = {cells[0] for cells in shown["rows"] if any(cells[1:])}
    is_new = names.isdisjoint(cells[0] for cells in pasted["rows"])
    return is_new and len(pasted["rows"]) < len(names) and _machines(pasted) <= _machines(shown)


def _machines(sheet: Sheet) -> set[str]:
    if "shop" in sheet:
        return {cells[0] for cells in sheet["shop"]["tables"]["machines"]["rows"]}
    columns = (column["title"] for column in sheet["columns"] if column["role"] == "time")
    return set(sheet.get("machines", columns))
