"""The manual's files and commands work as printed. Its `>>>` examples run as doctests."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from py_solvers import read, solve
from py_solvers.terminal.cli import main
from tests.browser.planner import taillard, workbook
from tests.test_docs import PAGES, ROOT, text_of

ORDERS = "Job\tPrint\tBind\nAtlas\t3\t4\nIndex\t1\t2\n"


def blocks(language, pages=PAGES):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in pages for block in pattern.findall(text_of(page))]


def blocks_of(name, language):
    return blocks(language, [ROOT / "docs" / f"{name}.md"])


def read_text(text, **options):
    Path("example").write_text(text, encoding="utf-8")
    return read("example", **options)


@pytest.fixture(autouse=True)
def folder_with_the_files_that_examples_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    shutil.copytree(ROOT / "tests" / "examples", "tests/examples")
    shutil.copy("examples/orders.csv", ".")
    Path("orders.xlsx").write_bytes(workbook(Orders=ORDERS))
    Path("plan.json").write_text(solve(read("orders.csv")).to_json())
    Path("tai20_5.txt").write_text("".join(taillard(seed, 20, 5) for seed in (1, 2, 3)))


COMMANDS = [
    line for block in blocks("sh") for line in block.splitlines() if line.startswith("py-solvers")
]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_succeeds_and_gives_something(command, capsys):
    arguments = shlex.split(command.split(" > ")[0], comments=True)[1:]
    assert main(arguments) == 0
    assert any(capsys.readouterr())
    files = [word for word in arguments if re.fullmatch(r"\w+\.\w+", word)]
    assert all(Path(file).stat().st_size for file in files)


def test_the_readmes_program(capsys):
    (program,) = blocks("python", PAGES[:1])
    exec(program, {})
    assert capsys.readouterr().out.startswith("optimal 365 [")


def test_the_readmes_first_command_runs_in_a_fresh_clone(capsys):
    Path("orders.csv").unlink()  # only the manual's other pages assume it
    assert main([*shlex.split(COMMANDS[0])[1:], "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["value"]) == ("optimal", 365)


def test_the_instance_in_json():
    result = solve(read_text(blocks_of("formats", "json")[0]))
    assert (result.status, result.value) == ("optimal", 7)


def test_the_gluing_step():
    result = solve(read(ROOT / "tests" / "examples" / "levin-levner-tree.json"))
    assert json.loads(blocks_of("formats", "json")[1]) in result.to_dict()["details"]["gluing"]


def test_the_calendar_and_its_row_of_the_result():
    instance, row = blocks_of("calendar", "json")
    assert json.loads(row) in solve(read_text(instance)).to_dict()["schedule"]


def test_the_tables():
    jobs, across, operations, several, points, matrix, marked = blocks_of("tables", "csv")
    shops = [read_text(text) for text in (jobs, operations, several, across, marked)]
    assert [(shop.problem, solve(shop).value) for shop in shops] == [
        ("flow_shop", 7),
        ("job_shop", 5),
        ("flow_shop", 7.5),
        ("flow_shop", 7),
        ("open_shop", 5.5),
    ]
    clusterings = [read_text(text, problem="cluster", groups=2) for text in (points, matrix)]
    assert [solve(each).groups for each in clusterings] == [
        [["Bakery", "Cafe"], ["Hotel"]],
        [["a", "b"], ["c"]],
    ]


def test_the_marked_table_is_written_as_printed():
    (table,) = blocks_of("exports", "csv")
    Path("kiln.csv").write_text(table, encoding="utf-8")
    assert main(["convert", "kiln.csv", "again.csv"]) == 0
    written = Path("again.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [line.rstrip(",") for line in written] == [
        line.rstrip(",") for line in table.splitlines()
    ]
