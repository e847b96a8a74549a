"""The sample of Section 3: married college men aged 30-59 with long records of food."""

import numpy as np
import pandas as pd

from incomerisk.abe.records import SurveySample
from incomerisk.abe.settings import SampleRules
from incomerisk.regression import least_squares
from incomerisk.samples.ledger import Ledger
from incomerisk.samples.wording import year_ranges
from incomerisk.surveys import prices
from incomerisk.surveys.waves import within

COLLEGE = 3
CONTROLS = ["log_size", "has_children", "youngest"]
PAPER_WAVES = (*range(1968, 1998), *range(1999, 2010, 2))


def real_rates() -> pd.Series:
    """By year t, the real return on Treasury bills from t - 1 to t, in units of food."""
    years = np.arange(1961, 2011)
    nominal = 1.0 + prices.treasury_bill_rate(years - 1)
    return pd.Series(nominal * np.exp(-prices.inflation(years, "food")) - 1.0, index=years)


def with_variables(heads: pd.DataFrame) -> pd.DataFrame:
    """Real food and income, the controls, and an age that rises by one each year."""
    birth_year = (heads["wave"] - heads["age"]).groupby(heads["person"]).transform("median")
    food = heads["food_home"] + heads["food_away"] + heads["food_stamps"].fillna(0.0)
    return heads.assign(
        age=heads["wave"] - np.floor(birth_year),
        education=heads.groupby("person")["education"].transform("max"),
        food=100 * food.where(food > 0) / prices.price_index(heads["wave"], "food"),
        income=100 * heads["family_income"] / prices.price_index(heads["year"]),
        log_size=np.log(heads["family_size"].where(heads["family_size"] > 0)),
        has_children=(heads["children"] > 0).astype(float),
        youngest=heads["youngest_child_age"].fillna(0.0),
    ).sort_values(["person", "wave"])


def jumps(waves: pd.DataFrame, column: str, limit: float, in_logs: bool) -> pd.Series:
    """Changes of more than `limit` since the household's previous report."""
    reported = waves[waves[column] > 0]
    change = np.log(reported[column]).groupby(reported["person"]).diff()
    size = change.abs() if in_logs else np.expm1(change)
    return (size > limit).reindex(waves.index, fill_value=False)


def select(waves: pd.DataFrame, rules: SampleRules) -> Ledger:
    """The households of the sample, in their waves at the sample's ages."""
    first, last, years = rules["first_age"], rules["last_age"], rules["food_years"]
    book = Ledger.open(waves, "PSID", unit="person", label="Heads of household")
    book = book.keep("subsample", "In the chosen subsamples", waves["sample"].isin(rules["from"]))
    book = book.keep("male", "Male", book.sample["male"])
    book = book.keep("college", "More than high school", book.sample["education"] == COLLEGE)
    book = book.keep("age", f"Aged {first}-{last}", book.sample["age"].between(first, last))
    rows = book.sample
    broken = ~rows["married"] | (rows["new_wife"] & rows["person"].duplicated())
    book = book.drop_whole("married", "Married to one wife throughout", broken, "person")
    reports = book.sample.groupby("person")["food"].transform("count")
    book = book.keep("food", f"Food reported in at least {years} waves", reports >= years)
    rows, in_logs = book.sample, rules["changes_in"] == "logs"
    extreme = rows["income"] < rules["lowest_income"]
    extreme |= jumps(rows, "food", rules["largest_food_change"], in_logs)
    extreme |= jumps(rows, "income", rules["largest_income_change"], in_logs)
    return book.drop_whole("outliers", "No very low income or very large change", extreme, "person")


def first_round(
    rows: pd.DataFrame, column: str, keep_effects: bool
) -> tuple[pd.Series, dict[str, float]]:
    """log `column` less the effect of household composition, by the fixed-effects estimator."""
    values = rows[CONTROLS].assign(log=np.log(rows[column]))
    centred = values - values.groupby(rows["id"]).transform("mean")
    slopes = least_squares(centred["log"].to_numpy(), centred[CONTROLS].to_numpy()).params
    source = values if keep_effects else centred
    residual = source["log"] - source[CONTROLS] @ slopes
    return residual - residual.mean(), dict(zip(CONTROLS, slopes.tolist(), strict=True))


def dated(waves: pd.DataFrame, column: str, lag: int, rules: SampleRules) -> pd.DataFrame:
    """Reports of `column` at the sample's ages, dated `lag` years before their wave."""
    rows = waves.assign(id=waves["person"], year=waves["wave"] - lag, age=waves["age"] - lag)
    rows = rows[rows["age"].between(rules["first_age"], rules["last_age"]) & (rows[column] > 0)]
    return rows.dropna(subset=CONTROLS)


def missing_waves(waves: pd.Series) -> list[int]:
    return sorted(set(PAPER_WAVES) - set(waves))


def coverage(waves: pd.Series) -> str:
    """What the surveys at hand lack beside the paper's."""
    found = f"The PSID waves at hand begin in {waves.min()} and end in {waves.max()}"
    if not (missing := missing_waves(waves)):
        return f"{found}, as the paper's do."
    return f"{found}; the paper's run from 1968 to 2009. Missing: {year_ranges(missing)}."


def build_sample(heads: pd.DataFrame, rules: SampleRules) -> tuple[pd.DataFrame, SurveySample]:
    """The long panel of residual income and food, and a record of how it was made.

    Food is dated at its wave, and so is income (Appendix A.2). If income is dated a year before,
    the last year's comes from the wave after the last selected one, if the couple is together then.
    """
    heads = within(heads, PAPER_WAVES[0], PAPER_WAVES[-1])
    waves = with_variables(heads)
    book = select(waves, rules)
    after = waves["person"].isin(book.sample["person"]) & (waves["age"] == rules["last_age"] + 1)
    after &= waves["married"] & ~waves["new_wife"] & (waves["income"] >= rules["lowest_income"])
    chosen = pd.concat([book.sample, waves[after]])
    income_lag = 0 if rules["income_dated"] == "wave" else 1
    keep_effects, series, slopes = rules["household_effects"] == "keep", [], {}
    for column, name, lag in (("income", "log_income", income_lag), ("food", "log_consumption", 0)):
        rows = dated(chosen, column, lag, rules)
        residual, slopes[column] = first_round(rows, column, keep_effects)
        series.append(rows[["id", "year", "age"]].assign(**{name: residual}))
    frame = series[0].merge(series[1], how="outer", on=["id", "year", "age"])
    record: SurveySample = {
        "ages": [rules["first_age"], rules["last_age"]],
        "steps": list(book.steps),
        "waves": len(book.sample),
        "missing_waves": missing_waves(heads["wave"]),
        "first_round": slopes,
        "income_shift": 0.0,
        "demeaned": not keep_effects,
        "source": "PSID",
        "notes": [coverage(heads["wave"])],
    }
    return frame.astype({"age": int}), record
