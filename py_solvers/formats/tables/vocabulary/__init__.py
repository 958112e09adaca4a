"""The words of tables, as data: a file for each language, and one for the ERP systems."""

import re
import tomllib
from functools import cache
from pkgutil import get_data
from typing import Any
from unicodedata import combining, normalize

# Where two languages share a word, the earlier one says what it means.
LANGUAGES = (
    *("english", "german", "french", "spanish", "portuguese", "italian", "dutch"),
    *("polish", "turkish", "russian", "chinese", "japanese"),
)
_PLAIN_LETTERS = str.maketrans({"ı": "i", "ł": "l", "œ": "oe", "%": " percent ", "№": " no "})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_WORD = re.compile(r"[^\W_]+")
_UNSPACED = re.compile(r"[\u3040-\u9fff]")


def folded(text: str) -> str:
    """Lower case, without accents."""
    text = text.casefold().translate(_PLAIN_LETTERS)
    if text.isascii():
        return text
    letters = normalize("NFKD", text.replace("n°", "no "))
    return "".join(letter for letter in letters if not combining(letter)).lower()


def words_of(text: str) -> list[str]:
    return _WORD.findall(folded(text))


def key_of(text: str) -> str:
    """What all spellings of a phrase have in common.

    >>> key_of("Durée  d'usinage"), key_of("✓")
    ('dureedusinage', '✓')
    """
    return "".join(words_of(text)) or text


def spaced(text: str) -> str:
    """Its words with a space on either side, so that `in` finds only whole words."""
    return f" {' '.join(words_of(text))} "


def is_unspaced(text: str) -> bool:
    """Whether the text is in a script that sets no spaces between its words."""
    return _UNSPACED.search(text) is not None


@cache
def data_of(name: str) -> dict[str, Any]:
    return tomllib.loads((get_data(__name__, f"{name}.toml") or b"").decode())


def entries(text: str) -> list[str]:
    return [entry.strip() for entry in text.split(",")]


@cache
def phrases(table: str) -> dict[str, list[str]]:
    """A table's entries in all languages, as they are written."""
    found: dict[str, list[str]] = {}
    for language in LANGUAGES:
        for sense, text in data_of(language).get(table, {}).items():
            found.setdefault(sense, []).extend(_spellings(text))
    return found


@cache
def senses(table: str) -> dict[str, str]:
    """From the key of each phrase in a table to what it means."""
    found: dict[str, str] = {}
    for language in LANGUAGES:
        for sense, text in data_of(language).get(table, {}).items():
            for entry in _spellings(text):
                found.setdefault(key_of(entry), sense)
    return found


@cache
def keys(table: str, sense: str) -> frozenset[str]:
    return frozenset(map(key_of, phrases(table)[sense]))


@cache
def in_order(entry: str) -> list[list[str]]:
    """The "weekdays" or the "months" of each language that has them."""
    calendars = (data_of(language).get("calendar", {}) for language in LANGUAGES)
    return [entries(calendar[entry]) for calendar in calendars if entry in calendar]


def says(text: str, sense: str) -> bool:
    """Whether a cell is one of the `words` for something, such as "done"."""
    return key_of(text) in keys("words", sense)


def sense_within(text: str, table: str) -> str | None:
    """The first sense of a table that has a phrase somewhere in the text."""
    words = spaced(text)
    found = (sense for sense, needles in _needles(table) if any(n in words for n in needles))
    return next(found, None)


@cache
def _needles(table: str) -> list[tuple[str, list[str]]]:
    return [(sense, list(map(_needle, texts))) for sense, texts in phrases(table).items()]


def _needle(phrase: str) -> str:
    words = " ".join(words_of(phrase))
    if is_unspaced(phrase):
        return words
    return f"{'' if phrase[0] == '*' else ' '}{words}{'' if phrase[-1] == '*' else ' '}"


def _spellings(text: str) -> list[str]:
    """Old systems write Rüstzeit as Ruestzeit."""
    listed = entries(text)
    return listed + [other for entry in listed if (other := entry.translate(_UMLAUTS)) != entry]


def holds(text: str, sense: str) -> bool:
    """Whether the text holds one of the `words` for something, such as "remaining"."""
    return pattern_of(sense).search(" ".join(words_of(text))) is not None


@cache
def pattern_of(sense: str) -> re.Pattern[str]:
    """Finds any of the `words` for something, the longest first."""
    texts = sorted(map(folded, phrases("words")[sense]), key=len)
    return re.compile("|".join(map(_bounded, reversed(texts))))


def _bounded(text: str) -> str:
    if is_unspaced(text):
        return re.escape(text)
    return ("" if text[0] == "/" else r"\b") + re.escape(text) + r"\b"
