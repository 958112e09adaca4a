"""The names of the two problems that group, in words and in three fields."""

from py_solvers.model.instance import BatchInstance, ClusterInstance
from py_solvers.model.wording import counted


def grouping_notation(instance: BatchInstance | ClusterInstance) -> str:
    if isinstance(instance, BatchInstance):
        return f"O{len(instance.machines)}|batches,{instance.arrangement}|Cmax"
    return f"K{instance.groups}|{'points' if instance.points else 'matrix'}|ΣSS"


def grouping_sentence(instance: BatchInstance | ClusterInstance) -> str:
    """The sentence that opens every explanation."""
    opening = f"The problem is {grouping_notation(instance)}:"
    if isinstance(instance, BatchInstance):
        moves = "in rotation" if instance.arrangement == "rotation" else "in any order"
        return (
            f"{opening} split {counted(instance.items, 'item')} into a batch per machine for "
            f"{counted(len(instance.machines), 'machine')}, which each batch visits {moves}, in "
            "lockstep rounds, and minimise the total length of the rounds."
        )
    count = len(instance.items)
    if instance.points:
        items = f"{counted(count, 'point')} in {counted(len(instance.points[0]), 'dimension')}"
    else:
        items = f"{counted(count, 'item')} with given squared distances"
    return (
        f"{opening} divide {items} into {counted(instance.groups, 'group')}, and minimise the "
        "within-group sum of squares."
    )
