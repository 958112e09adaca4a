import json

import pytest

from py_solvers.formats import link
from py_solvers.model.parse import instance_from_dict
from tests.page.board.desk import OFFICE, TINY, Board, job_shop


def booth():
    """Monday: A is painted 8–10, the colour changes, and B runs 11–15. C is sawn all day and on."""
    machines = [
        {"name": "Booth", "changeovers": {"*": {"*": 1}}, "needs": {"Painter": 1}},
        {"name": "Saw", "down": [[4, 6]]},
    ]
    data = job_shop(
        machines,
        OFFICE,
        A={"route": [["Booth", 1]], "quantity": 2, "due": 2, "info": {"Part": "Axle"}},
        B={"route": [["Booth", 4]], "family": "red", "due": "2027-03-01T13:00"},
        C=[["Saw", 8]],
    )
    board = Board(data | {"resources": [{"name": "Painter"}], "objective": "total_tardiness"})
    return board.lay(
        ("A", "1", "Booth", 0, 0, 2), ("C", "1", "Saw", 0, 0, 10), ("B", "1", "Booth", 0, 3, 7)
    )


def test_the_view_speaks_in_the_planners_words():
    view = booth().do("check")["view"]
    assert {figure["label"]: figure["text"] for figure in view["figures"]} == {
        "Orders late": "1 of 2",
        "Late by, in all": "2 h",
        "All done": "Tue 2 Mar 10:00",
        "Busiest machine": "Saw",
        "Changing over": "1 h",
    }
    assert view["late"] == [[1, "2 h"]]
    assert view["bars"]["ready"] == [0, 2, 0]
    assert view["lanes"][1]["closed"] == [4, 6]
    assert view["resources"][0]["use"] == [0, 1, 2, 0, 3, 1, 7, 0]


def test_an_order_says_what_it_waited_for():
    detail = booth().do("order", order="B")
    assert [(length, "Booth" in cause) for length, cause in detail["waits"]] == [
        ("2 h", True),
        ("1 h", True),
    ]
    assert ["Due", "Mon 1 Mar 13:00"] in detail["facts"]


def test_the_load_is_a_share_of_open_time_by_day():
    load = booth().do("load")
    assert load["days"] == [["Mon 1 Mar", 0, 8], ["Tue 2 Mar", 8, 16]]
    assert load["rows"] == [["Booth", [88, 0]], ["Saw", [100, 25]], ["Painter", [75, 0]]]


def test_work_lists_go_by_machine_and_day_and_leave_out_what_is_done():
    board = booth()
    lists = board.do("lists")
    assert lists["columns"][:6] == ["When", "Order", "Part", "Step", "Quantity", "Changeover first"]
    assert [(each["machine"], each["day"]) for each in lists["lists"]] == [
        ("Booth", "Mon 1 Mar"),
        ("Saw", "Mon 1 Mar"),
        ("Saw", "Tue 2 Mar"),
    ]
    assert [row[:6] for row in lists["lists"][0]["rows"]] == [
        ["08:00–10:00", "A", "Axle", "1", "2", ""],
        ["11:00–15:00", "B", "", "1", "1", "1 h, to red"],
    ]
    board.do("mark", order="A", step="1", state="done")
    assert [row[1] for row in board.do("lists")["lists"][0]["rows"]] == ["B"]


def test_work_over_several_days_is_listed_on_each_day_that_has_some_of_it():
    saw = {"name": "Saw", "hours": [["09:00", "13:00"]], "down": [[8, 16]]}
    board = Board(job_shop([saw], OFFICE, A=[["Saw", 9]], B=[["Saw", 1]]))
    board.lay(("A", "1", "Saw", 0, 1, 26), ("B", "1", "Saw", 0, 26, 27))

    def entries():
        return [(e["day"], *row[:2]) for e in board.do("lists")["lists"] for row in e["rows"]]

    week = [
        ("Mon 1 Mar", "09:00–13:00, begin", "A"),
        ("Wed 3 Mar", "09:00–13:00, continue", "A"),
        ("Thu 4 Mar", "09:00–10:00, finish", "A"),
        ("Thu 4 Mar", "10:00–11:00", "B"),
    ]
    assert entries() == week
    assert board.do("lists")["columns"] == ["When", "Order", "Step", "Quantity"]
    board.do("now", now="2027-03-03T10:00", as_planned=True)
    assert entries() == week[1:]


def test_a_new_order_that_is_fitted_in_late_is_named():
    board = Board(job_shop(["Saw"], A=[["Saw", 4]], R={"route": [["Saw", 2]], "due": 3}))
    board.sheet["plan"] = json.dumps(
        {"tick": "1", "calendar": None, "rows": [("A", "1", "Saw", 0, 0, 4)]}
    )
    assert board.plan("fit")["changes"]["summary"].endswith("fitted in. New and late: R by 3.")


