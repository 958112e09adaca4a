"""Tables as people have them: each reads like its clean twin, or asks."""

import json
import pickle
import random
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

from py_solvers.formats import read_bytes
from py_solvers.formats.choices import ChoiceError, TableError
from py_solvers.model.errors import InputError
from tests.formats.meaning import content
from tests.formats.workbooks import workbook

CALENDAR = {"start": "2027-03-01T08:00", "unit": "hours"}


def reading(text, **options):
    return read_bytes(content(text), **options)


def data_of(text, **options):
    return reading(text, **options).instance.to_dict()


def field(text, name, **options):
    return [job.get(name) for job in data_of(text, **options)["jobs"]]


TWINS = [
    ("Machine,a,b\nSaw,1,2\nPaint,3,4", "Job,Saw,Paint\na,1,3\nb,2,4"),
    ("Plan\n\nJob,1,2\nM1,4,5\nM2,7,8\nTotal,11,13", "Job,M1,M2\n1,4,7\n2,5,8"),
    (",J1,J2,Total\nSaw,1,2,3\nPaint,3,x,3", "Job,Saw,Paint\nJ1,1,3\nJ2,2,"),
    ("Job,Door,Shelf\nSaw,1,2\nDue date,5,6", "Job,Saw,Due\nDoor,1,5\nShelf,2,6"),
    ("j,1,2\np,3,4\nd,5,6\nw,7,8", "Job,p,Due,Weight\n1,3,5,7\n2,4,6,8"),
    ("Machine/Job,1,2\nA,3,4\nB,5,6", "Job,A,B\n1,3,5\n2,4,6"),
    ("```csv\nJob,A\na,1\n```\n", "Job,A\na,1"),
    ("| Job | A |\n| --- | ---: |\n| a | 1 |", "Job,A\na,1"),
    ("Job,A,B\n,min,h\na,20,2", "Job,A,B\na,20,120"),
    ("Job,A,B\n,-,-\na,20,2", "Job,A,B\na,20,2"),
    ("M1,3,4\nM2,5,6", "Job,M1,M2\nJ1,3,5\nJ2,4,6"),
    ("M1,M2\n3,5\n4,6", "Job,M1,M2\nJ1,3,5\nJ2,4,6"),
    ("Week,12\nPrinted,03/04/2027\nJob,A,B\na,1,2", "Job,A,B\na,1,2"),
    (",Plan,,\n,Book,A,B\n,a,1,2", "Job,A,B\na,1,2"),
    ("Job,A\na,1\nJob,A\nb,2\n\nPrinted today", "Job,A\na,1\nb,2"),
    ("Job,A\na,1\nSubtotal,1\nb,2\nSubtotal,2\nTotal,3\nAverage,1.5", "Job,A\na,1\nb,2"),
    ("Job,A,B\na,1,2\nb,2,5\n,3,7", "Job,A,B\na,1,2\nb,2,5"),
    ("Job;A;B\na;1.234;0,5\nb;1 000;1.000,25", "Job,A,B\na,1234,0.5\nb,1000,1000.25"),
    ('Job,A,B\na,"1,234",0.5\nb,"1,23,456",1\'000', "Job,A,B\na,1234,0.5\nb,123456,1000"),
    ("Job;A;B\na;1,234;0,5", "Job,A,B\na,1.234,0.5"),
    ("Job,A,B\na,1:30,90 min\nb,1.5 h,1h30", "Job,A,B\na,1.5,1.5\nb,1.5,1.5"),
    ("Job,A,B\na,1:20,1h 5min\nb,0:10:00,0", "Job,A,B\na,80,65\nb,10,0"),
    ("Job,A,Due\na,90 min,200\nb,30min,", "Job,A,Due\na,90,200\nb,30,"),
    ("Job,A (h),Due\na,1:30,8\nb,2,", "Job,A (h),Due\na,1.5,8\nb,2,"),
    ("Job,A\na,1:30\nb,0:45\nTotal,2:15", "Job,A\na,1.5\nb,0.75"),
    ("Job,Machine,Time\na,Saw,1:30\na,Kiln,15 min", "Job,Machine,Time\na,Saw,1.5\na,Kiln,0.25"),
    ("Job,A,B,C\na,x,1,-\nb,2,X,3", "Job,A,B,C\na,,1,\nb,2,,3"),
    ("Job,'=A\n'=1+1,2", "Job,=A\n=1+1,2"),
]


