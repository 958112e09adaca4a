"""From the options `workers` and `executor` to helpers, outside the page."""

from numbers import Integral

from py_solvers.api.crew import machine
from py_solvers.api.crew.links import MOST_WORKERS, Hiring
from py_solvers.api.crew.processes import ProcessLink
from py_solvers.model.errors import InputError, quote

_SECONDS_ALONE = 1
_MOST_UNASKED = 16
PYTHON_BYTES = 100 << 20  # a process with the package, wasmtime and compiled kernels
_MEMORY_SHARE = 4


def hiring_for(workers: object, executor: object = None, *, counts_own: bool = True) -> Hiring:
    """`workers` counts the caller's own search too, unless that has none."""
    count = None if workers is None else _whole_count(workers) - counts_own
    if executor is not None:
        from py_solvers.api.crew.cluster import cluster_hiring

        return cluster_hiring(executor, count)
    return Hiring(ProcessLink, lambda _: count or 0, is_eager=True)


def spare_cores() -> Hiring:
    """What nobody asked for must cost a small problem nothing, and leave the computer usable."""

    def count(search_bytes: int) -> int:
        room = machine.memory_bytes() // _MEMORY_SHARE // (PYTHON_BYTES + search_bytes)
        return min(machine.cores() - 1, _MOST_UNASKED - 1, room)

    return Hiring(ProcessLink, count, _SECONDS_ALONE)


def _whole_count(workers: object) -> int:
    count = int(workers) if isinstance(workers, Integral) and not isinstance(workers, bool) else 0
    if not 1 <= count <= MOST_WORKERS:
        raise InputError(
            f"The number of workers is {quote(workers)}, but must be a whole number from 1 to "
            f"{MOST_WORKERS}."
        )
    return count
