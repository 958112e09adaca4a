"""Each worker of the engine by itself, since the others would solve a tiny shop without it."""

from itertools import islice

import pytest

from py_solvers import solve
from py_solvers.api.catalogue import choose
from py_solvers.api.orders import plan_from_names
from py_solvers.api.outcome import checked_values
from py_solvers.engine.bounds import lagrangian, plain_copy
from py_solvers.engine.construct import bottlenecks
from py_solvers.engine.construct.urgency import urgency_turns
from py_solvers.engine.improve.walkers import job_walker, step_walker
from py_solvers.engine.learning import loading
from py_solvers.engine.method import start
from py_solvers.engine.proofs import near_worker_turns, tree_for
from py_solvers.engine.search import EngineSearch
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from tests.exhaustive.real import best_values
from tests.generators import seeded, uniform_job_shop
from tests.solving import ENOUGH_WORK, assert_engines_agree, run_out, searched
from tests.soundness.real.shops import FIELDS, PROBLEMS, real_shop, tiny_shop

SUMS = ("total_completion", "weighted_tardiness", "weighted_late_jobs", "earliness_tardiness")


def started(data):
    return start(Shop(instance_from_dict(data)), Settings())


def with_objective(data, objective):
    for job in data["jobs"]:
        job.setdefault("due", 3)
    return {**data, "objective": objective, "then": []}


def test_prices_give_a_true_bound_however_wide_their_buckets(monkeypatch):
    monkeypatch.setattr(lagrangian, "_FEWEST_BUCKETS", 1)
    raised = 0
    for rng in seeded(120, "prices"):
        problem = rng.choice(["flow_shop", "job_shop", "parallel"])
        data = with_objective(tiny_shop(rng, problem, None, 6), rng.choice(SUMS))
        search = started(data)
        if search.has_plan and search.bound < search.value:
            before, span = search.bound, max(seat.end for seat in search.seats()) + 1
            search.work = 10**6
            turns = lagrangian.priced_bounds(search, search.earliest, search.goals[0], span)
            list(islice(turns, 40))
            assert search.bound * search.shop.objective.unit <= best_values(data)[0], data
            raised += search.bound > before
    assert raised > 10


def priced_from(data, sequence, span):
    """The bound of the prices alone, beside the plan of this sequence."""
    shop = Shop(instance_from_dict(data))
    search = EngineSearch(shop, Settings(start=plan_from_names(shop, sequence)))
    search.offer_start()
    run_out(search, lagrangian.priced_bounds(search, search.earliest, search.goals[0], span))
    return search.bound * shop.objective.unit


def closing_shop(closing, jobs):
    machine = {"name": "M", "down": [[closing, closing + 30]]}
    return {
        "problem": "flow_shop",
        "objective": "total_tardiness",
        "machines": [machine],
        "jobs": jobs,
    }


def test_prices_let_jobs_wait_out_a_closure_that_begins_as_the_best_plan_so_far_ends():
    jobs = [{"name": name, "times": [3]} for name in "AB"]
    jobs += [{"name": f"C{at}", "times": [1], "release": at, "due": at + 1} for at in (2, 5, 8)]
    assert priced_from(closing_shop(9, jobs), ["A", "C2", "B", "C5", "C8"], 10) == 0


def test_prices_hold_wherever_they_stop():
    for rng in seeded(25, "spans"):
        jobs = [{"name": f"J{at}", "times": [rng.randint(1, 3)]} for at in range(4)]
        for job in jobs[:2]:
            job["release"] = rng.randint(0, 3)
            job["due"] = job["release"] + job["times"][0]
        data, span = closing_shop(rng.randint(3, 6), jobs), rng.randint(2, 8)
        assert priced_from(data, [3, 2, 1, 0], span) <= best_values(data)[0], (span, data)


@pytest.mark.parametrize(
    "worker",
    [
        lambda search: job_walker(search, 0),
        lambda search: step_walker(search, 0),
        near_worker_turns,
        urgency_turns,
    ],
    ids=["jobs", "steps", "neighbourhoods", "urgency"],
)
def test_every_plan_that_an_improver_offers_is_sound(worker):
    gains = 0
    for rng in seeded(40, "improvers"):
        search = started(real_shop(rng, rng.choice(PROBLEMS), 7, 3, 9))
        search.work, before = 100_000, search.values
        for _ in islice(worker(search), 0 if search.conflict else 14):
            if search.has_plan:
                units = (objective.unit for objective in search.shop.objectives)
                claimed = [value * unit for value, unit in zip(search.values, units, strict=True)]
                assert checked_values(search.shop, search.plan) == claimed
        gains += search.values < before
    assert gains >= 2