@pytest.mark.parametrize(("untidy", "clean"), TWINS)
def test_reads_like_its_clean_twin(untidy, clean):
    assert data_of(untidy) == data_of(clean)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ('Job,A\na,"1,234"', "decimal"),
        ("Job;A\na;1.234", "decimal"),
        ("Job,A,Due\na,1,03/04/2027", "date_order"),
        ("Job,1,2\nSaw,3,4\nPaint,5,6", "orientation"),
        ("Job,Door,Shelf\nSaw,3,4\nWeight,5,6", "orientation"),
        ("Print,Bind\n3,4\n5,2", "roles"),
        ("3\t4\n5\t2\n4\t1\n6\t4", "roles"),
        ("Job,A,Qty\na,1,200", "answers"),
        ("Job,A,Penalty\na,1,200", "roles"),
        ("Job,A\nПривет,1".encode("cp1251"), "encoding"),
    ],
)
def test_every_choice_settles_the_doubt_in_its_own_way(text, option):
    with pytest.raises(ChoiceError) as caught:
        reading(text, calendar=CALENDAR)
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.option == option
    assert "--" in str(error)
    assert "--" not in error.doubt
    first, second = (
        data_of(text, calendar=CALENDAR, **{option: value}) for value, _ in error.choices[:2]
    )
    assert first != second


@pytest.mark.parametrize(
    ("text", "row", "column", "words"),
    [
        ("Job,A\na,3\nb,4s\nc,5", 3, 2, "among plain numbers"),
        ("Job,A,B\na,1,l\nb,2,x", 2, 3, "not a number"),
        ("Job,A,Due\na,1:30,8", 2, 3, "unit is unclear"),
        ("Job,A (min)\na,1:30", 2, 2, "ambiguous"),
        ("Job,A (h),Due (days)\na,1,2", 2, 3, "working day"),
        ("Job,A\na,1:75\nb,1:30", 2, 2, "1:75"),
        ("Job,A\na,1.2.3\nb,1", 2, 2, "not a number"),
        ("Job,A,Due\na,1,13/04/2027\nb,1,04/13/2027", 3, 3, "valid date"),
        ("Job,A,Due\na,1,2027-03-04", 2, 3, "calendar"),
        ("Job,A,B,C,Lag\na,1,2,3,4", 1, 5, "which two machines"),
        ("Plan\nMachine,a,b,c\nSaw,1,2,3o\nPaint,3,4,5", 3, 4, "3o"),
        ("Machine,a,b,c\nSaw,1,2,-3\nPaint,3,4,5", 2, 4, "negative"),
        ("Job,Step,Machine,Time\na,2,Saw,1\na,l,Kiln,1", 3, 2, "not a number"),
    ],
)
def test_refuses_at_the_cell_with_a_preview(text, row, column, words):
    with pytest.raises(TableError, match=words) as caught:
        reading(text)
    assert str(caught.value).startswith(f"Row {row}, column {column}: ")
    assert (caught.value.row, caught.value.column) == (row, column)
    assert caught.value.preview["rows"]


