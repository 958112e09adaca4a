"""The measurements themselves. This file runs as it is, natively and inside Pyodide."""

import json
import re
import sys
from pathlib import Path
from time import perf_counter, process_time

import py_solvers
from py_solvers.api.outcome import checked_result
from py_solvers.api.run import Run
from py_solvers.formats import read_bytes
from py_solvers.model.collector import collector_paused
from py_solvers.model.line import Line
from py_solvers.model.shop import Shop
from py_solvers.search.toolkit.randomness import Random, below, seeded
from py_solvers.specialists.flow_shop.line import load_views
from py_solvers.specialists.flow_shop.makespan_search.insertion import (
    Draft,
    insert_best,
    new_draft,
    remove_at,
)
from py_solvers.wasm import Workspace, compiled_workspace


def handle(request):
    name, arguments = json.loads(request)
    return json.dumps({**globals()[name](**arguments), "megabytes": peak_megabytes()})


def solve(text, reading=None, **options):
    """Read, solve and check. Times count from the start of reading."""
    began = perf_counter()
    instance = read_bytes(text.encode(), **(reading or {})).instance
    read = perf_counter()
    run = Run(instance, **options)
    run.result()
    first = perf_counter()
    early = _standing(run)
    while run.advance():
        early = _standing(run) if run.seconds <= 1 else early
    early = _standing(run) if run.seconds <= 1 else early
    result = run.result()
    return {
        "after_a_second": early,
        "status": result.status,
        "value": result.value,
        "bound": result.bound,
        "method": result.method,
        "read_seconds": read - began,
        "first_seconds": first - began,
        "seconds": perf_counter() - began,
    }


def overhead(text):
    clock, seconds = perf_counter if sys.platform == "emscripten" else process_time, {}

    def timed(stage, work):
        began = clock()
        outcome = work()
        seconds[stage] = clock() - began
        return outcome

    def lowered():
        with collector_paused():
            shop = Shop(instance)
            return shop, shop.form

    instance = timed("read", lambda: read_bytes(text.encode()).instance)
    shop, _ = timed("lower", lowered)
    progress = Run(instance, 0).progress
    timed("write", timed("check", lambda: checked_result(shop, progress, "", 0)).to_json)
    return seconds


def timed_solve(text, time_limit, counts_cpu_time, **options):
    """One solve, as it stands after a second and at the end. Reading the file does not count."""
    instance = read_bytes(text.encode()).instance
    clock = process_time if counts_cpu_time and sys.platform != "emscripten" else perf_counter
    began = clock()
    run = Run(instance, time_limit if clock is perf_counter else None, **options)
    early, first = None, None
    while (seconds := clock() - began) < time_limit:
        if first is None and run.value is not None:
            first = seconds
        if seconds <= 1:
            early = run.value
        if not run.step():
            break
    result = run.result()
    return {
        "early": result.value if seconds <= 1 else early,
        "status": result.status,
        "value": result.value,
        "bound": result.bound,
        "method": result.method,
        "first_seconds": first,
        "seconds": seconds,
    }


def side_by_side(text, by_cpu, **options):
    if by_cpu:
        from tests.benchmarks.cpu_clock import install

        install()
    result = py_solvers.solve(read_bytes(text.encode()).instance, **options)
    return {"value": result.value, "bound": result.bound}


def whole_solve(text, time_limit):
    instance = read_bytes(text.encode()).instance
    began = perf_counter()
    py_solvers.solve(instance, time_limit=time_limit)
    return {"seconds": perf_counter() - began}


def rush_order(text, rush, now, seconds):
    """Plan a shop, then fit a job in under `shift`."""
    data = json.loads(text)
    plan = py_solvers.solve(data, time_limit=seconds)
    urgent = data | {"jobs": [*data["jobs"], rush], "objective": "shift"}
    result = py_solvers.solve(py_solvers.replan(urgent, plan, now), time_limit=seconds)
    return {"moved": result.measures and result.measures["moved"], "rows": len(plan.schedule)}


def solve_each(text, time_limit):
    """The first pays for compiling the kernels."""
    outcomes = []
    for data in json.loads(text):
        began = perf_counter()
        result = py_solvers.solve(data, time_limit=time_limit)
        statuses = {result.status, *(further["status"] for further in result.then or ())}
        outcomes.append((statuses <= {"optimal", "infeasible"}, perf_counter() - began))
    return {"outcomes": outcomes}


def solve_by_processor_time(text, seconds, seed):
    """For comparisons that other work on the computer must not upset."""
    instance, began = read_bytes(text.encode()).instance, process_time()
    run = Run(instance, None, seed)
    while process_time() - began < seconds and run.step():
        pass
    result = run.result()
    return {"value": result.value, "bound": result.bound}


def _standing(run):
    return {"status": run.status, "value": run.value, "bound": run.bound, "seconds": run.seconds}


def move_jobs(draft: Draft, random: Random, moves: int) -> None:
    for _ in range(moves):
        job = remove_at(draft, below(random, draft.length))
        draft.fresh_heads = draft.fresh_tails = 0
        insert_best(draft, job, random, True)


def insertion_rate(text, engine, moves):
    """Moves a second, and the last makespan. Each move recomputes every head and tail."""
    clock = perf_counter if sys.platform == "emscripten" else process_time
    shop = Shop(read_bytes(text.encode()).instance)
    space = Workspace() if engine == "interpreted" else compiled_workspace()
    space.favours_vectors = engine == "vectors"
    draft = new_draft(space, load_views(space, Line.of(shop)), shop.horizon)
    draft.order[:], draft.length = range(shop.n), shop.n
    random = seeded(space, 0)
    space.run(move_jobs, draft, random, 0)
    began = clock()
    for done in range(0, moves, 5000):
        space.run(move_jobs, draft, random, min(5000, moves - done))
    return {"rate": moves / (clock() - began), "value": draft.value}


def long_search(text, seconds, samples):
    run, resident = Run(read_bytes(text.encode()).instance, None), []
    for moment in (10, *(seconds * sample / samples for sample in range(1, samples + 1))):
        while run.seconds < moment and run.advance():
            pass
        resident.append(megabytes("VmRSS"))
    return {"samples": resident}


def megabytes(field, process="self"):
    """Linux only. `getrusage` would count the parent's memory at the fork too."""
    status = Path(f"/proc/{process}/status")
    found = re.search(rf"{field}:\s*(\d+)", status.read_text()) if status.exists() else None
    return found and int(found[1]) / 1024


def peak_megabytes():
    return megabytes("VmHWM")


if __name__ == "__main__":
    print(handle(sys.stdin.read()))
