"""Like with like: the CE extract has top-coded salaries only, so the PSID is cut to match."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.kaplan.data.profiles import measure_profiles
from incomerisk.kaplan.data.samples import levels
from incomerisk.kaplan.estimation.wage_process import fit_all
from incomerisk.kaplan.records import LikeExtract, Measured, Sample
from incomerisk.kaplan.settings import LikeExtractSettings


def like_the_extract(men: pd.DataFrame, caps: Sequence[Sequence[float]]) -> pd.DataFrame:
    """The PSID's men as the CE extract would record them: employees, with earnings capped.

    `caps` pairs a year with its real cap. Years before and after take the nearest one.
    """
    employees = men[~men["self_employed"]]
    capped = np.minimum(employees["earnings"], np.interp(employees["year"], *np.transpose(caps)))
    return employees.assign(w=employees["w"] + np.log(capped / employees["earnings"]))


def measure_like_extract(
    men: pd.DataFrame,
    ce_sample: Sample,
    ce: Measured,
    settings: LikeExtractSettings,
    replications: int,
    seed: int,
    store: Checkpoints,
) -> LikeExtract:
    """The surveys' moments and the wage process on those men. Empty if the CE has all earnings."""
    if "salary_caps" not in ce_sample:
        return {}
    alike = like_the_extract(men, ce_sample["salary_caps"])
    psid = measure_profiles(
        alike.assign(wealth=np.nan), "psid", settings, replications, seed, store
    )
    return {
        "surveys": {"psid": psid | {"levels": levels(alike, settings["young_below"])}, "ce": ce},
        "wages": fit_all(alike, settings),
        "note": f"To compare like with like, the PSID's employees are its {len(alike):,} "
        "observations without the self-employed, and with earnings capped as in the CE extract.",
    }
