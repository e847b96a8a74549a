"""A panel laid out by age and household."""

from dataclasses import dataclass, replace

import numpy as np

FEWEST_FOR_A_VARIANCE = 100


@dataclass(frozen=True)
class Panel:
    """Log income, log consumption (NaN where unobserved) and the real rate, as (age, household).

    The rate at an age is the return from the year before to that year. In a `demeaned` panel each
    household's own means count for nothing, and are taken out of its simulated copies too. In
    one that is taken `by_wave`, a lag is a household's last observation, however long ago.
    """

    income: np.ndarray
    consumption: np.ndarray
    rate: np.ndarray
    birth_year: np.ndarray
    first_age: int
    demeaned: bool = False
    by_wave: bool = False

    @property
    def size(self) -> int:
        return len(self.birth_year)

    @property
    def has_consumption(self) -> bool:
        return not np.isnan(self.consumption).all()

    @property
    def rows(self) -> int:
        """The number of years in which a household is observed."""
        return int((~np.isnan(self.income) | ~np.isnan(self.consumption)).sum())

    @property
    def entry(self) -> np.ndarray:
        """The row from which each household's consumption moves: by wave, its first observed."""
        return np.isnan(self.consumption).argmin(0) if self.by_wave else np.zeros(self.size, int)

    @property
    def first_variance(self) -> float:
        """The variance of log consumption at `entry`, or over the first few ages if it is thin."""
        if not self.has_consumption:
            return 0.0
        if self.by_wave:
            return float(self.consumption[self.entry, np.arange(self.size)].var(ddof=1))
        counts = np.cumsum((~np.isnan(self.consumption)).sum(1))
        ages = np.searchsorted(counts, FEWEST_FOR_A_VARIANCE) + 1
        return float(np.nanvar(self.consumption[:ages], ddof=1))

    def take(self, keep: np.ndarray) -> "Panel":
        arrays = (self.income, self.consumption, self.rate)
        income, consumption, rate = (np.ascontiguousarray(a[:, keep]) for a in arrays)
        born = self.birth_year[keep]
        return replace(self, income=income, consumption=consumption, rate=rate, birth_year=born)
