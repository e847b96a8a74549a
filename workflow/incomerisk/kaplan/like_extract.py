"""Like with like: the CE extract has top-coded salaries only, so the PSID is cut to match."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.kaplan.profiles import measure_profiles
from incomerisk.kaplan.samples import levels
from incomerisk.kaplan.wage_process import fit_all

Record = Mapping[str, Any]


def like_the_extract(men: pd.DataFrame, caps: Sequence[Sequence[float]]) -> pd.DataFrame:
    """The PSID's men as the CE extract would record them: employees, with earnings capped.

    `caps` pairs a year with its real cap. Years before and after take the nearest one.
    """
    employees = men[~men["self_employed"]]
    capped = np.minimum(employees["earnings"], np.interp(employees["year"], *np.transpose(caps)))
    return employees.assign(w=employees["w"] + np.log(capped / employees["earnings"]))


def measure_like_extract(
    men: pd.DataFrame,
    ce_sample: Record,
    ce: Record,
    settings: Record,
    replications: int,
    seed: int,
    store: Checkpoints,
) -> dict[str, Any]:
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
