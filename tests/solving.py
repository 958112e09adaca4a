"""Ways to hold a solve to a known optimum."""

from decimal import Context
from fractions import Fraction
from math import inf, isclose

from py_solvers.api.run import Run
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, time_plan
from py_solvers.search.incumbent import Credit
from py_solvers.wasm import compiled_workspace
from tests.workspaces import StrictWorkspace

ENOUGH_WORK = 200_000_000


def same_number(reported, exact):
    """Equal, or for an endless decimal equal to the 15 digits that results give."""
    if 10**40 % Fraction(exact).denominator == 0:
        return Fraction(repr(reported)) == exact
    return isclose(reported, exact, rel_tol=1e-14)


def at_most(reported, exact):
    return Fraction(repr(reported)) < exact or same_number(reported, exact)


def at_least(reported, exact):
    """A value just above `exact` may be an endless decimal, and so be cut to 15 digits."""
    rounded = Fraction(Context(15).divide(*Fraction(exact).as_integer_ratio()))
    return Fraction(repr(reported)) >= exact or Fraction(repr(reported)) == rounded


def watched(data, optimum, method=None, work_limit=ENOUGH_WORK, workspace=compiled_workspace):
    """Solve, asserting after every turn that the bound and the value enclose the optimum."""
    run = Run(data, None, 0, method, work_limit, workspace)
    judged = None
    while True:
        if (claims := (run.progress.bound, run.progress.value)) != judged:
            judged = claims
            assert at_most(run.bound, optimum), (run.bound, optimum, data)
            assert at_least(run.value, optimum), (run.value, optimum, data)
        if not run.step():
            return run.result()


def exhaust(tree, search):
    """In turns that begin very short, so that the tree must pause and go on."""
    tree.restart()
    budget = 300
    while not tree.is_exhausted:
        tree.explore(search.value, budget)
        budget += budget // 8


def run_out(search, worker, most=inf):
    """One worker alone, in turns that grow as those of a solve do."""
    for work in worker:
        search.work += work
        if search.work > most:
            break


def assert_proves(data, optimum, method=None):
    result = watched(data, optimum, method)
    assert result.status == "optimal", data
    assert same_number(result.value, optimum), data
    return result


def assert_tree_is_exact(data, optimum, worst, new_search, new_tree):
    """Below any cutoff the tree finds the optimum, and nothing better.

    Heuristics solve tiny shops by themselves, which would hide a tree that prunes too much.
    """
    shop = Shop(instance_from_dict(data))
    best, search, tree = optimum / shop.objective.unit, new_search(shop), None
    assert best.denominator == 1, data
    for cutoff in (int(best), int(best) + 1, int(worst / shop.objective.unit) + 1):
        search.offer(Plan(), Credit("", ""), cutoff)
        search.plan, search.value = Plan(), cutoff
        tree = tree or new_tree(search)
        exhaust(tree, search)
        assert search.value == best, data
        if cutoff > best:
            assert shop.objective.value(time_plan(shop, search.plan).completions) == best, data


def searched(draw, *arguments, **options):
    """The first instance from `draw` that the opening plan and bound leave open."""
    for _ in range(200):
        data = draw(*arguments, **options)
        if Run(data).status != "optimal":
            return data
    raise AssertionError("every draw is solved before a search begins")


def assert_engines_agree(data, method=None, work_limit=30_000):
    """Compiled kernels, and interpreted ones on strict arrays, give the very same result."""
    results, kernels = [], []

    class CountingWorkspace(StrictWorkspace):
        def run(self, kernel, *arguments):
            kernels.append(kernel)
            return super().run(kernel, *arguments)

    assert compiled_workspace() is not None, "there is no engine to compare with"
    for workspace in (compiled_workspace, CountingWorkspace):
        run = Run(data, None, 1, method, work_limit, workspace)
        while run.advance():
            pass
        results.append({**run.result().to_dict(), "seconds": 0})
    assert kernels, f"no kernel ran, so nothing was compared: {data}"
    assert results[0] == results[1], data
