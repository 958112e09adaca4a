"""The instances of Taillard (1993), generated from his published seeds."""

from tests.generators import shop_of

_MODULUS = 2**31 - 1
# Jobs, machines, and the seeds of the first three flow shops of that size.
_FLOW_SHOPS = (
    (20, 5, 873654221, 379008056, 1866992158),
    (20, 10, 587595453, 1401007982, 873136276),
    (20, 20, 479340445, 268827376, 1958948863),
    (50, 5, 1328042058, 200382020, 496319842),
    (50, 10, 1958948863, 575633267, 655816003),
    (50, 20, 1539989115, 691823909, 655816003),
    (100, 5, 896678084, 1179439976, 1122278347),
    (100, 10, 1539989115, 655816003, 960914243),
    (100, 20, 450926852, 1462772409, 1021685265),
    (200, 10, 471503978, 1215892992, 135346136),
    (200, 20, 2013025619, 475051709, 914834335),
    (500, 20, 1368624604, 450181436, 1927888393),
)
FLOW_SHOPS = {
    f"ta{10 * size + index:03}": (n, m, seed)
    for size, (n, m, *seeds) in enumerate(_FLOW_SHOPS)
    for index, seed in enumerate(seeds, 1)
}
# Jobs, machines, the seed of the times and the seed of the routes.
JOB_SHOPS = {
    "ta01": (15, 15, 840612802, 398197754),
    "ta11": (20, 15, 533484900, 317419073),
    "ta21": (20, 20, 1035939303, 773961798),
}


def _generator(seed):
    def uniform(low, high):
        nonlocal seed
        seed = seed * 16807 % _MODULUS
        return low + seed * (high - low + 1) // _MODULUS

    return uniform


def times_by_machine(seed, jobs, machines):
    uniform = _generator(seed)
    return [[uniform(1, 99) for _ in range(jobs)] for _ in range(machines)]


def flow_shop(name):
    n, m, seed = FLOW_SHOPS[name]
    return shop_of(list(zip(*times_by_machine(seed, n, m), strict=True)))


def job_shop(name):
    n, m, time_seed, route_seed = JOB_SHOPS[name]
    time, place = _generator(time_seed), _generator(route_seed)
    data = shop_of([[time(1, 99) for _ in range(m)] for _ in range(n)], "job_shop")
    for job in data["jobs"]:
        route = list(data["machines"])
        for step in range(m):
            other = place(step, m - 1)
            route[step], route[other] = route[other], route[step]
        job["route"] = list(zip(route, job.pop("times"), strict=True))
    return data
