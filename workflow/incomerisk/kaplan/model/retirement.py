"""Retirement in closed form: a constant pension, annuities and no risk."""

import numpy as np

from incomerisk.kaplan.model.economy import Economy, Households
from incomerisk.kaplan.model.preferences import Array


def prices(economy: Economy) -> Array:
    """Price at retirement of one unit in each later year of life: survival over interest."""
    alive = economy.alive[len(economy.wages) :]
    return alive / alive[0] / economy.interest ** np.arange(len(alive))


def consumption_paths(economy: Economy, households: Households, beta: float) -> Array:
    """Consumption by [taste, skill, last z, wealth at retirement, year].

    It grows by g = (βR)^(1/risk aversion) a year. One who cannot borrow and has g < 1 runs his
    wealth down and then lives on the pension: he starts at the least that any horizon affords.
    """
    price = prices(economy)
    curvature = households.in_retirement.risk_aversion(households.tastes)[:, None, None, None, None]
    growth = (beta * economy.interest) ** (np.arange(len(price)) / curvature)
    pension = economy.pensions[:, :, None, None]
    cash = economy.interest * economy.grid[-1][:, None, :, None]
    income, cost = cash + pension * np.cumsum(price), np.cumsum(price * growth, axis=-1)
    if economy.may_borrow or beta * economy.interest >= 1:
        return income[..., -1:] / cost[..., -1:] * growth
    return np.maximum((income / cost).min(axis=-1, keepdims=True) * growth, pension)


def wealth_held(economy: Economy, paths: Array) -> Array:
    """Wealth summed over the years of retirement, each weighted by the share still alive.

    Wealth in any year is the present value of the consumption beyond the pension still to come.
    """
    alive = economy.alive[len(economy.wages) :]
    years_financed = np.cumsum(economy.interest ** -np.arange(1.0, len(alive) + 1))
    weights = alive * years_financed
    return paths @ weights - economy.pensions[:, :, None] * weights.sum()
