"""The order of a job's operations: that of their numbers, or else of their rows."""

import re
from itertools import pairwise
from typing import Any

from py_solvers.formats.tables.roles.grid import Column, Grid, roles_question
from py_solvers.formats.tables.roles.naming import first_repeat
from py_solvers.formats.tables.roles.senses import STEPS
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.model.errors import quote

_NUMBERED = re.compile(r"\D{0,12}\d{1,9}")
_OUTLINE = re.compile(r"(\d{1,9})(?:\.([1-9]\d{0,8}|0))?")


def with_places(grid: Grid, *, may_share: bool = False) -> Grid:
    """Adds each operation's place in its route. Rows that share one are a choice of machines."""
    names, rows_of = grid.with_role("job")[0], _rows_by_job(grid)
    step = _step_column(grid, rows_of)
    places = list(range(len(grid)))
    if option := grid.first("alternative"):
        option.become("alternative")
        may_share = True
    if option and not step:
        counts = option.numbers()
        for before, index in (pair for rows in rows_of.values() for pair in pairwise(rows)):
            if (counts[index] or 0) > (counts[before] or 0):
                places[index] = places[before]
    elif step:
        numbers = _as_meant(step, _step_numbers(step), rows_of)
        shared = next(
            (r for r in rows_of.values() if len({numbers[at] for at in r}) < len(r)), None
        )
        _ask_for_parts(grid, rows_of, has_repeats=shared is not None)
        is_choice = bool(shared) and (may_share or _are_choices(names, step, numbers, shared or []))
        order = sorted(places, key=numbers.__getitem__)
        ranks = {number: rank for rank, number in enumerate(sorted(set(numbers)))}
        for rank, index in enumerate(order):
            places[index] = ranks[numbers[index]] if is_choice else rank
        grid.inquiry.say(f"Each route follows the numbers under {step.label}.")
    else:
        _ask_for_parts(grid, rows_of, has_repeats=True)
        if not grid.is_marked and any(r[-1] - r[0] >= len(r) for r in rows_of.values()):
            grid.inquiry.say("No column numbers the steps, so each route follows the rows.")
    grid.columns.append(names.holding(map(str, places), "place"))
    return grid


def _rows_by_job(grid: Grid) -> dict[str, list[int]]:
    rows_of: dict[str, list[int]] = {}
    for index, name in enumerate(grid.with_role("job")[0].cells):
        rows_of.setdefault(name, []).append(index)
    return rows_of


def _step_column(grid: Grid, rows_of: dict[str, list[int]]) -> Column | None:
    """Of the columns that could number the steps, one does. The others name or describe them."""
    columns = grid.with_role(*STEPS)
    tasks = [c for c in grid.with_role("task") if not c.is_of_job and c.filled]
    numeric = [c for c in columns + tasks if _numbers_steps(c)]
    distinct = [
        column
        for column in numeric
        if all(len({column.cells[at] for at in rows}) == len(rows) for rows in rows_of.values())
    ]
    useful = [column for column in numeric if len(column.texts) > 1 or column.role == "step"]
    fit = [c for c in columns if c.is_fixed] or distinct or useful
    fit.sort(key=lambda column: (not column.holds_numbers, column.role != "step"))
    if len(fit) > 1 and _route_orders(fit[0], rows_of) != _route_orders(fit[1], rows_of):
        doubt = f"{fit[0].label} and {fit[1].label} put a job's operations in different orders."
        offers = [({column: "step"}, f"{column.label} numbers the steps") for column in fit[:2]]
        raise fit[1].placed(roles_question(doubt, offers))
    for column in columns + tasks:
        is_named = bool(grid.with_role("step_name"))
        column.role = "label" if column.holds_numbers or is_named else "step_name"
        if fit and column is fit[0]:
            column.become("step")
    return fit[0] if fit else None


def _numbers_steps(column: Column) -> bool:
    """As 10, 20 do, and Op1, Op2. "Cut 2" after "Weld 1" does not."""
    if any(map(is_number, column.texts)):
        return True
    is_numbered = bool(column.filled) and all(map(_NUMBERED.fullmatch, column.texts))
    return is_numbered and len({text.rstrip("0123456789") for text in column.texts}) == 1


def _step_numbers(step: Column) -> list[Any]:
    if not any(map(is_number, step.texts)) and _numbers_steps(step):
        return [int(text[len(text.rstrip("0123456789")) :]) for text in step.cells]
    numbers = step.numbers()
    if None in numbers:
        raise step.error("The operation has no number.", numbers.index(None))
    return list(numbers)


def _as_meant(step: Column, numbers: list[Any], rows_of: dict[str, list[int]]) -> list[Any]:
    """1.10 comes before 1.9 as a decimal, and after it in an outline."""
    found = [match for text in step.cells if (match := _OUTLINE.fullmatch(text))]
    if step.block.version or len(found) < len(numbers):
        return numbers
    outline = [(int(match[1]), int(match[2] or 0)) for match in found]
    for rows in rows_of.values():
        if all(numbers[a] < numbers[b] for a, b in pairwise(rows)):
            continue
        for a, b in pairwise(sorted(rows, key=outline.__getitem__)):
            if outline[a] < outline[b] and numbers[a] >= numbers[b]:
                first, second = step.cells[a], step.cells[b]
                doubt = f"Step {second} may come after step {first}, or be a decimal number."
                choices = {"outline": f"{second} follows {first}", "decimal": "they are decimals"}
                is_outline = step.answer("step_numbers", doubt, choices, b) == "outline"
                return list(outline) if is_outline else numbers
    return numbers


def _route_orders(step: Column, rows_of: dict[str, list[int]]) -> list[list[int]]:
    numbers = _step_numbers(step)
    return [sorted(rows, key=numbers.__getitem__) for rows in rows_of.values()]


def _ask_for_parts(grid: Grid, rows_of: dict[str, list[int]], *, has_repeats: bool) -> None:
    """An order with several parts, or lines, is several jobs."""
    names = grid.with_role("job")[0]
    for column in grid.with_role("part", "id") if has_repeats else ():
        if column.is_fixed or len(column.texts) == len(grid):
            continue
        for name, rows in rows_of.items():
            if len({column.cells[at] for at in rows} - {""}) > 1:
                doubt = f"Job {quote(name)} has several of {column.label}."
                offers = [
                    ({names: "job", column: "job"}, "each is a job of its own"),
                    ({column: "info"}, "they are steps of one job"),
                ]
                raise column.placed(roles_question(doubt, offers), rows[-1])


def _are_choices(names: Column, step: Column, numbers: list[Any], rows: list[int]) -> bool:
    if step.block.version:
        return True
    again = rows[first_repeat([numbers[at] for at in rows])]
    doubt = f"Job {quote(names.cells[again])} has two steps with the same number."
    choices = {"choice": "one of these machines does it", "in_turn": "each does it, in turn"}
    return step.answer("same_step", doubt, choices, again) == "choice"
