"""The search on job shops and open shops as a whole, and its parts as methods of their own."""

from collections.abc import Callable, Collection

from py_solvers.engine.learning.sizes import is_small
from py_solvers.model.classic import REGULAR_OBJECTIVES, RELEASE, SHOP_FIELDS
from py_solvers.model.shop import Shop
from py_solvers.rules.dispatch import start_from_dispatch
from py_solvers.search.bounds.head_work_tail import machine_bound
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Settings
from py_solvers.search.prover import Prover, descending_turns
from py_solvers.search.teams import WHOLE_SEARCH, search_method
from py_solvers.search.workers import Worker
from py_solvers.specialists.bounds.workers import sum_bounders
from py_solvers.specialists.disjunctive import proof
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.job_shop import reinsertion
from py_solvers.specialists.job_shop.gap_filling import gap_filling
from py_solvers.specialists.job_shop.job_by_job import job_by_job
from py_solvers.specialists.job_shop.local_search import local_search
from py_solvers.specialists.job_shop.routes import FixedRoutes
from py_solvers.specialists.job_shop.tabu import tabu_search

_LARGEST_GAP_FILLING = 10_000_000  # about the work of one trial
_LARGEST_PROOF_IN_SIGHT = 400  # operations
_LARGEST_SUM_IN_SIGHT = 100  # likewise, for a sum of costs
_INSERTION_SHARE = 32
_LARGEST_QUICK_SETUP = 250
_HEAD_START = 800_000_000
_FEWEST_JOBS_TO_ORDER = 120  # with fewer, insertion alone finds a good order of the jobs


def start(shop: Shop, settings: Settings) -> ShopSearch:
    """A search with a first plan and a first bound."""
    search = ShopSearch(shop, settings)
    start_from_dispatch(search)
    if shop.objective.has_tails:
        search.prove(*machine_bound(shop))
    return search


def _annealers(search: ShopSearch) -> list[Worker]:
    shop = search.shop
    if shop.has_precedence or search.operations.count * (shop.n + shop.m) > _LARGEST_GAP_FILLING:
        return [Worker(local_search(search), 8)]
    on_paths, on_gaps = (1, 8) if shop.problem == "open_shop" else (6, 3)
    workers = [Worker(local_search(search), on_paths), Worker(gap_filling(search), on_gaps)]
    if not shop.objective.is_maximum:
        workers.append(Worker(job_by_job(search), 8))
    return workers


def _tabu_searchers(search: ShopSearch) -> list[Worker]:
    share = 8 if search.operations.count <= _LARGEST_PROOF_IN_SIGHT else 32
    return [Worker(tabu_search(FixedRoutes(search)), share)]


def _inserters(search: ShopSearch) -> list[Worker]:
    workers = [Worker(reinsertion.reinsertion(FixedRoutes(search)), _INSERTION_SHARE)]
    if search.shop.n >= _FEWEST_JOBS_TO_ORDER:
        workers.append(Worker(job_by_job(search), 16))
    return workers


def _improvers(search: ShopSearch) -> list[Worker]:
    if not _not_for_insertion(search.shop):
        return _inserters(search)
    return _annealers(search) if _not_for_tabu(search.shop) else _tabu_searchers(search)


def _replanners(search: ShopSearch) -> list[Worker]:
    if proof.too_large(search.shop) or not _not_for_tabu(search.shop):
        return []
    workers = [Worker(proof.near_worker_turns(search), 12)]
    if search.shop.problem == "open_shop" and is_small(search.shop.form):
        workers.append(
            Worker(descending_turns(search, proof.CREDIT, lambda: proof.new_tree(search)), 12)
        )
    return workers


def _provers(search: ShopSearch) -> list[Worker]:
    if proof.too_large(search.shop):
        return []
    return [Prover(search, proof.CREDIT).worker(lambda: proof.new_tree(search), 2, 16)]


def _learners(search: ShopSearch) -> list[Worker]:
    """On a large shop, setting them up takes as long as the others need to do well."""
    workers = [*_replanners(search), *_provers(search)]
    is_inserted = not _not_for_insertion(search.shop)
    if search.operations.count > (_LARGEST_SUM_IN_SIGHT if is_inserted else _LARGEST_QUICK_SETUP):
        for worker in workers:
            worker.charged = _HEAD_START // _INSERTION_SHARE
    return workers


def _serving(
    *problems: str, objectives: Collection[str] = REGULAR_OBJECTIVES
) -> Callable[[Shop], Inapplicable | None]:
    def check(shop: Shop) -> Inapplicable | None:
        problem = shop.problem if shop.problem in problems else " or ".join(problems)
        return unmet(shop, problem, objectives, allowing=SHOP_FIELDS)

    return check


def _not_for_insertion(shop: Shop) -> Inapplicable | None:
    refusal = unmet(shop, "job_shop", reinsertion.OBJECTIVES, allowing=[RELEASE])
    return refusal or reinsertion.too_large(shop)


_check = _serving("job_shop", "open_shop")
_not_for_tabu = _serving("job_shop", objectives=("makespan", "max_lateness"))
METHODS = (
    search_method(WHOLE_SEARCH, _check, start, _improvers, sum_bounders, _learners),
    search_method(
        (
            "branch_and_bound",
            "Job and open shops: orders pairs of operations, with propagation and learning",
            "Carlier & Pinson 1989; Ohrimenko, Stuckey & Codish 2009",
        ),
        lambda shop: _check(shop) or proof.too_large(shop),
        start,
        _provers,
    ),
    search_method(
        (
            "tabu_search",
            "Job shops: tabu search on critical blocks, with path relinking",
            "Nowicki & Smutnicki 1996; Zhang et al. 2007; Peng, Lü & Cheng 2015",
        ),
        _not_for_tabu,
        start,
        _tabu_searchers,
    ),
    search_method(reinsertion.HEADING, _not_for_insertion, start, _inserters, sum_bounders),
    search_method(
        (
            "local_search",
            "Job and open shops: annealing on critical paths, a priority list and whole jobs",
            "van Laarhoven, Aarts & Lenstra 1992",
        ),
        _check,
        start,
        _annealers,
        sum_bounders,
    ),
)
