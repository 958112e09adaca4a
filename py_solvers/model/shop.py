"""A shop in whole numbers, as the methods see it. Jobs and machines are indexes."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import ceil

from py_solvers.model.classic import CLASSIC_OBJECTIVES, LAGS, SKIPS, classic_fields
from py_solvers.model.fields import FIELDS
from py_solvers.model.form import Form
from py_solvers.model.graph_shape import GraphShape
from py_solvers.model.instance import ShopInstance
from py_solvers.model.lags import duration, least_waits
from py_solvers.model.lowering import lower
from py_solvers.model.numbers import (
    EXACT,
    Exact,
    decimal_places,
    json_number,
    number_text,
)
from py_solvers.model.objectives import Objective
from py_solvers.model.open_time import Shifts
from py_solvers.model.precedence import reverse_arcs
from py_solvers.model.ticks import every_time, has_batches, in_ticks, times_that_matter

_SPELT_BY_A_FLOAT = 10**15  # a float keeps any decimal of up to 15 digits


class Shop:
    """Every time is a whole number of ticks; a tick is the largest unit that allows this.

    With a `coarse_tick` it is a copy to search in, whose times are all rounded up to that.
    """

    def __init__(self, instance: ShopInstance, coarse_tick: Fraction | None = None) -> None:
        jobs = instance.jobs
        self.instance = instance
        self.problem = instance.problem
        self.n = len(jobs)
        self.m = len(instance.machines)
        self.units = [machine.count for machine in instance.machines]
        self.job_names = [job.name for job in jobs]
        self.machine_names = [machine.name for machine in instance.machines]

        waits = {index: least_waits(job) for index, job in enumerate(jobs) if job.has_lags}
        self.has_lags = any(map(any, waits.values()))
        self.has_skips = any(None in job.times for job in jobs)
        self.has_units = max(self.units, default=1) > 1

        times = times_that_matter(instance)
        if not self.is_classic:
            times = chain(every_time(instance), [self.shifts.grain])
        self.tick, self.ticks = in_ticks(chain(times, *waits.values()))
        if coarse_tick:
            self.tick = coarse_tick
            self.ticks = {time: ceil(Fraction(time) / coarse_tick) for time in self.ticks}
        ticks = self.ticks
        self.release = [ticks[job.release] for job in jobs]
        # The least wait in each gap between machines.
        self.lags: list[Sequence[int]] = [(0,) * (self.m - 1)] * self.n
        for index, job_waits in waits.items():
            self.lags[index] = [ticks[wait] for wait in job_waits]
        self.predecessors: list[Sequence[int]] = [()] * self.n
        self.has_precedence = any(job.after for job in jobs)
        if self.has_precedence:
            job_index = {name: index for index, name in enumerate(self.job_names)}
            self.predecessors = [[job_index[name] for name in job.after] for job in jobs]
        self.has_releases = any(self.release)
        names = (instance.objective, *instance.then)
        self.objectives = [Objective(name, jobs, self.tick, ticks) for name in names]
        self.objective = self.objectives[0]

    @cached_property
    def features(self) -> tuple[str, ...]:
        """The keys of the fields that restrict this shop's schedules, and `SKIPS` if it has any."""
        idle = ["job.quantity", "step.setup"]  # they are part of the times here
        if not self.has_lags:
            idle += LAGS
        if all(len(step.on) < 2 for step in self.instance.records["step"]):
            idle.append("step.on")
        keys = (key for key in self.instance.used_fields if not FIELDS[key].passive)
        return (*(key for key in keys if key not in idle), *[SKIPS] * self.has_skips)

    @cached_property
    def is_classic(self) -> bool:
        """Whether it is a textbook shop, whose every schedule follows from an order of work."""
        fields = classic_fields(self.problem)
        return self.instance.objective in CLASSIC_OBJECTIVES and set(self.features) <= set(fields)

    @cached_property
    def form(self) -> Form:
        """The whole of any shop. `steps`, `columns`, `rows` and `horizon` serve classic ones."""
        return lower(self)

    @cached_property
    def shifts(self) -> Shifts:
        return Shifts(self.instance)

    @property
    def has_common_order(self) -> bool:
        """Whether one sequence of the jobs describes a schedule."""
        return self.problem == "flow_shop" and not self.has_units

    @cached_property
    def steps(self) -> list[list[tuple[int, int]]]:
        """The (machine, time) pairs of each job: its route, or on parallel machines its choices."""
        ticks = self.ticks
        machine_index = {name: index for index, name in enumerate(self.machine_names)}
        if has_batches(self.instance):
            return [
                [
                    (machine_index[machine], ticks[duration(job, time, step.setup)])
                    for step in self.instance.steps_of(job).values()
                    for machine, time in step.on
                ]
                for job in self.instance.jobs
            ]
        return [
            [(machine_index[machine], ticks[time]) for machine, time in job.visits]
            if job.route
            else [(index, ticks[time]) for index, time in enumerate(job.times) if time is not None]
            for job in self.instance.jobs
        ]

    @cached_property
    def columns(self) -> list[list[int]]:
        """`columns[machine][job]` is the job's time there; 0 where it does not go."""
        if self.problem != "job_shop" and not has_batches(self.instance):
            times = [job.times for job in self.instance.jobs]
            ticks = self.ticks
            return [[ticks[row[machine] or 0] for row in times] for machine in range(self.m)]
        columns = [[0] * self.n for _ in range(self.m)]
        for job, steps in enumerate(self.steps):
            for machine, time in steps:
                columns[machine][job] += time
        return columns

    @cached_property
    def rows(self) -> list[tuple[int, ...]]:
        """`rows[job][machine]`: the same times, job by job."""
        return list(zip(*self.columns, strict=True))

    @cached_property
    def has_identical_machines(self) -> bool:
        """Whether each job takes the same time on all of them."""
        return not self.has_skips and all(column == self.columns[0] for column in self.columns)

    @cached_property
    def least_times(self) -> list[int]:
        """On parallel machines, each job's time on its fastest."""
        return [min(time for _, time in choices) for choices in self.steps]

    @cached_property
    def successors(self) -> list[list[int]]:
        return reverse_arcs(self.predecessors)

    @cached_property
    def shape(self) -> GraphShape:
        return GraphShape(self.predecessors, self.successors)

    @cached_property
    def horizon(self) -> int:
        """A time by which every schedule without needless idling has ended."""
        waits = sum(max(0, lag) for lags in self.lags for lag in lags) if self.has_lags else 0
        return max(self.release) + waits + sum(time for job in self.steps for _, time in job)

    def time(self, ticks: int) -> Exact:
        """Ticks in the user's own unit."""
        tick = self.tick
        return EXACT.multiply(ticks, tick) if isinstance(tick, Decimal) else ticks * tick

    def json_times(self, times: Sequence[int]) -> Sequence[int | float]:
        """`json_number(self.time(ticks))` for many times at once."""
        if self.tick == 1:
            return times
        if not isinstance(self.tick, int | Decimal):
            shown = {ticks: json_number(self.time(ticks)) for ticks in set(times)}
            return [shown[ticks] for ticks in times]
        scale = 10 ** decimal_places(self.tick)
        tick = int(EXACT.multiply(self.tick, scale))
        if max(map(abs, times), default=0) * tick >= _SPELT_BY_A_FLOAT:
            return [json_number(self.time(ticks)) for ticks in times]
        scaled = (ticks * tick for ticks in times)
        return [digits / scale if digits % scale else digits // scale for digits in scaled]

    def time_text(self, ticks: int) -> str:
        return number_text(self.time(ticks))

    def moment_text(self, ticks: int, *, end: bool = False) -> str:
        """On the clock, if there is a calendar."""
        if (calendar := self.instance.calendar) is None or ticks < 0:
            return self.time_text(ticks)
        return calendar.clock(self.time(ticks), end=end).isoformat(" ").removesuffix(":00")

    def value_text(self, value: int, level: int = 0) -> str:
        return number_text(value * self.objectives[level].unit)
