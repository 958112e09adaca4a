"""The answer goes to standard output, and all else to standard error."""

import os
import sys
from contextlib import suppress

from py_solvers.model.errors import InputError
from py_solvers.terminal.text import ascii_json, printable


def print_json(text: str, notes: list[str]) -> None:
    tell(*notes)
    print_answer(ascii_json(text))


def print_answer(text: str) -> None:
    try:
        print(text, flush=True)
    except OSError as error:
        # Python flushes once more on exit, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"Cannot write the result: {error.strerror}.") from None


def tell(*messages: str) -> None:
    for message in messages if sys.stderr else ():
        with suppress(OSError):
            print(printable(message), file=sys.stderr)
