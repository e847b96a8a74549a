"""From the rows under a header to frames of the wanted cells. No row is left out anywhere else."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from operator import itemgetter

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular import limits
from incomerisk.tabular.header import Row, filled

BLOCK_CELLS = 2_000_000  # held as Python objects at a time
Rows = Iterable[tuple[int, Row]]  # each with the number that its owner sees


def _misfit(number: int, row: Row, header: Row) -> InputError:
    count = 1 if filled(row) == 1 else len(row)
    hint = " (a decimal comma or an unquoted separator?)" if count > len(header) else ""
    return InputError(f"row {number} has {count} field(s), the header has {len(header)}{hint}")


def without_remarks(rows: Rows, header: Row) -> Rows:
    """Pass over empty rows, repeated headers, comments and notes at the foot."""
    note = None
    for number, row in rows:
        count = filled(row)
        if not count or row == header or str(row[0]).startswith("# "):
            continue
        if count == 1:
            note = note or (number, row)
        elif note:
            raise _misfit(*note, header)
        else:
            yield number, row
    if note and re.fullmatch(r"[\d\s.]*", "".join(map(str, note[1]))):
        raise _misfit(*note, header)


def _whole(rows: Rows, header: Row, ragged: bool) -> Rows:
    width = len(header)
    for number, row in rows:
        if len(row) > width and filled(row[width:]):
            raise _misfit(number, row, header)
        if len(row) >= width:
            yield number, row
        elif ragged:
            yield number, [*row, *[None] * (width - len(row))]
        elif filled(row):
            raise InputError(
                f"row {number:,}: {len(row)} cells under a header of {width}; "
                "the file is truncated or damaged"
            )


def blocks(
    rows: Rows, header: Row, places: dict[str, int], ragged: bool = False
) -> Iterator[pd.DataFrame]:
    """The cells at `places`, in one frame or more. A `ragged` row has None for its last cells."""
    pick, count = itemgetter(*places.values()), 0
    picked = ((number, pick(row)) for number, row in _whole(rows, header, ragged))
    while block := dict(islice(picked, BLOCK_CELLS // len(places))):
        count += len(block)
        limits.refuse_over(count, limits.MAX_ROWS, "rows")
        cells = np.array(list(block.values()), dtype=object)
        yield pd.DataFrame(cells, list(block), list(places), dtype=object)
    if not count:
        yield pd.DataFrame(columns=list(places), dtype=object)
