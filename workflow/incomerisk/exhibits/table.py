"""A table as plain data: what a study hands to `write_table`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

CELL_COLUMNS = ["row", "column", "value", "se"]
Mark = Literal["bound", "unidentified", "held"]


@dataclass(frozen=True)
class Table:
    """Cells in the long form, and how to print them.

    Rows and columns are printed in the order in which they first appear in `cells`. A value is a
    number, a short text, or NaN for a blank. Labels and notes are plain text (see `markup`).

    `digits` is the number of decimals: one for all cells, or by `(row, column)`, row or column,
    in that order. Other cells get three, or none if their row or column holds whole numbers only.
    `sections` maps the first row of a section to its heading. Standard errors stand under their
    values, or next to them with `se_beside`. `stub` heads the column of row labels.

    A cell in `marks` shows its mark in place of a standard error. `warnings` stand apart from the
    notes. `stand_ins` says, for a column, which printed result it uses for data that we lack.
    `not_comparable` says why this run's files cannot give a published number, under the key
    "row,column", "row,*", "*,column" or "*". On synthetic data, a column with any `truth` shows
    that in place of the published values.
    """

    cells: pd.DataFrame
    row_labels: Mapping[Any, str] = field(default_factory=dict)
    column_labels: Mapping[Any, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    digits: int | Mapping[Any, int] = field(default_factory=dict)
    sections: Mapping[Any, str] = field(default_factory=dict)
    se_beside: bool = False
    stub: str = ""
    marks: Mapping[tuple[Any, Any], Mark] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    stand_ins: Mapping[Any, str] = field(default_factory=dict)
    not_comparable: Mapping[str, str] = field(default_factory=dict)
    truth: Mapping[tuple[Any, Any], float] = field(default_factory=dict)
    published_label: str = "Published"


def cells(entries: Iterable[Sequence[Any]]) -> pd.DataFrame:
    """The long form of `(row, column, value)` or `(row, column, value, se)` entries."""
    padded = [(*entry, None) if len(entry) == 3 else tuple(entry) for entry in entries]
    rows = [(str(row), str(column), value, se) for row, column, value, se in padded]
    return pd.DataFrame(rows, columns=CELL_COLUMNS).astype({"se": float})
