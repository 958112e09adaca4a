"""Non-delay simulation of any shop in which the machines need not share one order."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count
from math import inf

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Placement, Plan
from py_solvers.rules.dispatch.priorities import Jobs, latest_start
from py_solvers.rules.dispatch.queues import CHANGING

_UNIT_FREE, _JOB_READY = range(2)
_JOBS_PER_MACHINE = 10  # up to here, one line of waiting jobs is quicker than a queue per machine


def dispatch_plan(shop: Shop, rule: str, jobs: Jobs) -> Plan:
    """Whenever a machine is free and jobs wait for it, it takes the rule's choice of them."""
    if shop.problem == "open_shop" and rule == "fifo" and shop.n <= _JOBS_PER_MACHINE * shop.m:
        return _WideOpenFloor(shop, rule, jobs).run()
    floor = {"open_shop": _OpenFloor, "parallel": _ParallelFloor, "flow_shop": _StagedFloor}
    return floor.get(shop.problem, _Floor)(shop, rule, jobs).run()


class _Floor:
    """A job shop: each job waits at the next machine of its route."""

    def __init__(self, shop: Shop, rule: str, jobs: Jobs) -> None:
        self.shop, self.rule, self.jobs, self.steps = shop, rule, jobs, shop.steps
        self.now = 0
        self.events: list[tuple[int, int, int, int]] = []  # time, kind, job or machine, unit
        self.free_units = [list(range(units)) for units in shop.units]
        self.queues: list[list[tuple[object, int, int]]] = [[] for _ in shop.units]
        self.urgencies = [CHANGING[rule](jobs) for _ in shop.units] if rule in CHANGING else []
        self.urgent_steps: dict[tuple[int, int], int] = {}
        self.stirred = set(range(shop.m))  # the machines that may have something to start
        self.done = [0] * shop.n
        self.remaining = list(jobs.work)
        self.earliest = list(shop.release)
        self.blockers = list(map(len, shop.predecessors))
        self.placements: list[Placement] = []
        self.key = self._priority()

    def _priority(self) -> Callable[[int, int], object]:
        """From a job and its time on the machine; the least goes first."""
        due, weight, remaining, arrivals = self.jobs.due, self.jobs.weight, self.remaining, count()
        keys: dict[str, Callable[[int, int], object]] = {
            "spt": lambda job, time: time,
            "lpt": lambda job, time: -time,
            "edd": lambda job, time: inf if due[job] is None else due[job],
            "wspt": lambda job, time: time / weight[job] if weight[job] else inf,
            "mwkr": lambda job, time: -remaining[job],
            "slack": lambda job, time: latest_start(due[job], remaining[job]),
        }
        return keys.get(self.rule, lambda job, time: next(arrivals))

    def run(self) -> Plan:
        events = self.events
        for job in range(self.shop.n):
            self.admit(job)
        while events:
            self.now = now = events[0][0]
            while events and events[0][0] == now:
                _, kind, subject, unit = heappop(events)
                if kind == _JOB_READY:
                    self.arrive(subject)
                else:
                    heappush(self.free_units[subject], unit)
                    self.stirred.add(subject)
            for machine in sorted(self.stirred):
                while self.free_units[machine] and self.has_queue(machine):
                    self.serve(*self.take(machine))
            self.stirred.clear()
        return Plan(placements=self.placements)

    def has_queue(self, machine: int) -> bool:
        return bool(self.queues[machine] or (self.urgencies and self.urgencies[machine]))

    def join(self, job: int, step: int, time: int) -> None:
        machine = self.steps[job][step][0]
        self.stirred.add(machine)
        if self.urgencies:
            self.urgencies[machine].add_step(job, time, self.remaining[job])
            self.urgent_steps[job, machine] = step
        else:
            heappush(self.queues[machine], (self.key(job, time), job, step))

    def take(self, machine: int) -> tuple[int, int]:
        if self.urgencies:
            job = self.urgencies[machine].take(self.now)
            return job, self.urgent_steps.pop((job, machine))
        return heappop(self.queues[machine])[1:]

    def admit(self, job: int) -> None:
        """Announce the job, unless something that it must follow has yet to be started."""
        if not self.blockers[job]:
            heappush(self.events, (self.earliest[job], _JOB_READY, job, 0))

    def arrive(self, job: int) -> None:
        step = self.done[job]
        self.join(job, step, self.steps[job][step][1])

    def serve(self, job: int, step: int) -> None:
        """A free machine has picked this step."""
        self.start(job, step)

    def start(self, job: int, step: int) -> None:
        machine, time = self.steps[job][step]
        unit, end = heappop(self.free_units[machine]), self.now + time
        self.placements.append((job, step, unit))
        heappush(self.events, (end, _UNIT_FREE, machine, unit))
        self.done[job] += 1
        self.remaining[job] -= time
        self.move_on(job, end)

    def move_on(self, job: int, end: int) -> None:
        if self.done[job] < len(self.steps[job]):
            heappush(self.events, (end, _JOB_READY, job, 0))
        else:
            self.complete(job, end)

    def complete(self, job: int, end: int) -> None:
        for later in self.shop.successors[job]:
            self.earliest[later] = max(self.earliest[later], end)
            self.blockers[later] -= 1
            self.admit(later)


