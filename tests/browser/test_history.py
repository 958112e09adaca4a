"""Which entry a table is saved in, the Back button, and backups."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.planner import TABLE, TABLE_OPTIMUM, taillard
from tests.browser.storage import FROZEN, expect_saved, packed, stored

LINKED = {
    "problem": "job_shop",
    "name": "Sent",
    "machines": ["Saw", "Drill"],
    "jobs": [
        {"name": "Axle", "route": [["Drill", 2.5], ["Saw", 1]], "due": 4},
        {"name": "Cap", "route": [["Saw", 3]]},
    ],
}


@pytest.fixture
def tab(visitor):
    """The page, with a solver that never starts."""
    visitor.withhold_solver()
    return visitor


def expect_titles(tab, titles):
    """The panel shows its last list until the store has answered."""
    tab.press("My tables")
    expect(tab.button("Restore a backup")).to_be_visible()
    expect(tab.page.locator(".saved-name strong")).to_have_text(titles)
    tab.press("My tables")


def test_a_link_shows_its_own_table_before_the_solver_is_up(tab):
    tab.open(packed(LINKED))
    expect(tab.cell(0, 0)).to_have_value("Axle")
    assert [tab.cell(0, at).input_value() for at in (1, 2, 5)] == ["Drill", "2.5", "4"]
    assert stored(tab) == []
    tab.open(packed(LINKED)[:-8])
    expect(tab.page.get_by_label("Name of this table")).to_have_value("Opening the link…")


def test_back_and_forward_go_through_the_tables_even_after_a_reload(tab):
    tab.open()
    for name in ("First", "Second"):
        tab.press("New")
        tab.press("Add job")
        expect_saved(tab, "none")
        tab.cell(0, 0).fill(name)
    tab.page.go_back()
    expect(tab.cell(0, 0)).to_have_value("First")
    tab.cell(1, 0).fill("More")
    expect_saved(tab)
    tab.page.reload()
    expect(tab.cell(1, 0)).to_have_value("More")
    tab.page.go_forward()
    expect(tab.cell(0, 0)).to_have_value("Second")
    tab.page.evaluate("history.go(-2)")
    expect(tab.cell(0, 0)).to_have_value("Atlas")
    expect_titles(tab, ["First, More", "Second"])


def test_a_backup_restores_what_is_missing_and_replaces_nothing(tab):
    tab.page.add_init_script("navigator.storage.persist = async () => !(window.asked = true)")
    tab.open()
    tab.cell(0, 0).fill("Edited")
    expect_saved(tab)
    stored(tab, FROZEN)
    tab.press("My tables")
    expect(tab.page.get_by_text("seven days without a visit")).to_be_visible()
    assert tab.page.evaluate("asked")
    with tab.page.expect_download() as download:
        tab.press("Back up all tables")
    backup = json.loads(download.value.path().read_text())
    assert FROZEN in backup["tables"]

    changed = FROZEN | {"sheet": FROZEN["sheet"] | {"name": "Changed since"}}
    stored(tab, changed)
    backup["tables"].append(FROZEN | {"sheet": FROZEN["sheet"] | {"rows": [[1]]}})
    tab.drop_file(download.value.suggested_filename, json.dumps(backup))
    expect(tab.page.get_by_text("Restored 1 table. Already here: 1. Left out")).to_be_visible()
    assert changed in stored(tab)
    assert [each["sheet"] for each in stored(tab)].count(FROZEN["sheet"]) == 1

    with tab.page.expect_file_chooser() as chooser:
        tab.press("Restore a backup")
    chooser.value.set_files({"name": "x.json", "mimeType": "text/plain", "buffer": b"null"})
    expect(tab.page.get_by_text("x.json is not a backup")).to_be_visible()


def test_a_table_that_comes_again_goes_on_in_its_entry(visitor):
    page = visitor.page
    visitor.open(packed(LINKED))
    visitor.expect_result("optimal", 4)
    for _ in range(2):
        visitor.drop_file("joinery.tsv", TABLE)
        visitor.expect_result("optimal", TABLE_OPTIMUM)
        expect_titles(visitor, ["joinery", "Sent"])
    page.evaluate("history.go(-2)")
    visitor.expect_result("optimal", 4)
    for _ in range(2):
        visitor.paste(TABLE)
        visitor.expect_result("optimal", TABLE_OPTIMUM)
        expect_titles(visitor, ["Door, Shelf, Desk", "Sent", "joinery"])
        expect_saved(visitor)
    visitor.drop_file("joinery.tsv", TABLE)
    expect(page.get_by_label("Name of this table")).to_have_value("joinery")
    expect_saved(visitor)
    assert len(stored(visitor)) == 3
    visitor.withhold_solver()
    page.reload()
    expect(visitor.cell(0, 0)).to_have_value("Door")


def test_the_clipboard_is_written_within_the_click_and_a_long_link_is_warned_of(planner):
    planner.choose_file("long.txt", taillard(1, 101, 12).encode())
    planner.expect_size("101 jobs, 12 machines")
    was_within = planner.button("Copy link").evaluate(
        """(button) => {
            let isWritten = false;
            navigator.clipboard.write = async () => { isWritten = true; };
            button.click();
            delete navigator.clipboard.write;
            return isWritten;
        }"""
    )
    assert was_within
    expect(planner.page.get_by_text("mail or chat may cut it")).to_be_visible()
    assert 2000 < len(planner.page.url) < 8000
    planner.press("Dismiss")
