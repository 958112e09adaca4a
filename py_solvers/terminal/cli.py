"""The terminal's door: a function per command."""

import json
from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path

from py_solvers.api.catalogue import entries, survey
from py_solvers.api.evaluate import evaluate
from py_solvers.api.orders import orders_in
from py_solvers.api.result import Result
from py_solvers.formats import Reading
from py_solvers.formats.export.template import example
from py_solvers.formats.link import write_link
from py_solvers.model.errors import InputError
from py_solvers.model.instance import Instance
from py_solvers.model.schema import schema_text
from py_solvers.terminal.arguments import parse_arguments
from py_solvers.terminal.encodings import use_stand_ins
from py_solvers.terminal.given_orders import read_orders, sequence_names
from py_solvers.terminal.output_files import (
    CHARTS,
    INSTANCES,
    RESULTS,
    TEMPLATES,
    planned,
    write_bytes,
    write_output,
    write_reading,
)
from py_solvers.terminal.replanning import given_plan, read_with_flags
from py_solvers.terminal.searching import search
from py_solvers.terminal.streams import print_answer, print_json, tell

_FAILED = 1
_REFUSED = 2
_NO_SCHEDULE = 3
_INTERRUPTED = 130
# Of many files, the first of these that any has gives the exit code.
_CODES = {
    "stopped": _INTERRUPTED,
    "failed": _FAILED,
    "refused": _REFUSED,
    "infeasible": _NO_SCHEDULE,
    "unknown": _NO_SCHEDULE,
}


def main(argv: list[str] | None = None) -> int:
    """Runs a command and returns its exit code."""
    use_stand_ins()
    try:
        args = parse_arguments(argv)
        if args.command == "solve":
            return _report_many(args) if args.more_files else _report(args, search)
        if args.command == "evaluate":
            _report(args, _evaluate)
        elif args.command == "convert":
            _convert(args)
        elif args.command == "link":
            _link(args)
        elif args.command == "template":
            write_output(planned(args.out, TEMPLATES, []), Reading(example(), [], 1))
            tell("Wrote an example shop. The sheet Help says how to fill in your own.")
        elif args.command == "schema":
            print_answer(schema_text())
        elif args.file is None:
            _list_methods(args)
        else:
            _survey_methods(args)
    except InputError as error:
        tell(f"py-solvers: {error}")
        return _REFUSED
    except KeyboardInterrupt:
        tell("py-solvers: interrupted.")
        return _INTERRUPTED
    return 0


def _inputs(args: Namespace) -> list[str]:
    """A new plan may replace `--previous`, which is read before anything is written."""
    given = (getattr(args, name, None) for name in ("file", "calendar", "orders", "plan"))
    return [*filter(None, given), *getattr(args, "more_files", ())]


def _read(args: Namespace) -> Reading:
    reading = read_with_flags(args)
    if args.save_reading is not None:
        write_reading(args.save_reading, reading, _inputs(args))
    return replace(reading, dialect=getattr(args, "csv", None) or reading.dialect)


def _convert(args: Namespace) -> None:
    reading = _read(args)
    write_output(
        planned(args.out, TEMPLATES if args.template else INSTANCES, _inputs(args)), reading
    )
    tell(*reading.notes)


def _link(args: Namespace) -> None:
    reading = _read(args)
    orders = None if args.plan is None else orders_in(given_plan(reading.instance, args))
    fragment = write_link(reading.instance, orders)
    tell(*reading.notes)
    print_answer(args.base + fragment)


def _list_methods(args: Namespace) -> None:
    if args.json:
        print_json(json.dumps({"methods": [asdict(entry) for entry in entries()]}), [])
    else:
        from py_solvers.terminal.method_list import method_list  # rich is slow to import

        print_answer(method_list(entries()))


def _survey_methods(args: Namespace) -> None:
    reading = _read(args)
    found = survey(reading.instance)
    if args.json:
        print_json(json.dumps(asdict(found)), reading.notes)
    else:
        from py_solvers.terminal.method_list import method_survey

        print_answer(method_survey(found, reading.notes))


def _report(args: Namespace, find: Callable[[Instance, Namespace], tuple[Result, bool]]) -> int:
    reading = _read(args)
    outputs = [planned(name, RESULTS, _inputs(args)) for name in args.output]
    if args.gantt is not None:
        outputs.append(planned(args.gantt, CHARTS, _inputs(args)))
    result, interrupted = find(reading.instance, args)
    if args.json:
        print_json(result.to_json(), reading.notes)
    else:
        from py_solvers.terminal.summary import summary

        print_answer(summary(reading, result, interrupted=interrupted))
    for output in outputs:
        # The last good plan must not give way to a result without one.
        is_previous = args.previous and output.path.resolve() == Path(args.previous).resolve()
        if result.value is not None or (output.kind == "result_json" and not is_previous):
            write_output(output, reading, result)
        else:
            tell(f'There is no schedule, so "{output.path}" was not written.')
    return _NO_SCHEDULE if result.value is None else 0


def _report_many(args: Namespace) -> int:
    from py_solvers.terminal import many_files

    inputs = [*_inputs(args), *filter(None, [args.previous])]
    outputs = [planned(name, many_files.TABLES, inputs) for name in args.output]
    entries = many_files.solve_all(args)
    tell(*(f"{entry.file}: {remark}" for entry in entries for remark in entry.remarks))
    if args.json:
        print_json(many_files.json_text(entries), [])
    else:
        print_answer(many_files.table_text(entries))
    for path, kind in outputs:
        write_bytes(path, many_files.table_bytes(entries, kind, args.csv or "comma"))
    statuses = {entry.status for entry in entries}
    return next((code for status, code in _CODES.items() if status in statuses), 0)


def _evaluate(instance: Instance, args: Namespace) -> tuple[Result, bool]:
    if args.plan is not None:
        return given_plan(instance, args), False
    if args.orders is None:
        return evaluate(instance, sequence=sequence_names(args.sequence)), False
    return evaluate(instance, **read_orders(Path(args.orders))), False