class _OpenFloor(_Floor):
    """A job waits at all the machines that it still needs. Queues are tidied only when served."""

    def __init__(self, shop: Shop, rule: str, jobs: Jobs) -> None:
        super().__init__(shop, rule, jobs)
        self.unqueued = [list(range(len(steps))) for steps in self.steps]
        self.is_busy = [False] * shop.n
        self.work_on_joining = [[0] * len(steps) for steps in self.steps]

    def arrive(self, job: int) -> None:
        self.is_busy[job] = False
        unqueued = self.unqueued[job]
        while unqueued:
            self._queue(job, unqueued.pop())

    def _queue(self, job: int, step: int) -> None:
        self.work_on_joining[job][step] = self.remaining[job]
        self.join(job, step, self.steps[job][step][1])

    def serve(self, job: int, step: int) -> None:
        is_stale = self.work_on_joining[job][step] != self.remaining[job]
        if self.is_busy[job]:
            self.unqueued[job].append(step)
        elif is_stale and self.rule in ("mwkr", "slack", *CHANGING):
            self._queue(job, step)
        else:
            self.is_busy[job] = True
            self.start(job, step)


class _WideOpenFloor(_Floor):
    """First in, first out in an open shop of many machines: all waiting jobs stand in one line."""

    def __init__(self, shop: Shop, rule: str, jobs: Jobs) -> None:
        super().__init__(shop, rule, jobs)
        self.needs = [{machine: k for k, (machine, _) in enumerate(own)} for own in self.steps]
        self.line: dict[int, None] = {}
        self.idle: set[int] = set()  # free, and needed by no job in the line

    def arrive(self, job: int) -> None:
        if choices := self.needs[job].keys() & self.idle:
            machine = min(choices)
            self.idle.remove(machine)
            self.start(job, self.needs[job].pop(machine))
        else:
            self.line[job] = None

    def has_queue(self, machine: int) -> bool:
        if any(machine in self.needs[job] for job in self.line):
            return True
        self.idle.add(machine)
        return False

    def take(self, machine: int) -> tuple[int, int]:
        job = next(job for job in self.line if machine in self.needs[job])
        del self.line[job]
        return job, self.needs[job].pop(machine)


class _ParallelFloor(_Floor):
    """A job waits at every machine that can run it, and goes to the fastest that is free."""

    def arrive(self, job: int) -> None:
        for step in range(len(self.steps[job])):
            self.join(job, step, self.jobs.work[job])

    def serve(self, job: int, step: int) -> None:
        if not self.done[job]:
            choices = enumerate(self.steps[job])
            free = ((time, each) for each, (machine, time) in choices if self.free_units[machine])
            self.start(job, min(free)[1])

    def move_on(self, job: int, end: int) -> None:
        self.complete(job, end)


class _StagedFloor(_Floor):
    """A flow shop with several units: lags, and a predecessor ends first at each shared stage."""

    def __init__(self, shop: Shop, rule: str, jobs: Jobs) -> None:
        super().__init__(shop, rule, jobs)
        self.visits = [dict(steps) for steps in self.steps if shop.has_precedence]
        self.ends: dict[tuple[int, int], int] = {}
        self.held: dict[tuple[int, int], list[int]] = {}  # by the job and stage that they await
        self.cleared = [0] * shop.n  # how many predecessors are known to be started at the stage

    def admit(self, job: int) -> None:
        stage, time = self.steps[job][self.done[job]]
        predecessors = self.shop.predecessors[job]
        while self.cleared[job] < len(predecessors):
            before = predecessors[self.cleared[job]]
            if stage in self.visits[before]:
                if (before, stage) not in self.ends:
                    self.held.setdefault((before, stage), []).append(job)
                    return
                self.earliest[job] = max(self.earliest[job], self.ends[before, stage] - time)
            self.cleared[job] += 1
        self.cleared[job] = 0
        heappush(self.events, (max(self.now, self.earliest[job]), _JOB_READY, job, 0))

    def move_on(self, job: int, end: int) -> None:
        step = self.done[job] - 1
        if self.shop.has_precedence:
            visit = job, self.steps[job][step][0]
            self.ends[visit] = end
            for later in self.held.pop(visit, ()):
                self.admit(later)
        if self.done[job] < len(self.steps[job]):
            self.earliest[job] = end + self.shop.lags[job][step]
            self.admit(job)
