"""Whether an estimate fits the variances of income and consumption, which (47) hardly sees."""

from collections.abc import Sequence

import numpy as np

from incomerisk.gs.estimation.objective import Objective, Statistics
from incomerisk.gs.model.parameters import Parameters
from incomerisk.gs.records import VarianceFit

# A miss must be both large and beyond chance.
TOLERATED_RATIO, TOLERATED_ERRORS = 1.15, 3.0


def _judged(data: float, fitted: float, se: float) -> VarianceFit:
    close = data / TOLERATED_RATIO <= fitted <= data * TOLERATED_RATIO
    misses = not (close or abs(fitted - data) <= TOLERATED_ERRORS * se)
    return VarianceFit(data=data, model=fitted, se=se, misses=misses)


def growth_fit(objective: Objective, parameters: Parameters) -> VarianceFit:
    """The variance of the change in log income from a household's observation to its next."""
    panels = objective.panels
    panels.cross_products(parameters)
    household = panels.pattern.income.household
    within = np.diff(household) == 0
    data, model = (
        np.diff(y.astype(float))[:, within] for y in (objective.observed[0], panels.measured[0])
    )
    terms = (data[0] - data.mean()) ** 2 - data.var()
    se = np.linalg.norm(np.bincount(household[1:][within], terms)) / len(terms)
    return _judged(float(data.var()), float(model.var()), float(se))


def variance_fit(
    objective: Objective, model: Statistics, resampled: Sequence[Statistics]
) -> dict[str, VarianceFit]:
    """For "income" and, where it is used, "consumption"."""
    fits = {}
    for name in ("income", "consumption")[: 1 + objective.specification.consumption]:
        data, fitted = (objective.variance(either, name) for either in (objective.data, model))
        se = float(np.std([objective.variance(drawn, name) for drawn in resampled], ddof=1))
        fits[name] = _judged(data, fitted, se)
    return fits
