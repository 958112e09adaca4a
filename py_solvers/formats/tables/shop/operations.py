"""The jobs of a table with a row per operation and machine."""

from collections.abc import Sequence
from typing import Any

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.shop.fields import Stack, put
from py_solvers.formats.tables.shop.lots import Lots
from py_solvers.formats.tables.shop.waits import add_waits
from py_solvers.formats.tables.shop.work import Work, note_quantity
from py_solvers.formats.tables.values.times import Times
from py_solvers.formats.tables.values.words import read_flag
from py_solvers.formats.tables.vocabulary import says
from py_solvers.model.errors import InputError, quote

# For each job, its steps in order; for each step, the row of each machine that can do it.
Routes = dict[str, list[list[int]]]
_OF_EITHER = ("release", "family", "pause", "needs", "info")


def routes_of(grid: Grid) -> Routes:
    steps: dict[str, dict[int, list[int]]] = {}
    names, places = grid.with_role("job")[0].cells, grid.with_role("place")[0].cells
    for index, (name, place) in enumerate(zip(names, places, strict=True)):
        steps.setdefault(name, {}).setdefault(int(place), []).append(index)
    return {name: [own[place] for place in sorted(own)] for name, own in steps.items()}


def operation_work(
    grid: Grid, lots: Lots, times: Times, stacks: list[Stack], *, is_rich: bool
) -> Work:
    """`is_rich` keeps each step's number as well, by which a later export can be matched."""
    routes, builder = routes_of(grid), _Builder(grid, lots, times)
    jobs = [builder.job(name, steps) for name, steps in routes.items()]
    machines = [
        name for name, is_out in zip(builder.machines, builder.is_out, strict=True) if not is_out
    ]
    work = Work(list(dict.fromkeys(machines)), jobs, lambda e: _locate(e, grid, routes, stacks))
    if step := grid.first("step"):
        _note_step_numbers(work, routes, step, as_info=is_rich and not grid.is_marked)
    for field, column, values in stacks:
        _spread(work, routes, field, column, values)
    add_waits(grid, jobs, list(routes.values()), times)
    for job in jobs:
        job["route"] = [_short(record) for record in job["route"]]
    return work


def _note_step_numbers(work: Work, routes: Routes, step: Column, *, as_info: bool) -> None:
    for job, steps in zip(work.jobs, routes.values(), strict=True):
        for at, (record, rows) in enumerate(zip(job["route"], steps, strict=True)):
            work.steps[job["name"], step.cells[rows[0]].lstrip("0")] = at
            if as_info:
                record.setdefault("info", {})["Step"] = step.cells[rows[0]]


class _Builder:
    def __init__(self, grid: Grid, lots: Lots, times: Times) -> None:
        self.lots, self.run = lots, lots.runs[0]
        self.machine = grid.with_role("step_machine")[0]
        self.machines, self.times = self.machine.cells, times.of[self.run]
        self.is_out = _sent_out(grid, self.machine)
        stacks = [times.of[column] for column in grid.with_role("setup")]
        for column in grid.with_role("setup"):
            column.become("setup")
        self.setups = [sum(filter(None, row)) for row in zip([0] * len(grid), *stacks, strict=True)]

    def job(self, name: str, steps: list[list[int]]) -> dict[str, Any]:
        """Where a choice of machines has different setups, they go into the times."""
        job: dict[str, Any] = {"name": name}
        rows = [index for step in steps for index in step]
        is_even = all(
            len(step) == 1 or len({self.setups[at] for at in step}) == 1 for step in steps
        )
        if is_even and (quantity := self.lots.quantity(rows)) is not None:
            job["quantity"] = quantity
        else:
            note_quantity(job, self.lots, rows[0])
        job["route"] = [self._step(step, is_lot="quantity" not in job) for step in steps]
        return job

    def _step(self, rows: list[int], *, is_lot: bool) -> dict[str, Any]:
        shared, on = min(self.setups[index] for index in rows), {}
        for index in rows:
            name, time = self.machines[index], self.times[index]
            if not name and not self.is_out[index]:
                raise self.machine.error("The operation has no machine.", index)
            if time is None and not self.setups[index]:
                raise self.run.error("The operation has no time.", index)
            if name in on or (self.is_out[index] and len(rows) > 1):
                cause = f"{quote(name)} stands twice" if name in on else "Work that is sent out is"
                raise self.machine.error(f"{cause} among the machines of one step.", index)
            time = self.lots.lot_time(self.run, index, time or 0) if is_lot else time or 0
            on[name] = (
                time + (self.setups[index] - shared) if self.setups[index] != shared else time
            )
        step: dict[str, Any] = {"time": time} if self.is_out[rows[0]] else {"on": on}
        if self.is_out[rows[0]] and name:
            step["info"] = {self.machine.heading or "Machine": name}
        return step | {"setup": shared} if shared else step


