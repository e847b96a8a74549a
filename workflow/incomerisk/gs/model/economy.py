"""The household's problem apart from income: discounting, borrowing limits and retirement."""

from typing import NamedTuple

import numpy as np

from incomerisk.gs.model.income import IncomeProcess, lifetime_income_regression
from incomerisk.gs.model.parameters import FIRST_AGE, WORKING_YEARS, Environment, Parameters
from incomerisk.lifecycle.pension import BENDS, social_security
from incomerisk.lifecycle.survival import survival

FAR_ABOVE_ANY_INCOME = 1e6


class Economy(NamedTuple):
    """Arrays run over the working years.

    A household may end a year owing up to `credit`, and owes 1/`bond_price` times that a year on.
    In its last working year it would consume `last_propensity` times its wealth and the present
    value of its pension, which is piecewise linear in last income through the points
    (`pension_knots`, `pension_wealth`).
    """

    bond_price: float
    risk_aversion: float
    last_propensity: float
    discount: np.ndarray
    credit: np.ndarray
    pension_knots: np.ndarray
    pension_wealth: np.ndarray


def borrowing_limit(psi: float, environment: Environment) -> np.ndarray:
    """The largest debt with interest: minimum incomes to come, those from work marked down by ψ.

    (Y_min/γ)·[Σ_{τ=1}^{R−t} (ψγ)^τ + Σ_{τ=R−t+1}^{T−t} γ^τ], which Y_min always repays.
    """
    if not environment.borrowing:
        return np.zeros(WORKING_YEARS)
    gamma, years = environment.bond_price, environment.last_age - FIRST_AGE + 1
    horizon, t = np.arange(1, years), np.arange(1, WORKING_YEARS + 1)
    marked_down = np.append(0.0, np.cumsum((psi * gamma) ** horizon))
    in_full = np.append(0.0, np.cumsum(gamma**horizon))
    to_come = marked_down[WORKING_YEARS - t] + in_full[years - t] - in_full[WORKING_YEARS - t]
    return environment.minimum_income / gamma * to_come


def pension_schedule(
    income: IncomeProcess, environment: Environment
) -> tuple[np.ndarray, np.ndarray]:
    """Last incomes and their pensions, at every bend. No pension is below the minimum income."""
    floor, rate = income.minimum, environment.replacement_rate
    if rate is not None:
        knots = np.array([0.0, floor / rate, FAR_ABOVE_ANY_INCOME])
        return knots, np.maximum(rate * knots, floor)
    intercept, slope = lifetime_income_regression(income)
    bends = np.clip((BENDS - intercept) / max(slope, 1e-9), 0, FAR_ABOVE_ANY_INCOME)
    knots = np.unique([0.0, *bends, FAR_ABOVE_ANY_INCOME])
    return knots, np.maximum(social_security(intercept + slope * knots, 1.0), floor)


def economy(p: Parameters, environment: Environment, income: IncomeProcess) -> Economy:
    """Retirees face no risk but death and may borrow on their pension: a closed form (B.1)."""
    gamma, ages = environment.bond_price, np.arange(FIRST_AGE, environment.last_age)
    discount = p.delta * (survival(ages) if environment.mortality else np.ones(len(ages)))
    growth = np.cumprod((discount[WORKING_YEARS - 1 :] / gamma) ** (1 / p.risk_aversion))
    prices = gamma ** np.arange(1, len(growth) + 1)
    knots, pensions = pension_schedule(income, environment)
    return Economy(
        bond_price=float(gamma),
        risk_aversion=float(p.risk_aversion),
        last_propensity=1 / (1 + prices @ growth),
        discount=discount[:WORKING_YEARS],
        credit=gamma * borrowing_limit(p.psi, environment),
        pension_knots=knots,
        pension_wealth=pensions * prices.sum(),
    )
