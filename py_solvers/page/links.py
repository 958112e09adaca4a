"""The table to and from a link."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from py_solvers.formats import link
from py_solvers.formats.sheets.convert import instance_from_sheet, sheet_from_instance
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.tables.values.durations import SECONDS_IN
from py_solvers.page.answers import Answer

if TYPE_CHECKING:
    from py_solvers.page.board.desk import Desk


def handlers(desk: Callable[[], "Desk"]) -> dict[str, Callable[..., Answer]]:
    return {
        "read_link": partial(read_link, desk),
        "link_orders": link_orders,
        "make_link": partial(make_link, desk),
    }


def read_link(desk: Callable[[], "Desk"], fragment: str) -> Answer:
    """A link whose plan has start times was made on the board, and opens there."""
    sheet, page = sheet_from_instance(link.read_link(fragment)), link.read_page(fragment)
    if isinstance(unit := page.get("unit"), str) and unit in SECONDS_IN:
        sheet["unit"] = unit
    orders = link.read_orders(fragment)
    if "shop" in sheet or (isinstance(orders, dict) and "schedule" in orders):
        return desk().open(sheet, orders)
    if page.get("exercise") is True:
        sheet["exercise"] = True
    return {"sheet": sheet}


def link_orders(fragment: str) -> Answer:
    """Only orders cross: the search times and checks them, and finds its own bound."""
    return {"orders": link.read_orders(fragment)}


def make_link(desk: Callable[[], "Desk"], sheet: Sheet, orders: object = None) -> Answer:
    """An exercise carries no schedule, which would give its answer away."""
    page = {name: value for name in ("unit", "exercise") if (value := sheet.get(name))}
    carried = None if sheet.get("exercise") else orders
    if "shop" in sheet:
        carried = desk().link_orders(sheet)
    try:
        fragment = link.write_link(instance_from_sheet(sheet), carried, page)
    except link.TooLongError:
        return {"fragment": None}
    return {"fragment": fragment} | ({"hasPlan": True} if carried else {})
