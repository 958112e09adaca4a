"""What a job waited for: every span from its release to its end in which it was not worked on."""

from collections.abc import Iterator
from typing import NamedTuple

from py_solvers.model.form import NO_MACHINE, Layout
from py_solvers.model.occupancy import Occupancy
from py_solvers.model.windows import closed_spans, first_fit, time_after

# What holds up the job itself, whether or not its machine is open.
_OF_THE_JOB = ("release", "predecessor", "lag")


class Wait(NamedTuple):
    """In ticks. `name` is that of the machine, the resource or the predecessor, if there is one.

    The causes are "release", "predecessor", "lag", "machine", "changeover", "resource", "closed",
    "fixed", and "choice" for a step that could have started and was held on purpose.
    """

    step: int
    cause: str
    name: str | None
    start: int
    end: int


class Hold(NamedTuple):
    """Something that keeps an operation from starting `until` then, and the place behind it."""

    cause: str
    name: str | None
    until: int
    by: int | None = None


def waits_in(occupancy: Occupancy, job: int) -> list[Wait]:
    """In order of time. The time before `now` is not judged."""
    ready = max(occupancy.shop.release[job], occupancy.form.now)
    found: list[Wait] = []
    for place in occupancy.by_job[job]:
        booking = occupancy.bookings[place]
        last = Hold("fixed" if occupancy.steps[place].pin else "choice", None, booking.start)
        for cause, name, until, _ in (*holds(occupancy, place), last):
            if ready < (until := min(until, booking.start)):
                whole = Wait(booking.step, cause, name, ready, until)
                found += (
                    [whole] if cause in _OF_THE_JOB else _round_closures(occupancy, place, whole)
                )
                ready = until
        found += _closures(occupancy, place, max(ready, booking.start), booking.end)
        ready = max(ready, booking.end)
    return _joined(found)


def holds(occupancy: Occupancy, place: int) -> Iterator[Hold]:
    """All that the operation had to wait for, in the order in which it is blamed."""
    latest = 0
    for hold in _orders(occupancy, place):
        latest = max(latest, hold.until)
        yield hold
    start, mode = occupancy.bookings[place].start, occupancy.modes[place]
    shortages = [
        (occupancy.short_until(resource, amount, latest, start), resource)
        for resource, amount in mode.needs
    ]
    for until, resource in sorted(shortages):
        if until > latest:
            latest, name = until, occupancy.shop.instance.resources[resource].name
            yield Hold("resource", name, until, occupancy.ending_at(resource, until))
    if (opening := first_start(occupancy, place, latest)) > latest:
        yield Hold("closed", _closed_one(occupancy, place, opening - 1), opening)


def first_start(occupancy: Occupancy, place: int, ready: int) -> int:
    """When the calendars would let the operation start, if that is before it does."""
    mode = occupancy.modes[place]
    unbroken = 0 if occupancy.steps[place].may_pause else mode.time
    calendar = occupancy.form.calendars[mode.calendar]
    return first_fit(calendar, ready, occupancy.bookings[place].start, unbroken)


def _orders(occupancy: Occupancy, place: int) -> Iterator[Hold]:
    """The holds of the job's own steps, of its predecessors, and of the unit."""
    shop, form, bookings = occupancy.shop, occupancy.form, occupancy.bookings
    booking, step = bookings[place], occupancy.steps[place]
    yield Hold("release", None, step.release)
    if (before := occupancy.before_in_job[place]) is not None:
        yield Hold("lag", None, bookings[before].end + (step.least_wait or 0), before)
    for job in form.orders[booking.job].after:
        places, name = occupancy.by_job[job], shop.job_names[job]
        if form.layout in (Layout.ROUTES, Layout.OPEN):
            yield Hold("predecessor", name, bookings[places[-1]].end, places[-1])
        elif form.layout is Layout.STAGES:
            for other in (each for each in places if bookings[each].machine == booking.machine):
                until = bookings[other].end - (booking.end - booking.start)
                yield Hold("predecessor", name, until, other)
    if booking.machine == NO_MACHINE:
        return
    name, before = shop.machine_names[booking.machine], occupancy.before_on_unit[place]
    if before is not None:
        yield Hold("machine", name, bookings[before].leaves, before)
    if booking.changeover:
        calendar, free = occupancy.machine_calendar(booking.machine), occupancy.unit_free(place)
        changed = time_after(calendar, free, booking.changeover, booking.start)
        yield Hold("changeover", name, changed, before)


def _round_closures(occupancy: Occupancy, place: int, wait: Wait) -> Iterator[Wait]:
    """The wait, with the time in which the operation could not have run anyway set apart."""
    since = wait.start
    for closure in _closures(occupancy, place, wait.start, wait.end):
        if since < closure.start:
            yield wait._replace(start=since, end=closure.start)
        yield closure
        since = closure.end
    if since < wait.end:
        yield wait._replace(start=since)


def _closures(occupancy: Occupancy, place: int, low: int, high: int) -> Iterator[Wait]:
    calendar = occupancy.form.calendars[occupancy.modes[place].calendar]
    for since, to in closed_spans(calendar, low, high):
        name = _closed_one(occupancy, place, since)
        yield Wait(occupancy.bookings[place].step, "closed", name, since, to)


def _closed_one(occupancy: Occupancy, place: int, moment: int) -> str | None:
    """Who is closed at this moment. None where only a break of the whole shop is in the way."""
    shop, mode = occupancy.shop, occupancy.modes[place]
    owners = [
        (shop.instance.resources[resource].name, occupancy.resource_calendars[resource])
        for resource, _ in mode.needs
    ]
    if mode.machine != NO_MACHINE:
        owners.insert(
            0, (shop.machine_names[mode.machine], occupancy.machine_calendar(mode.machine))
        )
    closed = (name for name, own in owners if own.before(moment) == own.before(moment + 1))
    return next(closed, None)


def _joined(found: list[Wait]) -> list[Wait]:
    joined: list[Wait] = []
    for wait in found:
        if joined and joined[-1][:3] == wait[:3] and joined[-1].end == wait.start:
            joined[-1] = joined[-1]._replace(end=wait.end)
        else:
            joined.append(wait)
    return joined
