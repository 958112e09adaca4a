import json
import os
import random
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from py_solvers.api.run import Run
from py_solvers.terminal.cli import main
from tests.files import ROOT
from tests.terminal.running import TABLE, solve


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "orders.csv"
    path.write_text(TABLE)
    return path


@pytest.fixture
def hard(tmp_path):
    times = random.Random(1)
    rows = [" ".join(f"{k} {times.randint(1, 99)}" for k in range(20)) for _ in range(50)]
    path = tmp_path / "hard.txt"
    path.write_text("\n".join(["50 20", *rows]))
    return path


def python(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, check=False, **options)


def test_the_summary_starts_with_the_answer(table, capsys):
    assert solve(table) == 0
    out, err = capsys.readouterr()
    assert out.startswith("Optimal: makespan 8.5\n")
    assert all(words in out for words in ("Index, Atlas", "Lower bound", "4–8.5", "row per job"))
    assert err == ""


def test_json_is_alone_on_standard_output_and_needs_no_rich(table):
    done = python("-X", "importtime", "-m", "py_solvers", "solve", table, "--json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"], result["value"]) == (0, "optimal", 8.5)
    assert b"objective is makespan" in done.stderr
    assert b" rich" not in done.stderr


def test_writes_a_chart(table, tmp_path):
    assert solve(table, "--gantt", tmp_path / "chart.svg") == 0
    assert (
        "Atlas on Bind: 4 to 8.5" in ElementTree.parse(tmp_path / "chart.svg").getroot().itertext()
    )


def test_picks_an_instance(tmp_path, capsys):
    (tmp_path / "two.txt").write_text("1 2\n0 1 1 2\n1 2\n0 4 1 5\n")
    assert solve(tmp_path / "two.txt", "--instance", 2, "--json") == 0
    assert json.loads(capsys.readouterr().out)["value"] == 9


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.csv"], "no such file"),
        (["."], "Cannot read"),
        ([], "required: FILE. See py-solvers solve"),
        (["orders.csv", "--time-limit", "-1"], "--time-limit"),
        (["orders.csv", "--time-limit", "nan"], "--time-limit"),
        (["orders.csv", "--seed", "1.5"], "--seed"),
        (["orders.csv", "--instance", "2"], "holds 1 instance"),
        (["orders.csv", "--problem", "flow"], "flow_shop"),
        (["orders.csv", "--objective", "fast"], "makespan"),
        (["orders.csv", "--method", "magic", "--gantt", "chart.svg"], "magic"),
        (["orders.csv", "--colour"], "--colour"),
        (["orders.csv", "--timelimit", "3"], 'Did you mean "--time-limit"? See py-solvers solve'),
        (["orders.csv", "--gantt", "nowhere/chart.svg"], "Cannot write"),
        (["orders.csv", "--gantt", "."], "Cannot write"),
        (["orders.csv", "--gantt", "chart.pdf"], ".svg, .png"),
        (["orders.csv", "--gantt", "orders.csv"], "overwrite"),
    ],
)
def test_refuses_with_one_message_and_touches_no_file(arguments, words, table, monkeypatch, capsys):
    monkeypatch.chdir(table.parent)
    assert solve(*arguments) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert words in err
    assert list(table.parent.iterdir()) == [table]
    assert table.read_text() == TABLE


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "py-solvers solve orders.csv"),
        (["week.xlsx"], "py-solvers solve week.xlsx"),
        (["slove", "week.xlsx"], 'Did you mean "solve"?'),
        (["run"], "Choose from solve, evaluate"),
    ],
)
def test_a_missing_command_is_shown_by_example(arguments, words, capsys):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("time", ["1", "-1"])
def test_names_are_neither_markup_nor_control_codes(time, table, capsys):
    table.write_text(f"Job,[red]A,B\n[/b]:smile:\x1b[2J,{time},2\n")
    solve(table)
    shown = "".join(capsys.readouterr())
    assert r"[/b]:smile:\x1b[2J" in shown
    assert "\x1b" not in shown


def test_ctrl_c_prints_the_best_so_far(hard, monkeypatch, capsys):
    advance = Run.advance

    def advance_and_interrupt(run):
        signal.raise_signal(signal.SIGINT)
        return advance(run)

    monkeypatch.setattr(Run, "advance", advance_and_interrupt)
    handler = signal.getsignal(signal.SIGINT)
    assert solve(hard, "--time-limit", 60) == 0
    assert "stopped early" in capsys.readouterr().out
    assert signal.getsignal(signal.SIGINT) is handler


def test_progress_shows_on_a_terminal(hard, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(Run, "advance", _at_least_one_more_slice(Run.advance))
    assert solve(hard, "--time-limit", 0.1, "--json") == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["status"] == "feasible"
    assert "bound" in err


def _at_least_one_more_slice(advance):
    more = iter([True])
    return lambda run: advance(run) or next(more, False)


def test_a_closed_pipe_is_no_error(table):
    reader, writer = os.pipe()
    os.close(reader)
    done = python("-m", "py_solvers", "solve", table, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_any_encoding_of_standard_output_will_do(table):
    table.write_text(TABLE.replace("Atlas", "地図📘"), encoding="utf-8")
    env = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert python("-m", "py_solvers", "solve", table, env=env).stdout.startswith(b"Optimal")
    done = python("-m", "py_solvers", "solve", table, "--json", env=env)
    assert json.loads(done.stdout)["sequence"] == ["Index", "地図📘"]
