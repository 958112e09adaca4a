"""Searches that share plans and bounds, in one process and in very short rounds."""

from dataclasses import replace
from random import Random

import pytest

from py_solvers import solve
from py_solvers.api.crew import leader, pacing
from py_solvers.api.crew.leader import LeadingRun
from py_solvers.api.crew.letters import Request, seal, unseal
from py_solvers.api.crew.links import Hiring, LostError
from py_solvers.api.run import Run
from py_solvers.engine.search import EngineSearch
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit, Search
from py_solvers.search.method import Settings
from py_solvers.search.sharing import Bound, News, Post
from py_solvers.search.workers import LoneWorker, Worker
from tests.api.crew.simulated import DeskLink, finished, said, simulated
from tests.generators import seeded, shop_of, uniform_job_shop, uniform_shop, with_units
from tests.solving import ENOUGH_WORK, at_least, at_most
from tests.soundness.real.shops import PROBLEMS, real_shop
from tests.soundness.real.test_oracle import SOLVED
from tests.soundness.real.trials import values_of

ROUND = 20_000


@pytest.fixture(autouse=True)
def _short_rounds(monkeypatch):
    monkeypatch.setattr(leader, "_WORK_ALONE", 0)
    monkeypatch.setattr(pacing, "round_work", lambda _: ROUND)


def hastened(letter):
    """A helper that is far ahead has something to tell."""
    return (
        replace(letter, work=letter.work + 1500 * ROUND) if isinstance(letter, Request) else letter
    )


def early(letter):
    """One that is ahead only at first costs less."""
    return replace(letter, work=letter.work + 5 * ROUND) if isinstance(letter, Request) else letter


def two_rounds(data):
    """The work limit that leaves so much after the first turns, however long those are."""
    run = Run(data, None)
    for _ in range(3):
        run.step()
    return run.progress.work + 2 * ROUND


def led(data, work_limit, workers=3, seed=0, method=None, **alterations):
    return LeadingRun(simulated(workers, **alterations), data, None, seed, method, work_limit)


def test_the_solved_shops_keep_their_optima_and_conflicts():
    helped = 0
    for case in SOLVED[::2]:
        run, best = led(case["instance"], ENOUGH_WORK, 2, on_letter=early), case.get("values")
        while run.step():
            if run.value is not None:
                assert at_most(run.bound, best[0]), case
                assert at_least(run.value, best[0]), case
        result = run.result()
        assert run.is_settled, case
        assert values_of(result) == best if best else result.conflict in case["conflicts"], case
        assert "lost" not in said(result), case
        helped += "side by side" in said(result)
    assert helped >= 5


@pytest.mark.parametrize("problem", PROBLEMS)
def test_further_objectives_are_proven_as_one_search_proves_them(problem):
    for rng in seeded(3, problem):
        data = real_shop(rng, problem, 4, 2, 9, ["then", "changeovers", "downtime"])
        alone = solve(data, time_limit=None, work_limit=ENOUGH_WORK)
        together = finished(led(data, ENOUGH_WORK, 2, on_letter=early))
        assert together.then == alone.then, data
        assert (together.status, together.value) == (alone.status, alone.value), data


def _huge_numbers(rng):
    data = uniform_shop(rng, 25, 8, "makespan")
    for job in data["jobs"]:
        job["times"] = [time * 10**20 + rng.randrange(10**20) for time in job["times"]]
    return data


def _points(rng):
    points = [[rng.randrange(1000), rng.randrange(1000)] for _ in range(150)]
    return {"problem": "cluster", "groups": 12, "items": list(range(150)), "points": points}


def _changeovers(data, rng):
    names = [job["name"] for job in data["jobs"]]
    table = {a: {b: rng.randint(1, 50) for b in names if b != a} for a in names}
    return {**data, "machines": [{"name": name, "changeovers": table} for name in data["machines"]]}


def _with_releases(data, rng):
    return {**data, "jobs": [{**job, "release": rng.randrange(900)} for job in data["jobs"]]}


FAMILIES = {
    "flow makespan": lambda rng: uniform_shop(rng, 30, 10, "makespan"),
    "flow tardiness": lambda rng: uniform_shop(rng, 30, 5, "weighted_tardiness"),
    "job makespan": lambda rng: uniform_job_shop(rng, 12, 12, "makespan"),
    "job tardiness": lambda rng: uniform_job_shop(rng, 10, 8, "weighted_tardiness"),
    "stages": lambda rng: with_units(uniform_shop(rng, 30, 4, "total_completion"), [2] * 4),
    "parallel": lambda rng: uniform_shop(rng, 60, 6, "weighted_completion", "parallel"),
    "one parallel machine": lambda rng: _with_releases(
        uniform_shop(rng, 40, 1, "weighted_completion", "parallel"), rng
    ),
    "line with changeovers": lambda rng: _changeovers(uniform_shop(rng, 25, 4, "makespan"), rng),
    "engine": lambda rng: _changeovers(uniform_job_shop(rng, 8, 5, "weighted_tardiness"), rng),
    "huge numbers": _huge_numbers,
    "cluster": _points,
}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_helper_that_is_ahead_lends_its_plan(family):
    data = FAMILIES[family](Random(1))
    limit = two_rounds(data)
    alone = solve(data, time_limit=None, work_limit=limit)
    together = finished(led(data, limit, 2, on_letter=hastened))
    assert together.value < alone.value
    assert "2 searches ran side by side" in said(together)
    assert "lost" not in said(together)


