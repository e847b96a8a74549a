"""Residuals from year or cohort, education, race and experience (Appendix B, step 1)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from incomerisk.samples.residuals import coefficients, dummies

PERIOD = {"year": "year", "cohort": "birth_year"}


def first_stage(
    men: pd.DataFrame, outcomes: Sequence[str], effects: str
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """`men` with residuals in place of `outcomes`, and the outcomes' effects of experience.

    The regressors are dummies for period × schooling, race and experience, and a trend in the
    period at each level of experience; the period is the year or the cohort. Experience effects
    are those at the mean period. A row that misses any outcome is dropped. Since regressors are
    constant within cells, the regression runs on the cell means, weighted by their sizes.
    """
    men, period = men.dropna(subset=list(outcomes)), PERIOD[effects]
    grouped = men.groupby([period, "schooling", "race", "experience"], dropna=False)
    cells, cell_of = grouped[list(outcomes)].mean().reset_index(), grouped.ngroup().to_numpy()
    experience = dummies(cells, ["experience"])
    trend = (cells[period] - men[period].mean()).to_numpy(float)[:, None]
    design = np.hstack(
        [experience, experience * trend, dummies(cells, [(period, "schooling"), "race"])]
    )
    root = np.sqrt(np.bincount(cell_of))
    weighted = design * root[:, None]
    fits = {name: coefficients(weighted, cells[name].to_numpy() * root) for name in outcomes}
    residuals = {name: men[name] - (design @ fit)[cell_of] for name, fit in fits.items()}
    profiles = {name: fit[: experience.shape[1]] for name, fit in fits.items()}
    return men.assign(**residuals), pd.DataFrame(profiles, index=np.unique(cells["experience"]))
