"""Smith's ratio rule (1956)."""

from collections.abc import Iterator, Sequence

from py_solvers.model.numbers import number_text
from py_solvers.model.objectives import Cost
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.one_machine.working import cost_table, user_weight
from py_solvers.rules.working import first_few, jobs_text
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven
from py_solvers.search.ratios import ratio_order

OBJECTIVES = (
    "total_completion",
    "weighted_completion",
    "total_tardiness",
    "weighted_tardiness",
    "total_penalty",
)


def completion_weights(shop: Shop) -> Sequence[int] | Inapplicable:
    """Weights by which the objective is the weighted completion time, less a constant."""
    objective = shop.objective
    if objective.cost is Cost.COMPLETION:
        return objective.weight
    if objective.curves:
        return Inapplicable("it needs linear penalties, and some here are not")
    weights = []
    for job, (due, weight) in enumerate(zip(objective.due, objective.weight, strict=True)):
        if due is not None and weight and due > (work := sum(shop.rows[job])):
            return Inapplicable(
                f"it needs jobs that cannot end early, and job {shop.job_names[job]} takes "
                f"{shop.time_text(work)} and is due at {shop.time_text(due)}"
            )
        weights.append(0 if due is None else weight)
    return weights


def always_late_sentences(shop: Shop) -> list[str]:
    if shop.objective.cost is Cost.COMPLETION:
        return []
    undated = " A job without a due date weighs 0." if None in shop.objective.due else ""
    return [
        "No job that counts can end before its due date, even in first place. So its tardiness "
        f"is its end minus a fixed number, and it is enough to make the jobs end early.{undated}"
    ]


def ratio_sentence(
    shop: Shop, order: Sequence[int], times: Sequence[int], weights: Sequence[int]
) -> str:
    if min(weights) == max(weights) > 0:
        return f"The shortest job goes first (Smith 1956): {jobs_text(shop, order, times)}."
    listed = first_few(
        order, lambda job: f"{shop.job_names[job]} ({ratio_text(shop, times[job], weights[job])})"
    )
    last = "" if all(weights) else ", those of weight 0 last"
    return (
        "Divide each job's time by its weight. The smallest ratio goes first (Smith "
        f"1956){last}: {listed}."
    )


def ratio_text(shop: Shop, time: int, weight: int) -> str:
    return f"{shop.time_text(time)} / {number_text(user_weight(shop, weight))}"


def _check(shop: Shop) -> Sequence[int] | Inapplicable:
    return unmet(shop, "flow_shop", OBJECTIVES, machines=1) or completion_weights(shop)


def _run(shop: Shop, weights: Sequence[int], settings: Settings) -> Iterator[Progress]:
    order = ratio_order(shop.columns[0], weights)
    explanation = [
        *always_late_sentences(shop),
        ratio_sentence(shop, order, shop.columns[0], weights),
        "If two neighbours stand the other way round, swapping them never raises the total. "
        "The job that moves up gains at least what the other loses. So this is optimal.",
    ]
    yield proven(shop, Plan(order), explanation, cost_table(shop, "The ratio rule", order))


RATIO_RULE = Method(
    "ratio_rule",
    "Weighted completion on one machine: by rising time / weight",
    "Smith 1956",
    _check,
    _run,
)
