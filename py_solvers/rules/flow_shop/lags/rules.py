"""Johnson's rule on times that include the waits (Mitten 1959, Nabeshima 1965, Szwarc 1967)."""

from collections.abc import Iterator
from operator import le, sub

from py_solvers.model.classic import LAGS
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.flow_shop.johnson import johnson_order, leads
from py_solvers.rules.flow_shop.johnson_steps import with_steps
from py_solvers.rules.flow_shop.lags.free_gap import FreeGap, free_gap
from py_solvers.rules.flow_shop.lags.special_cases import special_case
from py_solvers.rules.working import (
    groups_text,
    idle_text,
    order_table,
    peak_text,
    time_columns,
)
from py_solvers.search.conditions import too_few_machines, unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven

_COMMON_ORDER = (
    "This is the best schedule in which every machine takes the jobs in the same order. If jobs "
    "could overtake each other, a quicker one might exist."
)
_LAGS_AS_WAITS = (
    "First each lag becomes a wait between two machines. For a start lag, subtract the job's "
    "time on the earlier machine. For a stop lag, subtract its time on the later one. The "
    "largest wait counts, and a negative wait lets the two operations overlap."
)


def _check_two(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "flow_shop", ["makespan"], machines=2, allowing=LAGS)


def _run_two(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    first, second = shop.machine_names
    opening = (
        f"Give each job two numbers. P is its time on {first} plus its wait, and Q is its wait "
        f"plus its time on {second}. Johnson's rule, with P and Q as the two times, gives the "
        "shortest schedule (Mitten 1959; Szwarc 1967, Theorem 5)."
    )
    yield _outcome(shop, [opening])


def _check_many(shop: Shop) -> FreeGap | Inapplicable:
    refusal = unmet(shop, "flow_shop", ["makespan"], allowing=LAGS)
    return refusal or too_few_machines(shop, 2) or free_gap(shop)


def _run_many(shop: Shop, gap: FreeGap, settings: Settings) -> Iterator[Progress]:
    names, waits = shop.machine_names, ", plus its waits" if shop.has_lags else ""
    rule = (
        f"Give each job two numbers. P is its time on all machines but {names[-1]}{waits}. Q is "
        f"its time on all but {names[0]}{waits}. Johnson's rule, with P and Q as the two times, "
        "gives the shortest schedule (Nabeshima 1965, Theorems 2 and 3)."
    )
    yield _outcome(shop, [*gap.sentences(shop), rule] if gap.others else [rule])


def _outcome(shop: Shop, opening: list[str]) -> Progress:
    waits = list(map(sum, shop.lags))
    through = [sum(row) + wait for row, wait in zip(shop.rows, waits, strict=True)]
    p, q = (list(map(sub, through, shop.columns[end])) for end in (-1, 0))
    # Mirrored, so that jobs with P = Q join the first group, as Theorem 4 has them.
    order = johnson_order(q, p, reversed(range(shop.n)))[::-1]
    lead, early = leads(p, q, order), sum(map(le, p, q))
    has_other_lags = any(job.start_lags or job.stop_lags for job in shop.instance.jobs)
    explanation = [
        *([_LAGS_AS_WAITS] if has_other_lags else []),
        *opening,
        *groups_text(shop, order, early, ("P", "Q"), (p, q), "at most"),
        *special_case(shop),
        f"To see how long {shop.machine_names[-1]} stands idle, add up P up to and including a "
        "job, and subtract the Q of the jobs before it: the job's lead. The largest lead is the "
        f"idle time: {peak_text(shop, order, lead)}.",
        idle_text(shop, max(lead)),
        *([_COMMON_ORDER] if shop.has_lags or shop.m > 3 else []),
    ]
    columns = [
        *time_columns(shop),
        *([("Wait", waits)] if shop.has_lags else []),
        ("P", p),
        ("Q", q),
    ]
    table = order_table(shop, "Johnson's order on P and Q", order, columns, {"Lead": lead})
    working = with_steps(table, shop, order, ("P", "Q"), (p, q), early)
    return proven(shop, Plan(order), explanation, working)


JOHNSON_LAGS = Method(
    "johnson_lags",
    "The least makespan on two machines with waits between them",
    "Mitten 1959; Szwarc 1967",
    _check_two,
    _run_two,
)
NABESHIMA = Method(
    "nabeshima",
    "The least makespan where the machines get quicker along the line, and then slower",
    "Nabeshima 1965",
    _check_many,
    _run_many,
)
