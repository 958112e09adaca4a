"""The flags `--then`, `--previous`, `--now` and `--plan`."""

import argparse
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from py_solvers.api.evaluate import evaluate
from py_solvers.api.replanning import PLAN_TO_COME, replanning, shop_of
from py_solvers.api.replanning.matching import matched, plan_rows
from py_solvers.api.result import Result
from py_solvers.formats import Reading
from py_solvers.formats.plan_file import read_plan
from py_solvers.formats.reader import file_content, read_bytes
from py_solvers.formats.tables.values.dates import is_date, iso_date
from py_solvers.model.errors import InputError, quote
from py_solvers.model.instance import Instance, ShopInstance
from py_solvers.model.ratio import read_fraction
from py_solvers.terminal.reading_flags import reading_options

FLAGS = ("then", "previous", "now")


def add_replanning_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("further objectives and replanning").add_argument
    add(
        "--then",
        action="append",
        metavar="OBJECTIVE",
        help="minimise this too, without making those before it worse; repeatable",
    )
    add(
        "--previous",
        metavar="PLAN",
        help="an earlier result (.json) or schedule (.csv, .xlsx), to start from and for the "
        "objective shift to stay close to",
    )
    add(
        "--now",
        metavar="WHEN",
        help="a time or a date: nothing starts earlier, but for what had started in --previous",
    )


def read_with_flags(args: argparse.Namespace) -> Reading:
    fields: dict[str, Any] = {"then": args.then} if args.then else {}
    if args.previous is not None:
        fields |= PLAN_TO_COME
    file = Path(args.file)
    reading = read_bytes(file_content(file), file.name, fields=fields, **reading_options(args))
    if args.previous is None and args.now is None:
        return reading
    shop = shop_of(reading.instance)
    plan = None if args.previous is None else _plan_in(args.previous, shop, args)
    instance, notes = replanning(shop, plan, _moment(args.now, args.date_order))
    if plan is not None and "shift" not in (instance.objective, *instance.then):
        notes.append("To move as little as possible, add --then shift or --objective shift.")
    return replace(reading, instance=instance, notes=reading.notes + notes)


def given_plan(instance: Instance, args: argparse.Namespace) -> Result:
    """The schedule in `--plan`, checked."""
    shop = shop_of(instance)
    rows = plan_rows(_plan_in(args.plan, shop, args))
    if any("step" not in row for row in rows):
        rows = matched(shop, rows)
    return evaluate(shop, schedule=rows)


def _plan_in(file: str, shop: ShopInstance, args: argparse.Namespace) -> object:
    return read_plan(Path(file), shop, args.date_order, args.decimal)


def _moment(text: str | None, date_order: str | None) -> object:
    if text is None:
        return None
    if is_date(text):
        return iso_date(text, date_order)
    try:
        return read_fraction(text) or Decimal(text)
    except InvalidOperation:
        raise InputError(
            f"--now is {quote(text)}, but must be a number or a date such as 2027-03-01T14:30."
        ) from None
