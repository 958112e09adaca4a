"""A return visit starts from a snapshot of Python, and afresh if that is of no use."""

from playwright.sync_api import expect

from tests.browser.conftest import watched_planner
from tests.browser.planner import taillard
from tests.browser.snapshots import wait_for_snapshot, with_kept

# Zeros in place of Python's own data, behind a header that is still right.
DAMAGE = """({ snapshot: { wasm, memory }, ...kept }, put) => {
  const parts = [memory.slice(0, 1e5), new Uint8Array(memory.size - 1e5)];
  put({ ...kept, snapshot: { wasm, memory: new Blob(parts) } });
}"""
TA001 = taillard(873654221, 20, 5)


def test_a_return_visit_restores_python_and_outlives_a_bad_snapshot(browser, address):
    with watched_planner(browser, address, snapshots=True, cores=2) as planner:
        page, fetched = planner.page, []
        page.context.on("request", lambda request: fetched.append(request.url))

        def python_fetched():
            return [url.split("/")[-1] for url in fetched if url.endswith(".zst.json")]

        def visit():
            fetched.clear()
            planner.open()
            planner.press("Solve")
            planner.expect_result("optimal")

        visit()
        wait_for_snapshot(page)
        visit()
        planner.set_time_limit(600)
        planner.drop_file("shop.txt", taillard(1539989115, 50, 20))
        planner.press("Solve")
        expect(page.get_by_text("Searching on 2 cores")).to_be_visible()
        planner.press("Stop")
        planner.drop_file("shop.txt", TA001)
        planner.expect_size("20 jobs, 5 machines")
        planner.press("Solve")
        planner.expect_result("optimal", 1278)
        assert python_fetched() == []

        with_kept(page, DAMAGE)
        visit()
        assert planner.marked("value") == "1278"
        assert with_kept(page, "(kept) => kept.failures") == 1
        wait_for_snapshot(page)

        with_kept(page, "(kept, put) => void put({ ...kept, stamp: 'another build' })")
        visit()
        assert "start.zst.json" in python_fetched()
