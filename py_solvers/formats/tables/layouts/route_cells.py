"""A row per job with its route in a cell: `Saw(6) > Mill(3)`, or machines and times in two."""

from collections.abc import Iterator

from py_solvers.formats.tables.layouts.reshaping import (
    Visit,
    as_operations,
    machine_name,
    refuse_spare_times,
    times_by_machine,
)
from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.naming import loose, only_one, with_names
from py_solvers.formats.tables.roles.senses import MACHINES, STEPS, TIMES
from py_solvers.formats.tables.values.durations import is_duration
from py_solvers.formats.tables.values.numbers import NO_NAMES, is_number
from py_solvers.formats.tables.values.steps import separator_of, split_steps, sure_choices, timed
from py_solvers.formats.wording import counted
from py_solvers.model.errors import quote

_SAMPLE = 50


def route_columns(grid: Grid) -> list[Column]:
    """Those that hold routes, or each a step with its time."""
    if fixed := [column for column in grid.with_role("route") if column.is_fixed]:
        return fixed
    times = grid.with_role(*TIMES, "timelike")
    has_lists = any(map(_holds_lists, times))
    found = []
    for column in grid.with_role("route", "other", *MACHINES, *STEPS):
        is_name = column is grid.columns[0] and column.role != "route"
        if is_name or column.is_fixed or all(map(is_number, column.filled)):
            continue
        top = [text for text in column.filled[:_SAMPLE] if text not in NO_NAMES]
        separator = separator_of(top)
        steps = [split_steps(text, separator) for text in top]
        is_route = column.role == "route" and any(len(route) > 1 for route in steps)
        lasts = [part for route in steps for step in route for part in sure_choices(step)[-1:]]
        are_timed = all(timed(part, loosely=is_route) for part in lasts)
        if is_route and _is_key(column, grid) and not (are_timed or has_lists):
            continue
        is_listed = has_lists and any(len(route) > 1 for route in steps)
        if is_route or is_listed or (top and are_timed and not times):
            found.append(column)
    if len(found) == 1 and found[0].role == "other" and not has_lists:
        separator = separator_of(found[0].filled[:_SAMPLE])
        return found if separator else []
    return found


def _is_key(column: Column, grid: Grid) -> bool:
    """A routing's number, such as R-100, beside a column of machines or none of times."""
    has_times = any(c.holds_numbers for c in grid.with_role("other", "timelike", "machine", *TIMES))
    return bool(grid.with_role(*MACHINES)) or not has_times


def _holds_lists(column: Column) -> bool:
    top = [text for text in column.filled[:_SAMPLE] if not (is_number(text) or is_duration(text))]
    return any(len(_times_in(text, column)) > 1 for text in top)


def _times_in(text: str, column: Column) -> list[str]:
    separator = separator_of(
        [cell for cell in column.filled[:_SAMPLE] if not is_number(cell)] or [text]
    )
    parts = split_steps(text, separator)
    return parts if all(part[:1].isdigit() or part[:1] == "." for part in parts) else []


def with_route_cells(grid: Grid, routes: list[Column]) -> Grid:
    for column in routes:
        column.become("route")
    names = with_names(grid)
    if len(names.texts) < len(names.cells):
        grid.inquiry.say("A job's rows were taken as its steps, in turn.")
    times = only_one(grid, *TIMES) or next(filter(_holds_lists, grid.with_role("timelike")), None)
    is_timed = all(timed(sure_choices(s)[-1]) for s in _steps(routes, 0))
    own = [c for c in grid.with_role("other", "timelike", "machine") if c.holds_numbers]
    by_machine = [] if times or is_timed else _columns_named(routes, own)
    first = 0 if any("0" in _steps(routes, at) for at in range(min(len(grid), _SAMPLE))) else 1
    visits: list[Visit] = []
    seen: dict[str, int] = {}
    separators = {column: separator_of(column.filled) for column in routes}
    for index, name in enumerate(names.cells):
        steps = [
            (column, step)
            for column in routes
            if column.cells[index] not in NO_NAMES
            for step in split_steps(column.cells[index], separators[column])
        ]
        start, seen[name] = seen.get(name, 0), seen.get(name, 0) + len(steps)
        listed = _listed_times(times, index, len(steps)) if times else None
        before = len(visits)
        for at, (column, step) in enumerate(steps):
            if listed and times:
                options = [(machine, listed[at], times) for machine in sure_choices(step)]
            elif by_machine:
                options = list(_by_machine(step, by_machine, first, column, index))
            else:
                options = [(*option, column) for option in _with_times(step, column, index)]
            visits += [
                Visit(index, start + at, machine_name(machine, first), column, time, source)
                for machine, time, source in options
            ]
        refuse_spare_times(by_machine, visits[before:], index)
    for column in [times] if times else by_machine:
        column.become("step_time" if times else "machine")
    grid.inquiry.say(f"Took the routes from {', '.join(column.label for column in routes[:3])}.")
    return as_operations(grid, [*routes, *([times] if times else by_machine)], visits)


def _steps(routes: list[Column], index: int) -> list[str]:
    cells = ((column.cells[index], column.filled[:_SAMPLE]) for column in routes)
    return [
        s
        for text, top in cells
        if text not in NO_NAMES
        for s in split_steps(text, separator_of(top))
    ]


def _listed_times(times: Column, index: int, count: int) -> list[str]:
    text = times.cells[index]
    parts = [text] if count == 1 else _times_in(text, times) if text else []
    if len(parts) != count:
        message = f"The route has {counted(count, 'step')}, but {quote(text)} is not as many times."
        raise times.error(message, index)
    return parts


def _with_times(step: str, column: Column, index: int) -> list[tuple[str, str]]:
    """In "Mill or Lathe(3)", the last time is for both."""
    parts = sure_choices(step)
    last = timed(parts[-1], loosely=True) if parts else None
    if last is None:
        message = f"{quote(step)} is not a machine with its time, such as Saw(6)."
        raise column.error(f"Under {column.label}, {message}", index)
    is_loose = timed(parts[-1]) is None
    return [timed(part, loosely=is_loose) or (part, last[1]) for part in parts]


def _columns_named(routes: list[Column], columns: list[Column]) -> list[Column]:
    """The machines' own columns of times, if the first route names them or counts them."""
    named = {loose(part) for step in _steps(routes, 0) for part in sure_choices(step)}
    are_named = not named.isdisjoint(loose(column.heading) for column in columns)
    return columns if are_named or all(map(str.isdecimal, named)) else []


def _by_machine(
    step: str, columns: list[Column], first: int, route: Column, index: int
) -> Iterator[tuple[str, str, Column]]:
    known = times_by_machine(columns, first)
    for name in sure_choices(step):
        if (column := known.get(loose(name))) is None:
            raise route.error(f"There is no column of times for {quote(name)}.", index)
        yield column.heading, column.cells[index], column
