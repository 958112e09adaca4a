"""The files in files/: each is read as the shop that it means, or asked about, or refused."""

import argparse
import json
from decimal import Decimal
from pathlib import Path

import pytest

from py_solvers import solve
from py_solvers.formats import read_bytes
from py_solvers.model.errors import InputError
from py_solvers.terminal.reading_flags import add_reading_flags, reading_options
from tests.formats.meaning import following_advice, meaning
from tests.formats.workbooks import altered

FILES = Path(__file__).parent / "files"
CASES = {
    case["file"]: case
    for case in json.loads((FILES / "expected.json").read_text("utf-8"), parse_float=Decimal)
}
SHOPS = [name for name, case in CASES.items() if "means" in case]


def options_of(name):
    parser = argparse.ArgumentParser()
    add_reading_flags(parser)
    return reading_options(parser.parse_args(CASES[name].get("flags", [])))


def content(name):
    return (FILES / name).read_bytes()


def test_every_file_has_its_case():
    assert {path.name for path in FILES.iterdir()} == {*CASES, "expected.json"}


@pytest.mark.parametrize("name", CASES)
def test_a_file_is_read_or_the_message_names_the_cause(name):
    case = CASES[name]
    try:
        said = " ".join(read_bytes(content(name), name, **options_of(name)).notes)
    except InputError as error:
        said = str(error)
        assert case["rule"] != "read", said
    else:
        assert case["rule"] != "refuse"
        if case["rule"] != "say":
            return
    assert all(word in said for word in case["words"])


def test_formulas_with_a_stand_in_of_0_are_refused_until_they_are_calculated():
    data = content("formulas-never-calculated.xlsx")
    with pytest.raises(InputError, match="Row 2, column 3: The formula was never calculated"):
        read_bytes(data)
    saved = altered(data, b' fullCalcOnLoad="1"', b"", "xl/workbook.xml")
    assert read_bytes(saved).instance.jobs[0].times == (6, 0, 4)


READABLE = [name for name in SHOPS if "formulas" not in name]


@pytest.mark.parametrize("name", READABLE)
def test_the_first_answers_lead_to_the_shop_that_the_file_means(name):
    case = CASES[name]
    shop = following_advice(content(name), name, **options_of(name))[0].instance
    has_dues = any("due" in job for job in case["means"]["jobs"])
    assert meaning(shop, with_dues=has_dues) == meaning(case["means"])
    assert solve(shop, time_limit=20).value == case["value"]


@pytest.mark.parametrize("name", READABLE)
def test_a_saved_reading_reads_the_file_without_a_question(name):
    first = following_advice(content(name), name, **options_of(name))[0]
    saved = json.loads(json.dumps(first.saved))
    assert read_bytes(content(name), name, reading=saved).instance == first.instance


@pytest.mark.parametrize("name", READABLE)
def test_the_previews_own_roles_change_nothing(name):
    first = following_advice(content(name), name, **options_of(name))[0]
    if first.preview:
        tables = [first.preview, *first.preview["tables"]]
        roles = {
            c["key"]: c["role"] for table in tables if table["offered"] for c in table["columns"]
        }
        again = read_bytes(content(name), name, reading=first.saved, roles=roles)
        assert meaning(again.instance) == meaning(first.instance)
