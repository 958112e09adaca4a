"""Dispatching by apparent tardiness cost with setups, whose four dials are tuned to the shop.

A waiting step is the more urgent the more weight its job has for the work that it needs, the less
slack it has, and the shorter its changeover. On a large shop, annealing takes long to match this.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from random import Random

from py_solvers.engine.bounds.loads import loads_of
from py_solvers.engine.construct.dispatch import MOST_EFFORT
from py_solvers.engine.search import EngineSearch
from py_solvers.model.objectives import Cost
from py_solvers.search.incumbent import Credit

_CREDIT = Credit("engine", "Dispatching by apparent tardiness cost with setups")
_MOST_FAILURES = 8
_LOWEST = 1 << 20  # keeps priorities positive
_COSTS = (Cost.COMPLETION, Cost.TARDINESS, Cost.LATE, Cost.PENALTY, Cost.EARLINESS)
# In half octaves: the slack and the changeover that count, and how much longer than its work a job
# takes. Last, in quarters: how much the work ahead counts, against the step's own.
_FIRST_DIALS: tuple[int, ...] = (5, 0, 1, 2)
_DIAL_RANGES = (range(-2, 20), range(-10, 8), range(9), range(5))


def urgency_turns(search: EngineSearch) -> Iterator[int]:
    objective = search.shop.objective
    dispatcher = search.dispatcher
    if objective.cost not in _COSTS or objective.is_maximum or dispatcher.effort > MOST_EFFORT:
        return
    urgency, random = _Urgency(search, dispatcher.usual_changeover), Random(search.settings.seed)
    best, dials, failures, tried = None, _FIRST_DIALS, 0, set()
    trial = dials
    while failures < _MOST_FAILURES and search.level == 0:
        failures += 1
        if trial not in tried:
            tried.add(trial)
            tallies, plan = dispatcher.run_with(*urgency.arguments(*trial))
            search.offer_built(tallies, plan, _CREDIT)
            if best is None or tallies < best:
                best, dials, failures = tallies, trial, 0
            yield dispatcher.work
        turned = (dial + (-2, -1, 0, 0, 1, 2)[int(6 * random.random())] for dial in dials)
        trial = tuple(
            max(limits[0], min(dial, limits[-1]))
            for dial, limits in zip(turned, _DIAL_RANGES, strict=True)
        )


class _Urgency:
    def __init__(self, search: EngineSearch, changeover: int) -> None:
        earliest, objective, form = search.earliest, search.shop.objective, search.form
        spans, times = list(pairwise(search.builder.chains)), earliest.times
        self._mean = sum(times) // len(times) + 1
        self._changeover = 2 * changeover
        weights = [curve.at(8 * self._mean) for curve in objective.curves] or objective.weight
        dues = [0] * len(weights) if objective.cost is Cost.COMPLETION else objective.due
        ahead = list(accumulate(_priced_times(search), initial=0))
        self._rows = []
        for first, stop in spans:
            job, work = form.steps[first].job, sum(times[first:stop])
            rest = ahead[form.orders[job].stop] - ahead[first]
            due = search.horizon if dues[job] is None else dues[job]
            logs = _logarithm(64 * weights[job]), _logarithm(work), _logarithm(rest)
            self._rows.append((*logs, due or 0, work + earliest.tails[stop - 1]))

    def arguments(
        self, slack: int, changeover: int, stretch: int, ahead: int
    ) -> tuple[list[int], list[int], int, int]:
        factor, rows = _scaled(16, stretch), self._rows
        priorities = [
            _LOWEST + (own * (4 - ahead) + rest * ahead) // 4 - weight
            for weight, own, rest, _, _ in rows
        ]
        latest = [due - left * factor // 16 for _, _, _, due, left in rows]
        return priorities, latest, _scaled(self._mean, slack), _scaled(self._changeover, changeover)


def _priced_times(search: EngineSearch) -> list[int]:
    """Each step's work, counted the more the busier the machine or resource that does it."""
    loads = [
        (load, sum(load.works.values()) // load.capacity) for load in loads_of(search.earliest)
    ]
    busiest, priced = (
        max((total for _, total in loads), default=0) + 1,
        [0] * len(search.form.steps),
    )
    for load, total in loads:
        price = 1 + 256 * total**4 // busiest**4
        for step, work in load.works.items():
            priced[step] += work * price // load.capacity
    return priced


def _scaled(number: int, half_octaves: int) -> int:
    return (number * (181 if half_octaves % 2 else 128) << half_octaves // 2 + 5 >> 12) + 1


def _logarithm(number: int) -> int:
    """About 256 times the natural one, in whole numbers, so that it is the same on every host."""
    bits = (number + 1).bit_length() - 1
    return (256 * (bits - 1) + (256 * (number + 1) >> bits)) * 177 >> 8
