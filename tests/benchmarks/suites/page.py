"""How soon the built page responds. Every opening has an empty cache."""

from statistics import median

from build import SITE
from tests.benchmarks.bench import table
from tests.browser.harness import serve
from tests.browser.planner import Planner, taillard

OPENINGS = 3
EDITS = 9
SEARCH_SECONDS = 3

_WATCH = """
window.seen = {};
window.tasks = [];
new MutationObserver(() => {
  if (document.querySelector("input[data-row]")) seen.grid ??= performance.now();
  if (document.querySelector("[data-testid=value]")) seen.answer ??= performance.now();
}).observe(document, { childList: true, subtree: true });
new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
"""
# From a keystroke to the new value on show, without pressing Solve.
_EDIT = """(text) => new Promise((resolve) => {
  const value = () => document.querySelector("[data-testid=value]")?.dataset.value;
  const [before, began] = [value(), performance.now()];
  new MutationObserver((_, observer) => {
    if (!value() || value() === before) return;
    observer.disconnect();
    resolve(performance.now() - began);
  }).observe(document, { attributes: true, childList: true, subtree: true });
  const cell = document.querySelector('[data-row="0"][data-column="1"]');
  cell.value = text;
  cell.dispatchEvent(new InputEvent("input", { bubbles: true }));
})"""


def run(bench):
    browser = bench.needed_browser()
    row = table("The page in Chromium", "figure", "measured", "allowed")
    with serve(SITE) as address:
        grid = median(_opening(browser, address) for _ in range(OPENINGS))
        row("grid takes input, ms", round(grid), 500)
        with browser.new_context() as context:
            planner = _opened(context, address)
            row("the example solved again after a keystroke, ms", round(_edits(planner.page)), 100)
            longest = _longest_task(planner)
            row("longest main-thread task, 100 × 20, ms", round(longest) or "under 50", 100)


def _opened(context, address):
    context.add_init_script(_WATCH)
    planner = Planner(context.new_page(), address)
    planner.open()
    # Polling would take processor time from the worker.
    planner.page.wait_for_function("() => seen.answer", polling=500, timeout=120_000)
    return planner


def _opening(browser, address):
    with browser.new_context() as context:
        return _opened(context, address).page.evaluate("seen.grid")


def _edits(page):
    page.wait_for_timeout(3000)
    times = []
    for edit in range(EDITS):
        times.append(page.evaluate(_EDIT, str(80 + 7 * edit)))
        page.wait_for_timeout(300)
    return median(times)


def _longest_task(planner):
    page = planner.page
    planner.choose_file("shop.txt", taillard(1, 100, 20).encode())
    planner.page.get_by_test_id("size").filter(has_text="100 jobs").wait_for()
    planner.set_time_limit(SEARCH_SECONDS)
    page.wait_for_timeout(1500)
    planner.button("Solve").evaluate("button => { tasks.length = 0; button.click(); }")
    page.wait_for_timeout(1000 * SEARCH_SECONDS + 1000)
    return page.evaluate("Math.max(0, ...tasks.map((task) => task.duration))")
