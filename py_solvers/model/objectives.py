"""The objectives in whole numbers: times in ticks, values in a unit that suits the objective."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from enum import IntEnum
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import NamedTuple

from py_solvers.model.instance import Job
from py_solvers.model.numbers import Exact
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.ratio import Ratio, as_fraction


class Cost(IntEnum):
    """What one job costs when it ends at C, with T = max(0, C − due)."""

    COMPLETION = 0  # weight · C
    TARDINESS = 1  # weight · T
    LATE = 2  # weight if T > 0
    LATENESS = 3  # C − due
    PENALTY = 4  # the job's curve at T
    EARLINESS = 5  # weight · T + early_weight · max(0, due − C)
    CHANGEOVER = 6  # nothing: the cost lies between operations
    SHIFT = 7  # nothing: the cost lies in each start
    OTHER = 8  # the objective is none of these, and this class cannot work it out


_COSTS = {
    "makespan": Cost.COMPLETION,
    "total_completion": Cost.COMPLETION,
    "weighted_completion": Cost.COMPLETION,
    "completion_spread": Cost.COMPLETION,
    "total_tardiness": Cost.TARDINESS,
    "weighted_tardiness": Cost.TARDINESS,
    "late_jobs": Cost.LATE,
    "max_lateness": Cost.LATENESS,
    "total_penalty": Cost.PENALTY,
    "max_penalty": Cost.PENALTY,
    "earliness_tardiness": Cost.EARLINESS,
    "weighted_late_jobs": Cost.LATE,
    "total_changeover": Cost.CHANGEOVER,
    "shift": Cost.SHIFT,
}


class Curve(NamedTuple):
    """A penalty: the `coefficients` of T, T², …, or straight pieces that begin at `corners`."""

    coefficients: Sequence[int] = ()
    corners: Sequence[int] = ()
    heights: Sequence[int] = ()
    slopes: Sequence[int] = ()

    def at(self, tardiness: int) -> int:
        if self.corners:
            piece = bisect_right(self.corners, tardiness) - 1
            return self.heights[piece] + self.slopes[piece] * (tardiness - self.corners[piece])
        cost = 0
        for coefficient in reversed(self.coefficients):
            cost = (cost + coefficient) * tardiness
        return cost


class Objective:
    """A whole value times `unit` is the user's value.

    `due` and `weight` are those that count: None and 1 where the objective ignores them. Penalties
    that are all linear become weights, with the cost `TARDINESS`.
    """

    def __init__(
        self, name: str, jobs: Sequence[Job], tick: Exact, ticks: Mapping[Exact, int]
    ) -> None:
        self.name = name
        reads = OBJECTIVES[name].reads
        self.cost = _COSTS.get(self.name, Cost.OTHER)
        self.is_maximum = self.name in ("makespan", "max_lateness", "max_penalty")
        # The value is the latest end, once each job has a fixed time added after it.
        self.has_tails = self.name in ("makespan", "max_lateness")
        self.is_spread = self.name == "completion_spread"
        self.due: list[int | None] = [None] * len(jobs)
        if "job.due" in reads:
            self.due = [None if job.due is None else ticks[job.due] for job in jobs]
        self.weight = [1] * len(jobs)
        self.early_weight: list[int] = []
        self.curves: list[Curve] = []
        self.unit = as_fraction(1 if self.cost is Cost.LATE else tick)
        if self.cost is Cost.PENALTY and not all(map(_is_linear, jobs)):
            self.unit, self.curves = _whole_curves(jobs, Fraction(tick), ticks)
            if isinstance(tick, Ratio):
                self.unit = Ratio(self.unit)
        elif "job.weight" in reads:
            weights = [job.weight for job in jobs]
            if self.cost is Cost.PENALTY:
                self.cost = Cost.TARDINESS
                weights = [job.penalty.polynomial[0] if job.penalty else job.weight for job in jobs]
            if self.cost is Cost.EARLINESS:
                weights += [job.early_weight for job in jobs]
            ratios = [weight.as_integer_ratio() for weight in weights]
            scale = lcm(*{denominator for _, denominator in ratios})
            whole = [top * (scale // bottom) for top, bottom in ratios]
            self.weight, self.early_weight = whole[: len(jobs)], whole[len(jobs) :]
            self.unit /= scale

    def job_cost(self, job: int, completion: int) -> int | None:
        """None for a job that has no lateness, because it has no due date."""
        if self.cost is Cost.COMPLETION:
            return self.weight[job] * completion
        if self.cost is Cost.OTHER:
            raise ValueError(f"{self.name} does not follow from a job's end in a known way.")
        due = self.due[job]
        if self.cost is Cost.LATENESS:
            return None if due is None else completion - due
        if due is None:
            return 0
        if completion <= due:
            return self.early_weight[job] * (due - completion) if self.early_weight else 0
        if self.cost is Cost.LATE:
            return self.weight[job]
        if self.cost is Cost.PENALTY:
            return self.curves[job].at(completion - due)
        return self.weight[job] * (completion - due)

    def as_deliveries(self, horizon: int) -> tuple[list[int], int]:
        """The largest lateness as a makespan: a job that is due earlier takes longer to deliver.

        Gives each job's delivery, and by how much the latest end plus delivery exceeds the value.
        A job without a due date counts as due so late that it is never the latest.
        """
        dates = [date for date in self.due if date is not None]
        offset = max(dates) + horizon * (None in self.due) if dates else 0
        return [0 if date is None else offset - date for date in self.due], offset

    def value(self, completions: Sequence[int]) -> int:
        """The value of a schedule in which job j ends at `completions[j]`."""
        if self.name == "makespan":
            return max(completions)
        if self.is_spread:
            last = len(completions) - 1
            return sum((2 * rank - last) * end for rank, end in enumerate(sorted(completions)))
        costs = map(self.job_cost, range(len(completions)), completions)
        counted = (cost for cost in costs if cost is not None)
        return max(counted) if self.is_maximum else sum(counted)


def _is_linear(job: Job) -> bool:
    penalty = job.penalty
    return penalty is None or not (penalty.points or any(penalty.polynomial[1:]))


def _whole_curves(
    jobs: Sequence[Job], tick: Fraction, ticks: Mapping[Exact, int]
) -> tuple[Fraction, list[Curve]]:
    """Every job's penalty per tick, over the common denominator of all of them."""
    exact = [_exact_curve(job, tick, ticks) for job in jobs]
    scale = lcm(*{rate.denominator for _, rates in exact for rate in rates})
    curves = []
    for corners, rates in exact:
        whole = [int(rate * scale) for rate in rates]
        if corners:
            heights = [0]
            for slope, (left, right) in zip(whole, pairwise(corners), strict=True):
                heights.append(heights[-1] + slope * (right - left))
            curves.append(Curve((), corners, heights, [*whole, 0]))
        else:
            curves.append(Curve(whole))
    return Fraction(1, scale), curves


def _exact_curve(
    job: Job, tick: Fraction, ticks: Mapping[Exact, int]
) -> tuple[list[int], list[Fraction]]:
    """A broken line's corners and slopes, or no corners and a polynomial's coefficients."""
    if job.penalty and job.penalty.points:
        points = [(ticks[tardiness], Fraction(cost)) for tardiness, cost in job.penalty.points]
        slopes = [(high - low) / (right - left) for (left, low), (right, high) in pairwise(points)]
        return [corner for corner, _ in points], slopes
    polynomial = job.penalty.polynomial if job.penalty else (job.weight,)
    return [], [Fraction(factor) * tick**power for power, factor in enumerate(polynomial, 1)]
