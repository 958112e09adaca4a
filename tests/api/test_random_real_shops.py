"""On random real shops, all that is made of a schedule holds together."""

import json
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from py_solvers import replan, solve
from py_solvers.formats.display.result_view import result_view
from py_solvers.formats.export import export
from py_solvers.formats.plan_file import read_plan
from py_solvers.model.numbers import dump_json
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.result import occupancy_in
from py_solvers.model.shop import Shop
from py_solvers.model.waits import waits_in
from tests.exhaustive.real import has_schedule
from tests.generators import seeded
from tests.soundness.real.shops import PROBLEMS, tiny_shop

QUICKLY = {"time_limit": None, "work_limit": 1}


@pytest.fixture(scope="module")
def results():
    shops = (tiny_shop(rng, rng.choice(PROBLEMS)) for rng in seeded(70))
    return [result for data in shops if (result := solve(data, **QUICKLY)).schedule]


def test_work_and_waits_fill_a_jobs_time(results):
    for result in results:
        occupancy = occupancy_in(result.instance, result)
        for job, places in enumerate(occupancy.by_job):
            waits = waits_in(occupancy, job)
            assert all(one.start < one.end <= other.start for one, other in pairwise(waits))
            own = [occupancy.bookings[place] for place in places]
            ready = max(occupancy.shop.release[job], occupancy.form.now)
            if own[0].start >= ready and all(a.end <= b.start for a, b in pairwise(own)):
                work = sum(occupancy.modes[place].time for place in places)
                assert work + sum(wait.end - wait.start for wait in waits) == own[-1].end - ready


def test_every_view_can_be_made(results):
    for result in results:
        view = json.loads(json.dumps(result_view(result, Shop(result.instance))))
        assert len(set(view["critical"])) == len(view["critical"]) > 0
        assert ElementTree.fromstring(result.to_svg()).tag.endswith("svg")


def test_an_unchanged_shop_keeps_what_has_started(results, tmp_path):
    for turn, result in enumerate(results):
        instance, shop = result.instance, Shop(result.instance)
        bookings = occupancy_in(instance, result).bookings
        now = max(bookings[turn % len(bookings)].end, shop.form.now)
        file = export(("result_json", "schedule_csv")[turn % 2], instance, result)
        (tmp_path / "plan").write_bytes(file.content)
        again = replan(instance, read_plan(tmp_path / "plan", instance), Fraction(shop.time(now)))
        assert instance_from_dict(again.to_dict()) == again
        started = {
            (shop.job_names[each.job], each.step, shop.time(each.start))
            for each in bookings
            if each.start < now
        }
        own = {(row.job, row.step, row.start) for row in instance.fixed}
        assert {(row.job, row.step, row.start) for row in again.fixed} == started | own


def test_a_changed_shop_can_always_be_planned_again(results):
    """Only deadlines, longest waits and the planner's own fixed rows could stand in the way."""
    for rng, result in zip(seeded(len(results)), results, strict=True):
        data, rows = result.instance.to_dict(), result.to_dict()["schedule"]
        if {"job.deadline", "job.max_wait", "instance.fixed"} & set(result.instance.used_fields):
            continue
        now = rng.choice(rows)["end"] // 1 + rng.randint(0, 1)
        data["machines"] = [{"name": m} if isinstance(m, str) else m for m in data["machines"]]
        for owner in data["machines"] + data.get("resources", []):
            if rng.random() < 0.4:
                since = max(0, now + rng.randint(-3, 1))
                owner["down"] = [*owner.get("down", ()), [since, since + rng.randint(1, 5)]]
        for job in data["jobs"]:
            if rng.random() < 0.2 and not ({"lags", "start_lags", "stop_lags"} & set(job)):
                job["quantity"] = 2 if job.get("pause", True) and "route" not in job else 0
        again = replan(data, result, now)
        text = dump_json(again.to_dict())
        data = json.loads(text)
        data["fixed"] = [{"machine": None} | row for row in data.get("fixed", ())]
        assert has_schedule(data, [job.name for job in again.jobs]), text
