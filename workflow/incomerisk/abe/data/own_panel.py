"""A user's panel, made ready for the estimator with as little change as possible."""

import numpy as np
import pandas as pd

from incomerisk.abe.model.statistics import FEWEST_AT_AN_AGE
from incomerisk.abe.records import OwnPanel, Sample
from incomerisk.abe.settings import StatisticsSettings, default_settings
from incomerisk.errors import InputError
from incomerisk.samples.spacing import spacing_in_words, steps, usual_step, waves

INCOME, BOTH = ["log_income"], ["log_income", "log_consumption"]
YEARLY_STEPS_FOR_THETA = 0.25  # the least share of observations that come a year after the last


def is_yearly(rows: pd.DataFrame) -> bool:
    """Whether the waves come every year, but for a lone break such as the paper interpolates."""
    skips = np.diff(waves(rows)) > 1
    return usual_step(rows) == 1 and not (skips[1:] & skips[:-1]).any()


def long_records(
    panel: pd.DataFrame, columns: list[str], settings: StatisticsSettings
) -> pd.DataFrame:
    """The rows that have `columns`, of the households with enough such rows to regress on a lag."""
    rows = panel.dropna(subset=columns).sort_values("year")
    step = rows.groupby("id")["year"].diff()
    lags = step.where(step <= settings["longest_gap"] + 1) if is_yearly(rows) else step.notna()
    return rows[lags.groupby(rows["id"]).transform("sum") >= settings["fewest_years"]]


def first_age(rows: pd.DataFrame) -> int | None:
    """The youngest age with enough incomes to fit an initial condition."""
    counts = rows["age"].value_counts()
    return min(counts.index[counts >= FEWEST_AT_AN_AGE].tolist(), default=None)


def with_steady_ages(panel: pd.DataFrame) -> pd.DataFrame:
    """Ages that advance with the years, as reported ones need not."""
    birth_year = (panel["year"] - panel["age"]).groupby(panel["id"]).transform("median")
    return panel.assign(age=(panel["year"] - birth_year.round()).astype(int))


def shortage(panel: pd.DataFrame, columns: list[str], settings: StatisticsSettings) -> str | None:
    """Why the households' own regressions on `columns` cannot be had, if they cannot."""
    rows = long_records(panel, columns, settings)
    what = "income and consumption" if columns == BOTH else "income"
    if (found := rows["id"].nunique()) < settings["fewest_households"]:
        return (
            f"{found:,} of {panel['id'].nunique():,} households have {what} in "
            f"{settings['fewest_years'] + 1} waves, and {settings['fewest_households']} are needed"
        )
    return None if first_age(rows) is not None else f"no age has {FEWEST_AT_AN_AGE} with {what}"


def obstacle(panel: pd.DataFrame, settings: StatisticsSettings | None = None) -> str | None:
    """Why the estimator cannot run on `panel`, not even on its income alone; None if it can."""
    if len(absurd := panel[panel.filter(["interest_rate"]).abs().max(axis=1) >= 1.0]):
        first = absurd.head(1).to_dict("records")[0]
        name, year, rate = first.get("label", first["id"]), first["year"], first["interest_rate"]
        return (
            f"id {name}, year {year}: interest_rate is {rate:g}; give the real rate as a fraction "
            "(0.02 for 2%)"
        )
    reason = shortage(with_steady_ages(panel), INCOME, settings or default_settings()["statistics"])
    return reason and f"too little data: {reason}"


def rate_note(frame: pd.DataFrame) -> str:
    if "interest_rate" not in frame:
        return (
            "The panel has no interest rate: the US real rate of each year stands in, and its mean "
            "outside 1961-2010."
        )
    if frame["interest_rate"].nunique() == 1:
        return "The interest rate never changes, so nothing measures γ directly: b_{c2} is unused."
    return (
        "The interest rate is the panel's own, read as the real return a year since the last wave."
    )


def spacing_note(rows: pd.DataFrame, by_wave: bool) -> str:
    how = "Short gaps are interpolated, in the data and in the simulations alike."
    if by_wave:
        how = (
            "The model is simulated yearly and observed in those years, and the regressions run "
            "from each household's wave to its next. All parameters are yearly."
        )
    return f"The panel is observed {spacing_in_words(waves(rows))}. {how}"


def held_parameters(rows: pd.DataFrame, by_wave: bool, income_only: bool) -> dict[str, str]:
    """θ or measurement error, where the panel cannot tell one from the other, and the reason."""
    counts = steps(rows)
    if by_wave and counts.get(1, 0) < YEARLY_STEPS_FOR_THETA * sum(counts.values()):
        return {
            "theta": "θ is held, since too few waves are a year apart to tell it from measurement "
            "error; ν and λ are those that fit at that θ."
        }
    if income_only:
        return {
            "m_y": "Measurement error is held, since income alone cannot tell it from θ; θ and ν "
            "take up whatever error is not allowed for."
        }
    return {}


def prepare(
    frame: pd.DataFrame, source: str, settings: StatisticsSettings | None = None
) -> tuple[pd.DataFrame, Sample]:
    """The panel and a record like that of the survey sample.

    A yearly panel is treated as the paper treats the PSID, and any other is taken wave by wave.
    The initial condition (A.1) is meant for income around zero, so the whole number nearest to
    mean log income is taken out, and put back into μ afterwards.
    """
    settings = settings or default_settings()["statistics"]
    if reason := obstacle(frame, settings):
        raise InputError(f"{source}: {reason}")
    frame, given = with_steady_ages(frame), len(frame)
    too_few, has_consumption = shortage(frame, BOTH, settings), frame["log_consumption"].count()
    columns = INCOME if too_few else BOTH
    if too_few:
        frame = frame.assign(log_consumption=np.nan)
    if "interest_rate" in frame and (too_few or frame["interest_rate"].isna().all()):
        frame = frame.drop(columns="interest_rate")
    by_wave = not is_yearly(frame.dropna(subset=columns))
    long = long_records(frame, columns, settings)
    seen = frame.dropna(subset=columns, how="any" if by_wave else "all")
    first = first_age(long) or 0
    frame = seen[seen["age"] >= first]
    left_out = {
        "without income" if too_few else "without income or without consumption": given - len(seen),
        f"under age {first}, where too few are observed": len(seen) - len(frame),
    }
    own = OwnPanel(
        by_wave=by_wave,
        income_only=bool(too_few),
        rows=given,
        left_out={reason: count for reason, count in left_out.items() if count},
        held=held_parameters(long, by_wave, bool(too_few)),
        warnings=[f"Consumption is not used: {too_few}."] if too_few and has_consumption else [],
    )
    alone = "Without consumption, the income process alone is estimated."
    notes = [spacing_note(frame, by_wave), alone if too_few else rate_note(frame)]
    shift, ages = float(round(frame["log_income"].mean())), [first, int(frame["age"].max())]
    frame = frame.assign(
        log_income=frame["log_income"] - shift,
        log_consumption=frame["log_consumption"] - frame["log_consumption"].mean(),
    )
    record = Sample(
        ages=ages, income_shift=shift, demeaned=False, source=source, notes=notes, own=own
    )
    return frame.drop(columns="label", errors="ignore"), record
