"""Files whose further tables hold orders, machines, downtime or changeovers."""

from datetime import date, datetime, time

from tests.formats.kinds.plain import FLOW, HOURS, LOTS, OPS, PAINT, PLAIN, A, B, routes, times
from tests.formats.workbooks import workbook

KINDS = {
    "setups on a sheet": (
        workbook(
            Run=[FLOW[0], ["a", 3, 1], ["b", 3, 3]], Setups=[FLOW[0], ["b", 2, 0], ["a", 1, 1]]
        ),
        PLAIN,
        0,
    ),
    "machines beside the jobs": (
        "Job,X,Y,,Machine,Count\na,4,2,,X,2\nb,5,3,,Y,1",
        times([4, 2], [5, 3], machines=[{"name": "X", "count": 2}, "Y"]),
        0,
    ),
    "three tables in one file": (
        "Job,Machine,Time\na,X,4\na,Y,2\nb,Y,3\nb,X,5\n\nJob,Due,Weight\nb,7,1\na,9,2\n\nMachine,"
        "Count\nY,2",
        routes(A, B, machines=["X", {"name": "Y", "count": 2}], due=[9, 7], weight=[2, 1]),
        0,
    ),
    "orders after routings, in German": (
        workbook(
            Arbeitspläne=[
                ["Artikel", "AG", "Maschine", "tr", "te"],
                ["p", 1, "X", 1, 4],
                ["p", 2, "Y", 2, 2],
                ["q", 1, "Y", 3, 3],
                ["q", 2, "X", 1, 5],
            ],
            Aufträge=[
                ["Auftrag", "Artikel", "Menge", "Status"],
                [1, "p", 10, "offen"],
                [2, "r", 1, "erledigt"],
                [3, "q", 5, "offen"],
            ],
        ),
        LOTS,
        0,
    ),
    "one part twice": (
        workbook(
            Demand=[["Product", "Qty"], ["p", 2], ["p", 1]],
            Products=[["Product", "X (min/pc)", "Y (min/pc)"], ["p", 4, 2], ["q", 1, 1]],
        ),
        times([8, 4], [4, 2]),
        0,
    ),
    "dates under a title": (
        workbook(Plan=FLOW, Deadlines=[["Job", "Date"], ["a", date(2027, 3, 1)]]),
        times([4, 2], [5, 3], due=[16, None]),
        0,
        HOURS,
    ),
    "shifts": (
        workbook(
            Ops=OPS,
            Maschinen=[
                ["Maschine", "Anzahl", "Tage", "von", "bis"],
                ["X", 2, "Mo-Fr", time(6), time(14)],
                ["X", 2, "Mo-Fr", time(15), time(18)],
            ],
        ),
        routes(
            A,
            B,
            **HOURS,
            machines=[
                {
                    "name": "X",
                    "count": 2,
                    "days": ["mon", "tue", "wed", "thu", "fri"],
                    "hours": [["06:00", "14:00"], ["15:00", "18:00"]],
                },
                "Y",
            ],
        ),
        0,
        HOURS,
    ),
    "maintenance by the clock": (
        workbook(
            Ops=OPS,
            Maintenance=[
                ["Date", "Equipment", "Start", "End", "Reason"],
                [date(2027, 3, 1), "y", time(10), time(12), "Oil"],
            ],
        ),
        routes(A, B, machines=["X", {"name": "Y", "down": [[2, 4]]}]),
        0,
        HOURS,
    ),
    "downtime by its length": (
        workbook(
            Ops=OPS, Sheet2=[["Machine", "Start", "Duration"], ["Y", datetime(2027, 3, 1, 10), 2]]
        ),
        routes(A, B, machines=["X", {"name": "Y", "down": [[2, 4]]}]),
        1,
        HOURS,
    ),
    "a crew on a sheet": (
        workbook(
            Ops=[
                [*row, who]
                for row, who in zip(OPS, ["Skill", "2 Fitters", "", "Fitters", ""], strict=True)
            ],
            People=[["Name", "Available"], ["Fitters", 2]],
        ),
        routes(
            [{"on": {"X": 4}, "needs": {"Fitters": 2}}, ["Y", 2]],
            [{"on": {"Y": 3}, "needs": {"Fitters": 1}}, ["X", 5]],
            resources=[{"name": "Fitters", "count": 2}],
        ),
        0,
    ),
    "a project": (
        workbook(
            Tasks=[
                ["Task", "Duration", "Successors", "Masons"],
                ["a", 4, "b", 2],
                ["b", 5, None, 0],
            ],
            Resources=[["Resource", "Capacity"], ["Masons", 3]],
        ),
        routes(
            [{"time": 4, "needs": {"Masons": 2}}],
            [{"time": 5}],
            machines=[],
            after=[[], ["J0"]],
            resources=[{"name": "Masons", "count": 3}],
        ),
        0,
    ),
    "changeovers as a list": (
        workbook(
            Jobs=[[*row, f] for row, f in zip(FLOW, ["Shade", "r", "w"], strict=True)],
            Sheet2=[["Machine", "From", "To", "Minutes"], ["Y", "r", "w", 9], ["Y", "w", "r", 1]],
        ),
        times([4, 2], [5, 3], machines=["X", PAINT], family="rw"),
        0,
    ),
    "changeovers turned, below the jobs": (
        "Job,X,Y,Product\na,4,2,r\nb,5,3,w\n\nSetup times on Y\nTo/From,r,w\nr,-,1\nw,9,-",
        times([4, 2], [5, 3], machines=["X", PAINT], family="rw"),
        0,
    ),
    "changeovers between jobs": (
        "Job,Time\n1,4\n2,5\n\nSetups\n,1,2\n1,0,9\n2,1,0",
        {
            "problem": "flow_shop",
            "machines": [{"name": "X", "changeovers": {"1": {"2": 9}, "2": {"1": 1}}}],
            "jobs": [{"name": "1", "times": [4]}, {"name": "2", "times": [5]}],
        },
        0,
    ),
    "settings on a sheet": (
        workbook(
            Ops=OPS,
            Calendar=[
                ["Start", datetime(2027, 3, 1, 8)],
                ["Time unit", "hours"],
                ["Working hours", "8-16"],
            ],
            Orders=[["Job", "Due"], ["a", date(2027, 3, 2)]],
        ),
        routes(A, B, due=[16, None]),
        0,
    ),
    "code and name": (
        workbook(
            Ops=[
                ["Job", "Op", "Work centre", "Hours"],
                ["a", 1, 100, 4],
                ["a", 2, 200, 2],
                ["b", 1, 200, 3],
                ["b", 2, 100, 5],
            ],
            Workcentres=[
                ["Name", "No.", "No. of machines", "Cost per hour"],
                ["Saw", 100, 2, 40],
                ["Mill", 200, 1, 55],
                ["Drill", 300, 1, 20],
            ],
        ),
        routes(A, B, machines=[{"name": "X", "count": 2}, "Y"]),
        0,
    ),
    "three sheets": (
        workbook(
            Cover=[["Plan week 9"]],
            Items=[["Item", "Description", "Colour"], ["p", "Door", "r"], ["q", "Lid", "w"]],
            Orders=[["Order", "Item", "Qty"], [1, "p", 1], [2, "q", 1]],
            Routing=[
                ["Item", "Seq", "Machine", "Min/pc"],
                ["p", 1, "X", 4],
                ["p", 2, "Y", 2],
                ["q", 1, "Y", 3],
                ["q", 2, "X", 5],
            ],
            **{"Y changeover (min)": [[None, "r", "w"], ["r", 0, 9], ["w", 1, 0]]},
        ),
        routes(A, B, machines=["X", PAINT], family="rw"),
        0,
    ),
    "holiday": (
        workbook(
            Ops=[OPS[0] + ["Due"]] + [[*r, date(2027, 3, 3)] for r in OPS[1:]],
            Holidays=[["Date", "Name"], [date(2027, 3, 2), "Feast"]],
        ),
        routes(A, B, due=[40, 40]),
        0,
        HOURS,
    ),
    "machines across": (
        workbook(Ops=OPS, Machines=[["Machine", "X", "Y"], ["Count", 2, 1]]),
        routes(A, B, machines=[{"name": "X", "count": 2}, "Y"]),
        0,
    ),
    "an operator per machine": (
        workbook(Ops=OPS, Machines=[["Machine", "Operator"], ["X", "Ann"], ["Y", "Ann"]]),
        routes(
            A,
            B,
            machines=[{"name": "X", "needs": {"Ann": 1}}, {"name": "Y", "needs": {"Ann": 1}}],
            resources=[{"name": "Ann"}],
        ),
        0,
    ),
}
