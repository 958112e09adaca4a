"""Jobs' routes, written as the work that each kind of shop takes."""

from collections.abc import Sequence
from typing import Any

from py_solvers.model.errors import InputError, quote
from py_solvers.model.limits import MAX_OPERATIONS
from py_solvers.model.numbers import Number

Route = list[tuple[str, Number]]


def jobs_from_routes(
    names: Sequence[str], routes: Sequence[Route], machines: Sequence[str], problem: str
) -> list[dict[str, Any]]:
    """Jobs with a `route` in a job shop, and with `times` elsewhere if their routes allow."""
    pairs = zip(names, routes, strict=True)
    if problem == "job_shop":
        return [{"name": name, "route": [list(step) for step in route]} for name, route in pairs]
    if len(names) * len(machines) > MAX_OPERATIONS:
        raise InputError(f"Jobs times machines may be at most {MAX_OPERATIONS:,}.")
    jobs = []
    for name, route in pairs:
        times = dict(route)
        if len(times) < len(route):
            raise _only_a_job_shop(name, "visits a machine twice", problem)
        if problem == "flow_shop" and list(times) != [m for m in machines if m in times]:
            raise _only_a_job_shop(name, "visits the machines in a different order", problem)
        jobs.append({"name": name, "times": [times.get(machine) for machine in machines]})
    return jobs


def _only_a_job_shop(name: str, reason: str, problem: str) -> InputError:
    return InputError(f"Job {quote(name)} {reason}, so this is a job_shop, not {problem}.")


def numbered_machines(count: int) -> list[str]:
    return [f"M{number}" for number in range(1, count + 1)]
