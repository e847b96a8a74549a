"""The household's problem, by endogenous grid points with a choice of hours (Appendix C).

With survival s and perfect annuities the budget is c + s k' = R k + w (1 - l), so the Euler
equation is λ = βR E[λ'], with λ the marginal utility of consumption. Given λ, the two first-order
conditions give c and l in closed form, and the budget gives the k at which they are chosen.
Arrays are indexed [taste, skill, persistent shock, transitory shock, wealth].
"""

from dataclasses import dataclass

import numpy as np

from incomerisk.kaplan.model import retirement
from incomerisk.kaplan.model.economy import Economy, Households
from incomerisk.kaplan.model.grids import regrid
from incomerisk.kaplan.model.preferences import Array

# At the borrowing limit λ exceeds βR E[λ']. These extra points trace that branch without a root
# search: consumption as a share of its value where the limit starts to bind, down to nothing.
CONSTRAINED_SHARES = np.array([0.0, 0.15, 0.35, 0.52, 0.66, 0.79, 0.9])
with np.errstate(divide="ignore"):
    CONSTRAINED_STEPS = -np.log(CONSTRAINED_SHARES)


@dataclass(frozen=True)
class Policy:
    """Choices on the wealth grid at each working age, and consumption through retirement."""

    beta: float
    consumption: Array  # [age, taste, skill, z, ε, wealth]
    leisure: Array
    retired_consumption: Array  # [taste, skill, z, wealth at retirement, year of retirement]


def solve(economy: Economy, households: Households, beta: float) -> Policy:
    """Optimal choices at every age, by backward induction from retirement."""
    ahead, taste = households.in_retirement, households.tastes[:, None, None, None, None]
    shape = (len(economy.wages), len(taste), *economy.wages.shape[1:], economy.grid.shape[-1])
    consumption, leisure = np.empty(shape), np.empty(shape)
    retired = retirement.consumption_paths(economy, households, beta)
    c, rest, chances = retired[:, :, :, None, :, 0], np.ones(1), np.ones(1)
    for age in reversed(range(len(economy.wages))):
        marginal = np.exp(ahead.log_marginal_utility(c, rest, taste))
        expected = economy.transitions[age] @ (chances @ marginal)
        c, rest, chances = consumption[age], leisure[age], economy.transitory_chances
        step_back(economy, households, age, np.log(beta * economy.interest * expected), c, rest)
        ahead = households.preferences
    return Policy(beta, consumption, leisure, retired)


def step_back(
    economy: Economy, households: Households, age: int, log_lambda: Array, c: Array, leisure: Array
) -> None:
    """Fill `c` and `leisure` at `age`, given log βR E[λ'] at each grid point of saving."""
    preferences, taste = households.preferences, households.tastes[:, None, None, None, None]
    constrained = log_lambda[..., :1] + preferences.gamma * CONSTRAINED_STEPS
    log_lambda = np.concatenate([constrained, log_lambda], axis=-1)[..., None, :]
    wages = economy.wages[age]
    chosen_c, chosen_leisure = preferences.demands(log_lambda, wages[..., None], taste)
    saving = economy.grid[age + 1].take(
        np.arange(-len(CONSTRAINED_STEPS), c.shape[-1]), 1, mode="clip"
    )
    outlay, cash = economy.survival[age] * saving, economy.interest * economy.grid[age]
    regrid(chosen_c, chosen_leisure, wages, outlay, cash, c, leisure)
