"""Large neighbourhoods: some steps are set free, and the learning solver finds their best places.

The other steps keep their machines and their order, but not their times (Godard, Laborie & Nuijten
2005). A neighbourhood grows while the solver can exhaust it, and shrinks while it cannot.
"""

from py_solvers.engine.learning.branching import (
    APART,
    IN_ORDER,
    ON_LANE,
    Guide,
    is_preferred,
)
from py_solvers.engine.learning.descent import Dive, go_on, start_over
from py_solvers.engine.learning.trail import DECISION, negation
from py_solvers.engine.propagators.cumulative import Pool
from py_solvers.engine.propagators.precedence import add_link, drop_links
from py_solvers.search.kernel_tree import EXHAUSTED, FRESH
from py_solvers.search.toolkit.arrays import fill
from py_solvers.search.toolkit.randomness import Random, below
from py_solvers.wasm import Array, Record, Records

KINDS = 4
_WINDOW, _JOBS, _LANES = 0, 1, 2  # the fourth kind frees some jobs within a window
SIZE_BITS = 8
_FIRST_LIMIT = 40
_LIMIT_GROWTH = 8
_SCRAMBLE = 2


class Neighbourhoods(Record):
    """The guides of the dive are the current plan, whose value is `value`."""

    random: Random
    jobs: Array  # of each step
    is_free: Array
    by_start: Array
    saved: Records[Guide]
    sizes: Array  # by kind, how many steps to free, in 256ths
    holders: Array  # while a pool is chained: tasks, and how much each has left to pass on
    shares: Array
    tasks: Array  # and each step's task in it
    value: int = 0
    kind: int = 0
    last_conflict: int = 0
    solutions_before: int = 0
    failures: int = 0  # since the value last fell


def search_neighbourhoods(dive: Dive, near: Neighbourhoods, budget: int) -> int:
    descent, solver = dive.descent, dive.solver
    solver.trail.work = 0
    while solver.trail.work < budget:
        if descent.state == FRESH:
            _enter(dive, near)
        go_on(dive, min(budget, solver.trail.work + 2_000))
        if descent.state == EXHAUSTED or solver.conflicts > near.last_conflict:
            _leave(dive, near)
    return solver.trail.work


def _enter(dive: Dive, near: Neighbourhoods) -> None:
    solver, guides = dive.solver, dive.solver.branching.guides
    for place in range(len(guides)):
        _copy(guides[place], near.saved[place])
        step = near.by_start[place]
        while place and guides[near.by_start[place - 1]].start > guides[step].start:
            near.by_start[place] = near.by_start[place - 1]
            place -= 1  # noqa: PLW2901
        near.by_start[place] = step
    near.kind = below(near.random, KINDS)
    _set_free(near, guides, near.sizes[near.kind] >> SIZE_BITS)
    start_over(dive)
    _keep_the_rest(dive, near)
    dive.descent.cutoff = near.value
    if below(near.random, _SCRAMBLE):
        _scramble(near, guides)
        dive.descent.cutoff += 1
    near.last_conflict = solver.conflicts + _FIRST_LIMIT + near.failures // _LIMIT_GROWTH
    near.solutions_before, dive.next_restart = dive.solutions, solver.conflicts + 30
    solver.trail.work += 20 * len(guides) + 10 * len(solver.branching.choices)


def _leave(dive: Dive, near: Neighbourhoods) -> None:
    guides, size = dive.solver.branching.guides, near.sizes[near.kind]
    size += size >> 4 if dive.descent.state == EXHAUSTED else -(size >> 4)
    near.sizes[near.kind] = max(2 << SIZE_BITS, min(size, len(guides) << SIZE_BITS))
    near.failures += 1
    if dive.solutions == near.solutions_before:
        for step in range(len(guides)):
            _copy(near.saved[step], guides[step])
    elif dive.descent.cutoff < near.value:
        near.value, near.failures = dive.descent.cutoff, 0
    dive.descent.state = FRESH


