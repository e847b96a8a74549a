"""What a household faces (Sections 3 and 4.1) and how households differ, as arrays."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import ndtr

from incomerisk.kaplan.model.grids import stencil_scales, wealth_grid
from incomerisk.kaplan.model.preferences import Array, CobbDouglas, Preferences, Separable
from incomerisk.kaplan.records import Vector
from incomerisk.kaplan.settings import Model
from incomerisk.lifecycle.pension import social_security
from incomerisk.lifecycle.quadrature import normal_nodes
from incomerisk.lifecycle.survival import survival

LIMIT_SLACK = 0.999  # at the natural limit itself the unluckiest man would consume nothing


@dataclass(frozen=True)
class WageProcess:
    """log e = κ + α + z + ε with z' = ρz + η; the two profiles start at the first working age."""

    rho: float
    var_eta: float
    var_alpha: float
    var_epsilon: Vector
    profile: Vector


@dataclass(frozen=True)
class Targets:
    """Levels that the model takes from the data."""

    wealth_to_income: float
    young_wealth_to_earnings: float
    mean_hours: float


@dataclass(frozen=True)
class Economy:
    """Everything that stays fixed while preferences are estimated. Money is after tax."""

    wages: Array  # [age, skill, z, ε]
    skill_shares: Array
    first_z: Array
    transitions: Array  # [age, z, z']; the last keeps z, which sets the pension
    transitory_chances: Array
    pensions: Array  # [skill, last z]
    alive: Array  # share alive at each age of work and retirement
    interest: float  # gross
    grid: Array  # [age to retirement, skill, point]; the first point is the borrowing limit
    may_borrow: bool = False
    mean_entry_wealth: float = 0.0
    entry_span: float = 4.0  # standard deviations of log wealth at entry that are kept
    wealth_to_income: float = np.nan
    count_retirees: bool = False  # in the wealth of that ratio
    output_per_earnings: float = 1.0
    least_hours: float = 0.1

    @cached_property
    def survival(self) -> Array:
        """Chance of living to the next age."""
        return self.alive[1:] / self.alive[:-1]

    @cached_property
    def scales(self) -> Array:
        """Constants of the grid that spreading a distribution needs."""
        return stencil_scales(self.grid)


@dataclass(frozen=True)
class Households:
    """Preferences, the distribution of the taste for leisure, and the spread of entry wealth."""

    preferences: Preferences
    tastes: Array
    taste_shares: Array
    var_log_wealth: float
    retirees: str = "full_leisure"

    @property
    def in_retirement(self) -> Preferences:
        """A worker's utility at full leisure, or c^(1-γ)/(1-γ): the same if it is separable."""
        if self.retirees == "full_leisure":
            return self.preferences
        return Separable(self.preferences.gamma, 1.0)


def build_households(
    parameters: Mapping[str, float], taste_nodes: int, retirees: str = "full_leisure"
) -> Households:
    """Households with these parameters; without a `sigma`, preferences are Cobb-Douglas."""
    gamma = float(parameters["gamma"])
    separable = "sigma" in parameters
    preferences = Separable(gamma, float(parameters["sigma"])) if separable else CobbDouglas(gamma)
    nodes, shares = normal_nodes(taste_nodes)
    tastes = np.exp(parameters["log_mean_taste"]) * unit_mean(
        np.sqrt(parameters["var_log_taste"]) * nodes, shares
    )
    return Households(preferences, tastes, shares, float(parameters["var_log_wealth"]), retirees)


def unit_mean(logs: Array, shares: Array) -> Array:
    """exp(logs), scaled to average one along the last axis."""
    levels = np.exp(logs)
    return levels / (levels * shares).sum(axis=-1, keepdims=True)


def entry_wealth(economy: Economy, households: Households, count: int) -> tuple[Array, Array]:
    """Nodes and shares of log-normal wealth at entry, cut at the economy's span."""
    nodes = np.linspace(-economy.entry_span, economy.entry_span, count)
    shares = np.exp(-(nodes**2) / 2)
    shares[[0, -1]] /= 2
    shares /= shares.sum()
    relative = unit_mean(np.sqrt(households.var_log_wealth) * nodes, shares)
    return economy.mean_entry_wealth * relative, shares


def log_normal_gini(variance: float) -> float:
    """Gini coefficient of a log-normal variable whose log has this variance."""
    return float(2 * ndtr(np.sqrt(variance / 2)) - 1)


