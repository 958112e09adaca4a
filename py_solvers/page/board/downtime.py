"""A machine that is taken down for a while."""

from py_solvers.formats.sheets.shop.columns import as_table, records_of
from py_solvers.model.errors import InputError
from py_solvers.page.answers import Answer
from py_solvers.page.board.held import Held


def take_down(held: Held, machine: str, since: float | str, until: float | str) -> Answer:
    start, end = max(0, held.ticks_at(since)), held.ticks_at(until, end=True)
    if end <= start:
        raise InputError("The downtime must end after it starts, in the shop's working hours.")
    # One evening and the next morning are the same working time. Keep the one that was typed.
    is_evening = str(until).replace("T", " ") != held.cell(end)
    window = {"name": machine, "from": held.cell(start), "to": held.cell(end, end=is_evening)}
    windows = [*records_of(held.sheet, "downtime"), window]
    back = held.when(end, end=is_evening)
    return {
        "tables": {"downtime": as_table("downtime", windows)},
        "note": f"{machine} is down from {held.when(start)} until {back}.",
    }
