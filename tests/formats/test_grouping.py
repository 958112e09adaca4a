from xml.etree import ElementTree

import pytest

from py_solvers import read, solve
from py_solvers.formats import read_bytes
from py_solvers.formats.charts.chart import chart_svg
from py_solvers.formats.display.rounds import timed_rounds
from py_solvers.formats.sheets.convert import instance_from_sheet, sheet_from_instance
from py_solvers.formats.sheets.reading import Shown, read_sheet
from py_solvers.formats.sheets.shape import CellError
from py_solvers.model.errors import InputError
from py_solvers.model.parse import instance_from_dict
from py_solvers.terminal.cli import main
from tests.files import files_in

EXAMPLES = files_in("tests/examples", "*.json")
POINTS = ((0, -1), (1, 0), (5, 5))
MATRIX = ((0, 1, 50), (1, 0, 41), (50, 41, 0))
MARKUP = '<b>&"'


def cluster(text):
    return read_bytes(text.encode(), problem="cluster", groups=2).instance


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("Name,x,y\na,0,-1\nb,1,0\nc,5,5", "abc"),
        ("a\t0\t-1\nb\t1\t0\nc\t5\t5", "abc"),
        ("x;y\n0;-1\n1;0\n5,0;5", "123"),
        ("0 -1\n1 0\n5 5", "123"),
        ("ID,Weight,Time,Note\n7,0,-1,red\n8,1,0,\n9,5,5,blue", "789"),
        ("x,y,Name\n0,-1,a\n1,0,b\n5,5,c", "abc"),
        ("Name,x,y\na,0,-1\nb,1,0\nc,5,5\nTotal,6,4", "abc"),
    ],
)
def test_tables_of_points(text, items):
    assert (cluster(text).points, cluster(text).items) == (POINTS, tuple(items))


def test_a_single_column_is_one_axis():
    assert cluster("Age\n4\n9\n7").points == cluster("4\n9\n7").points == ((4,), (9,), (7,))


@pytest.mark.parametrize(
    ("text", "items"),
    [
        (",a,b,c\na,0,1,50\nb,1,0,41\nc,50,41,0", "abc"),
        ("Item,a,b,c\na,,,\nb,1,,\nc,50,41,-", "abc"),
        (",1,2,3\n1,0,1,50\n2,1,0,41\n3,50,41,0", "123"),
        (",C,A,B\na,50,0,1\nb,41,1,0\nc,0,50,41", "abc"),
        ("a,b,c\n0,1,50\n1,0,41\n50,41,0", "abc"),
        ("0,1,50\n1,0,41\n50,41,0", "123"),
    ],
)
def test_matrices(text, items):
    assert (cluster(text).squared_distances, cluster(text).items) == (MATRIX, tuple(items))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,x,y\na,0,\nb,1,0", 'Row 2, column 3: Item "a" has no number'),
        ("Name,x,y\na,0,1\nb,1,O", "Row 3, column 3"),
        ("Name,x\na,0", "no group may be empty"),
        (",a,b\na,0,1\nb,2,0", "Row 2: .* symmetric"),
        (",a,b\na,0,1\nb,1,0\nc,2,3", 'no column for "c"'),
        (",P,Q,R\na,0,1,2\nb,1,0,3\nc,2,3,0", "headings are not its items"),
        ("1,5,6\n2,7,8\n3,1,1\n4,0,0", "counts the rows"),
    ],
)
def test_bad_tables_to_cluster(text, message):
    with pytest.raises(InputError, match=message):
        cluster(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"problem": "cluster"}, "--groups 3"),
        ({"problem": "parallel"}, "--machines 3"),
        ({"problem": "parallel", "machines": 0}, "whole number from 1"),
        ({"groups": 2}, "--groups goes only"),
        ({"machines": 2}, "--machines goes only"),
    ],
)
def test_counts_are_neither_guessed_nor_ignored(options, message):
    with pytest.raises(InputError, match=message):
        read_bytes(b"Job,Time\nA,3\nB,4", **options)


