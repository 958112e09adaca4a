"""Moves a network into a workspace, with room for the solver's trail and clauses."""

from collections.abc import Sequence
from itertools import accumulate, chain

from py_solvers.engine.calendars import load_calendars
from py_solvers.engine.goals import Charge, Goal, Subject, charge_row
from py_solvers.engine.learning.analysis import MOST_TRACED
from py_solvers.engine.learning.branching import (
    NOWHERE,
    STARTS_LATE,
    Branching,
    Choice,
    Guide,
    Spread,
)
from py_solvers.engine.learning.clauses import HEADER, Clauses, Watch
from py_solvers.engine.learning.descent import Dive
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.network import Moment, Network
from py_solvers.engine.learning.ranking import Ranking
from py_solvers.engine.learning.state import Solver
from py_solvers.engine.learning.trail import SLOT_MASK, TRUE, Event, Reason, Trail
from py_solvers.engine.propagators.costs import Limit, Limits
from py_solvers.engine.propagators.cumulative import POOL_BITS, Edge, Pool, Pools, Stretch, Task
from py_solvers.engine.propagators.one_unit import Windows
from py_solvers.engine.propagators.open_time import Bend, Bends
from py_solvers.engine.propagators.precedence import Arc, Arcs
from py_solvers.model.objectives import Curve
from py_solvers.search.kernel_tree import Descent
from py_solvers.search.toolkit.arrays import packed
from py_solvers.search.toolkit.costs import load_curves
from py_solvers.search.toolkit.heap import new_heap
from py_solvers.wasm import Workspace

_LEAST_CLAUSES, _MOST_CLAUSES = 6_000, 30_000
_WORDS_PER_CLAUSE = 60
_LEAST_EVENTS, _EVENTS_PER_INTEGER, _EVENTS_PER_SLOT = 5_000, 100, 4
_CHOICES_PER_START, _MOST_START_CHOICES = 128, 50_000


