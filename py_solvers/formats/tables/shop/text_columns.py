"""Columns that only describe: carried along as `info`, or left out."""

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.shop.operations import is_the_jobs, routes_of


def settle_text(grid: Grid, *, is_rich: bool) -> None:
    """`is_rich` says that the table is about a real shop."""
    keeps = _text_to_keep(grid, is_rich=is_rich)
    for column in grid.with_role("label", "step_name"):
        if column.is_fixed and column.role == "step_name":
            continue
        if column not in keeps and not column.is_fixed:
            grid.drop(column, "it is only text")
        elif column.role == "label":
            column.become("part" if column.says.sense == "part" or column.is_fixed else "info")
            column.role = "info"


def _text_to_keep(grid: Grid, *, is_rich: bool) -> list[Column]:
    """A textbook's table stays the plain shop that it is."""
    texts = [c for c in grid.with_role("label", "step_name") if c.heading]
    if is_rich or not grid.with_role("place"):
        return texts if is_rich else []
    routes = routes_of(grid) if texts else {}
    return [column for column in texts if column.role == "label" and is_the_jobs(column, routes)]
