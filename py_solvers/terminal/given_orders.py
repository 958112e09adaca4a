"""The orders that `py-solvers evaluate` is given, as arguments for `evaluate`."""

import csv
from pathlib import Path
from typing import Any

from py_solvers.formats.json_file import load_json
from py_solvers.formats.reader import file_content
from py_solvers.formats.size import check_file_size
from py_solvers.formats.text import decode
from py_solvers.model.errors import InputError, quote

_ARGUMENTS = ("sequence", "machine_orders", "job_orders")


def sequence_names(text: str) -> list[str]:
    """Names between commas or on lines. As in CSV, double quotes protect a comma."""
    try:
        rows = list(csv.reader(text.splitlines(), skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"Cannot read the sequence: {error}.") from None
    return [name.strip() for row in rows for name in row if name.strip()]


def read_orders(path: Path) -> dict[str, Any]:
    data = file_content(path)
    try:
        check_file_size(data)
        return _arguments(load_json(decode(data)[0]))
    except InputError as error:
        raise InputError(f'In "{path}": {error}') from None


def _arguments(orders: object) -> dict[str, Any]:
    if isinstance(orders, list):
        return {"sequence": orders}
    if not isinstance(orders, dict):
        raise InputError("The JSON must be a list of jobs, or an object with a list per machine.")
    if not any(isinstance(orders.get(name), dict) for name in _ARGUMENTS):
        return {"machine_orders": orders}
    for name in orders:
        if name not in _ARGUMENTS:
            raise InputError(f"The field {quote(name)} is not one of {', '.join(_ARGUMENTS)}.")
    return orders
