"""The rows of the previous plan that have started by now, as far as today's shop allows it.

The plan is taken to have been followed. Finished work stands as it was planned, and work under way
lasts as long as the instance now says.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from heapq import heappop, heappush

from py_solvers.formats.wording import listed
from py_solvers.model.errors import InputError, quote
from py_solvers.model.form import NO_MACHINE, Layout, Mode, Step
from py_solvers.model.instance import Row, ShopInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.shop import Shop
from py_solvers.model.windows import NEVER, first_fit, span_before, time_after
from py_solvers.model.wording import counted


@dataclass
class _Work:
    """In ticks. One without a `row` is fixed by the instance itself."""

    row: Row | None
    mode: Mode
    unit: int
    start: int
    end: int
    planned_end: int
    needs_end: bool = False
    is_void: bool = False  # it cannot have run as planned
    is_doubtful: bool = False  # finished by the plan, but not by today's times


def started_rows(instance: ShopInstance) -> tuple[tuple[Row, ...], list[str]]:
    """The rows to fix, and notes."""
    shop = Shop(instance)
    rows = {(row.job, row.step): row for row in instance.previous}
    begun: dict[int, _Work] = {}
    for index, step in enumerate(shop.form.steps):
        row = rows.get((shop.job_names[step.job], step.number))
        if step.pin and step.pin.is_past:
            end = _natural_end(shop, step.modes[0], step.pin.start)
            begun[index] = _Work(None, step.modes[0], step.pin.unit, step.pin.start, end, -1)
        elif row and not step.pin and row.start < instance.now:
            begun[index] = _work(shop, step, row)
    order = sorted(begun, key=lambda index: (begun[index].start, begun[index].end))
    while _void_dependants(shop, begun, order):
        pass
    shortened = _fit_resources(shop, [begun[index] for index in order])
    while _void_dependants(shop, begun, order):
        pass
    own = [(work, work.row) for work in map(begun.__getitem__, order) if work.row]
    kept = [(work, row) for work, row in own if not work.is_void]
    running = sum(work.end > shop.form.now for work, _ in kept)
    notes = [f"Fixed as started: {counted(len(kept), 'operation')}, {running:,} of them under way."]
    if void := list(dict.fromkeys(row.job for work, row in own if work.is_void)):
        notes.append(
            f"Some work on {listed(void)} should have started, but cannot have run as planned in "
            "the shop as it is now. It is planned again."
        )
    if doubtful := list(dict.fromkeys(row.job for work, row in kept if work.is_doubtful)):
        notes.append(
            f"Work on {listed(doubtful)} is taken to have ended as planned, though by today's "
            'times it would still be running. If it is, list it under "fixed".'
        )
    if shortened:
        notes.append(
            f"Finished work on {listed(shortened)} held more resources than there are now, so it "
            "is recorded as taking no time."
        )
    return tuple(_fixed(shop, work, row) for work, row in kept), notes


def _work(shop: Shop, step: Step, row: Row) -> _Work:
    now, start, mode = shop.form.now, shop.ticks[row.start], _mode(shop, step, row)
    calendar, end = shop.form.calendars[mode.calendar], _natural_end(shop, mode, start)
    planned_end = end if row.end is None else max(start, shop.ticks[row.end])
    _, stopped = span_before(calendar, now, 1, 0)  # when it was last open
    if planned_end <= stopped or end <= planned_end <= now:
        done = _Work(row, mode, row.unit, start, planned_end, planned_end, needs_end=True)
        return replace(done, is_doubtful=True) if end > now else done
    fits = first_fit(calendar, start, NEVER, 0 if step.may_pause else mode.time) == start
    is_void = bool(mode.time) and (start >= stopped or not (fits or step.may_pause))
    return _Work(row, mode, row.unit, start, end, planned_end, not fits, is_void or end == NEVER)


def _mode(shop: Shop, step: Step, row: Row) -> Mode:
    for mode in step.modes:
        if mode.machine == NO_MACHINE:
            name, units = None, 1
        else:
            name, units = shop.machine_names[mode.machine], shop.units[mode.machine]
        is_only = row.machine is None and len(step.modes) == 1
        if (name == row.machine or is_only) and row.unit < units:
            return mode
    unit = f"unit {row.unit + 1} of " if row.unit else ""
    where = f"{unit}{quote(row.machine)}" if row.machine else "no machine"
    raise InputError(
        f"By the previous plan, {quote(row.job)} started on {where} at "
        f"{row.start_at or number_text(row.start)}, but it can no longer run there. Take finished "
        'work out of the instance, or say under "fixed" where it ran. To stop using a machine, '
        'keep it and mark it as "down".',
        job=step.job,
        field="previous",
    )


def _natural_end(shop: Shop, mode: Mode, start: int) -> int:
    return time_after(shop.form.calendars[mode.calendar], start, mode.time, NEVER)


def _void_dependants(shop: Shop, begun: dict[int, _Work], order: list[int]) -> bool:
    """One pass over the work that had to wait for something that has not happened."""
    form, has_voided = shop.form, False
    last_on_unit: dict[tuple[int, int], int] = {}
    last_of_job: dict[int, int] = {}

    def holds_up(index: int, start: int) -> bool:
        before = begun.get(index)
        return not before or before.is_void or (before.end > max(start, before.planned_end))

    def keeps_unit(index: int, start: int) -> bool:
        before, is_last = begun[index], index + 1 == form.orders[form.steps[index].job].stop
        if before.is_void:
            return form.layout is Layout.LINE
        if before.end > start or is_last or not form.stations[before.mode.machine].is_blocking:
            return before.end > start
        moved = begun.get(index + 1)
        return not moved or moved.is_void or moved.start > start

    for index in order:
        work, job = begun[index], form.steps[index].job
        lane = work.mode.machine, work.unit
        before = last_on_unit.get(lane) if work.mode.machine != NO_MACHINE else None
        if work.row is None:
            if before is not None and begun[before].row and begun[before].end > work.start:
                begun[before].end, begun[before].needs_end = work.start, True
        elif not work.is_void:
            awaited = _awaited(shop, index, last_of_job.get(job))
            if any(holds_up(each, work.start) for each in awaited) or (
                before is not None and keeps_unit(before, work.start)
            ):
                work.is_void = has_voided = True
        if not work.is_void or form.layout is Layout.LINE:
            last_on_unit[lane] = index
        if not work.is_void:
            last_of_job[job] = index
    return has_voided


def _awaited(shop: Shop, index: int, last_of_job: int | None) -> list[int]:
    """The steps that must have ended before this one could start."""
    form = shop.form
    order = form.orders[form.steps[index].job]
    if form.layout is Layout.OPEN:
        own = [] if last_of_job is None else [last_of_job]
    else:
        own = [index - 1] if index > order.first else []
    others = [each for job in order.after for each in form.orders[job].steps]
    if form.layout is Layout.LINE:
        number = form.steps[index].number
        return own + [each for each in others if form.steps[each].number == number]
    return own if form.layout is Layout.STAGES else own + others


def _fit_resources(shop: Shop, begun: list[_Work]) -> list[str]:
    """There may be fewer people today than yesterday. Gives the jobs whose past was shortened."""
    free, shortened = list(shop.form.capacities), []
    held: list[tuple[int, tuple[tuple[int, int], ...]]] = []
    for work in begun:
        if work.is_void or work.start == work.end:
            continue
        while held and held[0][0] <= work.start:
            for resource, amount in heappop(held)[1]:
                free[resource] += amount
        if not work.row or all(amount <= free[resource] for resource, amount in work.mode.needs):
            heappush(held, (work.end, work.mode.needs))
            for resource, amount in work.mode.needs:
                free[resource] -= amount
        elif work.end <= shop.form.now:
            work.end, work.needs_end = work.start, True
            shortened.append(work.row.job)
        else:
            work.is_void = True
    return list(dict.fromkeys(shortened))


def _fixed(shop: Shop, work: _Work, row: Row) -> Row:
    machine = None if work.mode.machine == NO_MACHINE else shop.machine_names[work.mode.machine]
    row = replace(row, machine=machine)
    if not work.needs_end:
        return replace(row, end=None, end_at="")
    if row.end is not None and shop.ticks[row.end] == work.end:
        return row
    end, calendar = shop.time(work.end), shop.instance.calendar
    if type(end) is Fraction and calendar:  # only a date can spell it
        return replace(row, end=end, end_at=calendar.clock(end, end=True).isoformat())
    return replace(row, end=end, end_at="")
