"""A table with a row per operation: job, machine, time."""

from itertools import pairwise

from py_solvers.formats.tables.layouts.shapes import scattering
from py_solvers.formats.tables.roles.grid import Column, Grid, roles_question
from py_solvers.formats.tables.roles.naming import (
    go_together,
    name_column,
    name_jobs,
    only_one,
    refuse_lookalikes,
)
from py_solvers.formats.tables.roles.senses import MACHINES, NAMES, STEPS, TIMES
from py_solvers.formats.tables.roles.totals import is_headed_total
from py_solvers.formats.tables.vocabulary import holds
from py_solvers.formats.wording import listed

_OF_AN_OPERATION = (*MACHINES, *STEPS, *TIMES, "step_name", "setup")


def has_operations(grid: Grid) -> bool:
    """Whether the table has a column of machines beside one of times."""
    timed = grid.with_role(*TIMES) or [
        column
        for column in grid.with_role("timelike", "total", "odd")
        if column.holds_numbers and (column.role == "timelike" or _says_time(column))
    ]
    return bool(grid.with_role(*MACHINES) and timed)


def _says_time(column: Column) -> bool:
    return column.says.likely == "step_time" or (column.role == "total" and bool(column.says.unit))


def settle_machine_and_time(grid: Grid) -> None:
    _ask_likely(grid)
    machines = grid.with_role(*MACHINES)
    # A code and a name for the same machines are no rivals.
    if not any(c.is_fixed for c in machines) and len(machines) > 1:
        first = machines[0]
        for column in machines[1:]:
            if first.says.rank is None and go_together(first.cells, column.cells):
                column.role = "label"
    if machine := only_one(grid, *MACHINES):
        machine.become(machine.role)
    times = grid.with_role(*TIMES)
    totals = [c for c in times if not c.is_fixed and is_headed_total(c)]
    for column in totals if len(totals) < len(times) else ():
        column.role = "total"
    if not times:
        likely = [c for c in grid.with_role("timelike") if c.holds_numbers]
        for column in likely or filter(_says_time, grid.with_role("total")):
            column.role = "step_time"
    if time := only_one(grid, *TIMES):
        time.become(time.role)
        _settle_total(grid, time)


def _ask_likely(grid: Grid) -> None:
    """One question for all the columns whose usual meaning an ERP system does not promise."""
    likely = {
        c: c.says.likely for c in grid.with_role("odd") if c.says.likely and grid.block.system
    }
    if "step_time" in likely.values() and not grid.with_role(*TIMES):
        words = {"setup": "the setup", "step_time": "the run time", "info": "for information"}
        label = ", ".join(f"{column.label} is {words[role]}" for column, role in likely.items())
        doubt = (
            f"The work centre's settings decide what {listed([c.label for c in likely])} stand "
            "for, and the export does not say."
        )
        raise next(iter(likely)).placed(roles_question(doubt, [(likely, label)]))


def _settle_total(grid: Grid, time: Column) -> None:
    setups = [column for column in grid.with_role("setup") if not column.is_fixed]
    is_of_run = holds(time.heading, "running") or len(time.heading.partition("(")[0].split()) > 2
    if setups and is_headed_total(time) and not is_of_run:
        doubt = f"{time.label} may already hold {setups[0].label}."
        choices = {"yes": "it holds the setup", "no": "the setup comes on top"}
        if time.answer("total_has_setup", doubt, choices) == "yes":
            for column in setups:
                column.role = "label"


def with_job_names(grid: Grid) -> Grid:
    """Settles the column of jobs, and fills it in where only a job's first row names it."""
    names = _job_column(grid)
    if names is None or names.role in (*MACHINES, *TIMES):
        raise grid.columns[0].error('The table has no column of jobs. Add one headed "Job".')
    name_jobs(grid, names)
    if "" in names.texts:
        grid = _filled_down(grid, names)
    if not grid.is_marked:
        refuse_lookalikes(grid.with_role("job")[0])
    return grid


def _job_column(grid: Grid) -> Column | None:
    """The first column of names, unless it is a row's ID, or an order tells its rows apart."""
    first = name_column(grid)
    if first is None or first.is_fixed:
        return first
    others = [column for column in grid.with_role(*NAMES) if column is not first and column.filled]
    orders = [column for column in others if column.role == "job"]
    if first.role != "job" and len(first.filled) == len(grid) > 1:
        steps = any(len(column.texts) > 1 for column in grid.with_role(*STEPS))
        is_id = first.role == "id" and first.heading.casefold() != "name"
        # Numbered steps cannot all be jobs of one step.
        grouping = [c for c in (orders + others if steps else orders) if len(c.filled) < len(grid)]
        if grouping and (steps or (is_id and scattering(grouping[0]) == 1)):
            return grouping[0]
    for column in orders if first.role != "job" else ():
        pairs = {pair for pair in zip(first.cells, column.cells, strict=True) if all(pair)}
        if len(column.filled) < len(grid) and len(pairs) > len(first.filled):
            return column
        if not first.cells[0] and column.cells[0]:
            return column
    return first


def _filled_down(grid: Grid, names: Column) -> Grid:
    """What stands left of the operations, and only beside a name, belongs to the whole job."""
    if not names.cells[0]:
        raise names.error("The job has no name.", 0)
    sources: list[int] = []
    own = grid.with_role(*_OF_AN_OPERATION) or grid.with_role("other")
    for index, name in enumerate(names.cells):
        sources.append(index if name else sources[-1])
    left = min(grid.columns.index(column) for column in own) if own else 0
    for at, column in enumerate(list(grid.columns)):
        is_sparse = all(
            name or not text for name, text in zip(names.cells, column.cells, strict=True)
        )
        is_order = (at < left and column not in own) or column.role in ("quantity", "part")
        if column is names or (is_sparse and is_order):
            spread = column.picked(sources)
            spread.is_of_job = column is not names
            grid.swap(column, spread)
    _refuse_restart(grid, names)
    # A row that only names a job heads the rows below it.
    heads = {
        index
        for index, (name, below) in enumerate(pairwise(names.cells))
        if name and not below and not any(column.cells[index] for column in own)
    }
    for column in grid.columns if heads else ():
        if column.role != "job" and not column.is_of_job and any(column.cells[at] for at in heads):
            pairs = enumerate(column.cells)
            spread = column.picked([at if text else sources[at] for at, text in pairs])
            spread.is_of_job = column not in own
            grid.swap(column, spread)
    return grid.picked([at for at in range(len(grid)) if at not in heads]) if heads else grid


def _refuse_restart(grid: Grid, names: Column) -> None:
    """Where the steps start again without a name, a name is missing."""
    step = next((c for c in grid.with_role(*STEPS) if all(map(str.isdecimal, c.filled))), None)
    for index, (before, text) in enumerate(pairwise(step.cells if step else ()), 1):
        if before and text and not names.cells[index] and (len(text), text) < (len(before), before):
            raise names.error("The job has no name.", index)
