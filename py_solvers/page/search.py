"""A run, perhaps a given solution beside it, and what the page has been told of them."""

import time
from uuid import uuid4

from py_solvers.api.catalogue import subject_of
from py_solvers.api.crew.leader import LeadingRun
from py_solvers.api.crew.links import NOBODY, Hiring
from py_solvers.api.standing import has_plan, rank
from py_solvers.formats.display.figures import difference
from py_solvers.formats.display.result_view import result_view
from py_solvers.model.errors import InputError
from py_solvers.model.instance import BatchInstance, Instance, ShopInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.result import Result, relative_gap
from py_solvers.model.timing import Plan
from py_solvers.page.answers import Answer
from py_solvers.page.given import Given, orders_of

SLICE_SECONDS = 0.04
# A new chart is sent no more often than this, and takes at most a tenth of the search's time.
_SECONDS_BETWEEN_CHARTS = 0.15
_SEARCH_PER_CHART = 9
# A small shop is mostly proven at once, and a first guess would only flash by.
_SMALL_SHOP_OPERATIONS = 100
_SECONDS_BEFORE_FIRST_GUESS = 0.3
_MOST_HISTORY = 200
_CARRIED = "This solution came with the link or the saved work."


class Search:
    def __init__(
        self, instance: Instance, time_limit: float, orders: object = None, hiring: Hiring = NOBODY
    ) -> None:
        self.key = uuid4().hex
        self.instance = instance
        self.subject = subject_of(instance)
        self.result_sent: Result | None = None
        self.misfit: str | None = None  # why the orders were set aside
        self._given: Given | None = None
        try:
            self._given = None if orders is None else Given(self.subject, orders, _CARRIED)
        except InputError as error:
            self.misfit = str(error)
        self._keeps_given = self._given is not None  # even once the run has a better solution
        plan = self._given.progress.plan if self._given else None
        start = plan if isinstance(plan, Plan) else None
        self.run = LeadingRun(hiring, instance, time_limit, start=start)
        self._history: list[tuple[float, float, float]] = []
        self._record()
        self._state_sent: object = None
        self._value_sent: float | None = None
        self._next_chart = 0.0

    def linger(self) -> None:
        if _size(self.instance) <= _SMALL_SHOP_OPERATIONS:
            self._work(_SECONDS_BEFORE_FIRST_GUESS)

    def advance(self, *, stop: bool) -> Answer:
        if not (running := not stop and self._work(SLICE_SECONDS)):
            self.run.stop()
            if self._history and self._history[-1][1] != self.run.value:
                self._record()  # a helper's last plan
        return self.report(running=running)

    def offer(self, given: Given) -> bool:
        """Adopt the solution if it beats all that is known."""
        known = [self.run.progress, *([self._given.progress] if self._given else [])]
        if any(rank(given.progress) >= rank(each) for each in known):
            return False
        self._given, self._keeps_given = given, False
        return True

    def prefer_best(self) -> None:
        self._keeps_given = False

    def report(self, *, running: bool) -> Answer:
        run, given = self.run, self._given_on_show()
        answer: Answer = {"running": running}
        state = (run.revision, has_plan(run.progress), given)
        if not running or (state != self._state_sent and time.monotonic() >= self._next_chart):
            self._state_sent = state
            answer |= self._chart(given)
        is_beaten = given is not None and rank(run.progress) < rank(given.progress)
        value, bound = self._value_sent, run.bound
        return answer | {
            "search": self.key,
            "bound": "" if bound is None else number_text(bound),
            "gap": relative_gap(value, bound),
            "excess": ""
            if value is None or bound is None
            else number_text(difference(value, bound)),
            "seconds": run.seconds,
            "workers": run.searches,
            "better": number_text(run.value) if is_beaten and run.value is not None else None,
            "canResume": not (run.has_ended or run.is_settled or self._is_settled()),
            "history": self._history,
        }

    def _given_on_show(self) -> Given | None:
        given = self._given
        if given and (self._keeps_given or rank(given.progress) <= rank(self.run.progress)):
            return given
        return None

    def _is_settled(self) -> bool:
        """Whether the bound has proven a given solution that the run has yet to match."""
        given, own = self._given, self.run.progress
        if given is None or not has_plan(own) or len(rank(own)) > 1:
            return False
        return given.progress.value == own.bound < own.value

    def _work(self, seconds: float) -> bool:
        run, end = self.run, time.monotonic() + seconds
        while not self._is_settled():
            before = run.progress
            if not run.step():
                break
            if (before.value, before.bound) != (run.progress.value, run.progress.bound):
                self._record()
            if time.monotonic() >= end:
                return True
        return False

    def _record(self) -> None:
        value, bound = self.run.value, self.run.bound
        if value is not None and bound is not None:
            if len(self._history) >= _MOST_HISTORY:
                self._history = self._history[::2]
            self._history.append((self.run.seconds, value, bound))

    def _chart(self, given: Given | None) -> Answer:
        started = time.monotonic()
        result = self.result_sent = self._result(given)
        self._value_sent = result.value
        orders = None if result.value is None else orders_of(result)
        chart = {"result": result_view(result, self.subject), "orders": orders}
        cost = time.monotonic() - started
        self._next_chart = started + cost + max(_SECONDS_BETWEEN_CHARTS, _SEARCH_PER_CHART * cost)
        return chart | {"method": result.method}

    def _result(self, given: Given | None) -> Result:
        """The run's own where the two agree, since that has the method's working."""
        run = self.run
        if given is None:
            return run.result()
        if rank(given.progress) == rank(run.progress):
            own = run.result()
            if orders_of(own) == given.orders:
                return own
        return given.result(run.progress, run.seconds)


def _size(instance: Instance) -> int:
    if isinstance(instance, ShopInstance):
        return len(instance.jobs) * len(instance.machines)
    if isinstance(instance, BatchInstance):
        return len(instance.machines) ** 2
    return len(instance.items) * instance.groups
