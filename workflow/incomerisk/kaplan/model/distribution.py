"""The cross-section at each age, propagated on the grid rather than simulated."""

from dataclasses import dataclass

import numpy as np

from incomerisk.kaplan.model import retirement
from incomerisk.kaplan.model.economy import Economy, Households, entry_wealth
from incomerisk.kaplan.model.grids import advance, cross_products, spread
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.model.solver import Policy

ENTRY_NODES = 161


@dataclass(frozen=True)
class Cohort:
    """One generation's distribution as it ages."""

    mass: Array  # [age, taste, skill, z, wealth]; the last age is the first year of retirement
    wealth: Array  # mean at each of those ages
    earnings: Array  # mean after tax at each working age


def entrants(economy: Economy, households: Households) -> Array:
    """Mass at the first age, when taste, skill, shock and wealth are independent."""
    levels, shares = entry_wealth(economy, households, ENTRY_NODES)
    wealth = np.zeros(economy.grid[0].shape)
    for grid, scales, row in zip(economy.grid[0], economy.scales[0], wealth, strict=True):
        spread(shares, levels, grid, scales, row)
    types = (households.taste_shares, economy.skill_shares, economy.first_z)
    return np.einsum("p,a,z,ak->pazk", *types, wealth)


def propagate(economy: Economy, households: Households, policy: Policy) -> Cohort:
    """Follow the entrants through their choices and shocks."""
    first, ages, grid = entrants(economy, households), len(economy.wages), economy.grid
    mass, earnings = np.empty((ages + 1, *first.shape)), np.empty(ages)
    mass[0] = first
    for age in range(ages):
        choices = (policy.consumption[age], policy.leisure[age])
        budget = (economy.wages[age], economy.interest * grid[age], economy.survival[age])
        ahead = (grid[age + 1], economy.scales[age + 1])
        moved, earnings[age] = advance(
            mass[age], economy.transitory_chances, *choices, *budget, *ahead
        )
        np.matmul(economy.transitions[age].T, moved, out=mass[age + 1])
    return Cohort(mass, np.einsum("tpazk,tak->t", mass, grid), earnings)


def wealth_to_income(economy: Economy, policy: Policy, cohort: Cohort) -> float:
    """Wealth over output, which is the pre-tax wage bill over labor's share."""
    workers = economy.alive[: len(economy.wages)]
    wealth = workers @ cohort.wealth[:-1]
    if economy.count_retirees:
        held = retirement.wealth_held(economy, policy.retired_consumption)
        wealth += np.vdot(cohort.mass[-1], held)
    return float(wealth / (economy.output_per_earnings * workers @ cohort.earnings))


def second_moments(economy: Economy, policy: Policy, cohort: Cohort) -> tuple[Array, float]:
    """Covariances of (log w, log c, log h) at each age, and mean hours, among men in the sample."""
    ages = len(economy.wages)
    sums, worked = np.empty((ages, 4, 4)), np.empty(ages)
    for age in range(ages):
        hours = np.maximum(1 - policy.leisure[age], 1e-9)
        logs = np.log(economy.wages[age]), np.log(policy.consumption[age]), np.log(hours)
        sums[age], worked[age] = cross_products(
            cohort.mass[age], economy.transitory_chances, *logs, hours, economy.least_hours
        )
    counts, alive = sums[:, 0, 0], economy.alive[:ages]
    raw = sums / counts[:, None, None]
    covariances = raw[:, 1:, 1:] - raw[:, 1:, :1] * raw[:, :1, 1:]
    return covariances, float(alive @ worked / (alive @ counts))
