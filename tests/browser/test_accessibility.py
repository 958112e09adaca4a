"""Each main state under axe-core and on a phone, and a whole visit by keyboard."""

import pytest
from playwright.sync_api import expect

from build import WEB
from py_solvers.formats.link import read_link
from tests.browser.audit import OVERFLOWING, SERIOUS_FINDINGS
from tests.browser.planner import TABLE, TABLE_OPTIMUM

PHONE = {"width": 375, "height": 700}
DESK = {"width": 1280, "height": 900}
MOST_TAB_STOPS = 100
RULES = "Which rules did not apply"


def open_example(planner, title):
    planner.press("Examples")
    planner.page.get_by_role("dialog").get_by_role("button", name=title).click()
    planner.expect_result("optimal")


def opening_example(planner):
    open_example(planner, "A day at the bindery")
    planner.page.get_by_text(RULES).click()


def gallery(planner):
    planner.press("Examples")
    expect(planner.button("Generate")).to_be_attached()


def job_shop(planner):
    open_example(planner, "The Akers diagram")


def cluster(planner):
    open_example(planner, "Customers for three vans")


def import_preview(planner):
    planner.paste_table()
    planner.press("Change how it was read")
    expect(planner.page.get_by_role("region", name="How it was read")).to_be_visible()


def precedence_editor(planner):
    open_example(planner, "Gluing a tree")
    expect(planner.button("Enlarge").first).to_be_visible()


def what_if(planner):
    planner.paste_table()
    planner.page.get_by_role("tab", name="What if").click()
    expect(planner.page.get_by_test_id("score")).to_contain_text("Makespan")


def comparison(planner):
    planner.paste_table()
    planner.page.get_by_role("tab", name="Compare methods").click()
    table = planner.page.get_by_test_id("comparison")
    expect(table).to_contain_text("Proven optimal")
    expect(table.locator("td[colspan]")).to_have_count(0)


def my_tables(planner):
    planner.paste_table()
    planner.page.get_by_label("Name of this table").fill("Week 12")
    expect(planner.page.get_by_test_id("save-state")).to_have_text("Saved")
    planner.press("My tables")
    expect(planner.page.locator(".saved-menu li").first).to_be_visible()


def error_at_a_cell(planner):
    planner.paste_table()
    planner.cell(1, 2).fill("4x")
    planner.press("Solve")
    expect(planner.alert).to_contain_text("not a number")


STATES = [
    opening_example,
    gallery,
    job_shop,
    cluster,
    import_preview,
    precedence_editor,
    what_if,
    comparison,
    my_tables,
    error_at_a_cell,
]


@pytest.fixture
def audited(planner):
    """The shared page with axe-core in it, handed back as the other tests expect it."""
    page = planner.page
    if not page.evaluate("'axe' in window"):
        # The page's policy forbids an inline script element.
        page.evaluate((WEB / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8"))
    yield planner
    page.emulate_media(color_scheme="light")
    page.keyboard.press("Escape")
    for tab in page.locator(".answer:not([inert])").get_by_role("tab", name="Result").all():
        tab.click()
    for summary in page.locator("details[open]").get_by_text(RULES).all():
        summary.click()


@pytest.mark.parametrize("reach", STATES)
def test_a_state_passes_axe_in_light_and_dark_and_fits_a_phone(audited, reach):
    page = audited.page
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size(PHONE)
    reach(audited)
    findings = {
        "overflow": page.evaluate(OVERFLOWING),
        "dark, phone": page.evaluate(SERIOUS_FINDINGS),
    }
    page.emulate_media(color_scheme="light")
    page.set_viewport_size(DESK)
    findings["light, desk"] = page.evaluate(SERIOUS_FINDINGS)
    assert {view: found for view, found in findings.items() if found} == {}


def tab_to(page, target, key="Tab"):
    handle = target.element_handle()
    for _ in range(MOST_TAB_STOPS):
        page.keyboard.press(key)
        if handle.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"{key} does not lead to {target}")


def test_a_table_is_typed_solved_read_and_shared_by_keyboard_alone(planner):
    page, keys = planner.page, planner.page.keyboard
    tab_to(page, planner.button("New"), "Shift+Tab")
    keys.press("Enter")
    expect(planner.cell(0, 0)).to_be_focused()
    for cell in TABLE.split()[3:]:
        keys.type(cell)
        keys.press("Tab")
    keys.press("Escape")
    tab_to(page, planner.button("Solve"))
    keys.press("Enter")
    planner.expect_result("optimal", TABLE_OPTIMUM)

    tab_to(page, page.get_by_role("application", name="Operations on the chart"))
    keys.press("ArrowRight")
    expect(page.get_by_test_id("spoken")).to_contain_text("Shelf on M1, from 0 to 1")

    # To the page's last stop and back past the grid: nothing on the way holds the focus.
    tab_to(page, page.get_by_role("link", name="Licences"))
    tab_to(page, planner.button("Copy link"), "Shift+Tab")
    keys.press("Enter")
    expect(page.get_by_text("Link copied")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    shared = read_link(link.removeprefix(planner.address))
    assert [job.name for job in shared.jobs] == ["Door", "Shelf", "Desk"]
