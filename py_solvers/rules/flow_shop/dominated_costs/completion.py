"""Weighted completion and completion spread, where one machine dominates the others."""

from collections.abc import Iterator, Sequence

from py_solvers.model.classic import AFTER
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.flow_shop.dominated_costs.bottleneck import Bottleneck, find_bottleneck
from py_solvers.rules.gluing import not_series_parallel
from py_solvers.rules.one_machine import ratio, ratio_gluing
from py_solvers.rules.one_machine.spread import v_shape
from py_solvers.rules.one_machine.working import cost_table
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven
from py_solvers.search.ratios import ratio_order

Weighted = tuple[Bottleneck, Sequence[int]]


def _check_ratio(shop: Shop) -> Weighted | Inapplicable:
    neck = find_bottleneck(shop, ratio.OBJECTIVES, [AFTER])
    if isinstance(neck, Inapplicable):
        return neck
    weights = ratio.completion_weights(shop)
    if isinstance(weights, Inapplicable):
        return weights
    if not shop.has_precedence:
        return neck, weights
    if neck.common_head() is None:
        return Inapplicable(
            "under precedence it needs the jobs that may go first to take equally long before "
            f"{neck.name}, and they differ"
        )
    return not_series_parallel(shop) or (neck, weights)


def _best_first(neck: Bottleneck, weights: Sequence[int], order: Sequence[int]) -> int:
    """The job whose head, and whose move to the front of the ratio order, add the least."""
    times, total = neck.times, sum(weights)
    extras = {}
    time_before = weight_before = 0
    for job in order:
        move = times[job] * weight_before - weights[job] * time_before
        extras[job] = neck.heads[job] * total + move
        time_before += times[job]
        weight_before += weights[job]
    return min(order, key=extras.__getitem__)


def _run_ratio(shop: Shop, witness: Weighted, settings: Settings) -> Iterator[Progress]:
    neck, weights = witness
    explanation = [
        *neck.sentences("A", "E"),
        *ratio.always_late_sentences(shop),
        f"The times below are those on {neck.name}.",
    ]
    if shop.has_precedence:
        blocks = ratio_gluing.glued_blocks(shop, neck.times, weights)
        explanation += ratio_gluing.gluing_sentences(shop, blocks)
        plan = Plan(blocks.sequence())
        yield proven(shop, plan, explanation, lambda: ratio_gluing.gluing_details(shop, blocks))
        return
    order = ratio_order(neck.times, weights)
    explanation.append(ratio.ratio_sentence(shop, order, neck.times, weights))
    if neck.common_head() is None:
        first = _best_first(neck, weights, order)
        order = [first, *(job for job in order if job != first)]
        explanation.append(
            f"Each job was then tried at the front of that order. The best is job "
            f"{shop.job_names[first]}, which lets {neck.name} start at "
            f"{shop.time_text(neck.heads[first])}."
        )
    yield proven(shop, Plan(order), explanation, cost_table(shop, "The ratio rule", order))


def _check_spread(shop: Shop) -> Bottleneck | Inapplicable:
    neck = find_bottleneck(shop, ["completion_spread"])
    if isinstance(neck, Inapplicable) or min(neck.tails) == max(neck.tails):
        return neck
    return Inapplicable(
        f"it needs all jobs to take equally long after {neck.name}, and they take from "
        f"{shop.time_text(min(neck.tails))} to {shop.time_text(max(neck.tails))}"
    )


def _run_spread(shop: Shop, neck: Bottleneck, settings: Settings) -> Iterator[Progress]:
    shift = f"That shifts all ends alike, so only the times on {neck.name} decide the spread."
    yield v_shape(shop, neck.times, [*neck.sentences("D"), shift])


BOTTLENECK_RATIO = Method(
    "bottleneck_ratio",
    "Weighted completion where one machine dominates: the ratio rule on it",
    "Arthanari 1974",
    _check_ratio,
    _run_ratio,
)
BOTTLENECK_V_SHAPE = Method(
    "bottleneck_v_shape",
    "Completion spread where the last machine dominates: the V-shaped order on it",
    "Arthanari 1974",
    _check_spread,
    _run_spread,
)
