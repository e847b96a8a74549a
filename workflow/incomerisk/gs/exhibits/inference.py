"""What artificial samples say of the standard errors, the model's fit, and δ against φ."""

import numpy as np
import pandas as pd

from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.gs.exhibits import labels
from incomerisk.gs.exhibits.cautions import resting_on, usable_errors
from incomerisk.gs.exhibits.estimates import SANDWICH
from incomerisk.gs.exhibits.experiments import (
    bounds_note,
    coverage,
    enough,
    frame_of,
    mean_and_spread,
    means_note,
    succeeded,
    too_few,
)
from incomerisk.gs.records import Batches, Estimate
from incomerisk.study import exhibit


@exhibit(
    "gs_table_delta_phi",
    "Monte Carlo of patience and risk aversion",
    delta_phi="experiments.delta_phi",
)
def delta_phi_table(delta_phi: Batches) -> Table:
    """Supplement D.6.1: patience and risk aversion, with all else held at the truth."""
    good, count = succeeded(delta_phi, "δ and φ")
    estimates = frame_of(good)
    entries: list[tuple] = [(row, "true", good[0]["truth"][row]) for row in estimates]
    entries += mean_and_spread(estimates, "estimate")
    if enough(good):
        correlation = estimates["delta"].corr(estimates["risk_aversion"])
        entries.append(("correlation", "estimate", correlation))
    return Table(
        cells(entries),
        labels.ROWS | {"correlation": "Correlation of the estimates"},
        {"true": "True", "estimate": "Estimate"},
        [f"Only δ and φ are estimated. {means_note(good)}", count + bounds_note(good)],
        {"delta": 4, "risk_aversion": 3},
        warnings=too_few(good),
    )


@exhibit(
    "gs_table_standard_errors",
    "Standard errors by sandwich and bootstrap, and coverage",
    bootstrap="experiments.bootstrap",
    joint="experiments.joint",
)
def standard_errors_table(estimate: Estimate, bootstrap: Batches, joint: Batches) -> Table:
    """Both kinds of standard error on the data, and how the sandwich fares in the Monte Carlo."""
    (drawn, drawn_count), (tried, tried_count) = (
        succeeded(bootstrap, "Bootstrap"),
        succeeded(joint, "Monte Carlo"),
    )
    estimates, errors = frame_of(tried), frame_of(tried, "errors").astype(float)
    columns: dict[str, dict[str, float] | pd.Series] = {
        "estimate": {name: estimate["parameters"][name] for name in estimate["errors"]},
        "sandwich": usable_errors(estimate),
        "bootstrap": frame_of(drawn).std() if enough(drawn) else {},
        "monte_carlo_sd": estimates.std() if enough(tried) else {},
        "monte_carlo_sandwich": errors.median(),
        "coverage": coverage(tried) if enough(tried) else {},
    }
    entries = labels.in_order(
        (row, c, value) for c, own in columns.items() for row, value in own.items()
    )
    titles = [
        "Estimate",
        "Sandwich s.e.",
        "Bootstrap s.e.",
        "Monte Carlo s.d.",
        "Median sandwich s.e.",
        "Coverage (%)",
    ]
    notes = [
        SANDWICH.replace("Standard errors, in parentheses,", "The first standard errors"),
        "The parametric bootstrap estimates the model again on samples drawn at our estimate. The "
        "columns after it come from Table S.I's joint Monte Carlo, at the published values. "
        "Coverage is the share of intervals of ±1.96 sandwich errors that hold the truth.",
        f"{drawn_count}{bounds_note(drawn)} {tried_count}{bounds_note(tried)}",
    ]
    sections = labels.sections(entry[0] for entry in entries)
    marks: dict[tuple, Mark] = {
        (name, "estimate"): "unidentified" for name in estimate["unidentified"]
    }
    marks |= {(name, "estimate"): "bound" for name in estimate["on_bound"]}
    table = Table(
        cells(entries),
        labels.ROWS,
        dict(zip(columns, titles, strict=True)),
        notes,
        {"coverage": 0},
        sections,
        marks=marks,
        warnings=too_few(drawn, tried),
    )
    return resting_on(estimate, table, ["estimate", "sandwich", "bootstrap"])


@exhibit(
    "gs_table_specification", "The simulated specification test", bootstrap="experiments.bootstrap"
)
def specification_table(estimate: Estimate, bootstrap: Batches) -> Table:
    """Supplement B.3: the minimised objective against its distribution if the model were true."""
    good, count = succeeded(bootstrap, "Bootstrap")
    observed = 2 * estimate["observations"] * estimate["objective"]
    entries = []
    nulls = {
        "own_sample": np.array([run["statistic"] for run in good]),
        "first_sample": np.array([run["statistic_on_first_sample"] for run in good]),
    }
    for column, null in nulls.items():
        summary = {"statistic": observed, "median": np.median(null)}
        if enough(good):
            summary["p95"] = np.quantile(null, 0.95)
            summary["p_value"] = (1 + np.sum(null >= observed)) / (1 + len(null))
        entries += [(row, column, value) for row, value in summary.items()]
    rows = {
        "statistic": "Statistic on the data",
        "median": "Median if the model is true",
        "p95": "95th percentile",
        "p_value": "p-value",
    }
    notes = [
        "The statistic is twice the number of observations times the objective. Its distribution "
        "comes from samples drawn at our estimate and estimated again. The first column takes each "
        "sample's own minimum, as is done on the data. The second follows the supplement, and "
        "evaluates every estimate on one further sample, without the wealth moment.",
        count + f" No p-value can fall below 1/{len(good) + 1}." * enough(good),
    ]
    columns = {"own_sample": "On its own sample", "first_sample": "On one fixed sample"}
    digits = dict.fromkeys(rows, 1) | {"p_value": 3}
    table = Table(cells(entries), rows, columns, notes, digits, warnings=too_few(good))
    return resting_on(estimate, table)
