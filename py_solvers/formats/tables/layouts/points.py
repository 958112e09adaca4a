"""A table of items to cluster: their coordinates, or a square matrix of squared distances."""

from py_solvers.formats.draft import Draft
from py_solvers.formats.tables.blocks.header import counts_up
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.senses import NAMES
from py_solvers.formats.tables.roles.totals import drop_totals_rows
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.tables.vocabulary import says
from py_solvers.formats.wording import counted, listed
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number

_NAME_HEADINGS = ("point", "label", "sample", "observation", "customer", "client", "site")
_SURE_COUNT = 3
_Table = list[list[Number | None]]


def read_point_table(grid: Grid) -> Draft:
    """A cluster instance that still lacks its number of groups."""
    names = _name_column(grid)
    if names and not _repeats_names(names, _number_columns(grid, names)):
        grid = drop_totals_rows(grid, _number_columns(grid, names))
        names = _name_column(grid)
    columns = _number_columns(grid, names)
    if not columns:
        raise InputError("The table has no column of numbers. Each axis needs one.")
    if names and "" in names.cells:
        raise names.error("The item has no name.", names.cells.index(""))
    table: _Table = [list(row) for row in zip(*map(Column.numbers, columns), strict=True)]
    headings = [column.plain_heading for column in columns]
    items = list(names.cells) if names else [str(row) for row in range(1, len(table) + 1)]
    is_matrix = headings == items if grid.is_marked else _is_matrix(names, columns, table)
    for column in list(grid.columns):
        if column is names or column in columns:
            column.become("job" if column is names else "machine")
        else:
            grid.drop(column, "it is not an axis")
    if is_matrix:
        items = headings if not names and all(headings) else items
        field, table = "squared_distances", _mirrored(table)
        note = f"Read a matrix of squared distances between {counted(len(items), 'item')}."
    else:
        field = "points"
        headings = [heading or f"Axis {k}" for k, heading in enumerate(headings, 1)]
        note = f"Read a table of {counted(len(items), 'point')}, with the axes {listed(headings)}."
    _refuse_blanks(columns, table, items)

    def locate(error: InputError) -> InputError:
        at = error.position
        return error if at is None else grid.block.placed(error, columns[0].rows[at])

    data = {"problem": "cluster", "items": items, field: table}
    return Draft(data, [note], locate=locate, axes=tuple(headings) if field == "points" else ())


def _name_column(grid: Grid) -> Column | None:
    first, *others = grid.columns
    if fixed := [column for column in grid.with_role("job") if column.is_fixed]:
        return fixed[0]
    if not others or first.is_fixed:
        return None
    if grid.is_marked:
        return first
    is_headed = first.role in (*NAMES, "counter") or first.heading.lower() in _NAME_HEADINGS
    is_corner = grid.block.header > 0 and not first.heading
    numbers = sum(map(is_number, first.cells))
    if is_headed or is_corner or 2 * numbers < len(first.cells) or _repeats_names(first, others):
        return first
    if not grid.block.header and len(first.cells) >= _SURE_COUNT and counts_up(first.cells):
        is_square = len(grid.columns) == len(first.cells) and first.cells[0] == "0"
        if not is_square:
            message = (
                "The first column counts the rows, and could be names or an axis. "
                "Add a header, such as Name, x, y."
            )
            raise first.error(message, 0)
    return next((c for c in others if c.role in NAMES and not c.holds_numbers), None)


def _number_columns(grid: Grid, names: Column | None) -> list[Column]:
    columns = [column for column in grid.columns if column is not names]
    if grid.is_marked:
        return columns
    if names and (ordered := _matrix_columns(names, columns)):
        return ordered
    return [c for c in columns if c.is_fixed or (c.holds_numbers and not _identifies(c))]


def _matrix_columns(names: Column, columns: list[Column]) -> list[Column]:
    """The column headed by each name, in any case and order; nothing unless each has one."""
    for spelling in (str, str.casefold):
        headed = {spelling(column.heading): column for column in columns}
        wanted = list(map(spelling, names.cells))
        if len(headed) == len(columns) and all(name in headed for name in wanted):
            return [headed[name] for name in wanted]
    return []


def _identifies(column: Column) -> bool:
    is_name = column.role in NAMES and not says(column.heading, "stages")
    return is_name or (column.role == "counter" and counts_up(column.cells))


def _repeats_names(names: Column, columns: list[Column]) -> bool:
    return len(_matrix_columns(names, columns)) == len(columns)


def _is_matrix(names: Column | None, columns: list[Column], table: _Table) -> bool:
    """The headings repeat the names; or nothing says otherwise, and the diagonal is 0."""
    if names and _repeats_names(names, columns):
        return True
    headings = {column.heading for column in columns}
    if names and len(headings) > 1 and headings < set(names.cells) and not table[0][0]:
        missing = next(name for name in names.cells if name not in headings)
        raise InputError(f"This looks like a matrix, but it has no column for {quote(missing)}.")
    is_square = len(table) == len(columns) > 1
    if not is_square or any(row[index] for index, row in enumerate(table)):
        return False
    if columns[0].heading and (len(table) < _SURE_COUNT or columns[0].heading.lower() == "x"):
        return False
    if names and columns[0].heading:
        raise InputError(
            "This looks like a matrix of squared distances, but its headings are not its items' "
            "names. Make them the same or, if these are points, head the first axis x."
        )
    return True


def _mirrored(table: _Table) -> _Table:
    """A blank takes the entry across the diagonal, so that one triangle is enough."""
    return [
        [
            value if value is not None else 0 if row == column else table[column][row]
            for column, value in enumerate(values)
        ]
        for row, values in enumerate(table)
    ]


def _refuse_blanks(columns: list[Column], table: _Table, items: list[str]) -> None:
    for index, row in enumerate(table):
        if None in row:
            column = columns[row.index(None)]
            message = f"Item {quote(items[index])} has no number under {column.label}."
            raise column.error(message, index)
