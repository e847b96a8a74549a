"""Means and second moments of an unbalanced panel, with their sampling covariance.

Households are independent; anything may be correlated within one. NaN marks what is unobserved.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np


@dataclass(frozen=True)
class Moments:
    """Sample means m_j, each over the N_j households that contribute to it.

    `influence[i, j]` is (m_ij - m_j) / N_j, and zero where household i does not contribute.
    """

    values: np.ndarray
    counts: np.ndarray
    influence: np.ndarray

    @cached_property
    def covariance(self) -> np.ndarray:
        """V_jk = Σ_i d_ij d_ik (m_ij - m_j)(m_ik - m_k) / (N_j N_k)."""
        return self.influence.T @ self.influence

    @cached_property
    def variances(self) -> np.ndarray:
        """The diagonal of V, without building the rest."""
        return np.einsum("ij,ij->j", self.influence, self.influence)


@dataclass(frozen=True)
class SecondMoments(Moments):
    """Moment j is the mean product of the two columns `pairs[j]`."""

    pairs: np.ndarray


def sample_means(contributions: np.ndarray) -> Moments:
    """Average each column of a households × moments array. An empty column's mean is NaN."""
    observed = ~np.isnan(contributions)
    counts = observed.sum(axis=0)
    divisor = np.maximum(counts, 1)
    influence = np.where(observed, contributions, 0.0)
    means = influence.sum(axis=0) / divisor
    np.subtract(influence, means, out=influence, where=observed)  # in place: this array is large
    influence /= divisor
    return Moments(np.where(counts > 0, means, np.nan), counts, influence)


def second_moments(
    series: np.ndarray, pairs: np.ndarray | None = None, min_count: int = 1
) -> SecondMoments:
    """Uncentred E[x_j x_k] of a households × series array, from the households that have both.

    `pairs` lists the (j, k) wanted, by default all j <= k. A pair that fewer than `min_count`
    households observe is left out, so read the result through its own `pairs`.
    """
    if pairs is None:
        pairs = np.column_stack(np.triu_indices(series.shape[1]))
    observed = (~np.isnan(series)).astype(float)
    counts = observed.T @ observed
    pairs = pairs[counts[pairs[:, 0], pairs[:, 1]] >= max(min_count, 1)]
    means = sample_means(series[:, pairs[:, 0]] * series[:, pairs[:, 1]])
    return SecondMoments(means.values, means.counts, means.influence, pairs)


def second_moment_variances(
    series: np.ndarray, min_count: int = 1
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The `pairs`, `values` and `variances` of `second_moments`, from three matrix products."""
    observed, filled = (~np.isnan(series)).astype(float), np.nan_to_num(series)
    counts, sums, squares = (x.T @ x for x in (observed, filled, filled**2))
    j, k = np.nonzero(np.triu(counts >= max(min_count, 1)))
    values = sums[j, k] / counts[j, k]
    variances = (squares[j, k] / counts[j, k] - values**2) / counts[j, k]
    return np.column_stack([j, k]), values, variances
