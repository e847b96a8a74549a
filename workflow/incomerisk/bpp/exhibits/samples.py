"""The two samples: their selection, their means, and the demand for food."""

from dataclasses import replace

from incomerisk.bpp.exhibits.coverage import ce_not_comparable, psid_not_comparable, years_lacking
from incomerisk.bpp.records import Description, Selection
from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit
from incomerisk.surveys.synthetic.truth import true_demand

YEARS_BETWEEN_MEANS = 3
MEANS = {
    "age": ("Age", 2),
    "family_size": ("Family size", 2),
    "children": ("Children", 2),
    "white": ("White", 2),
    "dropout": ("High school dropout", 2),
    "high_school": ("High school graduate", 2),
    "college": ("Some college or more", 2),
    "northeast": ("Northeast", 2),
    "midwest": ("Midwest", 2),
    "south": ("South", 2),
    "west": ("West", 2),
    "husband_works": ("Husband works", 2),
    "wife_works": ("Wife works", 2),
    "income": ("Income before tax", 0),
    "income_after_tax": ("Income after tax", 0),
    "food": ("Food", 0),
    "households": ("Households", 0),
}
REGRESSORS = {
    "log_c": "log c",
    "education_2": "high school",
    "education_3": "college",
    "children_1": "one child",
    "children_2": "two children",
    "children_3": "three or more children",
    "region_1": "Northeast",
    "region_2": "Midwest",
    "region_3": "South",
}


@exhibit("bpp_table_a1", "Table A1: Sample selection in the PSID")
def psid_selection_table(selection: Selection) -> Table:
    table = selection_table(**selection["psid"])
    return replace(table, not_comparable=psid_not_comparable(selection))


@exhibit("bpp_table_a2", "Table A2: Sample selection in the CE")
def ce_selection_table(selection: Selection) -> Table:
    return replace(selection_table(**selection["ce"]), not_comparable=ce_not_comparable(selection))


@exhibit("bpp_table_1", "Table 1: Means in the PSID and the CE")
def means_table(description: Description, selection: Selection) -> Table:
    """Every third year that both surveys cover."""
    means = description["means"]
    years = sorted(set(means["psid"]) & set(means["ce"]))[::YEARS_BETWEEN_MEANS]
    columns = [(survey, year) for year in years for survey in means]
    note = (
        "Unweighted means; money in current dollars a year. Food is eaten at home or away. Tax is "
        "federal income tax in the PSID and all personal taxes in the CE. The CE sample includes "
        "incomplete income reporters."
    )
    return Table(
        cells((row, f"{s}_{year}", means[s][year][row]) for row in MEANS for s, year in columns),
        row_labels={row: label for row, (label, _) in MEANS.items()},
        column_labels={f"{s}_{year}": f"{s.upper()} {year}" for s, year in columns},
        notes=[note, *(said for said in selection["missing"] if not said.startswith("City"))],
        digits={row: digits for row, (_, digits) in MEANS.items()},
    )


def _regressor(name: str) -> str:
    words = (
        REGRESSORS.get(
            part, part.removeprefix("year_").replace("_", " ").replace("price", "price of")
        )
        for part in name.split(":")
    )
    label = " × ".join(words).replace("born", "born from")
    return label if label.startswith("log") else label[0].upper() + label[1:]


@exhibit("bpp_table_2", "Table 2: The demand for food in the CE")
def demand_table(description: Description, selection: Selection) -> Table:
    """Coefficients, with first-stage diagnostics beside those of the instrumented regressors."""
    demand, missing = description["demand"], [gap for gap in selection["missing"] if " CE " in gap]
    first_stage = demand["first_stage"]
    controls = [name for name in demand["estimates"] if name not in first_stage]
    entries: list[tuple] = []
    for name in [*first_stage, *controls]:
        entries.append((name, "estimate", *demand["estimates"][name]))
        entries += [(name, *test) for test in first_stage.get(name, {}).items()]
    tests = {
        "sargan": "Over-identification: Sargan's χ²",
        "restrictions": "Degrees of freedom",
        "p_sargan": "p-value",
        "observations": "Households",
    }
    values = [*demand["sargan"], demand["observations"]]
    entries += [(row, "estimate", value) for row, value in zip(tests, values, strict=True)]
    note = (
        "Two-stage least squares of log real food on log nominal consumption c, among complete "
        "income reporters; standard errors in parentheses. The instruments are the mean log hourly "
        "wages of husbands and of wives by cohort, education and year, with the interactions of "
        "log c. F tests them in each first stage."
    )
    left_out = ", ".join(f"{_regressor(name)} ({why})" for name, why in demand["dropped"].items())
    return Table(
        cells(entries),
        row_labels={name: _regressor(name) for name in demand["estimates"]} | tests,
        column_labels={
            "estimate": "Estimate",
            "shea_r2": "Shea's partial R²",
            "f": "First-stage F",
            "p_value": "p-value of F",
        },
        notes=[note, left_out and f"Left out: {left_out}.", *missing],
        digits={"estimate": 4, "shea_r2": 4, "f": 1, "p_value": 3}
        | dict(zip(tests, [2, 0, 3, 0], strict=True)),
        sections={
            "log_c": "Budget elasticity",
            controls[0]: "Controls",
            "sargan": "Test and sample",
        },
        se_beside=True,
        not_comparable={"observations,*": years_lacking(selection, "CE")},
        truth={(row, "estimate"): value for row, value in true_demand(1, nominal=True).items()},
    )
