"""What each format hands to the model: an instance as plain data, not yet validated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from py_solvers.formats.tables.preview import Preview
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError, quote


@dataclass
class Draft:
    """An instance in the shape of the JSON format, with an account of how it was read."""

    data: dict[str, Any]
    notes: list[str] = field(default_factory=list)
    count: int = 1
    # Rewrites one of the model's errors so that it points into the source.
    locate: Callable[[InputError], InputError] | None = None
    # Other kinds of shop that the same text could be.
    alternatives: tuple[str, ...] = ()
    # The headings of a table of points.
    axes: tuple[str, ...] = ()
    preview: Preview | None = None
    # The unit of time that a table names, and the calendar that its settings give.
    unit: str | None = None
    calendar: Mapping[str, Any] | None = None
    # Whether the file settles the instance's name, be it by having none.
    is_named: bool = False
    # Of a table: its options as a saved reading, and what stands between the cells of its text.
    saved: dict[str, Any] | None = None
    separator: str | None = None


def refuse_missing_instance(instance: int, count: int) -> None:
    """Refuses to pick an instance, counted from 1, that the file does not hold."""
    if type(instance) is not int or not 1 <= instance <= count:
        holds = f"{counted(count, 'instance')}, counted from 1"
        raise InputError(f"There is no instance {quote(instance)}: the file holds {holds}.")
