"""A lower bound on any sum of job costs, from prices on time, in ever narrower buckets."""

from collections.abc import Iterator
from itertools import accumulate

from py_solvers.engine.bounds.market import (
    LAST_PACE,
    SHARE_BITS,
    Bucket,
    Claim,
    Job,
    Market,
    Step,
    Way,
)
from py_solvers.engine.bounds.trading import refine, trade
from py_solvers.engine.calendars import load_calendars
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import Charge, Goal, late_charges
from py_solvers.model.form import NO_MACHINE, Layout, Mode
from py_solvers.model.form import Step as FormStep
from py_solvers.model.objectives import Curve
from py_solvers.search.incumbent import Search
from py_solvers.search.toolkit.costs import load_curves
from py_solvers.wasm import SAFE_MAGNITUDE

_FEWEST_BUCKETS, _MOST_BUCKETS = 24, 4_096
_MOST_CELLS = 4_000_000  # ways times buckets
_MOST_TARGET_BITS = 38
_COARSE_PASSES = 45
_WORK_PER_WAY = 3_000  # of setting up, in Python


def can_price(earliest: Earliest, goal: Goal) -> bool:
    ways = sum(len(step.modes) for step in earliest.form.steps)
    has_routes = earliest.form.layout is not Layout.OPEN
    return goal.sums_job_costs and has_routes and ways * _FEWEST_BUCKETS <= _MOST_CELLS


