"""Annealing on moves and swaps between machines.

Each machine keeps Fenwick trees of its jobs' times and weights in ratio order, so a trial takes
logarithmic time.
"""

from collections.abc import Iterator

from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.cooling import allowance, new_cooling
from py_solvers.search.toolkit.randomness import below, seeded
from py_solvers.specialists.parallel.completion.context import BARRED, Pool, PoolSearch, value_of
from py_solvers.specialists.parallel.context import homes_in_best
from py_solvers.wasm import Array, Record, Records

CREDIT = Credit("local_search", "Moving and swapping jobs between machines (annealing)")
_DESCENT_TRIALS = 200  # per job, before any worsening is allowed
_CYCLE_TRIALS = 1_000  # per job
_FIRST_PERIOD = 40
_TRIAL_WORK = 100
_WORK_PER_OFFER = 1_000  # per job: building a plan is slow beside the kernel


class Sums(Record):
    time: int
    weight: int


class Walk(Annealing):
    pool: Pool
    machines: Array
    best: Array
    ranks: Array
    sums: Records[Sums]
    total_weights: Array
    descent_left: int
    value: int = 0
    job: int = 0  # the trial takes this job to `target`, and perhaps `other` back
    target: int = 0
    other: int = 0
    change: int = 0

    def propose(self) -> bool:
        """The move is drawn only in `rise`, since a trial changes nothing until it is accepted."""
        self.work += _TRIAL_WORK
        self.descent_left -= 1
        return True

    def slack(self) -> int:
        return 0 if self.descent_left > 0 else allowance(self.cooling, self.random)

    def rise(self, slack: int) -> int:
        job = self.job = below(self.random, self.pool.n)
        is_possible = _try_move(self, job) if below(self.random, 2) else _try_swap(self, job)
        return self.change if is_possible else slack + 1

    def accept(self) -> None:
        if self.change > 0:
            _keep_if_best(self)
        self.value += self.change
        source = self.machines[self.job]
        _move(self, self.job, self.target)
        if self.other >= 0:
            _move(self, self.other, source)


def local_search(search: PoolSearch) -> Iterator[int]:
    space, n, m = search.space, search.shop.n, search.shop.m
    machines = homes_in_best(search)
    walk = space.record(
        Walk(
            new_cooling(space, _CYCLE_TRIALS * n, _FIRST_PERIOD, search.ceiling),
            seeded(space, search.settings.seed),
            search.pool,
            space.array(machines),
            space.array(machines),
            space.zeros(n * m),
            space.zero_records(Sums, n * m),
            space.zeros(m),
            _DESCENT_TRIALS * n,
        )
    )
    space.run(prepare, walk)
    unreported = 0
    while True:
        work = space.run(wander, walk, search.turn)
        unreported += work
        if walk.best_value < search.value and unreported >= _WORK_PER_OFFER * n:
            search.offer(search.plan_of(walk.best[:]), CREDIT, walk.best_value)
            unreported = 0
        yield work


def prepare(walk: Walk) -> None:
    pool = walk.pool
    for place in range(pool.n * pool.m):
        rank = place % pool.n
        walk.ranks[place - rank + pool.orders[place]] = rank
    for job in range(pool.n):
        _count(walk, job, walk.machines[job], 1)
    walk.value = walk.best_value = value_of(pool, walk.machines)


def wander(walk: Walk, budget: int) -> int:
    work = anneal(walk, budget + 1)
    _keep_if_best(walk)
    return work


def _try_move(walk: Walk, job: int) -> bool:
    """The target is the quickest of a few machines drawn."""
    pool, source, target, least = walk.pool, walk.machines[job], -1, 0
    for _ in range(1 + below(walk.random, min(pool.m, 8))):
        machine = below(walk.random, pool.m)
        time = pool.times[machine * pool.n + job]
        if machine != source and time != BARRED and (target < 0 or time < least):
            target, least = machine, time
    if target >= 0:
        walk.change = _cost(walk, job, target) - _cost(walk, job, source)
        walk.target, walk.other = target, -1
    return target >= 0


def _try_swap(walk: Walk, job: int) -> bool:
    """The partner mostly has a similar ratio on the job's machine."""
    pool, source, n = walk.pool, walk.machines[job], walk.pool.n
    reach = min(n, pool.m << below(walk.random, 4))
    rank = walk.ranks[source * n + job] + below(walk.random, 2 * reach + 1) - reach
    other = pool.orders[source * n + (rank + n) % n]
    target = walk.machines[other]
    if target == source or min(pool.times[target * n + job], pool.times[source * n + other]) < 0:
        return False
    change = _cost(walk, job, target) - _cost(walk, job, source) - _clash(pool, job, other, target)
    change += _cost(walk, other, source) - _cost(walk, other, target)
    walk.change = change - _clash(pool, job, other, source)
    walk.target, walk.other = target, other
    return True


def _clash(pool: Pool, job: int, other: int, machine: int) -> int:
    row = machine * pool.n
    return min(
        pool.weights[job] * pool.times[row + other], pool.weights[other] * pool.times[row + job]
    )


def _keep_if_best(walk: Walk) -> None:
    if walk.value < walk.best_value:
        walk.best_value = walk.value
        walk.best[:] = walk.machines


def _cost(walk: Walk, job: int, machine: int) -> int:
    """What the job adds to the cost of the machine's other jobs."""
    row = machine * walk.pool.n
    time, weight = walk.pool.times[row + job], walk.pool.weights[job]
    index, before = walk.ranks[row + job], 0
    delayed = walk.total_weights[machine] + (0 if walk.machines[job] == machine else weight)
    while index:
        sums = walk.sums[row + index - 1]
        before, delayed = before + sums.time, delayed - sums.weight
        index &= index - 1
    return weight * before + time * delayed


def _move(walk: Walk, job: int, target: int) -> None:
    _count(walk, job, walk.machines[job], -1)
    _count(walk, job, target, 1)
    walk.machines[job] = target


def _count(walk: Walk, job: int, machine: int, sign: int) -> None:
    row = machine * walk.pool.n
    time, weight = sign * walk.pool.times[row + job], sign * walk.pool.weights[job]
    walk.total_weights[machine] += weight
    index = walk.ranks[row + job] + 1
    while index <= walk.pool.n:
        sums = walk.sums[row + index - 1]
        sums.time, sums.weight = sums.time + time, sums.weight + weight
        index += index & -index
