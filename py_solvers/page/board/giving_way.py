"""Retimes a plan round one step that was pinned elsewhere, keeping the rest where it can stay."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from py_solvers.engine.construct.builder import Builder
from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.horizon import horizon_of
from py_solvers.engine.timetable import Seat, seats_of
from py_solvers.model.form import Form, Layout, Step, unit_counts
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed, Spot
from py_solvers.wasm import Workspace, compiled_workspace

Wish = tuple[int, int, int]  # mode, unit, and the time before which it does not start
_LARGEST_COMPILED = 1 << 38
_ANYWHERE = (NONE, NONE, 0)


class Retimer:
    """The engine's builder on a held shop. It is loaded ahead, so that a drop need not wait."""

    def __init__(self, held: Held, latest: int) -> None:
        form = held.shop.form
        # The builder leaves out units that no step seems to need.
        steps, unclaimed = list(form.steps), set(range(held.shop.m))
        for at, step in enumerate(steps if max(held.shop.units, default=1) > 1 else ()):
            for machine in () if step.pin else (mode.machine for mode in step.modes):
                if machine in unclaimed:
                    unclaimed.remove(machine)
                    steps[at] = step._replace(previous_lane=(machine, held.shop.units[machine] - 1))
                    break
        form = replace(form, steps=steps)
        self.latest = 4 * latest  # no plan or pin may reach past this
        self.units = unit_counts(form)
        never = (
            2 * (horizon_of(form) + self.latest)
            + max(abs(o.deadline or 0) for o in form.orders)
            + 1
        )
        space = (compiled_workspace() if never < _LARGEST_COMPILED else None) or Workspace()
        self._builder = Builder(space, Earliest(form, never), ())
        self._builder.build([])  # translates the kernels

    def retimed(self, spots: Sequence[Spot], moved: int, pinned: Step) -> list[Spot] | None:
        builder, pin = self._builder, pinned.pin
        assert pin
        steps, task = list(builder.form.steps), builder.site.plant.tasks[moved]
        way = task.first_way + steps[moved].modes.index(pinned.modes[0])
        steps[moved] = pinned
        was = task.first_way, task.stop_way, task.pin_unit, task.pin_start
        task.first_way, task.stop_way, task.pin_unit, task.pin_start = way, way + 1, *pin[:2]
        try:
            for keys, wishes in _attempts(replace(builder.form, steps=steps), spots, moved):
                (faults, *_), plan = builder.build(builder.by_time(keys), wishes, len(steps))
                if not faults:
                    return _in_order_of_work(steps, seats_of(builder.form, plan))
        finally:
            task.first_way, task.stop_way, task.pin_unit, task.pin_start = was
        return None


def retimer_for(placed: Placed, start: int = 0) -> Retimer:
    latest, kept = max(start, *(spot[4] for spot in placed.spots)), placed.held.kept
    if "retimer" not in kept or kept["retimer"].latest < latest:
        kept["retimer"] = Retimer(placed.held, latest)
    retimer: Retimer = kept["retimer"]
    return retimer


def give_way(placed: Placed, moved: int, pinned: Step) -> Placed | None:
    """None if keeping the order of work does not do it. The plan must be whole."""
    assert pinned.pin
    retimer, spots = (
        retimer_for(placed, pinned.pin.start),
        [each for each in placed.by_step if each],
    )
    lanes = {spot[1:3] for spot in spots} | {(pinned.modes[0].machine, pinned.pin.unit)}
    if any(machine >= 0 and unit >= retimer.units[machine] for machine, unit in lanes):
        return None
    after = retimer.retimed(spots, moved, pinned)
    return Placed(placed.held, after) if after else None


def _in_order_of_work(steps: Sequence[Step], seats: Sequence[Seat]) -> list[Spot]:
    keys = [(start, end, rank) for start, end, _, _, rank in seats]
    spots = [
        (at, steps[at].modes[mode].machine, unit, start, end)
        for at, (start, end, mode, unit, _) in enumerate(seats)
    ]
    return [spots[at] for at in sorted(range(len(keys)), key=keys.__getitem__)]


def _attempts(
    form: Form, spots: Sequence[Spot], moved: int
) -> Iterator[tuple[list[int], list[Wish]]]:
    """When each step is booked, and what it asks for: from the gentlest attempt to the roughest."""
    keys = [spot[3] for spot in spots]
    wishes = [_as_it_was(step, spot) for step, spot in zip(form.steps, spots, strict=True)]
    first, stop, _, _ = form.orders[form.steps[moved].job]
    pin = form.steps[moved].pin
    assert pin
    keys[moved], limit = pin.start, pin.start
    is_routed = form.layout is not Layout.OPEN
    for step in range(moved - 1, first - 1, -1) if is_routed else ():
        limit -= (form.steps[step + 1].least_wait or 0) + spots[step][4] - spots[step][3]
        limit = keys[step] = max(0, min(limit, keys[step]))
        wishes[step] = (*wishes[step][:2], limit)
    _, machine, unit, was, until = spots[moved]
    for step in range(moved + 1, stop) if is_routed else ():
        keys[step] += pin.start - was
        if pin.start < was:
            wishes[step] = (*wishes[step][:2], 0)  # they follow it forward
    for step, on, own, start, _ in spots if machine >= 0 else ():
        if was < start < pin.start + until - was and on == machine and own == unit:
            wishes[step] = (*wishes[step][:2], was)  # what it has passed may take its place
    if form.layout is Layout.LINE:
        keys[first] = _place_in_line(form, spots, moved, pin.start)
    yield keys, wishes
    # Work that must be done in time is booked before the work that can give way.
    early = max(keys) + 1
    if form.layout is not Layout.LINE:
        for step in _bound_steps(form):
            keys[step] -= early
        yield keys, wishes
    for step in range(first, moved if is_routed else stop):
        wishes[step] = _ANYWHERE
        keys[step] -= 2 * early * (form.layout is not Layout.LINE)
    yield keys, wishes
    yield keys, [_ANYWHERE] * len(keys)


def _as_it_was(step: Step, spot: Spot) -> Wish:
    for at, mode in enumerate(step.modes):
        if mode.machine == spot[1] and not step.pin:
            return at, spot[2] if spot[1] >= 0 else NONE, spot[3]
    return _ANYWHERE


def _bound_steps(form: Form) -> Iterator[int]:
    """Those that lead up to a pin or a deadline."""
    for first, stop, deadline, _ in form.orders:
        pins = (step + 1 for step in range(first, stop) if form.steps[step].pin)
        yield from range(first, max(pins, default=first) if deadline is None else stop)


def _place_in_line(form: Form, spots: Sequence[Spot], moved: int, start: int) -> int:
    """On a line a whole order moves: to just before the first that is not over by `start`."""
    job, machine = form.steps[moved].job, spots[moved][1]
    behind = (spot for spot in spots if spot[1] == machine and spot[4] > start)
    firsts = (
        form.orders[form.steps[spot[0]].job].first
        for spot in behind
        if form.steps[spot[0]].job != job
    )
    return (
        min((spots[first][3] for first in firsts), default=max(spot[4] for spot in spots) + 1) - 1
    )
