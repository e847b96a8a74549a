"""Imputed PSID consumption beside the CE's, by age and by year (Figures S.1 and S.3)."""

import numpy as np
import pandas as pd

from incomerisk.gs.data.ce import ce_notes
from incomerisk.gs.data.demand import FoodDemand, impute
from incomerisk.gs.data.records import Curve, SurveyProfiles
from incomerisk.gs.data.settings import DemandSettings
from incomerisk.samples.residuals import residualise

LEAST_CELL = 5
"""No statistic of fewer households is reported."""


def _by(records: pd.DataFrame, values: pd.Series, key: str, statistic: str) -> pd.Series:
    groups = values.groupby(records[key])
    return groups.agg(statistic)[groups.count() >= LEAST_CELL]


def mean_by_age(records: pd.DataFrame, values: pd.Series) -> pd.Series:
    """The age effects in a regression on age and five-year cohort dummies, at the mean cohort."""
    frame = records.assign(value=values, cohort=records["birth_year"] // 5)
    adjusted = residualise(frame, "value", ["cohort"], kept=["age"]) + values.mean()
    return _by(records, adjusted, "age", "mean")


def variance_by_age(records: pd.DataFrame, values: pd.Series) -> pd.Series:
    """The same age effects for the unbiased variance within each cell of age and cohort."""
    cells = values.groupby([records["age"], records["birth_year"] // 5])
    count = cells.transform("count").where(lambda n: n > 1)
    return mean_by_age(records, (values - cells.transform("mean")) ** 2 * count / (count - 1))


def variance_by_year(records: pd.DataFrame, values: pd.Series) -> pd.Series:
    return _by(records, values, "year", "var")


def _curves(**series: pd.Series) -> dict[str, Curve]:
    return {name: {"x": s.index.tolist(), "y": s.tolist()} for name, s in series.items()}


def compare_surveys(
    psid: pd.DataFrame, ce: pd.DataFrame, settings: DemandSettings
) -> SurveyProfiles:
    """Each statistic of log consumption in the CE and as imputed in the PSID.

    The variance by year is at the CE's ages. If the equation carries the 1972-73 CE, ours or the
    printed, `later_only` is the mean profile that our estimate without that survey gives.
    """
    imputation = impute(psid, ce, settings)
    actual, imputed = np.log(ce["consumption"]), imputation.log_consumption
    means = {"ce": mean_by_age(ce, actual), "psid": mean_by_age(psid, imputed)}
    if ce["early"].nunique() == 2 or (imputation.stand_in and not ce["early"].any()):
        later = FoodDemand.estimate(ce[~ce["early"]], settings)
        means["later_only"] = mean_by_age(psid, later.impute(psid))
    alike = psid[psid["age"].between(ce["age"].min(), ce["age"].max())]
    return {
        "mean_by_age": _curves(**means),
        "variance_by_age": _curves(
            ce=variance_by_age(ce, actual), psid=variance_by_age(psid, imputed)
        ),
        "variance_by_year": _curves(
            ce=variance_by_year(ce, actual),
            psid=variance_by_year(alike, imputed[alike.index]),
            food=variance_by_year(alike, np.log(alike["food"])),
        ),
        "notes": [imputation.note, *ce_notes(ce)],
    }
