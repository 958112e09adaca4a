"""The search on stages with several units, and its parts as methods of their own."""

from py_solvers.model.classic import REGULAR_OBJECTIVES, STAGE_FIELDS
from py_solvers.model.shop import Shop
from py_solvers.rules.dispatch import start_from_dispatch
from py_solvers.rules.flow_shop.two_stages import RULE_CREDIT, TwoStages, not_two_stages, run_rule
from py_solvers.search.bounds.head_work_tail import machine_bound
from py_solvers.search.conditions import OtherMachines, too_many, unmet
from py_solvers.search.method import Inapplicable, Method, Settings
from py_solvers.search.prover import Prover
from py_solvers.search.teams import WHOLE_SEARCH, search_method
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.bounds.workers import sum_bounders
from py_solvers.specialists.disjunctive import proof
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.stages import preferred
from py_solvers.specialists.stages.local_search import local_search
from py_solvers.specialists.stages.stage_bound import searched_stage_bounds

_MOST_JOBS_FOR_SEARCHED_STAGES = 30


def _check(shop: Shop) -> Inapplicable | None:
    if refusal := unmet(shop, "flow_shop", REGULAR_OBJECTIVES, allowing=STAGE_FIELDS):
        return refusal
    return None if shop.has_units else OtherMachines("it needs a stage with several units")


def _check_proof(shop: Shop) -> Inapplicable | None:
    return _check(shop) or proof.too_large(shop)


def _check_preferred(shop: Shop) -> Inapplicable | None:
    return not_two_stages(shop) or too_many(shop.n, preferred.MOST_JOBS)


def start(shop: Shop, settings: Settings) -> ShopSearch:
    search = ShopSearch(shop, settings)
    if not not_two_stages(shop):
        search.offer(TwoStages(shop).rule_plan(), RULE_CREDIT)
    start_from_dispatch(search)
    if shop.objective.has_tails:
        search.prove(*machine_bound(shop))
    return search


def _improvers(search: ShopSearch) -> list[Worker]:
    workers = [Worker(local_search(search), 4)]
    if search.shop.objective.name == "makespan" and not search.shop.has_precedence:
        workers.append(Worker(local_search(search, backwards=True), 4))
    return workers


def _bounders(search: ShopSearch) -> list[Worker]:
    shop = search.shop
    if shop.objective.has_tails and shop.n <= _MOST_JOBS_FOR_SEARCHED_STAGES:
        return [LoneWorker(searched_stage_bounds(search), 2)]
    return sum_bounders(search)


def _preferring(search: ShopSearch) -> list[Worker]:
    return [Prover(search, preferred.CREDIT).worker(lambda: preferred.new_tree(search), 4, 16)]


def _pairing(search: ShopSearch) -> list[Worker]:
    return [Prover(search, proof.CREDIT).worker(lambda: proof.new_tree(search), 2, 12)]


def _provers(search: ShopSearch) -> list[Worker]:
    if not _check_preferred(search.shop):
        return _preferring(search)
    return [] if proof.too_large(search.shop) else _pairing(search)


METHODS = (
    search_method(WHOLE_SEARCH, _check, start, _improvers, _bounders, _provers),
    search_method(
        (
            "preferred_schedules",
            "Makespan on several units and one machine: depth-first proof over orders",
            "Arthanari 1974",
        ),
        _check_preferred,
        start,
        _preferring,
    ),
    search_method(
        (
            "branch_and_bound",
            "Stages with several units: orders pairs of operations, with propagation and learning",
            "Ohrimenko, Stuckey & Codish 2009",
        ),
        _check_proof,
        start,
        _pairing,
    ),
    search_method(
        (
            "local_search",
            "Stages with several units: annealing on the order of each stage",
            "Kirkpatrick, Gelatt & Vecchi 1983",
        ),
        _check,
        start,
        _improvers,
        _bounders,
    ),
    Method(
        "johnson_units",
        "Makespan on several units and one machine: Johnson's order, as a heuristic",
        "Arthanari 1974",
        not_two_stages,
        run_rule,
        automatic=False,
    ),
)
