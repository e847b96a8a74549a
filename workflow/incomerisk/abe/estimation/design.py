"""A long frame laid out by age, and everything that its pattern of gaps determines."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from incomerisk.abe.estimation.regression_kernels import EULER
from incomerisk.abe.model.kernels import REAL
from incomerisk.abe.model.panel import FEWEST_FOR_A_VARIANCE, Panel
from incomerisk.samples.panel import wide


def by_age(frame: pd.DataFrame, ages: np.ndarray, rates: pd.Series, by_wave: bool = False) -> Panel:
    """Lay out a long frame. `rates`, by year, serves wherever it has no `interest_rate`.

    Between the years of `rates` the rate is interpolated; outside them it is their mean. In a
    panel taken `by_wave`, its own rate at a wave is that of every year since the wave before.
    """
    income, consumption = (wide(frame, c, "age", ages).T for c in ("log_income", "log_consumption"))
    birth_year = (frame["year"] - frame["age"]).groupby(frame["id"]).median().round().to_numpy()
    rate = np.interp(birth_year + ages[:, None], rates.index, rates, rates.mean(), rates.mean())
    if "interest_rate" in frame:
        own = wide(frame, "interest_rate", "age", ages).T
        rate = np.where(np.isnan(own), rate, own)
        if by_wave:
            at_waves = pd.DataFrame(rate).where(np.isin(birth_year + ages[:, None], rates.index))
            rate = at_waves.bfill().fillna(rates.mean()).to_numpy()
    series = income.copy(), consumption.copy(), rate.copy()
    return Panel(*series, birth_year, int(ages[0]), by_wave=by_wave)


@dataclass(frozen=True)
class Gaps:
    """The cells to interpolate, and the cells available once that is done."""

    cells: np.ndarray
    weights: np.ndarray
    available: np.ndarray


def find_gaps(observed: np.ndarray, longest: int) -> Gaps:
    """Runs of at most `longest` missing years with an observation on both sides."""
    ages, size = observed.shape
    age = np.arange(ages)[:, None]
    before = np.maximum.accumulate(np.where(observed, age, -np.inf))
    after = np.minimum.accumulate(np.where(observed, age, np.inf)[::-1])[::-1]
    filled = ~observed & (after - before <= longest + 1)
    t, h = np.nonzero(filled)
    left, right = before[filled], after[filled]
    cells = np.column_stack([t, left, right]) * size + h[:, None]
    weights = (t - left) / (right - left)
    return Gaps(cells.astype(np.uint32), weights.astype(REAL), observed | filled)


def lagged(mask: np.ndarray) -> np.ndarray:
    return np.vstack([np.zeros_like(mask[:1]), mask[:-1]])


def regression_masks(
    income: np.ndarray, consumption: np.ndarray, next_shock: bool = False
) -> np.ndarray:
    """Which years enter each regression, in the order named in `regression_kernels`."""
    shock = income & lagged(income)
    euler = consumption & lagged(consumption) & shock
    pairs = euler & lagged(euler), lagged(euler) & shock if next_shock else euler & lagged(shock)
    return np.stack([income, shock, shock & lagged(shock), consumption, euler, *pairs])


def centred(values: np.ndarray, mask: np.ndarray) -> np.ndarray:
    """Deviations from each column's mean over `mask`, and zero outside it."""
    return (values - (values * mask).sum(0) / np.maximum(mask.sum(0), 1)) * mask


def precision(deviations: np.ndarray) -> np.ndarray:
    """One over each column's sum of squares, or zero where the column does not vary."""
    squares = (deviations**2).sum(0)
    return np.where(squares > 1e-18, 1.0 / np.maximum(squares, 1e-18), 0.0)


def mean_weights(mask: np.ndarray) -> np.ndarray:
    """Weights whose sums with a series are its mean over `mask`."""
    return mask / np.maximum(mask.sum(0), 1)


