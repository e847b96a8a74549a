"""Imputed consumption beside the CE's, across the surveys and out of sample."""

from typing import Literal

import numpy as np
import pandas as pd

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.data.records import Curve, Splits, SurveyProfiles, Validation
from incomerisk.study import exhibit

Statistic = Literal["mean_by_age", "variance_by_age", "variance_by_year"]
STATISTICS = {
    "slope": "Slope",
    "constant": "Constant",
    "r2": "R²",
    "correlation": "Correlation",
    "square_significant": "Squared term significant at 5%",
    "error_r2": "R²",
    "error_significant": "Regressors significant at 5%",
}
SOURCES = {
    "ce": ("CE", 0, "dashed"),
    "psid": ("PSID, imputed", 1, "line"),
    "food": ("PSID, food", 2, "dotted"),
    "later_only": ("PSID, imputed without the 1972-73 CE", 2, "dotted"),
}
AXES = {
    "mean_by_age": ("Mean", "Age", "Mean of log consumption"),
    "variance_by_age": ("Variance", "Age", "Variance of log consumption"),
    "variance_by_year": ("Variance", "Year", "Variance of log consumption"),
}
BANDWIDTH = {"Age": 3.0, "Year": 1.5}
DEFINITIONS = {
    "Age": "Nondurable consumption of households in 1982-84 dollars, net of cohort effects.",
    "Year": "Households of the CE's ages. The PSID has no food for 1972, 1987 and 1988.",
}


def kernel_smooth(x: np.ndarray, y: np.ndarray, bandwidth: float) -> np.ndarray:
    """Nadaraya-Watson regression with a Gaussian kernel, at the points themselves."""
    weights = np.exp(-0.5 * (np.subtract.outer(x, x) / bandwidth) ** 2)
    return weights @ y / weights.sum(axis=1)


def _aligned(curves: dict[str, Curve]) -> tuple[dict[str, pd.Series], dict[str, float]]:
    """Each curve moved to the CE's average over the points they share, and by how much."""
    series = {name: pd.Series(curve["y"], curve["x"]) for name, curve in curves.items()}
    gaps = {name: np.nan_to_num((curve - series["ce"]).mean()) for name, curve in series.items()}
    return {name: curve - gaps[name] for name, curve in series.items()}, gaps


def _series(name: str, curve: pd.Series, bandwidth: float | None) -> list[Series]:
    """Marks and their smooth, or the raw curve, which breaks where the survey has a gap."""
    label, color, kind = SOURCES[name]
    marked = name in ("ce", "psid")
    if bandwidth is None:
        whole = curve.reindex(range(int(curve.index.min()), int(curve.index.max()) + 1))
        return [Series(label, whole.index, whole, "connected" if marked else kind, color=color)]
    smooth = kernel_smooth(curve.index.to_numpy(), curve.to_numpy(), bandwidth)
    marks = [Series(label, curve.index, curve, "points", color=color)] if marked else []
    return [*marks, Series(f"{label}, smoothed", curve.index, smooth, kind, color=color)]


def _rise(curve: Curve) -> list[str]:
    """The one number of this profile that the paper prints."""
    means = pd.Series(curve["y"], curve["x"])
    if not {25, 45} <= set(means.index):
        return []
    change = f"{means[45] - means[25]:+.2f}".replace("-", "−")
    return [f"From age 25 to 45 the imputed mean changes by {change}; the paper's rises by 22%."]


def comparison(statistics: list[Statistic], smoothed: bool, summary: SurveyProfiles) -> Figure:
    """A panel for each statistic of `profiles.compare_surveys`."""
    panels, shifts = [], []
    for statistic in statistics:
        title, xlabel, ylabel = AXES[statistic]
        curves, gaps = _aligned(summary[statistic])
        bandwidth = BANDWIDTH[xlabel] if smoothed else None
        series = [s for name, curve in curves.items() for s in _series(name, curve, bandwidth)]
        panels.append(Panel(title if len(statistics) > 1 else "", xlabel, ylabel, series))
        shifts.append(f"the imputed {title.lower()} by {-gaps['psid']:+.3f}".replace("-", "−"))
    notes = [
        DEFINITIONS[xlabel],
        f"PSID series are shifted to the CE's average level: {' and '.join(shifts)}.",
        f"Lines are Gaussian kernel regressions with a bandwidth of {BANDWIDTH[xlabel]:g} years."
        * smoothed,
    ]
    if "mean_by_age" in statistics:
        notes += _rise(summary["mean_by_age"]["psid"])
    return Figure(panels, [*notes, *summary["notes"]])


def out_of_sample(result: Splits) -> Figure:
    """The control group of the split with the median slope."""
    mean, median = pd.DataFrame(result["splits"]).mean(), result["median"]
    ends = np.array([min(result["actual"]), max(result["actual"])])
    fitted = median["constant"] + median["slope"] * ends
    series = [
        Series("CE households", result["actual"], result["imputed"], "scatter", color=0),
        Series("45-degree line", ends, ends, "line", color="black"),
        Series("Regression line", ends, fitted, "dashed", color=1),
    ]
    note = (
        "Our own demand equation is estimated on a random half of the CE and inverted on the "
        "other half, shown here for the split with the median slope. Over the splits the mean "
        f"slope is {mean['slope']:.3f}, the mean constant {mean['constant']:.2f} and the mean "
        f"R² {mean['r2']:.2f}."
    ).replace(" -", " −")
    panel = Panel("", "Actual log consumption", "Imputed log consumption", series)
    return Figure([panel], [note, *result["notes"]])


@exhibit("gs_table_imputation", "Out-of-sample checks of the imputation", summary="validation")
def split_halves(summary: Validation) -> Table:
    columns = {"mean": "Mean", "median": "Median", "min": "Lowest", "max": "Highest"}
    pooled, later = (
        pd.DataFrame(part["splits"]) for part in (summary["supplement"], summary["later"])
    )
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


@exhibit(
    "gs_figure_s1",
    "Figure S.1: Mean and variance of log consumption by age",
    profiles="survey_profiles",
)
def figure_s1(profiles: SurveyProfiles) -> Figure:
    return comparison(["mean_by_age", "variance_by_age"], True, profiles)


@exhibit("gs_figure_s2", "Figure S.2: The imputation out of sample")
def figure_s2(validation: Validation) -> Figure:
    return out_of_sample(validation["supplement"])


@exhibit(
    "gs_figure_s3", "Figure S.3: Variance of log consumption by year", profiles="survey_profiles"
)
def figure_s3(profiles: SurveyProfiles) -> Figure:
    return comparison(["variance_by_year"], True, profiles)
