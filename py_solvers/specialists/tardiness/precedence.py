"""Pairs of jobs whose order is settled in advance (Arthanari 1974, section 2.5)."""

from collections.abc import Generator

from py_solvers.model.precedence import members
from py_solvers.specialists.tardiness.core import Core, CoreSearch

MOST_JOBS = 300
_WORK_PER_PAIR = 200


class Precedence:
    """A partial order that some optimal schedule obeys. Sets of jobs are bit masks."""

    def __init__(self, core: Core) -> None:
        self.core = core
        self.before = [0] * core.n
        self.after = [0] * core.n
        self.earliest_start = [0] * core.n
        self.latest_end = [sum(core.time)] * core.n
        self.pairs = 0

    def add(self, first: int, second: int) -> None:
        """Add the arc and all that follow from it."""
        time, later = self.core.time, self.after[second] | 1 << second
        for head in members((self.before[first] | 1 << first) & ~self.before[second]):
            for tail in members(later & ~self.after[head]):
                self.before[tail] |= 1 << head
                self.earliest_start[tail] += time[head]
                self.latest_end[head] -= time[tail]
                self.pairs += 1
            self.after[head] |= later

    def settle(self, short: int, long: int) -> None:
        """Only an open pair is tested: on ties the theorems would otherwise close a cycle."""
        due = self.core.due
        if (self.before[short] | self.after[short]) >> long & 1:
            return
        if due[long] >= self.latest_end[short] or self._shorter_first(short, long):
            self.add(short, long)
        elif due[short] >= self.latest_end[long] or self._longer_first(short, long):
            self.add(long, short)

    def _shorter_first(self, j: int, k: int) -> bool:
        """Theorem 2.5.1, with the ratio of lemma 2.5.1."""
        p, d, u = self.core.time, self.core.due, self.core.weight
        start, end = self.earliest_start[k], self.latest_end[j]
        if d[j] > max(start + p[k], d[k]):
            return False
        if d[k] - p[k] > d[j] - p[j]:
            start = min(max(d[k] - p[k], start), end - p[j] - p[k])
        gain, loss = end - max(start + p[j], d[j]), end - max(start + p[k], d[k])
        return u[j] >= u[k] or u[k] * loss <= u[j] * gain

    def _longer_first(self, j: int, k: int) -> bool:
        """Theorem 2.5.2."""
        p, d, u = self.core.time, self.core.due, self.core.weight
        end = self.latest_end[k]
        if d[j] <= max(self.earliest_start[k] + p[k], d[k]) or d[j] + p[j] < end:
            return False
        return u[j] <= u[k] or u[j] * (end - d[j]) <= u[k] * min(p[j], end - d[k])

    def sorted(self) -> "Precedence":
        """The same, numbered so that every arc leads to a higher number."""
        order = sorted(
            range(self.core.n), key=lambda job: self.earliest_start[job] + self.latest_end[job]
        )
        place = {job: index for index, job in enumerate(order)}
        result = Precedence(self.core.renumbered(order))
        result.before, result.after = (
            [sum(1 << place[other] for other in members(sets[job])) for job in order]
            for sets in (self.before, self.after)
        )
        result.earliest_start = [self.earliest_start[job] for job in order]
        result.latest_end = [self.latest_end[job] for job in order]
        result.pairs = self.pairs
        return result


def derive(search: CoreSearch) -> Generator[int, None, Precedence]:
    """Apply the theorems until they settle no further pair. Yields the work done."""
    core, n = search.core, search.core.n
    by_time = sorted(range(n), key=lambda job: (core.time[job], -core.weight[job]))
    known, pairs = Precedence(core.renumbered(by_time)), -1
    while known.pairs > pairs:
        pairs = known.pairs
        for long in range(1, n):
            for short in range(long - 1, -1, -1):
                known.settle(short, long)
            yield long * _WORK_PER_PAIR
    if pairs:
        search.notes.append(
            f"{n} jobs compete for the machine. For {pairs:,} of their {n * (n - 1) // 2:,} "
            "pairs, comparing times, weights and due dates already shows which should go first "
            "(Arthanari 1974, section 2.5)."
        )
    return known.sorted()
