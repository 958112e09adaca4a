"""The flow shops that leave next to nothing to decide: one job, or the makespan on one machine."""

from collections.abc import Iterator

from py_solvers.model.classic import CLASSIC_OBJECTIVES, FLOW_FIELDS
from py_solvers.model.precedence import topological_order
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.bounds.visits import earliest_times
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven


def _check_one_job(shop: Shop) -> Inapplicable | None:
    failure = unmet(shop, "flow_shop", CLASSIC_OBJECTIVES, allowing=FLOW_FIELDS)
    if failure is None and shop.n > 1:
        return Inapplicable(f"it needs a single job, and this shop has {shop.n:,}")
    return failure


def _run_one_job(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    sentence = (
        f"{shop.job_names[0]} is the only job, so there is no order to choose: each of its "
        "operations starts as early as it can."
    )
    yield proven(shop, Plan([0]), [sentence])


def _check_one_machine(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "flow_shop", ["makespan"], machines=1, allowing=FLOW_FIELDS)


def _run_one_machine(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    starts, _ends = earliest_times(shop)
    # A predecessor of time 0 can tie with its successor, so the sort alone is not enough.
    order = topological_order(shop.predecessors, sorted(range(shop.n), key=starts.__getitem__))
    if shop.has_releases:
        explanation = _explain_releases(shop, order, starts)
    else:
        orders = "every order that keeps the precedence" if shop.has_precedence else "every order"
        explanation = [
            f"{shop.machine_names[0]} never has to wait, so {orders} takes the sum of the times, "
            f"{shop.time_text(sum(shop.columns[0]))}."
        ]
    yield proven(shop, Plan(order), explanation)


def _explain_releases(shop: Shop, order: list[int], starts: list[int]) -> list[str]:
    end, opener = 0, order[0]
    for job in order:
        if starts[job] > end:
            end, opener = starts[job], job
        end += shop.columns[0][job]
    rule = "The jobs run in order of release date"
    if shop.has_precedence:
        rule += ". A job that must follow others counts as released when they could have ended"
    return [
        f"{rule} (Lawler 1973).",
        f"Neither {shop.job_names[opener]} nor any job after it can start before "
        f"{shop.time_text(starts[opener])}. From then on they keep {shop.machine_names[0]} busy "
        f"for {shop.time_text(end - starts[opener])}. So no order ends before "
        f"{shop.time_text(end)}.",
    ]


METHODS = (
    Method("one_job", "A single job: nothing to order", "folklore", _check_one_job, _run_one_job),
    Method(
        "release_order",
        "Makespan on one machine: by release date, under any precedence",
        "Lawler 1973",
        _check_one_machine,
        _run_one_machine,
    ),
)
