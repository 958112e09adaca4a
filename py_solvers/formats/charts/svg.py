"""The frame and colours of an SVG chart, and its text: escaped, measured and cut to fit."""

import re
from collections.abc import Iterable
from html import escape
from unicodedata import east_asian_width

from py_solvers.formats.display.figures import further_lines, no_schedule_text, value_text
from py_solvers.model.result import Result

MARGIN = 24
_GOLDEN_ANGLE = 137.508
CHARACTER = 7.2  # a generous mean width at the labels' size
INK, MUTED, RULE = "#1f2933", "#52606d", "#d9dee4"
# Control codes and other characters that XML forbids even when escaped.
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def picture(kind: str, heading: tuple[str, str], size: tuple[int, int], body: Iterable[str]) -> str:
    """A whole file, under a title and a subtitle."""
    (title, subtitle), (width, height) = heading, size
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{kind}: {xml(title)}" '
        f'font-family="system-ui, sans-serif" font-size="12" fill="{INK}">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text_at(MARGIN, 34, fitted(title, width * 0.6), 'font-size="18" font-weight="600"'),
        text_at(MARGIN, 55, subtitle, f'font-size="13" fill="{MUTED}"'),
        *body,
        "</svg>\n",
    ]
    return "\n".join(parts)


def caption(objective: str, result: Result) -> str:
    if result.value is None:
        return f"{no_schedule_text(result).capitalize()} · {result.notation}"
    proof = (
        "optimal"
        if result.status == "optimal"
        else f"lower bound {value_text(result, result.bound)}"
    )
    value = value_text(result, result.value)
    further = "".join(f" · {title} {text}" for title, text in further_lines(result)[:2])
    return f"{objective} {value}, {proof}{further} · {result.notation}"


def hue_of(index: int) -> int:
    """Neighbours differ most."""
    return round(210 + index * _GOLDEN_ANGLE) % 360


def text_at(x: float, y: float, text: str, style: str) -> str:
    return f'<text x="{x:.1f}" y="{y:g}" {style}>{xml(text)}</text>'


def xml(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


def text_width(text: str) -> float:
    wide = sum(east_asian_width(character) in "WF" or character in "MWmw" for character in text)
    return CHARACTER * (len(text) + 0.7 * wide)


def fitted(text: str, width: float) -> str:
    """The text, cut short with an ellipsis if need be; nothing if too little would be left."""
    if text_width(text) <= width:
        return text
    for length in range(min(len(text), int(width / CHARACTER)), 2, -1):
        if text_width(text[:length]) + 2 * CHARACTER <= width:
            return text[:length] + "…"
    return ""