def _sent_out(grid: Grid, machine: Column) -> list[bool]:
    """Which rows take no machine."""
    if grid.is_marked:
        return [not name and grid.block.version > 1 for name in machine.cells]
    flags = [column.values(read_flag) for column in grid.with_role("outside")]
    for column in grid.with_role("outside"):
        column.become("outside")
    outside = set()
    for name in machine.filled if not flags else ():
        key = f"machine:{name}"
        if says(name, "outside") or (grid.inquiry.given(key) or "name") != "name":
            doubt = f"{quote(name)} may be work that is sent out, and so needs no machine of yours."
            choices = {
                "outside": "any number of jobs can be there at once",
                "name": "it is one machine",
            }
            if machine.answer(key, doubt, choices, machine.cells.index(name)) == "outside":
                outside.add(name)
    return [name in outside or any(f[at] for f in flags) for at, name in enumerate(machine.cells)]


def _spread(work: Work, routes: Routes, field: str, column: Column, values: Sequence[Any]) -> None:
    """A job's field may stand in any of its rows, or in several if they agree."""
    is_of_step = _is_of_step(field, column, routes, values)
    if is_of_step and field == "release":
        column.block.inquiry.say(f"Each date under {column.label} holds for its own operation.")
    for job, steps in zip(work.jobs, routes.values(), strict=True):
        for at, rows in enumerate(steps):
            record = job["route"][at] if is_of_step else job
            for index in rows:
                if (value := values[index]) is None:
                    continue
                if field == "fixed_start":
                    work.fixed.append({"job": job["name"], "step": at, "start": value})
                elif field == "step_due":
                    job["due"] = value
                elif field == "step_name":
                    record.setdefault("name", value)
                elif not put(record, field, column, value):
                    raise _conflict(job["name"], column, index)
            if (
                field == "needs"
                and is_of_step
                and len({repr(values[index]) for index in rows} - {"None"}) > 1
            ):
                message = (
                    "A step has one set of needs. List those of each machine with the machines."
                )
                raise column.error(message, rows[-1])


def is_the_jobs(column: Column, routes: Routes) -> bool:
    """Whether a column of text says the same in all rows of a job, or stands in only its first."""
    return column.is_of_job or not _varies(routes, [text or None for text in column.cells])


def _varies(routes: Routes, values: Sequence[Any]) -> bool:
    for steps in routes.values():
        first, *others = [values[index] for rows in steps for index in rows]
        if any(value != first for value in others) and any(value is not None for value in others):
            return True
    return False


def _is_of_step(field: str, column: Column, routes: Routes, values: Sequence[Any]) -> bool:
    if field == "step_name":
        return True
    if field not in _OF_EITHER or column.is_of_job or column.block.version == 1:
        return False
    return column.block.version > 1 or field in ("needs", "pause") or _varies(routes, values)


def _conflict(name: str, column: Column, index: int) -> InputError:
    message = f"Job {quote(name)} has a different {column.label} in an earlier row."
    if column.role == "due":
        return column.ask_role(
            message, {"step_due": "each operation has one, and the last counts"}, index
        )
    return column.error(message, index)


def _short(step: dict[str, Any]) -> Any:
    return list(*step["on"].items()) if len(step) == 1 and len(step.get("on", ())) == 1 else step


def _locate(error: InputError, grid: Grid, routes: Routes, stacks: list[Stack]) -> InputError:
    if error.job is None:
        return error
    steps, time = list(routes.values())[error.job], grid.with_role("step_time")[0]
    if (
        error.field in ("route", "times")
        and error.position is not None
        and error.position < len(steps)
    ):
        column = grid.first("setup") if "the setup" in str(error) else None
        return (column or time).placed(error, steps[error.position][0])
    column = next(
        (own for field, own, _ in stacks if field == error.field), grid.first(error.field or "")
    )
    rows = [index for step in steps for index in step]
    if column is None:
        return grid.block.placed(error, time.rows[rows[0]])
    return column.placed(error, next((at for at in rows if column.cells[at]), rows[0]))
