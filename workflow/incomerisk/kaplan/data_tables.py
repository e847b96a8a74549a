"""Tables of the samples, the fixed parameters and the wage process."""

import numpy as np

from incomerisk.exhibits.selection import COLUMNS
from incomerisk.exhibits.table import Table, cells
from incomerisk.kaplan.wording import Results, sample_notes

YEARS_PER_BAND = 5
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
WEALTH_ROWS = {
    "gini": "Gini",
    "mean_to_median": "Mean over median",
    "corr_earnings": "Correlation with earnings",
    "young_gini": "Gini of the young",
    "young_gini_solvent": "Gini of the young, debtors left out",
    "gini_change": "Of positive wealth",
    "gini_change_all": "Over all households",
    "corr_change": "Log wealth",
    "corr_change_levels": "Wealth in dollars",
}
WAGE_ROWS = {
    "rho": "ρ",
    "var_eta": "σ²_η",
    "var_alpha": "σ²_α",
    "var_epsilon": "σ²_ε",
    "var_beta": "σ²_β",
    "cov_alpha_beta": "σ_αβ",
}
WAGE_COLUMNS = {
    "benchmark": "Benchmark",
    "profile_heterogeneity": "Profile heterogeneity",
    "no_age_effects": "No age effects",
}


def selection(results: Results) -> Table:
    """Table A.1, one survey after the other."""
    steps = {
        f"{survey}_{step['row']}": step
        for survey in ("psid", "ce")
        for step in results[f"{survey}_sample"]["steps"]
    }
    wealth = results["psid_sample"]["wealth_observations"]
    return Table(
        cells((row, column, step[column]) for row, step in steps.items() for column in COLUMNS),
        {row: step["label"] for row, step in steps.items()},
        COLUMNS,
        [
            f"A man is in the sample in each year that he meets every criterion. The wealth sample "
            f"is the {wealth:,} PSID observations from waves with a wealth supplement.",
            *sample_notes(results),
        ],
        digits=0,
        sections={"psid_initial": "PSID", "ce_initial": "CE"},
    )


def years_present(results: Results) -> Table:
    """Table A.2."""
    men = results["psid_sample"]["years_present"]
    bands = [
        (first, first + YEARS_PER_BAND - 1) for first in range(1, max(len(men), 31), YEARS_PER_BAND)
    ]
    entries = [(f"{first}-{last}", "men", sum(men[first : last + 1])) for first, last in bands]
    return Table(
        cells([*entries, ("total", "men", sum(men))]),
        {f"{first}-{last}": f"{first} to {last}" for first, last in bands} | {"total": "Total"},
        {"men": "Men"},
        sample_notes(results),
        stub="Years present",
    )


def fixed_parameters(results: Results) -> Table:
    """Table 1: the settings, and the levels that the model takes from the PSID."""
    model, psid = results["settings"]["model"], results["psid"]
    values = {name: model[name] for name in FIXED}
    values |= {name: model[name] or psid["levels"][name] for name in LEVELS}
    notes = [
        "Ratios are of means in the wealth sample: net worth over family income, and over the "
        f"head's earnings at under {psid['settings']['young_below']} years of experience.",
        *(f"{label} is set in the configuration." for name, label in LEVELS.items() if model[name]),
    ]
    return Table(
        cells((name, "value", value) for name, value in values.items()),
        FIXED | LEVELS,
        {"value": "Value"},
        [*notes, *sample_notes(results)],
        digits=3,
        sections={"capital_share": "Set beforehand", "wealth_to_income": "Measured in the PSID"},
    )


def wealth(results: Results) -> Table:
    """The figures on wealth that the paper gives in its text."""
    psid, entries = results["psid"], []
    for row in WEALTH_ROWS:
        draws = np.ravel(psid["draws"].get(f"wealth_{row}", []))
        draws = draws[np.isfinite(draws)]
        value = psid["values"].get(f"wealth_{row}", [None])[0]
        entries.append((row, "value", value, draws.std(ddof=1) if len(draws) > 1 else None))
    sections = {
        "gini": "Net worth",
        "gini_change": "Change in the Gini over a career",
        "corr_change": "Change in the correlation with log wages, to 20 years of experience",
    }
    notes = [
        "A change is that of a line through a profile of Figure 4, weighted by the number of men. "
        "The paper gives one round figure for each, which stands beside both readings. The young "
        f"have under {psid['settings']['young_below']} years of experience.",
        f"Standard errors, in parentheses, are from a block bootstrap: {psid['bootstrap']}",
        *sample_notes(results),
    ]
    columns = {"value": "PSID"}
    return Table(cells(entries), WEALTH_ROWS, columns, notes, 2, sections, se_beside=True)


def wage_process(results: Results) -> Table:
    """Table 2."""
    wages = results["wages"]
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
                *counted,
            ]
        ),
        *(
            f"{WAGE_COLUMNS[name]}: {c['failure']}."
            for name, c in columns.items()
            if "failure" in c
        ),
        *sample_notes(results),
    ]
    digits = {"var_beta": 6, "cov_alpha_beta": 6}
    return Table(cells(entries), WAGE_ROWS, WAGE_COLUMNS, notes, digits)
