"""Footnote 14: the share κ in a solved life-cycle model whose only risks are income and interest.

A household has one of the estimated types, works through the sample's ages, draws a pension, and
may borrow whatever it can surely repay. Its log income is trend + x + νξ, where the predictable
part of the ARMA process follows x' = ρx + (ρ + θ)νξ. The interest rate is a two-state Markov
chain. Cash is measured from the debt limit, and the solution is by endogenous grid points.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from incomerisk.abe.model.households import households, vector
from incomerisk.abe.model.parameters import FACTORS
from incomerisk.abe.settings import IncomeShareSettings

OWN = ("alpha", "rho", "theta", "nu", "delta", "gamma")
CASH = np.concatenate([[0.0], np.geomspace(0.02, 400.0, 60)])
STATES = np.linspace(-3.5, 3.5, 29)  # of x, in its own standard deviations
EULER_TOLERANCE = 0.1  # a solution whose shock (4) has a mean further from one is not used
XI, XI_WEIGHTS = np.polynomial.hermite_e.hermegauss(5)
XI_WEIGHTS = XI_WEIGHTS / XI_WEIGHTS.sum()


@dataclass(frozen=True)
class LifeCycle:
    """One type of household, and its world."""

    alpha: float
    rho: float
    theta: float
    nu: float
    delta: float
    gamma: float
    returns: np.ndarray  # gross, in the low and the high state
    stay: float  # the probability that the interest rate keeps its state
    working: int
    retired: int
    replacement: float

    @property
    def states(self) -> np.ndarray:
        """The grid of x. It spans a working life's spread, which stays finite as ρ nears one."""
        years = np.sum(self.rho ** (2 * np.arange(self.working)))
        deviation = abs(self.rho + self.theta) * self.nu * np.sqrt(years)
        return STATES * max(deviation, 1e-6)

    def next_year(self, t: int, x: np.ndarray, xi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Income in year t and the state after it, from the state before it and the shock."""
        after = np.clip(
            self.rho * x + (self.rho + self.theta) * self.nu * xi, *self.states[[0, -1]]
        )
        if t < self.working:
            return np.exp(self.alpha * t + x + self.nu * xi), after
        return np.full_like(after, self.replacement * np.exp(self.alpha * self.working)), after


def policy(model: LifeCycle, consumption: np.ndarray) -> RegularGridInterpolator:
    """Consumption as a function of (x, cash, interest state), linear beyond the grid."""
    grid = model.states, CASH, (0.0, 1.0)
    return RegularGridInterpolator(grid, consumption, bounds_error=False, fill_value=None)


def solve(model: LifeCycle) -> tuple[list[RegularGridInterpolator], list[np.ndarray]]:
    """Each year's consumption function, and its debt limit on the grid of x."""
    states, high = model.states, model.returns[1]
    transition = np.array([[model.stay, 1 - model.stay], [1 - model.stay, model.stay]])
    policies = [policy(model, np.broadcast_to(CASH[:, None], (len(states), len(CASH), 2)).copy())]
    limits = [np.zeros(len(states))]
    for t in reversed(range(1, model.working + model.retired)):
        income, after = model.next_year(t, states[:, None], XI)
        resources = income + np.interp(after, states, limits[0])
        limit = resources.min(1) / high
        assets = CASH[1:] - limit[:, None]  # axes below: x, saving, ξ, next interest state
        cash = assets[:, :, None, None] * model.returns + resources[:, None, :, None]
        later = policies[0]((after[:, None, :, None], cash, np.arange(2.0)))
        value = np.einsum(
            "xsir,i,qr->xsq", later**-model.gamma, XI_WEIGHTS, transition * model.returns
        )
        chosen = (value / (1.0 + model.delta)) ** (-1.0 / model.gamma)
        consumption = np.empty((len(states), len(CASH), 2))
        for x, q in np.ndindex(len(states), 2):
            now = np.append(0.0, chosen[x, :, q])
            consumption[x, :, q] = np.interp(CASH, CASH + now, now)
        policies.insert(0, policy(model, consumption))
        limits.insert(0, limit)
    return policies, limits


def simulate(model: LifeCycle, size: int, rng: np.random.Generator) -> tuple[np.ndarray, ...]:
    """The log shock to marginal utility (4) and the income shock, as (working year, household)."""
    policies, limits = solve(model)
    xi = rng.choice(XI, (model.working, size), p=XI_WEIGHTS)
    state = np.cumsum(rng.random((model.working, size)) > model.stay, 0) + rng.integers(
        2, size=size
    )
    state %= 2
    x, assets, consumption = np.zeros(size), np.zeros(size), np.empty(xi.shape)
    for t in range(model.working):
        income, x = model.next_year(t, x, xi[t])
        limit = np.interp(x, model.states, limits[t])
        cash = np.maximum(model.returns[state[t]] * assets + income + limit, 1e-6)
        consumption[t] = policies[t]((x, cash, state[t].astype(float)))
        assets = cash - limit - consumption[t]
    discounted = np.log(model.returns[state[1:]] / (1.0 + model.delta))
    return discounted - model.gamma * np.diff(np.log(consumption), axis=0), xi[1:]


def explained(log_shock: np.ndarray, xi: np.ndarray) -> dict[str, float]:
    """R² of the log shock on the income shock: with one slope λ, and with a slope for each age."""
    log_shock, xi = (a - a.mean(1, keepdims=True) for a in (log_shock, xi))
    products, squares, total = (log_shock * xi).sum(1), (xi**2).sum(1), (log_shock**2).sum()
    return {
        "one_slope": float(products.sum() ** 2 / squares.sum() / total),
        "slope_by_age": float((products**2 / squares).sum() / total),
    }


def income_share(
    values: Mapping[str, float],
    rates: np.ndarray,
    settings: IncomeShareSettings,
    rng: np.random.Generator,
) -> dict[str, float]:
    """κ for one type drawn from `values`; interest has the moments of the series `rates`."""
    own = households(vector(values), rng.standard_normal((FACTORS, 1)))
    model = LifeCycle(
        **{name: getattr(own, name).item() for name in OWN},
        returns=1.0 + rates.mean() + rates.std() * np.array([-1.0, 1.0]),
        stay=(1.0 + np.corrcoef(rates[1:], rates[:-1])[0, 1]) / 2,
        working=settings["working_years"],
        retired=settings["retired_years"],
        replacement=settings["replacement_rate"],
    )
    log_shock, xi = simulate(model, settings["households"], rng)
    if not abs((mean := np.exp(log_shock).mean()) - 1.0) < EULER_TOLERANCE:
        raise ArithmeticError(f"the solution misses the Euler equation: mean shock {mean:.2f}")
    return explained(log_shock, xi)
