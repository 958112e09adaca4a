"""Branch and bound on the Lagrangian bound.

The volume algorithm (Barahona & Anbil 2000) adjusts the prices. Its running average of the
machines' choices gives a direction, a schedule by rounding, and a job to branch on.
"""

from collections.abc import Generator, Iterator

from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import EXHAUSTED, FRESH, RUNNING, Descent, KernelTree, offering
from py_solvers.search.prover import conclude
from py_solvers.search.toolkit.arrays import copy
from py_solvers.specialists.parallel.completion.context import BARRED, PoolSearch, value_of
from py_solvers.specialists.parallel.completion.relaxation import FREE, Relaxation, relaxed_value
from py_solvers.specialists.parallel.context import homes_in_best
from py_solvers.wasm import SAFE_MAGNITUDE, Array, Record

CREDIT = Credit("lagrangian", "Branch and bound with a price on each job")
MOST_JOBS = 1_000
_FINEST_SCALE = 256
_MOST_LOADS = 4_000
_MOST_CELLS = 8_000_000  # in one evaluation
_MOST_INTERPRETED_CELLS = 50_000
_WHOLE_BITS = 12
_WHOLE = 1 << _WHOLE_BITS
_FIRST_PACE = _WHOLE // 8
_ROOT_STEPS, _NODE_STEPS = 2_000, 60


class Ascent(Record):
    """Row d of `centres` holds the best prices of the node at depth d, whose bound is `height`."""

    descent: Descent
    relaxation: Relaxation
    centres: Array
    shares: Array
    direction: Array
    rounded: Array
    best: Array
    branch_jobs: Array
    first_machines: Array
    depth: int = 0
    steps: int = 0
    pace: int = 0
    misses: int = 0
    height: int = 0
    root_height: int = 0


