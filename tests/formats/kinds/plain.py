"""The plain shops that the tables mean, and the rows that many of them share."""

HOURS = {"calendar": {"start": "2027-03-01T08:00", "unit": "hours"}}
MINUTES = {"calendar": {"start": "2027-03-01T08:00", "unit": "minutes"}}


def routes(*routes, machines="XY", **fields):
    jobs = [{"name": f"J{at}", "route": route} for at, route in enumerate(routes)]
    return _with({"problem": "job_shop", "machines": list(machines), "jobs": jobs}, fields)


def times(*rows, machines="XY", **fields):
    jobs = [{"name": f"J{at}", "times": row} for at, row in enumerate(rows)]
    return _with({"problem": "flow_shop", "machines": list(machines), "jobs": jobs}, fields)


def _with(shop, fields):
    for name, values in fields.items():
        if name in ("resources", "calendar"):
            shop[name] = values
        else:
            for job, value in zip(shop["jobs"], values, strict=True):
                job[name] = value
    return shop


def operations(header, separator=";"):
    rows = [
        header.split(";"),
        *(row.split() for row in ("a 10 X 4", "a 20 Y 2", "b 10 Y 3", "b 20 X 5")),
    ]
    return "\n".join(map(separator.join, rows))


A, B = [["X", 4], ["Y", 2]], [["Y", 3], ["X", 5]]
AB, PLAIN = routes(A, B), times([4, 2], [5, 3])
OPS = [
    ["Job", "Op", "Machine", "Time"],
    ["a", 1, "X", 4],
    ["a", 2, "Y", 2],
    ["b", 1, "Y", 3],
    ["b", 2, "X", 5],
]
FLOW = [["Job", "X", "Y"], ["a", 4, 2], ["b", 5, 3]]
LOTS = routes([["X", 41], ["Y", 22]], [["Y", 18], ["X", 26]])
CHOICE = routes([{"on": {"X": 4, "Y": 6}}, ["Y", 2]], B)
SAME_CHOICE = routes([{"on": {"X": 4, "Y": 4}}, ["Y", 2]], B)
PAINT = {"name": "Y", "changeovers": {"r": {"w": 9}, "w": {"r": 1}}}
