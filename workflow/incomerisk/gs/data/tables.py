"""Tables of the samples, the demand equation and the split-half checks."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd

from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells

Summary = dict[str, Any]
DEMAND_COLUMNS = {"estimate": "Estimate", "t": "t", "shea_r2": "Shea's R²", "f": "First-stage F"}
WAGES = {
    "cell_means": "the mean log hourly wages of husbands and wives by cohort, education and year",
    "own": "each spouse's own log hourly wage, or else its mean by cohort, education and year",
}
STATISTICS = {
    "slope": "Slope",
    "constant": "Constant",
    "r2": "R²",
    "correlation": "Correlation",
    "square_significant": "Squared term significant at 5%",
    "error_r2": "R²",
    "error_significant": "Regressors significant at 5%",
}


def psid_selection(summary: Summary) -> Table:
    note = "Individuals with at least one year that meets each criterion and those before it."
    return selection_table(summary["steps"], [note, *summary["notes"]])


def ce_selection(summary: Summary) -> Table:
    """The 1972-73 survey in the paper's two columns, and 1980-92 beside it or in its place."""
    tables = {survey: selection_table(steps) for survey, steps in summary["steps"].items()}
    parts: list[pd.DataFrame] = []
    labels: dict[str, str] = {}
    for suffix, (survey, table) in zip(["", "_later"], tables.items(), strict=False):
        parts.append(table.cells.assign(column=table.cells["column"] + suffix))
        labels |= {f"{name}{suffix}": f"{name.title()}, {survey}" for name in ("dropped", "remain")}
    note = "Households. The last three steps are in the paper's text but not in its table."
    return replace(
        table, cells=pd.concat(parts), column_labels=labels, notes=[note, *summary["notes"]]
    )


def demand_equation(summary: Summary) -> Table:
    regressors = pd.DataFrame(summary["regressors"]).set_index("row")
    instrumented = summary["instrumented"]
    entries = [
        (row, column, values[column], values["se"] if column == "estimate" else None)
        for row, values in regressors.iterrows()
        for column in (DEMAND_COLUMNS if instrumented else ("estimate", "t"))
        if pd.notna(values[column])
    ]
    of_instruments = {
        "lowest_shea_r2": ("Lowest Shea's partial R²", regressors["shea_r2"].min()),
        "largest_p_value": ("Largest p-value of a first-stage F", regressors["p_value"].max()),
        "sargan": (f"Sargan's χ²({summary['restrictions']})", summary["sargan"]),
        "sargan_p_value": ("Its p-value", summary["sargan_p_value"]),
    }
    tests = {"observations": ("Observations", summary["observations"])}
    tests |= of_instruments if instrumented else {}
    prices = "relative to the CPI" if summary["relative_prices"] else "indexes based on 1982-84"
    terms = "nominal" if summary.get("nominal") else "real"
    wages = WAGES[summary.get("wages", "cell_means")]
    two_stage = f"Two-stage least squares: the instruments are {wages}, interacted like ln c."
    note = (
        f"Our own estimate. The outcome is log {terms} food expenditure, c is {terms} nondurable "
        f"expenditure, and prices are {prices}. "
        f"{two_stage if instrumented else 'Ordinary least squares.'} Classical standard errors in "
        "parentheses."
    )
    return Table(
        cells([*entries, *((row, "estimate", value) for row, (_, value) in tests.items())]),
        {**regressors["label"], **{row: label for row, (label, _) in tests.items()}},
        DEMAND_COLUMNS,
        [note, *summary["notes"]],
        digits={"estimate": 5, "t": 2, "f": 1, **dict.fromkeys(tests, 3), "observations": 0},
        sections={
            regressors.index[0]: "Budget elasticity",
            regressors["f"].isna().idxmax(): "Other regressors",
            "observations": "Diagnostics",
        },
        se_beside=True,
    )


def split_halves(summary: Summary) -> Table:
    columns = {"mean": "Mean", "median": "Median", "min": "Lowest", "max": "Highest"}
    pooled, later = (pd.DataFrame(summary[part]["splits"]) for part in ("supplement", "later"))
    draft = {f"{name}_later": name for name in ("slope", "constant", "r2")}
    rows = {name: pooled[name] for name in STATISTICS} | {r: later[n] for r, n in draft.items()}
    note = (
        "Our own demand equation is estimated on a random half of each year's CE households and "
        "inverted on the other half. The error is imputed less actual log consumption; its "
        f"{summary['supplement']['characteristics']} regressors are age groups, education, family "
        "size, region, children and the prices of food and fuel."
    )
    return Table(
        cells((row, how, values.agg(how)) for row, values in rows.items() for how in columns),
        STATISTICS | {row: STATISTICS[name] for row, name in draft.items()},
        columns,
        [note, *summary["supplement"]["notes"]],
        digits={"error_r2": 4, "error_significant": 1, "square_significant": 2},
        sections={
            "slope": "Imputed on actual log consumption",
            "error_r2": "Imputation error on household characteristics",
            "slope_later": f"Imputed on actual, 1980-92 alone, {len(later)} splits (2008 draft)",
        },
    )


TABLES: dict[str, Callable[[Summary], Table]] = {
    "gs_table_s3": ce_selection,
    "gs_table_s4": psid_selection,
    "gs_table_s5": demand_equation,
    "gs2008_table_1": demand_equation,
    "gs_table_imputation": split_halves,
}


def for_this_sample(exhibit: Summary, summary: Summary) -> Summary:
    """`exhibit`, with the published numbers marked that the user's files cannot reproduce.

    `summary["not_comparable"]` gives the reason for a `row,column`, or under `*` for all.
    """
    reasons = summary.get("not_comparable", {})
    marked = []
    for entry in exhibit["published"]:
        reason = reasons.get(f"{entry['row']},{entry['column']}", reasons.get("*"))
        marked.append(entry | {"not_comparable": reason} if reason else entry)
    return exhibit | {"published": marked}
