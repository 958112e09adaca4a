"""A search on any shop: it may have several objectives, and no plan yet or ever."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from py_solvers.engine.construct.builder import Builder
from py_solvers.engine.construct.dispatch import Dispatcher
from py_solvers.engine.construct.starts import Listed
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import goal_of, values_of
from py_solvers.engine.horizon import horizon_of
from py_solvers.engine.lane_orders import earliest_seats
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.sizes import is_small, too_large
from py_solvers.engine.timetable import Seat, by_step, common_sequence, plan_of, seats_of
from py_solvers.model.form import Layout
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, bookings_of
from py_solvers.search.incumbent import Credit, Search
from py_solvers.search.method import Progress, Settings
from py_solvers.search.sharing import Bound, News
from py_solvers.search.workers import Worker, take_turns

_HEADROOM = 1 << 21


class EngineSearch(Search):
    """`value` and `bound` are the first objective's. Kernels may multiply any time by 2²¹."""

    def __init__(self, shop: Shop, settings: Settings) -> None:
        self.form = shop.form
        self.goals = [goal_of(objective, self.form) for objective in shop.objectives]
        self.horizon = horizon_of(self.form, (wish for goal in self.goals for wish in goal.wishes))
        dates = [abs(order.deadline or 0) for order in self.form.orders]
        dates += (abs(term.corner) for goal in self.goals for term in goal.terms)
        never = 2 * self.horizon + max(dates) + 1
        self.earliest = Earliest(self.form, never)
        self.magnitude = max(
            len(self.form.steps) * never, *(goal.magnitude(3 * never) for goal in self.goals)
        )
        super().__init__(shop, settings, max(64 * self.magnitude, _HEADROOM * never))
        self.has_plan = False
        self.value = self.magnitude
        self.later_values = [self.magnitude] * (len(self.goals) - 1)
        self.later_bounds = [(-self.magnitude, "")] * (len(self.goals) - 1)
        self.conflict: tuple[Sequence[int], list[str]] | None = None  # the jobs, and why
        self.is_conflict_least = False
        self.encodings: dict[int, tuple[Encoding, Iterator[None]]] = {}  # by level, once begun
        self._seated: tuple[Plan, Sequence[Seat] | None] = self.plan, None
        self.job_list: Listed = [], None  # the best list that keeps each job's chains together

    @cached_property
    def fits_the_solver(self) -> bool:
        """In the interpreter, setting up a large one would be too long a turn."""
        return not (too_large(self.form) or (self.overflows and not is_small(self.form)))

    @cached_property
    def builder(self) -> Builder:
        return Builder(self.space, self.earliest, self.goals)

    @cached_property
    def dispatcher(self) -> Dispatcher:
        return Dispatcher(self.shop, self.earliest, self.builder)

    @property
    def values(self) -> list[int]:
        return [self.value, *self.later_values]

    def value_at(self, level: int) -> int:
        return self.values[level]

    @property
    def bounds(self) -> list[int]:
        return [self.bound, *(bound for bound, _ in self.later_bounds)]

    @property
    def level(self) -> int:
        """The first objective that is not proven; past the last if nothing is left to find."""
        if self.conflict:
            return len(self.goals)
        pairs = enumerate(zip(self.values, self.bounds, strict=True))
        return next((at for at, (value, bound) in pairs if bound < value), len(self.goals))

    def offer(self, plan: Plan, finder: Credit, value: int | None = None) -> None:
        if not plan.bookings:
            plan = replace(plan, bookings=bookings_of(self.shop, plan))
        if value is None or self.later_values:
            values = values_of(self.goals, self.form, by_step(plan.bookings))
        else:
            values = [value]
        self.offer_values(plan, finder, values)

    def offer_values(self, plan: Plan, finder: Credit, values: Sequence[int]) -> None:
        if list(values) < self.values:
            self.has_plan = self._keeps_next_offer = True
            self.later_values = list(values[1:])
            super().offer(plan, finder, values[0])

    def offer_built(self, tallies: Sequence[int], plan: Plan, finder: Credit) -> None:
        """What the builder gives, which is a schedule only if it has no fault."""
        faults, *values = tallies
        if not faults:
            self.offer_values(plan, finder, values)

    def offer_lanes(
        self,
        lanes: Mapping[tuple[int, int], Sequence[int]],
        finder: Credit,
        value: int | None = None,
    ) -> None:
        """Each machine and unit takes these steps in order, as early as it can."""
        sequence = []
        if self.form.layout is Layout.LINE:
            longest = max(lanes.values(), key=len)
            sequence = [self.form.steps[step].job for step in longest]
            if len(sequence) < len(self.form.orders):
                raise ValueError("Some machine of the line must see every job.")
        copied = {lane: list(steps) for lane, steps in lanes.items()}
        plan = plan_of(self.form, lambda: earliest_seats(self.earliest, copied), sequence)
        self.offer(plan, finder, value)

    def offer_seats(self, seats: Sequence[Seat], finder: Credit) -> None:
        self.offer(plan_of(self.form, lambda: seats, common_sequence(self.form, seats)), finder)

    def seats(self) -> Sequence[Seat] | None:
        """Those of the best plan."""
        if self.has_plan and self._seated[0] is not self.plan:
            self._seated = self.plan, seats_of(self.form, self.plan)
        return self._seated[1]

    def prove_level(
        self, level: int, bound: int, reason: str, prover: Credit | None = None
    ) -> None:
        """The bound holds among the schedules that are best in the objectives before."""
        if level == 0:
            self.prove(bound, reason, prover)
        elif bound > self.later_bounds[level - 1][0]:
            self.later_bounds[level - 1] = bound, reason
            self.successes += 1

    def refute(self, jobs: Sequence[int], sentences: list[str]) -> None:
        """These jobs have no schedule, with or without the others."""
        assert not self.has_plan, "a shop with a schedule has no conflict"
        self.conflict, self.plan = (jobs, sentences), Plan()
        self.successes += 1

    def news(self) -> News:
        first = super().news()
        if not self.has_plan:
            return News(bounds=first.bounds)
        later = [Bound(*bound) for bound in self.later_bounds[: self.level]]
        bounds = (*first.bounds, *later) if first.bounds else ()
        return replace(first, values=tuple(self.values), bounds=bounds)

    def take(self, news: News) -> None:
        values = list(map(int, news.values))
        if news.finder:
            self.offer_values(news.plan, news.finder, values)
        for level, bound in enumerate(news.bounds):
            if level <= self.level and values[:level] == self.values[:level]:
                self.prove_level(level, *bound)

    def run(self, *workers: Worker) -> Iterator[Progress]:
        self.offer_start()
        yield self.progress()
        for _ in take_turns(self, workers, self._is_open):
            yield self.progress()

    def _is_open(self) -> bool:
        return not self.is_conflict_least if self.conflict else self.level < len(self.goals)

    def progress(self) -> Progress:
        if self.has_plan:
            later = zip(self.later_values, self.bounds[1:], strict=True)
            return replace(super().progress(), then=list(later))
        jobs, sentences = self.conflict or ((), self._nothing_yet())
        status = "infeasible" if self.conflict else "unknown"
        return Progress(
            self.plan,
            self.value,
            self.bound,
            lambda: sentences,
            self.work,
            no_plan=status,
            conflict=jobs,
        )

    def _nothing_yet(self) -> list[str]:
        return [
            "The search found no schedule that keeps every rule, and no proof that there is none. "
            "Allow more time, or relax a deadline or a fixed row."
        ]

    def _explain(self) -> list[str]:
        sentences = super()._explain()
        for level, (value, (bound, reason)) in enumerate(
            zip(self.later_values, self.later_bounds, strict=True), 1
        ):
            words = OBJECTIVES[self.shop.objectives[level].name].words
            verdict = (
                "which is the least possible" if bound == value else "and may not be the least"
            )
            sentences += [
                f"Next comes {words}. It is {self.shop.value_text(value, level)}, {verdict}.",
                reason,
            ]
        return sentences
