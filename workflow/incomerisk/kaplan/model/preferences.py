"""Preferences over consumption c and leisure l, with a taste for leisure φ.

Every method broadcasts: `taste` is an array whose shape the caller has lined up with the states.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def isoelastic(log_x: Array, curvature: float | Array) -> Array:
    """(x^(1-curvature) - 1) / (1 - curvature), which tends to log x as the curvature nears one."""
    power = np.where(curvature == 1.0, 1e-12, 1.0 - curvature)
    return np.expm1(power * log_x) / power


@dataclass(frozen=True)
class Separable:
    """u = c^(1-γ)/(1-γ) + φ l^(1-σ)/(1-σ)."""

    gamma: float
    sigma: float

    def risk_aversion(self, taste: Array) -> Array:
        """Curvature of utility in consumption at given leisure."""
        return np.full_like(taste, self.gamma)

    def utility(self, c: Array, leisure: Array, taste: Array) -> Array:
        """Period utility, up to a constant."""
        return isoelastic(np.log(c), self.gamma) + taste * isoelastic(np.log(leisure), self.sigma)

    def log_marginal_utility(self, c: Array, leisure: Array, taste: Array) -> Array:
        """log ∂u/∂c."""
        return -self.gamma * np.log(c)

    def demands(self, log_lambda: Array, wage: Array, taste: Array) -> tuple[Array, Array]:
        """The c and l ≤ 1 at which ∂u/∂c = λ and ∂u/∂l ≥ λw, with equality when he works."""
        c = np.exp(-log_lambda / self.gamma)
        leisure = (taste / wage) ** (1 / self.sigma) * np.exp(-log_lambda / self.sigma)
        return c, np.minimum(leisure, 1.0, out=leisure)


@dataclass(frozen=True)
class CobbDouglas:
    """u = (c^η l^(1-η))^(1-γ)/(1-γ) with η = 1/(1+φ)."""

    gamma: float

    def risk_aversion(self, taste: Array) -> Array:
        """Curvature of utility in consumption at given leisure: 1 - η + ηγ."""
        return (taste + self.gamma) / (1 + taste)

    def utility(self, c: Array, leisure: Array, taste: Array) -> Array:
        """Period utility, up to a constant."""
        return isoelastic((np.log(c) + taste * np.log(leisure)) / (1 + taste), self.gamma)

    def log_marginal_utility(self, c: Array, leisure: Array, taste: Array) -> Array:
        """log ∂u/∂c."""
        on_leisure = taste * (1 - self.gamma) / (1 + taste)
        on_c = self.risk_aversion(taste)
        return on_leisure * np.log(leisure) - on_c * np.log(c) - np.log1p(taste)

    def demands(self, log_lambda: Array, wage: Array, taste: Array) -> tuple[Array, Array]:
        """The c and l ≤ 1 at which ∂u/∂c = λ and ∂u/∂l ≥ λw; a worker has l = φc/w."""
        log_price = log_lambda + np.log1p(taste)
        leisure_per_c = taste / wage
        wage_effect = leisure_per_c ** (taste * (1 - self.gamma) / (1 + taste) / self.gamma)
        c_working = wage_effect * np.exp(-log_price / self.gamma)
        c_idle = np.exp(-log_price / self.risk_aversion(taste))
        leisure = leisure_per_c * c_working
        return np.where(leisure < 1.0, c_working, c_idle), np.minimum(leisure, 1.0)


Preferences = Separable | CobbDouglas
