"""Working with the server stopped, and going from one build to the next."""

import contextlib
import hashlib
import json
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import POLICY, watched_planner
from tests.browser.harness import serve
from tests.browser.planner import TABLE, TABLE_OPTIMUM, workbook


def publish_next_build(folder):
    index, worker = folder / "index.html", folder / "sw.js"
    before = index.read_bytes()
    index.write_bytes(before.replace(b"<title>", b"<title>Next "))
    old, new = (hashlib.md5(page).hexdigest() for page in (before, index.read_bytes()))
    worker.write_text(worker.read_text().replace(old, new))


def test_an_update_waits_for_its_reload_and_then_all_works_offline(browser, site, tmp_path):
    folder = shutil.copytree(site, tmp_path / "site")
    with contextlib.ExitStack() as server:
        address = server.enter_context(serve(folder, {"Content-Security-Policy": POLICY}))
        with watched_planner(browser, address, service_workers="allow") as planner:
            page = planner.page
            planner.open()
            expect(page.get_by_test_id("offline")).to_be_visible()
            publish_next_build(folder)
            planner.open("?again")
            expect(planner.button("Reload")).to_be_visible()
            expect(page).to_have_title("Shop Sequencer")

            server.close()
            planner.cell(0, 0).fill("Kept")
            planner.press("Reload")
            expect(page).to_have_title("Next Shop Sequencer")
            expect(planner.cell(0, 0)).to_have_value("Kept")
            planner.choose_file("week.xlsx", workbook(Monday=TABLE))
            planner.press("Solve")
            planner.expect_result("optimal", TABLE_OPTIMUM)
            assert planner.export("Table as Excel")[1].startswith(b"PK")


@pytest.mark.parametrize("pattern", ["inter-greek-wght*", "sw.js"])
def test_a_file_for_lack_of_which_nothing_is_stored_is_named(browser, site, tmp_path, pattern):
    folder = shutil.copytree(site, tmp_path / "site")
    (lost,) = folder.rglob(pattern)
    lost.unlink()
    with serve(folder) as address, watched_planner(browser, address, "allow") as planner:
        planner.open()
        planner.expect_result("optimal")
        path = lost.relative_to(folder).as_posix()
        expect(planner.page.get_by_role("contentinfo")).to_contain_text(f"{path} did not load")


def test_excel_support_comes_on_demand_and_a_failure_can_be_retried(visitor):
    page, asked = visitor.page, []
    page.context.route("**/workbooks.zst.json", lambda route, _request: asked.append(route))
    visitor.open()
    visitor.expect_result("optimal")
    visitor.choose_file("week.xlsx", workbook(Monday=TABLE))
    visitor.expect_size("3 jobs, 2 machines")
    assert asked == []
    visitor.press("Export")
    with page.expect_request("**/workbooks.zst.json"):
        visitor.press("Table as Excel")
    expect(page.get_by_label("Excel support is loading")).to_be_visible()
    asked[0].abort()
    expect(visitor.alert).to_contain_text("Excel support could not be loaded")
    page.context.unroute("**/workbooks.zst.json")
    assert visitor.export("Table as Excel")[1].startswith(b"PK")


def test_the_schema_is_published(site):
    assert "$schema" in json.loads((site / "instance.schema.json").read_text())
