"""A user's own panel: the rows that the estimator can use, and the settings that suit them."""

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.gs.data.records import Facts, Fitted
from incomerisk.gs.model.parameters import AGES
from incomerisk.samples.spacing import steps

FEWEST_OBSERVATIONS = 50  # in a regression
SMALLEST_GROUP = 0.15  # of the observations
FIRST, LAST = int(AGES[0]), int(AGES[-1])


def _with_consistent_ages(frame: pd.DataFrame) -> pd.DataFrame:
    """Ages that rise by one a year, from each household's median year of birth."""
    births = (frame["year"] - frame["age"]).groupby(frame["id"])
    return frame.assign(age=frame["year"] - np.floor(births.transform("median")).astype(int))


def _too_little(rows: pd.DataFrame, name: str) -> str | None:
    """Why these rows say too little about how "income" or "consumption" moves."""
    own = rows[rows["log_income"].notna() & rows[f"log_{name}"].notna()]
    if own.empty:
        return f"no {name} is observed"
    if (repeated := len(own) - own["id"].nunique()) < FEWEST_OBSERVATIONS:
        return (
            f"the regressions need {FEWEST_OBSERVATIONS} observations of {name} that follow an "
            f"earlier one of the same household, and there are {repeated}"
        )
    if own.groupby("id")[f"log_{name}"].nunique().max() < 2:
        return f"{name} does not vary within households"
    return None


def obstacle(panel: pd.DataFrame, oldest: int = LAST) -> str | None:
    """Why the estimator cannot run on a panel, even on income alone; None if it can."""
    rows = _with_consistent_ages(panel)
    reason = _too_little(rows[rows["age"].between(FIRST, oldest)], "income")
    return reason and f"at ages {FIRST} to {oldest}, {reason}"


def _age_splits(ages: np.ndarray, asked: list[int]) -> list[int]:
    """The splits asked for if every group is large enough, else the median age, else none."""
    fewest = max(SMALLEST_GROUP * len(ages), 4 * FEWEST_OBSERVATIONS)
    for splits in (asked, [int(np.median(ages))]):
        if np.bincount(np.searchsorted(splits, ages), minlength=len(splits) + 1).min() >= fewest:
            return splits
    return []


def _spacing_notes(rows: pd.DataFrame) -> list[str]:
    counts = steps(rows)
    longer = 1 - counts.get(1, 0) / sum(counts.values())
    if longer < 0.005:
        return []
    return [
        f"{longer:.0%} of the steps between a household's incomes are longer than a year. The "
        "model is simulated every year and observed when the data are, so parameters are yearly."
    ]


def prepare(
    frame: pd.DataFrame,
    wealth_to_income: float | None,
    age_splits: list[int],
    source: str,
    oldest: int = LAST,
) -> tuple[pd.DataFrame, Facts]:
    """The rows in use, and their facts: the wealth moment, fitted settings and an account."""
    if reason := obstacle(frame, oldest):
        raise InputError(f"{source}: Guvenen and Smith's estimator cannot run: {reason}")
    rows = _with_consistent_ages(frame)
    inside, has_income = rows["age"].between(FIRST, oldest), rows["log_income"].notna()
    youngest, last = map(int, rows.loc[inside & has_income, "age"].agg(["min", "max"]))
    lacking = _too_little(rows[inside], "consumption")
    # Consumption in a year without income still serves as a lead or a lag.
    neighbour = rows["id"].isin(rows.loc[inside & has_income, "id"]) & (rows["age"] <= last)
    used = inside & (has_income | (neighbour & rows["log_consumption"].notna() & (not lacking)))
    regressed = used & has_income & (rows["log_consumption"].notna() | bool(lacking))
    settings: Fitted = {"oldest": last}
    settings["age_splits"] = _age_splits(rows.loc[regressed, "age"].to_numpy(), age_splits)
    in_model = rows["age"].between(FIRST, LAST)
    left_out = {
        f"outside the model's ages, {FIRST} to {LAST}": (~in_model).sum(),
        f"above age {oldest}, which inform mean income only": (in_model & ~inside).sum(),
        "without income": (inside & ~used).sum(),
    }
    reasons = "; ".join(f"{count:,} {why}" for why, count in left_out.items() if count)
    notes = [
        f"The estimator uses {used.sum():,} of {len(rows):,} rows, at ages {youngest} to {last}."
        + (f" Left out: {reasons}." if reasons else ""),
        *_spacing_notes(rows[used]),
    ]
    if changed := rows.loc[rows["age"] != frame["age"], "id"].nunique():
        notes.append(f"In {changed:,} households age was set to rise by one a year.")
    if lacking:
        settings["consumption"] = False
        notes.append(f"The income process alone is estimated: in the rows with income, {lacking}.")
    return rows.loc[used, ["id", "age", "log_income", "log_consumption"]], Facts(
        wealth_to_income=wealth_to_income, wealth_to_income_se=0.0, settings=settings, notes=notes
    )
