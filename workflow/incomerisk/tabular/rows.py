"""From the rows under a header to frames of the wanted cells. No row is left out anywhere else."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from operator import itemgetter

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular import limits
from incomerisk.tabular.header import Row, Wanted, filled

BLOCK_CELLS = 2_000_000  # held as Python objects at a time
Rows = Iterable[tuple[int, Row]]  # each with the number that its owner sees


def _misfit(number: int, row: Row, header: Row) -> InputError:
    count = 1 if filled(row) == 1 else len(row)
    hint = " (a decimal comma or an unquoted separator?)" if count > len(header) else ""
    return InputError(f"row {number} has {count} field(s), the header has {len(header)}{hint}")


def is_numeral(cell: object) -> bool:
    return bool(re.fullmatch(r"\s*[-+]?[.,]?\d[\d.,]*\s*", str(cell)))


def _is_comment(row: Row) -> bool:
    """An id may start with # too, but numbers follow it."""
    return str(row[0]).startswith("#") and sum(map(is_numeral, row[1:])) < 2


def _without_remarks(rows: Rows, header: Row, remarks: list[int]) -> Rows:
    """Pass over empty rows, and over repeated headers, comments and notes at the foot, whose
    numbers are added to `remarks`."""
    note = None
    for number, row in rows:
        count = filled(row)
        if not count:
            continue
        if row == header or _is_comment(row):
            remarks.append(number)
        elif count == 1:
            remarks.append(number)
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


def cells_by_hand(
    rows: Rows, header: Row, wanted: Wanted, above: int, ragged: bool = True
) -> pd.DataFrame:
    """The cells of a table that may hold remarks, and has `above` lines of them over its header."""
    remarks: list[int] = []
    records = _without_remarks(rows, header, remarks)
    cells = pd.concat(blocks(records, header, wanted.places(header), ragged))
    cells.attrs = {"names": list(map(wanted.name, header)), "remarks": above + len(remarks)}
    return cells
