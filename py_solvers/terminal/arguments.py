"""Parses the command line, and says what is wrong with one."""

import argparse
import sys
from glob import glob
from typing import NoReturn

from py_solvers.api.run import DEFAULT_TIME_LIMIT
from py_solvers.model.errors import InputError, quote, suggestion
from py_solvers.terminal.commands import COMMANDS
from py_solvers.terminal.reading_flags import add_reading_flags, given_reading_flags
from py_solvers.terminal.replanning import FLAGS, add_replanning_flags

_EXAMPLES = """examples:
  py-solvers solve orders.csv
  py-solvers solve orders.xlsx --time-limit 60 --output plan.xlsx
  py-solvers evaluate orders.csv --sequence B,A,C
  py-solvers template shop.xlsx

For a command's flags, give --help after it."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        ending = "" if message.endswith(("?", ".")) else "."
        raise InputError(f"{message}{ending} See {self.prog} --help.")

    def refuse(self, words: list[str]) -> NoReturn:
        flags = [flag for action in self._actions for flag in action.option_strings]
        unknown = next((word for word in words if word.startswith("--")), "").partition("=")[0]
        hint = suggestion(unknown, flags) if unknown else ""
        self.error(f"unrecognized arguments: {' '.join(words)}.{hint}")


def parse_arguments(argv: list[str] | None) -> argparse.Namespace:
    """The parsed command line. A bad one raises `InputError`."""
    parser, commands = _parsers()
    words = sys.argv[1:] if argv is None else argv
    if not words or not (words[0] in commands or words[0].startswith("-")):
        parser.error(_no_command("".join(words[:1]), list(commands)))
    args, rest = parser.parse_known_args(words)
    if args.command == "solve" and not any(each.startswith("-") for each in rest):
        args.more_files = [*args.more_files, *rest]  # those after a flag
    elif rest:
        commands[args.command].refuse(rest)
    if args.command == "solve" and sys.platform == "win32":
        args.file, *args.more_files = _expanded([args.file, *args.more_files])
    if args.command == "solve" and args.time_limit is None and args.work_limit is None:
        args.time_limit = DEFAULT_TIME_LIMIT
    if args.command == "methods" and args.file is None:
        flags = given_reading_flags(args) + [f"--{flag}" for flag in FLAGS if getattr(args, flag)]
        if flags:
            commands["methods"].error(f"{flags[0]} needs a FILE")
    return args


def _parsers() -> tuple[_Parser, dict[str, _Parser]]:
    """The program's, and each command's."""
    parser = _Parser(
        prog="py-solvers",
        description="Shop Sequencer: finds the order in which to run your jobs, and proves it.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    commands = parser.add_subparsers(
        title="commands", dest="command", metavar="COMMAND", required=True
    )
    for name, (usage, summary, add_flags) in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            usage=f"%(prog)s {usage}".strip(),
            description=f"{summary[0].upper()}{summary[1:]}.",
            allow_abbrev=False,
        )
        add_flags(command)
        if "FILE" in usage:
            add_reading_flags(command)
            add_replanning_flags(command)
    return parser, commands.choices


def _no_command(word: str, commands: list[str]) -> str:
    if "." in word or not word:
        return f"Start with a command, as in: py-solvers solve {word or 'orders.csv'}."
    hint = suggestion(word, commands) or f" Choose from {', '.join(commands)}."
    return f"There is no command {quote(word)}.{hint}"


def _expanded(names: list[str]) -> list[str]:
    """Windows leaves `*` and `?` to the program. Brackets are ordinary in its files' names."""
    patterns = {name: name.replace("[", "[[]") for name in names}
    return [file for name in names for file in sorted(glob(patterns[name])) or [name]]  # noqa: PTH207
