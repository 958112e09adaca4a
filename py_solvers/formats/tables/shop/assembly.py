"""Puts the work and the tables that describe the shop together, as one instance."""

from collections.abc import Sequence
from typing import Any

from py_solvers.formats.draft import Draft
from py_solvers.formats.tables.counts import refuse_machines, with_counts
from py_solvers.formats.tables.layouts.job_rows import (
    machine_names,
    settle_machines,
    setups_by_machine,
)
from py_solvers.formats.tables.layouts.machines import settle_machines_list
from py_solvers.formats.tables.roles.catalogue import TIMED
from py_solvers.formats.tables.roles.doubts import settle_doubts
from py_solvers.formats.tables.roles.gaps import Gaps, gap_columns, gap_notes
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.guesses import Known
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.progress import without_finished
from py_solvers.formats.tables.shop import kinds
from py_solvers.formats.tables.shop.describing import add_lists, calendar_of, of_layout
from py_solvers.formats.tables.shop.fields import field_stacks, settle_precedence, settle_rivals
from py_solvers.formats.tables.shop.jobs import job_work
from py_solvers.formats.tables.shop.lots import Lots
from py_solvers.formats.tables.shop.operations import operation_work, routes_of
from py_solvers.formats.tables.shop.plant import Plant
from py_solvers.formats.tables.shop.text_columns import settle_text
from py_solvers.formats.tables.shop.work import Work
from py_solvers.formats.tables.values.times import read_times
from py_solvers.formats.wording import counted, listed

# With any of these, a table is about a real shop, and its text is worth carrying along.
_RICH = ("quantity", "quantity_left", "setup", "rate", "deadline", "outside", "fixed_start")


def assemble(grid: Grid, lists: Sequence[Grid], known: Known, listed_machines: list[str]) -> Draft:
    """`grid` is in standard form. `listed_machines` come first, used or not."""
    inquiry, options = grid.inquiry, grid.options
    by_operation, all_names = bool(grid.with_role("place")), set(grid.with_role("job")[0].texts)
    problem = options.problem or ("job_shop" if by_operation else options.job_rows)
    grid = without_finished(grid, "operation" if by_operation else "job")
    if by_operation:
        _settle_operation_senses(grid)
    runs = _run_column(grid) if by_operation else settle_machines(grid)
    settle_rivals(grid)
    lots = Lots(grid, runs)
    setups = [] if by_operation else setups_by_machine(grid, lots.runs)
    machine = grid.with_role("step_machine")[:1] if by_operation else []
    settle_doubts(grid, known, [*lots.runs, *machine])
    is_rich = bool(lists or grid.with_role(*_RICH) or grid.block.system)
    settle_text(grid, is_rich=is_rich)
    gaps = {} if by_operation else _gaps(grid, lots, setups)
    for own in of_layout(lists, "machines", "resources"):
        settle_machines_list(own, _names_in_use(grid))
    times = read_times([c for g in (grid, *lists) for c in g.with_role(*TIMED)], options)
    plant = Plant(inquiry)
    plant.takes_idle_machines = problem == "job_shop"
    plant.add_machines(listed_machines)
    _list_resources(lists, grid, plant)
    stacks = field_stacks(grid, times, plant, all_names)
    if by_operation:
        work = operation_work(grid, lots, times, stacks, is_rich=is_rich)
    else:
        work = job_work(grid, lots, setups, gaps, times, stacks)
    settle_precedence(work.jobs, all_names)
    draft = _as_problem(work, grid, problem, plant)
    add_lists(draft, work, lists, plant, times)
    for note in times.notes:
        inquiry.say(note)
    draft.unit, draft.calendar = times.unit, calendar_of(plant) or None
    return draft


def _run_column(grid: Grid) -> list[Column]:
    return [column for column in grid.with_role("step_time", "rate") if not column.is_of_job][:1]


def _settle_operation_senses(grid: Grid) -> None:
    for column in grid.columns:
        if column.role == "move":
            column.role = "lags"
        elif column.role in ("step", "step_name") and column.is_of_job:
            column.role = "label"
        elif (
            column.role in ("step_time", "step_machine")
            and not column.is_fixed
            and column.is_of_job
        ):
            column.role = "timelike" if column.role == "step_time" else "label"
        elif column.role == "route" or (
            column.role in ("after", "before") and _names_own_steps(column, grid)
        ):
            column.role = "id"
        elif column.role in ("machine", "other_time"):
            raise column.error(f"With a row per operation, {column.label} has no use.")


