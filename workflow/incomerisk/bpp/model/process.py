"""The covariances of consumption and income growth under partial insurance.

    Δy_t = ζ_t + Δ(ε_t + θ ε_{t-1})
    Δc_t = φ_t ζ_t + ψ_t ε_t + ξ_t + Δu_t

With time aggregation (Crawley, 2020) shocks arrive evenly through the year, income is the year's
mean and consumption a snapshot at its end. A year's income then holds only ζ_t / 2 + τ_t of the
year's permanent shocks. τ_t tells whether they came early or late: it is uncorrelated with their
sum ζ_t, and has a twelfth of its variance.

Stack the growth rates as x = B·shocks. The shocks are uncorrelated with variances s, so
E[x_j x_k] = Σ_n B_jn B_kn s_n. B is affine in (φ, ψ, θ) and s is linear in the free variances,
which makes the Jacobian one application of the product rule.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

PRESAMPLE = 2  # the first growth rate holds transitory shocks of the two years before it
TIMING_VARIANCE = 1 / 12  # of τ over that of ζ: the variance of a uniform date in the year
Block = tuple[list[str], np.ndarray]  # a shock's free variances, and dates × free variances


@dataclass(frozen=True)
class Model:
    """Parameters are the coefficients (φ, ψ, θ) and then the free variances, as in `names`."""

    names: list[str]
    fixed_loadings: np.ndarray  # B at φ = ψ = θ = 0: series × shocks
    loading_slopes: np.ndarray  # dB/d(coefficient): coefficients × series × shocks
    ties: np.ndarray  # ds/d(free variance): shocks × free variances
    dates: np.ndarray  # of the shocks

    def at(self, values: Mapping[str, float]) -> np.ndarray:
        """The parameters, with one value for all the years and periods of each."""
        return np.array([next(v for k, v in values.items() if n.startswith(k)) for n in self.names])

    def without(self, held: tuple[str, ...]) -> "Model":
        """The model with these parameters at zero, in all their years and periods."""
        kept = np.array([not name.startswith(held) for name in self.names])
        coefficients, variances = np.split(kept, [len(self.loading_slopes)])
        names = [name for name, stays in zip(self.names, kept, strict=True) if stays]
        slopes, ties = self.loading_slopes[coefficients], self.ties.compress(variances, axis=1)
        return Model(names, self.fixed_loadings, slopes, ties, self.dates)

    def periods(self, first: int) -> dict[str, list[int]]:
        """The first and the last year, from `first` on, that share each dated variance."""
        found = {}
        for name, tied in zip(self.names[len(self.loading_slopes) :], self.ties.T, strict=True):
            if name[-1].isdigit():
                years = self.dates[tied.reshape(-1, len(self.dates)).any(axis=0)]
                found[name] = [max(int(years[0]), first), int(years[-1])]
        return found

    def moments(self, parameters: np.ndarray, pairs: np.ndarray) -> np.ndarray:
        """E[x_j x_k] for each (j, k) in `pairs`."""
        loadings, variances = self._unpack(parameters)
        return (loadings[pairs[:, 0]] * loadings[pairs[:, 1]]) @ variances

    def jacobian(self, parameters: np.ndarray, pairs: np.ndarray) -> np.ndarray:
        """The derivatives of `moments`: pairs × parameters."""
        loadings, variances = self._unpack(parameters)
        j, k = pairs.T
        slopes = self.loading_slopes
        by_coefficient = (slopes[:, j] * loadings[k] + loadings[j] * slopes[:, k]) @ variances
        return np.hstack([by_coefficient.T, (loadings[j] * loadings[k]) @ self.ties])

    def _unpack(self, parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        coefficients, free = np.split(parameters, [len(self.loading_slopes)])
        loadings = self.fixed_loadings + np.tensordot(coefficients, self.loading_slopes, 1)
        return loadings, self.ties @ free


def build_model(
    years: np.ndarray,
    has_consumption: np.ndarray,
    has_income: np.ndarray,
    break_year: int | None = None,
    time_aggregation: bool = False,
    moving_average: bool = True,
) -> Model:
    """The model of Δc and then Δy over consecutive `years`, observed where the masks say.

    From `break_year` on, φ and ψ take second values. Without `moving_average` θ is zero.
    """
    dates = np.arange(years[0] - PRESAMPLE, years[-1] + 1)
    blocks = [
        _tie("var_zeta", dates, _surrounded(years[has_income], range(-2, 3))),
        _tie("var_epsilon", dates, _surrounded(years[has_income], range(3))),
        _tie("var_xi", dates, []),
        _tie("var_u", dates, _surrounded(years[has_consumption], range(2)), average_gaps=True),
    ]
    spans = np.column_stack([years - 1, years])
    model = _assemble(spans, spans, dates, blocks, break_year, time_aggregation)
    return model if moving_average else model.without(("theta",))


def spaced_model(
    consumption: np.ndarray,
    income: np.ndarray,
    break_year: int | None = None,
    time_aggregation: bool = False,
    dated: bool = True,
) -> Model:
    """The same yearly model, for growth over any spans: rows of a first and a last year.

    The years up to a wave share their variances, and a wave has its own if it has as many steps
    before and after it as a year needs in `build_model`. Unless `dated`, all years share them.
    """
    waves = np.vstack([consumption, income])
    dates = np.arange(waves.min() + 1 - PRESAMPLE, waves.max() + 1)

    def tie(name: str, spans: np.ndarray, before: int, after: int) -> Block:
        free = np.intersect1d(_reached(spans, before), _reached(spans[:, ::-1], after))
        if not (dated and free.size):
            return _tie(name, dates, [])
        ends = np.unique(spans[:, 1])
        return _tie(name, ends[np.searchsorted(ends[:-1], dates)], free.tolist())

    blocks = [
        tie("var_zeta", income, 3, 2),
        tie("var_epsilon", income, 1, 2),
        _tie("var_xi", dates, []),
        tie("var_u", consumption, 1, 1),
    ]
    return _assemble(consumption, income, dates, blocks, break_year, time_aggregation)


def _assemble(
    consumption: np.ndarray,
    income: np.ndarray,
    dates: np.ndarray,
    blocks: list[Block],
    break_year: int | None,
    time_aggregation: bool,
) -> Model:
    start, end = (np.vstack([consumption, income + len(dates)]) - dates[0]).T
    levels = _level_loadings(dates, break_year, time_aggregation)
    slopes = {name: level[end] - level[start] for name, level in levels.items()}
    fixed = slopes.pop("fixed")
    names = [*slopes, *(name for block_names, _ in blocks for name in block_names)]
    ties = block_diag(*(block for _, block in blocks))
    if time_aggregation:
        ties = np.vstack([ties, TIMING_VARIANCE * ties[: len(dates)]])
    return Model(names, fixed, np.array(list(slopes.values())), ties, dates)


def _level_loadings(
    dates: np.ndarray, break_year: int | None, time_aggregation: bool
) -> dict[str, np.ndarray]:
    """How the levels c and y load on the shocks ζ, ε, ξ, u (and τ), both in all `dates`.

    One matrix for each coefficient, and `fixed` for the rest. A growth rate over any span of
    years is a difference of two rows.
    """
    lag = dates[:, None] - dates
    now, year_before, so_far = 1.0 * (lag == 0), 1.0 * (lag == 1), 1.0 * (lag >= 0)
    shocks = ["zeta", "epsilon", "xi", "u"] + ["tau"] * time_aggregation

    def on(consumption: dict[str, np.ndarray], income: dict[str, np.ndarray]) -> np.ndarray:
        return np.block([[row.get(s, 0 * now) for s in shocks] for row in (consumption, income)])

    periods = {"": np.ones(len(dates), bool)}
    if break_year is not None:
        periods = {"_early": dates < break_year, "_late": dates >= break_year}
    loadings = {
        f"{name}{period}": on({shock: so_far * during}, {})
        for name, shock in (("phi", "zeta"), ("psi", "epsilon"))
        for period, during in periods.items()
    }
    permanent = so_far - now / 2 if time_aggregation else so_far
    return loadings | {
        "theta": on({}, {"epsilon": year_before}),
        "fixed": on({"xi": so_far, "u": now}, {"zeta": permanent, "epsilon": now, "tau": now}),
    }


def _surrounded(observed: np.ndarray, offsets: range) -> list[int]:
    """The years whose variance has a moment condition of its own (Appendix C)."""
    return [int(t) for t in observed if all(t + k in observed for k in offsets)]


def _reached(spans: np.ndarray, steps: int) -> np.ndarray:
    """The years at the end of so many adjoining spans."""
    years = spans[:, 0]
    for _ in range(steps):
        years = spans[np.isin(spans[:, 0], years), 1]
    return years


def _tie(name: str, dates: np.ndarray, free: list[int], average_gaps: bool = False) -> Block:
    """Name the free variances of one shock, and give every date's variance in terms of them.

    A date that is not free takes the nearest free one's, or with `average_gaps` the mean of them
    all if it lies between two. With no free date the shock has one variance throughout.
    """
    if not free:
        return [name], np.ones((len(dates), 1))
    ties = np.eye(len(free))[np.abs(dates[:, None] - np.array(free)).argmin(axis=1)]
    if average_gaps:
        ties[(dates > free[0]) & (dates < free[-1]) & ~np.isin(dates, free)] = 1 / len(free)
    return [f"{name}_{year}" for year in free], ties
