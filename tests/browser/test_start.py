"""The page before its solver is up, and when that fails."""

import gzip

from playwright.sync_api import expect

from tests.browser.planner import TABLE, TABLE_OPTIMUM

RUNTIME = "**/wasm.zst.json"


def test_typing_pasting_and_solve_all_work_before_python_is_up(visitor):
    held = {}
    visitor.page.context.route(RUNTIME, lambda route: held.update(download=route))
    with visitor.page.context.expect_event("request", lambda r: "wasm.zst" in r.url):
        visitor.open()
    expect(visitor.page.get_by_role("progressbar")).to_be_visible()
    visitor.cell(0, 1).fill("7")
    expect(visitor.button("Undo")).to_be_enabled()
    visitor.paste(TABLE)
    visitor.press("Solve")
    expect(visitor.page.get_by_text("as soon as it is ready")).to_be_visible()
    held["download"].continue_()
    visitor.expect_result("optimal", TABLE_OPTIMUM)


def test_a_failed_download_is_reported_and_can_be_tried_again(visitor):
    visitor.page.context.route(RUNTIME, lambda route: route.fulfill(status=503), times=1)
    visitor.open()
    expect(visitor.alert).to_contain_text("could not start")
    visitor.cell(0, 0).fill("Kept")
    visitor.press("Try again")
    visitor.press("Solve")
    visitor.expect_result("optimal")
    expect(visitor.page.get_by_test_id("sequence")).to_contain_text("Kept")


def test_the_first_answer_needs_no_readers_and_their_failure_can_be_retried(visitor):
    visitor.page.context.route("**/files.zst.json", lambda route: route.fulfill(status=503))
    visitor.open()
    visitor.expect_result("optimal")
    visitor.drop_file("week.csv", TABLE)
    expect(visitor.alert).to_contain_text("files.zst.json was answered with 503")
    visitor.page.context.unroute("**/files.zst.json")
    visitor.drop_file("week.csv", TABLE)
    visitor.expect_size("3 jobs, 2 machines")


def test_all_that_a_first_visit_stores_weighs_under_6_megabytes(shipped_site):
    files = [path for path in shipped_site.rglob("*") if path.is_file()]
    assert sum(len(gzip.compress(path.read_bytes(), 6)) for path in files) < 6_000_000


def test_opened_as_a_file_it_says_what_to_do(visitor, site):
    visitor.page.goto((site / "index.html").as_uri())
    expect(visitor.alert).to_contain_text("python -m http.server")
