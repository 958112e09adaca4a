"""The cheapest path of each machine through time, given a reward for each job.

On a path a job may come more than once, or not at all (Christofides, Mingozzi & Toth 1981).
"""

from py_solvers.search.toolkit.heap import Heap, keep_least, pop
from py_solvers.specialists.sequencing.lanes.floor import BARRED, Floor
from py_solvers.wasm import Array, Record, Records

SCALE = 64  # rewards and costs are in such parts of the objective's unit


class Arc(Record):
    before: int  # n for any job, or none
    length: int  # of the changeover and the job, in grains


class Paths(Record):
    """Time goes in grains, rounded down. A job that may take less than a grain is not kept.

    `table` has a row for each moment and machine: the least cost of a path that has ended by then
    with each job, and last with any job or none. Each machine and job has `breadth` arcs, the
    shortest first. The last of them stands for all that are left.
    """

    floor: Floor
    units: Array
    arcs: Records[Arc]
    is_kept: Array
    rewards: Array
    visits: Array
    table: Array
    breadth: int
    grain: int
    never: int  # the cost where there is no path
    source: int = 0  # the arc that `_entry` chose, or −1 for the start
    work: int = 0

    def row(self, moment: int, machine: int) -> int:
        return (moment * len(self.units) + machine) * (self.floor.n + 1)


def find_arcs(paths: Paths, heap: Heap) -> None:
    floor, n = paths.floor, paths.floor.n
    for cell in range(len(floor.times)):
        machine, job, time = cell // n, cell % n, floor.times[cell]
        if time == BARRED:
            continue
        for before in range(n):
            if before != job and floor.times[machine * n + before] != BARRED:
                length = (floor.changeover(machine, before, job) + time) // paths.grain
                keep_least(heap, paths.breadth, length, before)
                paths.is_kept[job] &= length > 0
        for rank in range(paths.breadth - 1, -1, -1):
            arc = paths.arcs[cell * paths.breadth + rank]
            arc.before, arc.length = n, len(paths.table)
            if rank < heap.size:
                arc.length = heap.keys[0]
                arc.before = pop(heap)
        paths.arcs[cell * paths.breadth + paths.breadth - 1].before = n
    for arc in paths.arcs:
        if arc.before < n and not paths.is_kept[arc.before]:
            arc.before = n


def fill_rows(paths: Paths, start: int, stop: int, budget: int) -> int:
    """Returns the first moment that is still to do."""
    floor, table, n = paths.floor, paths.table, paths.floor.n
    paths.work, moment = 0, start
    while moment < stop and paths.work < budget:
        for machine in range(len(paths.units)):
            row, earlier, least = paths.row(moment, machine), paths.row(moment - 1, machine), 0
            for job in range(n):
                best = table[earlier + job] if moment else paths.never
                time = floor.times[machine * n + job]
                if (
                    time != BARRED
                    and paths.is_kept[job]
                    and floor.release[job] + time < (moment + 1) * paths.grain
                ):
                    own = _own_cost(paths, job, moment)
                    best = own + _entry(paths, machine, job, moment, best - own)
                table[row + job], least = best, min(least, best)
            table[row + n] = least
        paths.work += 10 * n * len(paths.units)
        moment += 1
    return moment


def _own_cost(paths: Paths, job: int, moment: int) -> int:
    if paths.floor.is_maximum:
        return -paths.rewards[job]
    cost = paths.floor.late_cost(job, moment * paths.grain)
    if paths.floor.counts_jobs:
        cost //= paths.floor.pressure
    return SCALE * cost - paths.rewards[job]


def _entry(paths: Paths, machine: int, job: int, moment: int, best: int) -> int:
    """The cheapest path after which the job can end at this moment, if that is below `best`."""
    floor, n, cell = paths.floor, paths.floor.n, machine * paths.floor.n + job
    if (
        best > 0
        and floor.changeover(machine, n, job) + floor.times[cell] < (moment + 1) * paths.grain
    ):
        best, paths.source = 0, -1
    index, stop, stride = cell * paths.breadth, (cell + 1) * paths.breadth, paths.row(1, 0)
    here = paths.row(moment, machine)
    while index < stop and paths.arcs[index].length <= moment:
        arc = paths.arcs[index]
        row = here - arc.length * stride
        if paths.table[row + n] >= best:
            break
        cost = paths.table[row + arc.before]
        if cost < best and 2 * cost < paths.never:
            best, paths.source = cost, index
        index += 1
    paths.work += 5 * (index - stop + paths.breadth)
    return best


def total_at(paths: Paths, moment: int) -> int:
    """All rewards, plus the cost of each lane's cheapest path."""
    total = 0
    for reward in paths.rewards:
        total += reward
    for machine in range(len(paths.units)):
        total += paths.units[machine] * paths.table[paths.row(moment, machine) + paths.floor.n]
    return total


def first_enough(paths: Paths, stop: int) -> int:
    """The first moment by which the lanes can earn all the rewards, or else `stop`."""
    low, high = -1, stop
    while high - low > 1:
        middle = (low + high) // 2
        if total_at(paths, middle) > 0:
            low = middle
        else:
            high = middle
    return high


def count_visits(paths: Paths, last: int) -> None:
    table, n = paths.table, paths.floor.n
    for job in range(n):
        paths.visits[job] = 0
    for machine in range(len(paths.units)):
        moment, job = last, n
        while job < n or table[paths.row(moment, machine) + n] < 0:
            row = paths.row(moment, machine)
            cost = table[row + job]
            if job == n:
                job = 0
                while table[row + job] != cost:
                    job += 1
            while moment and table[paths.row(moment - 1, machine) + job] == cost:
                moment -= 1
            paths.visits[job] += paths.units[machine]
            _entry(paths, machine, job, moment, paths.never)
            if paths.source < 0:
                break
            moment, job = moment - paths.arcs[paths.source].length, paths.arcs[paths.source].before
