"""The estimations behind the study's tables, as JSON-ready records."""

from typing import Any

import numpy as np
import pandas as pd

from incomerisk.bpp.closed_forms import moving_average_estimates, white_noise_estimates
from incomerisk.bpp.covariances import covariances
from incomerisk.bpp.demand import fit_demand
from incomerisk.bpp.estimate import estimator_of, summarise
from incomerisk.bpp.growth import Growth, growth_rates
from incomerisk.bpp.residuals import (
    group_growth,
    residual_growth,
    residual_panel,
)
from incomerisk.bpp.selection import Settings, estimation_sample
from incomerisk.errors import InputError
from incomerisk.logs import progress

# The settings on which the residuals depend: columns that agree in them share a first stage.
FIRST_STAGE_SETTINGS = ("ages", "seo", "tax_topcode_years", "income", "consumption", "food_timing")


def estimate_columns(
    psid: pd.DataFrame, ce: pd.DataFrame, columns: dict[str, Settings], seed: int = 0
) -> dict[str, dict[str, Any]]:
    """One minimum-distance fit for each column's specification, or the reason why there is none."""
    panels: dict[str, pd.DataFrame] = {}
    results = {}
    for name in progress(columns, "bpp: columns"):
        spec = columns[name]
        shared = repr([spec[key] for key in FIRST_STAGE_SETTINGS])
        try:
            sample = estimation_sample(psid, spec)
            if shared not in panels:
                panels[shared] = residual_panel(sample, fit_demand(ce, spec["consumption"]), spec)
        except InputError as error:
            found = {"failure": str(error)}
        else:
            found = _column(group_growth(panels[shared], sample, spec), spec, seed)
        results[name] = {"specification": spec, **found}
    return results


def _column(growth: Growth, spec: Settings, seed: int) -> dict[str, Any]:
    return summarise(growth, **estimator_of(spec), test_break=spec.get("test_break"), seed=seed)


def unrestricted_moments(
    psid: pd.DataFrame, ce: pd.DataFrame, specification: Settings
) -> dict[str, dict[str, Any]]:
    """The columns of the tables of covariances and of closed-form estimates."""
    growth = residual_growth(psid, fit_demand(ce, specification["consumption"]), specification)
    closed_forms = {
        "white_noise": {"estimates": white_noise_estimates(growth)},
        "moving_average": {"estimates": moving_average_estimates(growth)},
    }
    return covariances(growth) | {"closed_forms": closed_forms}


def estimate_panel(
    panel: pd.DataFrame, settings: Settings, source: str = "panel", seed: int = 0
) -> dict[str, Any]:
    """The model as written, on logs that are used as they are.

    `panel` has the columns `id`, `year`, `log_income` and `log_consumption`.
    """
    if panel.log_consumption.isna().all():
        raise InputError(f"{source}: log_consumption is blank in every row; φ and ψ need it")
    growth = growth_rates(panel, settings["min_cell"])
    specification = {"label": "All households", **settings, "departures": []}
    found = _column(growth, specification, seed)
    if "failure" not in found:
        found["mean_growth"] = [np.nanmean(growth.income), np.nanmean(growth.consumption)]
    return {"specification": specification, **found}
