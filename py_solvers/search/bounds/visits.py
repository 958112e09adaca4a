"""What must come before and after each operation, whatever the order."""

from collections.abc import Iterator, Sequence
from operator import sub
from typing import NamedTuple

from py_solvers.model.precedence import Graph, topological_order
from py_solvers.model.shop import Shop


class Visit(NamedTuple):
    """An operation, its earliest start, and the least time from its end to the job's."""

    job: int
    head: int
    time: int
    tail: int


def earliest_times(shop: Shop) -> tuple[list[int], list[int]]:
    """When each job can start and end at the soonest."""
    combine = min if shop.problem == "parallel" else sum
    lengths = [
        combine(time for _, time in steps) + sum(lags)
        for steps, lags in zip(shop.steps, shop.lags, strict=True)
    ]
    starts = chained_starts(shop.release, lengths, shop.predecessors, _chained_jobs(shop))
    return starts, [start + length for start, length in zip(starts, lengths, strict=True)]


def deliveries(shop: Shop, starts: Sequence[int], ends: Sequence[int]) -> list[int | None]:
    """The least that the value exceeds each job's end, given its successors; None for no limit."""
    own = [shop.objective.job_cost(job, 0) for job in range(shop.n)]
    lengths = list(map(sub, ends, starts))
    return chained_deliveries(own, lengths, shop.predecessors, _chained_jobs(shop))


def chained_starts(
    own: Sequence[int], lengths: Sequence[int], predecessors: Graph, order: Sequence[int]
) -> list[int]:
    """Each job waits for its predecessors to end. `order` keeps the precedence."""
    starts = list(own)
    for job in order:
        for before in predecessors[job]:
            starts[job] = max(starts[job], starts[before] + lengths[before])
    return starts


def chained_deliveries(
    own: Sequence[int | None], lengths: Sequence[int], predecessors: Graph, order: Sequence[int]
) -> list[int | None]:
    """The mirror image: after a job come its successors, and their deliveries."""
    found = list(own)
    for job in reversed(order):
        if (delivery := found[job]) is not None:
            through = delivery + lengths[job]
            for before in predecessors[job]:
                known = found[before]
                found[before] = through if known is None else max(known, through)
    return found


def _chained_jobs(shop: Shop) -> list[int]:
    """In the order of precedence, if that makes a job wait until its predecessors are complete."""
    may_overlap = shop.problem == "flow_shop" and (shop.m > 1 or shop.has_units)
    return topological_order(shop.predecessors) if shop.has_precedence and not may_overlap else []


def resources(
    shop: Shop, starts: Sequence[int], ends: Sequence[int]
) -> Iterator[tuple[str, int, list[Visit]]]:
    """Each machine's name, units and visits. Parallel machines count as one, with several units."""
    if shop.problem == "parallel":
        jobs = enumerate(zip(starts, ends, strict=True))
        name = "the machines" if shop.m > 1 else shop.machine_names[0]
        yield name, shop.m, [Visit(job, start, end - start, 0) for job, (start, end) in jobs]
        return
    visits: list[list[Visit]] = [[] for _ in range(shop.m)]
    is_open = shop.problem == "open_shop"
    for job, steps in enumerate(shop.steps):
        head = starts[job]
        for step, (machine, time) in enumerate(steps):
            head += shop.lags[job][step - 1] if shop.has_lags and step else 0
            visits[machine].append(
                Visit(job, head, time, 0 if is_open else ends[job] - head - time)
            )
            head += 0 if is_open else time
    for name, units, listed in zip(shop.machine_names, shop.units, visits, strict=True):
        if listed:
            yield name, units, listed


def delivered_resources(shop: Shop) -> Iterator[tuple[str, int, list[Visit]]]:
    """A visit's end plus its tail is at most the value. Jobs that do not count are left out."""
    starts, ends = earliest_times(shop)
    after = deliveries(shop, starts, ends)
    for name, units, visits in resources(shop, starts, ends):
        counted = [
            Visit(job, head, time, tail + delivery)
            for job, head, time, tail in visits
            if (delivery := after[job]) is not None
        ]
        if counted:
            yield name, units, counted
