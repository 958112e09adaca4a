"""The tables under a summary. Users' text goes in as `Text`, so it is never markup."""

from collections.abc import Iterable
from typing import Any

from rich import box
from rich.console import JustifyMethod
from rich.table import Table
from rich.text import Text

from py_solvers.formats.display.clock import span_text
from py_solvers.formats.display.figures import (
    due_dates,
    due_texts,
    length_text,
    machine_rows,
    resource_rows,
)
from py_solvers.formats.display.layers import NO_MACHINE_LABEL
from py_solvers.model.calendar import Calendar
from py_solvers.model.instance import ShopInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.result import Operation, Result, is_plain
from py_solvers.terminal.encodings import as_shown
from py_solvers.terminal.text import printable

MOST_ROWS = 30
_MOST_OPERATIONS = 90
_LONGEST_NAME = 24


def machine_table(result: Result) -> Table | None:
    """A row per machine, unless there are too many."""
    if not result.measures or len(result.measures["machines"]) > MOST_ROWS:
        return None
    machines: list[Any] = list(result.measures["machines"])
    more = [key for key in ("changeover", "blocked") if any(key in each for each in machines)]
    table = new_table("Machine", ["Busy", "Idle", *map(str.capitalize, more), "Utilisation"])
    rows = machine_rows(result.measures, result.calendar)
    for (name, busy, idle, share), each in zip(rows, machines, strict=True):
        lost = (length_text(each[key], result.calendar) if key in each else "" for key in more)
        table.add_row(_name(name), busy, idle, *lost, share)
    return table if rows else None


def resource_table(result: Result) -> Table | None:
    rows = resource_rows(result.measures, result.calendar) if result.measures else []
    table = new_table("Resource", ["Busy", "Open", "Utilisation"])
    for name, *figures in rows:
        table.add_row(_name(name), *figures)
    return table if 0 < len(rows) <= MOST_ROWS else None


def times_table(instance: ShopInstance, result: Result) -> Table | None:
    """A row per job and a column per machine, unless there are too many jobs."""
    if len(instance.jobs) > MOST_ROWS:
        return None
    spans: dict[tuple[str, str | None], list[str]] = {}
    for operation in result.schedule or []:
        span = _span(operation, instance.calendar)
        spans.setdefault((operation.job, operation.machine), []).append(span)
    dues = _due_cells(instance, result)
    machines: list[str | None] = [machine.name for machine in instance.machines]
    machines += {machine for _, machine in spans if machine is None}
    headings = [machine or NO_MACHINE_LABEL for machine in machines]
    table = new_table("Job", [*headings, "Due", "Lateness"] if dues else headings)
    for job in result.sequence or [job.name for job in instance.jobs]:
        cells = [", ".join(spans.get((job, machine), [])) for machine in machines]
        cells += dues.get(job, [])
        table.add_row(_name(job), *map(Text, cells))
    return table


def operations_table(instance: ShopInstance, result: Result) -> Table | None:
    """A row per operation, which is narrow enough for clock times. Due dates follow each job."""
    schedule = result.schedule or []
    if (instance.calendar is None and is_plain(result)) or len(schedule) > _MOST_OPERATIONS:
        return None
    by_job: dict[str, list[Operation]] = {}
    for operation in schedule:
        by_job.setdefault(operation.job, []).append(operation)
    dues = _due_cells(instance, result)
    table = new_table("Job", ["Machine", "When"], justify="left")
    for job, operations in by_job.items():
        for step, operation in enumerate(sorted(operations, key=lambda each: each[3:])):
            when = Text(_span(operation, instance.calendar))
            table.add_row(
                "" if step else _name(job), _name(operation.machine or NO_MACHINE_LABEL), when
            )
        if job in dues:
            table.add_row("", "", Text("due {}, {}".format(*dues[job]), "italic"))
    return table


def new_table(first: str, others: Iterable[str], justify: JustifyMethod = "right") -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    table.add_column(first)
    for heading in others:
        table.add_column(_name(heading), justify=justify, overflow="fold")
    return table


def _due_cells(instance: ShopInstance, result: Result) -> dict[str, list[str]]:
    dates = due_dates(instance, result)
    cells = {}
    for job, (due, amount) in due_texts(instance, dates).items():
        word = "late" if dates[job].lateness > 0 else "early"
        cells[job] = [due, f"{amount} {word}" if dates[job].lateness else "on time"]
    return cells


def _span(operation: Operation, calendar: Calendar | None) -> str:
    if calendar is None:
        return f"{number_text(operation.start)}–{number_text(operation.end)}"
    start, end = calendar.span(operation.start, operation.end)
    return span_text(start, end, year=end.year != calendar.clock(0).year)


def _name(name: str) -> Text:
    text = Text(as_shown(printable(name)))
    text.truncate(_LONGEST_NAME, overflow="ellipsis")
    return text
