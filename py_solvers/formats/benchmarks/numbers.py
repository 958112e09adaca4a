"""A benchmark's numbers, taken one by one, each with its place."""

from collections.abc import Iterator

from py_solvers.formats.places import error_at
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number


def lines_of(text: str) -> list[tuple[int, list[str]]]:
    """Those that are neither blank nor comments, each with its number and its words."""
    lines = enumerate(map(str.split, text.split("\n")), 1)
    return [(row, words) for row, words in lines if words and not words[0].startswith("#")]


class Numbers:
    def __init__(self, lines: list[tuple[int, list[str]]]) -> None:
        self._words: Iterator[tuple[int, int, str]] = (
            (row, column, word) for row, words in lines for column, word in enumerate(words, 1)
        )
        self.row, self.column = lines[0][0] if lines else 1, 1

    def number(self, what: str) -> Number:
        self.row, self.column, word = next(self._words, (self.row, 0, ""))
        if not word:
            raise error_at(f"The numbers end before {what}.", self.row)
        try:
            return parse_number(word)
        except InputError as error:
            raise self.error(str(error)) from None

    def whole(self, what: str, least: int, most: int) -> int:
        number = self.number(what)
        if not isinstance(number, int) or not least <= number <= most:
            raise self.error(
                f"Expected {what}, from {least} to {most:,}, but found {quote(number)}."
            )
        return number

    def error(self, message: str) -> InputError:
        return error_at(message, self.row, self.column)

    def end(self) -> None:
        if spare := next(self._words, None):
            raise error_at("There are more numbers than the first line announces.", *spare[:2])
