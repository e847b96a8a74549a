"""Simulated panels with the data's gaps (Appendix A.2)."""

from dataclasses import dataclass, replace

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

    With `first_variance` zero, everyone starts at C = 1.
    """

    def __init__(
        self, parameters: np.ndarray, people: Households, draws: Draws, first_variance: float = 0.0
    ) -> None:
        self.people, self.draws = people, draws
        self.first = np.zeros(people.m_c.shape, REAL)
        if first_variance and draws.first_consumption is not None:
            self.first += first_spread(first_variance, people.m_c) * draws.first_consumption
        self.initial = parameters[POSITION["b_0"]], parameters[POSITION["b_1"]]
        self.log_discount = np.log1p(people.delta)
        self.sensitivity = people.lambda_ * people.nu
        self.elasticity = 1.0 / people.gamma
        years = np.arange(draws.eta.shape[1])
        self.age_factor = np.exp(parameters[POSITION["psi_age"]] * years).astype(REAL)
        self.mixture = np.array(mixture(parameters), REAL)

    def income(self, r: int, out: np.ndarray) -> None:
        p, d = self.people, self.draws
        own = p.mu[r], p.alpha[r], p.rho[r], p.theta[r], p.nu[r], p.m_y[r]
        kernels.income_paths(*own, *self.initial, d.xi[r], d.income_noise[r], out)

    def consumption(self, r: int, log_return: np.ndarray, out: np.ndarray) -> None:
        p, d = self.people, self.draws
        own = self.log_discount[r], self.elasticity[r], self.sensitivity[r], p.m_c[r]
        shocks = d.xi[r, -len(out) :], d.state_a[r], d.eta[r], d.consumption_noise[r]
        common = self.age_factor, *self.mixture, log_return
        kernels.consumption_paths(*own, *common, *shocks, self.first[r], out)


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
    paths = Paths(parameters, households(parameters, draws.factors), draws, first_variance)
    income, consumption = first_paths(paths, like.rate)
    income[np.isnan(like.income)] = np.nan
    consumption[np.isnan(like.consumption)] = np.nan
    return replace(like, income=income, consumption=consumption)
