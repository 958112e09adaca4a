import codecs
from decimal import Decimal

import pytest

from py_solvers.formats import read_bytes
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.model.errors import InputError
from tests.formats.meaning import content

CLEAN = "Job,Print,Bind,Due,Weight,After\nAtlas,3,4.5,12,2,\nÍndex,5,2,9,,Atlas\n"
JOBS = [
    {"name": "Atlas", "times": [3, Decimal("4.5")], "due": 12, "weight": 2},
    {"name": "Índex", "times": [5, 2], "due": 9, "after": ["Atlas"]},
]
OPERATIONS = "Job,Machine,Time,Due\nA,Saw,5,20\nB,Drill,1,\nA,Drill,2,20\nB,Saw,4,7\n"


def data_of(text, **options):
    return read_bytes(content(text), **options).instance.to_dict()


def notes_of(text):
    return " ".join(read_bytes(text.encode()).notes)


SAME_TABLE = {
    "clean": CLEAN,
    "bom": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "decomposed accents": CLEAN.replace("Í", "I\u0301"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "padding": CLEAN.replace(",", " , "),
    "blank rows": "\n" + CLEAN.replace("\n", "\n,,,,,\n\n"),
    "blank columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "title": "Orders, Monday\n\n" + CLEAN,
    "everyday names": CLEAN.replace("Due,Weight,After", "DUE_DATE (h),Priority,Predecessors"),
    "no last comma": CLEAN.replace("2,\n", "2\n"),
    "dash": CLEAN.replace(",,", ",-,"),
    "totals row": CLEAN + "Total,8,6.5,,,\n",
    "index column": ",Job,Print,Bind,Due,Weight,After\n0,Atlas,3,4.5,12,2,\n1,Índex,5,2,9,,Atlas",
    "other columns": "Job,Order no,Print,Bind,Total,Colour,Notes,Due,Weight,After\n"
    "Atlas,7001,3,4.5,7.5,red,2,12,2,\nÍndex,7002,5,2,7,blue,rush,9,,Atlas\n",
}


@pytest.mark.parametrize("text", SAME_TABLE.values(), ids=SAME_TABLE)
def test_reads_like_the_clean_table(text):
    data = data_of(text)
    assert (data["problem"], data["objective"]) == ("flow_shop", "makespan")
    assert (data["machines"], data["jobs"]) == (["Print", "Bind"], JOBS)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SAME_TABLE["other columns"], 'Left out the columns "Order no", "Colour", "Notes"'),
        (SAME_TABLE["totals row"], 'Left out the row "Total"'),
        (SAME_TABLE["everyday names"], 'weights from "Priority"'),
        ("Job,A,B\na,1,2\nb,1,2\nc,1,2\nAll,3,6", '"All" is read as a job'),
        ("Job,A,B,Both\na,1,2,3\nb,4,5,9", '"Both" is read as a machine'),
        ("Job,Pos,A\na,1,5\nb,2,5\nc,3,5", "counts the rows"),
        ("a,1,2\nb,3,4", "no header"),
        (CLEAN, "objective is makespan"),
    ],
)
def test_says_how_it_read(text, words):
    assert words in notes_of(text)


@pytest.mark.parametrize(
    ("text", "machines", "names"),
    [
        ("a,1,2\nb,3,4", ["M1", "M2"], ["a", "b"]),
        ("Job 1,1,2\nJob 2,3,4", ["M1", "M2"], ["Job 1", "Job 2"]),
        ("1\t5\n2\t7\n3\t4", ["M1"], ["1", "2", "3"]),
        ("Job\tTime\n2\t1\n1\t5\n3\t4", ["Time"], ["2", "1", "3"]),
        ("Job\tA\tB\tC\n1\t3\t\t\n2\t4\t5\t", ["A", "B"], ["1", "2"]),
        ("Job,1,2\n7,3,4", ["1", "2"], ["7"]),
        ("Job,A,B,C,D\nx,1,2,3,4", ["A", "B", "C", "D"], ["x"]),
        ("Job,I,J,Code\nx,1,2,3", ["I", "J", "Code"], ["x"]),
        ("j,p\n7,1", ["p"], ["7"]),
        ("Job,Seq,Saw\nx,1,2", ["Saw"], ["x"]),
        ("Job,p,d,w\nx,1,2,3", ["p"], ["x"]),
        ("Job,Total time\nx,1", ["Total time"], ["x"]),
        ("Job  Saw  Drill\n a    1    2\n b    3    4", ["Saw", "Drill"], ["a", "b"]),
        ('Job,Saw\n"a, ""b""",1', ["Saw"], ['a, "b"']),
    ],
)
def test_finds_machines_and_jobs(text, machines, names):
    data = data_of(text)
    assert (data["machines"], [job["name"] for job in data["jobs"]]) == (machines, names)


