"""Growth rates of a user's panel, whatever the spacing of its years."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.bpp.records import RowCounts

MIN_PAIR = 10  # households behind a moment; with fewer, its estimated weight is noise
MIN_CELL = 20  # households behind a growth rate, unless a setting says otherwise
USUAL_SHARE = 0.2  # of the steps that begin or end in a year; a rarer one bridges a missed wave
TREND_SHARE = 0.01  # of the mean square of growth; more from its means distorts the variances


@dataclass(frozen=True)
class Steps:
    """One variable's growth from each observation of a household to its next."""

    spans: np.ndarray  # steps × 2: the years from which and to which
    rates: np.ndarray  # households × steps, NaN where unobserved
    used: np.ndarray  # by row of the panel: whether it enters a rate

    @property
    def trending(self) -> bool:
        """Whether mean growth, beyond its sampling noise, is a sizeable part of all growth."""
        if not self.spans.size:
            return False
        counts = (~np.isnan(self.rates)).sum(axis=0)
        share = counts @ np.nanmean(self.rates, axis=0) ** 2 / np.nansum(self.rates**2)
        return bool(share > TREND_SHARE + 3 * len(counts) / counts.sum())


def steps_of(panel: pd.DataFrame, column: str, min_cell: int = MIN_CELL) -> Steps:
    """The growth of `column` over the spans that are usual and that `min_cell` households have."""
    household, ids = pd.factorize(panel["id"], sort=True)
    values, years = panel[column].to_numpy(float), panel["year"].to_numpy(int)
    seen = np.lexsort((years, household))
    seen = seen[~np.isnan(values[seen])]
    same = household[seen[:-1]] == household[seen[1:]]
    first, second = seen[:-1][same], seen[1:][same]

    steps = pd.DataFrame({"start": years[first], "end": years[second]})
    alike, starting, ending = (
        steps.groupby(by)["end"].transform("size").to_numpy()
        for by in (["start", "end"], ["start"], ["end"])
    )
    kept = alike >= np.maximum(USUAL_SHARE * np.minimum(starting, ending), max(min_cell, MIN_PAIR))
    first, second = first[kept], second[kept]
    spans, position = np.unique(steps.to_numpy()[kept], axis=0, return_inverse=True)
    rates = np.full((len(ids), len(spans)), np.nan)
    rates[household[first], position.ravel()] = values[second] - values[first]
    return Steps(spans, rates, np.isin(np.arange(len(panel)), [first, second]))


def obstacle(panel: pd.DataFrame, min_cell: int = MIN_CELL) -> str | None:
    """Why not even the income process can be estimated, or None if it can."""
    income = steps_of(panel, "log_income", min_cell)
    if not income.spans.size:
        return (
            f"fewer than {max(min_cell, MIN_PAIR)} households have their income in the same two "
            "successive waves, so its growth cannot be measured"
        )
    seen = 1.0 * ~np.isnan(income.rates)
    adjoining = income.spans[:, [1]] == income.spans[:, 0]
    if not (adjoining & (seen.T @ seen >= MIN_PAIR)).any():
        return (
            f"fewer than {MIN_PAIR} households have their income in the same three successive "
            "waves, which it takes to tell permanent shocks from transitory ones"
        )
    if (flat := np.nanstd(income.rates, axis=0) < 1e-9).any():
        start, end = income.spans[flat][0]
        return f"income grows alike in every household from {start} to {end}"
    return None


def count_rows(panel: pd.DataFrame, steps: dict[str, Steps]) -> RowCounts:
    """The rows that enter the `steps` of some column, and why the others do not."""
    used = np.any([variable.used for variable in steps.values()], axis=0)
    seen = panel[list(steps)].notna()
    repeated = seen & (seen.groupby(panel["id"].to_numpy()).transform("sum") > 1)
    observed, paired = seen.to_numpy().any(axis=1), repeated.to_numpy().any(axis=1)
    return {
        "used": int(used.sum()),
        "blank": int((~observed).sum()),
        "alone": int((observed & ~paired).sum()),
        "rare_step": int((paired & ~used).sum()),
    }
