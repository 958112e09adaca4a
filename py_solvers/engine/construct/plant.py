"""The form as tables for kernels."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain

from py_solvers.engine.calendars import Calendars, load_calendars
from py_solvers.engine.earliest import Earliest
from py_solvers.model.form import NO_MACHINE, Form, Layout, awaited_steps
from py_solvers.search.toolkit.arrays import Lists, packed
from py_solvers.wasm import Array, Record, Records, Workspace

NONE = -1


class Task(Record):
    """A step. Its ways are `Plant.ways[first_way:stop_way]`."""

    job: int
    release: int
    has_lag: int  # it waits for the step before it
    lag: int
    start_lag: int
    stop_lag: int
    most_wait: int
    tail: int
    family: int
    first_way: int
    stop_way: int
    pin_unit: int
    pin_start: int
    is_past: int


class Way(Record):
    """A mode, with its machine's lanes: one for each unit."""

    first_lane: int
    stop_lane: int
    time: int
    calendar: int
    unbroken: int  # open time that must follow the start
    first_need: int
    stop_need: int
    is_blocking: int


class Need(Record):
    track: int
    amount: int
    room: int  # the most that others may use meanwhile


class Lane(Record):
    table: int  # where its changeovers begin
    calendar: int
    set_for: int
    is_blocking: int


class Plant(Record):
    tasks: Records[Task]
    ways: Records[Way]
    needs: Records[Need]
    lanes: Records[Lane]
    changeovers: Array
    calendars: Calendars
    predecessors: Lists  # of each job
    awaited: Lists  # for each step at a stage, the steps that must end first
    families: int
    now: int
    never: int
    is_line: bool
    is_open: bool
    jobs_wait: bool  # for their predecessors to be complete

    def changeover(self, lane: int, before: int, after: int) -> int:
        """Between two steps on a lane with changeovers. `before` may be `NONE`."""
        family = self.lanes[lane].set_for if before == NONE else self.tasks[before].family
        if family == NONE:
            return 0
        row = self.lanes[lane].table + family * self.families
        return self.changeovers[row + self.tasks[after].family]


def load_plant(space: Workspace, earliest: Earliest, units: Sequence[int]) -> Plant:
    form, never = earliest.form, earliest.calendars.never
    first_lanes = list(accumulate(units, initial=0))
    tables = {id(each.changeovers): each.changeovers for each in form.stations if each.changeovers}
    families = max(map(len, tables.values()), default=0)
    places = {key: index * families**2 for index, key in enumerate(tables)}
    lanes = (
        (places.get(id(station.changeovers), NONE), station.calendar, *station[3:])
        for station, count in zip(form.stations, units, strict=True)
        for _ in range(count)
    )
    needs: list[tuple[int, int, int]] = []
    ways = list(_ways(form, first_lanes, needs))
    return space.record(
        Plant(
            space.records(Task, _tasks(form, earliest.tails, never)),
            space.records(Way, ways),
            space.records(Need, needs),
            space.records(Lane, lanes),
            space.array(chain.from_iterable(chain.from_iterable(tables.values()))),
            load_calendars(space, form.calendars, never),
            packed(space, form.predecessors),
            packed(space, awaited_steps(form)),
            families,
            form.now,
            never,
            form.layout is Layout.LINE,
            form.layout is Layout.OPEN,
            earliest.jobs_wait,
        )
    )


def _tasks(form: Form, tails: Sequence[int], never: int) -> Iterator[tuple[int, ...]]:
    first_way = 0
    for step, tail in zip(form.steps, tails, strict=True):
        lags = step.least_wait, step.start_lag, step.stop_lag
        waits = lags != (None, None, None), *(-never if lag is None else lag for lag in lags)
        most = NONE if step.most_wait is None else step.most_wait
        ways = first_way, first_way + len(step.modes)
        pin = step.pin or (NONE, 0, False)
        yield step.job, step.release, *waits, most, tail, step.family, *ways, *pin
        first_way = ways[1]


def _ways(
    form: Form, first_lanes: Sequence[int], needs: list[tuple[int, int, int]]
) -> Iterator[tuple[int, ...]]:
    """Fills `needs`, whose tracks follow the lanes."""
    spans: dict[object, tuple[int, int]] = {}
    for step in form.steps:
        for machine, time, calendar, wanted in step.modes:
            if wanted not in spans:
                spans[wanted] = len(needs), len(needs) + len(wanted)
                needs += (
                    (first_lanes[-1] + resource, amount, form.capacities[resource] - amount)
                    for resource, amount in wanted
                )
            unbroken = 1 if step.may_pause else time
            if machine == NO_MACHINE:
                yield NONE, 0, time, calendar, unbroken, *spans[wanted], False
            else:
                lanes = first_lanes[machine : machine + 2]
                blocks = form.stations[machine].is_blocking
                yield *lanes, time, calendar, unbroken, *spans[wanted], blocks
