"""Tidy variables that jump from one wave to the next, as they do when a code is misread."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.surveys.crosswalk import WAVES
from incomerisk.surveys.prices import price_index

LEAST_SIZE = 0.2  # of a jump, in standard deviations of the variable
LEAST_SIGNIFICANCE = 5  # in standard errors of the change
CODES = (
    *("race", "education", "wife_education", "employment", "marital_status", "region"),
    *("census_region", "composition_change", "city_size"),
)
# Identifiers, codes whose meaning is the wave's own, and how a value came about.
NOT_COMPARED = (
    *("person", "wave", "year", "family_id", "sample", "weight", "state", "employment_code"),
    *("others_asset_bracket", "federal_tax_simulated", "recontact"),
)
DOLLARS = "income|earnings|wages|tax|transfers|help|food|house|mortgage|worth|vehicles"
# Changes in the survey itself: the variable, and the waves that differ from the one before.
EXPECTED: dict[str, tuple[int, ...]] = {
    # Flags of change follow the calendar: none in 1968, recontacts in 1993-94, two years from 1999.
    "composition_change": (1993, 1994, 1995, 1999),
    "new_head": (1969, 1994, 1995, 1999),
    "new_wife": (1973, 1985, 1986, 1994, 1995, 1999),  # not asked before 1973 or in 1985
    "splitoff": (1969, 1999),
    "food_home": (1969,),  # 1968 has one amount for all food
    "employment": (1976,),  # the disabled get a code of their own
    "self_employed": (1999,),  # not read after 1997
    "others_asset_income": (1975, 1994, 2005),  # no total in the waves between
}
# The PSID stopped assigning a value to those who gave none, or took it up again.
EXPECTED_MISSING: dict[str, tuple[int, ...]] = {
    "property_tax": (1976, 1980, 1994),
    **dict.fromkeys(["food_home", "food_away", "food_stamps", "house_value", "mortgage"], (1994,)),
}
MISSING = "share missing"


@dataclass(frozen=True)
class Jump:
    """A `statistic` of a tidy `variable`, in two successive waves that have it."""

    variable: str
    statistic: str
    waves: tuple[int, int]
    values: tuple[float, float]

    def __str__(self) -> str:
        before, after = (f"{v:,.0f}" if abs(v) >= 100 else f"{v:.3g}" for v in self.values)
        return (
            f"{self.variable}: the {self.statistic} goes from {before} in wave {self.waves[0]} "
            f"to {after} in {self.waves[1]}"
        )


def _measures(name: str, values: pd.Series, prices: np.ndarray) -> Iterator[tuple[str, pd.Series]]:
    """The series whose means by wave describe one variable."""
    if name in CODES:
        for code in sorted(values.dropna().unique()):
            yield f"share of code {code:.0f}", (values == code).astype(float).where(values.notna())
    elif values.dtype == float and re.search(DOLLARS, name):
        yield "mean in dollars of 1982-84", values / prices
    else:
        yield "mean", values.astype(float)


def _steps(variable: str, statistic: str, series: pd.Series, wave: pd.Series) -> Iterator[Jump]:
    now = series.groupby(wave).agg(["mean", "var", "count"]).dropna()
    before = now.shift()
    change = (now["mean"] - before["mean"]).abs()
    spread = np.sqrt((now["var"] + before["var"]) / 2)
    error = np.sqrt(now["var"] / now["count"] + before["var"] / before["count"])
    # A variable may drift further while it goes unobserved, as wealth does for five years.
    apart = np.diff(np.searchsorted(WAVES, now.index), prepend=0)
    jumps = (change > LEAST_SIZE * spread * np.sqrt(apart)) & (change > LEAST_SIGNIFICANCE * error)
    for at in np.flatnonzero(jumps):
        (first, second), means = now.index[at - 1 : at + 1], now["mean"].iloc[at - 1 : at + 1]
        yield Jump(variable, statistic, (first, second), tuple(means))


def find_jumps(heads: pd.DataFrame) -> list[Jump]:
    """Jumps in a mean, a code's share or the share missing, but for the expected ones.

    Only the core sample is compared, because the others come and go.
    """
    core = heads[heads["sample"] == "core"]
    prices = np.asarray(price_index(core.year)) / 100
    found: list[Jump] = []
    for name in core.columns.difference(NOT_COMPARED, sort=False):
        asked = core[name].notna().groupby(core.wave).transform("any")
        missing = (MISSING, core[name].isna().astype(float).where(asked))
        for statistic, series in [*_measures(name, core[name], prices), missing]:
            found += _steps(name, statistic, series, core.wave)
    return [jump for jump in found if not _expected(jump)]


def _expected(jump: Jump) -> bool:
    first, second = jump.waves
    known = EXPECTED_MISSING if jump.statistic == MISSING else EXPECTED
    return any(first < wave <= second for wave in known.get(jump.variable, ()))
