"""Tables of the samples and of the demand equation."""

from dataclasses import replace

import pandas as pd

from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.data.records import CeSelection, DemandEquation, PsidSelection
from incomerisk.study import exhibit
from incomerisk.surveys.synthetic.truth import true_demand

DEMAND_COLUMNS = {"estimate": "Estimate", "t": "t", "shea_r2": "Shea's R²", "f": "First-stage F"}
INFLATION_CELLS = [f"log_c:{good}_{cut}" for good in ("food", "fuel") for cut in (5, 8, 11)]
WAGES = {
    "cell_means": "the mean log hourly wages of husbands and wives by cohort, education and year",
    "own": "each spouse's own log hourly wage, or else its mean by cohort, education and year",
}


@exhibit("gs_table_s3", "Table S.III: CE sample selection", summary="ce_selection")
def ce_selection(summary: CeSelection) -> Table:
    """The 1972-73 survey in the paper's two columns, and 1980-92 beside it or in its place."""
    tables = {survey: selection_table(steps) for survey, steps in summary["steps"].items()}
    parts: list[pd.DataFrame] = []
    labels: dict[str, str] = {}
    for suffix, (survey, table) in zip(["", "_later"], tables.items(), strict=False):
        parts.append(table.cells.assign(column=table.cells["column"] + suffix))
        labels |= {f"{name}{suffix}": f"{name.title()}, {survey}" for name in ("dropped", "remain")}
    note = "Households. The last three steps are in the paper's text but not in its table."
    return replace(
        table,
        cells=pd.concat(parts),
        column_labels=labels,
        notes=[note, *summary["notes"]],
        not_comparable=summary["not_comparable"],
    )


@exhibit("gs_table_s4", "Table S.IV: PSID sample selection", summary="psid_selection")
def psid_selection(summary: PsidSelection) -> Table:
    note = "Individuals with at least one year that meets each criterion and those before it."
    table = selection_table(summary["steps"], [note, *summary["notes"]])
    return replace(table, not_comparable=summary["not_comparable"])


@exhibit("gs_table_s5", "Table S.V: Demand for food in the CE", summary="demand")
def demand_equation(summary: DemandEquation) -> Table:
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
    terms = "nominal" if summary["nominal"] else "real"
    wages = WAGES[summary["wages"]]
    two_stage = f"Two-stage least squares: the instruments are {wages}, interacted like ln c."
    note = (
        f"Our own estimate. The outcome is log {terms} food expenditure, c is {terms} nondurable "
        f"expenditure, and prices are {prices}. "
        f"{two_stage if instrumented else 'Ordinary least squares.'} Classical standard errors in "
        "parentheses."
    )
    truth = true_demand(base_education=3, nominal=summary["nominal"])
    no_cell = {
        f"{row},*": "no CE year of this run falls in that cell of inflation"
        for row in INFLATION_CELLS
        if row not in regressors.index
    }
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
        not_comparable=no_cell | summary["not_comparable"],
        truth={(row, "estimate"): value for row, value in truth.items()},
    )
