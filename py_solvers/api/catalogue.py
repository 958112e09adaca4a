"""Every method, in the order in which they are tried."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from py_solvers.grouping.method import GroupingMethod
from py_solvers.model.errors import InputError, quote, suggestion
from py_solvers.model.grouping_notation import grouping_notation
from py_solvers.model.instance import BatchInstance, ClusterInstance, Instance, ShopInstance
from py_solvers.model.notation import notation
from py_solvers.model.shop import Shop
from py_solvers.search.conditions import (
    OtherMachines,
    OtherObjective,
    OtherProblem,
    other_objective,
    other_problem,
)
from py_solvers.search.method import Inapplicable, Method

AnyMethod = Method[Any] | GroupingMethod[Any]
Subject = Shop | BatchInstance | ClusterInstance  # what a method works on

# Modules under `py_solvers`, each of which exports `METHODS`.
FAMILIES = (
    "rules.flow_shop.simple",
    "rules.flow_shop.johnson",
    "rules.flow_shop.three_machines",
    "rules.flow_shop.trees",
    "rules.flow_shop.dominance",
    "rules.flow_shop.lags",
    "rules.flow_shop.monotone",
    "rules.one_machine",
    "rules.flow_shop.dominated_costs",
    "specialists.tardiness",
    "specialists.flow_shop.makespan_search.methods",
    "specialists.flow_shop.cost_search.methods",
    "rules.job_shop",
    "specialists.job_shop.methods",
    "specialists.stages",
    "rules.parallel",
    "specialists.parallel.completion",
    "specialists.parallel.methods",
    "specialists.job_shop.real_methods",
    "specialists.sequencing.tour.methods",
    "specialists.sequencing.lanes.methods",
    "specialists.sequencing.line.methods",
    "specialists.sequencing.due_date.methods",
    "specialists.projects",
    "engine.method",
    "rules.flow_shop.classroom",
    "rules.dispatch",
    "engine.dispatch_methods",
    "grouping.batches",
    "grouping.clusters",
)


class _Methods:
    """Imports a family only once it is reached, because importing is slow in a browser."""

    def __iter__(self) -> Iterator[AnyMethod]:
        for family in FAMILIES:
            yield from _methods_of(family)


@cache
def _methods_of(family: str) -> Sequence[AnyMethod]:
    return tuple(import_module(f"py_solvers.{family}").METHODS)


METHODS: Iterable[AnyMethod] = _Methods()

# Of methods that share a name, the one that misses by least is the one that the user means.
_DISTANCE: dict[type, int] = {OtherProblem: 3, OtherObjective: 2, OtherMachines: 1}


@dataclass(frozen=True)
class Entry:
    name: str
    summary: str
    source: str
    automatic: bool


@dataclass(frozen=True)
class Verdict(Entry):
    applies: bool
    reason: str | None  # why not, as a clause that can follow "because"


@dataclass(frozen=True)
class Survey:
    """How the methods stand to one instance. `dataclasses.asdict` makes it JSON."""

    notation: str
    chosen: str | None  # the method that runs unless another is forced
    methods: list[Verdict]  # one per name, for this problem and objective
    others: list[str]  # the names that serve only other problems or objectives


def subject_of(instance: Instance) -> Subject:
    return Shop(instance) if isinstance(instance, ShopInstance) else instance


def choose(subject: Subject, name: str | None = None) -> tuple[AnyMethod, object]:
    """The named method, or else the first automatic one that applies, and its witness."""
    if name is not None:
        return _forced(subject, name)
    for method in METHODS:
        if method.automatic and not isinstance(witness := _check(method, subject), Inapplicable):
            return method, witness
    raise InputError(f"No method applies to {_notation(subject)} unasked.")


def entries() -> list[Entry]:
    """Every method, with those that share a name side by side."""
    listed = (_entry(method) for variants in _by_name().values() for method in variants)
    return list(dict.fromkeys(listed))


def survey(instance: Instance) -> Survey:
    """Checks every method against the instance, and runs none."""
    subject = subject_of(instance)
    checks = [(method, _check(method, subject)) for method in METHODS]
    able = (method for method, witness in checks if not isinstance(witness, Inapplicable))
    chosen = next((method for method in able if method.automatic), None)
    verdicts, others = [], []
    for name in _by_name():
        variants = [check for check in checks if check[0].name == name]
        method, witness = _nearest(
            subject, sorted(variants, key=lambda check: check[0] is not chosen)
        )
        if isinstance(witness, OtherProblem | OtherObjective):
            others.append(name)
        else:
            reason = witness.reason if isinstance(witness, Inapplicable) else None
            verdicts.append(Verdict(**vars(_entry(method)), applies=reason is None, reason=reason))
    return Survey(_notation(subject), chosen.name if chosen else None, verdicts, others)


def _check(method: AnyMethod, subject: Subject) -> object:
    if isinstance(method, GroupingMethod):
        if method.problem == subject.problem:
            return method.check(subject)
        return other_problem(method.problem, subject.problem)
    if isinstance(subject, Shop):
        return method.check(subject)
    return OtherProblem(f"it schedules jobs, and this problem is {subject.problem}")


def _notation(subject: Subject) -> str:
    return notation(subject) if isinstance(subject, Shop) else grouping_notation(subject)


def _forced(subject: Subject, name: str) -> tuple[AnyMethod, object]:
    named = _by_name()
    if name not in named:
        hint = suggestion(name, named) or f" The methods are {', '.join(named)}."
        raise InputError(f"There is no method {quote(name)}.{hint}", field="method")
    method, witness = _nearest(
        subject, [(method, _check(method, subject)) for method in named[name]]
    )
    if isinstance(witness, Inapplicable):
        raise InputError(f"The method {name} does not apply: {witness.reason}.", field="method")
    return method, witness


def _nearest(
    subject: Subject, checks: Sequence[tuple[AnyMethod, object]]
) -> tuple[AnyMethod, object]:
    """The first method that applies and its witness, or else the nearest miss and its reason."""
    method, witness = min(checks, key=lambda check: _distance(check[1]))
    if isinstance(witness, OtherObjective) and isinstance(subject, Shop):
        misses = (miss for _, miss in checks if isinstance(miss, OtherObjective))
        served = dict.fromkeys(objective for miss in misses for objective in miss.objectives)
        return method, other_objective(subject, served)
    return method, witness


def _distance(witness: object) -> int:
    return _DISTANCE.get(type(witness), 0) if isinstance(witness, Inapplicable) else -1


def _by_name() -> dict[str, list[AnyMethod]]:
    named: dict[str, list[AnyMethod]] = {}
    for method in METHODS:
        named.setdefault(method.name, []).append(method)
    return named


def _entry(method: AnyMethod) -> Entry:
    return Entry(method.name, method.summary, method.source, method.automatic)
