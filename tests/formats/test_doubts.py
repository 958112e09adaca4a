"""What could change the schedule is asked about or refused, and never passed over."""

import pytest

from py_solvers.formats import read_bytes
from py_solvers.model.errors import InputError
from tests.formats.kinds.plain import FLOW, OPS, operations
from tests.formats.meaning import content
from tests.formats.workbooks import workbook

# None of these may be solved as it stands. Each has words that its message must hold.
STOPPED = {
    "an unknown number": (
        operations("Job;Op;Machine;Time").replace("\n", ";7\n").replace("e;7", "e;Extra") + ";8",
        "Extra",
    ),
    "an unknown date": ("Job,X,Y,Wanted\na,4,2,2027-03-04\nb,5,3,2027-03-05", "Wanted"),
    "a compact date": ("Job,X,Y,Wanted\na,4,2,20270304\nb,5,3,20270305", "Wanted"),
    "a wait": ("Job,X,Y,Z,Waiting hrs total\na,4,2,1,3\nb,5,3,1,3", "Waiting"),
    "a cost": ("Job,X,Y,Materialkosten\na,4,2,70\nb,5,3,12", "Materialkosten"),
    "a changeover": ("Job,X,Y,Changeover time\na,4,2,1\nb,5,3,2", "Changeover"),
    "a start": ("Job,X,Y,Start day\na,4,2,1\nb,5,3,2", "Start day"),
    "an unknown status": ("Job,X,Status\na,4,On hold\nb,5,Open", "On hold"),
    "a crew of unknown size": ("Job,Machine,Time,Operators\na,X,4,2\nb,Y,5,1", "Operators"),
    "a missing quantity": ("Job,Qty,X (min/pc)\na,4,2\nb,,3", "quantity is missing"),
    "a quantity in words": ("Job,Qty,X (min/pc)\na,2 dozen,2\nb,5 k,3", "in digits"),
    "a speed per shift": ("Job,Qty,X (pcs/h)\na,4,20 pcs/shift", "not a speed"),
    "a time for a speed": ("Job,Qty,X (pcs/h)\na,4,20 min", "not a speed"),
    "no speed": ("Job,Qty,X (pcs/h)\na,4,0", "never be done"),
    "a missing name": ("Job,Op,Machine,Time\na,1,X,4\n,2,Y,2\n,1,Y,3", "no name"),
    "two machines at once": ("Job,Machine,Time\na,X + Y,4\nb,X,2\nb,Y,3", "at once"),
    "a second table": ("Job,X,Y\na,4,2\n\nWeek 2\nJob,X,Y\nb,5,3", "belong"),
    "the same jobs again": (workbook(Old=FLOW, New=FLOW), "same jobs"),
    "more about the jobs": (
        workbook(Plan=FLOW, More=[["Job", "Kesto"], ["a", 1], ["b", 2]]),
        "More",
    ),
    "more about the machines": (
        workbook(Plan=FLOW, More=[["Kone", "Määrä"], ["X", 2], ["Y", 2]]),
        "More",
    ),
    "hours per day": (
        workbook(Plan=FLOW, Machines=[["Machine", "Hours per day"], ["X", 8], ["Y", 16]]),
        "Hours per day",
    ),
    "an efficiency": (
        workbook(Plan=FLOW, Machines=[["Machine", "Count", "Efficiency"], ["X", 1, 80]]),
        "Efficiency",
    ),
    "a misspelt machine": (
        workbook(
            Plan=[["Job", "Lathe"], ["a", 1]],
            Downtime=[["Machine", "From", "To"], ["Lathes", 1, 2]],
        ),
        "Lathe",
    ),
    "an order without a routing": (
        workbook(
            Orders=[["Order", "Part"], [1, "a"], [2, "z"]],
            Routings=[["Part", *OPS[0][1:]], *OPS[1:]],
        ),
        '"z"',
    ),
    "a family without changeovers": (
        "Job,X,Colour\na,4,r\nb,5,g\n\nChangeovers\n,r,w\nr,0,1\nw,2,0",
        '"g"',
    ),
    "changeovers on which machine": (
        "Job,X,Y,Colour\na,4,2,r\nb,5,3,w\n\nChangeovers\n,r,w\nr,0,1\nw,2,0",
        "which machine",
    ),
    "a time off the route": ("Job,X,Y,Route\na,4,2,X > Y\nb,5,3,Y", "no step"),
    "jobs without rows": (
        workbook(Ops=OPS[:1], Machines=[["Machine", "Count"], ["X", 2]]),
        "no jobs",
    ),
    "orders without rows": (
        workbook(Orders=[["Order", "Part"]], Ops=[["Part", *OPS[0][1:]], *OPS[1:]]),
        "no rows",
    ),
    "a limit": ("Job,X,Y,Latest end\na,4,2,9\nb,5,3,8", "Latest end"),
    "OPL": ("nbJobs = 2;\nOps = [\n [<0,3>, <1,2>],\n [<1,4>, <0,1>]\n];", "OPL"),
    "MiniZinc": ("n = 2;\nd = array2d(1..2, 1..2, [1, 2, 3, 4]);", "MiniZinc"),
    "AMPL": ("param n := 2;\nparam p := 1 4 2 5;", "AMPL"),
    "JobShopLib": (
        '{"name": "x", "duration_matrix": [[1]], "machines_matrix": [[0]]}',
        "JobShopLib",
    ),
    "other JSON": ('{"jobs": [{"id": 1, "operations": []}]}', "another program"),
    "HTML as .xls": ("<html><body><table><tr><td>Job</td></tr></table>", "web page"),
}


@pytest.mark.parametrize("kind", STOPPED)
def test_nothing_that_could_change_the_schedule_is_passed_over(kind):
    file, words = STOPPED[kind]
    with pytest.raises(InputError, match=words):
        read_bytes(content(file))


def test_step_numbers_that_may_be_an_outline_are_asked_about():
    def route(steps, **answers):
        rows = (f"a,{step},{machine},4" for step, machine in zip(steps, "XYZ", strict=True))
        table = "\n".join(["Job,Op,Machine,Time", *rows]).encode()
        job = read_bytes(table, answers=answers).instance.to_dict()["jobs"][0]
        return "".join(machine for machine, _ in job["route"])

    with pytest.raises(InputError, match=r"Step 1\.10 may come after step 1\.9"):
        route(["1.9", "1.10", "1.11"])
    assert route(["1.9", "1.10", "1.11"], step_numbers="outline") == "XYZ"
    assert route(["1.9", "1.10", "1.11"], step_numbers="decimal") == "YZX"
    assert route(["1.25", "1.5", "2"]) == "XYZ"
    assert route(["2", "1.5", "1"]) == "ZYX"
