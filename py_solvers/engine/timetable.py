"""From the start, machine and unit of each step to a plan."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, overload

from py_solvers.model.form import NO_FAMILY, NO_MACHINE, Form, Layout
from py_solvers.model.precedence import topological_order
from py_solvers.model.timing import Booking, Plan


class Seat(NamedTuple):
    """Where a step stands. `rank` orders those that a unit does at one instant."""

    start: int
    end: int
    mode: int  # an index into the step's own
    unit: int
    rank: int


def plan_of(form: Form, seats: Callable[[], Sequence[Seat]], sequence: Sequence[int] = ()) -> Plan:
    """A search finds many plans that nobody looks at, so the bookings are made on demand."""
    return Plan(sequence=sequence, bookings=_Bookings(form, seats))


def seats_of(form: Form, plan: Plan) -> Sequence[Seat]:
    if isinstance(plan.bookings, _Bookings):
        return plan.bookings.seats
    seats = []
    for step, (rank, each) in zip(form.steps, _ranked(plan.bookings), strict=True):
        mode = [mode.machine for mode in step.modes].index(each.machine)
        seats.append(Seat(each.start, each.end, mode, each.unit, rank))
    return seats


def by_step(bookings: Sequence[Booking]) -> list[Booking]:
    """In the order of `form.steps`."""
    return [each for _, each in _ranked(bookings)]


def _ranked(bookings: Sequence[Booking]) -> list[tuple[int, Booking]]:
    return sorted(enumerate(bookings), key=lambda pair: pair[1][:2])


def common_sequence(form: Form, seats: Sequence[Seat]) -> list[int]:
    """On a line, an order of the jobs that every machine and the precedence agree with.

    Jobs are left out if there is none.
    """
    if form.layout is not Layout.LINE:
        return []
    before = [list(order.after) for order in form.orders]
    last: dict[int, int] = {}
    for index in in_order_of_work(seats):
        step = form.steps[index]
        before[step.job] += [last[step.number]] if step.number in last else []
        last[step.number] = step.job
    return topological_order(before)


def in_order_of_work(seats: Sequence[Seat]) -> list[int]:
    keys = [(start, end, rank) for start, end, _, _, rank in seats]
    return sorted(range(len(seats)), key=keys.__getitem__)


def lanes_of(
    form: Form, seats: Sequence[Seat], order: Iterable[int]
) -> dict[tuple[int, int], list[int]]:
    """The steps of each machine and unit, in this order."""
    lanes: dict[tuple[int, int], list[int]] = {}
    for index in order:
        seat = seats[index]
        if (machine := form.steps[index].modes[seat.mode].machine) != NO_MACHINE:
            lanes.setdefault((machine, seat.unit), []).append(index)
    return lanes


class _Bookings(Sequence[Booking]):
    def __init__(self, form: Form, seats: Callable[[], Sequence[Seat]]) -> None:
        self._form, self._seats = form, seats

    @cached_property
    def seats(self) -> Sequence[Seat]:
        return self._seats()

    @cached_property
    def _rows(self) -> list[Booking]:
        form, seats, rows = self._form, self.seats, []
        families: dict[tuple[int, int], int] = {}
        for index in in_order_of_work(seats):
            step, (start, end, mode, unit, _) = form.steps[index], seats[index]
            machine, leaves, changeover = step.modes[mode].machine, end, 0
            if machine != NO_MACHINE:
                station = form.stations[machine]
                if station.is_blocking and index + 1 < form.orders[step.job].stop:
                    leaves = max(end, seats[index + 1].start)
                if station.changeovers:
                    family = families.get((machine, unit), station.set_for)
                    families[machine, unit] = step.family
                    if family != NO_FAMILY:
                        changeover = station.changeovers[family][step.family]
            rows.append(
                Booking(step.job, step.number, machine, unit, start, end, leaves, changeover)
            )
        return rows

    def __reduce__(self) -> tuple[type, tuple[list[Booking]]]:
        return list, (self._rows,)

    @overload
    def __getitem__(self, index: int) -> Booking: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Booking]: ...
    def __getitem__(self, index: int | slice) -> Booking | Sequence[Booking]:
        return self._rows[index]

    def __iter__(self) -> Iterator[Booking]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._form.steps)
