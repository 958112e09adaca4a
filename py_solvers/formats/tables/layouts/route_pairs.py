"""A row per job with its route in pairs of columns: Machine 1, Time 1, Machine 2, Time 2."""

import re
from itertools import pairwise

from py_solvers.formats.tables.layouts.reshaping import Visit, as_operations
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import read_heading
from py_solvers.formats.tables.roles.naming import first_repeat, with_names
from py_solvers.formats.tables.roles.senses import STEPS
from py_solvers.formats.tables.values.numbers import NO_NAMES, SKIPS
from py_solvers.formats.tables.vocabulary import key_of, says

_NUMBER = re.compile(r"\d+(st|nd|rd|th|\.)?|\b(first|second|third|fourth|fifth|sixth)\b", re.I)
_LETTERS = {"m": "step_machine", "t": "step_time", "p": "step_time", "d": "step_time"}

# The columns of machines, of times and of setups, each in the order of the route.
Pairs = tuple[list[Column], list[Column], list[Column]]


def find_pairs(grid: Grid) -> Pairs | None:
    slots: dict[tuple[str, str], list[Column]] = {}
    for column in sorted(grid.columns, key=_number_in):
        slots.setdefault(_slot(column), []).append(column)
    machines, times, setups = (
        max((found for (own, _), found in slots.items() if own == role), key=len, default=[])
        for role in ("step_machine", "step_time", "setup")
    )
    is_numbered = bool(machines) and all(_NUMBER.search(c.heading) for c in machines + times)
    # "Machine 1" over numbers is more often a machine's times than a machine's number.
    are_named = not all(column.holds_numbers for column in machines) or _are_ids(machines)
    if len(machines) == len(times) and (len(machines) > 1 or is_numbered) and are_named:
        return machines, times, setups if len(setups) == len(machines) else []
    return _by_shape(grid)


def _number_in(column: Column) -> int:
    found = re.search(r"[0-9]{1,9}", column.heading)
    return int(found[0]) if found else 0


def _slot(column: Column) -> tuple[str, str]:
    """Its role in a pair, and its heading without the number."""
    if column.is_fixed:
        return column.role, ""
    words = _NUMBER.sub(" ", column.heading.replace("_", " ")).split()
    is_step = bool(words) and says(words[0], "step")
    rest = " ".join(words[is_step and len(words) > 1 :])
    sense = _LETTERS.get(rest.casefold()) or read_heading(rest).sense
    if (sense in STEPS or (is_step and len(words) == 1)) and not column.holds_numbers:
        sense = "step_machine"
    sense = "step_time" if sense == "timelike" else sense
    return sense, key_of(re.sub(r"\(.*", "", rest))


def _are_ids(columns: list[Column]) -> bool:
    texts = {text for column in columns for text in column.filled}
    return len(columns) > 1 and all(map(str.isdecimal, texts)) and len(texts) <= 20


def _by_shape(grid: Grid) -> Pairs | None:
    """Columns of the same few words, each followed by one of numbers, under any headings."""
    found = [
        (left, right)
        for left, right in pairwise(grid.columns[1:])
        if left.role == "other" and left.filled and not (left.holds_numbers or left.holds_dates)
        if right.role in ("other", "timelike") and right.holds_numbers
    ]
    names = [set(left.filled) - NO_NAMES for left, _ in found]
    if len(found) < 2 or not all(a & b for a, b in pairwise(names[:2])):
        return None
    return [left for left, _ in found], [right for _, right in found], []


def with_pairs(grid: Grid, pairs: Pairs) -> Grid:
    machines, times, setups = pairs
    for columns, role in zip(pairs, ("step_machine", "step_time", "setup"), strict=True):
        for column in columns:
            column.become(role)
    names = with_names(grid)
    if len(names.texts) < len(names.cells):
        raise names.error("The job's name is repeated.", first_repeat(names.cells))
    visits = []
    for index in range(len(grid)):
        for place, (machine, time) in enumerate(zip(machines, times, strict=True)):
            name, text = machine.cells[index], time.cells[index]
            if name in NO_NAMES and text not in SKIPS | {"0"}:
                raise machine.error("The operation has no machine.", index)
            if name not in NO_NAMES:
                setup = setups[place] if setups else None
                visits.append(Visit(index, place, name, machine, text, time, setup))
    grid.inquiry.say("Took each pair of columns, a machine and a time, as a step of the route.")
    return as_operations(grid, [*machines, *times, *setups], visits)


def as_choices(pairs: Pairs) -> None:
    """In a row per operation, further pairs are further machines for the same step."""
    for columns, roles in zip(
        pairs, (("step_machine", "other_machine"), ("step_time", "other_time")), strict=False
    ):
        for at, column in enumerate(columns):
            column.become(roles[at > 0])
