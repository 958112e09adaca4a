"""A table of machines, each with its time per item."""

from py_solvers.formats.draft import Draft
from py_solvers.formats.tables.roles.grid import Grid
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError


def read_batch_table(grid: Grid) -> Draft:
    """A batch_split instance that still lacks its number of items."""
    if len(grid.columns) != 2:
        raise InputError("A batch_split table has two columns: the machine and its time per item.")
    names, times = grid.columns
    names.become("step_machine")
    times.become("step_time")
    data = {"problem": "batch_split", "machines": list(names.cells), "times": times.numbers()}

    def locate(error: InputError) -> InputError:
        if error.position is None:
            return error
        column = times if error.field == "times" else names
        return column.placed(error, error.position)

    note = f"Read {counted(len(grid), 'machine')} with a time per item."
    return Draft(data, [note], locate=locate)
