"""The Monte Carlo experiments of footnotes 7, 9 and 16."""

import numpy as np
import pandas as pd

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.tests import TESTS
from incomerisk.abe.model.parameters import NAMES
from incomerisk.abe.model.statistics import DECILES, PERCENT, REPORTED
from incomerisk.abe.records import Estimate, Experiment, Recovery
from incomerisk.checkpoints import split_failures
from incomerisk.errors import InputError
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit

Batches = list[dict[str, Experiment]]
FEWEST_FOR_A_SPREAD = 10  # replications, for a standard deviation or a share of them
TOO_FEW = "Standard deviations and shares of replications are left out: there are too few."


def spread(values: pd.Series) -> float | None:
    return values.std() if len(values) >= FEWEST_FOR_A_SPREAD else None


def unless_few(records: list[Recovery], note: str) -> str:
    return note if len(records) >= FEWEST_FOR_A_SPREAD else TOO_FEW


def gathered(batches: Batches, name: str) -> tuple[Experiment, list[Recovery], str]:
    """An experiment's truth, the replications that succeeded, and a sentence on the others."""
    records, sentence = split_failures(r for batch in batches for r in batch[name]["records"])
    if not records:
        raise InputError(f"abe Monte Carlo, experiment {name}: {sentence}")
    stopped = sum(not record["converged"] for record in records)
    sentence += f" {stopped} stopped at the iteration limit." if stopped else ""
    return batches[0][name], records, sentence


def design_notes(experiment: Experiment, estimated: Estimate) -> list[str]:
    note = (
        f"Samples of {experiment['households']} households, with the gaps and interest rates of "
        "the survey sample, are drawn from the published Table A.1. Each is estimated from starts "
        "read off its own statistics, with its own bootstrap weights."
    )
    return [note, *estimated["sample"]["notes"]]


@exhibit(
    "abe_table_monte_carlo",
    "Footnote 7: Monte Carlo, the deciles of the model parameters",
    batches="monte_carlo",
)
def monte_carlo_table(estimated: Estimate, batches: Batches) -> Table:
    experiment, records, sentence = gathered(batches, "published")
    draws = pd.DataFrame([record["population"] for record in records])
    entries: list[tuple] = []
    columns: dict[str, str] = {}
    for row in REPORTED:
        for level, label in DECILES.items():
            key, scale = f"{row}/{level}", PERCENT.get(row, 1.0)
            entries.append((row, f"true_{level}", scale * experiment["population"][key]))
            entries.append((row, level, scale * draws[key].mean(), spread(scale * draws[key])))
            columns |= {f"true_{level}": f"True {label}", level: "Estimate"}
    return Table(
        cells(entries),
        row_labels={name: labels.household_label(name) for name in REPORTED},
        column_labels=columns,
        notes=[
            f"Mean estimates. {sentence}",
            unless_few(records, "Standard deviations in parentheses."),
            *design_notes(experiment, estimated),
        ],
        digits=2,
        sections=labels.SECTIONS,
    )


@exhibit(
    "abe_table_recovery",
    "Footnote 7: Monte Carlo, the distribution parameters",
    batches="monte_carlo",
)
def recovery_table(estimated: Estimate, batches: Batches) -> Table:
    experiment, records, sentence = gathered(batches, "published")
    values = pd.DataFrame([record["values"] for record in records])
    errors = pd.DataFrame([record["errors"] for record in records]).reindex(columns=values.columns)
    entries = []
    for name in (name for name in NAMES if name in values):
        truth = experiment["truth"].get(name, np.nan)
        row = {
            "true": truth,
            "mean": values[name].mean(),
            "sd": values[name].std(),
            "se": errors[name].median(),
            "coverage": ((values[name] - truth).abs() < 1.96 * errors[name]).mean(),
        }
        shown = row if len(records) >= FEWEST_FOR_A_SPREAD else ("true", "mean", "se")
        entries += [(name, column, row[column]) for column in shown]
    coverage = (
        "Coverage is the share of 95% intervals that hold the truth; an estimate with no standard "
        "error counts as a miss."
    )
    note = f"{unless_few(records, coverage)} {sentence}"
    return Table(
        cells(entries),
        row_labels={name: labels.parameter_row(name) for name in NAMES},
        column_labels={
            "true": "True",
            "mean": "Mean",
            "sd": "S.d.",
            "se": "Median s.e.",
            "coverage": "Coverage",
        },
        notes=[note, *design_notes(experiment, estimated)],
        digits={"coverage": 2},
    )


@exhibit(
    "abe_table_experiments",
    "Footnotes 9 and 16: Monte Carlo, co-dependence and age dependence",
    batches="monte_carlo",
)
def experiments_table(estimated: Estimate, batches: Batches) -> Table:
    tests = TESTS | {
        "excess_sensitivity_adjusted": "Excess sensitivity, adjusted",
        "age_interaction_adjusted": "Age dependence of λ, adjusted",
    }
    entries: list[tuple] = []
    notes = {}
    columns = {name: name.replace("_", " ").capitalize() for name in batches[0]}
    columns["published"] = "Table A.1"
    for name in batches[0]:
        experiment, records, sentence = gathered(batches, name)
        found = pd.Series([record["population"].get("gamma/nu", np.nan) for record in records])
        p_values = pd.DataFrame([record["p_values"] for record in records], dtype=float)
        objectives = pd.Series([record["overidentification"] for record in records])
        entries += [
            ("psi_age", name, experiment["truth"].get("psi_age", 0.0)),
            ("true", name, experiment["population"].get("gamma/nu")),
            ("estimate", name, found.mean(), spread(found)),
            ("objective", name, objectives.mean(), spread(objectives)),
        ]
        if len(records) >= FEWEST_FOR_A_SPREAD:
            entries += [(t, name, (p_values[t] < 0.05).mean()) for t in tests if t in p_values]
        notes[columns[name]] = sentence
    counts = " ".join(f"{column}: {sentence}" for column, sentence in notes.items())
    rows = {
        "psi_age": "ψ_age, true change in λ with age",
        "true": "corr(γ, ν), of risk aversion and risk: true",
        "estimate": "corr(γ, ν): estimated",
    }
    return Table(
        cells(entries),
        row_labels=rows | tests | {"objective": "Over-identification χ²"},
        column_labels=columns,
        notes=[
            unless_few(records, "Standard deviations in parentheses."),
            "The estimated model has no ψ_age. A replication has the same shocks in every column, "
            "and its estimate in the first is its start in the others.",
            *design_notes(experiment, estimated),
            f"In each column: {sentence}" if len(set(notes.values())) == 1 else counts,
        ],
        digits=2,
        sections={"overidentification": "Share of tests that reject at a nominal 5%"},
    )
