"""Tables with a row, or a column, per job."""

from tests.formats.kinds.plain import HOURS, PLAIN, times

KINDS = {
    "a date and a time of day": (
        "Job,X,Y,Due date,Due time\na,4,2,2027-03-01,12:00\nb,5,3,1 März 2027,2:00 PM",
        times([4, 2], [5, 3], due=[4, 6]),
        0,
        HOURS,
    ),
    "Japanese dates and times": (
        "製番,X,Y,納期\na,4時間,120分,2027年3月1日 12時00分\nb,5時間,2時間60分,2027年3月1日14時",
        times([4, 2], [5, 3], due=[4, 6]),
        0,
        HOURS,
    ),
    "day numbers": (
        "Job,X,Y,Due\na,4,2,46447\nb,5,3,46447.5",
        times([4, 2], [5, 3], due=[16, 4]),
        1,
        HOURS,
    ),
    "the names last": ("Shade,X,Y,Job\nr,4,2,a\nr,5,3,b", PLAIN, 0),
    "a setup in brackets": ("Job,X (setup),X (run),Y prep,Y run\na,1,3,1,1\nb,2,3,0,3", PLAIN, 0),
    "a setup included": ("Job,X incl. setup,Y (with setup)\na,4,2\nb,5,3", PLAIN, 0),
    "progress in words": ("Job,X,Y,Progress\nz,1,1,Completed\na,4,2,Queued\nb,5,3,", PLAIN, 0),
    "a count of pieces": ("Job,Count,X (min/pc),Y (min/pc)\na,2,2,1\nb,1,5,3", PLAIN, 0),
    "speeds": ("Job,Qty,X (pcs/min),Y (pcs/h)\na,8,2,240\nb,30,6,600", PLAIN, 0),
    "five is lowest": (
        "Job,X,Y,Priority (5 = lowest)\na,4,2,1\nb,5,3,2",
        times([4, 2], [5, 3], weight=[2, 1]),
        0,
    ),
    "a unit in a footnote": (
        "Job,X,Y\na,240,120\nb,300,180\n\nAll times in minutes",
        PLAIN,
        0,
        HOURS,
    ),
    "two rows of headings": ("Job,X,,Y,\n,Setup,Run,Setup,Run\na,1,3,1,1\nb,2,3,0,3", PLAIN, 0),
    "setups in German": ("Auftrag;Rüsten X;X;Rüsten Y;Y\na;1;3;1;1\nb;2;3;0;3", PLAIN, 0),
    "setups at the end": ("Job,M1,M2,Setup M2,Setup M1\na,3,1,1,1\nb,3,3,0,2", PLAIN, 0),
    "one setup for all": ("Job,Setup,X,Y\na,1,3,1\nb,2,3,1", PLAIN, 1),
    "priorities in words": (
        "Job,X,Y,Priorität\na,4,2,hoch\nb,5,3,niedrig",
        times([4, 2], [5, 3], weight=[3, 1]),
        0,
    ),
    "priorities as letters": (
        "Job,X,Y,Priority\na,4,2,A\nb,5,3,C",
        times([4, 2], [5, 3], weight=[3, 1]),
        0,
    ),
    "kilograms": ("Job,X,Y,Weight (kg)\na,4,2,70\nb,5,3,12", PLAIN, 1),
    "no wait": (
        "Job,X,Y,No-wait\na,4,2,yes\nb,5,3,no",
        times([4, 2], [5, 3], max_wait=[0, None]),
        0,
    ),
    "stages with other meanings": ("Job,Drawing,Tooling\na,4,2\nb,5,3", PLAIN, 0),
    "aligned, with a gap": (
        "Order no   Band saw   Paint shop   Due\n---------  ---------  -----------  ---\n"
        "Big one    4          2\nSmall one  5          3            7",
        times([4, 2], [5, 3], due=[None, 7]),
        0,
    ),
    "a database's box": (
        "+-----+---+---+\n| Job | X | Y |\n+-----+---+---+\n| a | 4 | 2 |\n| b | 5 | 3 |\n"
        "+-----+---+---+",
        PLAIN,
        0,
    ),
    "labelled fields": (
        "Jobs: A, B\nProcessing times: 4, 5\nDue dates: 9, 7",
        times([4], [5], machines="X", due=[9, 7]),
        0,
    ),
    "labelled by name": ("Saw: 4 5\nMill: 2 3", PLAIN, 1),
    "labelled jobs": ("J1: 4, 2\nJ2: 5, 3", PLAIN, 0),
    "numbered from 1": ("1,2,3\n4,2,1\n5,3,1", times([4, 2, 1], [5, 3, 1], machines="XYZ"), 1),
    "notes below": ("Job,X,Y\na,4,2\nb,5,3\n\nShift length,8,\nWeek,12,", PLAIN, 1),
    "textbook": (
        "Job,1,2\nProcessing time on machine 1,4,5\nProcessing time on machine 2,2,3",
        PLAIN,
        0,
    ),
    "German across": ("Auftrag;A;B\nMaschine 1;4;5\nMaschine 2;2;3", PLAIN, 0),
    "Spanish flow": (
        "Trabajo,Corte (h),Pintura (h),Fecha de entrega\na,4,2,01/03/2027 12:00\nb,5,3,13/03/2027",
        times([4, 2], [5, 3], due=[4, 304]),
        0,
        HOURS,
    ),
    "cycles in seconds": (
        "Part,Qty,Cut setup (min),Cut cycle (s),Bend setup (min),Bend cycle (s)\na,10,1,240,2,"
        "120\nb,5,1,300,3,180",
        times([41, 22], [26, 18]),
        0,
    ),
    "wide with dates": (
        "Order,Customer,Order date,Saw,Mill,Ship date\na,Acme,2027-02-01,4,2,2027-03-01\nb,Bolt,"
        "2027-02-02,5,3,2027-03-01",
        times([4, 2], [5, 3], due=[16, 16]),
        0,
        HOURS,
    ),
    "a rank": ("Job,X,Y,Rank\na,4,2,2\nb,5,3,1", times([4, 2], [5, 3], weight=[1, 2]), 0),
    "transport between machines": (
        "Job,X,Transport,Y\na,4,1,2\nb,5,2,3",
        times([4, 2], [5, 3], lags=[[1], [2]]),
        1,
    ),
    "early costs in German": (
        "Auftrag;Dauer;Termin;Verfrühungskosten;Verspätungskosten\na;4;9;2;3",
        times([4], machines="X", due=[9], early_weight=[2], weight=[3]),
        0,
    ),
    "alpha and beta": (
        "Job,p,d,alpha,beta\na,4,9,2,3\nb,5,7,1,1",
        times([4], [5], machines="X", due=[9, 7], early_weight=[2, 1], weight=[3, 1]),
        2,
    ),
    "setups by prefix": ("Job,Setup_X,Proc_X,Setup_Y,Proc_Y\na,1,3,1,1\nb,2,3,0,3", PLAIN, 0),
    "S1 and P1": ("Job,S1,P1,S2,P2\na,1,3,1,1\nb,2,3,0,3", PLAIN, 0),
    "a batch size": ("Job,Batch size,X,Y\na,2,2,1\nb,1,5,3", PLAIN, 1),
}
