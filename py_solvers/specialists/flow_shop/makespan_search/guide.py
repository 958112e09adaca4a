"""How the beam search judges a partial sequence, and how it varies that judgement.

The guide is a soft maximum of the one-machine bounds, each taken after one more job of average
length, plus a price on idle time, less a credit for work already placed. Prices and credits vary
along the line and with the share of jobs still free. Their starting values come from random shops.
"""

from dataclasses import replace
from itertools import pairwise
from math import exp, isqrt, log1p
from random import Random
from typing import NamedTuple

from py_solvers.model.line import SKIP, Line
from py_solvers.wasm import Array, Record, Workspace

MEAN_TIME = 256  # the beam works on a copy of the line with this mean operation
RATE_BITS = 12
SOFT_BITS = 8  # soft maxima count in 256ths of the temperature
SOFT_STEPS = 256
SOFT_STEP_BITS = 3


class Weights(NamedTuple):
    """In thousandths. `early` is with all jobs free, `late` with none; `tilt` favours the first
    machines of an end over its last, and `bend` the outer ones over the middle.
    """

    softness: int = 240
    lookahead: int = 980
    idle_early: int = 1250
    idle_late: int = -50
    idle_tilt_early: int = 2300
    idle_tilt_late: int = 500
    idle_bend_early: int = 800
    credit_early: int = 330
    credit_late: int = 90
    credit_tilt_early: int = -620
    credit_tilt_late: int = -380
    roughness: int = 110

    def varied(self, random: Random) -> "Weights":
        noise = (int(1000 * random.random()) - int(1000 * random.random()) for _ in self)
        return Weights(*(x + y * z // 400 for x, y, z in zip(self, _SPREAD, noise, strict=True)))


_SPREAD = Weights(60, 120, 300, 100, 500, 300, 500, 80, 50, 150, 100, 100)


class Guide(Record):
    """The rates hold m early values and then m late ones, in 2¹²ths."""

    idle_rates: Array
    credit_rates: Array
    roughness: Array  # by job: how much its times jump between machines, which makes it awkward
    softness: Array  # by the number of free jobs, to the power 3/8, in 16ths
    soft_gains: Array  # what a second term adds to a soft maximum, by how far it trails
    temperature: int = 0
    lookahead: int = 0
    roughness_rate: int = 0


def rescaled(line: Line) -> Line:
    cells = sum(time != SKIP for row in line.times for time in row)
    total = max(1, sum(line.loads))

    def scale(time: int) -> int:
        return time * MEAN_TIME * cells // total

    return replace(
        line,
        times=[[time if time == SKIP else scale(time) for time in row] for row in line.times],
        lags=[[-scale(-lag) if lag < 0 else scale(lag) for lag in lags] for lags in line.lags],
        release=list(map(scale, line.release)),
        delivery=list(map(scale, line.delivery)),
    )


def new_guide(space: Workspace, line: Line) -> Guide:
    gaps = (step * 2.0 ** (SOFT_STEP_BITS - SOFT_BITS) for step in range(SOFT_STEPS))
    return space.record(
        Guide(
            space.zeros(2 * line.m),
            space.zeros(2 * line.m),
            space.array(sum(abs(a - b) for a, b in pairwise(row)) // line.m for row in line.times),
            space.array(isqrt(isqrt(isqrt(free**3 << 32))) for free in range(line.n)),
            space.array(round(log1p(exp(-gap)) * (1 << SOFT_BITS)) for gap in gaps),
        )
    )


def set_weights(guide: Guide, weights: Weights, m: int) -> None:
    def rates(level: int, tilt: int, bend: int = 0) -> list[int]:
        places = (1000 * (m - 1 - 2 * k) // max(1, m - 1) for k in range(m))
        shapes = (1000 * level + tilt * x + bend * (x * x // 1000 - 333) for x in places)
        return [(shape << RATE_BITS) // (1_000_000 * m) for shape in shapes]

    early = rates(weights.idle_early, weights.idle_tilt_early, weights.idle_bend_early)
    guide.idle_rates[:] = early + rates(weights.idle_late, weights.idle_tilt_late)
    early = rates(weights.credit_early, weights.credit_tilt_early)
    guide.credit_rates[:] = early + rates(weights.credit_late, weights.credit_tilt_late)
    guide.temperature = max(0, MEAN_TIME * weights.softness // 1000)
    guide.lookahead = MEAN_TIME * weights.lookahead // 1000
    guide.roughness_rate = (weights.roughness << RATE_BITS) // 1000
