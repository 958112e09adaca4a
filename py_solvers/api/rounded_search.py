"""Searches a real shop whose numbers have too many digits, on a copy with its times rounded up.

Only orders of work and rough start times are taken from the copy. They are timed again with the
exact numbers, and no bound or proof of the copy is used.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import floor

from py_solvers.api.standing import has_plan, is_settled
from py_solvers.engine.bounds.quick import prove_quick_bounds
from py_solvers.engine.lane_orders import CannotKeepError, earliest_seats
from py_solvers.engine.search import EngineSearch
from py_solvers.engine.timetable import Seat, in_order_of_work, lanes_of, seats_of
from py_solvers.model.instance import Job
from py_solvers.model.numbers import number_text
from py_solvers.model.ratio import Ratio
from py_solvers.model.shop import Shop
from py_solvers.model.ticks import in_ticks
from py_solvers.search.grids import Grid, decimal_step, grid_for
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Progress, Settings
from py_solvers.search.rounding import DIGITS

_WORK_PER_STEP = 100_000  # between two retimings, which are slow beside the copy's kernels
_ROUNDINGS_PER_STEP = 3  # its time, its changeover and its wait


def run_with_copy(
    shop: Shop, settings: Settings, run: Callable[[Settings], Iterator[Progress]]
) -> Iterator[Progress]:
    """`run` starts the shop's own method, which goes on once the copy has nothing more to give."""
    steps = run(settings)
    yield (first := next(steps))
    if is_settled(first) or first.conflict or (has_plan(first) and not first.overflows):
        yield from steps
        return
    exact = EngineSearch(shop, replace(settings, start=None if first.no_plan else first.plan))
    copy = _copy_of(shop, settings) if exact.overflows else None
    if copy is None:
        yield from steps
        return
    exact.work = first.work
    if has_plan(first):
        exact.offer(first.plan, Credit(first.method or "engine", first.found_by))
    prove_quick_bounds(exact)
    exact.notes.append(
        "The numbers have too many digits for fast code, so the search worked on a copy with times "
        f"rounded up to multiples of {number_text(copy.tick)}. The schedule is timed with your own "
        "numbers."
    )
    for _ in _search_copy(exact, copy, settings):
        yield (best := exact.progress())
        if is_settled(best):
            return
    if exact.has_plan:
        steps = run(replace(settings, start=exact.plan))
    for progress in steps:
        explain = progress.explain if progress.no_plan else _continued(exact, progress)
        yield replace(progress, work=exact.work + progress.work, explain=explain)


def _continued(exact: EngineSearch, progress: Progress) -> Callable[[], list[str]]:
    return lambda: [*exact.notes, "It then went on with all the digits.", *progress.explain()]


def _copy_of(shop: Shop, settings: Settings) -> Shop | None:
    """The one with the most digits that compiled code can take."""
    jobs, largest = shop.instance.jobs, max(abs(Fraction(time)) for time in shop.ticks)
    weights = [Fraction(weight) for job in jobs for weight in (job.weight, job.early_weight)]
    for digits in DIGITS:
        step = decimal_step(largest, digits)
        tick = max(Fraction(shop.tick), Fraction(in_ticks([step, shop.shifts.grain])[0]))
        corners = [[x for x, _ in job.penalty.points] for job in jobs if job.penalty]
        if any(len({-Fraction(x) // tick for x in own}) < len(own) for own in corners):
            return None
        grid = grid_for(weights, digits - 2)
        rounded = tuple(_with_weights_on(grid, job) for job in jobs)
        copy = Shop(replace(shop.instance, jobs=rounded), tick)
        if not EngineSearch(copy, settings).overflows:
            return copy
    return None


def _with_weights_on(grid: Grid, job: Job) -> Job:
    weight, early = (Ratio(grid.down(Fraction(each))) for each in (job.weight, job.early_weight))
    return replace(job, weight=weight, early_weight=early)


def _search_copy(exact: EngineSearch, copy: Shop, settings: Settings) -> Iterator[None]:
    assert settings.solve
    patience, began = _WORK_PER_STEP * len(copy.form.steps), exact.work
    waiting, latest, taken_at = None, None, -patience
    for found in settings.solve(copy, replace(settings, start=None)):
        exact.work = began + found.work
        if has_plan(found) and found.plan is not latest:
            waiting, latest = found, found.plan
        if waiting and (found.work - taken_at >= patience or is_settled(found)):
            _take(exact, copy, waiting)
            waiting, taken_at = None, found.work
        yield
        if found.conflict:
            return


def _take(exact: EngineSearch, copy: Shop, found: Progress) -> None:
    """At the copy's start times, and again with the gaps closed that the rounding has left."""
    form, seats = exact.form, seats_of(copy.form, found.plan)
    lanes = lanes_of(form, seats, in_order_of_work(seats))
    scale = Fraction(copy.tick) / Fraction(exact.shop.tick)
    for slack in (_ROUNDINGS_PER_STEP * len(seats), 0):
        floors = [
            0 if step.pin else floor((seat.start - slack) * scale)
            for step, seat in zip(form.steps, seats, strict=True)
        ]
        with suppress(CannotKeepError):
            timed = earliest_seats(exact.earliest, lanes, floors=floors)
            if _meets_deadlines(exact, timed):
                exact.offer_seats(timed, Credit(found.method or "engine", found.found_by))


def _meets_deadlines(exact: EngineSearch, seats: Sequence[Seat]) -> bool:
    return all(
        deadline is None or seat.end <= deadline
        for first, stop, deadline, _ in exact.form.orders
        for seat in seats[first:stop]
    )
