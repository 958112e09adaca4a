"""Text that is safe and readable in a terminal."""

import codecs
import json
import re

from py_solvers.formats.display.figures import difference
from py_solvers.model.numbers import number_text
from py_solvers.model.result import relative_gap

# Control codes, line separators, and the marks that reverse the direction of what follows.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_JSON_ESCAPES = "py_solvers.json_escapes"
_SMALLEST_GAP = 0.0001


def printable(text: str) -> str:
    """The text with its control codes spelt out, so that a name cannot drive the terminal."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)


def ascii_json(text: str) -> str:
    """The same JSON in ASCII, which survives any encoding of standard output."""
    return text.encode("ascii", _JSON_ESCAPES).decode().replace("\x7f", "\\u007f")


def _escape(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error(_JSON_ESCAPES, _escape)


def gap_text(value: float, bound: float) -> str:
    """A percentage that never rounds down to zero; a difference if the bound is not positive."""
    gap = relative_gap(value, bound)
    if gap is None:
        return f"{number_text(difference(value, bound))} above the bound"
    return "under 0.01%" if 0 < gap < _SMALLEST_GAP else f"{gap:.2%}"
