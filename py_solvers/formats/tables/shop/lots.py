"""Quantities: whether a time is for one piece, for some number of them, or for the whole lot."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import ceil
from typing import Any

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.headings import speed_unit
from py_solvers.formats.tables.roles.naming import only_one
from py_solvers.formats.tables.roles.progress import percentages
from py_solvers.formats.tables.shop.unit_columns import apply_units
from py_solvers.formats.tables.values.numbers import SKIPS
from py_solvers.formats.tables.values.quantities import read_quantity, read_speed
from py_solvers.formats.tables.values.words import Method
from py_solvers.formats.wording import listed
from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_DIGITS
from py_solvers.model.numbers import Number, exact_time

# Exact fractions with ever new denominators would soon need more digits than a search can hold.
_KEPT_DENOMINATORS = 3600
_ROUNDED_TO = Decimal("0.0001")
_PIECE, _LOT = Fraction(1), None

# For each row, the number of pieces that its time is for; None for the whole lot.
_Bases = list[Fraction | None]


class Lots:
    """Made before the times are read, since it rewrites rates and units into plain durations."""

    def __init__(self, grid: Grid, runs: list[Column]) -> None:
        self.grid = grid
        self.column = only_one(grid, "quantity") or only_one(grid, "quantity_left")
        self.ordered = self._by_row(self.column)
        self.left = self._left()
        methods = apply_units(grid, runs)
        self.runs: list[Column] = []
        self.bases: dict[Column, _Bases] = {}
        self.is_needed = any(left != 1 for left in self.left) and self.column is not None
        self.is_needed |= bool(grid.with_role("percent_done"))
        for run in runs:
            self._add(run, methods.get(run))
        self._refuse_missing_quantity()

    def _by_row(self, column: Column | None) -> list[Any]:
        """A job's quantity may stand in only one of its rows."""
        if column is None:
            return [None] * len(self.grid)
        column.become(column.role)
        names = self.grid.with_role("job")[0].cells
        numbers = column.values(lambda text: read_quantity(text, column.block.marks))
        given = {name: n for name, n in zip(names, numbers, strict=True) if n is not None}
        return [given.get(name) if n is None else n for name, n in zip(names, numbers, strict=True)]

    def _left(self) -> list[Any]:
        """The pieces still to make. Without a quantity, the share of the work that is left."""
        grid, left = self.grid, [1 if n is None else n for n in self.ordered]
        if (column := only_one(grid, "quantity_left")) and column is not self.column:
            left = [own if n is None else n for own, n in zip(left, column.numbers(), strict=True)]
        elif (column := only_one(grid, "quantity_done")) and self.column:
            if self.column.role == "quantity":
                left = [own - (n or 0) for own, n in zip(left, column.numbers(), strict=True)]
        elif column:
            raise column.error(f"{column.label} needs a column with the whole quantity beside it.")
        elif column := only_one(grid, "percent_done"):
            shares = (1 - Fraction(share or 0) / 100 for share in percentages(column))
            left = [Fraction(own) * share for own, share in zip(left, shares, strict=True)]
        if column and column is not self.column and left != [n or 1 for n in self.ordered]:
            grid.inquiry.say(f"Only what {column.label} leaves is planned, with its whole setup.")
        return left

    def _add(self, run: Column, methods: list[Method | None] | None) -> None:
        is_rate = run.role == "rate" or run.says.per == "hour"
        own = Method(speed_unit(run.heading) or "hours", "hour") if is_rate else None
        methods = [m if m and m.per else own for m in methods or [None] * len(run.cells)]
        has_base = bool(self.grid.with_role("base_quantity")) and not self.grid.block.system
        per = "" if all(methods) else self._per(run, has_base=has_base)
        bases = self._bases(run)
        if any(method and method.per == "hour" for method in methods):
            cells = list(run.cells)
            for at, method in enumerate(methods):
                if method and method.per == "hour" and cells[at] not in SKIPS:
                    cells[at], bases[at] = _time_for_pieces(run, cells[at], method.unit)
            self.grid.swap(run, run := run.holding(cells))
            self.grid.inquiry.say(f"The numbers under {run.label} are speeds, in pieces.")
        run.become(run.role)
        run.role = "step_time" if run.role == "rate" else run.role
        for at, method in enumerate(methods):
            if (method.per if method else per) == "lot":
                bases[at] = _LOT
            elif method and method.base > 1:
                bases[at] = Fraction(method.base)
        self.runs.append(run)
        self.bases[run] = bases
        self.is_needed |= any(base not in (_PIECE, _LOT) for base in set(bases))

    def _bases(self, run: Column) -> _Bases:
        column = only_one(self.grid, "base_quantity")
        if column is None:
            return [Fraction(run.says.base)] * len(run.cells)
        column.become("base_quantity")
        codes = (
            column.block.system.data.get("words", {}).get("bases", {})
            if column.block.system
            else {}
        )
        marks = column.block.marks
        numbers = column.values(lambda text: codes.get(text.upper()) or read_quantity(text, marks))
        return [Fraction(number or run.says.base) for number in numbers]

    def _per(self, run: Column, *, has_base: bool) -> str:
        if self.column is None or all(number in (1, None) for number in self.ordered):
            return "piece" if self.column or run.says.base > 1 else "lot"
        if run.block.version:
            return "piece"
        runs = self.grid.with_role("machine", "step_time")
        said = {column.says.per for column in runs} - {None, "hour"}
        per = run.says.per or ("piece" if has_base else said.pop() if len(said) == 1 else None)
        doubt = (
            f"The times under {listed([column.label for column in runs])} could be for one piece, "
            f"or for all of {self.column.label}."
        )
        choices = {"per_piece": "multiply them by the quantity", "per_lot": "they are totals"}
        try:
            answer = self.grid.inquiry.answer("times", doubt, choices, default=per and f"per_{per}")
        except InputError as error:
            raise self.column.placed(error) from None
        words = "is for one piece" if answer == "per_piece" else "is for the whole quantity"
        under = f" under {run.label}" if run.heading and (len(runs) == 1 or len(said) > 1) else ""
        self.grid.inquiry.say(f"Each time{under} {words}.")
        return answer.removeprefix("per_")

    def _refuse_missing_quantity(self) -> None:
        for run, bases in self.bases.items():
            if self.column is None and any(base not in (_PIECE, _LOT) for base in set(bases)):
                raise run.error(f"{run.label} needs a column with each job's quantity.")
            if self.column is None and run.says.per == "piece" and not run.block.version:
                self.grid.inquiry.say("There is no quantity, so each job is taken as one piece.")
            if self.column and None in self.ordered and not self.grid.is_marked:
                at = self.ordered.index(None)
                if bases[at] is not _LOT:
                    raise self.column.error("The quantity is missing.", at)

    def quantity(self, rows: Sequence[int]) -> Number | None:
        """The job's `quantity`, if its times can stay per piece."""
        left = self.left[rows[0]]
        if (
            self.column is None
            or isinstance(left, Fraction)
            or any(self.left[at] != left for at in rows)
        ):
            return None
        are_pieces = all(bases[at] == _PIECE for bases in self.bases.values() for at in rows)
        return left if are_pieces else None

    def lot_time(self, run: Column, index: int, time: Any) -> Any:
        """The time for all that is left of a row."""
        if time is None or not self.is_needed:
            return time
        base = self.bases[run][index]
        whole = Fraction(self.ordered[index] or 1) if base is None else base
        amount = Fraction(time) * Fraction(self.left[index]) / whole
        if base is None and self.ordered[index] == 0:
            amount = Fraction(time)
        return self._kept(amount)

    def _kept(self, amount: Fraction) -> Number:
        if abs(amount) >= 10**MAX_DIGITS:
            raise InputError(f"A quantity times a time has more than {MAX_DIGITS} digits.")
        if (10**20 * _KEPT_DENOMINATORS) % amount.denominator == 0:
            return exact_time(amount)
        self.grid.inquiry.say(f"Times that do not come out even are rounded up to {_ROUNDED_TO}.")
        return exact_time(Fraction(ceil(amount / Fraction(_ROUNDED_TO))) * Fraction(_ROUNDED_TO))


def _time_for_pieces(run: Column, speed: str, unit: str) -> tuple[str, Fraction]:
    """A speed as a time and the pieces made in it. The cell's own unit goes before `unit`."""
    try:
        pieces, own = read_speed(speed, run.block.marks)
    except InputError as error:
        raise run.at_text(error, speed) from None
    unit = own or unit
    return "60 min" if unit == "hours" else f"1 {unit}", Fraction(pieces)
