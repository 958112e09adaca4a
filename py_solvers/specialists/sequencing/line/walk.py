"""Annealing in which a move takes out a few strings of jobs, and puts each at its best place.

It is iterated greedy (Ruiz & Stützle 2008) on strings, which keep their good changeovers.
"""

from collections.abc import Iterator, Sequence

from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.cooling import slack_at
from py_solvers.search.toolkit.randomness import Random, below, seeded
from py_solvers.specialists.sequencing.cooling import falling
from py_solvers.specialists.sequencing.line.context import Line
from py_solvers.specialists.sequencing.line.draft import (
    Draft,
    best_place,
    new_draft,
    put_in,
    span_of,
    take_out,
)
from py_solvers.specialists.sequencing.orders import best_sequence
from py_solvers.wasm import Array, Record

CREDIT = Credit("string_insertion", "Moving runs of jobs to better places (annealing)")
_MOST_STRINGS = 4
_LONGEST_STRING = 10
_SINGLES_IN_EIGHT = 6  # the other moves take several strings
_WINDOW = 300
# Temperatures, in 256ths of the line's roughness.
_COLD = 13
_HEATS, _HEATS_OF_FEW, _FEW_JOBS = (56, 40, 80), (80, 56, 160), 30
_FIRST_SWEEPS = 40


class Walk(Record):
    """`draft` is the trial. `accepted` and `best` are laid out like its order."""

    draft: Draft
    random: Random
    accepted: Array
    best: Array
    taken: Array
    counts: Array
    window: int  # how many jobs a move looks at
    temperature: int = 0  # in 256ths
    accepted_span: int = 0
    best_span: int = 0
    cursor: int = 0


class Walker:
    def __init__(self, line: Line, seed: int, window: int) -> None:
        self._line, space, n = line, line.search.space, line.track.n
        orders = space.zeros(n + 2), space.zeros(n + 2)
        strings = space.zeros(_MOST_STRINGS * _LONGEST_STRING), space.zeros(_MOST_STRINGS)
        draft = new_draft(space, line.track)
        self._walk = space.record(Walk(draft, seeded(space, seed), *orders, *strings, window))

    def cool(self, jobs: Sequence[int], heat: int, budget: int, finder: Credit) -> Iterator[int]:
        """Anneal from this order for so much work."""
        line, walk, search = self._line, self._walk, self._line.search
        walk.accepted[:] = walk.best[:] = [len(jobs), *jobs, len(jobs)]
        walk.accepted_span = walk.best_span = search.space.run(span_of, walk.draft, walk.accepted)

        def take_turn(warmth: int, work: int) -> int:
            walk.temperature = line.roughness * warmth >> 8
            work = search.space.run(wander, walk, work)
            if walk.best_span - line.offset < search.value:
                line.offer(walk.best[1 : len(jobs) + 1], walk.best_span, finder)
            return work

        return falling(search, heat, _COLD, budget, take_turn)


def annealing(line: Line) -> Iterator[int]:
    """Ever longer rounds, each from the best order so far."""
    search, track = line.search, line.track
    walker = Walker(line, search.settings.seed, _WINDOW)
    budget = _FIRST_SWEEPS * track.n * min(track.n, _WINDOW) * (track.m + 8)
    while True:
        for heat in _HEATS if track.n > _FEW_JOBS else _HEATS_OF_FEW:
            yield from walker.cool(best_sequence(search), heat, budget, CREDIT)
            budget += budget // 3


def wander(walk: Walk, budget: int) -> int:
    draft = walk.draft
    draft.work = 0
    while draft.work < budget:
        if _move(walk):
            walk.accepted[:] = draft.order[:]
            walk.accepted_span = draft.value
            if draft.value < walk.best_span:
                walk.best[:] = draft.order[:]
                walk.best_span = draft.value
        else:
            _go_back(walk)
    return draft.work


def _move(walk: Walk) -> bool:
    """The cursor sweeps the order, so that most heads and tails outlive a move."""
    draft, random, n = walk.draft, walk.random, walk.draft.track.n
    walk.cursor = (walk.cursor + 1) % n
    low = max(0, min(walk.cursor - walk.window // 2, n - walk.window))
    behind = max(0, n - low - walk.window)
    strings, longest = 1, _LONGEST_STRING
    if below(random, 8) >= _SINGLES_IN_EIGHT:
        strings, longest = 2 + below(random, _MOST_STRINGS - 1), _LONGEST_STRING // 2
    strings, total, place = min(strings, n), 0, 0
    for string in range(strings):
        count = 1 + below(random, 1 + below(random, min(longest, n // strings)))
        last = draft.length - behind - count
        place = low + below(random, last - low + 1) if string else min(walk.cursor, last)
        take_out(draft, place, count, walk.taken, total)
        walk.counts[string] = count
        total += count
    limit = walk.accepted_span + slack_at(walk.temperature, random)
    barred, total = place if strings == 1 else -1, 0
    for count in walk.counts[0:strings]:
        high = draft.length - behind
        place = best_place(draft, walk.taken, total, count, low, high, barred, limit, random)
        if place < 0:
            return False
        put_in(draft, place, count, walk.taken, total)
        total += count
    return True


def _go_back(walk: Walk) -> None:
    draft, n = walk.draft, walk.draft.track.n
    same, most = 0, draft.fresh_heads
    while same < most and draft.order[same + 1] == walk.accepted[same + 1]:
        same += 1
    draft.fresh_heads = same
    same, most = 0, draft.fresh_tails
    while same < most and draft.order[draft.length - same] == walk.accepted[n - same]:
        same += 1
    draft.fresh_tails, draft.length = same, n
    draft.order[:] = walk.accepted[:]
    draft.work += n
