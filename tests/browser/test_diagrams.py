"""The precedence editor, the gluing steps and Akers's diagram."""

import itertools
import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from py_solvers import solve
from py_solvers.formats.sheets.cells import write_cell

EXAMPLES = Path(__file__).parent.parent / "examples"
SUMMARY = "Precedence: which jobs must go first"
AFTER = 3  # the column, in a shop of two machines


class Editor:
    def __init__(self, planner):
        self.page = planner.page
        self.root = planner.page.locator(".precedence")
        self.jobs = self.root.locator("[data-job]")
        self.arcs = self.root.locator(".arc")

    def unfold(self):
        self.page.get_by_text(SUMMARY).click()

    def job(self, name):
        return self.jobs.and_(self.page.get_by_title(name, exact=True))

    def centre(self, name):
        box = self.job(name).bounding_box()
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def drag(self, first, then):
        self.job(first).drag_to(self.job(then))

    def submit(self, first, then):
        self.root.get_by_label("First", exact=True).fill(first)
        self.root.get_by_label("Then", exact=True).fill(then)
        self.root.locator("[type=submit]").click()


def load(planner, instance):
    planner.drop_file("shop.json", json.dumps(instance))
    planner.expect_size(f"{len(instance['jobs'])} jobs, {machines_text(instance)}")
    return Editor(planner)


def machines_text(instance):
    count = len(instance["machines"])
    return "1 machine" if count == 1 else f"{count} machines"


def line(after):
    jobs = [{"name": name, "times": [2, 3], "after": names} for name, names in after.items()]
    return {"format": 1, "problem": "flow_shop", "machines": ["Saw", "Paint"], "jobs": jobs}


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text())["instance"]


def test_dragging_adds_the_column_and_undo_takes_it_back(planner):
    editor = load(planner, line({"Door": [], "Shelf": [], "Desk": []}))
    expect(editor.jobs).to_have_count(0)
    editor.unfold()
    editor.drag("Door", "Desk")
    editor.drag("Shelf", "Desk")
    expect(planner.cell(2, AFTER)).to_have_value("Door, Shelf")
    editor.arcs.first.locator(".reach").hover(force=True)
    planner.press("Remove the arrow from Door to Desk")
    expect(planner.cell(2, AFTER)).to_have_value("Shelf")
    for arcs in (2, 1, 0):
        planner.press("Undo")
        expect(editor.arcs).to_have_count(arcs)
    expect(planner.cell(2, AFTER)).to_have_count(0)


def test_the_keyboard_adds_and_removes_an_arc(planner):
    editor = load(planner, line({"Door": [], "Shelf": []}))
    editor.unfold()
    expect(editor.jobs).to_have_count(2)
    for key in ("Tab", "Tab", "Enter", "ArrowRight", "Enter"):
        planner.page.keyboard.press(key)
    expect(planner.cell(1, AFTER)).to_have_value("Door")
    for key in ("Enter", "Tab", "Enter"):
        planner.page.keyboard.press(key)
    expect(planner.cell(1, AFTER)).to_have_value("")
    expect(editor.job("Shelf")).to_be_focused()


def test_the_editor_needs_no_solver(visitor):
    visitor.page.context.route(
        "**/assets/worker-*", lambda route: route.fulfill(body="", content_type="text/javascript")
    )
    visitor.open()
    editor = Editor(visitor)
    editor.unfold()
    first, then = (visitor.cell(row, 0).input_value() for row in (0, 1))
    visitor.press("Enlarge")
    editor.drag(first, then)
    visitor.press("Close")
    expect(visitor.button("Enlarge")).to_be_focused()
    expect(editor.job(then)).to_have_accessible_name(f"{then}, after {first}")
    expect(visitor.page.get_by_test_id("engine")).to_have_attribute("data-phase", "loading")


def test_a_finger_drags_an_arc(planner):
    planner.page.set_viewport_size({"width": 375, "height": 700})
    editor = load(planner, line({"Door": [], "Shelf": [], "Desk": ["Door"]}))
    editor.job("Shelf").click(trial=True)
    planner.drag_by_finger(editor.centre("Shelf"), editor.centre("Desk"))
    expect(planner.cell(2, AFTER)).to_have_value("Door, Shelf")


def test_a_cycle_is_refused_and_shown(planner):
    editor = load(planner, line({"A": [], "B": ["A"], "C": ["B"], "D": ["A"]}))
    editor.drag("C", "A")
    expect(editor.root).to_contain_text("would close the cycle C → A → B → C")
    expect(editor.root.locator("[data-job][data-kind=cycle]")).to_have_text(["A", "B", "C"])
    expect(editor.root.locator("[data-kind=refused]")).to_have_count(1)
    expect(planner.cell(0, AFTER)).to_have_value("")


