"""Palmer's (1965) slope index."""

from collections.abc import Iterator
from dataclasses import replace
from operator import mul

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.flow_shop.classroom.common import bounded, not_plain_flow_shop
from py_solvers.rules.working import jobs_text, order_table, time_columns
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Method, Progress, Settings


def _slopes(shop: Shop) -> list[int]:
    weights = range(1 - shop.m, shop.m, 2)
    return [sum(map(mul, weights, row)) for row in shop.rows]


def palmer_order(shop: Shop) -> list[int]:
    """By falling slope; ties keep the listed order."""
    return sorted(range(shop.n), key=_slopes(shop).__getitem__, reverse=True)


def _run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    order, slopes, names = palmer_order(shop), _slopes(shop), shop.machine_names
    search = bounded(shop, settings)
    search.notes += [
        "A job's slope says how much its times grow along the line. Multiply its time on "
        f"{names[0]} by {1 - shop.m}, each next time by 2 more, up to {shop.m - 1} on "
        f"{names[-1]}, and add them up.",
        f"The largest slope goes first: {jobs_text(shop, order, slopes)}.",
    ]
    search.offer(Plan(order), Credit("palmer", "The slope index (Palmer 1965)"))
    table = order_table(shop, "Palmer's slopes", order, [*time_columns(shop), ("Slope", slopes)])
    yield replace(search.progress(), details=table)


PALMER = Method(
    "palmer",
    "Makespan: jobs whose times grow along the line go first",
    "Palmer 1965",
    not_plain_flow_shop,
    _run,
    automatic=False,
)
