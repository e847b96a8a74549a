"""The unrestricted covariances of growth rates by year, and joint tests over the years."""

import numpy as np
import pandas as pd

from incomerisk.bpp.data.demand import fit_demand
from incomerisk.bpp.data.growth import Growth, lead
from incomerisk.bpp.data.residuals import residual_growth
from incomerisk.bpp.estimation.closed_forms import moving_average_estimates, white_noise_estimates
from incomerisk.bpp.records import Moments, Summary
from incomerisk.bpp.settings import Specification
from incomerisk.inference.autocovariances import sample_means
from incomerisk.inference.minimum_distance import wald_test


def unrestricted_moments(psid: pd.DataFrame, ce: pd.DataFrame, spec: Specification) -> Moments:
    """The covariances, and the closed-form estimates that combine them."""
    growth = residual_growth(psid, fit_demand(ce, spec["consumption"]), spec)
    forms = {"white_noise": white_noise_estimates, "moving_average": moving_average_estimates}
    closed_forms = {name: Summary(estimates=form(growth)) for name, form in forms.items()}
    return covariances(growth) | {"closed_forms": closed_forms}


def covariances(growth: Growth) -> Moments:
    """Column `cy2` is E[Δc_t Δy_{t+2}] by year t, and so on."""
    rates = {"c": growth.consumption, "y": growth.income}

    def columns(*names: str) -> dict[str, Summary]:
        products = {name: rates[name[0]] * lead(rates[name[1]], int(name[2])) for name in names}
        return {name: _by_year(growth.years, product) for name, product in products.items()}

    return {
        "income": columns("yy0", "yy1", "yy2", "yy3"),
        "consumption": columns("cc0", "cc1", "cc2", "cc3"),
        "cross": columns("cy0", "yc1", "cy1", "cy2", "cy3", "cy4"),
    }


def _by_year(years: np.ndarray, products: np.ndarray) -> Summary:
    """Means by year, with Wald tests that all of them are zero and that all are equal."""
    seen = (~np.isnan(products)).sum(axis=0) > 1
    found = sample_means(products[:, seen])
    steps = np.diff(np.eye(seen.sum()), axis=0)
    zero = wald_test(found.values, found.covariance)
    equal = wald_test(steps @ found.values, steps @ found.covariance @ steps.T)
    tests = {"chi_squared": zero.statistic, "p_zero": zero.p_value, "p_equal": equal.p_value}
    rows = zip(years[seen], found.values, np.sqrt(found.variances), strict=True)
    return {
        "estimates": {str(year): (float(value), float(se)) for year, value, se in rows},
        "statistics": {name: value for name, value in tests.items() if np.isfinite(value)},
    }
