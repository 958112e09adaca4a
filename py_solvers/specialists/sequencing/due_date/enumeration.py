"""The trial of every choice of sides, which proves a shop of few jobs."""

from collections.abc import Iterator

from py_solvers.engine.search import EngineSearch
from py_solvers.search.incumbent import Credit
from py_solvers.specialists.sequencing.due_date.sides import (
    Sides,
    flip,
    keep_if_best,
    new_sides,
    offer_best,
    take_sides,
)

_ALL_SIDES = Credit("early_or_late", "Trying every choice of the early jobs")
MOST_JOBS_TRIED = 24


def all_sides(search: EngineSearch) -> Iterator[int]:
    space, n, sides, scratch = search.space, search.shop.n, new_sides(search), new_sides(search)
    space.run(take_sides, sides, sides.best)
    space.run(keep_if_best, sides)
    done = 1
    while done < 1 << n:
        stop = min(1 << n, done + 1 + search.turn // (4 * n))
        space.run(_count_on, sides, done, stop)
        offer_best(search, sides, scratch, _ALL_SIDES)
        yield 4 * n * (stop - done)
        done = stop
    reason = (
        "Some best schedule has the early jobs and the late ones each in order of time over weight "
        f"(Biskup & Feldmann 2001), and all {1 << n:,} choices of the early jobs were tried."
    )
    search.prove(sides.best_value, reason, _ALL_SIDES)
    yield 0


def _count_on(sides: Sides, start: int, stop: int) -> None:
    """By a Gray code, in which each choice differs from the last in one job."""
    for count in range(start, stop):
        index = 0
        while not count >> index & 1:
            index += 1
        flip(sides, index)
        keep_if_best(sides)
