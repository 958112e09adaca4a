"""A column of weights: numbers, ranks such as P1 or A, or words such as "urgent"."""

import re
from collections.abc import Sequence
from typing import Any

from py_solvers.formats.tables.roles.grid import Column
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.formats.tables.values.words import PRIORITIES, is_flag, priority_weight, read_flag
from py_solvers.model.errors import InputError, quote

_RANKED = re.compile(r"[Pp] ?(\d{1,3})|(\d{1,3}) ?[-–:(] ?[^\W\d].*|([A-E])")


def read_weights(column: Column) -> Sequence[Any]:
    say, ranked = column.block.inquiry.say, [_RANKED.fullmatch(text) for text in column.filled]
    if all(ranked) and ranked:
        pairs = zip(column.filled, filter(None, ranked), strict=True)
        ranks = {text: ord(m[3]) - 64 if m[3] else int(m[1] or m[2]) for text, m in pairs}
        words = {text: priority_weight(re.sub(r"[\d\W]+", " ", text)) for text in column.filled}
        if all(words.values()):
            return [words.get(text) for text in column.cells]
        return _from_ranks(column, [ranks.get(text) for text in column.cells])
    if column.role == "rank" and column.holds_numbers:
        return _from_ranks(column, column.numbers())
    if column.holds_numbers or not column.filled:
        if "prio" in column.heading.casefold() and not column.is_fixed:
            say(
                f"A larger {column.label} matters more. If 1 is the highest, give it the role rank."
            )
        return column.numbers()
    weights = {text: _word_weight(column, text) for text in column.filled}
    told = sorted(weights.items(), key=lambda pair: -pair[1])
    say(f"Weights: {', '.join(f'{quote(text)} is {weight}' for text, weight in told[:8])}.")
    return [weights.get(text) for text in column.cells]


def _from_ranks(column: Column, ranks: list[Any]) -> list[Any]:
    last = max(rank for rank in ranks if rank is not None)
    first = min(rank for rank in ranks if rank is not None)
    column.block.inquiry.say(
        f"Under {column.label} the first rank matters most: it has the weight {last + 1 - first}, "
        "and the last has 1."
    )
    return [None if rank is None else last + 1 - rank for rank in ranks]


def _word_weight(column: Column, text: str) -> Any:
    key, inquiry = f"priority:{text}", column.block.inquiry
    if inquiry.given(key) is None and (weight := priority_weight(text)):
        return weight
    choices = {str(weight): f"as {word}" for word, weight in PRIORITIES.items()}
    doubt = f"It is unclear how much {quote(text)} matters."
    try:
        default = str(1 + 3 * read_flag(text)) if is_flag(text) else None
        return parse_number(inquiry.answer(key, doubt, choices, default=default, is_open=True))
    except InputError as error:
        raise column.at_text(error, text) from None
