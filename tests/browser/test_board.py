"""What the board does beyond test_week.py: tables, moves by hand, a new export, and links."""

import json
import re

from playwright.sync_api import expect

from py_solvers.formats.link import read_link, write_link
from py_solvers.model.parse import instance_from_dict
from tests.browser.board import DESK, PHONE, Board, borrowed_board
from tests.browser.planner import Planner
from tests.files import ROOT
from tests.page.board.desk import TINY

HEADINGS = "Order No,Part,Op No,Work Centre,Qty,Setup min,Run min per piece,Due Date,Finish code"
ORDERS = json.loads((ROOT / "examples/machine-shop.json").read_text())["jobs"][:12]


def export_rows(orders):
    """As an ERP lists them: one machine for each step, and nothing of the shop's set-up."""
    for order in orders:
        year, month, day = order["due"].split("-")
        for number, step in enumerate(order["route"], 1):
            machine, time = next(iter(step.get("on", {"Heat treatment": 1}).items()))
            setup = min(step.get("setup", 0), 60)
            work = [number * 10, machine, order["quantity"], setup, time]
            due, colour = f"{day}/{month}/{year}", order.get("family", "bare")
            yield [order["name"], order["info"]["Part"], *work, due, colour]


def export_text(rows):
    return "\n".join([HEADINGS, *(",".join(map(str, row)) for row in rows)])


def bring_the_data(planner, board):
    planner.set_time_limit(0.5)
    planner.drop_file("monday.csv", export_text(export_rows(ORDERS)))
    board.dialog.get_by_role("button", name="2 March").click()
    board.dialog.get_by_label("Start").fill("2027-03-01T06:00")
    board.dialog.get_by_label("Times are in").select_option("minutes")
    board.dialog.get_by_label("Working hours").fill("6-14, 14-22")
    board.press("Use this calendar")
    expect(board.button("Open on the board")).to_be_enabled()
    board.field("Role of column I").select_option("family")
    expect(board.dialog).to_contain_text("WO-4101")
    board.audit("1-import")
    board.press("Open on the board")
    board.wait_until_checked()
    expect(board.page.locator(".verdict-tile")).to_contain_text("Total tardiness")
    expect(board.figure("Orders late")).to_contain_text("of 12")


def describe_the_shop(board):
    board.tab("Resources")
    board.press("Add resource")
    board.type("resource 1, Resource", "Welders")
    board.type("Welders, Count", "2")
    board.tab("Machines")
    for machine in ("Lathe", "Mill", "Welding bay", "Assembly"):
        board.type(f"{machine}, Units", "2")
    board.add_column("Machines", "Hours")
    board.type("Laser, Hours", "6-14")
    board.add_column("Machines", "Needs")
    board.type("Welding bay, Needs", "Welder")
    expect(board.page.get_by_role("alert")).to_contain_text('Did you mean "Welders"?')
    board.type("Welding bay, Needs", "Welders")
    board.press("Remove Saw")
    expect(board.page.get_by_role("alert")).to_contain_text("“Saw” is needed by")
    board.page.get_by_role("region", name="Changeovers").get_by_role("combobox").select_option(
        "Paint booth"
    )
    board.type("From Any other to Any other", "10")
    board.type("From black to white", "1:10")
    board.audit("2-machines")
    board.tab("Orders")
    board.type("WO-4112, Due", "23/03/2027")
    board.tab("Operations")
    board.type("WO-4101 step 20, Machine", "Lathe; Machining centre")
    board.tab("Settings")
    board.press("Add goal")
    expect(board.page.locator(".goals option:checked")).to_have_text(
        ["On time", "Fewest changeovers"]
    )
    board.audit("2-settings")
    board.tab("Plan")
    expect(board.strip).to_contain_text("no longer fits")
    board.press("Plan afresh")
    board.accept()


def see_the_plan(board):
    assert board.chart.bounding_box()["width"] > 1000
    expect(board.page.locator(".board-legend")).to_contain_text(re.compile("changeover.*closed"))
    board.page.get_by_label("Colour by").select_option("family")
    board.tab("Machines")
    board.type("Grinder, Machine", "Big grinder")
    board.tab("Load")
    expect(board.page.get_by_role("row", name="Big grinder")).to_contain_text("%")
    board.page.keyboard.press("ControlOrMeta+z")
    expect(board.page.get_by_role("row", name="Welders")).to_contain_text("%")
    board.audit("3-load")
    board.tab("Plan")


