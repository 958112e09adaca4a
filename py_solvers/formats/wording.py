"""Counts and lists, as notes and messages word them."""

from collections.abc import Sequence

from py_solvers.model.wording import counted

__all__ = ["counted", "listed"]


def listed(names: Sequence[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more:,} more" if more > 0 else "")