def _scale(search: PoolSearch) -> int:
    """0 if the prices could pass 64 bits where nothing else does."""
    if search.overflows:
        return _FINEST_SCALE
    cells = search.shop.n * search.shop.m
    largest = 4 * _WHOLE * cells * search.value + 8 * search.ceiling
    return min(_FINEST_SCALE, SAFE_MAGNITUDE // largest)


def new_tree(search: PoolSearch) -> tuple[KernelTree, Ascent]:
    space, n, m, scale = search.space, search.shop.n, search.shop.m, _scale(search)
    machines = homes_in_best(search)
    costs, longest = _marginal_costs(search, machines)
    horizon = 3 * longest // 2 + 1
    cells = _MOST_INTERPRETED_CELLS if search.overflows else _MOST_CELLS
    grid = -(-horizon // max(16, min(_MOST_LOADS, cells // (n * m))))
    width = horizon // grid + 1
    # A job without weight comes last wherever it goes, and costs nothing. Its price stays 0.
    fixed = [FREE if weight else machines[job] for job, weight in enumerate(search.weights)]
    relaxation = Relaxation(
        search.pool,
        space.array(scale * cost for cost in costs),
        space.array(fixed),
        is_taken=space.zeros(n * m),
        costs=space.zeros(width),
        decisions=space.zeros(n * width),
        reaches=space.zeros(n),
        scale=scale,
        grid=grid,
        width=width,
        is_identical=search.is_identical,
    )
    ascent = space.record(
        Ascent(
            space.record(Descent()),
            space.record(relaxation),
            centres=space.zeros((n + 1) * n),
            shares=space.zeros(n * m),
            direction=space.zeros(n),
            rounded=space.array(machines),
            best=space.zeros(n),
            branch_jobs=space.zeros(n),
            first_machines=space.zeros(n),
        )
    )
    tree = KernelTree(
        ascent.descent,
        lambda budget: space.run(descend, ascent, budget),
        offering(search, CREDIT, lambda: search.plan_of(ascent.best[:])),
    )
    return tree, ascent


def _marginal_costs(search: PoolSearch, machines: list[int]) -> tuple[list[int], int]:
    """What each job adds to this schedule, and the highest load of jobs that have weight."""
    costs, longest = [0] * search.shop.n, 0
    for machine, order in enumerate(search.orders):
        jobs = [job for job in order if machines[job] == machine and search.weights[job]]
        load, delayed = 0, sum(search.weights[job] for job in jobs)
        for job in jobs:
            time, weight = search.shop.columns[machine][job], search.weights[job]
            costs[job] = weight * load + time * delayed
            load, delayed = load + time, delayed - weight
        longest = max(longest, load)
    return costs, longest


def lagrangian_search(search: PoolSearch) -> Iterator[int]:
    if _scale(search):
        tree, ascent = new_tree(search)
        while not tree.is_exhausted:
            yield _turn(search, tree, ascent)


def root_prices(search: PoolSearch) -> Generator[int, None, Ascent | None]:
    """Stops once the root has branched, with its prices in the first row of `centres`."""
    if not _scale(search):
        return None
    tree, ascent = new_tree(search)
    while not (tree.is_exhausted or ascent.depth):
        yield _turn(search, tree, ascent)
    return ascent


def _turn(search: PoolSearch, tree: KernelTree, ascent: Ascent) -> int:
    work = tree.explore(search.value, search.turn)
    bound = -(-ascent.root_height // ascent.relaxation.scale)
    if bound > search.bound:
        reason = (
            "Suppose that each job had a price, and each machine took the jobs that pay it "
            "best. That easier problem (a Lagrangian relaxation) shows that no schedule beats "
            f"{search.shop.value_text(bound)}."
        )
        search.prove(bound, reason, CREDIT)
    if tree.is_exhausted:
        conclude(search, CREDIT, search.value, tree.nodes)
    return work


def descend(ascent: Ascent, budget: int) -> int:
    descent, relaxation = ascent.descent, ascent.relaxation
    relaxation.work = 0
    if descent.state == FRESH:
        for depth in range(ascent.depth):
            relaxation.fixed[ascent.branch_jobs[depth]] = FREE
        descent.state, ascent.depth, ascent.steps = RUNNING, 0, 0
    while descent.state == RUNNING and relaxation.work < budget:
        _evaluate(ascent)
        is_spent = ascent.pace < 2 or ascent.steps >= (_NODE_STEPS if ascent.depth else _ROOT_STEPS)
        job = _round(ascent) if is_spent or ascent.steps % 8 == 0 else 0
        if job < 0 or ascent.height > (descent.cutoff - 1) * relaxation.scale:
            _next_sibling(ascent)
        elif is_spent:
            ascent.branch_jobs[ascent.depth] = job
            ascent.first_machines[ascent.depth] = ascent.rounded[job]
            ascent.depth += 1
            _enter(ascent, ascent.rounded[job])
        else:
            _step(ascent)
    return relaxation.work


def _evaluate(ascent: Ascent) -> None:
    relaxation, n = ascent.relaxation, ascent.relaxation.pool.n
    value = relaxed_value(relaxation)
    if not ascent.steps:
        ascent.descent.visited += 1
        ascent.pace, ascent.misses = _FIRST_PACE, 0
    if not ascent.steps or value > ascent.height:
        ascent.height, ascent.misses = value, 0
        ascent.pace = min(2 * _WHOLE, ascent.pace + ascent.pace // 8 + 1)
        copy(relaxation.prices, 0, ascent.centres, ascent.depth * n, n)
    else:
        ascent.misses += 1
        if ascent.misses % (4 if ascent.depth else 16) == 0:
            ascent.pace = ascent.pace * 2 // 3
    if not ascent.depth:
        ascent.root_height = max(ascent.root_height, value)
    memory = min(ascent.steps + 1, 10 + ascent.steps // 16)
    for cell in range(n * relaxation.pool.m):
        change = relaxation.is_taken[cell] * _WHOLE - ascent.shares[cell]
        ascent.shares[cell] += (change + memory // 2) // memory
    ascent.steps += 1


def _step(ascent: Ascent) -> None:
    """Raise the prices of jobs that the machines neglect, and lower those of jobs they share."""
    relaxation, n, norm = ascent.relaxation, ascent.relaxation.pool.n, 0
    for job in range(n):
        lack = _WHOLE
        for machine in range(relaxation.pool.m):
            lack -= ascent.shares[machine * n + job]
        ascent.direction[job] = lack
        norm += lack * lack
    goal = ascent.descent.cutoff * relaxation.scale
    rate = min(goal, goal - ascent.height) * ascent.pace // max(norm >> _WHOLE_BITS, _WHOLE // 16)
    for job in range(n):
        price = ascent.centres[ascent.depth * n + job] + rate * ascent.direction[job] // _WHOLE
        relaxation.prices[job] = max(0, min(goal, price))


def _round(ascent: Ascent) -> int:
    """Try each job on its favourite machine. Returns the free job most in doubt, or −1."""
    relaxation, pool = ascent.relaxation, ascent.relaxation.pool
    chosen, most_doubt = -1, -1
    for job in range(pool.n):
        ascent.rounded[job] = relaxation.fixed[job]
        if relaxation.fixed[job] == FREE:
            largest = -1
            for machine in range(pool.m):
                cell = machine * pool.n + job
                if pool.times[cell] != BARRED and ascent.shares[cell] > largest:
                    ascent.rounded[job], largest = machine, ascent.shares[cell]
            size = pool.weights[job] * pool.times[ascent.rounded[job] * pool.n + job]
            doubt = (_WHOLE - largest) * min(size, ascent.descent.cutoff)
            if doubt > most_doubt:
                chosen, most_doubt = job, doubt
    value = value_of(pool, ascent.rounded)
    if value < ascent.descent.cutoff:
        ascent.descent.cutoff = value
        copy(ascent.rounded, 0, ascent.best, 0, pool.n)
    return chosen


def _enter(ascent: Ascent, machine: int) -> None:
    relaxation, n, parent = ascent.relaxation, ascent.relaxation.pool.n, ascent.depth - 1
    relaxation.fixed[ascent.branch_jobs[parent]] = machine
    copy(ascent.centres, parent * n, relaxation.prices, 0, n)
    ascent.steps = 0


def _next_sibling(ascent: Ascent) -> None:
    relaxation, pool = ascent.relaxation, ascent.relaxation.pool
    while ascent.depth:
        job = ascent.branch_jobs[ascent.depth - 1]
        machine = relaxation.fixed[job] = (relaxation.fixed[job] + 1) % pool.m
        if machine == ascent.first_machines[ascent.depth - 1]:
            relaxation.fixed[job] = FREE
            ascent.depth -= 1
        elif pool.times[machine * pool.n + job] != BARRED:
            _enter(ascent, machine)
            return
    ascent.descent.state = EXHAUSTED
