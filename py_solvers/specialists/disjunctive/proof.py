"""The learning solver as the prover of a textbook job shop, open shop or shop of stages."""

from collections.abc import Iterator, Sequence

from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import goal_of
from py_solvers.engine.improve.near_search import NEAR, near_turns
from py_solvers.engine.learning import sizes
from py_solvers.engine.learning.building import encode
from py_solvers.engine.learning.sizes import setup_work
from py_solvers.engine.learning.tree import CREDIT, LearningTree
from py_solvers.engine.timetable import Seat
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit
from py_solvers.search.kernel_tree import overclaim
from py_solvers.search.method import Inapplicable
from py_solvers.specialists.disjunctive.context import ShopSearch

__all__ = ["CREDIT", "near_worker_turns", "new_tree", "too_large"]


def too_large(shop: Shop) -> Inapplicable | None:
    return sizes.too_many_steps(sum(map(len, shop.steps))) or sizes.too_large(shop.form)


def near_worker_turns(search: ShopSearch) -> Iterator[int]:
    yield setup_work(search.shop.form)
    yield from near_turns(search, new_tree(search, NEAR), lambda: search.value)


def new_tree(search: ShopSearch, credit: Credit = CREDIT) -> LearningTree:
    shop, operations = search.shop, search.operations
    goals = [goal_of(shop.objective, shop.form)]
    encoding = encode(Earliest(shop.form, 2 * shop.horizon + 1), shop.horizon, goals)
    seated: tuple[Plan | None, Sequence[Seat] | None] = None, None

    def found(seats: Sequence[Seat], value: int) -> None:
        search.offer_starts([seat.start for seat in seats], credit)
        if search.value > value:
            raise overclaim(CREDIT)

    def guide() -> Sequence[Seat] | None:
        nonlocal seated
        if search.plan is not seated[0] and search.plan.placements:
            spans = zip(operations.starts(search.plan), operations.times, strict=True)
            seated = search.plan, [Seat(start, start + time, 0, 0, 0) for start, time in spans]
        return seated[1]

    return LearningTree(search.space, encoding, goals, [], found, guide)
