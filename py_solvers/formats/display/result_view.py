"""A result as the page draws it. web/src/engine/types.d.ts gives the shape."""

from collections.abc import Sequence
from typing import Any

from py_solvers.formats.display.figures import (
    baseline_text,
    due_dates,
    due_texts,
    machine_rows,
    measure_lines,
)
from py_solvers.formats.display.layers import NO_MACHINE_LABEL, lanes_of
from py_solvers.formats.display.rounds import timed_rounds
from py_solvers.formats.sheets.calendar import clock_view
from py_solvers.model.booked_path import booked_path
from py_solvers.model.critical_path import critical_path
from py_solvers.model.instance import BatchInstance, ClusterInstance, Machine
from py_solvers.model.numbers import number_text
from py_solvers.model.result import Operation, Result, occupancy_in
from py_solvers.model.shop import Shop
from py_solvers.model.titles import title_of

_TABLES = ("procedure", "table")


def result_view(result: Result, subject: Shop | BatchInstance | ClusterInstance) -> dict[str, Any]:
    """Jobs, lanes and items are given by index, and numbers as text."""
    view = {
        "status": result.status,
        "value": "" if result.value is None else number_text(result.value),
        "notation": result.notation,
        "explanation": result.explanation,
        "title": title_of(result.method),
        "procedure": _working(result, "procedure"),
        "working": _working(result, "table"),
        "details": {
            key: part for key, part in (result.details or {}).items() if key not in _TABLES
        },
    }
    if isinstance(subject, ClusterInstance):
        return view | _cluster_view(result, subject)
    if isinstance(subject, BatchInstance):
        return view | _batch_view(result, subject)
    if result.schedule is None:
        jobs = {name: index for index, name in enumerate(subject.job_names)}
        return view | _chart(jobs, subject.instance.machines, []) | _bare(subject.problem)
    return view | _shop_view(result, subject)


def _cluster_view(result: Result, instance: ClusterInstance) -> dict[str, Any]:
    items = {item: index for index, item in enumerate(instance.items)}
    return {
        "items": instance.items,
        "groups": [[items[item] for item in group] for group in result.groups or []],
        "numbers": [list(map(float, row)) for row in instance.points or instance.squared_distances],
    }


def _batch_view(result: Result, instance: BatchInstance) -> dict[str, Any]:
    names, schedule, ends = timed_rounds(instance, result)
    jobs = {name: index for index, name in enumerate(names)}
    return _chart(jobs, [Machine(name) for name in instance.machines], schedule) | {
        **_bare(instance.problem),
        "batches": list(map(str, result.batches or [])),
        "rounds": result.rounds,
        "roundEnds": list(map(number_text, ends)),
    }


def _bare(problem: str) -> dict[str, Any]:
    lists = ("critical", "dues", "releases", "lags", "measures", "machines")
    return {"sequence": None, "problem": problem} | {name: [] for name in lists}


def _chart(
    jobs: dict[str, int], machines: Sequence[Machine], schedule: list[Operation]
) -> dict[str, Any]:
    lanes, places = lanes_of(machines, schedule)
    return {
        "jobs": list(jobs),
        "lanes": [lane._asdict() | {"machine": lane.machine or NO_MACHINE_LABEL} for lane in lanes],
        "operations": [
            (jobs[job], lane, number_text(start), number_text(end))
            for (job, _, _, start, end), lane in zip(schedule, places, strict=True)
        ],
    }


def _shop_view(result: Result, shop: Shop) -> dict[str, Any]:
    assert result.measures
    assert result.schedule
    instance = shop.instance
    jobs = {job.name: index for index, job in enumerate(instance.jobs)}
    dates = due_dates(instance, result)
    texts = due_texts(instance, dates)
    if shop.is_classic:
        critical = critical_path(shop, result.schedule)
    else:
        critical = booked_path(occupancy_in(instance, result))
    return {
        **_chart(jobs, instance.machines, result.schedule),
        "sequence": [jobs[name] for name in result.sequence or []] or None,
        "baseline": baseline_text(result),
        "dues": [
            (jobs[job], number_text(date.due), number_text(date.lateness), texts[job][1])
            for job, date in dates.items()
        ],
        "releases": [
            (index, number_text(job.release))
            for index, job in enumerate(instance.jobs)
            if job.release
        ],
        "lags": _lags(shop, result),
        "problem": shop.problem,
        "measures": measure_lines(result.measures, len(jobs), instance.calendar),
        "machines": machine_rows(result.measures, instance.calendar),
        "clock": clock_view(instance, result.measures["makespan"]),
        "critical": critical,
    }


def _lags(shop: Shop, result: Result) -> list[tuple[int, int, str]]:
    """Each least wait but 0, after the places of the two operations that it parts."""
    if not shop.has_lags:
        return []
    places = {(row.job, row.step): place for place, row in enumerate(result.rows)}
    return [
        (places[job, gap], places[job, gap + 1], number_text(shop.time(wait)))
        for job, waits in zip(shop.job_names, shop.lags, strict=True)
        for gap, wait in enumerate(waits)
        if wait
    ]


def _working(result: Result, key: str) -> dict[str, Any] | None:
    table: dict[str, Any] | None = (result.details or {}).get(key)
    return table and table | {"rows": [list(map(_cell, row)) for row in table["rows"]]}


def _cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else number_text(value)
