"""Appendix C's estimators (C1-C8): each a mean, or a ratio of means, of products of growth rates.

Pooled means weigh every household-year alike. Standard errors are the delta method's, with
households as the independent units. A ratio's two means use the same household-years.
"""

from collections.abc import Callable

import numpy as np

from incomerisk.bpp.data.growth import Growth, lead
from incomerisk.bpp.records import Estimates
from incomerisk.inference.autocovariances import sample_means

STEP = 1e-20  # a complex step differentiates without rounding error


def white_noise_estimates(growth: Growth) -> Estimates:
    """C1-C8, valid when transitory shocks are serially uncorrelated."""
    c, y = growth.consumption, growth.income
    permanent, transitory = _window(y, 1), -lead(y, 1)
    on_permanent, on_transitory = _instrumented(c, y, permanent), _instrumented(c, y, transitory)
    return _finite(
        {
            "phi": _pooled(np.divide, *on_permanent),  # C3
            "psi": _pooled(np.divide, *on_transitory),  # C4
            "var_zeta": _pooled(np.positive, y * permanent),  # C1
            "var_epsilon": _pooled(np.positive, y * transitory),  # C2
            "var_xi": _pooled(_taste_variance, c * _window(c, 1), *on_permanent, *on_transitory),
            "var_u": _pooled(np.negative, c * lead(c, 1)),  # C6
            **_by_year("var_zeta", growth.years, y * permanent),  # C7
            **_by_year("var_epsilon", growth.years, y * transitory),  # C8
        }
    )


def moving_average_estimates(growth: Growth) -> Estimates:
    """Their analogues under MA(1) shocks: five-year windows, and θσ²_ε = -E[Δy_t Δy_{t+2}]."""
    c, y = growth.consumption, growth.income
    permanent = _window(y, 2)
    return _finite(
        {
            "phi": _pooled(np.divide, *_instrumented(c, y, permanent)),
            "var_zeta": _pooled(np.positive, y * permanent),
            "theta_var_epsilon": _pooled(np.negative, y * lead(y, 2)),
            **_by_year("var_zeta", growth.years, y * permanent),
        }
    )


def _taste_variance(cc: float, cζ: float, yζ: float, cε: float, yε: float) -> float:
    """C5: σ²_ξ is the lasting variance of consumption growth less φ²σ²_ζ and ψ²σ²_ε."""
    return cc - cζ**2 / yζ - cε**2 / yε


def _window(rates: np.ndarray, reach: int) -> np.ndarray:
    return np.sum([lead(rates, k) for k in range(-reach, reach + 1)], axis=0)


def _instrumented(c: np.ndarray, y: np.ndarray, z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Numerator and denominator of the regression of c on y with instrument z."""
    z = np.where(np.isnan(c + y), np.nan, z)
    return c * z, y * z


def _pooled(statistic: Callable, *products: np.ndarray) -> tuple[float, float]:
    """A function of the pooled means of households × years arrays, and its standard error."""
    yearly = [sample_means(product) for product in products]
    if not all(m.counts.any() for m in yearly):
        return np.nan, np.nan
    means = np.array([np.nanmean(product) for product in products])
    influence = np.column_stack([m.influence @ m.counts / m.counts.sum() for m in yearly])
    gradient = [statistic(*(means + 1j * step)).imag / STEP for step in STEP * np.eye(len(means))]
    return float(statistic(*means)), float(np.linalg.norm(influence @ gradient))


def _by_year(name: str, years: np.ndarray, products: np.ndarray) -> Estimates:
    found = sample_means(products)
    rows = zip(years, found.values, np.sqrt(found.variances), strict=True)
    return {f"{name}_{year}": (float(value), float(se)) for year, value, se in rows}


def _finite(estimates: Estimates) -> Estimates:
    return {name: pair for name, pair in estimates.items() if np.isfinite(pair[0])}
