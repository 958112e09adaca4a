"""Puts off imports that the first answer can do without, and makes them up while idle."""

import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from py_solvers.api.catalogue import FAMILIES
from py_solvers.api.crew.links import Hiring
from py_solvers.page.answers import Answer

if TYPE_CHECKING:
    from py_solvers.page.board.desk import Desk

_PUT_OFF = tuple(
    f"py_solvers.{name}" for name in (*FAMILIES, "formats.reader", "page.reading", "page.exporting")
)


def on_use(module: str, function: str) -> Callable[..., Answer]:
    """A handler from a module of this package, which is imported at the first call."""

    def handler(*arguments: object, **request: object) -> Answer:
        loaded: Callable[..., Answer] = getattr(import_module(f"{__package__}.{module}"), function)
        return loaded(*arguments, **request)

    return handler


def desk_on_use(hiring: Hiring) -> Callable[[], "Desk"]:
    """Gives the planning board's handlers, which most visits never need."""
    return cache(lambda: import_module(f"{__package__}.board.desk").Desk(hiring))


def warm_up() -> Answer:
    """Each call imports a little, so that no other request waits long."""
    waiting = (name for name in _PUT_OFF if name not in sys.modules)
    if name := next(waiting, None):
        import_module(name)
    return {"more": name is not None}
