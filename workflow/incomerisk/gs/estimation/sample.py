"""The data as the estimator takes them: a panel by age, in units of average income."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.gs.model.parameters import AGES, WORKING_YEARS
from incomerisk.samples.panel import Panel


@dataclass(frozen=True)
class Sample:
    """A panel over ages 25 to 65, and the median ratio of wealth to income if it is known."""

    panel: Panel
    wealth_to_income: float | None = None
    wealth_to_income_se: float = 0.0

    @classmethod
    def from_long(
        cls, frame: pd.DataFrame, wealth_to_income: float | None = None, se: float = 0.0
    ) -> "Sample":
        """From the columns `id`, `age`, `log_income` and `log_consumption`, with a row per age."""
        if (twice := frame.duplicated(["id", "age"])).any():
            who, age = frame.loc[twice, ["id", "age"]].iloc[0]
            raise InputError(f"household {who} has more than one row at age {age}")
        return cls(Panel.from_long(frame, "age", AGES), wealth_to_income, se).standardised()

    def standardised(self) -> "Sample":
        """With mean income one, and the households that are followed longest first."""
        seen = np.isfinite(self.panel.log_income)
        if not seen.any():
            raise InputError(f"no income is observed at ages {AGES[0]} to {AGES[-1]}")
        last = (
            np.arange(1, WORKING_YEARS + 1) * (seen | np.isfinite(self.panel.log_consumption))
        ).max(1)
        order = np.argsort(-last, kind="stable")
        panel = self.panel.households(order[seen.any(axis=1)[order]])
        unit = np.log(np.nanmean(np.exp(panel.log_income)))
        return replace(
            self, panel=Panel(AGES, panel.log_income - unit, panel.log_consumption - unit)
        )

    @cached_property
    def _seen_and_income(self) -> np.ndarray:
        seen = np.isfinite(self.panel.log_income)
        return np.array([seen, np.where(seen, self.panel.log_income, 0)])

    def income_profile(self, rows: np.ndarray | None = None) -> np.ndarray:
        """Mean log income by age: a quartic, or less for few ages, and flat beyond those seen.

        `rows` are the households of a resample.
        """
        size = len(self.panel.log_income)
        times = np.ones(size) if rows is None else np.bincount(rows, minlength=size).astype(float)
        count, total = times @ self._seen_and_income
        ages, count, total = AGES[count > 0], count[count > 0], total[count > 0]
        if len(ages) == 1:
            return np.full(WORKING_YEARS, total / count)
        degree = min(4, (len(ages) + 1) // 3)
        curve = np.polynomial.Polynomial.fit(ages, total / count, degree, w=np.sqrt(count))
        return curve(np.clip(AGES, ages[0], ages[-1]))

    def consumption_gap(self) -> float:
        """Mean log consumption less mean log income, or zero without consumption."""
        gap = self.panel.log_consumption - self.panel.log_income
        return float(np.nanmean(gap)) if np.isfinite(gap).any() else 0.0
