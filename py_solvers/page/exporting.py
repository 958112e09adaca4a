"""Files to download."""

from base64 import b64encode
from collections.abc import Callable
from typing import TYPE_CHECKING

from py_solvers.formats.export import export
from py_solvers.formats.sheets.convert import instance_from_sheet
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.page.answers import Answer
from py_solvers.page.searching import Searches

if TYPE_CHECKING:
    from py_solvers.page.board.desk import Desk


def export_file(
    searches: Searches, desk: Callable[[], "Desk"], kind: str, sheet: Sheet, dialect: str = ""
) -> Answer:
    instance = instance_from_sheet(sheet)
    axes = [column["title"] for column in sheet["columns"] if column["role"] == "axis"]
    result = searches.result_for(instance)
    if "plan" in sheet and not kind.startswith(("instance", "template")):
        result = desk().result(sheet)
    file = export(
        kind, instance, result, axes=axes, dialect=dialect or sheet.get("dialect", "comma")
    )
    return {"name": file.name, "type": file.media_type, "base64": b64encode(file.content).decode()}
