"""A time such as 4/3 stays exact wherever it goes."""

import copy
import json
import pickle
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest
from jsonschema import Draft202012Validator

from py_solvers import InputError, evaluate, replan, solve
from py_solvers.api.catalogue import subject_of
from py_solvers.formats import read_bytes
from py_solvers.formats.display.result_view import result_view
from py_solvers.formats.export import KINDS, export
from py_solvers.formats.link import read_link, write_link
from py_solvers.formats.sheets.convert import instance_from_sheet, sheet_from_instance
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.schema import instance_schema
from tests.generators import FEATURES, flow_shop, job_shop, open_shop, seeded, shop_of, some_of
from tests.release.recordings import output_of

VALIDATOR = Draft202012Validator(instance_schema())
TIMES = ("times", "release", "due", "lags", "start_lags", "stop_lags", "route")
THIRDS = shop_of([["4/3", 0.5], [1, "1/7"]], due=["5/3", None])


def divided(value, by):
    if isinstance(value, list):
        return [divided(entry, by) for entry in value]
    return str(Fraction(value, by)) if type(value) is int and value % by else whole(value, by)


def whole(value, by):
    return value // by if type(value) is int else value


def parallel(rng, **options):
    return open_shop(rng, **options) | {"problem": "parallel"}


@pytest.mark.parametrize("draw", [flow_shop, job_shop, open_shop, parallel])
@pytest.mark.parametrize("objective", ["makespan", "weighted_tardiness", "max_lateness"])
def test_dividing_every_time_divides_the_optimum_and_loses_nothing_on_the_way(draw, objective):
    for turn, rng in enumerate(seeded(6, objective)):
        data = draw(rng, jobs=(1, 3), features=some_of(rng, FEATURES), objective=objective)
        by, small = rng.choice([3, 6, 7]), copy.deepcopy(data)
        for job in small["jobs"]:
            job.update({field: divided(job[field], by) for field in TIMES if field in job})
        VALIDATOR.validate(small)
        instance = instance_from_dict(small)
        result = solve(instance)
        shown = json.loads(result.to_json())
        value = Fraction(shown.get("exact", {}).get("value", str(shown["value"])))
        assert (result.status, value) == ("optimal", Fraction(str(solve(data).value)) / by)
        assert Fraction(result_view(result, subject_of(instance))["value"]) == value
        assert read_link(write_link(instance)) == instance
        assert instance_from_sheet(sheet_from_instance(instance)) == instance
        for kind in list(KINDS)[turn % 3 :: 3]:
            file = export(kind, instance, result)
            if kind.startswith("instance"):
                assert read_bytes(file.content, file.name).instance.jobs == instance.jobs


def test_a_result_gives_fifteen_digits_and_the_fraction_beside_them():
    result = solve(THIRDS)
    shown = json.loads(result.to_json())
    assert (shown["value"], shown["exact"]) == (
        2.47619047619048,
        {"value": "52/21", "bound": "52/21"},
    )
    assert shown["schedule"][0]["exact"] == {"end": "4/3"}
    assert "52/21" in " ".join(result.explanation)
    assert pickle.loads(pickle.dumps(result.value)).exact == Fraction(52, 21)
    assert "exact" not in solve(shop_of([[1, 2.5]])).to_dict()


def test_a_bound_is_never_rounded_up():
    result = solve(shop_of([["2/3", 0], [0, "1/3"]], release=[0, "1/3"]), method="fifo")
    assert (result.status, str(result.bound)) == ("feasible", "2/3")
    assert Fraction(result.bound) <= Fraction(2, 3)


def test_a_result_s_rows_are_read_back_exactly_unless_they_were_changed():
    rows = json.loads(solve(THIRDS).to_json())["schedule"]
    assert instance_from_dict(THIRDS | {"fixed": rows}).fixed[0].end == Fraction(4, 3)
    rows[0]["end"] = 1.5
    assert instance_from_dict(THIRDS | {"fixed": rows}).fixed[0].end == Decimal("1.5")


def test_a_spreadsheet_gets_mixed_numbers_which_it_does_not_take_for_dates():
    instance = instance_from_dict(THIRDS)
    assert b"J1,1 1/3,0.5,1 2/3" in export("instance_csv", instance).content
    assert b"J1,M1,0,1 1/3,1 1/3" in export("schedule_csv", instance, solve(instance)).content


