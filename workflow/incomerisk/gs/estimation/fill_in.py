"""Filling in missing values (Supplement B.3 and D.2).

The percentile method gives a household, at an age where it is missing, the value at its average
rank in that age's distribution. Ranks are read from a smoothed histogram instead of a sort. That is
faster, and makes simulated statistics smooth in the parameters.
"""

import numpy as np

from incomerisk.compiled import VECTOR_MATH, kernel
from incomerisk.gs.estimation.gaps import Cells
from incomerisk.gs.model.lanes import WIDTH, load, store

BINS, SPREAD = 128, 5.0  # the histogram covers the mean ± SPREAD standard deviations of all ages
PERCENTILES = 128
ONE = np.uint32(1)


@kernel(fastmath=VECTOR_MATH, _nrt=False)
def _place_in_bins(values: np.ndarray, bins: np.ndarray, shares: np.ndarray) -> tuple[float, float]:
    """Each value's bin and its place inside it. Returns the lowest edge and the bins' width."""
    total = squares = 0.0
    for k in range(len(values)):
        total += values[k]
        squares += np.float64(values[k]) * values[k]
    mean = total / max(len(values), 1)
    sd = np.sqrt(max(squares / max(len(values), 1) - mean**2, 1e-8))
    lowest, width = mean - SPREAD * sd, 2 * SPREAD * sd / BINS
    start, per_unit, top = np.float32(lowest), np.float32(1 / width), np.float32(BINS - 1e-3)
    for k in range(len(values)):
        where = (values[k] - start) * per_unit
        where = (where if where < top else top) if where > 0 else np.float32(0)
        bins[k] = np.int32(where)
        shares[k] = where - np.float32(np.int32(where))
    return lowest, width


@kernel
def _distributions(bins: np.ndarray, shares: np.ndarray, cells: Cells) -> np.ndarray:
    """The distribution function at each [year, edge]. A value is shared between its bin's edges."""
    cdf = np.zeros((len(cells.per_year), BINS + 1), np.float32)
    for k in range(len(bins)):
        t, b = cells.year[k], bins[k]
        cdf[t, b] += np.float32(1) - shares[k]
        cdf[t, b + ONE] += shares[k]
    for t in range(len(cdf)):
        below, per_value = 0.0, 1 / max(cells.per_year[t], 1)
        for b in range(BINS + 1):
            mass = cdf[t, b] * per_value
            cdf[t, b], below = below + mass / 2, below + mass
    return cdf


@kernel(_nrt=False)
def _quantiles(cdf: np.ndarray, lowest: float, width: float, column: np.ndarray) -> None:
    """Invert a piecewise linear `cdf`. The two ends stop a quarter step short of 0 and 1."""
    b = 0
    for p in range(PERCENTILES + 1):
        rank = min(max(p, 0.25), PERCENTILES - 0.25) / PERCENTILES
        while b < BINS - 1 and cdf[b + 1] < rank:
            b += 1
        inside = min(max((rank - cdf[b]) / max(cdf[b + 1] - cdf[b], 1e-12), 0.0), 1.0)
        column[p] = lowest + width * (b + inside)


@kernel
def _household_means(values: np.ndarray, cells: Cells, factor: float) -> np.ndarray:
    means = np.empty(len(cells.first) - 1, np.float32)
    for h in range(len(means)):
        total = np.float32(0)
        for k in range(cells.first[h], cells.first[h + 1]):
            total += values[k]
        means[h] = factor * total / max(cells.first[h + 1] - cells.first[h], 1)
    return means


@kernel
def fill_in_rule(
    values: np.ndarray, cells: Cells, by_percentile: bool
) -> tuple[np.ndarray, np.ndarray]:
    """A position for each household, and a table [position, year] to read its values from.

    The position is the household's average percentile. The mean fill-in is the same rule with its
    mean as the position, and a table that returns the position itself.
    """
    table = np.zeros((PERCENTILES + 1 if by_percentile else 2, 2 * WIDTH), np.float32)
    if not by_percentile:
        table[1] = 1
        return _household_means(values, cells, 1.0), table
    bins, shares = np.empty(len(values), np.uint32), np.empty(len(values), np.float32)
    lowest, width = _place_in_bins(values, bins, shares)
    cdf = _distributions(bins, shares, cells)
    for t in range(len(cdf)):
        _quantiles(cdf[cells.stand_in[t]], lowest, width, table[:, t])
    for k in range(len(values)):
        t, b = cells.year[k], bins[k]
        shares[k] = cdf[t, b] + shares[k] * (cdf[t, b + ONE] - cdf[t, b])
    return _household_means(shares, cells, PERCENTILES), table


@kernel(forceinline=True, _nrt=False)
def fill_household(
    h: int, values: np.ndarray, cells: Cells, position: float, table: np.ndarray, row: np.ndarray
) -> None:
    """Write household h's complete history to `row`, with two filled-in years beyond each end.

    `row` needs the table's width and two more places.
    """
    p, years = min(max(int(position), 0), len(table) - 2), len(cells.per_year)
    for t in range(0, years, WIDTH):
        low, high = load(table, 2 * WIDTH * p + t), load(table, 2 * WIDTH * (p + 1) + t)
        store(row, 2 + t, low + (position - p) * (high - low))
    row[0] = row[1] = row[2]
    row[years + 2] = row[years + 3] = row[years + 1]
    for k in range(cells.first[h], cells.first[h + 1]):
        row[cells.year[k] + np.uint32(2)] = values[k]
