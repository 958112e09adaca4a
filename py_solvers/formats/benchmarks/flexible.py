"""Flexible job shops in Brandimarte's layout (.fjs).

The first line has the numbers of jobs and machines. Each job then gives its number of steps and,
for each step, how many machines can do it and a machine and a time for each of those.
"""

from typing import Any

from py_solvers.formats.benchmarks.numbers import Numbers, lines_of
from py_solvers.formats.draft import Draft
from py_solvers.formats.routes import numbered_machines
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_JOBS, MAX_MACHINES, MAX_OPERATIONS


def is_flexible(text: str, name: str) -> bool:
    """By its name, or else because every line adds up in this way and is no row of a matrix."""
    lines = lines_of(text[:200_000])[:40]
    if (
        len(lines) < 2
        or len(lines[0][1]) not in (2, 3)
        or not all(map(str.isdecimal, lines[0][1][:2]))
    ):
        return False
    if name.lower().endswith(".fjs"):
        return True
    (jobs, machines, *mean), rows = lines[0][1], [words for _, words in lines[1:]]
    is_matrix = {len(row) for row in rows} in ({int(machines[:9]) * n} for n in (1, 2))
    is_matrix = is_matrix or {len(row) for row in rows} == {int(jobs[:9])}
    return (bool(mean) or not is_matrix) and all(map(_adds_up, rows[: max(1, len(rows) - 1)]))


def _adds_up(words: list[str]) -> bool:
    at = 1
    for _ in range(int(words[0]) if words[0].isdecimal() and len(words[0]) < 6 else 0):
        if at >= len(words) or not words[at].isdecimal() or not 0 < int(words[at][:9]) < 1000:
            return False
        at += 1 + 2 * int(words[at])
    return at == len(words) > 1


def read_flexible(text: str, problem: str | None) -> Draft:
    if problem not in (None, "job_shop"):
        raise InputError(f"A flexible job shop is a job_shop, not {problem}.")
    first, *lines = lines_of(text)
    size, numbers = Numbers([first]), Numbers(lines)
    jobs = size.whole("the number of jobs", 1, MAX_JOBS)
    machines = size.whole("the number of machines", 1, MAX_MACHINES)
    routes = [
        [
            _step(numbers, machines)
            for _ in range(numbers.whole("a number of steps", 1, MAX_OPERATIONS))
        ]
        for _ in range(jobs)
    ]
    numbers.end()
    used = {machine for route in routes for step in route for machine in step}
    if {0, machines} <= used:
        raise InputError(f"The machines run from 0 to {machines}, which is one too many.")
    shift = 0 in used
    data = {
        "problem": "job_shop",
        "machines": numbered_machines(machines),
        "jobs": [
            {
                "name": f"J{j}",
                "route": [{"on": {f"M{m + shift}": t for m, t in on.items()}} for on in route],
            }
            for j, route in enumerate(routes, 1)
        ],
    }
    size_text = f"{counted(jobs, 'job')} on {counted(machines, 'machine')}"
    return Draft(data, [f"Read a flexible job shop: {size_text}."])


def _step(numbers: Numbers, machines: int) -> dict[int, Any]:
    on = {}
    for _ in range(numbers.whole("a step's number of machines", 1, machines)):
        machine = numbers.whole("a machine", 0, machines)
        if machine in on:
            raise numbers.error(f"Machine {machine} stands twice in one step.")
        on[machine] = numbers.number("a time")
    return on
