"""Annealing on the side of each job."""

from collections.abc import Iterator
from itertools import islice

from py_solvers.engine.search import EngineSearch
from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.randomness import below, seeded
from py_solvers.specialists.sequencing.due_date.relaxation import Split
from py_solvers.specialists.sequencing.due_date.sides import (
    Sides,
    early_clash,
    flip,
    keep_if_best,
    late_clash,
    new_sides,
    offer_best,
    saving,
    take_sides,
)

CREDIT = Credit("early_or_late", "Trying small changes to which jobs are early (annealing)")
_OPENING_STEPS = 100  # of the relaxation
_STRADDLERS = 16
_FIRST_CYCLE = 300  # trials for each job
_FIRST_PERIOD = 100


class Walk(Annealing):
    """A trial flips `one` job, and an `other` from the other side unless that is −1."""

    sides: Sides
    one: int = 0
    other: int = 0
    value: int = 0
    trial_value: int = 0

    def begin(self) -> None:
        self.value = self.sides.cost - saving(self.sides, _STRADDLERS)

    def propose(self) -> bool:
        jobs = self.sides.jobs
        self.work, self.sides.work = self.work + 20 + self.sides.work, 0
        self.one, self.other = below(self.random, len(jobs)), below(self.random, len(jobs))
        if jobs[self.one].is_early == jobs[self.other].is_early:
            self.other = -1
        return True

    def rise(self, slack: int) -> int:
        sides, one = self.sides, self.sides.jobs[self.one]
        sign, change = 1 - 2 * one.is_early, one.early_cost - one.late_cost
        cost, time, weight = sides.cost, one.time, one.early_weight + one.late_weight
        if self.other >= 0:
            other = sides.jobs[self.other]
            cost -= early_clash(one, other) + late_clash(one, other)
            change, time = change - other.early_cost + other.late_cost, time - other.time
            weight -= other.early_weight + other.late_weight
        cost = cost + sign * change
        room = sides.room - sign * time
        pull = sides.pull - sign * weight
        if room < 0 or cost - room * max(0, pull) > self.value + slack:
            return slack + 1
        self._mark(room, pull)
        self.trial_value = cost - saving(sides, _STRADDLERS)
        self._mark(room + sign * time, pull + sign * weight)
        return self.trial_value - self.value

    def _mark(self, room: int, pull: int) -> None:
        """Flip as much as `saving` looks at."""
        self.sides.room, self.sides.pull = room, pull
        self.sides.jobs[self.one].is_early ^= 1
        if self.other >= 0:
            self.sides.jobs[self.other].is_early ^= 1

    def accept(self) -> None:
        flip(self.sides, self.one)
        if self.other >= 0:
            flip(self.sides, self.other)
        self.value = self.trial_value
        keep_if_best(self.sides)


def annealing(search: EngineSearch, split: Split, bounds: Iterator[int]) -> Iterator[int]:
    """It starts from the relaxation's shares."""
    yield from islice(bounds, _OPENING_STEPS)
    space, n, sides, scratch = search.space, search.shop.n, new_sides(search), new_sides(search)
    shares, room, is_early = split.shares[:], sides.due, [False] * n
    for job in sorted(range(n), key=shares.__getitem__, reverse=True):
        time = search.form.steps[job].modes[0].time
        if 2 * shares[job] > split.whole and time <= room:
            is_early[job], room = True, room - time
    space.run(take_sides, sides, space.array(is_early))
    space.run(keep_if_best, sides)
    cooling = new_cooling(space, _FIRST_CYCLE * n, _FIRST_PERIOD + n, search.magnitude)
    walk = space.record(Walk(cooling, seeded(space, search.settings.seed), sides))
    while True:
        offer_best(search, sides, scratch, CREDIT)
        yield space.run(anneal, walk, search.turn)
