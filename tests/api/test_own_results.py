"""Whatever the solver returns can be handed back to it."""

from pathlib import Path

import pytest

from py_solvers import InputError, evaluate, read, solve
from py_solvers.api.catalogue import subject_of, survey
from py_solvers.formats.link import read_link, read_orders, write_link
from py_solvers.model.parse import instance_from_dict
from py_solvers.page.given import Given, orders_of
from py_solvers.rules.dispatch.rules import RULES
from tests.exhaustive import stages
from tests.generators import seeded, shop_of, some_of, with_units
from tests.soundness.shops import PROBLEMS, fields_of, random_shop

KINDS = [*((problem, []) for problem in PROBLEMS), ("flow_shop", ["units", "precedence"])]


def assert_comes_back(instance, result, method):
    orders = orders_of(result)
    again = evaluate(instance, **orders)
    assert (again.value, sorted(again.schedule)) == (result.value, sorted(result.schedule))
    fragment = write_link(instance, orders)
    given = Given(subject_of(read_link(fragment)), read_orders(fragment), "")
    assert given.result(given.progress, 0).value == result.value
    assert solve(instance, start=result, time_limit=None, work_limit=1).value <= result.value
    solve(instance, start=result, method=method, time_limit=None, work_limit=20_000)


def assert_all_results_come_back(rng, problem, fields):
    fields = fields + some_of(rng, fields_of(problem))
    sizes, zeros = (rng.randint(1, 7), rng.randint(1, 3)), rng.choice([0.3, 0.6, 0.9])
    data = random_shop(rng, problem, *sizes, longest=2, zeros=zeros, fields=fields)
    instance = instance_from_dict(data)
    methods = [each.name for each in survey(instance).methods if each.applies]
    # The dispatch rules differ only in whom they prefer, so two stand for all.
    rules = [name for name in methods if name in RULES]
    for method in [name for name in methods if name not in RULES] + rng.sample(rules, 2):
        try:
            result = solve(instance, method=method, time_limit=None, work_limit=20_000)
            assert_comes_back(instance, result, rng.choice(methods))
        except Exception as error:
            error.add_note(f"{method}: {data}")
            raise


@pytest.mark.parametrize(("problem", "fields"), KINDS)
def test_every_result_is_taken_as_a_start_by_evaluate_and_from_a_link(problem, fields):
    for rng in seeded(25, problem):
        assert_all_results_come_back(rng, problem, fields)


def test_orders_at_a_stage_are_refused_only_if_no_timing_keeps_them():
    refused = 0
    for rng in seeded(150):
        data = random_shop(rng, "flow_shop", 5, 1, longest=2, zeros=0.6, fields=["precedence"])
        data, jobs = {**with_units(data, [2]), "objective": "makespan"}, rng.sample(range(5), 5)
        cut = rng.randint(0, 5)
        lanes = jobs[:cut], jobs[cut:]
        ends = stages.earliest_ends(data["jobs"], 0, lanes, [None] * 5)
        if ends is None:
            refused += 1
            with pytest.raises(InputError, match="deadlock"):
                evaluate(data, machine_orders={"M1": lanes})
        else:
            schedule = evaluate(data, machine_orders={"M1": lanes}).schedule
            assert {row.job: row.end for row in schedule} == {f"J{j + 1}": ends[j] for j in ends}
    assert 30 < refused < 120


def test_the_circle_that_is_named_takes_time():
    data = with_units(shop_of([[0], [0], [1]], after=[None, ["J1"], None]), [2])
    data["jobs"][0]["after"] = ["J3"]
    with pytest.raises(InputError, match="M1 takes job J1 before job J3; job J3 is a predecessor"):
        evaluate(data, machine_orders={"M1": [["J2", "J1", "J3"], []]})


def test_a_search_on_the_only_parallel_machine_goes_on_from_its_start():
    times, release, weight = [[0], [1], [2], [1]], [0, 1, 0, 1], [1, 2, 0, 0]
    data = shop_of(times, "parallel", "weighted_completion", release=release, weight=weight)
    result = solve(data, start=["J1", "J2", "J4", "J3"], time_limit=None)
    assert (result.status, result.value) == ("optimal", 4)


def test_a_predecessor_may_follow_its_successor_where_neither_takes_time():
    instance = read(Path(__file__).parents[1] / "faults" / "own-result-refused-as-start.json")
    assert_comes_back(instance, solve(instance, time_limit=None), None)