def _set_free(near: Neighbourhoods, guides: Records[Guide], size: int) -> None:
    count, random = len(guides), near.random
    fill(near.is_free, 0, count, 0)
    width = (
        count
        if near.kind == _JOBS
        else min(count, size * (1 if near.kind == _WINDOW else 2 + below(random, 2)))
    )
    first = min(count - width, max(0, below(random, count) - width // 2))
    left = min(size, width)
    while left > 0:
        seed = near.by_start[first + below(random, width)]
        for step in near.by_start[first : first + width]:
            is_akin = near.jobs[step] == near.jobs[seed]
            if near.kind == _LANES and guides[seed].lane >= 0:
                is_akin = guides[step].lane == guides[seed].lane
            if (is_akin or near.kind == _WINDOW) and not near.is_free[step]:
                near.is_free[step], left = 1, left - 1


def _keep_the_rest(dive: Dive, near: Neighbourhoods) -> None:
    solver, trail, is_free = dive.solver, dive.solver.trail, near.is_free
    for choice in solver.branching.choices:
        if choice.kind == ON_LANE:
            is_kept = choice.lane >= 0 and not is_free[choice.first]
        elif choice.kind == IN_ORDER or choice.kind == APART:
            is_kept = not (is_free[choice.first] or is_free[choice.second])
        else:
            continue
        is_true = is_kept and is_preferred(solver.branching, choice)
        literal = choice.literal if is_true else negation(choice.literal)
        if (is_true or (is_kept and choice.kind != APART)) and not (
            trail.holds(literal) or trail.refutes(literal)
        ):
            trail.assign(literal, DECISION, 0, 0)
    if solver.has_pools:
        drop_links(solver.arcs)
        for pool in solver.pools.pools:
            _chain(dive, near, pool)


def _chain(dive: Dive, near: Neighbourhoods, pool: Pool) -> None:
    """Each task that is kept takes over its amount from tasks that ended before it began."""
    solver, guides, tasks = dive.solver, dive.solver.branching.guides, dive.solver.pools.tasks
    holders, shares, count, unused = near.holders, near.shares, 0, pool.capacity
    task_of = near.tasks
    fill(task_of, 0, len(guides), -1)
    for index in range(pool.first, pool.stop):
        step = (tasks[index].start >> 1) - 1
        if not near.is_free[step] and solver.trail.holds(tasks[index].guard):
            task_of[step] = index
    for step in near.by_start:
        if task_of[step] < 0:
            continue
        task, start = tasks[task_of[step]], guides[step].start
        wanted = task.amount - min(unused, task.amount)
        unused -= task.amount - wanted
        while wanted:
            best, best_end = -1, -1
            for place in range(count):
                end = guides[(tasks[holders[place]].start >> 1) - 1].end
                if best_end < end <= start:
                    best, best_end = place, end
            if best < 0:
                break
            giver, taken = tasks[holders[best]], min(wanted, shares[best])
            add_link(solver.arcs, giver.end, task.start, giver.offset)
            wanted, shares[best] = wanted - taken, shares[best] - taken
            if shares[best] == 0:
                count -= 1
                holders[best], shares[best] = holders[count], shares[count]
        holders[count], shares[count] = task_of[step], task.amount
        count += 1
    solver.trail.work += 30 * (pool.stop - pool.first)


def _scramble(near: Neighbourhoods, guides: Records[Guide]) -> None:
    """So that the solver may come upon another plan that is as good."""
    for step in range(len(guides)):
        if near.is_free[step]:
            guide = guides[step]
            reach = min(1 << 28, 2 * (guide.end - guide.start))
            nudge = below(near.random, 2 * reach + 1) - reach
            guide.start, guide.end = guide.start + nudge, guide.end + nudge


def _copy(source: Guide, target: Guide) -> None:
    target.start, target.end = source.start, source.end
    target.lane, target.before = source.lane, source.before
