"""Searching on, the reasons, orders of one's own, and the methods side by side."""

import re

from playwright.sync_api import expect

from tests.browser.planner import TABLE, TABLE_OPTIMUM, taillard

ROUTES = (
    "Job\tMachine\tTime\nDoor\tSaw\t3\nDoor\tDrill\t2\nShelf\tDrill\t4\nShelf\tSaw\t1\n"
    "Desk\tSaw\t2\nDesk\tDrill\t2\n"
)


def solved(planner, table, value):
    planner.paste(table)
    expect(planner.cell(0, 0)).to_have_value("Door")
    planner.page.keyboard.press("ControlOrMeta+Enter")
    planner.expect_result("optimal", value)
    return planner.page


def view(page, name):
    page.get_by_role("tab", name=name).click()


def job(page, name, row=0):
    return page.locator(f'[data-list="{row}"]').get_by_role("button", name=name)


def centre(item):
    item.scroll_into_view_if_needed()
    box = item.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def test_a_student_scores_orders_by_mouse_keyboard_and_finger(planner):
    page = solved(planner, TABLE, TABLE_OPTIMUM)
    view(page, "What if")
    score, order = (
        page.get_by_test_id("score"),
        page.get_by_test_id("order-lists").get_by_role("button"),
    )
    expect(score).to_have_text("Makespan 10. That is optimal.")
    job(page, "Door").drag_to(job(page, "Shelf"))
    expect(order).to_have_text(["Door", "Shelf", "Desk"])
    expect(score).to_have_text("Makespan 12. That is 2 (20%) above the optimum, 10.")
    job(page, "Desk").focus()
    for key in ("Space", "ArrowLeft", "ArrowLeft", "Space", "ArrowRight"):
        page.keyboard.press(key)
    expect(order).to_have_text(["Desk", "Door", "Shelf"])
    expect(job(page, "Door")).to_be_focused()
    expect(score).to_contain_text("Makespan 11.")
    planner.drag_by_finger(centre(job(page, "Shelf")), centre(job(page, "Desk")))
    expect(order).to_have_text(["Shelf", "Desk", "Door"])
    expect(score).to_contain_text("That is optimal.")
    planner.expect_result("optimal", TABLE_OPTIMUM)
    view(page, "Result and why")


def test_a_deadlock_is_told_in_words(planner):
    page = solved(planner, ROUTES, 8)
    view(page, "What if")
    planner.press("Use the table's order")
    score = page.get_by_test_id("score")
    expect(score).to_contain_text("above the optimum, 8.")
    job(page, "Shelf").click()
    job(page, "Door").click()
    expect(score).to_contain_text("These orders deadlock")
    planner.press("Back to the answer")
    expect(score).to_contain_text("That is optimal.")
    view(page, "Result and why")


def test_a_job_moves_to_another_parallel_machine(planner):
    planner.kind("Parallel machines").check()
    page = solved(planner, TABLE, 3)
    view(page, "What if")
    job(page, "Door", row=1).drag_to(job(page, "Desk"))
    expect(page.get_by_test_id("score")).to_contain_text("Makespan 6.")
    expect(page.locator('[data-list="1"]')).to_contain_text("not used")
    view(page, "Result and why")


def test_an_open_shop_has_routes_to_rearrange_too(planner):
    planner.kind("Open shop").check()
    page = solved(planner, TABLE, 9)
    view(page, "What if")
    planner.press("Use the table's order")
    score = page.get_by_test_id("score")
    expect(score).to_contain_text("Makespan 12.")
    route = page.get_by_role("list", name="Route of Desk").get_by_role("button")
    expect(route).to_have_text(["Saw", "Paint"])
    route.last.drag_to(route.first)
    expect(score).to_contain_text("Makespan 14.")
    view(page, "Result and why")


def test_a_teacher_sees_what_does_not_apply_and_compares_the_rest(planner):
    page = solved(planner, TABLE, TABLE_OPTIMUM)
    page.get_by_text("Which rules did not apply").click()
    expect(page.get_by_test_id("refusals")).to_contain_text("Does not apply, because")
    view(page, "Compare methods")
    rows = page.get_by_test_id("comparison").get_by_role("row")
    expect(rows.filter(has=planner.button("Johnson's rule"))).to_contain_text("Proven optimal")
    expect(rows.filter(has=planner.button("First come, first served"))).to_contain_text("+20%")
    planner.press("First come, first served")
    own = page.get_by_test_id("method-result")
    expect(own.locator(".sequence li")).to_have_text(["Door", "Shelf", "Desk"])
    planner.expect_result("optimal", TABLE_OPTIMUM)
    view(page, "Result and why")


def test_a_search_can_be_kept_going(planner):
    page = planner.page
    planner.choose_file("hard.txt", taillard(7, 50, 20).encode())
    planner.expect_size("50 jobs, 20 machines")
    planner.set_time_limit(0.5)
    page.keyboard.press("ControlOrMeta+Enter")
    expect(planner.button("Keep searching")).to_be_enabled()
    before = int(planner.marked("value"))
    planner.set_time_limit(600)
    planner.press("Keep searching")
    expect(page.get_by_text(re.compile(r"Searching for ([2-9]|\d\d)\."))).to_be_visible()
    planner.press("Stop")
    expect(page.get_by_text("Stopped after")).to_be_visible()
    assert int(planner.marked("value")) <= before
    chart = page.get_by_role("img", name=f"to value {planner.marked('value')} and bound")
    expect(chart).to_be_visible()
