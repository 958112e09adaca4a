"""From a plan to a `Result`: timed, measured and passed through the independent checker."""

from collections.abc import Callable, Sequence
from decimal import localcontext
from fractions import Fraction
from functools import cache
from itertools import islice
from operator import attrgetter
from typing import Any, cast

from py_solvers.api.catalogue import Subject
from py_solvers.api.grouping_outcome import checked_grouping
from py_solvers.api.result import Result
from py_solvers.api.standing import confirm, further_objectives, numbers_of, status_of
from py_solvers.checker import check_bookings, check_schedule
from py_solvers.grouping.method import Standing
from py_solvers.model.calendar import Calendar
from py_solvers.model.collector import collector_paused
from py_solvers.model.doubts import family_doubts
from py_solvers.model.instance import Machine
from py_solvers.model.measures import measure
from py_solvers.model.notation import (
    calendar_sentences,
    empty_step_sentences,
    notation,
    problem_sentence,
)
from py_solvers.model.numbers import EXACT, exact_ratio
from py_solvers.model.objectives import Cost
from py_solvers.model.obstacles import obstacles
from py_solvers.model.occupancy import Occupancy
from py_solvers.model.ratio import Ratio
from py_solvers.model.result import Operation, RowExtras
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Booking, Plan, Timetable, step_numbers, time_plan
from py_solvers.search.method import Progress

_MOST_OBSTACLES = 5


@collector_paused()
def checked_result(shop: Shop, progress: Progress, method: str, seconds: float) -> Result:
    value, bound = numbers_of(progress, shop.objective.unit)
    return Result(
        instance=shop.instance,
        status=status_of(progress),
        value=value,
        bound=bound,
        conflict=[shop.job_names[job] for job in sorted(progress.conflict)]
        if progress.no_plan == "infeasible"
        else None,
        problem=shop.problem,
        objective=shop.objective.name,
        notation=notation(shop),
        method=progress.method or method,
        **({} if progress.no_plan else _checked_schedule(shop, progress)),
        explanation=[
            problem_sentence(shop),
            *calendar_sentences(shop),
            *empty_step_sentences(shop),
            *_reasons(shop, progress),
        ],
        details=progress.details() or None,
        seconds=round(seconds, 3),
        calendar=shop.instance.calendar,
    )


def _reasons(shop: Shop, progress: Progress) -> list[str]:
    sentences = [*family_doubts(shop), *progress.explain()]
    if not progress.no_plan:
        return sentences
    jobs = set(progress.conflict or range(shop.n))
    plain = (each.sentence for each in obstacles(shop) if jobs.issuperset(each.jobs))
    return list(dict.fromkeys([*islice(plain, _MOST_OBSTACLES), *sentences]))


def checked_values(shop: Shop, plan: Plan) -> list[Fraction]:
    """The value of each objective by the checker, for a plan with bookings. Or `CheckError`."""
    jobs, machines, time = shop.job_names, _machine_names(shop), cache(shop.time)
    rows = [
        (jobs[job], step, machines[machine], unit, time(start), time(end), time(left), time(change))
        for job, step, machine, unit, start, end, left, change in plan.bookings
    ]
    return check_bookings(shop.instance, rows, [jobs[job] for job in plan.sequence] or None)


def checked_plan(shop: Shop, plan: Plan) -> list[Fraction]:
    """Like `checked_values`, for any plan."""
    timetable = time_plan(shop, plan)
    return _judged(shop, plan, timetable, [] if plan.bookings else _schedule(shop, timetable))


def _judged(
    shop: Shop, plan: Plan, timetable: Timetable, schedule: list[Operation]
) -> list[Fraction]:
    if plan.bookings or not shop.is_classic:
        return checked_values(shop, plan)
    sequence = [shop.job_names[job] for job in plan.sequence] or None
    return [check_schedule(shop.instance, _exact_rows(shop, timetable, schedule), sequence)]


