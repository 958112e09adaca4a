"""Annealing on ejection chains, towards loads that are all below the best makespan.

It minimises the weighted loads, in which work above the target counts several times over. A chain
moves a job to another machine, perhaps one from there to a third, and so on.
"""

from collections.abc import Iterator

from py_solvers.search.annealing import Annealing, anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.cooling import new_cooling
from py_solvers.search.toolkit.randomness import below, next_word, seeded
from py_solvers.specialists.parallel.context import NOWHERE, Machines, homes_in_best
from py_solvers.specialists.parallel.makespan.bounds import FULL_WEIGHT
from py_solvers.specialists.parallel.makespan.context import LoadSearch
from py_solvers.wasm import Array

CREDIT = Credit("local_search", "Passing jobs on from machine to machine (annealing)")
_TRIALS_PER_JOB = 2_000  # in the first cycle
_MOST_FIRST_TRIALS = 2_000_000
_FIRST_PERIOD = 40
_MOST_JOBS_TO_HEAT = 200  # with more, a bold search always has a way down
_LONGEST_CHAIN = 4
_FAVOURITES = 3
_PENALTY = 2
_LEAST_PENALTY = FULL_WEIGHT // 4  # even a machine of no weight must keep to the target


class Loading(Annealing):
    """Row k of `members` lists the `sizes[k]` jobs of machine k, and `places` says where."""

    machines: Machines
    weights: Array
    homes: Array
    best_homes: Array
    places: Array
    members: Array
    sizes: Array
    loads: Array
    favourites: Array  # each job's cheapest machines
    chain: Array  # the jobs of the trial
    goals: Array  # and where they go
    target: int = 0
    overloaded: int = 0  # machines with a load of `best_value` or more
    is_bold: bool = False
    focus: int = 0
    length: int = 0
    trial_rise: int = 0

    def begin(self) -> None:
        self.overloaded = 0
        for load in self.loads:
            self.overloaded += load >= self.best_value

    def propose(self) -> bool:
        self.trial_rise = _try_chain(self)
        self.work += 30 + 30 * self.length
        return True

    def rise(self, slack: int) -> int:
        return self.trial_rise

    def accept(self) -> None:
        for link in range(self.length):
            job = self.chain[link]
            home = self.homes[job]
            self.sizes[home] -= 1
            last = self.members[home * self.machines.n + self.sizes[home]]
            self.members[home * self.machines.n + self.places[job]] = last
            self.places[last] = self.places[job]
            _enlist(self, job, self.goals[link])
        if self.overloaded == 0:
            _record(self)

    def reject(self) -> None:
        for link in range(self.length):
            _shift(self, self.chain[link], self.goals[link], -1)


def local_search(search: LoadSearch, *, bold: bool = False) -> Iterator[int]:
    """A `bold` search aims straight at the bound, and ends once the value is close to it."""
    space, n, m = search.space, search.shop.n, search.shop.m
    first_cycle = min(_MOST_FIRST_TRIALS, _TRIALS_PER_JOB * n)
    hottest = 0 if bold and n > _MOST_JOBS_TO_HEAT else FULL_WEIGHT * search.value
    loading = space.record(
        Loading(
            new_cooling(space, first_cycle, _FIRST_PERIOD, hottest),
            seeded(space, search.settings.seed),
            search.machines,
            search.weights,
            homes=space.array(homes_in_best(search)),
            best_homes=space.zeros(n),
            places=space.zeros(n),
            members=space.zeros(n * m),
            sizes=space.zeros(m),
            loads=space.zeros(m),
            favourites=space.zeros(n * _FAVOURITES),
            chain=space.zeros(_LONGEST_CHAIN),
            goals=space.zeros(_LONGEST_CHAIN),
            is_bold=bold,
        )
    )
    space.run(settle, loading)
    while not bold or search.value > search.bound + 1:
        loading.best_value = search.value
        loading.target = search.bound if bold else search.value - 1
        work = space.run(anneal, loading, max(search.turn, 50 * n))
        if loading.best_value < search.value:
            plan = search.plan_of(range(n), loading.best_homes[:])
            search.offer(plan, CREDIT, loading.best_value)
        yield work


def settle(loading: Loading) -> None:
    times, m = loading.machines.times, loading.machines.m
    for job in range(loading.machines.n):
        home = loading.homes[job]
        _enlist(loading, job, home)
        loading.loads[home] += times[job * m + home]
        floor = -1
        for rank in range(_FAVOURITES):
            least = -1
            for machine in range(m):
                key = times[job * m + machine] * loading.weights[machine] * m + (machine + job) % m
                if key > floor and (least < 0 or key < least):
                    home, least = machine, key
            loading.favourites[job * _FAVOURITES + rank], floor = home, max(floor, least)


def _enlist(loading: Loading, job: int, machine: int) -> None:
    loading.homes[job], loading.places[job] = machine, loading.sizes[machine]
    loading.members[machine * loading.machines.n + loading.sizes[machine]] = job
    loading.sizes[machine] += 1


def _record(loading: Loading) -> None:
    loading.best_value = 0
    for load in loading.loads:
        loading.best_value = max(loading.best_value, load)
    loading.best_homes[:] = loading.homes
    if not loading.is_bold:
        loading.target = loading.best_value - 1
    loading.begin()
    loading.work += loading.machines.n // 4 + 2 * loading.machines.m


def _try_chain(loading: Loading) -> int:
    """Change the loads alone, and return by how much the penalised sum rises."""
    machines, random, dice = loading.machines, loading.random, next_word(loading.random)
    if loading.loads[loading.focus] <= loading.target or dice & 31 == 0:
        loading.focus = below(random, machines.m)
    origin = loading.focus if dice & 32 else loading.homes[below(random, machines.n)]
    source, rise, loading.length = origin, 0, 0
    while loading.length < _LONGEST_CHAIN and loading.sizes[source]:
        dice >>= 6
        job = loading.members[source * machines.n + below(random, loading.sizes[source])]
        goal = origin
        if loading.length == 0 or dice & 1:
            goal = _other_machine(loading, job, dice >> 1)
        if goal == source or machines.times[job * machines.m + goal] == NOWHERE:
            break
        for moved in loading.chain[: loading.length]:
            if moved == job:
                return rise
        loading.chain[loading.length], loading.goals[loading.length] = job, goal
        loading.length += 1
        rise += _shift(loading, job, goal, 1)
        if rise < 0 or loading.loads[goal] <= loading.target:
            break
        source = goal
    return rise


def _other_machine(loading: Loading, job: int, dice: int) -> int:
    if loading.machines.are_identical or dice & 15 == 0:
        return below(loading.random, loading.machines.m)
    first = job * _FAVOURITES
    if dice & 15 < 4:
        return loading.favourites[first + 2]
    return loading.favourites[first + (loading.favourites[first] == loading.homes[job])]


def _shift(loading: Loading, job: int, goal: int, sign: int) -> int:
    times, row, home = loading.machines.times, job * loading.machines.m, loading.homes[job]
    rise = _add(loading, home, -sign * times[row + home])
    return rise + _add(loading, goal, sign * times[row + goal])


def _add(loading: Loading, machine: int, time: int) -> int:
    before, weight = loading.loads[machine], loading.weights[machine]
    after = loading.loads[machine] = before + time
    loading.overloaded += (after >= loading.best_value) - (before >= loading.best_value)
    excess = max(loading.target, after) - max(loading.target, before)
    return weight * time + max(_LEAST_PENALTY, _PENALTY * weight) * excess
