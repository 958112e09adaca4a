"""Calendars, against a simulation that works through them minute by minute."""

import json
import pickle
from bisect import bisect_left, bisect_right
from dataclasses import replace
from datetime import date, datetime, timedelta
from fractions import Fraction
from itertools import accumulate, permutations
from operator import itemgetter
from random import Random

import pytest

from py_solvers import InputError, solve
from py_solvers.checker import check_schedule
from py_solvers.formats.display.clock import axis_ticks, duration_text
from py_solvers.formats.display.figures import due_dates
from py_solvers.model.calendar import UNITS, WEEKDAYS
from py_solvers.model.classic import CLASSIC_OBJECTIVES
from py_solvers.model.critical_path import critical_path
from py_solvers.model.errors import CheckError
from py_solvers.model.field_kinds import SHOP_PROBLEMS
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.parse.calendar import parse_calendar
from py_solvers.model.shop import Shop

MINUTE = timedelta(minutes=1)
FIRST_DAY = datetime(2027, 12, 1)
OFFICE = {
    "start": "2027-03-24T08:00",
    "unit": "hours",
    "days": ["mon", "tue", "wed", "thu", "fri"],
    "hours": [["08:00", "12:00"], ["13:00", "17:00"]],
    "holidays": ["2027-03-26"],
}


class Simulation:
    """A random calendar, and every minute that it works, with the day to which it belongs."""

    def __init__(self, random, days=45):
        opening = random.choice([0, 480, 1320, random.randrange(1440)])
        count = random.randint(0, 3)
        edges = [0, *accumulate(random.choices(range(10, 241, 10), k=max(1, 2 * count - 1)))]
        periods = [(opening + a, opening + b) for a, b in zip(edges[::2], edges[1::2], strict=True)]
        if random.random() < 0.2:
            periods[-1] = (periods[-1][0], opening + 1440)
        weekdays = random.sample(WEEKDAYS, random.randint(3, 7))
        dates = [FIRST_DAY + timedelta(day) for day in range(days)]
        holidays = random.choices(dates[:40], k=random.randint(0, 8))
        self.start = FIRST_DAY + timedelta(
            10, minutes=random.choice([opening, random.randrange(1440)])
        )
        self.data = {
            "start": self.start.isoformat(timespec="minutes"),
            "unit": random.choice(UNITS),
            "days": weekdays,
            "hours": [[f"{m // 60 % 24:02}:{m % 60:02}" for m in period] for period in periods],
        }
        if holidays:
            self.data["holidays"] = [day.date().isoformat() for day in holidays]
        if not count:
            del self.data["hours"]
            periods = [(0, 1440)]
        worked = [minute * MINUTE for period in periods for minute in range(*period)]
        self.minutes = [
            (day + minute, day.date())
            for day in dates
            if WEEKDAYS[day.weekday()] in weekdays and day not in holidays
            for minute in worked
        ]
        self.origin = bisect_left(self.minutes, self.start, key=itemgetter(0))
        self.day = len(worked)
        lengths = {"seconds": Fraction(1, 60), "minutes": 1, "hours": 60, "days": self.day}
        self.unit = Fraction(lengths[self.data["unit"]])

    def time(self, moment, end=False):
        if isinstance(moment, datetime):
            done = bisect_left(self.minutes, moment, key=itemgetter(0))
        else:
            done = (bisect_right if end else bisect_left)(self.minutes, moment, key=itemgetter(1))
        return (done - self.origin) / self.unit

    def random_moment(self, random):
        moment = FIRST_DAY + timedelta(random.randint(8, 16), minutes=10 * random.randrange(144))
        return moment if random.random() < 0.6 else moment.date()


