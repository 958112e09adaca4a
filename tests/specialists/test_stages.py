from itertools import permutations

import pytest

from py_solvers import InputError, solve
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.rules.dispatch import start_from_dispatch
from py_solvers.search.bounds.head_work_tail import machine_bound
from py_solvers.search.incumbent import Search
from py_solvers.search.method import Settings
from py_solvers.specialists.disjunctive import proof
from py_solvers.specialists.stages import preferred
from py_solvers.specialists.stages.stage_bound import searched_stage_bounds
from tests.engine.test_learning import REGULAR, new_search
from tests.exhaustive.stages import all_values, optimum
from tests.generators import FEATURES, flow_shop, seeded, shop_of, some_of, with_units
from tests.solving import (
    assert_engines_agree,
    assert_proves,
    assert_tree_is_exact,
    run_out,
    searched,
    watched,
)


def tiny_shop(rng, objective):
    jobs, stages = rng.choice([((1, 3), 3), ((3, 4), 2), ((4, 4), 1)])
    features = some_of(rng, FEATURES)
    data = flow_shop(
        rng, jobs=jobs, machines=(stages, stages), features=features, objective=objective
    )
    counts = [rng.randint(2, 3), *(rng.randint(1, 2) for _ in range(stages - 1))]
    return with_units(data, rng.sample(counts, stages))


@pytest.mark.parametrize("objective", REGULAR)
def test_tiny_shops_agree_with_exhaustive_search(objective):
    for rng in seeded(35, objective):
        data = tiny_shop(rng, objective)
        values = all_values(data)
        assert_tree_is_exact(data, min(values), max(values), new_search, proof.new_tree)
        assert_proves(data, min(values))
        watched(data, min(values), "local_search", 1_000_000)


def searched_bound(data):
    search = Search(Shop(instance_from_dict(data)), Settings(), 0)
    start_from_dispatch(search)
    run_out(search, searched_stage_bounds(search))
    return search.bound * search.shop.objective.unit


@pytest.mark.parametrize("objective", ["makespan", "max_lateness"])
def test_stages_solved_alone_give_a_true_bound(objective):
    for rng in seeded(300, objective):
        data = tiny_shop(rng, objective)
        assert searched_bound(data) <= optimum(data), data


def test_a_stage_solved_alone_sees_that_jobs_cannot_be_shared_out():
    data = with_units(shop_of([[0, 10, 1]] * 3), [1, 2, 3])
    assert machine_bound(Shop(instance_from_dict(data)))[0] == 16
    assert searched_bound(data) == 21


def test_a_predecessor_of_time_0_may_end_with_its_successor_on_one_unit():
    data = shop_of([[5, 0], [None, 5]], after=[None, ["J1"]])
    assert_proves(with_units(data, [2, 1]), 5)


def best_of_all_orders(rows, units):
    """Lemmas 1.2.1 and 1.2.3, which the test below holds to full enumeration."""
    values = []
    for order in permutations(rows):
        loads, arrivals, end = [0] * units, [], 0
        for first, second in order:
            loads.sort()
            loads[0] += first
            arrivals.append((loads[0], second))
        for arrival, second in sorted(arrivals):
            end = max(end, arrival) + second
        values.append(end)
    return min(values), max(values)


def test_preferred_schedules_are_exact_in_both_directions():
    for rng in seeded(200):
        units, longest = rng.randint(2, 4), rng.choice([2, 5, 30])
        n, first = rng.randint(1, 6), longest * rng.choice([1, units, 3 * units])
        rows = [(rng.randint(0, first), rng.randint(0, longest)) for _ in range(n)]
        best, worst = best_of_all_orders(rows, units)
        mirrored = with_units(shop_of([row[::-1] for row in rows]), [1, units])
        for data in (with_units(shop_of(rows), [units, 1]), mirrored):
            assert n > 3 or optimum(data) == best
            assert_tree_is_exact(data, best, worst, new_search, preferred.new_tree)
            assert_proves(data, best, "preferred_schedules")
            watched(data, best, "johnson_units")


def three_stages(rng):
    objective, features = rng.choice(REGULAR), some_of(rng, FEATURES)
    data = flow_shop(rng, jobs=(7, 7), machines=(3, 3), features=features, objective=objective)
    return with_units(data, [2, 1, 3])


def test_compiled_and_interpreted_runs_agree():
    for rng in seeded(4):
        data = searched(three_stages, rng)
        for method in ("local_search", "branch_and_bound"):
            assert_engines_agree(data, method, 60_000)
        rows = [[rng.randint(20, 99), rng.randint(1, 30)] for _ in range(8)]
        assert_engines_agree(with_units(shop_of(rows), [3, 1]), "preferred_schedules", 100_000)


def test_the_thesis_methods_need_one_single_machine():
    with pytest.raises(InputError, match="the stages have 2 and 2"):
        solve(with_units(shop_of([[1, 2]]), [2, 2]), method="preferred_schedules")
