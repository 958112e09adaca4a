"""The cheapest way to put one job into a schedule, by depth-first search over the gaps.

Only the operations that a choice waits for are timed, and the tails tell by how much it delays each
other job. An operation never goes ahead of one that ends before its job arrives, nor behind the
first gap in which it adds to no other job's cost.
"""

from dataclasses import KW_ONLY

from py_solvers.specialists.job_shop.job_insertion import FITS, NONE_LATER, TRY_LATER
from py_solvers.specialists.job_shop.modes import set_mode
from py_solvers.specialists.job_shop.reinsertion.network import (
    Network,
    admit,
    enter,
    time_tails,
    try_timing,
    untime,
    withdraw,
)
from py_solvers.wasm import Array, Record, Records, Workspace

_TRIES_PER_OPERATION = 300
_FEWEST_JOBS_TO_SKIM = 30  # in smaller shops, the search can afford to try outdone ways too


class Visit(Record):
    stamp: int
    end: int
    total: int


class Insertion(Record):
    """By operation: the gap being tried, named by the node before it, and the best one so far.

    Once i operations are in, row i of `finishes` holds each job's end or, if later, its due date,
    and `totals[i]` their cost. The trail stood at `bases` before the lane was tried, and at `marks`
    before the operation entered. `rests` is the job's least work after each operation, and `homes`
    holds the ends in the last whole schedule.
    """

    network: Network
    visits: Records[Visit]
    finishes: Array
    rests: Array
    homes: Array
    totals: Array
    gaps: Array
    best_gaps: Array
    best_modes: Array
    bases: Array
    marks: Array
    _: KW_ONLY
    skims: bool
    job: int = 0
    searches: int = 0
    reach: int = 0
    limit: int = 0
    shunning: int = -1  # this operation may not take the `shunned_gap`
    shunned_gap: int = 0


def new_insertion(space: Workspace, network: Network, rests: list[int], longest: int) -> Insertion:
    """`longest` is the most operations that a job has."""
    finishes = space.zeros((longest + 1) * network.n)
    arrays = (space.zeros(len(network.ends)) for _ in range(7))
    skims = network.n >= _FEWEST_JOBS_TO_SKIM or len(network.mode_times) > network.count
    return space.record(
        Insertion(
            network,
            space.zero_records(Visit, len(network.ends)),
            finishes,
            space.array(rests),
            *arrays,
            skims=skims,
        )
    )


def insert_job(insertion: Insertion, job: int, limit: int, reach: int) -> int:
    """Returns the cost of all jobs that are then in; −1, and no change, if that passes the limit.

    A first search, from the job's old gaps on, tightens the limit for one from `reach` earlier.
    """
    network = insertion.network
    first, stop = network.firsts[job], network.firsts[job + 1]
    insertion.job, insertion.limit, insertion.totals[0] = job, limit, price(insertion)
    time_tails(network)
    best = _search(insertion, 0, _TRIES_PER_OPERATION * (stop - first) + network.n)
    better = _search(insertion, reach, _TRIES_PER_OPERATION * (stop - first) + network.n)
    best = better if better >= 0 else best
    if best >= 0:
        for operation in range(first, stop):
            set_mode(network, operation, insertion.best_modes[operation])
            enter(network, operation, insertion.best_gaps[operation])
        admit(network, job)
    return best


def _search(insertion: Insertion, reach: int, most_tries: int) -> int:
    network, insertion.reach = insertion.network, reach
    first, stop = network.firsts[insertion.job], network.firsts[insertion.job + 1]
    insertion.searches += 1
    best, operation, tries = -1, first, 0
    _try_lane(insertion, first, network.first_modes[first])
    while operation >= first:
        tries += 1
        verdict = (
            NONE_LATER if tries > most_tries else _try_gap(insertion, operation, operation - first)
        )
        if verdict == FITS:
            enter(network, operation, insertion.gaps[operation])
            insertion.marks[operation] = network.timed
            try_timing(network, operation)
            if operation + 1 < stop:
                operation += 1
                _try_lane(insertion, operation, network.first_modes[operation])
                continue
            best = _finish(insertion, first, stop)
            verdict = _take_back(insertion, operation, operation - first)
        operation = _next_gap(insertion, first, operation, verdict)
    network.work += 12 * tries
    return best


