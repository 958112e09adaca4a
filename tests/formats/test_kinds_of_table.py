"""Each table of kinds/ means its plain shop."""

from contextlib import suppress

import pytest

from py_solvers.formats import read_bytes
from py_solvers.model.errors import InputError
from tests.formats.damage import mutated
from tests.formats.kinds import exports, job_rows, operation_rows, routes, several_tables
from tests.formats.kinds.plain import HOURS
from tests.formats.meaning import content, following_advice, meaning
from tests.generators import seeded

KINDS = {
    f"{module.__name__.rpartition('.')[2]}: {name}": kind
    for module in (job_rows, operation_rows, routes, several_tables, exports)
    for name, kind in module.KINDS.items()
}


@pytest.mark.parametrize("kind", KINDS)
def test_means_the_plain_shop(kind):
    file, shop, question_count, *options = KINDS[kind]
    reading, questions = following_advice(content(file), **dict(*options))
    assert meaning(reading.instance) == meaning(shop)
    assert len(questions) == question_count, questions
    assert read_bytes(content(file), reading=reading.saved).instance == reading.instance


def test_a_mutated_table_gives_an_instance_or_our_own_error():
    files = [file.encode() for file, *_ in KINDS.values() if isinstance(file, str)]
    for rng in seeded(1200):
        with suppress(InputError):
            assert following_advice(mutated(rng, rng.choice(files)), **HOURS)[0].instance.jobs
