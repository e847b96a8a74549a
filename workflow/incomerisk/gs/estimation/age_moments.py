"""Means, variances and the covariance of log income and log consumption, in bands of ages.

The bands cut the age groups of the auxiliary regressions further, so one pass over a panel gives
the cross-products for both. Consumption counts in the years that have income too.
"""

from dataclasses import dataclass

import numpy as np

from incomerisk.gs.estimation.cross_products import CONSUMPTION, INCOME
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.parameters import FIRST_AGE
from incomerisk.samples.panel import Panel

MOMENTS = ("mean_y", "variance_y", "mean_c", "variance_c", "covariance")
VARIANCES = {"income": 1, "consumption": 3}  # their places in MOMENTS
YEARS_IN_A_BAND, FEWEST_IN_A_BAND = 5, 300


def age_labels(ends: tuple[int, ...]) -> tuple[str, ...]:
    """Such as "25-38", for groups or bands with these last ages."""
    return tuple(f"{a + 1}-{b}" for a, b in zip((FIRST_AGE - 1, *ends), ends, strict=False))


def _cuts(ages: np.ndarray) -> list[int]:
    """Last ages of all bands but the final one: about five years each, and equally full."""
    count = min(round(len(np.unique(ages)) / YEARS_IN_A_BAND), len(ages) // FEWEST_IN_A_BAND)
    if count < 2:
        return []
    cuts = np.unique(np.quantile(ages, np.arange(1, count) / count, method="lower"))
    return [int(cut) for cut in cuts if np.sum(ages > cut) >= FEWEST_IN_A_BAND / 2]


@dataclass(frozen=True)
class AgeBands:
    """`ends` are the bands' last ages, and `firsts` the first band of each age group."""

    ends: tuple[int, ...]
    firsts: np.ndarray
    consumption: bool

    @classmethod
    def for_data(cls, panel: Panel, spec: Specification) -> "AgeBands":
        """Without `age_moments`, the bands are the age groups themselves."""
        ends = [*spec.age_splits, spec.oldest]
        if spec.age_moments:
            seen = np.isfinite(panel.log_income)
            seen &= np.isfinite(panel.log_consumption) | (not spec.consumption)
            ages = panel.periods[np.nonzero(seen)[1]]
            group = np.searchsorted(ends, ages)
            ends += [cut for k in range(len(ends)) for cut in _cuts(ages[group == k])]
        ends.sort()
        firsts = np.searchsorted(ends, [0, *spec.age_splits], side="right")
        return cls(tuple(ends), firsts, spec.consumption)

    def names(self) -> list[str]:
        moments = MOMENTS if self.consumption else MOMENTS[:2]
        return [f"{ages}/moments/{name}" for ages in age_labels(self.ends) for name in moments]

    def by_group(self, cross: np.ndarray) -> np.ndarray:
        """Cross-products by [panel, age group, equation], from those by band."""
        if len(self.firsts) == len(self.ends):
            return cross
        return np.add.reduceat(cross, self.firsts, axis=1)

    def moments(self, cross: np.ndarray) -> np.ndarray:
        """By [panel, band, moment], from the cross-products by [panel, band, equation]."""
        columns = np.array([0, INCOME, CONSUMPTION])
        sums = cross[..., columns[:, None], columns]
        raw = sums / np.maximum(sums[..., :1, :1], 1)
        mean = raw[..., 0, :]
        central = raw - mean[..., None] * mean[..., None, :]
        found = [mean[..., 0, 1], central[..., 0, 1, 1]]
        if self.consumption:
            found += [mean[..., 1, 2], central[..., 1, 2, 2], central[..., 1, 1, 2]]
        return np.stack(found, axis=-1)

    def standard_errors(self, panel: Panel) -> np.ndarray:
        """Of the data's moments, by [band, moment] and clustered by household."""
        errors, band = [], np.searchsorted(self.ends, panel.periods)
        for k in range(len(self.ends)):
            y, c = panel.log_income[:, band == k], panel.log_consumption[:, band == k]
            terms = [y, (y - np.nanmean(y)) ** 2]
            if self.consumption:
                y, c = (np.where(np.isfinite(y + c), x, np.nan) for x in (y, c))
                terms += [c, (c - np.nanmean(c)) ** 2, (c - np.nanmean(c)) * (y - np.nanmean(y))]
            errors.append(
                [
                    np.linalg.norm(np.nansum(x - np.nanmean(x), axis=1)) / np.isfinite(x).sum()
                    for x in terms
                ]
            )
        return np.maximum(errors, 1e-6)
