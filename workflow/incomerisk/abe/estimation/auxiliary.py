"""The auxiliary parameters (Section 4.1) of one panel, or of many with one pattern of gaps."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from incomerisk.abe.estimation import regression_kernels as k
from incomerisk.abe.estimation.design import Design, centred, precision
from incomerisk.abe.estimation.moment_kernels import (
    interpolate,
    pairwise_correlations,
    remove_level,
    weighted_sum,
)
from incomerisk.abe.model.kernels import REAL
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.statistics import ESTIMATES, FEWEST_AT_AN_AGE

UNOBSERVED = 1e30  # sorts last, and has weight zero
NEGLIGIBLE = 1e-30  # added to denominators, so that no statistic is ever NaN


def quantile_weights(counts: np.ndarray, size: int, level: float, width: float) -> np.ndarray:
    """Weights on order statistics, (len(counts), size), that give a smoothed quantile.

    They fall linearly to zero `width` (in probability) from `level`, so the quantile is smooth in
    the parameters. With `width` zero this is the usual interpolated quantile.
    """
    last = counts[:, None] - 1.0
    rank = np.arange(size)
    weights = np.maximum(1.0 - np.abs(rank - level * last) / np.maximum(width * last, 1.0), 0.0)
    weights *= rank <= last
    return weights / np.maximum(weights.sum(1, keepdims=True), NEGLIGIBLE)


def range_weights(counts: np.ndarray, size: int, width: float) -> np.ndarray:
    """Weights on order statistics that give the interquartile range."""
    return quantile_weights(counts, size, 0.75, width) - quantile_weights(counts, size, 0.25, width)


@lru_cache(maxsize=1024)
def range_weights_of(count: int, size: int, width: float) -> np.ndarray:
    """One row of `range_weights`. A bootstrap meets the same few counts again and again."""
    return range_weights(np.array([count]), size, width)[0].astype(REAL)


@dataclass(frozen=True)
class Summary:
    """Fixed weights that turn household estimates into statistics across households."""

    quantiles: np.ndarray  # (household, 2): median and interquartile range
    inequality: np.ndarray  # (age, household): the trend in the interquartile range
    padding: np.ndarray  # (age, household): UNOBSERVED where consumption is not available
    at_first_age: np.ndarray  # the households with income at the first age
    cohort: np.ndarray  # their birth years, centred and of unit length


def summary_of(
    has_consumption: np.ndarray, has_first: np.ndarray, birth_year: np.ndarray, width: float
) -> Summary:
    ages, size = has_consumption.shape
    everyone, counts = np.array([size]), has_consumption.sum(1)
    median = quantile_weights(everyone, size, 0.5, width)
    age = centred(np.arange(ages, dtype=float), counts >= FEWEST_AT_AN_AGE)
    inequality = (age * precision(age))[:, None] * range_weights(counts, size, width)
    cohort = centred(birth_year, has_first)[has_first]
    return Summary(
        quantiles=np.vstack([median, range_weights(everyone, size, width)]).T.astype(REAL),
        inequality=inequality.astype(REAL),
        padding=np.where(has_consumption, 0.0, UNOBSERVED).astype(REAL),
        at_first_age=np.flatnonzero(has_first),
        cohort=cohort * np.sqrt(precision(cohort)),
    )


def inequality_trend(consumption: np.ndarray, summary: Summary, scratch: np.ndarray) -> float:
    """Slope over age of the cross-sectional interquartile range of log consumption."""
    np.add(consumption, summary.padding, out=scratch).sort()
    return float(np.vdot(scratch, summary.inequality))


def pooled(table: np.ndarray) -> list[np.ndarray]:
    """Skewness and kurtosis of all Euler residuals ŵ, and their correlation with û·age."""
    sums = table[:, k.COUNT : k.WZ + 1].sum(-1).T.astype(float)
    w2, w3, w4, z1, z2, wz = sums[1:] / sums[0]
    w2 = w2 + NEGLIGIBLE
    return [w3 / w2**1.5, w4 / w2**2, wz / np.sqrt(w2 * (z2 - z1**2) + NEGLIGIBLE)]


def net_of_cohort(
    income: np.ndarray, count: int | np.ndarray, cohort: np.ndarray
) -> list[np.ndarray]:
    """Mean and residual s.d. of `count` incomes (the rest are zero) on a centred unit regressor."""
    count = np.maximum(count, 2)
    mean = income.sum(-1) / count
    squares = np.vecdot(income, income) - count * mean**2 - np.vecdot(income, cohort) ** 2
    return [mean, np.sqrt(np.maximum(squares, 0.0) / (count - 1))]


def first_income(table: np.ndarray, summary: Summary) -> list[np.ndarray]:
    """Intercept and residual s.d. of income at the first age on the centred year of birth."""
    income = table[:, k.FIRST_INCOME, summary.at_first_age].astype(float)
    return net_of_cohort(income, income.shape[1], summary.cohort)


def across_households(table: np.ndarray, summary: Summary) -> np.ndarray:
    """The first 93 statistics of each panel: those in which every household counts alike."""
    estimates = table[:, : len(ESTIMATES)]
    median, spread = (np.sort(estimates) @ summary.quantiles).transpose(2, 0, 1)
    correlations = pairwise_correlations(np.ascontiguousarray(estimates))
    return np.column_stack([median, spread, correlations, *pooled(table)])


def mean_squares(series: np.ndarray, mask: np.ndarray, reach: float) -> np.ndarray:
    """Each household's mean squared deviation from the panel's mean, each cut off at `reach`."""
    counts = mask.sum(0)
    deviations = series - np.vdot(series, mask) / max(counts.sum(), 1)
    return (np.minimum(deviations**2, reach**2) * mask).sum(0) / np.maximum(counts, 1)


def income_variance(table: np.ndarray) -> np.ndarray:
    """Of each panel. Zero unless the design has a `reach`."""
    return table[:, k.INCOME_SQUARES].mean(-1, dtype=float)


def summarise(table: np.ndarray, inequality: np.ndarray, summary: Summary) -> np.ndarray:
    """The statistics of each panel, from a table (panel, row, household) of estimates."""
    others = inequality, *first_income(table, summary), income_variance(table)
    return np.column_stack([across_households(table, summary), *others])


class Regressions:
    """The household regressions on a number of panels, in buffers that are reused.

    Fill `income[r]` and call `on_income(r)`, fill `consumption[r]` and call `on_consumption(r)`,
    then call `on_both(r)`. A block whose panel has not changed need not be redone.
    """

    def __init__(self, design: Design, summary: Summary, panels: int) -> None:
        ages, size = design.rate.shape
        self.design, self.summary = design, summary
        self.income, self.shock, self.consumption = np.zeros((3, panels, ages, size), REAL)
        self.residual, self.scratch = np.zeros((2, ages, size), REAL)
        self.table = np.zeros((panels, k.TABLE_ROWS, size), REAL)
        self.inequality = np.zeros(panels)

    def on_income(self, r: int) -> None:
        d, income = self.design, self.income[r]
        if d.income_level is not None:
            remove_level(income, d.income_level)
        interpolate(income, d.income_gaps.cells, d.income_gaps.weights)
        if d.reach:
            self.table[r, k.INCOME_SQUARES] = mean_squares(income, d.masks[k.INCOME], d.reach)
        k.income_regressions(
            income, d.time, d.income_trend, d.masks, d.shares, self.shock[r], self.table[r]
        )

    def on_consumption(self, r: int) -> None:
        d, consumption = self.design, self.consumption[r]
        if d.consumption_level is not None:
            remove_level(consumption, d.consumption_level)
        interpolate(consumption, d.consumption_gaps.cells, d.consumption_gaps.weights)
        weighted_sum(consumption, d.consumption_trend, self.table[r, k.BC1])
        self.inequality[r] = inequality_trend(consumption, self.summary, self.scratch)

    def on_both(self, r: int, held_back: bool) -> None:
        d, shock, table = self.design, self.shock[r], self.table[r]
        rate = d.rate, d.rate_precision
        k.euler_regressions(
            self.consumption[r], shock, *rate, d.masks, d.shares, self.residual, table, d.next_shock
        )
        if held_back:
            years = d.masks[k.EULER], d.shares[k.EULER]
            k.held_back_moments(self.residual, self.income[r], shock, d.age, *years, table)

    def statistics(self) -> np.ndarray:
        """Each statistic's mean over the panels."""
        return summarise(self.table, self.inequality, self.summary).mean(0)


