"""Bounds on the makespan and the largest lateness, from each stage alone."""

from collections.abc import Iterator

from py_solvers.model.instance import Job, Machine, ShopInstance
from py_solvers.search.bounds.head_work_tail import shared_out
from py_solvers.search.bounds.visits import Visit, delivered_resources
from py_solvers.search.incumbent import Search
from py_solvers.specialists.bounds.relaxations import MachineAlone, relaxed_bounds
from py_solvers.specialists.parallel import methods as parallel

_MOST_SEARCHED_STAGES = 10


def searched_stage_bounds(search: Search) -> Iterator[int]:
    """A worker, which solves the busiest stages as parallel machines with heads and tails."""
    crowded = [stage for stage in delivered_resources(search.shop) if len(stage[2]) > stage[1]]
    crowded.sort(key=lambda stage: -shared_out(stage[2], stage[1]))
    stages = (
        MachineAlone(search, name, _as_parallel(visits, units), parallel.SEARCH)
        for name, units, visits in crowded[:_MOST_SEARCHED_STAGES]
    )
    yield from relaxed_bounds(search, stages, 0)


def _as_parallel(visits: list[Visit], units: int) -> ShopInstance:
    machines = tuple(Machine(str(unit)) for unit in range(units))
    jobs = (
        Job(str(job), (time,) * units, release=head, due=-tail) for job, head, time, tail in visits
    )
    return ShopInstance("parallel", "max_lateness", machines, tuple(jobs))
