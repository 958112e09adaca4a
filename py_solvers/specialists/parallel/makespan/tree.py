"""Branch and bound on the machine of one job at a time, so that every load stays below a cutoff.

The machines' weighted room must hold each open job's least weighted time. What is to spare limits
the dearer choices. A thorough tree also tries knapsacks at each node, and so has far fewer.
"""

from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import EXHAUSTED, FRESH, RUNNING, Descent, KernelTree, offering
from py_solvers.search.toolkit.arrays import copy, fill, take_least
from py_solvers.specialists.parallel.context import NOWHERE, Machines
from py_solvers.specialists.parallel.makespan.context import LoadSearch
from py_solvers.specialists.parallel.makespan.knapsacks import (
    FULL_PACE,
    OPEN,
    Knapsacks,
    new_knapsacks,
    try_rewards,
)
from py_solvers.wasm import Array, Record

CREDIT = Credit("branch_and_bound", "Branch and bound on each job's machine")
MOST_CELLS = 100_000  # jobs times machines
MOST_THOROUGH_CELLS = 10_000
MOST_THOROUGH_JOBS = 1_000
_ROOT_PASSES = 600
_NODE_PASSES = 20


class Dive(Record):
    descent: Descent
    machines: Machines
    sacks: Knapsacks
    weights: Array
    homes: Array
    loads: Array
    rooms: Array
    smallest: Array  # the shortest open job that fits each machine
    order: Array
    children: Array
    keys: Array
    open_children: Array
    best: Array
    beyond: int  # above any cost
    is_thorough: bool
    depth: int = 0
    passes_left: int = 0
    spare: int = 0
    work: int = 0


def new_tree(search: LoadSearch, *, thorough: bool) -> KernelTree:
    space, n, m = search.space, search.shop.n, search.shop.m
    homes, rooms = space.zeros(n), space.zeros(m)
    dive = space.record(
        Dive(
            space.record(Descent()),
            search.machines,
            new_knapsacks(search, homes, rooms, used=thorough),
            search.weights,
            homes,
            loads=space.zeros(m),
            rooms=rooms,
            smallest=space.zeros(m),
            order=space.zeros(n),
            children=space.zeros(n * m),
            keys=space.zeros(n * m),
            open_children=space.zeros(n + 1),
            best=space.zeros(n),
            beyond=search.magnitude,
            is_thorough=thorough,
        )
    )
    return KernelTree(
        dive.descent,
        lambda budget: space.run(descend, dive, budget),
        offering(search, CREDIT, lambda: search.plan_of(range(n), dive.best[:])),
    )


def descend(dive: Dive, budget: int) -> int:
    descent, m = dive.descent, dive.machines.m
    dive.work = dive.sacks.work = 0
    if descent.state == FRESH:
        fill(dive.homes, 0, dive.machines.n, OPEN)
        fill(dive.loads, 0, m, 0)
        descent.state, dive.depth = RUNNING, 0
        _enter(dive)
    while descent.state == RUNNING and dive.work + dive.sacks.work < budget:
        depth, count = dive.depth, dive.open_children[dive.depth]
        if dive.passes_left:
            _try_knapsacks(dive)
        elif count:
            dive.open_children[depth] = count - 1
            job = dive.order[depth]
            machine = take_least(dive.children, dive.keys, depth * m, count, dive.beyond)
            dive.homes[job], dive.depth = machine, depth + 1
            dive.loads[machine] += dive.machines.times[job * m + machine]
            _enter(dive)
        elif depth:
            job = dive.order[depth - 1]
            dive.loads[dive.homes[job]] -= dive.machines.times[job * m + dive.homes[job]]
            dive.homes[job], dive.depth = OPEN, depth - 1
        else:
            descent.state = EXHAUSTED
    return dive.work + dive.sacks.work


def _enter(dive: Dive) -> None:
    n, m, greatest = dive.machines.n, dive.machines.m, 0
    dive.descent.visited += 1
    dive.open_children[dive.depth] = dive.passes_left = 0
    dive.work += 4 * (n - dive.depth) * m + 2 * n + 10 * m
    for machine in range(m):
        greatest = max(greatest, dive.loads[machine])
        dive.rooms[machine] = dive.descent.cutoff - 1 - dive.loads[machine]
    if greatest >= dive.descent.cutoff:
        return
    if dive.depth == n:
        dive.descent.cutoff = greatest
        copy(dive.homes, 0, dive.best, 0, n)
        return
    job = _survey(dive)
    if dive.spare >= 0:
        _branch(dive, job)
        if dive.is_thorough and dive.open_children[dive.depth] > 1:
            dive.passes_left = _NODE_PASSES if dive.depth else _ROOT_PASSES
            dive.sacks.pace = FULL_PACE


def _survey(dive: Dive) -> int:
    """Find the weighted room to spare, and return the job that can least afford a second choice."""
    times, m = dive.machines.times, dive.machines.m
    chosen, urgency, dive.spare = 0, -1, 0
    fill(dive.smallest, 0, m, dive.beyond)
    for job in range(dive.machines.n):
        if dive.homes[job] == OPEN:
            least = second = dive.beyond
            for machine in range(m):
                time = times[job * m + machine]
                if NOWHERE < time <= dive.rooms[machine]:
                    cost = time * dive.weights[machine]
                    least, second = min(least, cost), min(second, max(least, cost))
                    dive.smallest[machine] = min(dive.smallest[machine], time)
            if least == dive.beyond:
                dive.spare = -1
                return job
            dive.spare -= least
            if second > urgency:
                chosen, urgency = job, second
    for machine in range(m):
        if dive.smallest[machine] < dive.beyond:
            dive.spare += dive.weights[machine] * dive.rooms[machine]
    return chosen


def _branch(dive: Dive, job: int) -> None:
    times, m = dive.machines.times, dive.machines.m
    row, count, least = dive.depth * m, 0, dive.beyond
    for machine in range(m):
        if NOWHERE < times[job * m + machine] <= dive.rooms[machine]:
            least = min(least, times[job * m + machine] * dive.weights[machine])
    for machine in range(m):
        time = times[job * m + machine]
        cost = time * dive.weights[machine]
        fits = NOWHERE < time <= dive.rooms[machine] and cost - least <= dive.spare
        if fits and not _has_twin(dive, machine, row, count):
            dive.children[row + count], dive.keys[row + count] = machine, cost + dive.loads[machine]
            count += 1
    dive.order[dive.depth], dive.open_children[dive.depth] = job, count


def _has_twin(dive: Dive, machine: int, row: int, count: int) -> bool:
    kinds = dive.machines.kinds
    for other in dive.children[row : row + count]:
        if kinds[other] == kinds[machine] and dive.loads[other] == dive.loads[machine]:
            return True
    return False


def _try_knapsacks(dive: Dive) -> None:
    """One pass. If the last leaves the node open, branch on a long and much disputed job."""
    sacks, m = dive.sacks, dive.machines.m
    dive.passes_left -= 1
    if dive.depth == 0 and dive.passes_left & 15 == 0:
        sacks.pace -= sacks.pace >> 4
    if try_rewards(sacks) < 0:
        dive.open_children[dive.depth] = dive.passes_left = 0
    elif dive.passes_left == 0:
        chosen, urgency = dive.order[dive.depth], 0
        for job in range(dive.machines.n):
            score = (sacks.disputes[job] >> 7) * sacks.rewards[job]
            if dive.homes[job] == OPEN and score > urgency:
                chosen, urgency = job, score
        _branch(dive, chosen)
        dive.work += m * m
