"""The search on parallel machines, and its parts as methods of their own."""

from functools import partial

from py_solvers.model.classic import REGULAR_OBJECTIVES, SHOP_FIELDS
from py_solvers.model.shop import Shop
from py_solvers.search.bounds.head_work_tail import machine_bound
from py_solvers.search.conditions import too_many, unmet
from py_solvers.search.method import Inapplicable, Method, Settings
from py_solvers.search.prover import Prover
from py_solvers.search.teams import WHOLE_SEARCH, search_method
from py_solvers.search.toolkit import memory
from py_solvers.search.toolkit.costs import cost_magnitude
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.bounds.backlog import backlog_bounds
from py_solvers.specialists.bounds.slot_prices import slot_price_bounds
from py_solvers.specialists.parallel import lanes, lists, tree
from py_solvers.specialists.parallel.context import ParallelSearch
from py_solvers.specialists.parallel.makespan import local_search as chains
from py_solvers.specialists.parallel.makespan import tree as load_tree
from py_solvers.specialists.parallel.makespan.context import LoadSearch
from py_solvers.specialists.parallel.one_machine import run_as_flow_shop
from py_solvers.specialists.parallel.thrifty import offer_thrifty_plans

_HEADROOM = 1024
_MOST_JOBS_FOR_A_LIKELY_PROOF = 20


def _check(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "parallel", REGULAR_OBJECTIVES, allowing=SHOP_FIELDS)


def _check_one_machine(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "parallel", REGULAR_OBJECTIVES, machines=1, allowing=SHOP_FIELDS)


def _only_loads_matter(shop: Shop) -> bool:
    return shop.objective.name == "makespan" and not (shop.has_releases or shop.has_precedence)


def _check_proof(shop: Shop) -> Inapplicable | None:
    if refusal := _check(shop):
        return refusal
    most = load_tree.MOST_CELLS // shop.m if _only_loads_matter(shop) else memory.MOST_JOBS
    return too_many(shop.n, most, "jobs in such a shop")


def new_search(shop: Shop, settings: Settings) -> ParallelSearch:
    return ParallelSearch(shop, settings, max(_HEADROOM, shop.m) * cost_magnitude(shop))


def _start(shop: Shop, settings: Settings) -> ParallelSearch:
    search = (LoadSearch if _only_loads_matter(shop) else new_search)(shop, settings)
    search.begin()
    if isinstance(search, LoadSearch):
        return search
    offer_thrifty_plans(search)
    if shop.objective.has_tails:
        search.prove(*machine_bound(shop))
    return search


def _improvers(search: ParallelSearch) -> list[Worker]:
    if isinstance(search, LoadSearch):
        return [Worker(chains.local_search(search, bold=bold), 8) for bold in (True, False)]
    annealing = lists if search.shop.has_precedence else lanes
    return [Worker(annealing.local_search(search), 8)]


def _bounders(search: ParallelSearch) -> list[Worker]:
    if search.shop.objective.is_maximum:
        return []
    return [LoneWorker(backlog_bounds(search), 4), LoneWorker(slot_price_bounds(search), 4)]


def _provers(search: ParallelSearch) -> list[Worker]:
    shop = search.shop
    if _check_proof(shop):
        return []
    if not isinstance(search, LoadSearch):
        far_share = 8 if shop.n <= _MOST_JOBS_FOR_A_LIKELY_PROOF else 1
        return [Prover(search, tree.CREDIT).worker(partial(tree.new_tree, search), far_share, 16)]
    new_tree = partial(load_tree.new_tree, search)
    workers = [Prover(search, load_tree.CREDIT).worker(partial(new_tree, thorough=False), 1, 2)]
    if shop.n * shop.m <= load_tree.MOST_THOROUGH_CELLS and shop.n <= load_tree.MOST_THOROUGH_JOBS:
        thorough = partial(new_tree, thorough=True)
        workers.append(Prover(search, load_tree.CREDIT).worker(thorough, 4, 8))
    return workers


SEARCH = search_method(WHOLE_SEARCH, _check, _start, _improvers, _bounders, _provers)
METHODS = (
    Method(*WHOLE_SEARCH, _check_one_machine, run_as_flow_shop),
    SEARCH,
    search_method(
        (
            "branch_and_bound",
            "Parallel machines: depth-first proof over each job's machine and turn",
            "van de Velde 1993; Fisher, Jaikumar & Van Wassenhove 1986",
        ),
        _check_proof,
        _start,
        _provers,
    ),
    search_method(
        (
            "local_search",
            "Parallel machines: annealing on each job's machine and turn",
            "Kirkpatrick, Gelatt & Vecchi 1983",
        ),
        _check,
        _start,
        _improvers,
        _bounders,
    ),
)
