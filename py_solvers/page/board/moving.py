"""A bar that is dropped elsewhere: why it may not go there, or the plan that comes of it."""

from dataclasses import replace

from py_solvers.api.run import Run
from py_solvers.api.standing import has_plan
from py_solvers.model.errors import InputError
from py_solvers.model.form import Layout, Pin, Step
from py_solvers.model.instance import Row
from py_solvers.model.windows import first_fit, time_after
from py_solvers.page.answers import Answer
from py_solvers.page.board.changes import changes
from py_solvers.page.board.giving_way import give_way
from py_solvers.page.board.held import Held
from py_solvers.page.board.pins import Pins
from py_solvers.page.board.placed import Placed, from_text
from py_solvers.page.board.planning import found, moving_little
from py_solvers.page.board.view import board_view

_SECONDS_TO_FIND_A_WAY = 2
_NEVER = 10**60


def move(placed: Placed, step: int, machine: str | None, unit: int, start: int) -> Answer:
    """Raises `InputError` with the rule that the move would break."""
    held = placed.held
    if None in placed.by_step:
        raise InputError("Some work is not in the plan yet. Fit it in first.")
    try:
        placed = _unpinned(placed, step, machine)
        held = placed.held
        pinned = _pinned(held, step, machine, unit, start)
        _refuse_what_cannot_work(placed, step, pinned)
        after = give_way(placed, step, pinned) or _search_a_way(placed, step, pinned)
    except InputError as error:
        raise InputError(f"{held.step_text(step)}, cannot go there. {error}") from None
    if after.tick != placed.tick:
        placed = from_text(held, placed.text())
    spot, pins = after.by_step[step], Pins(held)
    assert spot
    pins.put(spot)
    where = f" on {held.lane_text(spot[1], unit)}" if machine else ""
    return pins.edited(f"{held.step_text(step)}, is pinned{where} at {held.when(spot[3])}.") | {
        "plan": after.text(),
        "view": board_view(after, step),
        "changes": changes(placed, after),
    }


def _unpinned(placed: Placed, step: int, machine: str | None) -> Placed:
    """A pinned step knows only the machine and length of its pin, so the shop may be read again."""
    held, row = placed.held, placed.held.pin_of(step)
    if (state := held.state_of(step)) in ("started", "done"):
        raise InputError(f"It is marked as {state}. Mark it as free first.")
    if row is None or (row.machine == machine and row.end is None):
        return placed
    freed = held.without(row)
    return Placed(freed, placed.spots)


def _pinned(held: Held, index: int, machine: str | None, unit: int, start: int) -> Step:
    """The step as the form has it once it is fixed there."""
    step = held.shop.form.steps[index]
    choices = [name for name, _ in held.work[index][1].on]
    if machine not in choices and (choices or machine):
        raise InputError(f"It runs on {' or '.join(choices) or 'no machine'}.")
    modes = tuple(mode for mode in step.modes if held.machines[mode.machine] == machine)
    return step._replace(modes=modes, pin=Pin(unit, start, is_past=False))


def _refuse_what_cannot_work(placed: Placed, index: int, step: Step) -> None:
    """The reasons that take no search to see."""
    held, form = placed.held, placed.held.shop.form
    (mode,), pin = step.modes, step.pin
    assert pin
    if pin.start < form.now:
        raise InputError(f"That is before now, {held.when(form.now)}.")
    if pin.start < step.release:
        raise InputError(f"It is not released until {held.when(step.release)}.")
    calendar = form.calendars[mode.calendar]
    opens = first_fit(calendar, pin.start, _NEVER, 0 if step.may_pause else mode.time)
    if opens > pin.start:
        then = "" if opens == _NEVER else f" The next chance is at {held.when(opens)}."
        raise InputError(_closure(held, step) + then)
    if pin.start < (ready := _soonest(placed, index)):
        raise InputError(f"The work before it cannot be done until {held.when(ready, end=True)}.")
    end = time_after(calendar, pin.start, mode.time, _NEVER)
    _, stop, deadline, _ = form.orders[step.job]
    later = range(index + 1, stop if form.layout is not Layout.OPEN else 0)
    done = end
    for after in later:
        done += form.steps[after].least_wait or 0
        if (own := form.steps[after].pin) and own.start < done:
            raise InputError(f"Step {held.keys[after][1]} is pinned at {held.when(own.start)}.")
        done += min(each.time for each in form.steps[after].modes)
    if deadline is not None and done > deadline:
        raise InputError(f"The order would miss its deadline, {held.when(deadline, end=True)}.")
    for other, machine, unit, since, until in placed.spots if mode.machine >= 0 else ():
        is_there = (
            machine == mode.machine and unit == pin.unit and since < end and pin.start < until
        )
        if is_there and other != index and form.steps[other].pin:
            state = held.state_of(other)
            raise InputError(
                f"{held.step_text(other)}, is {state} there until {held.when(until, end=True)}."
            )


def _closure(held: Held, step: Step) -> str:
    form, (mode,), pin = held.shop.form, step.modes, step.pin
    assert pin
    owners = [
        (held.instance.resources[at].name, held.resource_calendars[at]) for at, _ in mode.needs
    ]
    if mode.machine >= 0:
        owners.insert(
            0,
            (
                held.shop.machine_names[mode.machine],
                form.calendars[form.stations[mode.machine].calendar],
            ),
        )
    for name, calendar in owners:
        if first_fit(calendar, pin.start, _NEVER) > pin.start:
            return f"{name} is closed then."
    return "It may not pause, and would run into a break."


def _soonest(placed: Placed, index: int) -> int:
    """A time before which the order's earlier steps cannot have ended."""
    form = placed.held.shop.form
    ready = 0
    for at in range(
        form.orders[form.steps[index].job].first, index if form.layout is not Layout.OPEN else 0
    ):
        step = form.steps[at]
        start = step.pin.start if step.pin else max(ready, step.release)
        ends = (
            time_after(form.calendars[mode.calendar], start, mode.time, _NEVER)
            for mode in step.modes
        )
        wait = form.steps[at + 1].least_wait
        ready = start if wait is None else min(ends) + wait
    return ready


def _search_a_way(placed: Placed, index: int, step: Step) -> Placed:
    held, pin = placed.held, step.pin
    assert pin
    row = Row(
        held.keys[index][0],
        step.number,
        held.machines[step.modes[0].machine],
        pin.unit,
        held.exact(pin.start),
    )
    old = held.pin_of(index)
    fixed = (*(each for each in held.instance.fixed if each is not old), row)
    run = Run(
        replace(moving_little(held.instance, placed), fixed=fixed, then=()), _SECONDS_TO_FIND_A_WAY
    )
    while run.advance():
        pass
    if has_plan(run.progress):
        return found(held, run)
    if run.status == "infeasible":
        raise InputError(" ".join(run.progress.explain()))
    raise InputError(
        "No plan was found that also keeps the other pins, the deadlines and the waits."
    )
