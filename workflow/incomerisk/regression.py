"""Ordinary least squares by statsmodels, for every regression that is not inside a hot loop."""

from typing import Any

import numpy as np


def least_squares(outcome: np.ndarray, design: np.ndarray) -> Any:
    """The fit of `outcome` on the columns of `design`, which may be collinear."""
    from statsmodels.regression.linear_model import OLS  # takes a second to import

    return OLS(outcome, design).fit()
