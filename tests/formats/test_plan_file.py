"""An exported schedule that a spreadsheet has saved anew."""

from decimal import Decimal

import pytest

from py_solvers.formats.plan_file import read_plan
from py_solvers.model.errors import InputError
from py_solvers.model.parse import instance_from_dict
from tests.generators import shop_of

SHOP = instance_from_dict(shop_of([[1]]))


def start_in(tmp_path, separator, start, end, **options):
    rows = [("Job", "Machine", "Start", "End"), ("J1", "M1", f'"{start}"', f'"{end}"')]
    (tmp_path / "plan.csv").write_text("\n".join(map(separator.join, rows)))
    return read_plan(tmp_path / "plan.csv", SHOP, **options)[0]["start"]


@pytest.mark.parametrize(
    ("separator", "start", "end", "meant"),
    [
        (",", "1.234", "2", "1.234"),
        (",", "1,234", "1,235.5", "1234"),
        (";", "1,234", "2,5", "1.234"),
        (";", "1.234", "1.235,5", "1234"),
        (";", "1 234", "1 235", "1234"),
    ],
)
def test_a_mark_goes_by_the_other_times(tmp_path, separator, start, end, meant):
    assert start_in(tmp_path, separator, start, end) == Decimal(meant)


@pytest.mark.parametrize(
    ("separator", "start", "decimal"), [(",", "1,234", "."), (";", "1.234", ",")]
)
def test_a_mark_that_nothing_settles_is_asked_about(tmp_path, separator, start, decimal):
    with pytest.raises(InputError, match=r"Row 2, column 3: .* --decimal"):
        start_in(tmp_path, separator, start, "2000")
    assert start_in(tmp_path, separator, start, "2000", decimal=decimal) == 1234
