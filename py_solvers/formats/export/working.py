"""What a student hands in: the method's working, and the in-and-out table."""

from collections.abc import Iterator

from py_solvers.formats.display.figures import difference
from py_solvers.formats.export.writers import Cell, Sheet, Table
from py_solvers.model.instance import Instance, ShopInstance
from py_solvers.model.numbers import json_number
from py_solvers.model.result import Operation, Result
from py_solvers.model.shop import Shop
from py_solvers.model.titles import title_of

_MOST_OPERATIONS = 10_000
_HEADINGS = ("idle", "in", "out")


def working_sheets(instance: Instance, result: Result) -> Iterator[Sheet]:
    details = result.details or {}
    if tables := [details[key] for key in ("procedure", "table") if key in details]:
        rows: Table = [["Method", title_of(result.method)]]
        for table in tables:
            rows += [[], [table["title"]], *([[table["note"]]] if "note" in table else [])]
            rows += [table["columns"], *table["rows"]]
        yield Sheet("Working", rows, None)
    if isinstance(instance, ShopInstance) and _has_in_and_out(instance, result):
        yield Sheet("In and out", in_and_out(instance, result))


def _has_in_and_out(instance: ShopInstance, result: Result) -> bool:
    """Each job must meet a machine at most once, and each machine be a single one."""
    schedule = result.schedule or []
    return (
        0 < len(schedule) <= _MOST_OPERATIONS
        and len({(row.job, row.machine) for row in schedule}) == len(schedule)
        and not (shop := Shop(instance)).has_units
        and shop.is_classic
    )


def in_and_out(instance: ShopInstance, result: Result) -> Table:
    """A row per job, with each machine's idle time before it, and then up to the makespan."""
    assert result.schedule
    assert result.measures
    machines = [machine.name for machine in instance.machines]
    cells: dict[tuple[str, str | None], list[Cell]] = {}
    free: dict[str | None, float] = dict.fromkeys(machines, 0)
    by_start = sorted(result.schedule, key=_span)
    for job, machine, _, start, end in by_start:
        cells[job, machine] = [json_number(difference(start, free[machine])), start, end]
        free[machine] = end
    table: Table = [["Job", *(f"{name} {part}" for name in machines for part in _HEADINGS)]]
    for job in result.sequence or dict.fromkeys(row.job for row in by_start):
        table.append([job, *(c for name in machines for c in cells.get((job, name), [None] * 3))])
    makespan = result.measures["makespan"]
    totals = {
        "Idle at the end": [json_number(difference(makespan, free[name])) for name in machines],
        "Idle in all": [use["idle"] for use in result.measures["machines"]],
    }
    for label, times in totals.items():
        table.append([label, *(cell for time in times for cell in (time, None, None))])
    return table


def _span(operation: Operation) -> tuple[float, float]:
    return operation.start, operation.end
