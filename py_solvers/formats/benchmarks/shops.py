"""The text layouts of published benchmarks, as instances."""

from py_solvers.formats.benchmarks.blocks import Block, Line, find_blocks
from py_solvers.formats.benchmarks.problem import judge
from py_solvers.formats.choices import override_note
from py_solvers.formats.draft import Draft, refuse_missing_instance
from py_solvers.formats.places import error_at, relocated
from py_solvers.formats.routes import Route, jobs_from_routes, numbered_machines
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError
from py_solvers.model.numbers import Number

_SHAPES = {
    "pairs": "a row per job",
    "job rows": "a row per job",
    "machine rows": "a row per machine",
    "two matrices": "a matrix of times and one of machines",
}


def read_benchmark(text: str, problem: str | None, instance: int) -> Draft:
    """The file's `instance`th instance, counted from 1."""
    blocks = find_blocks(text)
    refuse_missing_instance(instance, len(blocks))
    block = blocks[instance - 1]
    routes = _routes(block)
    machines = numbered_machines(block.machines)
    in_order = all([machine for machine, _ in route] == machines for route in routes)
    problem, reason, alternatives = judge(block, in_order, problem)
    jobs = jobs_from_routes([f"J{j}" for j in range(1, block.jobs + 1)], routes, machines, problem)
    data = {"problem": problem, "machines": machines, "jobs": jobs}
    size = f"{counted(block.jobs, 'job')} on {counted(block.machines, 'machine')}"
    kind = f"{'an' if problem == 'open_shop' else 'a'} {problem.replace('_', ' ')}"
    notes = [f"Read a benchmark with {_SHAPES[block.layout]}: {size}, {kind}."]
    if reason:
        notes += [reason, override_note(alternatives)]
    if len(set(map(len, routes))) > 1:
        notes.append("The routes differ in length.")
    if block.name:
        data["name"] = block.name
    if len(blocks) > 1:
        named = f" ({block.name})" if block.name else ""
        notes.append(f"This is instance {instance}{named} of the {len(blocks)} in the file.")
    return Draft(data, notes, len(blocks), lambda e: _locate(e, block, routes), alternatives)


def _routes(block: Block) -> list[Route]:
    rows = [_numbers(line) for line in block.rows]
    if block.layout == "pairs":
        visits = _visits(block, block.rows, [row[::2] for row in rows], 2)
        rows = [row[1::2] for row in rows]
    elif block.layout == "two matrices":
        visits = _visits(block, block.machine_matrix, list(map(_numbers, block.machine_matrix)), 1)
        _refuse_repeats(block.machine_matrix, visits)
    else:
        visits = [numbered_machines(block.machines)] * block.jobs
    by_job = zip(*rows, strict=True) if block.layout == "machine rows" else rows
    return [
        list(zip(names, times, strict=True)) for names, times in zip(visits, by_job, strict=True)
    ]


def _numbers(line: Line) -> list[Number]:
    numbers: list[Number] = []
    try:
        for text in line.text.split():
            numbers.append(parse_number(text))
    except InputError as error:
        raise error_at(str(error), line.number, len(numbers) + 1) from None
    return numbers


def _visits(
    block: Block, lines: list[Line], rows: list[list[Number]], stride: int
) -> list[list[str]]:
    """The names of the machines whose numbers stand in every `stride`th column."""
    first = 0 if any(0 in row for row in rows) else 1
    names: dict[Number, str] = dict(enumerate(numbered_machines(block.machines), first))
    for line, row in zip(lines, rows, strict=True):
        for step, number in enumerate(row):
            if number not in names:
                message = f"{number} is not a machine: they run from {first} to {max(names)}."
                raise error_at(message, line.number, step * stride + 1)
    return [[names[number] for number in row] for row in rows]


def _refuse_repeats(lines: list[Line], visits: list[list[str]]) -> None:
    for line, names in zip(lines, visits, strict=True):
        if len(set(names)) < len(names):
            raise error_at("A row of the matrix of machines must name each once.", line.number)


def _locate(error: InputError, block: Block, routes: list[Route]) -> InputError:
    if error.job is None or error.position is None:
        return error
    step = error.position
    if error.field == "times":
        step = [machine for machine, _ in routes[error.job]].index(f"M{step + 1}")
    if block.layout == "machine rows":
        return relocated(error, block.rows[step].number, error.job + 1)
    column = (step + 1) * (2 if block.layout == "pairs" else 1)
    return relocated(error, block.rows[error.job].number, column)
