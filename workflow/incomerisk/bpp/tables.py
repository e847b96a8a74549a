"""Each table of the study from its record."""

from collections.abc import Sequence

from incomerisk.bpp.estimate_tables import columns_table, estimates_table
from incomerisk.bpp.labels import STATISTICS, Record
from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells

SELECTIONS = {"bpp_table_a1": "psid", "bpp_table_a2": "ce"}
COVARIANCES = {"bpp_table_3": "income", "bpp_table_4": "consumption", "bpp_table_5": "cross"}
NOT_IN_HAND = "The paper's own table was not available to us, so no printed values are shown."
ON_PRINTED_VALUES = {
    "bpp_table_6": "The printed σ²_ε of the whole sample look misprinted: they differ by up to "
    "0.009 from the estimates in the authors' own archive.",
    "bpp_table_7": NOT_IN_HAND,
    "bpp_table_8": NOT_IN_HAND,
    "bpp_table_model": "The printed values with time aggregation are Crawley's.",
    "bpp_table_time_aggregation": "The printed values are Crawley's, from the authors' residuals. "
    "His program keeps their transposed income-consumption block, as in bpp_table_model.",
}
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


def tabulate(name: str, record: Record, missing: Sequence[str]) -> Table:
    """`missing` says what the sample lacks beside the paper's."""
    if name in SELECTIONS:
        return selection_table(**record[SELECTIONS[name]])
    if name in COVARIANCES:
        return covariance_table(record[COVARIANCES[name]], missing)
    if name == "bpp_table_1":
        return means_table(record["means"], missing)
    if name == "bpp_table_2":
        return demand_table(record["demand"], [note for note in missing if " CE " in note])
    if name == "bpp_table_identification":
        return closed_form_table(record["closed_forms"], missing)
    notes = [ON_PRINTED_VALUES.get(name, ""), *missing]
    return estimates_table(record, notes, by_year=name == "bpp_table_6")


def means_table(means: Record, missing: Sequence[str]) -> Table:
    """Every third year that both surveys cover."""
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
        notes=[note, *missing],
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


def demand_table(demand: Record, missing: Sequence[str]) -> Table:
    """Coefficients, with first-stage diagnostics beside those of the instrumented regressors."""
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
    left_out = ", ".join(f"{name} ({why})" for name, why in demand["dropped"].items())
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
    )


def _product(name: str) -> str:
    first, second, lead = list(name)
    return f"Δ{first}_t, Δ{second}_" + (f"{{t+{lead}}}" if lead != "0" else "t")


def covariance_table(columns: Record, missing: Sequence[str]) -> Table:
    """Mean products of growth rates by year."""
    years = sorted({year for column in columns.values() for year in column["estimates"]})
    tests = ("chi_squared", "p_zero", "p_equal")
    entries = [
        (year, name, *column["estimates"].get(year, [None]))
        for year in years
        for name, column in columns.items()
    ]
    entries += [(t, name, c["statistics"].get(t)) for t in tests for name, c in columns.items()]
    note = (
        "Mean products of the unexplained growth of log income y and imputed log consumption c, "
        "over the households that have both; standard errors in parentheses. The joint tests allow "
        "any correlation within a household; χ² is that of zero in every year."
    )
    return Table(
        cells(entries),
        row_labels={test: STATISTICS[test][0] for test in tests},
        column_labels={name: _product(name) for name in columns},
        notes=[note, *missing],
        digits=dict.fromkeys(years, 4) | {test: STATISTICS[test][1] for test in tests},
        sections={tests[0]: "Joint tests"},
        stub="Year t",
    )


def closed_form_table(columns: Record, missing: Sequence[str]) -> Table:
    """Appendix C."""
    labels = {"white_noise": "Uncorrelated transitory shocks", "moving_average": "MA(1) shocks"}
    note = (
        "The moment conditions of Appendix C, pooled over years: φ (C3), ψ (C4), σ²_ξ (C5), σ²_ζ "
        "(C1), σ²_ε (C2) and σ²_u (C6); then by year (C7, C8). The second column widens the window "
        "of income growth from three years to five. Standard errors, in parentheses, allow any "
        "correlation within a household."
    )
    return columns_table(columns, labels, [note, *missing], by_year=True)
