"""The makespan search as a whole, and its parts as methods of their own."""

from collections.abc import Callable, Iterator

from py_solvers.model.classic import FLOW_FIELDS
from py_solvers.model.line import Line
from py_solvers.model.precedence import topological_order
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.flow_shop.classroom.palmer import palmer_order
from py_solvers.search.bounds.line_bound import line_bound
from py_solvers.search.conditions import unmet
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Inapplicable, Method, Progress, Settings
from py_solvers.search.prover import Prover
from py_solvers.search.teams import WHOLE_SEARCH
from py_solvers.search.workers import Worker
from py_solvers.specialists.flow_shop.line import narrowest_line
from py_solvers.specialists.flow_shop.makespan_search import branch_and_bound
from py_solvers.specialists.flow_shop.makespan_search.beam_search import beam_search
from py_solvers.specialists.flow_shop.makespan_search.context import LineSearch
from py_solvers.specialists.flow_shop.makespan_search.iterated_greedy import iterated_greedy
from py_solvers.specialists.flow_shop.makespan_search.neh import neh

_SLOPE = Credit("search", "The slope index (Palmer 1965)")
_ARRIVAL = Credit("search", "Taking the jobs as they are released")
_URGENCY = Credit("search", "Taking the jobs by due date")
_LARGEST_CONSTRUCTION = 1_000_000_000


def _check(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "flow_shop", ["makespan", "max_lateness"], allowing=FLOW_FIELDS)


def _start(shop: Shop, settings: Settings, *, reduces: bool = True) -> LineSearch:
    line, notes = narrowest_line(shop) if reduces else (Line.of(shop), [])
    search = LineSearch(shop, settings, line)
    search.notes += notes
    order = palmer_order(shop)
    search.offer(Plan(topological_order(shop.predecessors, order)), _SLOPE)
    if shop.has_releases:
        order = sorted(order, key=shop.release.__getitem__)
        search.offer(Plan(topological_order(shop.predecessors, order)), _ARRIVAL)
    if shop.objective.name == "max_lateness":
        order = sorted(order, key=search.line.delivery.__getitem__, reverse=True)
        search.offer(Plan(topological_order(shop.predecessors, order)), _URGENCY)
    search.prove(*line_bound(shop, search.line, search.offset))
    return search


def _can_construct(search: LineSearch) -> bool:
    """On a huge shop, NEH and a beam would spend the whole time limit on a single order."""
    return search.line.n**2 * search.line.m <= _LARGEST_CONSTRUCTION


def _after_neh(
    *teams: Callable[[LineSearch], list[Worker]],
) -> Callable[[Shop, None, Settings], Iterator[Progress]]:
    def run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
        search = _start(shop, settings)
        if _can_construct(search):
            yield from search.run(Worker(neh(search)))
        yield from search.run(*(worker for team in teams for worker in team(search)))

    return run


def _neh_alone(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    """Asked for by name, NEH gives its own order even where the first one is as good."""
    search = _start(shop, settings, reduces=False)
    yield from search.run_alone(neh(search))


def _improvers(search: LineSearch) -> list[Worker]:
    return [Worker(iterated_greedy(search), share=4)]


def _beams(search: LineSearch) -> list[Worker]:
    return [Worker(beam_search(search), share=8)] if _can_construct(search) else []


def _provers(search: LineSearch) -> list[Worker]:
    if search.line.n > branch_and_bound.MOST_JOBS:
        return []
    prover = Prover(search, branch_and_bound.CREDIT)
    return [prover.worker(lambda: branch_and_bound.new_tree(search), 1, 12)]


METHODS = (
    Method(
        *WHOLE_SEARCH,
        _check,
        _after_neh(_improvers, _beams, _provers),
        is_seeded=True,
    ),
    Method(
        "branch_and_bound",
        "Makespan, lateness: depth-first proof from both ends of the sequence",
        "Gmys et al. 2020",
        _check,
        _after_neh(_provers),
        automatic=False,
    ),
    Method(
        "iterated_greedy",
        "Makespan, lateness: takes jobs out and puts them back at their best places",
        "Ruiz & Stützle 2007",
        _check,
        _after_neh(_improvers),
        automatic=False,
    ),
    Method(
        "beam_search",
        "Makespan, lateness: beams from both ends of the sequence, with a varying guide",
        "Libralesso et al. 2022",
        _check,
        _after_neh(_beams),
        automatic=False,
    ),
    Method(
        "neh",
        "Makespan, lateness: longest job first, each at its best place so far",
        "Nawaz, Enscore & Ham 1983",
        _check,
        _neh_alone,
        automatic=False,
    ),
)
