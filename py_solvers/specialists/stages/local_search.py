"""Annealing on the order of the first stage and on small changes of order at the later ones.

Each later stage takes its jobs as they arrive, but for a bias that moves a job up or down the
queue. Every job goes to the unit that falls free first.
"""

from collections.abc import Iterator

from py_solvers.model.line import SKIP, Line
from py_solvers.model.precedence import topological_order
from py_solvers.model.timing import Plan
from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import fill, move_item
from py_solvers.search.toolkit.cooling import LastCooling, new_cooling
from py_solvers.search.toolkit.costs import Costs, combine, job_cost
from py_solvers.search.toolkit.randomness import below, seeded
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.flow_shop.line import View, load_view
from py_solvers.wasm import Array, Record

CREDIT = Credit("local_search", "Trying small changes to each stage's order (annealing)")
_TRIALS_PER_JOB = 400  # in the first cycle
_FIRST_PERIOD = 12
_FIRST_BIASED_STAGE = 52  # of the cooling: while it is warm, biases would only pile up as noise


class Stages(Record):
    """A way to schedule the line, `order` and `biases`, and the schedule that it gives.

    Row k of `queues` is the order on stage k, and of `chosen_units` each job's unit there.
    """

    view: View
    costs: Costs
    units: Array
    by_precedence: Array
    order: Array
    biases: Array
    queues: Array
    chosen_units: Array
    keys: Array
    ready: Array
    free: Array
    stage_ends: Array
    has_precedence: bool


class Walk(Annealing):
    stages: Stages
    accepted_order: Array
    best_queues: Array
    best_units: Array
    widest_bias: int
    value: int = 0
    is_new: bool = True
    is_biased: bool = False
    trial_value: int = 0
    cell: int = 0  # the bias that the trial may have changed
    bias: int = 0  # and what it was

    def propose(self) -> bool:
        stages, n, m = self.stages, self.stages.view.n, self.stages.view.m
        self.work += 12 * n * m + 40
        if self.is_biased != (self.cooling.stage >= _FIRST_BIASED_STAGE):
            self.is_biased, self.is_new = not self.is_biased, True
            fill(stages.biases, 0, n * m, 0)
        if self.is_new:
            self.is_new, self.trial_value = False, schedule(stages)
            self.accept()
            return False
        self.cell = 0
        if self.is_biased and m > 1 and below(self.random, 4):
            self.cell = n + below(self.random, n * (m - 1))
        self.bias = stages.biases[self.cell]
        if self.cell:
            stages.biases[self.cell] = _other_bias(self, self.bias)
        else:
            _reorder(self)
        return True

    def rise(self, slack: int) -> int:
        self.trial_value = schedule(self.stages)
        return self.trial_value - self.value

    def accept(self) -> None:
        self.value = self.trial_value
        self.accepted_order[:] = self.stages.order
        if self.value < self.best_value:
            self.best_value = self.value
            self.best_queues[:] = self.stages.queues
            self.best_units[:] = self.stages.chosen_units

    def reject(self) -> None:
        self.stages.biases[self.cell] = self.bias
        self.stages.order[:] = self.accepted_order


def local_search(search: ShopSearch, *, backwards: bool = False) -> Iterator[int]:
    """`backwards` works on the mirrored line, which suits the makespan alone."""
    shop, space = search.shop, search.space
    line = Line.of(shop).mirrored if backwards else Line.of(shop)
    n, cells = line.n, line.n * line.m
    starts = search.operations.starts(search.plan)
    order = sorted(
        range(n), key=lambda job: starts[search.operations.firsts[job]], reverse=backwards
    )
    stages = space.record(
        Stages(
            load_view(space, line),
            search.costs,
            space.array(shop.units[:: -1 if backwards else 1]),
            space.array(topological_order(line.predecessors)),
            space.array(order),
            biases=space.zeros(cells),
            queues=space.zeros(cells),
            chosen_units=space.zeros(cells),
            keys=space.zeros(n),
            ready=space.zeros(n),
            free=space.zeros(max(shop.units)),
            stage_ends=space.zeros(n),
            has_precedence=shop.has_precedence,
        )
    )
    walk = space.record(
        Walk(
            new_cooling(space, _TRIALS_PER_JOB * n, _FIRST_PERIOD, search.magnitude),
            seeded(space, search.settings.seed),
            stages,
            space.array(order),
            space.zeros(cells),
            space.zeros(cells),
            2 * sum(line.loads) // cells + 2,
        )
    )
    last_cooling = LastCooling(walk.cooling, _FIRST_PERIOD)
    while True:
        last_cooling.follow(search.post.spent)
        walk.best_value = search.value
        work = space.run(anneal, walk, search.turn)
        if walk.best_value < search.value:
            search.offer(_plan(line, walk, backwards=backwards), CREDIT)
        yield work


