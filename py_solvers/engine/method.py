"""The engine as a method, alone or beside the workers of a specialist."""

from collections.abc import Callable, Iterator
from itertools import takewhile

from py_solvers.engine.bounds.lagrangian import can_price, priced_bounds
from py_solvers.engine.bounds.plain_copy import plain_copy_turns
from py_solvers.engine.bounds.quick import prove_quick_bounds
from py_solvers.engine.conflicts import conflict_turns, refute_plainly
from py_solvers.engine.construct.bottlenecks import bottleneck_turns
from py_solvers.engine.construct.first_plans import offer_first_plans
from py_solvers.engine.construct.urgency import urgency_turns
from py_solvers.engine.coverage import not_covered
from py_solvers.engine.improve.walkers import job_walker, step_walker
from py_solvers.engine.improve.windows import with_windows
from py_solvers.engine.proofs import near_worker_turns, proof_worker
from py_solvers.engine.search import EngineSearch
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.method import Inapplicable, Method, Progress, Settings
from py_solvers.search.workers import LoneWorker, Worker

_PRICE_SHARE, _COPY_SHARE = 3, 12
_OPENING_SHARE, _DRAWN_OUT_SHARE = 200, 80
Team = Callable[[EngineSearch], list[Worker]]
Opening = Callable[[EngineSearch], None]
_HEAD_START = 20_000_000  # work for each share of a team, before the learning solver is set up


def start(shop: Shop, settings: Settings, opening: Opening = offer_first_plans) -> EngineSearch:
    """A search with first bounds and, as a rule, a first plan."""
    search = EngineSearch(shop, settings)
    search.offer_start()
    opening(search)
    prove_quick_bounds(search)
    if not search.has_plan:
        refute_plainly(search)
    return search


def appraised(shop: Shop, plan: Plan) -> Progress:
    """The values of a sound plan, and the bounds that need no search."""
    search = EngineSearch(shop, Settings(start=plan))
    search.offer_start()
    prove_quick_bounds(search)
    return search.progress()


def _improvers(search: EngineSearch) -> list[Worker]:
    """Annealing does best on sums, and neighbourhoods on a maximum, which few moves change."""

    def is_opening() -> bool:
        return not all(each.has_finished for each in openers)

    def share(level: int, full: int) -> Callable[[], int]:
        return lambda: full if level == search.level and not is_drawn_out() else max(1, full // 4)

    def is_drawn_out() -> bool:
        """In a crew the opening may take most of the time, and the bounds must not wait for it."""
        return search.post.spent is not None and is_opening()

    openers = [
        Worker(turns(search), lambda: _DRAWN_OUT_SHARE if is_drawn_out() else _OPENING_SHARE)
        for turns in (urgency_turns, bottleneck_turns)
    ]
    workers = [*openers]
    for level, goal in enumerate(search.goals):
        on_jobs, on_steps = (2, 6) if goal.is_maximum and search.fits_the_solver else (2, 40)
        steps = step_walker(search, level)
        steps = steps if level else with_windows(search, steps, is_opening)
        workers.append(Worker(job_walker(search, level), share(level, on_jobs)))
        workers.append(Worker(steps, share(level, on_steps)))

    def near_share() -> int:
        return 24 if search.goals[min(search.level, len(search.goals) - 1)].is_maximum else 6

    workers.append(Worker(plain_copy_turns(search), _COPY_SHARE))
    return [*workers, Worker(near_worker_turns(search), near_share)]


def _pricing_turns(search: EngineSearch) -> Iterator[int]:
    while not (search.has_plan or search.conflict):
        yield search.turn
    if (seats := search.seats()) and can_price(search.earliest, search.goals[0]):
        span = max(seat.end for seat in seats) + 1
        turns = priced_bounds(search, search.earliest, search.goals[0], span)
        yield from takewhile(lambda _: search.level == 0, turns)


def _provers(search: EngineSearch) -> list[Worker]:
    return [
        proof_worker(search),
        LoneWorker(_pricing_turns(search), _PRICE_SHARE),
        LoneWorker(conflict_turns(search), 4),
    ]


def specialist_method(
    heading: tuple[str, str, str],
    check: Callable[[Shop], Inapplicable | None],
    team: Team,
    opening: Opening | None = None,
) -> Method[None]:
    """The team improves the plan, while the engine gives the first one, bounds and proofs.

    A team with an `opening` offers its own first plan, and proves small shops by itself.
    """

    def run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
        search = start(shop, settings, opening or offer_first_plans)
        learner, *others = _provers(search)
        learner.charged = _HEAD_START if opening else 0
        return search.run(*team(search), learner, *others)

    return Method(*heading, check, run, is_seeded=True)


METHODS = (
    specialist_method(
        (
            "engine",
            "Any shop: loads jobs into gaps, anneals, and proves by propagation and learning",
            "Kirkpatrick, Gelatt & Vecchi 1983; Ohrimenko, Stuckey & Codish 2009",
        ),
        not_covered,
        _improvers,
    ),
)
