import csv
import json
import signal
import sys
from random import Random

import pytest
from openpyxl import load_workbook

from py_solvers import solve as solve_instance
from py_solvers.api.crew.desk import Solved
from py_solvers.api.crew.letters import Case
from py_solvers.api.crew.links import Hiring, LostError
from py_solvers.api.crew.study import Study
from py_solvers.model.parse import instance_from_dict
from py_solvers.terminal import searching
from tests.api.crew.simulated import DeskLink
from tests.generators import shop_of, uniform_shop
from tests.terminal.running import TABLE, solve

HARD = uniform_shop(Random(1), 30, 15, "makespan")


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=a.csv").write_text(TABLE)
    (tmp_path / "hard.json").write_text(json.dumps(HARD))
    (tmp_path / "late.json").write_text(json.dumps(shop_of([[2]], deadline=[1])))
    (tmp_path / "bad.json").write_text("{")


def results(capsys):
    return json.loads(capsys.readouterr().out)["results"]


def test_one_table_in_the_order_given(capsys):
    assert solve("hard.json", "--work-limit", "1e5", "=a.csv") == 0
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert lines[0] == ["File", "Status", "Value", "Bound", "Gap", "Seconds"]
    assert lines[2][:2] == ["hard.json", "feasible"]
    assert lines[3][:4] == ["=a.csv", "optimal", "8.5", "8.5"]
    assert lines[-1] == ["1", "of", "2", "proven", "optimal."]


def test_a_bad_file_costs_only_its_row(capsys):
    assert solve("bad.json", "=a.csv", "missing.csv", "late.json", "--json") == 2
    out, err = capsys.readouterr()
    listed = json.loads(out)["results"]
    assert [each["status"] for each in listed] == ["refused", "optimal", "refused", "infeasible"]
    assert [each["result"] and each["result"].get("value") for each in listed[:2]] == [None, 8.5]
    assert "missing.csv: " in err
    assert solve("=a.csv", "late.json") == 3


def test_the_table_is_written_with_text_as_text(tmp_path, capsys):
    outputs = ("--output", "t.csv", "--output", "t.xlsx", "--output", "t.json")
    assert solve("=a.csv", "bad.json", *outputs, "--json") == 2
    assert json.loads((tmp_path / "t.json").read_text())["results"] == results(capsys)
    rows = list(csv.reader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1][:4] == ["'=a.csv", "optimal", "8.5", "8.5"]
    assert rows[2][1] == "refused"
    assert rows[2][-1]
    name, _, value, *_ = load_workbook(tmp_path / "t.xlsx").active[2]
    assert (name.value, name.data_type, value.value) == ("=a.csv", "s", 8.5)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--gantt", "a.svg"], "takes one FILE"),
        (["--output", "a.svg"], "should end in one of"),
        (["--output", "hard.json"], "overwrite an input"),
        (["--workers", "0"], "from 1 to 256"),
        (["--work-limit", "-3"], "not a number of steps"),
        (["--colour"], "unrecognized arguments: --colour"),
    ],
)
def test_bad_flags_are_refused_before_any_solving(flags, words, capsys):
    assert solve("=a.csv", "hard.json", *flags) == 2
    out, err = capsys.readouterr()
    assert not out
    assert words in err


def test_each_file_gets_the_same_search_in_whatever_process(capsys):
    assert solve(*["hard.json"] * 3, "--work-limit", "3e7", "--workers", 2, "--json") == 0
    alone = solve_instance(HARD, time_limit=None, work_limit=3 * 10**7)
    assert [each["result"]["sequence"] for each in results(capsys)] == [alone.sequence] * 3


def test_with_a_work_limit_one_file_gets_one_worker_unless_more_are_asked_for(monkeypatch, capsys):
    monkeypatch.setattr(searching, "spare_cores", lambda: pytest.fail("asked for cores"))
    assert solve("hard.json", "--work-limit", 3_000_000, "--json") == 0
    alone = solve_instance(HARD, time_limit=None, work_limit=3_000_000)
    assert json.loads(capsys.readouterr().out)["sequence"] == alone.sequence


def test_ctrl_c_keeps_the_finished_rows_and_a_bar_counts_them(monkeypatch, capsys):
    advance = Study.advance

    def advance_and_interrupt(study):
        goes_on = advance(study)
        if study.outcomes[0]:
            signal.raise_signal(signal.SIGINT)
        return goes_on

    monkeypatch.setattr(Study, "advance", advance_and_interrupt)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert solve("=a.csv", "hard.json", "--json") == 130
    out, err = capsys.readouterr()
    assert [each["status"] for each in json.loads(out)["results"]] == ["optimal", "stopped"]
    assert "of 2 files" in err


class DyingLink(DeskLink):
    def receive(self):
        raise LostError("it died")


@pytest.mark.parametrize("links", [(DyingLink, DeskLink), (DyingLink,)])
def test_the_file_of_a_lost_worker_goes_to_another(links):
    opened = [link() for link in links]
    hiring = Hiring(iter(opened).__next__, lambda _: len(opened), is_remote=True)
    cases = [Case(instance_from_dict(shop_of([[n]])), (1, 0, None, None)) for n in (1, 2, 3)]
    study = Study(hiring, [lambda case=case: case for case in cases])
    while study.advance():
        pass
    assert [isinstance(each, Solved) and each.value for each in study.outcomes] == [1, 2, 3]
    assert all(link.is_closed for link in opened)
