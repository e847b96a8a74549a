"""The columns of the tables of estimates: from the surveys, or from a user's panel."""

import numpy as np
import pandas as pd

from incomerisk.bpp.data.demand import fit_demand
from incomerisk.bpp.data.growth import Growth
from incomerisk.bpp.data.own_panel import Steps, count_rows, obstacle, steps_of
from incomerisk.bpp.data.residuals import group_growth, residual_panel
from incomerisk.bpp.data.selection import estimation_sample
from incomerisk.bpp.estimation.estimate import Estimate, estimator_of, summarise, with_tests
from incomerisk.bpp.estimation.spacing import fit_form, mean_variances, observed_pairs, richest_form
from incomerisk.bpp.records import Column, PanelFit
from incomerisk.bpp.settings import Method, Specification
from incomerisk.errors import InputError
from incomerisk.inference.autocovariances import second_moments
from incomerisk.inference.minimum_distance import EstimationFailure
from incomerisk.logs import progress

# The settings on which the residuals depend: columns that agree in them share a first stage.
FIRST_STAGE_SETTINGS = ("ages", "seo", "tax_topcode_years", "income", "consumption", "food_timing")
VARIABLES = ("log_consumption", "log_income")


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
) -> PanelFit:
    """As much of the model as written as the panel's years identify, in yearly parameters.

    `panel` has the columns `id`, `year`, `log_income` and `log_consumption`, used as they are.
    """
    if why := obstacle(panel, settings["min_cell"]):
        raise InputError(f"{source}: {why}")
    specification: Method = {"label": "All households", **settings, "departures": []}
    try:
        found = _fit_panel(panel, specification, seed)
        found = found or _fit_panel(panel.assign(log_consumption=np.nan), specification, seed)
    except EstimationFailure as failure:
        raise InputError(f"{source}: {failure}") from None
    if found is None:
        raise InputError(f"{source}: its years do not tell permanent shocks from transitory ones")
    unused = "phi" in found["held"] and bool(panel.log_consumption.notna().any())
    return found | {"consumption_unused": unused}


def _fit_panel(panel: pd.DataFrame, spec: Method, seed: int) -> PanelFit | None:
    """None if no form of the model is identified."""
    consumption, income = (steps_of(panel, name, spec["min_cell"]) for name in VARIABLES)
    estimator, pairs = estimator_of(spec), observed_pairs(consumption, income)
    form = richest_form(consumption, income, pairs, estimator)
    if form is None:
        return None
    rates = np.hstack([consumption.rates, income.rates])
    moments = second_moments(rates, pairs)

    def broken(year: int) -> Estimate:
        return fit_form(consumption, income, moments, form, estimator | {"break_year": year})[0]

    found, model = fit_form(consumption, income, moments, form, estimator)
    households = int((~np.isnan(rates)).any(axis=1).sum())
    summary = with_tests(found, households, broken, spec.get("test_break"), seed)
    waves = np.vstack([consumption.spans, income.spans])
    periods = model.periods(int(waves.min()) + 1)
    steps: dict[str, Steps] = dict(zip(VARIABLES, (consumption, income), strict=True))
    steps = {name: variable for name, variable in steps.items() if variable.spans.size}
    return {
        **summary,
        "specification": spec,
        "years": [int(waves.min()), int(waves.max())],
        "estimates": summary["estimates"] | mean_variances(found, periods),
        "rows": count_rows(panel, steps),
        "steps": np.unique(np.diff(income.spans)).tolist(),
        "held": list(form.held),
        "periods": periods,
        "trending": [name.removeprefix("log_") for name, own in steps.items() if own.trending],
        "consumption_unused": False,
    }
