"""Starting schedules, by dispatching forwards and backwards in turn (after Li & Willis 1992).

An operation's priority is its longest path in the schedule before, so whole jobs drift to where
they fit. Tabu search, which only changes the critical path, takes far longer to move them.
"""

from collections import Counter
from itertools import pairwise

from py_solvers.search.toolkit.arrays import fill
from py_solvers.search.toolkit.randomness import Random, below
from py_solvers.specialists.job_shop.routes import Routes
from py_solvers.specialists.job_shop.tabu.graph import Graph
from py_solvers.wasm import Array, Record, Switch

_IDLE_COST = 8  # in priority, for each tick by which an operation would start later
_TIME_COST = 5  # and for each two ticks that it takes
_FIRST_NOISE = 64  # in 256ths of a job's mean time
_NOISE = 128  # and of an operation's


class Dispatcher(Record):
    """Machine k's queue begins at `fronts[k]`, and goes on by `behind`.

    `soonest` is a tournament. Its leaf m + k holds the earliest end in that queue, and `winners`
    names the machine of each entry.
    """

    graph: Graph
    leads: Array
    priorities: Array
    ready: Array
    behind: Array
    fronts: Array
    free: Array
    soonest: Array
    winners: Array
    blockers: Array
    mean_job: int
    mean_time: int
    never: int
    placed: int = 0
    is_forward: bool = True


def new_dispatcher(routes: Routes, graph: Graph) -> Dispatcher:
    space, count, m, n = routes.search.space, routes.count, routes.lane_count, graph.n
    dispatcher = Dispatcher(
        graph,
        space.array(_leads(routes)),
        priorities=space.zeros(count),
        ready=space.zeros(count),
        behind=space.zeros(count),
        fronts=space.zeros(m),
        free=space.zeros(m),
        soonest=space.zeros(2 * m),
        winners=space.array([0] * m + list(range(m))),
        blockers=space.zeros(n),
        mean_job=routes.least_work // n,
        mean_time=routes.least_work // count,
        never=routes.longest_path + 1,
    )
    return space.record(dispatcher)


def pass_work(routes: Routes) -> int:
    """Roughly, if the queues are as long as they can be."""
    visits = Counter(routes.lanes[mode] for mode in routes.first_modes[:-1])
    return 2 * sum(count * min(count, routes.search.shop.n) for count in visits.values())


