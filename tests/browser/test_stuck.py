"""Stop always works: a worker that never returns is replaced, and the answer on show is kept."""

import json

from playwright.sync_api import expect

from tests.browser.planner import TABLE, TABLE_OPTIMUM, taillard

# A search reads the clock all the time. From now on that runs a WebAssembly loop without an end.
HANG = """() => new Promise((hanging) => {
  const bytes = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0,
                 7, 5, 1, 1, 102, 0, 0, 10, 9, 1, 7, 0, 3, 64, 12, 0, 11, 11];
  const spin = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes))).exports.f;
  addEventListener("message", () => { performance.now = spin; }, { capture: true });
  hanging();
})"""
UNPROVABLE = taillard(1539989115, 50, 20)


def hang(planner):
    # An earlier one that hung may still be closing.
    worker = planner.page.workers[-1]
    worker.evaluate(HANG)
    return worker


def note(planner):
    return planner.page.get_by_text("The solver did not answer, so it was restarted.")


def search_and_hang(planner, time_limit):
    planner.set_time_limit(time_limit)
    planner.drop_file("shop.txt", UNPROVABLE)
    planner.press("Solve")
    planner.expect_result("feasible")
    return hang(planner)


def expect_a_later_solve_to_work(planner):
    planner.paste(TABLE)
    planner.press("Solve")
    planner.expect_result("optimal", TABLE_OPTIMUM)
    expect(note(planner)).to_have_count(0)


def test_stop_keeps_the_schedule_which_can_be_exported_and_improved(planner):
    worker = search_and_hang(planner, 600)
    with worker.expect_event("close"):
        planner.press("Stop")
        expect(note(planner)).to_contain_text("that it had found and checked")
    expect(planner.page.get_by_text("Stopped after")).to_be_visible()
    kept = int(planner.marked("value"))
    expect(planner.page.get_by_test_id("engine")).to_have_attribute("data-phase", "ready")
    assert json.loads(planner.export("Schedule as JSON")[1])["value"] == kept

    planner.set_time_limit(0.5)
    planner.press("Keep searching")
    expect(planner.page.get_by_text("Searched for")).to_be_visible()
    expect(planner.page.get_by_text("As given")).to_have_count(0)
    assert int(planner.marked("value")) <= kept
    expect_a_later_solve_to_work(planner)


def test_a_search_far_past_its_time_limit_ends_unasked(visitor):
    visitor.page.clock.install()
    visitor.open()
    visitor.expect_result("optimal")
    search_and_hang(visitor, 100)
    visitor.page.wait_for_timeout(1000)
    visitor.page.clock.run_for(90_000)
    expect(visitor.button("Stop")).to_be_enabled()
    visitor.page.clock.run_for(40_000)
    expect(note(visitor)).to_be_visible()
    expect(visitor.button("Stop")).to_be_disabled()
    visitor.expect_result("feasible")


def test_stop_works_on_a_table_that_was_solving_itself(planner):
    planner.paste_table()
    hang(planner)
    planner.cell(0, 1).fill("2")
    planner.press("Stop")
    expect(note(planner)).to_contain_text("Your table is safe")
    expect(planner.cell(0, 1)).to_have_value("2")
    expect_a_later_solve_to_work(planner)


def test_a_solve_straight_after_stop_goes_to_the_new_worker(planner):
    worker = search_and_hang(planner, 600)
    with worker.expect_event("close"):
        planner.set_time_limit(0.5)
        planner.press("Stop")
        planner.press("Solve")
    expect(planner.page.get_by_text("Searched for")).to_be_visible()
    expect(planner.alert).to_have_count(0)
