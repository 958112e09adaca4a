"""The gallery's own shops and the random generator, through the page's door."""

import json

import pytest

from py_solvers import solve
from py_solvers.formats.sheets.convert import instance_from_sheet
from py_solvers.model.parse import instance_from_dict
from py_solvers.page.random_instance import random_instance
from tests.files import files_in
from tests.page.asking import new_asker

SHOPS = files_in("examples", "*.json")
PROBLEMS = ["flow_shop", "job_shop", "open_shop", "parallel", "batch_split", "cluster"]
RECIPE = {"problem": "flow_shop", "rows": 5, "width": 3, "seed": 1, "due": False}


def ask(name, **request):
    return new_asker()(name, **request)


@pytest.mark.parametrize("path", SHOPS, ids=lambda path: path.stem)
def test_a_shop_of_the_gallery_reaches_the_grid_whole(path):
    data = json.loads(path.read_text(encoding="utf-8"))
    sheet = ask("read_example", instance=data)["sheet"]
    assert instance_from_sheet(sheet) == instance_from_dict(data)


@pytest.mark.parametrize("due", [False, True])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_seed_gives_one_table_that_can_be_solved(problem, due):
    recipe = RECIPE | {"problem": problem, "due": due}
    sheet = ask("generate", **recipe)["sheet"]
    assert sheet == ask("generate", **recipe)["sheet"]
    assert sheet["rows"] != ask("generate", **recipe | {"seed": 2})["sheet"]["rows"]
    assert sheet["problem"] == problem
    assert solve(instance_from_sheet(sheet), time_limit=5).status == "optimal"


def test_a_seed_gives_the_same_times_in_every_version():
    jobs = random_instance("flow_shop", 2, 3, 1, due=False)["jobs"]
    assert [job["times"] for job in jobs] == [[3, 17, 16], [6, 10, 9]]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rows": 0}, "number of jobs"),
        ({"width": 51}, "number of machines"),
        ({"seed": 1.5}, "seed"),
        ({"problem": "cluster", "width": 6}, "more groups"),
    ],
)
def test_a_recipe_out_of_range_is_refused(changes, words):
    assert words in ask("generate", **RECIPE | changes)["error"]["message"]
