"""The gaps of a resample or a subset of households, taken from those of the whole sample."""

import numpy as np

from incomerisk.gs.estimation.gaps import Cells, Gaps


def _cells_of(cells: Cells, rows: np.ndarray) -> tuple[Cells, np.ndarray]:
    starts = cells.first.astype(np.intp)
    sizes = np.diff(starts)[rows]
    first = np.append(0, np.cumsum(sizes))
    taken = np.repeat(starts[rows] - first[:-1], sizes) + np.arange(first[-1])
    year, years = cells.year[taken], np.arange(len(cells.per_year))
    count = np.bincount(year, minlength=len(years))
    distance = np.where(count > 0, np.abs(years[:, None] - years), len(years))
    household = np.repeat(np.arange(len(rows), dtype=np.uint32), sizes)
    return Cells(first.astype(np.uint32), household, year, count, distance.argmin(axis=1)), taken


def gaps_of(pattern: Gaps, rows: np.ndarray) -> tuple[Gaps, np.ndarray, np.ndarray]:
    """The pattern of these households, and where its cells of each variable lie in `pattern`."""
    (income, y), (consumption, c) = (_cells_of(cells, rows) for cells in pattern[:2])
    years = np.arange(len(income.per_year))
    centred = years - years @ income.per_year / max(len(y), 1)
    trend = (centred / max(centred**2 @ income.per_year, 1)).astype(np.float32)[income.year]
    own = pattern.block[y], pattern.past[y], pattern.future[y]
    return Gaps(income, consumption, *own, trend), y, c
