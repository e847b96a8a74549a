"""One wave of synthetic families as the PSID would code it, with its gaps and slips."""

from typing import Any

import numpy as np
import pandas as pd

from incomerisk.surveys import crosswalk

AS_THEY_ARE = (
    *("family_id", "marital_status", "composition_change", "family_size", "children", "region"),
    *("family_income", "taxable_income", "others_taxable_income", "others_asset_income"),
    *("head_earnings", "wife_earnings", "head_hours", "wife_hours", "help_from_relatives"),
    *("property_tax", "house_value", "mortgage", "net_worth", "vehicles"),
    *("food_home", "food_away", "food_stamps"),
)
GENERATED_INCOMES = (
    *("family_income", "taxable_income", "others_taxable_income", "head_earnings", "head_wages"),
    *("wife_earnings", "head_business_earnings", "wife_business_earnings", "farm_income"),
    *("head_hours", "wife_hours"),
)
BRACKET_OF_YEARS = {7: 2, 10: 3, 12: 4, 14: 6, 16: 7, 17: 8}
ALL_NINES = np.inf  # every field is capped at its width
Codes = dict[str, Any]


def _chance(rows: pd.DataFrame, probability: float, rng: np.random.Generator) -> np.ndarray:
    return rng.random(len(rows)) < probability


def _head(rows: pd.DataFrame, wave: int, rng: np.random.Generator) -> Codes:
    """Ages slip with the date of the interview; one head in 80 never reports any schooling."""
    slip = rng.choice([-1, 0, 1], len(rows), p=[0.03, 0.94, 0.03]) * ~rows.new_head
    no_age = _chance(rows, 0.001, rng) & ~rows.new_head
    no_schooling = _chance(rows, 0.005, rng) | (rows.life % 80 == 1)
    employment = {1: 1, 2: 2, 3: 3, 6: 5} if wave <= 1975 else {1: 1, 2: 3, 3: 4, 6: 7}
    return {
        "weight": np.where(rows["sample"] == "core", 25, 5),
        "age": (rows.head_age + slip).mask(no_age, ALL_NINES),
        "sex": 2 - rows.male,
        "race": rows.race.mask(_chance(rows, 0.002, rng), 9),
        "education_bracket": rows.education_years.map(BRACKET_OF_YEARS).mask(no_schooling, 9),
        "education_years": rows.education_years.mask(no_schooling, 99),
        "employment": rows.employment.map(employment),
        "self_employed": (1 + 2 * rows.self_employed) * (rows.employment == 1),
    }


def _family(rows: pd.DataFrame, wave: int, rng: np.random.Generator) -> Codes:
    youngest = rows.youngest_child_age
    same_head, new_head = (1, 2) if wave == 1969 else (5, 1)
    no_state, supports = _chance(rows, 0.001, rng), _chance(rows, 0.12, rng)
    return {
        "wife_age": (rows.age - rows.wife_younger_by) * rows.married,
        "wife_education_bracket": rows.wife_education.map({1: 3, 2: 4, 3: 6}) * rows.married,
        "wife_education_years": rows.wife_education.map({1: 10, 2: 12, 3: 15}) * rows.married,
        "new_head": np.where(rows.new_head, new_head, same_head),
        "new_wife": np.where(rows.new_wife, 1, 5),
        "splitoff": rows.splitoff + int(wave >= 1993),
        "youngest_child_age": youngest
        if wave > 1969
        else np.digitize(youngest, [*range(1, 7), 9, 14]),
        "state": rows.state.mask(no_state, 99),
        "city_size": 1 + rows.life % 6,
        "outside_dependants": np.where(supports, 9 if wave == 1990 else 1, 5),
        "people_supported": supports,
    }


def _income(rows: pd.DataFrame, wave: int) -> Codes:
    business = (0.4 * rows.head_earnings * rows.self_employed).round()
    credit = 50 * (rows.labor.between(1, 8000) & (1976 <= wave <= 1979))
    return {
        "wealth_id": rows.family_id,
        "head_wages": rows.head_earnings - business,
        "head_business_earnings": business,
        "head_earnings": rows.head_earnings - business * (wave >= 1994),
        "wife_business_earnings": 0,
        "farm_income": 0,
        "asset_income": rows.asset_income - rows.others_asset_income,
        "others_asset_bracket": rows.others_asset_income > 0,
        "low_income_credit": credit,
        "federal_tax": (rows.federal_tax + credit).mask(rows.tax_unknown, ALL_NINES),
    }


def _food_answers(rows: pd.DataFrame, wave: int, rng: np.random.Generator) -> Codes:
    """From 1994: an amount a week or a month, under the questions for users of stamps or others."""
    week, month = (1, 3) if wave == 1994 else (3, 5)
    user = rows.food_stamps > 0
    codes = {"stamps_last_month": rows.food_stamps / 12, "stamps_amount": rows.food_stamps / 12}
    codes["stamps_unit"] = 5 * user
    delivered = 0.05 * rows.food_home * _chance(rows, 0.1, rng)
    spent = {"home": rows.food_home - delivered, "delivered": delivered, "away": rows.food_away}
    for item, annual in spent.items():
        weekly = _chance(rows, 0.7, rng)
        amount = (annual / np.where(weekly, 52, 12)).mask(_chance(rows, 0.005, rng), 99_998)
        for name, asked in ((item, ~user), (f"{item}_with_stamps", user)):
            codes[f"{name}_amount"] = amount * asked
            codes[f"{name}_unit"] = np.where(weekly, week, month) * (asked & (amount > 0))
    return codes


def family_variables(rows: pd.DataFrame, wave: int, rng: np.random.Generator) -> pd.DataFrame:
    """The wave's family and wealth variables. A sum goes whole into its first variable."""
    codes = {name: rows[name] for name in AS_THEY_ARE} | _head(rows, wave, rng)
    codes |= _family(rows, wave, rng) | _income(rows, wave)
    if wave >= 1994:
        codes |= _food_answers(rows, wave, rng)
    if wave in (1994, 1995):
        latino = rows["sample"] == "latino"
        codes |= {name: np.where(latino, ALL_NINES, codes[name]) for name in GENERATED_INCOMES}
    variables = {}
    for concept, (first, *others) in crosswalk.concepts(wave, "family", "wealth").items():
        variables[first.name] = np.broadcast_to(np.asarray(codes[concept], float), len(rows))
        variables |= {other.name: np.zeros(len(rows)) for other in others}
    return pd.DataFrame(variables)
