"""What the page can hold, which is less than the command line."""

from py_solvers.model.errors import InputError
from py_solvers.model.instance import BatchInstance, ClusterInstance, Instance

MAX_JOBS = 100_000
MAX_OPERATIONS = 500_000


def refuse_oversized_shop(jobs: int, steps: int) -> None:
    if jobs > MAX_JOBS or jobs * steps > MAX_OPERATIONS:
        raise InputError(
            f"{jobs:,} jobs of up to {steps:,} steps are past the page's limit of {MAX_JOBS:,} "
            f"jobs and {MAX_OPERATIONS:,} operations. The command line takes more."
        )


def refuse_oversized_grouping(instance: Instance) -> None:
    rows = width = 0
    if isinstance(instance, BatchInstance):
        rows = width = len(instance.machines)
    elif isinstance(instance, ClusterInstance):
        rows, width = len(instance.items), len((instance.points or instance.squared_distances)[0])
    if rows > MAX_JOBS or rows * width > MAX_OPERATIONS:
        raise InputError(
            f"{rows:,} by {width:,} numbers are past the page's limit of {MAX_JOBS:,} rows and "
            f"{MAX_OPERATIONS:,} numbers. The command line takes more."
        )
