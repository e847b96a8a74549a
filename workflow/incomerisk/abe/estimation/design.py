"""A long frame laid out by age, and everything that its pattern of gaps determines."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.abe.estimation.regression_kernels import EULER
from incomerisk.abe.model.kernels import REAL
from incomerisk.abe.model.panel import Panel
from incomerisk.samples.panel import wide


def by_age(frame: pd.DataFrame, ages: np.ndarray, rates: pd.Series) -> Panel:
    """Lay out a long frame. `rates`, by year, serves wherever it has no `interest_rate`.

    Between the years of `rates` the rate is interpolated; outside them it is their mean.
    """
    income, consumption = (wide(frame, c, "age", ages).T for c in ("log_income", "log_consumption"))
    birth_year = (frame["year"] - frame["age"]).groupby(frame["id"]).median().round().to_numpy()
    rate = np.interp(birth_year + ages[:, None], rates.index, rates, rates.mean(), rates.mean())
    if "interest_rate" in frame:
        own = wide(frame, "interest_rate", "age", ages).T
        rate = np.where(np.isnan(own), rate, own)
    return Panel(income.copy(), consumption.copy(), rate.copy(), birth_year, int(ages[0]))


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


def trend_weights(mask: np.ndarray) -> np.ndarray:
    """Weights whose sums with a series are its intercept and slope on t = 1, 2, ..."""
    t = np.arange(1.0, len(mask) + 1)[:, None]
    share = mean_weights(mask)
    slope = centred(t, mask) * precision(centred(t, mask))
    return np.stack([share - (share * t).sum(0) * slope, slope])


@dataclass(frozen=True)
class Design:
    """What the regressions need that no simulation changes. Shared by data and model.

    With `next_shock`, b_c7 pairs ŵ with next year's û, and otherwise with last year's. A series'
    `_level` weights give what is taken out of each household's values first, if anything is.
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
    next_shock: bool = False
    income_level: np.ndarray | None = None
    consumption_level: np.ndarray | None = None


def design_of(panel: Panel, longest_gap: int, next_shock: bool = False) -> Design:
    has_income, has_consumption = ~np.isnan(panel.income), ~np.isnan(panel.consumption)
    income = find_gaps(has_income, longest_gap)
    consumption = find_gaps(has_consumption, longest_gap)
    masks = regression_masks(income.available, consumption.available, next_shock)
    rate = centred(panel.rate, masks[EULER])
    return Design(
        income_gaps=income,
        consumption_gaps=consumption,
        masks=masks.astype(REAL),
        shares=(1.0 / np.maximum(masks.sum(1), 2)).astype(REAL),
        income_trend=trend_weights(income.available).astype(REAL),
        consumption_trend=trend_weights(consumption.available)[1].astype(REAL),
        rate=rate.astype(REAL),
        rate_precision=precision(rate).astype(REAL),
        first_age=panel.first_age,
        next_shock=next_shock,
        income_level=mean_weights(has_income).astype(REAL) if panel.demeaned else None,
        consumption_level=mean_weights(has_consumption).astype(REAL) if panel.demeaned else None,
    )
