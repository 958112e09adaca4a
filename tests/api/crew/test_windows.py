"""Searches that improve one plan together, each in a window. The windows are tiny here."""

from dataclasses import replace
from random import Random

import pytest

from py_solvers.api.crew import leader, pacing
from py_solvers.api.crew.leader import LeadingRun
from py_solvers.api.crew.links import LostError
from py_solvers.api.outcome import checked_values
from py_solvers.engine.improve import patches, windows
from py_solvers.engine.improve.patches import Stretch
from py_solvers.engine.method import start
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from tests.api.crew.simulated import finished, said, simulated
from tests.exhaustive.real import best_values
from tests.generators import seeded, uniform_job_shop
from tests.solving import ENOUGH_WORK, at_least, at_most, same_number
from tests.soundness.real.shops import real_shop, tiny_shop
from tests.workspaces import StrictWorkspace

SUMS = ("total_completion", "weighted_tardiness", "weighted_late_jobs", "earliness_tardiness")
PROBLEMS = ("job_shop", "job_shop", "flow_shop", "parallel")


@pytest.fixture(autouse=True)
def _tiny_windows(monkeypatch):
    monkeypatch.setattr(leader, "_WORK_ALONE", 0)
    monkeypatch.setattr(pacing, "round_work", lambda _: 20_000)
    monkeypatch.setattr("py_solvers.engine.method.urgency_turns", lambda _: iter(()))
    monkeypatch.setattr(patches, "_MARGIN", 12)
    for name, value in {"_FEWEST_CHAINS": 2, "_NARROWEST": 2, "_FIRST_WORK": 100_000}.items():
        monkeypatch.setattr(windows, name, value)


def under_a_sum(data, rng):
    for job in data["jobs"]:
        job.setdefault("due", 3)
    objective = rng.choice(SUMS)
    further = [name for name in data.get("then", ()) if name != objective]
    return {**data, "objective": objective, "then": further}


def foreman_of(data, **settings):
    search = start(Shop(instance_from_dict(data)), Settings(**settings))
    search.post.searches, search.work = 2, 100_000
    return search, windows.WindowForeman(search, lambda: False)


def long_shop(jobs=40):
    data = uniform_job_shop(Random(1), jobs, 4, "total_completion")
    for index, job in enumerate(data["jobs"]):
        job["release"] = 45 * index
    return data


def test_every_merged_plan_is_sound_whatever_the_fields():
    gains = 0
    for rng in seeded(40, "windows"):
        search, foreman = foreman_of(
            under_a_sum(real_shop(rng, rng.choice(PROBLEMS), 9, 3, 9), rng)
        )
        before, units = search.values, [objective.unit for objective in search.shop.objectives]
        for _ in range(3):
            for window in filter(None, [foreman.next_window() for _ in range(3)]):
                foreman.take_back(window, foreman.carry_out(window))
                claimed = [value * unit for value, unit in zip(search.values, units, strict=True)]
                assert checked_values(search.shop, search.plan) == claimed
        gains += search.values < before
    assert gains >= 6


def test_windows_leave_the_optima_of_exhaustive_search():
    errands = []

    def noted(letter):
        errands.extend(filter(None, [getattr(letter, "errand", None)]))
        return letter

    for rng in seeded(15, "tiny windows"):
        data = under_a_sum(tiny_shop(rng, rng.choice(PROBLEMS), None, 6), rng)
        if best := best_values(data):
            run = LeadingRun(simulated(2, on_letter=noted), data, None, 0, "engine", ENOUGH_WORK)
            while run.step():
                assert run.value is None or at_most(run.bound, best[0]), data
                assert run.value is None or at_least(run.value, best[0]), data
            result = run.result()
            assert result.status == "optimal", data
            assert same_number(result.value, best[0]), data
            assert "lost" not in said(result), data
    assert errands


def test_the_gains_of_windows_add_up():
    def gain(chosen):
        search, foreman = foreman_of(long_shop())
        given = list(iter(foreman.next_window, None))
        found = [foreman.carry_out(replace(window, work=10**6)) for window in given]
        before = search.value
        for index, (window, patch) in enumerate(zip(given, found, strict=True)):
            foreman.take_back(window, patch if chosen in (None, index) else None)
        return before - search.value, len(given)

    together, count = gain(None)
    alone = [gain(index)[0] for index in range(count)]
    assert sum(each > 0 for each in alone) >= 3
    assert together >= 0.8 * sum(alone)


def test_the_interpreter_gives_the_same_patch():
    def patch(**settings):
        _, foreman = foreman_of(long_shop(8), **settings)
        foreman.next_window()
        return foreman.carry_out(replace(foreman.next_window(), work=30_000, parts=2))

    assert patch() == patch(new_workspace=StrictWorkspace)


def led(**alterations):
    return LeadingRun(simulated(3, **alterations), long_shop(), None, 0, "engine", 31_000_000)


def test_a_crew_merges_its_windows_and_repeats_its_result():
    first, second = finished(led()), finished(led())
    assert "whose gains were added up" in said(first)
    assert replace(first, seconds=0) == replace(second, seconds=0)


def _lost(_):
    raise LostError("it fell over")


LIES = {
    "other operations": lambda patch: patch._replace(chains=patch.chains[1:]),
    "not allowed": lambda patch: patch._replace(chains=sorted(patch.chains, reverse=True)),
    "cannot do it": lambda patch: Stretch(patch.chains, [(0, 5, 0)] * len(patch.wishes)),
    "it fell over": _lost,
}


@pytest.mark.parametrize("words", LIES)
def test_a_bad_patch_costs_only_its_worker(words):
    lies = []

    def falsified(report):
        if lies or not report.outcome or len(report.outcome.chains) < 12:
            return report
        lies.append(report)
        return replace(report, outcome=LIES[words](report.outcome))

    result = finished(led(on_reply=falsified))
    assert "One worker was lost" in said(result)
    assert words in said(result)
    assert "whose gains were added up" in said(result)


def test_windows_end_once_they_no_longer_pay():
    search, foreman = foreman_of(long_shop(8))
    efforts = set()
    while window := foreman.next_window():
        efforts.add(window.work // 100_000)
        foreman.take_back(window, foreman.carry_out(replace(window, work=5_000)))
    assert efforts == {1, 2, 4, 8}
    search.value -= search.value // 50
    assert foreman.next_window().work == 100_000


def test_a_worse_patch_is_dropped_and_the_next_window_begins_cooler():
    search, foreman = foreman_of(long_shop(8))
    before, window = search.value, foreman.next_window()
    chains = window.whole.chains[window.places]
    foreman.take_back(window, Stretch(chains, [(0, -1, 500)] * len(chains)))
    assert search.value == before
    assert foreman.next_window().first_stage > window.first_stage
