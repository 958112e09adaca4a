"""The convex relaxation of Skutella (2001), a bound for any size and any times.

A machine with the set x of jobs costs (Σ w·p·x + x'Dx) / 2, where D holds min(w·p', w'·p) for each
pair and is positive semidefinite. So x'Dx ≥ 2y'Dx − y'Dy for any y at all, and under that linear
cost each job simply takes its cheapest machine. Frank–Wolfe steps look for a good y.
"""

from collections.abc import Iterator
from math import isqrt

from py_solvers.search.toolkit.arrays import fill
from py_solvers.specialists.parallel.completion.context import BARRED, Pool, PoolSearch
from py_solvers.specialists.parallel.context import homes_in_best
from py_solvers.wasm import SAFE_MAGNITUDE, Array, Record

_FINEST = 1 << 16
_STEPS = 2_000


class Split(Record):
    """`shares` is y, machine by machine, in parts of `whole`."""

    pool: Pool
    shares: Array
    costs: Array
    choices: Array
    whole: int


def convex_bounds(search: PoolSearch) -> Iterator[int]:
    space, n, m = search.space, search.shop.n, search.shop.m
    room = isqrt(SAFE_MAGNITUDE // (4 * m * search.ceiling))
    whole = _FINEST if search.overflows else max(1, min(_FINEST, room))
    choices = space.array(homes_in_best(search))
    split = space.record(Split(search.pool, space.zeros(n * m), space.zeros(n), choices, whole))
    for step in range(_STEPS):
        space.run(shift_shares, split, step + 16 if step else 2)
        bound = -(-space.run(tangent_bound, split) // (2 * whole * whole))
        if bound > search.bound:
            search.prove(
                bound,
                "Even if jobs could be shared between machines (Skutella 2001), no schedule "
                f"would beat {search.shop.value_text(bound)}.",
            )
        yield 20 * n * m


def shift_shares(split: Split, parts: int) -> None:
    """Move two parts in so many of the way to the choices."""
    for machine in range(split.pool.m):
        for job in range(split.pool.n):
            cell = machine * split.pool.n + job
            goal = split.whole if split.choices[job] == machine else 0
            split.shares[cell] += (2 * (goal - split.shares[cell]) + parts // 2) // parts


def tangent_bound(split: Split) -> int:
    """The bound, times 2 · whole²."""
    pool, total = split.pool, 0
    fill(split.choices, 0, pool.n, -1)
    for machine in range(pool.m):
        row, before, after = machine * pool.n, 0, 0
        for job in range(pool.n):
            after += split.shares[row + job] * pool.weights[job]
        for job in pool.orders[row : row + pool.n]:
            time, weight, share = pool.times[row + job], pool.weights[job], split.shares[row + job]
            if time != BARRED:
                slope = weight * before + time * after
                total -= share * slope
                cost = 2 * slope + split.whole * weight * time
                if split.choices[job] < 0 or cost < split.costs[job]:
                    split.choices[job], split.costs[job] = machine, cost
                before += share * time
                after -= share * weight
    for job in range(pool.n):
        total += split.whole * split.costs[job]
    return total
