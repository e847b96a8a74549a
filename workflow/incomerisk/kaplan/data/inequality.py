"""The Gini coefficient, for survey and simulated wealth alike."""

import numpy as np


def gini(values: np.ndarray, weights: np.ndarray | None = None) -> float:
    """Half the mean absolute difference between two draws, over the mean. NaN if there are none."""
    if len(values) == 0:
        return np.nan
    order = np.argsort(values)
    shares = np.ones(len(values)) if weights is None else weights[order]
    shares = shares / shares.sum()
    rank = np.cumsum(shares) - shares / 2
    return float((shares * values[order]) @ (2 * rank - 1) / (shares @ values[order]))
