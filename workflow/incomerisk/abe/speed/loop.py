"""The auxiliary parameters of `abe` by a plain NumPy loop over households, in double precision.

It shares no regression or path code with the kernels: it is their yardstick and their check.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from incomerisk.abe.model.households import Households, households, mixture
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import POSITION
from incomerisk.abe.model.simulation import Draws
from incomerisk.abe.model.statistics import FEWEST_AT_AN_AGE


def filled(series: np.ndarray, longest: int) -> np.ndarray:
    seen, result = np.flatnonzero(~np.isnan(series)), series.copy()
    for a, b in zip(seen[:-1], seen[1:], strict=True):
        if 1 < b - a <= longest + 1:
            result[a : b + 1] = np.linspace(series[a], series[b], b - a + 1)
    return result


def lag(series: np.ndarray) -> np.ndarray:
    return np.append(np.nan, series[:-1])


def regression(outcome: np.ndarray, *regressors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    design = np.column_stack([np.ones(len(outcome)), *regressors])
    known = ~np.isnan(outcome + design.sum(1))
    slopes = np.linalg.lstsq(design[known], outcome[known])[0]
    return slopes, outcome - design @ slopes


def correlation(a: np.ndarray, b: np.ndarray) -> float:
    known = ~np.isnan(a + b)
    return float(np.corrcoef(a[known], b[known])[0, 1])


def household(
    income: np.ndarray, consumption: np.ndarray, rate: np.ndarray, next_shock: bool = False
) -> tuple:
    """The twelve estimates, and the residuals ŵ and û."""
    t = np.arange(1.0, len(rate) + 1)
    trend, e = regression(income, t)
    persistence, u = regression(e, lag(e))
    euler, w = regression(consumption - lag(consumption), rate, u)
    estimates = [
        *(*trend, persistence[1], correlation(u, lag(u)), np.nanstd(u, ddof=1)),
        *(regression(consumption, t)[0][1], *euler[1:], np.nanstd(w, ddof=1)),
        *(correlation(w, e - u), correlation(w, lag(w))),
        correlation(lag(w), u) if next_shock else correlation(w, lag(u)),
    ]
    return estimates, w, u


def quantile(values: np.ndarray, level: float, width: float) -> float:
    last = len(values) - 1
    distance = np.abs(np.arange(last + 1) - level * last) / max(width * last, 1.0)
    return float(np.average(np.sort(values), weights=np.maximum(1.0 - distance, 0.0)))


def spread(values: np.ndarray, width: float) -> float:
    return quantile(values, 0.75, width) - quantile(values, 0.25, width)


def statistics(panel: Panel, longest: int, width: float, next_shock: bool = False) -> np.ndarray:
    if panel.demeaned:
        y, c = (series - np.nanmean(series, 0) for series in (panel.income, panel.consumption))
        panel = replace(panel, income=y, consumption=c)
    income = [filled(series, longest) for series in panel.income.T]
    consumption = np.array([filled(series, longest) for series in panel.consumption.T])
    results = map(partial(household, next_shock=next_shock), income, consumption, panel.rate.T)
    estimates, w, u = map(np.array, zip(*results, strict=True))
    ages = panel.first_age + np.arange(len(panel.rate))
    scaled = (w - np.nanmean(w)) / np.nanstd(w)
    by_age = [column[~np.isnan(column)] for column in consumption.T]
    ranges = [spread(c, width) if len(c) >= FEWEST_AT_AN_AGE else np.nan for c in by_age]
    cohort = panel.birth_year - panel.birth_year[~np.isnan(panel.income[0])].mean()
    first, rest = regression(panel.income[0], cohort)
    return np.array(
        [
            *(quantile(column, 0.5, width) for column in estimates.T),
            *(spread(column, width) for column in estimates.T),
            *np.corrcoef(estimates.T)[np.triu_indices(12, 1)],
            *(np.nanmean(scaled**3), np.nanmean(scaled**4), correlation(w, u * ages)),
            *(regression(np.array(ranges), ages)[0][1], first[0], np.nanstd(rest, ddof=1)),
        ]
    )


def income_path(own: Households, b_0: float, b_1: float, xi: np.ndarray, ages: int) -> np.ndarray:
    mu, alpha, rho, theta, nu = own[:5]
    constant = mu * (1 - rho) + alpha * rho
    past = (theta + rho) / np.sqrt(1 - rho**2)
    path = [b_0 + constant + np.exp(b_1) * nu * (xi[1] + past * xi[0])]
    for step in range(2, len(xi)):
        trend = (1 - rho) * alpha * (step + ages - len(xi))
        path.append(constant + rho * path[-1] + trend + nu * (xi[step] + theta * xi[step - 1]))
    return np.array(path[-ages:])


def simulated_panel(
    parameters: np.ndarray, like: Panel, draws: Draws, r: int, first_variance: float = 0.0
) -> Panel:
    people = households(parameters, draws.factors[:, r].astype(float))
    b_0, b_1, psi_age = (parameters[POSITION[name]] for name in ("b_0", "b_1", "psi_age"))
    mean, deviation = mixture(parameters)
    ages = len(like.rate)
    income, consumption = np.empty((2, ages, like.size))
    for h in range(like.size):
        own, xi = Households(*(values[h] for values in people)), draws.xi[r, :, h].astype(float)
        state = np.where(draws.state_a[r, :, h], 0, 1)
        s = own.lambda_ * own.nu * np.exp(psi_age * np.arange(ages))
        shock = np.exp(
            mean[state] + deviation[state] * draws.eta[r, :, h] - s**2 / 2 - s * xi[-ages:]
        )
        growth = ((1 + own.delta) / (1 + like.rate[:, h]) * shock) ** (-1 / own.gamma)
        consumption[:, h] = np.log(np.append(1.0, np.cumprod(growth[1:])))
        consumption[:, h] += own.m_c * draws.consumption_noise[r, :, h] - own.m_c**2 / 2
        income[:, h] = income_path(own, b_0, b_1, xi, ages)
        income[:, h] += own.m_y * draws.income_noise[r, :, h] - own.m_y**2 / 2
    if first_variance and draws.first_consumption is not None:
        error = households(parameters, draws.factors.astype(float)).m_c
        left = first_variance - np.mean(error**2) - np.var(error**2 / 2)
        consumption += np.sqrt(max(left, 0.0)) * draws.first_consumption[r]
    return replace(
        like, income=income + 0 * like.income, consumption=consumption + 0 * like.consumption
    )


def simulated_statistics(
    parameters: np.ndarray,
    like: Panel,
    draws: Draws,
    longest: int,
    width: float,
    next_shock: bool = False,
    first_variance: float = 0.0,
) -> np.ndarray:
    panels = (
        simulated_panel(parameters, like, draws, r, first_variance) for r in range(len(draws.xi))
    )
    return np.mean([statistics(panel, longest, width, next_shock) for panel in panels], axis=0)