@pytest.mark.parametrize("seed", range(60))
def test_conversions_match_the_simulation(seed):
    random = Random(seed)
    simulation = Simulation(random)
    calendar = parse_calendar(simulation.data)
    assert calendar.to_dict() == simulation.data
    minutes = [minute for minute, _ in simulation.minutes]
    edges = [i for i in range(1, len(minutes)) if minutes[i] - minutes[i - 1] > MINUTE]
    for index in [*edges, *random.choices(range(1, len(minutes)), k=50)]:
        time = (index - simulation.origin) / simulation.unit
        assert calendar.clock(time) == calendar.clock(float(time)) == minutes[index]
        assert calendar.working_time(minutes[index]) == time
        assert calendar.clock(time, end=True) == (
            minutes[index - 1] + MINUTE if time else minutes[index]
        )
    for _ in range(15):
        moment, end = simulation.random_moment(random), random.random() < 0.5
        assert calendar.working_time(moment, end=end) == simulation.time(moment, end)
    last = (len(minutes) - 1 - simulation.origin) / simulation.unit
    openings = [
        Fraction(time) * simulation.unit + simulation.origin
        for time, _ in calendar.openings(0, last)
    ]
    assert {edge for edge in edges if edge >= simulation.origin} <= set(openings)


@pytest.mark.parametrize("seed", range(80))
def test_results_with_dates_are_exact(seed):
    random = Random(seed)
    simulation = Simulation(random, 90)
    objective = list(CLASSIC_OBJECTIVES)[seed % 10]
    problem = (
        "flow_shop"
        if seed < 40 or objective == "completion_spread"
        else SHOP_PROBLEMS[seed % 3 + 1]
    )
    scale = 60 if simulation.data["unit"] == "seconds" else 1
    choices = (
        [0, 1] if simulation.data["unit"] in ("minutes", "days") else [0, 0.5 * 2 ** (scale > 1), 1]
    )
    jobs, dates = [], {}
    for name in "ABC":
        release, due = simulation.random_moment(random), simulation.random_moment(random)
        times = [random.choice(choices) * scale for _ in range(2)]
        work = (
            {"route": list(zip("YX", times, strict=True))}
            if problem == "job_shop"
            else {"times": times}
        )
        jobs.append({"name": name, **work, "release": release.isoformat(), "due": due.isoformat()})
        jobs[-1] |= {"weight": random.choice([1, 0.5]), "penalty": {"polynomial": [1, 0.5]}}
        dates[name] = max(0, simulation.time(release)), simulation.time(due, True), times
    data = {"problem": problem, "objective": objective, "machines": ["X", "Y"], "jobs": jobs}
    instance = instance_from_dict(data | {"calendar": simulation.data})
    assert [(job.release, job.due) for job in instance.jobs] == [
        date[:2] for date in dates.values()
    ]
    assert instance_from_dict(instance.to_dict()) == instance
    result = solve(instance, time_limit=2)
    ends = {}
    for row in json.loads(result.to_json())["schedule"]:
        start, end = (round(row[edge] * simulation.unit) for edge in ("start", "end"))
        assert row["start_at"] == simulation.minutes[simulation.origin + start][0].isoformat()
        close = (simulation.minutes[simulation.origin + end - 1][0] + MINUTE).isoformat()
        assert row["end_at"] == (close if end > start else row["start_at"])
        ends[row["job"]] = end / simulation.unit
    lateness = {name: ends[name] - dates[name][1] for name in dates}
    assert {job: date.lateness for job, date in due_dates(instance, result).items()} == lateness
    assert result.measures["late_jobs"] == [name for name in dates if lateness[name] > 0]
    assert result.measures["max_tardiness"] == pytest.approx(max(0, *lateness.values()))
    first = result.schedule[critical_path(Shop(instance), result.schedule)[0]]
    assert first.start == pytest.approx(dates[first.job][0])
    if problem == "flow_shop" and objective == "max_lateness":
        assert result.value == pytest.approx(min(map(_max_lateness, permutations(dates.values()))))
    assert "Working time from" in pickle.loads(pickle.dumps(result)).to_svg()


def _max_lateness(jobs):
    first, second, lateness = 0, 0, []
    for release, due, times in jobs:
        first = max(first, release) + Fraction(times[0])
        second = max(first, second) + Fraction(times[1])
        lateness.append(second - due)
    return max(lateness)


def one_job(calendar=OFFICE, objective="makespan", **job):
    jobs = [{"name": "A", "times": [4], **job}]
    data = {"problem": "flow_shop", "objective": objective, "machines": ["M"], "jobs": jobs}
    return instance_from_dict({"$schema": "any", "calendar": calendar, **data})


