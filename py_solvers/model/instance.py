"""The problems as the user states them, in exact decimals. `parse` builds and validates them.

`fields` says what each attribute means. Moments such as `release` are working times. Where one was
given as a date, `release_at` and its like hold that date as written.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from py_solvers.model import usage
from py_solvers.model.calendar import Calendar
from py_solvers.model.field_kinds import SHOP_PROBLEMS
from py_solvers.model.numbers import Exact, Number
from py_solvers.model.writing import record_data

FORMAT_VERSION = 1
PROBLEMS = (*SHOP_PROBLEMS, "batch_split", "cluster")
HEADING_FIELDS = ("format", "name", "problem")  # which every instance file may have

Needs = tuple[tuple[str, int], ...]  # resource, amount
Info = tuple[tuple[str, str], ...]  # heading, text
Lags = tuple[Number | None, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Closable:
    """What may be closed while the shop is open."""

    down: tuple[tuple[Exact, Exact], ...] = ()
    down_at: tuple[tuple[str, str], ...] = ()
    days: tuple[str, ...] = ()
    hours: tuple[tuple[str, str], ...] = ()
    holidays: tuple[str, ...] = ()

    @property
    def has_shifts(self) -> bool:
        return bool(self.days or self.hours or self.holidays)


@dataclass(frozen=True, slots=True)
class Machine(Closable):
    name: str
    count: int = 1
    changeovers: tuple[tuple[str, tuple[tuple[str, Number], ...]], ...] = ()
    set_for: str = ""
    blocking: bool = False
    needs: Needs = ()

    def to_dict(self) -> dict[str, Any] | str:
        data = record_data("machine", self)
        return data if len(data) > 1 else self.name


@dataclass(frozen=True, slots=True)
class Resource(Closable):
    name: str
    count: int = 1

    def to_dict(self) -> dict[str, Any]:
        return record_data("resource", self)


@dataclass(frozen=True, slots=True)
class Penalty:
    """A cost of tardiness: the coefficients of T, T², …, or else the corners of a broken line."""

    polynomial: tuple[Number, ...] = ()
    points: tuple[tuple[Number, Number], ...] = ()

    def to_dict(self) -> dict[str, Any]:
        if self.points:
            return {"points": [list(point) for point in self.points]}
        return {"polynomial": list(self.polynomial)}


@dataclass(frozen=True, slots=True)
class Step:
    """It has either machines to run `on`, each with its time, or a `time` and no machine."""

    on: tuple[tuple[str, Number], ...] = ()
    time: Number | None = None
    setup: Number = 0
    release: Exact = 0
    release_at: str = ""
    name: str = ""
    family: str = ""
    pause: bool | None = None
    needs: Needs = ()
    info: Info = ()

    def to_dict(self) -> dict[str, Any]:
        return record_data("step", self)


@dataclass(frozen=True, slots=True)
class Job:
    """A job shop fills `route`; the other shops fill `times`.

    A step of the route is a pair (machine name, time) wherever that says all, and else a `Step`.
    """

    name: str
    times: tuple[Number | None, ...] = ()
    route: tuple[tuple[str, Number] | Step, ...] = ()
    release: Exact = 0
    due: Exact | None = None
    weight: Number = 1
    penalty: Penalty | None = None
    after: tuple[str, ...] = ()
    lags: Lags = ()
    start_lags: Lags = ()
    stop_lags: Lags = ()
    release_at: str = ""
    due_at: str = ""
    family: str = ""
    quantity: Number = 1
    deadline: Exact | None = None
    deadline_at: str = ""
    early_weight: Number = 1
    max_wait: Number | Lags | None = None
    needs: Needs = ()
    pause: bool = True
    info: Info = ()

    @property
    def has_lags(self) -> bool:
        return bool(self.lags or self.start_lags or self.stop_lags)

    @property
    def visits(self) -> list[tuple[str, Number]]:
        """The route as pairs. Raises `ValueError` unless each step has exactly one machine."""
        return [step if isinstance(step, tuple) else _only(step.on) for step in self.route]

    def to_dict(self) -> dict[str, Any]:
        return record_data("job", self)


@dataclass(frozen=True, slots=True)
class Row:
    """A row of `fixed` or `previous`. A step that takes no machine has None for it, and unit 0."""

    job: str
    step: int
    machine: str | None
    unit: int
    start: Exact
    end: Exact | None = None
    start_at: str = ""
    end_at: str = ""

    def to_dict(self) -> dict[str, Any]:
        return record_data("row", self)


@dataclass(frozen=True)
class ShopInstance:
    """A flow shop, job shop, open shop or set of parallel machines."""

    problem: str
    objective: str
    machines: tuple[Machine, ...]
    jobs: tuple[Job, ...]
    name: str = ""
    calendar: Calendar | None = None
    then: tuple[str, ...] = ()
    resources: tuple[Resource, ...] = ()
    now: Exact = 0
    now_at: str = ""
    fixed: tuple[Row, ...] = ()
    previous: tuple[Row, ...] = ()  # with those of jobs and steps that are gone

    @cached_property
    def records(self) -> dict[str, Sequence[Any]]:
        """What holds the fields of each owner in the table."""
        return usage.records_by_owner(self)

    @cached_property
    def used_fields(self) -> tuple[str, ...]:
        """The keys, such as "job.release", of the fields that are given anywhere."""
        return usage.used_fields(self)

    @cached_property
    def has_dates(self) -> bool:
        return self.calendar is not None and usage.has_dates(self)

    def steps_of(self, job: Job) -> dict[int, Step]:
        """A job's operations in any kind of shop, by the `step` that rows give them."""
        if self.problem == "job_shop":
            steps = (step if isinstance(step, Step) else Step((step,)) for step in job.route)
            return dict(enumerate(steps))
        visits = {
            index: (machine.name, time)
            for index, (machine, time) in enumerate(zip(self.machines, job.times, strict=True))
            if time is not None
        }
        if self.problem == "parallel":
            return {0: Step(tuple(visits.values()))}
        return {index: Step((visit,)) for index, visit in visits.items()}

    def to_dict(self) -> dict[str, Any]:
        return _heading(self.name, self.problem) | record_data("instance", self)


