"""The variance of log consumption in both surveys."""

from collections.abc import Sequence

import numpy as np

from incomerisk.bpp.exhibits.coverage import coverage
from incomerisk.bpp.records import Description, Selection, Variances
from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.study import exhibit

SURVEYS = {"psid": "PSID, imputed", "ce": "CE"}
VARIANCE = "Variance of log consumption"
MEASURE = (
    "Consumption is divided by the square root of family size. Bands are 95% intervals that ignore "
    "the estimation of demand. Imputation adds the variance of the demand error to the PSID's, so "
    "compare changes, not levels. The PSID has no food for 1987 and 1988."
)
Z = 1.96


def banded(label: str, years: Sequence[int], values: Sequence, errors: Sequence) -> Series:
    """Variances with their band, which stops at zero; broken in the years that have no value."""
    span = np.arange(min(years, default=0), max(years, default=-1) + 1)
    y, se = np.full((2, len(span)), np.nan)
    y[np.isin(span, years)], se[np.isin(span, years)] = values, errors
    return Series(label, span, y, "connected", np.maximum(y - Z * se, np.minimum(y, 0)), y + Z * se)


def _surveys(variances: dict[str, dict[str, Variances]], group: str) -> list[Series]:
    found = {label: variances[survey].get(group) for survey, label in SURVEYS.items()}
    return [banded(label, v["year"], v["variance"], v["se"]) for label, v in found.items() if v]


@exhibit("bpp_figure_3", "Figure 3: The variance of log consumption in the CE and the PSID")
def overall_figure(description: Description, selection: Selection) -> Figure:
    """Levels, and deviations from each survey's mean over the years that both cover."""
    variances = description["variances"]
    both = np.intersect1d(variances["psid"]["all"]["year"], variances["ce"]["all"]["year"])
    levels = _surveys(variances, "all")
    changes = []
    for series in levels:
        x, y = np.asarray(series.x), np.asarray(series.y)
        changes.append(Series(series.label, x, y - y[np.isin(x, both)].mean(), "connected"))
    panels = [
        Panel("Levels", "Year", VARIANCE, levels),
        Panel("Less the mean of the common years", "Year", "Deviation", changes, hlines=[0]),
    ]
    return Figure(panels, [MEASURE, *coverage(selection)])


@exhibit("bpp_figure_cohorts", "The variance of log consumption by cohort")
def cohort_figure(description: Description, selection: Selection) -> Figure:
    variances = description["variances"]
    decades = sorted({group for groups in variances.values() for group in groups} - {"all"})
    years = [year for groups in variances.values() for year in groups["all"]["year"]]
    span = (min(years) - 0.5, max(years) + 0.5) if years else None
    panels = [
        Panel(f"Born in the {decade}s", "Year", VARIANCE, _surveys(variances, decade), xlim=span)
        for decade in decades
    ]
    small = "Years in which a cohort has too few households are left out."
    return Figure(panels, [MEASURE, small, *coverage(selection)], share_y=True)
