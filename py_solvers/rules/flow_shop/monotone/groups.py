"""Bolun's complete order for jobs whose times only rise, or only fall, along the route."""

from collections.abc import Iterator
from itertools import pairwise
from operator import ge, le
from typing import Any, NamedTuple

from py_solvers.model.numbers import json_number
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.working import MOST_ROWS, jobs_text, table_details
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven


class Groups(NamedTuple):
    """The jobs of each kind, in the order in which they run."""

    rising: list[int]
    constant: list[int]
    falling: list[int]


def _check(shop: Shop) -> Groups | Inapplicable:
    if failure := unmet(shop, "flow_shop", ["makespan"]):
        return failure
    groups, rows = Groups([], [], []), shop.rows
    for job, row in enumerate(rows):
        never_falls, never_rises = all(map(le, row, row[1:])), all(map(ge, row, row[1:]))
        if never_falls:
            (groups.constant if never_rises else groups.rising).append(job)
        elif never_rises:
            groups.falling.append(job)
        else:
            return _rises_and_falls(shop, job)
    groups.rising.sort(key=lambda job: rows[job][:-1])
    groups.falling.sort(key=lambda job: rows[job][:0:-1], reverse=True)
    return (
        _crossing(shop, "rising", groups.rising, range(shop.m - 1))
        or _crossing(shop, "falling", groups.falling[::-1], range(shop.m - 1, 0, -1))
        or groups
    )


def _rises_and_falls(shop: Shop, job: int) -> Inapplicable:
    row, names = shop.rows[job], shop.machine_names

    def step(machine: int) -> str:
        here, there = (f"{shop.time_text(row[k])} on {names[k]}" for k in (machine, machine + 1))
        return f"from {here} to {there}"

    rise = next(k for k in range(shop.m - 1) if row[k] < row[k + 1])
    fall = next(k for k in range(shop.m - 1) if row[k] > row[k + 1])
    return Inapplicable(
        f"it needs each job's times to only rise or only fall, and job {shop.job_names[job]} "
        f"rises {step(rise)} but falls {step(fall)}"
    )


def _crossing(shop: Shop, kind: str, jobs: list[int], machines: range) -> Inapplicable | None:
    """Two of `jobs`, sorted by their times on `machines`, of which neither is the quicker."""
    for small, large in pairwise(jobs):
        first, second = shop.rows[small], shop.rows[large]
        slower = next((k for k in machines if first[k] > second[k]), None)
        if slower is not None:
            quicker = next(k for k in machines if first[k] < second[k])
            here, there = (
                f"{shop.machine_names[k]} ({shop.time_text(first[k])} against "
                f"{shop.time_text(second[k])})"
                for k in (quicker, slower)
            )
            return Inapplicable(
                f"it needs the {kind} jobs to rank alike on the machines, and job "
                f"{shop.job_names[small]} is quicker than job {shop.job_names[large]} on {here} "
                f"but slower on {there}"
            )
    return None


def _run(shop: Shop, groups: Groups, settings: Settings) -> Iterator[Progress]:
    order = [job for group in groups for job in group]
    yield proven(shop, Plan(order), _explain(shop, groups), lambda: _details(shop, groups))


def _explain(shop: Shop, groups: Groups) -> list[str]:
    first, last = shop.machine_names[0], shop.machine_names[-1]
    sentences = (
        "The jobs whose times rise go first, quickest first ({}): none is slower than a later one "
        "on any machine before {last}.",
        "The jobs whose times stay the same ({}) go after any that rise and before any that "
        "fall, in any order.",
        "The jobs whose times fall go last, slowest first ({}): none is quicker than a later one "
        "on any machine after {first}.",
    )
    return [
        f"No job's times both rise and fall on the way from {first} to {last}.",
        *(
            sentence.format(jobs_text(shop, jobs), first=first, last=last)
            for sentence, jobs in zip(sentences, groups, strict=True)
            if jobs
        ),
        "Any other order can be turned into this one by swapping neighbours, and no such swap "
        "lengthens the schedule. So this order is optimal (Bolun).",
    ]


def _details(shop: Shop, groups: Groups) -> dict[str, Any]:
    if shop.n > MOST_ROWS:
        return {}
    rows = [
        [shop.job_names[job], kind, *(json_number(shop.time(time)) for time in shop.rows[job])]
        for kind, jobs in groups._asdict().items()
        for job in jobs
    ]
    title, columns = "Rising, constant and falling jobs", ["Job", "Times", *shop.machine_names]
    return table_details(title, columns, rows)


MONOTONE_JOBS = Method(
    "monotone_jobs",
    "Makespan: jobs whose times rise, then constant ones, then those whose times fall",
    "Bolun",
    _check,
    _run,
)
