"""The wanted columns of a file, whose format is told from its first bytes and not from its name.

Nothing is interpreted here: cells come back as the file has them, indexed by the row number that
its owner sees. An `InputError` from here does not name the file yet.
"""

import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular import limits
from incomerisk.tabular.delimited import read_text
from incomerisk.tabular.header import Wanted
from incomerisk.tabular.workbooks import read_workbook

# What an empty cell may look like, in any table.
MISSING = r"(?i)|\.[a-z]?|#?n[/.]?a\.?|<na>|nan|null|none|missing|\\n|\.\.+|[-–—]+"
Reader = Callable[[bytes, Wanted], Iterator[pd.DataFrame]]


def _numbered(frame: pd.DataFrame, wanted: Wanted) -> pd.DataFrame:
    places = wanted.places(list(frame.columns))
    limits.refuse_over(len(frame), limits.MAX_ROWS, "rows")
    cells = frame.iloc[:, list(places.values())].set_axis(list(places), axis="columns")
    return cells.set_axis(range(1, len(frame) + 1))


def _read_stata(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    """Codes are read as numbers, whatever their value labels."""
    frame = pd.read_stata(io.BytesIO(content), convert_dates=False, convert_categoricals=False)
    yield _numbered(frame, wanted)


def _read_parquet(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    import pyarrow.parquet

    with pyarrow.parquet.ParquetFile(pyarrow.BufferReader(content)) as file:
        every = file.schema_arrow.names
        names = [every[place] for place in wanted.places(every).values()]
        limits.refuse_over(file.metadata.num_rows, limits.MAX_ROWS, "rows")
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        chunks = [group.column(n) for group in groups for n in range(group.num_columns)]
        unpacked = sum(c.total_uncompressed_size for c in chunks if c.path_in_schema in names)
        limits.refuse_over(unpacked, limits.MAX_UNPACKED_BYTES, "bytes when unpacked")
        yield _numbered(file.read(names).to_pandas(ignore_metadata=True), wanted)


SIGNATURES: dict[bytes, Reader] = {
    rb"PAR1(?![ -~])": _read_parquet,
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": read_workbook,
    rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01": _read_stata,
}


def binary_reader(content: bytes) -> Reader | None:
    return next((read for start, read in SIGNATURES.items() if re.match(start, content)), None)


def read_blocks(content: bytes, wanted: Wanted) -> Iterator[pd.DataFrame]:
    """The cells in one frame or more. A frame from text has `attrs["separator"]`."""
    try:
        yield from (binary_reader(content) or read_text)(content, wanted)
    except InputError:
        raise
    except Exception as error:  # each library has exceptions of its own for a damaged file
        cause = " ".join(str(error).split())[:200] or type(error).__name__
        raise InputError(f"cannot be read; is it truncated or damaged? ({cause})") from error


def read_cells(path: Path, wanted: Wanted) -> pd.DataFrame:
    """The cells of a file on disk, in one frame."""
    if not path.is_file():
        raise InputError("a folder, not a file" if path.is_dir() else "no such file")
    limits.refuse_over(path.stat().st_size, limits.MAX_FILE_BYTES, "bytes")
    try:
        return pd.concat(read_blocks(path.read_bytes(), wanted))
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})") from error
