"""OR-Library's weighted-tardiness files: per instance n times, n weights and n due dates.

Nothing in such a file says what n is. It comes from the name, or from the pattern of the numbers.
"""

import re
from bisect import bisect_right
from itertools import accumulate

from py_solvers.formats.benchmarks.numbers import lines_of
from py_solvers.formats.draft import Draft, refuse_missing_instance
from py_solvers.formats.places import error_at, relocated
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError, quote
from py_solvers.model.limits import MAX_DIGITS

_NAMED_SIZE = re.compile(r"(?<![a-z])wt[_ -]?0*([1-9][0-9]{0,6})(?![0-9])", re.IGNORECASE)
_WHOLE = re.compile(rf"-?[0-9]{{1,{MAX_DIGITS}}}")
_FIRST_ROW = re.compile(r"^[^\S\n]*[^#\s].*", re.MULTILINE)
# The published files have rows of 20 numbers, drawn from these ranges.
_ROW_LENGTH = 20
_LONGEST_TIME = 100
_LARGEST_WEIGHT = 10
_FIELDS = ("times", "weight", "due")


class _Numbers:
    """A file's numbers in one list, and the rows that they came from."""

    def __init__(self, text: str) -> None:
        rows = dict(lines_of(text))
        for row, words in rows.items():
            for column, word in enumerate(words, 1):
                if not _WHOLE.fullmatch(word):
                    raise error_at(f"{quote(word)} is not a whole number.", row, column)
        self.values = [int(word) for words in rows.values() for word in words]
        self.widths = [len(words) for words in rows.values()]
        self.starts = [0, *accumulate(self.widths)]
        self._rows = list(rows)

    def place(self, index: int) -> tuple[int, int]:
        at = bisect_right(self.starts, index) - 1
        return self._rows[at], index - self.starts[at] + 1

    def divides_into(self, n: int) -> bool:
        """Whether the rows hold whole instances of n jobs, with each list starting a row."""
        total = len(self.values)
        return total % (3 * n) == 0 and set(self.starts).issuperset(range(0, total, n))

    def looks_published(self, n: int) -> bool:
        """Whether every instance of n jobs has long times, then small weights."""
        for at in range(0, len(self.values), 3 * n):
            times, weights = self.values[at : at + n], self.values[at + n : at + 2 * n]
            if not 0 < min(times + weights) <= max(weights) <= _LARGEST_WEIGHT:
                return False
            if not _LARGEST_WEIGHT < max(times) <= _LONGEST_TIME:
                return False
        return True


def is_tardiness_benchmark(text: str, name: str) -> bool:
    """Whether the text starts with a row of whole numbers that suits the name or the layout."""
    first = _FIRST_ROW.search(text)
    words = first[0].split() if first else []
    if not words or not all(map(_WHOLE.fullmatch, words)):
        return False
    if not (_NAMED_SIZE.search(name) or len(words) == _ROW_LENGTH):
        return False
    # A table without a header numbers its jobs.
    return not all(row[0] == str(job) for job, (_, row) in enumerate(lines_of(text), 1))


def read_tardiness_benchmark(text: str, name: str, problem: str | None, instance: int) -> Draft:
    """The file's `instance`th instance, counted from 1."""
    if problem == "job_shop":
        raise InputError("A weighted-tardiness benchmark has one machine, and no routes.")
    numbers = _Numbers(text)
    n, source = _size(numbers, name)
    count = len(numbers.values) // (3 * n)
    refuse_missing_instance(instance, count)
    first = 3 * n * (instance - 1)
    own = numbers.values[first : first + 3 * n]
    jobs = [
        {"name": f"J{j + 1}", "times": [own[j]], "weight": own[n + j], "due": own[2 * n + j]}
        for j in range(n)
    ]
    data = {
        "problem": problem or "flow_shop",
        "objective": "weighted_tardiness",
        "machines": ["M1"],
        "jobs": jobs,
    }
    notes = [
        "Read a weighted-tardiness benchmark: the times, weights and due dates of "
        f"{counted(n, 'job')} on one machine. The number of jobs comes from {source}."
    ]
    if count > 1:
        notes.append(f"This is instance {instance} of the {count} in the file.")

    def locate(error: InputError) -> InputError:
        if error.job is None or error.field not in _FIELDS:
            return error
        return relocated(error, *numbers.place(first + n * _FIELDS.index(error.field) + error.job))

    return Draft(data, notes, count, locate)


def _size(numbers: _Numbers, name: str) -> tuple[int, str]:
    """The number of jobs, and what shows it."""
    evident = _evident_size(numbers)
    if not (named := _NAMED_SIZE.search(name)):
        if evident:
            return evident, "the pattern of the numbers"
        raise InputError(
            "These rows of numbers do not say what they are. If they are a weighted-tardiness "
            "benchmark, open it as a file named after its number of jobs, as in wt40.txt. "
            "If they are a table, add a header and the jobs' names."
        )
    n = int(named[1])
    if evident not in (None, n):
        raise InputError(
            f"The file's name says {counted(n, 'job')}, but its numbers are laid out for "
            f"{evident}. Name it wt{evident}.txt."
        )
    if not numbers.divides_into(n):
        raise InputError(
            f"The file's name says {counted(n, 'job')}, but its {len(numbers.values):,} numbers "
            f"do not divide into {n} times, {n} weights and {n} due dates for each instance, "
            "with each list starting a row."
        )
    return n, "the file's name"


def _evident_size(numbers: _Numbers) -> int | None:
    """The size, if the numbers follow the published pattern for just one."""
    if max(numbers.widths) != _ROW_LENGTH:
        return None
    total = len(numbers.values)
    starts = (n for n in numbers.starts if n >= _ROW_LENGTH and total % (3 * n) == 0)
    sizes = [n for n in starts if numbers.looks_published(n) and numbers.divides_into(n)]
    return sizes[0] if len(sizes) == 1 else None
