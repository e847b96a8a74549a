"""Bayesian learning about one's own income growth β and persistent shock z (Supplement A.1)."""

from typing import NamedTuple

import numpy as np


class Learning(NamedTuple):
    """The Kalman filter at t = 1, 2, ...: a surprise ξ moves β̂ by (A/X)ξ and ẑ by (B/X)ξ."""

    gain_beta: np.ndarray
    gain_z: np.ndarray
    surprise_variance: np.ndarray
    prior_variance_beta: np.ndarray


def kalman_filter(
    prior_sd_beta: float, rho: float, sigma_eta: float, sigma_epsilon: float, periods: int
) -> Learning:
    """Gains and variances for a household that sees βt + z + ε and knows that z₀ = 0."""
    var_beta, cov, var_z = prior_sd_beta**2, 0.0, sigma_eta**2
    path = []
    for t in range(1, periods + 1):
        a = t * var_beta + cov
        b = t * cov + var_z
        x = max(t * a + b + sigma_epsilon**2, 1e-300)
        path.append((a / x, b / x, x, var_beta))
        var_beta -= a * a / x
        cov = rho * (cov - a * b / x)
        var_z = rho**2 * (var_z - b * b / x) + sigma_eta**2
    return Learning(*np.array(path).T)