@dataclass(frozen=True, slots=True)
class BatchInstance:
    """Identical items to divide into one batch per machine."""

    problem: ClassVar[str] = "batch_split"
    items: int
    machines: tuple[str, ...]
    times: tuple[Number, ...]
    arrangement: str = "latin"
    name: str = ""

    def to_dict(self) -> dict[str, Any]:
        return {
            **_heading(self.name, self.problem),
            "items": self.items,
            "machines": list(self.machines),
            "times": list(self.times),
            "arrangement": self.arrangement,
        }


@dataclass(frozen=True, slots=True)
class ClusterInstance:
    """Items to group, given by `points` or else by `squared_distances`."""

    problem: ClassVar[str] = "cluster"
    groups: int
    items: tuple[str, ...]
    points: tuple[tuple[Number, ...], ...] = ()
    squared_distances: tuple[tuple[Number, ...], ...] = ()
    name: str = ""

    def to_dict(self) -> dict[str, Any]:
        field = "points" if self.points else "squared_distances"
        return {
            **_heading(self.name, self.problem),
            "groups": self.groups,
            "items": list(self.items),
            field: [list(row) for row in getattr(self, field)],
        }


Instance = ShopInstance | BatchInstance | ClusterInstance


def _only(choices: tuple[tuple[str, Number], ...]) -> tuple[str, Number]:
    (choice,) = choices
    return choice


def _heading(name: str, problem: str) -> dict[str, Any]:
    return {"format": FORMAT_VERSION, **({"name": name} if name else {}), "problem": problem}
