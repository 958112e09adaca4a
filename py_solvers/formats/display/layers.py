"""A chart's lanes, and what the SVG chart of a real shop draws besides its bars."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import chain, islice, pairwise
from typing import NamedTuple

from py_solvers.model.form import ALWAYS_OPEN, OpenTime
from py_solvers.model.instance import Machine
from py_solvers.model.occupancy import Occupancy
from py_solvers.model.result import Operation
from py_solvers.model.windows import closed_spans

NO_MACHINE_LABEL = "No machine"
# Past this many in one list, closures are far thinner than a pixel.
_MOST_SPANS = 20_000

Time = int | float
Span = tuple[Time, Time]
PlacedSpan = tuple[int, Time, Time]  # a place in the schedule, from, to


class Lane(NamedTuple):
    """A unit of a machine. Steps without one share as few lanes as keep them apart."""

    machine: str | None
    unit: int
    units: int


class ResourceLane(NamedTuple):
    name: str
    capacity: int
    load: list[tuple[Time, Time, int]]  # from, to, and the amount in use
    closed: list[Span]


@dataclass(frozen=True)
class Layers:
    closed: Sequence[tuple[str, list[Span]]] = ()  # by machine
    changeovers: Sequence[PlacedSpan] = ()
    blocked: Sequence[PlacedSpan] = ()
    pauses: Sequence[PlacedSpan] = ()  # within an operation, while what it needs is closed
    fixed: Sequence[int] = ()
    now: Time | None = None
    resources: Sequence[ResourceLane] = ()


def lanes_of(
    machines: Sequence[Machine], schedule: Sequence[Operation]
) -> tuple[list[Lane], list[int]]:
    """The lanes, and the lane of each operation."""
    lanes = [Lane(each.name, unit, each.count) for each in machines for unit in range(each.count)]
    index = {lane[:2]: at for at, lane in enumerate(lanes)}
    places = [index.get(operation[1:3], -1) for operation in schedule]
    free: list[int] = []
    busy: list[tuple[Time, int]] = []
    loose = (place for place, lane in enumerate(places) if lane < 0)
    for place in sorted(loose, key=lambda place: schedule[place][3:]):
        while busy and busy[0][0] <= schedule[place].start:
            heappush(free, heappop(busy)[1])
        places[place] = heappop(free) if free else len(lanes) + len(busy)
        heappush(busy, (schedule[place].end, places[place]))
    more = len(free) + len(busy)
    return lanes + [Lane(None, unit, more) for unit in range(more)], places


def layers_of(occupancy: Occupancy) -> Layers:
    """Closed time is given up to the end of the last operation."""
    shop, form, bookings = occupancy.shop, occupancy.form, occupancy.bookings
    horizon = max(booking.end for booking in bookings)

    def shown(spans: Iterable[tuple[int, int]]) -> list[Span]:
        times = shop.json_times(list(chain.from_iterable(spans)))
        return list(zip(times[::2], times[1::2], strict=True))

    def closed(calendar: OpenTime) -> list[Span]:
        return shown(islice(closed_spans(calendar, 0, horizon), _MOST_SPANS))

    def placed(spans: Iterable[tuple[int, tuple[int, int]]]) -> list[PlacedSpan]:
        kept = [(place, span) for place, span in spans if span[0] < span[1]]
        times = shown(span for _, span in kept)
        return [(place, *span) for (place, _), span in zip(kept, times, strict=True)]

    def resource_lane(at: int) -> ResourceLane:
        steps = [(a, b, amount) for (a, amount), (b, _) in pairwise(occupancy.loads[at]) if amount]
        spans = shown(step[:2] for step in steps)
        load = [(*span, step[2]) for span, step in zip(spans, steps, strict=True)]
        name, off = shop.instance.resources[at].name, closed(occupancy.resource_calendars[at])
        return ResourceLane(name, form.capacities[at], load, off)

    by_calendar = {at: closed(form.calendars[at]) for at in {s.calendar for s in form.stations}}
    pauses = (
        (place, span)
        for place, (booking, mode) in enumerate(zip(bookings, occupancy.modes, strict=True))
        if mode.calendar != ALWAYS_OPEN and booking.end - booking.start > mode.time
        for span in closed_spans(form.calendars[mode.calendar], booking.start, booking.end)
    )
    changing = (place for place, booking in enumerate(bookings) if booking.changeover)
    return Layers(
        closed=[
            (name, spans)
            for name, station in zip(shop.machine_names, form.stations, strict=True)
            if (spans := by_calendar[station.calendar])
        ],
        changeovers=placed((place, occupancy.changeover_span(place)) for place in changing),
        blocked=placed(enumerate((booking.end, booking.leaves) for booking in bookings)),
        pauses=placed(islice(pauses, _MOST_SPANS)),
        fixed=[place for place, step in enumerate(occupancy.steps) if step.pin],
        now=shop.json_times([form.now])[0] if form.now else None,
        resources=list(map(resource_lane, range(len(form.capacities)))),
    )
