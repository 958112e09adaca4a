"""An operation that one of several machines can do: in a cell, or in a column each."""

import re
from collections.abc import Collection

from py_solvers.formats.tables.layouts.reshaping import Visit, as_operations
from py_solvers.formats.tables.layouts.shapes import repeating_names
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import MACHINES, STEPS, TIMES
from py_solvers.formats.tables.values.numbers import BLANKS, SKIPS
from py_solvers.formats.tables.values.steps import maybe_choices, sure_choices, timed
from py_solvers.formats.tables.vocabulary import says
from py_solvers.formats.wording import counted
from py_solvers.model.errors import quote

_BOTH = re.compile(r"\s*[+&]\s*|\s+and\s+")
_BETWEEN_TIMES = re.compile(r"\s*[/|;]\s*|,\s+|\s+or\s+")


def choice_columns(grid: Grid) -> list[Column]:
    """The machines' columns of a table like Job, Operation, Saw, Mill; else none."""
    steps = grid.with_role(*STEPS, "step_name", "task")
    if grid.with_role(*MACHINES) or not steps:
        return []
    names = repeating_names(grid)
    if names is None or steps == [names]:
        return []
    columns = [c for c in grid.with_role("other", "timelike", "machine") if c is not names]
    timed_columns = [c for c in columns if c.holds_numbers or c.is_fixed]
    ticked = [
        c for c in columns if c.filled and all(says(t, "yes") or says(t, "no") for t in c.filled)
    ]
    if len(ticked) > 1 and grid.with_role(*TIMES):
        return ticked
    return timed_columns if len(timed_columns) > 1 and not grid.with_role(*TIMES) else []


def with_choice_columns(grid: Grid, columns: list[Column]) -> Grid:
    """Each cell is a time or, beside one column of times, a tick."""
    places, time = grid.with_role("place")[0].cells, grid.first(*TIMES)
    if time is None and not any(set(column.texts) & (SKIPS | {"0"}) for column in columns):
        doubt = "Every operation has a time under every machine, which may be a choice among them."
        columns[0].answer("same_step", doubt, {"choice": "one of these machines does it"})
    zero = time is None and _zero_means_no(columns)
    visits = [
        Visit(index, int(places[index]), column.heading, column, source.cells[index], source)
        for index in range(len(grid))
        for column in columns
        if (says(text, "yes") if (text := column.cells[index]) and time else text not in SKIPS)
        if not (zero and text == "0") and (source := time or column)
    ]
    for column in columns:
        column.become("machine")
    grid.inquiry.say("Each operation runs on one of the machines that have an entry in its row.")
    return as_operations(grid, [*columns, *([time] if time else [])], visits, is_by_job=False)


def _zero_means_no(columns: list[Column]) -> bool:
    column = next((column for column in columns if "0" in column.texts), None)
    if column is None:
        return False
    doubt = "A time of 0 would make this machine the best choice."
    choices = {"no": "0 means that it cannot do the work", "time": "it takes no time"}
    return column.answer("zero", doubt, choices, column.cells.index("0")) == "no"


def with_times_from_cells(grid: Grid) -> bool:
    """Beside numbered steps, "Mill:3 | Lathe:5" gives both the machines and the times."""
    machine = grid.first(*MACHINES)
    if not (machine and grid.with_role(*STEPS)) or grid.with_role(*TIMES, "timelike"):
        return False
    options = {text: list(map(timed, maybe_choices(text))) for text in machine.filled}
    if options and all(map(all, options.values())):
        parts = [list(filter(None, options.get(text, ()))) for text in machine.cells]
        times = machine.holding((" | ".join(time for _, time in own) for own in parts), "step_time")
        grid.swap(
            machine, machine.holding(" | ".join(name for name, _ in own) for own in parts), times
        )
    return bool(grid.with_role(*TIMES))


def with_choice_cells(grid: Grid, listed: Collection[str]) -> Grid:
    """Also takes in the columns of alternative machines. `listed` names machines, loosely."""
    machine, time = grid.with_role(*MACHINES)[0], grid.with_role(*TIMES)[0]
    others, other_times = grid.with_role("other_machine"), grid.with_role("other_time")
    alone = {loose(text) for column in (machine, *others) for text in column.filled} | set(listed)
    names = {
        c: {text: _machines_in(text, c, alone, listed) for text in c.texts}
        for c in (machine, *others)
    }
    if not others and all(len(found) < 2 for found in names[machine].values()):
        machine.role = "step_machine"
        return grid
    sources = dict(zip(others, other_times, strict=False)) | {machine: time}
    places, visits = grid.with_role("place")[0].cells, []
    for index in range(len(grid)):
        for column in (machine, *others):
            found = names[column][column.cells[index]] or [""] * (column is machine)
            source = sources.get(column, time)
            source = source if source.cells[index] not in BLANKS else time
            texts = _times_for(found, source, index)
            for option in zip(found, texts, strict=True):
                name, text = (len(found) > 1 and timed(option[0])) or option
                visits.append(Visit(index, int(places[index]), name, column, text, source))
    for column in (*others, *other_times):
        column.become(column.role)
    grid.inquiry.say("Where an operation has several machines, it runs on one of them.")
    used = [machine, time, *others, *other_times[: len(others)]]
    operations = as_operations(grid, used, visits, is_by_job=False)
    operations.with_role("step_time")[0].role = time.role
    return operations


def _machines_in(text: str, column: Column, alone: set[str], listed: Collection[str]) -> list[str]:
    if text in BLANKS and not (text and column.block.version):
        return []
    if column.block.version or loose(text) in listed:
        return [text]
    if len(sure := sure_choices(text)) > 1 and not any(len(maybe_choices(p)) > 1 for p in sure):
        return sure
    parts, both = maybe_choices(text), _BOTH.split(text)
    if len(parts) > 1:
        known = sum(loose(part) in alone for part in parts)
        if known == len(parts) or len(sure) > 1 or column.role in ("choices", "other_machine"):
            return parts
        is_plural = column.heading.casefold().endswith("s")
        if (
            known
            or is_plural
            or sum(loose(parts[0]) in loose(other) for other in column.filled) > 1
        ):
            doubt = f"{quote(text)} could be one machine, or a choice of several."
            choices = {"choice": "one of these machines does it", "name": "it is one machine"}
            index = column.cells.index(text)
            return parts if column.answer("several", doubt, choices, index) == "choice" else [text]
    if len(both) > 1 and all(loose(part) in alone for part in both):
        doubt = (
            f"{quote(text)} seems to take several machines at once. If so, name one as the "
            "machine, and list the others as resources that the work needs."
        )
        choices = {"name": "it is a machine of its own"}
        column.answer(f"machine:{text}", doubt, choices, column.cells.index(text))
    return [text]


def _times_for(machines: list[str], source: Column, index: int) -> list[str]:
    """One time for all, or as in "3/5" one for each."""
    text = source.cells[index]
    parts = _BETWEEN_TIMES.split(text) if len(machines) > 1 else [text]
    if len(parts) not in (1, len(machines)):
        message = f"{quote(text)} is not one time for each of {counted(len(machines), 'machine')}."
        raise source.error(message, index)
    return parts if len(parts) > 1 else [text] * len(machines)
