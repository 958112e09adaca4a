"""Drops what a textbook shop lacks, so that an exact rule or a specialist can solve the rest.

The copy keeps the routes, times, releases, lags and precedence. All that is dropped only forbids
schedules or delays work, so the copy's bounds hold for the shop. Its orders are often good ones.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil

from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.search import EngineSearch
from py_solvers.engine.timetable import seats_of
from py_solvers.model.classic import REGULAR_OBJECTIVES
from py_solvers.model.instance import Job, Machine, ShopInstance, Step
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, bookings_of
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Progress, Settings

_CREDIT = Credit("engine", "Taking over the best order of a plainer copy of the shop")
_WORK_PER_STEP = 3_000  # of making the copy, or of loading one of its plans
_FEW_STEPS = 30  # which the learning solver proves sooner


def plain_copy_turns(search: EngineSearch) -> Iterator[int]:
    shop, solve, cost = search.shop, search.settings.solve, _WORK_PER_STEP * len(search.form.steps)
    if solve is None or len(search.form.steps) <= _FEW_STEPS or not _can_relax(search):
        return
    yield 10 * cost
    copy = Shop(_plain(shop.instance))
    if not (copy.is_classic or shop.objective.has_tails) or copy.features == shop.features:
        return
    steps = solve(copy, Settings(search.settings.seed, search.settings.new_workspace))
    ratio, done, loaded, due_at = copy.objective.unit / shop.objective.unit, 0, Plan(), 0
    for progress in steps:
        if progress.no_plan or progress.overflows or search.level:
            return
        _take_bound(search, progress, ratio)
        work, done = progress.work - done, progress.work
        if progress.plan is not loaded and (done >= due_at or progress.value == progress.bound):
            loaded, due_at, work = progress.plan, done + 4 * cost, work + cost
            _take_order(search, copy, loaded)
        yield work


def _can_relax(search: EngineSearch) -> bool:
    """A fixed row may cut a step short, and a pause may satisfy a lag between two ends."""
    steps = search.form.steps
    return search.shop.objective.name in REGULAR_OBJECTIVES and not any(
        step.pin or step.start_lag is not None or step.stop_lag is not None for step in steps
    )


def _plain(instance: ShopInstance) -> ShopInstance:
    def plain_job(job: Job) -> Job:
        route = tuple(
            Step(step.on, step.time, step.setup) if isinstance(step, Step) else step
            for step in job.route
        )
        release, release_at = max((job.release, job.release_at), (instance.now, instance.now_at))
        return replace(
            job,
            route=route,
            release=release,
            release_at=release_at,
            deadline=None,
            deadline_at="",
            max_wait=None,
            needs=(),
            pause=True,
        )

    machines = tuple(Machine(machine.name, machine.count) for machine in instance.machines)
    jobs = tuple(map(plain_job, instance.jobs))
    return ShopInstance(
        instance.problem, instance.objective, machines, jobs, calendar=instance.calendar
    )


def _take_bound(search: EngineSearch, progress: Progress, ratio: Fraction) -> None:
    if (bound := ceil(progress.bound * ratio)) > search.bound:
        reason = (
            "Even with no closed time, changeovers, resources, blocking, deadlines or limits on "
            f"waiting, no schedule would beat {search.shop.value_text(bound)}."
        )
        search.prove(bound, reason)


def _take_order(search: EngineSearch, copy: Shop, plan: Plan) -> None:
    seats = seats_of(search.form, Plan(bookings=list(bookings_of(copy, plan))))
    builder = search.builder
    order = builder.by_time([seat.start for seat in seats], plan.sequence)
    search.offer_built(*builder.build(order, [(seat.mode, NONE, 0) for seat in seats]), _CREDIT)
