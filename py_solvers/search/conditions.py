"""The plain conditions that methods put on a shop."""

from collections.abc import Collection
from dataclasses import dataclass

from py_solvers.model.classic import (
    AFTER,
    CLASSIC_OBJECTIVES,
    LAGS,
    RELEASE,
    SKIPS,
    UNITS,
    classic_fields,
)
from py_solvers.model.errors import quote
from py_solvers.model.fields import FIELDS
from py_solvers.model.shop import Shop
from py_solvers.search.method import Inapplicable


@dataclass(frozen=True)
class OtherProblem(Inapplicable):
    """The method is meant for another problem altogether."""


@dataclass(frozen=True)
class OtherObjective(Inapplicable):
    """The method is meant for this problem, but minimises only these `objectives`."""

    objectives: tuple[str, ...]


@dataclass(frozen=True)
class OtherMachines(Inapplicable):
    """The method is meant for this problem and objective, on more or fewer machines or units."""


def other_problem(served: str, given: str) -> OtherProblem:
    return OtherProblem(f"it is for the problem {served}, and this is {given}")


def other_objective(shop: Shop, objectives: Collection[str]) -> OtherObjective:
    wanted = " or ".join(objectives)
    reason = f"it minimises {wanted}, and the objective is {shop.objective.name}"
    return OtherObjective(reason, tuple(objectives))


def unmet(
    shop: Shop,
    problem: str,
    objectives: Collection[str],
    *,
    machines: int | None = None,
    allowing: Collection[str] = (),
) -> Inapplicable | None:
    """The first condition that fails. Any of `shop.features` that is not in `allowing` fails."""
    if shop.problem != problem:
        return other_problem(problem, shop.problem)
    if shop.objective.name not in objectives:
        return other_objective(shop, objectives)
    if machines is not None and shop.m != machines:
        needed = "one machine" if machines == 1 else f"{machines} machines"
        return OtherMachines(f"it needs {needed}, and this shop has {shop.m}")
    if shop.has_units and UNITS not in allowing:
        stage = max(shop.instance.machines, key=lambda machine: machine.count)
        return OtherMachines(f"it needs single machines, and {stage.name} has {stage.count} units")
    for feature in shop.features:
        if feature not in allowing:
            return Inapplicable(_example_of(shop, feature))
    return None


def too_many(count: int, most: int, things: str = "jobs") -> Inapplicable | None:
    if count <= most:
        return None
    return Inapplicable(f"it takes at most {most:,} {things}, and there are {count:,}")


def too_few_machines(shop: Shop, least: int) -> Inapplicable | None:
    if shop.m >= least:
        return None
    return OtherMachines(f"it needs at least {least} machines, and this shop has {shop.m}")


def not_classic(shop: Shop) -> Inapplicable | None:
    """For what serves the textbook shops of every kind."""
    return unmet(shop, shop.problem, CLASSIC_OBJECTIVES, allowing=classic_fields(shop.problem))


def _example_of(shop: Shop, feature: str) -> str:
    examples = {
        RELEASE: (shop.release, "release dates", "has one"),
        SKIPS: ((None in job.times for job in shop.instance.jobs), "skipped machines", "skips one"),
        AFTER: (shop.predecessors, "precedence", "has a predecessor"),
        **dict.fromkeys(LAGS, (map(any, shop.lags), "lags", "has some")),
    }
    if feature not in examples:
        field = FIELDS[feature]
        owner = "this shop" if field.owner == "instance" else f"a {field.owner}"
        return f"it does not allow {field.words or field.key}, and {owner} has {quote(field.name)}"
    marks, refusal, fact = examples[feature]
    name = next(name for name, mark in zip(shop.job_names, marks, strict=True) if mark)
    return f"it allows no {refusal}, and job {name} {fact}"
