"""Follows docs/week.md.

Its figures hold for every best plan, whichever the search meets: each order for the lathe is either
due before the breakdown, or may not start until then.
"""

import csv
import io
import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.board import borrowed_board
from tests.browser.walk_through import WalkThrough
from tests.files import ROOT

WEEK = WalkThrough("week")
said, picture = WEEK.said, WEEK.picture
EXPORT = (ROOT / "examples" / "open-orders.csv").read_text(encoding="utf-8")
WINDOW = {"width": 1240, "height": 720}


def typed(moment):
    return said(moment).replace(" ", "T")


def bring_the_export(planner, board):
    planner.drop_file("open-orders.csv", EXPORT)
    board.field("Start").fill(typed("2027-03-08 06:00"))
    board.field("Working hours").fill(said("6-14, 14-22"))
    board.press(said("Use this calendar"))
    expect(board.dialog).to_contain_text(said("14 jobs on 6 machines"))
    picture(board.dialog, "export")
    board.press(said("Open on the board"))
    board.wait_until_checked()


def set_the_shifts(board):
    board.tab(said("Machines"))
    board.add_column("Machines", said("Hours"))
    for machine in ("Paint", "Grinder"):
        board.type(f"{machine}, Hours", said("6-14"))
    board.tab("Work lists")
    expect(board.page.get_by_role("tabpanel")).to_contain_text("These lists are out of date")
    board.tab(said("Plan"))
    expect(board.strip).to_contain_text(said("The plan no longer fits"))
    board.press(said("Plan afresh"))
    board.accept()
    expect(board.figure("Orders late")).to_have_text(said("0 of 14"))
    expect(board.page.get_by_test_id("status")).to_have_text(said("Proven best"))
    expect(board.page.get_by_label("Colour by")).to_have_value("order")
    picture(board.page.locator(".plan"), "plan", margin=8)


def the_lathe_breaks_down(board):
    board.page.get_by_role("button", name=said("Now") + ":").click()
    board.dialog.get_by_label("Now", exact=True).fill(typed("2027-03-10 06:00"))
    board.press(said("Set now"))
    expect(board.strip).to_contain_text(re.compile(r"Now is Wed 10 Mar 06:00\. As planned, \d+ op"))
    board.press(said("Machine down"))
    board.field("Machine").select_option("Lathe")
    board.press("Take it down")
    expect(board.page.get_by_role("alert")).to_contain_text("must end after it starts")
    board.field("until").fill(typed("2027-03-11 06:00"))
    board.press(said("Take it down"))
    expect(board.strip).to_contain_text(
        re.compile("Lathe is down .* Thu 11 Mar 06:00.*longer fits")
    )


def plan_again(board):
    board.press(said("Fit it in, moving little"))
    expect(board.strip).to_contain_text(
        re.compile(r"\d+ of 47 operations move. Now late:.*WO-4109")
    )
    board.press(said("Before"))
    expect(board.figure("Orders late")).to_have_text("0 of 14")
    board.press(said("Discard"))
    board.press("Plan afresh")
    expect(board.strip).to_contain_text("Proposed plan")
    expect(board.figure("Orders late")).to_have_text(said("1 of 14"))
    expect(board.figure("Late by, in all")).to_have_text(said("3 h 30 min"))
    expect(board.page.get_by_test_id("status")).to_have_text("Proven best")
    picture(board.page.locator(".plan"), "proposal", margin=8)
    board.audit("proposal")
    board.accept()
    board.page.get_by_role("region", name=said("Late orders")).get_by_role("button").click()
    expect(board.page.locator(".facts")).to_contain_text(said("Fri 12 Mar 09:30"))
    for machine in ("Lathe", "Grinder"):
        expect(board.page.locator(".waits")).to_contain_text(f"for {machine} (closed)")
    picture(board.page.locator("body"), "late-order")


def fit_in_a_rush_order(board):
    board.rush_order(said("WO-4115"), like=said("WO-4102"), wanted=said("2027-03-11 14:00"))
    board.field("Quantity").fill(said("10"))
    board.press(said("When could it be done?"))
    expect(board.dialog.locator(".offers strong")).to_have_text([re.compile("Mar")] * 2)
    picture(board.dialog, "rush-order")
    board.audit("rush-order")
    board.press(said("Add it and fit it in"))
    expect(board.strip).to_contain_text("3 operations fitted in")
    board.accept()
    board.select("WO-4115")
    expect(board.page.get_by_role("region", name="Order WO-4115")).to_contain_text("Gearbox cover")
    expect(board.page.locator(".order-panel .late")).to_have_count(0)


def hand_out_the_lists(board):
    page = board.page
    board.tab(said("Work lists"))
    page.get_by_role("combobox", name="Day").select_option(said("Thu 11 Mar"))
    lathe = page.locator(".work-lists section", has_text="Lathe")
    first = [said("06:00–12:00"), "WO-4109", "SH-210", "Drive shaft", "20 Turn", "20", "Thu 11 Mar"]
    expect(lathe.locator("tbody tr").first.locator("td")).to_have_text(first)
    picture(page.get_by_role("region", name="Work lists"), "work-lists", margin=8)
    board.audit("work-lists")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".work-paper h2", has_text="Lathe")).to_have_text("Lathe Thu 11 Mar")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    with page.expect_download() as download:
        board.press(said("Excel"))
    book = load_workbook(io.BytesIO(download.value.path().read_bytes()))
    assert any("Lathe" in title for title in book.sheetnames)


def test_the_rows_on_show_are_those_of_the_export():
    head, _, *rows = (row.split(" | ") for row in re.findall(r"^\| (.*) \|$", WEEK.text, re.M))
    records = csv.DictReader(EXPORT.splitlines())
    assert rows == [[record[heading] for heading in head] for record in list(records)[:2]]


def test_a_week_with_a_breakdown(planner):
    planner.set_time_limit(50)  # every search ends long before, with a proof
    with borrowed_board(planner, WINDOW) as board:
        bring_the_export(planner, board)
        set_the_shifts(board)
        the_lathe_breaks_down(board)
        plan_again(board)
        fit_in_a_rush_order(board)
        hand_out_the_lists(board)
