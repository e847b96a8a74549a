"""The quarterly files of the CE Interview survey, under the Bureau of Labor Statistics' names.

`fmli962.csv` holds the consumer units interviewed in the second quarter of 1996, `memi962` their
members and `mtbi962` their spending by month. Older releases say `fmly`, `memb` and `mtab`. A first
quarter comes out twice, and its later version carries an `x`.
"""

import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from incomerisk.errors import InputError
from incomerisk.logs import log
from incomerisk.surveys.numeric_tables import TABLE_SUFFIXES, read_numbers
from incomerisk.surveys.sources import Source, find_sources

KINDS = {"fmli": "fmli", "fmly": "fmli", "memi": "memi", "memb": "memi"}
KINDS |= {"mtbi": "mtbi", "mtab": "mtbi"}
NAME = re.compile(rf"({'|'.join(KINDS)})[iq]?(\d\d)([1-4])(x?)")
FIRST_YEAR = 1980
LAST_QUARTER = 4 * 2004  # the end of the 2003 release; the next ones impute income instead


@dataclass(frozen=True)
class QuarterFile:
    """`quarter` counts from year zero: 4 · year + 0, 1, 2 or 3."""

    source: Source
    kind: str
    quarter: int
    revised: bool


def full_year(year: pd.Series | int) -> pd.Series | int:
    """Four digits, from two or four."""
    return year + 1900 * (year < 100) + 100 * (year < FIRST_YEAR % 100 - 1)


def find_interview_files(folder: Path) -> list[QuarterFile]:
    """The files of the 1980-2003 releases, loose or zipped. Empty if there are none."""
    found = []
    for source in find_sources(folder):
        if source.name.suffix in TABLE_SUFFIXES and (match := NAME.fullmatch(source.name.stem)):
            quarter = 4 * int(full_year(int(match[2]))) + int(match[3]) - 1
            found.append(QuarterFile(source, KINDS[match[1]], quarter, bool(match[4])))
    return [file for file in found if file.quarter + file.revised <= LAST_QUARTER]


def complete_quarters(files: list[QuarterFile], folder: Path) -> list[QuarterFile]:
    """Each quarter needs its three files. A year with unit files alone, which is all that some
    releases have, is passed over, but for a first quarter that came with the release before."""
    detailed = {file.quarter for file in files if file.kind != "fmli"}
    if not detailed:
        raise InputError(f"{folder}: has CE unit files (FMLI) but no MEMI or MTBI files")
    years = {quarter // 4 for quarter in detailed if quarter % 4}
    bare = {f.quarter for f in files if f.quarter not in detailed and f.quarter // 4 not in years}
    for year in sorted({quarter // 4 for quarter in bare}):
        log.warning("%s: %d is left out, since it has no MEMI or MTBI files", folder, year)
    files = [file for file in files if file.quarter not in bare]
    present = {(file.kind, file.quarter) for file in files}
    for file in files:
        for kind in ("fmli", "memi", "mtbi"):
            if (kind, file.quarter) not in present:
                name = f"{kind}{file.quarter // 4 % 100:02d}{file.quarter % 4 + 1}"
                raise InputError(f"{file.source}: its companion file {name} is missing")
    return files


def read_kind(
    files: Iterable[QuarterFile],
    kind: str,
    names: tuple[str, ...],
    reduce: Callable[[pd.DataFrame, Source], pd.DataFrame],
    optional: tuple[str, ...] = (),
) -> pd.DataFrame:
    """Every file of one kind, reduced as it is read, with its `quarter`.

    An interview that stands in two versions of a quarter is taken from the revised one.
    """
    parts: list[pd.DataFrame] = []
    seen: dict[int, list[tuple[QuarterFile, pd.DataFrame]]] = {}
    for file in sorted((f for f in files if f.kind == kind), key=lambda f: not f.revised):
        part = reduce(_read(file.source, names, optional), file.source)
        for earlier, taken in seen.setdefault(file.quarter, []):
            if earlier.revised == file.revised and (differing := _first_conflict(taken, part)):
                _report_conflict(earlier, file, differing)
            part = part[~part.NEWID.isin(taken.NEWID)]
        seen[file.quarter].append((file, part))
        parts.append(part.assign(quarter=file.quarter))
    return pd.concat(parts, ignore_index=True)


def _first_conflict(one: pd.DataFrame, other: pd.DataFrame) -> int | None:
    """An interview that both tables have, and that differs by more than single precision does."""
    key = [name for name in ("NEWID", "month") if name in one]
    left, right = (
        own[own.NEWID.isin(rest.NEWID)].set_index(key) for own, rest in ((one, other), (other, one))
    )
    left, right = left.align(right)
    same = np.isclose(left.astype(float), right.astype(float), atol=0.01, equal_nan=True).all(
        axis=1
    )
    return None if same.all() else int(left.index.get_level_values("NEWID")[~same][0])


def _report_conflict(earlier: QuarterFile, file: QuarterFile, interview: int) -> None:
    """Only a first quarter can have come out twice under one name."""
    conflict = f"{file.source}: NEWID {interview} differs from its copy in {earlier.source}"
    if file.quarter % 4:
        raise InputError(f"{conflict}; keep one of the two files")
    log.warning("%s, which is used", conflict)


def require(holds: pd.Series, column: pd.Series, source: Source, cause: str) -> None:
    """Refuse the first row in which `holds` is false."""
    if not holds.all():
        row = holds.idxmin()
        found = "blank" if pd.isna(column[row]) else f"{column[row]:.12g}"
        raise InputError(f"{source}, row {row:,}: {column.name} is {found}, {cause}")


def _read(source: Source, names: tuple[str, ...], optional: tuple[str, ...]) -> pd.DataFrame:
    content = source.read()
    table = _plain_csv(content, names + optional) if source.name.suffix == ".csv" else None
    if table is None:
        table = read_numbers(content, {*names, *optional}, str(source))
    if table is None or set(names) - set(table):
        absent = [name for name in names if table is None or name not in table]
        raise InputError(f"{source}: lacks the columns {', '.join(absent)}")
    if table.empty:
        raise InputError(f"{source}: has no records")
    whole = (table.NEWID % 1 == 0) & (table.NEWID > 0)
    require(whole, table.NEWID, source, "not a unit's number followed by its interview's")
    return table


def _plain_csv(content: bytes, names: tuple[str, ...]) -> pd.DataFrame | None:
    """The fast way through millions of rows. None leaves a file to the reader that explains."""
    first_line = content[:100_000].partition(b"\n")[0].decode("latin-1")
    header = [cell.strip('" \r').upper() for cell in first_line.split(",")]
    if not set(names) <= set(header):
        return None
    try:
        table = pyarrow.csv.read_csv(
            io.BytesIO(content),
            pyarrow.csv.ReadOptions(use_threads=False, column_names=header, skip_rows=1),
            convert_options=pyarrow.csv.ConvertOptions(
                include_columns=names,
                column_types=dict.fromkeys(names, pa.float64()),
                null_values=["", ".", "NA"],
            ),
        )
    except pa.ArrowException:
        return None
    return table.to_pandas().set_axis(range(2, len(table) + 2))
