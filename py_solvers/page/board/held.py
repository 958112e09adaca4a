"""The shop on the board, read once and kept for as long as its tables stay the same."""

from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from py_solvers.formats.display.clock import clock_text, duration_text
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.sheets.shop.reading import read_shop, time_reader
from py_solvers.formats.sheets.times import write_time
from py_solvers.model.calendar import read_moment
from py_solvers.model.errors import InputError, quote
from py_solvers.model.form import NO_MACHINE, OpenTime
from py_solvers.model.instance import Job, Row, ShopInstance, Step
from py_solvers.model.numbers import Exact, exact_time, number_text
from py_solvers.model.ratio import Ratio
from py_solvers.model.shop import Shop
from py_solvers.model.shop_calendars import ShopCalendars
from py_solvers.search.method import Progress

_PARTS = ("problem", "objective", "calendar", "columns", "rows", "shop", "unit")


class Held:
    """A step is an index into `shop.form.steps`, and a time is in the shop's ticks."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.instance, labels = read_shop(sheet)
        self.calendar = self.instance.calendar
        self.shop = Shop(self.instance)
        if self.shop.is_classic:
            self.refine(Fraction(1))
        names = self.shop.job_names
        self.keys = [(names[job], labels[names[job]][at]) for job, at, *_ in self.shop.form.steps]
        self.steps = {key: step for step, key in enumerate(self.keys)}
        self.machines: list[str | None] = [*self.shop.machine_names, None]  # −1 is no machine
        self.best: tuple[Shop, Progress] | None = None  # of the latest search on this very shop
        self.kept: dict[str, Any] = {}  # what others have worked out from the shop

    def is_of(self, sheet: Sheet) -> bool:
        return all(sheet.get(part) == self.sheet.get(part) for part in _PARTS)

    def without(self, pin: Row) -> "Held":
        """The same shop, on the same ticks, with one of its fixed rows set free."""
        freed, fixed = copy(self), tuple(row for row in self.instance.fixed if row is not pin)
        freed.instance, freed.best = replace(self.instance, fixed=fixed), None
        freed.refine(self.tick, replace(self.shop.instance, fixed=fixed))
        return freed

    def refine(self, time: Fraction, instance: ShopInstance | None = None) -> None:
        """Makes the tick divide a time, by a row of `previous` that belongs to no job."""
        instance = instance or self.shop.instance
        row = Row("\0", len(instance.previous), None, 0, exact_time(Ratio(time)))
        self.shop = Shop(replace(instance, previous=(*instance.previous, row)))
        self.kept = {}
        vars(self).pop("resource_calendars", None)

    @property
    def tick(self) -> Fraction:
        return Fraction(self.shop.tick)

    @cached_property
    def resource_calendars(self) -> list[OpenTime]:
        calendars, count = ShopCalendars(self.shop), len(self.instance.resources)
        return [calendars.open_time(NO_MACHINE, (at,)) for at in range(count)]

    @cached_property
    def work(self) -> list[tuple[Job, Step]]:
        """Each step as the instance has it, with its order."""
        steps_of = self.instance.steps_of
        return [(job, step) for job in self.instance.jobs for step in steps_of(job).values()]

    def pin_of(self, step: int) -> Row | None:
        if "pins" not in self.kept:
            self.kept["pins"] = {(row.job, row.step): row for row in self.instance.fixed}
        pins: dict[tuple[str, int], Row] = self.kept["pins"]
        return pins.get((self.keys[step][0], self.shop.form.steps[step].number))

    def state_of(self, step: int) -> str:
        """Whether it is "done", "started", "pinned" or free ("")."""
        if (row := self.pin_of(step)) is None:
            return ""
        if row.end is not None and row.end <= self.instance.now:
            return "done"
        return "started" if row.start < self.instance.now else "pinned"

    def step(self, order: str, label: str) -> int:
        if (order, label) not in self.steps:
            raise InputError(f"{quote(order)} no longer has a step {label}.")
        return self.steps[order, label]

    def step_text(self, step: int) -> str:
        return "{}, step {}".format(*self.keys[step])

    def lane_text(self, machine: int, unit: int) -> str:
        name = self.machines[machine] or "no machine"
        return f"{name} #{unit + 1}" if machine >= 0 and self.shop.units[machine] > 1 else name

    def exact(self, ticks: int) -> Exact:
        return exact_time(Ratio(ticks * self.tick))

    def ticks_at(self, moment: float | str, *, end: bool = False) -> int:
        """The tick nearest to a time that was pointed at or typed."""
        time = time_reader(self.sheet).moment(moment.strip()) if isinstance(moment, str) else moment
        if isinstance(time, str) and self.calendar:
            time = self.calendar.working_time(read_moment(time), end=end)
        return round(Fraction(time) / self.tick)

    def when(self, ticks: int, *, end: bool = False) -> str:
        """For people to read."""
        if self.calendar is None:
            return self.shop.time_text(ticks)
        return clock_text(self.calendar.clock(self.shop.time(ticks), end=end), year=False)

    def date_of(self, job: Job, field: str) -> str:
        """Its release, due date or deadline, as it was given."""
        time, written = getattr(job, field), getattr(job, f"{field}_at")
        if written:
            return clock_text(read_moment(written), year=False)
        return "" if time is None else self.when(self.shop.ticks[time], end=field != "release")

    def cell(self, ticks: int, *, end: bool = False) -> str:
        """For a table: a date if one says it exactly, since that outlasts a new calendar."""
        time = self.exact(ticks)
        if self.calendar:
            moment = self.calendar.clock(time, end=end)
            if self.calendar.working_time(moment) == time:
                return moment.isoformat(" ", "seconds" if moment.second else "minutes")
        return write_time(time)

    def length(self, ticks: int) -> str:
        if self.calendar:
            return duration_text(self.calendar, self.shop.time(ticks))
        time = self.shop.time(abs(ticks))
        number = f"{time:,}" if isinstance(time, int) else number_text(time)
        return f"{number} {self.sheet.get('unit', '')}".strip()
