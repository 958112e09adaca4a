"""Finds the instances in a benchmark file: a line `jobs machines`, then rows of numbers."""

import re
from collections import deque
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import NamedTuple

from py_solvers.formats.places import error_at
from py_solvers.formats.wording import counted

_NUMBERS = re.compile(r"\s*-?\d[\d\s.-]*")
# Taillard adds a seed or two and two bounds to the counts.
_SIZE_LINE = re.compile(r"\s*([0-9]{1,9})\s+([0-9]{1,9})((\s+[0-9]+){3,4})?\s*")
_TIMES_LABEL = re.compile(r"\s*(processing\s+)?times\s*:?\s*", re.IGNORECASE)
_MACHINES_LABEL = re.compile(r"\s*machines\s*:?\s*", re.IGNORECASE)
_INSTANCE_NAME = re.compile(r"^[#\s]*instance\s+(\S+)\s*$", re.IGNORECASE)
_END_MARK = re.compile(r"(\s+-1){1,2}\s*$")
_PREAMBLE_LINES = 500


class Line(NamedTuple):
    number: int
    text: str


@dataclass
class Block:
    """One instance's lines. `layout` is "pairs", "machine rows", "job rows" or "two matrices".

    `caption` is the line above the times, if any. `machine_matrix` is the second of two matrices.
    """

    name: str
    jobs: int
    machines: int
    layout: str
    seeds: int
    caption: str
    rows: list[Line]
    machine_matrix: list[Line]


def is_benchmark(text: str) -> bool:
    """Whether the first line of numbers gives a size, rather than being a row of a table."""
    lines = [line for line in text.split("\n", _PREAMBLE_LINES)[:_PREAMBLE_LINES] if line.strip()]
    lines = [line for line in lines if not line.lstrip().startswith("#")]
    at = next((at for at, line in enumerate(lines[:-1]) if _NUMBERS.fullmatch(line)), None)
    if at is None or not (size := _SIZE_LINE.fullmatch(lines[at])):
        return False
    first, second = lines[at : at + 2]
    if _TIMES_LABEL.fullmatch(second):
        return True
    if size[3] and _ends_in_machines(lines[at + 1 :], int(size[1]), int(size[2])):
        return True
    if "\t" in first and first.count("\t") == second.count("\t"):
        return False
    heading_above = at > 0 and len(lines[at - 1].split()) == len(second.split())
    if len(first.split()) == len(second.split()):
        rows = [Line(0, line) for line in lines[at + 1 :][: int(size[1])]]
        if _are_uneven_routes(rows, len(rows), int(size[2])):
            return True
        return not heading_above and not size[3] and size[2] in ("1", "2")
    return not (heading_above and "\t" in lines[at - 1])


def _ends_in_machines(rows: list[str], jobs: int, machines: int) -> bool:
    second = rows[jobs : 2 * jobs]
    return machines > 2 and bool(second) and all(_lists_machines(r, machines) for r in second)


def find_blocks(text: str) -> list[Block]:
    lines = deque(Line(*line) for line in enumerate(text.split("\n"), 1) if line[1].strip())
    blocks: list[Block] = []
    name = ""
    while lines:
        line = lines.popleft()
        if named := _INSTANCE_NAME.match(line.text):
            name = named[1]
        elif _MACHINES_LABEL.fullmatch(line.text):
            message = "A matrix of machines must follow a matrix of times with a row per job."
            raise error_at(message, line.number)
        elif _NUMBERS.fullmatch(line.text):
            blocks.append(_take_block(name, line, lines))
            name = ""
    return blocks


