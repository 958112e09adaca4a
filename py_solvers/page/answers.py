"""What every handler's answer has in common."""

from typing import Any

from py_solvers.formats.choices import ChoiceError
from py_solvers.formats.sheets.shape import BoardError, CellError, NoCalendarError
from py_solvers.model.errors import InputError

Answer = dict[str, Any]


def fault(error: InputError) -> Answer:
    answer: Answer = {"message": str(error)}
    if isinstance(error, ChoiceError):
        answer = {"message": error.doubt}
    if isinstance(error, CellError):
        answer["cell"] = {"row": error.cell[0], "column": error.cell[1]}
    if isinstance(error, BoardError):
        answer["table"] = error.table
        if isinstance(error.cause, ChoiceError):
            answer["choices"] = error.cause.choices
    if isinstance(error, NoCalendarError) or getattr(error, "option", "") == "calendar":
        answer["needsCalendar"] = True
    return answer