def test_the_rough_model_leads_to_sound_plans(monkeypatch):
    monkeypatch.setattr(bottlenecks, "_JOBS", range(20))
    offers = 0
    for rng in seeded(15, "rough"):
        data = real_shop(rng, rng.choice(PROBLEMS), 12, 3, 9)
        search = started(with_objective(data, rng.choice(SUMS)))
        search.value = search.magnitude
        for _ in islice(bottlenecks.bottleneck_turns(search), 200):
            pass
        if search.value < search.magnitude:
            offers += 1
            value = search.value * search.shop.objective.unit
            assert checked_values(search.shop, search.plan) == [value]
    assert offers >= 3


def test_a_plainer_copy_gives_a_true_bound_and_sound_plans(monkeypatch):
    monkeypatch.setattr(plain_copy, "_FEW_STEPS", 0)

    def solve_copy(shop, settings):
        method, witness = choose(shop)
        return method.run(shop, witness, settings)

    raised = 0
    for rng in seeded(100, "copy"):
        data = tiny_shop(rng, rng.choice(PROBLEMS), None, 6)
        data = with_objective(data, rng.choice(["makespan", "max_lateness", *SUMS[:2]]))
        search = start(Shop(instance_from_dict(data)), Settings(solve=solve_copy))
        before, unit = search.bound, search.shop.objective.unit
        list(islice(plain_copy.plain_copy_turns(search), 30))
        if search.has_plan:
            assert checked_values(search.shop, search.plan) == [search.value * unit]
            assert search.bound * unit <= best_values(data)[0], data
            raised += search.bound > before
    assert raised >= 3


@pytest.mark.parametrize("problem", ["flow_shop", "job_shop"])
def test_blocking_and_no_wait_have_a_schedule_at_once(problem):
    for rng in seeded(20, problem):
        data = uniform_job_shop(rng, 25, 5, "makespan")
        data["machines"] = [
            {"name": name, "blocking": rng.random() < 0.5, "down": [[200, 260], [900, 1000]]}
            for name in data["machines"]
        ]
        data["resources"] = [{"name": "Crew", "count": 2}]
        for job in data["jobs"]:
            job |= {"max_wait": rng.choice([0, 0, 5, None]), "needs": {"Crew": rng.randint(1, 2)}}
            job["pause"] = rng.random() < 0.5
            if problem == "flow_shop":
                job["times"] = [time for _, time in job.pop("route")]
        assert solve(data | {"problem": problem}, time_limit=0).status == "feasible"


@pytest.mark.parametrize(
    ("caps", "is_full"),
    [
        (
            {"_LEAST_CLAUSES": 12, "_MOST_CLAUSES": 12},
            lambda dive: dive.solver.conflicts > 3 * dive.most_clauses,
        ),
        ({"_WORDS_PER_CLAUSE": 0}, lambda dive: dive.solver.conflicts > 10),
        (
            {"_LEAST_EVENTS": 0, "_EVENTS_PER_INTEGER": 0, "_EVENTS_PER_SLOT": 1},
            lambda dive: dive.is_cramped,
        ),
    ],
    ids=["clauses", "words", "trail"],
)
def test_a_full_store_never_costs_the_optimum(caps, is_full, monkeypatch):
    shops = [uniform_job_shop(rng, 5, 3, "total_completion") for rng in seeded(6)]
    optima = [solve(data, time_limit=None).value for data in shops]
    for name, value in caps.items():
        monkeypatch.setattr(loading, name, value)
    filled = 0
    for data, optimum in zip(shops, optima, strict=True):
        search, was_full = started(data), False
        tree = tree_for(search, 0)
        for _ in range(300):
            tree.explore(search.value, 20_000)
            was_full = was_full or is_full(tree.dive)
            if tree.is_exhausted:
                assert search.value == optimum
                break
        filled += was_full
    assert filled >= 3


def test_charges_that_pull_both_ways_do_not_creep():
    times = [1_333_333, 2_166_667, 833_333, 1_500_001]
    jobs = [{"name": f"J{at}", "times": [time]} for at, time in enumerate(times)]
    previous = [{"job": job["name"], "start": 4_000_003 + 7 * at} for at, job in enumerate(jobs)]
    data = {"problem": "flow_shop", "machines": ["M"], "jobs": jobs, "previous": previous}
    result = solve(data | {"objective": "shift"}, time_limit=None, work_limit=ENOUGH_WORK // 10)
    assert result.bound <= result.value < 7_000_000


def test_compiled_and_interpreted_runs_agree():
    easy = [name for name in FIELDS if name not in ("deadline", "fixed")]
    for rng in seeded(6, "agree"):
        problem = rng.choice(PROBLEMS)
        data = searched(tiny_shop, rng, problem, rng.sample(easy, 6))
        assert_engines_agree(data, "engine", work_limit=400_000)