def test_mistakes_in_the_column_are_shown_and_mended(planner):
    editor = load(planner, line({"A": [], "B": ["A"], "C": ["B"]}))
    for typed, cycle in (("A", "A → A"), ("C", "A → B → C → A")):
        planner.cell(0, AFTER).fill(typed)
        expect(editor.root).to_contain_text(f"No order can keep the cycle {cycle}.")
    planner.press("Remove the arrow from C to A")
    planner.cell(1, 0).fill("Bolt")
    expect(editor.root).to_contain_text("No job is called “B”")
    planner.press("Remove the arrow from B to C")
    expect(editor.root.locator(".arc-fault")).to_have_count(0)
    planner.cell(2, 0).fill("A")
    expect(editor.root).to_contain_text("Several jobs are called “A”")


def test_awkward_names_are_written_as_the_solver_writes_them(planner):
    names = ["Nuts, bolts", '5" pipe', "<b>x</b>", "constructor", "__proto__", "-"]
    editor = load(planner, line({name: [] for name in [*names, "Pack"]}))
    editor.unfold()
    for name in names:
        editor.submit(name, "Pack")
    expect(planner.cell(len(names), AFTER)).to_have_value(write_cell("after", names))
    expect(editor.arcs).to_have_count(len(names))
    expect(editor.root.locator(".arc-fault")).to_have_count(0)


@pytest.mark.parametrize("predecessors", [1, 4])
def test_sixty_jobs_are_drawn_whole_without_overlap(planner, predecessors):
    after = {
        f"J{job}": sorted({f"J{job // (2 + k)}" for k in range(predecessors if job else 0)})
        for job in range(60)
    }
    editor = load(planner, line(after))
    expect(editor.arcs).to_have_count(sum(map(len, after.values())))
    boxes = editor.jobs.evaluate_all("all => all.map(job => job.getBoundingClientRect().toJSON())")
    assert len(boxes) == 60
    for a, b in itertools.combinations(boxes, 2):
        assert abs(a["x"] - b["x"]) >= a["width"] or abs(a["y"] - b["y"]) >= a["height"]


def test_thousands_of_jobs_are_drawn_around_one(planner):
    chain = {f"J{job}": [f"J{job - 1}"] if job else [] for job in range(3000)}
    editor = load(planner, line(chain))
    editor.unfold()
    expect(editor.root).to_contain_text("of 3,000 jobs")
    editor.submit("J2999", "J0")
    expect(editor.root).to_contain_text("… → J2998 → J2999.")
    editor.submit("J1500", "J1502")
    expect(editor.job("J1502")).to_have_accessible_name("J1502, after J1501, J1500")


def solved_diagram(planner, instance, name):
    load(planner, instance)
    planner.page.keyboard.press("ControlOrMeta+Enter")
    planner.expect_result("optimal", solve(instance).to_dict()["value"])
    return planner.page.get_by_role("figure", name=name)


def test_the_gluing_of_a_tree_ends_in_the_sorted_blocks(planner):
    diagram = solved_diagram(planner, example("levin-levner-tree"), "The gluing")
    planner.press("Next")
    expect(diagram).to_contain_text("job 7 (priority 213) before job 10")
    expect(diagram).to_contain_text("times 27 and 15 and priority 199")
    diagram.get_by_role("slider").fill("3")
    expect(diagram.locator("[data-kind=new] span")).to_have_text(["4", "5", "9"])
    planner.press("Previous")
    planner.press("Play")
    blocks = diagram.get_by_role("listitem").locator("span")
    expect(blocks).to_have_text(["2", "3", "1", "4, 5, 9", "7, 10", "8", "6"])
    expect(planner.button("Play")).to_be_visible()


def test_gluing_by_ratio_with_a_weightless_job(planner):
    jobs = [
        {"name": "Prime", "times": [4], "weight": 0},
        {"name": "Paint", "times": [3], "weight": 3, "after": ["Prime"]},
        {"name": "Sand", "times": [2]},
    ]
    instance = line({}) | {"machines": ["Bench"], "objective": "weighted_completion", "jobs": jobs}
    diagram = solved_diagram(planner, instance, "The gluing")
    planner.press("Next")
    expect(diagram).to_contain_text("job Prime (ratio ∞) before job Paint (ratio 1)")
    expect(diagram).to_contain_text("time 7, weight 3 and ratio ≈ 2.333")
    planner.press("Next")
    expect(diagram.get_by_role("listitem").locator("span")).to_have_text(["Sand", "Prime, Paint"])


def test_the_path_in_the_akers_diagram_adds_up_to_the_makespan(planner):
    diagram = solved_diagram(planner, example("szwarc-two-jobs"), "Akers")
    expect(diagram.locator(".akers-clash text")).to_have_text(list("ABCDE"))
    expect(diagram).to_contain_text("Work done on job 2")
    expect(diagram).to_contain_text("That makes 18,")
