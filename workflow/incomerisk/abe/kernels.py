"""Compiled simulation and household-by-household regressions.

A panel is an array (age, household), and every inner loop runs across households, so that it
vectorises. Which cells count is given by 0/1 masks, never by NaN. The same regressions serve the
data and the simulated panels. Single precision halves the time of an evaluation, and its rounding
is thousands of times smaller than the simulation noise.
"""

import numpy as np

from incomerisk.compiled import VECTOR_MATH, kernel

REAL = np.float32
ZERO, HALF, ONE = REAL(0.0), REAL(0.5), REAL(1.0)  # a Python float would force double precision
TINY = REAL(1e-12)  # a variance under this is none, and gives a slope or correlation of 0
MAX_SENSITIVITY = REAL(1e3)  # keeps fourth powers of shocks finite anywhere in the search box

# Masks: income, income shock (this year and last), and their lags; likewise for consumption.
INCOME, SHOCK, SHOCK_PAIR, CONSUMPTION, EULER, EULER_PAIR, EULER_SHOCK = range(7)

# Rows of the table of household estimates: the twelve of Section 4.1, then what is pooled.
BY1, BY2, BY3, BY4, BY5, BC1, BC2, BC3, BC4, BC5, BC6, BC7 = range(12)
COUNT, W2, W3, W4, Z1, Z2, WZ, FIRST_INCOME = range(12, 20)
TABLE_ROWS = 20

# Rows of the result of `pair_moments`.
MEAN_A, MEAN_B, VAR_A, VAR_B, COV = range(5)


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
    out: np.ndarray,
) -> None:
    """Observed log consumption by (5), (6), (A.5) and (A.4), from C = 1 at the first age.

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
                level[h] += elasticity[h] * growth
        for h in range(size):
            out[t, h] = level[h] + error[h] * (noise[t, h] - HALF * error[h])


@kernel
def interpolate(panel: np.ndarray, cells: np.ndarray, weights: np.ndarray) -> None:
    """Fill gaps in place. A row of `cells` holds the flat places of a gap and its two ends."""
    flat = panel.reshape(-1)
    for k in range(len(weights)):
        before, after = flat[cells[k, 1]], flat[cells[k, 2]]
        flat[cells[k, 0]] = before + weights[k] * (after - before)


@kernel
def pair_moments(a: np.ndarray, b: np.ndarray, mask: np.ndarray, share: np.ndarray) -> np.ndarray:
    """Each household's means, variances and covariance of two series; `share` is 1 / count."""
    ages, size = a.shape
    sum_a, sum_b, sum_ab = np.zeros(size, REAL), np.zeros(size, REAL), np.zeros(size, REAL)
    sum_aa, sum_bb = np.zeros(size, REAL), np.zeros(size, REAL)
    for t in range(ages):
        for h in range(size):
            x, z = a[t, h] * mask[t, h], b[t, h] * mask[t, h]
            sum_a[h] += x
            sum_b[h] += z
            sum_aa[h] += x * x
            sum_bb[h] += z * z
            sum_ab[h] += x * z
    out = np.empty((5, size), REAL)
    for h in range(size):
        x, z = sum_a[h] * share[h], sum_b[h] * share[h]
        out[MEAN_A, h], out[MEAN_B, h] = x, z
        out[VAR_A, h] = max(sum_aa[h] * share[h] - x * x, ZERO)
        out[VAR_B, h] = max(sum_bb[h] * share[h] - z * z, ZERO)
        out[COV, h] = sum_ab[h] * share[h] - x * z
    return out


@kernel(inline="always")
def ratio(covariance: float, variance: float) -> float | np.floating:
    return covariance / variance if variance > TINY else ZERO


@kernel
def correlation(moments: np.ndarray, out: np.ndarray) -> None:
    for h in range(len(out)):
        scale = np.sqrt(moments[VAR_A, h]) * np.sqrt(moments[VAR_B, h])
        out[h] = min(max(ratio(moments[COV, h], scale), -ONE), ONE)


