from playwright.sync_api import expect

from py_solvers.formats import read_bytes
from py_solvers.formats.link import read_link, write_link
from tests.browser.planner import TABLE, TABLE_OPTIMUM

INSTANCE = read_bytes(TABLE.encode()).instance


def test_copy_link_holds_the_table_until_it_is_edited(planner):
    planner.paste(TABLE)
    planner.press("Copy link")
    expect(planner.page.get_by_text("Link copied")).to_be_visible()
    link = planner.page.evaluate("navigator.clipboard.readText()")
    assert read_link(link.removeprefix(planner.address)) == INSTANCE
    expect(planner.page).to_have_url(link)
    planner.cell(0, 1).fill("9")
    expect(planner.page).to_have_url(planner.address)


def test_a_link_opened_in_the_same_tab_is_solved(planner):
    planner.open(write_link(INSTANCE))
    planner.expect_result("optimal", TABLE_OPTIMUM)
    expect(planner.cell(1, 0)).to_have_value("Shelf")


def test_a_damaged_link_leaves_the_table_alone(planner):
    planner.cell(0, 1).fill("5")
    planner.open(write_link(INSTANCE)[:-8])
    expect(planner.alert).to_contain_text("The link is damaged")
    expect(planner.button("Stop")).to_be_disabled()
    expect(planner.cell(0, 1)).to_have_value("5")
    expect(planner.cell(1, 0)).to_have_value("")
