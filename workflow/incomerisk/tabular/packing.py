"""Compressed files, and the formats that are known by their first bytes but not read."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from collections.abc import Callable
from typing import Any

from incomerisk.errors import InputError
from incomerisk.tabular import limits

OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
SAVE, UNPACK = "save it as CSV, Stata, Parquet or xlsx", "unpack it and name the file inside"
NOT_READ = {
    rb"\$FL[23]@": ("an SPSS file (.sav)", "in SPSS, use File > Export > CSV Data"),
    rb"[XB]\n[\x00-\x03]{4}|A\n[23]\n": (
        "an R file (.rds)",
        'in R, write.csv(readRDS(FILE), "panel.csv")',
    ),
    rb"RD[ABX][23]\n": ("an R workspace (.RData)", "in R, load it and use write.csv"),
    rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": ("a SAS file", "in SAS, use PROC EXPORT"),
    rb"ARROW1\x00|FEA1\x00": ("a Feather file", SAVE),
    rb"MATLAB \d\.\d MAT": ("a MATLAB file", SAVE),
    rb"\x89HDF": ("an HDF5 file", SAVE),
    rb"SQLite format 3\x00": ("an SQLite database", SAVE),
    rb"\x80[\x02-\x05]": ("a Python pickle", SAVE),
    rb'\s*(\[\s*)?\{\s*"': ("a JSON file", SAVE),
    rb"%PDF-": ("a PDF document", SAVE),
    rb"\x28\xb5\x2f\xfd": ("a Zstandard archive", UNPACK),
    rb"7z\xbc\xaf|Rar!\x1a": ("a 7-Zip or RAR archive", UNPACK),
    rb"(?s).{257}ustar[ \x00]": ("a tar archive", UNPACK),
}


def _within_limit(stream: Any) -> bytes:
    with stream:
        content = stream.read(limits.MAX_UNPACKED_BYTES + 1)
    limits.refuse_over(len(content), limits.MAX_UNPACKED_BYTES, "bytes when unpacked")
    return content


def unpacked(content: bytes) -> bytes:
    """What gzip, bzip2 or xz compressed, or a zip archive's only file. Else `content` itself."""
    for start, opener in OPENERS.items():
        if re.match(start, content):
            return _within_limit(opener(io.BytesIO(content)))
    if content.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [n for n in archive.namelist() if not re.search(r"/$|^__MACOSX/", n)]
            if len(names) == 1:
                return _within_limit(archive.open(names[0]))
    return content


def refuse_unread_formats(content: bytes) -> None:
    for start, (name, remedy) in NOT_READ.items():
        if re.match(start, content):
            raise InputError(f"{name}, which is not read: {remedy}")
