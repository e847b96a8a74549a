"""Tables of the tests, the specification search, the variants and the experiments."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from incomerisk.abe import labels
from incomerisk.abe.labels import DECILES, PERCENT
from incomerisk.abe.minima_table import minima_table
from incomerisk.abe.parameters import NAMES
from incomerisk.abe.statistics import REPORTED
from incomerisk.abe.tables import Record, population_cells, sample_notes
from incomerisk.checkpoints import split_failures
from incomerisk.errors import InputError
from incomerisk.exhibits.table import Table, cells

TESTS = {
    "overidentification": "Over-identification",
    "held_back": "All statistics held back",
    "excess_sensitivity": "Excess sensitivity",
    "age_interaction": "Age dependence of λ",
}
TEST_COLUMNS = {
    "statistic": "Statistic",
    "degrees": "Degrees of freedom",
    "critical": "5% critical value",
    "p_value": "p",
    "nominal_p": "Nominal p",
}


def simulated_p_value(statistic: float, simulated: Sequence[float]) -> float:
    """The share of samples, the observed one included, with a statistic at least as large."""
    return (1 + sum(other >= statistic for other in simulated)) / (1 + len(simulated))


def test_cells(row: str, test: Record, simulated: Sequence[float] = ()) -> list[tuple]:
    """One test, with a p-value and a critical value if it was computed in `simulated` samples."""
    found = {**test, "nominal_p": test["p_value"], "p_value": None, "critical": None}
    if simulated:
        found["p_value"] = simulated_p_value(test["statistic"], simulated)
    if len(simulated) >= 19:  # with fewer, no p-value is as low as 0.05
        found["critical"] = float(np.quantile(simulated, 0.95, method="weibull"))
    return [(row, column, found[column]) for column in TEST_COLUMNS]


def tests_table(estimated: Record, ratios: Record, *batches: Record) -> Table:
    records, sentence = split_failures(r for batch in batches for r in batch["records"])
    adjusted = {f"{name}_adjusted": label for name, label in list(TESTS.items())[1:]}
    rows = TESTS | adjusted
    entries: list[tuple] = []
    for row in rows:
        entries += test_cells(row, estimated["tests"][row], [record[row] for record in records])
    for name, test in ratios.items():
        rows[name] = labels.parameter_label(name)
        entries += test_cells(name, test)
        entries.append((name, "estimate", test["estimate"], test["se"]))
    note = (
        "The plain quasi-LM test treats the parameters as known; the adjusted one allows for their "
        "estimation. A quasi-likelihood ratio compares estimations with and without the parameter, "
        "and has a nominal p-value only, under optimal weights. ψ_age makes the response "
        "λ·exp(ψ_age·(t − 1)). Standard errors in parentheses."
    )
    simulation = (
        "p and the critical value come from samples simulated at the estimate, each estimated "
        f"again with its own weights: {sentence} The nominal p, from the χ² distribution, takes "
        "the weights as known and can be far too small."
    )
    sections = {"held_back": "Quasi-LM, plain", "held_back_adjusted": "Quasi-LM, adjusted"}
    return Table(
        cells(entries),
        row_labels=rows,
        column_labels=TEST_COLUMNS | {"estimate": "Estimate"},
        notes=[simulation, note, *sample_notes(estimated)],
        digits={"statistic": 2, "degrees": 0, "critical": 1, "p_value": 2, "nominal_p": 3},
        sections=sections | dict.fromkeys(list(ratios)[:1], "Quasi-likelihood ratio"),
        se_beside=True,
    )


def search_table(estimated: Record, search: Record) -> Table:
    entries, last = [], None
    for number, step in enumerate(search["path"]):
        fit, name = step["fit"], step["parameter"]
        row = {
            "move": step["move"].capitalize()
            + (f" {labels.parameter_label(name)}" if name else ""),
            "worst": step["worst"] and labels.statistic_label(step["worst"]),
            "parameters": len(fit["values"]),
            "objective": fit["objective"],
            "qlr": None
            if last is None
            else (last - fit["objective"]) * (1 if step["move"] == "add" else -1),
        }
        entries += [(number, column, value) for column, value in row.items()]
        last = fit["objective"]
    found, chosen = set(search["path"][-1]["fit"]["values"]), set(estimated["fit"]["values"])
    notes = [
        f"Each row is a complete estimation on {search['fitted']} statistics; QLR compares it with "
        "the row above. The search "
        + ("ended when no move was left." if search["complete"] else "was cut at its step limit."),
        f"The last model shares {len(found & chosen)} parameters with the {len(chosen)} of the "
        f"other tables, whose objective is {estimated['fit']['objective']:.1f}.",
    ]
    return Table(
        cells(entries),
        column_labels={
            "move": "Move",
            "worst": "Worst fit before",
            "parameters": "Parameters",
            "objective": "Objective",
            "qlr": "QLR",
        },
        notes=[*notes, *sample_notes(estimated)],
        digits={"parameters": 0, "objective": 1, "qlr": 1},
        stub="Step",
    )


def robustness_table(variants: Mapping[str, Record]) -> Table:
    entries: list[tuple] = []
    for column, estimated in variants.items():
        medians = population_cells(estimated, [(row, "p50") for row in REPORTED])
        entries += [(row, column, value, error) for row, _, value, error in medians]
        entries += [
            ("households", column, estimated["sample"]["households"]),
            ("overidentification", column, estimated["tests"]["overidentification"]["statistic"]),
        ]
    rows = {
        "households": "Households",
        "overidentification": "Over-identification χ²",
    }
    notes = ["Medians across households. Delta-method standard errors in parentheses."]
    for record in variants.values():
        if flagged := ", ".join(labels.parameter_label(n) for n in NAMES if n in record["flags"]):
            notes.append(f"{record['settings']['label']}: the data do not identify {flagged}.")
    return Table(
        cells(entries),
        row_labels={name: labels.household_label(name) for name in REPORTED} | rows,
        column_labels={name: record["settings"]["label"] for name, record in variants.items()},
        notes=[*notes, *variants["benchmark"]["sample"]["notes"]],
        digits=dict.fromkeys(REPORTED, 2) | dict.fromkeys(rows, 0),
        sections=labels.SECTIONS | {"households": "The estimation"},
    )


def gathered(batches: Sequence[Record], name: str) -> tuple[Record, list[dict], str]:
    """An experiment's truth, the replications that succeeded, and a sentence on the others."""
    records, sentence = split_failures(r for batch in batches for r in batch[name]["records"])
    if not records:
        raise InputError(f"abe Monte Carlo, experiment {name}: {sentence}")
    stopped = sum(not record["converged"] for record in records)
    return batches[0][name], records, f"{sentence} {stopped} stopped at the iteration limit."


