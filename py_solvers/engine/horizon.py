"""A time by which a best schedule has ended, if there is any schedule at all.

From some moment on, all releases, fixed rows and wished-for times lie behind, and the calendars
only repeat. After it, a whole period in which no work, lag or changeover is under way can be cut
out of a schedule without breaking a rule or raising a cost. So each of those follows a pause that
is shorter than a period.
"""

from collections.abc import Iterable
from itertools import chain

from py_solvers.model.form import Form, OpenTime


def horizon_of(form: Form, wishes: Iterable[int] = ()) -> int:
    """`wishes` are times before which it may pay to wait."""
    calendars = form.calendars
    period = max(calendar.period for calendar in calendars)
    idle = max(0, period - 1)

    def span(calendar: int, time: int) -> int:
        rate = calendars[calendar].per_period
        return idle + ((time // rate + 2) * period if rate else time)

    changeovers = [
        span(station.calendar, max(map(max, station.changeovers))) if station.changeovers else 0
        for station in form.stations
    ] + [0]  # for `NO_MACHINE`
    busy = 0
    for step in form.steps:
        busy += max([span(mode[2], mode[1]) + changeovers[mode[0]] for mode in step.modes])
        for lag in (step.least_wait, step.start_lag, step.stop_lag):
            busy += idle + lag if lag and lag > 0 else 0
    starts = (step.pin.start if step.pin else step.release for step in form.steps)
    settled = max(chain([form.now], starts, map(_settled, calendars), wishes))
    return max(settled, *(step.release for step in form.steps)) + busy


def _settled(calendar: OpenTime) -> int:
    if not calendar.windows:
        return 0
    since, to = calendar.windows[calendar.first_repeated if calendar.period else -1]
    return since if calendar.period or to is None else to
