"""A panel's pattern of gaps, in the form that the kernels read. Simulated panels share it."""

from typing import NamedTuple

import numpy as np

REGULAR_GAPS = 0.1  # of all steps; years that are missing at random give at most 1/16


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

    `near` is empty for yearly data, whose lags and leads are the neighbouring years. Otherwise it
    holds, for income and then consumption, the years of two lags and two leads, each plus two.
    """

    income: Cells
    consumption: Cells
    block: np.ndarray
    past: np.ndarray
    future: np.ndarray
    trend: np.ndarray
    near: np.ndarray


def stand_ins(per_year: np.ndarray) -> np.ndarray:
    """For each year, the nearest one with any observation."""
    years = np.arange(len(per_year))
    return np.where(per_year > 0, np.abs(years[:, None] - years), len(years)).argmin(axis=1)


def cells(observed: np.ndarray) -> Cells:
    """From a boolean array of households by years."""
    household, year = np.nonzero(observed)
    count = observed.sum(axis=0)
    first = np.append(0, np.cumsum(observed.sum(axis=1)))
    unsigned = (array.astype(np.uint32) for array in (first, household, year))
    return Cells(*unsigned, per_year=count, stand_in=stand_ins(count))  # type: ignore[misc]


def _is_spaced(own: Cells) -> bool:
    """Whether the gaps are a survey's design: most steps exceed a year, or the same one recurs."""
    steps = np.where(np.diff(own.household) == 0, np.diff(own.year.astype(int)), 0)
    count, recurring = np.sum(steps > 0), np.sum((steps[1:] == steps[:-1]) & (steps[1:] > 1))
    return bool(np.sum(steps > 1) > count / 2 or recurring > REGULAR_GAPS * count)


def _nearest(own: Cells, rows: Cells) -> list[np.ndarray]:
    """For each of `rows`, the household's last two years before it in `own`, and its next two.

    Where its observations run out, the year just beyond them is taken, which is filled in.
    """
    years, year = len(own.per_year), rows.year.astype(int)
    first, end = own.first[rows.household], own.first[rows.household + 1]
    keys, wanted = own.household * years + own.year, rows.household * years + rows.year
    seen, found = np.append(own.year.astype(int), 0), []
    sides = (-1, np.searchsorted(keys, wanted) - 1), (1, np.searchsorted(keys, wanted, "right"))
    for side, closest in sides:
        reached = year
        for k in (closest, closest + side):
            reached = np.where((first <= k) & (k < end), seen.take(k, mode="clip"), reached + side)
            found.append(reached)
    return found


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
    consumption, near = cells(has_consumption), np.empty((0, 8), np.uint8)
    if _is_spaced(income) or _is_spaced(consumption):
        years = np.column_stack(_nearest(income, income) + _nearest(consumption, income))
        near = np.ascontiguousarray(years + 2, np.uint8)
    return Gaps(income, consumption, block.astype(np.uint32), *weights, near=near)  # type: ignore[misc]
