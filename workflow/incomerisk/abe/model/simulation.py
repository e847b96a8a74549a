"""Simulated panels with the data's gaps (Appendix A.2)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from incomerisk.abe.model import kernels
from incomerisk.abe.model.households import Households, households, mixture
from incomerisk.abe.model.kernels import REAL
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import FACTORS, POSITION


@dataclass(frozen=True)
class Draws:
    """Random numbers, fixed during a search: (10, panel, household) and (panel, age, household)."""

    factors: np.ndarray
    xi: np.ndarray
    state_a: np.ndarray
    eta: np.ndarray
    income_noise: np.ndarray
    consumption_noise: np.ndarray
    first_consumption: np.ndarray | None = None  # (panel, household)


def draw(rng: np.random.Generator, panels: int, ages: int, size: int, burn_in: int) -> Draws:
    shape = panels, ages, size
    return Draws(
        factors=rng.standard_normal((FACTORS, panels, size), REAL),
        xi=rng.standard_normal((panels, 1 + burn_in + ages, size), REAL),
        state_a=rng.random(shape) < 0.5,
        eta=rng.standard_normal(shape, REAL),
        income_noise=rng.standard_normal(shape, REAL),
        consumption_noise=rng.standard_normal(shape, REAL),
        first_consumption=rng.standard_normal((panels, size), REAL),
    )


def first_spread(first_variance: float, error: np.ndarray) -> float:
    """The s.d. of true log consumption at the first age that, with the errors (A.4) of s.d.
    `error`, gives observed log consumption the variance `first_variance`."""
    squares = error**2
    return float(np.sqrt(max(first_variance - squares.mean() - squares.var() / 4, 0.0)))


class Paths:
    """Log income and consumption at one value of the parameters, panel by panel.

    With `first_variance` zero, everyone starts at C = 1. That is in the row `entry`.
    """

    def __init__(
        self,
        parameters: np.ndarray,
        people: Households,
        draws: Draws,
        first_variance: float = 0.0,
        entry: np.ndarray | int = 0,
    ) -> None:
        self.parameters, self.people, self.draws = parameters, people, draws
        self.first_variance, self.entry = first_variance, np.full(draws.eta.shape[2], entry, REAL)
        self.initial = parameters[POSITION["b_0"]], parameters[POSITION["b_1"]]

    @cached_property
    def preferences(self) -> tuple[np.ndarray, ...]:
        """By (panel, household): log(1 + δ), 1/γ, λν, m_c and first log consumption."""
        p, first = self.people, np.zeros(self.people.m_c.shape, REAL)
        if self.first_variance and self.draws.first_consumption is not None:
            first += first_spread(self.first_variance, p.m_c) * self.draws.first_consumption
        return np.log1p(p.delta), 1.0 / p.gamma, p.lambda_ * p.nu, p.m_c, first

    @cached_property
    def common(self) -> tuple[np.ndarray, ...]:
        """The factor on λ at each age, and the mixture's means and standard deviations."""
        years = np.arange(self.draws.eta.shape[1])
        age_factor = np.exp(self.parameters[POSITION["psi_age"]] * years).astype(REAL)
        return age_factor, *np.array(mixture(self.parameters), REAL)

    def income(self, r: int, out: np.ndarray) -> None:
        p, d = self.people, self.draws
        own = p.mu[r], p.alpha[r], p.rho[r], p.theta[r], p.nu[r], p.m_y[r]
        kernels.income_paths(*own, *self.initial, d.xi[r], d.income_noise[r], out)

    def consumption(self, r: int, log_return: np.ndarray, out: np.ndarray) -> None:
        d, (*own, first) = self.draws, (part[r] for part in self.preferences)
        shocks = d.xi[r, -len(out) :], d.state_a[r], d.eta[r], d.consumption_noise[r]
        kernels.consumption_paths(*own, *self.common, log_return, *shocks, first, self.entry, out)


def first_paths(paths: Paths, rate: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Income and consumption of the first panel at every age."""
    income, consumption = np.empty((2, *rate.shape), REAL)
    paths.income(0, income)
    paths.consumption(0, np.log1p(rate).astype(REAL), consumption)
    return income.astype(float), consumption.astype(float)


def simulate_panel(
    parameters: np.ndarray,
    like: Panel,
    burn_in: int,
    rng: np.random.Generator,
    first_variance: float = 0.0,
) -> Panel:
    """One panel from the model with the households, gaps and interest rates of `like`."""
    draws = draw(rng, 1, len(like.rate), like.size, burn_in)
    paths = Paths(
        parameters, households(parameters, draws.factors), draws, first_variance, like.entry
    )
    income, consumption = first_paths(paths, like.rate)
    income[np.isnan(like.income)] = np.nan
    consumption[np.isnan(like.consumption)] = np.nan
    return replace(like, income=income, consumption=consumption)
