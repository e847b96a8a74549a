"""Compiled paths of income and consumption.

A panel is an array (age, household), and every inner loop runs across households, so that it
vectorises. Single precision halves the time of an evaluation, and its rounding is thousands of
times smaller than the simulation noise.
"""

import numpy as np

from incomerisk.compiled import kernel

REAL = np.float32
ZERO, HALF, ONE = REAL(0.0), REAL(0.5), REAL(1.0)  # a Python float would force double precision
MAX_SENSITIVITY = REAL(1e3)  # keeps fourth powers of shocks finite anywhere in the search box


@kernel
def income_paths(
    mu: np.ndarray,
    alpha: np.ndarray,
    rho: np.ndarray,
    theta: np.ndarray,
    nu: np.ndarray,
    error: np.ndarray,
    b_0: float,
    b_1: float,
    xi: np.ndarray,
    noise: np.ndarray,
    out: np.ndarray,
) -> None:
    """Observed log income by (A.1), (1) and (A.4).

    `xi` has a row for ξ_0, one for each year of burn-in and one for each row of `out`.
    """
    ages, size = out.shape
    burn_in = xi.shape[0] - 1 - ages
    constant = np.empty(size, REAL)
    income = np.empty(size, REAL)
    shift, scale = REAL(b_0), REAL(np.exp(b_1))
    for h in range(size):
        constant[h] = mu[h] * (ONE - rho[h]) + alpha[h] * rho[h]
        past = (theta[h] + rho[h]) / np.sqrt(ONE - rho[h] * rho[h])
        income[h] = shift + constant[h] + scale * nu[h] * (xi[1, h] + past * xi[0, h])
    for step in range(burn_in + ages):
        t = step - burn_in
        if step > 0:
            now, last = xi[step + 1], xi[step]
            for h in range(size):
                trend = (ONE - rho[h]) * alpha[h] * REAL(t)
                shock = nu[h] * (now[h] + theta[h] * last[h])
                income[h] = constant[h] + rho[h] * income[h] + trend + shock
        if t >= 0:
            for h in range(size):
                out[t, h] = income[h] + error[h] * (noise[t, h] - HALF * error[h])


@kernel
def consumption_paths(
    log_discount: np.ndarray,
    elasticity: np.ndarray,
    sensitivity: np.ndarray,
    error: np.ndarray,
    age_factor: np.ndarray,
    mean: np.ndarray,
    deviation: np.ndarray,
    log_return: np.ndarray,
    xi: np.ndarray,
    state_a: np.ndarray,
    eta: np.ndarray,
    noise: np.ndarray,
    first: np.ndarray,
    entry: np.ndarray,
    out: np.ndarray,
) -> None:
    """Observed log consumption by (5), (6), (A.5) and (A.4), from `first` in row `entry`.

    Δ log C = [log(1 + r) - log(1 + δ) - log ε̃ + s²/2 + sξ] / γ with s = λν·`age_factor`;
    `elasticity` is 1/γ and `sensitivity` λν; `mean` and `deviation` describe log ε̃ by state.
    """
    ages, size = out.shape
    level = np.zeros(size, REAL)
    mean_a, mean_b, deviation_a, deviation_b = mean[0], mean[1], deviation[0], deviation[1]
    for t in range(ages):
        if t > 0:
            factor = age_factor[t]
            for h in range(size):
                in_a, in_b = mean_a + deviation_a * eta[t, h], mean_b + deviation_b * eta[t, h]
                other = in_a if state_a[t, h] else in_b
                s = min(sensitivity[h] * factor, MAX_SENSITIVITY)
                growth = log_return[t, h] - log_discount[h] - other + s * (HALF * s + xi[t, h])
                level[h] += elasticity[h] * growth * (ONE if REAL(t) > entry[h] else ZERO)
        for h in range(size):
            out[t, h] = level[h] + error[h] * (noise[t, h] - HALF * error[h]) + first[h]
