"""Working hours as people write them, and machines whose rows give several shifts."""

import re
from itertools import product

import pytest

from py_solvers.formats import read_bytes
from py_solvers.formats.tables.values.calendar_text import calendar_fields
from py_solvers.model.errors import InputError
from tests.formats.kinds.plain import HOURS


def hours(text):
    return ", ".join(map("-".join, calendar_fields({"hours": text})["hours"]))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("22-6", "22:00-06:00"),
        ("14-6", "14:00-06:00"),
        ("6-2pm", "06:00-14:00"),
        ("7-11 am", "07:00-11:00"),
        ("12-8pm", "12:00-20:00"),
        ("10pm-6", "22:00-06:00"),
        ("8am-12", "08:00-12:00"),
        ("13-17, 8-12", "13:00-17:00, 08:00-12:00"),
        ("8-10, 10:15-12", "08:00-10:00, 10:15-12:00"),
    ],
)
def test_clear_hours_are_read(text, meant):
    assert hours(text) == meant


@pytest.mark.parametrize(
    ("text", "likely"),
    [
        ("8 to 4", "08:00-16:00"),
        ("8:00-4:30", "08:00-16:30"),
        ("7.30-4", "07:30-16:00"),
        ("12:30-4:30", "12:30-16:30"),
        ("9am-5", "09:00-17:00"),
        ("2pm-10:30", "14:00-22:30"),
        ("4pm-12", "16:00-24:00"),
        ("2-10pm", "14:00-22:00"),
        ("10:00-6:00 AM", "22:00-06:00"),
        ("8-12, 1-5", "13:00-17:00"),
        ("8am-12pm, 1:00-5:00", "13:00-17:00"),
    ],
)
def test_a_12_hour_clock_is_never_taken_for_a_24_hour_one(text, likely):
    with pytest.raises(InputError, match="in the afternoon or the") as caught:
        hours(text)
    offers = re.search(r"Write (.*), or (.*)\.", str(caught.value)).groups()
    assert offers[0] == likely
    assert tuple(map(hours, offers)) == offers


def test_hours_in_full_are_read_as_they_stand():
    for start, end in product(range(24), repeat=2):
        text = f"08:00-12:00, {start:02}:00-{end:02}:30"
        assert hours(text) == text


def machine(*rows):
    text = "\n".join(["Job;X;Y\na;4;2\n\nMachine;Days;Hours", *(f"X;{row}" for row in rows)])
    return read_bytes(text.encode(), **HOURS).instance.machines[0]


@pytest.mark.parametrize(
    "rows",
    [
        ("mon-tue;6-14", "mon-tue;15-22"),
        ("mon;6-14, 15-22", "tue;6-14, 15-22"),
        ("mon;6-14", "tue;15-22", "tue;6-14", "mon;15-22"),
        ("mon-tue;", ";6-14, 15-22"),
    ],
)
def test_a_machines_rows_add_up_to_one_week(rows):
    found = machine(*rows)
    assert found.days == ("mon", "tue")
    assert set(found.hours) == {("06:00", "14:00"), ("15:00", "22:00")}


@pytest.mark.parametrize(
    "rows",
    [
        ("mon-fri;6-22", "sat;6-14"),
        ("mon-fri;6-14, 14-22", "sat;6-14"),
        ("mon-fri;6-14", "mon;14-22"),
        ("mon-fri;", "sat;6-14"),
        (";6-14", "sat;14-22"),
    ],
)
def test_a_shift_of_some_days_is_never_spread_over_the_others(rows):
    with pytest.raises(InputError, match=r"Row 6: .* the same on all its days"):
        machine(*rows)
