"""The five cases of Arthanari (1974, section 1.1), under cumulative dominance."""

from collections.abc import Iterator
from operator import lt

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.flow_shop.dominance.reduction import (
    Dominance,
    Reduction,
    dominance,
    reachable,
    reduction_to_one,
    span_text,
)
from py_solvers.rules.flow_shop.johnson import johnson_order
from py_solvers.rules.flow_shop.johnson_ends import (
    best_with_ends,
    best_with_first,
    best_with_last,
)
from py_solvers.rules.flow_shop.johnson_steps import with_steps
from py_solvers.rules.working import order_table, time_columns
from py_solvers.search.conditions import too_few_machines, unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven

_SOURCE = "Arthanari 1974"


def _not_plain(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "flow_shop", ["makespan"]) or too_few_machines(shop, 3)


def _dominates_inner_machines(shop: Shop, machine: int, furthest: int) -> Dominance | Inapplicable:
    if refusal := _not_plain(shop):
        return refusal
    found = dominance(shop, machine, furthest)
    return found if found.holds else Inapplicable(found.text(shop))


def _run_on_sums(shop: Shop, found: Dominance, settings: Settings) -> Iterator[Progress]:
    machines = range(shop.m)
    early, late = ([sum(row[part]) for row in shop.rows] for part in (slice(-1), slice(1, None)))
    case = "I" if found.machines[0] == 0 else "II"
    explanation = [
        f"Over all jobs, {found.text(shop)}. So the machines in the middle never hold up the "
        f"line (case {case} of Arthanari 1974).",
        "The shop then acts as two machines: "
        f"A is a job's time on {span_text(shop, machines[:-1])} "
        f"and B its time on {span_text(shop, machines[1:])}.",
        "Johnson's rule (1954) on A and B gives the shortest schedule. First come the jobs with "
        "A less than B, smallest A first. The others follow, largest B first.",
    ]
    order = johnson_order(early, late)
    columns = [*time_columns(shop), ("A", early), ("B", late)]
    table = order_table(shop, "Johnson's order on A and B", order, columns)
    working = with_steps(table, shop, order, ("A", "B"), (early, late), sum(map(lt, early, late)))
    yield proven(shop, Plan(order), explanation, working)


def _reduces_to_pair(shop: Shop, machines: range) -> Reduction | Inapplicable:
    """Whether all but the last two of `machines` can be reduced away."""
    if refusal := _not_plain(shop):
        return refusal
    steps = reachable(shop, machines[:-1]).get(machines[-2])
    if steps is None:
        return Inapplicable(dominance(shop, machines[-2], machines[0]).text(shop))
    return Reduction(shop, min(machines[-2:]), max(machines[-2:]), steps)


def _run_on_pair(shop: Shop, reduction: Reduction, settings: Settings) -> Iterator[Progress]:
    pair = shop.columns[reduction.first : reduction.last + 1]
    if reduction.first:
        order = best_with_first(pair[0], pair[1], reduction.heads())
        case, end, job = "III", "first", order[0]
    else:
        order = best_with_last(pair[0], pair[1], reduction.tails())
        case, end, job = "IV", "last", order[-1]
    names = " and ".join(shop.machine_names[reduction.first : reduction.last + 1])
    explanation = [
        *reduction.sentences(),
        f"So only {names} decide the order. The other machines add only the {end} job's time "
        f"(case {case} of Arthanari 1974).",
        f"Each job was tried in {end} place, with the others ordered by Johnson's rule (1954) on "
        f"those two machines. It is best to put job {shop.job_names[job]} {end}.",
    ]
    yield proven(shop, Plan(order), explanation)


def _run_on_one(shop: Shop, reduction: Reduction, settings: Settings) -> Iterator[Progress]:
    heads, tails = reduction.heads(), reduction.tails()
    order = best_with_ends(heads, tails)
    first, last = order[0], order[-1]
    name, load = shop.machine_names[reduction.first], sum(shop.columns[reduction.first])
    explanation = [
        *reduction.sentences(),
        f"So the makespan has three parts: the first job's time before {name}, the "
        f"{shop.time_text(load)} of work on {name}, and the last job's time after it (case V of "
        "Arthanari 1974).",
        f"The least such sum has job {shop.job_names[first]} first, with "
        f"{shop.time_text(heads[first])}, and job {shop.job_names[last]} last, with "
        f"{shop.time_text(tails[last])}. The jobs between may go in any order.",
    ]
    yield proven(shop, Plan(order), explanation)


METHODS = (
    Method(
        "arthanari_1",
        "The first machine is slower than the middle ones: Johnson's rule on sums",
        _SOURCE,
        lambda shop: _dominates_inner_machines(shop, 0, shop.m - 2),
        _run_on_sums,
    ),
    Method(
        "arthanari_2",
        "The last machine is slower than the middle ones: Johnson's rule on sums",
        _SOURCE,
        lambda shop: _dominates_inner_machines(shop, shop.m - 1, 1),
        _run_on_sums,
    ),
    Method(
        "arthanari_5",
        "One machine is slower than all the others: choose the first and the last job",
        _SOURCE,
        lambda shop: _not_plain(shop) or reduction_to_one(shop),
        _run_on_one,
    ),
    Method(
        "arthanari_3",
        "The last machine but one is slower than those before it: try each job first",
        _SOURCE,
        lambda shop: _reduces_to_pair(shop, range(shop.m)),
        _run_on_pair,
    ),
    Method(
        "arthanari_4",
        "The second machine is slower than those after it: try each job last",
        _SOURCE,
        lambda shop: _reduces_to_pair(shop, range(shop.m)[::-1]),
        _run_on_pair,
    ),
)
