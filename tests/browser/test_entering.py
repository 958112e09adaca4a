"""The gallery, solving as one types, and the grid's keys."""

import re

from playwright.sync_api import expect

from tests.browser.planner import TABLE_OPTIMUM


def press(planner, *keys):
    for key in keys:
        planner.page.keyboard.press(key)


def test_homework_is_solved_as_it_is_typed(planner):
    press(planner, *(key for cell in "A32B14" for key in (cell, "Tab")), "C")
    planner.page.wait_for_timeout(300)
    expect(planner.page.locator("#error")).to_have_count(0)
    press(planner, "Tab", "2", "Tab", "3")
    planner.expect_result("optimal", TABLE_OPTIMUM)
    expect(planner.cell(2, 2)).to_be_focused()


def test_a_bad_cell_gets_its_message_beside_it_and_leaves_the_focus_alone(planner):
    planner.paste_table()
    planner.cell(1, 1).fill("4x")
    press(planner, "Enter")
    message = planner.page.locator("#error")
    expect(message).to_contain_text("not a number")
    expect(planner.cell(2, 1)).to_be_focused()
    tip, cell = message.bounding_box(), planner.cell(1, 1).bounding_box()
    assert 0 <= cell["y"] - tip["y"] - tip["height"] < 10
    press(planner, "ControlOrMeta+Z")
    expect(message).to_have_count(0)
    planner.expect_result("optimal", TABLE_OPTIMUM)


def test_a_block_is_cut_pasted_and_cleared(planner):
    planner.paste_table()
    planner.cell(0, 1).click()
    planner.cell(1, 2).click(modifiers=["Shift"])
    expect(planner.page.locator("td.selected")).to_have_count(4)
    press(planner, "ControlOrMeta+X")
    assert planner.page.evaluate("navigator.clipboard.readText()") == "3\t2\n1\t4\n"
    expect(planner.cell(0, 1)).to_have_value("")
    press(planner, "ArrowUp", "ArrowLeft", "ControlOrMeta+V")
    expect(planner.cell(1, 2)).to_have_value("4")
    press(planner, "Shift+ArrowDown", "Delete")
    for column, text in [(1, ""), (2, "4")]:
        expect(planner.cell(1, column)).to_have_value(text)


def test_rows_are_moved_and_removed_and_the_grid_is_left_by_keyboard(planner):
    planner.paste_table()
    planner.cell(0, 0).click()
    press(planner, "Alt+ArrowDown", "Alt+ArrowDown")
    expect(planner.cell(2, 0)).to_have_value("Door")
    press(planner, "Control+Home", "Alt+Shift+Delete")
    expect(planner.cell(0, 0)).to_have_value("Desk")
    press(planner, "Escape")
    expect(planner.button("Add job")).to_be_focused()


def test_every_example_opens_and_solves(planner):
    planner.set_time_limit(0.2)
    cards = planner.page.locator(".gallery section:not(:has-text('planning board')) .shelf button")
    planner.press("Examples")
    kinds = cards.locator(".kind").all_inner_texts()
    assert len(set(kinds)) == planner.page.locator(".problems input").count()
    for place, kind in enumerate(kinds):
        shows = cards.nth(place).locator(".hint").inner_text()
        cards.nth(place).click()
        expect(planner.page.locator(".notice").first).to_have_text(shows)
        expect(planner.kind(kind)).to_be_checked()
        expect(planner.page.get_by_test_id("value")).to_have_attribute(
            "data-value", re.compile(".")
        )
        planner.press("Examples")
    press(planner, "Escape")
    expect(planner.button("Examples")).to_be_focused()


def test_a_long_random_table_can_be_edited_at_its_end(planner):
    planner.set_time_limit(0.2)
    planner.press("Examples")
    planner.page.get_by_role("dialog").get_by_label("Jobs").fill("5000")
    planner.press("Generate")
    planner.expect_size("5000 jobs, 3 machines")
    expect(planner.cell(0, 1)).to_have_value("3")
    planner.cell(0, 0).click()
    press(planner, "Control+End", "0")
    expect(planner.cell(4999, 3)).to_have_value("0")
