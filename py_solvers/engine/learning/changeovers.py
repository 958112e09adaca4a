"""Changeovers on one unit, as rules of the network.

If no detour by a third step is quicker than changing over directly, each pair keeps its changeover
between them. Otherwise, or if changeovers are counted, each step names the one directly before it.
"""

from collections.abc import Sequence
from operator import add
from typing import NamedTuple

from py_solvers.engine.learning.branching import FOLLOWS, NOWHERE
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.network import Moment
from py_solvers.engine.learning.trail import FALSE, negation
from py_solvers.model.form import ALWAYS_OPEN, NO_FAMILY, Station


class Member(NamedTuple):
    """A step, which is on the unit while its literal holds."""

    step: int
    literal: int
    leaves: Moment
    time: int


Orders = dict[tuple[Member, Member], int]  # the literal that the first is ahead of the second


def add_changeovers(
    encoding: Encoding,
    station: Station,
    lane: int,
    members: Sequence[Member],
    orders: Orders,
    counts: bool,
) -> None:
    unit = _Unit(encoding, station, members)
    if not counts and unit.has_no_short_cut():
        for member in members:
            unit.change_over(None, member, unit.time(None, member), member.literal)
        for (first, second), guard in orders.items():
            unit.change_over(first, second, unit.time(first, second), guard)
        return
    network = encoding.network
    least_out = {first: min(unit.time(first, other) for other in members) for first in members}
    least_in = {second: min(unit.time(other, second) for other in members) for second in members}
    followers: dict[Member | None, list[int]] = {member: [] for member in (None, *members)}
    for second in members:
        ways = {None: network.boolean(FOLLOWS, NOWHERE, second.step, lane)} | {
            first: network.boolean(FOLLOWS, first.step, second.step, lane)
            for first in members
            if orders.get((first, second), FALSE) != FALSE
        }
        network.clause(negation(second.literal), *ways.values())
        for before, literal in ways.items():
            time = unit.time(before, second)
            followers[before].append(literal)
            network.clause(
                negation(literal), second.literal if before is None else orders[before, second]
            )
            if time:
                unit.change_over(before, second, time, literal)
            if counts:
                if second.step not in encoding.changeovers:
                    encoding.changeovers[second.step] = network.integer(0, encoding.horizon)
                network.clause(negation(literal), encoding.changeovers[second.step].at_least(time))
        if counts:
            least = min(unit.time(before, second) for before in ways)
            network.clause(
                negation(second.literal), encoding.changeovers[second.step].at_least(least)
            )
    for literals in followers.values():
        network.at_most_one(literals)
    for (first, second), guard in orders.items():
        least = min(unit.time(first, second), least_out[first] + least_in[second])
        unit.change_over(first, second, 0 if encoding.form.steps[first.step].pin else least, guard)


class _Unit:
    def __init__(self, encoding: Encoding, station: Station, members: Sequence[Member]) -> None:
        self._encoding, self._station, self._members = encoding, station, members
        self._steps = encoding.form.steps

    def time(self, first: Member | None, second: Member) -> int:
        family = self._station.set_for if first is None else self._steps[first.step].family
        if family == NO_FAMILY:
            return 0
        return self._station.changeovers[family][self._steps[second.step].family]

    def has_no_short_cut(self) -> bool:
        """A fixed step may be one: in the past it needs no time to change over."""
        if any(self._steps[member.step].pin for member in self._members):
            return False
        quickest: dict[int, Member] = {}
        for member in sorted(self._members, key=lambda each: -each.time):
            quickest[self._steps[member.step].family] = member
        kinds = list(quickest.values())
        onward = [[by.time + self.time(by, to) for by in kinds] for to in kinds]
        for first in (None, *kinds):
            row = [self.time(first, to) for to in kinds]
            if any(
                min(map(add, row, detours)) < direct
                for direct, detours in zip(row, onward, strict=True)
            ):
                return False
        return True

    def change_over(self, first: Member | None, second: Member, time: int, guard: int) -> None:
        """While the guard holds, so much open time passes between the two, or before the second."""
        encoding = self._encoding
        calendar = self._station.calendar
        pin = self._steps[second.step].pin
        network, start = encoding.network, encoding.starts[second.step]
        time = 0 if pin and pin.is_past else time
        if first is not None:
            network.precede(first.leaves.plus(time), start, guard)
            if time and calendar != ALWAYS_OPEN and guard != FALSE:
                network.leave_open_time(first.leaves, start, calendar, time, guard)
        if time and (first is None or self._steps[first.step].pin):
            ready = encoding.earliest.calendars.after(
                calendar, 0 if pin else encoding.form.now, time
            )
            network.clause(negation(guard), start.at_least(ready))
