"""The lists that a search starts from."""

from collections.abc import Iterator, Sequence

from py_solvers.engine.construct.builder import Builder, Wishes
from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import Goal, Subject
from py_solvers.engine.timetable import seats_of
from py_solvers.model.form import NO_MACHINE, Form, Layout
from py_solvers.model.precedence import topological_order
from py_solvers.model.timing import Plan

Listed = tuple[list[int], Wishes | None]


def ideal_starts(earliest: Earliest, goals: Sequence[Goal]) -> list[int]:
    """For each step the start before which some goal rises; `NONE` if there is none."""
    ideals = [NONE] * len(earliest.times)
    for goal in reversed(goals):
        for subject, owner, sign, corner, _, _ in goal.terms:
            if sign < 0 and subject is Subject.START:
                ideals[owner] = max(0, -corner)
            elif sign < 0:
                last = earliest.form.orders[owner].stop - 1
                ideals[last] = max(0, -corner - earliest.times[last])
    return ideals


def following(builder: Builder, plan: Plan, ideals: Sequence[int]) -> Listed:
    """The list that gives the plan again, or as a rule a better one."""
    form, seats = builder.form, seats_of(builder.form, plan)
    wishes = []
    for step, seat, ideal in zip(form.steps, seats, ideals, strict=True):
        machine = step.modes[seat.mode].machine
        unit_matters = machine != NO_MACHINE and (
            form.has_pins or form.stations[machine].changeovers
        )
        wishes.append(
            (seat.mode, seat.unit if unit_matters else NONE, max(0, min(ideal, seat.start)))
        )
    return builder.by_time([seat.start for seat in seats], plan.sequence), wishes


def urgent_first(form: Form, jobs: Sequence[int]) -> Iterator[list[int]]:
    """The ranking, mended for precedence. Jobs under way or with a deadline may go first."""
    after = form.predecessors
    pinned: dict[int, int] = {}
    for step in reversed(form.steps):
        if step.pin:
            pinned[step.job] = step.pin.start
    deadlines = {
        job: order.deadline for job, order in enumerate(form.orders) if order.deadline is not None
    }
    must_lead = form.layout is Layout.LINE or any(station.is_blocking for station in form.stations)
    started = {job: start for job, start in pinned.items() if must_lead or start < form.now}
    choices = [(started if must_lead else {},), (started, deadlines), (pinned, deadlines)]
    for index, dates in enumerate(choices):
        if index and [*filter(None, dates)] == [*filter(None, choices[index - 1])]:
            continue
        first = [job for each in dates for job in sorted(each, key=each.__getitem__)]
        yield _with_predecessors_first(after, [*dict.fromkeys([*first, *jobs])], len(set(first)))


def _with_predecessors_first(
    after: Sequence[Sequence[int]], jobs: list[int], urgent: int
) -> list[int]:
    """The predecessors of the first so many jobs are as urgent as they are."""
    if not any(after):
        return jobs
    ranked: dict[int, None] = {}
    waiting = jobs[:urgent][::-1]
    while waiting:
        if (job := waiting.pop()) not in ranked:
            ranked[job] = None
            waiting += after[job]
    return topological_order(after, [*ranked | dict.fromkeys(jobs)])


def as_before(
    builder: Builder, earliest: Earliest, ranking: Sequence[int], holds_back: bool
) -> Iterator[Listed]:
    """The previous schedule's order and units. New steps fill its gaps, or else push in."""
    form = builder.form
    wishes = []
    for step in form.steps:
        mode, unit = NONE, NONE
        if step.previous_lane and not step.pin:
            mode = [each.machine for each in step.modes].index(step.previous_lane[0])
            unit = step.previous_lane[1]
        wishes.append((mode, unit, (step.previous_start or 0) * holds_back))
    times = [step.pin.start if step.pin else step.previous_start for step in form.steps]
    last = max(time or 0 for time in times)
    ranks = {job: rank for rank, job in enumerate(ranking)}
    has_deadlines = any(order.deadline is not None for order in form.orders)

    def key(index: int, haste: int | None) -> int:
        """A new step goes last, or else leaves its job so many times the time that it needs."""
        job = form.steps[index].job
        deadline = form.orders[job].deadline
        if (time := times[index]) is not None:
            return time
        if haste is None or (deadline is None and has_deadlines):
            return last + 1 + ranks[job]
        if deadline is None or not haste:
            return form.now
        return max(form.now, deadline - haste * (earliest.times[index] + earliest.tails[index]))

    for haste in (None, 0, 2, 3)[: 1 if None not in times else 4 if has_deadlines else 2]:
        keys = [key(index, haste) for index in range(len(times))]
        yield builder.by_time(_ahead_of_pins(form, keys)), wishes


def _ahead_of_pins(form: Form, keys: list[int]) -> list[int]:
    """A step that is fixed earlier than it was brings forward the steps that lead up to it."""
    for first, stop, _, _ in form.orders if form.layout is not Layout.OPEN else ():
        is_pulled = False
        for index in range(stop - 1, first, -1):
            is_pulled = is_pulled or form.steps[index].pin is not None
            if is_pulled and keys[index - 1] >= keys[index]:
                keys[index - 1] = form.now
    return keys
