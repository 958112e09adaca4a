"""A shop's schedule as a table with a row per operation, and as work lists."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from typing import NamedTuple

from py_solvers.formats.display.layers import NO_MACHINE_LABEL
from py_solvers.formats.display.row_facts import Facts, row_facts
from py_solvers.formats.export.writers import Cell, Table
from py_solvers.model.calendar import Calendar
from py_solvers.model.instance import Needs, ShopInstance
from py_solvers.model.result import Result, Row

# The columns that a plan is read back from, and others that `info` must not be mistaken for.
_OWN_HEADINGS = (
    "job", "machine", "unit", "start", "end", "duration", "starts at", "ends at", "step",
    "step name", "quantity", "family", "changeover", "leaves", "needs", "fixed", "due", "late by",
    "day", "waited",
)  # fmt: skip


class WorkList(NamedTuple):
    machine: str
    day: date | None  # the working day on which these operations start, if there is a calendar
    rows: Table  # the first holds the headings


def operations_table(instance: ShopInstance, result: Result) -> Table:
    """Machine by machine in the order of work. Steps without a machine come last."""
    places: dict[str | None, int] = {each.name: at for at, each in enumerate(instance.machines)}
    rows, facts = result.rows, row_facts(instance, result)
    columns: dict[str, Sequence[Cell]] = {
        "Job": [row.job for row in rows],
        "Machine": [row.machine for row in rows],
    }
    if any(machine.count > 1 for machine in instance.machines):
        columns["Unit"] = [row.unit + 1 if row.machine else None for row in rows]
    columns["Start"], columns["End"] = [row.start for row in rows], [row.end for row in rows]
    columns["Duration"] = [each.work for each in facts]
    if instance.calendar:
        columns["Starts at"], columns["Ends at"] = zip(*result.clock_times(), strict=True)
    columns |= _real_columns(instance, rows, facts)
    columns |= info_columns([each.info for each in facts] if _has_info(instance) else [])
    order = sorted(
        range(len(rows)), key=lambda at: (places.get(rows[at].machine, len(places)), rows[at][3:6])
    )
    cells = list(zip(*columns.values(), strict=True))
    return [list(columns), *(list(cells[at]) for at in order)]


def info_columns(infos: Sequence[dict[str, str]]) -> dict[str, Sequence[Cell]]:
    headings = dict.fromkeys(heading for info in infos for heading in info)
    return {
        f"{heading} (info)" if heading.strip().casefold() in _OWN_HEADINGS else heading: [
            info.get(heading) for info in infos
        ]
        for heading in headings
    }


def work_lists(table: Table, calendar: Calendar | None) -> list[WorkList]:
    """An `operations_table` cut up by machine and day. A night shift belongs to its first day."""
    header, *rows = table
    start = header.index("Starts at") if calendar else 0
    by_machine: dict[Cell, dict[date | None, Table]] = {}
    for row in rows:
        moment = row[start]
        day = calendar.working_day(moment) if calendar and isinstance(moment, datetime) else None
        by_machine.setdefault(row[1], {}).setdefault(day, [header]).append(row)
    return [
        WorkList(str(machine or NO_MACHINE_LABEL), day, days[day])
        for machine, days in by_machine.items()
        for day in sorted(days, key=lambda day: day or date.min)
    ]


def _has_info(instance: ShopInstance) -> bool:
    return not {"job.info", "step.info"}.isdisjoint(instance.used_fields)


def _real_columns(
    instance: ShopInstance, rows: list[Row], facts: list[Facts]
) -> dict[str, Sequence[Cell]]:
    """Each only if the shop has the field behind it."""
    fixed = {(row.job, row.step) for row in instance.fixed}
    needs = {machine.name: machine.needs for machine in instance.machines}
    blocking = {machine.name for machine in instance.machines if machine.blocking}
    makers: list[tuple[str, str, Callable[[Row, Facts], Cell]]] = [
        ("Step", "job.route", lambda row, _: row.step + 1),
        ("Step name", "step.name", lambda _, own: own.step.name or None),
        ("Quantity", "job.quantity", lambda _, own: own.job.quantity),
        ("Family", "job.family step.family", lambda _, own: own.family or None),
        ("Changeover", "machine.changeovers", lambda row, _: row.changeover or None),
        (
            "Leaves",
            "machine.blocking",
            lambda row, _: row.leaves if row.machine in blocking else None,
        ),
        (
            "Needs",
            "machine.needs job.needs step.needs",
            lambda row, own: _needs_text(
                needs.get(row.machine or "", ()), own.job.needs, own.step.needs
            ),
        ),
        ("Fixed", "instance.fixed", lambda row, _: "yes" if row[:2] in fixed else None),
    ]
    return {
        heading: list(map(cell, rows, facts))
        for heading, keys, cell in makers
        if not set(keys.split()).isdisjoint(instance.used_fields)
    }


def _needs_text(*parts: Needs) -> str | None:
    totals: dict[str, int] = {}
    for name, amount in (need for part in parts for need in part):
        totals[name] = totals.get(name, 0) + amount
    texts: Iterable[str] = (name if n == 1 else f"{name} × {n}" for name, n in totals.items())
    return ", ".join(texts) or None
