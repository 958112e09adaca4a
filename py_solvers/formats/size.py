"""Refuses an oversized file, by its length and its punctuation, before any of it is parsed."""

from py_solvers.model.errors import InputError
from py_solvers.model.limits import MAX_FILE_BYTES, MAX_JOBS, MAX_NESTING, MAX_VALUES

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{},'))
_ONE_KIND_OF_BRACKET = bytes.maketrans(b"{}", b"[]")
_SHAPES = bytes(ord(" " if byte in b" \t\n" else "x") for byte in range(256))


def check_file_size(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")


def check_table_size(text: str) -> None:
    """For tables and benchmark files."""
    # One line more is the header.
    if text.count("\n", 0, -1) > MAX_JOBS:
        raise InputError(f"The file has more than the limit of {MAX_JOBS:,} rows.")
    cells = max(map(text.count, ",;\t|"))
    if cells < text.count("\n") + 1 and len(text) > MAX_VALUES:
        cells = _encoded(text).translate(_SHAPES).count(b"x ")
    if cells > MAX_VALUES:
        raise InputError(f"The file has more than the limit of {MAX_VALUES:,} cells.")


def check_json_size(text: str) -> None:
    marks = _structure(text)
    if _is_too_deep(marks[: 2 * MAX_VALUES]):
        raise InputError(f"The JSON is nested too deeply: the limit is {MAX_NESTING} levels.")
    # One object more is the instance.
    if marks.count(b"{") > MAX_JOBS + 1:
        raise InputError(f"The JSON has more than the limit of {MAX_JOBS:,} jobs or other objects.")
    if sum(map(marks.count, b",[{")) > MAX_VALUES:
        raise _too_many_values()


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")


def _too_many_values() -> InputError:
    return InputError(f"The JSON has more than the limit of {MAX_VALUES:,} values.")


def _structure(text: str) -> bytes:
    """The brackets and commas that stand outside strings."""
    data = _encoded(text).replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = data.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    if marks.count(b'"') > MAX_VALUES:
        raise _too_many_values()
    return b"".join(marks.split(b'"')[::2])


def _is_too_deep(marks: bytes) -> bool:
    brackets = marks.translate(_ONE_KIND_OF_BRACKET, b",")
    if b"[" * (MAX_NESTING + 1) in brackets:
        return True
    for _ in range(MAX_NESTING):
        brackets = brackets.replace(b"[]", b"")
    return b"[]" in brackets or brackets.count(b"[") > MAX_NESTING
