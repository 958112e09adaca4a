import io
from datetime import date, datetime, time, timedelta

import pytest
from openpyxl import Workbook

from py_solvers.formats import read_bytes
from py_solvers.formats.xlsx.archive import is_xlsx
from py_solvers.formats.xlsx.workbook import sheets
from py_solvers.model import limits
from py_solvers.model.errors import InputError
from tests.formats.workbooks import SHEET, altered, archive


def workbook(*rows, edit=lambda sheet: None):
    book, stream = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(stream)
    return stream.getvalue()


def test_cells_come_in_one_form():
    cells = [
        (0.1 + 0.2, "0.3"),
        (1234567.5, "1234567.5"),
        (1e-7, "0.0000001"),
        (1e20, "1" + "0" * 20),
        (date(2027, 3, 1), "2027-03-01"),
        (datetime(2027, 3, 1, 8), "2027-03-01T08:00"),
        (datetime(2027, 3, 1, 8, 0, 5), "2027-03-01T08:00:05"),
        (time(1, 30), "1:30:00"),
        (timedelta(hours=30, seconds=10), "30:00:10"),
        ("#REF!", "#REF!"),
        (True, "TRUE"),
        ("007", "007"),
    ]
    data = workbook([value for value, _ in cells])
    assert is_xlsx(data)
    assert sheets(data) == [("Sheet", [[text for _, text in cells]])]


def test_a_formula_gives_its_stored_value_or_is_refused():
    data = workbook(["Door", "=1+1"])
    with pytest.raises(InputError, match="Row 1, column 2: The formula was never calculated"):
        read_bytes(data)
    assert sheets(altered(data, b"<v />", b"<v>2</v>"))[0][1] == [["Door", "2"]]
    assert sheets(altered(data, b'r="B1"', b'r="B1" t="str"'))[0][1] == [["Door"]]


def test_hidden_sheets_are_left_out():
    def hide(sheet):
        sheet.parent.create_sheet("Old").append(["=A2"])
        sheet.parent["Old"].sheet_state = "hidden"

    assert sheets(workbook([1], edit=hide)) == [("Sheet", [["1"]])]


def test_a_merged_name_holds_for_its_rows_but_a_title_stands_once():
    def merge(sheet):
        sheet.merge_cells("A1:B1")
        sheet.merge_cells("A3:A4")

    data = workbook(["Plan"], [], ["Door", 1], [None, 2], edit=merge)
    assert sheets(data)[0][1] == [["Plan", ""], [], ["Door", "1"], ["Door", "2"]]


@pytest.mark.parametrize("size", [b"A1:A1", b"A1:XFD1048576"])
def test_the_declared_size_is_not_trusted(size):
    assert sheets(altered(workbook([1, 2], [3, 4]), b"A1:B2", size))[0][1] == [
        ["1", "2"],
        ["3", "4"],
    ]


def inflated(filling, part=SHEET, before=b"</sheetData>"):
    return altered(workbook([1]), before, filling + before, part)


