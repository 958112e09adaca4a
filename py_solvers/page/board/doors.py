"""How a shop and its plan come onto the board, and leave it."""

from contextlib import suppress
from fractions import Fraction
from math import lcm
from typing import Any

from py_solvers.api.orders import plan_from_names
from py_solvers.formats.sheets.convert import (
    grid_holds,
    instance_from_sheet,
    sheet_for_board,
    sheet_from_instance,
)
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.sheets.shop.columns import TABLES, of_orders
from py_solvers.model.errors import CheckError, InputError
from py_solvers.model.instance import ShopInstance
from py_solvers.model.numbers import exact_time
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.timing import bookings_of
from py_solvers.page.answers import Answer
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed, from_bookings
from py_solvers.page.given import SHOP_FIELDS

# In a planner's words, most wanted first. Any other goal keeps the words of its menu entry.
_GOALS = {
    "total_tardiness": "On time",
    "weighted_tardiness": "On time, important orders above all",
    "late_jobs": "Fewest late orders",
    "total_changeover": "Fewest changeovers",
    "makespan": "All done soonest",
}
_FINEST = 3_600_000  # ticks in a unit; past this, a time was only rounded
_NOT_FOR_REAL_SHOPS = "completion_spread"


def catalogue() -> Answer:
    goals = {
        name: {
            "words": _GOALS.get(name, of_orders(goal.purpose)),
            "meaning": of_orders(f"{goal.title}: {goal.meaning}."),
            "reads": [key for key in goal.reads if key != "job.weight" or "weight" in name],
            "problems": goal.problems,
        }
        for name in {**_GOALS, **OBJECTIVES}
        if name != _NOT_FOR_REAL_SHOPS
        for goal in [OBJECTIVES[name]]
    }
    tables = {name: [spec._asdict() for spec in specs.values()] for name, specs in TABLES.items()}
    return {"tables": tables, "goals": goals}


def onto_board(sheet: Sheet) -> Sheet:
    if "shop" in sheet:
        return sheet
    instance = instance_from_sheet(sheet)
    if not isinstance(instance, ShopInstance) or instance.objective == _NOT_FOR_REAL_SHOPS:
        raise InputError("The board cannot plan for this objective. Choose another first.")
    return _with_unit(sheet_for_board(instance), sheet)


def off_board(sheet: Sheet) -> Sheet:
    instance = instance_from_sheet(sheet)
    assert isinstance(instance, ShopInstance)
    if not grid_holds(instance):
        raise InputError("The simple table has no place for some of this shop's fields.")
    return _with_unit(sheet_from_instance(instance), sheet)


def _with_unit(sheet: Sheet, old: Sheet) -> Sheet:
    return sheet | {"unit": old["unit"]} if "unit" in old else sheet


def plan_from_orders(held: Held, orders: object) -> str:
    """Orders are what a link or the simple table holds. Raises `InputError` if they do not fit."""
    if not isinstance(orders, dict):
        raise InputError("It holds no orders.")
    named = {key: orders[key] for key in SHOP_FIELDS & set(orders)}
    try:
        _fit_tick(held, orders.get("schedule"))
        bookings = bookings_of(held.shop, plan_from_names(held.shop, **named))
    except CheckError as error:
        raise InputError(str(error)) from None
    return from_bookings(held, bookings, Fraction(held.shop.tick)).text()


def _fit_tick(held: Held, rows: Any) -> None:
    """A pin that has since been freed may have left the plan between the shop's own ticks."""
    with suppress(TypeError, KeyError, ValueError):  # reading the rows says what is wrong
        starts = {Fraction(exact_time(row["start"])) for row in rows}
        parts = lcm(held.tick.denominator, *(start.denominator for start in starts))
        if held.tick.denominator < parts <= _FINEST:
            held.refine(Fraction(1, parts))


def orders_of(placed: Placed) -> Answer:
    rows = (row.to_dict() for row in placed.rows())
    return {"schedule": [{name: row[name] for name in row if name != "end"} for row in rows]}
