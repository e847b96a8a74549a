"""A panel's pattern of gaps, in the form that the kernels read. Simulated panels share it."""

from typing import NamedTuple

import numpy as np


class Cells(NamedTuple):
    """Where one variable is observed, household after household and in order of age.

    Household h owns the cells from `first[h]` up to `first[h + 1]`. `stand_in[t]` is the nearest
    year with any observation, which is t itself unless nobody is seen at that age.
    """

    first: np.ndarray
    household: np.ndarray
    year: np.ndarray
    per_year: np.ndarray
    stand_in: np.ndarray


class Gaps(NamedTuple):
    """The cells of both variables, and for each income cell what its regression row needs.

    `block` is twice the age group, plus one if consumption is observed too. `past` and `future` are
    one over the years between the first and last observation on that side, or zero without two.
    `trend` weighs the income cells to give the slope of their regression on age.
    """

    income: Cells
    consumption: Cells
    block: np.ndarray
    past: np.ndarray
    future: np.ndarray
    trend: np.ndarray


def cells(observed: np.ndarray) -> Cells:
    """From a boolean array of households by years."""
    household, year = np.nonzero(observed)
    count, years = observed.sum(axis=0), np.arange(observed.shape[1])
    distance = np.where(count > 0, np.abs(years[:, None] - years), len(years))
    first = np.append(0, np.cumsum(observed.sum(axis=1)))
    unsigned = (array.astype(np.uint32) for array in (first, household, year))
    return Cells(*unsigned, per_year=count, stand_in=distance.argmin(axis=1))  # type: ignore[misc]


def gaps(has_income: np.ndarray, has_consumption: np.ndarray, group_of_year: np.ndarray) -> Gaps:
    income = cells(has_income)
    year, k = income.year.astype(int), np.arange(len(income.year))
    first = income.first[income.household].astype(int)
    last = income.first[income.household + 1].astype(int) - 1
    spans = year[np.maximum(k - 1, first)] - year[first], year[last] - year[np.minimum(k + 1, last)]
    past, future = (np.where(span > 0, 1 / np.maximum(span, 1), 0.0) for span in spans)
    block = 2 * group_of_year[year] + has_consumption[has_income]
    centred = year - year.mean() if len(year) else year
    weights = (w.astype(np.float32) for w in (past, future, centred / max(centred @ centred, 1)))
    return Gaps(income, cells(has_consumption), block.astype(np.uint32), *weights)
