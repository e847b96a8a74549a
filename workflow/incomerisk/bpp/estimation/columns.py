"""The columns of the tables of estimates: from the surveys, or from a user's panel."""

import numpy as np
import pandas as pd

from incomerisk.bpp.data.demand import fit_demand
from incomerisk.bpp.data.growth import Growth, growth_rates
from incomerisk.bpp.data.residuals import group_growth, residual_panel
from incomerisk.bpp.data.selection import estimation_sample
from incomerisk.bpp.estimation.estimate import estimator_of, summarise
from incomerisk.bpp.records import Column
from incomerisk.bpp.settings import Method, Specification
from incomerisk.errors import InputError
from incomerisk.logs import progress

# The settings on which the residuals depend: columns that agree in them share a first stage.
FIRST_STAGE_SETTINGS = ("ages", "seo", "tax_topcode_years", "income", "consumption", "food_timing")


def estimate_columns(
    psid: pd.DataFrame, ce: pd.DataFrame, columns: dict[str, Specification], seed: int = 0
) -> dict[str, Column]:
    """One minimum-distance fit for each column's specification, or the reason why there is none."""
    panels: dict[str, pd.DataFrame] = {}
    results: dict[str, Column] = {}
    for name in progress(columns, "bpp: columns"):
        spec = columns[name]
        shared = repr([spec.get(key) for key in FIRST_STAGE_SETTINGS])
        try:
            sample = estimation_sample(psid, spec)
            if shared not in panels:
                panels[shared] = residual_panel(sample, fit_demand(ce, spec["consumption"]), spec)
        except InputError as error:
            results[name] = {"specification": spec, "failure": str(error)}
        else:
            results[name] = _column(group_growth(panels[shared], sample, spec), spec, seed)
    return results


def _column(growth: Growth, spec: Method, seed: int) -> Column:
    found = summarise(growth, test_break=spec.get("test_break"), seed=seed, **estimator_of(spec))
    return {"specification": spec, **found}


def estimate_panel(
    panel: pd.DataFrame, settings: Method, source: str = "panel", seed: int = 0
) -> Column:
    """The model as written, on logs that are used as they are.

    `panel` has the columns `id`, `year`, `log_income` and `log_consumption`.
    """
    if panel.log_consumption.isna().all():
        raise InputError(f"{source}: log_consumption is blank in every row; φ and ψ need it")
    growth = growth_rates(panel, settings["min_cell"])
    found = _column(growth, {"label": "All households", **settings, "departures": []}, seed)
    if "failure" not in found:
        found["mean_growth"] = [np.nanmean(growth.income), np.nanmean(growth.consumption)]
    return found
