import pytest

from py_solvers.formats import read_bytes
from py_solvers.formats.choices import AmbiguousLayoutError
from py_solvers.model.errors import InputError

TIMES = "5 6 7\n8 9 4\n2 3 11\n"
MACHINES = "2 3 1\n1 2 3\n3 1 2\n"
ROUTES = [
    (("M2", 5), ("M3", 6), ("M1", 7)),
    (("M1", 8), ("M2", 9), ("M3", 4)),
    (("M3", 2), ("M1", 3), ("M2", 11)),
]
BY_MACHINE = [(7, 5, 6), (8, 9, 4), (3, 11, 2)]
SEEDED = "3 3 111 222 30 21\n"
JOB_SHOP = f"Nb of jobs, Nb of Machines, Time seed\n{SEEDED}Times\n{TIMES}Machines\n{MACHINES}"
OPEN_SHOP = f"number of jobs :\n{SEEDED}processing times :\n{TIMES}machines :\n{MACHINES}"
BARE = f"3 3\n{TIMES}{MACHINES}"


def read_text(text, **options):
    return read_bytes(text.encode(), **options)


@pytest.mark.parametrize(
    "text",
    [
        JOB_SHOP,
        BARE,
        BARE.replace(" ", "\t").replace("\n", "\r\n\r\n"),
        f"3 3\n{TIMES}1 2 0\n0 1 2\n2 0 1\n",
        "3 3\n1 5 2 6 0 7\n0 8 1 9 2 4\n2 2 0 3 1 11\n",
    ],
)
def test_every_layout_gives_the_same_job_shop(text):
    assert [job.route for job in read_text(text).instance.jobs] == ROUTES


@pytest.mark.parametrize("text", [OPEN_SHOP, "3 3\n7 5 6\n8 9 4\n3 11 2\n"])
def test_an_open_shop_says_how_to_read_it_otherwise(text):
    reading = read_text(text)
    assert reading.instance.problem == "open_shop"
    assert [job.times for job in reading.instance.jobs] == BY_MACHINE
    assert "an open shop" in reading.notes[0]
    assert "--problem" in reading.notes[-1]


@pytest.mark.parametrize("text", [JOB_SHOP, OPEN_SHOP, BARE])
def test_a_file_may_hold_several(text):
    reading = read_text(text + text.replace("5 6 7", "50 6 7"), instance=2, problem="job_shop")
    assert (reading.count, reading.instance.jobs[0].route[0]) == (2, ("M2", 50))


def test_two_matrices_of_two_machines_are_told_from_a_next_instance():
    assert read_text("3 2\n5 6\n7 8\n9 4\n2 1\n1 2\n2 1\n").instance.problem == "job_shop"
    assert read_text("2 2\n5 6\n7 8\n2 2\n3 4\n5 6\n").count == 2


def test_six_machines_are_not_taken_for_a_table_under_six_figures():
    text = "2 6 111 222 30 21\n" + "4 5 6 7 8 9\n" * 2 + "6 5 4 3 2 1\n" * 2
    assert read_text(text).instance.jobs[0].route[0] == ("M6", 4)


def test_without_captions_taillards_square_needs_its_problem_named():
    text = SEEDED + TIMES + MACHINES
    with pytest.raises(AmbiguousLayoutError, match="--problem job_shop or --problem open_shop"):
        read_text(text)
    assert [job.times for job in read_text(text, problem="open_shop").instance.jobs] == BY_MACHINE


@pytest.mark.parametrize(
    ("text", "row", "column", "words"),
    [
        (BARE.replace("2 3 1\n", "2 4 1\n"), 5, 2, "not a machine"),
        (BARE.replace("3 1 2\n", "3 1 1\n"), 7, None, "each once"),
        (BARE.replace("3 1 2\n", ""), 1, None, "ends after 2"),
        (SEEDED + TIMES, 1, None, "none follows"),
        (OPEN_SHOP.replace("5 6 7", "5 6 -7"), 4, 3, "negative"),
    ],
)
def test_refuses_at_the_line(text, row, column, words):
    with pytest.raises(InputError, match=words) as caught:
        read_text(text)
    assert (caught.value.row, caught.value.column) == (row, column)
