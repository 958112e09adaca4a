"""Saved work, links that carry a schedule, and installing. Most of it needs no solver."""

import base64
import json
import zlib

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import POLICY, watched_planner
from tests.browser.harness import serve
from tests.browser.planner import TABLE_OPTIMUM, Planner, taillard
from tests.browser.storage import FROZEN, expect_saved, packed, store_only, stored


@pytest.fixture
def tab(visitor):
    """The page, with a solver that never starts."""
    visitor.withhold_solver()
    visitor.open()
    return visitor


def first_jobs(tab):
    return sorted(record["sheet"]["rows"][0][0] for record in stored(tab))


def another(tab, address=None):
    other = Planner(tab.page.context.new_page(), address or tab.address)
    other.open()
    return other


def test_a_half_typed_table_survives_a_reload_straight_after_a_keystroke(tab):
    expect(tab.cell(0, 0)).to_have_value("Atlas")
    assert stored(tab) == []
    tab.page.evaluate("() => addEventListener('input', () => location.reload())")
    with tab.page.expect_event("load"):
        tab.cell(0, 1).fill("x")
    expect(tab.cell(0, 1)).to_have_value("x")
    assert len(stored(tab)) == 1


def test_two_tabs_keep_both_their_versions(tab):
    tab.cell(0, 0).fill("Shared")
    expect_saved(tab)
    other = another(tab)
    expect(other.cell(0, 0)).to_have_value("Shared")
    other.cell(0, 0).fill("Theirs")
    expect_saved(other)
    tab.cell(0, 0).fill("Mine")
    expect(tab.page.get_by_text("Another tab changed this table")).to_be_visible()
    assert first_jobs(tab) == ["Mine", "Theirs"]


def test_undoing_a_new_table_goes_back_to_the_earlier_entry(tab):
    tab.cell(0, 0).fill("First")
    tab.press("New")
    tab.cell(0, 0).fill("Second")
    expect_saved(tab)
    tab.press("Undo")
    tab.press("Undo")
    tab.cell(0, 0).fill("First again")
    expect_saved(tab)
    assert len(stored(tab)) == 2
    assert "First again" in first_jobs(tab)


def test_the_list_renames_duplicates_deletes_and_leaves_newer_records_alone(tab):
    newer = {"version": 2, "id": "newer", "table": "in a form not yet known"}
    expect(tab.cell(0, 0)).to_be_visible()
    stored(tab, FROZEN, newer)
    tab.press("My tables")
    expect(tab.page.get_by_text("1 table from a newer version")).to_be_visible()
    tab.press("Duplicate Joinery")
    tab.press("Rename Joinery (copy)")
    tab.page.get_by_label("New name").fill("Tuesday")
    tab.page.keyboard.press("Enter")
    tab.press("Delete Tuesday")
    expect(tab.button("Delete Tuesday")).to_have_count(0)
    tab.press("Undo delete")
    tab.page.get_by_role("button", name="Tuesday Flow shop").click()
    expect(tab.cell(2, 3)).to_have_value("7,5")
    records = stored(tab)
    assert (len(records), FROZEN in records, newer in records) == (3, True, True)


def test_another_copy_of_the_site_has_its_own_tables(tab, site):
    tab.cell(0, 0).fill("Here")
    expect_saved(tab)
    tab.page.context.route(
        "**/copy/**",
        lambda route: route.fulfill(path=site / route.request.url.split("/copy/")[1]),
    )
    tab.withhold_solver()
    other = another(tab, tab.address + "copy/index.html")
    other.press("My tables")
    expect(other.page.get_by_text("Nothing yet")).to_be_visible()


@pytest.mark.parametrize(
    ("method", "error", "words"),
    [
        ("IDBObjectStore.prototype.put", "QuotaExceededError", "storage is full"),
        ("IDBFactory.prototype.open", "SecurityError", "does not allow storage"),
    ],
)
def test_a_storage_failure_is_said_and_work_goes_on(tab, method, error, words):
    tab.page.add_init_script(f"{method} = () => {{ throw new DOMException('', '{error}'); }}")
    tab.page.reload()
    tab.cell(0, 0).fill("Unsaved")
    expect(tab.page.get_by_text(words)).to_be_visible()
    tab.cell(1, 0).fill("Still typing")
    expect_saved(tab, "failed")
    expect(tab.cell(0, 0)).to_have_value("Unsaved")


def test_the_page_can_be_installed(browser, site):
    policy = {"Content-Security-Policy": POLICY}
    with serve(site, policy) as address, watched_planner(browser, address) as tab:
        tab.withhold_solver()
        tab.open()
        tools = tab.page.context.new_cdp_session(tab.page)
        errors = tools.send("Page.getInstallabilityErrors")["installabilityErrors"]
        assert {error["errorId"] for error in errors} <= {"in-incognito"}
        manifest = tools.send("Page.getAppManifest")
        assert (manifest["errors"], manifest["manifest"]["startUrl"]) == ([], address)


def test_the_frozen_table_is_solved_shared_and_outlives_its_worker(planner):
    page = planner.page
    store_only(planner, FROZEN)
    planner.press("My tables")
    page.get_by_role("button", name="Joinery Flow shop").click()
    expect(planner.cell(0, 0)).to_have_value("Door")
    planner.press("Solve")
    planner.expect_result("optimal", TABLE_OPTIMUM)

    planner.press("Copy link")
    expect(page.get_by_text("the whole table and this schedule")).to_be_visible()
    payload = base64.urlsafe_b64decode(page.url.split("#v1=")[1] + "==")
    shared = json.loads(zlib.decompress(payload, wbits=-15))
    assert shared["orders"] == {"sequence": ["Shelf", "Desk", "Door"]}

    poor = {"sequence": ["Door", "Desk", "Shelf"], "status": "optimal", "bound": 12}
    planner.open(packed(shared | {"name": "Sent", "orders": poor}))
    planner.expect_result("feasible", 12)
    assert planner.marked("bound") != "12"
    expect_saved(planner)
    assert FROZEN in stored(planner)

    expect(planner.button("Stop")).to_be_disabled()
    page.workers[0].evaluate("setTimeout(() => close())")
    expect(page.get_by_text("was restarted")).to_be_visible()
    planner.press("Solve")
    planner.expect_result("optimal", TABLE_OPTIMUM)

    planner.choose_file("large.txt", taillard(1, 400, 20).encode())
    planner.press("Copy link")
    with page.expect_download() as download:
        planner.press("Download the file")
    assert len(json.loads(download.value.path().read_text())["jobs"]) == 400
