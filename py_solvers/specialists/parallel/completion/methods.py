"""The assignment, the search, and the search's parts as methods of their own."""

from py_solvers.rules.parallel import not_completion, not_identical
from py_solvers.search.conditions import too_many
from py_solvers.search.method import Method
from py_solvers.search.prover import Prover
from py_solvers.search.teams import WHOLE_SEARCH, search_method
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.parallel.completion import assignment, lagrangian, tree
from py_solvers.specialists.parallel.completion.context import PoolSearch, start
from py_solvers.specialists.parallel.completion.convex import convex_bounds
from py_solvers.specialists.parallel.completion.local_search import local_search

_FEW_JOBS = 20  # beyond this, prices prove unrelated machines far sooner


def _improvers(search: PoolSearch) -> list[Worker]:
    return [Worker(local_search(search), 4)]


def _bounders(search: PoolSearch) -> list[Worker]:
    """On identical machines the convex bound is that of Eastman, Even & Isaacs."""
    return [] if search.is_identical else [LoneWorker(convex_bounds(search), 2)]


def _pricing(search: PoolSearch) -> list[Worker]:
    if search.shop.n > lagrangian.MOST_JOBS:
        return []
    return [LoneWorker(lagrangian.lagrangian_search(search), 4 if search.is_identical else 16)]


def _by_machines(search: PoolSearch) -> list[Worker]:
    return [Prover(search, tree.CREDIT).worker(lambda: tree.new_tree(search, by_loads=False), 2, 8)]


def _by_loads(search: PoolSearch) -> list[Worker]:
    return [LoneWorker(tree.priced_loads(search), 16)]


def _provers(search: PoolSearch) -> list[Worker]:
    if search.is_identical and search.shop.n <= tree.MOST_JOBS:
        return _by_loads(search)
    return _pricing(search) + (_by_machines(search) if search.shop.n <= _FEW_JOBS else [])


METHODS = (
    Method(
        "assignment",
        "Total completion on unrelated machines: assigns jobs to places",
        "Horn 1973; Bruno, Coffman & Sethi 1974",
        assignment.check_assignment,
        assignment.run_assignment,
    ),
    search_method(WHOLE_SEARCH, not_completion, start, _improvers, _bounders, _provers),
    search_method(
        (
            "branch_and_bound",
            "Weighted completion on parallel machines: depth-first proof over each job's machine",
            "Arthanari 1974",
        ),
        lambda shop: not_completion(shop) or too_many(shop.n, tree.MOST_JOBS),
        start,
        _by_machines,
    ),
    search_method(
        (
            "machine_loads",
            "Weighted completion on identical machines: depth-first proof in ratio order",
            "Arthanari 1974",
        ),
        lambda shop: not_identical(shop) or too_many(shop.n, tree.MOST_JOBS),
        start,
        _by_loads,
    ),
    search_method(
        (
            "lagrangian",
            "Weighted completion on parallel machines: proof with a price on each job",
            "van den Akker, Hoogeveen & van de Velde 1999",
        ),
        lambda shop: not_completion(shop) or too_many(shop.n, lagrangian.MOST_JOBS),
        start,
        _pricing,
    ),
    search_method(
        (
            "local_search",
            "Weighted completion on parallel machines: annealing on moves and swaps",
            "Kirkpatrick, Gelatt & Vecchi 1983",
        ),
        not_completion,
        start,
        _improvers,
        _bounders,
    ),
)
