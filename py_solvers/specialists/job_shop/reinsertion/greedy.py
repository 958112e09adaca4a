"""Take a few jobs out, and put each back in the cheapest way (after Ruiz & Stützle 2007).

The first to return may not keep all its gaps, or most rounds would change nothing. A dearer
schedule is accepted as in annealing.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from py_solvers.model.shop import Shop
from py_solvers.search.method import Inapplicable
from py_solvers.search.toolkit.randomness import Random, below, exponential, seeded, shuffle
from py_solvers.specialists.job_shop.exchange import exchanging
from py_solvers.specialists.job_shop.job_insertion import CREDIT, how_many_out
from py_solvers.specialists.job_shop.reinsertion.insertion import (
    Insertion,
    insert_job,
    new_insertion,
    price,
)
from py_solvers.specialists.job_shop.reinsertion.network import Network, load, new_network
from py_solvers.specialists.job_shop.routes import Routes
from py_solvers.wasm import Array, Record

HEADING = (
    "job_insertion",
    "Job shops under a sum of costs: takes jobs out, and puts each back in the cheapest way",
    "after Ruiz & Stützle 2007",
)
OBJECTIVES = ("total_completion", "weighted_completion", "total_tardiness", "weighted_tardiness")
_MOST_TAILS = 1_000_000
_DRAWS_PER_STRANGER = 3  # the other draws take a neighbour of a job that is out
_HOTTEST = 18  # in 16ths of the cost of delaying a job by one operation
_COLDEST = 6
_LEAST_REACH = 3  # in mean lengths of a job
_MEAN_EXTRA_REACH = 5
_DEAREST_DELAY = 1 << 44  # so that the slack fits a word
_ROUNDS_PER_JOB = 200  # in the first cycle


class Saved(Record):
    order: Array
    modes: Array
    before: Array
    after: Array
    value: int = 0


class Greedy(Record):
    network: Network
    insertion: Insertion
    random: Random
    current: Saved
    best: Saved
    out: Array
    delay_cost: int  # in 16ths
    mean_job: int
    cycle: int
    rounds: int = 0
    age: int = 0


def too_large(shop: Shop) -> Inapplicable | None:
    operations = sum(len(job.route) for job in shop.instance.jobs)
    if (
        shop.n * (operations + shop.n + sum(min(shop.n, count) for count in shop.units))
        > _MOST_TAILS
    ):
        return Inapplicable(f"its table of paths would have more than {_MOST_TAILS:,} entries")
    return None


def reinsertion(routes: Routes) -> Iterator[int]:
    """For the `OBJECTIVES`, in a job shop without precedence. The search must have a plan."""
    search, greedy = routes.search, new_greedy(routes)

    def take_over() -> None:
        greedy.current.order[:], greedy.current.modes[:] = routes.incumbent()
        search.space.run(adopt, greedy)

    take_over()
    yield from exchanging(
        routes,
        lambda: (search.space.run(advance, greedy, search.turn), greedy.best.value),
        lambda value: routes.offer(greedy.best.order[:], greedy.best.modes[:], CREDIT, value),
        take_over,
    )


def new_greedy(routes: Routes) -> Greedy:
    space, shop, network = routes.search.space, routes.search.shop, new_network(routes)
    count, size, spans = routes.count, len(network.before), list(pairwise(routes.firsts))
    rests: list[int] = []
    for first, stop in spans:
        rests += reversed([*accumulate(reversed(routes.least_times[first + 1 : stop]), initial=0)])
    current, best = (
        space.record(
            Saved(space.zeros(count), space.zeros(count), space.zeros(size), space.zeros(size))
        )
        for _ in range(2)
    )
    delay_cost = 16 * routes.least_work * sum(shop.objective.weight) // (count * shop.n)
    greedy = Greedy(
        network,
        new_insertion(space, network, rests, max(stop - first for first, stop in spans)),
        seeded(space, routes.search.settings.seed),
        current,
        best,
        space.zeros(shop.n),
        delay_cost=min(_DEAREST_DELAY, delay_cost + 1),
        mean_job=routes.least_work // shop.n + 1,
        cycle=_ROUNDS_PER_JOB * shop.n,
    )
    return space.record(greedy)


def adopt(greedy: Greedy) -> None:
    """Go on from the `current` order and modes."""
    load(greedy.network, greedy.current.order, greedy.current.modes)
    greedy.best.value = price(greedy.insertion)
    _accept(greedy, greedy.best.value)


def advance(greedy: Greedy, budget: int) -> int:
    network = greedy.network
    insertion = greedy.insertion
    random = greedy.random
    current = greedy.current
    network.work = 0
    while network.work < budget:
        limit = current.value + _slack(greedy)
        count = how_many_out(random, network.n)
        _draw_jobs(greedy, count)
        load(network, current.order, current.modes)
        insertion.shunning = _operation_of(greedy, greedy.out[0])
        insertion.shunned_gap = current.before[insertion.shunning]
        value = 0
        for job in greedy.out[:count]:
            if value >= 0:
                lengths = _LEAST_REACH + (_MEAN_EXTRA_REACH * exponential(random) >> 8)
                value = insert_job(insertion, job, limit, greedy.mean_job * lengths)
            network.is_out[job] = 0
        if value >= 0:
            _accept(greedy, value)
    return network.work


def _slack(greedy: Greedy) -> int:
    """The heat falls through each cycle. A large shop first needs a long time with little."""
    greedy.rounds += 1
    if greedy.rounds > greedy.cycle:
        greedy.rounds, greedy.cycle = 0, greedy.cycle + greedy.cycle // 4
    heat = _HOTTEST - (_HOTTEST - _COLDEST) * greedy.rounds // greedy.cycle
    greedy.age += 1
    warmth = min(16, 2 + greedy.age // (greedy.network.n * greedy.network.n))
    return (greedy.delay_cost * heat * warmth >> 8) * exponential(greedy.random) >> 12


def _draw_jobs(greedy: Greedy, count: int) -> None:
    network, random, drawn = greedy.network, greedy.random, 0
    while drawn < count:
        operation = below(random, network.count)
        if drawn and below(random, _DRAWS_PER_STRANGER):
            own = _operation_of(greedy, greedy.out[below(random, drawn)])
            operation = (
                greedy.current.before[own] if below(random, 2) else greedy.current.after[own]
            )
        if operation < network.count and not network.is_out[network.jobs[operation]]:
            greedy.out[drawn] = network.jobs[operation]
            network.is_out[greedy.out[drawn]] = 1
            drawn += 1
    shuffle(random, greedy.out, count)


def _operation_of(greedy: Greedy, job: int) -> int:
    first = greedy.network.firsts[job]
    return first + below(greedy.random, greedy.network.firsts[job + 1] - first)


def _accept(greedy: Greedy, value: int) -> None:
    _save(greedy.network, greedy.current, value)
    greedy.insertion.homes[:] = greedy.network.ends
    if value <= greedy.best.value:
        _save(greedy.network, greedy.best, value)


def _save(network: Network, saved: Saved, value: int) -> None:
    saved.order[:] = network.order
    saved.modes[:] = network.modes
    saved.before[:] = network.before
    saved.after[:] = network.after
    saved.value = value
    network.work += len(network.before)