def design_notes(experiment: Record, estimated: Record) -> list[str]:
    note = (
        f"Samples of {experiment['households']} households, with the gaps and interest rates of "
        "the survey sample, are drawn from the published Table A.1. Each is estimated from starts "
        "read off its own statistics, with its own bootstrap weights."
    )
    return [note, *estimated["sample"]["notes"]]


def monte_carlo_table(estimated: Record, *batches: Record) -> Table:
    experiment, records, sentence = gathered(batches, "published")
    draws = pd.DataFrame([record["population"] for record in records])
    entries: list[tuple] = []
    columns: dict[str, str] = {}
    for row in REPORTED:
        for level, label in DECILES.items():
            key, scale = f"{row}/{level}", PERCENT.get(row, 1.0)
            entries.append((row, f"true_{level}", scale * experiment["population"][key]))
            entries.append((row, level, scale * draws[key].mean(), scale * draws[key].std()))
            columns |= {f"true_{level}": f"True {label}", level: "Estimate"}
    return Table(
        cells(entries),
        row_labels={name: labels.household_label(name) for name in REPORTED},
        column_labels=columns,
        notes=[
            f"Mean estimates, with standard deviations in parentheses. {sentence}",
            *design_notes(experiment, estimated),
        ],
        digits=2,
        sections=labels.SECTIONS,
    )