def load_dive(
    space: Workspace,
    encoding: Encoding,
    goals: Sequence[Goal],
    caps: Sequence[int],
    span: int,
    roominess: int,
) -> Dive:
    """The last goal is to be lowered, and those before have `caps`. Good plans end near `span`."""
    network, steps = encoding.network, len(encoding.starts)
    slots, given = len(network.known), network.clauses
    assert slots <= SLOT_MASK, "each slot must fit into a literal"
    learnt = min(_MOST_CLAUSES, max(_LEAST_CLAUSES, 8 * slots))
    most_clauses = learnt + 2 * len(given)
    most_words = learnt * _WORDS_PER_CLAUSE + 2 * sum(len(clause) + HEADER for clause in given)
    limits = _limits(space, encoding, goals, caps)
    pools = _pools(space, network)
    arcs = _arcs(space, network)
    events = roominess * (
        _LEAST_EVENTS + _EVENTS_PER_INTEGER * network.integers + _EVENTS_PER_SLOT * slots
    )
    # One step of propagation can add an event for each rule of a slot, and for each charge or task.
    most_arcs = max(map(len, network.arcs.values()), default=0)
    per_step = (
        most_clauses
        + 2 * most_arcs
        + len(arcs.links)
        + len(network.bends)
        + len(limits.charges)
        + len(pools.tasks)
    )
    room = events + per_step + steps + 2
    longest_reason = slots + 3 * len(pools.tasks) + len(limits.charges)
    solver = Solver(
        space.record(
            Trail(
                space.zeros(slots),
                space.zeros(slots),
                space.zero_records(Event, room),
                space.zeros(events + 3),
                events,
            )
        ),
        space.record(
            Clauses(
                space.zeros(most_words + HEADER + slots),
                space.zero_records(Watch, 2 * most_clauses + 2),
                space.zeros(slots),
            )
        ),
        arcs,
        _bends(space, encoding),
        pools,
        limits,
        _branching(space, encoding, span, events + 3),
        space.record(Reason(space.zeros((MOST_TRACED + 1) * longest_reason))),
        pending=new_heap(space, room),
        needed=space.zeros(room),
        nogood=space.zeros(slots),
        places=space.zeros(slots),
        level_marks=space.zeros(events + 3),
        longest_chain=network.integers,
        has_bends=bool(network.bends),
        has_pools=bool(network.pools),
    )
    lengths = space.array([0, *encoding.earliest.times])
    windows = Windows(
        packed(space, network.units), lengths, *(space.zeros(steps) for _ in range(5))
    )
    return space.record(
        Dive(
            space.record(Descent()),
            space.record(solver),
            space.record(windows),
            space.array(network.known),
            packed(space, given),
            space.array(chain.from_iterable(encoding.ends)),
            space.zeros(slots // 2),
            most_clauses,
            most_words,
        )
    )


def _arcs(space: Workspace, network: Network) -> Arcs:
    lists = [network.arcs.get(index, ()) for index in range(2 * len(network.known))]
    firsts = space.array(accumulate(map(len, lists), initial=0))
    arcs = space.records(Arc, chain.from_iterable(lists))
    links = space.zero_records(Arc, 4 * sum(len(uses) for _, uses in network.pools) + 2)
    return space.record(Arcs(arcs, firsts, links, space.zeros(len(network.known))))


def _bends(space: Workspace, encoding: Encoding) -> Bends:
    network = encoding.network
    by_slot: list[list[int]] = [[] for _ in network.known] if network.bends else []
    for index, (source, _, guard, *_) in enumerate(network.bends):
        by_slot[source].append(index)
        by_slot[guard & SLOT_MASK] += [index] * (guard != TRUE)
    calendars = load_calendars(space, encoding.form.calendars, encoding.earliest.calendars.never)
    return space.record(
        Bends(space.records(Bend, network.bends), packed(space, by_slot), calendars)
    )


def _pools(space: Workspace, network: Network) -> Pools:
    pools, wakes = [], [0] * len(network.known)
    tasks: list[tuple[int, ...]] = []
    for index, (capacity, uses) in enumerate(network.pools):
        pools.append((len(tasks), len(tasks) + len(uses), capacity))
        for amount, guard, start, end in uses:
            tasks.append((index, amount, guard, start.slot, *end))
            for slot in (start.slot + 1, end.slot, guard & SLOT_MASK):
                wakes[slot] |= 1 << index % POOL_BITS
    edges = [(0, task, is_end) for task in range(len(tasks)) for is_end in (0, 1)]
    return space.record(
        Pools(
            space.records(Pool, pools),
            space.records(Task, tasks),
            space.array(wakes),
            space.records(Edge, edges),
            space.records(Edge, edges),
            space.zero_records(Stretch, len(edges)),
            space.zeros(len(tasks)),
            space.zeros(len(tasks)),
        )
    )


def _limits(
    space: Workspace, encoding: Encoding, goals: Sequence[Goal], caps: Sequence[int]
) -> Limits:
    network, limits, floors = encoding.network, [], []
    charges: list[tuple[int, ...]] = []
    curves: list[Curve] = []
    subjects: dict[Subject, Sequence[Moment] | dict[int, Moment]] = {
        Subject.START: encoding.starts,
        Subject.COMPLETION: encoding.completions,
        Subject.CHANGEOVER: [
            encoding.changeovers.get(step, Moment(0)) for step in range(len(encoding.starts))
        ],
    }
    for goal, cap in zip(goals, [*caps, 0], strict=True):
        limits.append(
            (len(charges), len(charges) + len(goal.terms), goal.is_maximum, bool(goal.wishes), cap)
        )
        for term in goal.terms:
            moment = subjects[term.subject][term.owner]
            slot, sign, corner, *rest = charge_row(
                moment.slot + (term.sign < 0), goal, term, curves
            )
            charges.append((slot, sign, corner - sign * moment.offset, *rest))
            floors.append(
                goal.cost(term, network.least(moment) if sign > 0 else network.most(moment))
            )
    return space.record(
        Limits(
            space.records(Limit, limits),
            space.records(Charge, charges),
            load_curves(space, curves),
            space.array(floors),
        )
    )


def _branching(space: Workspace, encoding: Encoding, span: int, levels: int) -> Branching:
    network = encoding.network
    choices, spreads = list(network.choices), [(0, 0, 0, 0)] * (len(network.known) // 2)
    for index, (literal, *_) in enumerate(choices):
        spreads[(literal & SLOT_MASK) >> 1] = index, 1, 0, 0
    pooled = sorted({use.start.slot // 2 - 1 for _, uses in network.pools for use in uses})
    for step in pooled:
        least = network.least(encoding.starts[step])
        width = (
            max(0, span - least) // min(_CHOICES_PER_START, _MOST_START_CHOICES // len(pooled)) + 1
        )
        count = max(0, span - least) // width + 1
        spreads[step + 1] = len(choices), count, least, width
        choices += [(TRUE, STARTS_LATE, step, 0, NOWHERE)] * count
    activities, heap, places = (space.zeros(len(choices)) for _ in range(3))
    guides = ((network.least(start), 0, NOWHERE, NOWHERE) for start in encoding.starts)
    return space.record(
        Branching(
            space.records(Choice, choices),
            space.records(Spread, spreads),
            space.records(Guide, guides),
            space.record(Ranking(activities, heap, places)),
            space.zeros(len(choices)),
            space.zeros(levels),
        )
    )
