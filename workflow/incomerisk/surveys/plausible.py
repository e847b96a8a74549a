"""Bounds that any year of either survey meets, and that other units or a shifted column miss."""

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.surveys.prices import price_index

LEAST_RECORDS = 30  # for a median to be judged
AGES = (20, 75)
DOLLARS = {  # a year, at 1982-84 prices
    "family_income": (4000, 150_000),
    "income": (4000, 150_000),
    "food_home": (400, 20_000),
    "nondurables": (2500, 100_000),
}


def check_medians(records: pd.DataFrame, label: str) -> None:
    """Refuse households whose median age, income or spending in some `year` cannot be right."""
    real = records.filter(list(DOLLARS)).div(price_index(records["year"]) / 100, axis=0)
    by_year = real.assign(age=records["age"]).groupby(records["year"])
    for name, medians in by_year.median().where(by_year.count() >= LEAST_RECORDS).items():
        low, high = DOLLARS.get(str(name), AGES)
        for year, median in medians[(medians < low) | (medians > high)].items():
            unit = "years" if name == "age" else "dollars of 1982-84 a year"
            raise InputError(
                f"{label}: the median of {name} for {year} is {median:,.0f}, outside {low:,} to "
                f"{high:,} {unit}; the values are in other units or under the wrong name"
            )
