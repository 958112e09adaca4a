"""Carries an earlier plan over to a shop that may have changed since."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from py_solvers.api.arrays import InstanceLike, as_instance
from py_solvers.api.replanning.matching import matched, plan_rows
from py_solvers.api.replanning.moments import on_calendar, reaching_back
from py_solvers.api.replanning.started import started_rows
from py_solvers.formats.wording import listed
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import InputError
from py_solvers.model.instance import ShopInstance
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.wording import counted

# Lets an instance that minimises `shift` be read before its plan is. No job has this row.
PLAN_TO_COME = {"previous": [{"job": "\0", "step": 0, "start": 0}]}


class Replanning(NamedTuple):
    instance: ShopInstance
    notes: list[str]  # what was made of the plan, in sentences


def replan(instance: InstanceLike, previous: object, now: object = None) -> ShopInstance:
    """The instance with `previous` set to an earlier plan, ready to be solved again.

    The plan is a result, its JSON, or its rows. With `now`, a number or a date, what started before
    then is `fixed` and nothing else starts earlier. Rows that the instance fixes itself come first.

    >>> from py_solvers import solve
    >>> jobs = [{"name": "Atlas", "times": [5, 2]}, {"name": "Index", "times": [3, 4.5]}]
    >>> shop = {"problem": "flow_shop", "machines": ["Print", "Bind"], "jobs": jobs}
    >>> [(row.job, row.step) for row in replan(shop, solve(shop), now=2).fixed]
    [('Index', 0)]
    """
    return replanning(instance, previous, now).instance


@collector_paused()
def replanning(instance: InstanceLike, previous: object, now: object = None) -> Replanning:
    """Like `replan`, with notes. Without a plan it only sets `now`."""
    shop = shop_of(instance)
    rows = [] if previous is None else matched(shop, plan_rows(previous))
    data: dict[str, Any] = shop.to_dict() | ({} if now is None else {"now": now})
    notes: list[str] = []
    if shop.calendar and rows:
        calendar = shop.calendar
        if now is not None:
            calendar, notes = reaching_back(shop, calendar, data, rows)
        rows = [on_calendar(calendar, row) for row in rows]
    shop = shop_of(instance_from_dict(data | ({"previous": rows} if rows else {})))
    if previous is None:
        return Replanning(shop, notes)
    shop, news = _without_gone(shop)
    if now is None:
        return Replanning(shop, news)
    started, doubts = started_rows(shop)
    return Replanning(replace(shop, fixed=shop.fixed + started), news + doubts + notes)


def shop_of(instance: InstanceLike) -> ShopInstance:
    is_bare = isinstance(instance, Mapping) and not instance.get("previous")
    if isinstance(instance, Mapping) and is_bare and _wants_shift(instance):
        instance = {**instance, **PLAN_TO_COME}
    shop = as_instance(instance)
    if not isinstance(shop, ShopInstance):
        raise InputError(f"A {shop.problem} problem has no schedule to plan again.")
    return shop


def _wants_shift(data: Mapping[str, Any]) -> bool:
    then = data.get("then")
    return data.get("objective") == "shift" or (isinstance(then, list | tuple) and "shift" in then)


def _without_gone(shop: ShopInstance) -> tuple[ShopInstance, list[str]]:
    steps = {job.name: shop.steps_of(job) for job in shop.jobs}
    kept = tuple(row for row in shop.previous if row.step in steps.get(row.job, ()))
    if not kept:
        raise InputError(
            "The previous plan has none of this instance's operations. Is it for another shop?",
            field="previous",
        )
    planned = dict.fromkeys(row.job for row in shop.previous)
    notes = [f"The previous plan holds {counted(len(kept), 'operation')} of this shop."]
    if new := [name for name in steps if name not in planned]:
        notes.append(f"New since then: {listed(new)}.")
    if gone := [name for name in planned if name not in steps]:
        notes.append(f"Gone since then: {listed(gone)}.")
    return replace(shop, previous=kept), notes
