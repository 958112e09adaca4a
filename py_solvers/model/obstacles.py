"""Plain reasons why a shop has no schedule, in a planner's words."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from py_solvers.model.form import NO_MACHINE, Mode, OpenTime, Step
from py_solvers.model.shop import Shop
from py_solvers.model.windows import NEVER, first_fit, time_after


class Obstacle(NamedTuple):
    jobs: tuple[int, ...]  # they have no schedule, whatever the others do
    sentence: str


def obstacles(shop: Shop) -> Iterator[Obstacle]:
    """Those that lie in one step or in two fixed rows. There may be others."""
    form = shop.form
    held: dict[tuple[int, int], list[tuple[int, int, Step]]] = {}
    ends: dict[int, int] = {}
    for index, step in enumerate(form.steps):
        name, mode = _step_text(shop, step), step.modes[0]
        if step.pin is None:
            if not any(_fits(shop, step, each, step.release) < NEVER for each in step.modes):
                yield Obstacle((step.job,), f"{name} {_no_room(shop, mode)}.")
            continue
        start = step.pin.start
        fixed = f"{name} is fixed to start at {shop.moment_text(start)}"
        if start < step.release:
            yield Obstacle((step.job,), f"{fixed}, before its release date.")
        elif _fits(shop, step, mode, start) != start:
            cause = "cannot run from then" + ("" if step.may_pause else " without a pause")
            yield Obstacle(
                (step.job,),
                f"{fixed}, but {cause}, given the closed time of {_owners(shop, mode)}.",
            )
        elif step.least_wait is not None and start < ends.get(index - 1, -NEVER) + step.least_wait:
            yield Obstacle((step.job,), f"{fixed}, too soon after the fixed step before it.")
        else:
            ends[index] = time_after(form.calendars[mode.calendar], start, mode.time, NEVER)
            if mode.machine != NO_MACHINE:
                held.setdefault((mode.machine, step.pin.unit), []).append(
                    (start, ends[index], step)
                )
    for (machine, _), spans in held.items():
        for (_, end, one), (start, _, other) in pairwise(sorted(spans, key=lambda span: span[:2])):
            if start < end:
                yield Obstacle(
                    tuple(sorted({one.job, other.job})),
                    f"{_step_text(shop, other)} is fixed to start on {shop.machine_names[machine]} "
                    f"at {shop.moment_text(start)}, but {shop.job_names[one.job]} is fixed there "
                    f"until {shop.moment_text(end, end=True)}.",
                )


def _fits(shop: Shop, step: Step, mode: Mode, ready: int) -> int:
    """The first start from which the calendars let the work be finished."""
    calendar = shop.form.calendars[mode.calendar]
    start = first_fit(calendar, ready, NEVER, 0 if step.may_pause else mode.time)
    return start if time_after(calendar, start, mode.time, NEVER) < NEVER else NEVER


def _no_room(shop: Shop, mode: Mode) -> str:
    calendar, owners = shop.form.calendars[mode.calendar], _owners(shop, mode)
    if not calendar.period:
        return f"cannot be done: the shifts of {owners} leave it too little of the shop's time"
    unit = f" {shop.instance.calendar.unit}" if shop.instance.calendar else ""
    return (
        f"may not pause and takes {shop.time_text(mode.time)}{unit}, but the longest unbroken time "
        f"of {owners} is {shop.time_text(_longest(calendar))}"
    )


def _longest(calendar: OpenTime) -> int:
    return max((to or since) - since for since, to in calendar.windows[calendar.first_repeated :])


def _owners(shop: Shop, mode: Mode) -> str:
    names = [shop.instance.resources[resource].name for resource, _ in mode.needs]
    names[:0] = [] if mode.machine == NO_MACHINE else [shop.machine_names[mode.machine]]
    return " and ".join(names) or "the shop"


def _step_text(shop: Shop, step: Step) -> str:
    job = shop.job_names[step.job]
    if shop.problem == "job_shop":
        return f"Step {step.number + 1} of {job}"
    return job if shop.problem == "parallel" else f"{job} on {shop.machine_names[step.number]}"
