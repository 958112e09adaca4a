"""The sizes between exhaustive search and the benchmarks, where no optimum is known.

Each instance is solved twice, automatically and by a random method, with different seeds; now and
then the second starts from the first. Neither may fail or take too long a turn, no bound may be
above any value, and neither may find a schedule where the other has proved that there is none.
"""

from math import inf
from random import Random
from time import process_time
from typing import NamedTuple

from py_solvers.api.catalogue import survey
from py_solvers.api.run import Run
from py_solvers.model.parse import instance_from_dict
from tests.generators import set_objective
from tests.grouping.test_batches import random_times, split
from tests.grouping.test_clusters import random_matrix, random_points
from tests.soundness.magnitudes import at_the_brink
from tests.soundness.real.shops import real_shop
from tests.soundness.real.times import multiply_times
from tests.soundness.shops import PROBLEMS, fields_of, random_shop

# A turn is meant to last 1.5 million steps at most, but a kernel finishes the move that it is on.
MOST_WORK_IN_A_TURN = 6_000_000
# Stating a shop for the learning solver takes one longer turn, for each objective.
_MOST_SETUPS, _MOST_WORK_IN_A_SETUP = 3, 100_000_000
_MOST_IDLE_TURNS = 1_000
_INTERPRETED_WORK = 100_000
_SHORT_WORK = 4_000_000
_LONG_WORK = 250_000_000  # enough to fill the store of learnt clauses
# Of every so many instances, one gets the long work as it is, and two more are small shops with it.
_PERIOD = 20
_SMALL_SHOPS = (5, 15)


def _jobs(rng):
    """4 to 30, and half the time under 11."""
    return int(4 * (31 / 4) ** rng.random())


def _any_shop(rng, problem):
    data = random_shop(rng, problem, _jobs(rng), rng.randint(1, 6))
    return at_the_brink(rng, data) if rng.random() < 0.15 else data


def _small_shop(rng, problem):
    """Just too hard for a quick proof: a long search in stores that are sized for a small shop."""
    jobs = rng.randint(6, 8) if problem in ("job_shop", "open_shop") else rng.randint(12, 18)
    fields = rng.sample(fields_of(problem), rng.choice([0, 0, 1]))
    data = random_shop(
        rng, problem, jobs, rng.choice([2, 2, 3]), longest=99, zeros=0, fields=fields
    )
    if rng.random() < 0.6:
        set_objective(rng, data, rng.choice(["total_completion", "total_tardiness"]), 99)
    return data


def _real_shop(rng, problem, work):
    """Some have times near what compiled code takes. Those past it get little work."""
    data = real_shop(rng, problem, _jobs(rng), rng.randint(1, 6), rng.choice([2, 4, 9, 99]))
    if "calendar" not in data and rng.random() < 0.2:
        multiply_times(data, 10 ** rng.randint(3, 11))
        work = _INTERPRETED_WORK if Run(data).progress.overflows else work
    return data, work


def _batches(rng):
    times = random_times(rng, rng.randint(1, 6))
    return split(_jobs(rng), times, rng.choice(["latin", "rotation"]))


GROUPINGS = {
    "batch_split": _batches,
    "cluster": lambda rng: rng.choice([random_points, random_matrix])(rng, _jobs(rng)),
}
REAL = {f"real {problem}": problem for problem in PROBLEMS}
FAMILIES = (*PROBLEMS, *REAL, *GROUPINGS)


def _draw(rng, family, place):
    """An instance, and the work to spend on it."""
    work = _SHORT_WORK if place else _LONG_WORK
    if family in GROUPINGS:
        return GROUPINGS[family](rng), work
    if family in REAL:
        return _real_shop(rng, REAL[family], _SHORT_WORK if place else _LONG_WORK // 4)
    if place in _SMALL_SHOPS:
        return _small_shop(rng, family), _LONG_WORK
    return _any_shop(rng, family), work


def attempt(family, seed):
    """Returns whether the automatic solve ended with a proof, and its longest turn in seconds."""
    rng = Random(f"sweep {family} {seed}")
    data, work = _draw(rng, family, seed % _PERIOD)
    method = None
    try:
        instance = instance_from_dict(data)
        methods = [each.name for each in survey(instance).methods if each.applies]
        first = _watched(Run(instance, None, rng.randrange(1_000), None, work))
        method = rng.choice(methods)
        start = first.result if first.result.schedule and rng.random() < 0.2 else None
        second = _watched(Run(instance, None, rng.randrange(1_000), method, work // 2, start=start))
        bounds, values = (first.bound, second.bound), (first.value, second.value)
        assert max(bounds) <= min(values), f"the bounds are {bounds}, and the values {values}"
        _assert_further_bounds_hold(first.result, second.result)
        if first.result.conflict:
            alone = Run(_only(data, first.result.conflict), None, seed, None, work // 2)
            assert _watched(alone).value == inf, f"{first.result.conflict} have a schedule"
    except Exception as error:
        error.add_note(f"{family}, seed {seed}, method {method}: {data}")
        raise
    is_proven = first.result.status in ("optimal", "infeasible")
    return is_proven, max(first.longest_turn, second.longest_turn)


def _assert_further_bounds_hold(*results):
    """Each holds of the schedules that are optimal in the objectives before it."""
    is_comparable = all(result.status == "optimal" for result in results)
    for levels in zip(*(result.then or () for result in results), strict=False):
        bounds, values = ([each[name] for each in levels] for name in ("bound", "value"))
        assert not is_comparable or max(bounds) <= min(values), f"further objectives: {levels}"
        is_comparable = is_comparable and bounds == values


def _only(data, names):
    jobs = [job for job in data["jobs"] if job["name"] in names]
    return data | {
        "objective": "makespan",
        "then": [],
        "jobs": [job | {"after": sorted(set(job.get("after", ())) & set(names))} for job in jobs],
        "fixed": [row for row in data.get("fixed", ()) if row["job"] in names],
    }


def _bound_and_value(progress):
    no_plan = getattr(progress, "no_plan", None)
    return inf if no_plan == "infeasible" else progress.bound, inf if no_plan else progress.value


class _Course(NamedTuple):
    bound: int  # the highest of any turn
    value: int  # the lowest
    longest_turn: float
    result: object


def _watched(run):
    (bound, value), longest, idle_turns, setups = _bound_and_value(run.progress), 0, 0, 0
    while True:
        before, began = run.progress.work, process_time()
        goes_on = run.step()
        longest, work = max(longest, process_time() - began), run.progress.work - before
        new_bound, new_value = _bound_and_value(run.progress)
        bound, value = max(bound, new_bound), min(value, new_value)
        idle_turns = 0 if work else idle_turns + 1
        setups += work > MOST_WORK_IN_A_TURN
        assert setups <= _MOST_SETUPS, f"yet another turn took {work:,} steps"
        assert work <= _MOST_WORK_IN_A_SETUP, f"one turn took {work:,} steps"
        assert idle_turns <= _MOST_IDLE_TURNS, "its turns do no work, so no work limit ends it"
        if not goes_on:
            return _Course(bound, value, longest, run.result())
