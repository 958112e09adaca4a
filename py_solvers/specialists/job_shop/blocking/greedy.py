"""Take a few jobs out, and thread each back in the best way (after Pranzo & Pacciarelli 2016).

The first to return may not keep all its gaps, or most rounds would change nothing. A longer
schedule is accepted as in annealing.
"""

from collections.abc import Iterator

from py_solvers.search.toolkit.cooling import slack_at
from py_solvers.search.toolkit.randomness import Random, below, seeded, shuffle
from py_solvers.specialists.job_shop.blocking.events import (
    Events,
    HeldRoutes,
    enter_last,
    new_events,
    time_tails,
    withdraw,
)
from py_solvers.specialists.job_shop.blocking.insertion import Threading, new_threading, thread_job
from py_solvers.specialists.job_shop.exchange import exchanging
from py_solvers.specialists.job_shop.job_insertion import CREDIT, how_many_out
from py_solvers.specialists.job_shop.modes import set_mode
from py_solvers.wasm import Array, Record

_DRAWS_PER_STRANGER = 4  # the other draws take a neighbour of a job that is out
_HEAT = 3  # in 16ths of an operation's mean time
_WARMING_ROUNDS_PER_JOB = 100


class Saved(Record):
    waits_for: Array
    frees: Array
    modes: Array
    length: int = 0


class Greedy(Record):
    """The first schedule takes the jobs in the order of `out`, and lacks the last `unbuilt`."""

    events: Events
    threading: Threading
    random: Random
    current: Saved
    best: Saved
    given: Array
    given_modes: Array
    out: Array
    heat: int
    no_limit: int
    unbuilt: int
    rounds: int = 0


def iterated_greedy(routes: HeldRoutes) -> Iterator[int]:
    """For the makespan or the maximum lateness of a job shop without precedence."""
    search, greedy, offset = routes.search, new_greedy(routes), routes.deliveries[1]

    def take_over() -> None:
        order, modes = routes.incumbent()
        greedy.given[:] = [routes.events[operation] for operation in order]
        greedy.given_modes[:] = [modes[operation] for operation in order]
        search.space.run(adopt, greedy)

    while greedy.unbuilt:
        yield search.space.run(build, greedy, search.turn)
    yield from exchanging(
        routes,
        lambda: (search.space.run(advance, greedy, search.turn), greedy.best.length - offset),
        lambda value: routes.offer_rings(greedy.best.frees[:], greedy.best.modes[:], CREDIT, value),
        take_over,
        follows_others=False,  # its valleys are deep, so walks in several find more than in one
    )


def new_greedy(routes: HeldRoutes) -> Greedy:
    space, shop, events = routes.search.space, routes.search.shop, new_events(routes)
    size, delivery = len(events.blank), routes.deliveries[0]
    current, best = (
        space.record(Saved(space.zeros(size), space.zeros(size), space.zeros(size)))
        for _ in range(2)
    )
    greedy = Greedy(
        events,
        new_threading(routes, events),
        seeded(space, routes.search.settings.seed),
        current,
        best,
        space.zeros(routes.count),
        space.zeros(routes.count),
        space.array(sorted(range(shop.n), key=lambda job: shop.release[job] - delivery[job])),
        heat=_HEAT * routes.least_work // routes.count + 1,
        no_limit=routes.longest_path,
        unbuilt=shop.n,
    )
    return space.record(greedy)


def build(greedy: Greedy, budget: int) -> int:
    events = greedy.events
    events.work = 0
    while greedy.unbuilt and events.work < budget:
        job = greedy.out[len(greedy.out) - greedy.unbuilt]
        if thread_job(greedy.threading, job, greedy.no_limit) < 0:
            for event in range(events.firsts[job], events.lasts[job]):
                enter_last(events, event, events.first_modes[event])
        events.is_out[job] = 0
        greedy.unbuilt -= 1
        greedy.best.length = time_tails(events)
    if not greedy.unbuilt:
        _accept(greedy, greedy.best.length)
    return events.work


def adopt(greedy: Greedy) -> None:
    """Go on from the `given` events, unless operations of time 0 make them look deadlocked."""
    events = greedy.events
    for event in greedy.given:
        withdraw(events, event)
    for place in range(len(greedy.given)):
        enter_last(events, greedy.given[place], greedy.given_modes[place])
    length = time_tails(events)
    if length >= 0:
        _accept(greedy, length)
    else:
        _restore(greedy, len(greedy.given))


def advance(greedy: Greedy, budget: int) -> int:
    events, random, n = greedy.events, greedy.random, len(greedy.out)
    events.work, warming = 0, _WARMING_ROUNDS_PER_JOB * n
    while events.work < budget:
        greedy.rounds += 1
        heat = greedy.heat * min(16, 16 * greedy.rounds // warming)
        limit = greedy.current.length + slack_at(heat, random)
        count = how_many_out(random, n)
        moved = _take_out(greedy, count)
        length = _put_back(greedy, count, limit)
        if length >= 0:
            _accept(greedy, length)
        else:
            _restore(greedy, moved)
    return events.work


def _take_out(greedy: Greedy, count: int) -> int:
    """Lists the jobs in `out` and their events in `given`, and returns the number of those."""
    events, random, drawn, moved = greedy.events, greedy.random, 0, 0
    while drawn < count:
        job = below(random, len(greedy.out))
        if drawn and below(random, _DRAWS_PER_STRANGER):
            event = _event_of(greedy, greedy.out[below(random, drawn)])
            job = events.jobs[
                events.waits_for[event] if below(random, 2) else events.frees[event + 1]
            ]
        if job >= 0 and not events.is_out[job]:
            events.is_out[job], greedy.out[drawn] = 1, job
            drawn += 1
    shuffle(random, greedy.out, count)
    for job in greedy.out[:count]:
        for event in range(events.firsts[job], events.lasts[job]):
            withdraw(events, event)
            greedy.given[moved] = event
            moved += 1
    return moved


def _event_of(greedy: Greedy, job: int) -> int:
    first = greedy.events.firsts[job]
    return first + below(greedy.random, greedy.events.lasts[job] - first)


def _put_back(greedy: Greedy, count: int, limit: int) -> int:
    """Returns the schedule's length, or −1 if a job finds no way within the limit."""
    events, threading, length = greedy.events, greedy.threading, 0
    threading.shunning = _event_of(greedy, greedy.out[0])
    threading.shunned_gap = events.waits_for[threading.shunning]
    for job in greedy.out[:count]:
        if length >= 0:
            length = time_tails(events)
            span = thread_job(threading, job, limit)
            length = max(length, span) if span >= 0 else -1
        events.is_out[job] = 0
    return length


def _accept(greedy: Greedy, length: int) -> None:
    _save(greedy.events, greedy.current, length)
    if length <= greedy.best.length:
        _save(greedy.events, greedy.best, length)


def _save(events: Events, saved: Saved, length: int) -> None:
    saved.waits_for[:] = events.waits_for
    saved.frees[:] = events.frees
    saved.modes[:] = events.modes
    saved.length = length
    events.work += len(events.modes)


def _restore(greedy: Greedy, count: int) -> None:
    """Go back to the current schedule, from which so many of the `given` events have moved."""
    events, current = greedy.events, greedy.current
    events.waits_for[:] = current.waits_for
    events.frees[:] = current.frees
    for event in greedy.given[:count]:
        set_mode(events, event, current.modes[event])
    events.work += len(events.modes)
