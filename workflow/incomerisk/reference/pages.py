"""The tables of results in the README and the manual, written from the reference."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from incomerisk.errors import InputError
from incomerisk.exhibits.layout import grid
from incomerisk.exhibits.markdown import pipe_table
from incomerisk.exhibits.markup import to_markdown
from incomerisk.exhibits.record import TableRecord
from incomerisk.files import write_text
from incomerisk.reporting.stored import stored_records

PLACE = re.compile(r"(?ms)^(<!-- reference: (\w+)([^>]*?) -->\n).*?^(<!-- end -->)")
SPECIAL: dict[str, Callable[[Path], str]] = {}


def _part(record: TableRecord, options: str) -> TableRecord:
    """The table with only the `rows=a,b` and `columns=x,y` that the page asks for."""
    wanted = {axis: keys.split(",") for axis, keys in re.findall(r"(\w+)=(\S+)", options)}
    kept = {"rows": dict(record["rows"]), "columns": dict(record["columns"])}
    for axis, keys in wanted.items():
        if unknown := [key for key in keys if key not in kept.get(axis, ())]:
            raise InputError(f"{record['id']} has no {unknown[0]} among its {axis}")
        kept[axis] = {key: kept[axis][key] for key in keys}
    part = record.copy()
    part["rows"], part["columns"] = ([*map(list, kept[axis].items())] for axis in kept)
    part["cells"] = [
        c for c in record["cells"] if c["row"] in kept["rows"] and c["column"] in kept["columns"]
    ]
    part["stand_ins"] = {
        column: text
        for column, text in record.get("stand_ins", {}).items()
        if column in kept["columns"]
    }
    part["sections"], part["notes"] = {} if "rows" in wanted else record["sections"], []
    return part


def _table(record: TableRecord, options: str) -> str:
    whole = grid(_part(record, options))
    return f"{pipe_table(whole)}\n\n<sub>{to_markdown(' '.join(whole.notes))}</sub>"


def filled(page: Path, records: Mapping[str, TableRecord], reference: Path) -> str:
    """The page's text, with what lies between each pair of markers written afresh."""

    def fill(place: re.Match[str]) -> str:
        opening, name, options, closing = place.groups()
        try:
            if name not in SPECIAL and name not in records:
                raise InputError(f"the reference has no table {name}")
            text = SPECIAL[name](reference) if name in SPECIAL else _table(records[name], options)
        except InputError as error:
            raise InputError(f"{page}: {error}") from None
        return f"{opening}\n{text}\n\n{closing}"

    return PLACE.sub(fill, page.read_text(encoding="utf-8"))


def outdated_pages(root: Path) -> dict[Path, str]:
    """Each page of the checkout at `root` that differs from its reference, with its right text."""
    reference = root / "results" / "reference"
    records = {record["id"]: record for record in stored_records(reference)}
    pages = [*root.glob("README.md"), *sorted(root.glob("docs/*.md"))]
    texts = {page: filled(page, records, reference) for page in pages}
    return {page: text for page, text in texts.items() if text != page.read_text(encoding="utf-8")}


def rewrite_pages(root: Path) -> list[Path]:
    outdated = outdated_pages(root)
    for page, text in outdated.items():
        write_text(text, page)
    return list(outdated)