@pytest.mark.parametrize(
    "text",
    [
        "Job,A,B\nx,4/3,1 1/2\ny,2/3,1/3\n",
        "Job;A;B\nx;4/3;1,5\ny;0 2/3;1/3\n",
        "x\t4/3\t3/2\ny\t2/3\t1/3\n",
        "Job,A (h),B (min)\nx,4/3,90\ny,2/3,20\n",
    ],
)
def test_a_table_s_fractions_are_read_and_noted(text):
    reading = read_bytes(text.encode())
    (a, b), (c, d) = (map(Fraction, job.times) for job in reading.instance.jobs)
    assert [b / a, c / a, d / a] == [Fraction(9, 8), Fraction(1, 2), Fraction(1, 4)]
    assert "as a fraction" in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Job,A,Due\nx,1,4/3\n", "date or a fraction.*1 1/3"),
        ("Job,A,Due\nx,1,12/25\n", "date or a fraction"),
        ("4/3\t3\n2\t1\n", "job names or times"),
        ("Job,A\nx,03/04\ny,1\n", "not a number"),
        ("Job,A\nx,4/0\ny,1\n", "not a number"),
        ("Job,A\nx,-4/3\ny,1\n", "negative"),
        ("Job,A,Weight\nx,1,4/3\n", "only a time may be a fraction"),
    ],
)
def test_what_may_be_no_fraction_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_bytes(text.encode())


def test_a_typed_due_date_is_not_taken_for_a_fraction():
    sheet = sheet_from_instance(instance_from_dict(THIRDS))
    assert sheet["rows"][0] == ["J1", "4/3", "0.5", "1 2/3"]
    sheet["rows"][0][3] = "5/3"
    with pytest.raises(InputError, match="date or a fraction"):
        instance_from_sheet(sheet)


def test_fractions_go_with_dates_penalties_and_batches():
    calendar = {"start": "2027-03-01T08:00", "unit": "hours"}
    dated = shop_of([["1/7"], [0.5]], objective="total_tardiness", due=["2027-03-01T08:20"] * 2)
    assert str(solve(dated | {"calendar": calendar}).value) == "13/42"
    squared = shop_of([["4/3"]], objective="max_penalty", due=[1], penalty=[{"polynomial": [0, 1]}])
    assert str(solve(squared).value) == "1/9"
    split = {"problem": "batch_split", "items": 4, "machines": ["A", "B"], "times": ["1/3", 0.25]}
    result = solve(split)
    assert (str(result.value), "4/3" in result.to_svg()) == ("4/3", True)


def test_countless_different_denominators_are_refused():
    with pytest.raises(InputError, match="common denominator"):
        solve(shop_of([[f"1/{3 * bottom}"] for bottom in range(1, 300)]))


def real_shop(time):
    """Every kind of time that a real shop has, each made by `time` from a whole number."""
    booth = {"name": "Booth", "set_for": "white", "changeovers": {"*": {"*": time(2)}}}
    mill = {"name": "Mill", "down": [[time(4), time(8)]], "blocking": True}
    axle = [
        {"on": {"Mill": time(1), "Booth": time(2)}, "setup": time(1), "release": time(1)},
        {"time": time(2)},
        ["Booth", time(1)],
    ]
    cap = [["Mill", time(5)], ["Booth", time(2)]]
    jobs = [
        {"name": "Axle", "quantity": 2, "due": time(4), "route": axle, "max_wait": time(7)},
        {"name": "Cap", "family": "white", "deadline": time(40), "route": cap, "lags": [time(1)]},
    ]
    shop = {"problem": "job_shop", "objective": "total_tardiness", "then": ["makespan"]}
    return shop | {"machines": [mill, booth], "jobs": jobs, "now": time(1)}


@pytest.mark.parametrize("calendar", [None, {"start": "2027-03-01T08:00", "unit": "hours"}])
def test_a_real_shop_in_sevenths_has_a_seventh_of_the_values(calendar, tmp_path):
    data = real_shop(lambda count: f"{count}/7") | {"calendar": calendar}
    VALIDATOR.validate(data)
    instance = instance_from_dict(data)
    result, expected = solve(instance), solve(real_shop(int))
    assert (result.status, result.value.exact) == ("optimal", Fraction(expected.value, 7))
    assert result.to_dict()["then"][0]["exact"]["value"] == f"{expected.then[0]['value']}/7"
    assert result_view(result, subject_of(instance))["value"] == f"{expected.value}/7"
    assert read_link(write_link(instance)) == instance
    assert instance_from_sheet(sheet_from_instance(instance)).to_dict() == instance.to_dict()
    for kind in ("instance_csv", "instance_xlsx"):
        file = export(kind, instance)
        assert replace(read_bytes(file.content, file.name).instance, name="") == instance
    assert b"/7" in export("schedule_csv", instance, result).content
    assert b"/7" in export("chart_svg", instance, result).content
    assert read_bytes(export("instance_json", instance).content).instance == instance
    rows = json.loads(result.to_json())["schedule"]
    assert evaluate(instance, schedule=rows).value == result.value
    assert solve(data | {"fixed": rows}).value == result.value
    assert solve(replan(instance, result, Fraction(3, 7))).value == result.value
    (path := tmp_path / "sevenths.json").write_text(json.dumps(data))
    assert f"{expected.value}/7" in output_of("solve", path)
