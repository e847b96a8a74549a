"""A test of a minimum-distance fit that keeps its size with hundreds of moments.

The textbook test inverts the moments' estimated covariance. Unless households far outnumber
moments, that inverse is so noisy that a true model is nearly always rejected. Here the statistic
needs the variances only, and a wild bootstrap over households gives its distribution.
"""

from dataclasses import dataclass

import numpy as np

from incomerisk.inference.autocovariances import Moments
from incomerisk.inference.minimum_distance import Fit

DRAWS = 999
MOST_BLOCKS = 2000  # beyond this many households, several share a sign, which bounds the cost


@dataclass(frozen=True)
class FitTest:
    """Both are NaN if the model has no restriction to test."""

    statistic: float
    p_value: float


def bootstrap_fit_test(
    found: Fit, moments: Moments, rng: np.random.Generator, draws: int = DRAWS
) -> FitTest:
    """The sum of squared standardised gaps between data and model, and its p-value.

    The part of the gaps that other parameters could close is taken out, so to first order the
    weights of the fit do not matter. A draw gives each household's gaps a random sign.
    """
    if len(moments.values) <= len(found.parameters):
        return FitTest(np.nan, np.nan)
    contributes = moments.influence != 0
    gaps = moments.influence + contributes * ((moments.values - found.fitted) / moments.counts)
    spread = np.linalg.norm(gaps, axis=0)
    spread[spread == 0] = np.inf
    block = -(-len(gaps) // MOST_BLOCKS)
    gaps = np.add.reduceat(gaps, np.arange(0, len(gaps), block)) / spread
    closable = np.linalg.qr(found.jacobian / spread[:, None])[0]
    gaps -= (gaps @ closable) @ closable.T
    statistic = float(np.sum(gaps.sum(axis=0) ** 2))
    drawn = np.sum((rng.choice([-1.0, 1.0], (draws, len(gaps))) @ gaps) ** 2, axis=1)
    return FitTest(statistic, float(1 + np.sum(drawn >= statistic)) / (1 + draws))
