"""A plan as the board draws it."""

from heapq import heappop, heappush
from itertools import accumulate, chain, islice
from typing import Any

from py_solvers.formats.display.layers import NO_MACHINE_LABEL
from py_solvers.formats.sheets.calendar import clock_view
from py_solvers.model.form import NO_MACHINE, OpenTime
from py_solvers.model.windows import closed_spans, span_before
from py_solvers.page.answers import Answer
from py_solvers.page.board.figures import figures
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed, due_ticks

_MOST_CLOSURES = 5_000
_NOT_PLACED = (0, NO_MACHINE, 0, 0, 0)


def board_view(placed: Placed, pinned: int | None = None) -> Answer:
    """`pinned` is a step that was pinned since the shop was read."""
    held = placed.held
    form, tick = held.shop.form, _tick(held)
    _, machines, units, starts, ends = zip(
        *(spot or _NOT_PLACED for spot in placed.by_step), strict=True
    )
    horizon = max(*ends, form.now) or max(1, *(due or 0 for due in due_ticks(held)))
    frame, labels = _frame(held, horizon), _labels(held)
    firsts = list(accumulate(held.shop.units, initial=0))
    lanes = [firsts[machine] + unit for machine, unit in zip(machines, units, strict=True)]
    loose = _place_loose(placed, lanes, firsts[-1])
    ready, leaves, states = list(starts), list(ends), list(labels["bars"]["state"])
    for step, time in placed.changeovers.items():
        calendar = form.calendars[form.stations[machines[step]].calendar]
        ready[step] = span_before(calendar, starts[step], time, 0)[0]
    for step, time in placed.leaving.items():
        leaves[step] = time
    if pinned is not None:
        states[pinned] = "pinned"
    times = {"ready": ready, "start": starts, "end": ends, "leaves": leaves}
    late = sorted(placed.lateness.items(), key=lambda pair: -pair[1])
    uses = _uses(placed)
    return {
        "clock": frame["clock"],
        "now": form.now * tick,
        "horizon": horizon * tick,
        "tick": tick,
        "lanes": frame["lanes"] + loose,
        "resources": [
            lane | {"use": [n for time, amount in use for n in (time * tick, amount)]}
            for lane, use in zip(frame["resources"], uses, strict=True)
        ],
        "orders": labels["orders"],
        "bars": labels["bars"]
        | {"lane": lanes, "state": states}
        | {name: own if tick == 1 else [t * tick for t in own] for name, own in times.items()},
        "late": [(job, held.length(by)) for job, by in late],
        "figures": figures(placed),
    }


def _tick(held: Held) -> int | float:
    return held.shop.tick if isinstance(held.shop.tick, int) else float(held.shop.tick)


def _labels(held: Held) -> dict[str, Any]:
    """All that is the same in every plan."""
    if "labels" not in held.kept:
        instance, tick = held.instance, _tick(held)
        steps = [step for _, step in held.work]
        orders = {
            "name": held.shop.job_names,
            "family": [job.family for job in instance.jobs],
            "about": [" · ".join(filter(None, dict(job.info).values())) for job in instance.jobs],
            "due": [due and due * tick for due in due_ticks(held)],
            "first": [order.first for order in held.shop.form.orders],
        }
        bars = {
            "step": [label for _, label in held.keys],
            "title": [step.name for step in steps],
            "machines": [[machine for machine, _ in step.on] for step in steps],
            "state": [held.state_of(step) for step in range(len(steps))],
        }
        held.kept["labels"] = {"orders": orders, "bars": bars}
    labels: dict[str, Any] = held.kept["labels"]
    return labels


def _frame(held: Held, horizon: int) -> dict[str, Any]:
    """The lanes and the clock, up to a round time well past the horizon."""
    until = 1 << (horizon * 5 // 4).bit_length()
    if f"frame {until}" not in held.kept:
        shop, form, tick = held.shop, held.shop.form, _tick(held)

        def closed(calendar: OpenTime) -> list[float]:
            spans = islice(closed_spans(calendar, 0, until), _MOST_CLOSURES)
            return [time * tick for time in chain.from_iterable(spans)]

        def lanes_of(at: int) -> list[Answer]:
            machine, station = held.instance.machines[at], form.stations[at]
            shared = {
                "machine": machine.name,
                "closed": closed(form.calendars[station.calendar]),
                "down": [float(time) for window in sorted(machine.down) for time in window],
            }
            units = range(station.units)
            return [shared | {"name": held.lane_text(at, unit), "unit": unit} for unit in units]

        clock = clock_view(held.instance, float(until * tick))
        held.kept[f"frame {until}"] = {
            "clock": clock and clock | {"dues": []},
            "lanes": [lane for at in range(shop.m) for lane in lanes_of(at)],
            "resources": [
                {"name": each.name, "count": each.count, "closed": closed(calendar)}
                for each, calendar in zip(
                    held.instance.resources, held.resource_calendars, strict=True
                )
            ],
        }
    frame: dict[str, Any] = held.kept[f"frame {until}"]
    return frame


def _place_loose(placed: Placed, lanes: list[int], first: int) -> list[Answer]:
    """Gives steps without a machine as few lanes as keep them apart, and the unplaced none."""
    free: list[int] = []
    busy: list[tuple[int, int]] = []
    for step, _, _, start, end in (spot for spot in placed.spots if spot[1] == NO_MACHINE):
        while busy and busy[0][0] <= start:
            heappush(free, heappop(busy)[1])
        lanes[step] = heappop(free) if free else first + len(busy)
        heappush(busy, (end, lanes[step]))
    for step in (at for at, spot in enumerate(placed.by_step) if spot is None):
        lanes[step] = -1
    lane: Answer = {"name": NO_MACHINE_LABEL, "machine": None, "unit": 0, "closed": []}
    return [lane] * (len(free) + len(busy))


def _uses(placed: Placed) -> list[list[tuple[int, int]]]:
    """For each resource, each time at which the amount in use changes, and that amount."""
    changes: list[dict[int, int]] = [{} for _ in placed.held.instance.resources]
    for spot, mode in zip(placed.spots, placed.modes, strict=True) if changes else ():
        for resource, amount in mode.needs if mode else ():
            own = changes[resource]
            own[spot[3]] = own.get(spot[3], 0) + amount
            own[spot[4]] = own.get(spot[4], 0) - amount
    uses = []
    for own in changes:
        times = sorted(time for time, change in own.items() if change)
        uses.append(list(zip(times, accumulate(map(own.__getitem__, times)), strict=True)))
    return uses
