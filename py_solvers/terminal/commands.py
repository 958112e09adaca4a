"""The commands, and the flags that are their own."""

import argparse
import math
import re
from collections.abc import Callable
from decimal import Decimal

from py_solvers.api.run import DEFAULT_TIME_LIMIT
from py_solvers.model.errors import quote
from py_solvers.terminal.reading_flags import whole_number

_INSTANCE = "JSON, a table (CSV, TSV or xlsx), or a benchmark file"


def _add_solve_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help=f"stop searching after this long (default: {DEFAULT_TIME_LIMIT}, or none with "
        "--work-limit); Ctrl-C stops sooner",
    )
    add("--seed", type=whole_number, default=0, metavar="N", help="seed of the search (default: 0)")
    add("--method", metavar="NAME", help="force a method (default: chosen for you)")
    add(
        "--work-limit",
        type=_steps,
        metavar="STEPS",
        help="stop after so many steps, as in 1e9, with the same result on every computer",
    )
    add(
        "--workers",
        type=whole_number,
        metavar="N",
        help="searches side by side (default: one a core, once a second has passed)",
    )
    add("--cluster", metavar="ADDRESS", help="search on the Dask cluster with this scheduler")
    _add_result_flags(parser)
    add(
        "more_files",
        nargs="*",
        default=[],
        metavar="FILE",
        help="further files, for one table of results",
    )


def _add_evaluate_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--sequence", metavar="A,B,C", help="one order of the jobs for all machines")
    add("--orders", metavar="FILE.json", help='an order per machine: {"Saw": ["A", "B"], ...}')
    add("--plan", metavar="PLAN", help="a result (.json) or schedule (.csv, .xlsx), with its times")
    _add_result_flags(parser)


def _add_result_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help=_INSTANCE)
    add("--json", action="store_true", help="print the result as JSON")
    add("--gantt", metavar="OUT.svg", help="also write the chart, as .svg or .png")
    add(
        "--output",
        action="append",
        default=[],
        metavar="FILE",
        help="also write the schedule (.csv, .xlsx), result (.json) or chart (.svg, .png); "
        "repeatable",
    )
    _add_dialect_flag(parser)


def _add_methods_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", nargs="?", help="an instance to check the methods against")
    add("--json", action="store_true", help="print the list as JSON")


def _add_convert_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=_INSTANCE)
    parser.add_argument("out", metavar="OUT", help="the file to write: .json, .csv or .xlsx")
    parser.add_argument("--template", action="store_true", help="write every sheet and column")
    _add_dialect_flag(parser)


def _add_template_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", metavar="OUT.xlsx", help="the workbook to write")


def _add_dialect_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--csv",
        choices=("comma", "semicolon"),
        help="write CSV with commas, or with semicolons and decimal commas (default: as FILE does)",
    )


def _add_link_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help=_INSTANCE)
    add("--plan", metavar="PLAN", help="a result (.json) or schedule (.csv, .xlsx) to open it on")
    add("--base", type=_address, required=True, metavar="URL", help="the address of the page")


# Each command's usage, what it does, and its own flags.
COMMANDS: dict[str, tuple[str, str, Callable[[argparse.ArgumentParser], None]]] = {
    "solve": ("FILE [FILE ...] [options]", "find the best schedule for a file", _add_solve_flags),
    "evaluate": (
        "FILE (--sequence A,B,C | --orders FILE.json | --plan PLAN) [options]",
        "time and check an order that you give",
        _add_evaluate_flags,
    ),
    "methods": (
        "[FILE] [options]",
        "list the methods, or say which apply to a file",
        _add_methods_flags,
    ),
    "convert": ("FILE OUT [options]", "write an instance as JSON, CSV or xlsx", _add_convert_flags),
    "link": (
        "FILE --base URL [options]",
        "print a link that opens a file in the page",
        _add_link_flags,
    ),
    "template": (
        "OUT.xlsx",
        "write a workbook with every sheet and column, to fill in",
        _add_template_flags,
    ),
    "schema": ("", "print the JSON Schema of instances", lambda _: None),
}


def _address(text: str) -> str:
    if not (re.fullmatch(r"(?i)(https?|file)://\S+", text) and text.isprintable()):
        raise argparse.ArgumentTypeError(f"{quote(text)} is not an address, as in https://…")
    return text.partition("#")[0]


def _steps(text: str) -> int:
    if not re.fullmatch(r"\d{1,30}|\d{1,9}(\.\d{1,9})?[eE]\d\d?", text):
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a number of steps, as in 1e9")
    return int(Decimal(text))


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a number of seconds, 0 or more")
    return seconds
