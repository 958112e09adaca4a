"""What a workbook's archive must be like before any of it is parsed."""

import io
import re
from collections.abc import Iterator
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_CELLS, MAX_JOBS, MAX_SHEETS, MAX_WORKBOOK_BYTES

ZIP = b"PK\x03\x04"
OLD_OFFICE = b"\xd0\xcf\x11\xe0"
ADVICE = "Save it as an Excel workbook (.xlsx) or as CSV."

_MOST_PARTS = 5_000
_MOST_TAGS = 6 * MAX_CELLS
_TAGS_PER_CELL = 20
# The styles and the list of sheets are held whole, as an object for each tag.
_MOST_SETTINGS = 300_000
_SETTINGS = re.compile(r"(styles|workbook|types\]|core|custom)\.xml$|\.rels$", re.IGNORECASE)
_OTHER_KINDS = {
    "content.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "Index/Document.iwa": "a Numbers document",
    "word/document.xml": "a Word document",
}
_PREFIX = re.compile(rb"<(\w+:)(?:c|row|worksheet)[ >]")
_CHUNK = 1 << 20
_LONGEST_TAG = len("<!ENTITY")


def is_xlsx(data: bytes) -> bool:
    """Whether the file is packed like a workbook. If it is another kind, reading says which."""
    return data.startswith((ZIP, OLD_OFFICE))


def too_large(what: str) -> InputError:
    return InputError(f"The workbook is past the limit of {what}. Save just the table as CSV.")


def check_archive(data: bytes) -> None:
    """Refuses other kinds of file, and whatever would unpack to too much."""
    if data.startswith(OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise _encrypted()
        raise InputError(f"This is an old Excel workbook (.xls) or another Office file. {ADVICE}")
    if data.count(b"PK\x01\x02") > _MOST_PARTS:
        raise too_large(f"{_MOST_PARTS:,} parts")
    with ZipFile(io.BytesIO(data)) as archive:
        _check_kind(archive.namelist())
        parts = archive.infolist()
        if any(part.flag_bits & 1 for part in parts):
            raise _encrypted()
        # Other methods unpack without regard to the size that the part declares.
        if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
            raise InputError(f"The workbook is packed in an unusual way. {ADVICE}")
        if sum(part.file_size for part in parts) > MAX_WORKBOOK_BYTES:
            raise too_large(f"{MAX_WORKBOOK_BYTES // 10**6} MB unpacked")
        _check_contents(archive)


def _encrypted() -> InputError:
    return InputError("The workbook is encrypted. Save a copy without a password.")


def _check_kind(names: list[str]) -> None:
    for name, kind in _OTHER_KINDS.items():
        if name in names:
            raise InputError(f"This is {kind}. {ADVICE}")
    if "[Content_Types].xml" not in names:
        raise InputError("This is a zip archive, not a workbook. Unpack it first.")


def _pieces(archive: ZipFile, part: ZipInfo) -> Iterator[bytes]:
    """A part in pieces that never split the start of a tag. UTF-16 loses its zeros."""
    held = b""
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            piece = held + chunk.replace(b"\0", b"")
            cut = piece.rfind(b"<", -_LONGEST_TAG)
            piece, held = (piece, b"") if cut < 0 else (piece[:cut], piece[cut:])
            yield piece


def _check_contents(archive: ZipFile) -> None:
    cells = rows = tags = settings = sheets = 0
    for part in archive.infolist():
        for piece in _pieces(archive, part):
            # An entity can stand for any amount of text, and no spreadsheet declares one.
            if b"<!ENTITY" in piece:
                raise InputError(f"The workbook declares XML entities. {ADVICE}")
            if len(piece) > _CHUNK // 2 and b"<" not in piece and part.filename.endswith(".xml"):
                raise too_large(f"{_CHUNK // 2:,} bytes of text in one place")
            tags += piece.count(b"<")
            # Some programs put a prefix before every tag: <x:c>.
            for prefix in {b"", *_PREFIX.findall(piece, 0, 2000)}:
                cells += piece.count(b"<%sc " % prefix) + piece.count(b"<%sc>" % prefix)
                rows += piece.count(b"<%srow" % prefix)
            if _SETTINGS.search(part.filename):
                settings += piece.count(b"<")
                sheets += piece.count(b"<sheet ") + piece.count(b":sheet ")
            if cells > MAX_CELLS or tags > _MOST_TAGS:
                raise too_large(f"{MAX_CELLS:,} cells")
            if rows > MAX_JOBS + 1:
                raise too_large(f"{MAX_JOBS:,} rows")
            if settings > _MOST_SETTINGS:
                raise too_large(f"{_MOST_SETTINGS:,} styles and settings")
            if sheets > MAX_SHEETS:
                raise too_large(f"{MAX_SHEETS} sheets")
    if tags > _TAGS_PER_CELL * (cells + rows) + _MOST_SETTINGS:
        raise too_large(f"{_MOST_SETTINGS:,} styles and settings")
