"""Text whose cells are split by commas, semicolons, tabs, bars or spaces."""

import csv
import io
from collections.abc import Iterable, Iterator
from itertools import islice

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular import limits
from incomerisk.tabular.encodings import decode
from incomerisk.tabular.header import NoHeader, Row, Wanted, filled
from incomerisk.tabular.rows import blocks, cells_by_hand, is_numeral

SEPARATORS = ",;\t|"
HEADER_CHARACTERS = 1_000_000


def _swallows_a_record(row: list[str], separator: str) -> bool:
    """Whether a quoted cell runs on over a line that has a record's separators and numbers."""
    later = [line.split(separator) for cell in row for line in cell.split("\n")[1:]]
    return any(len(cells) >= len(row) - 1 and sum(map(is_numeral, cells)) > 2 for cells in later)


def _split(lines: Iterable[str], separator: str, first: int) -> Iterator[tuple[int, Row]]:
    """The rows from `lines[first]` on."""
    lines = islice(lines, first, None)
    if separator == " ":
        lines = (line.strip() for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = first + 1
    try:
        for row in reader:
            last = first + reader.line_num
            if last > number and _swallows_a_record(row, separator):
                raise InputError(f"row {number}: a stray quote takes in the rows up to {last}")
            yield number, row
            number = last + 1
    except csv.Error as error:
        raise InputError(f"row {number}: a quote that is never closed? ({error})") from None


def _find_header(text: str, wanted: Wanted) -> tuple[int, str, Row]:
    """The header's line, separator and cells. Each line is tried afresh, so that a stray quote
    in a title cannot swallow the header."""
    top = list(islice(io.StringIO(text[:HEADER_CHARACTERS], newline=None), limits.HEADER_WITHIN))
    candidates: list[tuple[int, str, Row]] = []
    for separator in SEPARATORS + " " * wanted.by_hand:
        for first in (n for n, line in enumerate(top) if separator in line or separator == ","):
            try:
                candidates.append((first, separator, next(_split(top, separator, first))[1]))
            except InputError:
                continue
    return max(
        (candidate for candidate in candidates if any(candidate[2])),
        key=lambda found: (wanted.likeness(found[2]), -"".join(map(str, found[2])).count("\n")),
        default=(0, ",", []),
    )


def read_text(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    text = decode(content).rstrip("\x1a\0").replace("\ufeff", "")
    first, separator, header = _find_header(text, wanted)
    if "\0" in text:
        row = text.count("\n", 0, text.index("\0")) + 1
        refusal = InputError if wanted.is_header(header) else NoHeader
        raise refusal(f"row {row} holds a NUL byte: not text, nor Stata, Parquet or Excel")
    if not header and not text.strip(SEPARATORS + " \r\n"):
        raise NoHeader("the file is empty")
    places, broken_off = wanted.places(header), not text.endswith(("\n", "\r"))
    limits.refuse_over(max(text.count("\n"), text.count("\r")) // 2, limits.MAX_ROWS, "rows")
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", newline=None)
    del text
    above = sum(bool(line.strip(SEPARATORS + " \n")) for line in islice(lines, first))
    lines.seek(0)
    rows = _split(lines, separator, first)
    header = next(rows)[1]
    while not (wanted.by_hand or filled(header[-1:])):
        header = header[:-1]
    frames: Iterable[pd.DataFrame] = blocks(rows, header, places)
    if wanted.by_hand:
        frames = [cells_by_hand(rows, header, wanted, above, ragged=separator != " ")]
    for cells in frames:
        cells.attrs["separator"] = separator
        yield cells
    if broken_off and cells.tail(1).isna().any(axis=None):
        raise InputError(f"row {cells.index[-1]} breaks off: is the file truncated?")
