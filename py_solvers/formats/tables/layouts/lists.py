"""The columns of the tables that describe the shop: machines, downtime, changeovers and plans."""

from py_solvers.formats.tables.blocks.header import counts_up
from py_solvers.formats.tables.roles.catalogue import OFFERED, ROLES
from py_solvers.formats.tables.roles.cells_say import holds_clocks, is_full_efficiency
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import read_heading
from py_solvers.formats.tables.roles.senses import DESCRIPTIVE, MACHINES, STEPS
from py_solvers.formats.tables.vocabulary import holds, key_of, says, senses, words_of
from py_solvers.model.errors import InputError

_AS_IN_LISTS = {"setup": "changeover", "step_time": "length", "timelike": "length"}


def list_sense(heading: str) -> str:
    """What a heading means in such a table, where "Hours" is no longer a duration."""
    bare = heading.partition("(")[0]
    own = senses("lists").get(key_of(heading)) or senses("lists").get(key_of(bare))
    sense = read_heading(heading).sense
    if not own and sense in MACHINES and set(words_of(bare)) & {"resource", "resources"}:
        return "resource"
    words = words_of(bare)
    if not own and len(words) > 1 and words[-1] in ("from", "to", "until"):
        return senses("lists")[words[-1]]
    if not own and sense in ("other", "id", "amount", "release") and holds(bare, "counting"):
        return "count"
    return own or ("step_machine" if sense in MACHINES else _AS_IN_LISTS.get(sense, sense))


def correct_list_senses(grid: Grid) -> None:
    for column in grid.columns:
        if not column.is_fixed:
            column.role = list_sense(column.heading) if column.heading else "other"
            if _is_count(column):
                column.role = "count"
            if column.role in STEPS:
                column.role = "step"
            if column.role in ("start", "end") and holds_clocks(column):
                column.role = "opens" if column.role == "start" else "closes"


def _is_count(column: Column) -> bool:
    """A larger capacity may as well be hours a day."""
    is_vague = column.role == "capacity" or (column.heading == "#" and not counts_up(column.cells))
    return is_vague and set(column.filled) <= set("123456")


def settle_list(grid: Grid) -> None:
    """Every column that the layout does not use is shown as left out; numbers are asked about."""
    offered = OFFERED[grid.block.layout]
    for column in list(grid.columns):
        if column.role in offered:
            column.become(column.role)
        elif _is_harmless(column):
            grid.drop(column, "it is only text" if column.filled else "it is empty")
        else:
            raise _question(column, grid)
    if not grid.columns:
        message = f"In {grid.block.label}, no column fits a table of the kind {grid.block.layout}."
        raise grid.block.placed(InputError(message), None)


def _is_harmless(column: Column) -> bool:
    if not column.holds_numbers and not column.holds_dates:
        return True
    is_plan = column.block.layout in ("fixed", "previous")
    return (
        is_full_efficiency(column)
        or is_plan
        or column.role in (*DESCRIPTIVE, "counter", "total", "resource")
    )


def _question(column: Column, grid: Grid) -> Exception:
    doubt = f"It is unclear what the numbers under {column.label} are."
    labels = {"ignore": "they change nothing"}
    if "count" in OFFERED[grid.block.layout] and not grid.with_role("count"):
        if column.role in ("capacity", "other") and all(map(str.isdecimal, column.filled)):
            labels = {"count": "so many can work at once"} | labels
    elif grid.block.layout in ("downtime", "changeovers"):
        free = [
            role for role in ("start", "end", "length", "changeover") if not grid.with_role(role)
        ]
        offered = OFFERED[grid.block.layout]
        labels = {role: ROLES[role].lower() for role in free if role in offered} | labels
    if says(column.heading, "efficiency"):
        doubt = f"{column.label} is not applied: the times must already allow for it."
    elif column.role in ("shift_length", "capacity"):
        doubt += ' Hours of work count only as times of day, as in "06:00-14:00" under "Hours".'
    return column.ask_role(doubt, labels)