def test_one_worker_is_the_plain_search():
    data = FAMILIES["job tardiness"](Random(2))
    results = [solve(data, time_limit=None, work_limit=10**6, workers=n) for n in (None, 1)]
    assert replace(results[0], seconds=0) == replace(results[1], seconds=0)


def _reversed_plan(news):
    plan = unseal(news.plan)
    return replace(news, plan=seal(Plan(plan.sequence[::-1])))


LIES = {
    "a plan with another value": _reversed_plan,
    "a plan without a job": lambda news: replace(
        news, plan=seal(Plan(unseal(news.plan).sequence[1:]))
    ),
    "no plan at all": lambda news: replace(news, plan=b"?"),
    "a bound above its plan": lambda news: replace(news, bounds=(Bound(10**9, "Trust me."),)),
}


@pytest.mark.parametrize("lie", LIES)
def test_what_fails_the_check_is_never_shown(lie):
    def falsified(report):
        return replace(report, news=LIES[lie](report.news)) if report.news.finder else report

    data = FAMILIES["flow makespan"](Random(1))
    run = led(data, two_rounds(data), 2, on_letter=hastened, on_reply=falsified)
    result = finished(run)
    assert "One worker was lost (what it sent failed the check" in said(result)
    assert result.status == "feasible"
    assert "Trust me" not in said(result)


def test_helpers_that_cannot_start_cost_nothing():
    def refuse():
        raise LostError("no room")

    data = FAMILIES["flow makespan"](Random(1))
    result = finished(LeadingRun(Hiring(refuse, lambda _: 2), data, None, work_limit=10**6))
    assert result.value == solve(data, time_limit=None, work_limit=10**6).value
    assert "2 workers were lost (no room)" in said(result)


@pytest.mark.parametrize(
    ("data", "method"),
    [
        (uniform_shop(Random(1), 50, 2, "makespan"), None),
        (uniform_job_shop(Random(1), 8, 8, "makespan"), "branch_and_bound"),
    ],
)
def test_nobody_is_hired_where_another_seed_changes_nothing(data, method):
    hiring = Hiring(lambda: pytest.fail("hired"), lambda _: 1)
    assert finished(LeadingRun(hiring, data, None, 0, method, 10**6)).value


def _turns(log, name):
    while True:
        log.append(name)
        yield 1000


@pytest.mark.parametrize(("variant", "searches", "proofs"), [(0, 1, 50), (0, 2, 75), (1, 1, 0)])
def test_only_the_first_search_proves_and_it_does_so_for_all(variant, searches, proofs):
    post, log = Post(variant), []
    post.searches = searches
    search = Search(Shop(instance_from_dict(shop_of([[1, 2]]))), Settings(post=post), 10)
    search.offer(Plan([0]), Credit("test", "A test"))
    steps = search.run(Worker(_turns(log, "walk")), LoneWorker(_turns(log, "proof")))
    while len(log) < 100:
        next(steps)
    assert log.count("proof") == pytest.approx(proofs, abs=1)


def test_a_search_on_a_copy_of_the_shop_gets_no_news():
    shop, settings = Shop(instance_from_dict(shop_of([[1, 2]]))), Settings(post=Post())
    first, second = Search(shop, settings, 10), Search(shop, settings, 10)
    assert settings.post.sharer is first
    assert second.post is not first.post


def test_a_further_bound_counts_only_once_the_objective_before_is_proven():
    data = {**shop_of([[3, 1], [1, 3]]), "then": ["total_completion"]}
    shop = Shop(instance_from_dict(data))
    search = EngineSearch(shop, Settings(start=Run(data).progress.plan))
    search.offer_start()
    value, further = search.value, Bound(7, "Among the shortest.")
    search.take(News((value, 99), (Bound(value - 1, "Nearly."), further)))
    search.prove_level(1, 2, "In any schedule.")
    assert search.bounds == [value - 1, 2]
    assert len(search.news().bounds) == 1
    search.take(News((value + 1, 99), (Bound(value, "Exactly."), further)))
    assert search.bounds == [value, 2]
    search.take(News((value, 99), (Bound(value, "Exactly."), further)))
    assert search.bounds == [value, 7]
    assert search.news().bounds[1] == further


@pytest.mark.parametrize(("time_limit", "is_known"), [(None, True), (1000, False)])
def test_helpers_learn_the_share_of_the_limit_only_if_it_is_the_only_one(time_limit, is_known):
    shares = []

    def noted(letter):
        shares.extend([letter.spent] if isinstance(letter, Request) else [])
        return letter

    data = FAMILIES["flow makespan"](Random(1))
    finished(LeadingRun(simulated(2, on_letter=noted), data, time_limit, 0, None, 20 * ROUND))
    if is_known:
        assert 0 < shares[0] < shares[-1] < 1
    else:
        assert set(shares) == {None}


@pytest.mark.parametrize(
    ("jobs", "machines", "time_limit", "hires"),
    [(30, 10, 100, True), (8, 10, 100, False), (30, 2, 100, False), (30, 10, 0.2, False)],
)
def test_workers_that_were_asked_for_start_before_a_long_search(jobs, machines, time_limit, hires):
    links = []

    def open_link():
        links.append(DeskLink())
        return links[-1]

    data = uniform_shop(Random(1), jobs, machines, "makespan")
    with LeadingRun(Hiring(open_link, lambda _: 1, is_eager=True), data, time_limit):
        assert len(links) == hires
    assert all(link.is_closed for link in links)
