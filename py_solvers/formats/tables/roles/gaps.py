"""Which gap between machines each column of lags, or of longest waits, belongs to."""

import re
from collections.abc import Sequence

from py_solvers.formats.tables.roles.catalogue import LAG_ROLES
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.values.numbers import BLANKS
from py_solvers.formats.tables.vocabulary import spaced
from py_solvers.formats.wording import counted
from py_solvers.model.errors import quote

# For each job field that has a value per gap, a column or None per gap.
Gaps = dict[str, list[Column | None]]

_NUMBERED = re.compile(r"\D*([1-9])[ ,>\u2013\u2192-]*[1-9]|\D*([1-9]\d{0,3})(\D+\d+)?\D*")
_AS_WRITTEN = re.compile(r"(?:Lag|Start lag|Stop lag|Max wait)(?: (\d+))?")


def gap_columns(grid: Grid, machines: Sequence[str], places: Sequence[int] = ()) -> Gaps:
    """`places` are the numbers of the machines' own columns, if they have any.

    A longest wait that belongs to no one gap is left as it is: it holds for all of them.
    """
    found: Gaps = {}
    for role in (*LAG_ROLES, "max_wait"):
        columns = [column for column in grid.with_role(role) if column.filled]
        if role == "max_wait":
            columns = [c for c in columns if _is_for_a_gap(c, len(columns), machines, places)]
        if len(columns) == 1 and _holds_lists(columns[0]):
            parts = _split(columns[0], len(machines) - 1)
            grid.swap(columns[0], *parts)
            found[role] = list(parts)
        elif columns:
            found[role] = _by_gap(columns, machines, places)
    return found


def gap_notes(gaps: Gaps, machines: Sequence[str]) -> list[str]:
    notes = []
    for kind, columns in gaps.items():
        own = {c.number: f"{c.label} after {machines[gap]}" for gap, c in enumerate(columns) if c}
        is_list = len(own) < sum(column is not None for column in columns)
        sources = [c.label for c in columns[:1] if c] if is_list else own.values()
        words = "longest waits" if kind == "max_wait" else kind.replace("_", " ")
        notes.append(f"Took {words} from {', '.join(sources)}.")
    return notes


def _holds_lists(column: Column) -> bool:
    return any(";" in text for text in column.texts)


def _is_for_a_gap(
    column: Column, count: int, machines: Sequence[str], places: Sequence[int]
) -> bool:
    if _holds_lists(column) or _named_gap(column, machines) >= 0:
        return True
    if column.block.version or count > 1:
        return count > 1 and not column.block.version
    before = sum(place < column.number for place in places)
    if column.is_of_job or not 0 < before < len(places) or len(places) < 3:
        return False
    key, inquiry = f"gap:{column.heading}", column.block.inquiry
    doubt = f"{column.label} stands between two machines."
    choices = {"all": "it holds for every gap", "here": f"it holds after {machines[before - 1]}"}
    if inquiry.answer(key, doubt, choices, default="all") == "all":
        inquiry.say(f'{column.label} holds for every gap. For one, head it "Max wait after …".')
        return False
    return True


def _split(column: Column, gaps: int) -> list[Column]:
    """A column of lists such as "2; 0; 1", as a column per gap."""
    lists = {}
    for text in column.texts:
        lists[text] = [""] * gaps if text in BLANKS else [part.strip() for part in text.split(";")]
        if len(lists[text]) != gaps:
            message = (
                f"{quote(text)} must list {counted(gaps, 'lag')}, one per gap between machines."
            )
            raise column.error(message, column.cells.index(text))
    return [column.holding(lists[text][gap] for text in column.cells) for gap in range(gaps)]


def _by_gap(
    columns: list[Column], machines: Sequence[str], places: Sequence[int]
) -> list[Column | None]:
    """By the headings; else by where the columns stand; else one per gap, in order."""
    count, last = len(machines) - 1, columns[-1]
    by_heading = [_named_gap(column, machines) for column in columns]
    by_place = [
        -1 if column.is_of_job else sum(place < column.number for place in places) - 1
        for column in columns
    ]
    in_order = list(range(count)) if len(columns) == count else [-1]
    for gaps in (by_heading, by_place, in_order):
        if len(set(gaps)) == len(columns) and all(0 <= gap < count for gap in gaps):
            placed = dict(zip(gaps, columns, strict=True))
            return [placed.get(gap) for gap in range(count)]
    doubt = f"It is unclear between which two machines {last.label} applies."
    if len(columns) > 1 or count < 1:
        advice = "Put each column between its machines' columns."
        raise last.ask_role(f"{doubt} {advice}", {"ignore": "leave it out"})
    choices = {"all": "between every two"} | {name: f"after {name}" for name in machines[:-1]}
    answer = last.answer(f"gap:{last.heading}", doubt, choices)
    return [last if answer in ("all", name) else None for name in machines[:-1]]


def _named_gap(column: Column, machines: Sequence[str]) -> int:
    """The gap in "Lag Saw-Paint", "Lag before Paint" or "Lag 1-2"; -1 if there is none."""
    if column.block.version and (written := _AS_WRITTEN.fullmatch(column.heading)):
        return int(written[1] or 0) - 1
    words = spaced(column.heading)
    is_before = " before " in words or column.says.sense == "queue"
    named = [at for at, name in enumerate(machines) if spaced(name) in words]
    if len(named) == 1:
        return named[0] - (is_before or " to " in words)
    if named:
        return named[0] if named == [named[0], named[0] + 1] else -1
    numbered = _NUMBERED.fullmatch(column.heading)
    return int(numbered[1] or numbered[2]) - 1 - is_before if numbered else -1