def _leads(routes: Routes) -> list[int]:
    """A head start for the jobs whose work lies on machines that come late in most routes.

    That is the idea of Johnson's and Palmer's rules. The leads span the time that a job need not
    be in the shop.
    """
    spans = list(pairwise(routes.firsts))
    lanes = [routes.lanes[mode] for mode in routes.first_modes[:-1]]
    times = [routes.times[mode] for mode in routes.first_modes[:-1]]
    stages, visits = [0] * routes.lane_count, [0] * routes.lane_count
    for first, stop in spans:
        for operation in range(first, stop):
            stages[lanes[operation]] += (2 * (operation - first) + 1) * 512 // (stop - first)
            visits[lanes[operation]] += 1
    stages = [total // max(1, count) for total, count in zip(stages, visits, strict=True)]

    def slope(job: int) -> int:
        steps = range(*spans[job])
        late = sum(times[each] * stages[lanes[each]] for each in steps)
        return 64 * late // max(1, sum(times[each] for each in steps))

    n, leads = len(spans), [0] * len(spans)
    room = max(0, routes.least_work // routes.lane_count - routes.least_work // n)
    for rank, job in enumerate(sorted(range(n), key=slope)):
        leads[job] = room * rank // n
    return leads


def begin_first_pass(dispatcher: Dispatcher, random: Random) -> None:
    """The priority is the job's work to come, with its lead and some noise."""
    graph = dispatcher.graph
    for job in range(graph.n):
        noise = dispatcher.mean_job * below(random, _FIRST_NOISE) >> 8
        rest = graph.delivery[job] + dispatcher.leads[job] + noise
        for operation in range(graph.firsts[job + 1] - 1, graph.firsts[job] - 1, -1):
            dispatcher.priorities[operation] = rest
            rest += graph.times[operation]
    _begin(dispatcher, True)


def turn_round(dispatcher: Dispatcher, random: Random) -> None:
    """Begin a pass in the other direction. The graph must hold the last one's schedule."""
    graph = dispatcher.graph
    for operation in range(graph.count):
        path = graph.ends[operation] if dispatcher.is_forward else graph.tails[operation]
        noise = dispatcher.mean_time * below(random, _NOISE) >> 8
        dispatcher.priorities[operation] = path + noise - (_TIME_COST * graph.times[operation] >> 1)
    if dispatcher.is_forward:
        _begin(dispatcher, False)
    else:
        _begin(dispatcher, True)


def _begin(dispatcher: Dispatcher, forward: Switch) -> None:
    graph = dispatcher.graph
    dispatcher.placed, dispatcher.is_forward = 0, forward
    fill(dispatcher.fronts, 0, graph.m, graph.nobody)
    fill(dispatcher.free, 0, graph.m, 0)
    fill(dispatcher.soonest, 0, 2 * graph.m, dispatcher.never)
    arcs = graph.predecessors if forward else graph.successors
    for job in range(graph.n):
        opener = _opener(graph, job, forward)
        dispatcher.ready[opener] = graph.release[job] if forward else graph.delivery[job]
        dispatcher.blockers[job] = arcs.starts[job + 1] - arcs.starts[job]
        if not dispatcher.blockers[job]:
            _arrive(dispatcher, opener)
    graph.work += 6 * graph.count + 4 * graph.m + 20 * graph.n


def _opener(graph: Graph, job: int, forward: Switch) -> int:
    return graph.firsts[job] if forward else graph.firsts[job + 1] - 1


def dispatch(dispatcher: Dispatcher, budget: int) -> bool:
    """Go on with the pass until the graph's work is `budget`. True once `order` is complete."""
    graph = dispatcher.graph
    while dispatcher.placed < graph.count and graph.work < budget:
        operation = _take_next(dispatcher, dispatcher.winners[1])
        if dispatcher.is_forward:
            _pass_on(dispatcher, operation, True)
        else:
            _pass_on(dispatcher, operation, False)
    return dispatcher.placed == graph.count


def _take_next(dispatcher: Dispatcher, machine: int) -> int:
    """Of those that could start before the soonest end (Giffler & Thompson 1960)."""
    graph, ready, behind = dispatcher.graph, dispatcher.ready, dispatcher.behind
    free, soonest, nobody = dispatcher.free[machine], dispatcher.soonest[1], graph.nobody
    chosen, ahead_of_chosen, highest = nobody, nobody, 0
    operation, ahead = dispatcher.fronts[machine], nobody
    while operation != nobody:
        start = max(free, ready[operation])
        priority = dispatcher.priorities[operation] - _IDLE_COST * start
        if start <= soonest and (chosen == nobody or priority > highest):
            chosen, ahead_of_chosen, highest = operation, ahead, priority
        operation, ahead = behind[operation], operation
        graph.work += 5
    if ahead_of_chosen == nobody:
        dispatcher.fronts[machine] = behind[chosen]
    else:
        behind[ahead_of_chosen] = behind[chosen]
    free = dispatcher.free[machine] = max(free, ready[chosen]) + graph.times[chosen]
    operation, soonest = dispatcher.fronts[machine], dispatcher.never
    while operation != nobody:
        soonest = min(soonest, max(free, ready[operation]) + graph.times[operation])
        operation = behind[operation]
    _set_soonest(dispatcher, machine, soonest)
    return chosen


def _pass_on(dispatcher: Dispatcher, operation: int, forward: Switch) -> None:
    graph = dispatcher.graph
    graph.order[dispatcher.placed if forward else graph.count - 1 - dispatcher.placed] = operation
    dispatcher.placed += 1
    end = dispatcher.free[graph.lanes[operation]]
    follower = graph.job_after[operation] if forward else graph.job_before[operation]
    if follower < graph.count:
        dispatcher.ready[follower] = end
        _arrive(dispatcher, follower)
        return
    arcs = graph.successors if forward else graph.predecessors
    for job in arcs.of((follower - graph.count) % graph.n):
        opener = _opener(graph, job, forward)
        dispatcher.ready[opener] = max(dispatcher.ready[opener], end)
        dispatcher.blockers[job] -= 1
        graph.work += 4
        if not dispatcher.blockers[job]:
            _arrive(dispatcher, opener)


def _arrive(dispatcher: Dispatcher, operation: int) -> None:
    graph = dispatcher.graph
    machine = graph.lanes[operation]
    dispatcher.behind[operation], dispatcher.fronts[machine] = dispatcher.fronts[machine], operation
    end = max(dispatcher.free[machine], dispatcher.ready[operation]) + graph.times[operation]
    if end < dispatcher.soonest[graph.m + machine]:
        _set_soonest(dispatcher, machine, end)


def _set_soonest(dispatcher: Dispatcher, machine: int, end: int) -> None:
    soonest, winners, node = dispatcher.soonest, dispatcher.winners, dispatcher.graph.m + machine
    soonest[node] = end
    while node > 1:
        winner = node ^ (soonest[node ^ 1] < soonest[node])
        node >>= 1
        soonest[node], winners[node] = soonest[winner], winners[winner]
        dispatcher.graph.work += 6
