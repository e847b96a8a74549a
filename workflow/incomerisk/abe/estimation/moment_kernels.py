"""Compiled sums and moments of each household's series, laid out as in `model.kernels`.

Which cells count is given by 0/1 masks, never by NaN.
"""

import numpy as np

from incomerisk.abe.model.kernels import ONE, REAL, ZERO
from incomerisk.compiled import VECTOR_MATH, kernel

TINY = REAL(1e-12)  # a variance under this is none, and gives a slope or correlation of 0
AGES_AT_ONCE = 3  # sums stay in registers for so many ages, which halves their cost

# Rows of the result of `pair_moments`.
MEAN_A, MEAN_B, VAR_A, VAR_B, COV = range(5)


@kernel
def interpolate(panel: np.ndarray, cells: np.ndarray, weights: np.ndarray) -> None:
    """Fill gaps in place. A row of `cells` holds the flat places of a gap and its two ends."""
    flat = panel.reshape(-1)
    for k in range(len(weights)):
        before, after = flat[cells[k, 1]], flat[cells[k, 2]]
        flat[cells[k, 0]] = before + weights[k] * (after - before)


@kernel
def pair_moments(a: np.ndarray, b: np.ndarray, mask: np.ndarray, share: np.ndarray) -> np.ndarray:
    """Each household's means, variances and covariance of two series; `share` is 1 / count."""
    ages, size = a.shape
    sum_a, sum_b, sum_ab = np.zeros(size, REAL), np.zeros(size, REAL), np.zeros(size, REAL)
    sum_aa, sum_bb = np.zeros(size, REAL), np.zeros(size, REAL)
    for first in range(0, ages, AGES_AT_ONCE):
        for h in range(size):
            sa, sb, saa, sbb, sab = sum_a[h], sum_b[h], sum_aa[h], sum_bb[h], sum_ab[h]
            for later in range(AGES_AT_ONCE):
                t = min(first + later, ages - 1)
                weight = mask[t, h] * (ONE if first + later < ages else ZERO)
                x, z = a[t, h] * weight, b[t, h] * weight
                sa, sb, saa, sbb, sab = sa + x, sb + z, saa + x * x, sbb + z * z, sab + x * z
            sum_a[h], sum_b[h], sum_aa[h], sum_bb[h], sum_ab[h] = sa, sb, saa, sbb, sab
    out = np.empty((5, size), REAL)
    for h in range(size):
        x, z = sum_a[h] * share[h], sum_b[h] * share[h]
        out[MEAN_A, h], out[MEAN_B, h] = x, z
        out[VAR_A, h] = max(sum_aa[h] * share[h] - x * x, ZERO)
        out[VAR_B, h] = max(sum_bb[h] * share[h] - z * z, ZERO)
        out[COV, h] = sum_ab[h] * share[h] - x * z
    return out


@kernel(inline="always")
def ratio(covariance: float, variance: float) -> float | np.floating:
    return covariance / variance if variance > TINY else ZERO


@kernel
def correlation(moments: np.ndarray, out: np.ndarray) -> None:
    for h in range(len(out)):
        scale = np.sqrt(moments[VAR_A, h]) * np.sqrt(moments[VAR_B, h])
        out[h] = min(max(ratio(moments[COV, h], scale), -ONE), ONE)


@kernel
def weighted_sum(panel: np.ndarray, weights: np.ndarray, out: np.ndarray) -> None:
    """Σ_t weight·value for each household: a regression on a regressor that never changes."""
    for h in range(len(out)):
        out[h] = ZERO
    for t in range(panel.shape[0]):
        for h in range(len(out)):
            out[h] += weights[t, h] * panel[t, h]


@kernel
def remove_level(panel: np.ndarray, weights: np.ndarray) -> None:
    """Take Σ_t weight·value out of each household's series, in place."""
    level = np.empty(panel.shape[1], REAL)
    weighted_sum(panel, weights, level)
    for t in range(panel.shape[0]):
        for h in range(len(level)):
            panel[t, h] -= level[h]


@kernel(fastmath=VECTOR_MATH)
def pairwise_correlations(estimates: np.ndarray) -> np.ndarray:
    """For each panel of (panel, estimate, household), the upper triangle of the correlations."""
    panels, rows, size = estimates.shape
    out, scaled = np.empty((panels, rows * (rows - 1) // 2), REAL), np.empty((rows, size), REAL)
    for r in range(panels):
        for a in range(rows):
            total, squares = ZERO, ZERO
            for h in range(size):
                total += estimates[r, a, h]
            for h in range(size):
                scaled[a, h] = estimates[r, a, h] - total / REAL(size)
                squares += scaled[a, h] * scaled[a, h]
            for h in range(size):
                scaled[a, h] *= ONE / np.sqrt(squares + REAL(1e-30))
        place = 0
        for a in range(rows):
            for b in range(a + 1, rows):
                total = ZERO
                for h in range(size):
                    total += scaled[a, h] * scaled[b, h]
                out[r, place], place = total, place + 1
    return out
