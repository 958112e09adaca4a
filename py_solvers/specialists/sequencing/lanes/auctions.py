"""Auctions of the jobs among the lanes, each followed by annealing that mends the outcome."""

from collections.abc import Iterator

from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.heap import new_heap
from py_solvers.search.toolkit.randomness import seeded
from py_solvers.specialists.sequencing.lanes.bidding import (
    MOMENTS,
    NEAR,
    SCALE,
    Auction,
    Label,
    find_near,
    hold_round,
)
from py_solvers.specialists.sequencing.lanes.floor import BARRED, Lanes
from py_solvers.specialists.sequencing.lanes.walk import Walker

CREDIT = Credit("lane_annealing", "Letting the machines bid for the jobs, followed by annealing,")
_MOST_JOBS = 500
_MOST_JOBS_PER_LANE = 25
_FIRST_ROUNDS, _MOST_ROUNDS = 30, 500
_FIRST_PENALTY, _LAST_PENALTY, _STEP = 18, 64, 2  # in 64ths of a job's usual time
_AIM = 40  # the target lies one part in so many below the best makespan
_HEAT = 12


def suits(lanes: Lanes) -> bool:
    shop = lanes.search.shop
    is_varied = len(lanes.units) > 1 and any(each.changeovers for each in shop.form.stations)
    most = min(_MOST_JOBS, _MOST_JOBS_PER_LANE * len(lanes.names))
    return shop.objective.name == "makespan" and is_varied and shop.n <= most


def auctions(lanes: Lanes) -> Iterator[int]:
    search, space, n = lanes.search, lanes.search.space, lanes.floor.n
    yield 20_000 * n  # for the annealer to find a fair plan, which sets the scale
    fastest = [
        min((time, machine) for machine, time in enumerate(times) if time != BARRED)
        for times in zip(*lanes.times, strict=True)
    ]
    auction = _new_auction(lanes, [time for time, _ in fastest])
    walker, rounds = Walker(lanes, search.settings.seed + 1), _FIRST_ROUNDS
    while True:
        auction.usual = usual = 1 + search.value * len(lanes.names) // n
        auction.target = max(search.bound, search.value - 1 - search.value // _AIM)
        spent, fewest, strings = 0, n * len(lanes.names), []
        for round_ in range(rounds):
            penalty = _FIRST_PENALTY + (_LAST_PENALTY - _FIRST_PENALTY) * round_ // rounds
            if (faults := space.run(hold_round, auction, penalty * usual, _STEP * usual)) <= fewest:
                rows = zip(range(0, len(auction.strings), n), auction.lengths[:], strict=True)
                fewest, strings = faults, [auction.strings[at : at + size] for at, size in rows]
            spent += auction.work
            yield auction.work + 20_000
        left, orders = set(range(n)), []
        for string in strings:
            orders.append([job for job in reversed(string) if job in left])
            left -= set(string)
        for job in sorted(left):
            orders[lanes.names.index((fastest[job][1], 0))].append(job)
        yield from walker.cool(orders, spent // 2, CREDIT, _HEAT)
        rounds = min(_MOST_ROUNDS, rounds + rounds // 2)


def _new_auction(lanes: Lanes, fastest: list[int]) -> Auction:
    search, space, floor = lanes.search, lanes.search.space, lanes.floor
    n, count, random = floor.n, len(lanes.names), seeded(space, search.settings.seed + 2)
    usual = search.value * count // n
    near = space.zeros(len(lanes.units) * (n + 1) * NEAR)
    labels = space.zero_records(Label, MOMENTS * n)
    tables = space.zeros(MOMENTS * n), space.zeros(MOMENTS), space.zeros(n)
    mean = sum(fastest) // n
    rewards = space.array(SCALE * (time + max(0, usual - mean) * 3 // 2) for time in fastest)
    rest = space.zeros(n), space.zeros(n), space.zeros(count * n), space.zeros(count)
    auction = space.record(Auction(floor, random, near, labels, *tables, rewards, *rest, usual))
    space.run(find_near, auction, space.array(fastest), new_heap(space, NEAR))
    return auction
