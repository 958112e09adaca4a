"""The branch and bounds of Arthanari (1974, section 3.1), which give each job in turn a machine.

A node's bound adds three costs that do not overlap: that of the placed jobs, each free job's
cheapest addition to them (ν), and the waiting among the free jobs (δ, or Eastman's bound). On
identical machines the jobs come in ratio order, which makes this theorem 3.1.2. Only the loads
then matter, so equal machines are tried once and a repeated set of loads is dropped. An `Outlook`
adds a far tighter bound there.
"""

from collections.abc import Iterator
from itertools import accumulate

from py_solvers.search.depth_first import DepthFirst, descend, open_children
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import Descent, KernelTree, offering
from py_solvers.search.prover import descending_turns
from py_solvers.search.toolkit.arrays import insert_sorted
from py_solvers.search.toolkit.memory import is_dominated, new_memory
from py_solvers.specialists.parallel.completion.bounds import delta_bound, eastman_bound
from py_solvers.specialists.parallel.completion.context import BARRED, Pool, PoolSearch
from py_solvers.specialists.parallel.completion.lagrangian import root_prices
from py_solvers.specialists.parallel.completion.outlook import (
    Outlook,
    blank_outlook,
    cost_to_come,
    new_outlook,
)
from py_solvers.wasm import Array, Switch

CREDIT = Credit("branch_and_bound", "Branch and bound over machines (Arthanari 1974)")
LOADS_CREDIT = Credit("machine_loads", "Branch and bound over machine loads (Arthanari 1974)")
MOST_JOBS = 200
_HASH_MODULUS = 1_000_000_007


class Dive(DepthFirst):
    """`additions` is what each free job would add on each machine."""

    pool: Pool
    outlook: Outlook
    order: Array
    delays: Array
    free_weights: Array
    free_costs: Array
    additions: Array
    machines: Array
    best: Array
    loads: Array
    sorted_loads: Array
    by_loads: Switch
    cost: int = 0

    def branch(self) -> None:
        pool, job = self.pool, self.order[self.depth]
        for machine in range(pool.m):
            if pool.times[machine * pool.n + job] != BARRED and not _has_twin(self, machine):
                self.consider(machine)

    def bound(self) -> int:
        return _bound_by_loads(self) if self.by_loads else _bound(self)

    def save(self) -> None:
        self.best[:] = self.machines

    def place(self, machine: int) -> None:
        self.machines[self.order[self.depth]] = machine
        _count(self, 1)
        self.depth += 1

    def take_back(self) -> None:
        self.depth -= 1
        _count(self, -1)

    def is_outdone(self) -> bool:
        if not self.by_loads:
            return False
        loads, hashed = self.sorted_loads, 0
        for machine in range(self.pool.m):
            insert_sorted(loads, machine, self.loads[machine])
        for load in loads:
            hashed = (hashed * 8191 + load) % _HASH_MODULUS
        key = hashed * self.pool.n + self.depth
        return is_dominated(self.memory, key, self.cost, loads, 0, False)


def new_tree(search: PoolSearch, *, by_loads: bool, outlook: Outlook | None = None) -> KernelTree:
    space, n, m, weights = search.space, search.shop.n, search.shop.m, search.weights
    order = sorted(range(n), key=lambda job: -weights[job] * search.least_times[job])
    order = search.orders[0] if by_loads else order
    alone = (time * weights[job] for times in search.shop.columns for job, time in enumerate(times))
    own_costs = [weights[job] * search.least_times[job] for job in order]
    dive = space.record(
        Dive(
            space.record(Descent()),
            new_memory(space, n if by_loads else 0, m),
            open_children(space, n, m),
            search.pool,
            outlook or blank_outlook(space, n),
            space.array(order),
            space.array([*(_delay(search, order[depth:]) for depth in range(n)), 0]),
            space.array(_suffix_sums([weights[job] for job in order])),
            space.array(_suffix_sums(own_costs)),
            space.array(alone),
            machines=space.zeros(n),
            best=space.zeros(n),
            loads=space.zeros(m),
            sorted_loads=space.zeros(m),
            by_loads=by_loads,
        )
    )
    return KernelTree(
        dive.descent,
        lambda budget: space.run(descend, dive, budget),
        offering(
            search, LOADS_CREDIT if by_loads else CREDIT, lambda: search.plan_of(dive.best[:])
        ),
    )


def priced_loads(search: PoolSearch) -> Iterator[int]:
    """Settle the prices first, and then search the tree of loads once."""
    ascent = yield from root_prices(search)
    outlook = None
    if ascent is not None:
        outlook = new_outlook(search.space, search.shop.n, ascent.relaxation, ascent.centres)
    yield from descending_turns(
        search, LOADS_CREDIT, lambda: new_tree(search, by_loads=True, outlook=outlook)
    )


def _suffix_sums(numbers: list[int]) -> list[int]:
    return list(accumulate(reversed(numbers), initial=0))[::-1]


def _delay(search: PoolSearch, jobs: list[int]) -> int:
    times, weights = [search.least_times[j] for j in jobs], [search.weights[j] for j in jobs]
    bound = max(formula(times, weights, search.shop.m) for formula in (eastman_bound, delta_bound))
    return bound - sum(time * weight for time, weight in zip(times, weights, strict=True))


def _has_twin(dive: Dive, machine: int) -> bool:
    for other in range(machine if dive.by_loads else 0):
        if dive.loads[other] == dive.loads[machine]:
            return True
    return False


def _count(dive: Dive, sign: int) -> None:
    pool, job = dive.pool, dive.order[dive.depth]
    row = dive.machines[job] * pool.n
    time, weight = pool.times[row + job], pool.weights[job]
    if dive.by_loads:
        load = dive.loads[dive.machines[job]]
        dive.cost += sign * weight * max(load, load + sign * time)
        dive.loads[dive.machines[job]] = load + sign * time
        dive.work += 8 * pool.m + 20
        return
    dive.cost += sign * dive.additions[row + job]
    for place in range(dive.depth + 1, pool.n):
        other = dive.order[place]
        clash = min(weight * pool.times[row + other], time * pool.weights[other])
        dive.additions[row + other] += sign * clash
    dive.work += (pool.n - dive.depth) * (pool.m + 4) + 10


def _bound(dive: Dive) -> int:
    pool, bound = dive.pool, dive.cost + dive.delays[dive.depth]
    for place in range(dive.depth, pool.n):
        least = dive.descent.cutoff
        for machine in range(pool.m):
            cell = machine * pool.n + dive.order[place]
            if pool.times[cell] != BARRED:
                least = min(least, dive.additions[cell])
        bound += least
    return bound


def _bound_by_loads(dive: Dive) -> int:
    depth, least = dive.depth, dive.loads[0]
    for machine in range(1, dive.pool.m):
        least = min(least, dive.loads[machine])
    plain = least * dive.free_weights[depth] + dive.free_costs[depth] + dive.delays[depth]
    return dive.cost + max(plain, cost_to_come(dive.outlook, depth, dive.loads, dive.pool.m))
