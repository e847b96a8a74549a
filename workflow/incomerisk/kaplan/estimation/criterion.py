"""The moments that the estimator matches, and their weights (Section 4.3, Appendix E)."""

from collections.abc import Mapping

import numpy as np
from scipy.linalg import block_diag

from incomerisk.errors import InputError
from incomerisk.kaplan.records import Ages, Matched, Matrix, Measured, Surveys, Vector
from incomerisk.kaplan.settings import Estimation

MATCHED = {"ce": ("var_c", "cov_cw", "cov_ch"), "psid": ("var_h", "cov_wh")}
FEWEST_LEVELS = 5


def stacked(profiles: Mapping[str, Vector | Matrix], ages: Ages) -> np.ndarray:
    """Each matched profile at its `ages`, less its mean over them, and then mean hours.

    Leading axes, such as bootstrap draws, are kept.
    """
    parts = []
    for survey, at in ages.items():
        for name in MATCHED[survey]:
            values = np.asarray(profiles[name])[..., at]
            parts.append(values - values.mean(axis=-1, keepdims=True))
        if survey == "psid":
            parts.append(np.asarray(profiles["mean_hours"]))
    return np.concatenate(parts, axis=-1)


def matched_ages(
    measured: Measured, survey: str, settings: Estimation, working_years: int
) -> np.ndarray:
    """The first levels of experience at which a survey has enough men, counted from zero.

    A survey that begins at some age has only graduates at low experience, so that a profile would
    mix the life cycle with schooling. Such levels are passed over.
    """
    least = settings["least_observations"]
    complete = np.isfinite(measured["draws"]["var_h"]).all(axis=0)
    if settings["every_schooling_group"]:
        complete &= np.array(measured.get("every_group", True))
    ages = np.flatnonzero((np.array(measured["counts"]["all"]) >= least) & complete)
    ages = ages[ages < working_years][: settings["levels"]]
    if len(ages) < FEWEST_LEVELS:
        raise InputError(
            f"{survey.upper()}: only {len(ages)} levels of experience have {least} or more men and "
            f"every schooling group; the estimator needs {FEWEST_LEVELS}"
        )
    return ages


def survey_moments(surveys: Surveys, settings: Estimation, working_years: int) -> Matched:
    """The data's moments and their bootstrap covariance; the two surveys are independent."""
    ages = {name: matched_ages(surveys[name], name, settings, working_years) for name in MATCHED}
    values = [stacked(surveys[name]["values"], {name: at}) for name, at in ages.items()]
    draws = [stacked(surveys[name]["draws"], {name: at}) for name, at in ages.items()]
    covariance = block_diag(*(np.cov(draw, rowvar=False) for draw in draws))
    return {"ages": ages, "values": np.concatenate(values), "covariance": covariance}


def weights(covariance: np.ndarray, kind: str) -> np.ndarray:
    """The w of L = -½ Σ w g², on the scale of a log-likelihood.

    `diagonal` is each moment's inverse variance. `identity` gives all the same weight, one over
    the mean variance of the second moments.
    """
    variances = np.diag(covariance)
    if kind == "diagonal":
        return 1 / variances
    return np.full(len(variances), 1 / variances[:-1].mean())
