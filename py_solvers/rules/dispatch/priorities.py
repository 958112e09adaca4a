"""Which waiting job each dispatch rule prefers. Nothing here depends on the kind of shop."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf, lcm

from py_solvers.model.shop import Shop
from py_solvers.search.ratios import ratio_order


@dataclass(frozen=True)
class Jobs:
    """What the rules look at. Times are in ticks, and only the ratios of weights matter."""

    release: Sequence[int]
    work: Sequence[int]
    due: Sequence[int | Fraction | None]
    weight: Sequence[int]

    @classmethod
    def as_given(cls, shop: Shop, work: Sequence[int] = ()) -> "Jobs":
        """With the user's due dates and weights, even where the objective ignores them."""
        jobs, tick = shop.instance.jobs, Fraction(shop.tick)
        due: Sequence[int | Fraction | None] = shop.objective.due
        if all(date is None for date in due):
            due = [None if job.due is None else Fraction(job.due) / tick for job in jobs]
        ratios = [job.weight.as_integer_ratio() for job in jobs]
        scale = lcm(*{bottom for _, bottom in ratios})
        weight = [top * (scale // bottom) for top, bottom in ratios]
        return cls(shop.release, work or _work(shop), due, weight)

    @classmethod
    def as_counted(cls, shop: Shop) -> "Jobs":
        """As the objective sees them: a penalty weighs what it costs when one mean job late."""
        objective, work = shop.objective, _work(shop)
        delay = sum(work) // shop.n + 1
        weight = [curve.at(delay) for curve in objective.curves] or objective.weight
        return cls(shop.release, work, objective.due, weight)


def _work(shop: Shop) -> list[int]:
    if shop.problem == "parallel":
        return shop.least_times
    return list(map(sum, shop.rows))


def rising(keys: Sequence[int | Fraction | float]) -> list[int]:
    """The indexes by rising key. Of an order, that gives each one's place in it."""
    return sorted(range(len(keys)), key=keys.__getitem__)


def latest_start(due: int | Fraction | None, remaining: int) -> int | Fraction | float:
    """A job's slack is this less the time now, which is the same for all that wait."""
    return inf if due is None else due - remaining


# The rules whose preference never changes: all jobs, the most preferred first, ties as listed.
RANKINGS: dict[str, Callable[[Jobs], list[int]]] = {
    "fifo": lambda jobs: rising(jobs.release),
    "spt": lambda jobs: rising(jobs.work),
    "lpt": lambda jobs: rising([-work for work in jobs.work]),
    "edd": lambda jobs: rising([inf if due is None else due for due in jobs.due]),
    "wspt": lambda jobs: ratio_order(jobs.work, jobs.weight),
    "mwkr": lambda jobs: rising([-work for work in jobs.work]),
    "slack": lambda jobs: rising(list(map(latest_start, jobs.due, jobs.work))),
}
