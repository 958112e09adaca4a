"""A matrix of times with a second one that gives each job's order of machines."""

from collections.abc import Sequence

from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import counts_up, find_frame
from py_solvers.formats.tables.cells.sheet import filled
from py_solvers.formats.tables.layouts.reshaping import (
    Visit,
    as_operations,
    machine_name,
    refuse_spare_times,
    times_by_machine,
)
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.naming import loose, with_names
from py_solvers.formats.tables.roles.senses import STEPS
from py_solvers.formats.tables.values.numbers import NO_NAMES, is_meant_as_number
from py_solvers.formats.tables.vocabulary import says
from py_solvers.model.errors import quote

_SAMPLE_ROWS = 200
_ORDINALS = ("st", "nd", "rd", "th")


def is_route_matrix(block: Block, others: list[Block]) -> bool:
    """Whether its rows list machines, and another table has as many rows for the same jobs."""
    frame = find_frame(block.rows[:_SAMPLE_ROWS], None)
    rows, is_titled = [filled(row) for row in frame.body], block.topic in ("routes", "machines")
    headings = filled(frame.header)[1:] if frame.header else []
    if not rows or not {"other", "step_machine", *STEPS}.issuperset(map(sense_of, headings)):
        return False
    if len({row[0] for row in rows}) < len(rows) and not all(map(_is_order, rows)):
        return False
    cells = [[text for text in row[1:] if text not in NO_NAMES] for row in rows]
    texts = [text for row in cells for text in row]
    are_names = not any(map(is_meant_as_number, texts)) and 2 * len(set(texts)) <= len(texts)
    are_orders = all(map(_is_order, cells)) or all(map(_is_order, rows))
    are_numbers = all(map(str.isdecimal, texts))
    width = max(map(len, cells))
    if width < 2 or not (are_names or (are_orders and width > 2) or (is_titled and are_numbers)):
        return False
    for other in others:
        body = find_frame(other.rows[:_SAMPLE_ROWS], None).body
        has_labels = {loose(filled(row)[0]) for row in body} == {loose(row[0]) for row in rows}
        is_timed = all(any(map(is_meant_as_number, filled(row)[1:])) for row in body)
        is_wide = bool(body) and max(len(filled(row)) for row in body) > width
        if is_timed and is_wide and (has_labels or (is_titled and len(body) == len(rows))):
            return True
    return False


def _is_order(texts: Sequence[str]) -> bool:
    return all(map(str.isdecimal, texts)) and counts_up(sorted(texts, key=lambda t: (len(t), t)))


def with_routes(times: Grid, routes: Grid) -> Grid:
    """The two as a row per operation."""
    rows = zip(*(column.cells for column in routes.columns), strict=True)
    # Neither matrix has a column of names.
    is_bare = len(routes.columns) == len(times.columns) and all(map(_is_order, rows))
    if is_bare:
        times.columns[0].role, times.columns[0].is_fixed = "machine", True
    names = with_names(times)
    work = [c for c in times.columns if c.role in ("other", "timelike", "machine", *STEPS)]
    work = [column for column in work if column.holds_numbers]
    if not is_bare:
        routes.columns[0].become("job")
        routes = routes.picked(_rows_of(names, routes.columns[0]))
    elif len(routes) != len(times):
        raise routes.row_error("The two tables must have the same number of rows.", 0)
    order = routes.columns if is_bare else routes.columns[1:]
    for column in order:
        column.become("step_machine")
    meaning = _meaning(work, order)
    visits = [v for index in range(len(times)) for v in _visits(index, work, order, meaning)]
    times.inquiry.say(f"Took each job's order of machines from {routes.block.label}.")
    for column in work:
        column.become("machine")
    return as_operations(times, work, visits)


def _rows_of(names: Column, labels: Column) -> list[int]:
    places = {loose(label): index for index, label in enumerate(labels.cells)}
    for index, name in enumerate(names.cells):
        if loose(name) not in places:
            raise names.error(f"Job {quote(name)} has no row in {labels.block.label}.", index)
    return [places[loose(name)] for name in names.cells]


def _are_steps(columns: list[Column]) -> bool:
    """Whether the headings are like O1, Step 2 or 3rd."""
    words = [column.heading.strip("0123456789. _#") for column in columns]
    return all(says(w, "step") or sense_of(w) in STEPS or w in _ORDINALS for w in words)


def _meaning(work: list[Column], order: list[Column]) -> str:
    """ "steps": the times follow the route. "machines": each stands under its machine.

    "places": so do they, and the second matrix gives each machine's place in the route.
    """
    named = {loose(text) for column in order for text in column.filled}
    are_numbers = all(name.isdecimal() or name in NO_NAMES for name in named)
    if not are_numbers:
        return "machines" if named <= {loose(column.heading) for column in work} else "steps"
    are_unnamed = all(not column.heading or column.heading.isdecimal() for column in work)
    if are_unnamed or _are_steps(work):
        return "steps"
    if _are_steps(order):
        return "machines"
    choices = {
        "steps": "they are machines in turn, and the times are in the same order",
        "places": "each is the place in the route of the machine above it",
        "machines": "they are machines in turn, and each time stands under its machine",
    }
    return order[0].answer(
        "routes", "The numbers of the routes can be read in three ways.", choices
    )


def _visits(index: int, work: list[Column], order: list[Column], meaning: str) -> list[Visit]:
    first = 0 if any("0" in column.texts for column in order) else 1
    by_name, by_place = times_by_machine(work, first), dict(enumerate(work))
    given = [(at, column) for at, column in enumerate(order) if column.cells[index] not in NO_NAMES]
    if meaning == "places":
        given.sort(key=lambda entry: int(entry[1].cells[index]))
    visits = []
    for place, (at, column) in enumerate(given):
        text = column.cells[index]
        source = by_name.get(loose(text)) if meaning == "machines" else by_place.get(at)
        if source is None:
            raise column.error(f"There is no column of times for {quote(text)}.", index)
        machine = machine_name(text, first) if meaning == "steps" else source.heading
        visits.append(Visit(index, place, machine, column, source.cells[index], source))
    refuse_spare_times(work, visits, index)
    return visits
