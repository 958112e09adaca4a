"""The released page's addresses, links and stored records still work. See tests/release/."""

import json

from playwright.sync_api import expect

from tests.browser.storage import store_only
from tests.release.recordings import assert_keeps, exact, instance_of, recorded, unpacked

CASES = recorded("cases")
PAGE = recorded("page")
AS_THE_RELEASE_LEFT_IT = """({database, tables, local, session}) => new Promise((resolve) => {
  Object.assign(localStorage, local);
  Object.assign(sessionStorage, session);
  const opening = indexedDB.open(database.name, database.version);
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore("tables");
    for (const table of tables) store.put(table, table.id);
  };
  opening.onsuccess = () => resolve(opening.result.close());
})"""


def come_back(visitor, tables, local=None, session=None):
    """Fills the browser's storage before today's page has ever run, and then opens it."""
    visitor.open("licences.txt")
    stored = {"database": PAGE["database"], "tables": tables, "local": local, "session": session}
    visitor.page.evaluate(AS_THE_RELEASE_LEFT_IT, stored)
    visitor.open()


def expect_whole(planner, case):
    assert_keeps(instance_of(case), exact(planner.export("Table as JSON")[1]), case)


def test_the_addresses_answer(site):
    assert [name for name in PAGE["addresses"] if not (site / name).is_file()] == []
    manifest = json.loads((site / "manifest.json").read_bytes())
    # An installed page is known by these.
    assert [manifest.get(key, "./") for key in ("id", "start_url", "scope")] == ["./"] * 3


def test_a_link_is_solved(planner):
    for case, released in CASES.items():
        planner.open(released["link"])
        planner.expect_result("optimal", released["solved"]["value"])
        expect_whole(planner, case)


def test_a_link_with_orders_shows_that_very_solution(planner):
    for case, released in CASES.items():
        planner.open(released["link_with_orders"])
        planner.expect_result("feasible", released["given_value"])
        expect_whole(planner, case)
        planner.press("Copy link")
        expect(planner.page.get_by_text("Link copied")).to_be_visible()
        assert "orders" in json.loads(unpacked(planner.page.url))
        if "evaluated" in released:
            shown = json.loads(planner.export("Schedule as JSON")[1])
            assert_keeps(released["evaluated"], shown, case)


def test_saved_tables_open_whole(planner):
    store_only(planner, *PAGE["tables"].values())
    for case, table in PAGE["tables"].items():
        planner.press("My tables")
        planner.page.get_by_role("button", name=table["sheet"]["name"]).first.click()
        planner.expect_result("optimal", CASES[case]["solved"]["value"])
        expect_whole(planner, case)


def test_the_last_edit_of_a_closed_tab_comes_back_as_typed(visitor):
    visitor.withhold_solver()
    tab = PAGE["closed_tab"]
    come_back(visitor, [tab["table"]], local=tab["localStorage"])
    expect(visitor.cell(1, 1)).to_have_value("half typ")
    expect(visitor.cell(0, 1)).to_have_value("4,5")
    visitor.press("My tables")
    expect(visitor.button("Delete Lags")).to_have_count(1)


def test_a_tab_that_reloads_into_a_new_build_keeps_its_own_table(visitor):
    visitor.withhold_solver()
    tab = PAGE["closed_tab"]
    later = PAGE["tables"]["stages"] | {"changed": tab["table"]["changed"] + 1}
    come_back(visitor, [tab["table"], later], session=tab["sessionStorage"])
    expect(visitor.cell(0, 1)).to_have_value("4,5")
