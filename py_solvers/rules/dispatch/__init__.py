"""Dispatch rules: a free machine takes the waiting job of highest priority."""

from py_solvers.rules.dispatch.rules import METHODS
from py_solvers.rules.dispatch.starts import start_from_dispatch, starting_orders, starting_plans

__all__ = ["METHODS", "start_from_dispatch", "starting_orders", "starting_plans"]
