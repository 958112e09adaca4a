from itertools import permutations
from random import Random

import pytest

from py_solvers import solve
from py_solvers.model.classic import CLASSIC_OBJECTIVES
from py_solvers.model.line import Line
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Settings
from py_solvers.search.toolkit.assignment import cheapest_assignment, new_assignment
from py_solvers.specialists.bounds.backlog import backlog_bounds
from py_solvers.specialists.bounds.slot_prices import slot_price_bounds
from py_solvers.specialists.flow_shop.cost_search.blend import blend_bounds
from py_solvers.specialists.flow_shop.cost_search.branch_and_bound import (
    empty_prefix_bound,
    new_tree,
)
from py_solvers.specialists.flow_shop.cost_search.context import CostSearch
from py_solvers.specialists.flow_shop.line import narrowest_line
from py_solvers.wasm import compiled_workspace
from tests.exhaustive.flow_shop import all_values, optimum
from tests.generators import FEATURES, dominated_shop, flow_shop, seeded, some_of, uniform_shop
from tests.solving import (
    assert_engines_agree,
    assert_proves,
    assert_tree_is_exact,
    run_out,
    searched,
    watched,
)

SEARCHED = [name for name in CLASSIC_OBJECTIVES if name not in ("makespan", "max_lateness")]


def mixed_shop(rng, objective, **sizes):
    if rng.random() < 0.15:
        return dominated_shop(rng, objective=objective, **sizes)
    return flow_shop(rng, features=some_of(rng, FEATURES), objective=objective, **sizes)


def new_search(shop):
    line = Line.of(shop) if shop.objective.is_spread else narrowest_line(shop)[0]
    return CostSearch(shop, Settings(), line)


@pytest.mark.parametrize("objective", SEARCHED)
def test_the_tree_alone_is_exact(objective):
    for rng in seeded(150, objective):
        data = mixed_shop(rng, objective)
        values = all_values(data).values()
        assert_tree_is_exact(data, min(values), max(values), new_search, new_tree)


@pytest.mark.parametrize("objective", CLASSIC_OBJECTIVES)
def test_every_objective_with_every_field_is_proven(objective):
    for bits, rng in enumerate(seeded(64, objective)):
        features = [feature for bit, feature in enumerate(FEATURES) if bits >> bit & 1]
        data = flow_shop(rng, features=features, objective=objective)
        assert_proves(data, optimum(data))


@pytest.mark.parametrize("objective", CLASSIC_OBJECTIVES)
def test_each_bound_is_true_even_from_the_worst_start(objective):
    for rng in seeded(60, objective):
        data = mixed_shop(rng, objective, jobs=(1, 5))
        for job in some_of(rng, data["jobs"]):
            job["release"] = rng.choice([0.01, 1.23])  # so that slots hold many ticks
        values = all_values(data)
        search = new_search(Shop(instance_from_dict(data)))
        search.offer(Plan(max(values, key=values.get)), Credit("", ""))
        search.prove(*first_bound(search.shop))
        if objective in SEARCHED:
            run_out(search, empty_prefix_bound(search))
        if not (search.shop.objective.is_maximum or search.shop.objective.is_spread):
            run_out(search, backlog_bounds(search))
            most = 100_000 if search.overflows else rng.choice([1, 2, 8]) * 1_000_000
            run_out(search, slot_price_bounds(search), search.work + most)
        assert search.bound * search.shop.objective.unit <= min(values.values()), data


@pytest.mark.parametrize("objective", ["total_completion", "weighted_completion"])
def test_the_blend_of_machines_is_a_true_bound(objective):
    tight = 0
    for rng in seeded(120, f"blend {objective}"):
        data = mixed_shop(rng, objective, jobs=(1, 5))
        search = new_search(Shop(instance_from_dict(data)))
        list(blend_bounds(search))
        best = optimum(data)
        assert search.bound * search.shop.objective.unit <= best, data
        tight += search.bound * search.shop.objective.unit == best
    assert tight > 30


def test_the_blend_of_machines_is_close_in_a_large_shop():
    data = uniform_shop(Random(0), 200, 10, "total_completion")
    result = solve(data, time_limit=None, work_limit=200_000_000)
    assert result.bound > 0.9 * result.value


@pytest.mark.parametrize("method", ["local_search", "beam_search"])
def test_heuristics_reach_the_optimum_of_tiny_shops(method):
    for rng in seeded(100, method):
        data = mixed_shop(rng, rng.choice(SEARCHED if method == "local_search" else SEARCHED[:2]))
        best = optimum(data)
        assert watched(data, best, method, 3_000_000).value == pytest.approx(float(best)), data


@pytest.mark.parametrize("objective", SEARCHED)
def test_compiled_and_interpreted_runs_agree(objective):
    for rng in seeded(3, objective):
        data = searched(mixed_shop, rng, objective, jobs=(6, 9), machines=(2, 4))
        for method in ("search", "branch_and_bound"):
            assert_engines_agree(data, method, work_limit=60_000)


def test_the_assignment_is_the_cheapest():
    space = compiled_workspace()
    task = new_assignment(space, 5, 6)
    for rng in seeded(200):
        rows = rng.randint(1, 5)
        columns = rng.randint(rows, 6)
        costs = [rng.randint(0, 5) for _ in range(rows * columns)]
        task.costs[: len(costs)] = costs
        assert space.run(cheapest_assignment, task, rows, columns, 99) == min(
            sum(costs[row * columns + column] for row, column in enumerate(chosen))
            for chosen in permutations(range(columns), rows)
        )
