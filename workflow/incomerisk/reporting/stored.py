"""The tables of the reference run on the real surveys, which travel with the package."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from incomerisk.sources import ROOT

if TYPE_CHECKING:
    from incomerisk.exhibits.record import TableRecord

FOLDER = ROOT / "results" / "reference"
SUMMARY_FIGURE = "summary_figure_answer"
TEXT_FIELDS = ("published", "published_se", "not_comparable", "mark", "kind")


def compact(record: Any) -> str:
    """A table's record as it is stored: a cell's empty texts are left out."""
    cells = [
        {key: item for key, item in cell.items() if item or key not in TEXT_FIELDS}
        for cell in record["cells"]
    ]
    return json.dumps(record | {"cells": cells}, ensure_ascii=False, separators=(",", ":")) + "\n"


def stored_records(folder: Path = FOLDER) -> list["TableRecord"]:
    """Each table's record but the scorecard's, in the report's order; none if none is stored."""
    if not (folder / "manifest.json").exists():
        return []
    names = json.loads((folder / "manifest.json").read_bytes())["tables"]
    records = [json.loads((folder / "records" / f"{name}.json").read_bytes()) for name in names]
    blank = dict.fromkeys(TEXT_FIELDS, "")
    return [record | {"cells": [blank | cell for cell in record["cells"]]} for record in records]