def rouwenhorst(stay: float, states: int) -> Array:
    """Transitions of the number of heads among states - 1 coins that each `stay` as they are."""
    matrix = np.ones((1, 1))
    for _ in range(states - 1):
        same = np.pad(matrix, (0, 1)) + np.pad(matrix, (1, 0))
        flipped = np.pad(matrix, ((0, 1), (1, 0))) + np.pad(matrix, ((1, 0), (0, 1)))
        matrix = stay * same + (1 - stay) * flipped
        matrix[1:-1] /= 2
    return matrix


def persistent_chain(process: WageProcess, ages: int, states: int) -> tuple[Array, Array, Array]:
    """Values [age, z], shares [z] and transitions with the AR(1)'s variances and covariances."""
    relative_sd = np.sqrt(np.cumsum(process.rho ** (2.0 * np.arange(ages))))
    stays = (1 + process.rho * relative_sd[:-1] / relative_sd[1:]) / 2
    transitions = np.array([*(rouwenhorst(stay, states) for stay in stays), np.eye(states)])
    nodes = np.linspace(-1, 1, states) * np.sqrt((states - 1) * process.var_eta)
    return np.outer(relative_sd, nodes), rouwenhorst(0.5, states)[0], transitions


def wage_rate(fixed: Model) -> float:
    """Pre-tax wage per efficiency unit at which firms earn the world interest rate on capital."""
    share = fixed["capital_share"]
    rental = fixed["interest_rate"] / (1 - fixed["capital_tax"]) + fixed["depreciation"]
    return float((1 - share) * (share / rental) ** (share / (1 - share)))


def natural_limits(wages: Array, pensions: Array, alive: Array, interest: float) -> Array:
    """Most debt [age, skill] that the worst wages, worked without rest, and pension would repay."""
    retired = np.tile(pensions.min(axis=1), (len(alive) - len(wages), 1))
    worst = np.concatenate([wages.min(axis=(2, 3)), retired])
    price = (alive / interest ** np.arange(len(alive)))[:, None]
    to_come = np.cumsum((price * worst)[::-1], axis=0)[::-1] / price
    return -LIMIT_SLACK * to_come[: len(wages) + 1] / interest


def extended(profile: Vector, ages: int) -> Array:
    """The first `ages` values of a profile, the last one repeated if it is too short."""
    return np.asarray(profile, dtype=float)[np.minimum(np.arange(ages), len(profile) - 1)]


def build_economy(process: WageProcess, targets: Targets, model: Model) -> Economy:
    """The economy for a wage process, the data's levels and the `model` settings."""
    ages, grid = model["working_years"], model["grid"]
    interest, after_tax = 1 + model["interest_rate"], 1 - model["labor_tax"]
    living = survival(model["entry_age"] + np.arange(model["lifetime"] - 1), model["life_table"])
    alive = np.concatenate([[1.0], np.cumprod(living)])
    skill_nodes, skill_shares = normal_nodes(grid["skills"])
    draws, chances = normal_nodes(grid["transitory"])
    z, z_shares, transitions = persistent_chain(process, ages, grid["persistent"])
    skills = unit_mean(np.sqrt(process.var_alpha) * skill_nodes, skill_shares)
    lasting = skills[:, None] * unit_mean(z, z_shares)[:, None, :]
    passing = unit_mean(np.outer(np.sqrt(extended(process.var_epsilon, ages)), draws), chances)
    profile = unit_mean(extended(process.profile, ages), alive[:ages] / alive[:ages].sum())
    wage = model["after_tax_wage"] or after_tax * wage_rate(model)
    wages = wage * np.einsum("t,taz,te->taze", profile, lasting, passing)
    earnings = wage * targets.mean_hours
    pensions = social_security(earnings * lasting[-1], earnings)
    may_borrow = model["borrowing_limit"] == "natural"
    limits = natural_limits(wages, pensions, alive, interest) * may_borrow
    points = grid["wealth"] + may_borrow * grid["debt"]
    young_earnings = earnings * profile[0] / after_tax  # before tax, as in the survey
    return Economy(
        wages=wages,
        skill_shares=skill_shares,
        first_z=z_shares,
        transitions=transitions,
        transitory_chances=chances,
        pensions=pensions,
        alive=alive,
        interest=interest,
        grid=wealth_grid(limits, grid["top"] * earnings, grid["bend"] * earnings, points),
        may_borrow=may_borrow,
        mean_entry_wealth=targets.young_wealth_to_earnings * young_earnings,
        entry_span=model["entry_wealth_span"],
        wealth_to_income=targets.wealth_to_income,
        count_retirees=model["wealth_of"] == "everyone",
        output_per_earnings=1 / (after_tax * (1 - model["capital_share"])),
        least_hours=model["least_hours"],
    )
