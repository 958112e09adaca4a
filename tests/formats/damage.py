"""Files with a few bytes changed, cut or added."""

import io
from zipfile import ZipFile

PIECES = [
    *(bytes([byte]) for byte in b",;\t\n \"'-.019x#{}[]<>\\:\xff\x00"),
    *(
        b"",
        b"null",
        b"1e999",
        b"Job",
        b"Total",
        b"[job]",
        b"\\ud800",
        b"9" * 50,
        b"0001-01-01",
        b"9999",
    ),
]


def mutated(rng, data):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        data = data[:at] + rng.choice(PIECES) + data[at + rng.choice([0, 0, 1, 1, 2, 9, 999]) :]
    return data


def mutated_inside(rng, data):
    stream = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(stream, "w") as target:
        chosen = rng.choice([*source.namelist(), *["xl/worksheets/sheet1.xml"] * 20])
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, mutated(rng, part) if name == chosen else part)
    return stream.getvalue()
