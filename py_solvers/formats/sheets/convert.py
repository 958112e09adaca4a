"""Any instance to and from a sheet: in the page's grid, or in the board's tables."""

from collections.abc import Iterable, Sequence

from py_solvers.formats.sheets.grouping import batch_sheet, cluster_sheet, grouping_from_sheet
from py_solvers.formats.sheets.limits import refuse_oversized_grouping, refuse_oversized_shop
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.sheets.textbook import grid_sheet, shop_from_grid
from py_solvers.model.classic import CLASSIC_OBJECTIVES, classic_fields
from py_solvers.model.instance import BatchInstance, ClusterInstance, Instance, ShopInstance

_GRID_FIELDS = (
    *(f"instance.{name}" for name in ("objective", "calendar", "machines", "jobs")),
    *(f"job.{name}" for name in ("name", "times", "route", "due", "weight", "penalty")),
    "machine.name",
)


def sheet_from_instance(instance: Instance, axes: Sequence[str] = ()) -> Sheet:
    """`axes` names the columns of a table of points."""
    refuse_oversized_grouping(instance)
    if isinstance(instance, BatchInstance):
        return batch_sheet(instance)
    if isinstance(instance, ClusterInstance):
        return cluster_sheet(instance, axes)
    if not grid_holds(instance):
        return sheet_for_board(instance)
    return grid_sheet(instance)


def grid_holds(instance: ShopInstance, *, besides: Iterable[str] = ()) -> bool:
    """Whether the grid has a place for every field. Any other shop needs the planning board."""
    held = {*_GRID_FIELDS, *classic_fields(instance.problem), *besides}
    return instance.objective in CLASSIC_OBJECTIVES and held.issuperset(instance.used_fields)


def sheet_for_board(instance: ShopInstance) -> Sheet:
    from py_solvers.formats.sheets.shop.writing import board_sheet  # most visits need none

    steps = max(len(job.route) for job in instance.jobs)
    refuse_oversized_shop(len(instance.jobs), steps or len(instance.machines))
    return board_sheet(instance)


def instance_from_sheet(sheet: Sheet) -> Instance:
    if "shop" in sheet:
        from py_solvers.formats.sheets.shop.reading import read_shop

        return read_shop(sheet).instance
    if sheet["problem"] not in ("batch_split", "cluster"):
        return shop_from_grid(sheet)
    instance = grouping_from_sheet(sheet)
    refuse_oversized_grouping(instance)
    return instance
