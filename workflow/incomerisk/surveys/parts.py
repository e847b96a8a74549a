"""One table from several files: parts by rows, parts by columns, and copies that overlap."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.surveys.sources import Source

Part = tuple[Source, pd.DataFrame]
SINGLE_PRECISION, HALF_A_CENT = 1e-6, 0.005


def _require_agreement(first: Part, second: Part, what: str) -> None:
    one, other = first[1].align(second[1], join="inner")
    a, b = one.to_numpy(float), other.to_numpy(float)
    differs = np.abs(a - b) > HALF_A_CENT + SINGLE_PRECISION * np.abs(a)
    if differs.any():
        row, column = np.argwhere(differs)[0]
        raise InputError(
            f"{first[0]} and {second[0]} disagree in {differs.any(axis=1).sum():,} records: for "
            f"{what} {one.index[row]:.0f}, {one.columns[column]} is {a[row, column]:.12g} and "
            f"{b[row, column]:.12g}; remove one of the files"
        )


def stack(parts: Sequence[Part], what: str) -> pd.DataFrame:
    """Every row and column of the parts, whose index is `what`. Two that fill a cell must agree."""
    if len(parts) == 1:
        return parts[0][1].sort_index()
    for first, second in combinations(parts, 2):
        _require_agreement(first, second, what)
    return pd.concat([values for _, values in parts]).groupby(level=0).first()
