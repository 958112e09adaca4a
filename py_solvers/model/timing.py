"""The one place where an order of work becomes start and end times."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from py_solvers.model.errors import CheckError
from py_solvers.model.shop import Shop

Placement = tuple[int, int, int]  # job, index into the job's steps, unit
TimedOperation = tuple[int, int, int, int, int]  # job, machine, unit, start, end


class Booking(NamedTuple):
    """An operation with its times. It holds its unit until it `leaves`."""

    job: int
    step: int  # as in a result's row
    machine: int
    unit: int
    start: int
    end: int
    leaves: int
    changeover: int


@dataclass(frozen=True)
class Plan:
    """One `sequence` of jobs for every machine, or else `placements` of single operations.

    Each machine takes its operations in the order listed, and each job likewise. A predecessor's
    operations are listed before those that wait for them to start.

    Where an operation may have to start later than it could, `bookings` give all the times instead.
    They stand in the order of work of each unit and of each job.
    """

    sequence: Sequence[int] = ()
    placements: Sequence[Placement] = ()
    bookings: Sequence[Booking] = ()


@dataclass(frozen=True)
class Timetable:
    operations: list[TimedOperation]
    completions: list[int]


def time_plan(shop: Shop, plan: Plan) -> Timetable:
    """Start every operation as early as its place in the plan allows."""
    if plan.bookings:
        return _booked(shop, plan.bookings)
    if not (plan.placements or shop.has_lags or shop.has_skips) and shop.has_common_order:
        return _time_plain_sequence(shop, plan.sequence)
    stage_ends: dict[tuple[int, int], int] = {}
    # With several units a job may start before its predecessor, and be listed first. It then learns
    # how late it must end on the next pass.
    for _ in range(len(plan.placements) + 2):
        assumed = dict(stage_ends)
        timetable = _time_placements(shop, plan, stage_ends)
        if stage_ends == assumed:
            return timetable
    raise CheckError("The plan lets no job end after its predecessor.")


def step_numbers(shop: Shop, operations: Sequence[TimedOperation]) -> list[int]:
    """The `step` of each operation of a classic shop, given in each job's order of work."""
    if shop.problem == "parallel":
        return [0] * len(operations)
    if shop.problem != "job_shop":
        return [operation[1] for operation in operations]
    counters = [count() for _ in range(shop.n)]
    return [next(counters[operation[0]]) for operation in operations]


def bookings_of(shop: Shop, plan: Plan) -> Sequence[Booking]:
    """The times of any plan, in the order of work of each unit and of each job."""
    if plan.bookings:
        return plan.bookings
    operations = time_plan(shop, plan).operations
    return [
        Booking(job, step, machine, unit, start, end, end, 0)
        for (job, machine, unit, start, end), step in zip(
            operations, step_numbers(shop, operations), strict=True
        )
    ]


def _booked(shop: Shop, bookings: Sequence[Booking]) -> Timetable:
    completions = [0] * shop.n
    for booking in bookings:
        completions[booking.job] = max(completions[booking.job], booking.end)
    return Timetable([(each.job, *each[2:6]) for each in bookings], completions)


def _time_placements(shop: Shop, plan: Plan, stage_ends: dict[tuple[int, int], int]) -> Timetable:
    steps, lags, predecessors = shop.steps, shop.lags, shop.predecessors
    placements: Iterable[Placement] = plan.placements or (
        (job, step, 0) for job in plan.sequence for step in range(len(steps[job]))
    )
    waits_for_completion = shop.has_precedence and shop.problem != "flow_shop"
    ends_in_order = shop.has_precedence and shop.has_units
    has_lags = shop.has_lags
    free = [[0] * units for units in shop.units]
    ready = list(shop.release)
    operations = []
    for job, step, unit in placements:
        machine, time = steps[job][step]
        start = ready[job] + lags[job][step - 1] if has_lags and step else ready[job]
        start = max(start, free[machine][unit])
        if waits_for_completion:
            start = max([start, *(ready[before] for before in predecessors[job])])
        elif ends_in_order:
            for before in predecessors[job]:
                start = max(start, stage_ends.get((before, machine), 0) - time)
            stage_ends[job, machine] = start + time
        ready[job] = free[machine][unit] = end = start + time
        operations.append((job, machine, unit, start, end))
    return Timetable(operations, ready)


def _time_plain_sequence(shop: Shop, sequence: Sequence[int]) -> Timetable:
    """The commonest case, without the tests that the others need."""
    columns, ready, free = list(enumerate(shop.columns)), list(shop.release), [0] * shop.m
    operations = []
    for job in sequence:
        end = ready[job]
        for machine, times in columns:
            start = end if end > free[machine] else free[machine]
            free[machine] = end = start + times[job]
            operations.append((job, machine, 0, start, end))
        ready[job] = end
    return Timetable(operations, ready)


def plan_value(shop: Shop, plan: Plan) -> int:
    """For an objective that follows from when the jobs end."""
    return shop.objective.value(time_plan(shop, plan).completions)


def sequence_value(shop: Shop, sequence: Sequence[int]) -> int:
    """The objective's value when every machine takes the jobs in this order."""
    return plan_value(shop, Plan(sequence))
