"""A shop's calendar, as the list of the minutes that it works."""

from bisect import bisect_left
from datetime import date, datetime, timedelta
from fractions import Fraction
from itertools import count, islice

DAY = 24 * 60
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_LONGEST_BREAK_AT_NIGHT = 4 * 60


def _minute(text):
    """Counted from the beginning of the era."""
    moment = datetime.fromisoformat(text)
    return moment.toordinal() * DAY + 60 * moment.hour + moment.minute


def _periods(owner):
    """In minutes from the midnight that begins the day to which they belong."""
    periods = []
    for pair in owner.get("hours") or [["00:00", "24:00"]]:
        since, to = (60 * int(text[:2]) + int(text[3:]) for text in pair)
        if periods and 0 <= since + DAY - periods[-1][1] <= _LONGEST_BREAK_AT_NIGHT:
            since += DAY
        periods.append((since, since + ((to - since) % DAY or DAY)))
    return sorted(periods)


def _spans_on(owner, day):
    when = date.fromordinal(day)
    is_worked = WEEKDAYS[when.weekday()] in (owner.get("days") or WEEKDAYS)
    if is_worked and when.isoformat() not in owner.get("holidays", ()):
        return [(day * DAY + since, day * DAY + to) for since, to in _periods(owner)]
    return []


class Clock:
    """Times are in the shop's unit of working time. Dates before its start are not supported."""

    def __init__(self, calendar):
        self._calendar, self._minutes, self._shifts = calendar, [], {}
        day_length = sum(to - since for since, to in _periods(calendar))
        self.unit = {"minutes": 1, "hours": 60, "days": day_length}[calendar["unit"]]
        self.week = Fraction(day_length * len(calendar.get("days") or WEEKDAYS), self.unit)
        start = self._start_of(calendar["start"])
        spans = (span for day in count(start // DAY - 1) for span in _spans_on(calendar, day))
        self._coming = (each for since, to in spans for each in range(max(since, start), to))

    def start(self, text):
        """A day means the start of its work."""
        return self._worked_before(self._start_of(text))

    def end(self, text):
        """A day means the end of its work."""
        if "T" not in text:
            text = (date.fromisoformat(text) + timedelta(1)).isoformat()
        return self.start(text)

    def moment(self, time):
        """The date and the minute at which the shop has worked so long."""
        day, minute = divmod(self._minute_at(time * self.unit // 1), DAY)
        return f"{date.fromordinal(day)}T{minute // 60:02}:{minute % 60:02}"

    def is_on_shift(self, owner, time):
        """Whether a machine or a resource works just after that time."""
        minute = self._minute_at(time * self.unit // 1)
        key = id(owner), (day := minute // DAY)
        if key not in self._shifts:
            self._shifts[key] = _spans_on(owner, day - 1) + _spans_on(owner, day)
        return any(since <= minute < to for since, to in self._shifts[key])

    def closes_at(self, time):
        index = time * self.unit
        if index == 0 or index % 1:
            return False
        return self._minute_at(int(index)) > self._minute_at(int(index) - 1) + 1

    def edges(self, owner):
        """Times at which the owner's shifts could begin or end, in the first two weeks."""
        first = self._minute_at(0) // DAY
        spans = (span for day in range(first, first + 15) for span in _spans_on(owner, day))
        return {self._worked_before(minute) for span in spans for minute in span}

    def _start_of(self, text):
        return _minute(text) + (0 if "T" in text else _periods(self._calendar)[0][0])

    def _worked_before(self, minute):
        while not self._minutes or self._minutes[-1] < minute:
            self._minutes += islice(self._coming, DAY)
        return Fraction(bisect_left(self._minutes, minute), self.unit)

    def _minute_at(self, index):
        while len(self._minutes) <= index:
            self._minutes += islice(self._coming, DAY)
        return self._minutes[index]
