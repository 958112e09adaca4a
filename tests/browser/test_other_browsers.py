"""One story in Firefox and in WebKit, on the site as it is shipped."""

import base64
import io
import shutil
from pathlib import Path

import pytest
import wasmtime
from openpyxl import load_workbook

from py_solvers.formats.link import write_link
from py_solvers.model.parse import instance_from_dict
from tests.browser.conftest import POLICY
from tests.browser.drivers import firefox, webkit
from tests.browser.harness import serve
from tests.browser.planner import taillard, workbook
from tests.browser.snapshots import HAS_SNAPSHOT
from tests.browser.tab import ENTER, ESCAPE, Tab

JOBS = [{"name": "Door", "times": [3, 2]}, {"name": "Shelf", "times": [1, 4]}]
LINKED = {"problem": "flow_shop", "machines": ["Saw", "Paint"], "jobs": JOBS}
# Taillard's first flow shop of 20 jobs on 5 machines, and one of 50 on 20 that nobody has proven.
EASY, EASY_OPTIMUM = (873654221, 20, 5), 1278
HARD = (1539989115, 50, 20)
TIME_LIMIT = ".limit input"
CHECKED_PLAN = ".planning-board:not(:has(.strip.proposed)) [data-testid=value]"


@pytest.fixture(scope="session")
def witnessed_site(shipped_site, tmp_path_factory):
    copy = shutil.copytree(shipped_site, tmp_path_factory.mktemp("witnessed") / "site")
    witness = Path(__file__).with_name("witness.js").read_bytes()
    for pattern in ("cannotStart-*.js", "worker-*.js"):
        (script,) = copy.rglob(pattern)
        script.write_bytes(witness + script.read_bytes())
    return copy


def as_table(text):
    """A row for each job, from Taillard's row for each machine."""
    machines = [line.split() for line in text.splitlines()[1:]]
    rows = [["Job", *(f"M{number}" for number in range(len(machines)))]]
    rows += [[f"J{number}", *times] for number, times in enumerate(zip(*machines, strict=True))]
    return "\n".join(map("\t".join, rows))


def uses_simd(kernel):
    settings = wasmtime.Config()
    settings.wasm_relaxed_simd = settings.wasm_simd = False
    try:
        wasmtime.Module.validate(wasmtime.Engine(settings), base64.b64decode(kernel))
    except wasmtime.WasmtimeError as refusal:
        return "SIMD" in str(refusal)
    return False


def solve_a_workbook(tab, folder):
    (folder / "week.xlsx").write_bytes(workbook(Monday=as_table(taillard(*EASY))))
    tab.choose_file(folder / "week.xlsx")
    tab.find("[data-testid=size]", "20 jobs, 5 machines")
    solve_the_table(tab)


def solve_the_table(tab):
    tab.fill(TIME_LIMIT, "600")
    tab.press("Solve")
    tab.expect_result("optimal", EASY_OPTIMUM)
    assert any(map(uses_simd, tab.run("return seen.kernels")))


def export_a_workbook(tab):
    book = load_workbook(io.BytesIO(tab.export("Schedule as Excel")))
    assert any(EASY_OPTIMUM in row for sheet in book for row in sheet.values)


def stop_a_long_search(tab, folder, cores):
    tab.run("seen.cores = arguments[0]", cores)
    (folder / "hard.txt").write_text(taillard(*HARD))
    tab.choose_file(folder / "hard.txt")
    tab.find("[data-testid=size]", "50 jobs, 20 machines")
    tab.press("Solve")
    tab.find(".verdict", f"Searching on {cores} cores" if cores > 1 else "Searching for")
    tab.press("Stop")
    tab.find(".verdict", "Stopped after")
    assert 0 < int(tab.marked("bound")) < int(tab.marked("value"))
    tab.run("seen.cores = 1")


def move_a_bar_on_the_board(tab):
    tab.fill(TIME_LIMIT, "0.5")
    tab.press("Examples")
    tab.press("A machine shop")
    tab.find(CHECKED_PLAN)
    tab.find(".board-figures", "of 40")
    tab.press("All")
    tab.fill(".find input", "WO-4104")
    tab.reach(".order-panel li:nth-child(2) > button").click()
    # The tip of a bar that is picked up stands beside it.
    chart = tab.find("[role=application]")
    chart.send_keys(ENTER)
    tip, is_below = tab.wait_for("""
        const tip = document.querySelector(".board-tip");
        return tip && [tip.getBoundingClientRect().toJSON(), !!tip.style.top];""")
    chart.send_keys(ESCAPE)
    tab.drag(tip["left"] + 3, tip["top"] - 15 if is_below else tip["bottom"] + 15, 200)
    tab.find(".strip", "WO-4104, step 2, is pinned")
    tab.find(CHECKED_PLAN)


# A second worker would add half to the time in WebKit.
@pytest.mark.parametrize(("start", "cores"), [(firefox, 2), (webkit, 1)])
def test_from_a_link_to_the_board_offline(start, cores, witnessed_site, tmp_path):
    with start(tmp_path) as driver:
        tab = Tab(driver)
        with serve(witnessed_site, {"Content-Security-Policy": POLICY}) as address:
            driver.go(address + write_link(instance_from_dict(LINKED)))
            tab.expect_result("optimal", 7)
            solve_a_workbook(tab, tmp_path)
            tab.find("[data-testid=save-state][data-state=saved]")
            tab.find("[data-testid=offline]")
            assert "wasm.zst.json" in tab.run("return seen.fetched")
            tab.wait_for(f"return seen.errors.length || {HAS_SNAPSHOT}")
            assert tab.run("return [seen.errors, document.querySelector('.banner')]") == [[], None]

        # The server has stopped. Marionette's own reload would bypass the service worker.
        driver.go(address)
        tab.find("[data-testid=size]", "20 jobs, 5 machines")
        solve_the_table(tab)
        export_a_workbook(tab)
        stop_a_long_search(tab, tmp_path, cores)
        move_a_bar_on_the_board(tab)
        assert tab.run("return seen.errors") == []
        # Every worker came from the snapshot, which lacks only this part.
        assert tab.run("return seen.fetched") == ["workbooks.zst.json"]