@pytest.mark.parametrize(
    ("headings", "problem", "machines"),
    [
        ("Oven x3,Pack", None, [("Oven", 3), ("Pack", 1)]),
        ("Oven (3 units),Pack [x2]", None, [("Oven", 3), ("Pack", 2)]),
        ("Lathe X3,Box3", None, [("Lathe X3", 1), ("Box3", 1)]),
        ("Saw x1,Saw x2", None, [("Saw x1", 1), ("Saw x2", 1)]),
        ("Old x2,New", "parallel", [("Old 1", 1), ("Old 2", 1), ("New", 1)]),
    ],
)
def test_counts_in_headings(headings, problem, machines):
    instance = read_bytes(f"Job,{headings}\nA,3,4".encode(), problem=problem).instance
    assert [(machine.name, machine.count) for machine in instance.machines] == machines


def test_a_heading_that_may_be_a_count_gets_a_note():
    assert any("one machine's name" in note for note in read_bytes(b"Job,OVEN X3\nA,3").notes)


def test_a_fault_among_identical_machines_names_its_cell():
    with pytest.raises(InputError, match="Row 3, column 2"):
        read_bytes(b"Job,Time\nA,3\nB,-4", problem="parallel", machines=3)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_passes_through_the_grid_whole(path):
    assert instance_from_sheet(sheet_from_instance(read(path))) == read(path)


def test_identical_machines_keep_their_names_as_more_are_added():
    data = {"problem": "parallel", "machines": ["M3", "Big"], "jobs": [{"name": "A", "times": 2}]}
    sheet = sheet_from_instance(instance_from_dict(data))
    sheet["settings"]["machines"] = "3"
    assert [m.name for m in instance_from_sheet(sheet).machines] == ["M3", "Big", "M4"]


def test_a_matrix_in_the_grid_may_be_a_triangle_without_names():
    sheet = read_sheet(b"0,1,50\n1,0,41\n50,41,0", "", Shown("cluster", {"groups": "2"})).sheet
    sheet["rows"] = [["", "", "", ""], ["", "1", "", ""], ["", "50", "41", ""]]
    assert instance_from_sheet(sheet).squared_distances == MATRIX
    sheet["rows"][2][2] = "-1"
    with pytest.raises(CellError) as caught:
        instance_from_sheet(sheet)
    assert caught.value.cell == (2, 2)


@pytest.mark.parametrize(
    "data",
    [
        {"problem": "batch_split", "items": 9, "machines": [MARKUP, "B"], "times": [0.1, 0.2]},
        {"problem": "batch_split", "items": 0, "machines": [MARKUP], "times": [1]},
        {"problem": "cluster", "groups": 1, "items": [MARKUP], "points": [[1]]},
        {"problem": "cluster", "groups": 2, "items": [MARKUP, "b", "c"], "points": POINTS},
        {
            "problem": "cluster",
            "groups": 2,
            "items": [MARKUP, "b", "c"],
            "squared_distances": MATRIX,
        },
    ],
)
def test_pictures_keep_names_as_text(data):
    instance = instance_from_dict(data)
    result = solve(instance)
    assert MARKUP in ElementTree.fromstring(chart_svg(instance, result)).itertext()
    if result.batches:
        assert timed_rounds(instance, result).ends[-1] == result.value


def test_the_command_line_clusters_a_table_and_draws_it(tmp_path, capsys):
    table, chart = tmp_path / "sites.csv", tmp_path / "sites.svg"
    table.write_text("Name,East,North\na,0,0\nb,1,0\nc,5,5")
    flags = ["--problem", "cluster", "--groups", "2", "--json", "--gantt", str(chart)]
    assert main(["solve", str(table), *flags]) == 0
    assert "0.5" in capsys.readouterr().out
    assert ">North<" in chart.read_text()
