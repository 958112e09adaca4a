from itertools import product

import pytest

from py_solvers import InputError, solve
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from py_solvers.specialists.parallel.completion import lagrangian, tree
from py_solvers.specialists.parallel.completion.bounds import delta_bound, eastman_bound
from py_solvers.specialists.parallel.completion.context import start
from py_solvers.specialists.parallel.completion.convex import convex_bounds
from py_solvers.specialists.parallel.completion.outlook import new_outlook
from tests.exhaustive.parallel import all_values, optimum
from tests.generators import seeded, shop_of
from tests.solving import assert_engines_agree, assert_proves, assert_tree_is_exact, watched
from tests.specialists.parallel.shops import identical_shop, tiny_shop, unrelated_shop

WEIGHTED = "weighted_completion"


def new_search(shop):
    return start(shop, Settings())


def assert_trees_are_exact(data, best, worst):
    first = new_search(Shop(instance_from_dict(data)))

    def priced(search):
        search.plan = first.plan
        return lagrangian.new_tree(search)[0]

    def with_outlook(search):
        search.plan = first.plan
        priced_tree, ascent = lagrangian.new_tree(search)
        priced_tree.explore(search.value, 3_000)
        outlook = new_outlook(search.space, search.shop.n, ascent.relaxation, ascent.centres)
        return tree.new_tree(search, by_loads=True, outlook=outlook)

    trees = [priced, lambda search: tree.new_tree(search, by_loads=False)]
    if first.is_identical:
        trees += [with_outlook, lambda search: tree.new_tree(search, by_loads=True)]
    for new_tree in trees:
        assert_tree_is_exact(data, best, worst, new_search, new_tree)


def test_tiny_shops_agree_with_exhaustive_search():
    for rng in seeded(40):
        data = tiny_shop(rng, WEIGHTED)
        values = all_values(data)
        assert_trees_are_exact(data, min(values), max(values))
        assert_proves(data, min(values))
        watched(data, min(values), "local_search", 100_000)


def best_of_all_assignments(data):
    jobs, machines = data["jobs"], range(len(data["machines"]))

    def cost(chosen):
        loads, total = [0] * len(machines), 0
        pairs = [(job["times"][i], job["weight"], i) for job, i in zip(jobs, chosen, strict=True)]
        for time, weight, machine in sorted(pairs, key=lambda each: each[0] / each[1]):
            loads[machine] += time
            total += weight * loads[machine]
        return total

    return min(map(cost, product(machines, repeat=len(jobs))))


@pytest.mark.parametrize("is_identical", [False, True])
@pytest.mark.parametrize("longest", [4, 99, 10**7, 10**14])
def test_trees_and_the_convex_bound_hold_at_any_length_of_time(longest, is_identical):
    for rng in seeded(1 if longest == 10**7 else 2, longest):
        data = unrelated_shop(rng, 7, 3, WEIGHTED)
        for job in data["jobs"]:
            times = [rng.randint(longest // 2, longest) for _ in range(3)]
            job["times"] = times[:1] * 3 if is_identical else times
        best = best_of_all_assignments(data)
        if longest < 10**14:
            assert_trees_are_exact(data, best, 2 * best)
        search = new_search(Shop(instance_from_dict(data)))
        for _ in zip(range(100), convex_bounds(search), strict=False):
            assert search.bound * search.shop.objective.unit <= best
        assert assert_proves(data, best).bound == best


@pytest.mark.parametrize(
    ("method", "kind"),
    [("shortest_first", "identical"), ("assignment", "unrelated"), ("assignment", "restricted")],
)
def test_rules_for_total_completion(method, kind):
    for rng in seeded(30, kind):
        data = tiny_shop(rng, "total_completion", kind=kind)
        assert_proves(data, optimum(data), method)


def test_assignment_agrees_with_the_lagrangian_tree_on_larger_shops():
    for rng in seeded(3):
        data = unrelated_shop(rng, 30, 4, "total_completion")
        assert_proves(data, solve(data, method="assignment").value, "lagrangian")


def test_one_machine_takes_the_ratio_rule():
    for rng in seeded(40):
        data = tiny_shop(rng, WEIGHTED, machines=(1, 1))
        assert assert_proves(data, optimum(data)).method == "ratio_rule"


def test_two_unit_jobs_on_two_machines_do_not_wait():
    assert delta_bound([1, 1], [1, 1], 2) == eastman_bound([1, 1], [1, 1], 2) == 2


def test_refusals_name_the_job():
    data = {**shop_of([[1, 1], [2, 3]], "parallel"), "objective": WEIGHTED}
    with pytest.raises(InputError, match="job J2 takes from 2 to 3"):
        solve(data, method="machine_loads")
    data["jobs"][1]["weight"] = 2
    with pytest.raises(InputError, match="those of J1 and J2 differ"):
        solve(data, method="assignment")


def test_compiled_and_interpreted_runs_agree():
    for rng in seeded(1):
        data = tiny_shop(rng, WEIGHTED, kind="restricted", jobs=(12, 12), machines=(3, 3))
        for method in ("local_search", "branch_and_bound", "lagrangian"):
            assert_engines_agree(data, method, 100_000)
        assert_engines_agree({**data, "objective": "total_completion"}, "assignment")
        assert_engines_agree(identical_shop(rng, 12, 3, WEIGHTED), "machine_loads", 100_000)
