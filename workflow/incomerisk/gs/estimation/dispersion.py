"""Whether an estimate fits the variances of income and consumption, which (47) hardly sees."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np

if TYPE_CHECKING:  # a table that prints the warnings should not load the kernels
    from incomerisk.gs.estimation.objective import Objective, Statistics

# A miss must be both large and beyond chance.
TOLERATED_RATIO, TOLERATED_ERRORS = 1.15, 3.0


class VarianceFit(TypedDict):
    """A variance of logs within the bands of ages. `se` is that of the data's."""

    data: float
    model: float
    se: float
    misses: bool


def variance_fit(
    objective: "Objective", model: "Statistics", resampled: Sequence["Statistics"]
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


def variance_warnings(estimate: Mapping[str, Any]) -> list[str]:
    """A clause for each variance that an estimate misses, and one if its ceiling holds it."""
    found = [
        f"the fitted variance of log {name}, {fit['model']:.3f}, "
        f"misses the data's {fit['data']:.3f}"
        for name, fit in estimate.get("variances", {}).items()
        if fit["misses"]
    ]
    if estimate.get("at_variance_ceiling"):
        found.append("the estimate is held by the ceiling on the variance of income")
    return found
