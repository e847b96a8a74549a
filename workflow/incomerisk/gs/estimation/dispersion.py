"""Whether an estimate fits the variances of income and consumption, which (47) hardly sees."""

from collections.abc import Sequence

import numpy as np

from incomerisk.gs.estimation.objective import Objective, Statistics
from incomerisk.gs.records import VarianceFit

# A miss must be both large and beyond chance.
TOLERATED_RATIO, TOLERATED_ERRORS = 1.15, 3.0


def variance_fit(
    objective: Objective, model: Statistics, resampled: Sequence[Statistics]
) -> dict[str, VarianceFit]:
    """For "income" and, where it is used, "consumption"."""
    fits = {}
    for name in ("income", "consumption")[: 1 + objective.specification.consumption]:
        data, fitted = (objective.variance(either, name) for either in (objective.data, model))
        se = float(np.std([objective.variance(drawn, name) for drawn in resampled], ddof=1))
        close = 1 / TOLERATED_RATIO <= fitted / data <= TOLERATED_RATIO
        misses = not (close or abs(fitted - data) <= TOLERATED_ERRORS * se)
        fits[name] = VarianceFit(data=data, model=fitted, se=se, misses=misses)
    return fits
