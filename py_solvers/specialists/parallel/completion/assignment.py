"""Total completion on unrelated machines, solved exactly as an assignment problem."""

from collections.abc import Iterator

from py_solvers.model.shop import Shop
from py_solvers.rules.parallel import not_completion, unequal_weights
from py_solvers.search.conditions import too_many
from py_solvers.search.method import Inapplicable, Progress, Settings, proven
from py_solvers.search.toolkit.assignment import Assignment, add_row, new_assignment
from py_solvers.specialists.parallel.completion.context import BARRED, Pool, start
from py_solvers.specialists.parallel.context import homes_in_best
from py_solvers.wasm import Array, Record

MOST_ASSIGNED = 1_500


class Places(Record):
    """A column is a place on a machine, counted from the end.

    A place costs no less than the one after it, so it is opened only once that one is taken.
    """

    pool: Pool
    task: Assignment
    jobs: Array
    machine_of: Array
    last_column: Array
    depths: Array
    forbidden: int
    opened: int = 0
    rows: int = 0


def check_assignment(shop: Shop) -> Inapplicable | None:
    return not_completion(shop) or unequal_weights(shop) or too_many(shop.n, MOST_ASSIGNED)


def run_assignment(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    search = start(shop, settings)
    search.offer_start()
    yield search.progress()
    space, n, m = search.space, shop.n, shop.m
    jobs = sorted(range(n), key=search.least_times.__getitem__, reverse=True)
    machines = homes_in_best(search)
    if any(search.weights):
        task = new_assignment(space, n, n + m)
        arrays = space.array(jobs), space.zeros(n + m), space.zeros(m), space.zeros(m)
        places = space.record(Places(search.pool, task, *arrays, 4 * search.ceiling))
        while places.rows < n:
            search.work += space.run(assign, places, search.turn)
            yield search.progress()
        for row, machine in zip(task.row_of[:], places.machine_of[:], strict=True):
            if row >= 0:
                machines[jobs[row]] = machine
    explanation = [
        "A job's time delays the job itself and every job after it. So it counts once in last "
        "place on a machine, twice in the place before, and so on.",
        "Every place thus has a known cost for every job. Finding the cheapest match of jobs to "
        "places is an assignment problem, which can be solved exactly (Horn 1973; Bruno, "
        "Coffman & Sethi 1974).",
        "This schedule is its cheapest solution, with each machine taking its jobs shortest first.",
    ]
    yield proven(shop, search.plan_of(machines), explanation)


def assign(places: Places, budget: int) -> int:
    task, n, columns = places.task, places.pool.n, places.pool.n + places.pool.m
    task.work = 0
    while places.rows < n and task.work < budget:
        for machine in range(places.pool.m):
            if not places.rows or task.row_of[places.last_column[machine]] >= 0:
                _open_place(places, machine)
        for column in range(places.opened, columns):
            task.costs[places.rows * columns + column] = places.forbidden
            task.row_of[column] = -1
        add_row(task, places.rows, columns)
        places.rows += 1
    return task.work


def _open_place(places: Places, machine: int) -> None:
    pool, column = places.pool, places.opened
    places.opened += 1
    places.depths[machine] += 1
    places.machine_of[column], places.last_column[machine] = machine, column
    places.task.row_of[column] = -1
    for row in range(pool.n):
        time = pool.times[machine * pool.n + places.jobs[row]]
        cost = places.forbidden if time == BARRED else places.depths[machine] * time
        places.task.costs[row * (pool.n + pool.m) + column] = cost
