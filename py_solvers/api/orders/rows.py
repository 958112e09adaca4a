"""Turns the rows of a schedule, with their start times, into a checked `Plan`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from py_solvers.api.outcome import checked_values
from py_solvers.engine.earliest import Earliest, earliest_of
from py_solvers.engine.lane_orders import CannotKeepError, earliest_seats
from py_solvers.engine.timetable import Seat, common_sequence, lanes_of, plan_of
from py_solvers.model.errors import CheckError, InputError, quote, suggestion
from py_solvers.model.form import Layout
from py_solvers.model.numbers import exact_time
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan

_DIGITS_KEPT = 10**14  # by a result's floats


def plan_from_rows(shop: Shop, rows: object) -> Plan:
    """Each row names a `job`, `step`, `machine`, `unit` and `start`. The rest follows from them."""
    if isinstance(rows, str | bytes) or not isinstance(rows, Sequence):
        raise _refusal(f"The schedule must be a list of rows, not {quote(rows)}.")
    reader = _RowReader(shop)
    seats = dict(map(reader.seat, enumerate(rows)))
    for index, step in enumerate(shop.form.steps):
        if index not in seats:
            raise _refusal(
                f"The schedule has no row for step {step.number} of {shop.job_names[step.job]}."
            )
    listed: Sequence[Seat] = [seats[index] for index in range(len(seats))]
    if len(rows) > len(seats):
        raise _refusal("The schedule has two rows for one step.")
    if max(seat.end for seat in listed) > _DIGITS_KEPT:
        listed = _with_lost_digits(reader.earliest, listed)
    return plan_from_seats(shop, listed, common_sequence(shop.form, listed), "schedule")


def plan_from_seats(shop: Shop, seats: Sequence[Seat], sequence: Sequence[int], field: str) -> Plan:
    if shop.form.layout is Layout.LINE and len(sequence) < shop.n:
        message = (
            "A flow shop needs one order for all machines that keeps the precedence, and none fits."
        )
        raise InputError(message, field=field)
    plan = plan_of(shop.form, lambda: seats, sequence)
    try:
        checked_values(shop, plan)
    except CheckError as error:
        raise InputError(str(error), field=field) from None
    return plan


def orders_of_rows(shop: Shop, plan: Plan) -> dict[str, Any]:
    """A textbook shop's schedule is its order of work."""
    if plan.sequence:
        return {"sequence": list(plan.sequence)}
    machines: dict[int, list[list[int]]] = {
        at: [[] for _ in range(units)] for at, units in enumerate(shop.units)
    }
    routes: defaultdict[int, list[int]] = defaultdict(list)
    for job, _, machine, unit, *_ in plan.bookings:
        machines[machine][unit].append(job)
        routes[job].append(machine)
    return {
        "machine_orders": machines,
        "job_orders": routes if shop.problem == "open_shop" else None,
    }


def _with_lost_digits(earliest: Earliest, seats: Sequence[Seat]) -> Sequence[Seat]:
    """Times past 15 digits were rounded, so each is taken as early as its rounding allows."""
    order = sorted(range(len(seats)), key=lambda each: (seats[each].start, seats[each].rank))
    lanes = lanes_of(earliest.form, seats, order)
    floors = [seat.start - seat.start // _DIGITS_KEPT for seat in seats]
    try:
        timed = earliest_seats(earliest, lanes, (), floors)
    except CannotKeepError:
        return seats
    is_near = all(
        new.start - old.start <= old.start // _DIGITS_KEPT
        for new, old in zip(timed, seats, strict=True)
    )
    return timed if is_near else seats


class _RowReader:
    def __init__(self, shop: Shop) -> None:
        self._shop, self._tick = shop, Fraction(shop.tick)
        self.earliest = earliest_of(shop.form)
        self._jobs = {name: job for job, name in enumerate(shop.job_names)}
        self._steps = {(step.job, step.number): at for at, step in enumerate(shop.form.steps)}
        self._machines: list[str | None] = [*shop.machine_names, None]

    def seat(self, numbered: tuple[int, object]) -> tuple[int, Seat]:
        (rank, row), whose = numbered, f"Row {numbered[0] + 1} of the schedule"
        if hasattr(row, "_asdict"):
            row = row._asdict()
        if not isinstance(row, Mapping) or not {"job", "step", "start"} <= row.keys():
            raise _refusal(
                f'{whose} must have a "job", a "step" and a "start", but is {quote(row)}.'
            )
        name, number, unit = row["job"], row["step"], row.get("unit", 0)
        if not isinstance(name, str) or name not in self._jobs:
            raise _refusal(
                f"{whose} names {quote(name)}, which is not a job.{suggestion(name, self._jobs)}"
            )
        index = self._steps.get((self._jobs[name], number)) if type(number) is int else None
        if index is None:
            raise _refusal(f"{whose} names step {quote(number)}, which {name} does not have.")
        step = self._shop.form.steps[index]
        machines = [self._machines[mode.machine] for mode in step.modes]
        machine = row.get("machine", machines[0] if len(machines) == 1 else None)
        if machine not in machines:
            raise _refusal(
                f"{whose} puts step {number} of {name} on {quote(machine)}, where it cannot run."
            )
        mode = step.modes[machines.index(machine)]
        if type(unit) is not int or unit not in range([*self._shop.units, 1][mode.machine]):
            raise _refusal(f"{whose} names unit {quote(unit)}, which {machine} does not have.")
        start = self._ticks(row["start"], whose)
        end = self.earliest.calendars.after(mode.calendar, start, mode.time)
        return index, Seat(start, end, machines.index(machine), unit, rank)

    def _ticks(self, time: object, whose: str) -> int:
        try:
            ticks = Fraction(exact_time(time)) / self._tick
        except (TypeError, ValueError):
            raise _refusal(f"{whose} starts at {quote(time)}, which is not a number.") from None
        if ticks < 0 or abs(ticks - round(ticks)) * _DIGITS_KEPT > ticks:
            tick = self._shop.time_text(1)
            raise _refusal(
                f"{whose} starts at {quote(time)}, but must start at 0 or a multiple of {tick}."
            )
        return round(ticks)


def _refusal(message: str) -> InputError:
    return InputError(message, field="schedule")
