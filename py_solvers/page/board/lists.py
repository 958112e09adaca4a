"""What is read off a plan beside the chart: one order's story, the load by day, the work lists."""

from bisect import bisect_right
from itertools import pairwise

from py_solvers.formats.display.clock import clock_text, day_text, span_text
from py_solvers.formats.display.wait_text import cause_text
from py_solvers.formats.sheets.shop.columns import STEP_HEADING
from py_solvers.model.calendar import read_moment
from py_solvers.model.delays import causes
from py_solvers.model.form import OpenTime
from py_solvers.model.instance import Job, Machine, Resource
from py_solvers.model.numbers import number_text
from py_solvers.model.occupancy import Occupancy
from py_solvers.model.windows import span_before
from py_solvers.page.answers import Answer
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed

_PERIODS_WITHOUT_CALENDAR = 20
_MOST_DAYS = 1_000


def order_detail(placed: Placed, name: str) -> Answer:
    held = placed.held
    if name not in held.shop.job_names:
        return {"facts": [], "waits": []}
    index = held.shop.job_names.index(name)
    job, end = held.instance.jobs[index], placed.ends[index]
    facts = {
        "Ends": "" if end is None else held.when(end, end=True),
        "Due": _date(held, job, "due"),
        "Deadline": _date(held, job, "deadline"),
        "Released": _date(held, job, "release") if job.release else "",
        "Quantity": number_text(job.quantity) if job.quantity != 1 else "",
        "Weight": number_text(job.weight) if job.weight != 1 else "",
        "Family": job.family,
    }
    waits = []
    if None not in placed.by_step and None not in placed.modes:
        for each in causes(Occupancy(held.shop, placed.plan().bookings), index):
            waits.append(
                (held.length(held.ticks_at(each["time"])), cause_text(each["cause"], each["name"]))
            )
        waits = waits or [("Nothing", "Its steps follow one another without a gap")]
    return {"facts": [fact for fact in (*facts.items(), *job.info) if fact[1]], "waits": waits}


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


def work_lists(placed: Placed) -> Answer:
    """By unit and by the day on which the work starts. Finished work is left out."""
    held, instance, calendar = placed.held, placed.held.instance, placed.held.calendar
    steps = [(job, step) for job in instance.jobs for step in instance.steps_of(job).values()]
    headings = [*dict.fromkeys(key for job, step in steps for key, _ in (*job.info, *step.info))]
    headings = [heading for heading in headings if heading != STEP_HEADING]
    lists: dict[tuple[int, int, str], list[list[str]]] = {}
    days: dict[str, None] = {}
    for at, machine, unit, start, end in placed.spots:
        if end <= held.shop.form.now and held.shop.form.steps[at].pin:
            continue
        job, step = steps[at]
        day, when = "", f"{held.when(start)} – {held.when(end)}" if calendar is None else ""
        if calendar:
            since, until = calendar.span(held.shop.time(start), held.shop.time(end))
            day = day_text(calendar.working_day(since))
            when = span_text(since, until, year=False).removeprefix(f"{day} ")
            days[day] = None
        info, change = dict((*job.info, *step.info)), placed.changeovers.get(at)
        lists.setdefault((machine % len(held.machines), unit, day), []).append(
            [
                when,
                job.name,
                *(info.get(heading, "") for heading in headings),
                f"{held.keys[at][1]} {step.name}".strip(),
                number_text(job.quantity),
                f"{held.length(change)}, to {step.family or job.family or job.name}"
                if change
                else "",
                _date(held, job, "due") or _date(held, job, "deadline"),
            ]
        )
    count = held.shop.m
    return {
        "columns": ["When", "Order", *headings, "Step", "Quantity", "Changeover first", "Due"],
        "days": list(days),
        "lists": [
            {
                "machine": held.lane_text(machine, unit) if machine < count else "No machine",
                "day": day,
                "rows": rows,
            }
            for (machine, unit, day), rows in sorted(lists.items(), key=lambda item: item[0][:2])
        ],
    }


def _date(held: Held, job: Job, field: str) -> str:
    """As it was given."""
    time, written = getattr(job, field), getattr(job, f"{field}_at")
    if written:
        return clock_text(read_moment(written), year=False)
    return "" if time is None else held.when(held.shop.ticks[time], end=field != "release")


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
