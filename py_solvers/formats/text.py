"""Bytes to text: encodings, line ends, and files that are not text at all."""

import codecs
import re
from contextlib import suppress

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.model.errors import InputError, quote

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook or another Office document",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
}
_ADVICE = "Save it as CSV (UTF-8) or JSON."
_CONTROL_CODES = re.compile(rb"[\x00-\x06]")
# Western text has no long runs of accented letters; other code pages read as Western do.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{4}|\ufffd")
_FENCE = re.compile(r"\s*```\w*\n")
_SAMPLE = 4096
_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,8}[^\x00-\x7f]\w{0,12}")
_CODE_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The file's text with `\\n` line ends, and a note if its encoding had to be assumed."""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise InputError(f"This is {kind}, not a text file. {_ADVICE}")
    text, notes = (_named_encoding(data, encoding), []) if encoding else _characters(data)
    if _CONTROL_CODES.search(text.encode(errors="replace")):
        raise InputError(f"This is not a text file. {_ADVICE}")
    # Ctrl-Z ends files written by DOS programs.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return _unfenced(text.replace("\r\n", "\n").replace("\r", "\n")), notes


def _unfenced(text: str) -> str:
    """Copied text without its Markdown code fence. The lines keep their numbers."""
    opening = _FENCE.match(text)
    if opening and text.rstrip().endswith("\n```"):
        return "\n" * opening[0].count("\n") + text[opening.end() :].rstrip().removesuffix("```")
    return text


def _characters(data: bytes) -> tuple[str, list[str]]:
    encoding = _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), []
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                f"The file starts as {encoding.upper()} text but is damaged at byte "
                f"{error.start + 1}. {_ADVICE}"
            ) from None
        line = data.count(b"\n", 0, error.start) + 1
    text = data.decode("cp1252", errors="replace")
    partly_utf8 = not data.decode(errors="ignore").isascii()
    if partly_utf8 or _NOT_WESTERN.search(text):
        raise ChoiceError(
            f"Line {line} is not UTF-8, and its encoding is unclear.",
            "encoding",
            _code_pages(data),
            "Save it as CSV (UTF-8), or name its encoding, as in --encoding cp1251.",
        )
    return text, [
        "The file is not UTF-8, so it was read as Windows-1252. "
        "If names look wrong, save it as UTF-8 or name its encoding."
    ]


def _named_encoding(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"Byte {error.start + 1} of the file is not {encoding} text.") from None
    except (LookupError, ValueError):
        raise InputError(f"There is no text encoding {quote(encoding)}.") from None


def _code_pages(data: bytes) -> list[Choice]:
    """Those in which the file can be read, each with a word of the file as it would then look."""
    choices = []
    for encoding, script in _CODE_PAGES.items():
        with suppress(UnicodeDecodeError, LookupError):
            if word := _FOREIGN_WORD.search(data.decode(encoding)):
                choices.append(Choice(encoding, f"{script}: {word[0]}"))
    return choices


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of its digits and separators.
    sample = data[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 8 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
