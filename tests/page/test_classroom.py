"""The comparison for one machine, exercises, and the working in a workbook."""

import io
from itertools import permutations

import pytest
from openpyxl import load_workbook

from py_solvers import InputError, solve
from py_solvers.api.arrays import as_instance
from py_solvers.api.catalogue import entries
from py_solvers.formats.export import export
from py_solvers.formats.link import read_link, read_orders, write_link
from py_solvers.model.titles import title_of
from py_solvers.page import reading
from py_solvers.page.typed_order import read_order
from tests.generators import seeded, shop_of
from tests.page.asking import Page

FIVE = shop_of([[6], [2], [8], [3], [9]], objective="total_tardiness", due=[8, 6, 18, 15, 23])


def compared(data):
    page = Page(data)
    table = page.about("rules_compared")
    optima = [page.about("optimum_compared", objective=o, seconds=9) for o in table["objectives"]]
    rows = [*table["rows"], *(each["row"] for each in optima)]
    return table["columns"], {row["title"]: row for row in rows}


def test_the_rules_are_measured_as_by_hand():
    columns, rows = compared(FIVE)
    assert len(columns) == 6
    # First come: the ends are 6, 8, 16, 19 and 28, which add up to 77.
    assert rows["First come, first served"]["cells"] == ["15.4", "1.4", "2.2", "3", "2.75", "36.4%"]
    assert {title: "".join(job[1] for job in row["order"]) for title, row in rows.items()} == {
        "First come, first served": "12345",
        "Shortest processing time": "24135",
        "Earliest due date": "21435",
        "Longest processing time": "53142",
        "Least slack": "12345",
        "Critical ratio": "12345",
        "Optimum: least mean flow time": "24135",
        "Optimum: least mean tardiness": "21435",
        "Optimum: fewest late jobs": "21453",
    }


def test_each_optimum_is_the_best_of_all_orders_in_its_column():
    for rng in seeded(6):
        times, due, release = ([rng.randint(0, top) for _ in range(4)] for top in (4, 9, 5))
        _, rows = compared(shop_of([[time] for time in times], due=due, release=release))
        figures = []
        for order in permutations(range(4)):
            now, flow, late = 0, 0, []
            for job in order:
                now = max(now, release[job]) + times[job]
                flow += now - release[job]
                late.append(max(0, now - due[job]))
            figures.append((flow / 4, sum(late) / 4, sum(map(bool, late))))
        aims = {"least mean flow time": 0, "least mean tardiness": 2, "fewest late jobs": 3}
        found = [rows[f"Optimum: {aim}"]["ranks"][column] for aim, column in aims.items()]
        assert found == list(map(min, zip(*figures, strict=True)))
        assert "Optimum: least makespan" in rows


def test_without_due_dates_their_rules_and_columns_are_left_out():
    columns, rows = compared(shop_of([["4/3"], [0]], objective="total_completion"))
    assert columns == ["Mean flow time", "Mean jobs in system", "Utilisation"]
    assert [row["cells"][0] for row in rows.values()] == ["1.33", "0.67", "1.33", "0.67"]
    assert "one machine" in Page(shop_of([[1, 2]])).about("rules_compared")["error"]["message"]


@pytest.mark.parametrize(
    ("text", "jobs", "order"),
    [
        ("B, A, C", "ABC", "BAC"),
        (" b-a -> c ", "ABC", "BAC"),
        ("BAC", "ABC", "BAC"),
        ("a A", "Aa", "aA"),
        ("10 → 1;2", ["1", "2", "10"], ["10", "1", "2"]),
        ("job 12 Job 1", ["Job 1", "Job 12"], ["Job 12", "Job 1"]),
        ("A-1-A, Nut, M6", ["A", "A-1", "Nut, M6"], ["A-1", "A", "Nut, M6"]),
    ],
)
def test_an_order_is_read_however_it_is_written(text, jobs, order):
    assert read_order(text, list(jobs)) == list(order)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Door, Desc", 'no job "Desc".*Desk'),
        ("DoorDesk", 'no job "DoorDesk"'),
        ("Door Desk door", '"Door" is there twice'),
        ("Desk", '"Door" is missing, and so is "Shelf"'),
        ("", "and so are 2 more"),
    ],
)
def test_a_slip_in_an_order_is_named(text, words):
    with pytest.raises(InputError, match=words):
        read_order(text, ["Door", "Desk", "Shelf"])


def test_an_exercise_starts_from_the_table_and_not_from_the_answer():
    data = shop_of([[5, 1], [4, 2], [1, 5]], after=[["J2"], None, None])
    assert Page(data).about("listed_orders") == {"orders": {"sequence": ["J2", "J1", "J3"]}}
    orders = Page(shop_of([[5, 1], [1, 5]], "open_shop")).about("listed_orders")["orders"]
    assert orders["machine_orders"] == {"M1": [["J1", "J2"]], "M2": [["J1", "J2"]]}


def test_an_exercise_link_keeps_the_unit_and_carries_no_answer():
    sheet = reading.read_file(b"Job,Saw (min),Paint (min)\nDoor,3,2\nDesk,1,4\n")["sheet"]
    assert sheet["unit"] == "minutes"
    exercise = sheet | {"exercise": True}
    ask = Page(FIVE).ask
    fragment = ask("make_link", sheet=exercise, orders={"sequence": ["Desk", "Door"]})["fragment"]
    assert ask("read_link", fragment=fragment)["sheet"] == exercise
    assert read_orders(fragment) is None
    odd = write_link(read_link(fragment), page={"unit": ["<b>"], "exercise": "no"})
    assert {"unit", "exercise"}.isdisjoint(ask("read_link", fragment=odd)["sheet"])


def test_the_workbook_has_the_working_and_the_in_and_out_table():
    instance = as_instance(shop_of([[5, 2], [3, 4.5], [4, 1]]))
    book = load_workbook(io.BytesIO(export("schedule_xlsx", instance, solve(instance)).content))
    working = [[cell for cell in row if cell is not None] for row in book["Working"].values]
    assert working[0] == ["Method", "Johnson's rule"]
    assert [1, 1, "J3", "M2", "back, place 3", "?, ?, J3"] in working
    assert list(book["In and out"].values) == [
        ("Job", "M1 idle", "M1 in", "M1 out", "M2 idle", "M2 in", "M2 out"),
        ("J2", 0, 0, 3, 3, 3, 7.5),
        ("J1", 0, 3, 8, 0.5, 8, 10),
        ("J3", 0, 8, 12, 2, 12, 13),
        ("Idle at the end", 1, None, None, 0, None, None),
        ("Idle in all", 1, None, None, 5.5, None, None),
    ]


def test_no_two_methods_go_by_one_title():
    names = {entry.name for entry in entries()}
    assert len(set(map(title_of, names))) == len(names)
