import base64
import json
import random

import pytest

from py_solvers.formats import link
from tests.page.asking import new_asker


@pytest.fixture
def ask():
    return new_asker()


def hard_table():
    draw = random.Random(1)
    rows = [[f"J{job}", *(str(draw.randint(1, 99)) for _ in range(15))] for job in range(40)]
    return "\n".join(map("\t".join, rows))


def test_a_pasted_table_is_solved_in_exact_digits(ask):
    sheet = ask("read_paste", text="Job\tSaw\tPaint\nDoor\t0.2\t0.1\nShelf\t0.1\t0.2")["sheet"]
    answer = ask("start", sheet=sheet, time_limit=5)
    while answer["running"]:
        answer = ask("advance", stop=False)
    result = answer["result"]
    assert (result["status"], result["value"], answer["bound"]) == ("optimal", "0.4", "0.4")
    assert answer["gap"] == 0
    assert [result["jobs"][job] for job in result["sequence"]] == ["Shelf", "Door"]
    assert [lane["machine"] for lane in result["lanes"]] == ["Saw", "Paint"]
    assert [0, 1, "0.3", "0.4"] in result["operations"]


def test_stopping_gives_the_best_schedule_so_far(ask):
    first = ask("start", sheet=ask("read_paste", text=hard_table())["sheet"], time_limit=600)
    assert first["running"]
    last = ask("advance", stop=True)
    value, bound = int(last["result"]["value"]), int(last["bound"])
    assert not last["running"]
    assert bound < value <= int(first["result"]["value"])
    assert last["gap"] == pytest.approx(value / bound - 1)
    assert max(int(end) for *_, end in last["result"]["operations"]) == value


def test_a_link_brings_the_sheet_back(ask):
    sheet = ask("read_file", b"Job,Saw,Paint,Due\nDoor,1,2,9\n", name="orders.csv")["sheet"]
    assert ask("read_link", **ask("make_link", sheet=sheet))["sheet"] == sheet


def test_a_bad_cell_comes_with_its_table(ask):
    answer = ask("read_paste", text="Job,Saw,Paint\nDoor,1,2\nShelf,3,-4")
    assert answer["sheet"]["rows"][1] == ["Shelf", "3", "-4"]
    assert answer["error"]["cell"] == {"row": 1, "column": 2}
    assert ask("start", sheet=answer["sheet"], time_limit=1) == {"error": answer["error"]}


def test_a_ragged_table_comes_back_as_text(ask):
    text = "Job,Saw,Paint\nDoor,1,2\nShelf,3"
    answer = ask("read_paste", text=text)
    assert answer["text"] == text
    assert answer["error"]["message"].startswith("Row 3")


def test_a_file_that_is_no_text_gets_a_message(ask):
    assert "PDF" in ask("read_file", b"%PDF-1.7", name="orders.pdf")["error"]["message"]


def test_a_bug_is_not_blamed_on_the_table(ask, monkeypatch):
    monkeypatch.setattr(link, "read_link", lambda _: 1 / 0)
    assert "no fault of your table" in ask("read_link", fragment="#v1=")["error"]["message"]


CALENDAR = {"start": "2027-03-05T08:00", "unit": "hours", "days": "mon-fri", "hours": "8-12, 13-17"}
DATED = b"Job,Saw,Due\nDoor,10,2027-03-08 09:00\n"


def test_a_bad_cell_keeps_the_chosen_header_and_roles(ask):
    text = b"Plan,,\n\nJob,Saw,Rank\nDoor,1,2\nShelf,-3,4\n"
    answer = ask("read_file", text, options={"header": 3, "roles": {"C": "weight"}})
    assert [column["role"] for column in answer["sheet"]["columns"]] == ["name", "time", "weight"]
    assert answer["error"]["cell"] == {"row": 1, "column": 1}
    assert answer["preview"]["header"] == 3


def test_dates_ask_for_a_calendar_and_are_then_shown_by_the_clock(ask):
    assert ask("read_file", DATED)["error"]["needsCalendar"]
    sheet = ask("read_file", DATED, options={"calendar": CALENDAR})["sheet"]
    result = ask("start", sheet=sheet, time_limit=5)["result"]
    (_, friday), *later = result["clock"]["spans"]
    hours = [(worked / 3600, (opens - friday) / 3600) for worked, opens in later]
    assert hours == [(4, 5), (8, 72)]
    assert result["dues"] == [[0, "9", "1", "1 h"]]


def test_a_calendar_stays_whole_through_the_grid(ask):
    calendar = {
        "start": "2027-03-01",
        "unit": "minutes",
        "hours": [["22:00", "06:00"]],
        "holidays": ["2027-03-03"],
    }
    job = {"name": "A", "times": [5], "release": "2027-03-02T23:10", "due": "2027-03-04"}
    data = {"problem": "flow_shop", "calendar": calendar, "machines": ["Saw"], "jobs": [job]}
    sheet = ask("read_paste", text=json.dumps(data))["sheet"]
    sheet = ask("read_link", **ask("make_link", sheet=sheet))["sheet"]
    saved = json.loads(base64.b64decode(ask("export", kind="instance_json", sheet=sheet)["base64"]))
    assert (saved["calendar"], saved["jobs"]) == (calendar, [job])


def test_only_the_result_of_the_table_on_show_is_exported(ask):
    sheet = ask("read_paste", text="Job,Saw,Paint\nDoor,1,2")["sheet"]
    ask("start", sheet=sheet, time_limit=5)
    renamed = ask("export", kind="schedule_csv", sheet=sheet | {"name": "Monday"})
    assert renamed["name"] == "Monday schedule.csv"
    edited = sheet | {"rows": [["Door", "1", "3"]]}
    assert "Solve" in ask("export", kind="schedule_csv", sheet=edited)["error"]["message"]
