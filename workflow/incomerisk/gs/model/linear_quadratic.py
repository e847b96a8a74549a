"""The linear-quadratic model, in which consumption has a closed form (Supplement A.2 and A.3).

Utility is quadratic, δ = γ, and there is neither a borrowing limit nor retirement. Income in
levels is Y = α + βt + z for t = 1, ..., T, and the household receives Y − θξ̂, where ξ̂ is its
surprise. Element t − 1 of each array belongs to year t.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from incomerisk.gs.model.learning import Learning, kalman_filter
from incomerisk.regression import least_squares

Values = float | np.ndarray


class Paths(NamedTuple):
    """Arrays of [year, household]. Beliefs are those held after the year's income is seen."""

    income: np.ndarray
    surprise: np.ndarray
    beta_belief: np.ndarray
    z_belief: np.ndarray
    cash: np.ndarray
    consumption: np.ndarray


@dataclass(frozen=True, kw_only=True)
class LinearQuadratic:
    """The prior standard deviation of β is `lambda_`·`sigma_beta`; σ_β = 0 is the RIP model."""

    sigma_beta: float
    lambda_: float
    rho: float
    sigma_eta: float
    theta: float = 0.0
    bond_price: float = 0.95
    periods: int = 41

    @property
    def years(self) -> np.ndarray:
        return np.arange(1, self.periods + 1)

    @property
    def learning(self) -> Learning:
        prior = self.lambda_ * self.sigma_beta
        return kalman_filter(prior, self.rho, self.sigma_eta, 0.0, self.periods)

    @property
    def annuity(self) -> np.ndarray:
        """φ_t = (1 − γ)/(1 − γ^(T−t+1)): the share of lifetime wealth consumed in year t."""
        return (1 - self.bond_price) / (1 - self.bond_price ** self.years[::-1])

    @property
    def growth_loading(self) -> np.ndarray:
        """Φ_t, the annuity value of one more unit of β."""
        gamma, last = self.bond_price, self.bond_price ** self.years[::-1]
        return gamma / (1 - gamma) + (self.years - (self.periods + 1) * last) / (1 - last)

    @property
    def shock_loading(self) -> np.ndarray:
        """Ψ_t, the annuity value of one more unit of z."""
        decay = self.bond_price * self.rho
        return self.annuity * (1 - decay ** self.years[::-1]) / (1 - decay)

    @property
    def response(self) -> np.ndarray:
        """ΔC_t/ξ̂_t = Π_t − φ_tθ, with Π_t = Φ_t·A_t/X_t + Ψ_t·B_t/X_t (A.3).

        Before the last year Π_t rises with λ (Lemma A.1).
        """
        gains = self.learning
        uninsured = self.growth_loading * gains.gain_beta + self.shock_loading * gains.gain_z
        return uninsured - self.annuity * self.theta

    @property
    def belief_effect(self) -> np.ndarray:
        """∂C_t/∂β̂_t at given income and cash, for t < T: (1 − φ_t)(Φ_{t+1} − tρΨ_{t+1}) > 0."""
        outlook = self.growth_loading[1:] - self.years[:-1] * self.rho * self.shock_loading[1:]
        return (1 - self.annuity[:-1]) * outlook

    def consumption(
        self, t: int, cash: Values, alpha: Values, beta: Values, z: Values
    ) -> np.ndarray:
        """Lemma 1: C_t = φ_tω_t + (1 − φ_t)(α + Φ_{t+1}β̂_t + ρΨ_{t+1}ẑ_t), for cash on hand ω.

        The supplement's (43) omits α and has γ for 1 − φ_t, which is its limit as T grows.
        """
        if t == self.periods:
            return np.asarray(cash, float)
        growth, shock = self.growth_loading[t], self.rho * self.shock_loading[t]
        to_come = alpha + growth * beta + shock * z
        return self.annuity[t - 1] * np.asarray(cash) + (1 - self.annuity[t - 1]) * to_come

    def forecast(
        self, t: int, alpha: float, beta: float, z: float, years: np.ndarray
    ) -> np.ndarray:
        """E_t Y in later `years`, given the beliefs of year t."""
        return alpha + beta * years + self.rho ** (years - t) * z

    def live(self, income: np.ndarray, alpha: Values, prior: Values) -> Paths:
        """Beliefs and choices along `income`[year, household], from no wealth and a prior mean."""
        gains, z = self.learning, np.zeros(income.shape[1])
        beta, assets, path = z + prior, z, []
        for t, earned in enumerate(income, start=1):
            surprise = earned - (alpha + beta * t + self.rho * z)
            beta = beta + gains.gain_beta[t - 1] * surprise
            z = self.rho * z + gains.gain_z[t - 1] * surprise
            cash = assets + earned - self.theta * surprise
            consumption = self.consumption(t, cash, alpha, beta, z)
            assets = (cash - consumption) / self.bond_price
            path.append((earned, surprise, beta, z, cash, consumption))
        return Paths(*np.swapaxes(path, 0, 1))

    def impulses(self) -> tuple[np.ndarray, Paths]:
        """β and the paths that follow one standard deviation of each independent draw.

        The draws, in columns, are the known and unknown parts of β, then each year's η. The model
        is linear, so the covariance of two variables is the dot product of their rows.
        """
        beta, prior = np.zeros((2, self.periods + 2))
        beta[:2] = self.sigma_beta * np.array([np.sqrt(1 - self.lambda_**2), self.lambda_])
        prior[0] = beta[0]
        since = np.subtract.outer(self.years, self.years)
        z = self.sigma_eta * np.tril(self.rho ** np.abs(since))
        income = np.outer(self.years, beta) + np.pad(z, ((0, 0), (2, 0)))
        return beta, self.live(income, 0.0, prior)