def _plan(line: Line, walk: Walk, *, backwards: bool) -> Plan:
    units, steps_taken, placements = walk.best_units[:], [0] * line.n, []
    visits = [(cell // line.n, job) for cell, job in enumerate(walk.best_queues[:])]
    for stage, job in visits[:: -1 if backwards else 1]:
        if line.times[job][stage] != SKIP:
            placements.append((job, steps_taken[job], units[stage * line.n + job]))
            steps_taken[job] += 1
    return Plan(placements=placements)


def _other_bias(walk: Walk, bias: int) -> int:
    if bias and below(walk.random, 4):
        return 0
    return bias + (walk.widest_bias * (below(walk.random, 1025) - 512) >> 9)


def _reorder(walk: Walk) -> None:
    order, n = walk.stages.order, walk.stages.view.n
    source, target = below(walk.random, n), below(walk.random, n)
    if below(walk.random, 2):
        target = max(0, min(n - 1, source + below(walk.random, 13) - 6))
    move_item(order, source, target, below(walk.random, 2) == 1)


def schedule(stages: Stages) -> int:
    view, costs = stages.view, stages.costs
    stages.ready[:] = view.release
    for stage in range(view.m):
        _line_up(stages, stage)
        _run_stage(stages, stage)
    value = costs.least
    for job in range(view.n):
        value = combine(costs, value, job_cost(costs, job, stages.ready[job] + view.delivery[job]))
    return value


def _line_up(stages: Stages, stage: int) -> None:
    """The order changes little from one stage to the next, so sorting by insertion is quick."""
    view, keys, queues, n = stages.view, stages.keys, stages.queues, stages.view.n
    row = stage * n
    for place in range(n):
        job = queues[row + place] = queues[row - n + place] if stage else stages.order[place]
        if view.is_uneven:
            stages.ready[job] += view.waits[job * view.m + stage]
        keys[job] = stages.ready[job] + stages.biases[row + job] if stage else place
    if stages.has_precedence:
        for job in stages.by_precedence:
            for before in view.predecessors.of(job):
                keys[job] = max(keys[job], keys[before] + 1)
    for place in range(row + 1, row + n):
        job, hole = queues[place], place
        while hole > row and keys[queues[hole - 1]] > keys[job]:
            queues[hole] = queues[hole - 1]
            hole -= 1
        queues[hole] = job


def _run_stage(stages: Stages, stage: int) -> None:
    view, free, units, n = stages.view, stages.free, stages.units[stage], stages.view.n
    fill(free, 0, units, 0)
    for job in stages.queues[stage * n : stage * n + n]:
        time = view.times[job * view.m + stage]
        if view.is_uneven and time == SKIP:
            stages.stage_ends[job] = 0
            continue
        unit, soonest = 0, free[0]
        for other in range(1, units):
            unit += (other - unit) * (free[other] < soonest)
            soonest = min(soonest, free[other])
        end = max(stages.ready[job], soonest) + time
        if stages.has_precedence:
            for before in view.predecessors.of(job):
                end = max(end, stages.stage_ends[before])
            stages.stage_ends[job] = end
        stages.ready[job] = free[unit] = end
        stages.chosen_units[stage * n + job] = unit
