"""Each file in `tests/faults` once made the solver fail."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import watched_planner
from tests.browser.harness import serve
from tests.browser.storage import store_only
from tests.files import ROOT, files_in

WATCH_KERNELS = """() => {
  self.kernels = [];
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct: (Module, [code]) => (kernels.push(code.length), new Module(code)),
  });
}"""


def solve(planner, path):
    planner.set_time_limit(1)
    planner.choose_file(path.name, path.read_bytes())
    jobs = len(json.loads(path.read_bytes())["jobs"])
    expect(planner.page.get_by_test_id("size")).to_contain_text(f"{jobs} jobs")
    planner.press("Solve")
    expect(planner.page.get_by_test_id("value")).to_be_visible()
    expect(planner.button("Stop")).to_be_disabled()
    assert float(planner.marked("bound")) <= float(planner.marked("value"))
    expect(planner.alert).to_have_count(0)
    expect(planner.page.get_by_text("broke off")).to_have_count(0)


@pytest.mark.parametrize("path", files_in("tests/faults", "*.json"), ids=lambda path: path.stem)
def test_it_solves_in_the_page(planner, path):
    solve(planner, path)


def first_kernel_size(planner):
    planner.open()
    planner.expect_result("optimal")
    (worker,) = planner.page.workers
    worker.evaluate(WATCH_KERNELS)
    solve(planner, ROOT / "tests/faults/job-shop-8x2-crashes.json")
    return worker.evaluate("kernels[0]")


def test_kernels_are_checked_in_tests_and_not_on_the_shipped_site(planner, browser, shipped_site):
    # With no table saved, both open on the example.
    store_only(planner)
    with serve(shipped_site) as address, watched_planner(browser, address) as shipped:
        unchecked = first_kernel_size(shipped)
    assert first_kernel_size(planner) > 2 * unchecked