@kernel
def weighted_sum(panel: np.ndarray, weights: np.ndarray, out: np.ndarray) -> None:
    """Σ_t weight·value for each household: a regression on a regressor that never changes."""
    for h in range(len(out)):
        out[h] = ZERO
    for t in range(panel.shape[0]):
        for h in range(len(out)):
            out[h] += weights[t, h] * panel[t, h]


@kernel
def remove_level(panel: np.ndarray, weights: np.ndarray) -> None:
    """Take Σ_t weight·value out of each household's series, in place."""
    level = np.empty(panel.shape[1], REAL)
    weighted_sum(panel, weights, level)
    for t in range(panel.shape[0]):
        for h in range(len(level)):
            panel[t, h] -= level[h]


@kernel
def income_regressions(
    income: np.ndarray,
    trend_weights: np.ndarray,
    masks: np.ndarray,
    shares: np.ndarray,
    shock: np.ndarray,
    table: np.ndarray,
) -> None:
    """Regressions (12) and (13). Leaves the residuals ê in `income` and û in `shock`."""
    ages, size = income.shape
    weighted_sum(income, trend_weights[0], table[BY1])
    weighted_sum(income, trend_weights[1], table[BY2])
    level, trend = table[BY1], table[BY2]
    for h in range(size):
        table[FIRST_INCOME, h] = income[0, h]
    for t in range(ages):
        for h in range(size):
            income[t, h] -= level[h] + trend[h] * REAL(t + 1)
    moments = pair_moments(income[1:], income[:-1], masks[SHOCK][1:], shares[SHOCK])
    slope, constant = np.empty(size, REAL), np.empty(size, REAL)
    for h in range(size):
        slope[h] = ratio(moments[COV, h], moments[VAR_B, h])
        constant[h] = moments[MEAN_A, h] - slope[h] * moments[MEAN_B, h]
        variance = max(moments[VAR_A, h] - slope[h] * moments[COV, h], ZERO)
        table[BY3, h] = slope[h]
        table[BY5, h] = np.sqrt(variance / (ONE - shares[SHOCK, h]))
    for t in range(1, ages):
        for h in range(size):
            shock[t, h] = income[t, h] - constant[h] - slope[h] * income[t - 1, h]
    moments = pair_moments(shock[1:], shock[:-1], masks[SHOCK_PAIR][1:], shares[SHOCK_PAIR])
    correlation(moments, table[BY4])


@kernel
def euler_residuals(
    consumption: np.ndarray,
    shock: np.ndarray,
    rate: np.ndarray,
    rate_precision: np.ndarray,
    mask: np.ndarray,
    share: np.ndarray,
    residual: np.ndarray,
    table: np.ndarray,
) -> None:
    """Regression (14), by partialling out the constant and the interest rate.

    `rate` is centred within each household and zero outside `mask`; `rate_precision` is one over
    its sum of squares, or zero to leave the interest rate out.
    """
    ages, size = consumption.shape
    for t in range(1, ages):
        for h in range(size):
            residual[t, h] = consumption[t, h] - consumption[t - 1, h]
    moments = pair_moments(residual, shock, mask, share)
    rate_growth, rate_shock, constant = (
        np.empty(size, REAL),
        np.empty(size, REAL),
        np.empty(size, REAL),
    )
    weighted_sum(residual, rate, rate_growth)
    weighted_sum(shock, rate, rate_shock)
    on_rate, on_shock = table[BC2], table[BC3]
    for h in range(size):
        part = rate_shock[h] * rate_precision[h] * share[h]
        variance = max(moments[VAR_B, h] - part * rate_shock[h], ZERO)
        on_shock[h] = ratio(moments[COV, h] - part * rate_growth[h], variance)
        on_rate[h] = (rate_growth[h] - on_shock[h] * rate_shock[h]) * rate_precision[h]
        constant[h] = moments[MEAN_A, h] - on_shock[h] * moments[MEAN_B, h]
    for t in range(1, ages):
        for h in range(size):
            fitted = constant[h] + on_rate[h] * rate[t, h] + on_shock[h] * shock[t, h]
            residual[t, h] = (residual[t, h] - fitted) * mask[t, h]


