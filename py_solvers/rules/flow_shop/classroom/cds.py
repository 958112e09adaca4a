"""Campbell, Dudek & Smith (1970): the best of m − 1 two-machine problems."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import add
from typing import Any

from py_solvers.model.numbers import json_number
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, sequence_value
from py_solvers.rules.flow_shop.classroom.common import bounded, not_plain_flow_shop
from py_solvers.rules.flow_shop.johnson import johnson_order
from py_solvers.rules.working import MOST_ROWS, jobs_text, table_details
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Method, Progress, Settings

_CREDIT = Credit("cds", "The rule of Campbell, Dudek & Smith (1970)")
_Trial = tuple[int, int, list[int]]  # makespan, k, order


def _trials(shop: Shop) -> Iterator[_Trial]:
    front = back = [0] * shop.n
    for k in range(1, shop.m):
        front = list(map(add, front, shop.columns[k - 1]))
        back = list(map(add, back, shop.columns[-k]))
        order = johnson_order(front, back)
        yield sequence_value(shop, order), k, order


def _run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    search, tried = bounded(shop, settings), []
    for value, k, order in _trials(shop):
        tried.append((value, k, order))
        search.offer(Plan(order), _CREDIT, value)
        search.work += shop.n * shop.m
        search.notes = _sentences(shop, tried)
        yield replace(search.progress(), details=partial(_details, shop, tuple(tried)))


def _sentences(shop: Shop, tried: Sequence[_Trial]) -> list[str]:
    _, k, order = min(tried)
    reach = "k = 1" if len(tried) == 1 else f"each k from 1 to {len(tried)}"
    sentences = [
        "The shop is treated as two machines: the first k machines added together, and the last "
        "k. Johnson's rule orders the jobs for those two, and that order is timed on the real "
        f"shop. This was done for {reach}.",
        f"The best is that of k = {k}: {jobs_text(shop, order)}.",
    ]
    if len(tried) < shop.m - 1:
        sentences.append(f"The run stopped early: the full rule goes on to k = {shop.m - 1}.")
    return sentences


def _details(shop: Shop, tried: Sequence[_Trial]) -> dict[str, Any]:
    if shop.n > MOST_ROWS:
        return {}
    rows = [
        [k, ", ".join(shop.job_names[job] for job in order), json_number(shop.time(value))]
        for value, k, order in tried
    ]
    return table_details("The orders tried", ["k", "Order", "Makespan"], rows)


CDS = Method(
    "cds",
    "Makespan: the best of several two-machine sorts",
    "Campbell, Dudek & Smith 1970",
    not_plain_flow_shop,
    _run,
    automatic=False,
)
