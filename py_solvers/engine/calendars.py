"""Arithmetic in open time, for kernels. What can never happen happens at `never` or later."""

from collections.abc import Sequence

from py_solvers.model.form import ALWAYS_OPEN, OpenTime
from py_solvers.wasm import Record, Records, Workspace


class Window(Record):
    since: int
    to: int
    before: int  # the open time before it


class Cycle(Record):
    """One calendar's windows. The `last` is the first repeated one again, or has no end."""

    first: int
    last: int
    repeated: int
    period: int
    open_time: int  # in a period
    longest: int  # of the windows that come again or have no end
    recent: int  # the window found last, which is likely to be asked for next


class Calendars(Record):
    cycles: Records[Cycle]
    windows: Records[Window]
    never: int
    closing: int = 0  # the end of the window in which the last answer lay

    def open_before(self, calendar: int, moment: int) -> int:
        """Sets `closing` by the first window that ends after the moment."""
        cycle, windows, rounds = self.cycles[calendar], self.windows, 0
        if cycle.period and moment >= windows[cycle.last].since:
            rounds = (moment - windows[cycle.repeated].since) // cycle.period
        moment -= rounds * cycle.period
        if not windows[cycle.recent].since <= moment < windows[cycle.recent].to:
            low, high = cycle.first, cycle.last
            while low < high:
                middle = (low + high) >> 1
                is_over = windows[middle].to <= moment
                low, high = middle + 1 if is_over else low, high if is_over else middle
            cycle.recent = low
        window = windows[cycle.recent]
        self.closing = window.to + rounds * cycle.period
        return rounds * cycle.open_time + window.before + max(0, moment - window.since)

    def opening(self, calendar: int, open_time: int) -> int:
        """The last moment with no more than so much open time before it; −1 if there is none."""
        if open_time < 0:
            return -1
        cycle, windows, rounds = self.cycles[calendar], self.windows, 0
        if cycle.period and open_time >= windows[cycle.last].before:
            rounds = (open_time - windows[cycle.repeated].before) // cycle.open_time
        open_time -= rounds * cycle.open_time
        low, high = cycle.first, cycle.last
        if cycle.recent < high and windows[cycle.recent].before <= open_time:
            low = cycle.recent
            high = low if open_time < windows[low + 1].before else high
        while low < high:
            middle = (low + high + 1) >> 1
            is_early = windows[middle].before <= open_time
            low, high = middle if is_early else low, high if is_early else middle - 1
        cycle.recent = low
        self.closing = windows[low].to + rounds * cycle.period
        return rounds * cycle.period + windows[low].since + open_time - windows[low].before

    def after(self, calendar: int, moment: int, time: int) -> int:
        """When so much open time has passed since the moment."""
        if calendar == ALWAYS_OPEN or time == 0:
            return moment + time
        return self.opening(calendar, self.open_before(calendar, moment) + time - 1) + 1

    def before(self, calendar: int, moment: int, time: int) -> int:
        """The last moment that leaves so much open time until the given one."""
        if calendar == ALWAYS_OPEN or time == 0:
            return moment - time
        return self.opening(calendar, self.open_before(calendar, moment) - time)

    def first_start(self, calendar: int, moment: int, unbroken: int) -> int:
        """The first moment from this one on that begins so much unbroken open time."""
        cycle = self.cycles[calendar]
        start = self.opening(calendar, self.open_before(calendar, moment))
        while start + unbroken > self.closing and start < self.never:
            if unbroken > cycle.longest and start >= self.windows[cycle.repeated].since:
                return self.never
            start = self.opening(calendar, self.open_before(calendar, self.closing))
        return start

    def last_start(self, calendar: int, moment: int, unbroken: int) -> int:
        """The last such moment up to this one; negative if there is none."""
        cycle = self.cycles[calendar]
        if unbroken > cycle.longest:
            moment = min(moment, self.windows[cycle.repeated].since - 1)
        start = self.opening(calendar, self.open_before(calendar, moment + 1) - 1)
        while start >= 0 and start + unbroken > self.closing:
            start = self.closing - unbroken
            start = self.opening(calendar, self.open_before(calendar, start + 1) - 1)
        return start


def load_calendars(space: Workspace, calendars: Sequence[OpenTime], never: int) -> Calendars:
    cycles: list[tuple[int, ...]] = []
    windows: list[tuple[int, int, int]] = []
    for calendar in calendars:
        first, period, sums = len(windows), calendar.period, calendar.sums
        spans = [(since, 4 * never if to is None else to) for since, to in calendar.windows]
        if period:
            since, to = spans[calendar.first_repeated]
            spans.append((since + period, to + period))
        elif not spans or calendar.windows[-1][1] is not None:
            spans.append((never, 4 * never))
        repeated = calendar.first_repeated if period else len(spans) - 1
        windows += ((*span, before) for span, before in zip(spans, sums, strict=False))
        longest = max(to - since for since, to in spans[repeated:])
        open_time = calendar.per_period
        cycles.append(
            (first, len(windows) - 1, first + repeated, period, open_time, longest, first)
        )
    return space.record(
        Calendars(space.records(Cycle, cycles), space.records(Window, windows), never)
    )
