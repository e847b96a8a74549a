"""A synthetic CE: records for 1972-73, an extract for 1980-92, and some Interview files."""

from collections.abc import Collection
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd

from incomerisk.surveys.ce import EARLY_COLUMNS, EXTRACT_NAMES
from incomerisk.surveys.ce_interview import YEARS_OF_SCHOOL
from incomerisk.surveys.prices import price_index
from incomerisk.surveys.synthetic import economy
from incomerisk.surveys.synthetic.ce_interview import write_interviews

EARLY_YEARS, LATER_YEARS = np.arange(1972, 1974), np.arange(1980, 1999)
# The years for which the Bureau's dictionary of 1980-92 lists all three kinds of Interview file.
INTERVIEW_YEARS = (1980, 1981, 1990, 1991, 1992)
EARLY_SIZE = 4  # a year of the 1972-73 survey has this many times a later year's households
CELL_SHOCK, FOOD_ERROR, SPENDING_ERROR = 0.15, 0.2, 0.1  # standard deviations of logs


def _households(years: np.ndarray, lives: economy.Lives, rng: np.random.Generator) -> pd.DataFrame:
    size = len(years)
    age = np.floor(rng.triangular(19, 32, 78, size)).astype(int)
    male = rng.random(size) < 0.88
    records = pd.DataFrame(economy.draw_traits(size, rng)).assign(
        household=np.arange(1, size + 1),
        life=rng.integers(len(lives), size=size),
        year=years,
        age=age,
        birth_year=years - age,
        male=male,
        married=male & (rng.random(size) < 0.86),
        complete=rng.random(size) < 0.93,
    )
    return economy.living_standards(economy.with_children(records), lives, rng)


def _with_cell_shocks(records: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Income and consumption move together by cohort, education and year.

    That makes the cells' mean wages relevant instruments for consumption.
    """
    cell = records.groupby([records.birth_year // 5, "education", "year"]).ngroup()
    shock = np.exp(rng.normal(0, CELL_SHOCK, cell.max() + 1))[cell]
    return records.assign(income=records.income * shock, consumption=records.consumption * shock)


def _with_incomes(records: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    price = price_index(records.year) / 100
    earnings = 1.05 * records.income * (records.age < rng.integers(62, 68, len(records)))
    wife = earnings * records.wife_share * records.married
    reported, itemised = rng.random((2, len(records))) > 0.01
    return records.assign(
        wife_age=(records.age - records.wife_younger_by).where(records.married),
        wife_education=records.wife_education.where(records.married),
        head_earnings=(price * (earnings - wife)).round().where(itemised),
        wife_earnings=(price * wife).round(),
        head_hours=economy.annual_hours(earnings - wife, records.taste_for_work, rng),
        wife_hours=economy.wife_hours(wife, rng),
        income=(price * 1.15 * records.income * reported).round(),
        income_after_tax=(price * records.income * reported).round(),
    )


def _with_spending(records: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Food follows true consumption; both it and total spending are reported with error."""
    errors, draws = rng.standard_normal((3, len(records))), rng.random((2, len(records)))
    food = (economy.food_spending(records) * np.exp(FOOD_ERROR * errors[0])).round()
    food = food.mask(draws[0] < 0.001, 104.0)
    away = (0.45 * draws[1] * food).round()
    spending = records.consumption * np.exp(SPENDING_ERROR * errors[1])
    nondurables = (spending * price_index(records.year) / 100).round()
    return records.assign(
        food_home=food - away,
        food_away=away,
        nondurables=nondurables,
        nondurables_plus=(1.5 * nondurables).round(),
        total_consumption=(1.15 * nondurables).round(),
        total_expenditure=(1.4 * nondurables * np.exp(0.15 * errors[2])).round(),
        food_price=price_index(records.year, "food"),
    )


def annual_records(lives: economy.Lives, per_year: int, rng: np.random.Generator) -> pd.DataFrame:
    """Households of every kind in the tidy columns; one in a hundred has no education on record."""
    years = np.r_[EARLY_YEARS.repeat(EARLY_SIZE * per_year), LATER_YEARS.repeat(per_year)]
    records = _with_cell_shocks(_households(years, lives, rng), rng)
    records = _with_spending(_with_incomes(records, rng), rng)
    known = rng.random(len(records)) > 0.01
    return records.assign(**{n: records[n].where(known) for n in ("education", "education_years")})


def _as_extract(records: pd.DataFrame) -> pd.DataFrame:
    """The couples that the real extract would keep, under its names and codes."""
    kept = records[
        records.married
        & records.year.between(1980, 1992)
        & records.age.between(30, 65)
        & records.birth_year.between(1920, 1959)
        & records.education.notna()
        & (records.income >= records.food_home + records.food_away)
    ]
    raw = pd.DataFrame({name: kept[column] for name, column in EXTRACT_NAMES.items()})
    for spouse, hours in (("h", kept.head_hours), ("w", kept.wife_hours)):
        raw[f"week{spouse}"] = np.ceil(hours / 30).clip(upper=52)
        raw[f"hour{spouse}"] = (hours / raw[f"week{spouse}"]).round()
        raw[f"wage{spouse}"] = raw[f"wage{spouse}"].where(hours > 0).clip(upper=100_000)
    return raw.assign(
        race=kept.race.astype(str),
        educh=kept.education_years.map({years: code for code, years in YEARS_OF_SCHOOL.items()}),
        educw=kept.wife_education + 1,
        complete=kept.complete.astype("int8"),
    )


def write_ce(
    lives: economy.Lives,
    per_year: int,
    folder: Path,
    rng: np.random.Generator,
    interview_years: Collection[int] = INTERVIEW_YEARS,
) -> pd.DataFrame:
    """Write the files. Returns the records behind them."""
    folder.mkdir(parents=True, exist_ok=True)
    records = annual_records(lives, per_year, rng)
    early = records.loc[records.year.isin(EARLY_YEARS), list(EARLY_COLUMNS)].astype(float)
    early.to_csv(folder / "ce_1972_73.csv", index=False, float_format="%.0f")
    stamp = {"time_stamp": datetime(2000, 1, 1), "data_label": "Synthetic CE extract"}
    _as_extract(records).to_stata(folder / "cexall.dta", write_index=False, **stamp)
    write_interviews(records, folder, rng, interview_years)
    return records