def _names_own_steps(column: Column, grid: Grid) -> bool:
    """Whether the predecessors only repeat that each step follows the one before it."""
    step = grid.first("step")
    if step is None or column.is_fixed or column.is_of_job:
        return False
    for name, steps in routes_of(grid).items():
        labels = [step.cells[rows[0]] for rows in steps]
        wanted = ["", *labels[:-1]] if column.role == "after" else [*labels[1:], ""]
        first = 1 if column.role == "after" else 0  # a first step may wait for another job
        for rows, label in zip(steps[first:], wanted[first:], strict=True):
            if column.cells[rows[0]].strip("-") not in (label, f"{name}-{label}"):
                return False
    return not set(column.filled) <= set(grid.with_role("job")[0].texts) or column.holds_numbers


def _gaps(grid: Grid, lots: Lots, setups: list[list[Column]]) -> Gaps:
    names = machine_names(lots.runs, any(setups))
    gaps = gap_columns(grid, names, [column.number for column in lots.runs])
    for note in gap_notes(gaps, names):
        grid.inquiry.say(note)
    return gaps


def _names_in_use(grid: Grid) -> set[str]:
    texts = [text for column in grid.with_role("step_machine", "needs") for text in column.filled]
    texts += [column.heading.partition(" (")[0] for column in grid.with_role("machine", "needs")]
    return set(map(loose, texts))


def _list_resources(lists: Sequence[Grid], grid: Grid, plant: Plant) -> None:
    """Their names come first, since a name may look like an amount: "Crew 2"."""
    machines = {loose(text) for column in grid.with_role("step_machine") for text in column.filled}
    machines |= {loose(column.heading.partition(" (")[0]) for column in grid.with_role("machine")}
    for own in of_layout(lists, "resources"):
        for name in [text for column in own.with_role("resource") for text in column.texts if text]:
            if own.is_marked or loose(name) not in machines:
                plant.resources[name] = {"name": name}


def _as_problem(work: Work, grid: Grid, problem: str, plant: Plant) -> Draft:
    options, by_operation = grid.options, bool(grid.with_role("place"))
    if by_operation:
        work.machines = list(dict.fromkeys([*plant.machines, *work.machines]))
    if by_operation and problem != "job_shop":
        kinds.with_times(work, problem)
    data: dict[str, Any] = {"problem": problem, "machines": work.machines, "jobs": work.jobs}
    shape = "operation" if by_operation else "job"
    size = f"on {counted(len(work.machines), 'machine')} ({listed(work.machines)})"
    if problem == "parallel" and len(work.machines) == 1:
        size = f"with one time each ({work.machines[0]})"
    draft = Draft(data, locate=work.locate)
    if by_operation:
        refuse_machines(options.machines)
    elif _is_project(work, grid):
        kinds.as_project(work.jobs)
        data |= {"problem": "job_shop", "machines": []}
        shape, size = "task", "that take resources and no machine"
    else:
        draft = with_counts(draft, options.machines, is_marked=grid.is_marked)
    plant.machines.clear()
    plant.add_machines(data["machines"])
    if data["problem"] == "job_shop" and shape == "job":
        kinds.with_routes(work.jobs, list(plant.machines))
    line = "column" if grid.block.is_across else "row"
    is_reshaped = by_operation and not grid.with_role("step_time")[-1].number
    how = "" if is_reshaped else f" with a {line} per {shape}"
    draft.notes.insert(0, f"Read a table{how}: {counted(len(work.jobs), 'job')} {size}.")
    return draft


def _is_project(work: Work, grid: Grid) -> bool:
    """One machine would make resources pointless, so a lone "Duration" beside them is none."""
    is_unnamed = len(work.machines) == 1 and sense_of(work.machines[0]) == "step_time"
    is_free = not grid.is_marked and grid.options.problem in (None, "job_shop")
    return is_unnamed and is_free and bool(grid.with_role("needs"))
