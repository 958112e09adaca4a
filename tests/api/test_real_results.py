"""What a result says of a real shop: steps, changeovers, further objectives, or no schedule."""

import json
import pickle
from dataclasses import replace

import pytest

from py_solvers import InputError, solve
from py_solvers.api.outcome import checked_result, unproven
from py_solvers.formats.display.result_view import result_view
from py_solvers.model.timing import Plan
from py_solvers.search.method import Method, Progress
from tests.booked import WORKSHOP, WORKSHOP_ROWS, booked, booked_plan

SHOP, RESULT = booked()
PROGRESS = unproven(SHOP, booked_plan(SHOP, WORKSHOP_ROWS), [], "given")
UNKNOWN = Progress(Plan(), 0, 0, list, no_plan="unknown")
INFEASIBLE = Progress(Plan(), 0, 0, lambda: ["Too tight."], no_plan="infeasible", conflict=[2, 0])


def solved_by(monkeypatch, *steps, **options):
    """A method that yields these, and raises those that are exceptions."""

    def run(*_):
        for step in steps:
            if isinstance(step, Exception):
                raise step
            yield step

    monkeypatch.setattr(
        "py_solvers.api.run.choose", lambda *_: (Method("made", "", "", bool, run), None)
    )
    return solve(WORKSHOP, **options)


@pytest.mark.parametrize(
    ("problem", "work", "steps"),
    [
        ("flow_shop", {"times": [None, 1, 2]}, [1, 2]),
        ("open_shop", {"times": [1, None, 2]}, [0, 2]),
        ("parallel", {"times": [None, 5, 2]}, [0]),
        ("job_shop", {"route": [["C", 1], ["A", 1], ["C", 0]]}, [0, 1, 2]),
    ],
)
def test_the_rows_of_a_textbook_shop_have_steps(problem, work, steps):
    result = solve({"problem": problem, "machines": list("ABC"), "jobs": [{"name": "P", **work}]})
    assert sorted(row["step"] for row in result.to_dict()["schedule"]) == steps
    assert sorted(row.step for row in result.rows) == steps
    assert all((row.changeover, row.leaves) == (0, row.end) for row in result.rows)


def test_rows_have_changeovers_and_leaving_times_where_their_machines_do():
    rows = json.loads(RESULT.to_json())["schedule"]
    place = {"job": "Axle", "unit": 0}
    assert rows[3] == place | {"step": 1, "machine": None, "start": 2, "end": 6}
    assert rows[4] == place | {
        "step": 2,
        "machine": "Booth",
        "start": 6,
        "end": 8,
        "changeover": 1.5,
    }
    assert [row.get("leaves") for row in rows if row["job"] == "Pin"] == [8, None]
    assert RESULT.rows[1] == ("Pin", 0, "Mill", 0, 1, 4, 0, 8)
    assert RESULT.schedule[1] == ("Pin", "Mill", 0, 1, 4)
    assert RESULT.start_times()[1].tolist() == [2, 9, 11]
    assert pickle.loads(pickle.dumps(RESULT)).rows == RESULT.rows


def test_a_further_objective_is_proven_only_after_those_before_it():
    def statuses(**changes):
        result = checked_result(SHOP, replace(PROGRESS, **changes), "", 0)
        return [result.status, *(each["status"] for each in result.to_dict()["then"])]

    met = [(value, value) for value, _ in PROGRESS.then]
    assert RESULT.then[0] == {
        "objective": "total_changeover", "status": "feasible", "value": 3, "bound": 0
    }  # fmt: skip
    assert statuses(then=met) == ["feasible"] * 3
    assert statuses(bound=PROGRESS.value) == ["optimal", "feasible", "feasible"]
    assert statuses(bound=PROGRESS.value, then=met) == ["optimal"] * 3


@pytest.mark.parametrize("last", [UNKNOWN, INFEASIBLE])
def test_without_a_schedule_there_is_no_value(monkeypatch, last):
    seen = []
    result = solved_by(monkeypatch, UNKNOWN, last, progress=seen.append)
    data = result.to_dict()
    assert result.status == seen[-1].status == last.no_plan
    assert (result.value, result.gap, result.rows, seen[-1].value) == (None, None, [], None)
    assert not {"value", "bound", "schedule", "measures", "then"} & set(data)
    assert data.get("conflict") == (["Axle", "Pin"] if last.conflict else None)
    assert "o schedule" in result.to_svg()
    assert "o schedule" in result._repr_html_()
    assert result_view(result, SHOP)["operations"] == []
    with pytest.raises(InputError, match=last.no_plan):
        result.start_times()


def test_a_failed_search_leaves_its_last_sound_schedule_and_no_claim(monkeypatch):
    monkeypatch.setenv("PY_SOLVERS_CHECKED", "0")
    claim = replace(PROGRESS, bound=PROGRESS.value)
    broken = replace(claim, plan=Plan(bookings=PROGRESS.plan.bookings[1:]))
    result = solved_by(monkeypatch, UNKNOWN, claim, broken, MemoryError())
    assert (result.status, result.value, result.bound) == ("feasible", 3, 0)
    assert result.rows == RESULT.rows
    assert solved_by(monkeypatch, INFEASIBLE, MemoryError()).status in ("unknown", "feasible")
