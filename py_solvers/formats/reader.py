"""One reader for files, drops and pastes. The content decides the format, not the file's name."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Unpack

from py_solvers.formats.benchmarks import flexible, projects
from py_solvers.formats.benchmarks.blocks import is_benchmark
from py_solvers.formats.benchmarks.shops import read_benchmark
from py_solvers.formats.benchmarks.tardiness import is_tardiness_benchmark, read_tardiness_benchmark
from py_solvers.formats.draft import Draft, refuse_missing_instance
from py_solvers.formats.foreign import refuse_foreign_text
from py_solvers.formats.json_file import is_json, load_json, read_json
from py_solvers.formats.options import Keywords, Options
from py_solvers.formats.saved_reading import saved_options, start_note, with_saved
from py_solvers.formats.size import check_file_size, check_table_size
from py_solvers.formats.tables.counts import MissingCountError, refuse_machines
from py_solvers.formats.tables.preview import Preview
from py_solvers.formats.tables.values.names import MARK
from py_solvers.formats.text import decode
from py_solvers.formats.xlsx.archive import is_xlsx
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import InputError
from py_solvers.model.instance import Instance
from py_solvers.model.limits import MAX_FILE_BYTES, MAX_NAME_LENGTH
from py_solvers.model.parse import instance_from_dict

_WITH_CHOICES_OR_RESOURCES = (
    (projects.is_psplib, projects.read_psplib),
    (projects.is_patterson, projects.read_patterson),
    (flexible.is_flexible, flexible.read_flexible),
)


@dataclass(frozen=True)
class Reading:
    """An instance, sentences on how it was read, and how many instances its file holds."""

    instance: Instance
    notes: list[str]
    count: int
    # Other kinds of shop that the same text could be.
    alternatives: tuple[str, ...] = ()
    # The headings of a table of points.
    axes: tuple[str, ...] = ()
    # The top of the table, if the file is one.
    preview: Preview | None = None
    # The unit of time that the table names.
    unit: str | None = None
    # The options as a saved reading, for the option `reading`.
    saved: dict[str, Any] = field(default_factory=dict)
    # How its CSV is written, and so how exports should be: "comma" or "semicolon".
    dialect: str = "comma"


def read(path: str | os.PathLike[str], **options: Unpack[Keywords]) -> Instance:
    """Read an instance from JSON, a CSV, TSV or xlsx table, or a benchmark file.

    Every option is found out from the file unless it is given:

    - `problem` and `objective` override what the file says or implies.
    - `instance` picks one, counted from 1, from a file that holds several.
    - `groups` is the number of groups to cluster into; `machines`, of identical parallel machines.
    - `sheet` is a workbook's sheet, by name or counted from 1.
    - `orientation` is "jobs_down" or "jobs_across".
    - `roles` leads from a column's letter or heading to what it holds, such as "job", "machine",
      "due", "quantity", "setup" or "ignore". In another sheet a column is as in "Orders!D".
    - `tables` leads from a sheet's name to what it is, such as "machines", "downtime" or "ignore".
    - `answers` settles the questions that a refusal asks, as in `{"times": "per_piece"}`.
    - `values` sets a field everywhere or for one name: `{"max_wait": 0, "Oven.count": 3}`.
    - `reading` is a saved reading, or the path of one. Other options override it.
    - `header` is the number of the row of headings, or 0 for none.
    - `decimal` is "." or ","; `date_order` is "dmy" or "mdy"; `encoding` is as in "cp1250".
    - `calendar` is a dict as in the JSON format. Its fields override those of the file's own.

    A file that cannot be opened or understood raises `InputError`.
    """
    return read_file(path, **options).instance


def read_file(path: str | os.PathLike[str], **options: Unpack[Keywords]) -> Reading:
    """Like `read`, with the notes on how the file was read."""
    file = Path(path)
    return read_bytes(file_content(file), file.name, **options)


def file_content(file: Path) -> bytes:
    """A file's bytes, up to one more than the limit."""
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(f'Cannot read "{file}": {cause}.') from None


