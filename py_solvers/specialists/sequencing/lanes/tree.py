"""Branch and bound that fills one lane after another.

Of two starts with the same jobs, lane and last family, one that is no sooner and no cheaper is
dropped. So at worst it is the dynamic programme of Held & Karp (1962).
"""

from py_solvers.search.depth_first import DepthFirst, descend, open_children
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import Descent, KernelTree
from py_solvers.search.toolkit.memory import is_dominated, new_memory
from py_solvers.specialists.sequencing.lanes.floor import BARRED, Floor, Lanes
from py_solvers.wasm import Array

CREDIT = Credit("lane_annealing", "Branch and bound on the order of each machine")
MOST_JOBS = 20


class Dive(DepthFirst):
    """Child n moves on to the next lane. `path`, `clocks` and `costs` are by depth, from the root.

    Row l of `soonest` and `least` is for the lanes from l on: a job's earliest end on an empty one,
    and its least time with a changeover.
    """

    floor: Floor
    path: Array
    clocks: Array
    costs: Array
    best: Array
    soonest: Array
    least: Array
    is_makespan: bool
    placed: int = 0  # a bit for each job
    lane: int = 0

    def place(self, child: int) -> None:
        floor, depth, end = self.floor, self.depth, 0
        cost = self.costs[depth]
        if child == floor.n:
            self.lane += 1
        else:
            machine = floor.machines[self.lane]
            changeover = floor.changeover(machine, self.path[depth], child)
            time = floor.times[machine * floor.n + child]
            end = floor.end(child, self.clocks[depth] + changeover, time)
            cost = _with_job(floor, cost, child, end) + changeover * floor.counts_changeovers
            self.placed |= 1 << child
        self.path[depth + 1], self.costs[depth + 1], self.depth = child, cost, depth + 1
        self.clocks[depth + 1] = 0 if floor.counts_changeovers else end

    def take_back(self) -> None:
        if self.path[self.depth] == self.floor.n:
            self.lane -= 1
        else:
            self.placed ^= 1 << self.path[self.depth]
        self.depth -= 1

    def branch(self) -> None:
        floor = self.floor
        row = floor.machines[self.lane] * floor.n
        for job in range(floor.n):
            if not self.placed >> job & 1 and floor.times[row + job] != BARRED:
                self.consider(job)
        if self.lane + 1 < len(floor.machines):
            self.consider(floor.n)

    def bound(self) -> int:
        floor, n, lane = self.floor, self.floor.n, self.lane
        cost, clock, load = self.costs[self.depth], self.clocks[self.depth], 0
        self.work += 20 + 6 * n
        for job in range(n):
            if not self.placed >> job & 1:
                time = floor.times[floor.machines[lane] * n + job]
                end = self.soonest[(lane + 1) * n + job]
                if time != BARRED:
                    end = min(end, floor.end(job, clock, time))
                if end == self.soonest[len(self.soonest) - 1]:  # no lane is left for it
                    return self.descent.cutoff
                cost, load = _with_job(floor, cost, job, end), load + self.least[lane * n + job]
        if self.is_makespan:
            return max(cost, -(-(clock + load) // (len(floor.machines) - lane)))
        return cost + load * floor.counts_changeovers

    def save(self) -> None:
        self.best[:] = self.path[:]

    def is_outdone(self) -> bool:
        floor, depth = self.floor, self.depth
        state = floor.columns[self.path[depth]] * len(floor.machines) + self.lane
        key = state << floor.n | self.placed
        return is_dominated(self.memory, key, self.costs[depth], self.clocks, depth, False)


def _with_job(floor: Floor, cost: int, job: int, end: int) -> int:
    if floor.is_maximum:
        return max(cost, end - floor.due[job]) if floor.weight[job] else cost
    if floor.counts_jobs:
        return cost + floor.weight[job] * (end > floor.due[job]) // floor.pressure
    return cost + floor.late_cost(job, end)


def new_tree(lanes: Lanes) -> KernelTree:
    search, space, floor = lanes.search, lanes.search.space, lanes.floor
    n, height = floor.n, floor.n + len(lanes.names) - 1
    path, clocks, costs, best = (space.zeros(height + 1) for _ in range(4))
    path[0], costs[0] = n, -search.magnitude if floor.is_maximum else 0
    size = n * len(lanes.names)
    soonest, least = (space.array([2 * search.horizon + 1] * (size + n)) for _ in range(2))
    space.run(_look_ahead, floor, soonest, least)
    memory = new_memory(space, n + 2 + len(lanes.names).bit_length(), 1)
    frame = space.record(Descent()), memory, open_children(space, height, n + 1)
    is_makespan = search.shop.objective.name == "makespan"
    dive = space.record(Dive(*frame, floor, path, clocks, costs, best, soonest, least, is_makespan))

    def offer(value: int) -> None:
        orders: list[list[int]] = []
        for child in best:
            if child == n:
                orders.append([])
            else:
                orders[-1].append(child)
        lanes.offer(orders, value, CREDIT)

    return KernelTree(dive.descent, lambda budget: space.run(descend, dive, budget), offer)


def _look_ahead(floor: Floor, soonest: Array, least: Array) -> None:
    n = floor.n
    for cell in range(n * len(floor.machines) - 1, -1, -1):
        machine, job = floor.machines[cell // n], cell % n
        time = floor.times[machine * n + job]
        soonest[cell], least[cell] = soonest[cell + n], least[cell + n]
        if time != BARRED:
            entry = floor.changeover(machine, n, job)
            for before in range(n):
                if before != job:
                    entry = min(entry, floor.changeover(machine, before, job))
            soonest[cell] = min(soonest[cell], floor.end(job, entry, time))
            least[cell] = min(least[cell], entry if floor.counts_changeovers else entry + time)
