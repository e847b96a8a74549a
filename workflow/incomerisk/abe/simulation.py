"""Simulated panels with the data's gaps (Appendix A.2), and their auxiliary parameters."""

from dataclasses import dataclass, replace

import numpy as np

from incomerisk.abe import kernels
from incomerisk.abe.auxiliary import Regressions, regress
from incomerisk.abe.design import Panel, design_of
from incomerisk.abe.kernels import REAL
from incomerisk.abe.model import Households, households, mixture
from incomerisk.abe.parameters import (
    FACTORS,
    LOADINGS,
    LOCATIONS,
    NAMES,
    POSITION,
    indices_of,
    vector,
)


def moving(rows: set[int], others: set[str]) -> np.ndarray:
    """Marks the parameters of the household parameters `rows`, and `others`."""
    names = others | {LOCATIONS[row] for row in rows}
    names |= {name for name in LOADINGS if indices_of(name)[0] in rows}
    return np.array([name in names for name in NAMES])


MOVES_INCOME = moving({0, 1, 2, 3, 4, 8}, {"b_0", "b_1"})
MOVES_CONSUMPTION = moving({4, 5, 6, 7, 9}, {"log_sigma_a", "log_sigma_b", "log_d", "psi_age"})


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
        self.spread = first_spread(first_variance, people.m_c)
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
        kernels.consumption_paths(*own, self.age_factor, *self.mixture, log_return, *shocks, out)
        if self.spread and d.first_consumption is not None:
            out += self.spread * d.first_consumption[r]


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


class Simulator:
    """The model's auxiliary parameters as a smooth function of the distribution parameters.

    The income block is simulated and regressed again only if a parameter that moves income has
    changed since the last call, and likewise consumption. Results never depend on earlier calls.
    """

    def __init__(
        self, data: Regressions, rate: np.ndarray, draws: Draws, first_variance: float = 0.0
    ) -> None:
        self.first_variance = first_variance
        self.draws, self.log_return = draws, np.log1p(rate).astype(REAL)
        self.panels = len(draws.xi)
        self.regressions = Regressions(data.design, data.summary, self.panels)
        self.last = np.full(len(NAMES), np.nan)
        self.evaluations = 0

    def statistics(self, parameters: np.ndarray, held_back: bool = True) -> np.ndarray:
        """All 96. Without `held_back`, the 14 that are not fitted are skipped and mean nothing."""
        changed, self.last = parameters != self.last, parameters.copy()
        income, consumption = changed[MOVES_INCOME].any(), changed[MOVES_CONSUMPTION].any()
        people = households(parameters, self.draws.factors)
        paths = Paths(parameters, people, self.draws, self.first_variance)
        regressions = self.regressions
        for r in range(self.panels):
            if income:
                paths.income(r, regressions.income[r])
                regressions.on_income(r)
            if consumption:
                paths.consumption(r, self.log_return, regressions.consumption[r])
                regressions.on_consumption(r)
            regressions.on_both(r, held_back)
        self.evaluations += 1
        return regressions.statistics()


def compile_kernels() -> None:
    """Run every kernel once, which leaves its machine code in the cache."""
    blank = np.zeros((8, 4))
    panel = Panel(blank, blank, blank, birth_year=np.zeros(4), first_age=30, demeaned=True)
    draws = draw(np.random.default_rng(0), 1, *blank.shape, burn_in=0)
    Simulator(regress(panel, design_of(panel, 0), 0.0), blank, draws).statistics(vector({}))
