"""Projects with renewable resources: PSPLIB's layout (.sm) and Patterson's (.rcp)."""

import re
from typing import Any, NamedTuple

from py_solvers.formats.benchmarks.numbers import Numbers, lines_of
from py_solvers.formats.draft import Draft
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_JOBS, MAX_RESOURCE_COUNT, MAX_RESOURCES
from py_solvers.model.numbers import Number

_SECTIONS = ("PRECEDENCE RELATIONS", "REQUESTS/DURATIONS", "RESOURCEAVAILABILITIES")
_KINDS = re.compile(r"-\s*(renewable|nonrenewable|doubly constrained)\s*:\s*(\d{1,9})")


class _Task(NamedTuple):
    time: Number
    amounts: list[int]
    successors: list[int]


def is_psplib(text: str, name: str) -> bool:
    return _SECTIONS[0] in text[:5000]


def read_psplib(text: str, problem: str | None) -> Draft:
    counts = {kind: int(count) for kind, count in _KINDS.findall(text)}
    if counts.get("nonrenewable") or counts.get("doubly constrained"):
        raise InputError(
            "This PSPLIB project has resources that are used up, which a shop has not."
        )
    order, requests, available = (_section(text, title) for title in _SECTIONS)
    size, links, needs = len(order), Numbers(order), Numbers(requests)
    tasks = []
    for task in range(1, size + 1):
        links.whole("the task's number", task, task)
        if links.whole("the number of modes", 1, MAX_JOBS) > 1:
            raise links.error("This PSPLIB project has several modes (.mm). Only .sm is read.")
        successors = _successors(links, size)
        needs.whole("the task's number", task, task)
        needs.whole("the mode", 1, 1)
        tasks.append(
            _Task(needs.number("a duration"), _amounts(needs, len(available[0][1])), successors)
        )
    links.end()
    needs.end()
    return _draft(tasks, _amounts(Numbers(available), len(available[0][1])), "PSPLIB", problem)


def _section(text: str, title: str) -> list[tuple[int, list[str]]]:
    """The rows of numbers between a title and the next line of stars."""
    start = text.replace("RESOURCE AVAIL", "RESOURCEAVAIL ").find(title[:13])
    body = text[start:].partition("\n*")[0] if start >= 0 else ""
    before = text.count("\n", 0, max(start, 0))
    rows = [(before + row, words) for row, words in lines_of(body) if words[0].isdecimal()]
    if not rows:
        raise InputError(f"This PSPLIB project has no numbers under {title}.")
    return rows


def is_patterson(text: str, name: str) -> bool:
    """By its name, or else because its numbers add up in this way."""
    if name.lower().endswith(".rcp"):
        return bool(re.match(r"\s*\d+\s+\d+\s", text))
    if not re.match(r"\s*\d+[ \t]+\d+[ \t]*\n[\d\s]+$", text[:200_000]):
        return False
    try:
        tasks, _ = _patterson(text)
    except InputError:
        return False
    return len(tasks) > 2 and not tasks[0].time and not tasks[-1].successors


def read_patterson(text: str, problem: str | None) -> Draft:
    return _draft(*_patterson(text), "Patterson", problem)


def _patterson(text: str) -> tuple[list[_Task], list[int]]:
    numbers = Numbers(lines_of(text))
    size = numbers.whole("the number of tasks", 1, MAX_JOBS)
    kinds = numbers.whole("the number of resources", 0, MAX_RESOURCES)
    available = _amounts(numbers, kinds)
    tasks = [
        _Task(numbers.number("a duration"), _amounts(numbers, kinds), _successors(numbers, size))
        for _ in range(size)
    ]
    numbers.end()
    return tasks, available


def _amounts(numbers: Numbers, count: int) -> list[int]:
    return [numbers.whole("an amount of a resource", 0, MAX_RESOURCE_COUNT) for _ in range(count)]


def _successors(numbers: Numbers, size: int) -> list[int]:
    count = numbers.whole("the number of successors", 0, size)
    return [numbers.whole("a successor", 1, size) for _ in range(count)]


def _draft(tasks: list[_Task], available: list[int], layout: str, problem: str | None) -> Draft:
    if problem not in (None, "job_shop"):
        raise InputError(f"A project is a job_shop without machines, not {problem}.")
    jobs: list[dict[str, Any]] = [
        {"name": f"J{at}", "after": []} for at in range(1, len(tasks) + 1)
    ]
    for job, task in zip(jobs, tasks, strict=True):
        needs = {f"R{at}": amount for at, amount in enumerate(task.amounts, 1) if amount}
        job["route"] = [{"time": task.time, "needs": needs}]
        for successor in task.successors:
            jobs[successor - 1]["after"].append(job["name"])
    resources = [{"name": f"R{at}", "count": n} for at, n in enumerate(available, 1) if n]
    data = {"problem": "job_shop", "machines": [], "resources": resources, "jobs": jobs}
    size = f"{counted(len(tasks), 'task')} and {counted(len(resources), 'resource')}"
    return Draft(data, [f"Read a project in the layout of {layout}: {size}."])
