"""Working time and clock time, each in terms of the other.

Working time is what the solvers count: it is 0 at the calendar's start, is measured in its unit,
and stands still outside working hours. Clock time is a `datetime` with no zone, to the second.

    calendar = instance.calendar                    # None for most instances
    calendar.clock(9)                               # when work that starts at 9 starts
    calendar.clock(9, end=True)                     # when work that ends at 9 ends
    calendar.span(operation.start, operation.end)   # both, for one operation
    calendar.working_time(datetime(2027, 3, 1, 10, 20))

`job.due` and `job.release` are always working times, and may be a `Fraction`; `job.due_at` and
`job.release_at` hold the dates as written, or "". `parse.calendar.parse_calendar` validates a
calendar. `formats.display.clock` has text for people and the ticks of an axis.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from itertools import accumulate
from typing import Any

from py_solvers.model.errors import InputError
from py_solvers.model.numbers import Exact, exact_ratio

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
UNITS = ("seconds", "minutes", "hours", "days")
DAY = 86_400
ISO_MOMENT = re.compile(r"\d{4}-\d\d-\d\d([T ]([01]\d|2[0-3]):\d\d(:\d\d(\.0+)?)?)?", re.ASCII)

_UNIT_SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600}
_LONGEST_BREAK = 4 * 3600  # tells the rest of a night from a period listed out of order
_LAST_SECOND = date.max.toordinal() * DAY - 1


def read_moment(text: str) -> date:
    """An ISO date as a `date`, or a date and time as a `datetime`. Raises `ValueError`."""
    if not (match := ISO_MOMENT.fullmatch(text)):
        raise ValueError(text)
    return datetime.fromisoformat(text) if match[1] else date.fromisoformat(text)


@dataclass(frozen=True)
class Calendar:
    """The fields are as written. No `days` means every day, and no `hours` round the clock.

    A shift that passes midnight belongs to the day on which it begins.
    """

    start: str
    unit: str
    days: tuple[str, ...] = ()
    hours: tuple[tuple[str, str], ...] = ()
    holidays: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        lists = {
            "days": list(self.days),
            "hours": [list(period) for period in self.hours],
            "holidays": list(self.holidays),
        }
        given = {field: entries for field, entries in lists.items() if entries}
        return {"start": self.start, "unit": self.unit, **given}

    @cached_property
    def periods(self) -> list[tuple[int, int]]:
        """A day's working periods in order, in seconds from its midnight."""
        spans: list[tuple[int, int]] = []
        for opening, close in (map(_second_of_day, period) for period in self.hours):
            length = (close - opening) % DAY or DAY
            same_night = bool(spans) and 0 <= opening + DAY - spans[-1][1] <= _LONGEST_BREAK
            first = opening + DAY * same_night
            spans.append((first, first + length))
        return sorted(spans) or [(0, DAY)]

    @cached_property
    def day_seconds(self) -> int:
        """The work in one working day."""
        return self._work_before_period[-1]

    @cached_property
    def unit_seconds(self) -> int:
        return _UNIT_SECONDS.get(self.unit, self.day_seconds)

    def working_time(self, moment: date, *, end: bool = False) -> Exact:
        """The work from the start up to a moment; negative before the start.

        A plain `date` is the start of that day's work or, with `end`, its end.
        """
        return exact_ratio(self._work_until(moment, end) - self._origin, self.unit_seconds)

    def clock(self, time: Exact | float, *, end: bool = False) -> datetime:
        """The moment of a working time. At a pause it is the opening or, with `end`, the close.

        Raises `InputError` outside the years 1 to 9999.
        """
        seconds = self.seconds(time)
        return self._moment(seconds, end and seconds != 0)

    def span(self, start: Exact | float, end: Exact | float) -> tuple[datetime, datetime]:
        """When an operation starts and ends. One that takes no time ends as it starts."""
        first, last = self.seconds(start), self.seconds(end)
        return self._moment(first, False), self._moment(last, last > first)

    def seconds(self, time: Exact | float) -> int:
        """A working time to the nearest second."""
        top, bottom = time.as_integer_ratio()
        return (2 * top * self.unit_seconds + bottom) // (2 * bottom)

    def working_day(self, moment: datetime) -> date:
        """The day to which work that starts at this moment belongs."""
        return (moment - timedelta(0, self.periods[0][0])).date()

    def openings(self, low: Exact | float, high: Exact | float) -> Iterator[tuple[Exact, bool]]:
        """Each working time in a range at which a period opens, and whether it opens a day."""
        first, last = self.seconds(low), self.seconds(high)
        midnight = first - (first + self._origin) % self.day_seconds
        for day in range(midnight, last + 1, self.day_seconds):
            for before in self._work_before_period[:-1]:
                if first <= day + before <= last:
                    yield exact_ratio(day + before, self.unit_seconds), not before

    # Below, days count from 1 January of the year 1, a Monday, and so do seconds of work.

    def work_until(self, clock_second: int) -> int:
        """The seconds of work from the start up to a second on the clock."""
        return self._work_by(*divmod(clock_second, DAY)) - self._origin

    def working_spans(self, days: range) -> Iterator[tuple[int, int]]:
        """The working periods that belong to these days, in seconds on the clock."""
        for day in days:
            if self._working_days_before(day + 1) > self._working_days_before(day):
                yield from ((day * DAY + since, day * DAY + to) for since, to in self.periods)

    @cached_property
    def _origin(self) -> int:
        return self._work_until(read_moment(self.start), False)

    @cached_property
    def _work_before_period(self) -> list[int]:
        return [0, *accumulate(close - opening for opening, close in self.periods)]

    @cached_property
    def _weekdays(self) -> list[int]:
        return sorted({WEEKDAYS.index(day) for day in self.days or WEEKDAYS})

    @cached_property
    def _days_off(self) -> list[int]:
        days = {date.fromisoformat(holiday).toordinal() - 1 for holiday in self.holidays}
        return sorted(day for day in days if day % 7 in self._weekdays)

    @cached_property
    def _days_before_holidays(self) -> list[int]:
        return [self._working_days_before(day) for day in self._days_off]

    def _working_days_before(self, day: int) -> int:
        weeks, weekday = divmod(day, 7)
        usual = weeks * len(self._weekdays) + bisect_left(self._weekdays, weekday)
        return usual - bisect_left(self._days_off, day)

    def _work_until(self, moment: date, end: bool) -> int:
        day = moment.toordinal() - 1
        if not isinstance(moment, datetime):
            return self._working_days_before(day + end) * self.day_seconds
        return self._work_by(day, moment.hour * 3600 + moment.minute * 60 + moment.second)

    def _work_by(self, day: int, second: int) -> int:
        if second < self.periods[0][0]:
            day, second = day - 1, second + DAY
        days = self._working_days_before(day)
        work = days * self.day_seconds
        if self._working_days_before(day + 1) > days:
            for opening, close in self.periods:
                work += min(max(second, opening), close) - opening
        return work

    def _moment(self, seconds: int, end: bool) -> datetime:
        # An end is one second after the start of the last second worked.
        days, work = divmod(self._origin + seconds - end, self.day_seconds)
        days += bisect_right(self._days_before_holidays, days)
        weeks, place = divmod(days, len(self._weekdays))
        period = bisect_right(self._work_before_period, work) - 1
        second = self.periods[period][0] + work - self._work_before_period[period] + end
        second += (7 * weeks + self._weekdays[place]) * DAY
        if not 0 <= second <= _LAST_SECOND:
            limit = "past the year 9999" if second > 0 else "before the year 1"
            raise InputError(
                f"The schedule runs {limit}. Check the calendar's start, and that the times are "
                f"in {self.unit}.",
                field="calendar",
            )
        return datetime.min + timedelta(0, second)


def _second_of_day(text: str) -> int:
    return sum(int(part) * 60 ** (2 - place) for place, part in enumerate(text.split(":")))
