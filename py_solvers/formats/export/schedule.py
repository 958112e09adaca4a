"""A result as tables: the schedule, a summary, the jobs, and a work list per machine."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from py_solvers.formats.display.rounds import timed_rounds
from py_solvers.formats.display.wait_text import wait_summary
from py_solvers.formats.export.operations import info_columns, operations_table, work_lists
from py_solvers.formats.export.working import working_sheets
from py_solvers.formats.export.writers import Cell, Sheet, Table
from py_solvers.model.calendar import Calendar, read_moment
from py_solvers.model.delays import causes
from py_solvers.model.instance import BatchInstance, ClusterInstance, Instance, Job, ShopInstance
from py_solvers.model.numbers import as_printed, json_number
from py_solvers.model.ratio import as_fraction
from py_solvers.model.result import Result, occupancy_in
from py_solvers.model.titles import title_of

# Past this many machines, tabs are harder to use than a filter on the schedule.
_MOST_WORK_LISTS = 100
_MOST_OPERATIONS_EXPLAINED = 50_000
# Times that come from dates may be rounded, and so their differences are too.
_PLACES = 9


def result_table(instance: Instance, result: Result) -> Table:
    """A row per operation, machine by machine in the order of work; or a row per item."""
    if isinstance(instance, ClusterInstance):
        groups = enumerate(result.groups or [], 1)
        members: Table = [[item, number] for number, group in groups for item in group]
        return [["Item", "Group"], *members]
    if isinstance(instance, BatchInstance):
        return _rounds(instance, result)
    return operations_table(instance, result)


def result_sheets(instance: Instance, result: Result) -> list[Sheet]:
    table = result_table(instance, result)
    summary = Sheet("Summary", _summary(instance, result), None)
    if isinstance(instance, ClusterInstance):
        return [Sheet("Groups", table), summary]
    if isinstance(instance, BatchInstance):
        sizes: Table = [[f"Batch {at}", size] for at, size in enumerate(result.batches or [], 1)]
        overview = Sheet("Batches", [["Batch", "Items"], *sizes])
        calendar = None
    else:
        overview, calendar = Sheet("Jobs", _jobs(instance, result)), instance.calendar
    lists, working = _work_lists(table, calendar), working_sheets(instance, result)
    return [Sheet("Schedule", table), summary, overview, *lists, *working]


def _rounds(instance: BatchInstance, result: Result) -> Table:
    sizes, timed = result.batches or [], iter(timed_rounds(instance, result).schedule)
    table: Table = [["Batch", "Machine", "Round", "Items", "Start", "End"]]
    for number, batches in enumerate(result.rounds or [], 1):
        for size in filter(None, map(sizes.__getitem__, batches)):
            step = next(timed)
            table.append([step.job, step.machine, number, size, step.start, step.end])
    return table


def _jobs(instance: ShopInstance, result: Result) -> Table:
    spans: dict[str, tuple[float, float]] = {}
    for step in result.schedule or []:
        start, end = spans.get(step.job, (step.start, step.end))
        spans[step.job] = min(start, step.start), max(end, step.end)
    has_due = any(job.due is not None for job in instance.jobs)
    table: Table = [["Job", "Start", "End"]]
    table[0] += ["Starts at", "Ends at"] if instance.calendar else []
    table[0] += ["Due", "Late by"] if has_due else []
    more = {**_waits(instance, result), **info_columns([dict(job.info) for job in instance.jobs])}
    width = len(table[0])
    table[0] += more
    for index, job in sorted(enumerate(instance.jobs), key=lambda pair: spans[pair[1].name]):
        start, end = spans[job.name]
        clock = instance.calendar.span(start, end) if instance.calendar else ()
        row: list[Cell] = [job.name, start, end, *clock, *_lateness(job, end, instance.calendar)]
        row += [None] * (width - len(row)) if more else []
        table.append(row + [column[index] for column in more.values()])
    return table


def _waits(instance: ShopInstance, result: Result) -> dict[str, list[Cell]]:
    late = set(result.measures.get("late_jobs", ())) if result.measures else set()
    if not late or len(result.schedule or ()) > _MOST_OPERATIONS_EXPLAINED:
        return {}
    occupancy = occupancy_in(instance, result)
    return {
        "Waited": [
            wait_summary(causes(occupancy, at), instance.calendar) if job.name in late else None
            for at, job in enumerate(instance.jobs)
        ]
    }


def _lateness(job: Job, end: float, calendar: Calendar | None) -> list[Cell]:
    if job.due is None:
        return []
    late = max(Fraction(0), as_fraction(as_printed(end)) - as_fraction(job.due))
    due = read_moment(job.due_at) if job.due_at else json_number(job.due)
    return [due, json_number(round(late, _PLACES) if calendar else late)]


def _work_lists(table: Table, calendar: Calendar | None) -> list[Sheet]:
    """A sheet per machine, day by day."""
    sheets: dict[str, Table] = {}
    for machine, day, (header, *rows) in work_lists(table, calendar):
        sheet = sheets.setdefault(machine, [[*header, *["Day"] * bool(day)]])
        sheet.extend([*row, *[day] * bool(day)] for row in rows)
    if len(sheets) > _MOST_WORK_LISTS:
        return []
    return [Sheet(machine, work) for machine, work in sheets.items()]


def _summary(instance: Instance, result: Result) -> Table:
    facts: Table = [
        ["Name", instance.name or None],
        ["Problem", result.problem],
        ["Notation", result.notation],
        ["Objective", result.objective],
        ["Status", result.status],
        ["Value", result.value],
        ["Lower bound", result.bound],
        ["Method", title_of(result.method)],
        ["Unit of time", result.calendar.unit if result.calendar else None],
    ]
    table = [row for row in facts if row[1] is not None]
    table += _records(result.then or [], "objective status value bound", "Then")
    if measures := result.measures:
        table += _records(
            measures["machines"], "machine busy idle utilisation open changeover blocked"
        )
        table += _records(measures.get("resources", []), "resource busy open utilisation")
    table += [[], ["Explanation"]]
    table.extend([sentence] for sentence in result.explanation)
    return table


def _records(records: Sequence[Any], keys: str, title: str = "") -> Table:
    """A blank row and a small table, of those keys that some record has."""
    used = [key for key in keys.split() if any(key in record for record in records)]
    if not used:
        return []
    headings: list[Cell] = [title or used[0].capitalize(), *map(str.capitalize, used[1:])]
    return [[], headings, *([record.get(key) for key in used] for record in records)]
