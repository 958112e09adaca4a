"""Between the seats of a plan and the variables of the learning solver, both ways."""

from collections.abc import Sequence
from heapq import heapreplace

from py_solvers.engine.learning.branching import NOWHERE, Branching
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.network import Moment
from py_solvers.engine.learning.trail import SLOT_BITS, SLOT_MASK
from py_solvers.engine.timetable import Seat, in_order_of_work
from py_solvers.model.form import NO_MACHINE
from py_solvers.wasm import Array, Workspace


def set_guides(
    space: Workspace, encoding: Encoding, branching: Branching, seats: Sequence[Seat]
) -> None:
    """Let decisions follow this plan."""
    words = [0] * (4 * len(seats))
    last: dict[int, int] = {}
    for index in in_order_of_work(seats):
        start, end, mode, unit, _ = seats[index]
        machine, lane = encoding.form.steps[index].modes[mode].machine, NOWHERE
        if machine != NO_MACHINE:
            lane = encoding.first_lanes[machine] + unit * (machine not in encoding.pooled)
        words[4 * index : 4 * index + 4] = start, end, lane, last.get(lane, NOWHERE)
        last[lane] = index
    space.run(_set_guides, branching, space.array(words))


def _set_guides(branching: Branching, words: Array) -> None:
    for step in range(len(branching.guides)):
        guide, at = branching.guides[step], 4 * step
        guide.start, guide.end = words[at], words[at + 1]
        guide.lane, guide.before = words[at + 2], words[at + 3]


def seats_from(encoding: Encoding, values: Sequence[int]) -> list[Seat]:
    """The schedule of a solution, which gives each variable's value."""

    def time(moment: Moment) -> int:
        return values[moment.slot >> 1] + moment.offset

    def holds(literal: int) -> bool:
        return values[(literal & SLOT_MASK) >> 1] == literal >> SLOT_BITS

    seats, stays = [], []
    for index, step in enumerate(encoding.form.steps):
        mode, lane, _ = next(each for each in encoding.options[index] if holds(each.literal))
        machine, start = step.modes[mode].machine, time(encoding.starts[index])
        unit = rank = 0
        if machine != NO_MACHINE:
            unit, leaves = lane - encoding.first_lanes[machine], encoding.leaves(index, machine)
            ranks = encoding.job_ranks
            rank = time(ranks[step.job] if ranks else encoding.ranks.get((index, lane), leaves))
            if machine in encoding.pooled:
                stays.append((machine, start, rank, index))
        seats.append(Seat(start, time(encoding.ends[index]), mode, unit, rank))
    _hand_out_units(encoding, seats, stays)
    return seats


def _hand_out_units(
    encoding: Encoding, seats: list[Seat], stays: list[tuple[int, int, int, int]]
) -> None:
    """Steps on pooled machines take the unit that has been free the longest.

    A stay is a machine, when a step comes and when it leaves, and the step.
    """
    free: dict[int, list[tuple[int, int]]] = {}
    for machine, _, leaves, index in sorted(stays):
        if machine not in free:
            first, stop = encoding.first_lanes[machine : machine + 2]
            free[machine] = [(0, unit) for unit in range(stop - first)]
        _, unit = heapreplace(free[machine], (leaves, free[machine][0][1]))
        seats[index] = seats[index]._replace(unit=unit)
