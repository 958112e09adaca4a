"""Times a schedule from the order of work on each unit: every step as early as the rules allow."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise

from py_solvers.engine.earliest import Earliest
from py_solvers.engine.timetable import Seat
from py_solvers.model.form import NO_FAMILY, Layout, awaited_steps
from py_solvers.model.precedence import topological_order

Lanes = Mapping[tuple[int, int], Sequence[int]]  # the steps of each machine and unit, in order
# Given one step's start and end, the earliest start of another.
_Push = tuple[int, Callable[[int, int], int]]


class CannotKeepError(ValueError):
    """The orders leave this step no time at which it keeps the rules."""

    def __init__(self, step: int) -> None:
        super().__init__(f"step {step} finds no time")
        self.step = step


def earliest_seats(
    earliest: Earliest,
    lanes: Lanes,
    routes: Sequence[Sequence[int]] = (),
    floors: Sequence[int] = (),
) -> list[Seat]:
    """`routes` orders the steps of jobs in an open shop. No step starts before its floor.

    Where steps would need too much of a resource, or of one job, the later one waits. Deadlines
    are not looked at.
    """
    timing = _Timing(earliest, lanes)
    for index, floor in enumerate(floors):
        timing.delay(index, floor)
    for route in routes:
        for before, after in pairwise(route):
            timing.follow(before, after, 0)
    timing.settle(timing.find_order())
    since = 0
    while clash := timing.first_clash(since):
        since, before, after = clash
        timing.follow(before, after, 0)
        timing.settle([before])
    return list(map(Seat, timing.starts, timing.ends, timing.modes, timing.units, timing.ranks))


class _Timing:
    def __init__(self, earliest: Earliest, lanes: Lanes) -> None:
        self._earliest, self._form = earliest, (form := earliest.form)
        count = len(form.steps)
        self.modes, self.units, self.ranks = [0] * count, [0] * count, [0] * count
        for (machine, unit), lane in lanes.items():
            for rank, at in enumerate(lane):
                self.modes[at] = [mode.machine for mode in form.steps[at].modes].index(machine)
                self.units[at], self.ranks[at] = unit, rank
        self._chosen = [step.modes[mode] for step, mode in zip(form.steps, self.modes, strict=True)]
        self.starts, self.ends = [-1] * count, [0] * count
        self._pushes: list[list[_Push]] = [[] for _ in range(count)]
        self._chain = [0] * count  # how many pushes in a row led to each start
        self._places: list[int] = []  # of each step, in the order in which delays are passed on
        self._most_pushes = 4 * count * len(earliest.calendars.windows) + 64
        for index, step in enumerate(form.steps):
            self.delay(index, max(step.release, step.pin.start if step.pin else 0))
        self._add_jobs()
        for (machine, _), lane in lanes.items():
            self._add_lane(machine, lane)

    def follow(self, before: int, after: int, wait: int) -> None:
        self._pushes[before].append((after, lambda _, end: end + wait))

    def _end_after(self, source: int, target: int, from_start: bool, offset: int) -> None:
        _, time, calendar, _ = self._chosen[target]
        before = self._earliest.calendars.before
        self._pushes[source].append(
            (
                target,
                lambda start, end: (
                    before(calendar, (start if from_start else end) + offset - 1, time) + 1
                ),
            )
        )

    def _add_jobs(self) -> None:
        form = self._form
        for index, (step, awaited) in enumerate(zip(form.steps, awaited_steps(form), strict=True)):
            if step.least_wait is not None:
                self.follow(index - 1, index, step.least_wait)
            elif self._earliest.jobs_wait:
                for job in form.orders[step.job].after:
                    for before in form.orders[job].steps:
                        self.follow(before, index, 0)
            if step.start_lag is not None:
                self._pushes[index - 1].append((index, _delayed(step.start_lag)))
            if step.stop_lag is not None:
                self._end_after(index - 1, index, False, step.stop_lag)
            if step.most_wait is not None:
                self._end_after(index, index - 1, True, -step.most_wait)
            for before in awaited:
                self._end_after(before, index, False, 0)

    def _add_lane(self, machine: int, lane: Sequence[int]) -> None:
        form, after_open = self._form, self._earliest.calendars.after
        station = form.stations[machine]
        family, before = station.set_for, None
        for index in lane:
            step, time = form.steps[index], 0
            if station.changeovers and family != NO_FAMILY and not (step.pin and step.pin.is_past):
                time = station.changeovers[family][step.family]
            if time:
                self.delay(index, after_open(station.calendar, 0 if step.pin else form.now, time))
            if before is not None:
                self._pushes[before].append(
                    (index, _changing(after_open, station.calendar, time, False))
                )
                if station.is_blocking and before + 1 < form.orders[form.steps[before].job].stop:
                    self._pushes[before + 1].append(
                        (index, _changing(after_open, station.calendar, time, True))
                    )
            family, before = step.family, index

    def delay(self, index: int, ready: int) -> None:
        step = self._form.steps[index]
        if ready > self.starts[index]:
            start, end = self._earliest.span(step, self._chosen[index], ready)
            if end >= self._earliest.calendars.never or (step.pin and start != step.pin.start):
                raise CannotKeepError(index)
            self.starts[index], self.ends[index] = start, end

    def find_order(self) -> list[int]:
        """Each step after those that it follows, so that few delays are passed on twice."""
        steps, count = self._form.steps, len(self.starts)
        before: list[list[int]] = [[] for _ in steps]
        for source, pushes in enumerate(self._pushes):
            for target, _ in pushes:
                if target != source - 1 or steps[source].most_wait is None:
                    before[target].append(source)
        preferred = sorted(range(count), key=self.ranks.__getitem__)
        order = list(dict.fromkeys([*topological_order(before, preferred), *preferred]))
        self._places = sorted(range(count), key=order.__getitem__)
        return order

    def settle(self, changed: Sequence[int]) -> None:
        """Pass on delays until none is left. Orders that deadlock pass them round in a circle."""
        places, starts, ends = self._places, self.starts, self.ends
        queue, queued = sorted((places[step], step) for step in changed), set(changed)
        while queue:
            queued.remove(source := heappop(queue)[1])
            for target, push in self._pushes[source]:
                if (ready := push(starts[source], ends[source])) > starts[target]:
                    self.delay(target, ready)
                    self._chain[target] = self._chain[source] + 1
                    if self._chain[target] > self._most_pushes:
                        raise CannotKeepError(target)
                    if target not in queued:
                        queued.add(target)
                        heappush(queue, (places[target], target))

    def first_clash(self, since: int) -> tuple[int, int, int] | None:
        """The first moment at which too much is needed, a step to end first, and one to wait."""
        form, steps = self._form, self._form.steps
        if not form.capacities and form.layout is not Layout.OPEN:
            return None
        users: dict[int, list[tuple[int, int]]] = {}
        late = (index for index, end in enumerate(self.ends) if end >= since)
        for index in sorted(
            late,
            key=lambda each: (
                self.starts[each],
                self.ends[each] > self.starts[each],
                not steps[each].pin,
            ),
        ):
            start = self.starts[index]
            for resource, amount, capacity in self._needs(index):
                busy = users[resource] = [
                    each for each in users.get(resource, []) if self.ends[each[0]] > start
                ]
                if amount + sum(used for _, used in busy) > capacity:
                    if not busy:
                        raise CannotKeepError(index)
                    other = min((each for each, _ in busy), key=self.ends.__getitem__)
                    if not steps[index].pin:
                        return start, other, index
                    return (
                        0,
                        index,
                        max((each for each, _ in busy), key=lambda each: not steps[each].pin),
                    )
                busy.append((index, amount))
        return None

    def _needs(self, index: int) -> Iterator[tuple[int, int, int]]:
        """In an open shop a job is a resource too."""
        for resource, amount in self._chosen[index].needs:
            yield resource, amount, self._form.capacities[resource]
        if self._form.layout is Layout.OPEN:
            yield -1 - self._form.steps[index].job, 1, 1


def _delayed(lag: int) -> Callable[[int, int], int]:
    return lambda start, _: start + lag


def _changing(
    after_open: Callable[[int, int, int], int], calendar: int, time: int, from_start: bool
) -> Callable[[int, int], int]:
    return lambda start, end: after_open(calendar, start if from_start else end, time)
