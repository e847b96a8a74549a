"""Numbers from fixed-width text. Only the wanted columns are parsed, all lines at once."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.surveys.dictionary import Layout
from incomerisk.surveys.sources import MAX_FILE_BYTES
from incomerisk.tabular.encodings import decode

SPACE, PLUS, MINUS, POINT, ZERO = b" +-.0"


def _regular_lines(content: bytes, length: int) -> np.ndarray | None:
    """A view of the file as lines by characters, if every line has the dictionary's length."""
    for ending in (b"\r\n", b"\n"):
        if content and len(content) % (length + len(ending)) == 0:
            lines = np.frombuffer(content, np.uint8).reshape(-1, length + len(ending))
            ends_well = (lines[:, length:] == np.frombuffer(ending, np.uint8)).all()
            if ends_well and (lines[:, length - 1] != ord("\r")).all():
                return lines[:, :length]
    return None


def _edited_lines(content: bytes, layout: Layout, label: str) -> np.ndarray:
    """The same for a file that an editor has re-encoded, padded or stripped of final blanks."""
    if not content[:200].isascii() or b"\0" in content[:200]:
        content = decode(content).encode("ascii", errors="replace")
    content = content.rstrip(b"\x1a")
    lines = [line for line in content.splitlines() if line.strip()]
    length, ends = layout.length, {field.end for field in layout.fields.values()}
    if not lines:
        raise InputError(f"{label}: the file is empty")
    if len(lines[-1]) < length <= len(lines[0]) and not content.endswith((b"\n", b"\r")):
        raise InputError(f"{label}: the file is truncated in line {len(lines):,}")
    blanks_stripped = max(map(len, lines)) >= length and len(lines) * length <= MAX_FILE_BYTES
    for number, line in enumerate(lines, start=1):
        too_short = len(line) < length and not (blanks_stripped and len(line) in ends)
        if too_short or line[length:].strip():
            raise InputError(
                f"{label}, line {number:,}: {len(line):,} characters, but {layout.label} describes "
                f"{length:,}; the file is truncated or the two are from different downloads"
            )
    padded = b"".join(line[:length].ljust(length) for line in lines)
    return np.frombuffer(padded, np.uint8).reshape(-1, length)


def parse_numbers(characters: np.ndarray, decimals: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """The value of each row of characters by Horner's rule, and whether it is malformed.

    Blanks and a lone point are missing. `decimals` applies where no point is written.
    """
    value, scale = np.zeros(len(characters)), np.ones(len(characters))
    begun, ended, pointed, counted, signed, negative, bad = np.zeros((7, len(characters)), bool)
    for character in np.ascontiguousarray(characters.T):
        digit = character - np.uint8(ZERO)
        is_digit, is_space, is_point = digit < 10, character == SPACE, character == POINT
        is_sign = (character == MINUS) | (character == PLUS)
        bad |= ~(is_digit | is_space | (is_sign & ~begun) | (is_point & ~pointed))
        bad |= ended & ~is_space
        value = np.where(is_digit, 10 * value + digit, value)
        scale[is_digit & pointed] *= 10
        ended |= begun & is_space
        begun |= ~is_space
        pointed |= is_point
        counted |= is_digit
        signed |= is_sign
        negative |= character == MINUS
    value /= np.where(pointed, scale, 10.0**decimals)
    bad |= signed & ~counted
    return np.where(counted, np.where(negative, -value, value), np.nan), bad


def read_fixed_width(
    content: bytes, layout: Layout, names: Iterable[str], label: str
) -> pd.DataFrame:
    """The columns `names` as floats, after checking the file against its dictionary."""
    lines = _regular_lines(content, layout.length)
    if lines is None:
        lines = _edited_lines(content, layout, label)
    if layout.rows is not None and len(lines) != layout.rows:
        raise InputError(
            f"{label}: {len(lines):,} lines, but {layout.label} declares {layout.rows:,}; "
            "the file is truncated or the two are from different downloads"
        )
    columns = {}
    for name in names:
        start, end, decimals = layout.fields[name]
        columns[name], bad = parse_numbers(lines[:, start - 1 : end], decimals)
        if bad.any():
            row = int(bad.argmax())
            found = lines[row, start - 1 : end].tobytes().decode("latin-1")
            raise InputError(
                f"{label}, line {row + 1:,}: {name} in columns {start}-{end} is {found!r}, not a "
                f"number; the file is damaged or {layout.label} does not describe it"
            )
    return pd.DataFrame(columns, copy=False)
