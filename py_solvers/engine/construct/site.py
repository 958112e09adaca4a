"""Everything that the kernels of a schedule under construction work on."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain

from py_solvers.engine.construct.ledger import Ledger, new_ledger
from py_solvers.engine.construct.plant import NONE, Plant
from py_solvers.engine.goals import Charge, Goal, Subject, Term, charge_row
from py_solvers.model.form import Form, Layout, may_block
from py_solvers.model.objectives import Curve
from py_solvers.search.toolkit.costs import Curves, load_curves
from py_solvers.wasm import Array, Record, Records, Workspace

FAULTS = 0  # the tally of all that breaks a rule; goal g has tally g + 1


class Spot(Record):
    """Where a step stands, and what its next step asks of it."""

    start: int
    end: int
    way: int
    lane: int
    place: int  # in the lane, when it was found
    fault: int
    is_booked: int
    least_start: int
    least_end: int
    least_stay: int


class Wish(Record):
    """What a search asks of a step: a way and a unit, or `NONE`, and not to start before `hold`."""

    way: int
    unit: int
    hold: int


class Tariff(Record):
    """The charges on each step's start, and then on each job's completion.

    After the goals' tallies comes one for `stirring`, and a spare one.
    """

    charges: Records[Charge]  # their targets are tallies
    firsts: Array
    is_maximum: Array  # by tally
    changeover_tally: int
    curves: Curves


class Site(Record):
    """A chain is a run of steps that are booked together: chain c is `chains[c]` up to the next."""

    plant: Plant
    tariff: Tariff
    chains: Array
    ledger: Ledger
    spots: Records[Spot]
    wishes: Records[Wish]
    lookback: int  # among how many of a lane's last bookings a gap is sought
    work: int = 0
    asked: int = 0  # the earliest start that was asked for last; the next three are the answer
    start: int = 0
    end: int = 0
    place: int = 0


def chains_of(form: Form) -> list[int]:
    """A step is tied to the one before it by a longest wait, by blocking, or on a line."""
    is_line, steps = form.layout is Layout.LINE, form.steps
    has_blocking = any(station.is_blocking for station in form.stations)
    firsts = [
        index
        for first, stop, _, _ in form.orders
        for index in range(first, stop)
        if index == first
        or not (
            is_line
            or steps[index].most_wait is not None
            or (has_blocking and may_block(form, steps[index - 1]))
        )
    ]
    return [*firsts, len(steps)]


def load_tariff(space: Workspace, form: Form, goals: Sequence[Goal]) -> Tariff:
    deadlines = Goal(
        [
            Term(Subject.COMPLETION, job, 1, order.deadline, 1)
            for job, order in enumerate(form.orders)
            if order.deadline is not None
        ]
    )
    count, changeover_tally = len(form.steps), len(goals) + 2
    rows: list[list[tuple[int, ...]]] = [[] for _ in range(count + len(form.orders))]
    curves: list[Curve] = []
    for tally, goal in enumerate([deadlines, *goals, _stirring(form, goals)]):
        for term in goal.terms:
            if term.subject is Subject.CHANGEOVER:
                changeover_tally = tally
            else:
                owner = term.owner + count * (term.subject is Subject.COMPLETION)
                rows[owner].append(charge_row(tally, goal, term, curves))
    return space.record(
        Tariff(
            space.records(Charge, chain.from_iterable(rows)),
            space.array(accumulate(map(len, rows), initial=0)),
            space.array([False, *(goal.is_maximum for goal in goals), False, False]),
            changeover_tally,
            load_curves(space, curves),
        )
    )


def _stirring(form: Form, goals: Sequence[Goal]) -> Goal:
    """The shift, and a toll of a mean step's time on each step that moves at all.

    A plan that ripples through a hundred steps can shift as little as one that moves twenty, and
    annealing meets the first kind far more often. A planner wants the second.
    """
    terms = [term for goal in goals for term in goal.terms if term.subject is Subject.START]
    toll = 1 + sum(step.modes[0].time for step in form.steps) // len(form.steps) if terms else 0
    curve = Curve((), (0, 1), (0, toll), (toll, 1))
    return Goal([term._replace(curve=curve) for term in terms])


def ledgers_for(space: Workspace, form: Form, units: Sequence[int], goals: int) -> Iterator[Ledger]:
    """As many empty ones as are wanted."""
    modes = [mode for step in form.steps for mode in step.modes]
    visits = Counter(mode.machine for mode in modes)
    uses = Counter(resource for mode in modes for resource, _ in mode.needs)
    lanes = [visits[machine] for machine, count in enumerate(units) for _ in range(count)]
    resources = [uses[resource] for resource in range(len(form.capacities))]
    while True:
        yield new_ledger(space, lanes, resources, goals, len(form.orders))


def new_site(space: Workspace, plant: Plant, tariff: Tariff, chains: Array, ledger: Ledger) -> Site:
    count = len(plant.tasks)
    wishes = space.records(Wish, [(NONE, NONE, 0)] * count)
    spots = space.zero_records(Spot, count)
    return space.record(Site(plant, tariff, chains, ledger, spots, wishes, count))
