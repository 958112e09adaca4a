"""Work that is finished is not planned again."""

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.systems import all_systems
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.values.words import is_flag, read_flag
from py_solvers.formats.tables.vocabulary import says
from py_solvers.formats.wording import counted, listed
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number

_STATES = ("done", "started", "open")


def without_finished(grid: Grid, noun: str) -> Grid:
    """`noun` is what a row stands for."""
    reasons: dict[int, Column] = {}
    for column in grid.with_role(
        "status", "done", "wanted", "percent_done", "quantity_left", "quantity_done"
    ):
        column.become(column.role)
        finished = _finished(column, grid)
        reasons |= {index: column for index, is_done in enumerate(finished) if is_done}
    if not reasons:
        return grid
    if len(reasons) == len(grid):
        raise reasons[0].error(f"Every {noun} is finished, so there is nothing to plan.")
    rows = next(column for column in grid.columns if column.block is grid.block).rows
    still_used = {row for index, row in enumerate(rows) if index not in reasons}
    grid.block.ignored_rows += [rows[index] for index in reasons if rows[index] not in still_used]
    labels = [column.label for column in dict.fromkeys(reasons.values())]
    why = f"finished or not wanted, going by {listed(labels)}"
    grid.block.leave_out(counted(len(reasons), noun), why)
    return grid.picked([index for index in range(len(grid)) if index not in reasons])


def _finished(column: Column, grid: Grid) -> list[bool | None]:
    if column.role == "status":
        states = {text: _state(column, text) for text in column.filled}
        if started := [quote(text) for text, state in states.items() if state == "started"]:
            grid.inquiry.say(f"Work that is {listed(started)} is planned from its beginning.")
        return [states.get(text) == "done" for text in column.cells]
    if column.role == "done":
        return column.values(
            lambda t: read_flag(t) if is_flag(t) or not column.holds_dates else True
        )
    if column.role == "wanted":
        return [not flag for flag in column.values(read_flag)]
    if column.role == "percent_done":
        return [share is not None and share >= 100 for share in percentages(column)]
    if column.role == "quantity_left":
        return [left is not None and left <= 0 for left in column.numbers()]
    quantity = grid.first("quantity")
    pairs = zip(column.numbers(), quantity.numbers() if quantity else (), strict=False)
    return [bool(done and whole and done >= whole) for done, whole in pairs]


def percentages(column: Column) -> list[Number | None]:
    shares = column.values(lambda text: column.block.marks.number(text.rstrip("% ")))
    given = [share for share in shares if share]
    if given and max(given) <= 1 and all(map(is_number, column.filled)):
        doubt = f"The numbers under {column.label} could be shares of 1, or percentages."
        choices = {"1": "1 is all of it", "100": "100 is all of it"}
        if column.answer(f"all:{column.heading}", doubt, choices) == "1":
            return [share and share * 100 for share in shares]
    if given and min(given) < 0:
        raise column.placed(
            InputError("A percentage cannot be negative."), shares.index(min(given))
        )
    return shares


def _state(column: Column, text: str) -> str:
    key, system = f"status:{text}", column.block.system
    if column.block.inquiry.given(key) is None:
        for state in _STATES:
            if system and any(system.says(code, state) for code in (text, *text.split())):
                return state
        # Systems often put a number before the word: "80 - Completed".
        word = text.lstrip("0123456789 -.:") or text
        if found := next((state for state in _STATES if says(word, state)), None):
            return found
    doubt = f"Under {column.label}, {quote(text)} may or may not be work that is still to plan."
    choices = {"open": "plan it", "done": "leave it out"}
    if any(known.says(code, "done") for known in all_systems() for code in text.split()):
        choices = dict(reversed(choices.items()))
    return column.answer(key, doubt, choices, column.cells.index(text))
