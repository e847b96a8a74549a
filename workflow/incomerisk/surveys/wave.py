"""One wave's raw family variables, addressed by concept, with the PSID's special codes resolved."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from incomerisk.surveys import crosswalk
from incomerisk.surveys.crosswalk import Variable

# From 1994 these are released as answered: ...97 is the top code, ...98 and ...99 are missing.
UNEDITED = ("property_tax", "house_value", "mortgage", "stamps_last_month")
# The generated incomes are all nines for the Latino sample in 1994-95 and for some of 1997's.
NOT_GENERATED = (1994, 1995, 1997)
# In these waves a property tax that was not reported is all nines; in others it was assigned.
PROPERTY_TAX_UNASSIGNED = (1976, 1977, 1979)


class Wave:
    def __init__(self, year: int, values: pd.DataFrame) -> None:
        self.year = year
        self.index = values.index
        self.columns = dict(zip(values.columns, values.to_numpy(float).T, strict=True))
        self.concepts = crosswalk.concepts(year, "family", "wealth")

    def __contains__(self, concept: str) -> bool:
        """Whether the wave asked for it, whether or not the user's files have it."""
        return concept in self.concepts

    def constant(self, value: float) -> pd.Series:
        return pd.Series(value, self.index)

    def _series(self, values: np.ndarray) -> pd.Series:
        return pd.Series(values, self.index, copy=False)

    def _column(self, part: Variable) -> np.ndarray:
        return self.columns.get(part.name, np.full(len(self.index), np.nan))

    def code(self, concept: str) -> pd.Series:
        """The variable as it stands; NaN if it was not asked or not found."""
        if concept not in self:
            return self.constant(np.nan)
        return self._series(self._column(self.concepts[concept][0]))

    def within(self, concept: str, low: float, high: float) -> pd.Series:
        """The codes from `low` to `high`; others are missing."""
        code = self.code(concept).to_numpy()
        return self._series(np.where((low <= code) & (code <= high), code, np.nan))

    def recode(self, concept: str, meanings: Mapping[int, float]) -> pd.Series:
        """The meaning of each code; others are missing."""
        return self.code(concept).map(meanings).astype(float)

    def _limits(self, concept: str, part: Variable) -> tuple[float, tuple[float, ...]]:
        """The top code of a variable and its codes for missing."""
        if concept.endswith("_amount"):
            nines = 999_999 if concept == "stamps_amount" else 99_999
            return nines - 2, (nines - 1, nines)
        if self.year >= 1994 and concept in UNEDITED:
            return part.nines - 2, (part.nines - 1, part.nines)
        if concept == "property_tax" and self.year in PROPERTY_TAX_UNASSIGNED:
            return np.inf, (part.nines,)
        if self.year == 1997 and part.width == 9:  # six digits and two decimals
            return 999_999, ()
        if self.year in NOT_GENERATED or (concept == "federal_tax" and self.year >= 1990):
            return np.inf, (part.nines,)
        return part.nines, ()

    def amount(self, concept: str, unasked: float = np.nan) -> pd.Series:
        """Dollars or hours: the sum of the concept's variables, missing if any of them is."""
        total = np.full(len(self.index), 0.0 if concept in self else unasked, float)
        for part in self.concepts.get(concept, ()):
            column = self._column(part)
            total += np.where(np.isin(column, self._limits(concept, part)[1]), np.nan, column)
        return self._series(total)

    def topcoded(self, *concepts: str) -> pd.Series:
        """Whether any of their variables is at its top code, or at the largest loss that fits."""
        flag = np.zeros(len(self.index), bool)
        for concept in concepts:
            for part in self.concepts.get(concept, ()):
                ends = (self._limits(concept, part)[0], -(part.nines // 10))
                flag |= np.isin(self._column(part), ends)
        return self._series(flag)