def recovery_table(estimated: Record, *batches: Record) -> Table:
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
        entries += [(name, column, value) for column, value in row.items()]
    note = (
        "Coverage is the share of 95% intervals that hold the truth; an estimate with no standard "
        f"error counts as a miss. {sentence}"
    )
    return Table(
        cells(entries),
        row_labels={name: labels.parameter_label(name) for name in NAMES},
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


def experiments_table(estimated: Record, *batches: Record) -> Table:
    tests = TESTS | {
        "excess_sensitivity_adjusted": "Excess sensitivity, adjusted",
        "age_interaction_adjusted": "Age dependence of λ, adjusted",
    }
    entries: list[tuple] = []
    notes = []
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
            ("estimate", name, found.mean(), found.std()),
            ("objective", name, objectives.mean(), objectives.std()),
            *((test, name, (p_values[test] < 0.05).mean()) for test in tests),
        ]
        notes.append(f"{columns[name]}: {sentence}")
    rows = {"psi_age": "True ψ_age", "true": "True corr(γ, ν)", "estimate": "Estimated corr(γ, ν)"}
    return Table(
        cells(entries),
        row_labels=rows | tests | {"objective": "Over-identification χ²"},
        column_labels=columns,
        notes=[
            "Standard deviations in parentheses. The estimated model has no ψ_age. A replication "
            "has the same shocks in every column, and its estimate in the first is its start in "
            "the others.",
            *design_notes(experiment, estimated),
            " ".join(notes),
        ],
        digits=2,
        sections={"overidentification": "Share of tests that reject at a nominal 5%"},
    )


def income_share_table(estimated: Record, shares: Record) -> Table:
    records, sentence = split_failures(shares["records"])
    if not records:
        raise InputError(f"abe, the solved life-cycle model: {sentence}")
    rows = {"one_slope": "Solved model, one λ", "slope_by_age": "Solved model, λ by age"}
    entries: list[tuple] = [
        (row, column, float(np.percentile([record[row] for record in records], int(column[1:]))))
        for row in rows
        for column in DECILES
    ]
    entries += population_cells(estimated, [("kappa", column) for column in DECILES])
    note = (
        "The share of the variance of the log shock to marginal utility that the income shock "
        "explains, in a life-cycle model whose only risks are income and the interest rate. "
        f"Percentiles over types drawn from the estimates, a type a replication: {sentence}"
    )
    return Table(
        cells(entries),
        row_labels=rows | {"kappa": "κ estimated on the data"},
        column_labels=DECILES,
        notes=[note, "Standard errors in parentheses.", *sample_notes(estimated)],
        digits=2,
    )


def consistency_table(check: Record) -> Table:
    entries: list[tuple] = []
    rows: dict[str, str] = {}
    sections: dict[str, str] = {}
    for cell in check["cells"]:
        row = f"{cell['row']}_{cell['column']}"
        rows[row] = labels.population_label(cell["row"], cell["column"])
        sections.setdefault(f"Table {cell['table'][-1]}", row)
        entries += [(row, column, cell[column]) for column in ("printed", "implied", "noise", "z")]
    note = (
        f"Implied by the published Table A.1 in {check['population']:,} households; α and "
        f"δ in percent. Noise is the standard deviation over samples of {check['sample']:,}, with "
        "the rounding of the printed value; z is printed less implied, over noise."
    )
    return Table(
        cells(entries),
        row_labels=rows,
        column_labels={"printed": "Printed", "implied": "Implied", "noise": "Noise", "z": "z"},
        notes=[note],
        digits={"printed": 2, "implied": 3, "noise": 3, "z": 1},
        sections={row: heading for heading, row in sections.items()},
    )


def named_by_variant(*records: Record) -> Table:
    return robustness_table({record["settings"]["variant"]: record for record in records})


TABLES: dict[str, Callable[..., Any]] = {
    "abe_table_tests": tests_table,
    "abe_table_minima": minima_table,
    "abe_table_search": search_table,
    "abe_table_robustness": named_by_variant,
    "abe_table_monte_carlo": monte_carlo_table,
    "abe_table_recovery": recovery_table,
    "abe_table_experiments": experiments_table,
    "abe_table_income_share": income_share_table,
    "abe_table_consistency": consistency_table,
}
