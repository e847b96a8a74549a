"""Whole lives drawn from the model, with their measurement errors."""

import numpy as np
import pandas as pd

from incomerisk.gs.model.checks import check_count
from incomerisk.gs.model.parameters import AGES, WORKING_YEARS, Parameters
from incomerisk.gs.model.simulation import Lives, draw_shocks
from incomerisk.gs.model.solution import Solution
from incomerisk.samples.panel import Panel


def draw_lives(solution: Solution, households: int, rng: np.random.Generator) -> Lives:
    """Whole working lives, by [household, year] and in double precision."""
    check_count("households", households, 1)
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
