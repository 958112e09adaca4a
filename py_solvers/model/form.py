"""The one form to which every kind of shop is lowered: operations in whole ticks, by index."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

NO_MACHINE = NO_FAMILY = -1
ALWAYS_OPEN = 0  # an index into `Form.calendars`


@dataclass(frozen=True)
class OpenTime:
    """The windows [from, to) in which work can be done, in order. A last `to` of None never comes.

    Windows that touch have a pause between them, which takes none of the shop's working time. With
    a `period`, those from `first_repeated` on come again and again, so much later each time.
    """

    windows: tuple[tuple[int, int | None], ...] = ((0, None),)
    first_repeated: int = 0
    period: int = 0

    @cached_property
    def sums(self) -> list[int]:
        """The open time before each window, and after the last."""
        return list(accumulate(((to or since) - since for since, to in self.windows), initial=0))

    @cached_property
    def per_period(self) -> int:
        """The open time in one period."""
        return self.sums[-1] - self.sums[self.first_repeated] if self.period else 0

    def before(self, moment: int) -> int:
        """The open time from 0 up to a moment."""
        rounds = 0
        if self.period:
            rounds = max(0, (moment - self.windows[self.first_repeated][0]) // self.period)
        moment -= rounds * self.period
        index = bisect_right(self.windows, moment, key=lambda window: window[0]) - 1
        if index < 0:
            return 0
        since, to = self.windows[index]
        repeated = rounds * self.per_period
        return repeated + self.sums[index] + (moment if to is None else min(moment, to)) - since


class Mode(NamedTuple):
    """One way to run an operation. It takes `time` of the open time of its `calendar`."""

    machine: int
    time: int
    calendar: int = ALWAYS_OPEN
    needs: tuple[tuple[int, int], ...] = ()  # resource and amount


class Pin(NamedTuple):
    """Where a fixed operation stands. One that `is_past` needs no time for its changeover."""

    unit: int
    start: int
    is_past: bool


class Step(NamedTuple):
    """An operation. The waits run from the end of the job's step before it; None sets no limit."""

    job: int
    number: int  # `step` in a result's row
    modes: tuple[Mode, ...]
    release: int = 0
    least_wait: int | None = None
    most_wait: int | None = None
    family: int = NO_FAMILY
    may_pause: bool = True
    pin: Pin | None = None
    previous_start: int | None = None
    previous_lane: tuple[int, int] | None = None  # machine and unit
    # From start to start, and from end to end. Unless a pause or a fixed end can stretch one of
    # the two steps, they are part of `least_wait` instead.
    start_lag: int | None = None
    stop_lag: int | None = None


class Order(NamedTuple):
    """A job, whose steps are `Form.steps[first:stop]`."""

    first: int
    stop: int
    deadline: int | None = None
    after: Sequence[int] = ()

    @property
    def steps(self) -> range:
        return range(self.first, self.stop)


class Station(NamedTuple):
    """A machine. `changeovers[a][b]` is by family, and empty if there are none."""

    units: int = 1
    calendar: int = ALWAYS_OPEN  # its own, in which changeovers run
    changeovers: Sequence[Sequence[int]] = ()
    set_for: int = NO_FAMILY
    is_blocking: bool = False


class Layout(Enum):
    """What ties the steps together, besides their waits."""

    ROUTES = auto()  # job shops and parallel machines: a job starts once those before it are done
    OPEN = auto()  # the same, but a job takes its steps in any order, one at a time
    LINE = auto()  # all machines take the jobs in one order, in which predecessors come earlier
    STAGES = auto()  # a predecessor ends first at each machine that both visit


@dataclass(frozen=True)
class Form:
    layout: Layout
    steps: Sequence[Step]
    orders: Sequence[Order]
    stations: Sequence[Station]
    capacities: Sequence[int] = ()  # of the resources
    calendars: Sequence[OpenTime] = (OpenTime(),)
    now: int = 0
    resource_calendars: Sequence[int] = ()

    @cached_property
    def predecessors(self) -> list[Sequence[int]]:
        return [order.after for order in self.orders]

    @cached_property
    def has_pins(self) -> bool:
        return any(step.pin for step in self.steps)


def unit_counts(form: Form) -> list[int]:
    """How many units of each machine can be of any use."""
    visits = Counter(mode.machine for step in form.steps for mode in step.modes)
    for step in form.steps:
        if step.pin or step.previous_lane:
            machine, unit = (
                (step.modes[0].machine, step.pin.unit) if step.pin else step.previous_lane or (0, 0)
            )
            visits[machine] = max(visits[machine], unit + 1)
    return [min(station.units, visits[at]) for at, station in enumerate(form.stations)]


def awaited_steps(form: Form) -> list[Sequence[int]]:
    """For each step at a stage, its predecessors' steps there."""
    if form.layout is not Layout.STAGES:
        return [()] * len(form.steps)
    index = {(step.job, step.number): at for at, step in enumerate(form.steps)}
    return [
        [
            index[job, step.number]
            for job in form.orders[step.job].after
            if (job, step.number) in index
        ]
        for step in form.steps
    ]


def may_block(form: Form, step: Step) -> bool:
    return any(
        mode.machine != NO_MACHINE and form.stations[mode.machine].is_blocking
        for mode in step.modes
    )
