"""The auxiliary model, and the paper's Gaussian objective written as a sum of squares.

In each age group income is regressed on its own leads, lags, means and growth rates, and
consumption on those and on its own leads and lags, with correlated errors. That likelihood factors
into two plain regressions: income, and consumption given current income as well. Least squares on
each is then the exact maximum, and years without consumption still inform the first.
"""

from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.errors import InputError
from incomerisk.gs.data.own_panel import FEWEST_OBSERVATIONS
from incomerisk.gs.estimation.cross_products import COLUMNS, CONSUMPTION, INCOME


@dataclass(frozen=True)
class Equation:
    """One regression. Its parameters are its coefficients, then its residual variance.

    `root` is the transposed Cholesky factor of the data's X'X/n, and `share` is n over the number
    of observations of income.
    """

    group: int
    outcome: int
    regressors: np.ndarray
    root: np.ndarray
    share: float

    def fit(self, cross: np.ndarray) -> np.ndarray:
        own = np.ascontiguousarray(cross[:, self.group, int(self.outcome != INCOME)])
        return _regress(own, self.regressors, self.outcome)

    def residuals(self, model: np.ndarray, data: np.ndarray) -> np.ndarray:
        """Their squares add up to the data's loss of log likelihood at the `model` parameters."""
        variance = model[..., -1:]
        excess = data[-1] / variance - 1
        variance_gap = -np.sign(excess) * np.sqrt(np.maximum(excess - np.log1p(excess), 0.0))
        fitted_gap = (model[..., :-1] - data[:-1]) @ self.root.T / np.sqrt(variance)
        return np.sqrt(self.share / 2) * np.concatenate([fitted_gap, variance_gap], axis=-1)


@kernel
def _regress(cross: np.ndarray, regressors: np.ndarray, outcome: int) -> np.ndarray:
    """Coefficients and residual variance for each of a stack of cross-product matrices.

    Eliminating the regressors one by one leaves both in the outcome's column.
    """
    n = len(regressors)
    found, moments = np.empty((len(cross), n + 1)), np.empty((n + 1, n + 1))
    for panel in range(len(cross)):
        for i in range(n + 1):
            for j in range(n + 1):
                a, b = regressors[i] if i < n else outcome, regressors[j] if j < n else outcome
                moments[i, j] = cross[panel, a, b] / cross[panel, 0, 0] + 1e-14 * (i == j)
        for k in range(n):
            for i in range(n + 1):
                factor = moments[i, k] / moments[k, k] if i != k else 0.0
                for j in range(k + 1, n + 1):
                    moments[i, j] -= factor * moments[k, j]
        for k in range(n):
            found[panel, k] = moments[k, n] / moments[k, k]
        found[panel, n] = 1e-12 if moments[n, n] < 1e-12 else moments[n, n]
    return found


def _regressors(cross: np.ndarray, outcome: int, smallest_t: float) -> np.ndarray:
    """The columns before `outcome` that add to earlier ones and reach the t-statistic asked for."""
    kept = np.array([0])
    for column in range(1, outcome):
        if _regress(cross[None], kept, column)[0, -1] > 1e-8:
            kept = np.append(kept, column)
    *coefficients, variance = _regress(cross[None], kept, outcome)[0]
    errors = np.sqrt(variance * np.diag(np.linalg.inv(cross[np.ix_(kept, kept)])))
    return kept[(np.abs(coefficients) >= smallest_t * errors) | np.isin(kept, [0, INCOME])]


@dataclass(frozen=True)
class AuxiliaryModel:
    """The equations of all age groups. A vector of parameters strings theirs together."""

    equations: tuple[Equation, ...]
    ages: tuple[str, ...]

    @classmethod
    def for_data(
        cls, cross: np.ndarray, ages: tuple[str, ...], consumption: bool, smallest_t: float
    ) -> "AuxiliaryModel":
        """From the data's cross-products by [age group, equation]."""
        equations, observations = [], cross[:, 0, 0, 0].sum()
        outcomes = {"income": INCOME, "income and consumption": CONSUMPTION}
        for group, name in enumerate(ages):
            for k, (what, outcome) in enumerate(list(outcomes.items())[: 1 + consumption]):
                block = cross[group, k]
                if block[0, 0] < FEWEST_OBSERVATIONS:
                    raise InputError(
                        f"ages {name} have {block[0, 0]:.0f} observations of {what}; "
                        f"the auxiliary regressions need {FEWEST_OBSERVATIONS} or more"
                    )
                kept = _regressors(block, outcome, smallest_t)
                if _regress(block[None], kept, outcome)[0, -1] < 1e-8:
                    raise InputError(f"at ages {name}, {what} must vary within households")
                root = np.linalg.cholesky(block[np.ix_(kept, kept)] / block[0, 0]).T
                equations.append(Equation(group, outcome, kept, root, block[0, 0] / observations))
        return cls(tuple(equations), ages)

    def fit_each(self, cross: np.ndarray) -> np.ndarray:
        """The parameters, with a row for each panel whose cross-products are given."""
        return np.hstack([equation.fit(cross) for equation in self.equations])

    def fit(self, cross: np.ndarray) -> np.ndarray:
        """The parameters, averaged over those panels."""
        return self.fit_each(cross).mean(axis=0)

    def _split(self, parameters: np.ndarray) -> list[np.ndarray]:
        ends = accumulate((len(e.regressors) + 1 for e in self.equations), initial=0)
        return [parameters[..., first:end] for first, end in pairwise(ends)]

    def residuals(self, model: np.ndarray, data: np.ndarray) -> np.ndarray:
        """Their squares add up to log (46) at `data` less log (46) at `model`, over J.

        A `model` with several rows gives as many rows of residuals.
        """
        parts = zip(self.equations, self._split(model), self._split(data), strict=True)
        return np.hstack([equation.residuals(ours, theirs) for equation, ours, theirs in parts])

    def reduced_form(self, parameters: np.ndarray) -> dict[str, float]:
        """The paper's (a, b, Σ), named "ages/equation/column"; c leaves out current income."""
        values: dict[str, float] = {}
        names = list(COLUMNS)
        for equation, part in zip(self.equations, self._split(parameters), strict=True):
            ages, own = self.ages[equation.group], np.zeros(len(names))
            own[equation.regressors] = part[:-1]
            if equation.outcome == INCOME:
                income, income_variance = own, part[-1]
                values |= {f"{ages}/y/{names[k]}": float(own[k]) for k in equation.regressors}
                values[f"{ages}/y/variance"] = income_variance
                continue
            total = own + own[INCOME] * income
            values |= {f"{ages}/c/{names[k]}": total[k] for k in equation.regressors if k != INCOME}
            values[f"{ages}/c/variance"] = part[-1] + own[INCOME] ** 2 * income_variance
            values[f"{ages}/c/covariance"] = own[INCOME] * income_variance
        return values
