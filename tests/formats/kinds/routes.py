"""Routes and choices of machine, written in cells, in pairs of columns or as matrices."""

from tests.formats.kinds.plain import AB, CHOICE, SAME_CHOICE, A, B, routes
from tests.formats.workbooks import workbook

KINDS = {
    **{
        f"the route {first}": (f"Job\tRouting\na\t{first}\nb\t{second}", AB, 0)
        for first, second in (
            ("X (4) -> Y (2)", "Y (3) -> X (5)"),
            ("X:4; Y:2", "Y:3; X:5"),
            ("X 4, Y 2", "Y 3, X 5"),
            ("(X,4) (Y,2)", "(Y,3) (X,5)"),
            ("[(0, 4), (1, 2)]", "[(1, 3), (0, 5)]"),
            ("M1(4)-M2(2)", "M2(3)-M1(5)"),
            ("X(4h) → Y(120 min)", "Y(3h) → X(5h)"),
            ("X=4|Y=2", "Y=3|X=5"),
            ("X(4) Y(2)", "Y(3) X(5)"),
        )
    },
    "a choice in a route": ("Job,Route\na,X(4) or Y(6) > Y(2)\nb,Y(3) > X(5)", CHOICE, 0),
    "a step in each cell": ("Job,Op 1,Op 2\na,X (4),Y (2)\nb,Y (3),X (5)", AB, 0),
    "labelled routes": ("Job 1: X(4) -> Y(2)\nJob 2: Y(3) -> X(5)", AB, 0),
    "two lists": ("Order;Machines;Durations\na;X-Y;4-2\nb;Y-X;3-5", AB, 0),
    "two lists with spaces": ("Job,Sequence,Times\na,M1 M2,4 2\nb,M2 M1,3 5", AB, 0),
    "a route beside the machines": ("Job,X,Y,Route\na,4,2,X > Y\nb,5,3,Y > X", AB, 0),
    "pairs in French": ("OF;Poste 1;Durée 1;Poste 2;Durée 2\na;X;4;Y;2\nb;Y;3;X;5", AB, 0),
    "pairs by operation": (
        "Job,Op1 Machine,Op1 Time,Op2 Machine,Op2 Time,Due\na,X,4,Y,2,9\nb,Y,3,X,5,7",
        routes(A, B, due=[9, 7]),
        0,
    ),
    "pairs backwards": ("Time 2,Machine 2,Time 1,Machine 1,Job\n2,Y,4,X,a\n5,X,3,Y,b", AB, 0),
    "pairs of numbers": ("Job,Machine,Time,Machine,Time\na,1,4,2,2\nb,2,3,1,5", AB, 0),
    "pairs of unknown words": ("Työ,Kone 1,Kesto 1,Kone 2,Kesto 2\na,X,4,Y,2\nb,Y,3,X,5", AB, 0),
    "pairs with a short route": ("Job,M1,T1,M2,T2\na,X,4,Y,2\nb,Y,3,,", routes(A, B[:1]), 0),
    "routes first, by name": (
        "Routing\nJob,1st,2nd\na,X,Y\nb,Y,X\n\nTimes\nJob,X,Y\na,4,2\nb,5,3",
        AB,
        0,
    ),
    "two matrices from 0": (
        workbook(
            Durations=[["", "Op 1", "Op 2"], ["a", 4, 2], ["b", 3, 5]],
            Machines=[["", "Op 1", "Op 2"], ["b", 1, 0], ["a", 0, 1]],
        ),
        AB,
        0,
    ),
    "a choice with a slash": ("Job,Machine,Time\na,X/Y,4\na,Y,2\nb,Y,3\nb,X,5", SAME_CHOICE, 0),
    "a choice in German": ("Auftrag;Maschine;Zeit\na;X oder Y;4/6\na;Y;2\nb;Y;3\nb;X;5", CHOICE, 0),
    "a choice with times": (
        'Job,Step,Eligible machines\na,1,"X:4|Y:6"\na,2,Y:2\nb,1,Y:3\nb,2,X:5',
        CHOICE,
        0,
    ),
    "an alternative": (
        "Job,Machine,Time,Alt machine,Alt time\na,X,4,Y,6\na,Y,2,,\nb,Y,3,,\nb,X,5,,",
        CHOICE,
        0,
    ),
    "options in pairs": (
        "Job,Op,Machine 1,Time 1,Machine 2,Time 2\na,1,X,4,Y,6\na,2,Y,2,,\nb,1,Y,3,,\nb,2,X,5,,",
        CHOICE,
        0,
    ),
    "a choice in columns": ("Job,Op,X,Y\na,O1,4,6\n,O2,,2\nb,O1,,3\n,O2,5,", CHOICE, 0),
    "zero for no": ("Job,Op,X,Y\na,1,4,6\na,2,0,2\nb,1,0,3\nb,2,5,0", CHOICE, 1),
    "ticks": ("Job,Op,Time,X,Y\na,1,4,x,x\na,2,2,,x\nb,1,3,,x\nb,2,5,x,", SAME_CHOICE, 0),
    "numbered alternatives": (
        "Job,Machine,Time,Alternative\na,X,4,1\na,Y,6,2\nb,Y,3,1",
        routes([{"on": {"X": 4, "Y": 6}}], [["Y", 3]]),
        0,
    ),
}
