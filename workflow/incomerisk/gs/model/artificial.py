"""Artificial data drawn from the model: for Monte Carlos, bootstraps and the synthetic surveys."""

import numpy as np
import pandas as pd

from incomerisk.gs.estimation.sample import AGES, Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.parameters import WORKING_YEARS, Parameters
from incomerisk.gs.model.simulation import Lives, draw_shocks
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.samples.panel import Panel


def draw_lives(solution: Solution, households: int, rng: np.random.Generator) -> Lives:
    """Whole working lives, by [household, year] and in double precision."""
    lives = solution.lives(draw_shocks(np.full(WORKING_YEARS, households), rng))
    return Lives(*(levels[:, :households].T.astype(float) for levels in lives))


def measured(lives: Lives, p: Parameters, rng: np.random.Generator) -> Panel:
    """Log income and log consumption with their measurement errors."""
    y_error, c_error = rng.standard_normal((2, *lives.income.shape))
    c_error = p.sigma_c * c_error + rng.normal(p.mu_c, p.sigma_c0, (len(c_error), 1))
    if p.sigma_c_persistent > 0:
        shocks = rng.normal(0, p.sigma_c_persistent, c_error.shape)
        shocks[:, 1:] *= np.sqrt(1 - p.rho_c**2)
        for t in range(1, shocks.shape[1]):
            shocks[:, t] += p.rho_c * shocks[:, t - 1]
        c_error += shocks
    return Panel(
        AGES, np.log(lives.income) + p.sigma_y * y_error, np.log(lives.consumption) + c_error
    )


def wealth_ratios(lives: Lives, bond_price: float) -> np.ndarray:
    """Wealth over labor and interest income."""
    return lives.wealth / (lives.income + (1 / bond_price - 1) * np.maximum(lives.wealth, 0))


def simulate_panel(
    solution: Solution, households: int, seed: int | np.random.Generator = 0
) -> pd.DataFrame:
    """A long panel of ages 25 to 65: `id`, `age`, `log_income`, `log_consumption` and `wealth`."""
    rng = np.random.default_rng(seed)
    lives = draw_lives(solution, households, rng)
    panel = measured(lives, solution.parameters, rng)
    columns = {
        "id": np.repeat(np.arange(households), WORKING_YEARS),
        "age": np.tile(AGES, households),
        "log_income": panel.log_income.ravel(),
        "log_consumption": panel.log_consumption.ravel(),
        "wealth": lives.wealth.ravel(),
    }
    return pd.DataFrame(columns)


def _median_and_error(values: np.ndarray, used: np.ndarray) -> tuple[float, float]:
    """Woodruff's error: that of the share below the median, by household, read as quantiles."""
    median = np.median(values[used])
    share = np.linalg.norm(np.sum(used * ((values < median) - 0.5), axis=1)) / used.sum()
    low, high = np.quantile(values[used], np.clip([0.5 - 2 * share, 0.5 + 2 * share], 0, 1))
    return float(median), float(high - low) / 4


def sample_like(
    template: Sample,
    truth: Parameters,
    spec: Specification,
    rng: np.random.Generator,
    solution: Solution | None = None,
) -> Sample:
    """A sample with the gaps and the age profile of `template`, in which `truth` holds.

    `solution` is the model at that truth and profile, if it is at hand.
    """
    if solution is None:
        solution = solve_model(truth, template.income_profile(), spec.environment, spec.grid)
    lives = draw_lives(solution, len(template.panel.log_income), rng)
    complete, has_income = measured(lives, truth, rng), np.isfinite(template.panel.log_income)
    panel = Panel(
        AGES,
        np.where(has_income, complete.log_income, np.nan),
        np.where(np.isfinite(template.panel.log_consumption), complete.log_consumption, np.nan),
    )
    if template.wealth_to_income is None:
        return Sample(panel)
    ratios = wealth_ratios(lives, spec.environment.bond_price)
    used = (has_income | (spec.environment.wealth_ages == "equal")) & (spec.oldest >= AGES)
    return Sample(panel, *_median_and_error(ratios, used))
