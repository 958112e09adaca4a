"""Small shops full of ties and zeros, whose changeovers break the triangle inequality."""

from py_solvers.api.outcome import checked
from py_solvers.engine.method import start
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from tests.generators import some_of
from tests.solving import exhaust

LINE_FEATURES = ("changeovers", "releases", "blocking", "some blocking", "waits", "lags")


def _shop(rng, n, m, objective, problem):
    longest, families = rng.choice([1, 3, 9, 40]), rng.choice([2, 3, n, 4 * n])
    jobs = [
        {
            "name": f"J{index}",
            "times": [rng.randint(0, longest) for _ in range(m)],
            "family": f"F{rng.randrange(families)}",
            "weight": rng.randint(0, 4),
        }
        for index in range(n)
    ]
    for job in rng.sample(jobs, rng.choice([n, rng.randint(1, n)])):
        job["due"] = rng.randint(0, longest * n)
    machines = [{"name": f"M{index}"} for index in range(m)]
    return {"problem": problem, "objective": objective, "machines": machines, "jobs": jobs}, longest


def _add_changeovers(rng, data, longest):
    families = sorted({job["family"] for job in data["jobs"]} | {"spare"})
    for machine in rng.sample(data["machines"], rng.randint(1, len(data["machines"]))):
        most, within = rng.choice([1, longest, 5 * longest]), rng.random() < 0.3
        machine["changeovers"] = {
            a: {
                b: rng.choice([0, 1, 1]) * rng.randint(0, most)
                for b in families
                if a != b or within
            }
            for a in families
        }
        machine["changeovers"]["spare"][families[0]] = 1
        if rng.random() < 0.5:
            machine["set_for"] = rng.choice(families)


def _add_releases(rng, data, longest):
    for job in data["jobs"]:
        job["release"] = rng.choice([0, rng.randint(0, longest * len(data["jobs"]))])


def line(rng, objective, *, jobs=(1, 6), machines=(2, 4), features=None):
    """With the feature "rigid" no job may wait longer than it must."""
    features = some_of(rng, LINE_FEATURES) if features is None else features
    n, m = rng.randint(*jobs), rng.randint(*machines)
    data, longest = _shop(rng, n, m, objective, "flow_shop")
    if "changeovers" in features or not {"blocking", "rigid"} & set(features) or m == 1:
        _add_changeovers(rng, data, longest)
    if "releases" in features:
        _add_releases(rng, data, longest)
    for machine in data["machines"]:
        if "blocking" in features or ("some blocking" in features and rng.random() < 0.5):
            machine["blocking"] = True
    for job in data["jobs"] if m > 1 else ():
        lags = [rng.randint(0, longest) * ("lags" in features) for _ in range(m - 1)]
        if "lags" in features:
            job["lags"] = lags
        if "rigid" in features:
            job["max_wait"] = lags
        elif "waits" in features:
            job["max_wait"] = [
                rng.choice([None, lag, lag + rng.randint(0, longest)]) for lag in lags
            ]
    return data


def lanes(rng, objective, *, jobs=(1, 6), machines=(1, 3)):
    n, m = rng.randint(*jobs), rng.randint(*machines)
    data, longest = _shop(rng, n, m, objective, "parallel")
    _add_changeovers(rng, data, longest)
    if rng.random() < 0.4:
        _add_releases(rng, data, longest)
    if m < 3 and rng.random() < 0.3:
        data["machines"][0]["count"] = 2
    least = rng.choice([0, 1])
    for job in data["jobs"]:
        job["times"] = [max(least, time) for time in job["times"]]
        if m > 1 and rng.random() < 0.3:
            job["times"][rng.randrange(m)] = None
    return data


def just_in_time(rng, jobs=(1, 7)):
    n, longest, heaviest = rng.randint(*jobs), rng.choice([1, 4, 12]), rng.choice([1, 3, 15])
    data, _ = _shop(rng, n, 1, "earliness_tardiness", rng.choice(["flow_shop", "parallel"]))
    due = rng.randint(0, n * longest // 2)
    for job in data["jobs"]:
        job["times"] = [rng.randint(0, longest)]
        job["weight"], job["early_weight"] = rng.randint(0, heaviest), rng.randint(0, heaviest)
        if "due" in job:
            job["due"] = due
    return data


def new_search(data):
    return start(Shop(instance_from_dict(data)), Settings())


def in_units(search, value):
    return value / search.shop.objective.unit


def work_until(search, turns, is_done, most=20_000_000):
    """One worker alone, so that the engine hides none of its faults. Its plan is checked."""
    spent, before = 0, search.value
    for work in turns:
        spent += work
        search.work += work
        if is_done() or spent > most:
            break
    if search.value < before:
        result = checked(search.shop, search.progress(), "", 0)
        assert in_units(search, result.value) == search.value


def assert_exact(search, tree, best):
    """Below any cutoff the tree finds the optimum, and nothing better."""
    for cutoff in (int(best), int(best) + 1, search.value + 1):
        search.value = cutoff
        exhaust(tree, search)
        assert search.value == best
    assert in_units(search, checked(search.shop, search.progress(), "", 0).value) == best
