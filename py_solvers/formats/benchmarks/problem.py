"""Which kind of shop a benchmark holds, going by its layout."""

from typing import NamedTuple

from py_solvers.formats.benchmarks.blocks import Block
from py_solvers.formats.choices import AmbiguousLayoutError
from py_solvers.model.errors import InputError

_SQUARE_FLOW_SHOP = (
    'For a flow shop with a row per machine, put the line "processing times:" above the rows; '
    "for one with a row per job, use a table with a header."
)


class Verdict(NamedTuple):
    """`reason` and `alternatives` are given where the layout serves several kinds of shop."""

    problem: str
    reason: str = ""
    alternatives: tuple[str, ...] = ()


def judge(block: Block, in_order: bool, asked: str | None) -> Verdict:
    """`in_order` says that every job lists the machines from the first to the last."""
    is_square = block.jobs == block.machines > 1
    if block.layout == "job rows" and is_square and asked == "flow_shop":
        raise InputError(
            f"The matrix is square, so its rows could be jobs or machines. {_SQUARE_FLOW_SHOP}"
        )
    if asked:
        return Verdict(asked)
    if block.layout == "two matrices":
        return _two_matrices(block, is_square)
    if block.layout != "job rows":
        return Verdict("flow_shop" if in_order else "job_shop")
    if is_square:
        reason = f"A square matrix is the shape of the open-shop benchmarks. {_SQUARE_FLOW_SHOP}"
        return Verdict("open_shop", reason)
    raise AmbiguousLayoutError(
        "A plain matrix of times does not say what kind of shop it is.", ("flow_shop", "open_shop")
    )


def _two_matrices(block: Block, is_square: bool) -> Verdict:
    """Taillard's open shops are square and have seeds; only the captions tell them for sure."""
    could_be_open = is_square and block.seeds > 0
    if block.caption == "processing times" and could_be_open:
        reason = "The captions are those of Taillard's open shops, so the machines' order is free."
        return Verdict("open_shop", reason, ("job_shop",))
    if block.caption == "times" or not (block.caption or could_be_open):
        return Verdict("job_shop", "The matrix of machines gives the routes.", ("open_shop",))
    raise AmbiguousLayoutError(
        "A matrix of times and one of machines can be a job shop or an open shop.",
        ("job_shop", "open_shop"),
    )
