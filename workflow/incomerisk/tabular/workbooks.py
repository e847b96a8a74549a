"""Excel workbooks. Those of the PSID's Data Center need calamine."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import chain, islice

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular import limits
from incomerisk.tabular.header import NoHeader, Row, Wanted, filled
from incomerisk.tabular.rows import Rows, blocks, cells_by_hand


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _check_sheet(archive: zipfile.ZipFile, name: str) -> None:
    """Calamine holds in memory the whole rectangle around a sheet's cells."""
    width = height = count = 0
    with archive.open(name) as sheet:
        while chunk := sheet.read(1 << 22):
            found = re.findall(rb'c r="([A-Z]+)(\d+)"[^>/]*>', chunk)
            height = max([height, *map(int, {row for _, row in found})])
            width = max([width, *map(_column_number, {column for column, _ in found})])
            count += len(found)
    cells = width * height
    limit = limits.MAX_SPARSE_CELLS if 100 * count < cells else limits.MAX_SHEET_CELLS
    if cells > limit:
        raise InputError(
            f"{cells:,} cells in a sheet, and the limit is {limit:,}; "
            "clear any stray cell, or save it as text"
        )


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        if not {"xl/workbook.xml", "content.xml"} & {name.lower() for name in names}:
            raise InputError("a zip archive, not a workbook: unpack it and name the file inside")
        limits.refuse_over(len(names), limits.MAX_FILES, "files in a workbook")
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.refuse_over(unpacked, limits.MAX_UNPACKED_BYTES, "bytes when unpacked")
        for name in (name for name in names if "worksheets/" in name):
            _check_sheet(archive, name)


def _sheets(content: bytes, wanted: Wanted) -> Iterator[tuple[str, Row, Rows, int]]:
    """Each sheet that is not empty: its name, its likeliest header, the rows under that, and
    how many above it are filled."""
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        rows = enumerate(sheet.iter_rows() if sheet.height else [], start=1)
        top = list(islice(rows, limits.HEADER_WITHIN))
        if any(filled(row) for _, row in top):
            number, header = max(top, key=lambda numbered: wanted.likeness(numbered[1]))
            above = sum(filled(row) > 0 for _, row in top[: number - 1])
            yield name, header, chain(top[number:], rows), above


def read_workbook(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    """The first sheet that has the header. A workbook made by hand must have no second."""
    if content.startswith(b"PK"):
        _check_archive(content)
    sheets, others = _sheets(content, wanted), []
    for name, header, rows, above in sheets:
        if not wanted.is_header(header):
            others.append(header)
            continue
        if wanted.by_hand:
            if second := next((n for n, row, *_ in sheets if wanted.is_header(row)), None):
                raise InputError(f"sheets {name!r} and {second!r} both hold the table: keep one")
            return iter([cells_by_hand(rows, header, wanted, above)])
        return blocks(rows, header, wanted.places(header), ragged=True)
    if others:
        wanted.places(max(others, key=wanted.likeness))  # says which columns it lacks
    raise NoHeader("the file is empty")
