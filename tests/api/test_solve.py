import json
import pickle
from dataclasses import replace
from decimal import Decimal

import pytest

from py_solvers import InputError, solve
from py_solvers.api.run import Run
from py_solvers.formats.display.figures import baseline_text
from tests.files import files_in
from tests.generators import flow_shop, seeded, shop_of, uniform_job_shop

EXAMPLES = files_in("tests/examples", "*.json")


def hard_shop():
    return shop_of([[rng.randint(1, 99) for _ in range(15)] for rng in seeded(40)])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples_of_the_papers(path):
    example = json.loads(path.read_text(encoding="utf-8"))
    result = solve(example["instance"], time_limit=None)
    assert result.status == "optimal"
    assert result.value == result.bound == pytest.approx(example["optimum"], rel=1e-14)


def test_decimals_are_exact():
    result = solve(shop_of([[0.1, 0.2]])).to_dict()
    assert result["value"] == result["bound"] == 0.3
    assert result["schedule"][1] == {
        "job": "J1",
        "step": 1,
        "machine": "M2",
        "unit": 0,
        "start": 0.1,
        "end": 0.3,
    }


def test_json_keeps_digits_that_a_float_cannot():
    result = solve(shop_of([[10**12, Decimal("0.000000000123")]]))
    copy = pickle.loads(pickle.dumps(result))
    assert json.loads(copy.to_json(), parse_float=str)["value"] == "1000000000000.000000000123"
    assert json.loads(json.dumps(result.to_dict()))["value"] == 10**12


def test_no_time_still_gives_a_schedule_and_a_bound():
    result = solve(hard_shop(), time_limit=0)
    assert result.status == "feasible"
    assert 0 < result.bound < result.value
    assert result.gap == (result.value - result.bound) / result.bound
    assert len(result.schedule) == 40 * 15


def test_a_seed_and_a_work_limit_fix_the_result():
    first, again, other = (
        solve(hard_shop(), time_limit=None, seed=seed, method="iterated_greedy", work_limit=10**7)
        for seed in (3, 3, 4)
    )
    assert first.sequence == again.sequence != other.sequence


def test_a_run_only_ever_gets_better():
    run = Run(hard_shop(), None, work_limit=10**8)
    states = [(run.value, run.bound, run.revision)]
    while run.step():
        value, bound, revision = states[-1]
        assert run.value <= value
        assert run.bound >= bound
        assert (run.revision > revision) == (run.value < value)
        states.append((run.value, run.bound, run.revision))
    assert states[-1][0] < states[0][0]
    assert states[-1][1] > states[0][1]


def test_without_an_engine_the_search_runs_and_says_so():
    run = Run(hard_shop(), None, work_limit=10_000, new_workspace=lambda: None)
    while run.advance():
        pass
    assert "plain Python" in run.result().explanation[-1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time_limit": -1}, "time limit is -1"),
        ({"time_limit": float("nan")}, "time limit is nan"),
        ({"time_limit": "5"}, 'time limit is "5"'),
        ({"seed": 1.5}, "seed is 1.5"),
        ({"method": "jonson"}, 'Did you mean "johnson"'),
        ({"method": "johnson"}, "needs 2 machines, and this shop has 4"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        solve(flow_shop(next(seeded(1)), machines=(4, 4)), **options)


def test_an_unproven_result_is_set_beside_dispatching():
    data = uniform_job_shop(next(seeded(1)), 10, 5, "weighted_tardiness")
    result = solve(data, time_limit=None, work_limit=100_000)
    by_due_date = solve(data, method="edd")
    assert (result.status, by_due_date.baseline) == ("feasible", None)
    assert result.to_dict()["baseline"] == {"method": "edd", "value": by_due_date.value}
    doubled = replace(result, baseline={"method": "edd", "value": 2 * result.value})
    assert baseline_text(doubled).startswith("50% better than dispatching by due date")