REFUSED = {
    "old Excel": lambda: b"\xd0\xcf\x11\xe0" + bytes(99),
    "encrypted": lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    "OpenDocument": lambda: archive({"content.xml": ""}),
    "zip archive": lambda: archive({"jobs.csv": ""}),
    "damaged": lambda: workbook([1])[:-99],
    "empty": workbook,
    "entities": lambda: inflated(b'<!DOCTYPE a [<!ENTITY b "c">]>', before=b"<worksheet"),
    "MB unpacked": lambda: inflated(b" " * limits.MAX_WORKBOOK_BYTES),
    "cells\\.": lambda: inflated(b"<c />" * limits.MAX_CELLS),
    "rows": lambda: inflated(b"<row/>" * (limits.MAX_JOBS + 1)),
    "styles": lambda: inflated(b"<xf/>" * 400_000, "xl/styles.xml", b"</cellXfs>"),
    "settings": lambda: inflated(b"<a/>" * 400_000),
    "in one place": lambda: altered(workbook(["zz"]), b"zz", b"z" * 3_000_000),
    "the empty ones": lambda: workbook(*[{"XFD": 1}] * 200),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_names_the_cause_of_a_refusal(cause):
    with pytest.raises(InputError, match=cause):
        sheets(REFUSED[cause]())


def formatted(value, code):
    def edit(sheet):
        sheet["A1"].number_format = code

    return sheets(workbook([value], edit=edit))[0][1][0][0]


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1.5, '0.0 "h"', "1.5 h"),
        (90, "0\\ \\m\\i\\n", "90 min"),
        (90, '0"分"', "90 min"),
        (2, '#,##0.00 "Std."', "2 h"),
        (2, '0 "pcs"', "2"),
        (2, '[Red]0.0 "m";-0', "2"),
        (0.5, "0%", "50%"),
        (0.0625, 'h"時"mm"分"', "1:30:00"),
        (1.0625, '[h]"时"mm"分"', "25:30:00"),
        (46447, 'yyyy"年"m"月"d"日"', "2027-03-01"),
        (46447, "[$-F800]dddd, mmmm dd, yyyy", "2027-03-01"),
        (46447, "dd.mm.yyyy hh:mm", "2027-03-01T00:00"),
    ],
)
def test_a_number_format_says_what_a_number_is(value, code, text):
    assert formatted(value, code) == text


@pytest.mark.parametrize(
    ("number", "value", "text"), [(32, 0.0625, "1:30:00"), (31, 46447, "2027-03-01")]
)
def test_east_asian_formats_are_known_by_their_numbers(number, value, text):
    data = workbook([value], edit=lambda sheet: setattr(sheet["A1"], "number_format", "0.00"))
    data = altered(data, b'numFmtId="2"', b'numFmtId="%d"' % number, "xl/styles.xml")
    assert sheets(data)[0][1] == [[text]]


def test_prefixed_tags_count_as_cells():
    """Uncounted, the tags of so many cells would pass the limit on settings."""
    row = b"<x:row><x:c><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c></x:row>"
    data = altered(workbook([1, 2]), b"</sheetData>", row * 32_000 + b"</sheetData>")
    data = altered(data, b"<worksheet ", b'<worksheet xmlns:x="urn:x" ')
    assert sheets(data)[0][1] == [["1", "2"]] * 32_001


@pytest.mark.parametrize(
    ("dimensions", "key", "question", "shown"),
    [
        ("row_dimensions", 3, "hidden_rows", [(1, 2)]),
        ("column_dimensions", "B", "hidden_columns", [(2,), (4,)]),
    ],
)
def test_what_is_hidden_is_asked_about(dimensions, key, question, shown):
    def hide(sheet):
        getattr(sheet, dimensions)[key].hidden = True

    data = workbook(["Job", "Saw", "Mill"], ["a", 1, 2], ["b", 3, 4], edit=hide)
    with pytest.raises(InputError, match="1 hidden"):
        read_bytes(data)
    for answer, times in (("skip", shown), ("read", [(1, 2), (3, 4)])):
        reading = read_bytes(data, answers={question: answer})
        assert [job.times for job in reading.instance.jobs] == times
        assert bool(reading.preview["left_out"]) == (answer == "skip")


def test_a_hidden_sheet_is_shown_as_left_out_and_can_be_named():
    def hide(sheet):
        hidden = sheet.parent.create_sheet("Counts")
        hidden.append(["Machine", "Count"])
        hidden.append(["Saw", 2])
        hidden.sheet_state = "hidden"

    data = workbook(["Job", "Saw"], ["a", 1], edit=hide)
    assert 'Left out the sheet "Counts" (it is hidden).' in read_bytes(data).notes
    assert read_bytes(data, tables={"Counts": "machines"}).instance.machines[0].count == 2


def test_an_uncalculated_total_does_no_harm():
    data = workbook(["Job", "Saw", "Mill", "Total"], ["a", 1, 2, "=B2+C2"])
    assert read_bytes(data).instance.jobs[0].times == (1, 2)
