"""A missing file is named, and a browser that lacks something is told what."""

import pytest
from playwright.sync_api import expect

from tests.browser.planner import Planner
from tests.browser.snapshots import NO_SNAPSHOTS

NOT_FOUND = {"status": 404}
FRONT_PAGE = {"body": "<h1>Welcome</h1>", "content_type": "text/html"}


@pytest.fixture
def stranger(browser, address):
    """Unlike `visitor`, this one may meet script errors."""
    with browser.new_context(service_workers="block") as context:
        context.add_init_script(NO_SNAPSHOTS)
        yield Planner(context.new_page(), address)


def break_file(planner, site, pattern, answer):
    """The message that should name the file, once it is answered like this."""
    (path,) = (file.relative_to(site).as_posix() for file in site.rglob(pattern))
    planner.page.context.route(planner.address + path, lambda route: route.fulfill(**answer))
    return planner.page.locator("[role=alert], [aria-live]").filter(has_text=path).first


@pytest.mark.parametrize(
    ("pattern", "answer"),
    [
        ("main-*.js", NOT_FOUND),
        ("main-*.js", FRONT_PAGE),
        ("chunk-*.js", NOT_FOUND),
        ("main-*.css", NOT_FOUND),
        ("main-*.css", FRONT_PAGE),
        ("worker-*.js", NOT_FOUND),
        ("pyodide.asm.js", NOT_FOUND),
        ("wasm.zst.json", NOT_FOUND),
        ("wasm.zst.json", {"body": "cut short"}),
        ("start.zst.json", FRONT_PAGE),
        ("solver.zst.json", NOT_FOUND),
    ],
)
def test_a_file_that_the_start_needs_is_named(stranger, site, pattern, answer):
    complaint = break_file(stranger, site, pattern, answer)
    stranger.open()
    expect(complaint).to_be_visible()


def test_a_file_that_is_fetched_on_demand_is_named(stranger, site):
    page = stranger.page

    def choose(example):
        stranger.press("Examples")
        page.get_by_role("button", name=example).click()

    no_example, no_readers = (
        break_file(stranger, site, pattern, NOT_FOUND)
        for pattern in ("machine-shop-*.js", "files.zst.json")
    )
    stranger.open()
    stranger.set_time_limit(0.1)
    choose("A machine shop")
    expect(no_example).to_be_visible()
    choose("A sauce line")
    expect(no_readers).to_be_visible()

    page.context.unroute_all()
    choose("A sauce line")
    page.locator(".board-head").get_by_label("Name of this table").fill("Kept")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    for fault in (
        ("Board-*.js", NOT_FOUND),
        ("board-*.css", NOT_FOUND),
        ("board-*.css", FRONT_PAGE),
    ):
        complaint = break_file(stranger, site, *fault)
        page.reload()
        expect(complaint).to_be_visible()
        page.context.unroute_all()


@pytest.mark.parametrize(
    ("lack", "words"),
    [
        ("delete Array.prototype.toSpliced", "Firefox 121"),
        ("delete window.WebAssembly", "turned off"),
        ("WebAssembly.validate = () => false", "SIMD"),
    ],
)
def test_a_browser_is_told_what_it_lacks(stranger, lack, words):
    stranger.page.add_init_script(lack)
    stranger.open()
    expect(stranger.page.locator("body > .banner")).to_contain_text(words)
