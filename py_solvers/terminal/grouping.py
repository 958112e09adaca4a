"""Batches and groups for people to read."""

from collections.abc import Iterator
from fractions import Fraction

from rich.table import Table

from py_solvers.formats.wording import listed
from py_solvers.model.instance import BatchInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.result import Result
from py_solvers.terminal.tables import MOST_ROWS, new_table

_MOST_NAMES = 40


def grouping_lines(result: Result) -> Iterator[tuple[str, list[str]]]:
    if result.batches:
        yield "Batch sizes", [listed(list(map(str, result.batches)), _MOST_NAMES)]
    groups = result.groups or []
    for number, group in enumerate(groups[:MOST_ROWS], 1):
        yield f"Group {number}", [listed(group, _MOST_NAMES)]
    if len(groups) > MOST_ROWS:
        yield "", [f"and {len(groups) - MOST_ROWS:,} more groups"]


def rounds_table(instance: BatchInstance, result: Result) -> Table | None:
    """A row per round, with each machine's batch, counted from 1, and its size."""
    sizes, rounds = result.batches, result.rounds
    if not sizes or not rounds or len(rounds) > MOST_ROWS:
        return None
    table = new_table("Round", [*instance.machines, "Length"])
    for number, row in enumerate(rounds, 1):
        pairs = zip(row, instance.times, strict=True)
        length = max(sizes[batch] * Fraction(time) for batch, time in pairs)
        cells = (f"#{batch + 1} ({sizes[batch]})" for batch in row)
        table.add_row(str(number), *cells, number_text(length))
    return table
