"""Annealing for any objective, on one list of all operations (after van Laarhoven et al. 1992).

Each machine and each job takes its operations in the list's order. Most moves let an operation on
the critical path of a costly job overtake; the others shift a whole job.
"""

from collections.abc import Iterator

from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import Lists, copy, fill, packed
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.costs import Costs, combine, job_cost
from py_solvers.search.toolkit.randomness import below, seeded
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.job_shop.job_shift import shift_job
from py_solvers.wasm import Array, Record, Switch

CREDIT = Credit(
    "local_search",
    "Swapping the operations that hold up the end (annealing, van Laarhoven et al. 1992)",
)
_TRIALS_PER_OPERATION = 150  # in the first cycle
_FIRST_PERIOD = 5
_MOVES_PER_JOB_SHIFT = 4
_NONE = -1


class Timed(Record):
    """A list, the operation that holds each one up, and each job's last operation and cost."""

    order: Array
    causes: Array
    lasts: Array
    job_costs: Array
    value: int = 0


class Walk(Annealing):
    """Lane j is job j, and lane n + k is machine k. The lane arrays are scratch."""

    costs: Costs
    current: Timed
    trial: Timed
    predecessors: Lists
    jobs: Array
    machine_lanes: Array
    times: Array
    release: Array
    lane_ends: Array
    lane_lasts: Array
    lane_marks: Array
    scratch: Array
    best: Array
    n: int
    lanes: int
    count: int
    is_open: bool
    has_precedence: Switch
    is_new: bool = True

    def begin(self) -> None:
        if self.is_new:
            self.is_new, self.work = False, 7 * self.count + 60
            _time_trial(self)
            self.accept()

    def propose(self) -> bool:
        self.work += 7 * self.count + 60
        self.trial.order[:] = self.current.order
        if below(self.random, _MOVES_PER_JOB_SHIFT):
            return _overtake_on_path(self, _costly_job(self))
        if self.has_precedence:
            return _overtake_anywhere(self)
        shift_job(self.trial.order, self.jobs, below(self.random, self.n), self.random)
        return True

    def rise(self, slack: int) -> int:
        _time_trial(self)
        return self.trial.value - self.current.value

    def accept(self) -> None:
        current, trial = self.current, self.trial
        current.order[:] = trial.order
        current.causes[:] = trial.causes
        current.lasts[:] = trial.lasts
        current.job_costs[:] = trial.job_costs
        current.value = trial.value
        if current.value < self.best_value:
            self.best_value = current.value
            self.best[:] = current.order


def local_search(search: ShopSearch) -> Iterator[int]:
    space, shop, operations = search.space, search.shop, search.operations
    count, lanes = operations.count, shop.n + shop.m
    current, trial = (
        space.record(
            Timed(space.zeros(count), space.zeros(count), space.zeros(shop.n), space.zeros(shop.n))
        )
        for _ in range(2)
    )
    walk = space.record(
        Walk(
            new_cooling(space, _TRIALS_PER_OPERATION * count, _FIRST_PERIOD, search.magnitude),
            seeded(space, search.settings.seed),
            search.costs,
            current,
            trial,
            packed(space, shop.predecessors),
            space.array(operations.jobs),
            space.array(shop.n + machine for machine in operations.machines),
            space.array(operations.times),
            space.array(shop.release),
            lane_ends=space.zeros(lanes),
            lane_lasts=space.zeros(lanes),
            lane_marks=space.zeros(lanes),
            scratch=space.zeros(count),
            best=space.zeros(count),
            n=shop.n,
            lanes=lanes,
            count=count,
            is_open=shop.problem == "open_shop",
            has_precedence=shop.has_precedence,
        )
    )
    while True:
        if walk.is_new or walk.best_value > search.value:
            trial.order[:] = operations.by_start(search.plan)
            walk.best_value, walk.is_new = search.value, True
        work = space.run(anneal, walk, search.turn)
        if walk.best_value < search.value:
            search.offer(operations.plan(walk.best[:]), CREDIT, walk.best_value)
        yield work


