"""Errors that name their row and column in the source."""

from py_solvers.model.errors import InputError


def error_at(message: str, row: int | None, column: int | None = None) -> InputError:
    """An error whose message starts with its place in a table, counted from 1."""
    return InputError(place_text(row, column) + message, row=row, column=column)


def place_text(row: int | None, column: int | None) -> str:
    """The opening of a message, as in "Row 3, column 2: "."""
    parts = [f"{word} {at}" for word, at in (("row", row), ("column", column)) if at is not None]
    return f"{', '.join(parts).capitalize()}: "


def relocated(error: InputError, row: int | None, column: int | None) -> InputError:
    """One of the model's errors, with the place in the table that caused it."""
    if row is None and column is None:
        return error
    message = str(error_at(str(error), row, column))
    return InputError(
        message, job=error.job, field=error.field, position=error.position, row=row, column=column
    )
