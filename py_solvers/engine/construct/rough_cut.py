"""Annealing on the order of jobs in a rough model of the shop, where a trial takes a microsecond.

In the model only the busiest machines and resources exist. Each works through the jobs in the one
order, by itself, with its changeovers. A job ends a fixed time after the last of them has done it.
"""

from dataclasses import KW_ONLY

from py_solvers.engine.goals import Charge
from py_solvers.search.annealing import Annealing
from py_solvers.search.toolkit.costs import Curves
from py_solvers.search.toolkit.randomness import below, far
from py_solvers.wasm import Array, Record, Records

_LONGEST_BLOCK = 12
_LOOK_PAST = 3  # jobs after a move that are timed before the rest is estimated


class Visit(Record):
    """A job on a bottleneck. Without work, it does not go there."""

    head: int
    work: int
    tail: int
    row: int  # where the changeovers from its family begin; negative if there are none
    column: int


class State(Record):
    """A bottleneck after some place of the order."""

    time: int
    row: int
    slope: int  # what the later jobs lose if it runs `probe` later


class RoughCut(Annealing):
    visits: Records[Visit]  # by job, and then by bottleneck
    charges: Records[Charge]  # by job; the target is its end with the shop to itself
    curves: Curves
    changeovers: Array
    states: Records[State]  # by place, and then by bottleneck
    running: Records[State]
    costs: Array  # of the jobs before each place
    losses: Array  # for each place, the critical bottleneck and what running `probe` later costs
    order: Array
    trial: Array
    best_order: Array
    probe: int
    _: KW_ONLY
    low: int = 0
    high: int = 0
    critical: int = 0  # the bottleneck that decided the end of the job timed last, or −1

    def begin(self) -> None:
        self.trial[:] = self.order
        self.low = 0
        self._retime()

    def propose(self) -> bool:
        """Two stretches that follow each other, or two jobs, change places."""
        count, random, order, trial = len(self.order), self.random, self.order, self.trial
        block = 1 + far(random, _LONGEST_BLOCK) * below(random, 2)
        passed = 1 + far(random, count)
        self.work += 20
        if block + passed > count:
            return False
        low = self.low = below(random, count + 1 - block - passed)
        high, kind = low + block + passed, below(random, 3)
        self.high, middle = high, low + (block if kind else passed)
        if kind == 2 and block == 1:
            trial[low], trial[high - 1] = order[high - 1], order[low]
        else:
            trial[low : low + high - middle] = order[middle:high]
            trial[low + high - middle : high] = order[low:middle]
        return True

    def rise(self, slack: int) -> int:
        width, count = len(self.running), len(self.order)
        stop, total = min(count, self.high + _LOOK_PAST), self.costs[self.low]
        self._resume()
        for job in self.trial[self.low : stop]:
            total += self.charges[job].cost(self.curves, self._time(job))
        estimate = 0
        for index in range(width):
            state = self.states[stop * width + index]
            probes = (self.running[index].time - state.time << 6) // self.probe  # in 64ths
            estimate += max(-512, min(probes, 512)) * state.slope >> 6
        self.work += 3 * width * (stop - self.low)
        if total + estimate - self.costs[stop] > slack:
            return slack + 1
        for job in self.trial[stop:]:
            total += self.charges[job].cost(self.curves, self._time(job))
        self.work += 3 * width * (count - stop)
        return total - self.costs[count]

    def accept(self) -> None:
        self.order[self.low : self.high] = self.trial[self.low : self.high]
        self._retime()

    def reject(self) -> None:
        self.trial[self.low : self.high] = self.order[self.low : self.high]

    def _resume(self) -> None:
        for index in range(len(self.running)):
            state = self.states[self.low * len(self.running) + index]
            self.running[index].time, self.running[index].row = state.time, state.row

    def _time(self, job: int) -> int:
        end, width, self.critical = self.charges[job].target, len(self.running), -1
        for index in range(width):
            visit, state = self.visits[job * width + index], self.running[index]
            if visit.work:
                if visit.row >= 0:
                    state.time += (
                        self.changeovers[state.row + visit.column] if state.row >= 0 else 0
                    )
                    state.row = visit.row
                state.time = max(state.time, visit.head) + visit.work
                self.critical = index if state.time + visit.tail > end else self.critical
                end = max(end, state.time + visit.tail)
        return end

    def _retime(self) -> None:
        width, count, states = len(self.running), len(self.order), self.states
        self._resume()
        for place in range(self.low, count):
            charge, end = self.charges[self.order[place]], self._time(self.order[place])
            cost = charge.cost(self.curves, end)
            self.costs[place + 1] = self.costs[place] + cost
            for index in range(width):
                state = states[(place + 1) * width + index]
                state.time, state.row = self.running[index].time, self.running[index].row
            self.losses[2 * place] = self.critical
            self.losses[2 * place + 1] = charge.cost(self.curves, end + self.probe) - cost
        for place in range(count - 1, -1, -1):
            for index in range(width):
                own = self.losses[2 * place + 1] if self.losses[2 * place] == index else 0
                states[place * width + index].slope = (
                    states[(place + 1) * width + index].slope + own
                )
        self.work += width * (5 * (count - self.low) + count)
        if self.costs[count] < self.best_value:
            self.best_value = self.costs[count]
            self.best_order[:] = self.order
