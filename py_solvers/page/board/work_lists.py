"""What each unit does on each day."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from itertools import pairwise

from py_solvers.formats.display.clock import day_text, span_text
from py_solvers.formats.display.layers import NO_MACHINE_LABEL
from py_solvers.formats.sheets.shop.columns import STEP_HEADING
from py_solvers.model.calendar import Calendar
from py_solvers.model.form import NO_MACHINE, Mode
from py_solvers.model.numbers import number_text
from py_solvers.model.windows import closed_spans
from py_solvers.page.answers import Answer
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed, Spot

_MOST_DAYS = 31  # longer work is listed once

Stretch = tuple[Fraction, Fraction]  # in working time


def work_lists(placed: Placed) -> Answer:
    """Work is listed on every day that has some of it. Finished work is left out."""
    held = placed.held
    notes = [dict((*job.info, *step.info)) for job, step in held.work]
    headings = [*dict.fromkeys(key for own in notes for key in own if key != STEP_HEADING)]
    lists: dict[tuple[int, int, date | None], list[list[str]]] = {}
    for spot, mode in zip(placed.spots, placed.modes, strict=True):
        at, machine, unit, _, _ = spot
        job, step = held.work[at]
        change, family = placed.changeovers.get(at), step.family or job.family or job.name
        for day, when, is_first in _entries(held, spot, mode):
            lists.setdefault((machine % len(held.machines), unit, day), []).append(
                [
                    when,
                    job.name,
                    *(notes[at].get(heading, "") for heading in headings),
                    f"{held.keys[at][1]} {step.name}".strip(),
                    number_text(job.quantity),
                    f"{held.length(change)}, to {family}" if change and is_first else "",
                    held.date_of(job, "due") or held.date_of(job, "deadline"),
                ]
            )
    columns = ["When", "Order", *headings, "Step", "Quantity", "Changeover first", "Due"]
    every_row = [row for rows in lists.values() for row in rows]
    used = [at for at in range(len(columns)) if any(row[at] for row in every_row)]
    return {
        "columns": [columns[at] for at in used],
        "days": [day_text(day) for day in sorted({day for _, _, day in lists if day})],
        "lists": [
            {
                "machine": held.lane_text(on, unit) if on < held.shop.m else NO_MACHINE_LABEL,
                "day": day_text(day) if day else "",
                "rows": [[row[at] for at in used] for row in rows],
            }
            for (on, unit, day), rows in sorted(lists.items())
        ],
    }


def _entries(held: Held, spot: Spot, mode: Mode | None) -> Iterator[tuple[date | None, str, bool]]:
    """The day of each entry, its hours, and whether it is the one that begins the work."""
    at, _, _, start, end = spot
    calendar, form = held.calendar, held.shop.form
    if end <= form.now and form.steps[at].pin:
        return
    if calendar is None:
        yield None, f"{held.when(start)} – {held.when(end)}", True
        return
    stretches = _by_day(held, calendar, spot, mode) or [(start * held.tick, end * held.tick)]
    last = len(stretches) - 1
    for place, (since, until) in enumerate(stretches):
        if place < last and until <= form.now * held.tick and form.steps[at].pin:
            continue
        begins, ends = calendar.span(since, until)
        day = calendar.working_day(begins)
        when = span_text(begins, ends, year=False).removeprefix(f"{day_text(day)} ")
        if last:
            when += ", finish" if place == last else ", continue" if place else ", begin"
        yield day, when, not place


def _by_day(held: Held, calendar: Calendar, spot: Spot, mode: Mode | None) -> list[Stretch]:
    """From the first to the last moment of work on each day. Empty if it is not to be split."""
    _, machine, _, start, end = spot
    low, high = start * held.tick, end * held.tick
    is_long = calendar.seconds(high - low) > _MOST_DAYS * calendar.day_seconds
    if mode is None or machine == NO_MACHINE or is_long:
        return []
    closed = closed_spans(held.shop.form.calendars[mode.calendar], start, end)
    edges = [low, *(time * held.tick for span in closed for time in span), high]
    spells = list(zip(edges[::2], edges[1::2], strict=True))
    mornings = (Fraction(time) for time, opens_day in calendar.openings(low, high) if opens_day)
    stretches = []
    for morning, night in pairwise([low, *mornings, high]):
        parts = ((max(since, morning), min(until, night)) for since, until in spells)
        if worked := [part for part in parts if part[0] < part[1]]:
            stretches.append((worked[0][0], worked[-1][1]))
    return stretches
