"""Given solutions, searching on, and trials, as the page asks for them."""

import random
from itertools import permutations

import pytest

from py_solvers import evaluate, solve
from py_solvers.page.given import orders_of
from tests.page.asking import Page


def shop(problem, jobs, machines, seed=0, longest=9):
    draw = random.Random(seed)
    names = [f"M{machine}" for machine in range(machines)]

    def work():
        times = [draw.randint(0, longest) for _ in names]
        if problem == "job_shop":
            return {"route": [[draw.choice(names), time] for time in times]}
        return {"times": times}

    listed = [{"name": f"J{job}", **work()} for job in range(jobs)]
    return {"problem": problem, "machines": names, "jobs": listed}


HARD = shop("flow_shop", 40, 15, longest=99)
JOHNSON = shop("flow_shop", 4, 2, seed=3)
CLUSTER = {"problem": "cluster", "groups": 2, "items": list("abc"), "points": [[0], [1], [5]]}
BATCHES = {"problem": "batch_split", "items": 10, "machines": ["A", "B"], "times": [1, 2]}


@pytest.mark.parametrize("problem", ["flow_shop", "job_shop", "open_shop", "parallel"])
@pytest.mark.parametrize("seed", range(3))
def test_a_given_schedule_stays_on_show_and_is_optimal_only_if_it_is(problem, seed):
    instance = shop(problem, 3, 3, seed)
    best = solve(instance).value
    for sequence in permutations(range(3)):
        given = evaluate(instance, sequence)
        page = Page(instance, orders_of(given))
        status = "optimal" if given.value == best else "feasible"
        assert page.shown == (status, str(given.value), str(best))
        assert page.answer["orders"] == orders_of(given)
        assert page.answer["better"] == (None if given.value == best else str(best))
        page.follow(page.about("show_best"))
        assert page.shown == ("optimal", str(best), str(best))


def test_a_rules_own_schedule_keeps_its_working():
    first = Page(JOHNSON).answer
    assert Page(JOHNSON, first["orders"]).answer["result"] == first["result"]
    assert first["result"]["working"]


@pytest.mark.parametrize(
    ("instance", "orders", "value", "best"),
    [
        (CLUSTER, {"groups": [["a"], ["b", "c"]]}, "8", "0.5"),
        (BATCHES, {"batches": [10, 0], "rounds": [[0, 1], [1, 0]]}, "30", "20"),
    ],
)
def test_groups_and_batches_can_be_given(instance, orders, value, best):
    page = Page(instance, orders)
    assert page.shown == ("feasible", value, best)
    assert (page.answer["orders"], page.answer["better"]) == (orders, best)


@pytest.mark.parametrize("instance", [JOHNSON, CLUSTER, BATCHES])
@pytest.mark.parametrize(
    "orders",
    [
        7,
        {},
        {"sequence": ["J0"]},
        {"machine_orders": [1]},
        {"groups": [["a"], [["b"]]]},
        {"groups": [["a"], ["b"]]},
        {"batches": [5, 5], "rounds": [[0, 0], [1, 1]]},
        {"batches": [5.5, 4.5], "rounds": [[0, 1], [1, 0]]},
    ],
)
def test_orders_that_do_not_fit_are_set_aside(instance, orders):
    page = Page(instance, orders)
    assert page.answer["misfit"]
    assert page.shown == Page(instance).shown


def test_a_search_goes_on_from_where_it_stopped():
    page = Page(HARD, time_limit=0.05)
    before = dict(page.answer)
    assert before["canResume"]
    page.follow(page.about("resume", time_limit=0.2))
    assert page.answer["seconds"] >= before["seconds"] + 0.2
    history = page.answer["history"]
    assert history[0] == before["history"][0]
    assert history[-1][1:] == [int(number) for number in page.shown[1:]]
    assert "no longer" in page.ask("resume", search="another", time_limit=1)["error"]["message"]


def test_only_an_order_that_beats_the_best_is_adopted():
    page = Page(HARD, time_limit=0)
    good = solve(HARD, method="neh")
    assert good.value < int(page.shown[1])
    assert "adopted" not in page.about("score", orders=page.answer["orders"])
    adopted = page.about("score", orders=orders_of(good))["adopted"]
    assert (adopted["result"]["value"], adopted["orders"]) == (str(good.value), orders_of(good))
    assert adopted["result"]["status"] == "feasible"


def test_a_method_that_beats_the_best_is_adopted():
    step = Page(HARD, time_limit=0).trial("neh")
    assert step["adopted"]["result"]["value"] == step["row"]["value"]


@pytest.mark.parametrize("instance", [JOHNSON, shop("job_shop", 3, 3), CLUSTER, BATCHES])
def test_each_method_that_applies_scores_as_it_does_alone(instance):
    page = Page(instance)
    names = [each["name"] for each in page.about("survey")["methods"] if each["applies"]]
    quick = [name for name in names if "search" not in name][:4]
    assert quick
    for name in quick:
        value = str(solve(instance, method=name, time_limit=1).value)
        assert page.trial(name)["row"]["value"] == value
        assert page.about("trial_result", method=name)["result"]["value"] == value
