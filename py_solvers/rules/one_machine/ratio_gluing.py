"""Smith's ratio under tree and series-parallel precedence, by gluing (Horn 1972; Lawler 1978)."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from py_solvers.model.classic import AFTER
from py_solvers.model.numbers import json_number
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.gluing import (
    Blocks,
    glue_forest,
    glue_series_parallel,
    not_series_parallel,
)
from py_solvers.rules.one_machine.ratio import (
    OBJECTIVES,
    always_late_sentences,
    completion_weights,
    ratio_text,
)
from py_solvers.rules.one_machine.working import user_weight
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven

_STEPS_TOLD = 3
_MOST_JOBS_RECORDED = 10_000
RatioBlocks = Blocks[tuple[int, int], int]  # a composite is a time and a weight


def glued_blocks(shop: Shop, times: Sequence[int], weights: Sequence[int]) -> RatioBlocks:
    # As in `ratio_order`, but scaled for the heaviest block that gluing could make.
    scale = sum(weights) ** 2
    last = sum(times) * scale + 1
    blocks: RatioBlocks = Blocks(
        zip(times, weights, strict=True),
        lambda first, second: (first[0] + second[0], first[1] + second[1]),
        lambda block: block[0] * scale // block[1] if block[1] else last,
    )
    if shop.shape.is_forest:
        glue_forest(blocks, shop.shape)
    else:
        assert shop.shape.decomposition is not None
        glue_series_parallel(blocks, shop.shape.decomposition.joins)
    return blocks


def gluing_sentences(shop: Shop, blocks: RatioBlocks) -> Iterator[str]:
    shape = "consists of trees" if shop.shape.is_forest else "is series-parallel"
    source = "Horn 1972" if shop.shape.is_forest else "Lawler 1978"
    yield (
        f"The precedence {shape}. Without it, the job with the smallest time / weight would go "
        "first. Where it forces two jobs the other way round, they are glued into one block. "
        f"That gives the best order ({source})."
    )
    for block, parts in islice(blocks.steps(), _STEPS_TOLD):
        first, second = (_block_text(shop, blocks, part) for part in parts)
        yield (
            f"Since {first} must come before {second}, whose ratio is no higher, they become one "
            f"block of ratio {ratio_text(shop, *blocks.composites[block])}."
        )
    if not (steps := len(blocks.parts)):
        yield "Here the order by ratio already keeps the precedence, so it is optimal."
    else:
        done = "this gluing" if steps == 1 else f"{steps:,} such gluings in all"
        yield f"After {done}, the order by ratio keeps the precedence, so it is optimal."


def _block_text(shop: Shop, blocks: RatioBlocks, block: int) -> str:
    kind = "job" if block < blocks.jobs else "the block that starts with"
    name = shop.job_names[blocks.first_job[block]]
    return f"{kind} {name} ({ratio_text(shop, *blocks.composites[block])})"


def gluing_details(shop: Shop, blocks: RatioBlocks) -> dict[str, Any]:
    """A priority is time / weight, and None at weight 0."""
    if shop.n > _MOST_JOBS_RECORDED:
        return {}
    names = [shop.job_names[job] for job in blocks.first_job]
    times = [Fraction(shop.time(time)) for time, _ in blocks.composites]
    weights = [user_weight(shop, weight) for _, weight in blocks.composites]
    pairs = zip(times, weights, strict=True)
    priorities = [json_number(time / weight) if weight else None for time, weight in pairs]
    steps = [
        {
            "first": names[first],
            "second": names[second],
            "priorities": [priorities[first], priorities[second]],
            "times": [json_number(times[block])],
            "weight": json_number(weights[block]),
            "priority": priorities[block],
        }
        for block, (first, second) in blocks.steps()
    ]
    return {"gluing": steps, "priorities": priorities[: shop.n]}


def _check_gluing(shop: Shop) -> Sequence[int] | Inapplicable:
    if refusal := unmet(shop, "flow_shop", OBJECTIVES, machines=1, allowing=[AFTER]):
        return refusal
    weights = completion_weights(shop)
    return weights if isinstance(weights, Inapplicable) else not_series_parallel(shop) or weights


def _run_gluing(shop: Shop, weights: Sequence[int], settings: Settings) -> Iterator[Progress]:
    blocks = glued_blocks(shop, shop.columns[0], weights)
    explanation = [*always_late_sentences(shop), *gluing_sentences(shop, blocks)]
    yield proven(shop, Plan(blocks.sequence()), explanation, lambda: gluing_details(shop, blocks))


RATIO_GLUING = Method(
    "ratio_gluing",
    "The ratio rule under tree or series-parallel precedence, by gluing",
    "Horn 1972; Lawler 1978",
    _check_gluing,
    _run_gluing,
)
