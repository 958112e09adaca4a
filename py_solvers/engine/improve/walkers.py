"""The walks as workers of a search."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from py_solvers.engine.construct.booking import SEAT_WORDS
from py_solvers.engine.construct.builder import Builder, Wishes
from py_solvers.engine.construct.site import Wish
from py_solvers.engine.construct.starts import following, ideal_starts
from py_solvers.engine.improve.arms import Arm, Arms
from py_solvers.engine.improve.listing import Listing
from py_solvers.engine.improve.moves import LANE_CLASSES, STEP_MOVES, JobWalk, StepWalk, WishingWalk
from py_solvers.engine.improve.walk import Best, Kept
from py_solvers.engine.search import EngineSearch
from py_solvers.model.form import Layout
from py_solvers.model.objectives import Cost
from py_solvers.model.precedence import reverse_arcs
from py_solvers.search.annealing import anneal
from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import packed
from py_solvers.search.toolkit.cooling import LastCooling, new_cooling
from py_solvers.search.toolkit.randomness import seeded

_Walk = TypeVar("_Walk", bound=WishingWalk)
_Steps = TypeVar("_Steps", bound=StepWalk)
_BY_JOBS = Credit("engine", "Annealing on the order in which jobs are loaded")
_BY_STEPS = Credit("engine", "Annealing on single operations and their machines")
_CLASH_BITS = 60
# The sweeps of a walk's first cooling, and the trials per accepted worsening at its hottest.
_JOB_CYCLE, _JOB_PERIOD = 20, 10
_STEP_CYCLE, _STEP_PERIOD = 300, 20
_STEP_LOOKBACK = 4
# A cooling that knows its time begins hotter, and leaves out the stages in which nothing moves.
_LAST_PERIOD, _LAST_STAGES = 7, 48
_FEWEST_TO_COOL_SLOWLY = 200  # chains


def job_walker(search: EngineSearch, level: int) -> Iterator[int]:
    builder = search.builder
    walk = _new_walk(search, JobWalk, level, _JOB_CYCLE * len(builder.form.orders), _JOB_PERIOD)
    set_out(builder, walk, *search.job_list)
    while level >= search.level:
        yield _take_turn(search, walk, _BY_JOBS)


def step_walker(search: EngineSearch, level: int) -> Iterator[int]:
    """It takes up any better plan that another worker finds."""
    builder, walk = search.builder, new_step_walk(search, StepWalk, level)
    set_out(builder, walk, *search.job_list)
    followed, last_cooling = None, LastCooling(walk.cooling, _LAST_PERIOD, _LAST_STAGES)
    cools_slowly = len(builder.chain_jobs) >= _FEWEST_TO_COOL_SLOWLY
    while level >= search.level:
        if search.has_plan and search.plan is not followed:
            set_out(builder, walk, *following(builder, search.plan, walk.ideals[:]))
        if cools_slowly and not search.goals[level].is_maximum:
            last_cooling.follow(search.post.spent)
        work = _take_turn(search, walk, _BY_STEPS)
        followed = search.plan
        yield work


def new_step_walk(search: EngineSearch, kind: type[_Steps], level: int, *extras: Any) -> _Steps:
    builder, space = search.builder, search.space
    count, jobs = len(builder.chain_jobs), len(builder.form.orders)
    extras = space.array(_clashes(builder)), space.zeros(count), space.zeros(jobs), *extras
    walk = _new_walk(search, kind, level, _STEP_CYCLE * count, _STEP_PERIOD, *extras)
    walk.site.lookback = step_lookback(builder)
    return walk


def step_lookback(builder: Builder) -> int:
    return builder.lookback if builder.must_look_far else _STEP_LOOKBACK


def set_out(
    builder: Builder, walk: WishingWalk, order: Sequence[int], wishes: Wishes | None
) -> None:
    walk.listing.order[:], walk.cursor = order, -1
    builder.set_wishes(walk.site, wishes)


def _take_turn(search: EngineSearch, walk: WishingWalk, credit: Credit) -> int:
    best = walk.best
    if search.has_plan:
        walk.caps[1:] = search.values
        best.tallies[:] = [0, *search.values]
    finds = best.finds
    work = search.space.run(anneal, walk, search.turn)
    if best.finds > finds:
        search.offer_built(best.tallies[:], search.builder.plan(best.seats, best.order), credit)
    return work


def _new_walk(
    search: EngineSearch, kind: type[_Walk], level: int, first_cycle: int, period: int, *extras: Any
) -> _Walk:
    builder, space, form = search.builder, search.space, search.form
    count, chains, tallies = len(form.steps), len(builder.chain_jobs), len(search.goals) + 1
    after = form.predecessors
    site = builder.new_site()
    listing = Listing(
        space.zeros(chains),
        space.zeros(chains),
        space.array(builder.chain_jobs),
        site.plant.predecessors,
        packed(space, reverse_arcs(after)),
        space.zeros(len(after)),
        space.zeros(chains),
        form.layout is not Layout.OPEN,
        chains,
    )
    best = Best(
        space.array([search.magnitude] * tallies),
        space.zeros(SEAT_WORDS * count),
        space.zeros(chains),
    )
    walk = kind(
        new_cooling(space, first_cycle, period, search.magnitude),
        seeded(space, search.settings.seed + 7919 * (2 * level + len(extras))),
        site,
        next(builder.ledgers),
        space.record(listing),
        space.zero_records(Kept, count),
        space.zero_records(Wish, count),
        space.zeros(2 * chains),
        space.zeros(tallies),
        space.record(best),
        space.record(Arms(space.zero_records(Arm, STEP_MOVES * LANE_CLASSES))),
        level + 1,
        tallies if search.shop.objectives[level].cost is Cost.SHIFT else level + 1,
        form.has_pins,
        chains,
        space.array(ideal_starts(search.earliest, search.goals)),
        max((wish for goal in search.goals for wish in goal.wishes), default=0),
        *extras,
    )
    return space.record(walk)


def _clashes(builder: Builder) -> Iterator[int]:
    form = builder.form
    for first, stop in zip(builder.chains, builder.chains[1:], strict=False):
        modes = [mode for step in form.steps[first:stop] for mode in step.modes]
        used = {mode.machine for mode in modes if mode.machine >= 0}
        used |= {len(form.stations) + resource for mode in modes for resource, _ in mode.needs}
        if form.layout is Layout.OPEN:
            used.add(len(form.stations) + len(form.capacities) + form.steps[first].job)
        yield sum({1 << each % _CLASH_BITS for each in used})