@pytest.mark.parametrize(
    ("text", "row", "column", "words"),
    [
        ("Job,A,B\na,1,2\n\nb,3,4o", 4, 3, '"4o" is not a number'),
        ("Job,A,B\na,1,abc\nb,3,4", 2, 3, "not a number"),
        ("a,1,abc\nb,3,4", 1, 3, "not a number"),
        ("Job,A,B\na,1,1:30\nb,3,2:00", 2, 2, "plain number"),
        ("Job,A,B\na,1,#REF!\nb,3,#REF!", 2, 3, "not a number"),
        ("Job,A,B\na,1,2\nb,-3,4", 3, 2, "negative"),
        ("Job,A,B\na,1,2\na,3,4", 3, 1, '"a"'),
        ("Job,A,A\na,1,2", 1, 3, '"A"'),
        ("Job,A,After\na,1,\nb,2,c", 3, 3, '"c"'),
        ("Job,A,B\na,1,2\n,3,4", 3, 1, "no name"),
        ("Job,A,B\na,1,2\nPrinted today,,", 3, None, "no times"),
        ("Job,A,B\na,1,2\nb,3", 3, None, "2 cells"),
        ("Job,A,B\na,1,2\nb,3,4,5", 3, None, "4 cells"),
        ("Job,A,Due\na,1,2\nb,1,234,", 3, None, "4 cells"),
        ("Job,A,B,Due,After\na,1,2,9,\nb,3,9,", 3, None, "4 cells"),
        ('Job,A\na,"1,234"', 2, 2, "ambiguous"),
        ("Job;A\na;1.234", 2, 2, "ambiguous"),
        ("Job,A,Due\na,1,03/04/2027", 2, 3, "date"),
        ("Job,A,Due,Deadline\na,1,2,3", 1, 4, "Keep one"),
        ("Job,A,Qty\na,1,200", 1, 3, "for one piece"),
        ("Job,A,\na,1,2", 1, 3, "no heading"),
        ("Job,A\na,1\nb,2\nTotal,9", 4, 1, "summary"),
        ("Print,Bind\n3,4\n5,2", 1, 1, "names the jobs"),
        ("3\t4\n5\t2\n4\t1\n6\t4", 1, 1, "no header"),
        ("Job,A,Cost\na,1,200", 1, 3, "does not look like a machine"),
        ('Job,A,Notes\na,1,"open\nb,2,', 2, None, "quotation mark"),
        ("Job,Machine,Length\na,1,3", 1, 2, "row per operation"),
        ("Job,A,B\n", 1, None, "no jobs"),
        (OPERATIONS + "A,Saw,1,21", 6, 4, "earlier row"),
        (OPERATIONS + "A,Saw,-1,", 6, 3, "negative"),
        (OPERATIONS + "A,saw,1,", 6, 2, "nearly the same"),
        (OPERATIONS + "A.,Saw,1,", 6, 1, "nearly the same"),
        (OPERATIONS + "A,,1,", 6, 2, "no machine"),
        (OPERATIONS + "A,Saw,,", 6, 3, "no time"),
    ],
)
def test_refuses_at_the_cell(text, row, column, words):
    with pytest.raises(InputError, match=words) as caught:
        data_of(text)
    assert (caught.value.row, caught.value.column) == (row, column)
    assert str(caught.value).startswith(f"Row {row}")


@pytest.mark.parametrize(
    ("text", "objective"),
    [("Job,Time\na,1", "weighted_completion"), ("Job,Time,Due\na,1,2", "weighted_tardiness")],
)
def test_one_machine_implies_an_objective(text, objective):
    assert data_of(text)["objective"] == objective
    assert objective in notes_of(text)
    assert data_of(text, objective="makespan")["objective"] == "makespan"


def test_an_empty_time_skips_the_machine_and_zero_does_not():
    assert [job["times"] for job in data_of("Job,A,B\na,,1\nb,0,1")["jobs"]] == [[None, 1], [0, 1]]


def test_a_cell_may_hold_several_predecessors_or_one_with_a_comma():
    jobs = data_of('Job,T,After\na,1,\nb,1,\n"a, b",1,a; b\nd,1,"a, b"')["jobs"]
    assert [job.get("after") for job in jobs] == [None, None, ["a", "b"], ["a, b"]]


def test_a_row_per_operation_is_a_job_shop():
    data = data_of(OPERATIONS)
    assert data["problem"] == "job_shop"
    assert data["jobs"] == [
        {"name": "A", "route": [["Saw", 5], ["Drill", 2]], "due": 20},
        {"name": "B", "route": [["Drill", 1], ["Saw", 4]], "due": 7},
    ]


def test_numbered_steps_order_a_route():
    data = data_of("Job,Step,Machine,Duration\nA,20,Drill,2\nA,10,Saw,5")
    assert data["jobs"][0]["route"] == [["Saw", 5], ["Drill", 2]]


def test_routes_make_a_flow_shop_only_if_they_agree():
    data = data_of("Job,Machine,Time\nA,Drill,2\nB,Saw,1\nB,Drill,3", problem="flow_shop")
    assert data["machines"] == ["Saw", "Drill"]
    assert [job["times"] for job in data["jobs"]] == [[None, 2], [1, 3]]
    with pytest.raises(InputError, match="different order"):
        data_of(OPERATIONS, problem="flow_shop")


@pytest.mark.parametrize(
    ("text", "value"),
    [(" 12 ", "12"), ("4,5", "4.5"), ("0,125", "0.125"), ("1.234", "1.234"), ("1E+03", "1000")],
)
def test_parses_a_cell(text, value):
    assert parse_number(text) == Decimal(value)


@pytest.mark.parametrize("text", ["", "1,234", "1 000", "1_0", "nan", "inf", "²", "9" * 5000])
def test_refuses_a_cell(text):
    with pytest.raises(InputError):
        parse_number(text)
