"""A result for people to read. Users' text goes in as `Text`, so it is never markup."""

from collections.abc import Iterator

from rich.console import Console
from rich.table import Table
from rich.text import Text

from py_solvers.api.result import Result
from py_solvers.formats import Reading
from py_solvers.formats.display.figures import (
    baseline_text,
    further_lines,
    length_text,
    measure_lines,
    no_schedule_text,
    value_text,
)
from py_solvers.formats.display.wait_text import wait_summary
from py_solvers.formats.wording import listed
from py_solvers.model.delays import Delay
from py_solvers.model.instance import BatchInstance, ShopInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.titles import title_of
from py_solvers.terminal.grouping import grouping_lines, rounds_table
from py_solvers.terminal.screen import WIDEST, new_console, render
from py_solvers.terminal.tables import machine_table, operations_table, resource_table, times_table
from py_solvers.terminal.text import gap_text, printable

_MOST_JOBS_IN_ORDER = 500
_MOST_DELAYS = 5
_MOST_CAUSES = 3
_GOALS = {"batch_split": "total time", "cluster": "sum of squares"}
_SCHEDULE_HINT = "For all start and end times, use --json or --gantt."
_HINTS = {
    "batch_split": "For all the rounds, use --json or --gantt.",
    "cluster": "For the groups in full, use --json; for a picture, --gantt.",
}


def summary(reading: Reading, result: Result, *, interrupted: bool) -> str:
    """The answer, then its figures and reasons, then the times of a small instance."""
    console = new_console()
    if result.value is None:
        return render(console, _no_schedule(result, interrupted), "", _facts(reading, result))
    times = _fitting_times(reading, result, console)
    machines, resources = machine_table(result), resource_table(result)
    return render(
        console,
        _headline(result, interrupted),
        "",
        _facts(reading, result),
        "",
        *((machines, "") if machines else ()),
        *((resources, "") if resources else ()),
        times or Text(_HINTS.get(result.problem, _SCHEDULE_HINT), "dim"),
    )


def _no_schedule(result: Result, interrupted: bool) -> Text:
    advice = "" if interrupted or result.status == "infeasible" else " Try a longer --time-limit."
    status = (f"{result.status.capitalize()}: ", "bold red")
    return Text.assemble(status, (f"{no_schedule_text(result)}.", "bold"), advice)


def _headline(result: Result, interrupted: bool) -> Text:
    goal = (result.objective or _GOALS[result.problem]).replace("_", " ")
    answer = f"{goal} {value_text(result, result.value)}"
    further = result.then or []
    for each in further:
        value = value_text(result, each["value"], each["objective"])
        answer += f", then {each['objective'].replace('_', ' ')} {value}"
    if result.status == "optimal":
        open_ones = [each["objective"] for each in further if each["status"] != "optimal"]
        caveat = f" (not proven for {listed(open_ones).replace('_', ' ')})" if open_ones else ""
        return Text.assemble(("Optimal: ", "bold green"), (answer, "bold"), caveat)
    caveat = f" ({'stopped early, ' if interrupted else ''}not proven optimal)"
    return Text.assemble(("Feasible: ", "bold yellow"), (answer, "bold"), caveat)


def _facts(reading: Reading, result: Result) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="dim", no_wrap=True)
    table.add_column(overflow="fold")
    for label, lines in _fact_lines(reading, result):
        if lines:
            table.add_row(label, Text("\n".join(map(printable, lines))))
    return table


def _fact_lines(reading: Reading, result: Result) -> Iterator[tuple[str, list[str]]]:
    yield "Order", [_order(result.sequence)] if result.sequence else []
    yield from grouping_lines(result)
    if result.value is not None and result.bound is not None:
        yield "Value", [number_text(result.value)]
        yield "Lower bound", [number_text(result.bound)]
        yield "Gap", [gap_text(result.value, result.bound)]
    yield "Compared", [text] if (text := baseline_text(result)) else []
    yield "Then", [f"{title}: {text}" for title, text in further_lines(result)]
    yield "Conflict", [_order(result.conflict)] if result.conflict else []
    name = reading.instance.name
    yield "Problem", [f"{name}: {result.notation}" if name else result.notation]
    yield "Method", [f"{title_of(result.method)} ({result.method}), {result.seconds:.2f} s"]
    yield "Why", result.explanation
    yield "Input", reading.notes
    if result.measures and isinstance(reading.instance, ShopInstance):
        lines = measure_lines(result.measures, len(reading.instance.jobs), result.calendar)
        yield "Measures", [f"{label}: {text}" for label, text in lines]
        late = result.measures.get("late_jobs")
        yield "Late", [listed(late)] if late else []
        yield "Waited", [_delay(each, result) for each in (result.delays or [])[:_MOST_DELAYS]]


def _delay(delay: Delay, result: Result) -> str:
    late = length_text(delay["tardiness"], result.calendar)
    waits = wait_summary(delay["waits"][:_MOST_CAUSES], result.calendar)
    return f"{delay['job']} ({late} late): {waits or 'it has no wait ahead of it'}"


def _order(sequence: list[str]) -> str:
    shown = listed(sequence, _MOST_JOBS_IN_ORDER)
    return f"{shown} (--json lists all)" if len(sequence) > _MOST_JOBS_IN_ORDER else shown


def _fitting_times(reading: Reading, result: Result, console: Console) -> Table | None:
    instance = reading.instance
    tables = []
    if isinstance(instance, ShopInstance):
        tables = [times_table(instance, result), operations_table(instance, result)]
    elif isinstance(instance, BatchInstance):
        tables = [rounds_table(instance, result)]
    unbounded = console.options.update_width(10 * WIDEST)
    for table in tables:
        if table and console.measure(table, options=unbounded).maximum <= console.width:
            return table
    return None
