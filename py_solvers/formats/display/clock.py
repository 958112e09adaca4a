"""Clock times and lengths of working time for people to read, and the ticks of a time axis."""

from collections.abc import Iterator
from datetime import date, datetime
from itertools import count, takewhile
from typing import NamedTuple

from py_solvers.model.calendar import WEEKDAYS, Calendar, read_moment
from py_solvers.model.errors import InputError
from py_solvers.model.instance import Job
from py_solvers.model.numbers import Exact, number_text

# Not from `strftime`, which follows the machine's language.
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_CLOCK_STEPS = (1, 5, 15, 30, 60, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200)
_MONTH_STEPS = (1, 3, 6, 12, 24, 60, 120, 600, 1200, 6000, 12_000)


class Tick(NamedTuple):
    """`time` is working time. `day` is given on each day's first tick, and "" on the others."""

    time: float
    clock: str  # "08:00", or "" where ticks are days apart
    day: str  # "Mon 1 Mar", or "Mar 2027" where ticks are months apart


def day_text(moment: date) -> str:
    """As in "Mon 1 Mar"."""
    return f"{WEEKDAYS[moment.weekday()].title()} {moment.day} {_MONTHS[moment.month - 1]}"


def clock_text(moment: date, *, year: bool = True) -> str:
    """As in "Mon 1 Mar 2027 08:00". Seconds show only if there are any."""
    day = f"{day_text(moment)} {moment.year}" if year else day_text(moment)
    return f"{day} {_time_text(moment)}" if isinstance(moment, datetime) else day


def span_text(start: datetime, end: datetime, *, year: bool = True) -> str:
    """As in "Mon 1 Mar 2027 08:00–10:30". The day is repeated only if it changes."""
    if start.date() == end.date():
        return f"{clock_text(start, year=year)}–{_time_text(end)}"
    return f"{clock_text(start, year=year)} – {clock_text(end, year=year)}"


def due_text(calendar: Calendar, job: Job, *, year: int | None = None) -> str:
    """A due date as it was given, or by the clock if it was a number. `year` goes unsaid."""
    try:
        moment = read_moment(job.due_at) if job.due_at else calendar.clock(job.due or 0, end=True)
    except InputError:  # A huge number that stands for "never" has no date.
        return number_text(job.due or 0)
    return clock_text(moment, year=moment.year != year)


def duration_text(calendar: Calendar, time: Exact | float) -> str:
    """A length of working time, without its sign, as in "2 h 20 min". A "d" is a working day."""
    rest = abs(calendar.seconds(time))
    if not rest:
        return "under 1 s" if time else "0"
    parts = []
    sizes = [("d", calendar.day_seconds)] if calendar.unit == "days" else []
    for symbol, size in (*sizes, ("h", 3600), ("min", 60), ("s", 1)):
        amount, rest = divmod(rest, size)
        if amount:
            parts.append(f"{amount:,} {symbol}")
    return " ".join(parts)


def axis_ticks(calendar: Calendar, low: float, high: float, most: int = 12) -> list[Tick]:
    """Ticks at round clock times, days or months, at least 1/`most` of the range apart.

    For every day and shift boundary, however close, there is `Calendar.openings`.
    """
    gap = (high - low) / most
    seconds = gap * calendar.unit_seconds
    days = seconds / calendar.day_seconds
    by_months = days > 2 * len(set(calendar.days or WEEKDAYS))
    by_clock = days <= 0.5
    if by_clock:
        times = _round_times(calendar, low, high, seconds)
    elif by_months:
        times = _month_starts(calendar, low, high, days)
    else:
        times = _day_starts(calendar, low, high, days)
    ticks, last_day = [], None
    for time in _spaced(times, gap):
        try:
            moment = calendar.clock(time)
        except InputError:  # The next opening is past the last year.
            break
        day = f"{_MONTHS[moment.month - 1]} {moment.year}" if by_months else day_text(moment)
        clock = _time_text(moment) if by_clock else ""
        ticks.append(Tick(time, clock, "" if day == last_day else day))
        last_day = day
    return ticks


def _time_text(moment: datetime) -> str:
    return moment.time().isoformat("seconds" if moment.second else "minutes")


def _spaced(times: list[float], gap: float) -> list[float]:
    """In order, those that keep their distance from any that is listed earlier."""
    kept: list[float] = []
    for time in times:
        if all(abs(time - other) > gap * 0.999 for other in kept):
            kept.append(time)
    return sorted(kept)


def _round_times(calendar: Calendar, low: float, high: float, gap: float) -> list[float]:
    """Openings of days, then of other periods, then multiples of a step on the clock."""
    step = next(step for step in _CLOCK_STEPS if step >= gap)
    openings = sorted(calendar.openings(low, high), key=lambda opening: not opening[1])
    times = [float(time) for time, _ in openings]
    unit = calendar.unit_seconds
    second, last = calendar.seconds(low), calendar.seconds(high)
    edges = sorted(map(calendar.seconds, times))
    for edge in (*edges, last + 1):
        if second < edge and second < last:
            now = calendar.clock(second / unit)
            # After an opening at 13:00, steps of two hours go on to 15:00.
            grid = min(step, 3600) if second in edges else step
            second += -(now.hour * 3600 + now.minute * 60 + now.second) % grid
            times += [each / unit for each in range(second, edge, step)]
        second = edge
    return [time for time in times if low <= time <= high]


def _day_starts(calendar: Calendar, low: float, high: float, gap: float) -> list[float]:
    times = [float(time) for time, opens_day in calendar.openings(low, high) if opens_day]
    if gap <= 2:
        return times
    weeks: dict[int, float] = {}
    for time in takewhile(lambda time: time < high, times):
        weeks.setdefault((calendar.clock(time).toordinal() - 1) // 7, time)
    return list(weeks.values())


def _month_starts(calendar: Calendar, low: float, high: float, gap: float) -> list[float]:
    months = gap / (4 * len(set(calendar.days or WEEKDAYS)))
    step = next((step for step in _MONTH_STEPS if step >= months), _MONTH_STEPS[-1])

    def starts() -> Iterator[float]:
        for month in count(12 * calendar.clock(low).year // step * step, step):
            if month // 12 > date.max.year:
                return
            yield float(calendar.working_time(date(max(1, month // 12), month % 12 + 1, 1)))

    return [time for time in takewhile(lambda time: time <= high, starts()) if time >= low]
