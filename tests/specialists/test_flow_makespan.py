from itertools import chain

import pytest

from py_solvers import solve
from py_solvers.api.run import Run
from py_solvers.model.line import Line
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from py_solvers.specialists.flow_shop.makespan_search.branch_and_bound import new_tree
from py_solvers.specialists.flow_shop.makespan_search.context import LineSearch
from py_solvers.specialists.flow_shop.makespan_search.edges import Edges, wide_edges
from py_solvers.specialists.flow_shop.makespan_search.insertion import new_draft
from py_solvers.specialists.flow_shop.makespan_search.vector_edges import LONGEST_SPAN, vector_edges
from py_solvers.wasm import Array, Workspace, compiled_workspace
from tests.exhaustive.flow_shop import all_values, optimum, sequence_value
from tests.generators import FEATURES, flow_shop, seeded, shop_of, some_of
from tests.solving import (
    assert_engines_agree,
    assert_proves,
    assert_tree_is_exact,
    searched,
    watched,
)

SEARCHES = ["search", "branch_and_bound", "iterated_greedy", "beam_search", "neh"]


def mixed_shop(rng, **sizes):
    """Some jobs rise, fall or are alike, so that the rule on neighbours has work to do."""
    data = flow_shop(rng, features=some_of(rng, FEATURES) if rng.random() < 0.6 else (), **sizes)
    plain = [job for job in data["jobs"] if not any(field.endswith("lags") for field in job)]
    for job in some_of(rng, plain) if rng.random() < 0.5 else ():
        job["times"] = list(rng.choice(plain)["times"])
        if None not in job["times"] and rng.random() < 0.7:
            job["times"].sort(reverse=rng.random() < 0.5)
    return data


@pytest.mark.parametrize(("objective", "count"), [("makespan", 500), ("max_lateness", 200)])
def test_the_tree_alone_is_exact(objective, count):
    for rng in seeded(count):
        data = mixed_shop(rng, objective=objective)
        values = all_values(data).values()
        assert_tree_is_exact(data, min(values), max(values), new_search, new_tree)


def shop_from(data):
    return Shop(instance_from_dict(data))


def new_search(shop):
    return LineSearch(shop, Settings(), Line.of(shop))


@pytest.mark.parametrize("method", ["search", "branch_and_bound"])
def test_proofs_agree_with_exhaustive_search(method):
    for rng in seeded(200, method):
        data = mixed_shop(rng, objective=rng.choice(["makespan", "max_lateness"]))
        assert_proves(data, optimum(data), method)


@pytest.mark.parametrize("method", ["iterated_greedy", "beam_search"])
def test_heuristics_reach_the_optimum_of_tiny_shops(method):
    for rng in seeded(60, method):
        data = mixed_shop(rng, objective=rng.choice(["makespan", "max_lateness"]))
        best = optimum(data)
        assert watched(data, best, method, work_limit=2_000_000).value == best, data


def test_neh_is_the_textbook_heuristic():
    for rng in seeded(100):
        data = flow_shop(rng, jobs=(2, 9), machines=(2, 5))
        rows = [job["times"] for job in data["jobs"]]
        order = []
        for job in sorted(range(len(rows)), key=lambda job: -sum(rows[job])):
            trials = [[*order[:place], job, *order[place:]] for place in range(len(order) + 1)]
            order = min(
                trials,
                key=lambda trial: sequence_value(
                    shop_of([rows[j] for j in trial]), range(len(trial))
                ),
            )
        result = solve(data, method="neh")
        assert (result.sequence, result.method) == ([f"J{job + 1}" for job in order], "neh")


@pytest.mark.parametrize("method", SEARCHES)
def test_compiled_and_interpreted_runs_agree(method):
    for rng in seeded(12, method):
        assert_engines_agree(searched(mixed_shop, rng, jobs=(7, 12), machines=(3, 6)), method)


def result_in(workspace, data):
    run = Run(data, None, 1, "iterated_greedy", 30_000, workspace)
    while run.advance():
        pass
    return {**run.result().to_dict(), "seconds": 0}


def values_at_each_place(search, edges, order):
    *others, job = order
    space, length = search.space, len(others)
    values = space.zeros(len(order))
    space.run(evaluate_afresh, edges, space.array(others), length, job, values)
    return values[:]


def evaluate_afresh(edges: Edges, order: Array, length: int, job: int, values: Array) -> None:
    edges.refresh(order, length, 0, 0)
    edges.evaluate(job, length, 0, length, values)


def test_vectors_give_each_place_the_value_that_64_bits_give():
    for rng in seeded(300):
        objective = rng.choice(["makespan", "max_lateness"])
        machines = rng.choice([(1, 13), (1, 13), (30, 35)])
        search = new_search(shop_from(mixed_shop(rng, objective=objective, machines=machines)))
        order = rng.sample(range(search.line.n), search.line.n)
        wide, narrow = (
            values_at_each_place(search, edges(search.space, search.views), order)
            for edges in (wide_edges, vector_edges)
        )
        assert wide == narrow, search.line


def test_the_search_takes_the_same_steps_with_and_without_vectors():
    for rng in seeded(12):
        data = searched(mixed_shop, rng, jobs=(7, 12), machines=(3, 10))
        assert result_in(compiled_workspace, data) == result_in(Workspace, data), data


@pytest.mark.parametrize("span", [LONGEST_SPAN, LONGEST_SPAN + 1, 2**31, 2**33])
def test_numbers_on_both_sides_of_32_bits(span):
    for rng in seeded(6):
        rows = [[rng.randint(1, 9) for _ in range(5)] for _ in range(6)]
        rows[0][rng.randrange(5)] = None
        rng.choice(rows[1:])[rng.randrange(5)] += span - sum(filter(None, chain(*rows)))
        search = new_search(shop_from(shop_of(rows)))
        edges = new_draft(search.space, search.views, search.horizon).edges
        assert hasattr(edges, "front") == (span <= LONGEST_SPAN)
        orders = ([*range(place), 5, *range(place, 5)] for place in range(6))
        expected = [sequence_value(shop_of(rows), order) for order in orders]
        assert values_at_each_place(search, edges, range(6)) == expected


@pytest.mark.parametrize("digits", [12, 14])
def test_numbers_just_within_64_bits_stay_compiled(digits):
    for rng in seeded(4):
        data = shop_of([[rng.randint(1, 10**digits) for _ in range(5)] for _ in range(8)])
        assert not Run(data).progress.overflows
        for method in SEARCHES:
            assert_engines_agree(data, method)


def test_numbers_past_64_bits_are_proven_to_the_last_digit():
    for rng in seeded(10):
        rows = [[rng.randint(1, 9) * 10**20 + rng.randint(0, 9) for _ in "abcd"] for _ in "abcdef"]
        data = shop_of(rows)
        result = assert_proves(data, optimum(data))
        assert "too many digits" in result.explanation[-1]
