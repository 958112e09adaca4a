"""A job-shop schedule as a graph, with a topological order that each move repairs locally."""

from py_solvers.search.toolkit.arrays import Lists, fill, packed
from py_solvers.specialists.job_shop.modes import Modes, set_mode
from py_solvers.specialists.job_shop.routes import Routes
from py_solvers.wasm import Array, Switch


class Graph(Modes):
    """The nodes are the operations, each job's entry, each job's exit, and `nobody`.

    `ends` is the longest path up to a node's end, and `tails` the longest from its start. The
    longest of all, `length`, exceeds the objective's value by `offset`. `anchors` holds some
    operation of each machine.
    """

    predecessors: Lists
    successors: Lists
    firsts: Array
    release: Array
    delivery: Array
    job_before: Array
    job_after: Array
    before: Array
    after: Array
    ends: Array
    tails: Array
    order: Array
    places: Array
    marks: Array
    carried: Array
    anchors: Array
    machine_scratch: Array
    n: int
    m: int
    count: int
    nobody: int
    offset: int
    has_choices: Switch
    length: int = 0
    work: int = 0


def new_graph(routes: Routes) -> Graph:
    space, shop = routes.search.space, routes.search.shop
    n, count, firsts = shop.n, routes.count, routes.firsts
    nobody = count + 2 * n
    job_before, job_after = routes.job_neighbours(count, count + n)
    delivery, offset = routes.deliveries
    modes = routes.first_modes[:-1]
    graph = Graph(
        first_modes=space.array(routes.first_modes),
        mode_lanes=space.array(routes.lanes),
        mode_times=space.array(routes.times),
        modes=space.array(modes),
        lanes=space.array(routes.lanes[mode] for mode in modes),
        times=space.array([routes.times[mode] for mode in modes] + [0] * (2 * n + 1)),
        predecessors=packed(space, shop.predecessors),
        successors=packed(space, shop.successors),
        firsts=space.array(firsts),
        release=space.array(shop.release),
        delivery=space.array(delivery),
        job_before=space.array(job_before),
        job_after=space.array(job_after),
        before=space.zeros(nobody + 1),
        after=space.zeros(nobody + 1),
        ends=space.array([0] * count + shop.release + [0] * (n + 1)),
        tails=space.array([0] * (count + n) + delivery + [0]),
        order=space.zeros(count),
        places=space.zeros(count),
        marks=space.zeros(nobody + 1),
        carried=space.zeros(count),
        anchors=space.zeros(routes.lane_count),
        machine_scratch=space.zeros(routes.lane_count),
        n=n,
        m=routes.lane_count,
        count=count,
        nobody=nobody,
        offset=offset,
        has_choices=routes.has_choices,
    )
    return space.record(graph)


def link(graph: Graph) -> None:
    """Let each machine take its operations as `order` lists them."""
    lasts = graph.anchors
    fill(lasts, 0, graph.m, graph.nobody)
    for place in range(graph.count):
        operation = graph.order[place]
        if graph.has_choices:
            set_mode(graph, operation, graph.modes[operation])
        machine = graph.lanes[operation]
        _join(graph, lasts[machine], operation)
        graph.after[operation], graph.places[operation] = graph.nobody, place
        lasts[machine] = operation
    graph.work += 3 * graph.count + graph.m


def retime(graph: Graph, low: int, high: int, has_precedence: Switch) -> None:
    """Bring the paths up to date after a change between two places of the order."""
    order, times, ends, tails = graph.order, graph.times, graph.ends, graph.tails
    by_job, by_machine, count = graph.job_before, graph.before, graph.count
    for place in range(low, count):
        operation = order[place]
        if has_precedence and by_job[operation] >= count:
            _time_entry(graph, by_job[operation] - count)
        head = max(ends[by_job[operation]], ends[by_machine[operation]])
        ends[operation] = head + times[operation]
    by_job, by_machine = graph.job_after, graph.after
    for place in range(high, -1, -1):
        operation = order[place]
        if has_precedence and by_job[operation] >= count:
            _time_exit(graph, by_job[operation] - count - graph.n)
        tail = max(tails[by_job[operation]], tails[by_machine[operation]])
        tails[operation] = tail + times[operation]
    length = 0
    for job in range(graph.n):
        length = max(length, graph.release[job] + tails[graph.firsts[job]])
    graph.length = length
    graph.work += 3 * (count - low + high) // 2 + graph.n


