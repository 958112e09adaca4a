"""Branch and bound on the first jobs of the sequence.

The rest are bounded on each machine, and by the prices of the assignment of successors. Of two
starts with the same jobs and last family, one that is nowhere sooner is dropped.
"""

from py_solvers.search.depth_first import DepthFirst, descend, open_children
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import Descent, KernelTree
from py_solvers.search.toolkit.memory import is_dominated, new_memory
from py_solvers.specialists.sequencing.line.bound import Mixture
from py_solvers.specialists.sequencing.line.context import Line
from py_solvers.specialists.sequencing.line.track import Track, append, find_starts
from py_solvers.wasm import Array

CREDIT = Credit("string_insertion", "Branch and bound on the sequence")
MOST_JOBS = 24


class Dive(DepthFirst):
    """`path`, `heads` and `prices` are by depth, from the root. Only `bound` needs the rest."""

    track: Track
    mixture: Mixture
    path: Array
    heads: Array
    prices: Array  # of the arcs that are still to come
    best: Array
    shares: Array  # each job's time on each machine, with its shortest changeover
    ways_out: Array  # for each machine: the jobs left, and then the shortest way to a delivery
    whole: int  # the sum of the mixture's weights
    placed: int = 0  # a bit for each job

    def place(self, child: int) -> None:
        depth, width, task = self.depth, self.track.m + 1, self.mixture.task
        before = self.path[depth]
        append(self.track, self.heads, depth * width, (depth + 1) * width, before, child)
        spent = task.row_prices[before] + task.column_prices[child]
        self.path[depth + 1], self.prices[depth + 1] = child, self.prices[depth] - spent
        self.depth, self.placed = depth + 1, self.placed | 1 << child
        self.work += 20 + 2 * width

    def take_back(self) -> None:
        self.placed ^= 1 << self.path[self.depth]
        self.depth -= 1

    def branch(self) -> None:
        track, n, m = self.track, self.track.n, self.track.m
        for k in range(m):
            load, shortest = 0, -1
            for job in range(n):
                if not self.placed >> job & 1:
                    way = self.mixture.exits[job * (m + 1) + k] - track.times[job * m + k]
                    load += self.shares[job * m + k]
                    shortest = way if shortest < 0 else min(shortest, way)
            self.ways_out[k] = load + shortest
        self.work += 2 * n * m
        for job in range(n):
            if not self.placed >> job & 1:
                self.consider(job)

    def bound(self) -> int:
        track, m, depth = self.track, self.track.m, self.depth
        head, job = depth * (m + 1), self.path[depth]
        span = self.heads[head + m]
        if depth == track.n:
            return span
        for k in range(m):
            span = max(span, self.heads[head + k] + self.ways_out[k] - self.shares[job * m + k])
        if span >= self.descent.cutoff:
            return span
        find_starts(track, self.heads, head - m - 1, track.pair(self.path[depth - 1], job), job)
        total = self.prices[depth]
        for k in range(m):
            total += self.mixture.weights[k] * track.starts[k]
        self.work += 20 + 4 * m
        return max(span, -(-total // self.whole))

    def save(self) -> None:
        self.best[:] = self.path[:]

    def is_outdone(self) -> bool:
        track, head = self.track, self.depth * (self.track.m + 1)
        key = track.columns[self.path[self.depth]] << track.n | self.placed
        return is_dominated(self.memory, key, self.heads[head + track.m], self.heads, head, False)


def new_tree(line: Line, mixture: Mixture) -> KernelTree:
    """The mixture must hold a finished assignment."""
    space, track = line.search.space, line.track
    n, m = track.n, track.m
    path, prices, best = (space.zeros(n + 1) for _ in range(3))
    path[0], prices[0] = n, mixture.total
    heads, shares = space.zeros((n + 1) * (m + 1)), space.zeros(n * m)
    space.run(_share_out, track, shares)
    frame = space.record(Descent()), new_memory(space, n + 2, m), open_children(space, n, n)
    rest = shares, space.zeros(m), sum(mixture.weights)
    dive = space.record(Dive(*frame, track, mixture, path, heads, prices, best, *rest))
    return KernelTree(
        dive.descent,
        lambda budget: space.run(descend, dive, budget),
        lambda span: line.offer(best[1 : n + 1], span, CREDIT),
        offset=line.offset,
    )


def _share_out(track: Track, shares: Array) -> None:
    for cell in range(len(shares)):
        job, k, least = cell // track.m, cell % track.m, -1
        for before in range(track.n):
            changeover = track.changeover(track.pair(before, job), k)
            if before != job and (changeover < least or least < 0):
                least = changeover
        shares[cell] = track.times[cell] + max(0, least)
