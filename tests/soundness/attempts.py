"""One attempt: solve automatically and by a random method, and watch the bounds at every turn."""

from py_solvers.api.catalogue import survey
from py_solvers.api.run import Run
from py_solvers.model.parse import instance_from_dict
from tests.solving import assert_proves, at_least, at_most, watched
from tests.soundness.draws import MIDDLE, TINY, with_odd_numbers


def _any_method(rng, data):
    return rng.choice(
        [each.name for each in survey(instance_from_dict(data)).methods if each.applies]
    )


def _stopping_point(rng, digits):
    return int(10 ** rng.uniform(0, digits))


def against_exhaustive_search(rng, family):
    """Like `against_cp_sat`, but both always end with a proof."""
    draw, search = TINY[family]
    data = with_odd_numbers(rng, draw(rng))
    optimum = search(data)
    assert_proves(data, optimum)
    watched(data, optimum, _any_method(rng, data), _stopping_point(rng, 5.5))
    return True


def against_cp_sat(rng, family):
    """Returns whether both solvers ended with a proof."""
    from tests.soundness.cp_sat import enclose

    data = MIDDLE[family](rng)
    least, most = enclose(data)
    for method, work in ((_any_method(rng, data), _stopping_point(rng, 7.5)), (None, 4 * 10**8)):
        run = Run(data, None, rng.randrange(100), method, work)
        while True:
            assert at_most(run.bound, most), (method, data)
            assert at_least(run.value, least), (method, data)
            if not run.step():
                break
        result = run.result()
    return result.status == "optimal" and least == most
