"""Flexible job shops, projects, and routes of different lengths."""

from contextlib import suppress

import pytest

from py_solvers import solve
from py_solvers.formats import read_bytes
from py_solvers.model.errors import InputError
from tests.formats.damage import mutated
from tests.generators import seeded

FLEXIBLE = "2 2 1.33\n2 2 1 4 2 6 1 2 2\n1 1 2 3\n"
PATTERSON = "4 2\n3 1\n0 0 0 2 2 3\n4 2 0 1 4\n5 2 1 1 4\n0 0 0 0\n"
STARS = "*" * 72
PSPLIB = f"""{STARS}
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
{STARS}
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
{STARS}
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
{"-" * 72}
  1      1     0       0    0
  2      1     4       2    0
  3      1     5       2    1
  4      1     0       0    0
{STARS}
RESOURCEAVAILABILITIES:
  R 1  R 2
    3    1
{STARS}
"""


def routes(text, name=""):
    return [job["route"] for job in read_bytes(text.encode(), name).instance.to_dict()["jobs"]]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (FLEXIBLE, ""),
        (FLEXIBLE.replace(" 1.33", ""), ""),
        ("2\t2\n2 2 0 4 1 6 1 1 2\n1 1 1 3", ""),
        ("2 2\n2\n2 1 4 2 6\n1 2 2\n1\n1 2 3", "x.fjs"),
    ],
)
def test_a_flexible_job_shop(text, name):
    assert routes(text, name) == [[{"on": {"M1": 4, "M2": 6}}, ["M2", 2]], [["M2", 3]]]


@pytest.mark.parametrize(
    ("text", "name"), [(PSPLIB, ""), (PATTERSON, ""), (PATTERSON.replace(" 1 4", "\n1 4"), "p.rcp")]
)
def test_a_project(text, name):
    shop = read_bytes(text.encode(), name).instance
    assert [job.after for job in shop.jobs] == [(), ("J1",), ("J1",), ("J2", "J3")]
    assert routes(text, name)[2] == [{"time": 5, "needs": {"R1": 2, "R2": 1}}]
    assert solve(shop).value == 9


@pytest.mark.parametrize(
    "text", ["2 3\n2 4\n0 1 1 5 2 6", "2 3\n2 4 -1 -1\n0 1 1 5 2 6 -1 -1", "2 3\n3 4\n1 1 2 5 3 6"]
)
def test_routes_may_differ_in_length(text):
    assert routes(text) == [[["M3", 4]], [["M1", 1], ["M2", 5], ["M3", 6]]]


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        (FLEXIBLE[:-4], "x.fjs", "end before"),
        (FLEXIBLE + "7", "x.fjs", "more numbers"),
        (FLEXIBLE.replace("1 2 3", "1 5 3"), "x.fjs", "Row 3, column 3: Expected a machine"),
        (PATTERSON.replace("2 2 3", "2 2 9"), "p.rcp", "Expected a successor"),
        (PSPLIB.replace("   2        1 ", "   2        3 "), "", "several modes"),
        (PSPLIB.replace("0   N", "2   N"), "", "used up"),
        ("2 3\n0 1 1 5 2 6\n2 4 1", "", "Row 3"),
    ],
)
def test_a_refusal_names_the_cause(text, name, words):
    with pytest.raises(InputError, match=words):
        read_bytes(text.encode(), name)


@pytest.mark.parametrize(
    ("text", "name"), [(FLEXIBLE, "x.fjs"), (PATTERSON, "p.rcp"), (PSPLIB, "")]
)
def test_a_mutated_file_gives_an_instance_or_our_own_error(text, name):
    for rng in seeded(150):
        with suppress(InputError):
            assert read_bytes(mutated(rng, text.encode()), name).instance.jobs
