"""A search for a new plan, run a slice a request."""

import time
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from py_solvers.api.crew.leader import LeadingRun
from py_solvers.api.crew.links import NOBODY, Hiring
from py_solvers.api.run import Run
from py_solvers.api.standing import has_plan, rank
from py_solvers.model.errors import CheckError
from py_solvers.model.instance import ShopInstance
from py_solvers.model.limits import MAX_OBJECTIVES
from py_solvers.model.shop import Shop
from py_solvers.model.timing import bookings_of
from py_solvers.page.answers import Answer
from py_solvers.page.board.changes import changes
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed, from_bookings, from_text
from py_solvers.page.board.verdict import judged, verdict
from py_solvers.page.board.view import board_view
from py_solvers.search.method import Progress

# A new chart is sent no more often than this, and takes at most a fifth of the search's time.
_SECONDS_BETWEEN_CHARTS = 0.4
_SEARCH_PER_CHART = 4
_STEPS_FOR_FIRST_BOUND = 500


def moving_little(instance: ShopInstance, accepted: Placed) -> ShopInstance:
    """The shop's own goals then only break ties."""
    goals = [goal for goal in (instance.objective, *instance.then) if goal != "shift"]
    then = tuple(goals[:MAX_OBJECTIVES])
    return replace(instance, objective="shift", then=then, previous=accepted.rows())


def found(held: Held, run: Run) -> Placed:
    """The run's plan, on the held shop."""
    shop, progress = _standing(run)
    return from_bookings(held, bookings_of(shop, progress.plan), Fraction(shop.tick))


def find_first_bound(held: Held) -> None:
    """For a shop that no search has seen, if that is quick."""
    if held.best is None and len(held.keys) <= _STEPS_FOR_FIRST_BOUND:
        held.best = _standing(Run(held.instance, 0))


def _standing(run: Run) -> tuple[Shop, Progress]:
    assert isinstance(run.subject, Shop)
    assert isinstance(run.progress, Progress)
    return run.subject, run.progress


def proposal(placed: Placed, accepted: str | None) -> Answer:
    answer = {"plan": placed.text(), "view": board_view(placed)}
    if accepted:
        answer["changes"] = changes(from_text(placed.held, accepted), placed)
    return answer


class Planning:
    """`kind` is "afresh", "fit" (moving little), or "prove", which wants only a bound."""

    def __init__(
        self,
        held: Held,
        accepted: str | None,
        kind: str,
        time_limit: float,
        hiring: Hiring = NOBODY,
    ) -> None:
        self._held, self._accepted, self._kind = held, accepted, kind
        before = from_text(held, accepted) if accepted else None
        self._floor: Placed | None = None  # the accepted plan, if it still fits
        if before and kind != "fit":
            with suppress(CheckError):
                judged(before)
                self._floor = before
        self._is_fit = bool(kind == "fit" and before and before.spots)
        instance = (
            moving_little(held.instance, before) if before and self._is_fit else held.instance
        )
        self._run = LeadingRun(NOBODY if kind == "prove" else hiring, instance, time_limit)
        self._sent, self._next_chart = 0, 0.0

    def advance(self, *, stop: bool = False) -> Answer:
        if not (running := not stop and self._run.advance()):
            self._run.stop()
        return self.report(running=running)

    def report(self, *, running: bool) -> Answer:
        run, held, started = self._run, self._held, time.monotonic()
        answer: Answer = {"running": running, "seconds": run.seconds}
        if not self._is_fit:
            held.best = _standing(run)
        is_due = self._sent != run.revision and started >= self._next_chart
        if self._kind == "prove" or (running and not (is_due and has_plan(run.progress))):
            return answer
        self._sent = run.revision
        answer |= self._chart()
        cost = time.monotonic() - started
        self._next_chart = started + cost + max(_SECONDS_BETWEEN_CHARTS, _SEARCH_PER_CHART * cost)
        return answer

    def _chart(self) -> Answer:
        """The better of the search's plan and the accepted one."""
        run, held = self._run, self._held
        plans = [found(held, run)] if has_plan(run.progress) else []
        if self._floor and self._accepted:
            plans.insert(0, from_text(held, self._accepted))
        if not plans:
            return {"verdict": verdict(held, _standing(run)[1])}
        standing, placed = min(
            ((judged(each), each) for each in plans), key=lambda pair: rank(pair[0])
        )
        return proposal(placed, self._accepted) | {"verdict": verdict(held, standing)}
