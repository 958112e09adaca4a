"""A job-shop schedule that lacks some jobs, with the longest paths to the end of each job."""

from py_solvers.model.objectives import Cost
from py_solvers.specialists.job_shop.modes import Modes, set_mode
from py_solvers.specialists.job_shop.routes import Routes
from py_solvers.wasm import Array

_UNTIMED = -1


class Network(Modes):
    """The nodes are the operations, a gate that opens and closes each job, and one for each lane.

    A lane is a ring through its node. `order` lists the `size` operations that are in, and `ends`
    times them. `tails[node * n + j]` leads from a node's start to the end of job j. While a job is
    tried, `trial_ends` holds the ends of the operations on the `trail`, and of no others.
    A job costs its `weight` for each tick by which it ends after it is `due`.
    """

    due: Array
    weight: Array
    firsts: Array
    jobs: Array
    job_before: Array
    job_after: Array
    before: Array
    after: Array
    ends: Array
    tails: Array
    trial_ends: Array
    latest: Array  # each lane's last node on the trail
    order: Array
    trail: Array
    stack: Array
    is_out: Array
    n: int
    count: int
    size: int = 0
    timed: int = 0
    work: int = 0


def new_network(routes: Routes) -> Network:
    """A lane is named by its node."""
    space = routes.search.space
    shop = routes.search.shop
    count = routes.count
    firsts = routes.firsts
    n, m = shop.n, routes.lane_count
    size = count + n + m
    job_before, job_after = routes.job_neighbours(count, count)
    tails = [-2 * routes.horizon - 1] * (size * n)
    for job in range(n):
        tails[(count + job) * n + job] = 0
    weights = shop.objective.weight
    if shop.objective.cost is Cost.TARDINESS:
        weights = [
            0 if date is None else weight
            for date, weight in zip(shop.objective.due, weights, strict=True)
        ]
    network = Network(
        due=space.array(date or 0 for date in shop.objective.due),
        weight=space.array(weights),
        firsts=space.array(firsts),
        jobs=space.array(job for job in range(n) for _ in range(*firsts[job : job + 2])),
        first_modes=space.array(routes.first_modes),
        mode_lanes=space.array(count + n + lane for lane in routes.lanes),
        mode_times=space.array(routes.times),
        modes=space.zeros(count),
        lanes=space.zeros(count),
        times=space.zeros(count),
        job_before=space.array(job_before),
        job_after=space.array(job_after),
        before=space.zeros(size),
        after=space.zeros(size),
        ends=space.array([0] * count + shop.release + [0] * m),
        tails=space.array(tails),
        trial_ends=space.array([_UNTIMED] * count + shop.release + [0] * m),
        latest=space.array(range(size)),
        order=space.zeros(count),
        trail=space.zeros(count),
        stack=space.zeros(count),
        is_out=space.zeros(n),
        n=n,
        count=count,
    )
    return space.record(network)


def enter(network: Network, operation: int, left: int) -> None:
    right = network.after[left]
    network.before[operation], network.after[operation] = left, right
    network.after[left] = network.before[right] = operation


def withdraw(network: Network, operation: int) -> None:
    left, right = network.before[operation], network.after[operation]
    network.after[left], network.before[right] = right, left


def load(network: Network, order: Array, modes: Array) -> None:
    """Schedule the jobs that are not out, in this order of their operations."""
    before, after, ends, size = network.before, network.after, network.ends, 0
    for lane in range(network.count + network.n, len(before)):
        before[lane] = lane
    for operation in order:
        network.order[size] = operation
        size += 1 - network.is_out[network.jobs[operation]]
    for operation in network.order[:size]:
        set_mode(network, operation, modes[operation])
        lane = network.lanes[operation]
        left = before[operation] = before[lane]
        after[left] = before[lane] = operation
        start = max(ends[left], ends[network.job_before[operation]])
        ends[operation] = start + network.times[operation]
    for lane in range(network.count + network.n, len(before)):
        after[before[lane]] = lane
    network.size = size
    network.work += 5 * len(before)


def time_tails(network: Network) -> None:
    tails, n = network.tails, network.n
    for place in range(network.size - 1, -1, -1):
        operation = network.order[place]
        row, time = operation * n, network.times[operation]
        by_job, by_lane = network.job_after[operation] * n, network.after[operation] * n
        for job in range(n):
            tails[row + job] = max(tails[by_job + job], tails[by_lane + job]) + time
    network.work += network.size * (n + 4)


def try_timing(network: Network, operation: int) -> None:
    """Put an operation on the trail, after all that it waits for."""
    ends, stack, top = network.trial_ends, network.stack, 0
    while ends[operation] < 0:
        by_job, by_lane = network.job_before[operation], network.before[operation]
        if ends[by_job] | ends[by_lane] < 0:
            stack[top] = operation
            top += 1
            operation = by_job if ends[by_job] < 0 else by_lane
        else:
            ends[operation] = max(ends[by_job], ends[by_lane]) + network.times[operation]
            network.trail[network.timed] = network.latest[network.lanes[operation]] = operation
            network.timed += 1
            if top:
                top -= 1
                operation = stack[top]


def untime(network: Network, kept: int) -> None:
    for place in range(network.timed - 1, kept - 1, -1):
        operation = network.trail[place]
        network.trial_ends[operation] = _UNTIMED
        network.latest[network.lanes[operation]] = network.before[operation]
    network.work += 10 * (network.timed - kept)
    network.timed = kept


def admit(network: Network, job: int) -> None:
    """Bring the order and the ends up to date, once a job's operations have entered their lanes."""
    for operation in network.order[: network.size]:
        try_timing(network, operation)
    try_timing(network, network.firsts[job + 1] - 1)
    network.size, network.is_out[job] = network.timed, 0
    for place in range(network.size):
        operation = network.order[place] = network.trail[place]
        network.ends[operation] = network.trial_ends[operation]
    untime(network, 0)
