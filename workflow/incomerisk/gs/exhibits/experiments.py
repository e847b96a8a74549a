"""Tables of Monte Carlo experiments and of the parametric bootstrap."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from incomerisk.checkpoints import Record, split_failures
from incomerisk.errors import InputError
from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.exhibits import labels
from incomerisk.gs.exhibits.cautions import resting_on
from incomerisk.gs.exhibits.estimates import SANDWICH, usable_errors
from incomerisk.gs.model.parameters import FIRST_AGE, WORKING_YEARS

Runs = Sequence[Record]
DESIGN = (
    "Each replication draws a sample with the data's gaps and age profile, and runs one local "
    "search from a random start."
)


def _succeeded(runs: Runs, title: str) -> tuple[list[Record], str]:
    good, count = split_failures(runs)
    if len(good) < 2:
        raise InputError(f"Monte Carlo '{title}' needs two replications that succeed: {count}")
    return good, f"{title}: {count}"


def _frame(runs: Runs, key: str = "estimates") -> pd.DataFrame:
    return pd.DataFrame([run[key] for run in runs])


def _coverage(runs: Runs) -> pd.Series:
    """The percentage of intervals that hold the truth. A missing standard error is a miss."""
    estimates, errors = _frame(runs), _frame(runs, "errors").astype(float)
    missed_by = (estimates - pd.Series(runs[0]["truth"])[estimates.columns]).abs()
    return 100 * (missed_by <= 1.96 * errors).mean()


def _bounds_note(runs: Runs) -> str:
    counts = pd.Series([name for run in runs for name in run["on_bound"]]).value_counts()
    listed = ", ".join(f"{labels.symbols([str(name)])} in {n}" for name, n in counts.items())
    return f" On a bound: {listed}." if listed else ""


def monte_carlo_table(
    experiments: Mapping[str, Runs],
    titles: Mapping[str, str],
    truths: Mapping[str, str],
    draft: bool = False,
) -> Table:
    """Means and standard deviations. `truths` puts a column of true values before an experiment."""
    entries: list[tuple] = []
    notes = [f"Mean estimates, with standard deviations in parentheses. {DESIGN}"]
    shown = labels.as_in_the_draft if draft else dict
    for column, runs in experiments.items():
        good, count = _succeeded(runs, titles[column])
        estimates = pd.DataFrame([shown(run["estimates"]) for run in good])
        if column in truths:
            entries += [(row, truths[column], shown(good[0]["truth"])[row]) for row in estimates]
        entries += [(row, column, draws.mean(), draws.std()) for row, draws in estimates.items()]
        notes.append(count + _bounds_note(good))
    entries = labels.in_order(entries)
    return Table(
        cells(entries), labels.ROWS, titles, notes, 3, labels.sections(e[0] for e in entries)
    )


def table_s1(**experiments: Runs) -> Table:
    titles = {
        "true": "True",
        "joint": "Income and consumption",
        "income_only": "Income only",
        "true_2": "True, second",
        "income_only_2": "Income only, second",
        "true_working_paper": "True, Table S.II",
        "income_only_working_paper": "Income only, that truth",
    }
    truths = {"joint": "true", "income_only_2": "true_2"}
    truths["income_only_working_paper"] = "true_working_paper"
    return monte_carlo_table(experiments, titles, truths)


def precision_table(paper: Runs, efficient: Runs) -> Table:
    """The two estimators on the same samples, and how often their intervals hold the truth."""
    experiments = {"paper": paper, "efficient": efficient}
    titles = {"true": "True", "paper": "The paper's estimator", "efficient": "Efficient estimator"}
    table = monte_carlo_table(experiments, titles, {"paper": "true"})
    entries: list[tuple] = list(table.cells.itertuples(index=False))
    for name, runs in experiments.items():
        covered = _coverage(split_failures(runs)[0])
        entries += [(row, f"{name}_coverage", share) for row, share in covered.items()]
    coverages = {
        "paper_coverage": "Coverage (%), paper's",
        "efficient_coverage": "Coverage (%), efficient",
    }
    design = (
        "Both estimators see the same samples, with σ_ε held at its truth. The efficient one adds "
        "means, variances and covariances by age to the statistics, and weights them all by their "
        "inverse covariance. Coverage is the share of intervals of ±1.96 standard errors that hold "
        "the truth. The published column is Table S.I's."
    )
    return replace(
        table,
        cells=cells(labels.in_order(entries)),
        column_labels=titles | coverages,
        notes=[table.notes[0], design, *table.notes[1:]],
        digits=dict.fromkeys(titles, 3) | dict.fromkeys(coverages, 0),
    )


def table_s2(**experiments: Runs) -> Table:
    titles = {
        "true": "True",
        "three_age_groups": "Three age groups",
        "no_wealth": "No wealth moment",
        "significant_regressors": "Regressors with |t| ≥ 2",
        "one_age_group": "The same, one age group",
    }
    return monte_carlo_table(experiments, titles, {"three_age_groups": "true"})


def draft_table_3(draft: Runs) -> Table:
    titles = {"true": "True", "estimate": "Estimate"}
    return monte_carlo_table({"estimate": draft}, titles, {"estimate": "true"}, draft=True)


def delta_phi_table(delta_phi: Runs) -> Table:
    """Supplement D.6.1: patience and risk aversion, with all else held at the truth."""
    good, count = _succeeded(delta_phi, "δ and φ")
    estimates = _frame(good)
    entries: list[tuple] = [(row, "true", good[0]["truth"][row]) for row in estimates]
    entries += [(row, "estimate", draws.mean(), draws.std()) for row, draws in estimates.items()]
    entries.append(("correlation", "estimate", estimates["delta"].corr(estimates["risk_aversion"])))
    note = "Mean estimates, with standard deviations in parentheses. Only δ and φ are estimated."
    return Table(
        cells(entries),
        labels.ROWS | {"correlation": "Correlation of the estimates"},
        {"true": "True", "estimate": "Estimate"},
        [f"{note} {DESIGN}", count + _bounds_note(good)],
        {"delta": 4},
    )


def standard_errors_table(estimate: Record, bootstrap: Runs, joint: Runs) -> Table:
    """Both kinds of standard error on the data, and how the sandwich fares in the Monte Carlo."""
    (drawn, drawn_count), (tried, tried_count) = (
        _succeeded(bootstrap, "Bootstrap"),
        _succeeded(joint, "Monte Carlo"),
    )
    estimates, errors = _frame(tried), _frame(tried, "errors").astype(float)
    columns = {
        "estimate": {name: estimate["parameters"][name] for name in estimate["errors"]},
        "sandwich": usable_errors(estimate),
        "bootstrap": _frame(drawn).std(),
        "monte_carlo_sd": estimates.std(),
        "monte_carlo_sandwich": errors.median(),
        "coverage": _coverage(tried),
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
        "The parametric bootstrap estimates the model again on samples drawn at our estimate.",
        "The last three columns come from Table S.I's joint Monte Carlo, at the published values. "
        "Coverage is the share of intervals of ±1.96 sandwich errors that hold the truth.",
        drawn_count + _bounds_note(drawn),
        tried_count + _bounds_note(tried),
    ]
    sections = labels.sections(entry[0] for entry in entries)
    table = Table(
        cells(entries),
        labels.ROWS,
        dict(zip(columns, titles, strict=True)),
        notes,
        {"coverage": 0},
        sections,
    )
    return resting_on(estimate, table, ["estimate", "sandwich", "bootstrap"])


def specification_table(estimate: Record, bootstrap: Runs) -> Table:
    """Supplement B.3: the minimised objective against its distribution if the model were true."""
    good, count = _succeeded(bootstrap, "Bootstrap")
    observed = 2 * estimate["observations"] * estimate["objective"]
    entries = []
    for column, key in (("own_sample", "statistic"), ("first_sample", "statistic_on_first_sample")):
        null = np.array([run[key] for run in good])
        p_value = (1 + np.sum(null >= observed)) / (1 + len(null))
        summary = {"statistic": observed, "median": np.median(null), "p95": np.quantile(null, 0.95)}
        entries += [(row, column, value) for row, value in (summary | {"p_value": p_value}).items()]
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
        f"{count} No p-value can fall below 1/{len(good) + 1}.",
    ]
    columns = {"own_sample": "On its own sample", "first_sample": "On one fixed sample"}
    digits = dict.fromkeys(rows, 1) | {"p_value": 3}
    return resting_on(estimate, Table(cells(entries), rows, columns, notes, digits))


def draft_table_2(settings: Record) -> Table:
    """The settings that the draft's Monte Carlo holds fixed, as the config has them."""
    fixed, environment = settings["fixed"], settings["environment"]
    rows = {
        "delta": ("Discount factor δ", fixed["delta"]),
        "interest_rate": ("Risk-free rate r", round(1 / environment["bond_price"] - 1, 6)),
        "risk_aversion": ("Relative risk aversion φ", fixed["risk_aversion"]),
        "working_years": ("Working years R", WORKING_YEARS),
        "retired_years": (
            "Years in retirement T − R",
            environment["last_age"] - FIRST_AGE + 1 - WORKING_YEARS,
        ),
    }
    entries = [
        (row, "value", np.nan if value is None else value) for row, (_, value) in rows.items()
    ]
    note = "These are inputs, read from the settings of the experiment behind the draft's Table 3."
    return Table(
        cells(entries), {row: label for row, (label, _) in rows.items()}, {"value": "Value"}, [note]
    )