@pytest.mark.parametrize("until", ["2027-03-01 16:00", "2027-03-02 08:00"])
def test_downtime_ends_when_it_was_said_to(until):
    board = booth()
    board.do("close", machine="Booth", since=3, until=until.replace(" ", "T"))
    assert board.records("downtime")[-1]["to"] == until
    assert board.do("check")["view"]["lanes"][0]["down"] == [3, 8]


def test_work_that_went_to_plan_is_marked_and_the_plan_still_fits():
    board = booth()
    board.do("now", now="2027-03-01T12:00", as_planned=True)
    assert [bar[3] for bar in board.bars().values()] == ["done", "started", "started"]
    board.do("mark", order="B", step="1", state="done")
    assert board.bars()["B", "1"] == ("Booth", 3, 4, "done")
    assert "misfit" not in board.do("check")
    board.do("mark", order="C", step="1", state="")
    assert "before now" in board.do("check")["misfit"]


def test_a_changeover_under_way_is_not_begun_again():
    board = booth()
    board.type("changeovers", 0, "time", "2")
    board.lay(
        ("A", "1", "Booth", 0, 0, 2), ("C", "1", "Saw", 0, 0, 10), ("B", "1", "Booth", 0, 4, 8)
    )
    board.do("now", now="3", as_planned=True)
    assert "misfit" not in board.do("check")


def test_a_breakdown_is_fitted_in_moving_little():
    board = booth()
    board.do("close", machine="Booth", since=3, until="2027-03-01 12:00")
    assert "B on Booth" in board.do("check")["misfit"]
    changes = board.plan("fit")["changes"]
    assert changes["summary"] == "1 of 3 operations moves. No order becomes late."
    assert changes["orders"] == [
        {"order": "B", "before": "Mon 1 Mar 15:00", "after": "Mon 1 Mar 16:00", "turn": ""}
    ]


def test_planning_afresh_never_offers_worse_than_the_accepted_plan():
    jobs = {
        f"J{job}": {"route": [["Saw", 2 + job % 3]], "family": "ab"[job % 2]} for job in range(8)
    }
    board = Board(job_shop([{"name": "Saw", "changeovers": {"*": {"*": 5}}}], **jobs))
    best = board.plan(seconds=0.5)["verdict"]["levels"][0]["value"]
    assert board.plan(seconds=0)["verdict"]["levels"][0]["value"] == best == "28"


def test_a_hand_made_plan_is_not_called_optimal():
    board = booth()
    assert board.plan()["verdict"]["status"] == "optimal"
    board.lay(
        ("B", "1", "Booth", 0, 0, 4), ("C", "1", "Saw", 0, 0, 10), ("A", "1", "Booth", 0, 5, 7)
    )
    (level,) = board.do("check")["verdict"]["levels"]
    assert (level["status"], level["value"], level["bound"]) == ("feasible", "5", "2")


def test_two_dates_are_promised_and_either_can_be_taken():
    board = Board(
        job_shop(
            ["Saw"],
            A={"route": [["Saw", 4]], "due": 9},
            B={"route": [["Saw", 3]], "due": 3},
            R=[["Saw", 2]],
        )
    )
    board.sheet["plan"] = json.dumps(
        {
            "tick": "1",
            "calendar": None,
            "rows": [("B", "1", "Saw", 0, 0, 3), ("A", "1", "Saw", 0, 3, 7)],
        }
    )
    offers = board.do("promise", order="R")["offers"]
    assert [offer["date"] for offer in offers] == ["9", "5"]
    board.type("orders", 2, "deadline", offers[1]["due"])
    assert board.do("propose", plan=offers[1]["plan"])["changes"]["moved"] == [0, 2]


@pytest.mark.parametrize("entry", TINY[::5])
def test_a_real_shop_is_solved_and_shared_whole(entry):
    board = Board(entry["instance"])
    verdict = board.plan(seconds=20)["verdict"]
    fragment = board.ask("make_link", sheet=board.sheet)["fragment"]
    assert link.read_link(fragment) == instance_from_dict(entry["instance"])
    if "conflicts" in entry:
        assert verdict["status"] == "infeasible"
        assert verdict["conflict"] in entry["conflicts"]
        return
    assert [(level["status"], level["value"]) for level in verdict["levels"]] == [
        ("optimal", str(value)) for value in entry["values"]
    ]
    bars = board.bars()
    board.sheet = board.ask("read_link", fragment=fragment)["sheet"]
    assert board.bars() == bars
