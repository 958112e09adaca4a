"""A method that fails leaves the user a checked solution, a plain note and none of its claims."""

from dataclasses import replace

import pytest

from py_solvers import solve
from py_solvers.api.run import Run
from py_solvers.model.timing import Plan
from py_solvers.wasm import KernelFaultError
from tests.generators import seeded, uniform_job_shop

SHOP = uniform_job_shop(next(seeded(1)), 6, 4, "total_completion")
BATCHES = {"problem": "batch_split", "items": 10, "machines": list("ABCD"), "times": [9, 2, 14, 5]}
POINTS = [[0, 0], [1, 0], [5, 5], [2, 7], [6, 1]]
CLUSTER = {"problem": "cluster", "groups": 2, "items": list("abcde"), "points": POINTS}


def at_once(steps):
    raise MemoryError
    yield


def after_a_false_proof(steps):
    *_, last = steps
    yield replace(last, bound=last.value)
    raise KernelFaultError("descend did not return")


def with_a_wrong_plan(steps):
    *_, last = steps
    yield last
    yield replace(last, plan=Plan(placements=last.plan.placements[1:]), value=0, bound=0)


def sabotage(monkeypatch, fault, *, checked="0"):
    start = Run._start
    monkeypatch.setattr(Run, "_start", lambda *arguments: fault(start(*arguments)))
    monkeypatch.setenv("PY_SOLVERS_CHECKED", checked)


@pytest.mark.parametrize("data", [SHOP, BATCHES, BATCHES | {"arrangement": "rotation"}, CLUSTER])
@pytest.mark.parametrize("fault", [at_once, after_a_false_proof])
def test_no_claim_survives(monkeypatch, data, fault):
    best = solve(data, time_limit=None).value
    sabotage(monkeypatch, fault)
    result = solve(data, time_limit=None)
    assert result.status == "feasible"
    assert result.bound < best <= result.value
    assert result.value == best or fault is at_once
    assert "a fault in Shop Sequencer" in result.explanation[1]


def test_a_plan_that_fails_the_check_gives_way_to_the_one_before(monkeypatch):
    best = solve(SHOP, time_limit=None).value
    sabotage(monkeypatch, with_a_wrong_plan)
    result = solve(SHOP, time_limit=None)
    assert (result.status, result.value) == ("feasible", best)
    assert "CheckError" in result.explanation[1]


def test_tests_see_the_fault_itself(monkeypatch):
    sabotage(monkeypatch, after_a_false_proof, checked="1")
    with pytest.raises(KernelFaultError):
        solve(SHOP, time_limit=None)
