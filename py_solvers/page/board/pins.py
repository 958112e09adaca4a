"""Edits to the table of pins: what is pinned, what has started, and what is done."""

from dataclasses import replace

from py_solvers.api.replanning import replanning
from py_solvers.formats.sheets.shop.cells import Names
from py_solvers.formats.sheets.shop.columns import as_table, records_of, table_of
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError
from py_solvers.model.form import Layout
from py_solvers.model.windows import span_before
from py_solvers.page.answers import Answer
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed, Spot


class Pins:
    def __init__(self, held: Held) -> None:
        self._held = held
        orders, records = Names("order", held.shop.job_names), records_of(held.sheet, "fixed")
        self._records = {(orders.one(row["job"]), row["step"].strip()): row for row in records}

    def put(self, spot: Spot, *, with_end: bool = False) -> None:
        held, (step, machine, unit, start, end) = self._held, spot
        order, label = key = held.keys[step]
        self._records[key] = {
            "job": order,
            "step": label,
            "machine": held.machines[machine] or "",
            "unit": str(unit + 1),
            "start": held.cell(start),
            "end": held.cell(end, end=end > start) if with_end else "",
        }

    def remove(self, step: int) -> None:
        self._records.pop(self._held.keys[step], None)

    def edited(self, note: str) -> Answer:
        columns = table_of(self._held.sheet, "fixed")["columns"]
        return {
            "tables": {"fixed": as_table("fixed", list(self._records.values()), columns)},
            "note": note,
        }


def mark(placed: Placed, step: int, state: str) -> Answer:
    """Makes a step free (""), pinned, started or done.

    Work cannot have begun after now, so marking such a step moves now on.
    """
    held, pins, spot = placed.held, Pins(placed.held), placed.by_step[step]
    form, name = held.shop.form, held.step_text(step)
    first, stop, _, _ = form.orders[form.steps[step].job]
    if spot is None:
        raise InputError(f"{name}, is not in the plan yet.")
    start, end = spot[3:]
    if not state:
        # What follows it in the route cannot have begun either.
        for later in range(step, step + 1 if form.layout is Layout.OPEN else stop):
            if later == step or ((pin := form.steps[later].pin) and pin.is_past):
                pins.remove(later)
        return pins.edited(f"{name}, is free to move.")
    if state == "pinned":
        if start < form.now:
            raise InputError(f"{name}, stands before now. Move it, or mark it as started or done.")
        pins.put(spot)
        return pins.edited(f"{name}, is pinned where it stands.")
    if start >= form.now:
        answer = set_now(placed, max(start + 1, end * (state == "done")), as_planned=True)
        return answer | {"note": f"{name}, is {state}. {answer['note']}"}
    for earlier in filter(None, placed.by_step[first:stop]):
        if earlier[4] <= start and earlier is not spot and not form.steps[earlier[0]].pin:
            pins.put(earlier, with_end=True)
    now_spot = (*spot[:4], min(end, form.now)) if state == "done" else spot
    pins.put(now_spot, with_end=state == "done")
    ended = Placed(held, [now_spot if each is spot else each for each in placed.spots])
    return pins.edited(f"{name}, is {state}.") | {"plan": ended.text()}


def set_now(placed: Placed, now: int, *, as_planned: bool) -> Answer:
    """`as_planned` takes the plan to have been followed until then, as far as the shop allows."""
    held, pins = placed.held, Pins(placed.held)
    if now < 0:
        raise InputError("That is before the shop's time begins. Let the calendar start earlier.")
    note = f"Now is {held.when(now)}."
    if as_planned and placed.spots:
        done, running = _follow_plan(placed, now, pins)
        note += f" As planned, {counted(done, 'operation')} done and {running:,} under way."
    return pins.edited(note) | {"now": held.cell(now)}


def _follow_plan(placed: Placed, now: int, pins: Pins) -> tuple[int, int]:
    """Gives how many steps are then done, and how many under way."""
    held, form = placed.held, placed.held.shop.form
    rows = [row.to_dict() for row in placed.rows()]
    then = replanning(replace(held.instance, objective="makespan", then=()), rows, held.exact(now))
    begun = {
        (row.job, row.step): row for row in then.instance.fixed if row.start < then.instance.now
    }
    done = running = 0
    for spot in placed.spots:
        step, machine, _, start, end = spot
        if row := begun.get((held.keys[step][0], form.steps[step].number)):
            end = end if row.end is None else held.ticks_at(float(row.end))
            pins.put((*spot[:4], end), with_end=end <= now or row.end is not None)
            done, running = done + (end <= now), running + (end > now)
        elif start >= now and (change := placed.changeovers.get(step)):
            # Left free, it would have to begin its changeover again.
            calendar = form.calendars[form.stations[machine].calendar]
            if span_before(calendar, start, change, 0)[0] < now and not form.steps[step].pin:
                pins.put(spot)
    return done, running
