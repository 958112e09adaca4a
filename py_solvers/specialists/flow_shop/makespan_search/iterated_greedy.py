"""Iterated greedy (Ruiz & Stützle 2007): take a few jobs out, put them back, and descend."""

from collections.abc import Iterator

from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.arrays import copy
from py_solvers.search.toolkit.cooling import HOTTEST, slack_at
from py_solvers.search.toolkit.randomness import Random, below, seeded, shuffle
from py_solvers.specialists.flow_shop.makespan_search.context import LineSearch
from py_solvers.specialists.flow_shop.makespan_search.insertion import (
    Draft,
    insert_best,
    new_draft,
    remove_at,
)
from py_solvers.wasm import Array, Record

CREDIT = Credit(
    "iterated_greedy",
    "Taking jobs out and putting them back in better places (iterated greedy, Ruiz & Stützle 2007)",
)
_JOBS_TAKEN_OUT = 4
_TIMES_PER_TEMPERATURE = 25  # the temperature is the mean operation's time over this


class Walk(Record):
    """`draft` is being repaired or improved; `accepted` is where to return if that ends badly."""

    draft: Draft
    random: Random
    accepted: Array
    best: Array
    taken_out: Array
    turns: Array
    temperature: int  # in 256ths
    accepted_value: int = 0
    best_value: int = -1
    missing: int = 0
    next_turn: int = 0
    idle_turns: int = 0


def iterated_greedy(search: LineSearch) -> Iterator[int]:
    line, space = search.line, search.space
    temperature = 256 * sum(line.loads) // (line.n * line.m * _TIMES_PER_TEMPERATURE)
    walk = space.record(
        Walk(
            new_draft(space, search.views, search.horizon),
            seeded(space, search.settings.seed),
            space.zeros(line.n),
            space.zeros(line.n),
            space.zeros(_JOBS_TAKEN_OUT),
            space.array(range(line.n)),
            temperature if search.overflows else min(temperature, HOTTEST),
        )
    )
    while True:
        if walk.best_value != search.span:
            walk.best[:] = search.plan.sequence
            walk.best_value = search.span
            space.run(restart_from_best, walk)
        work = space.run(wander, walk, search.turn)
        if walk.best_value < search.span:
            search.offer_order(walk.best[:], walk.best_value, CREDIT)
        yield work


def restart_from_best(walk: Walk) -> None:
    copy(walk.best, 0, walk.accepted, 0, walk.draft.views.forward.n)
    walk.accepted_value = walk.best_value
    walk.missing = walk.idle_turns = 0
    _return_to_accepted(walk)


def wander(walk: Walk, budget: int) -> int:
    """Each pass of the loop is one insertion, so that a turn is short at any size."""
    draft = walk.draft
    n = draft.views.forward.n
    draft.work = 0
    while draft.work < budget:
        if not walk.missing and walk.idle_turns >= n:
            _judge_and_break_up(walk)
        before = draft.value
        if walk.missing:
            walk.missing -= 1
            job, before = walk.taken_out[walk.missing], -1
        else:
            job = _take_next(walk)
        insert_best(draft, job, walk.random, True)
        walk.idle_turns = walk.idle_turns + 1 if draft.value == before else 0
        if not walk.missing and draft.value < walk.best_value:
            copy(draft.order, 0, walk.best, 0, n)
            walk.best_value = draft.value
    return draft.work


def _take_next(walk: Walk) -> int:
    walk.next_turn = (walk.next_turn + 1) % walk.draft.length
    position = 0
    while walk.draft.order[position] != walk.turns[walk.next_turn]:
        position += 1
    return remove_at(walk.draft, position)


def _judge_and_break_up(walk: Walk) -> None:
    draft = walk.draft
    n = draft.length
    if draft.value <= walk.accepted_value + slack_at(walk.temperature, walk.random):
        copy(draft.order, 0, walk.accepted, 0, n)
        walk.accepted_value = draft.value
    else:
        _return_to_accepted(walk)
    walk.missing = min(n, _JOBS_TAKEN_OUT)
    for slot in range(walk.missing):
        walk.taken_out[slot] = remove_at(draft, below(walk.random, draft.length))
    shuffle(walk.random, walk.turns, n)


def _return_to_accepted(walk: Walk) -> None:
    draft = walk.draft
    draft.length, draft.value = draft.views.forward.n, walk.accepted_value
    draft.fresh_heads = draft.fresh_tails = 0
    copy(walk.accepted, 0, draft.order, 0, draft.length)
