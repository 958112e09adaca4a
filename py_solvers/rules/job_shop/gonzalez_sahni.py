"""Gonzalez & Sahni's (1976) rule for the makespan of an open shop with two machines."""

from collections.abc import Iterator

from py_solvers.model.classic import SKIPS
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.working import jobs_text, order_table, time_columns
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven


def _check(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "open_shop", ["makespan"], machines=2, allowing=[SKIPS])


def _run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    rows = shop.rows
    pivot = max(range(shop.n), key=lambda job: min(rows[job]))
    first, second = (0, 1) if rows[pivot][0] <= rows[pivot][1] else (1, 0)
    others = [job for job in range(shop.n) if job != pivot]
    others.sort(key=lambda job: rows[job][first] > rows[job][second])
    visits = [(pivot, second), *((job, k) for job in others for k in (first, second))]
    placements = [
        (job, step, 0)
        for job, machine in [*visits, (pivot, first)]
        for step, (needed, _) in enumerate(shop.steps[job])
        if needed == machine
    ]
    start, end = shop.machine_names[first], shop.machine_names[second]
    explanation = [
        "In an open shop of two machines, Gonzalez & Sahni's rule (1976) always gives the "
        "shortest schedule.",
        f"Take the shorter of each job's two times. Job {shop.job_names[pivot]} has the largest, "
        f"{shop.time_text(min(rows[pivot]))}, so it goes first on {end} and last on {start}.",
    ]
    if others:
        explanation.append(
            f"The others go from {start} to {end}, led by those that take no longer on {start} "
            f"than on {end}: {jobs_text(shop, others)}."
        )
    if shop.has_skips:
        explanation.append("A skipped machine counts as a time of 0, and is then left out.")
    table = order_table(shop, f"The order on {end}", [pivot, *others], time_columns(shop))
    yield proven(shop, Plan(placements=placements), [*explanation, _bound_text(shop)], table)


def _bound_text(shop: Shop) -> str:
    totals = [*map(sum, shop.columns), *map(sum, shop.rows)]
    place = totals.index(max(totals))
    owner = (
        f"on {shop.machine_names[place]}" if place < 2 else f"of job {shop.job_names[place - 2]}"
    )
    return (
        f"The makespan equals the work {owner}, {shop.time_text(totals[place])}, so no schedule "
        "is shorter."
    )


GONZALEZ_SAHNI = Method(
    "gonzalez_sahni", "Open shop of two machines", "Gonzalez & Sahni 1976", _check, _run
)