@kernel
def pooled_powers(residual: np.ndarray, share: np.ndarray, table: np.ndarray) -> None:
    """Each household's count and sums of ŵ², ŵ³ and ŵ⁴, and the standard deviation of ŵ."""
    ages, size = residual.shape
    second, third, fourth = np.zeros(size, REAL), np.zeros(size, REAL), np.zeros(size, REAL)
    for t in range(1, ages):
        for h in range(size):
            square = residual[t, h] * residual[t, h]
            second[h] += square
            third[h] += square * residual[t, h]
            fourth[h] += square * square
    for h in range(size):
        table[COUNT, h] = ONE / share[h]
        table[W2, h], table[W3, h], table[W4, h] = second[h], third[h], fourth[h]
        table[BC4, h] = np.sqrt(second[h] * share[h] / (ONE - share[h]))


@kernel
def euler_regressions(
    consumption: np.ndarray,
    shock: np.ndarray,
    rate: np.ndarray,
    rate_precision: np.ndarray,
    masks: np.ndarray,
    shares: np.ndarray,
    residual: np.ndarray,
    table: np.ndarray,
    next_shock: bool = False,
) -> None:
    """Regression (14) and the statistics (15) that are fitted. Leaves ŵ in `residual`.

    b_c7 pairs ŵ with last year's û, or with `next_shock` next year's; its mask is at the later.
    """
    mask, share = masks[EULER], shares[EULER]
    euler_residuals(consumption, shock, rate, rate_precision, mask, share, residual, table)
    pooled_powers(residual, share, table)
    later = residual[1:]
    moments = pair_moments(later, residual[:-1], masks[EULER_PAIR][1:], shares[EULER_PAIR])
    correlation(moments, table[BC6])
    a, b = (residual[:-1], shock[1:]) if next_shock else (later, shock[:-1])
    moments = pair_moments(a, b, masks[EULER_SHOCK][1:], shares[EULER_SHOCK])
    correlation(moments, table[BC7])


@kernel
def held_back_moments(
    residual: np.ndarray,
    detrended: np.ndarray,
    shock: np.ndarray,
    first_age: float,
    mask: np.ndarray,
    share: np.ndarray,
    table: np.ndarray,
) -> None:
    """corr(ŵ, ě) with ě = ê - û, and the sums behind the pooled corr(ŵ, z) with z = û·age."""
    ages, size = residual.shape
    other = np.empty((ages, size), REAL)
    for t in range(ages):
        for h in range(size):
            other[t, h] = detrended[t, h] - shock[t, h]
    correlation(pair_moments(residual, other, mask, share), table[BC5])
    for t in range(ages):
        for h in range(size):
            other[t, h] = shock[t, h] * REAL(first_age + t)
    moments = pair_moments(residual, other, mask, share)
    for h in range(size):
        table[Z1, h] = moments[MEAN_B, h] / share[h]
        table[Z2, h] = (moments[VAR_B, h] + moments[MEAN_B, h] ** 2) / share[h]
        table[WZ, h] = moments[COV, h] / share[h]


@kernel(fastmath=VECTOR_MATH)
def pairwise_correlations(estimates: np.ndarray) -> np.ndarray:
    """For each panel of (panel, estimate, household), the upper triangle of the correlations."""
    panels, rows, size = estimates.shape
    out, scaled = np.empty((panels, rows * (rows - 1) // 2), REAL), np.empty((rows, size), REAL)
    for r in range(panels):
        for a in range(rows):
            total, squares = ZERO, ZERO
            for h in range(size):
                total += estimates[r, a, h]
            for h in range(size):
                scaled[a, h] = estimates[r, a, h] - total / REAL(size)
                squares += scaled[a, h] * scaled[a, h]
            for h in range(size):
                scaled[a, h] *= ONE / np.sqrt(squares + REAL(1e-30))
        place = 0
        for a in range(rows):
            for b in range(a + 1, rows):
                total = ZERO
                for h in range(size):
                    total += scaled[a, h] * scaled[b, h]
                out[r, place], place = total, place + 1
    return out
