"""The three places where the authors' program departs from their model. They are nowhere else.

Series 0..n-1 are consumption growth by year, n..2n-1 income growth; a pair (j, k) has j <= k.
"""

from collections.abc import Collection

import numpy as np

DEPARTURES = {
    "transposed_block": "the income-consumption block is transposed",
    "last_autocovariance": "the covariance of the last two years' income growth stays zero",
    "last_cross_term": "the last second-order income-consumption covariance stays zero",
}


def as_programmed(
    pairs: np.ndarray, n: int, departures: Collection[str]
) -> tuple[np.ndarray, np.ndarray]:
    """The model moment that is set against each data moment, and whether it is filled in at all."""
    if unknown := set(departures) - set(DEPARTURES):
        raise ValueError(f"unknown departure {min(unknown)!r}; choose from {', '.join(DEPARTURES)}")
    j, k = pairs.T
    if "transposed_block" in departures:  # data cov(Δc_t, Δy_s) meets the model's cov(Δc_s, Δy_t)
        cross = (j < n) & (k >= n)
        j, k = np.where(cross, k - n, j), np.where(cross, j + n, k)
    filled = np.ones(len(pairs))
    if "last_autocovariance" in departures:
        filled[(j == 2 * n - 2) & (k == 2 * n - 1)] = 0
    if "last_cross_term" in departures:
        filled[(j == n - 3) & (k == 2 * n - 1)] = 0
    return np.column_stack([j, k]), filled
