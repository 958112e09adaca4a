"""Schedules a project's tasks one by one, each at the first time at which its resources suffice.

What is free of all resources at one tick is packed into one word, with a guard bit above each
amount. Taking a task's needs from it clears a guard exactly if that resource runs short.
"""

from collections.abc import Sequence
from itertools import accumulate

from py_solvers.model.form import Form
from py_solvers.model.precedence import graph_of_steps, reverse_arcs, topological_order
from py_solvers.search.toolkit.arrays import Lists, fill, packed
from py_solvers.wasm import Array, Record, Records, Workspace

WORD_BITS = 61
_LOAD_UNIT = 1_024


class Task(Record):
    time: int
    needs: int  # packed
    load: int  # the shares of the resources that it takes, added up


class Project(Record):
    """Task i is the i-th in an order that keeps the precedence. Task count + i is its mirror
    image, which is the (count − 1 − i)-th in such an order for time that runs backwards.
    """

    tasks: Records[Task]
    predecessors: Lists  # numbered within the task's own direction
    free: Array  # by tick
    keys: Array
    counts: Array
    order: Array
    count: int
    guards: int
    all_free: int
    work: int = 0


def bits_needed(capacities: Sequence[int]) -> int:
    return sum(capacity.bit_length() + 1 for capacity in capacities)


def load_project(space: Workspace, form: Form) -> tuple[Project, list[int]]:
    """Also gives the step that each task stands for."""
    firsts = [*(order.first for order in form.orders), len(form.steps)]
    before = graph_of_steps(firsts, form.predecessors)
    steps = topological_order(before)
    places, last = {step: place for place, step in enumerate(steps)}, len(steps) - 1
    forwards = [[places[each] for each in before[step]] for step in steps]
    backwards = [[last - each for each in later] for later in reverse_arcs(forwards)][::-1]
    shifts = list(accumulate((each.bit_length() + 1 for each in form.capacities), initial=0))
    guards = sum(1 << shift - 1 for shift in shifts[1:])
    tasks = [
        (
            time,
            sum(amount << shifts[resource] for resource, amount in needs),
            sum(_LOAD_UNIT * amount // form.capacities[resource] for resource, amount in needs),
        )
        for _, time, _, needs in (form.steps[step].modes[0] for step in steps)
    ]
    span = sum(task[0] for task in tasks) + 2
    project = Project(
        space.records(Task, tasks + tasks[::-1]),
        packed(space, forwards + backwards),
        space.zeros(span),
        space.zeros(len(steps)),
        space.zeros(3 * span + 1),
        space.zeros(len(steps)),
        len(steps),
        guards,
        guards + sum(each << shift for each, shift in zip(form.capacities, shifts, strict=False)),
    )
    return space.record(project), steps


def pack(project: Project, side: int, most_key: int, starts: Array, at: int) -> int:
    """Takes the tasks by their `keys`, which keep the precedence, and returns the makespan.

    `side` is 0 or, for time that runs backwards, the count. The starts are written from `at` on.
    """
    _sort(project, most_key)
    free, guards, makespan, steps = project.free, project.guards, 0, 0
    for index in project.order:
        task, start = project.tasks[side + index], 0
        for before in project.predecessors.of(side + index):
            start = max(start, starts[at + before] + project.tasks[side + before].time)
        needs, checked, tick = task.needs, start, min(makespan, start + task.time) - 1
        while tick >= checked:
            if (free[tick] - needs) & guards == guards:
                tick -= 1
            else:
                checked, start = start + task.time, tick + 1
                tick = min(makespan, start + task.time) - 1
                steps += 1
        while makespan < start + task.time:
            free[makespan] = project.all_free
            makespan += 1
        for tick in range(start, start + task.time):
            free[tick] -= needs
        starts[at + index] = start
        steps += 4 + (task.time >> 1)
    project.work += 3 * steps + most_key
    return makespan


def _sort(project: Project, most_key: int) -> None:
    counts, total = project.counts, 0
    fill(counts, 0, most_key + 1, 0)
    for key in project.keys:
        counts[key] += 1
    for key in range(most_key + 1):
        counts[key], total = total, total + counts[key]
    for index in range(project.count):
        project.order[counts[project.keys[index]]] = index
        counts[project.keys[index]] += 1