@collector_paused()
def read_bytes(
    data: bytes,
    name: str = "",
    *,
    job_rows: str = "flow_shop",
    fields: Mapping[str, object] | None = None,
    **keywords: Unpack[Keywords],
) -> Reading:
    """Read a file's content or pasted cells. `name`, a file name, names a table or benchmark.

    `job_rows` is what a table with a row per job is taken for, if no `problem` is named. A refused
    table raises a `TableError`, which has a `preview`; a `ChoiceError` also says what to set.
    `fields` replace those of the instance.
    """
    options, notes = _options(job_rows, keywords)
    check_file_size(data)
    draft = _tables(data, options) if is_xlsx(data) else _text(data, name, options)
    stem = Path(name).stem.strip()
    if stem and stem.isprintable() and not draft.is_named:
        draft.data.setdefault("name", stem[:MAX_NAME_LENGTH])
    try:
        _set_groups(draft, options.groups)
        refuse_missing_instance(1 if options.instance is None else options.instance, draft.count)
        _set_calendar(draft, options)
        if options.objective is not None:
            draft.data["objective"] = options.objective
        if options.values:
            from py_solvers.formats.given_values import set_values

            set_values(draft.data, options.values, options.date_order)
        instance = instance_from_dict({**draft.data, **(fields or {})})
    except InputError as error:
        raise (draft.locate(error) if draft.locate else error) from None
    return Reading(
        instance,
        draft.notes + notes,
        draft.count,
        draft.alternatives,
        draft.axes,
        draft.preview,
        draft.unit,
        draft.saved or saved_options(options),
        "semicolon" if draft.separator == ";" else "comma",
    )


def _options(job_rows: str, keywords: Keywords) -> tuple[Options, list[str]]:
    """With those of a saved reading, and any note on them."""
    given: dict[str, Any] = dict(keywords)
    saved = given.pop("reading", None)
    options = Options(job_rows=job_rows, **given)
    if saved is None:
        return options, []
    if isinstance(saved, str | os.PathLike):
        text = decode(file_content(Path(saved)))[0]
        saved = load_json(text) if is_json(text) else None
    return with_saved(options, saved), start_note(options, saved)


def _set_calendar(draft: Draft, options: Options) -> None:
    given = dict(draft.calendar or options.calendar or {})
    own = draft.data.get("calendar")
    # Without a start, a unit only says what a table's plain numbers count.
    if not given or (set(given) == {"unit"} and not own and given["unit"] == draft.unit):
        return
    implied = {"unit": draft.unit} if draft.unit else {}
    draft.data["calendar"] = implied | (own if isinstance(own, dict) else {}) | given


def _set_groups(draft: Draft, groups: int | None) -> None:
    is_cluster = draft.data.get("problem") == "cluster"
    if groups is not None and not is_cluster:
        raise InputError("--groups goes only with --problem cluster.")
    if groups is not None:
        draft.data["groups"] = groups
    elif is_cluster and "groups" not in draft.data:
        raise MissingCountError("The file does not say how many groups to form.", "groups")


def _tables(data: bytes | str, options: Options) -> Draft:
    """The layouts and their vocabularies load only now: most first answers need none."""
    from py_solvers.formats.tables.cells.delimited import text_sheet
    from py_solvers.formats.tables.cells.workbook import workbook_sheets
    from py_solvers.formats.tables.pipeline import read_tables

    sheets = [text_sheet(data)] if isinstance(data, str) else workbook_sheets(data, options)
    return read_tables(sheets, options)


def _text(data: bytes, name: str, options: Options) -> Draft:
    text, notes = decode(data, options.encoding)
    if not text.strip():
        raise InputError("There is nothing to read: the input is empty.")
    if options.sheet is not None:
        raise InputError("A sheet was named, but this file is not a workbook.")
    try:
        draft = _json(text, options) if is_json(text) else _benchmark_or_table(text, name, options)
    except InputError:
        if is_json(text) or not name.lower().endswith(".json"):
            raise
        draft = _json(text, options)
    draft.notes += notes
    return draft


def _json(text: str, options: Options) -> Draft:
    refuse_machines(options.machines)
    if options.shapes_a_table:
        raise InputError("A header, roles and an orientation go only with a table, not with JSON.")
    return replace(read_json(text, options.problem), is_named=True)


def _benchmark_or_table(text: str, name: str, options: Options) -> Draft:
    check_table_size(text)
    refuse_foreign_text(text, name)
    if options.shapes_a_table or options.problem in ("cluster", "batch_split") or MARK in text[:20]:
        return _tables(text, options)
    if options.job_rows == "cluster" and not options.problem:
        try:
            return _tables(text, options)
        except InputError:
            if not is_benchmark(text):
                raise
    instance = 1 if options.instance is None else options.instance
    for is_layout, read_layout in _WITH_CHOICES_OR_RESOURCES:
        if is_layout(text, name):
            refuse_machines(options.machines)
            return read_layout(text, options.problem)
    if is_benchmark(text):
        refuse_machines(options.machines)
        return read_benchmark(text, options.problem, instance)
    if is_tardiness_benchmark(text, name):
        refuse_machines(options.machines)
        return read_tardiness_benchmark(text, name, options.problem, instance)
    return _tables(text, options)
