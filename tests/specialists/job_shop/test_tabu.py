from itertools import islice
from random import Random

import pytest

from py_solvers.model.parse import instance_from_dict
from py_solvers.model.precedence import topological_order
from py_solvers.model.shop import Shop
from py_solvers.model.timing import time_plan
from py_solvers.search.method import Settings
from py_solvers.specialists.disjunctive.context import ShopSearch
from py_solvers.specialists.job_shop.routes import FixedRoutes
from py_solvers.specialists.job_shop.tabu.graph import link, new_graph, retime, shift
from py_solvers.specialists.job_shop.tabu.relinking import CREDIT, tabu_search
from py_solvers.wasm import compiled_workspace
from tests.exhaustive.disjunctive import optimum
from tests.generators import job_shop, seeded, some_of, uniform_job_shop
from tests.workspaces import StrictWorkspace

OBJECTIVES = ("makespan", "max_lateness")


def random_shop(rng, objective, **sizes):
    features = some_of(rng, ("releases", "precedence"))
    return job_shop(rng, features=features, objective=objective, **sizes)


def jobs_in_turn(data, workspace=compiled_workspace):
    search = ShopSearch(Shop(instance_from_dict(data)), Settings(0, workspace))
    jobs, operations = topological_order(search.shop.predecessors), search.operations
    search.offer(operations.plan([each for job in jobs for each in operations.of_job(job)]), CREDIT)
    return search


def true_value(search, order):
    """The value of an order, which must keep every route and every precedence."""
    shop, operations = search.shop, search.operations
    assert sorted(order) == list(range(operations.count))
    places = {operation: place for place, operation in enumerate(order)}
    for job in range(shop.n):
        own = [places[each] for each in operations.of_job(job)]
        assert own == sorted(own)
        assert all(places[operations.of_job(each)[-1]] < own[0] for each in shop.predecessors[job])
    return shop.objective.value(time_plan(shop, operations.plan(order)).completions)


def checked_values(search, turns, worker=tabu_search):
    for work in islice(worker(FixedRoutes(search)), turns):
        search.work += work
        assert search.value == true_value(search, search.operations.order(search.plan))
        yield search.value


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_reaches_the_optimum_of_tiny_shops(objective):
    for rng in seeded(60, objective):
        data = random_shop(rng, objective)
        search = jobs_in_turn(data)
        assert optimum(data) / search.shop.objective.unit in checked_values(search, 40), data


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_shift_leaves_a_sound_order_and_true_paths(objective):
    outcomes = set()
    for rng in seeded(60, f"shifts {objective}"):
        data = random_shop(rng, objective, jobs=(3, 7), steps=(1, 5))
        search = jobs_in_turn(data, StrictWorkspace)
        graph, operations = new_graph(FixedRoutes(search)), search.operations
        graph.order[:] = operations.order(search.plan)
        link(graph)
        retime(graph, 0, graph.count - 1, True)
        queues = [queue for queue in operations.by_machine if len(queue) > 1]
        for queue in rng.choices(queues, k=30) if queues else ():
            mover, target = rng.sample(queue, 2)
            here, there, order = graph.places[mover], graph.places[target], graph.order[:]
            is_done = shift(graph, mover, target, here < there, True)
            outcomes.add(is_done)
            assert (graph.order != order) == is_done
            retime(graph, min(here, there), max(here, there), True)
            assert graph.length - graph.offset == true_value(search, graph.order), data
    assert outcomes == {False, True}


def test_compiled_and_interpreted_runs_agree():
    for rng in seeded(16):
        data = random_shop(rng, rng.choice(OBJECTIVES), jobs=(1, 6), steps=(1, 4))
        runs = []
        for workspace in (compiled_workspace, StrictWorkspace):
            search = jobs_in_turn(data, workspace)
            runs.append((list(checked_values(search, 20)), search.plan, search.work))
        assert runs[0] == runs[1], data


def test_takes_over_a_better_plan_from_elsewhere():
    data = uniform_job_shop(Random(5), 20, 15, "makespan")
    leader, follower = jobs_in_turn(data), jobs_in_turn(data)
    leader.work = follower.work = 10**7
    lead = list(checked_values(leader, 20))[-1]
    turns = tabu_search(FixedRoutes(follower))
    list(islice(turns, 2))
    assert follower.value > lead
    follower.offer(leader.plan, CREDIT)
    next(turns)
    follower.value += 1  # so that the worker hands the plan back
    next(turns)
    assert follower.value <= lead


@pytest.mark.parametrize("machines", [2, 200])
def test_turns_stay_short_in_a_large_shop(machines):
    data = job_shop(Random(1), jobs=(2000, 2000), machines=(machines, machines), steps=(10, 10))
    search = jobs_in_turn(data)
    search.work, first = 10**8, search.value
    assert max(islice(tabu_search(FixedRoutes(search)), 20)) < 3 * search.turn
    assert first > search.value == true_value(search, search.operations.order(search.plan))