def _time_trial(walk: Walk) -> None:
    trial, ends, lasts = walk.trial, walk.lane_ends, walk.lane_lasts
    copy(walk.release, 0, ends, 0, walk.n)
    fill(ends, walk.n, walk.lanes - walk.n, 0)
    fill(lasts, 0, walk.lanes, _NONE)
    for operation in trial.order:
        job, machine = walk.jobs[operation], walk.machine_lanes[operation]
        lane = job + (machine - job) * (ends[machine] > ends[job])
        if walk.has_precedence:
            for before in walk.predecessors.of(job):
                lane = before if ends[before] > ends[lane] else lane
        trial.causes[operation] = lasts[lane]
        ends[job] = ends[machine] = ends[lane] + walk.times[operation]
        lasts[job] = lasts[machine] = operation
    trial.value = walk.costs.least
    for job in range(walk.n):
        trial.lasts[job], trial.job_costs[job] = lasts[job], job_cost(walk.costs, job, ends[job])
        trial.value = combine(walk.costs, trial.value, trial.job_costs[job])


def _costly_job(walk: Walk) -> int:
    least = walk.current.value if walk.costs.is_maximum else 1
    count = 0
    for job in range(walk.n):
        walk.scratch[count] = job
        count += walk.current.job_costs[job] >= least
    return walk.scratch[below(walk.random, count)]


def _shared_lane(walk: Walk, first: int, second: int) -> int:
    """The lane on which the two operations could change places, if there is one."""
    if first == _NONE:
        return _NONE
    if walk.jobs[first] == walk.jobs[second]:
        return walk.jobs[first] if walk.is_open else _NONE
    lane = walk.machine_lanes[first]
    return lane if lane == walk.machine_lanes[second] else _NONE


def _overtake_on_path(walk: Walk, job: int) -> bool:
    causes, count, operation = walk.current.causes, 0, walk.current.lasts[job]
    while operation != _NONE:
        walk.scratch[count] = operation
        count += _shared_lane(walk, causes[operation], operation) != _NONE
        operation = causes[operation]
    if count == 0:
        return False
    mover = walk.scratch[below(walk.random, count)]
    passed = causes[mover]
    lane = _shared_lane(walk, passed, mover)
    while _shared_lane(walk, causes[passed], mover) == lane and below(walk.random, 2):
        passed = causes[passed]
    return _overtake(walk, mover, passed, lane)


def _overtake_anywhere(walk: Walk) -> bool:
    """Where critical paths tie, the one that is followed may offer no way out."""
    position = below(walk.random, walk.count)
    mover = walk.trial.order[position]
    for earlier in range(position - 1, -1, -1):
        lane = _shared_lane(walk, walk.trial.order[earlier], mover)
        if lane != _NONE:
            return _overtake(walk, mover, walk.trial.order[earlier], lane)
    return False


def _overtake(walk: Walk, mover: int, passed: int, lane: int) -> bool:
    """Put `mover` ahead of `passed`, with all that it waits for. False on a deadlock."""
    order, marks = walk.trial.order, walk.lane_marks
    fill(marks, 0, walk.lanes, 0)
    position = walk.count - 1
    while order[position] != mover:
        position -= 1
    moved, vacant, operation = 0, position, _NONE
    while operation != passed:
        operation = order[position]
        job, machine = walk.jobs[operation], walk.machine_lanes[operation]
        if operation == mover or marks[job] or marks[machine]:
            if operation != mover and (job == lane or machine == lane):
                return False
            for before in walk.predecessors.of(job):
                marks[before] = 1
            marks[job], marks[machine] = job != lane, machine != lane
            walk.scratch[moved] = operation
            moved += 1
        else:
            order[vacant] = operation
            vacant -= 1
        position -= 1
    for index in range(moved):
        order[vacant - index] = walk.scratch[index]
    return True
