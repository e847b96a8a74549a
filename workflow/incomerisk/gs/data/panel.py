"""The estimation panel, in per-adult-equivalent units, and the wealth moment."""

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.gs.data.ce import ce_notes
from incomerisk.gs.data.demand import Imputation, impute
from incomerisk.gs.data.records import Facts, WealthMoment
from incomerisk.gs.data.settings import FirstStageSettings, PanelSettings, WealthSettings
from incomerisk.randomness import stream
from incomerisk.samples.residuals import residualise
from incomerisk.samples.wording import year_ranges

VARIABLES = ("log_income", "log_consumption")
MOST_WEALTH = 25  # years of income, for the median household


def first_stage_panel(sample: pd.DataFrame, settings: FirstStageSettings) -> pd.DataFrame:
    """Log income and consumption without the effects of demographics and cohort.

    The draft's regression has no age term, so cohort and family size absorb part of the age
    profile. With `keep_age`, age dummies are in it and their effect stays. Both variables are
    measured from mean log income, which preserves the gap between their means.
    """
    records = sample.assign(
        log_income=np.log(sample["income"]),
        cohort=(sample["birth_year"] - 1) // 5,
        children=sample["children"].clip(upper=3),
    )
    kept = ["age"] if settings["keep_age"] else []
    origin = records["log_income"].mean()
    residuals = {
        name: residualise(records, name, settings["dummies"], settings["numeric"], kept)
        + (records[name].mean() - origin)
        for name in VARIABLES
    }
    return records[["id", "year", "age"]].assign(**residuals).reset_index(drop=True)


def wealth_ratios(sample: pd.DataFrame, settings: WealthSettings) -> pd.DataFrame:
    """Net worth over family income: a row per household, a column per wave with wealth."""
    records = sample[sample["wave"].isin(settings["waves"]) & (sample["family_income"] > 0)]
    records = records[records["age"].between(*settings["ages"])]
    wealth = records["net_worth"] - (0 if settings["vehicles"] else records["vehicles"])
    records = records.assign(ratio=wealth / records["family_income"]).dropna(subset="ratio")
    if records.empty:
        raise InputError(
            f"PSID: no selected household has net worth in waves {year_ranges(settings['waves'])}; "
            "add their wealth files, or change gs.data.wealth.waves"
        )
    ratios = records.pivot(index="id", columns="wave", values="ratio")
    if (medians := ratios.median().abs()).max() > MOST_WEALTH:
        raise InputError(
            f"PSID: median net worth in wave {medians.idxmax()} is {medians.max():,.0f} times "
            "income; the wealth file is in other units or under the wrong names"
        )
    return ratios


def wealth_moment(ratios: pd.DataFrame, draws: int, rng: np.random.Generator) -> WealthMoment:
    """The mean over waves of the median ratio, and its error by resampling households."""
    values = ratios.to_numpy()
    resampled = [
        np.nanmedian(values[rng.integers(len(values), size=len(values))], axis=0).mean()
        for _ in range(draws)
    ]
    return {
        "wealth_to_income": ratios.median().mean(),
        "wealth_to_income_se": np.nanstd(resampled, ddof=1),
        "wealth_to_income_by_wave": {str(wave): m for wave, m in ratios.median().items()},
    }


def _of_equation(sample: pd.DataFrame, ce: pd.DataFrame, imputation: Imputation) -> list[str]:
    """The CE behind our own estimate, and where the imputation leaves the CE behind."""
    notes = [] if imputation.stand_in else [imputation.note, *ce_notes(ce)]
    if (first := ce["year"].min()) > sample["year"].min():
        notes.append(f"Consumption before {first} is imputed with no CE year to check it against.")
    return notes


def _shortfalls(sample: pd.DataFrame, ratios: pd.DataFrame, settings: PanelSettings) -> list[str]:
    """What the first stage and the wealth moment lack."""
    notes = []
    if "large_city" in settings["first_stage"]["dummies"] and not sample["large_city"].any():
        notes.append("City size is blank in these PSID files, so it is not a control.")
    if absent := set(settings["wealth"]["waves"]) - set(ratios.columns):
        notes.append(f"The wealth moment lacks waves {year_ranges(absent)}.")
    return notes


def build_panel(
    psid: pd.DataFrame, ce: pd.DataFrame, psid_notes: list[str], settings: PanelSettings, seed: int
) -> tuple[pd.DataFrame, Facts]:
    """The panel of the selected households, and the wealth moment with notes on the sample."""
    imputation = impute(psid, ce, settings["demand"])
    if imputation.log_consumption.isna().all():
        raise InputError(
            "PSID: no selected household has food and all the demand equation's variables, so "
            "consumption cannot be imputed; `incomerisk check` lists the variables that are absent"
        )
    sample = psid.assign(log_consumption=imputation.log_consumption)
    ratios = wealth_ratios(psid, settings["wealth"])
    moment = wealth_moment(ratios, settings["wealth"]["draws"], stream(seed, "gs", "wealth"))
    of_equation = _of_equation(psid, ce, imputation)
    notes = [*psid_notes, *of_equation, *_shortfalls(psid, ratios, settings)]
    facts: Facts = {**moment, "notes": notes, "stand_in": imputation.stand_in}
    return first_stage_panel(sample, settings["first_stage"]), facts
