"""Annealing on a priority list, in which each operation takes the earliest gap that fits it.

A move here closes up the schedule around it, which suits open shops far better than
moves that keep every other order.
"""

from collections.abc import Iterator

from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy, fill
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.costs import Costs, combine, job_cost
from py_solvers.search.toolkit.gaps import Bookings, copy_all, copy_earlier, new_bookings
from py_solvers.search.toolkit.randomness import below, either_way, seeded
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.job_shop.job_shift import shift_job
from py_solvers.wasm import Array, Record, Switch

CREDIT = Credit("local_search", "Trying small changes to the operations' priorities (annealing)")
_TRIALS_PER_OPERATION = 60  # in the first cycle
_FIRST_PERIOD = 12
_MOVES_PER_JOB_SHIFT = 3


class Filled(Record):
    order: Array
    bookings: Bookings
    value: int = 0


class Walk(Annealing):
    """Lane j is job j, and lane n + k is machine k. `places` are those in the current list.

    The trial list differs from it only from `first` to `last`.
    """

    costs: Costs
    current: Filled
    trial: Filled
    jobs: Array
    machine_lanes: Array
    release: Array
    has_changed: Array
    places: Array
    best_starts: Array
    n: int
    count: int
    is_open: Switch
    is_new: bool = True
    is_different: bool = True
    first: int = 0
    last: int = 0

    def propose(self) -> bool:
        current, trial = self.current.order, self.trial.order
        self.work += 2 * self.count + 40
        first, last = 0, self.count - 1
        if not self.is_new:
            if below(self.random, _MOVES_PER_JOB_SHIFT):
                _move_one(self)
            else:
                shift_job(trial, self.jobs, below(self.random, self.n), self.random)
            while first < last and trial[first] == current[first]:
                first += 1
            while first < last and trial[last] == current[last]:
                last -= 1
        self.first, self.last = first, last
        return True

    def rise(self, slack: int) -> int:
        _schedule(self)
        self.trial.value = _value(self) if self.is_different else self.current.value
        return 0 if self.is_new else self.trial.value - self.current.value

    def accept(self) -> None:
        current, trial = self.current, self.trial
        for place in range(self.first, self.last + 1):
            operation = current.order[place] = trial.order[place]
            self.places[operation] = place
        if self.is_different:
            copy_all(trial.bookings, current.bookings)
            current.value, self.is_new = trial.value, False
            if current.value < self.best_value:
                self.best_value = current.value
                self.best_starts[:] = current.bookings.starts

    def reject(self) -> None:
        first = self.first
        copy(self.current.order, first, self.trial.order, first, self.last - first + 1)


def gap_filling(search: ShopSearch) -> Iterator[int]:
    """For shops without precedence."""
    space, shop, operations = search.space, search.shop, search.operations
    count = operations.count
    sizes = [*map(len, shop.steps), *map(len, operations.by_machine)]
    times = space.array(operations.times)
    current, trial = (
        space.record(Filled(space.zeros(count), new_bookings(space, times, sizes)))
        for _ in range(2)
    )
    walk = space.record(
        Walk(
            new_cooling(space, _TRIALS_PER_OPERATION * count, _FIRST_PERIOD, search.magnitude),
            seeded(space, search.settings.seed),
            search.costs,
            current,
            trial,
            space.array(operations.jobs),
            space.array(shop.n + machine for machine in operations.machines),
            space.array(shop.release),
            has_changed=space.zeros(len(sizes)),
            places=space.zeros(count),
            best_starts=space.zeros(count),
            n=shop.n,
            count=count,
            is_open=shop.problem == "open_shop",
        )
    )
    while True:
        if walk.is_new or walk.best_value > search.value:
            trial.order[:] = operations.by_start(search.plan)
            walk.is_new = True
        walk.best_value = search.value
        work = space.run(anneal, walk, search.turn)
        if walk.best_value < search.value:
            search.offer_starts(walk.best_starts[:], CREDIT)
        yield work


def _move_one(walk: Walk) -> None:
    """Move an operation past a few that share its machine or, in an open shop, its job."""
    order, place = walk.trial.order, below(walk.random, walk.count)
    mover, direction, rivals = order[place], either_way(walk.random), 1
    while below(walk.random, 3):
        rivals += 1
    while rivals and 0 <= place + direction < walk.count:
        other = order[place + direction]
        is_own = walk.jobs[other] == walk.jobs[mover]
        if is_own and not walk.is_open:
            break
        rivals -= is_own or walk.machine_lanes[other] == walk.machine_lanes[mover]
        order[place] = other
        place += direction
    order[place] = mover


def _schedule(walk: Walk) -> None:
    """Time the trial, unless it turns out that all times stay as they are."""
    old, new, has_changed = walk.current.bookings, walk.trial.bookings, walk.has_changed
    copy_earlier(old, new, walk.places, walk.first)
    fill(has_changed, 0, len(has_changed), 0)
    last, is_different = walk.last, walk.is_new
    for place in range(walk.first, walk.count):
        operation = walk.trial.order[place]
        job, machine = walk.jobs[operation], walk.machine_lanes[operation]
        if place <= last or has_changed[job] | has_changed[machine]:
            new.starts[operation] = _earliest_start(walk, job, machine, new.times[operation])
            if new.starts[operation] != old.starts[operation]:
                has_changed[job] = has_changed[machine] = is_different = True
        if place == last and not is_different:
            break
        new.book(job, operation)
        new.book(machine, operation)
    walk.is_different = is_different


def _value(walk: Walk) -> int:
    value = walk.costs.least
    for job in range(walk.n):
        value = combine(walk.costs, value, job_cost(walk.costs, job, _job_end(walk, job)))
    return value


def _job_end(walk: Walk, job: int) -> int:
    bookings = walk.trial.bookings
    if bookings.lane_ends[job] == bookings.lane_starts[job]:
        return walk.release[job]
    return bookings.end(bookings.booked[bookings.lane_ends[job] - 1])


def _earliest_start(walk: Walk, job: int, machine: int, time: int) -> int:
    if not walk.is_open:
        return _first_gap(walk, machine, _job_end(walk, job), time)
    for_job = _first_gap(walk, job, walk.release[job], time)
    start = _first_gap(walk, machine, for_job, time)
    while start > for_job:
        for_job = _first_gap(walk, job, start, time)
        if for_job > start:
            start = _first_gap(walk, machine, for_job, time)
    return start


def _first_gap(walk: Walk, lane: int, start: int, time: int) -> int:
    bookings = walk.trial.bookings
    first = bookings.lane_starts[lane]
    walk.work += 2 * (bookings.lane_ends[lane] - first) + 8
    return bookings.first_gap(lane, first, start, time)
