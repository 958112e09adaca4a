"""A calendar as the page's fields hold it, and as the chart needs it."""

from collections.abc import Mapping
from datetime import datetime
from itertools import islice
from typing import Any

from py_solvers.formats.display.clock import due_text
from py_solvers.formats.tables.values.calendar_text import calendar_fields
from py_solvers.model.calendar import Calendar
from py_solvers.model.instance import ShopInstance
from py_solvers.model.parse.calendar import parse_calendar

_MOST_SPANS = 200_000
_EPOCH = datetime(1970, 1, 1)


def write_calendar(calendar: Calendar) -> dict[str, str]:
    return {
        "start": calendar.start.replace(" ", "T"),
        "unit": calendar.unit,
        "days": ",".join(calendar.days),
        "hours": ", ".join("-".join(period) for period in calendar.hours),
        "holidays": ", ".join(calendar.holidays),
    }


def read_calendar(texts: Mapping[str, str]) -> dict[str, Any]:
    """The calendar as JSON. Raises `InputError` if it is refused."""
    fields = calendar_fields({name: text for name, text in texts.items() if text.strip()})
    return parse_calendar(fields).to_dict()


def clock_view(instance: ShopInstance, horizon: float) -> dict[str, Any] | None:
    """web/src/editor/calendar/types.d.ts gives the shape. None for a schedule of centuries."""
    calendar = instance.calendar
    if calendar is None:
        return None
    openings = [time for time, _ in islice(calendar.openings(0, horizon), _MOST_SPANS)]
    if len(openings) == _MOST_SPANS:
        return None
    year = calendar.clock(0).year
    return {
        "unit": calendar.unit_seconds,
        "unitName": calendar.unit,
        "spans": [
            (calendar.seconds(time), int((calendar.clock(time) - _EPOCH).total_seconds()))
            for time in dict.fromkeys([0, *openings])
        ],
        "dues": [
            "" if job.due is None else due_text(calendar, job, year=year) for job in instance.jobs
        ],
    }
