"""A workbook's sheets as rows of text.

No library gives all that a reading needs (hidden rows, number formats, formulas without a value)
and opens all that programs write (Strict Open XML, odd styles), so this reads the XML itself.
Tags are known by their local names, whatever their namespace.
"""

import io
import posixpath
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from py_solvers.formats.xlsx.archive import ADVICE, check_archive
from py_solvers.formats.xlsx.number_formats import Shown, shown_as
from py_solvers.formats.xlsx.worksheet import Rows, Worksheet, local, read_worksheet, text_of
from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_CELLS


def sheets(data: bytes) -> list[tuple[str, Rows]]:
    """The visible sheets that hold anything, each with its name."""
    return [(sheet.name, sheet.rows) for sheet in worksheets(data) if sheet.rows]


def worksheets(data: bytes, is_wanted: Callable[[str], bool] = lambda _: False) -> list[Worksheet]:
    """The sheets that are not empty. A hidden one has no rows, unless its name `is_wanted`."""
    try:
        check_archive(data)
        with ZipFile(io.BytesIO(data)) as archive:
            found = list(_worksheets(archive, is_wanted))
    except InputError:
        raise
    except Exception:  # a damaged file makes zipfile and the XML parser raise nearly anything
        raise InputError(f"The workbook is damaged or cut short. {ADVICE}") from None
    if not any(sheet.rows for sheet in found):
        raise InputError("There is nothing to read: the workbook's sheets are empty or hidden.")
    return found


def _worksheets(archive: ZipFile, is_wanted: Callable[[str], bool]) -> Iterator[Worksheet]:
    path = _by_kind(_links(archive, ""))["officeDocument"]
    book, links = _tree(archive, path), _links(archive, path)
    parts = _by_kind(links)
    from_1904 = any(e.get("date1904") in ("1", "true") for e in book.iterfind("{*}workbookPr"))
    styles = _styles(_tree(archive, parts["styles"]), from_1904) if "styles" in parts else []
    strings = _strings(archive, parts["sharedStrings"]) if "sharedStrings" in parts else []
    is_stale = any(e.get("fullCalcOnLoad") in ("1", "true") for e in book.iterfind("{*}calcPr"))
    room = MAX_CELLS
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        name = entry.attrib["name"]
        kind, target = links[next(v for key, v in entry.attrib.items() if key.endswith("}id"))]
        if kind != "worksheet":
            continue
        if entry.get("state", "visible") != "visible" and not is_wanted(name):
            yield Worksheet(name)
            continue
        with archive.open(target) as source:
            sheet = read_worksheet(name, source, strings, styles, room)
        room -= sheet.size
        # Programs that cannot calculate store 0, and ask the spreadsheet to do it on opening.
        for column, rows in sheet.zeros.items() if is_stale else ():
            sheet.traits.uncalculated.setdefault(column, []).extend(rows)
        if sheet.rows:
            yield sheet


def _tree(archive: ZipFile, path: str) -> Element:
    with archive.open(path) as source:
        return parse(source).getroot()


def _links(archive: ZipFile, path: str) -> dict[str, tuple[str, str]]:
    """The parts that a part refers to, by id: the kind of each, and its path."""
    folder, name = posixpath.split(path)
    stored = {part.casefold().replace("\\", "/"): part for part in archive.namelist()}
    links = {}
    for link in _tree(archive, stored[posixpath.join(folder, "_rels", f"{name}.rels").casefold()]):
        target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
        if part := stored.get(target.casefold()):
            links[link.attrib["Id"]] = link.attrib["Type"].rpartition("/")[2], part
    return links


def _by_kind(links: dict[str, tuple[str, str]]) -> dict[str, str]:
    return dict(links.values())


def _styles(tree: Element, from_1904: bool) -> list[Shown]:
    """For each style, how it shows a number. Fonts, fills and the rest are never looked at."""
    codes = {e.get("numFmtId"): e.get("formatCode") for e in tree.iterfind("{*}numFmts/*")}
    numbers = [style.get("numFmtId", "0") for style in tree.iterfind("{*}cellXfs/*")]
    shown = {n: shown_as(int(n), codes.get(n), from_1904=from_1904) for n in set(numbers)}
    return [shown[number] for number in numbers]


def _strings(archive: ZipFile, path: str) -> list[str]:
    strings = []
    with archive.open(path) as source:
        for _, element in iterparse(source):
            if local(element.tag) == "si":
                strings.append(text_of(element))
                element.clear()
    return strings
