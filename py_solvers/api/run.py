"""A solve in slices: chooses a method, runs it within its limits, and checks the result."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from math import inf
from numbers import Integral, Real
from time import perf_counter
from typing import cast

from py_solvers.api.arrays import InstanceLike, as_instance
from py_solvers.api.baseline import baseline
from py_solvers.api.catalogue import Subject, choose, subject_of
from py_solvers.api.orders import plan_from_solution
from py_solvers.api.outcome import checked
from py_solvers.api.result import Result
from py_solvers.api.salvage import NAME, AnyPlan, salvage
from py_solvers.api.standing import has_plan, is_settled, numbers_of, status_of
from py_solvers.grouping.method import GroupingMethod, Standing
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import InputError, quote
from py_solvers.model.instance import ClusterInstance
from py_solvers.model.result import Baseline
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.method import Method, Progress, Settings
from py_solvers.search.sharing import Post
from py_solvers.wasm import Workspace, checks_are_on, compiled_workspace

DEFAULT_TIME_LIMIT = 10
_SLICE_SECONDS = 0.05
_PLANS_KEPT = 4
# What timing, checking and writing out a result take, roughly.
_CLOSING_SECONDS_PER_JOB = 3e-6
_CLOSING_SECONDS_PER_OPERATION = 2.5e-6
_CLOSING_SECONDS_PER_BOOKING = 4e-5  # an operation of a shop that is no textbook one


class Run:
    """A solve that its caller drives slice by slice, and may abandon between any two."""

    @collector_paused()
    def __init__(
        self,
        instance: InstanceLike,
        time_limit: float | None = DEFAULT_TIME_LIMIT,
        seed: int = 0,
        method: str | None = None,
        work_limit: int | None = None,
        new_workspace: Callable[[], Workspace | None] = compiled_workspace,
        start: object = None,
        post: Post | None = None,
    ) -> None:
        self._began = perf_counter()
        self._time_limit = _limit(time_limit, "time limit")
        self._work_limit = _limit(work_limit, "work limit")
        self._subject = subject_of(as_instance(instance))
        self.closing_seconds = _closing_seconds(self._subject)
        self._time_limit -= min(self._time_limit / 2, self.closing_seconds)
        self._method, witness = choose(self._subject, method)
        plan = start if isinstance(start, Plan | None) else plan_from_solution(self._subject, start)
        settings = Settings(
            _whole_seed(seed), new_workspace, plan, partial(_solve_copy, method), post
        )
        self._settings = settings
        self.revision = 1
        self.has_ended = False  # the method has nothing more to try, however long it may run
        self._plans: deque[AnyPlan] = deque([plan] if plan else [], _PLANS_KEPT)  # latest first
        try:
            self._steps = self._start(witness, settings)
            self._progress = next(self._steps)
            self._keep(self._progress)
        except Exception as failure:
            self._contain(failure)
        self.seconds = perf_counter() - self._began

    @property
    def subject(self) -> Subject:
        return self._subject

    @property
    def progress(self) -> Progress | Standing:
        return self._progress

    @property
    def status(self) -> str:
        return status_of(self._progress)

    @property
    def value(self) -> int | float | None:
        return self._numbers()[0]

    @property
    def bound(self) -> int | float | None:
        return self._numbers()[1]

    @property
    def is_settled(self) -> bool:
        """Whether nothing is left to prove. `status` speaks only of the first objective."""
        return is_settled(self._progress)

    def advance(self) -> bool:
        """Work for one slice. False once a limit is met or the method has ended."""
        slice_end = perf_counter() + _SLICE_SECONDS
        while self.step():
            if perf_counter() >= slice_end:
                return True
        return False

    def step(self) -> bool:
        """Let the method take one turn. False if it may not, or has none left."""
        if self.seconds >= self._time_limit or self._progress.work >= self._work_limit:
            return False
        return self._take_turn()

    def _take_turn(self) -> bool:
        try:
            progress = next(self._steps, None)
        except Exception as failure:
            self._contain(failure)
            progress = None
        self.seconds = perf_counter() - self._began
        if progress is None:
            self.has_ended = True
            return False
        if progress.plan is not self._progress.plan:
            self.revision += 1
            self._keep(progress)
        self._progress = progress
        return True

    def resume(self, seconds: float | None) -> None:
        """Allow so much more time. The time since the last turn does not count."""
        self._began = perf_counter() - self.seconds
        self._time_limit = self.seconds + _limit(seconds, "time limit")

    def excuse(self, seconds: float) -> None:
        """So much time went to something else, and does not count."""
        self._began += seconds

    def result(self) -> Result:
        """The best so far, timed and passed through the independent checker."""
        try:
            result = checked(self._subject, self._progress, self._method.name, self.seconds)
        except Exception as failure:
            self._contain(failure)
            return checked(self._subject, self._progress, NAME, self.seconds)
        if result.status == "feasible" and self._baseline:
            return replace(result, baseline=self._baseline)
        return result

    @cached_property
    def _baseline(self) -> Baseline | None:
        """A fault here must not cost the user their result."""
        if not isinstance(self._subject, Shop) or not self._method.automatic:
            return None
        try:
            return baseline(self._subject, self._settings)
        except Exception:
            if checks_are_on():
                raise
            return None

    def _keep(self, progress: Progress | Standing) -> None:
        if has_plan(progress):
            self._plans.appendleft(progress.plan)

    def _contain(self, failure: Exception) -> None:
        """With checks on, as in tests, no fault is hidden."""
        if isinstance(failure, InputError) or checks_are_on():
            raise failure
        self._steps = iter(())  # frees the search's memory
        self._progress = salvage(self._subject, self._plans, failure)
        self.revision, self.has_ended = self.revision + 1, True

    def _start(self, witness: object, settings: Settings) -> Iterator[Progress | Standing]:
        if isinstance(self._method, GroupingMethod):
            return self._method.run(self._subject, settings)
        shop = cast("Shop", self._subject)
        run = partial(self._method.run, shop, witness)
        if shop.is_classic or not self._method.automatic:
            return run(settings)
        from py_solvers.api.rounded_search import run_with_copy

        return run_with_copy(shop, settings, run)

    def _numbers(self) -> tuple[int | float | None, int | float | None]:
        unit = self._subject.objective.unit if isinstance(self._subject, Shop) else Fraction(1)
        return numbers_of(self._progress, unit)


def _solve_copy(name: str | None, shop: Shop, settings: Settings) -> Iterator[Progress]:
    """By the method that was asked for, if it applies to the copy too."""
    try:
        method, witness = choose(shop, name)
    except InputError:
        method, witness = choose(shop)
    return cast("Method[object]", method).run(shop, witness, settings)


def _closing_seconds(subject: object) -> float:
    if isinstance(subject, ClusterInstance):
        return _CLOSING_SECONDS_PER_JOB * len(subject.items)
    if not isinstance(subject, Shop):
        return 0
    operations = subject.n
    if subject.problem != "parallel":
        operations = sum(len(job.route or job.times) for job in subject.instance.jobs)
    each = _CLOSING_SECONDS_PER_OPERATION if subject.is_classic else _CLOSING_SECONDS_PER_BOOKING
    return _CLOSING_SECONDS_PER_JOB * subject.n + each * operations


def _limit(limit: object, name: str) -> float:
    if limit is None:
        return inf
    if isinstance(limit, bool) or not isinstance(limit, Real) or not float(limit) >= 0:
        raise InputError(f"The {name} is {quote(limit)}, but must be a number, 0 or more.")
    return float(limit)


def _whole_seed(seed: object) -> int:
    if isinstance(seed, bool) or not isinstance(seed, Integral):
        raise InputError(f"The seed is {quote(seed)}, but must be a whole number.")
    return int(seed)