def unproven(shop: Shop, plan: Plan, sentences: list[str], method: str) -> Progress:
    """A plan with bookings, scored by the checker, beside bounds that need no search."""
    levels = []
    for objective, value in zip(shop.objectives, checked_values(shop, plan), strict=True):
        dues = (due for due in objective.due if due is not None)
        floor = -min(dues) if objective.cost is Cost.LATENESS else 0
        levels.append((int(value / objective.unit), floor))
    return Progress(plan, *levels[0], lambda: sentences, method=method, then=levels[1:])


def _checked_schedule(shop: Shop, progress: Progress) -> dict[str, Any]:
    """The fields that only a result with a schedule has."""
    plan = progress.plan
    sequence = [shop.job_names[job] for job in plan.sequence] or None
    timetable = time_plan(shop, plan)
    schedule = _schedule(shop, timetable)
    if calendar := shop.instance.calendar:
        _refuse_past_last_year(calendar, schedule)
    values = _judged(shop, plan, timetable, schedule)
    claims = [(progress.value, progress.bound), *progress.then]
    for objective, (value, bound), checked in zip(shop.objectives, claims, values, strict=True):
        confirm(value * objective.unit, bound * objective.unit, checked)
    occupancy = None if shop.is_classic else Occupancy(shop, plan.bookings)
    return {
        "then": further_objectives(shop, progress) or None,
        "sequence": sequence,
        "schedule": schedule,
        "_extras": _extras(shop, timetable, plan.bookings),
        "_plan": plan,
        "_occupancy": occupancy,
        "measures": measure(shop, timetable, occupancy),
    }


def _extras(shop: Shop, timetable: Timetable, bookings: Sequence[Booking]) -> RowExtras:
    if not bookings:
        return RowExtras(step_numbers(shop, timetable.operations), {}, {})

    def column(name: str, applies: Callable[[Machine], object]) -> dict[int, int | float]:
        machines = {at for at, each in enumerate(shop.instance.machines) if applies(each)}
        places = [at for at, booking in enumerate(bookings) if booking.machine in machines]
        times = shop.json_times([getattr(bookings[at], name) for at in places])
        return dict(zip(places, times, strict=True))

    return RowExtras(
        [booking.step for booking in bookings],
        column("changeover", attrgetter("changeovers")),
        column("leaves", attrgetter("blocking")),
    )


def _machine_names(shop: Shop) -> list[str | None]:
    return [*shop.machine_names, None]  # `NO_MACHINE` is the index −1


def _schedule(shop: Shop, timetable: Timetable) -> list[Operation]:
    operations, jobs, machines = timetable.operations, shop.job_names, _machine_names(shop)
    starts = shop.json_times([operation[3] for operation in operations])
    ends = shop.json_times([operation[4] for operation in operations])
    return [
        tuple.__new__(Operation, (jobs[job], machines[machine], unit, start, end))
        for (job, machine, unit, _, _), start, end in zip(operations, starts, ends, strict=True)
    ]


def _refuse_past_last_year(calendar: Calendar, schedule: list[Operation]) -> None:
    last = max(schedule, key=lambda operation: (operation.end, operation.start))
    calendar.span(last.start, last.end)


def _exact_rows(shop: Shop, timetable: Timetable, schedule: list[Operation]) -> Sequence[Any]:
    """Whole numbers are checked as they are shown, and others as exact decimals."""
    jobs, machines, tick = shop.job_names, shop.machine_names, shop.tick
    if shop.instance.calendar and shop.instance.has_dates:
        top, bottom = tick.as_integer_ratio()
        divide = Ratio if isinstance(tick, Ratio) else exact_ratio
        tick = divide(top * shop.instance.calendar.unit_seconds, bottom)
    elif isinstance(tick, int):
        return schedule
    with localcontext(EXACT):
        return [
            (jobs[job], machines[machine], unit, tick * start, tick * end)
            for job, machine, unit, start, end in timetable.operations
        ]


def checked(subject: Subject, progress: Progress | Standing, method: str, seconds: float) -> Result:
    if isinstance(subject, Shop):
        return checked_result(subject, cast("Progress", progress), method, seconds)
    return checked_grouping(subject, cast("Standing", progress), method, seconds)
