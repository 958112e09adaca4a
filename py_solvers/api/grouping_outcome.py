"""From batches or groups to a `Result`, passed through the independent checker."""

from py_solvers.api.result import Result
from py_solvers.api.standing import confirm, shown_numbers, status_of
from py_solvers.checker import check_batches, check_groups
from py_solvers.grouping.method import Partition, Split, Standing
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import CheckError
from py_solvers.model.grouping_notation import grouping_notation, grouping_sentence
from py_solvers.model.instance import BatchInstance, ClusterInstance


@collector_paused()
def checked_grouping(
    instance: BatchInstance | ClusterInstance, standing: Standing, method: str, seconds: float
) -> Result:
    plan = standing.plan
    groups = batches = rounds = None
    if isinstance(instance, BatchInstance) and isinstance(plan, Split):
        batches, rounds = list(plan.batches), [list(row) for row in plan.rounds]
        checked_value = check_batches(instance, batches, rounds)
    elif isinstance(instance, ClusterInstance) and isinstance(plan, Partition):
        groups = named_groups(instance, plan)
        checked_value = check_groups(instance, groups)
    else:
        raise CheckError("The method answered another problem.")
    confirm(standing.value, standing.bound, checked_value)
    value, bound = shown_numbers(standing.value, standing.bound)
    return Result(
        instance=instance,
        status=status_of(standing),
        value=value,
        bound=bound,
        problem=instance.problem,
        objective=None,
        notation=grouping_notation(instance),
        method=standing.method or method,
        explanation=[grouping_sentence(instance), *standing.explain()],
        groups=groups,
        batches=batches,
        rounds=rounds,
        seconds=round(seconds, 3),
    )


def named_groups(instance: ClusterInstance, plan: Partition) -> list[list[str]]:
    """Groups come in the order of their first items."""
    groups: dict[int, list[str]] = {}
    for item, label in zip(instance.items, plan.labels, strict=True):
        groups.setdefault(label, []).append(item)
    return list(groups.values())
