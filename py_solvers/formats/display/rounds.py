"""A batch split as a schedule: a job per batch, in rounds that each wait for the slowest."""

from decimal import localcontext
from typing import NamedTuple

from py_solvers.model.instance import BatchInstance
from py_solvers.model.numbers import EXACT, Number, json_number
from py_solvers.model.result import Operation, Result


class Rounds(NamedTuple):
    """Empty batches have a name, but no operations."""

    names: list[str]
    schedule: list[Operation]
    ends: list[int | float]


def timed_rounds(instance: BatchInstance, result: Result) -> Rounds:
    sizes = result.batches or []
    rounds = Rounds([f"Batch {number}" for number in range(1, len(sizes) + 1)], [], [])
    start: Number = 0
    with localcontext(EXACT):
        for batches in result.rounds or []:
            ends = [start + sizes[b] * t for b, t in zip(batches, instance.times, strict=True)]
            rounds.schedule.extend(
                Operation(rounds.names[batch], machine, 0, json_number(start), json_number(end))
                for batch, machine, end in zip(batches, instance.machines, ends, strict=True)
                if sizes[batch]
            )
            start = max(ends)
            rounds.ends.append(json_number(start))
    return rounds
