"""Tables of Monte Carlo experiments."""

from collections.abc import Mapping, Sequence, Sized
from dataclasses import replace
from itertools import chain
from typing import Literal

import numpy as np
import pandas as pd

from incomerisk.checkpoints import split_failures
from incomerisk.errors import InputError
from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.exhibits import labels
from incomerisk.gs.records import Batches, Replication
from incomerisk.study import exhibit

Runs = Sequence[Replication]
FEWEST = 20  # replications behind a spread, a coverage, a correlation or a percentile
TOO_FEW = (
    f"With fewer than {FEWEST} replications, averages are rough, and spreads, coverage and tests "
    "are left out."
)
DESIGN = (
    "Each replication draws a sample with the data's gaps and age profile, and runs one local "
    "search from a random start."
)


def succeeded(runs: Batches, title: str) -> tuple[list[Replication], str]:
    good, count = split_failures(chain(*runs))
    if len(good) < 2:
        raise InputError(f"Monte Carlo '{title}' needs two replications that succeed: {count}")
    return good, f"{title}: {count}"


def enough(runs: Sized) -> bool:
    return len(runs) >= FEWEST


def too_few(*experiments: Runs) -> list[str]:
    """The warning of a table that leaves out what its replications cannot support."""
    return [] if all(map(enough, experiments)) else [TOO_FEW]


def mean_and_spread(estimates: pd.DataFrame, column: str) -> list[tuple]:
    return [
        (row, column, draws.mean(), draws.std() if enough(draws) else np.nan)
        for row, draws in estimates.items()
    ]


def means_note(*experiments: Runs) -> str:
    spreads = ", with standard deviations in parentheses" * any(map(enough, experiments))
    return f"Mean estimates{spreads}. {DESIGN}"


def frame_of(runs: Runs, key: Literal["estimates", "errors"] = "estimates") -> pd.DataFrame:
    return pd.DataFrame([run[key] for run in runs])


def coverage(runs: Runs) -> pd.Series:
    """The percentage of intervals that hold the truth. A missing standard error is a miss."""
    estimates, errors = frame_of(runs), frame_of(runs, "errors").astype(float)
    missed_by = (estimates - pd.Series(runs[0]["truth"])[estimates.columns]).abs()
    return 100 * (missed_by <= 1.96 * errors).mean()


def bounds_note(runs: Runs) -> str:
    counts = pd.Series([name for run in runs for name in run["on_bound"]]).value_counts()
    listed = ", ".join(f"{labels.symbols([str(name)])} in {n}" for name, n in counts.items())
    return f" On a bound: {listed}." if listed else ""


def monte_carlo_table(
    experiments: Mapping[str, Batches],
    titles: Mapping[str, str],
    truths: Mapping[str, str],
    draft: bool = False,
) -> Table:
    """Means and standard deviations. `truths` puts a column of true values before an experiment."""
    entries: list[tuple] = []
    done, counts = [], []
    shown = labels.as_in_the_draft if draft else dict
    for column, runs in experiments.items():
        good, count = succeeded(runs, titles[column])
        estimates = pd.DataFrame([shown(run["estimates"]) for run in good])
        if column in truths:
            entries += [(row, truths[column], shown(good[0]["truth"])[row]) for row in estimates]
        entries += mean_and_spread(estimates, column)
        done.append(good)
        counts.append(count + bounds_note(good))
    entries = labels.in_order(entries)
    notes, sections = [means_note(*done), " ".join(counts)], labels.sections(e[0] for e in entries)
    return Table(cells(entries), labels.ROWS, titles, notes, 3, sections, warnings=too_few(*done))


@exhibit(
    "gs_table_precision",
    "Monte Carlo of the paper's estimator and the efficient one",
    paper="experiments.paper",
    efficient="experiments.efficient",
)
def precision_table(paper: Batches, efficient: Batches) -> Table:
    """The two estimators on the same samples, and how often their intervals hold the truth."""
    experiments = {"paper": paper, "efficient": efficient}
    titles = {"true": "True", "paper": "The paper's estimator", "efficient": "Efficient estimator"}
    table = monte_carlo_table(experiments, titles, {"paper": "true"})
    entries: list[tuple] = list(table.cells.itertuples(index=False))
    for name, runs in experiments.items():
        if enough(good := split_failures(chain(*runs))[0]):
            entries += [(row, f"{name}_coverage", share) for row, share in coverage(good).items()]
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


@exhibit(
    "gs_table_s1",
    "Table S.I: Monte Carlo analysis",
    joint="experiments.joint",
    income_only="experiments.income_only",
    income_only_2="experiments.income_only_2",
    income_only_working_paper="experiments.income_only_working_paper",
)
def table_s1(
    joint: Batches, income_only: Batches, income_only_2: Batches, income_only_working_paper: Batches
) -> Table:
    experiments = {"joint": joint, "income_only": income_only, "income_only_2": income_only_2}
    experiments["income_only_working_paper"] = income_only_working_paper
    titles = {
        "true": "True",
        "joint": "Income and consumption",
        "income_only": "Income only",
        "true_2": "Second truth",
        "income_only_2": "Income only, second truth",
        "true_working_paper": "Table S.II's truth",
        "income_only_working_paper": "Income only, that truth",
    }
    truths = {"joint": "true", "income_only_2": "true_2"}
    truths["income_only_working_paper"] = "true_working_paper"
    return monte_carlo_table(experiments, titles, truths)


@exhibit(
    "gs_table_s2",
    "Table S.II: Monte Carlo analysis with other auxiliary models",
    three_age_groups="experiments.three_age_groups",
    no_wealth="experiments.no_wealth",
    significant_regressors="experiments.significant_regressors",
    one_age_group="experiments.one_age_group",
)
def table_s2(
    three_age_groups: Batches,
    no_wealth: Batches,
    significant_regressors: Batches,
    one_age_group: Batches,
) -> Table:
    experiments = {"three_age_groups": three_age_groups, "no_wealth": no_wealth}
    experiments |= {
        "significant_regressors": significant_regressors,
        "one_age_group": one_age_group,
    }
    titles = {
        "true": "True",
        "three_age_groups": "Three age groups",
        "no_wealth": "No wealth moment",
        "significant_regressors": "Regressors with |t| ≥ 2",
        "one_age_group": "The same, one age group",
    }
    return monte_carlo_table(experiments, titles, {"three_age_groups": "true"})
