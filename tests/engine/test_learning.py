import pytest

from py_solvers.model.classic import CLASSIC_OBJECTIVES
from py_solvers.search.method import Settings
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.disjunctive.proof import new_tree
from tests.exhaustive import flow_shop as common_orders
from tests.exhaustive.disjunctive import all_values, optimum
from tests.generators import FEATURES, job_shop, open_shop, seeded, shop_of, some_of
from tests.solving import assert_engines_agree, assert_proves, assert_tree_is_exact, searched

REGULAR = [name for name in CLASSIC_OBJECTIVES if name != "completion_spread"]


def new_search(shop):
    return ShopSearch(shop, Settings())


def tiny_shop(rng, objective):
    features = some_of(rng, FEATURES)
    if rng.random() < 0.6:
        return job_shop(rng, features=features, objective=objective)
    jobs, machines = rng.choice([(1, 3), (2, 3), (3, 2), (4, 1)])
    sizes = {"jobs": (jobs, jobs), "machines": (machines, machines)}
    return open_shop(rng, features=features, objective=objective, **sizes)


@pytest.mark.parametrize("objective", REGULAR)
def test_the_tree_alone_is_exact(objective):
    for rng in seeded(80, objective):
        data = tiny_shop(rng, objective)
        values = all_values(data)
        assert_tree_is_exact(data, min(values), max(values), new_search, new_tree)


@pytest.mark.parametrize("objective", REGULAR)
def test_tiny_shops_are_proven_under_every_objective(objective):
    for rng in seeded(50, objective):
        data = tiny_shop(rng, objective)
        assert_proves(data, optimum(data))


def test_long_proofs_agree_with_the_best_common_order():
    """On three machines some common order is best, so longer proofs have an oracle."""
    for rng in seeded(6):
        data = shop_of([[rng.randint(20, 29) for _ in range(3)] for _ in range(7)])
        best = common_orders.optimum(data)
        for job in data["jobs"]:
            job["route"] = list(zip(data["machines"], job.pop("times"), strict=True))
        assert_proves({**data, "problem": "job_shop"}, best, "branch_and_bound")


def test_a_short_cycle_under_a_long_horizon_is_found_at_once():
    for rng in seeded(30):
        data = job_shop(
            rng, jobs=(3, 3), machines=(3, 3), steps=(3, 3), objective="total_completion"
        )
        data["jobs"].append({"name": "Far", "route": [["M1", 1]], "release": 10**9})
        values = all_values(data)
        assert_tree_is_exact(data, min(values), max(values), new_search, new_tree)


@pytest.mark.parametrize("objective", ["makespan", "weighted_tardiness", "max_penalty"])
def test_compiled_and_interpreted_runs_agree(objective):
    for rng in seeded(2, objective):
        options = {"machines": (4, 4), "features": some_of(rng, FEATURES), "objective": objective}
        for data in (
            searched(job_shop, rng, jobs=(6, 6), steps=(4, 4), **options),
            searched(open_shop, rng, jobs=(4, 4), **options),
        ):
            assert_engines_agree(data, "branch_and_bound", work_limit=200_000)
