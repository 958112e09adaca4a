"""The learning solver as a worker: first any schedule, and then each objective in turn."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial

from py_solvers.engine.conflicts import refute
from py_solvers.engine.improve.near_search import NEAR, near_turns
from py_solvers.engine.learning.building import begin_encoding
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.sizes import setup_work
from py_solvers.engine.learning.tree import CREDIT, LearningTree
from py_solvers.engine.search import EngineSearch
from py_solvers.engine.timetable import Seat
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import overclaim
from py_solvers.search.prover import Prover, ruled_out
from py_solvers.search.workers import LoneWorker, Worker

_FAR_SHARE, _NEAR_SHARE = 3, 24


def proof_worker(search: EngineSearch) -> Worker:
    prover = _LevelProver(search)
    return LoneWorker(prover.turns(), lambda: _NEAR_SHARE if prover.is_promising() else _FAR_SHARE)


def near_worker_turns(search: EngineSearch) -> Iterator[int]:
    """Large neighbourhoods of the best plan, for each open objective in turn."""
    while (level := search.level) < len(search.goals) and search.fits_the_solver:
        if not search.has_plan:
            yield search.turn
            continue
        yield from _encoding_turns(search, level)
        tree = tree_for(search, level, NEAR)
        for work in near_turns(search, tree, partial(search.value_at, level)):
            yield work
            if search.level != level:
                break


def _encoding_turns(search: EngineSearch, level: int) -> Iterator[int]:
    """The work is charged first, so that the others have had their share before it is done."""
    yield setup_work(search.form)
    for _ in _encoding(search, level)[1]:
        yield 1


def _encoding(search: EngineSearch, level: int) -> tuple[Encoding, Iterator[None]]:
    if level not in search.encodings:
        search.encodings[level] = begin_encoding(
            search.earliest, search.horizon, search.goals[: level + 1]
        )
    return search.encodings[level]


def tree_for(search: EngineSearch, level: int, credit: Credit = CREDIT) -> LearningTree:
    """The objectives before this one keep the values that they have now."""
    goals = search.goals[: level + 1]

    def found(seats: Sequence[Seat], value: int) -> None:
        caps = search.values[:level]
        search.offer_seats(seats, credit)
        if search.values[: level + 1] > [*caps, value]:
            raise overclaim(CREDIT)

    encoding, rest = _encoding(search, level)
    deque(rest, 0)
    return LearningTree(search.space, encoding, goals, search.values[:level], found, search.seats)


class _LevelProver(Prover):
    def __init__(self, search: EngineSearch) -> None:
        super().__init__(search, CREDIT)
        self._engine, self._level = search, 0

    @property
    def _value(self) -> int:
        return self._engine.value_at(self._level)

    @property
    def _bound(self) -> int:
        return self._engine.bounds[self._level]

    def _record(self, bound: int, nodes: int) -> None:
        value = self._engine.shop.value_text(bound, self._level)
        self._engine.prove_level(self._level, bound, ruled_out(CREDIT, value, nodes), CREDIT)

    def is_promising(self) -> bool:
        return not self._engine.has_plan or self._is_near()

    def turns(self) -> Iterator[int]:
        search = self._engine
        while search.level < len(search.goals) and search.fits_the_solver:
            self._level, self._step = search.level, 1
            yield from _encoding_turns(search, self._level)
            tree = tree_for(search, self._level)
            while not (search.has_plan or search.conflict):
                work = tree.explore(search.magnitude, search.turn)
                if tree.is_exhausted and not search.has_plan:
                    refute(search, range(search.shop.n))
                yield work
            while search.level == self._level:
                for work in self._round(tree):
                    yield work
                    if search.level != self._level:
                        break
