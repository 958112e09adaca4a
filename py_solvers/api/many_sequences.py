"""Scores a 2-D array of sequences, each a row of job indexes."""

from array import array
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from py_solvers.api.orders import plan_from_names
from py_solvers.model.errors import InputError
from py_solvers.model.shop import Shop
from py_solvers.model.timing import plan_value
from py_solvers.search.method import Settings
from py_solvers.specialists.flow_shop.scoring import Scorer

if TYPE_CHECKING:
    from numpy.typing import NDArray


def sequence_values(shop: Shop, sequences: Any) -> "NDArray[Any]":
    """int64 where the objective's values are always whole, and float64 otherwise."""
    import numpy as np

    try:
        rows = np.asarray(sequences)
    except ValueError:
        raise InputError("The sequences differ in length.", field="sequences") from None
    if rows.ndim != 2 or rows.shape[1] != shop.n or rows.dtype.kind not in "iu":
        raise InputError(
            f"The sequences must be whole numbers, a row of {shop.n:,} job indexes each, but they "
            f"have the shape {rows.shape} and the type {rows.dtype}.",
            field="sequences",
        )
    values = list(_values(shop, rows))
    top, bottom = shop.objective.unit.as_integer_ratio()
    if bottom == 1 and max(map(abs, values), default=1) * top < 2**63 and top < 2**63:
        return np.array(values, np.int64) * top
    return np.array([value * top / bottom for value in values], np.float64)


def _values(shop: Shop, rows: "NDArray[Any]") -> Iterator[int]:
    if not shop.has_common_order:
        yield from (_one_value(shop, rows, row) for row in range(len(rows)))
        return
    scorer = Scorer(shop, Settings())
    for first in range(0, len(rows), scorer.capacity):
        chunk = rows[first : first + scorer.capacity]
        values = scorer.values(array("q", chunk.astype("int64").tobytes()), len(chunk))
        yield from values
        if len(values) < len(chunk):
            _one_value(shop, rows, first + len(values))  # which raises, and says what is wrong


def _one_value(shop: Shop, rows: "NDArray[Any]", row: int) -> int:
    try:
        plan = plan_from_names(shop, rows[row].tolist())
    except InputError as error:
        raise InputError(f"Row {row}: {error}", field="sequences", position=row) from None
    return plan_value(shop, plan)