def change_it_by_hand(board):
    value = board.page.get_by_test_id("value").get_attribute("data-value")
    board.press("All")
    board.select("WO-4104", 1)
    board.drag(board.selected_point(), 0, -400)
    expect(board.page.get_by_role("alert")).to_contain_text("It runs on Mill.")
    board.drag(board.selected_point(), 220)
    expect(board.strip).to_contain_text(re.compile("WO-4104, step 20, is pinned on Mill.* move"))
    board.wait_until_checked()
    board.audit("4-moved")
    board.page.keyboard.press("ControlOrMeta+z")
    expect(board.page.get_by_role("tab", name="Pins")).to_have_count(0)
    expect(board.page.get_by_test_id("value")).to_have_attribute("data-value", value)
    board.select("WO-4112", -1)
    for key in ("Enter", "Shift+ArrowRight", "Enter"):
        board.chart.press(key)
    expect(board.strip).to_contain_text(re.compile("WO-4112, step .* is pinned"))
    board.page.locator(".step-actions").get_by_label("Start").fill("2027-03-04T08:00")
    board.press("Move")
    expect(board.strip).to_contain_text("at Thu 4 Mar 08:00")


def react(board):
    board.page.get_by_role("button", name="Now:").click()
    board.dialog.get_by_label("Now", exact=True).fill("2027-03-01T10:00")
    board.press("Set now")
    board.press("Close the order")
    board.press("Machine down")
    box = board.chart.bounding_box()
    board.drag((box["x"] + 330, box["y"] + 56), 50)
    expect(board.strip).to_contain_text("Saw is down from")
    board.press("Undo")
    board.wait_until_checked()
    board.rush_order("Rush 1", like="WO-4102", wanted="01/03/2027 10:30")
    board.press("Add it and fit it in")
    expect(board.page.get_by_role("alert")).to_contain_text(
        re.compile("In conflict: Rush 1.*deadline")
    )
    board.audit("5-conflict")
    board.press("Give Rush 1 its earliest date")
    expect(board.strip).to_contain_text("The deadline of Rush 1 is now")
    board.accept()


def promise_a_date(board):
    board.rush_order("Rush 2", like="WO-4102")
    board.press("When could it be done?")
    board.press("Promise this: If nothing else moves")
    expect(board.strip).to_contain_text("Nothing moves. 5 operations fitted in.")
    board.accept()


def next_morning(planner, board):
    board.tab("Orders")
    board.press("Remove column Deadline")
    board.tab("Plan")
    board.wait_until_checked()
    rows = json.loads(planner.export("Schedule as JSON")[1])["schedule"]
    done = {(row["job"], (row["step"] + 1) * 10) for row in rows if row["end_at"] < "2027-03-02"}
    board.tab("Settings")
    board.page.get_by_label("Time limit").fill("0.5")
    orders = [
        *ORDERS[:-2],
        ORDERS[-2] | {"quantity": 5},
        ORDERS[-1],
        ORDERS[4] | {"name": "WO-4141"},
    ]
    left = [row for row in export_rows(orders) if (row[0], row[2]) not in done]
    planner.drop_file("tuesday.csv", export_text(left))
    expect(board.dialog).to_contain_text("Read like the last file")
    board.dialog.get_by_label("It is now").fill("2027-03-02T06:00")
    board.press("Update the orders")
    expect(board.strip).to_contain_text(
        re.compile(r"Orders: 1 new, \d changed, \d+ gone.*Not in it yet: .*WO-4141")
    )
    expect(board.page.get_by_role("region", name="In the new file")).to_contain_text("→ 5")
    board.audit("7-merged")
    board.press("Fit it in, moving little")
    board.accept()
    shop = json.loads(planner.export("Table as JSON")[1])
    rush_steps = sum(len(job["route"]) for job in shop["jobs"] if "Rush" in job["name"])
    assert rush_steps == 10
    assert sum(len(job["route"]) for job in shop["jobs"]) == len(left) + rush_steps
    assert {"name": "Mill", "count": 2} in shop["machines"]
    assert "WO-4112" in [row["job"] for row in shop["fixed"]]


