"""The wanted columns of a file, whose format is told from its first bytes and not from its name.

Nothing is interpreted here: cells come back as the file has them, indexed by the row number that
its owner sees. An `InputError` from here does not name the file yet.
"""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular import limits
from incomerisk.tabular.delimited import read_text
from incomerisk.tabular.header import Wanted
from incomerisk.tabular.packing import refuse_unread_formats, unpacked
from incomerisk.tabular.rows import is_numeral
from incomerisk.tabular.workbooks import read_workbook

# What an empty cell may look like, in any table.
MISSING = r"(?i)|\.[a-z]?|#?n[/.]?a\.?|<na>|nan|null|none|missing|\\n|\.\.+|[-–—]+"
Reader = Callable[[bytes, Wanted], Iterator[pd.DataFrame]]


def cells_of(frame: pd.DataFrame, wanted: Wanted) -> pd.DataFrame:
    """The wanted columns of a frame, with its rows numbered from 1."""
    places = wanted.places(list(frame.columns))
    limits.refuse_over(len(frame), limits.MAX_ROWS, "rows")
    cells = frame.iloc[:, list(places.values())].set_axis(list(places), axis="columns")
    cells = cells.set_axis(range(1, len(frame) + 1))
    cells.attrs = {"names": list(map(wanted.name, frame.columns))} if wanted.by_hand else {}
    return cells


def _labels_that_are_numbers(codes: pd.Series, labelled: pd.Series) -> pd.Series:
    """Stata's `encode` stores the years 1999, 2001 as 1, 2, and shows them through labels."""
    labels = [label for label in labelled.unique() if isinstance(label, str)]
    return labelled.astype(object) if 2 * sum(map(is_numeral, labels)) > len(labels) else codes


def _read_stata(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    """A survey's codes are read as numbers, whatever their value labels."""
    with pd.read_stata(
        io.BytesIO(content), convert_dates=False, convert_categoricals=False, iterator=True
    ) as reader:
        frame = reader.read()
        cells = cells_of(frame, wanted)
        if wanted.by_hand:
            # pandas applies no labels of which two are alike, and has no public way to say
            # which set of them belongs to a column.
            sets, names = reader.value_labels(), reader._lbllist  # type: ignore[attr-defined]
            for name, place in wanted.places(list(frame.columns)).items():
                if labels := sets.get(names[place]):
                    shown = cells[name].map(labels).astype(object).fillna(cells[name])
                    cells[name] = _labels_that_are_numbers(cells[name], shown)
    yield cells


def _read_parquet(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    import pyarrow.parquet

    with pyarrow.parquet.ParquetFile(pyarrow.BufferReader(content)) as file:
        every = file.schema_arrow.names
        names = [every[place] for place in wanted.places(every).values()]
        limits.refuse_over(file.metadata.num_rows, limits.MAX_ROWS, "rows")
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        chunks = [group.column(n) for group in groups for n in range(group.num_columns)]
        size = sum(c.total_uncompressed_size for c in chunks if c.path_in_schema in names)
        limits.refuse_over(size, limits.MAX_UNPACKED_BYTES, "bytes when unpacked")
        cells = cells_of(file.read(names).to_pandas(ignore_metadata=True), wanted)
    if wanted.by_hand:
        cells.attrs["names"] = list(map(wanted.name, every))
    yield cells


SIGNATURES: dict[bytes, Reader] = {
    rb"PAR1(?![ -~])": _read_parquet,
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": read_workbook,
    rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01": _read_stata,
}


def binary_reader(content: bytes) -> Reader | None:
    return next((read for start, read in SIGNATURES.items() if re.match(start, content)), None)


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # each library has exceptions of its own for a damaged file
        cause = " ".join(str(error).split())[:200] or type(error).__name__
        raise InputError(f"cannot be read; is it truncated or damaged? ({cause})") from error


def read_blocks(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    """The cells in one frame or more. A frame from text has `attrs["separator"]`."""
    with _damage_named():
        yield from (binary_reader(content) or read_text)(content, wanted)


def read_cells(path: Path, wanted: Wanted) -> pd.DataFrame:
    """The cells of a file on disk, which may be compressed, in one frame.

    For a table made by hand, `attrs` has the `names` of all its columns and, if its format allows
    any, the count of `remarks`: lines that are neither empty nor a record.
    """
    if not path.is_file():
        raise InputError("a folder, not a file" if path.is_dir() else "no such file")
    limits.refuse_over(path.stat().st_size, limits.MAX_FILE_BYTES, "bytes")
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})") from error
    with _damage_named():
        content = unpacked(content)
    refuse_unread_formats(content)
    return pd.concat(read_blocks(content, wanted))
