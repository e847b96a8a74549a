"""One evaluation of the model: β is set so that wealth over income matches the data."""

from dataclasses import dataclass

import numpy as np

from incomerisk.kaplan.model.distribution import Cohort, propagate, wealth_to_income
from incomerisk.kaplan.model.economy import Economy, Households
from incomerisk.kaplan.model.solver import Policy, solve

MOST_SOLVES = 40
LONGEST_STEP = 0.03  # in annual consumption growth


class CalibrationFailure(ArithmeticError):
    """No discount factor gives the wealth-income ratio at these parameters."""


@dataclass(frozen=True)
class Guess:
    """Where the search for β starts.

    `growth` is log(βR) over risk aversion, the growth of consumption without risk. Unlike β it
    barely moves with the other parameters. `slope` is the change in wealth over income per unit
    of growth, relative to the target.
    """

    growth: float = 0.01
    slope: float = 30.0


@dataclass(frozen=True)
class Equilibrium:
    """Choices and the cross-section at the calibrated β, and a warm start for nearby parameters."""

    policy: Policy
    cohort: Cohort
    guess: Guess
    solves: int


def calibrate(
    economy: Economy, households: Households, guess: Guess | None = None, tolerance: float = 1e-7
) -> Equilibrium:
    """Find β by secant steps, kept inside the bracket found so far, to a relative `tolerance`."""
    guess = guess or Guess()
    risk_aversion = households.taste_shares @ households.preferences.risk_aversion(
        households.tastes
    )
    growth, slope, low, high = guess.growth, guess.slope, -np.inf, np.inf
    before: tuple[float, float] | None = None
    for solves in range(1, MOST_SOLVES + 1):
        with np.errstate(all="ignore"):
            beta = float(np.exp(risk_aversion * growth) / economy.interest)
            policy = solve(economy, households, beta)
            cohort = propagate(economy, households, policy)
            gap = wealth_to_income(economy, policy, cohort) / economy.wealth_to_income - 1
        if not np.isfinite(gap):
            break
        if before and (gap - before[1]) * (growth - before[0]) > 0:
            slope = (gap - before[1]) / (growth - before[0])
        if abs(gap) < tolerance:
            return Equilibrium(policy, cohort, Guess(growth - gap / slope, slope), solves)
        low, high = (low, growth) if gap > 0 else (growth, high)
        before = growth, gap
        growth -= float(np.clip(gap / slope, -LONGEST_STEP, LONGEST_STEP))
        if not low < growth < high:
            growth = (low + high) / 2
    raise CalibrationFailure(
        f"no discount factor gives wealth of {economy.wealth_to_income:.3g} times income "
        f"with {households.preferences} and tastes {households.tastes}"
    )
