"""Time-tabling, explained by single moments (Schutt, Feydy, Stuckey & Wallace 2011).

A task is surely under way from its latest start to its earliest end. At a moment when such tasks
leave too little for another, that one is absent, or starts later, or has ended.
"""

from py_solvers.engine.learning.trail import CROWD, SLOT_MASK, Reason, Trail, at_least, negation
from py_solvers.wasm import Array, Record, Records

POOL_BITS = 60


class Task(Record):
    """While `guard` holds, it uses `amount` from the `start` slot to the `end` slot + `offset`."""

    pool: int
    amount: int
    guard: int
    start: int
    end: int
    offset: int

    def starts_by(self, moment: int) -> int:
        return at_least(self.start + 1, -moment)

    def ends_after(self, moment: int) -> int:
        return at_least(self.end, moment + 1 - self.offset)


class Pool(Record):
    """A resource, or the units of a machine. Its tasks are in falling order of amount."""

    first: int
    stop: int
    capacity: int


class Edge(Record):
    """Where a task's use begins or ends."""

    time: int
    task: int
    is_end: int


class Stretch(Record):
    """A time in which the sure use leaves too little for some task."""

    since: int
    to: int
    use: int


class Pools(Record):
    """Edges stay sorted from one call to the next, so that sorting them again takes little."""

    pools: Records[Pool]
    tasks: Records[Task]
    wakes: Array  # for each slot, a bit for each pool that depends on it
    sure_edges: Records[Edge]  # two for each task, like the next
    early_edges: Records[Edge]
    stretches: Records[Stretch]
    since: Array  # by task, like the next: the time that its edges were made from
    to: Array
    awake: int = 0
    crowded: int = 0


def fill_pools(pools: Pools, trail: Trail) -> bool:
    """Stops after the first pool that tells something new. False on a conflict."""
    top, awake = trail.top, pools.awake
    for index in range(len(pools.pools)):
        if awake >> (index % POOL_BITS) & 1:
            if not _push_tasks(pools, trail, pools.pools[index]):
                return False
            if trail.top > top:
                return True
            if index + POOL_BITS >= len(pools.pools):
                pools.awake &= ~(1 << (index % POOL_BITS))
    return True


def _sort_edges(pools: Pools, edges: Records[Edge], pool: Pool) -> int:
    """Returns the work."""
    first, moves = 2 * pool.first, 0
    for place in range(first, 2 * pool.stop):
        task, is_end = edges[place].task, edges[place].is_end
        time = edges[place].time = pools.to[task] if is_end else pools.since[task]
        if place > first and edges[place - 1].time > time:
            while place > first and edges[place - 1].time > time:
                ahead, edge = edges[place - 1], edges[place]
                edge.time, edge.task, edge.is_end = ahead.time, ahead.task, ahead.is_end
                place, moves = place - 1, moves + 1  # noqa: PLW2901
            edges[place].time, edges[place].task, edges[place].is_end = time, task, is_end
    return 12 * (pool.stop - pool.first) + 2 * moves


def _find_stretches(pools: Pools, edges: Records[Edge], pool: Pool, most: int) -> int:
    """Lists those in which more than so much is used, and returns their number."""
    count = use = time = 0
    for edge in edges[2 * pool.first : 2 * pool.stop]:
        if pools.since[edge.task] < pools.to[edge.task]:
            if use > most and edge.time > time:
                stretch = pools.stretches[count]
                stretch.since, stretch.to, stretch.use, count = time, edge.time, use, count + 1
            use, time = use + (1 - 2 * edge.is_end) * pools.tasks[edge.task].amount, edge.time
    return count


def _push_tasks(pools: Pools, trail: Trail, pool: Pool) -> bool:
    for index in range(pool.first, pool.stop):
        task = pools.tasks[index]
        since, to = -trail.value(task.start + 1), trail.value(task.end) + task.offset
        pools.since[index] = since
        pools.to[index] = to if trail.holds(task.guard) else min(since, to)
    trail.work += _sort_edges(pools, pools.sure_edges, pool)
    count = _find_stretches(
        pools, pools.sure_edges, pool, pool.capacity - pools.tasks[pool.first].amount
    )
    peak = 0
    for stretch in pools.stretches[:count]:
        peak = max(peak, stretch.use)
    for index in range(pool.first, pool.stop):
        task = pools.tasks[index]
        if peak + task.amount <= pool.capacity:
            break
        is_fixed = trail.value(task.start) == pools.since[index] and task.start == task.end
        if (is_fixed and peak <= pool.capacity and trail.holds(task.guard)) or trail.refutes(
            task.guard
        ):
            continue
        trail.work += 16
        if not (
            _push_later(pools, trail, index, count) and _push_earlier(pools, trail, index, count)
        ):
            return False
    return True