def regress(panel: Panel, design: Design, width: float) -> Regressions:
    """Run every household's regressions on an observed panel."""
    available = design.consumption_gaps.available
    summary = summary_of(available, design.entrants, panel.birth_year, width)
    regressions = Regressions(design, summary, panels=1)
    regressions.income[0] = np.nan_to_num(panel.income.take(design.cells))
    regressions.consumption[0] = np.nan_to_num(panel.consumption.take(design.cells))
    regressions.on_income(0)
    regressions.on_consumption(0)
    regressions.on_both(0, held_back=True)
    return regressions


def resampled_inequality(regressions: Regressions, width: float, draws: np.ndarray) -> np.ndarray:
    """`inequality_trend` in each resample (draw, household)."""
    available = regressions.design.consumption_gaps.available
    times_drawn = np.array([np.bincount(row, minlength=available.shape[1]) for row in draws], REAL)
    counts = (available @ times_drawn.T).astype(int)
    distinct, place = np.unique(counts, return_inverse=True)
    weights = np.array([range_weights_of(n, draws.shape[1], width) for n in distinct.tolist()])
    padded = regressions.consumption[0] + regressions.summary.padding
    ranges = np.empty(counts.shape, REAL)
    for t, rows in enumerate(place.reshape(counts.shape)):  # one age at a time stays in the cache
        resampled = padded[t].take(draws, mode="clip")
        resampled.sort()
        ranges[t] = np.vecdot(resampled, weights[rows])
    age = centred(np.arange(len(counts), dtype=float)[:, None], counts >= FEWEST_AT_AN_AGE)
    return (age * ranges).sum(0) * precision(age)


def resampled_statistics(
    panel: Panel, regressions: Regressions, width: float, draw: np.ndarray
) -> np.ndarray:
    """The statistics of the households `draw`, or of each row of several such draws.

    The households' own regressions need not be run again.
    """
    draws = np.atleast_2d(draw)
    table = regressions.table[0].take(draws, axis=1).transpose(1, 0, 2)
    has_first = regressions.design.entrants[draws.T]
    cohort = centred(panel.birth_year[draws.T], has_first)
    income = table[:, k.FIRST_INCOME].astype(float) * has_first.T
    first = net_of_cohort(income, has_first.sum(0), (cohort * np.sqrt(precision(cohort))).T)
    others = [resampled_inequality(regressions, width, draws), *first, income_variance(table)]
    found = np.column_stack([across_households(table, regressions.summary), *others])
    return found.reshape(*draw.shape[:-1], -1)
