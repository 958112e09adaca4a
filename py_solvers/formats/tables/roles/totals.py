"""Rows and columns that sum the others, and must not be scheduled."""

import re
from collections.abc import Sequence
from math import isclose

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.senses import MACHINES, NAMES
from py_solvers.formats.tables.values.times import read_times
from py_solvers.formats.tables.vocabulary import holds, says
from py_solvers.formats.wording import listed
from py_solvers.model.errors import quote
from py_solvers.model.numbers import Number

_SUMMARY = re.compile(
    r"(grand |sub-? ?)?(totals?|sum)( (time|hours|minutes|load|work|per machine))?"
    r"( ?\([\w ]+\))? ?:?|(average|avg|mean|summe|gesamt|totale|totaal|suma|Σ):?",
    re.IGNORECASE,
)
# As in "Saw total". A job may be called so too, so only the sums can tell.
_SUBTOTAL = re.compile(r"(sub-? ?)?totals? .+|.+ (sub-? ?)?totals?:?", re.IGNORECASE)
# Spreadsheets round the totals that they show.
_ROUNDING = 0.005
_ENOUGH_TERMS = 3


def drop_totals_rows(grid: Grid, times: list[Column]) -> Grid:
    """Leaves out the rows that are labelled as summaries and are; refuses those that are not."""
    found = {} if grid.is_marked else _summary_rows(grid)
    if not found:
        return grid
    values = [
        [float(v or 0) for v in column] for column in read_times(times, grid.options).of.values()
    ]
    kept = [index for index in range(len(grid)) if index not in found]
    totals = [sum(column[index] for index in kept) for column in values]
    start = 0
    for index, labels in found.items():
        parts = [sum(column[start:index]) for column in values]
        means = [total / max(len(kept), 1) for total in totals]
        row, start = [column[index] for column in values], index + 1
        if not kept or not any(_agrees(row, expected) for expected in (totals, parts, means)):
            if not _is_summary(labels.cells[index]):
                return grid
            message = (
                f"{quote(labels.cells[index])} looks like a summary, but does not sum the others. "
                "Remove it, or rename it if it is a job."
            )
            raise labels.error(message, index)
    rows = grid.columns[0].rows
    grid.block.ignored_rows += [rows[index] for index in found]
    names = [quote(c.cells[at]) if c.cells[at] else str(rows[at]) for at, c in found.items()]
    what = f"the {'column' if grid.block.is_across else 'row'} {listed(names)}"
    grid.block.leave_out(what, "it sums up the others")
    return grid.picked(kept)


def is_headed_total(column: Column) -> bool:
    return column.says.per == "lot" and holds(column.heading, "summary")


def _summary_rows(grid: Grid) -> dict[int, Column]:
    """By index, the column that labels each. A last row without any name may be one too."""
    labels = [grid.columns[0], *grid.with_role(*NAMES, *MACHINES)]
    found: dict[int, Column] = {}
    names = grid.with_role(*NAMES)
    for column in labels:
        # Only where there is one at the end is it worth looking at every row for other words.
        is_label = _is_summary if _is_summary(column.cells[-1]) else _SUMMARY.fullmatch
        texts = {text for text in column.texts if is_label(text) or _is_subtotal(text, grid)}
        rows = [at for at, text in enumerate(column.cells) if text in texts] if texts else []
        # Beside a job's name, "Total" is a machine.
        is_machine = column.role in MACHINES and bool(names)
        found |= {at: column for at in rows if not (is_machine and names[0].cells[at])}
    if not found and len(grid) > 2 and not any(column.cells[-1] for column in labels):
        return {} if labels[0].holds_numbers else {len(grid) - 1: labels[0]}
    return dict(sorted(found.items()))


def _is_summary(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(text)) or says(text, "summary")


def _is_subtotal(text: str, grid: Grid) -> bool:
    return "otal" in text and bool(grid.with_role(*MACHINES)) and bool(_SUBTOTAL.fullmatch(text))


def _agrees(row: list[float], expected: list[float]) -> bool:
    """A summary may leave cells blank."""
    pairs = zip(row, expected, strict=True)
    return all(not shown or isclose(shown, exact, rel_tol=_ROUNDING) for shown, exact in pairs)


def unlabelled_totals(
    names: Sequence[str], machines: list[Column], times: list[list[Number | None]]
) -> list[str]:
    """Warns of a last row or column that sums the others under an ordinary name."""
    advice = "If it is a total, remove it."
    notes = []
    if len(names) > _ENOUGH_TERMS and all(map(_ends_in_exact_sum, times)):
        notes.append(f"{quote(names[-1])} is read as a job, but sums the others. {advice}")
    rows = map(list, zip(*times, strict=True))
    if len(times) > 2 and len(names) > 1 and all(map(_ends_in_exact_sum, rows)):
        notes.append(f"{machines[-1].label} is read as a machine, but sums the others. {advice}")
    return notes


def _sum_before_last(values: list[Number | None]) -> Number:
    return sum(value or 0 for value in values[:-1])


def _ends_in_exact_sum(values: list[Number | None]) -> bool:
    return values[-1] == _sum_before_last(values)
