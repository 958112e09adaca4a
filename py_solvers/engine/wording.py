"""The engine's findings in words that a planner can act on."""

from collections.abc import Sequence

from py_solvers.engine.bounds.loads import Load
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.overloads import least_overload
from py_solvers.model.form import NO_MACHINE
from py_solvers.model.shop import Shop

_MOST_NAMES = 8
_SHORT_UNITS = {"seconds": "s", "minutes": "min", "hours": "h"}


def load_name(shop: Shop, load: Load) -> str:
    if not load.machines:
        return shop.instance.resources[load.resource].name
    return _listed([shop.machine_names[machine] for machine in load.machines], "or")


def conflict_sentences(shop: Shop, jobs: Sequence[int], alone: Earliest) -> list[str]:
    """`alone` is about a form that holds only these jobs."""
    form, names = alone.form, [shop.job_names[job] for job in jobs]
    dated = [at for at, order in enumerate(form.orders) if order.deadline is not None]
    for at in dated:
        deadline, end = form.orders[at].deadline or 0, alone.heads[1][at]
        if deadline < end < alone.calendars.never:
            others = [name for name in names if name != names[at]]
            behind = f" behind {_listed(others)}" if others else ""
            return [
                f"{names[at]} cannot meet its deadline of {shop.moment_text(deadline, end=True)}: "
                f"even with the shop to itself{behind}, it ends at "
                f"{shop.moment_text(end, end=True)}.",
                "Move that deadline, or make it a due date.",
            ]
    cannot = _what_cannot_be(names, len(dated), form.has_pins)
    if overload := least_overload(alone):
        _, load, since, until, work, room = overload
        users = _listed([names[at] for at in overload.jobs]) + (
            " need" if overload.jobs[1:] else " needs"
        )
        if len(overload.jobs) == len(names):
            users = "they need" if len(names) > 1 else "it needs"
        units = f" on all {load.capacity:,} together" if load.capacity > 1 else ""
        cause = (
            f"between {shop.moment_text(since)} and "
            f"{shop.moment_text(max(since, until), end=True)} "
            f"{users} {_length(shop, work)} of {load_name(shop, load)}, which is open for "
            f"{_length(shop, room)}{units}"
        )
    else:
        cause = f"no order of the work on {_places(shop, alone)} allows it"
    remedies = [
        *["move a deadline"] * bool(dated),
        *["free a fixed operation"] * form.has_pins,
        *["allow a longer wait"] * any(step.most_wait is not None for step in form.steps),
        *["let an operation pause"] * any(not step.may_pause for step in form.steps),
        "add open time",
    ]
    return [f"{cannot}: {cause}.", f"To get a schedule, {_listed(remedies, 'or')}."]


def _what_cannot_be(names: Sequence[str], deadlines: int, has_pins: bool) -> str:
    how_many = "" if len(names) == 1 else " both" if len(names) == 2 else " all"
    if deadlines == len(names) and not has_pins:
        whose = "their deadlines" if how_many else "its deadline"
        return f"{_listed(names)} cannot{how_many} meet {whose}"
    kept = ["deadlines"] * bool(deadlines) + ["fixed operations"] * has_pins
    return f"{_listed(names)} cannot{how_many} be scheduled" + (
        f" with the {_listed(kept)} as they are" if kept else ""
    )


def _places(shop: Shop, alone: Earliest) -> str:
    modes = [mode for step in alone.form.steps for mode in step.modes]
    names = [shop.machine_names[mode.machine] for mode in modes if mode.machine != NO_MACHINE]
    names += (
        shop.instance.resources[resource].name for mode in modes for resource, _ in mode.needs
    )
    return _listed(list(dict.fromkeys(names))) if names else "their steps"


def _listed(names: Sequence[str], word: str = "and") -> str:
    if len(names) > _MOST_NAMES:
        names = [*names[: _MOST_NAMES - 1], f"{len(names) - _MOST_NAMES + 1:,} more"]
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else names[0]


def _length(shop: Shop, ticks: int) -> str:
    calendar = shop.instance.calendar
    return shop.time_text(ticks) + (
        f" {_SHORT_UNITS.get(calendar.unit, calendar.unit)}" if calendar else ""
    )
