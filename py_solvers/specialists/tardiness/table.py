"""The time-indexed relaxation (Tanaka, Fujikuma & Araki 2009).

A path fills the horizon with jobs, each any number of times, and is paid a job's multiplier for
each use. Every schedule is a path, so the cheapest path gives a bound. Of the optimal schedules
that obey the precedence, the one whose numbers, read from the back, are highest is never cut off.

A long horizon is counted in grains, with times rounded down so that no job ends later than it
really does. A job shorter than a grain is left out, and could then lie between any two neighbours.
"""

from py_solvers.model.precedence import members
from py_solvers.specialists.tardiness.core import Core, CoreSearch, Jobs, cost
from py_solvers.specialists.tardiness.precedence import Precedence
from py_solvers.wasm import SAFE_MAGNITUDE, Array, Record, Switch

DEAD = 2 * SAFE_MAGNITUDE
_FINEST_SCALE = 256


class Columns(Record):
    """Column t lists the jobs that may end at t (or start, going backward), cheapest path first."""

    count: Array
    job: Array
    value: Array
    is_filled: bool = False


class Table(Record):
    """Times are in grains. A value times `grain` over `scale` is a cost."""

    jobs: Jobs
    exact: Jobs  # in ticks
    slack: int  # the ticks lost to rounding; −1 if a job is left out
    horizon: int
    grain: int
    scale: int
    precedes: Array  # n × n
    earliest_end: Array
    latest_end: Array
    multiplier: Array
    uses: Array  # of each job by the cheapest path
    reach: Array  # by end and job, the cheapest path up to there; DEAD once eliminated
    forward: Columns
    backward: Columns
    limit: int = 0  # the dearest path that could still be a better schedule
    swept: int = 0
    work: int = 0


def new_table(search: CoreSearch, known: Precedence) -> Table:
    space, core, n = search.space, known.core, known.core.n
    grain = -(-sum(core.time) // search.columns)
    time = [each // grain for each in core.time]
    due = [
        -((each % grain - date) // grain) for each, date in zip(core.time, core.due, strict=True)
    ]
    horizon = sum(time)
    cells = (horizon + 1) * n
    scale = min(_FINEST_SCALE, SAFE_MAGNITUDE // search.magnitude) or _FINEST_SCALE
    earliest = (time[job] + sum(time[i] for i in members(known.before[job])) for job in range(n))
    latest = (horizon - sum(time[i] for i in members(after)) for after in known.after)
    forward, backward = (
        space.record(Columns(space.zeros(horizon + 1), space.zeros(cells), space.zeros(cells)))
        for _ in range(2)
    )
    return space.record(
        Table(
            Core(core.ids, time, due, core.weight).load(space),
            core.load(space),
            sum(core.time) - grain * horizon if all(time) else -1,
            horizon,
            grain,
            scale,
            space.array(after >> job & 1 for after in known.after for job in range(n)),
            space.array(earliest),
            space.array(latest),
            space.zeros(n),
            space.zeros(n),
            space.zeros(cells),
            forward,
            backward,
        )
    )


def may_adjoin(table: Table, first: int, second: int, between: int) -> bool:
    """Whether `second` may start as `first` ends, at the time `between`."""
    jobs = table.exact
    if first == second or table.precedes[second * jobs.n + first]:
        return False
    if table.slack < 0:
        return True
    # What a swap saves and what it costs both grow with the time at which the pair ends.
    soonest = table.grain * (between + table.jobs.time[second])
    latest = soonest + table.slack
    saving = cost(jobs, second, soonest) - cost(jobs, second, soonest - jobs.time[first])
    loss = cost(jobs, first, latest) - cost(jobs, first, latest - jobs.time[second])
    return saving < loss + (1 if first < second else 0)


def best_neighbour(table: Table, job: int, time: int, backward: Switch) -> int:
    """The cell of the cheapest path that the job can join at this time, or −1."""
    columns = table.backward if backward else table.forward
    start, listed = time * table.jobs.n, columns.job
    for cell in range(start, start + columns.count[time]):
        other = listed[cell]
        if may_adjoin(table, job if backward else other, other if backward else job, time):
            table.work += 8 + 4 * (cell - start)
            return cell
    table.work += 8 + 4 * columns.count[time]
    return -1


def sweep(table: Table, budget: int, backward: Switch) -> int:
    """Go on through the columns. A backward sweep follows a forward one, and eliminates states."""
    columns = table.backward if backward else table.forward
    table.work = 0
    while table.swept < table.horizon and table.work < budget:
        table.swept += 1
        time = table.horizon - table.swept if backward else table.swept
        if not columns.is_filled:
            _fill(table, columns, time, backward)
        _update(table, columns, time, backward)
    if table.swept == table.horizon:
        columns.is_filled = True
    return table.work


def _fill(table: Table, columns: Columns, time: int, backward: Switch) -> None:
    jobs = table.jobs
    for job in range(jobs.n):
        end = time + jobs.time[job] if backward else time
        if jobs.time[job] > 0 and table.earliest_end[job] <= end <= table.latest_end[job]:
            columns.job[time * jobs.n + columns.count[time]] = job
            columns.count[time] += 1
    table.work += jobs.n


def _update(table: Table, columns: Columns, time: int, backward: Switch) -> None:
    """Price a column's jobs, drop the dead, and sort the rest, which are nearly in order."""
    listed, values = columns.job, columns.value
    start = time * table.jobs.n
    top = start
    for cell in range(start, start + columns.count[time]):
        job = listed[cell]
        value = _price(table, columns, job, time, backward)
        if value < DEAD:
            place = top
            while place > start and values[place - 1] > value:
                listed[place], values[place] = listed[place - 1], values[place - 1]
                place -= 1
            listed[place], values[place] = job, value
            table.work += top - place
            top += 1
    columns.count[time] = top - start
    table.work += 2


def _price(table: Table, columns: Columns, job: int, time: int, backward: Switch) -> int:
    jobs = table.jobs
    end = time + jobs.time[job] if backward else time
    joint = end if backward else end - jobs.time[job]
    state, rest = end * jobs.n + job, 0
    if table.reach[state] == DEAD:
        return DEAD
    if 0 < joint < table.horizon:
        cell = best_neighbour(table, job, joint, backward)
        rest = DEAD if cell < 0 else columns.value[cell]
    if rest == DEAD or (backward and table.reach[state] + rest > table.limit):
        table.reach[state] = DEAD
        return DEAD
    value = rest + table.scale * cost(jobs, job, end) - table.multiplier[job]
    if not backward:
        table.reach[state] = value
    return value


def trace(table: Table, path: Array) -> int:
    """After a forward sweep: the cheapest path's value, its `uses`, and its last n jobs."""
    jobs, forward, time = table.jobs, table.forward, table.horizon
    if forward.count[time] == 0:
        return DEAD
    for job in range(jobs.n):
        table.uses[job] = 0
    cell, place = time * jobs.n, jobs.n
    while time > 0:
        job = forward.job[cell]
        table.uses[job] += 1
        place = max(0, place - 1)
        path[place] = job
        time -= jobs.time[job]
        cell = best_neighbour(table, job, time, False)
    return forward.value[table.horizon * jobs.n]
