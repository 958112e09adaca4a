"""Orders the jobs for the bottlenecks alone, and then dispatches the real shop by that order."""

from collections.abc import Iterator, Sequence
from itertools import chain

from py_solvers.engine.bounds.loads import Load, loads_of
from py_solvers.engine.construct.dispatch import MOST_EFFORT
from py_solvers.engine.construct.rough_cut import RoughCut, State, Visit
from py_solvers.engine.goals import Charge, late_charges
from py_solvers.engine.search import EngineSearch
from py_solvers.model.objectives import Curve
from py_solvers.rules.dispatch.priorities import rising
from py_solvers.search.annealing import anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.cooling import Deadline, new_cooling
from py_solvers.search.toolkit.costs import load_curves
from py_solvers.search.toolkit.randomness import seeded

_CREDIT = Credit(
    "engine", "Ordering the jobs for the busiest machines, and dispatching by that order"
)
_BOTTLENECKS = 10
# Annealing on the real shop does as well on fewer jobs, and with more the model is slow too.
_JOBS = range(200, 2_001)
_TRIALS_PER_JOB, _PERIOD = 100, 60
_QUEUEING = 9  # in quarters: how much longer than their work the steps elsewhere take
_SLOWNESS = 118  # in percent: work on a bottleneck does not pack without gaps
_RANK = 32  # a place in the order, as a priority; an ordinary changeover counts 256
_STAGES_PER_LOADING = 16
_SHARE_OF_LIMIT, _MOST_STRETCH = 0.7, 8  # where the limit is known


def bottleneck_turns(search: EngineSearch) -> Iterator[int]:
    goal, jobs = search.goals[0], search.builder.chain_jobs
    is_sum = goal.sums_job_costs
    dispatcher = search.dispatcher
    if (
        not (is_sum and search.has_plan and search.shop.n in _JOBS)
        or dispatcher.effort > MOST_EFFORT
    ):
        return
    model, stage = _new_model(search), 0
    deadline = Deadline(model.cooling, _SHARE_OF_LIMIT, _MOST_STRETCH)
    while search.level == 0 and model.cooling.stage >= stage:
        stage = model.cooling.stage
        deadline.follow(search.post.spent)
        yield search.space.run(anneal, model, search.turn)
        if model.cooling.stage // _STAGES_PER_LOADING != stage // _STAGES_PER_LOADING:
            ranks = rising(model.best_order[:])
            priorities = [_RANK * ranks[job] for job in jobs]
            built = dispatcher.run_with(priorities, [0] * len(jobs), 0, dispatcher.usual_changeover)
            search.offer_built(*built, _CREDIT)
            yield dispatcher.work


def _new_model(search: EngineSearch) -> RoughCut:
    space, form, earliest, goal = search.space, search.form, search.earliest, search.goals[0]
    seats, count = search.seats() or (), len(form.orders)
    span = max(seat.end for seat in seats) + 1
    loads, open_before = list(loads_of(earliest)), earliest.calendars.open_before
    paces = [(span, load.capacity * max(1, open_before(load.calendar, span))) for load in loads]
    totals = [
        sum(load.works.values()) * paces[at][0] // paces[at][1] for at, load in enumerate(loads)
    ]
    chosen = sorted(range(len(loads)), key=lambda at: -totals[at])[:_BOTTLENECKS]
    changeovers: list[int] = []
    columns, openings = [], []
    for at in chosen:
        visits, row = _visits(search, loads[at], paces[at], changeovers)
        columns.append(visits)
        openings.append((form.now, row, 0))
    curves: list[Curve] = []
    charges = late_charges(goal, earliest.heads[1], curves)
    order = sorted(range(count), key=lambda job: seats[form.orders[job].stop - 1].end)
    return space.record(
        RoughCut(
            new_cooling(space, _TRIALS_PER_JOB * count, _PERIOD, search.magnitude),
            seeded(space, search.settings.seed),
            space.records(Visit, chain.from_iterable(zip(*columns, strict=True))),
            space.records(Charge, charges),
            load_curves(space, curves),
            space.array(changeovers),
            space.records(State, openings * (count + 1)),
            space.records(State, openings),
            space.zeros(count + 1),
            space.zeros(2 * count),
            space.array(order),
            space.array(order),
            space.array(order),
            sum(earliest.times) // len(earliest.times) + 1,
            best_value=search.magnitude,
        )
    )


def _visits(
    search: EngineSearch, load: Load, pace: tuple[int, int], changeovers: list[int]
) -> tuple[Sequence[tuple[int, ...]], int]:
    """Each job's, and the row that the bottleneck is set for. Adds its table to the list."""
    form, earliest, (slower, faster) = search.form, search.earliest, pace
    station = form.stations[load.machines[0]] if len(load.machines) == 1 else None
    table, first_row = station.changeovers if station else (), len(changeovers)
    changeovers += (time * slower // faster for row in table for time in row)
    visits = [(0, 0, 0, -1, 0)] * len(form.orders)
    for index, work in sorted(load.works.items()):
        step = form.steps[index]
        if not step.pin or earliest.heads[0][index] + earliest.times[index] > form.now:
            head, before, *_ = visits[step.job]
            own, release = (
                work * slower // faster * (100 if table else _SLOWNESS) // 100,
                earliest.heads[0][form.orders[step.job].first],
            )
            head = (
                head if before else release + (earliest.heads[0][index] - release) * _QUEUEING // 4
            )
            tail = max(0, earliest.times[index] - own) + earliest.tails[index] * _QUEUEING // 4
            row = first_row + step.family * len(table) if table else -1
            visits[step.job] = head, before + own, tail, row, step.family
    is_set = station and table and station.set_for >= 0
    return visits, first_row + station.set_for * len(table) if station and is_set else -1
