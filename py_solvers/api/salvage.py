"""What a user still gets when a method fails: a checked solution, and no claim of that method."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction

from py_solvers.api.catalogue import Subject
from py_solvers.api.grouping_outcome import named_groups
from py_solvers.api.outcome import checked, unproven
from py_solvers.checker import check_batches, check_groups
from py_solvers.grouping.method import Partition, Split, Standing
from py_solvers.model.instance import BatchInstance, ClusterInstance
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, plan_value
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.method import Progress

AnyPlan = Plan | Split | Partition
NAME = "salvage"


def salvage(subject: Subject, plans: Iterable[AnyPlan], failure: Exception) -> Progress | Standing:
    """The first of the plans, best first, that passes the checker; or else a plain one."""
    fault = (
        f"The search broke off because of a fault in Shop Sequencer, not in your data "
        f"({type(failure).__name__}: {failure})."
    )
    note = (
        f"{fault} This is the best solution so far that passed the check. Nothing that the search "
        "had proved is used."
    )
    if standing := _first_sound(subject, plans, note):
        return standing
    if not isinstance(subject, Shop) or subject.is_classic:
        return _scored(subject, next(_plain_plans(subject)), note)
    with suppress(Exception):  # with deadlines or fixed rows, a plain plan may not exist
        if standing := _first_sound(subject, _plain_plans(subject), note):
            return standing
    sentences = [fault, "It had found no schedule that passed the check."]
    return Progress(Plan(), 0, 0, lambda: sentences, method=NAME, no_plan="unknown")


def _first_sound(
    subject: Subject, plans: Iterable[AnyPlan], note: str
) -> Progress | Standing | None:
    for plan in plans:
        with suppress(Exception):
            standing = _scored(subject, plan, note)
            checked(subject, standing, NAME, 0)
            return standing
    return None


def _plain_plans(subject: Subject) -> Iterator[AnyPlan]:
    if isinstance(subject, Shop):
        from py_solvers.rules.dispatch import starting_plans

        yield from (plan for _, plan in starting_plans(subject))
    elif isinstance(subject, ClusterInstance):
        yield Partition([item % subject.groups for item in range(len(subject.items))])
    else:
        m = len(subject.machines)
        by_time = sorted(range(m), key=subject.times.__getitem__)
        rounds = [[(by_time.index(k) + turn) % m for k in range(m)] for turn in range(m)]
        yield Split([(subject.items + batch) // m for batch in range(m)], rounds)


def _scored(subject: Subject, plan: AnyPlan, note: str) -> Progress | Standing:
    if isinstance(subject, Shop) and isinstance(plan, Plan):
        if not subject.is_classic:
            return unproven(subject, plan, [note], NAME)
        bound, reason = first_bound(subject)
        value = plan_value(subject, plan)
        return Progress(plan, value, bound, lambda: [note, reason], method=NAME)
    if isinstance(subject, BatchInstance) and isinstance(plan, Split):
        exact = check_batches(subject, *plan)
    else:
        assert isinstance(subject, ClusterInstance) and isinstance(plan, Partition)  # noqa: PT018
        exact = check_groups(subject, named_groups(subject, plan))
    return Standing(plan, exact, Fraction(0), lambda: [note], method=NAME)