def _take_block(name: str, size_line: Line, lines: deque[Line]) -> Block:
    size = _SIZE_LINE.fullmatch(size_line.text)
    if not size or not int(size[1]) or not int(size[2]):
        message = "Expected the numbers of jobs and machines, or no more rows than those announce."
        raise error_at(message, size_line.number)
    jobs, machines = int(size[1]), int(size[2])
    seeds = len(size[3].split()) - 2 if size[3] else 0
    caption = _take_caption(lines, _TIMES_LABEL)
    first_row = [text for line in _peek(lines, 1) for text in line.text.split()]
    layout = _layout(first_row, jobs, machines, bool(caption or seeds))
    block = Block(name, jobs, machines, layout, seeds, caption, [], [])
    height = machines if layout == "machine rows" else jobs
    width = {"pairs": 2 * machines, "machine rows": jobs, "job rows": machines}[layout]
    if not (caption or seeds) and _are_uneven_routes(_peek(lines, jobs), jobs, machines):
        block.layout, block.rows = "pairs", [_without_end_mark(row) for row in _peek(lines, jobs)]
        _drop_through(lines, _peek(lines, jobs)[-1])
        return block
    block.rows = _take_rows(lines, block, size_line, height, width)
    if (height, width) != (jobs, machines):
        return block
    if _take_caption(lines, _MACHINES_LABEL) or _machines_follow(lines, jobs, machines):
        block.layout = "two matrices"
        block.machine_matrix = _take_rows(lines, block, size_line, jobs, machines)
    elif seeds == 2:
        message = "This line has a seed for a matrix of machines, but none follows the times."
        raise error_at(message, size_line.number)
    return block


def _without_end_mark(row: Line) -> Line:
    return Line(row.number, _END_MARK.sub("", row.text))


def _are_uneven_routes(rows: list[Line], jobs: int, machines: int) -> bool:
    """Pairs of a machine and a time, in routes that differ in length or end in -1 -1."""
    routes = [_without_end_mark(row).text.split() for row in rows]
    is_marked = bool(rows) and all(_END_MARK.search(row.text) for row in rows)
    if len(rows) < jobs or not (is_marked or len(set(map(len, routes))) > 1):
        return False
    return all(route and _are_pairs(route, machines) for route in routes)


def _are_pairs(words: list[str], machines: int) -> bool:
    """Whether they could be a machine's number and a time, in turn."""
    are_machines = all(t.isdecimal() and len(t) < 10 and int(t) <= machines for t in words[::2])
    return are_machines and len(words) % 2 == 0


def _peek(lines: deque[Line], count: int) -> list[Line]:
    return list(islice((line for line in lines if not line.text.lstrip().startswith("#")), count))


def _drop_through(lines: deque[Line], last: Line) -> None:
    while lines.popleft() is not last:
        pass


def _take_caption(lines: deque[Line], label: re.Pattern[str]) -> str:
    for line in _peek(lines, 1):
        if label.fullmatch(line.text):
            _drop_through(lines, line)
            return " ".join(line.text.lower().replace(":", " ").split())
    return ""


def _take_rows(
    lines: deque[Line], block: Block, size_line: Line, height: int, width: int
) -> list[Line]:
    announced = f"{counted(block.jobs, 'job')} on {counted(block.machines, 'machine')}"
    rows = _peek(lines, height)
    for row in rows:
        if (found := len(row.text.split())) != width:
            message = f"Expected {counted(width, 'number')} for {announced}, but found {found}."
            raise error_at(message, row.number)
    if len(rows) < height:
        message = f"{announced} need {counted(height, 'row')}, but the file ends after {len(rows)}."
        raise error_at(message, size_line.number)
    _drop_through(lines, rows[-1])
    return rows


def _machines_follow(lines: deque[Line], jobs: int, machines: int) -> bool:
    """Whether a matrix of machines comes next, even a damaged one, and not another instance."""
    rows = takewhile(lambda row: len(row.text.split()) == machines, _peek(lines, jobs))
    found = sum(_lists_machines(row.text, machines) for row in rows)
    # A row of two machines could also be the size of the next instance.
    return found > 0 if machines > 2 else found == jobs


def _lists_machines(text: str, machines: int) -> bool:
    cells = text.split()
    if len(cells) != machines or not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
        return False
    numbers = sorted(map(int, cells))
    return numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + machines))


def _layout(first_row: list[str], jobs: int, machines: int, taillard: bool) -> str:
    width = len(first_row)
    if taillard:
        return "job rows" if width == machines != jobs else "machine rows"
    if width == machines:
        return "job rows"
    names_machines = width == 2 * machines and _are_pairs(first_row, machines)
    is_route = names_machines and len(set(first_row[::2])) == machines
    return "machine rows" if width == jobs and not is_route else "pairs"