def test_a_third_of_an_hour():
    instance = one_job(
        objective="total_penalty", due="2027-03-24 11:40", penalty={"polynomial": [0, 9]}
    )
    assert instance.jobs[0].due == Fraction(11, 3)
    assert instance.to_dict()["jobs"][0]["due"] == "2027-03-24 11:40"
    result = solve(instance)
    assert result.value == 1
    assert result.clock_times() == [(datetime(2027, 3, 24, 8), datetime(2027, 3, 24, 12))]
    assert "working hours from 2027-03-24 08:00" in result.explanation[1]
    assert "calendar" not in result.to_dict()


def test_the_checker_reads_the_dates_for_itself():
    instance = one_job(release=date(2027, 3, 26))
    wrong = replace(instance, jobs=(replace(instance.jobs[0], release=0),))
    assert check_schedule(wrong, [("A", "M", 0, 16 * 3600, 20 * 3600)], ["A"]) == 20
    with pytest.raises(CheckError, match="release"):
        check_schedule(wrong, [("A", "M", 0, 16 * 3600 - 1, 20 * 3600 - 1)], ["A"])


def test_dates_at_the_ends_of_time():
    instance = one_job(objective="max_lateness", release="0001-01-01T00:00", due="9999-12-31")
    assert "due Fri 31 Dec 9999" in solve(instance).to_svg()
    assert "due 1000000000000" in solve(one_job(due=10**12)).to_svg()
    assert "Dec" in solve(one_job(OFFICE | {"start": "9999-12-31"}, times=[8])).to_svg()
    with pytest.raises(InputError, match="past the year 9999"):
        solve(one_job(times=[10**20]))


def test_a_night_shift_goes_on_after_a_break():
    nights = OFFICE | {"hours": [["22:00", "23:45"], ["00:15", "06:00"]], "holidays": []}
    calendar = parse_calendar(nights)
    friday = calendar.working_time(date(2027, 3, 26), end=True)
    assert calendar.clock(friday, end=True) == datetime(2027, 3, 27, 6)
    assert calendar.clock(friday) == datetime(2027, 3, 29, 22)


def test_periods_may_be_listed_in_any_order():
    assert (
        parse_calendar(OFFICE | {"hours": OFFICE["hours"][::-1]}).periods
        == parse_calendar(OFFICE).periods
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"start": None}, "start is missing"),
        ({"start": "2027-02-30"}, "does not exist"),
        ({"start": "2027-03-01T08:00Z"}, "no zone"),
        ({"start": "03/04/2027"}, "is written as"),
        ({"unit": "hour"}, 'Did you mean "hours"'),
        ({"days": []}, "no working time"),
        ({"hours": []}, "no working time"),
        ({"days": ["Monday"]}, 'Did you mean "mon"'),
        ({"hours": ["08:00", "12:00"]}, "must be a list"),
        ({"hours": [[8, 12]]}, "not a time of day"),
        ({"hours": [["08:00", "12:00"], ["11:00", "13:00"]]}, "overlap at 11:00"),
        ({"hours": [["06:00", "14:00"], ["22:00", "07:00"]]}, "overlap at 06:00"),
        ({"holidays": ["2027-03-26T08:00"]}, "whole day"),
        ({"holiday": []}, 'Did you mean "holidays"'),
    ],
)
def test_a_faulty_calendar_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        one_job(OFFICE | change)


def test_dates_ask_for_a_calendar():
    with pytest.raises(InputError, match="dates need a calendar") as caught:
        one_job(None, due="2027-03-01")
    assert (caught.value.job, caught.value.field) == (0, "due")


@pytest.mark.parametrize("seed", range(20))
def test_axis_ticks_are_spaced_and_true(seed):
    random = Random(seed)
    calendar = parse_calendar(Simulation(random, 1).data)
    for power in range(2, 19):
        low = random.choice([0, random.randrange(10**6)]) / calendar.unit_seconds
        high = low + 3**power / calendar.unit_seconds
        ticks = axis_ticks(calendar, low, high)
        assert 2 <= len(ticks) <= 13
        assert low <= ticks[0].time < ticks[-1].time <= high
        assert ticks[0].day
        for tick in ticks:
            assert calendar.clock(tick.time).time().isoformat().startswith(tick.clock)


def test_durations_read_as_hours_and_minutes():
    assert duration_text(parse_calendar(OFFICE), Fraction(-31, 3)) == "10 h 20 min"
    assert duration_text(parse_calendar(OFFICE | {"unit": "days"}), 1.5) == "1 d 4 h"
