"""What must hold for any shop that exhaustive search can solve."""

from py_solvers import evaluate, solve
from py_solvers.api.run import Run
from py_solvers.engine.proofs import proof_worker
from py_solvers.engine.search import EngineSearch
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from tests.exhaustive.real import TooLargeError, best_values, has_schedule
from tests.solving import ENOUGH_WORK, at_least, at_most, same_number


def values_of(result):
    return [result.value, *(further["value"] for further in result.then or ())]


def assert_sound(data, work_limit, best, seed=0):
    """Whenever the search is stopped, what it claims is true. `best` is None without a schedule."""
    run = Run(data, None, seed, None, work_limit)
    while True:
        if run.status == "infeasible":
            assert best is None, "infeasible, but there is a schedule"
        elif run.status != "unknown":
            assert best is not None, "a schedule, but there is none"
            assert at_most(run.bound, best[0]), f"false bound: {run.bound} > {best[0]}"
            assert at_least(run.value, best[0]), f"below the optimum: {run.value} < {best[0]}"
        if not run.step():
            break
    result = run.result()
    if result.status == "infeasible":
        assert not has_schedule(data, result.conflict), f"false conflict: {result.conflict}"
    elif result.status != "unknown":
        _assert_further_bounds(result, best)
    return result


def _assert_further_bounds(result, best):
    """While an objective is above its optimum, the next may be below its own, but not its bound."""
    status = result.status
    for further, optimum in zip(result.then or (), best[1:], strict=True):
        if status == "optimal":
            assert at_most(further["bound"], optimum), f"false further bound: {further}, {optimum}"
        else:
            assert further["status"] != "optimal", "a further optimum without the one before"
        status = further["status"]


def assert_proven(data, best, seed=0):
    result = assert_sound(data, ENOUGH_WORK, best, seed)
    if best is None:
        assert result.status == "infeasible", f"not proven: {result.status}"
        for job in result.conflict if len(result.conflict) > 1 else ():
            others = [name for name in result.conflict if name != job]
            assert has_schedule(data, others), f"not a least conflict: {result.conflict}"
    else:
        statuses = [result.status, *(further["status"] for further in result.then or ())]
        assert set(statuses) == {"optimal"}, f"not proven: {statuses}"
        values = values_of(result)
        assert all(map(same_number, values, best)), f"not the optimum: {values}, {best}"
    return result


def assert_prover_alone_is_exact(data, best):
    """Heuristics solve tiny shops by themselves, which would hide a proof that prunes too much."""
    search = EngineSearch(Shop(instance_from_dict(data)), Settings())
    for progress in search.run(proof_worker(search)):
        assert progress.work < 10 * ENOUGH_WORK, "the prover alone does not end"
    levels = zip(search.values, search.shop.objectives, strict=True)
    found = [value * objective.unit for value, objective in levels] if search.has_plan else None
    assert found == best, f"the prover alone gives {found}, not {best}"


def assert_comes_back(data, result):
    """A result is taken as a start, by `evaluate`, as `fixed` and as `previous`."""
    values, rows = values_of(result), result.to_dict()["schedule"]
    started = solve(data, start=result, time_limit=None, work_limit=1)
    assert started.schedule, "no schedule from a start"
    assert values_of(started) <= values, "worse than its start"
    assert values_of(evaluate(data, schedule=rows)) == values, "evaluated to another value"
    for fixed in (rows, _without_ends(data, rows)):
        pinned = solve(data | {"fixed": fixed}, time_limit=None, work_limit=ENOUGH_WORK)
        assert pinned.schedule, "no schedule with its rows fixed"
        assert sorted(pinned.schedule, key=repr) == sorted(result.schedule, key=repr), "rows moved"
    replanned = data | {"previous": rows, "objective": "shift", "then": []}
    again = solve(replanned, time_limit=None, work_limit=ENOUGH_WORK)
    assert (again.status, again.value) == ("optimal", 0), "shifted from its own previous rows"


def _without_ends(data, rows):
    """But for those that were fixed with one."""
    ended = {(row["job"], row["step"]) for row in data.get("fixed", ()) if "end" in row}
    return [
        {key: row[key] for key in row if (row["job"], row["step"]) in ended or key[:3] != "end"}
        for row in rows
    ]


def is_held_to_exhaustive_search(data, seed=0):
    """False for the few shops that are too large for it. Any fault raises."""
    try:
        _assert_all(data, seed)
    except TooLargeError:
        return False
    return True


def _assert_all(data, seed):
    best = best_values(data)
    assert_prover_alone_is_exact(data, best)
    result = assert_proven(data, best, seed)
    early = assert_sound(data, 10 ** (seed % 6), best, seed + 1)
    for each in (result, early)[: 1 + seed % 2]:
        if each.schedule:
            assert_comes_back(data, each)
