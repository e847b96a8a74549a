"""A user's panel, made ready for the estimator with as little change as possible."""

import pandas as pd

from incomerisk.abe.model.statistics import FEWEST_AT_AN_AGE
from incomerisk.abe.records import Sample
from incomerisk.errors import InputError


def rate_note(frame: pd.DataFrame, source: str) -> str:
    if "interest_rate" not in frame:
        return (
            "The panel has no interest_rate: the US real rate of each year stands in, and its mean "
            "outside 1961-2010."
        )
    absurd = frame[frame["interest_rate"].abs() >= 1.0]
    if len(absurd):
        first = absurd.head(1).to_dict("records")[0]
        name, year, rate = first.get("label", first["id"]), first["year"], first["interest_rate"]
        raise InputError(
            f"{source}: id {name}, year {year}: interest_rate is {rate:g}; give the real rate as "
            "a fraction (0.02 for 2%)"
        )
    if frame["interest_rate"].nunique() == 1:
        return "The interest rate never changes, so nothing measures γ directly: b_{c2} is unused."
    return "The real interest rate is the panel's own."


def prepare(frame: pd.DataFrame, source: str) -> tuple[pd.DataFrame, Sample]:
    """The panel and a record like that of the survey sample.

    The model starts at the youngest age with enough incomes to fit an initial condition. The
    initial condition (A.1) is meant for income around zero, so the whole number nearest to mean
    log income is taken out, and put back into μ afterwards.
    """
    if frame["log_consumption"].isna().all():
        raise InputError(f"{source}: log_consumption is blank in every row, and panel_abe needs it")
    if "interest_rate" in frame and frame["interest_rate"].isna().all():
        frame = frame.drop(columns="interest_rate")
    notes = [rate_note(frame, source)]
    birth_year = (frame["year"] - frame["age"]).groupby(frame["id"]).transform("median")
    frame = frame.assign(age=(frame["year"] - birth_year.round()).astype(int))
    counts = frame.groupby("age")["log_income"].count()
    if counts.max() < FEWEST_AT_AN_AGE:
        raise InputError(f"{source}: too little data: no age has {FEWEST_AT_AN_AGE} incomes")
    first = int(counts.index[counts >= FEWEST_AT_AN_AGE][0])
    if younger := int((frame["age"] < first).sum()):
        notes.append(f"Left out: {younger} rows under age {first}, where too few are observed.")
    shift = float(round(frame["log_income"].mean()))
    frame = frame.assign(
        log_income=frame["log_income"] - shift,
        log_consumption=frame["log_consumption"] - frame["log_consumption"].mean(),
    )
    ages = [first, int(frame["age"].max())]
    record = Sample(ages=ages, income_shift=shift, demeaned=False, source=source, notes=notes)
    return frame.drop(columns="label", errors="ignore"), record