def share_it(planner, board):
    page = board.page
    rows = json.loads(planner.export("Schedule as JSON")[1])["schedule"]
    board.press("Copy link")
    link = board.field("Link").input_value()
    board.press("New")
    page.set_viewport_size(PHONE)
    page.evaluate("link => { location.href = link; }", link)
    board.wait_until_checked()
    assert json.loads(planner.export("Schedule as JSON")[1])["schedule"] == rows


def test_a_planners_day(planner):
    with borrowed_board(planner, DESK) as board:
        bring_the_data(planner, board)
        describe_the_shop(board)
        see_the_plan(board)
        change_it_by_hand(board)
        react(board)
        promise_a_date(board)
        next_morning(planner, board)
        share_it(planner, board)


def come_back(board):
    finish = board.figure("All done").inner_text()
    expect(board.page.get_by_text("Saved", exact=True)).to_be_visible()
    # The plan is there before the solver is.
    held = []
    board.page.route("**/worker-*.js", lambda route: held.extend([route]))
    board.page.reload()
    expect(board.figure("All done")).to_have_text(finish)
    expect(board.page.locator(".verdict-tile")).to_contain_text("once the solver is up")
    board.page.unroute_all()
    board.wait_until_checked()


def fit_in_an_order_that_is_then_late(board):
    board.rush_order("C", like="A", wanted="1")
    board.dialog.get_by_label("Time of step 1").fill("4/3")
    board.dialog.get_by_role("checkbox").uncheck()
    board.press("Add it and fit it in")
    expect(board.strip).to_contain_text(re.compile("Proposed plan.*New and late: C by 1/3"))
    board.accept()
    board.select("C")
    expect(board.page.locator(".order-panel small")).to_have_text("0 – 4/3")
    board.press("Close the order")


def test_a_real_shop_opens_from_a_link_or_a_file_and_a_finger_moves_its_bars(browser, address):
    solvable = next(each for each in TINY if len(each.get("values", ())) > 1)
    hopeless = next(each for each in TINY if "conflicts" in each)
    with browser.new_context(viewport=PHONE, has_touch=True, service_workers="block") as context:
        planner = Planner(context.new_page(), address)
        board, instance = Board(planner), instance_from_dict(solvable["instance"])
        planner.open(write_link(instance))
        board.wait_until_checked()
        planner.expect_result("optimal", solvable["values"][0])
        planner.press("Copy link")
        link = board.field("Link").input_value()
        assert read_link(link[link.index("#") :]) == instance

        planner.drop_file("shop.json", json.dumps(hopeless["instance"]))
        planner.expect_result("infeasible")
        expect(planner.alert).to_contain_text("In conflict: J")
        expect(planner.page.get_by_test_id("value")).to_have_count(0)

        jobs = [{"name": name, "route": [["Saw", 5]], "deadline": 40} for name in "AB"]
        planner.drop_file(
            "saw.json", json.dumps({"problem": "job_shop", "machines": ["Saw"], "jobs": jobs})
        )
        planner.expect_result("optimal", 10)
        board.chart.scroll_into_view_if_needed()
        box = board.chart.bounding_box()
        planner.page.touchscreen.tap(x := box["x"] + 100, box["y"] + 60)
        expect(board.button("Move")).to_be_visible()
        board.page.evaluate("() => new Promise(requestAnimationFrame)")
        y = board.chart.bounding_box()["y"] + 60
        fingers = context.new_cdp_session(planner.page)
        for kind, points in (("Start", [x]), ("Move", [x + 30]), ("Move", [x + 70]), ("End", [])):
            touches = [{"x": each, "y": y} for each in points]
            fingers.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches}
            )
        planner.expect_result("feasible", 13)
        fit_in_an_order_that_is_then_late(board)
        come_back(board)


def test_pasted_jobs_are_added_or_replace_as_the_planner_says(planner):
    planner.paste("Job\tSaw\tPaint\nDoor\t3\t2\nShelf\t1\t4\nDesk\t2\t3\n")
    planner.expect_size("3 jobs, 2 machines")
    planner.paste("Job\tSaw\tPaint\nStool\t1\t1\n")
    planner.press("Add to the orders")
    planner.expect_size("4 jobs, 2 machines")
    planner.paste("Job\tSaw\tPaint\nBench\t1\t1\n")
    planner.press("Replace the whole shop")
    planner.expect_size("1 job, 2 machines")
