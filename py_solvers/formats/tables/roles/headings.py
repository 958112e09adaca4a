"""What a heading says: its sense, its unit, and whether its times are per piece."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from py_solvers.formats.tables import vocabulary
from py_solvers.formats.tables.roles.senses import MACHINES, NAMES, STEPS
from py_solvers.formats.tables.roles.systems import System
from py_solvers.formats.tables.values.durations import UNIT_OF, unit_named
from py_solvers.formats.tables.values.words import read_method
from py_solvers.formats.tables.vocabulary import holds, key_of, keys, pattern_of, senses, words_of

_NUMBERED = (*NAMES, *STEPS, *MACHINES, "needs", "family", "status", "label", "remark", "weight")
_MEASURED = (
    *("step_time", "other_time", "setup", "lags", "move", "queue", "due", "release", "start"),
    *("end", "quantity"),
)
_TEXTBOOK_LETTERS = {"d": "due", "w": "weight", "r": "release"}
_BRACKETED = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_MINUTES_FIRST = re.compile(r"(?<![:\w])m{1,2}:ss?\b|\bmin:sec", re.IGNORECASE)
_PER_MANY = re.compile(r"(?:\b(?:per|je|pro|par|por) |/)(10{1,4})(?!\d) ?[^\W\d]*")
_SPEED = re.compile(r"(\w+)(?: ?/ ?| per )(\w+)\W*$")
_ALONE_A_UNIT = ("hours", "hrs", "minutes", "mins", "seconds", "days")
_ALSO_NO_UNITS = ("day", "second", "week", "tag", "ore", "dia")
_LOW_LAST = re.compile(r"\b([2-9]|10) ?(=|is|-|:)? ?(the )?low")
_LONGEST = 80


class Heading(NamedTuple):
    sense: str = "other"
    unit: str | None = None
    # What a time is for: a "piece" or the "lot". "hour" makes the numbers pieces per hour.
    per: str | None = None
    # The number of pieces, as in "per 100".
    base: int = 1
    # The role to offer first, where the sense is not sure enough to go by.
    likely: str | None = None
    # Among an ERP system's columns of one sense, lower is better.
    rank: int | None = None


def sense_of(text: str) -> str:
    return read_heading(text).sense


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """In any language, case and spacing.

    >>> read_heading("Run h per piece")[:3], read_heading("Rüstzeit (Std.)")[:2]
    (('step_time', 'hours', 'piece'), ('setup', 'hours'))
    """
    if text in ("#", ""):
        return Heading("counter" if text else "other")
    whole = vocabulary.folded(_CAMEL.sub(" ", text[:_LONGEST])).replace("_", " ")
    whole = re.sub(r" ?/ ?", "/", whole)
    if _is_rate(whole):
        return Heading("rate" if _names_no_machine(whole) else "other", per="hour")
    many = _PER_MANY.search(whole)
    rest, is_piece = pattern_of("per_piece").subn(" ", _PER_MANY.sub(" ", whole))
    rest, is_lot = pattern_of("per_lot").subn(" ", rest)
    sense = next(filter(None, _senses(whole, rest)), "other")
    per: str | None
    unit = None if counts_minutes_first(text) else _unit(rest, is_known=sense != "other")
    if is_piece and ((sense == "money" and unit) or _core(_bare(rest)) == "t"):
        sense = "timelike"
    if (
        many
        or is_piece
        or holds(whole, "piece_headings")
        or _core(_bare(rest)) in _cores("piece_headings")
    ):
        per = "piece"
    else:
        per = "lot" if is_lot or holds(whole, "remaining") else None
    if sense in ("money", "penalty", "weight") and holds(whole, "early"):
        sense = "early_weight"
    elif sense == "money" and holds(whole, "late"):
        sense = "weight"
    elif sense == "odd" and holds(whole, "late"):
        return Heading("unknown", likely="weight")
    elif sense == "setup" and holds(whole, "including"):
        sense = "timelike"
    if sense == "weight" and (holds(whole, "highest_first") or _LOW_LAST.search(whole)):
        sense = "rank"
    elif sense == "weight" and holds(whole, "mass") and len(words_of(whole)) > 1:
        return Heading("odd", likely="info")
    return Heading(sense, unit, per, int(many[1]) if many else 1)


def read_headings(texts: Sequence[str], system: System | None = None) -> list[Heading]:
    """A row of headings. Textbook `d`, `w` and `r` are fields, except among lettered machines."""
    letters = {text for text in texts[1:] if len(text) == 1 and text.isalpha()}
    textbook = _TEXTBOOK_LETTERS if letters <= set("ptdwr") else {}
    headings = [Heading(textbook[t]) if t in textbook else _in_system(t, system) for t in texts]
    # Further right, these could be machines.
    if texts and texts[0].casefold() in ("i", "j", "code"):
        headings[0] = Heading("id")
    return headings


def _in_system(text: str, system: System | None) -> Heading:
    heading = read_heading(text)
    if system is None:
        return heading
    if likely := system.sense(text, "likely"):
        heading = heading._replace(sense="odd", likely=likely[0])
    elif own := system.sense(text):
        heading = heading._replace(sense=own[0], rank=own[1])
    elif heading.sense in ("other", "timelike", "id", "odd"):
        inner = read_heading(re.split(r"[/.]|(?<=[a-z])_(?=[A-Z])", text, maxsplit=1)[-1])
        is_within = system.key(text) != key_of(_bare(text))
        heading = inner if is_within else heading
    if system.key(text).endswith(("hours", "hrs")):
        heading = heading._replace(unit="hours")
    unit = heading.unit or (system.data.get("unit") if heading.sense == "step_time" else None)
    return heading._replace(per=heading.per or system.data["per"], unit=unit)


def _senses(whole: str, rest: str) -> Iterator[str | None]:
    """From the surest way to find a sense to the least sure."""
    known, bare = senses("headings"), _bare(whole)
    yield known.get(key_of(whole))
    yield vocabulary.sense_within(whole, "contains")
    yield known.get(key_of(bare))
    for stem in _without_numbering(bare):
        sense = known.get(stem) or _by_core().get(stem)
        yield sense if sense in _NUMBERED else None
    core = _core(_bare(rest))
    yield sense if (sense := _by_core().get(core)) in _MEASURED else None
    words = words_of(_bare(rest))
    units = [word for word in words if len(word) > 2 and word not in _ALSO_NO_UNITS]
    yield "step_time" if not core and any(map(unit_named, units)) else None
    phrase = " ".join(words_of(bare))
    sense = next((sense for sense, pattern in _patterns() if pattern.fullmatch(phrase)), None)
    sound = vocabulary.sense_within(bare, "sounds")
    if sound in (None, "timelike") and vocabulary.sense_within(whole, "sounds") == "setup":
        sense, sound = None if sense == "step_time" else sense, "setup"
    # A total of setups or waits is no sum of the other columns.
    yield sound if sense == "total" and sound in ("setup", "move", "queue") else sense or sound


def _bare(text: str) -> str:
    """Without what stands in brackets, or as a unit behind a comma."""
    return re.sub(r", ?\w{1,4}\.?$", "", _BRACKETED.sub(" ", text))


def _without_numbering(text: str) -> Iterator[str]:
    """ "Order no", "Auftragsnummer" and "Nº de pedido" are all the order."""
    words, numbering = words_of(text), keys("fillers", "numbering")
    if len(words) > 1 and (words[0] in numbering or words[0] == "n") and words[1:-1][:1] != ["of"]:
        yield "".join(w for w in words[1:-1] if w not in keys("fillers", "joining")) + words[-1]
    key = "".join(words)
    yield from (key[: -len(end)] for end in sorted(numbering, key=len) if key.endswith(end))


def _core(text: str) -> str:
    """Without the words that only say that a time is planned, or its unit."""
    words = words_of(text)
    idle = keys("fillers", "planned") | keys("words", "remaining")
    inner = keys("fillers", "joining")
    kept = [
        word
        for at, word in enumerate(words)
        if word not in idle and not (at and word in inner) and not unit_named(word)
    ]
    core = "".join(kept)
    glued = (word for word in idle if vocabulary.is_unspaced(word) and core.startswith(word))
    return core.removeprefix(next(glued, ""))


@cache
def _by_core() -> dict[str, str]:
    found = dict(senses("headings"))
    for sense, texts in vocabulary.phrases("headings").items():
        for text in texts:
            if " " in text or "'" in text:
                found.setdefault(_core(text), sense)
    return found


@cache
def _cores(sense: str) -> frozenset[str]:
    return frozenset(map(_core, vocabulary.phrases("words")[sense]))


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    patterns = vocabulary.data_of("english")["patterns"]
    return [(sense, re.compile(pattern)) for sense, pattern in patterns.items()]


def _is_rate(text: str) -> bool:
    words = words_of(text)
    endings = ("".join(words[at:]) for at in range(len(words)))
    return not keys("headings", "rate").isdisjoint(endings) or speed_unit(text) is not None


def speed_unit(heading: str) -> str | None:
    """The minutes of "Saw (pcs/min)", or seconds. The vocabulary has the speeds per hour."""
    found = _SPEED.search(heading[:_LONGEST].lower())
    method = read_method("/".join(found.groups())) if found else None
    is_speed = method and method.per == "hour" and method.unit in ("minutes", "seconds")
    return method.unit if method and is_speed else None


def _names_no_machine(text: str) -> bool:
    """Unlike "Saw (pcs/h)"."""
    first = words_of(text)[0]
    is_whole = key_of(text) in keys("headings", "rate") or bool(_SPEED.fullmatch(text))
    return is_whole or first in keys("words", "rate") or not _core(first)


def _unit(text: str, *, is_known: bool) -> str | None:
    """The unit that a heading ends with, as in "Print (min)", or that it starts with."""
    words = words_of(text)
    if not words:
        return None
    last, is_bracketed = words[-1], _BRACKETED.search(text) is not None
    if len(words) == 1:
        is_unit = last in _ALONE_A_UNIT or (is_known and last not in senses("headings"))
        return unit_named(last) if is_unit else None
    # A lone "m" is as likely to mean metres.
    may_be_unit = is_bracketed or is_known or (len(last) > 1 and last in UNIT_OF)
    if last != "m" and may_be_unit and (unit := unit_named(last)):
        return unit
    return UNIT_OF[words[0]] if is_known and words[0] in _ALONE_A_UNIT else None


def counts_minutes_first(heading: str) -> bool:
    """Whether the heading says that 1:30 is a minute and a half, as "Saw (mm:ss)" does."""
    return _MINUTES_FIRST.search(heading) is not None


def stem_of(heading: str) -> str:
    """The machine that a heading such as "Saw setup (min)" speaks of, as it is written."""
    words = re.split(r"[\s_:]+|(?<=[a-z]{2})(?=[A-Z])", _bare(heading).replace("/", " /"))
    idle = keys("words", "timing") | keys("fillers", "planned") | keys("fillers", "joining")

    def is_idle(word: str) -> bool:
        key = key_of(word)
        is_unit = len(key) > 1 and key in UNIT_OF
        is_timing = senses("headings").get(key) in ("setup", "step_time") and len(key) > 2
        return word in ("", "-", "–") or word[0] == "/" or key in idle or is_unit or is_timing

    return " ".join(word for word in words if not is_idle(word))