def _time_entry(graph: Graph, job: int) -> None:
    ready, arcs = graph.release[job], graph.predecessors
    for other in arcs.of(job):
        ready = max(ready, graph.ends[graph.firsts[other + 1] - 1])
        graph.work += 1
    graph.ends[graph.count + job] = ready


def _time_exit(graph: Graph, job: int) -> None:
    tail, arcs = graph.delivery[job], graph.successors
    for other in arcs.of(job):
        tail = max(tail, graph.tails[graph.firsts[other]])
        graph.work += 1
    graph.tails[graph.count + graph.n + job] = tail


def shift(graph: Graph, mover: int, target: int, forward: Switch, has_precedence: Switch) -> bool:
    """Move an operation just past another on its machine. False, and no change, on a deadlock."""
    is_free = _pass(graph, mover, target, forward, has_precedence)
    if is_free:
        _join(graph, graph.before[mover], graph.after[mover])
        left = target if forward else graph.before[target]
        _join(graph, mover, graph.after[left] if forward else target)
        _join(graph, left, mover)
    return is_free


def transfer(
    graph: Graph, mover: int, mode: int, left: int, right: int, has_precedence: Switch
) -> bool:
    """Put an operation between two neighbours on another machine. False on a deadlock."""
    here, nobody = graph.places[mover], graph.nobody
    if left != nobody and graph.places[left] > here:
        if not _pass(graph, mover, left, True, has_precedence):
            return False
    elif (
        right != nobody
        and graph.places[right] < here
        and not _pass(graph, mover, right, False, has_precedence)
    ):
        return False
    before, after = graph.before[mover], graph.after[mover]
    graph.anchors[graph.lanes[mover]] = min(before, after)
    set_mode(graph, mover, mode)
    graph.anchors[graph.lanes[mover]] = mover
    _join(graph, before, after)
    _join(graph, left, mover)
    _join(graph, mover, right)
    there = graph.places[mover]
    low, high = min(here, there), max(here, there)
    retime(graph, low, high, has_precedence)
    return True


def _pass(graph: Graph, mover: int, target: int, forward: Switch, has_precedence: Switch) -> bool:
    """Move an operation just past another in the order, as if it had no machine."""
    carried = _gather(graph, mover, target, forward, has_precedence)
    is_free = not graph.marks[target]
    if is_free:
        _reorder(graph, mover, target, carried, forward)
    for index in range(carried):
        graph.marks[graph.carried[index]] = 0
    return is_free


def _join(graph: Graph, left: int, right: int) -> None:
    graph.after[left], graph.before[right] = right, left


def _gather(graph: Graph, mover: int, target: int, forward: Switch, has_precedence: Switch) -> int:
    """Mark and list the mover and all that it would push along, as far as the target."""
    order, marks, carried = graph.order, graph.marks, graph.carried
    by_job = graph.job_before if forward else graph.job_after
    by_machine = graph.before if forward else graph.after
    step = 1 if forward else -1
    marks[mover], carried[0], count = 1, mover, 1
    for place in range(graph.places[mover] + step, graph.places[target] + step, step):
        operation = order[place]
        neighbour = by_machine[operation]
        mark = marks[by_job[operation]] | (marks[neighbour] & (neighbour != mover))
        if has_precedence and by_job[operation] >= graph.count:
            mark |= _is_tied_to_marked(graph, by_job[operation] - graph.count, forward)
        marks[operation], carried[count] = mark, operation
        count += mark
    graph.work += 5 * abs(graph.places[mover] - graph.places[target]) + 20
    return count


def _is_tied_to_marked(graph: Graph, gate: int, forward: Switch) -> int:
    arcs = graph.predecessors if forward else graph.successors
    job, mark = gate if forward else gate - graph.n, 0
    for other in arcs.of(job):
        mark |= graph.marks[graph.firsts[other + 1] - 1 if forward else graph.firsts[other]]
        graph.work += 1
    return mark


def _reorder(graph: Graph, mover: int, target: int, carried: int, forward: Switch) -> None:
    order, places, marks = graph.order, graph.places, graph.marks
    step, vacant = 1 if forward else -1, places[mover]
    for place in range(vacant + step, places[target] + step, step):
        operation = order[place]
        order[vacant], places[operation] = operation, vacant
        vacant += step * (1 - marks[operation])
    for index in range(carried):
        operation = graph.carried[index]
        order[vacant], places[operation] = operation, vacant
        vacant += step