@pytest.mark.parametrize(
    ("cells", "dates"),
    [
        (["03/04/2027", "13/04/2027"], ["2027-04-03", "2027-04-13"]),
        (["03/04/27 2:30 PM", "04/13/27"], ["2027-03-04T14:30", "2027-04-13"]),
        (["03.04.2027", "4-Mar-27"], ["2027-04-03", "2027-03-04"]),
        (["Thu 4 March 2027 09:00", "March 5th 2027"], ["2027-03-04T09:00", "2027-03-05"]),
        (["2027-03-04 00:00:00", "2027/3/5 00:00"], ["2027-03-04", "2027-03-05"]),
    ],
)
def test_dates_become_iso(cells, dates):
    text = "Job,A,Due\na,1,{}\nb,1,{}".format(*cells)
    clean = "Job,A,Due\na,1,{}\nb,1,{}".format(*dates)
    assert field(text, "due", calendar=CALENDAR) == field(clean, "due", calendar=CALENDAR) == dates


def test_day_numbers_are_not_taken_for_times_unasked():
    text = "Job,A,Due\na,1,46450"
    with pytest.raises(ChoiceError, match="day numbers"):
        reading(text, calendar=CALENDAR)
    assert field(text, "due", calendar=CALENDAR, roles={"C": "due"}) == [46450]
    assert "day numbers" in " ".join(reading(text).notes)


def test_times_take_one_unit_and_say_which():
    assert field("Job,A (min),B (h)\na,20,2", "times") == [[20, 120]]
    assert field("Job,A (mm:ss)\na,1:20", "times") == [[80]]
    assert field("Job,A,B\na,90 min,2", "times", calendar=CALENDAR) == [[Decimal("1.5"), 2]]
    assert field("Job,A,B\na,1:30,2", "times", calendar={"unit": "minutes"}) == [[90, 2]]
    assert "in minutes" in " ".join(reading("Job,A\na,1:20").notes)
    assert field("Job,A\na,1:20", "times", calendar=CALENDAR) == [[Fraction(4, 3)]]


@pytest.mark.parametrize(
    ("header", "row", "lags"),
    [
        ("A,B,Lag,C", "1,2,7,3", [None, 7]),
        ("A,B,C,Lag,Lag", "1,2,3,6,7", [6, 7]),
        ("A,B,C,Lag 2-3,Lag 1-2", "1,2,3,7,6", [6, 7]),
        ("A,B,C,Lag before C,Wait after A", "1,2,3,7,6", [6, 7]),
        ("A,B,C,Lags", "1,2,3,6; -1", [6, -1]),
    ],
)
def test_lags_find_their_gap(header, row, lags):
    found = field(f"Job,{header}\nx,{row}", "lags")[0]
    assert [lag or 0 for lag in found] == [lag or 0 for lag in lags]


def test_start_lags_and_penalties():
    job = data_of("Job,A,B,Start lag,Stop lag,Due,Penalty\na,3,4,1,2,5,2T + T^2")["jobs"][0]
    assert (job["start_lags"], job["stop_lags"]) == ([1], [2])
    assert job["penalty"] == {"polynomial": [2, 1]}


@pytest.mark.parametrize("between", [", ", ";", " ", " and ", " & ", "|"])
def test_predecessors_may_hold_commas_and_spaces(between):
    names = ["Door, oak", "Big shelf", "7"]
    rows = "".join(f"{name}\t1\t\n" for name in names)
    assert field(f"Job\tT\tAfter\n{rows}z\t1\t{between.join(names)}", "after")[-1] == names


def test_options_override_every_guess():
    text = "x;y\nCode;Due;Kiln;Note\na;1;2;3"
    data = data_of(text, header=2, roles={"due": "machine", "C": "ignore", "Note": "weight"})
    assert (data["machines"], data["jobs"]) == (["Due"], [{"name": "a", "times": [1], "weight": 3}])
    assert field("Job,1,2\nb,3,4", "name", header=0, orientation="jobs_down") == ["Job", "b"]
    assert field("Job,a,b\nSaw,3,4", "name", orientation="jobs_across") == ["a", "b"]
    for wrong in ({"roles": {"Z": "due"}}, {"header": 9}, {"encoding": "none"}, {"sheet": 1}):
        with pytest.raises(InputError):
            reading(text, **wrong)


