"""Residual growth of consumption and income: a row per household, a column per year."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.samples.panel import Panel


@dataclass(frozen=True)
class Growth:
    """Δc and Δy over consecutive calendar `years`, NaN where unobserved."""

    years: np.ndarray
    consumption: np.ndarray
    income: np.ndarray

    @property
    def stacked(self) -> np.ndarray:
        """Appendix D's x_i: consumption growth in every year, then income growth."""
        return np.hstack([self.consumption, self.income])

    @property
    def households(self) -> int:
        return int((~np.isnan(self.stacked)).any(axis=1).sum())


def growth_rates(panel: pd.DataFrame, min_cell: int = 1) -> Growth:
    """First differences of a panel with `id`, `year`, `log_consumption` and `log_income`.

    A year's growth rates are discarded where fewer than `min_cell` households have one.
    Years at either end without income growth are cut off.
    """
    if panel.empty:
        return Growth(np.empty(0, int), np.empty((0, 0)), np.empty((0, 0)))
    levels = Panel.from_long(panel, "year")
    rates = np.diff([levels.log_consumption, levels.log_income], axis=2)
    enough = (~np.isnan(rates)).sum(axis=1, keepdims=True) >= max(min_cell, 1)
    seen = np.flatnonzero(enough[1, 0])
    span = slice(seen[0], seen[-1] + 1) if len(seen) else slice(0, 0)
    consumption, income = np.where(enough, rates, np.nan)[:, :, span]
    return Growth(levels.periods[1:][span], consumption, income)


def lead(rates: np.ndarray, years: int) -> np.ndarray:
    """Column t holds the rate of year t + `years`; NaN beyond either end."""
    source = np.arange(rates.shape[1]) + years
    inside = (source >= 0) & (source < rates.shape[1])
    shifted = np.full_like(rates, np.nan)
    shifted[:, inside] = rates[:, source[inside]]
    return shifted
