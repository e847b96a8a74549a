"""Fitting the estimator to a user's own panel, whatever its ages, length and gaps."""

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.gs.data.records import Facts, Fitted
from incomerisk.gs.estimation.auxiliary import FEWEST_OBSERVATIONS
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.parameters import AGES

SMALLEST_GROUP = 0.15  # of the observations


def _consistent_ages(frame: pd.DataFrame) -> tuple[pd.Series, int]:
    """Ages that rise by one a year, and how many households reported others."""
    birth = frame["year"] - frame["age"]
    usual = np.floor(birth.groupby(frame["id"]).transform("median")).astype(int)
    return frame["year"] - usual, frame.loc[birth != usual, "id"].nunique()


def _age_splits(ages: np.ndarray, asked: list[int]) -> list[int]:
    """The splits asked for if every group is large enough, else the median age, else none."""
    fewest = max(SMALLEST_GROUP * len(ages), 4 * FEWEST_OBSERVATIONS)
    for splits in (asked, [int(np.median(ages))]):
        if np.bincount(np.searchsorted(splits, ages), minlength=len(splits) + 1).min() >= fewest:
            return splits
    return []


def prepare(
    frame: pd.DataFrame, wealth_to_income: float | None, age_splits: list[int], source: str
) -> tuple[pd.DataFrame, Facts]:
    """The panel at ages 25 to 65, and its facts: the wealth moment, fitted settings and notes."""
    age, inconsistent = _consistent_ages(frame)
    inside = age.between(AGES[0], AGES[-1])
    panel = frame.assign(age=age).loc[inside, ["id", "age", "log_income", "log_consumption"]]
    with_income = panel[panel["log_income"].notna()]
    if with_income.empty:
        raise InputError(f"{source}: column age: no income is observed at ages 25 to 65")
    with_both = with_income[with_income["log_consumption"].notna()]
    ages = (with_both if len(with_both) else with_income)["age"].to_numpy()
    settings: Fitted = {"oldest": int(with_income["age"].max())}
    settings["age_splits"] = _age_splits(ages, age_splits)
    notes = [f"Ages {with_income['age'].min()} to {settings['oldest']}, used as they are."]
    if not inside.all():
        notes.append(f"{(~inside).sum():,} rows outside the model's ages, 25 to 65, are left out.")
    if inconsistent:
        notes.append(f"In {inconsistent:,} households age was set to rise by one a year.")
    if with_both.empty:
        settings["consumption"] = False
        notes.append("No row has both income and consumption, so every column uses income alone.")
    try:
        specification = Specification(
            panels=1,
            oldest=settings["oldest"],
            age_splits=tuple(settings["age_splits"]),
            consumption=not with_both.empty,
        )
        Objective(Sample.from_long(panel), specification, np.random.default_rng(0))
    except InputError as error:
        raise InputError(f"{source}: {error}") from error
    return panel, Facts(
        wealth_to_income=wealth_to_income, wealth_to_income_se=0.0, settings=settings, notes=notes
    )
