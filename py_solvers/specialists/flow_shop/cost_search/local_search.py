"""Random insertions and swaps, accepted as in annealing, in ever longer cycles."""

from collections.abc import Iterator

from py_solvers.model.timing import Plan
from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import Lists, copy, move_item
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.costs import Costs, combine, job_cost
from py_solvers.search.toolkit.randomness import below, either_way, seeded
from py_solvers.specialists.flow_shop.cost_search.context import CostSearch
from py_solvers.specialists.flow_shop.cost_search.spread import spread_of
from py_solvers.specialists.flow_shop.line import Views, append
from py_solvers.wasm import Array, Record

CREDIT = Credit("local_search", "Moving and swapping jobs, again and again (local search)")
_TRIALS_PER_JOB = 300  # in the first cycle
_FIRST_PERIOD = 24
_FIRST_PERIOD_WITH_DUE_DATES = 8  # hotter, since the choice of who is late makes deep valleys


class Timed(Record):
    """An order, with the edge and the cost after each prefix, and each position's completion."""

    order: Array
    edges: Array
    totals: Array
    ends: Array
    value: int = 0


class Walk(Annealing):
    """`slopes[i]` is how fast the cost of the current jobs from position i on grows with delay."""

    views: Views
    costs: Costs
    current: Timed
    trial: Timed
    positions: Array
    slopes: Array
    scratch: Array
    best: Array
    is_spread: bool
    absorbs_delay: bool
    distance_bits: int
    is_new: bool = True
    first: int = 0  # the trial differs from the current order from here
    last: int = 0  # up to here

    def begin(self) -> None:
        if self.is_new:
            self.current.totals[0], self.first, self.last = self.costs.least, 0, len(self.best) - 1
            _stays_within(self, 0)
            self.accept()

    def propose(self) -> bool:
        random, n = self.random, self.views.forward.n
        source = below(random, n)
        reach = min(n - 1, 2 << below(random, self.distance_bits))
        target = source + (1 + below(random, reach)) * either_way(random)
        self.work += 20
        self.first, self.last = min(source, target), max(source, target)
        return 0 <= target < n and _move(self, source, target, below(random, 3) == 0)

    def rise(self, slack: int) -> int:
        if _stays_within(self, self.current.value + slack):
            return self.trial.value - self.current.value
        return slack + 1

    def accept(self) -> None:
        costs, current, trial = self.costs, self.current, self.trial
        first, n, width = self.first, self.views.forward.n, self.views.forward.m + 1
        for position in range(first, self.last + 1):
            job = current.order[position] = trial.order[position]
            self.positions[job] = position
        copy(trial.edges, first * width, current.edges, first * width, (n + 1 - first) * width)
        copy(trial.totals, first + 1, current.totals, first + 1, n - first)
        copy(trial.ends, first, current.ends, first, n - first)
        for position in range(n - 1, -1, -1):
            job = current.order[position]
            is_costly = costs.is_linear and current.ends[position] > costs.due[job]
            self.slopes[position] = self.slopes[position + 1] + is_costly * costs.weight[job]
        current.value, self.is_new = trial.value, False
        self.work += (n - first) * width // 2 + 2 * n
        if current.value < self.best_value:
            self.best_value = current.value
            self.best[:] = current.order

    def reject(self) -> None:
        first = self.first
        copy(self.current.order, first, self.trial.order, first, self.last - first + 1)


def local_search(search: CostSearch) -> Iterator[int]:
    space, n, m = search.space, search.line.n, search.line.m
    current, trial = (
        space.record(
            Timed(
                space.zeros(n), space.zeros((n + 1) * (m + 1)), space.zeros(n + 1), space.zeros(n)
            )
        )
        for _ in range(2)
    )
    has_due_dates = any(date is not None for date in search.shop.objective.due)
    period = _FIRST_PERIOD_WITH_DUE_DATES if has_due_dates else _FIRST_PERIOD
    walk = space.record(
        Walk(
            new_cooling(space, _TRIALS_PER_JOB * n, period, search.magnitude),
            seeded(space, search.settings.seed),
            search.views,
            search.costs,
            current,
            trial,
            space.zeros(n),
            space.zeros(n + 1),
            space.zeros(n),
            space.zeros(n),
            search.shop.objective.is_spread,
            search.shop.has_releases,
            n.bit_length(),
        )
    )
    while n > 1:
        if walk.is_new or walk.best_value > search.value:
            trial.order[:], walk.best_value, walk.is_new = search.plan.sequence, search.value, True
        work = space.run(anneal, walk, search.turn)
        if walk.best_value < search.value:
            search.offer(Plan(walk.best[:]), CREDIT, walk.best_value)
        yield work


def _move(walk: Walk, source: int, target: int, swaps: bool) -> bool:
    """Change the trial order, unless precedence forbids it."""
    order, views = walk.trial.order, walk.views
    if views.has_precedence:
        before, after = views.forward.predecessors, views.backward.predecessors
        if (swaps or source < target) and _has_relative(walk, after, order[walk.first]):
            return False
        if (swaps or source > target) and _has_relative(walk, before, order[walk.last]):
            return False
    move_item(order, source, target, swaps)
    return True


def _has_relative(walk: Walk, arcs: Lists, job: int) -> bool:
    for relative in arcs.of(job):
        if walk.first <= walk.positions[relative] <= walk.last:
            return True
    return False


def _stays_within(walk: Walk, limit: int) -> bool:
    """Time the trial from `first` on, and unless it is new, give up once it must pass the limit."""
    view, costs, current, trial = walk.views.forward, walk.costs, walk.current, walk.trial
    first, last, n, width = walk.first, walk.last, view.n, view.m + 1
    copy(current.edges, first * width, trial.edges, first * width, width)
    total = current.totals[first]
    for position in range(first, n):
        job, edge = trial.order[position], position * width
        end = trial.ends[position] = append(view, trial.edges, edge, edge + width, job)
        total = trial.totals[position + 1] = combine(costs, total, job_cost(costs, job, end))
        walk.work += width + 6
        if walk.is_spread or walk.is_new:
            continue
        if total > limit:
            return False
        looks_ahead = position >= last and position & 1 and not costs.is_maximum
        if looks_ahead and total + _least_rest(walk, position + 1) > limit:
            return False
    if walk.is_spread:
        copy(current.ends, 0, trial.ends, 0, first)
        total = spread_of(trial.ends, n, walk.scratch)
        walk.work += 4 * n
    trial.value = total
    return total <= limit


def _least_rest(walk: Walk, position: int) -> int:
    """The jobs from `position` on are as before, and all are delayed by at least `least`."""
    current, m = walk.current, walk.views.forward.m
    edge = position * (m + 1)
    least = walk.trial.edges[edge] - current.edges[edge]
    for k in range(1, m):
        least = min(least, walk.trial.edges[edge + k] - current.edges[edge + k])
    walk.work += m
    if least < 0 and not walk.costs.is_linear:
        return 0
    rest = current.value - current.totals[position]
    return rest + walk.slopes[position] * (min(0, least) if walk.absorbs_delay else least)
