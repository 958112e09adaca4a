"""An order's rows in the table of operations, as its route or its times."""

from collections.abc import Sequence
from typing import Any

from py_solvers.formats.sheets.shop.cells import Names, ValueReader
from py_solvers.formats.sheets.shop.columns import GAP_FIELDS, STEP_HEADING, TABLES
from py_solvers.formats.sheets.shop.rows import TableRow
from py_solvers.formats.sheets.shop.steps import route_order
from py_solvers.model.errors import InputError, quote
from py_solvers.model.field_kinds import Kind

_KEYS = ("job", "step", "machine", "time")
_JOB_SHOPS_ONLY = "Under Settings, make it a shop in which each order has its own route."


class RouteReader:
    def __init__(self, problem: str, machines: Names, values: ValueReader, numbered: bool) -> None:
        self._problem, self._machines, self._values = problem, machines, values
        self._is_numbered = numbered
        self._places = {name: place for place, name in enumerate(machines.exact)}

    def read(
        self, job: dict[str, Any], rows: Sequence[TableRow]
    ) -> dict[int, tuple[str, TableRow]]:
        """Fills in the job. Gives each step's label and row, by its `step` in a schedule."""
        labels = [row.texts["step"].strip() or str(at + 1) for at, row in enumerate(rows)]
        if len(set(labels)) < len(labels):
            at = next(at for at, label in enumerate(labels) if label in labels[:at])
            raise rows[at].fault("step", f"{quote(job['name'])} has a step {labels[at]} already.")
        steps = [(labels[at], rows[at], self._step(rows[at])) for at in route_order(labels)]
        if self._problem == "job_shop":
            indexes = list(range(len(steps)))
            job["route"] = [step for _, _, step in steps]
        else:
            if self._problem != "parallel":
                steps.sort(key=lambda each: self._places[self._only_machine(*each[1:])])
            indexes = self._times(job, steps)
        _move_gaps(job, [step for _, _, step in steps])
        if self._problem == "job_shop":
            self._finish_route(job, [label for label, _, _ in steps])
        return {index: step[:2] for index, step in zip(indexes, steps, strict=True)}

    def _step(self, row: TableRow) -> dict[str, Any]:
        step = row.values(self._values, *_KEYS)
        for role in step:
            spec = TABLES["operations"].get(role)
            if self._problem not in (spec.problems if spec else ("job_shop",)):
                what = quote(spec.title) if spec else "text"
                raise row.error(role, f"This kind of shop takes no {what} for its operations.")
        machines = row.read("machine", self._machines.several) if row.texts["machine"] else []
        times = row.read("time", lambda text: self._read_times(text, len(machines) or 1))
        if len(set(machines)) < len(machines):
            raise row.fault("machine", "A machine stands here twice.")
        if machines:
            return step | {"on": dict(zip(machines, times, strict=True))}
        return step | {"time": times[0]}

    def _read_times(self, text: str, count: int) -> list[Any]:
        times = [self._values.read(Kind.DURATION, part) for part in text.split(";")]
        if None in times:
            raise InputError("The time is missing.")
        if len(times) not in (1, count):
            raise InputError(f"Give one time for all its machines, or else {count}.")
        return times * (count // len(times))

    def _only_machine(self, row: TableRow, step: dict[str, Any]) -> str:
        if len(step.get("on", ())) != 1:
            raise row.fault("machine", f"Here it takes exactly one machine. {_JOB_SHOPS_ONLY}")
        return str(next(iter(step["on"])))

    def _times(self, job: dict[str, Any], steps: list[tuple[str, TableRow, Any]]) -> list[int]:
        times: dict[str, Any] = {}
        for _, row, step in steps:
            is_extra = self._problem == "parallel" and (times or "on" not in step)
            if is_extra or times.keys() & step["on"].keys():
                rule = "runs once, on a machine" if is_extra else "visits a machine only once"
                raise row.fault("machine", f"Here an order {rule}. {_JOB_SHOPS_ONLY}")
            times |= step["on"]
        job["times"] = [times.get(machine) for machine in self._places]
        return [0] if self._problem == "parallel" else [self._places[name] for name in times]

    def _finish_route(self, job: dict[str, Any], labels: Sequence[str]) -> None:
        for at, (step, label) in enumerate(zip(job["route"], labels, strict=True)):
            if self._is_numbered:
                step["info"] = {STEP_HEADING: label, **step.get("info", {})}
            elif len(step) == 1 and len(step.get("on", ())) == 1:
                job["route"][at] = next(iter(step["on"].items()))


def _move_gaps(job: dict[str, Any], steps: Sequence[dict[str, Any]]) -> None:
    """Nothing follows the last step, so a wait after it means nothing."""
    for name in GAP_FIELDS:
        gaps = [step.pop(name, None) for step in steps][:-1]
        if any(gap is not None for gap in gaps):
            job[name] = [job.get(name) if gap is None else gap for gap in gaps]
