"""The selection of the sample, and the statistics of it that identify the parameters."""

from dataclasses import replace

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.notes import sample_notes
from incomerisk.abe.model.statistics import STATISTICS
from incomerisk.abe.records import Estimate, SurveySample
from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells
from incomerisk.samples.records import Step
from incomerisk.samples.wording import year_ranges
from incomerisk.study import exhibit


@exhibit("abe_table_selection", "Section 3: Selection of the PSID sample")
def sample_table(sample: SurveySample) -> Table:
    """The selection of households, with the number of their waves as a last row."""
    total = Step(
        row="waves", label="Waves of these households", dropped=None, remain=sample["waves"]
    )
    slopes = {
        name: ", ".join(f"{b:.3f}".replace("-", "−") for b in found.values())
        for name, found in sample["first_round"].items()
    }
    note = (
        "Counts of households. The first-round coefficients on log family size, the presence of "
        f"children and the youngest child's age are {slopes['income']} for income and "
        f"{slopes['food']} for food."
    )
    table = selection_table([*sample["steps"], total], [note, *sample["notes"]])
    if missing := sample.get("missing_waves"):
        reason = f"these files lack the paper's waves of {year_ranges(missing)}"
        return replace(table, not_comparable={"*": reason})
    return table


SOURCES = (
    ("mu", "μ", "median_y1", "Intercept of income on age"),
    ("alpha", "α", "median_y2", "Slope of income on age"),
    ("rho", "ρ", "median_y3", "Detrended income on its lag"),
    ("theta", "θ", "median_y4", "Autocorrelation of that residual, u"),
    ("nu", "ν", "median_y5", "Standard deviation of u"),
    ("delta", "δ", "median_c1", "Slope of consumption on age"),
    ("gamma", "γ", "median_c2", "Consumption growth on the interest rate"),
    ("lambda", "λ", "median_c3", "Consumption growth on u"),
    ("m_y", "m_{y}", "median_c7", "Correlation of that residual, w, with {year}'s u"),
    ("m_c", "m_{c}", "median_c6", "Autocorrelation of w"),
    ("b_0", "b_{0}", "first_income_mean", "At the first age, net of cohort"),
    ("b_1", "b_{1}", "first_income_sd", "At the first age, net of cohort"),
    ("d", "d", "skewness", "Pooled over households"),
    ("sigma", "σ_a, σ_b", "median_c4", "Standard deviation of w"),
    ("tails", "σ_a, σ_b", "kurtosis", "Pooled over households"),
)


OTHER_ROWS = {
    "m_y": "error in income",
    "m_c": "error in consumption",
    "b_0": "its mean",
    "b_1": "its spread",
    "d": "its skew",
    "sigma": "its size",
    "tails": "its tails",
}


def row_label(row: str, symbol: str) -> str:
    return f"{symbol}, {(labels.MEANINGS | OTHER_ROWS)[row].removesuffix(' (×100)')}"


@exhibit("abe_table_1", "Table 1: Model parameters and the statistics that identify them")
def table_1(estimated: Estimate) -> Table:
    data = dict(zip(STATISTICS, estimated["statistics"]["data"], strict=True))
    year = estimated["settings"]["statistics"]["c7_residual"].replace("_", " ")
    entries: list[tuple] = []
    for row, _, statistic, meaning in SOURCES:
        name = labels.statistic_label(statistic)
        entries += [
            (row, "statistic", name),
            (row, "meaning", meaning.format(year=year)),
            (row, "data", data[statistic]),
        ]
    note = (
        "Each b is estimated household by household. Their interquartile ranges and correlations "
        "identify the heterogeneity. b_{c5}, the correlation of w with expected income, is held "
        "back for a test."
    )
    return Table(
        cells(entries),
        row_labels={row: row_label(row, symbol) for row, symbol, *_ in SOURCES},
        column_labels={"statistic": "Statistic", "meaning": "Source", "data": "In the data"},
        notes=[note, *sample_notes(estimated)],
        digits=3,
        sections={
            "mu": "Income",
            "delta": "Consumption",
            "m_y": "Measurement error",
            "b_0": "Initial income",
            "d": "Non-income shock",
        },
    )
