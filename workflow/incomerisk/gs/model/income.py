"""Income as the household sees it: known traits, then one independent surprise a year.

Written in its surprises, the process of (α, β, z, ε) has the same distribution and needs one draw
a year. With u ~ N(0, 1) at experience t:

    β̂ = β̂₋₁ + beta_step·u        ẑ = ρẑ₋₁ + z_step·u
    Y = Y_min + exp(level + α + β̂₋₁t + ρẑ₋₁ + income_step·u)
"""

from typing import NamedTuple

import numpy as np

from incomerisk.gs.model.learning import kalman_filter
from incomerisk.gs.model.parameters import WORKING_YEARS, Environment, Parameters
from incomerisk.lifecycle.quadrature import normal_nodes

EXPERIENCE = np.arange(1.0, WORKING_YEARS + 1)


class IncomeProcess(NamedTuple):
    """Arrays run over the working years.

    The first belief about β is `beta_with_alpha`·α/σ_α + `beta_apart`·N(0, 1). `reported_step` is
    the surprise in the income that a survey records. `separate_sd` belongs to a transitory shock
    that the household tells apart from the rest, and is zero unless it can.
    """

    minimum: float
    rho: float
    sigma_alpha: float
    beta_with_alpha: float
    beta_apart: float
    separate_sd: float
    level: np.ndarray
    beta_step: np.ndarray
    z_step: np.ndarray
    income_step: np.ndarray
    reported_step: np.ndarray


def income_process(p: Parameters, environment: Environment, profile: np.ndarray) -> IncomeProcess:
    """The process whose reported log income has the mean `profile` at each age."""
    sigma_beta = p.sigma_beta / 100
    separate_sd = p.sigma_epsilon if environment.observes_persistent_shock else 0.0
    hidden_sd = p.sigma_epsilon - separate_sd
    learning = kalman_filter(p.lambda_ * sigma_beta, p.rho, p.sigma_eta, hidden_sd, WORKING_YEARS)
    surprise_sd = np.sqrt(learning.surprise_variance)
    insured_sd = (1 - p.theta) * surprise_sd
    process = IncomeProcess(
        minimum=float(environment.minimum_income),
        rho=float(p.rho),
        sigma_alpha=float(p.sigma_alpha),
        beta_with_alpha=sigma_beta * p.corr_alpha_beta,
        beta_apart=sigma_beta * max(1 - p.corr_alpha_beta**2 - p.lambda_**2, 0.0) ** 0.5,
        separate_sd=(1.0 - p.theta) * separate_sd,
        level=np.zeros(WORKING_YEARS),
        beta_step=learning.gain_beta * surprise_sd,
        z_step=learning.gain_z * surprise_sd,
        income_step=insured_sd,
        reported_step=insured_sd if environment.income_after_insurance else surprise_sd,
    )
    sd = np.linalg.norm(loadings(process, process.reported_step), axis=1)
    return process._replace(level=_level_matching(profile, sd, process.minimum))


def _persistence(rho: float) -> np.ndarray:
    """ρ^(t − s) for s ≤ t, and zero for later s."""
    lag = np.subtract.outer(np.arange(WORKING_YEARS), np.arange(WORKING_YEARS))
    return np.where(lag >= 0, (rho ** np.arange(WORKING_YEARS))[lag], 0.0)


def loadings(process: IncomeProcess, step: np.ndarray) -> np.ndarray:
    """Log income above the floor at each age (rows) as a sum of independent N(0, 1) draws.

    The first two columns are what is known at the start; the others are risk.
    """
    known = [
        process.sigma_alpha + process.beta_with_alpha * EXPERIENCE,
        process.beta_apart * EXPERIENCE,
    ]
    learnt = np.outer(EXPERIENCE, process.beta_step) + _persistence(process.rho) * process.z_step
    separate = process.separate_sd * np.eye(WORKING_YEARS)
    return np.column_stack([*known, np.tril(learnt, -1) + np.diag(step), separate])


def belief_dispersion(process: IncomeProcess) -> tuple[np.ndarray, np.ndarray]:
    """The standard deviations of β̂ and ẑ across households, after each year's surprise."""
    first = process.beta_with_alpha**2 + process.beta_apart**2
    var_beta = first + np.cumsum(process.beta_step**2)
    return np.sqrt(var_beta), np.sqrt(_persistence(process.rho**2) @ process.z_step**2)


def _level_matching(profile: np.ndarray, sd: np.ndarray, minimum: float) -> np.ndarray:
    """g such that E log(Y_min + exp(g + sd·u)) equals `profile`, by Newton's method from above."""
    nodes, weights = normal_nodes(15)
    target = np.maximum(profile, np.log(1.05 * minimum + 1e-300))
    level = target.copy()
    for _ in range(6):
        above = np.exp(level[:, None] + sd[:, None] * nodes)
        level -= (np.log(minimum + above) @ weights - target) / (
            (above / (minimum + above)) @ weights
        )
    return level


def lifetime_income_regression(process: IncomeProcess) -> tuple[float, float]:
    """Intercept and slope of mean lifetime income on last income, from log-normal moments."""
    shocks = loadings(process, process.income_step)
    mean = np.exp(process.level + np.sum(shocks**2, axis=1) / 2)
    cov_with_last = mean * mean[-1] * np.expm1(shocks @ shocks[-1])
    slope = cov_with_last.mean() / cov_with_last[-1] if cov_with_last[-1] > 0 else 0.0
    return process.minimum + mean.mean() - slope * (process.minimum + mean[-1]), slope
