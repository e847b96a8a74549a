"""The record of an exhibit: all that is printed, as JSON-ready data, published values joined.

Every format is drawn from the record, and the record itself is the sidecar that the report reads.
"""

import csv
import io
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal, NotRequired, TypedDict, TypeGuard, cast

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.exhibits.markup import to_spreadsheet
from incomerisk.exhibits.table import CELL_COLUMNS, Table
from incomerisk.files import atomic

Outputs = Iterable[str | PathLike[str]]

DEFAULT_DIGITS = 3
KINDS = ("", "count", "nuisance", "repeat")  # of published numbers; blank is an estimate
SYNTHETIC_WARNING = "SYNTHETIC DATA: these are not estimates from the PSID or the CE."


class Identity(TypedDict):
    """Which exhibit this is, and from which data."""

    id: str
    title: str
    study: str
    source: str
    scale: str
    synthetic: bool


class About(Identity):
    """What a writer is told. `published` has the lines of the exhibit's file of such values."""

    published: NotRequired[Sequence[Mapping[str, str]]]


class Heading(Identity):
    """All of a figure's record, and the start of a table's. Here and below, a key that is not
    required is absent from the records of the first release."""

    kind: str
    notes: list[str]
    warnings: NotRequired[list[str]]


class Published(TypedDict):
    """A published number, kept as text because its printed digits matter. Empty if none."""

    row: str
    column: str
    published: str
    published_se: str
    not_comparable: str
    kind: NotRequired[str]


class Cell(Published):
    """Our number beside the published one."""

    value: float | str | None
    se: float | str | None
    mark: NotRequired[str]
    truth: NotRequired[float]
    digits: int


class TableRecord(Heading):
    """`rows` and `columns` hold [key, label]; `unmatched` the published numbers with no cell."""

    rows: list[list[str]]
    columns: list[list[str]]
    sections: dict[str, str]
    se_beside: bool
    stub: str
    stand_ins: NotRequired[dict[str, str]]
    published_label: NotRequired[str]
    cells: list[Cell]
    unmatched: list[Published]


def is_table(record: Heading) -> TypeGuard[TableRecord]:
    return record["kind"] == "table"


def blank_cell(entry: Published) -> Cell:
    """The cell of a published number that we did not compute."""
    return {**entry, "value": None, "se": None, "digits": 0}


def heading(
    exhibit: About, kind: str, notes: Sequence[str], warnings: Sequence[str] = ()
) -> Heading:
    """What tables and figures share: identity, origin, notes and warnings."""
    return {
        "kind": kind,
        "id": str(exhibit["id"]),
        "title": str(exhibit["title"]),
        "study": str(exhibit["study"]),
        "source": str(exhibit["source"]),
        "scale": str(exhibit["scale"]),
        "synthetic": bool(exhibit["synthetic"]),
        "notes": [str(note) for note in notes if note],
        "warnings": [str(warning) for warning in dict.fromkeys(warnings) if warning],
    }


def warnings_on(record: Heading) -> list[str]:
    """What a reader must see before trusting the numbers."""
    return [SYNTHETIC_WARNING] * record["synthetic"] + record.get("warnings", [])


def face_title(record: Heading) -> str:
    """The title, which says so if the data are synthetic."""
    return record["title"] + (" (synthetic data)" if record["synthetic"] else "")


def provenance(record: Heading) -> str:
    """The line at the foot of every exhibit."""
    source = record["source"].rstrip(".")
    return f"Data: {source}. Scale: {record['scale']}. Exhibit: {record['id']}."


def _plain(value: Any) -> float | str | None:
    if isinstance(value, str):
        return value
    if pd.isna(value):
        return None
    return float(value) if math.isfinite(value) else str(float(value))


def _entry(line: Mapping[str, str]) -> Published:
    return cast(Published, {k: str(line.get(k) or "").strip() for k in Published.__annotations__})


def _published(exhibit: About) -> list[Published]:
    entries = [_entry(line) for line in exhibit.get("published") or ()]
    for entry in entries:
        place = f"config/published/{exhibit['id']}.csv, row {entry['row']}"
        if entry["kind"] not in KINDS:
            raise InputError(f"{place}: the kind {entry['kind']!r} is none of {KINDS}")
        for text in filter(None, (entry["published"], entry["published_se"])):
            try:
                float(text)
            except ValueError:
                raise InputError(
                    f"{place}, column {entry['column']}: {text!r} is not a number"
                ) from None
    return entries


