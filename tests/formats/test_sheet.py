from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from py_solvers.formats.sheets import limits
from py_solvers.formats.sheets.convert import instance_from_sheet, sheet_from_instance
from py_solvers.formats.sheets.paste import pasted_block
from py_solvers.formats.sheets.repair import sheet_with_bad_cells
from py_solvers.formats.sheets.shape import HEADER_ROW, UNITS_ROW, CellError
from py_solvers.model.errors import InputError
from py_solvers.model.parse import instance_from_dict

EVERY_FIELD = {
    "format": 1,
    "name": "Monday",
    "problem": "flow_shop",
    "objective": "total_penalty",
    "machines": [{"name": "Oven", "count": 3}, "Due", "Pack"],
    "jobs": [
        {"name": "Rye, dark", "times": [Decimal("1.234"), None, 0], "release": 2, "due": -1},
        {
            "name": 'The "tin"',
            "times": [Decimal("0.1234567890123456789012345"), 10**25 + 1, 4],
            "weight": 0,
            "penalty": {"polynomial": [2, Decimal("0.5")]},
            "after": ["Rye, dark"],
        },
        {
            "name": "Bun",
            "times": [3, 4, 5],
            "penalty": {"points": [[0, 0], [1, 10], [4, 12]]},
            "after": ["Rye, dark", 'The "tin"'],
            "lags": [-1, None],
            "start_lags": [None, 2],
            "stop_lags": [Decimal("1.5"), 0],
        },
    ],
}


def plain_sheet(*rows):
    columns = [{"role": "name", "title": "Job"}]
    columns += [{"role": "time", "title": title} for title in ("Saw", "Paint")]
    heading = {"name": "", "problem": "flow_shop", "objective": "makespan"}
    return heading | {"columns": columns, "rows": [list(row) for row in rows]}


def test_round_trip_keeps_every_field():
    sheet = sheet_from_instance(instance_from_dict(EVERY_FIELD))
    assert instance_from_sheet(sheet).to_dict() == EVERY_FIELD


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.text('a-,;" \n', min_size=1, max_size=4).filter(str.strip), unique=True))
def test_round_trip_keeps_any_names(names):
    names = [*names, "last"]
    jobs = [{"name": name, "times": [1], "after": names[:at]} for at, name in enumerate(names)]
    instance = instance_from_dict({"problem": "flow_shop", "machines": ["M"], "jobs": jobs})
    assert instance_from_sheet(sheet_from_instance(instance)) == instance


def test_blank_rows_are_dropped_and_blank_names_filled():
    instance = instance_from_sheet(plain_sheet(["", " ", ""], ["", "4,5", "-"]))
    assert instance.to_dict()["jobs"] == [{"name": "Job 2", "times": [Decimal("4.5"), None]}]


@pytest.mark.parametrize(
    ("row", "column", "message"),
    [
        (["Shelf", "2", "y"], 2, '"Shelf".*"Paint".*"y" is not a number'),
        (["Shelf", "-2", "1"], 1, '"Shelf".*"Saw".*negative'),
        (["Door", "2", "1"], 0, '"Door" is repeated'),
        (["Shelf", "", ""], 1, "no time on any machine"),
    ],
)
def test_a_fault_is_located_past_blank_rows(row, column, message):
    with pytest.raises(CellError, match=message) as caught:
        instance_from_sheet(plain_sheet(["Door", "1", "2"], ["", "", ""], row))
    assert caught.value.cell == (2, column)


@pytest.mark.parametrize(
    ("role", "text"),
    [
        ("release", "-1"),
        ("due", "soon"),
        ("after", "Nobody"),
        ("after", "Bun"),
        ("penalty", "2T + 1"),
        ("penalty", "5 at 1; 4 at 2"),
        ("lags", "1"),
        ("stop_lags", "1; x"),
    ],
)
def test_a_fault_in_a_job_field_is_located(role, text):
    sheet = sheet_from_instance(instance_from_dict(EVERY_FIELD))
    column = [column["role"] for column in sheet["columns"]].index(role)
    sheet["rows"][2][column] = text
    with pytest.raises(CellError) as caught:
        instance_from_sheet(sheet)
    assert caught.value.cell == (2, column)


@pytest.mark.parametrize(
    ("change", "row"),
    [
        ({"title": "Saw"}, HEADER_ROW),
        ({"title": ""}, HEADER_ROW),
        ({"units": "0"}, UNITS_ROW),
        ({"units": "two"}, UNITS_ROW),
    ],
)
def test_a_fault_in_a_machine_is_located(change, row):
    sheet = plain_sheet(["Door", "1", "2"])
    sheet["columns"][2] |= change
    with pytest.raises(CellError) as caught:
        instance_from_sheet(sheet)
    assert caught.value.cell == (row, 2)


def test_what_the_grid_cannot_show_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_OPERATIONS", 8)
    with pytest.raises(InputError, match="page's limit"):
        sheet_from_instance(instance_from_dict(EVERY_FIELD))


@pytest.mark.parametrize(
    ("text", "cell", "block"),
    [
        ("1\t2\r\n3\t\r\n", (1, 1), [["1", "2"], ["3", ""]]),
        ("1\n\n4,5\n", (0, 2), [["1"], [""], ["4,5"]]),
        ("Desk, oak\nStool", (0, 0), [["Desk, oak"], ["Stool"]]),
        ("Desk\t1\t2\nStool\t3\t4", (1, 0), [["Desk", "1", "2"], ["Stool", "3", "4"]]),
        ("Desk\t1\t2", (0, 0), [["Desk", "1", "2"]]),
        ("Desk\t1\t2\nStool\t3\t4", (0, 0), None),
        ("Desk\t1\t2\nStool\t3\t4", (1, 1), None),
        ("Job\tA\tB\nDesk\t1\t2", (1, 0), None),
        ("Job\tA\tB\nDesk\t1\t2", (1, 2), None),
        ("Job,A,B\nDesk,1,2", (1, 0), None),
        ("2 2\n1 2\n3 4", (1, 1), None),
        ("1\t2\n3", (0, 1), None),
        ("2027-03-05 14:30\n2027-03-06", (0, 2), [["2027-03-05 14:30"], ["2027-03-06"]]),
        ("x\tx\n1\t2", (0, 1), [["x", "x"], ["1", "2"]]),
    ],
)
def test_pasted_cells_are_told_from_a_whole_table(text, cell, block):
    sheet = plain_sheet(["Door", "1", "2"], ["", "", ""])
    assert pasted_block(text, sheet, *cell, untouched=False) == block


def test_bad_cells_reach_the_grid_as_they_were_written():
    text = "Job;Saw;Notes;Paint\n\nDoor;1;oak;2x\nShelf;-3;pine;4,5\nDoor;1;ash;1\n"
    sheet, notes, fault = sheet_with_bad_cells(text)
    assert sheet["rows"] == [["Door", "1", "2x"], ["Shelf", "-3", "4.5"], ["Door", "1", "1"]]
    assert fault.cell == (0, 2)
    assert "Notes" in " ".join(notes)


@pytest.mark.parametrize(
    "text",
    ["Job,A,B\nDoor,1\nShelf,2,3", "Job;A;B\nDoor;1.234;x\nShelf;2,5;3", "5,2\n7,3\n1,1"],
)
def test_a_doubt_that_the_grid_would_hide_keeps_the_table_out(text):
    assert sheet_with_bad_cells(text) is None