def test_the_preview_shows_what_was_made_of_each_row_and_column():
    preview = reading("Plan\n\nJob,Saw,,Due,Notes\na,1,,2,hi\nTotal,1,,,").preview
    assert json.loads(json.dumps(preview)) == preview
    columns = [(column["letter"], column["role"]) for column in preview["columns"]]
    assert columns == [("A", "job"), ("B", "machine"), ("D", "due"), ("E", "ignore")]
    assert (preview["header"], preview["ignored_rows"]) == (3, [1, 5])
    assert preview["rows"][2] == {"number": 4, "cells": ["a", "1", "2", "hi"]}


@pytest.mark.parametrize("untidy", [untidy for untidy, _ in TWINS])
def test_the_previews_own_settings_change_nothing(untidy):
    first = reading(untidy)
    options = {key: first.preview[key] for key in ("header", "orientation")}
    roles = {column["letter"]: column["role"] for column in first.preview["columns"]}
    assert reading(untidy, roles=roles, **options).instance == first.instance


def test_a_workbook_gives_the_sheet_that_holds_jobs():
    rates = [["Rate", "Euro"], ["Saw", 40]]
    jobs = [["Job", "Saw", "Due"], ["a", 1.234, date(2027, 3, 4)]]
    found = reading(workbook(Cover=[["Plan"]], Rates=rates, Jobs=jobs), calendar=CALENDAR)
    assert found.instance == reading("Job,Saw,Due\na,1.234,2027-03-04", calendar=CALENDAR).instance
    assert 'Left out the sheets "Cover", "Rates"' in " ".join(found.notes)
    chosen = {"sheet": "rates", "roles": {"Euro": "machine"}}
    assert field(workbook(Rates=rates, Jobs=jobs), "name", **chosen) == ["Saw"]
    assert field(workbook(A=[["Job", "Saw"], ["a", timedelta(minutes=90)]]), "times") == [[1.5]]
    with pytest.raises(InputError, match='Sheet "Jobs": Row 3, column 2'):
        reading(workbook(Rates=rates, Jobs=[["Job", "Saw"], ["a", 1], ["b", "#REF!"]]))


def test_a_marked_table_guesses_nothing():
    text = (
        "Shop Sequencer,1\nName,Monday\nProblem,open_shop\nStart,2027-03-01 08:00\nUnit,hours\n"
        "Days,mon-wed\nJob,Due [machine],Saw (min),Idle,Due\nTotal,1,2,,2027-03-02\nM1,1,2,,"
    )
    data = data_of(text)
    assert (data["name"], data["problem"]) == ("Monday", "open_shop")
    assert data["machines"] == ["Due", "Saw (min)", "Idle"]
    assert data["jobs"][0] == {"name": "Total", "times": [1, 2, None], "due": "2027-03-02"}
    assert data["calendar"]["days"] == ["mon", "tue", "wed"]


def test_a_mutated_table_gives_an_instance_or_our_own_error():
    chance = random.Random(7)
    pieces = [*",;\n\"'.:-x09 ", "", "Total", "Lag", "Due", "[job]", "²", "٣", "1:30", "4/5/27"]
    marked = "Shop Sequencer,1\nProblem,parallel\nMachines,2\n\nJob [job],T [machine]\na,1"
    read = 0
    for _ in range(3000):
        text = chance.choice([marked, *(untidy for untidy, _ in TWINS)])
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(text) + 1)
            text = text[:at] + chance.choice(pieces) + text[at + chance.randrange(3) :]
        options = chance.choice(
            [
                {},
                {},
                {"orientation": "jobs_across"},
                {"header": 0},
                {"problem": "cluster", "groups": 1},
            ]
        )
        with suppress(InputError):
            read += bool(reading(text, **options).notes)
    assert read > 100
