"""Walks through open time: its windows, its gaps, and where an amount of it ends."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from py_solvers.model.form import OpenTime

Span = tuple[int, int]
NEVER = 10**400  # later than any time in ticks


def closed_spans(calendar: OpenTime, low: int, high: int) -> Iterator[Span]:
    """The closed time within a range, in order."""
    for since, to in _windows_from(calendar, low):
        if low < min(since, high):
            yield low, min(since, high)
        if to is None or to >= high:
            return
        low = to
    if low < high:
        yield low, high


def first_fit(calendar: OpenTime, moment: int, limit: int, unbroken: int = 0) -> int:
    """The first open moment from here on with so much time before a pause; at most `limit`."""
    # What has not come within a whole round of the repeated windows never will.
    steady = calendar.windows[calendar.first_repeated][0] if calendar.period else limit
    for since, to in _windows_from(calendar, moment):
        if since > max(moment, steady) + calendar.period:
            break
        start = max(since, moment)
        if start >= limit or to is None or to - start >= unbroken:
            return min(start, limit)
    return limit


def time_after(calendar: OpenTime, moment: int, amount: int, limit: int) -> int:
    """When so much open time has passed since a moment; at most `limit`."""
    return _reached(calendar, calendar.before(moment) + amount, moment, limit)


def span_before(calendar: OpenTime, moment: int, amount: int, limit: int) -> Span:
    """The last span before a moment that holds so much open time. It starts at `limit` or later."""
    until = calendar.before(moment)
    end = _reached(calendar, until, limit, moment)
    return _reached(calendar, until - amount + 1, limit + 1, end + 1) - 1, end


def _reached(calendar: OpenTime, goal: int, low: int, high: int) -> int:
    """The first moment in a range by which so much open time has passed since 0, or its end."""
    windows, sums, amount, later = calendar.windows, calendar.sums, goal, 0
    if goal <= 0:
        return min(low, high)
    if calendar.period and goal > sums[-1]:
        each = calendar.per_period
        rounds = -((sums[-1] - goal) // each)
        amount, later = goal - rounds * each, rounds * calendar.period
    index = min(bisect_left(sums, amount), len(windows)) - 1
    if index < 0 or (amount > sums[-1] and windows[-1][1] is not None):
        return high
    return min(high, max(low, later + windows[index][0] + amount - sums[index]))


def _windows_from(calendar: OpenTime, moment: int) -> Iterator[tuple[int, int | None]]:
    """The windows that end after a moment."""
    windows, period, later = calendar.windows, calendar.period, 0
    if period:
        later = max(0, (moment - windows[calendar.first_repeated][0]) // period) * period
    first = max(0, bisect_right(windows, moment - later, key=lambda window: window[0]) - 1)
    while True:
        for index in range(first, len(windows)):
            since, to = windows[index]
            if to is None or to + later > moment:
                yield since + later, None if to is None else to + later
        if not period:
            return
        first, later = calendar.first_repeated, later + period
