from dataclasses import replace

import pytest

from py_solvers.formats import read_bytes
from py_solvers.formats.export import export
from py_solvers.formats.link import read_link, write_link
from py_solvers.model.errors import InputError
from py_solvers.model.instance import Instance
from py_solvers.model.parse import instance_from_dict
from tests.formats.damage import mutated, mutated_inside
from tests.formats.instances import any_instance
from tests.generators import seeded, shop_of


def instances(count, salt):
    return (instance_from_dict(any_instance(rng)) for rng in seeded(count, salt))


@pytest.mark.parametrize(("suffix", "count"), [("json", 300), ("csv", 600), ("xlsx", 100)])
def test_a_written_instance_reads_back_the_same(suffix, count):
    for instance in instances(count, suffix):
        file = export(f"instance_{suffix}", instance)
        found = read_bytes(file.content, file.name).instance
        assert instance == (found if instance.name else replace(found, name="")), file.content


def test_a_link_reads_back_the_same():
    for instance in instances(300, "link"):
        assert read_link(write_link(instance)) == instance


def test_the_table_is_plain_where_that_is_enough():
    instance = instance_from_dict(shop_of([[3, 4.5], [1, None]]) | {"name": "Monday"})
    assert export("instance_csv", instance) == (
        "Monday.csv",
        "text/csv",
        b"Job,M1,M2\r\nJ1,3,4.5\r\nJ2,1,\r\n",
    )
    assert export("instance_csv", instance, name="x.csv").content.startswith(b"Shop Sequencer,1")


def assert_instance_or_refusal(read, *arguments):
    try:
        outcome = read(*arguments)
    except InputError as error:
        outcome = str(error)
    assert isinstance(getattr(outcome, "instance", outcome), Instance | str)
    assert outcome


@pytest.mark.parametrize(
    ("suffix", "mutate", "count"),
    [
        ("json", mutated, 99),
        ("csv", mutated, 200),
        ("xlsx", mutated, 10),
        ("xlsx", mutated_inside, 20),
    ],
)
def test_a_mutated_file_gives_an_instance_or_our_own_error(suffix, mutate, count):
    for rng in seeded(count, suffix):
        file = export(f"instance_{suffix}", instance_from_dict(any_instance(rng)))
        for _ in range(10):
            assert_instance_or_refusal(read_bytes, mutate(rng, file.content), file.name)


def test_a_mutated_link_gives_an_instance_or_our_own_error():
    for rng in seeded(300):
        link = write_link(instance_from_dict(any_instance(rng))).encode()
        assert_instance_or_refusal(read_link, mutated(rng, link).decode("latin-1"))


@pytest.mark.parametrize(
    "text", [b"2 2\n0 1 1 2\n1 3 0 4\n", b"3 2 7 9 8\nprocessing times :\n1 2 3\n4 5 6\n"]
)
def test_a_mutated_benchmark_gives_an_instance_or_our_own_error(text):
    for rng in seeded(300):
        assert_instance_or_refusal(read_bytes, mutated(rng, text))
