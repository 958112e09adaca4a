"""Takes the lead table, whatever its layout, to a row per job or a row per operation."""

from collections.abc import Sequence

from py_solvers.formats.tables.layouts import operation_rows
from py_solvers.formats.tables.layouts.job_rows import time_columns
from py_solvers.formats.tables.layouts.machine_choices import (
    choice_columns,
    with_choice_cells,
    with_choice_columns,
    with_times_from_cells,
)
from py_solvers.formats.tables.layouts.route_cells import route_columns, with_route_cells
from py_solvers.formats.tables.layouts.route_matrix import with_routes
from py_solvers.formats.tables.layouts.route_pairs import as_choices, find_pairs, with_pairs
from py_solvers.formats.tables.layouts.shapes import ask_for_operations, repeating_names
from py_solvers.formats.tables.layouts.step_order import with_places
from py_solvers.formats.tables.roles.grid import Grid
from py_solvers.formats.tables.roles.guesses import Known
from py_solvers.formats.tables.roles.naming import loose, refuse_lookalikes, with_names
from py_solvers.formats.tables.roles.senses import MACHINES, STEPS, TIMES
from py_solvers.formats.tables.roles.totals import drop_totals_rows


def in_standard_form(grid: Grid, routes: Sequence[Grid], known: Known) -> Grid:
    """It has a column "job" and, if its rows are operations, the columns "step_machine",
    "step_time" or "rate", and "place".
    """
    _tell_resources_from_machines(grid, known)
    is_settled = grid.is_marked or with_times_from_cells(grid)
    pairs = None if is_settled else find_pairs(grid)
    if pairs and grid.with_role(*STEPS) and repeating_names(grid):
        as_choices(pairs)
        pairs = None
    if routes:
        grid = with_routes(grid, routes[0])
    elif pairs:
        grid = with_pairs(drop_totals_rows(grid, pairs[1]), pairs)
    elif not is_settled and (cells := route_columns(grid)):
        grid = with_route_cells(grid, cells)
    elif operation_rows.has_operations(grid):
        operation_rows.settle_machine_and_time(grid)
        grid = drop_totals_rows(grid, grid.with_role("step_time")[:1])
        grid = with_places(operation_rows.with_job_names(grid))
    elif not grid.is_marked and (columns := choice_columns(grid)):
        numbers = {column.number for column in columns}
        grid = drop_totals_rows(grid, [column for column in columns if column.holds_numbers])
        grid = with_places(operation_rows.with_job_names(grid), may_share=True)
        grid = with_choice_columns(grid, [c for c in grid.columns if c.number in numbers])
    else:
        ask_for_operations(grid)
        first = grid.columns[0]
        grid = drop_totals_rows(
            grid, [c for c in time_columns(grid) if c.is_fixed or c is not first]
        )
        with_names(grid)
        return grid
    grid = with_choice_cells(grid, known.machines)
    if not grid.is_marked:
        refuse_lookalikes(grid.with_role("step_machine")[0])
    return grid


def _tell_resources_from_machines(grid: Grid, known: Known) -> None:
    """A column "Resource" beside "Machine" may name what a list of resources has."""
    if len(grid.with_role(*MACHINES)) > 1 and grid.with_role(*TIMES):
        for column in grid.with_role(*MACHINES)[1:]:
            if not column.is_fixed and set(map(loose, column.filled)) <= set(known.resources):
                column.role = "needs"
