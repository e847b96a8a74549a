"""Panels drawn from the partial-insurance model, to try the estimators on known parameters."""

import numpy as np
import pandas as pd


def simulate_panel(
    households: int,
    years: range,
    rng: np.random.Generator,
    *,
    phi: float | np.ndarray,
    psi: float | np.ndarray,
    theta: float,
    var_zeta: float | np.ndarray,
    var_epsilon: float | np.ndarray,
    var_xi: float,
    var_u: float,
) -> pd.DataFrame:
    """A balanced panel of `id, year, age, log_income, log_consumption`. An array varies by year."""
    shape = (households, len(years))
    ζ, ε, ξ, u = (rng.normal(0, np.sqrt(v), shape) for v in (var_zeta, var_epsilon, var_xi, var_u))
    presample = rng.normal(0, np.sqrt(np.ravel(var_epsilon)[0]), (households, 1))
    income = ζ.cumsum(axis=1) + ε + theta * np.hstack([presample, ε[:, :-1]])
    consumption = (phi * ζ + psi * ε + ξ).cumsum(axis=1) + u
    return pd.DataFrame(
        {
            "id": np.repeat(np.arange(households), len(years)),
            "year": np.tile(years, households),
            "age": (rng.integers(25, 45, (households, 1)) + np.arange(len(years))).ravel(),
            "log_income": income.ravel(),
            "log_consumption": consumption.ravel(),
        }
    )
