"""Annealing on the lanes. A trial is a kick within one lane, or a rebuilding across several.

Local search follows either. The temperature is a share of the usual rise that a trial brings.
"""

from collections.abc import Iterator, Sequence

from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.cooling import HOTTEST, slack_at
from py_solvers.search.toolkit.randomness import Random, below, seeded
from py_solvers.specialists.sequencing.cooling import falling
from py_solvers.specialists.sequencing.lanes.exchange import Exchange, improve, kick, wake
from py_solvers.specialists.sequencing.lanes.floor import Lanes
from py_solvers.specialists.sequencing.lanes.rebuild import (
    Rebuild,
    new_rebuild,
    put_back,
    ruin,
    settle,
)
from py_solvers.specialists.sequencing.lanes.rota import Rota, new_rota, retime
from py_solvers.wasm import Array, Record, Switch

CREDIT = Credit("lane_annealing", "Moving runs of jobs to better places (annealing)")
_REBUILDS_PER_KICK = 30
_FIRST_WORK = 200_000  # for each job
# In 256ths of the usual rise, which is smaller after a kick, since local search always follows.
_HEAT, _COLD = 140, 20
_HEAT_OF_SEVERAL, _COLD_OF_SEVERAL = 32, 6


class Walk(Record):
    """`best` holds the best plan's jobs, lane after lane, and `best_counts` how many each has."""

    random: Random
    rota: Rota
    exchange: Exchange
    rebuild: Rebuild
    best: Array
    best_counts: Array
    has_several: Switch
    best_value: int = 0
    usual: int = 0  # the median rise, in 256ths like the temperature
    temperature: int = 0
    slack: int = 0


class Walker:
    def __init__(self, lanes: Lanes, seed: int) -> None:
        self._lanes, space, floor = lanes, lanes.search.space, lanes.floor
        n, count = floor.n, len(lanes.names)
        rota, random = new_rota(space, floor), seeded(space, seed)
        rebuild = new_rebuild(space, rota, random)
        spare, waiting, marks, best = (space.zeros(n) for _ in range(4))
        tolerance = 0 if floor.is_maximum and not floor.has_releases else 3 * lanes.roughness // 2
        exchange = space.record(Exchange(rota, rebuild, random, spare, waiting, marks, tolerance))
        self._walk = space.record(
            Walk(random, rota, exchange, rebuild, best, space.zeros(count), count > 1)
        )

    def cool(
        self, orders: Sequence[Sequence[int]], budget: int, finder: Credit, heat: int
    ) -> Iterator[int]:
        """Anneal from these orders for so much work."""
        walk, search = self._walk, self._lanes.search
        walk.best[:] = [job for jobs in orders for job in jobs]
        walk.best_counts[:] = map(len, orders)
        walk.best_value = search.value
        search.space.run(begin, walk)
        cold = _COLD_OF_SEVERAL if walk.has_several else _COLD

        def take_turn(warmth: int, work: int) -> int:
            walk.temperature = walk.usual * warmth >> 8
            work = search.space.run(wander, walk, work)
            if walk.best_value < search.value:
                jobs = iter(walk.best[:])
                found = [[next(jobs) for _ in range(length)] for length in walk.best_counts[:]]
                self._lanes.offer(found, walk.best_value, finder)
            return work

        return falling(search, heat, cold, budget, take_turn)


def annealing(lanes: Lanes) -> Iterator[int]:
    """Ever longer rounds, each from the best plan so far."""
    walker, budget = Walker(lanes, lanes.search.settings.seed), _FIRST_WORK * lanes.floor.n
    heat = _HEAT_OF_SEVERAL if len(lanes.names) > 1 else _HEAT
    while True:
        yield from walker.cool(lanes.best_orders(), budget, CREDIT, heat)
        budget += budget // 2


def begin(walk: Walk) -> None:
    """From the orders in `best`, which need not be as good as `best_value`."""
    rota, taken = walk.rota, 0
    settle(walk.rebuild, False)
    for lane in range(len(rota.stops)):
        rota.stops[lane] = rota.first(lane) + walk.best_counts[lane]
        for slot in rota.slots[rota.first(lane) : rota.stops[lane]]:
            slot.job, taken = walk.best[taken], taken + 1
            wake(walk.exchange, slot.job)
    _aim_below_best(walk)
    walk.slack = 0


def wander(walk: Walk, budget: int) -> int:
    rota, move = walk.rota, walk.rebuild
    rota.work = 0
    while rota.work < budget:
        if walk.exchange.waiting_count:
            improve(walk.exchange)
        else:
            _judge(walk)
            walk.slack = slack_at(walk.temperature, walk.random)
            if walk.has_several and below(walk.random, _REBUILDS_PER_KICK):
                _rebuild(walk)
            else:
                kick(walk.exchange)
    if move.rise < 0:  # a long local search need not end before it is shown
        settle(move, False)
        _keep_if_best(walk)
    return rota.work


def _rebuild(walk: Walk) -> None:
    move = walk.rebuild
    count = ruin(move)
    for job in move.taken[0:count]:
        put_back(move, job)
    if move.rise and move.rise < walk.slack + (walk.usual >> 9):  # a near miss, by half the usual
        for job in move.taken[0:count]:
            wake(walk.exchange, job)


def _judge(walk: Walk) -> None:
    rise = walk.rebuild.rise
    if rise > 0:
        step = 1 + (walk.usual >> 6)
        moved = walk.usual + (step if rise > walk.usual >> 8 else -step)
        walk.usual = min(HOTTEST, moved) if walk.usual else min(HOTTEST >> 8, rise) << 8
    settle(walk.rebuild, rise > walk.slack)
    if rise <= walk.slack:
        _keep_if_best(walk)
    walk.rota.work += 100


def _aim_below_best(walk: Walk) -> None:
    walk.rota.floor.target = walk.best_value - 1
    for lane in range(len(walk.rota.stops)):
        retime(walk.rota, lane, walk.rota.first(lane))


def _keep_if_best(walk: Walk) -> None:
    rota, floor, value = walk.rota, walk.rota.floor, 0
    for stop in rota.stops:
        last = rota.slots[stop - 1]
        value += last.busy if floor.counts_changeovers else last.late
    if floor.counts_jobs:
        value //= floor.pressure
    rota.work += 2 * len(rota.stops)
    if value >= (1 if floor.is_maximum else walk.best_value):
        return
    taken, is_first = 0, True
    for lane in range(len(rota.stops)):
        walk.best_counts[lane] = rota.stops[lane] - rota.first(lane)
        for slot in rota.slots[rota.first(lane) : rota.stops[lane]]:
            walk.best[taken], taken = slot.job, taken + 1
            if floor.is_maximum and floor.weight[slot.job]:
                lateness = slot.end - floor.due[slot.job]
                value, is_first = lateness if is_first else max(value, lateness), False
    walk.best_value = value
    rota.work += 2 * floor.n
    if floor.is_maximum:
        _aim_below_best(walk)