def priced_bounds(search: Search, earliest: Earliest, goal: Goal, span: int) -> Iterator[int]:
    """A worker. Time after `span` is free."""
    space, ways = search.space, sum(len(step.modes) for step in earliest.form.steps)
    finest = (span // min(_MOST_BUCKETS, _MOST_CELLS // ways)).bit_length()
    coarsest = max(finest, (span // (2 * _FEWEST_BUCKETS)).bit_length())
    scale, coarse = _scale(search, earliest, goal, span), None
    for bits in range(coarsest, finest - 1, -1) if scale else ():
        market = _Lowering(search, earliest, goal, span, bits).market(scale)
        if coarse:
            space.run(refine, coarse, market)
        yield _WORK_PER_WAY * ways
        while market.pace >= LAST_PACE and (bits == finest or market.passes < _COARSE_PASSES):
            market.target = max(1, search.value) * scale
            work = space.run(trade, market, search.turn)
            bound = -(-market.best // scale)
            reason = (
                "Putting a price on the time of machines and resources, and letting each job "
                "choose its own times (a Lagrangian relaxation), shows that no schedule beats "
                f"{search.shop.value_text(bound)}."
            )
            search.prove(bound, reason)
            yield work
        coarse = market


def _scale(search: Search, earliest: Earliest, goal: Goal, span: int) -> int:
    """0 if the numbers could grow too large. No price passes the plan's value."""
    form, value = earliest.form, search.value + 1
    capacity = sum(station.units for station in form.stations) + sum(form.capacities)
    amounts = sum(
        1 + sum(amount for _, amount in mode.needs) for step in form.steps for mode in step.modes
    )
    factor = max(
        2 * span, _MOST_BUCKETS * (capacity << SHARE_BITS), _MOST_BUCKETS * (amounts + capacity)
    )
    largest = goal.magnitude(4 * span + earliest.calendars.never) + value * factor
    return min(SAFE_MAGNITUDE // largest, (1 << _MOST_TARGET_BITS) // value)


class _Lowering:
    def __init__(
        self, search: Search, earliest: Earliest, goal: Goal, span: int, bits: int
    ) -> None:
        self._space, self._earliest, self._goal = search.space, earliest, goal
        self._form, self._span, self._bits = earliest.form, span, bits
        stations = self._form.stations
        self._calendars = [
            *(station.calendar for station in stations),
            *self._form.resource_calendars,
        ]
        self._capacities = [*(station.units for station in stations), *self._form.capacities]
        # A job is delayed only until `span`, where a closure may stop a track's time. So all
        # from there on must be free: in the last bucket, or in a wide one that borders on it.
        counts = [
            (earliest.calendars.open_before(each, span) >> bits) + 1 + min(1, bits)
            for each in self._calendars
        ]
        self._firsts = list(accumulate(counts, initial=0))
        self._steps: list[tuple[int, ...]] = []
        self._ways: list[tuple[int, ...]] = []
        self._claims: list[tuple[int, ...]] = []
        self._spans: dict[object, tuple[int, int]] = {}  # of the claims

    def market(self, scale: int) -> Market:
        space, form = self._space, self._form
        jobs = [self._job(job) for job in range(len(form.orders))]
        curves: list[Curve] = []
        charges = late_charges(self._goal, [0] * len(jobs), curves)
        cells = max((stop - first) * (most + 1) for first, stop, _, _, most in jobs)
        tracks = (self._claim(track, 1) for track in range(len(self._capacities)))
        return space.record(
            Market(
                space.records(Job, jobs),
                space.records(Step, self._steps),
                space.records(Way, self._ways),
                space.records(Claim, self._claims),
                space.records(Bucket, self._buckets()),
                space.records(Claim, tracks),
                space.records(Charge, charges),
                load_curves(space, curves),
                load_calendars(space, form.calendars, self._earliest.calendars.never),
                space.zeros(cells),
                space.zeros(cells),
                self._bits,
                scale,
                self._span // 4,
            )
        )

    def _job(self, job: int) -> tuple[int, ...]:
        """The steps before the last one that does not wait for its forerunner are left out."""
        form, earliest = self._form, self._earliest
        first, stop, deadline, _ = form.orders[job]
        lead = max(index for index in range(first, stop) if form.steps[index].least_wait is None)
        end = soonest = earliest.heads[0][lead]
        for index in range(first, stop):
            step = form.steps[index]
            head = end + (step.least_wait or 0) if index >= lead else earliest.heads[0][index]
            self._steps.append((len(self._ways), len(self._ways) + len(step.modes), head))
            self._ways += (self._way(step, mode, earliest.times[index]) for mode in step.modes)
            if index >= lead:
                end, soonest = head + earliest.times[index], min(soonest, head)
        most = (max(0, self._span - soonest) >> self._bits) + 2
        if deadline is not None:
            most = min(most, (deadline - end) >> self._bits)
        return lead, stop, end, earliest.heads[1][job], most

    def _way(self, step: FormStep, mode: Mode, quickest: int) -> tuple[int, ...]:
        """A fixed step has been taken off the capacity, and pays nothing."""
        uses = () if step.pin or not mode.time else tuple(self._uses(mode))
        if uses not in self._spans:
            self._spans[uses] = len(self._claims), len(self._claims) + len(uses)
            self._claims += (self._claim(*use) for use in uses)
        return *self._spans[uses], mode.time, (mode.time - quickest) >> self._bits

    def _uses(self, mode: Mode) -> Iterator[tuple[int, int]]:
        if mode.machine != NO_MACHINE:
            yield mode.machine, 1
        for resource, amount in mode.needs:
            yield len(self._form.stations) + resource, amount

    def _claim(self, track: int, amount: int) -> tuple[int, int, int, int]:
        return self._firsts[track], self._firsts[track + 1] - 1, self._calendars[track], amount

    def _buckets(self) -> list[tuple[int, ...]]:
        bits, open_before = self._bits, self._earliest.calendars.open_before
        free = [
            capacity << bits
            for track, capacity in enumerate(self._capacities)
            for _ in range(*self._firsts[track : track + 2])
        ]
        for step in self._form.steps:
            for track, amount in self._uses(step.modes[0]) if step.pin else ():
                assert step.pin
                first, last, calendar, _ = self._claim(track, amount)
                since, to = (
                    open_before(calendar, each)
                    for each in self._earliest.span(step, step.modes[0], step.pin.start)
                )
                for place in range(since >> bits, min(last - first, (to >> bits) + 1)):
                    free[first + place] -= amount * (
                        min(to, (place + 1) << bits) - max(since, place << bits)
                    )
        return [(0, 0, 0, 0, -(-time << SHARE_BITS >> bits), 0, 0, 0) for time in free]
