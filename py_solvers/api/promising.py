"""When a new order could be finished, given a plan that has been accepted."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from time import perf_counter
from typing import Any, NamedTuple

from py_solvers.api.arrays import InstanceLike
from py_solvers.api.evaluate import evaluate
from py_solvers.api.replanning import replan, shop_of
from py_solvers.api.replanning.matching import plan_rows
from py_solvers.api.result import Result
from py_solvers.api.run import DEFAULT_TIME_LIMIT
from py_solvers.api.solve import solve
from py_solvers.model.errors import InputError, quote, suggestion
from py_solvers.model.instance import Job, Row, ShopInstance
from py_solvers.model.numbers import exact_time
from py_solvers.model.shop import Shop


@dataclass(frozen=True)
class Offer:
    """When the order ends, and the whole schedule that goes with it."""

    end: int | float
    end_at: datetime | None  # if there is a calendar
    is_proven: bool  # no sooner end is possible on these terms
    result: Result = field(repr=False)


@dataclass(frozen=True)
class Promise:
    """Either is None if no schedule on its terms was found."""

    undisturbed: Offer | None  # nothing in the plan moves
    earliest: Offer | None  # no other order ends past both its due date and its planned end


class Question(NamedTuple):
    """An instance whose value is the new order's end."""

    instance: ShopInstance
    job: str
    shop: ShopInstance  # with the planner's own objectives, to show the answer in


def promise(
    instance: InstanceLike,
    plan: object,
    job: str | Mapping[str, Any],
    *,
    now: object = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
) -> Promise:
    """The earliest end of a new order if nothing moves, and if others may give way.

    `job` is the order, as in an instance's "jobs", or the name of one that the instance has. `plan`
    and `now` are as for `replan`. The order's own deadline is set aside. The two searches share
    `time_limit`.
    """
    began = perf_counter()
    first, second = questions(instance, plan, job, now)
    is_timed = isinstance(time_limit, int | float) and time_limit > 0
    share = time_limit / 3 if time_limit and is_timed else time_limit
    safe = solve(first.instance, time_limit=share, seed=seed)
    left = max(0, time_limit - (perf_counter() - began)) if time_limit and is_timed else time_limit
    start = safe if safe.schedule else None
    best = solve(second.instance, time_limit=left, seed=seed, start=start)
    return Promise(offer(first, safe), offer(second, best))


def questions(
    instance: InstanceLike, plan: object, job: str | Mapping[str, Any], now: object = None
) -> tuple[Question, Question]:
    """The instances behind `undisturbed` and `earliest`."""
    shop, name = _with_job(instance, job)
    rows = [row for row in plan_rows(plan) if row["job"] != name]
    shop = replan(shop, rows, now)
    pinned = {(row.job, row.step) for row in shop.fixed}
    loose = [row for row in shop.previous if (row.job, row.step) not in pinned]
    jobs = [
        replace(own, deadline=None, deadline_at="") if own.name == name else own
        for own in shop.jobs
    ]
    under_way = _pins(shop, _being_changed_over(shop, loose, rows))
    shown = replace(shop, jobs=tuple(jobs), fixed=shop.fixed + under_way)
    jobs = [replace(own, weight=int(own.name == name)) for own in jobs]
    asked = replace(shown, objective="weighted_completion", then=(), jobs=tuple(jobs))
    ends = {row.job: row for row in sorted(shop.previous, key=lambda row: row.end or 0)}
    jobs = [_no_later(own, ends.get(own.name)) for own in jobs]
    return (
        Question(replace(asked, fixed=shop.fixed + _pins(shop, loose)), name, shown),
        Question(replace(asked, then=("shift",), jobs=tuple(jobs)), name, shown),
    )


def offer(question: Question, result: Result) -> Offer | None:
    """From a result for the question's instance."""
    if result.schedule is None:
        return None
    last = max((row for row in result.schedule if row.job == question.job), key=lambda row: row.end)
    end_at = result.calendar.span(last.start, last.end)[1] if result.calendar else None
    shown = evaluate(question.shop, schedule=result.rows)
    sentence = f"This schedule was sought only to end {question.job} early."
    shown = replace(shown, explanation=[shown.explanation[0], sentence], seconds=result.seconds)
    return Offer(last.end, end_at, result.status == "optimal", shown)


def _with_job(instance: InstanceLike, job: str | Mapping[str, Any]) -> tuple[ShopInstance, str]:
    shop = shop_of(instance)
    if not isinstance(job, str):
        data = shop.to_dict()
        shop = shop_of(data | {"jobs": [*data["jobs"], job]})
        return shop, shop.jobs[-1].name
    if job not in (names := [each.name for each in shop.jobs]):
        raise InputError(f"There is no job {quote(job)}.{suggestion(job, names)}", field="job")
    return shop, job


def _no_later(job: Job, last: Row | None) -> Job:
    """A job may slip up to its due date. One that is late already may slip no further."""
    if job.due is None or last is None:
        return job
    limit, date = max((job.due, job.due_at), (last.end or 0, last.end_at))
    if job.deadline is not None and job.deadline <= limit:
        return job
    return replace(job, deadline=limit, deadline_at=date)


def _pins(shop: ShopInstance, rows: list[Row]) -> tuple[Row, ...]:
    """Through the parser, which refuses a row that the shop no longer allows."""
    listed = [replace(row, end=None, end_at="").to_dict() for row in rows]
    try:
        return shop_of(shop.to_dict() | {"fixed": listed}).fixed if rows else ()
    except InputError as error:
        raise InputError(f"The plan no longer fits the shop, so replan first. {error}") from None


def _being_changed_over(
    shop: ShopInstance, rows: list[Row], given: list[dict[str, Any]]
) -> list[Row]:
    """Those whose changeover began before now. Left free, they would have to begin it again."""
    lengths = {(row["job"], row.get("step")): row.get("changeover") for row in given}
    changing = [row for row in rows if lengths.get((row.job, row.step)) and row.machine]
    if not (changing and shop.now):
        return []
    whole = Shop(shop)
    form, under_way = whole.form, []
    for row in changing:
        if row.machine in whole.machine_names:
            calendar = form.calendars[
                form.stations[whole.machine_names.index(row.machine)].calendar
            ]
            room = calendar.before(whole.ticks[row.start]) - calendar.before(form.now)
            if whole.time(room) < exact_time(lengths[row.job, row.step]):
                under_way.append(row)
    return under_way