def trend_weights(mask: np.ndarray, t: np.ndarray) -> np.ndarray:
    """Weights whose sums with a series are its intercept and slope on `t`."""
    share = mean_weights(mask)
    slope = centred(t, mask) * precision(centred(t, mask))
    return np.stack([share - (share * t).sum(0) * slope, slope])


@dataclass(frozen=True)
class Design:
    """What the regressions need that no simulation changes. Shared by data and model.

    Its arrays have a row for each age, or for a panel taken by wave, a row for each household's
    first, second, ... observation; `years` says how long after the first age each cell is. Trends
    are regressions on `time`, and the `entrants` give the statistics of first income.

    With `next_shock`, b_c7 pairs ŵ with next year's û, and otherwise with last year's. A series'
    `_level` weights give what is taken out of each household's values first, if anything is. The
    variance of income is measured if it has a `reach`, the largest deviation that counts in full.
    """

    income_gaps: Gaps
    consumption_gaps: Gaps
    masks: np.ndarray
    shares: np.ndarray
    income_trend: np.ndarray
    consumption_trend: np.ndarray
    rate: np.ndarray
    rate_precision: np.ndarray
    first_age: int
    years: np.ndarray
    time: np.ndarray
    entrants: np.ndarray
    by_wave: bool
    next_shock: bool = False
    income_level: np.ndarray | None = None
    consumption_level: np.ndarray | None = None
    reach: float | None = None

    @cached_property
    def age(self) -> np.ndarray:
        return (self.first_age + self.years).astype(REAL)

    @cached_property
    def cells(self) -> np.ndarray:
        """The flat place of each cell in an array by (age, household)."""
        size = self.years.shape[1]
        return self.years * size + np.arange(size)


def years_of_rows(panel: Panel) -> np.ndarray:
    """`Design.years`. After a household's last wave come years in which it is not observed."""
    if not panel.by_wave:
        return np.indices(panel.rate.shape)[0]
    missing = np.isnan(panel.income)
    return np.argsort(missing, axis=0, kind="stable")[: (~missing).sum(0).max()]


def rate_between(rate: np.ndarray, years: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """The return from each wave to the next, beyond what the household's mean rate would give."""
    total = np.take_along_axis(np.cumsum(rate, axis=0), years, axis=0)
    gain, step = (np.diff(part, axis=0, prepend=part[:1]) * observed for part in (total, years))
    return gain - step * gain.sum(0) / np.maximum(step.sum(0), 1)


def design_of(panel: Panel, longest_gap: int, next_shock: bool = False) -> Design:
    years = years_of_rows(panel)
    has_income, has_consumption = (
        ~np.isnan(np.take_along_axis(series, years, axis=0))
        for series in (panel.income, panel.consumption)
    )
    rate, time, entrants = panel.rate, years + 1.0, has_income[0]
    if panel.by_wave:
        # A short record says little about a distant first age: b_y1 is the household's own mean.
        rate, time = rate_between(rate, years, has_income), centred(time, has_income)
        entries = np.sort(years[0, entrants])[:FEWEST_FOR_A_VARIANCE]
        entrants = entrants & (years[0] <= entries[-1])
    income = find_gaps(has_income, longest_gap)
    consumption = find_gaps(has_consumption, longest_gap)
    masks = regression_masks(income.available, consumption.available, next_shock)
    rate = centred(rate, masks[EULER])
    return Design(
        income_gaps=income,
        consumption_gaps=consumption,
        masks=masks.astype(REAL),
        shares=(1.0 / np.maximum(masks.sum(1), 2)).astype(REAL),
        income_trend=trend_weights(income.available, time).astype(REAL),
        consumption_trend=trend_weights(consumption.available, time)[1].astype(REAL),
        rate=rate.astype(REAL),
        rate_precision=precision(rate).astype(REAL),
        first_age=panel.first_age,
        years=years,
        time=time.astype(REAL),
        entrants=entrants,
        by_wave=panel.by_wave,
        next_shock=next_shock,
        income_level=mean_weights(has_income).astype(REAL) if panel.demeaned else None,
        consumption_level=mean_weights(has_consumption).astype(REAL) if panel.demeaned else None,
    )