def _whole_number_keys(cells: Sequence[Cell], axis: Literal["row", "column"]) -> set[str]:
    fractional = {c[axis] for c in cells if isinstance(c["value"], float) and c["value"] % 1}
    estimated = {c[axis] for c in cells if c["se"] or c["mark"]}
    return {cell[axis] for cell in cells} - fractional - estimated


def _add_digits(cells: Sequence[Cell], digits: int | Mapping[Any, int]) -> None:
    given = {} if isinstance(digits, int) else digits
    named = {key if isinstance(key, tuple) else str(key): int(n) for key, n in given.items()}
    rows, columns = _whole_number_keys(cells, "row"), _whole_number_keys(cells, "column")
    for cell in cells:
        row, column = cell["row"], cell["column"]
        whole = row in rows or column in columns
        default = digits if isinstance(digits, int) else 0 if whole else DEFAULT_DIGITS
        keys = [(row, column), row, column]
        cell["digits"] = next((named[key] for key in keys if key in named), default)


def _labels(keys: Iterable[str], labels: Mapping[Any, str]) -> list[list[str]]:
    named = {str(key): str(label) for key, label in labels.items()}
    return [[key, named.get(key, key)] for key in dict.fromkeys(keys)]


def table_record(table: Table, exhibit: About) -> TableRecord:
    """The record of a table. Each cell of ours carries the published number of its place."""
    published = _published(exhibit)
    for entry in published:
        row, column = entry["row"], entry["column"]
        keys = (f"{row},{column}", f"{row},*", f"*,{column}", "*")
        reasons = filter(None, map(table.not_comparable.get, keys))
        entry["not_comparable"] = next(reasons, entry["not_comparable"])
    printed = {(entry["row"], entry["column"]): entry for entry in published}
    marks = {(str(row), str(column)): mark for (row, column), mark in table.marks.items()}
    stand_ins = {str(column): text for column, text in table.stand_ins.items() if text}
    cells: dict[tuple[str, str], Cell] = {}
    for row, column, value, se in table.cells.reindex(columns=CELL_COLUMNS).itertuples(index=False):
        place = (str(row), str(column))
        if place in cells:
            raise ValueError(f"{exhibit['id']}: two cells at row {row!r}, column {column!r}")
        entry = printed.get(place) or _entry({})
        cells[place] = {
            "row": place[0],
            "column": place[1],
            "value": _plain(value),
            "se": None if place in marks else _plain(se),
            "mark": marks.get(place, ""),
            "published": entry["published"],
            "published_se": entry["published_se"],
            "not_comparable": entry["not_comparable"],
            "kind": entry["kind"],
            "digits": DEFAULT_DIGITS,
        }
    for (row, column), truth in table.truth.items() if exhibit["synthetic"] else ():
        if (str(row), str(column)) in cells and math.isfinite(truth):
            cells[str(row), str(column)]["truth"] = float(truth)
    _add_digits(list(cells.values()), table.digits)
    return {
        **heading(exhibit, "table", table.notes, table.warnings),
        "rows": _labels((row for row, _ in cells), table.row_labels),
        "columns": _labels((column for _, column in cells), table.column_labels),
        "sections": {str(row): str(title) for row, title in table.sections.items()},
        "se_beside": table.se_beside,
        "stub": table.stub,
        "stand_ins": stand_ins,
        "published_label": table.published_label,
        "cells": list(cells.values()),
        "unmatched": [entry for place, entry in printed.items() if place not in cells],
    }


def _field(value: Any) -> str:
    value = _plain(value)
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else repr(value)
    return to_spreadsheet(value or "")


def to_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """CSV with numbers in full precision and no text that a spreadsheet would run."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_field(value) for value in row] for row in rows)
    return text.getvalue()


def write_by_suffix(outputs: Outputs, contents: Mapping[str, str | bytes]) -> None:
    """Write to each output, atomically, the content that its suffix calls for."""
    for path in map(Path, outputs):
        if path.suffix not in contents:
            raise ValueError(f"{path}: this exhibit is written as {', '.join(contents)} only")
        content = contents[path.suffix]
        with atomic(path) as scratch:
            scratch.write_bytes(content.encode() if isinstance(content, str) else content)


def to_json(record: Heading) -> str:
    """The sidecar's text."""
    return json.dumps(record, ensure_ascii=False, allow_nan=False, indent=1) + "\n"
