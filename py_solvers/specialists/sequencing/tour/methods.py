"""The search for a tour, as a method."""

from collections.abc import Iterator

from py_solvers.engine.method import specialist_method
from py_solvers.engine.search import EngineSearch
from py_solvers.model.shop import Shop
from py_solvers.search.conditions import OtherMachines, too_many
from py_solvers.search.method import Inapplicable
from py_solvers.search.prover import Prover
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.sequencing.changeovers import family_count
from py_solvers.specialists.sequencing.conditions import not_a_line, not_rigid, not_single_steps
from py_solvers.specialists.sequencing.opening import offer_first_plan
from py_solvers.specialists.sequencing.tour import tree
from py_solvers.specialists.sequencing.tour.exchange import exchanges
from py_solvers.specialists.sequencing.tour.families import family_bound
from py_solvers.specialists.sequencing.tour.network import Network
from py_solvers.specialists.sequencing.tour.relaxation import relax

_OBJECTIVES = ("makespan", "total_changeover")
_MOST_JOBS, _MOST_FAMILIES = 2_000, 200


def _check(shop: Shop) -> Inapplicable | None:
    is_makespan = shop.objective.name == "makespan"
    if shop.problem == "flow_shop":
        refusal = (not_rigid if is_makespan else not_a_line)(shop, _OBJECTIVES)
    elif sum(shop.units) > 1:
        refusal = OtherMachines("it needs a flow line, or just one machine")
    else:
        refusal = not_single_steps(shop, _OBJECTIVES)
    if refusal is None and is_makespan and any(step.release for step in shop.form.steps):
        return Inapplicable("under the makespan it allows no release dates")
    return refusal or too_many(shop.n, _MOST_JOBS)


def _team(search: EngineSearch) -> list[Worker]:
    network = Network(search)
    relaxing = relax(network)

    def once_relaxed(turns: Iterator[int]) -> Iterator[int]:
        yield from relaxing
        yield from turns

    workers = [Worker(once_relaxed(exchanges(network)), 8)]
    if network.count == network.size - 1:
        turns = Prover(search, tree.CREDIT).rounds(lambda: tree.new_tree(network, network.offer))
        workers.append(LoneWorker(once_relaxed(turns), 16))
    if network.splits_families and family_count(search.form) <= _MOST_FAMILIES:
        workers.append(Worker(family_bound(search), 32))
    return workers


METHODS = (
    specialist_method(
        (
            "tour",
            "No-wait lines and total changeover: a travelling salesman's tour, with a proof",
            "Wismer 1972; Carpaneto, Dell'Amico & Toth 1995",
        ),
        _check,
        _team,
        offer_first_plan,
    ),
)