def price(insertion: Insertion) -> int:
    """The cost of the jobs that are in. Fills the first row of `finishes`."""
    network, total = insertion.network, 0
    for job in range(network.n):
        end = insertion.finishes[job] = max(0, network.due[job])
        if not network.is_out[job]:
            insertion.finishes[job] = max(end, network.ends[network.firsts[job + 1] - 1])
            total += network.weight[job] * (insertion.finishes[job] - network.due[job])
    return total


def _own_cost(insertion: Insertion, operation: int, end: int) -> int:
    network, job = insertion.network, insertion.job
    return network.weight[job] * max(0, end + insertion.rests[operation] - network.due[job])


def _try_lane(insertion: Insertion, operation: int, mode: int) -> None:
    network = insertion.network
    set_mode(network, operation, mode)
    insertion.gaps[operation] = network.latest[network.lanes[operation]]
    insertion.bases[operation] = network.timed


def _try_gap(insertion: Insertion, operation: int, depth: int) -> int:
    network, left = insertion.network, insertion.gaps[operation]
    ends, right = network.trial_ends, network.after[left]
    ready = ends[network.job_before[operation]]
    end = max(ready, ends[left]) + network.times[operation]
    room = insertion.limit - _own_cost(insertion, operation, end)
    if insertion.totals[depth] > room:
        return NONE_LATER
    homes = insertion.homes
    if right < network.count and homes[right] < homes[operation] - insertion.reach:
        return TRY_LATER
    is_wary = operation == insertion.shunning
    if is_wary and left == insertion.shunned_gap:
        return TRY_LATER
    if (
        right < network.count
        and network.ends[right] <= ready
        and not (is_wary and right == insertion.shunned_gap)
    ):
        timed = network.timed
        try_timing(network, right)
        if ends[right] <= ready:
            return TRY_LATER
        untime(network, timed)
    n, finishes, tails, weights = network.n, insertion.finishes, network.tails, network.weight
    old, paths, total = depth * n, right * n, insertion.totals[depth]
    for job in range(n):
        finish = finishes[old + n + job] = max(finishes[old + job], end + tails[paths + job])
        total += weights[job] * (finish - finishes[old + job])
    insertion.totals[depth + 1] = total
    network.work += 2 * n
    if total > room:
        return TRY_LATER
    if insertion.skims and _is_outdone(insertion, insertion.visits[left], operation, end, total):
        return NONE_LATER if total == insertion.totals[depth] else TRY_LATER
    return FITS


def _is_outdone(insertion: Insertion, visit: Visit, operation: int, end: int, total: int) -> bool:
    """Whether the operation has been in this gap as early and as cheaply. If not, note this way."""
    stamp = insertion.searches * insertion.network.count + operation
    if visit.stamp == stamp and visit.end <= end and visit.total <= total:
        return True
    visit.stamp, visit.end, visit.total = stamp, end, total
    return False


def _finish(insertion: Insertion, first: int, stop: int) -> int:
    network = insertion.network
    own = _own_cost(insertion, stop - 1, network.trial_ends[stop - 1])
    insertion.limit = insertion.totals[stop - first] + own - 1
    for operation in range(first, stop):
        insertion.best_gaps[operation] = insertion.gaps[operation]
        insertion.best_modes[operation] = network.modes[operation]
    return insertion.limit + 1


def _take_back(insertion: Insertion, operation: int, depth: int) -> int:
    untime(insertion.network, insertion.marks[operation])
    withdraw(insertion.network, operation)
    return NONE_LATER if insertion.totals[depth + 1] == insertion.totals[depth] else TRY_LATER


def _next_gap(insertion: Insertion, first: int, operation: int, verdict: int) -> int:
    """Move on to the next gap, lane or earlier operation. Returns the operation that has one."""
    network = insertion.network
    while True:
        right = network.after[insertion.gaps[operation]]
        if verdict == TRY_LATER and right < network.count:
            try_timing(network, right)
            insertion.gaps[operation] = right
            return operation
        untime(network, insertion.bases[operation])
        if network.modes[operation] + 1 < network.first_modes[operation + 1]:
            _try_lane(insertion, operation, network.modes[operation] + 1)
            return operation
        operation -= 1
        if operation < first:
            return operation
        verdict = _take_back(insertion, operation, operation - first)
