"""Follows docs/homework.md, by its own tables and figures. SAVE_PICTURES=1 renews its pictures."""

import re

from playwright.sync_api import expect

from tests.browser.walk_through import WalkThrough

HOMEWORK = WalkThrough("homework")
said, picture = HOMEWORK.said, HOMEWORK.picture
TAILOR, BENCH = (
    "\n".join(
        line.strip("| ").replace(" | ", "\t") for line in table.splitlines() if "---" not in line
    )
    for table in re.findall(r"(?:^\|.*\n)+", HOMEWORK.text, re.MULTILINE)
)


def enter_the_tailor(planner):
    planner.paste(TAILOR)
    planner.expect_result("optimal", 26)
    planner.page.get_by_label("Times in").select_option("hours")


def test_five_jobs_on_two_machines(planner):
    page = planner.page
    enter_the_tailor(planner)
    expect(page.locator(".figures .number").first).to_have_text(said("26 hours"))
    order = said("C, A, D, B, E").split(", ")
    expect(page.get_by_test_id("sequence").locator("li")).to_have_text(order)
    picture(page.locator("main"), "answer")

    times = page.get_by_test_id("job-times")
    cut, sew, _ = times.locator("tfoot tr").last.locator(".first").all_inner_texts()
    said(f"Cut is idle for {cut}")
    said(f"Sew is idle for {sew}")
    picture(times, "in-and-out")

    expect(page.get_by_role("heading", name="Why this answer")).to_contain_text("Johnson's rule")
    steps = page.locator(".procedure tbody tr")
    first = ["1", "2", "C", "Cut", "front, place 1", "C, ?, ?, ?, ?", "with E"]
    expect(steps.first.locator("td")).to_have_text(first)
    expect(steps.nth(3)).to_contain_text("with D")
    picture(page.locator(".procedure"), "steps")

    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    for words in ("Makespan: 26 hours", "step by step", "C, ?, ?, ?, E", "Idle in all"):
        expect(page.locator(".paper")).to_contain_text(words)
    page.evaluate("dispatchEvent(new Event('afterprint'))")


def test_six_jobs_on_one_machine(planner):
    page = planner.page
    planner.paste(BENCH)
    planner.expect_result("optimal")
    expect(planner.kind("One machine")).to_be_checked()
    page.get_by_role("tab", name="Compare methods").click()
    rows = page.get_by_test_id("rules-compared").locator("tbody tr")
    for title, column, figure in (
        ("Shortest processing time", 0, "14.67"),
        ("Earliest due date", 2, "4.17"),
        ("least mean tardiness", 2, "3.67"),
    ):
        expect(rows.filter(has_text=title).locator("td").nth(column)).to_have_text(said(figure))
    expect(rows).to_have_count(10)
    picture(page.locator(".rules-compared"), "rules")


def test_it_is_set_as_an_exercise(planner):
    page, mark = planner.page, planner.page.get_by_test_id("mark")
    enter_the_tailor(planner)
    planner.press("Export")
    planner.press("Copy an exercise link")
    expect(page.get_by_text("Exercise link copied")).to_be_visible()
    page.goto(page.evaluate("navigator.clipboard.readText()"))

    typed = page.get_by_label("Or type your order")
    expect(typed).to_have_value(said("A, B, C, D, E"))
    planner.press("Check my order")
    expect(mark).to_have_text(f"Makespan {said('29 hours')}. A better order exists. Try again.")
    planner.expect_no_result()
    assert "Johnson" not in page.locator("main").inner_text()
    planner.press("Export")
    expect(planner.button("Schedule as Excel")).to_be_disabled()
    page.keyboard.press("Escape")

    typed.fill("C D A B")
    typed.press("Enter")
    expect(mark).to_have_text('Job "E" is missing.')
    typed.fill(said("C, D, A, B, E"))
    typed.press("Enter")
    expect(mark).to_contain_text("Right: that is optimal.")
    picture(page.locator("#result"), "exercise")

    planner.press("Show the optimum and the working")
    planner.expect_result("optimal", 26)
    expect(page.locator(".procedure")).to_be_visible()