def _first_ending_after(pools: Pools, count: int, time: int) -> int:
    low, high = 0, count
    while low < high:
        middle = (low + high) >> 1
        is_over = pools.stretches[middle].to <= time
        low, high = middle + 1 if is_over else low, high if is_over else middle
    return low


def _excludes(pools: Pools, stretch: Stretch, index: int) -> bool:
    task = pools.tasks[index]
    is_counted = pools.since[index] <= stretch.since < pools.to[index]
    return stretch.use + (0 if is_counted else task.amount) > pools.pools[task.pool].capacity


def _push_later(pools: Pools, trail: Trail, index: int, count: int) -> bool:
    task = pools.tasks[index]
    end = trail.value(task.end) + task.offset
    for stretch in pools.stretches[
        _first_ending_after(pools, count, trail.value(task.start)) : count
    ]:
        if stretch.since >= end:
            break
        if not _excludes(pools, stretch, index):
            continue
        while max(stretch.since, trail.value(task.start)) < min(stretch.to, end):
            moment = min(stretch.to, end) - 1
            if not trail.holds(task.guard):
                if trail.holds(task.starts_by(moment)):
                    return trail.assign(negation(task.guard), CROWD, moment, index)
                break
            if trail.top > trail.capacity:
                return True
            if not trail.assign(negation(task.starts_by(moment)), CROWD, moment, index):
                return False
            end = trail.value(task.end) + task.offset
    return True


def _push_earlier(pools: Pools, trail: Trail, index: int, count: int) -> bool:
    task = pools.tasks[index]
    start, end = -trail.value(task.start + 1), task.offset - trail.value(task.end + 1)
    last = (
        min(count - 1, _first_ending_after(pools, count, end - 1))
        if trail.holds(task.guard)
        else -1
    )
    for place in range(last, -1, -1):
        stretch = pools.stretches[place]
        if stretch.to <= start:
            break
        if not _excludes(pools, stretch, index):
            continue
        while max(stretch.since, start) < min(stretch.to, end):
            moment = max(stretch.since, start)
            if trail.top > trail.capacity:
                return True
            if not trail.assign(negation(task.ends_after(moment)), CROWD, moment, index):
                return False
            start, end = -trail.value(task.start + 1), task.offset - trail.value(task.end + 1)
    return True


def first_overload(pools: Pools, trail: Trail) -> int:
    """When a pool is first overloaded if every task starts as early as it may; −1 if never.

    Sets `crowded` to that pool, and `since` and `to` to those early times.
    """
    moment = -1
    for index in range(len(pools.pools)):
        pool = pools.pools[index]
        for place in range(pool.first, pool.stop):
            task = pools.tasks[place]
            since, to = trail.value(task.start), trail.value(task.end) + task.offset
            pools.since[place], pools.to[place] = since, to if trail.holds(task.guard) else since
        trail.work += _sort_edges(pools, pools.early_edges, pool)
        if (
            _find_stretches(pools, pools.early_edges, pool, pool.capacity)
            and not 0 <= moment <= pools.stretches[0].since
        ):
            moment, pools.crowded = pools.stretches[0].since, index
    return moment


def explain_crowd(pools: Pools, trail: Trail, event: int, reason: Reason) -> None:
    moment, own = trail.events[event].cause, trail.events[event].guard
    task, refuted = pools.tasks[own], negation(trail.events[event].literal)
    pool = pools.pools[task.pool]
    if task.guard != refuted:
        reason.add(task.guard)
    if task.starts_by(moment) != refuted:
        reason.add(task.starts_by(moment))
    if task.ends_after(moment) != refuted:
        reason.add(task.ends_after(moment))
    room = pool.capacity - task.amount
    for index in range(pool.first, pool.stop):
        other = pools.tasks[index]
        begun, unfinished = other.starts_by(moment), other.ends_after(moment)
        trail.work += 6
        if (
            index != own
            and _held(trail, begun, event)
            and _held(trail, unfinished, event)
            and _held(trail, other.guard, event)
        ):
            reason.add(begun)
            reason.add(unfinished)
            reason.add(other.guard)
            room -= other.amount
            if room < 0:
                return


def _held(trail: Trail, literal: int, event: int) -> bool:
    return trail.holds(literal) and trail.known_before(literal & SLOT_MASK, event) >= literal
