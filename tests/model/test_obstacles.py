"""The plain reasons why a shop has no schedule are true, and say what to change."""

import pytest

from py_solvers.model.doubts import family_doubts
from py_solvers.model.obstacles import obstacles
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from tests.exhaustive.real import has_schedule
from tests.generators import seeded
from tests.model.test_real_fields import CALENDAR, fixed, shop
from tests.soundness.real.shops import PROBLEMS, tiny_shop


def pinned(*starts):
    return [{"job": job, "step": step, "start": start} for job, step, start in starts]


TWO = shop() | {"jobs": [{"name": name, "route": [["Saw", 2]]} for name in "PQ"]}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (shop(machine={"hours": [["18:00", "20:00"]]}, calendar=CALENDAR), "the shifts of Mill"),
        (shop({"pause": False, "quantity": 5}, calendar=CALENDAR), "10 hours, but the longest"),
        (fixed({"down": [[3, 9]]}), "start at 4, but cannot run from then"),
        (shop({"release": 5}, fixed=pinned(("Cap", 0, 4))), "before its release date"),
        (shop(fixed=pinned(("Cap", 0, 4), ("Cap", 1, 4))), "too soon after"),
        (TWO | {"fixed": pinned(("P", 0, 0), ("Q", 0, 1))}, "P is fixed there until 2"),
    ],
)
def test_an_obstacle_is_named(data, words):
    (obstacle,) = obstacles(Shop(instance_from_dict(data)))
    assert words in obstacle.sentence


def test_every_obstacle_is_real():
    found = 0
    for rng in seeded(60):
        fields = ["fixed", "downtime", "no pause", *rng.sample(["shifts", "now", "units"], 1)]
        data = tiny_shop(rng, rng.choice(PROBLEMS), fields, 5)
        for row in data.get("fixed", ()):
            row.pop("end", None)
            row["start"] = rng.randint(0, 3)
        whole = Shop(instance_from_dict(data))
        for jobs, _ in obstacles(whole):
            found += 1
            assert not has_schedule(data, [whole.job_names[job] for job in jobs]), data
    assert found > 5


def test_a_family_that_the_changeovers_do_not_know_is_pointed_out():
    def doubts(family, table):
        data = shop({"family": family}, {"changeovers": table})
        return family_doubts(Shop(instance_from_dict(data)))

    assert doubts("Black", {"white": {"black": 3}})[0].endswith('Did you mean "black"?')
    assert doubts("black", {"white": {"black": 3}}) == doubts("Black", {"white": {"*": 3}}) == []
