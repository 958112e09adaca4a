"""Szwarc's (1967) pairwise method: solve every two jobs exactly, and merge their orders."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from py_solvers.model.operations import Operations
from py_solvers.model.precedence import graph_of_steps, topological_order
from py_solvers.model.shop import Shop
from py_solvers.model.timing import plan_value
from py_solvers.rules.job_shop.feasibility import Waits
from py_solvers.rules.job_shop.interim import Interim
from py_solvers.rules.job_shop.plane import Plane
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings

_WORK_PER_TURN = 10_000


def _check(shop: Shop) -> Inapplicable | None:
    refusal = unmet(shop, "job_shop", ["makespan"])
    if refusal is None and shop.n < 2:
        return Inapplicable("it needs at least 2 jobs, and this shop has 1")
    return refusal


class _Tournament:
    """Counts, for each operation, those that the pairs put ahead of it on its machine."""

    def __init__(self, operations: Operations) -> None:
        self.operations = operations
        self.places = [0] * operations.count
        self.bound, self.hardest, self.work = 0, (0, 1), 0

    def play(self) -> Iterator[None]:
        operations, steps = self.operations, self.operations.shop.steps
        visits: Counter[tuple[int, int]] = Counter()
        for each, visit in enumerate(zip(operations.jobs, operations.machines, strict=True)):
            self.places[each] = visits[visit]
            visits[visit] += 1
        pause = _WORK_PER_TURN
        for pair in combinations(range(len(steps)), 2):
            plane = Plane(steps[pair[0]], steps[pair[1]])
            before = self.work + len(plane.xs) + len(plane.ys)
            for _ in plane.search():
                self.work = before + plane.work
                yield
            self.work = before + plane.work
            self._record(pair, plane)
            if self.work >= pause:
                pause = self.work + _WORK_PER_TURN
                yield

    def _record(self, pair: tuple[int, int], plane: Plane) -> None:
        operations = self.operations
        if plane.length > self.bound:
            self.bound, self.hardest = plane.length, pair
        timed = sorted(
            (start, operations.times[each], each, side)
            for side, starts in enumerate(plane.starts())
            for each, start in zip(operations.of_job(pair[side]), starts, strict=True)
        )
        passed: Counter[tuple[int, int]] = Counter()
        for _, _, each, side in timed:
            self.places[each] += passed[1 - side, operations.machines[each]]
            passed[side, operations.machines[each]] += 1


def _merge(operations: Operations, places: Sequence[int]) -> tuple[list[int], str | None]:
    """An order of all operations, and what is cyclic about the pairs' orders, if anything."""
    shop = operations.shop
    lanes = [sorted(lane, key=places.__getitem__) for lane in operations.by_machine]
    waits = Waits(operations, lanes, map(operations.of_job, range(shop.n)))
    deadlock = waits.deadlock()
    # Pairwise orders agree with one order exactly when no two operations get the same place.
    circles = (
        f"no one order on {name} agrees with all of them"
        for name, lane in zip(shop.machine_names, lanes, strict=True)
        if any(places[one] == places[other] for one, other in pairwise(lane))
    )
    fault = next(circles, deadlock)
    if deadlock is None:
        return waits.order(), fault
    routes = graph_of_steps(operations.firsts, shop.predecessors)
    return topological_order(routes, sorted(range(len(places)), key=places.__getitem__)), fault


def _run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    operations = Operations(shop)
    pairs, interim = _Tournament(operations), None
    for _pause in pairs.play():
        interim = interim or Interim(shop, "The pairwise method")
        yield interim.progress(pairs.bound, pairs.work)
    order, fault = _merge(operations, pairs.places)
    plan = operations.plan(order)
    value = plan_value(shop, plan)
    one, other = (shop.job_names[job] for job in pairs.hardest)
    simple, reason = first_bound(shop)
    bound = max(simple, pairs.bound)
    sentences = [
        "The pairwise method (Szwarc 1967) finds the best schedule for every two jobs, as if "
        "they were alone. Each machine then tries to keep the order that every pair chose.",
        f"Here the pairs contradict each other: {fault}. So each machine favours the jobs that "
        "the fewest others go ahead of, as far as the routes allow."
        if fault
        else "The pairs' orders fit together.",
        f"Jobs {one} and {other} alone need {shop.time_text(pairs.bound)}, the most of any pair, "
        "so no schedule is shorter.",
        *([reason] if simple > pairs.bound else []),
        "The schedule reaches that bound, so it is optimal."
        if value == bound
        else "This is only a rule of thumb, so a better schedule may exist.",
    ]
    yield Progress(plan, value, bound, lambda: sentences, pairs.work)


PAIRWISE = Method(
    "pairwise",
    "Job shop: merges the best orders of all pairs of jobs",
    "Szwarc 1967",
    _check,
    _run,
    automatic=False,
)
