"""How full each machine and resource is, day by day."""

from bisect import bisect_right
from itertools import pairwise

from py_solvers.formats.display.clock import day_text
from py_solvers.model.form import OpenTime
from py_solvers.model.instance import Machine, Resource
from py_solvers.model.windows import span_before
from py_solvers.page.answers import Answer
from py_solvers.page.board.placed import Placed

_PERIODS_WITHOUT_CALENDAR = 20
_MOST_DAYS = 1_000


def load_by_day(placed: Placed) -> Answer:
    """Percentages of open time, or None for a day on which it is closed."""
    held, form = placed.held, placed.held.shop.form
    days = _days(placed)
    edges = [since for _, since, _ in days] + [until for _, _, until in days[-1:]]
    machines = [form.calendars[station.calendar] for station in form.stations]
    calendars = [*machines, *held.resource_calendars]
    busy = [[0] * len(days) for _ in calendars]

    def add(row: int, calendar: OpenTime, start: int, end: int, amount: int) -> None:
        for day in range(max(0, bisect_right(edges, start) - 1), len(days)):
            if edges[day] >= end:
                break
            since, until = max(start, edges[day]), min(end, edges[day + 1])
            busy[row][day] += amount * (calendar.before(until) - calendar.before(since))

    for (step, machine, _, start, end), mode in zip(placed.spots, placed.modes, strict=True):
        calendar = form.calendars[mode.calendar] if mode else OpenTime()
        for resource, amount in mode.needs if mode else ():
            add(len(machines) + resource, calendar, start, end, amount)
        if machine >= 0:
            add(machine, calendar, start, end, 1)
        if change := placed.changeovers.get(step):
            add(machine, machines[machine], *span_before(machines[machine], start, change, 0), 1)
    rows = []
    owners: list[Machine | Resource] = [*held.instance.machines, *held.instance.resources]
    for owner, calendar, own in zip(owners, calendars, busy, strict=True):
        rooms = [
            (calendar.before(b) - calendar.before(a)) * owner.count for a, b in pairwise(edges)
        ]
        shares = [
            round(100 * work / room) if room else None
            for work, room in zip(own, rooms, strict=True)
        ]
        rows.append((owner.name, shares))
    tick = float(held.tick)
    return {"days": [(day, since * tick, until * tick) for day, since, until in days], "rows": rows}


def _days(placed: Placed) -> list[tuple[str, int, int]]:
    """From the day of now to the plan's last. Without a calendar, round periods."""
    held, calendar = placed.held, placed.held.calendar
    now = held.shop.form.now
    last = max([now + 1, *(spot[4] for spot in placed.spots)])
    if calendar is None:
        least = -((now - last) // _PERIODS_WITHOUT_CALENDAR)
        power = 10 ** (len(str(least)) - 1)
        length = next(size * power for size in (1, 2, 5, 10) if size * power >= least)
        starts = range(now // length * length, last, length)
        return [(f"{held.when(at)} to {held.when(at + length)}", at, at + length) for at in starts]
    day = calendar.day_seconds / calendar.unit_seconds
    low = max(0.0, float(now * held.tick) - day)
    high = min(float(last * held.tick), low + _MOST_DAYS * day) + day
    openings = (
        held.ticks_at(float(time)) for time, opens_day in calendar.openings(low, high) if opens_day
    )
    edges = sorted({*openings, *([0] if not low else [])})
    return [
        (day_text(calendar.working_day(calendar.clock(held.shop.time(since)))), since, until)
        for since, until in pairwise(edges)
        if until > now and since < last
    ]