def _projection(outcome: np.ndarray, **regressors: np.ndarray) -> dict[str, float]:
    slopes = least_squares(outcome, np.column_stack([*regressors.values()])).params
    return dict(zip(regressors, slopes.tolist(), strict=True))


def growth_on_beta(model: LinearQuadratic, t: int) -> dict[str, float]:
    """Proposition 1: the population regression of ΔC_t on ΔY_t and β, for t ≥ 2.

    The supplement's (39) puts the slopes at Π_t and −Π_t, which is exact when ρ = 1 and λ = 0.
    """
    beta, paths = model.impulses()
    growth, outcome = (np.diff(x, axis=0)[t - 2] for x in (paths.income, paths.consumption))
    return _projection(outcome, income_growth=growth, beta=beta)


def growth_on_past_growth(model: LinearQuadratic, t: int) -> dict[str, float]:
    """Proposition 1 in observables: ΔC_t on ΔY_t and mean income growth from 1 to t − 1 ≥ 2.

    With ρ = 1 the second slope is negative and falls with λ. With ρ well below 1 it is positive:
    fast past growth then also signals a high z, which the household expects to fade.
    """
    _, paths = model.impulses()
    y, c = paths.income, paths.consumption
    past = (y[t - 2] - y[0]) / (t - 2)
    return _projection(c[t - 1] - c[t - 2], income_growth=y[t - 1] - y[t - 2], past_growth=past)


def level_on_future_growth(model: LinearQuadratic, t: int) -> float:
    """The slope of C_t on mean income growth from t to T, given every income up to t.

    It is zero when the household knows no more about β than its history shows (λ = 1). Otherwise
    it is positive while young, and negative once those who knew of a high β repay their debts.
    """
    _, paths = model.impulses()
    history = {f"income_{s}": y for s, y in enumerate(paths.income[:t], start=1)}
    future = (paths.income[-1] - paths.income[t - 1]) / (model.periods - t)
    return _projection(paths.consumption[t - 1], future=future, **history)["future"]
