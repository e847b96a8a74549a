"""Panels drawn from the partial-insurance model, to try the estimators on known parameters."""

import numpy as np
import pandas as pd

MONTHS = 12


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


def simulate_monthly_panel(
    households: int,
    years: range,
    rng: np.random.Generator,
    *,
    phi: float,
    psi: float,
    var_zeta: float,
    var_epsilon: float,
    var_xi: float,
    var_u: float,
) -> pd.DataFrame:
    """The same panel from shocks in every month, with variances per year.

    Income is the mean over the year's months and consumption that of December. A transitory shock
    is a lump sum in its month, as a share of a year's income.
    """
    shape = (households, len(years), MONTHS)
    ζ, ε = (rng.normal(0, np.sqrt(v / MONTHS), shape) for v in (var_zeta, var_epsilon))
    permanent = ζ.reshape(households, -1).cumsum(axis=1).reshape(shape)
    income = (permanent + MONTHS * ε).mean(axis=2)
    consumption = (phi * ζ + psi * ε).sum(axis=2).cumsum(axis=1)
    no_shocks = {"phi": 0, "psi": 0, "theta": 0, "var_zeta": 0, "var_epsilon": 0}
    panel = simulate_panel(households, years, rng, **no_shocks, var_xi=var_xi, var_u=var_u)
    return panel.assign(
        log_income=income.ravel(), log_consumption=panel.log_consumption + consumption.ravel()
    )
