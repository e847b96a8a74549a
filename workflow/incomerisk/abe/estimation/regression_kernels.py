"""Compiled household-by-household regressions, the same for the data and simulated panels."""

import numpy as np

from incomerisk.abe.estimation.moment_kernels import (
    COV,
    MEAN_A,
    MEAN_B,
    VAR_A,
    VAR_B,
    correlation,
    pair_moments,
    ratio,
    weighted_sum,
)
from incomerisk.abe.model.kernels import ONE, REAL, ZERO
from incomerisk.compiled import kernel

# Masks: income, income shock (this year and last), and their lags; likewise for consumption.
INCOME, SHOCK, SHOCK_PAIR, CONSUMPTION, EULER, EULER_PAIR, EULER_SHOCK = range(7)

# Rows of the table of household estimates: the twelve of Section 4.1, then what is pooled.
BY1, BY2, BY3, BY4, BY5, BC1, BC2, BC3, BC4, BC5, BC6, BC7 = range(12)
COUNT, W2, W3, W4, Z1, Z2, WZ, FIRST_INCOME = range(12, 20)
INCOME_SQUARES, TABLE_ROWS = 20, 21


@kernel
def income_regressions(
    income: np.ndarray,
    time: np.ndarray,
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
            income[t, h] -= level[h] + trend[h] * time[t, h]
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
    age: np.ndarray,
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
            other[t, h] = shock[t, h] * age[t, h]
    moments = pair_moments(residual, other, mask, share)
    for h in range(size):
        table[Z1, h] = moments[MEAN_B, h] / share[h]
        table[Z2, h] = (moments[VAR_B, h] + moments[MEAN_B, h] ** 2) / share[h]
        table[WZ, h] = moments[COV, h] / share[h]
