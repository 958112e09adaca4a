import contextlib
from decimal import Decimal

import pytest

from py_solvers.formats import read, read_bytes, size
from py_solvers.model.errors import InputError
from tests.formats.damage import mutated
from tests.generators import seeded

JSON = (
    b'{"format": 1, "problem": "flow_shop", "machines": ["A", "B"],'
    b' "jobs": [{"name": "x", "times": [0.10000000000000000001, 2], "due": 3}]}'
)
SAMPLES = [
    JSON,
    b"Job,Print,Bind,Due,After\nAtlas,3,4.5,12,\nIndex,5,2,9,Atlas\nTotal,8,6.5,,\n",
    b"Job;Step;Machine;Time;Due\nA;1;Saw;5;20\nA;2;Drill;2,5;20\n",
    b"2 2\n0 5 1 1\n0 7 1 2\n",
    b"3 2 1 9 9\nprocessing times :\n5 7 3\n1 2 9\n",
]


@pytest.mark.parametrize(
    "data", [JSON, JSON.decode().encode("utf-16"), b'{"optimum": 2, "instance": %s}' % JSON]
)
def test_json_keeps_every_digit(data):
    assert read_bytes(data).instance.jobs[0].times == (Decimal("0.10000000000000000001"), 2)


def test_options_override_json():
    instance = read_bytes(JSON, problem="open_shop", objective="late_jobs").instance
    assert (instance.problem, instance.objective) == ("open_shop", "late_jobs")


REFUSED = {
    '"due" twice in "x"': JSON.replace(b'"due": 3', b'"due": 3, "due": 4'),
    "NaN": JSON.replace(b"3}", b"NaN}"),
    "too many digits": JSON.replace(b"3}", b"1e99999999999999999999}"),
    "digits": JSON.replace(b"3}", b"9" * 5000 + b"}"),
    "ends too early": JSON[:-1],
    "line 1, column": JSON.replace(b"3}", b"3,}"),
    "double quotes": JSON.replace(b'"', b"'"),
    "nested too deeply": b"[" * 1_000_000,
    "must be an object": b"[1, 2]",
    "a result": b'{"status": "optimal", "value": 1}',
    "empty": b" \n",
    "workbook": b"PK\x03\x04rest",
    "not a text file": bytes(range(128)),
    "damaged": "Job,A\na,1".encode("utf-16")[:-1],
    "Line 2 is not UTF-8": "Job,A\nСтол,1".encode("cp1251"),
    "Line 3 is not UTF-8": "Job,A\nCafé,1\n".encode() + b"\xe9,2",
    "No table": b"hello",
}


@pytest.mark.parametrize("words", REFUSED)
def test_names_the_cause(words):
    with pytest.raises(InputError, match=words):
        read_bytes(REFUSED[words])


def test_reads_a_path_and_names_a_table_after_it(tmp_path):
    path = tmp_path / "monday.csv"
    path.write_bytes(SAMPLES[1])
    assert read(path).name == "monday"
    with pytest.raises(InputError, match="holds 1 instance,"):
        read(path, instance=2)
    with pytest.raises(InputError, match='Did you mean "flow_shop"'):
        read(path, problem="flowshop")


def test_refuses_a_file_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(size, "MAX_FILE_BYTES", len(JSON) - 1)
    (tmp_path / "big.json").write_bytes(JSON)
    with pytest.raises(InputError, match="larger than"):
        read(tmp_path / "big.json")


def test_a_damaged_file_gives_an_instance_or_our_own_error():
    for rng in seeded(600):
        data = mutated(rng, rng.choice(SAMPLES))
        problem = rng.choice([None, "flow_shop", "job_shop", "parallel"])
        with contextlib.suppress(InputError):
            assert read_bytes(data, problem=problem).instance.jobs
