"""Brings the pins up to date with a new export, which lists all work that is not finished."""

from py_solvers.formats.wording import counted
from py_solvers.page.answers import Answer
from py_solvers.page.board.pins import Pins
from py_solvers.page.board.placed import Placed


def catch_up(placed: Placed) -> Answer:
    """Work that should be under way is taken to be. Work that should be over is planned again."""
    held, form, pins = placed.held, placed.held.shop.form, Pins(placed.held)
    # Orders and units that are behind the plan: what follows on them cannot have begun.
    late_orders: set[int] = set()
    late_units: set[tuple[int, int]] = set()
    listed = set(held.sheet["shop"].get("listed", ()))
    started = assumed = freed = done = 0
    for spot in placed.spots:
        at, machine, unit, start, end = spot
        step = form.steps[at]
        state = held.state_of(at)
        if start >= form.now or state == "done":
            done += state == "done" and held.keys[at][0] in listed
            continue
        if end <= form.now and held.keys[at][0] not in listed:
            pins.put(spot, with_end=True)  # the file says nothing of an order added by hand
            assumed += 1
            continue
        is_held_up = step.job in late_orders or (machine >= 0 and (machine, unit) in late_units)
        is_held_up = is_held_up or bool(form.orders[step.job].after)
        if end <= form.now or (is_held_up and (not state or step.job in late_orders)):
            late_orders.add(step.job)
            late_units.add((machine, unit))
            pins.remove(at)
            freed += 1
        elif not state and None not in placed.by_step[form.orders[step.job].first : at]:
            pins.put(spot)
            started += 1
    notes = {
        "Taken to be under way, as planned": started,
        "Added by hand, and taken to be done as planned": assumed,
        "Behind the plan, and to be planned again": freed,
        "Marked as done, but still listed": done,
    }
    return pins.edited(" ".join(f"{text}: {counted(n, 'step')}." for text, n in notes.items() if n))
