"""How large a table may be, whether it holds a survey or a panel."""

from incomerisk.errors import InputError

MAX_FILE_BYTES = 10**9
MAX_UNPACKED_BYTES = 10**9
MAX_FILES = 10_000  # in an archive, which a workbook is too
MAX_ROWS = 2_000_000
MAX_SHEET_CELLS = 30_000_000
MAX_SPARSE_CELLS = 15_000_000  # in a sheet that is over 99% empty, as a stray cell makes it
HEADER_WITHIN = 100  # rows


def refuse_over(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"more than the limit of {limit:,} {what}")
