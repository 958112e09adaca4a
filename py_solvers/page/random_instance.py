"""Random instances. A seed gives the same one on every host and in every Python."""

from collections.abc import Callable
from random import Random
from typing import Any

from py_solvers.formats.routes import numbered_machines

Draw = Callable[[int, int], int]

_LONGEST_TIME = 20
_HEAVIEST = 5
_MAP_SIDE = 100
_CLUSTER_RADIUS = 12


def random_instance(problem: str, rows: int, width: int, seed: int, due: bool) -> dict[str, Any]:
    """As JSON. `rows` counts jobs or items; `width` counts machines or groups."""
    # Of Random's methods, only random() is promised never to change.
    fraction = Random(seed).random

    def draw(least: int, most: int) -> int:
        return least + int(fraction() * (most - least + 1))

    head = {"name": f"Example: random, {rows} × {width}, seed {seed}", "problem": problem}
    if problem == "cluster":
        return head | _cluster(draw, rows, width)
    machines = numbered_machines(width)
    if problem == "batch_split":
        return head | {"items": rows, "machines": machines, "times": _times(draw, width)}
    jobs = [{"name": f"J{job + 1}", **_work(draw, problem, machines)} for job in range(rows)]
    if due:
        _add_due_dates(draw, jobs, _horizon(problem, rows, width))
    objective = "weighted_tardiness" if due else "makespan"
    return head | {"objective": objective, "machines": machines, "jobs": jobs}


def _times(draw: Draw, count: int) -> list[int]:
    return [draw(1, _LONGEST_TIME) for _ in range(count)]


def _work(draw: Draw, problem: str, machines: list[str]) -> dict[str, Any]:
    if problem == "parallel":
        return {"times": draw(1, _LONGEST_TIME)}
    times = _times(draw, len(machines))
    if problem != "job_shop":
        return {"times": times}
    unvisited = machines.copy()
    return {"route": [[unvisited.pop(draw(0, len(unvisited) - 1)), time] for time in times]}


def _horizon(problem: str, jobs: int, machines: int) -> int:
    """About the makespan of a fair schedule."""
    turns = -(-jobs // machines) if problem == "parallel" else jobs + machines - 1
    return turns * _LONGEST_TIME // 2


def _add_due_dates(draw: Draw, jobs: list[dict[str, Any]], horizon: int) -> None:
    for job in jobs:
        job["due"] = draw(horizon // 4, horizon)
        job["weight"] = draw(1, _HEAVIEST)


def _cluster(draw: Draw, items: int, groups: int) -> dict[str, Any]:
    centres = [[draw(_CLUSTER_RADIUS, _MAP_SIDE) for _ in "xy"] for _ in range(groups)]
    points = [
        [axis + draw(-_CLUSTER_RADIUS, _CLUSTER_RADIUS) for axis in centres[draw(0, groups - 1)]]
        for _ in range(items)
    ]
    return {"groups": groups, "items": [f"P{item + 1}" for item in range(items)], "points": points}
