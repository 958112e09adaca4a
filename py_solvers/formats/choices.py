"""Refusals that the user can answer: by looking at the table, or by setting one option."""

import shlex
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from py_solvers.formats.tables.preview import Preview
from py_solvers.model.errors import InputError


class TableError(InputError):
    """A refusal with the `preview` of the table, if the reader got as far as one."""

    preview: Preview | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        # Subclasses take other arguments than the message, which is all that pickle would pass.
        return InputError.__new__, (type(self), *self.args), self.__dict__


class Choice(NamedTuple):
    """A value for an option, as JSON, and a few words for its button."""

    value: Any
    label: str


class ChoiceError(TableError):
    """A doubt that the keyword `option` of `read` settles.

    The message names the command line's flags; `doubt` is the same without them, for the page.
    Read again with `option` set to the value of one of `choices`. A value for "roles", "tables"
    or "answers" is a dict to merge into those given so far. "calendar", "groups" and "machines"
    have no choices.
    """

    def __init__(
        self, doubt: str, option: str, choices: Sequence[Choice] = (), advice: str = ""
    ) -> None:
        ways = " or ".join(f"{_flag(option, value)} ({label})" for value, label in choices)
        super().__init__(f"{doubt} {advice or f'Give {ways}.'}")
        self.doubt = doubt
        self.option = option
        self.choices = tuple(choices)


def with_preview(error: InputError, preview: Preview) -> TableError:
    if not isinstance(error, TableError):
        plain, error = error, TableError(str(error))
        error.__dict__.update(plain.__dict__)
    error.preview = preview
    return error


def _flag(option: str, value: object) -> str:
    if isinstance(value, Mapping):
        flag = f"--{option.removesuffix('s')}"
        return " ".join(f"{flag} {shlex.quote(f'{key}={text}')}" for key, text in value.items())
    return f"--{option.replace('_', '-')} {shlex.quote(str(value))}"


class AmbiguousLayoutError(ChoiceError):
    """Text that fits each of `problems`. `doubt` is the message without its advice."""

    def __init__(self, doubt: str, problems: tuple[str, ...]) -> None:
        choices = [Choice(name, name.replace("_", " ").capitalize()) for name in problems]
        super().__init__(
            doubt, "problem", choices, f"Name the problem, as in {_problem_flags(problems)}."
        )
        self.problems = problems


def override_note(problems: Sequence[str]) -> str:
    """How to ask for another reading on the command line."""
    return f"To read it otherwise, give {_problem_flags(problems) or '--problem'}."


def _problem_flags(problems: Sequence[str]) -> str:
    return " or ".join(f"--problem {problem}" for problem in problems)
