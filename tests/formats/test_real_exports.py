"""The chart, the tables and the work lists of a real shop."""

import csv
from datetime import date
from xml.etree import ElementTree

from py_solvers.formats.display.layers import lanes_of
from py_solvers.formats.export import export
from py_solvers.formats.export.operations import operations_table, work_lists
from py_solvers.formats.export.schedule import result_sheets
from py_solvers.formats.link import read_link, write_link
from py_solvers.model.result import Operation
from tests.booked import WORKSHOP, booked

SHOP, RESULT = booked()


def test_the_chart_names_every_layer():
    chart = ElementTree.fromstring(RESULT.to_svg())
    assert {
        "Mill is closed",
        "Changeover for Axle: 1.5",
        "Pin blocks Mill until its next step starts",
        "Turners: 1 of 1 in use",
        "Axle · Hardening: 2 to 6. Quantity: 20. Family: black. Part: =A-7",
        "Turners (1)",
        "No machine",
        "Fixed",
        "now",
    } <= set(chart.itertext())


def test_steps_without_a_machine_share_lanes_but_never_overlap():
    spans = [(0, 4), (1, 2), (2, 5), (3, 4), (4, 6)]
    lanes, places = lanes_of([], [Operation("P", None, 0, *span) for span in spans])
    assert (len(lanes), places) == (3, [0, 1, 1, 2, 0])


def test_a_row_carries_what_the_floor_needs():
    text = export("schedule_csv", SHOP.instance, RESULT).content.decode()
    rows = {(row["Job"], row["Step"]): row for row in csv.DictReader(text.splitlines())}
    wanted = {"Quantity": "20", "Duration": "2", "Changeover": "1.5", "Part": "'=A-7"}
    assert rows["Axle", "3"].items() >= wanted.items()
    assert rows["Axle", "2"].items() >= {"Machine": "", "Step name": "Hardening"}.items()
    assert rows["Axle", "1"].items() >= {"Needs": "Turners", "Fixed": "yes"}.items()
    assert rows["Pin", "1"]["Leaves"] == "8"


def test_info_cannot_take_the_place_of_a_column():
    axle, *others = WORKSHOP["jobs"]
    shop, result = booked(WORKSHOP | {"jobs": [axle | {"info": {"Start": "soon"}}, *others]})
    header, first, *_ = operations_table(shop.instance, result)
    assert (first[header.index("Start")], first[header.index("Start (info)")]) == (0, "soon")


def test_the_workbook_says_what_late_jobs_waited_for():
    sheets = {sheet.title: sheet.rows for sheet in result_sheets(SHOP.instance, RESULT)}
    assert list(sheets)[3:] == ["Lathe", "Mill", "Booth", "No machine"]
    waited = "3 for Mill (closed), 1 for Turners, 1 for Turners (closed)"
    assert sheets["Jobs"][-1] == ["Cap", 2, 13, 10, 3, waited, None]
    assert ["total_changeover", "feasible", 3, 0] in sheets["Summary"]


def test_a_night_shift_stays_on_one_work_list():
    nights = {"start": "2027-03-01", "unit": "hours", "hours": [["22:00", "07:00"]]}
    shop, result = booked(WORKSHOP | {"calendar": nights})
    lists = work_lists(operations_table(shop.instance, result), shop.instance.calendar)
    booth = [(day, [row[0] for row in rows[1:]]) for on, day, rows in lists if on == "Booth"]
    assert booth == [(date(2027, 3, 1), ["Axle", "Pin"]), (date(2027, 3, 2), ["Cap"])]


def test_a_link_keeps_every_field():
    assert read_link(write_link(SHOP.instance)) == SHOP.instance
