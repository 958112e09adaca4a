"""Annealing on an order of whole jobs, each of which takes the gaps that the earlier ones leave.

A sum of costs wants some jobs finished before others have begun. One move here does that, where it
takes many moves of single operations.
"""

from collections.abc import Callable, Iterator

from py_solvers.rules.dispatch.starts import starting_orders
from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy, move_item
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.costs import Costs, job_cost
from py_solvers.search.toolkit.gaps import Bookings, copy_all, copy_earlier, new_bookings
from py_solvers.search.toolkit.randomness import below, either_way, seeded
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.wasm import Array, Record, Switch

CREDIT = Credit("local_search", "Trying small changes to the order of whole jobs (annealing)")
_TRIALS_PER_JOB = 30  # in the first cycle
_FIRST_PERIOD = 24


class Built(Record):
    """`totals[i]` is the cost of the first i jobs of the order."""

    order: Array
    totals: Array
    bookings: Bookings


class Walk(Annealing):
    """The trial changes the order from `first` to `last`, or swaps `one` preference and `other`.

    In an open shop a job goes wherever it can start first, and its stretch of `preferences` breaks
    ties. An operation's search for a gap goes on from the booking at its `cursors`.
    """

    costs: Costs
    current: Built
    trial: Built
    firsts: Array
    machines: Array
    release: Array
    preferences: Array
    places: Array
    cursors: Array
    left: Array
    best_starts: Array
    n: int
    distance_bits: int
    is_open: Switch
    first: int = 0
    last: int = 0
    one: int = 0
    other: int = 0

    def propose(self) -> bool:
        random = self.random
        self.work += 20
        source = target = below(random, self.n)
        job = self.trial.order[source]
        one = other = self.firsts[job]
        if self.is_open and below(random, 2):
            one += below(random, self.firsts[job + 1] - self.firsts[job])
            other += below(random, self.firsts[job + 1] - self.firsts[job])
        else:
            distance = 1 + below(random, 2 << below(random, self.distance_bits))
            target += distance * either_way(random)
        if not 0 <= target < self.n or (target == source and one == other):
            return False
        move_item(self.trial.order, source, target, below(random, 3) == 0)
        move_item(self.preferences, one, other, True)
        self.first, self.last = min(source, target), max(source, target)
        self.one, self.other = one, other
        return True

    def rise(self, slack: int) -> int:
        _unbook(self)
        for place in range(self.first, self.n):
            _place_job(self, place)
            rise = self.trial.totals[place + 1] - self.current.totals[self.n]
            if rise > slack:
                break
        return rise

    def accept(self) -> None:
        current, trial = self.current, self.trial
        for place in range(self.first, self.last + 1):
            job = current.order[place] = trial.order[place]
            for operation in range(self.firsts[job], self.firsts[job + 1]):
                self.places[operation] = place
        current.totals[:] = trial.totals
        copy_all(trial.bookings, current.bookings)
        if current.totals[self.n] < self.best_value:
            self.best_value = current.totals[self.n]
            self.best_starts[:] = current.bookings.starts

    def reject(self) -> None:
        first = self.first
        copy(self.current.order, first, self.trial.order, first, self.last - first + 1)
        move_item(self.preferences, self.one, self.other, True)


def job_by_job(search: ShopSearch) -> Iterator[int]:
    """For sums of costs, in shops without precedence."""
    shop, walk = search.shop, _new_walk(search)

    def turn(kernel: Callable[[Walk, int], int], argument: int) -> int:
        walk.best_value = search.value
        work = search.space.run(kernel, walk, argument)
        if walk.best_value < search.value:
            search.offer_starts(walk.best_starts[:], CREDIT)
        return work

    for index, (_, order) in enumerate(starting_orders(shop)):
        walk.trial.order[:] = order
        yield turn(consider, index)
    while shop.n > 1:
        yield turn(anneal, search.turn)


def _new_walk(search: ShopSearch) -> Walk:
    space, shop, operations = search.space, search.shop, search.operations
    n, count = shop.n, operations.count
    times, sizes = space.array(operations.times), list(map(len, operations.by_machine))
    current, trial = (
        space.record(Built(space.zeros(n), space.zeros(n + 1), new_bookings(space, times, sizes)))
        for _ in range(2)
    )
    return space.record(
        Walk(
            new_cooling(space, _TRIALS_PER_JOB * n, _FIRST_PERIOD, search.magnitude),
            seeded(space, search.settings.seed),
            search.costs,
            current,
            trial,
            space.array(operations.firsts),
            space.array(operations.machines),
            space.array(shop.release),
            preferences=space.array(range(count)),
            places=space.zeros(count),
            cursors=space.zeros(count),
            left=space.zeros(count),
            best_starts=space.zeros(count),
            n=n,
            distance_bits=n.bit_length(),
            is_open=shop.problem == "open_shop",
        )
    )


def consider(walk: Walk, earlier_orders: int) -> int:
    """Go on from the trial order if it is the first, or better than the current one."""
    walk.work, walk.first, walk.last = 0, 0, walk.n - 1
    _unbook(walk)
    for place in range(walk.n):
        _place_job(walk, place)
    if not earlier_orders or walk.trial.totals[walk.n] < walk.current.totals[walk.n]:
        walk.accept()
    walk.trial.order[:] = walk.current.order
    return walk.work


def _unbook(walk: Walk) -> None:
    walk.work += 2 * len(walk.places)
    copy(walk.current.totals, 0, walk.trial.totals, 0, walk.first + 1)
    copy_earlier(walk.current.bookings, walk.trial.bookings, walk.places, walk.first)


def _place_job(walk: Walk, place: int) -> None:
    trial, left, starts = walk.trial, walk.left, walk.trial.bookings.starts
    job = trial.order[place]
    first, end, now = walk.firsts[job], walk.firsts[job + 1], walk.release[job]
    for index in range(first, end):
        operation = left[index] = walk.preferences[index]
        walk.cursors[operation] = trial.bookings.lane_starts[walk.machines[operation]]
        starts[operation] = -1
    for index in range(first, end):
        chosen = index
        for candidate in range(index, end if walk.is_open else index + 1):
            if starts[left[candidate]] < now:
                _find_gap(walk, left[candidate], now)
            if starts[left[candidate]] < starts[left[chosen]]:
                chosen = candidate
            if starts[left[chosen]] == now:
                break
        operation = left[chosen]
        for passed in range(chosen, index, -1):
            left[passed] = left[passed - 1]
        trial.bookings.book(walk.machines[operation], operation)
        now = trial.bookings.end(operation)
    trial.totals[place + 1] = trial.totals[place] + job_cost(walk.costs, job, now)


def _find_gap(walk: Walk, operation: int, start: int) -> None:
    bookings, cursor = walk.trial.bookings, walk.cursors[operation]
    time = bookings.times[operation]
    bookings.starts[operation] = bookings.first_gap(walk.machines[operation], cursor, start, time)
    walk.cursors[operation] = bookings.cursor
    walk.work += 2 * (bookings.cursor - cursor) + 16
