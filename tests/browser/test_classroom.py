"""One machine in the chooser, fractions, and steps of time 0."""

from playwright.sync_api import expect


def test_one_machine_is_a_kind_of_its_own_and_the_way_back_loses_nothing(planner):
    planner.paste_table()
    planner.kind("One machine").check()
    planner.expect_size("3 jobs, 1 machine")
    expect(planner.page.get_by_label("Objective")).to_have_value("total_completion")
    planner.kind("Flow shop").check()
    expect(planner.cell(1, 2)).to_have_value("4")
    planner.kind("One machine").check()
    planner.press("New")
    expect(planner.kind("One machine")).to_be_checked()
    planner.kind("Flow shop").check()
    planner.expect_size("0 jobs, 2 machines")


def test_a_typed_fraction_stays_one_and_a_time_of_zero_is_explained(planner):
    page = planner.page
    planner.paste_table()
    planner.cell(1, 1).fill("4/3")
    planner.expect_result("optimal", 10.3333333333333)
    expect(page.get_by_test_id("value")).to_have_text("31/3")
    shelf = page.get_by_test_id("job-times").locator("tbody tr").first.locator("td")
    expect(shelf).to_have_text(["", "0", "4/3", "4/3", "4/3", "16/3", "16/3"])
    page.get_by_role("tab", name="What if").click()
    planner.press("Use the table's order")
    expect(page.get_by_test_id("score")).to_contain_text("That is 5/3 (16.13%) above the optimum")
    planner.press("Back to the answer")

    planner.kind("Job shop").check()
    planner.cell(0, 4).fill("0")
    expect(page.get_by_test_id("zero-time")).to_contain_text("Door takes no time on Paint")
