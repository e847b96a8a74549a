"""What is settled before the structural estimation: fixed parameters and the wage process."""

import re

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.kaplan.exhibits.profiles import EXPERIENCE
from incomerisk.kaplan.exhibits.wording import sample_notes
from incomerisk.kaplan.records import Measured, Sample, Wages
from incomerisk.kaplan.settings import Model, given_levels
from incomerisk.study import exhibit

FIXED = {
    "capital_share": "θ, capital's share in production",
    "depreciation": "δ, depreciation rate",
    "interest_rate": "R − 1, risk-free rate after tax",
    "labor_tax": "τ_L, tax on labor",
    "capital_tax": "τ_K, tax on capital",
}
LEVELS = {
    "wealth_to_income": "Wealth over income",
    "young_wealth_to_earnings": "Wealth over earnings of the young",
    "mean_hours": "Mean share of time at work",
}
WAGE_ROWS = {
    "rho": "ρ, persistence",
    "var_eta": "σ²_η, variance of persistent shocks",
    "var_alpha": "σ²_α, variance of fixed effects",
    "var_epsilon": "σ²_ε, variance of transitory shocks",
    "var_beta": "σ²_β, variance of slopes",
    "cov_alpha_beta": "σ_αβ, covariance of fixed effects and slopes",
}
NOT_NEGATIVE = ("rho", "var_eta", "var_alpha", "var_epsilon")
WAGE_COLUMNS = {
    "benchmark": "Benchmark",
    "profile_heterogeneity": "Profile heterogeneity",
    "no_age_effects": "No age effects",
}


@exhibit("kaplan_table_1", "Table 1: Parameters fixed outside the model")
def fixed_parameters(model: Model, psid: Measured, psid_sample: Sample) -> Table:
    """Table 1: the settings, and the levels that the model takes from the PSID."""
    given = given_levels(model)
    values = {name: model.get(name) for name in FIXED}
    values |= {name: given[name] or psid["levels"][name] for name in LEVELS}
    notes = [
        "Ratios are of means in the wealth sample: net worth over family income, and over the "
        f"head's earnings at under {psid['settings']['young_below']} years of experience.",
        *(f"{label} is set, not measured." for name, label in LEVELS.items() if given[name]),
    ]
    return Table(
        cells((name, "value", value) for name, value in values.items()),
        FIXED | LEVELS,
        {"value": "Value"},
        [*notes, *sample_notes(psid_sample)],
        digits=3,
        sections={"capital_share": "Set beforehand", "wealth_to_income": "Measured in the PSID"},
    )


@exhibit("kaplan_table_2", "Table 2: Estimates of the wage process")
def wage_process(wages: Wages, psid_sample: Sample) -> Table:
    columns, settings = wages["columns"], wages["settings"]
    entries = [
        (row, name, column.get("estimates", {}).get(row), column.get("errors", {}).get(row))
        for row in WAGE_ROWS
        for name, column in columns.items()
    ]
    bootstraps = {name: column["bootstrap"] for name, column in columns.items()}
    if len(set(bootstraps.values())) == 1:
        counted = [bootstraps["benchmark"]]
    else:
        counted = [f"{WAGE_COLUMNS[name]}: {sentence}" for name, sentence in bootstraps.items()]
    notes = [
        f"Minimum distance on {wages['moments']} autocovariances by experience, up to lag "
        f"{settings['lags'] - 1}, each from {settings['least_observations']} or more men and "
        "weighted by their number. With age effects σ²_ε is the mean over levels of experience.",
        " ".join(
            [
                "Standard errors, in parentheses, are from a block bootstrap of both stages.",
                *map(_in_symbols, counted),
            ]
        ),
        *sample_notes(psid_sample),
    ]
    digits = {"var_beta": 6, "cov_alpha_beta": 6}
    marks: dict[tuple[str, str], Mark] = {
        (row, name): "bound"
        for row, name, value, _ in entries
        if row in NOT_NEGATIVE and value is not None and abs(value) < 1e-8
    }
    failures = {WAGE_COLUMNS[name]: c["failure"] for name, c in columns.items() if "failure" in c}
    warnings = [f"{label}: no estimate; {_in_symbols(why)}." for label, why in failures.items()]
    return Table(
        cells(entries), WAGE_ROWS, WAGE_COLUMNS, notes, digits, marks=marks, warnings=warnings
    )


def _in_symbols(text: str) -> str:
    return re.sub("|".join(WAGE_ROWS), lambda name: WAGE_ROWS[name[0]].partition(",")[0], text)


@exhibit("kaplan_figure_5", "Figure 5: The estimated wage process")
def wage_profiles(wages: Wages, psid_sample: Sample) -> Figure:
    x, benchmark = wages["experience"], wages["columns"]["benchmark"]
    parts = {
        "Fixed effect": np.full(len(x), benchmark["estimates"]["var_alpha"]),
        "Persistent": np.array(wages["persistent"]),
        "Transitory": np.array(benchmark["transitory"]),
    }
    variances = [Series("Total", x, np.sum(list(parts.values()), axis=0), color="black")]
    variances += [Series(label, x, y) for label, y in parts.items()]
    mean = [Series("", x, wages["profile"], color="black")]
    panels = [
        Panel("Mean log wage", EXPERIENCE, "Change since entry", mean),
        Panel("Variance of log wages", EXPERIENCE, "Variance", variances, ylim=(0, None)),
    ]
    return Figure(panels, ["The benchmark column of Table 2.", *sample_notes(psid_sample)])
