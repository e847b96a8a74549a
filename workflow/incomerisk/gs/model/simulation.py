"""Households' lives under the consumption rule, forty at a time and one age after another."""

from typing import NamedTuple

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.model.checks import ModelError
from incomerisk.gs.model.economy import Economy
from incomerisk.gs.model.income import IncomeProcess
from incomerisk.gs.model.lanes import WIDTH, exp, load, maximum, minimum, store
from incomerisk.gs.model.parameters import WORKING_YEARS
from incomerisk.gs.model.policy import Policy, pension_wealth, savings_chosen, workspace


class Shocks(NamedTuple):
    """N(0, 1) draws with a column per household; only the first `alive[t]` are followed in year t.

    `traits` are α and the part of the first belief about β that is apart from α. `separate` is the
    transitory shock of households that tell it from z.
    """

    traits: np.ndarray
    surprises: np.ndarray
    separate: np.ndarray
    alive: np.ndarray


class Lives(NamedTuple):
    """Levels by [year, household], without measurement error. Wealth is at the end of the year."""

    income: np.ndarray
    consumption: np.ndarray
    wealth: np.ndarray


def draw_shocks(alive: np.ndarray, rng: np.random.Generator) -> Shocks:
    """Draws for `alive[t]` households in year t, a count that must not rise with t."""
    padded = -(-np.asarray(alive, np.intp) // WIDTH) * WIDTH
    shapes = (2, padded[0]), (len(alive), padded[0]), (len(alive), padded[0])
    traits, surprises, separate = (rng.standard_normal(shape, np.float32) for shape in shapes)
    return Shocks(traits, surprises, separate, padded)


def blank_lives(shocks: Shocks) -> Lives:
    return Lives(*(np.ones_like(shocks.surprises) for _ in range(3)))


def check_shapes(shocks: Shocks, lives: Lives) -> None:
    """`simulate` checks no bounds, so every array must reach as far as `alive` says."""
    years, size = len(shocks.alive), shocks.traits.shape[-1]
    arrays = (shocks.surprises, shocks.separate, *lives)
    if (
        years > WORKING_YEARS
        or size % WIDTH
        or shocks.traits.shape != (2, size)
        or shocks.alive.max(initial=0) > size
        or any(array.shape[1:] != (size,) or len(array) < years for array in arrays)
    ):
        raise ModelError(
            f"shocks and lives need a row for each of at most {WORKING_YEARS} years, and the same "
            f"multiple of {WIDTH} households: make them with draw_shocks and blank_lives"
        )


@kernel
def simulate_income(income: IncomeProcess, shocks: Shocks, reported: np.ndarray) -> None:
    """Fill in the income that a survey records, which needs no consumption rule."""
    size = reported.shape[1]
    for h in range(0, size, WIDTH):
        alpha = income.sigma_alpha * load(shocks.traits, h)
        beta = income.beta_with_alpha * load(shocks.traits, h)
        beta = beta + income.beta_apart * load(shocks.traits, size + h)
        z = 0.0 * beta
        for t in range(len(shocks.alive)):
            if h >= shocks.alive[t]:
                break
            u = load(shocks.surprises, t * size + h)
            y = income.level[t] + alpha + (t + 1.0) * beta + income.rho * z
            if income.separate_sd > 0:
                y = y + income.separate_sd * load(shocks.separate, t * size + h)
            store(reported, t * size + h, income.minimum + exp(y + income.reported_step[t] * u))
            beta, z = beta + income.beta_step[t] * u, income.rho * z + income.z_step[t] * u


@kernel
def simulate(
    income: IncomeProcess, economy: Economy, policy: Policy, shocks: Shocks, lives: Lives
) -> None:
    """Fill in `lives` for households that start without wealth."""
    size, work = lives.income.shape[1], workspace(policy)
    betas, zs = np.empty(size, np.float32), np.zeros(size, np.float32)
    pension = np.empty(WIDTH, np.float32)
    for h in range(size):
        known = income.beta_with_alpha * shocks.traits[0, h]
        betas[h] = known + income.beta_apart * shocks.traits[1, h]
    for t in range(len(shocks.alive)):
        credit = economy.credit[t]
        for h in range(0, shocks.alive[t], WIDTH):
            here = t * size + h
            u, alpha = load(shocks.surprises, here), income.sigma_alpha * load(shocks.traits, h)
            beta, z = load(betas, h), income.rho * load(zs, h)
            y = income.level[t] + alpha + (t + 1.0) * beta + z
            if income.separate_sd > 0:
                y = y + income.separate_sd * load(shocks.separate, here)
            earned = income.minimum + exp(y + income.income_step[t] * u)
            cash = earned + credit
            if t > 0:
                cash = cash + load(lives.wealth, here - size) * (1 / economy.bond_price)
            cash = maximum(cash, 1e-6)

            beta, z = beta + income.beta_step[t] * u, z + income.z_step[t] * u
            store(betas, h, beta)
            store(zs, h, z)
            if t < len(economy.credit) - 1:
                saved = savings_chosen(t, (alpha, beta, z), cash, income, policy, work)
            else:
                store(pension, 0, earned)
                for k in range(WIDTH):
                    pension[k] = pension_wealth(pension[k], economy)
                wanted = economy.last_propensity * (cash - credit + load(pension, 0))
                saved = cash - minimum(wanted, cash)

            if income.reported_step[t] != income.income_step[t]:
                earned = income.minimum + exp(y + income.reported_step[t] * u)
            store(lives.income, here, earned)
            store(lives.consumption, here, cash - saved)
            store(lives.wealth, here, saved - credit)
