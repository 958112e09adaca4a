"""Exact rules for the sum of completion times on parallel machines."""

from collections.abc import Iterator

from py_solvers.model.classic import SKIPS
from py_solvers.model.shop import Shop
from py_solvers.rules.least_loaded import list_schedule
from py_solvers.rules.working import jobs_text
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven
from py_solvers.search.ratios import ratio_order

OBJECTIVES = ("total_completion", "weighted_completion")


def not_completion(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "parallel", OBJECTIVES, allowing=[SKIPS])


def not_identical(shop: Shop) -> Inapplicable | None:
    if refusal := unmet(shop, "parallel", OBJECTIVES):
        return refusal
    for name, row in zip(shop.job_names, shop.rows, strict=True):
        if min(row) < max(row):
            return Inapplicable(
                f"it needs identical machines, and job {name} takes from "
                f"{shop.time_text(min(row))} to {shop.time_text(max(row))}"
            )
    return None


def unequal_weights(shop: Shop) -> Inapplicable | None:
    weights, names = shop.objective.weight, shop.job_names
    for name, weight in zip(names, weights, strict=True):
        if weight != weights[0]:
            return Inapplicable(
                f"it needs equal weights, and those of {names[0]} and {name} differ"
            )
    return None


def _check_ratio(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "parallel", OBJECTIVES, machines=1)


def _run_ratio(shop: Shop, _: None, __: Settings) -> Iterator[Progress]:
    order = ratio_order(shop.columns[0], shop.objective.weight)
    explanation = [
        f"{shop.machine_names[0]} is the only machine. The job with the smallest time / weight "
        f"goes first: {jobs_text(shop, order)}.",
        "If two neighbours stand the other way round, swapping them never costs more. So this "
        "order is optimal (Smith 1956).",
    ]
    yield proven(shop, list_schedule(shop, order), explanation)


def _check_shortest_first(shop: Shop) -> Inapplicable | None:
    return not_identical(shop) or unequal_weights(shop)


def _run_shortest_first(shop: Shop, _: None, __: Settings) -> Iterator[Progress]:
    order = sorted(range(shop.n), key=shop.columns[0].__getitem__)
    explanation = [
        "The jobs go shortest first, each to the machine that falls free first: "
        f"{jobs_text(shop, order)}.",
        "A job's time delays the job itself and every job after it on its machine.",
        "In this schedule the longest jobs delay the fewest, so it is optimal (Conway, Maxwell "
        "& Miller 1967).",
    ]
    yield proven(shop, list_schedule(shop, order), explanation)


METHODS = (
    Method(
        "ratio_rule",
        "Weighted completion where only one machine is on offer: by time over weight",
        "Smith 1956",
        _check_ratio,
        _run_ratio,
    ),
    Method(
        "shortest_first",
        "Total completion on identical machines: shortest first, to the first free machine",
        "Conway, Maxwell & Miller 1967",
        _check_shortest_first,
        _run_shortest_first,
    ),
)
