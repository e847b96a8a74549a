"""The PSID sample of Supplement C.2.

The criteria apply to person-years, and a person counts as long as one of their years is left.
Until the seventh, wives and children are in the sample with their family's record.
"""

import numpy as np
import pandas as pd

from incomerisk.gs.data.records import PsidSelection
from incomerisk.gs.data.settings import PsidSettings
from incomerisk.samples.ledger import Ledger
from incomerisk.samples.wording import year_ranges
from incomerisk.surveys import prices
from incomerisk.surveys.waves import within

ONLY_TOTAL_FOOD = 1968
"""The wave that asked for food in one question."""
TOP_CODES = ["head_earnings_topcoded", "wife_earnings_topcoded", "family_income_topcoded"]
COLUMNS = [
    *("id", "wave", "year", "age", "birth_year", "income", "food", "education", "race", "region"),
    *("family_size", "children", "employed", "earners", "large_city"),
    *("family_income", "net_worth", "vehicles"),
]


def consistent_age(heads: pd.DataFrame) -> pd.Series:
    """The age first reported as a head, plus the years since."""
    born = (heads["wave"] - heads["age"]).groupby(heads["person"]).transform("first")
    return heads["wave"] - born


def real_income(heads: pd.DataFrame) -> pd.Series:
    """Labor and transfer income after the tax on it, in 1982-84 dollars."""
    nominal = heads["nonfinancial_income"] - heads["labor_income_tax"]
    return 100 * nominal / prices.price_index(heads["year"])


def real_food(heads: pd.DataFrame) -> pd.Series:
    """Food at home and away, at 1982-84 food prices."""
    away = heads["food_away"].mask(heads["wave"] == ONLY_TOTAL_FOOD, 0.0)
    return 100 * (heads["food_home"] + away) / prices.price_index(heads["year"], "food")


def earners(heads: pd.DataFrame) -> pd.Series:
    """The head, the wife, and one for any others with taxable income."""
    return (heads[["head_earnings", "wife_earnings", "other_earner"]] > 0).sum(axis=1)


def clean_families(heads: pd.DataFrame) -> pd.DataFrame:
    """C.2.1: a consistent age, the highest education ever reported, and real amounts."""
    heads = heads.sort_values(["person", "wave"])
    return heads.assign(
        age=consistent_age(heads),
        birth_year=lambda cleaned: cleaned["year"] - cleaned["age"],
        education=heads.groupby("person")["education"].transform("max"),
        income=real_income(heads),
        food=real_food(heads),
        employed=heads["employment"] == 1,
        earners=earners(heads),
        large_city=heads["city_size"] == 1,
    )


def person_years(heads: pd.DataFrame, people: pd.DataFrame) -> pd.DataFrame:
    """Everyone's years, each with the family's record and the growth of its income."""
    families = clean_families(heads).drop(columns=["year", "sample"])
    families = families.rename(columns={"person": "head_id"}).drop_duplicates(["wave", "family_id"])
    members = people[["person", "wave", "year", "family_id", "sample", "present"]]
    years = members.rename(columns={"person": "id"}).merge(families, "left", ["wave", "family_id"])
    years = years.sort_values(["id", "wave"], ignore_index=True)
    before = years.groupby("id")[["wave", "income"]].shift()
    comparable = (years["wave"] - before["wave"] == 1) & (before["income"] > 0)
    return years.assign(income_growth=(years["income"] / before["income"] - 1).where(comparable))


def _same_couple(sample: pd.DataFrame) -> pd.Series:
    changed = sample["new_wife"].eq(True) | sample["new_head"].eq(True)
    return sample["present"] & sample["married"].eq(True) & ~changed


def _complete(sample: pd.DataFrame) -> pd.Series:
    return sample[["head_earnings", "wife_earnings", "income", "education"]].notna().all(axis=1)


def _plausible(sample: pd.DataFrame, settings: PsidSettings) -> pd.Series:
    """No outlier of income or food, and no top code. A year without food is not an outlier."""
    fall, rise = settings["income_growth"]
    outlier = (
        (sample["income_growth"] < fall)
        | (sample["income_growth"] > rise)
        | (sample["income"] < settings["least_income"])
        | (sample["food"] > sample["income"])
        | (sample["food"] / np.sqrt(sample["family_size"]) < settings["least_food"])
    )
    return ~outlier & ~sample[TOP_CODES].eq(True).any(axis=1)


def _male_head(sample: pd.DataFrame) -> pd.Series:
    return sample["male"].eq(True) & (sample["id"] == sample["head_id"])


def _long_enough(sample: pd.DataFrame, settings: PsidSettings) -> pd.Series:
    """Only years at `counted_ages` count, and with `counted: consumption` only those with food."""
    counts = sample["age"].between(*(settings["counted_ages"] or settings["ages"]))
    if settings["counted"] == "consumption":
        counts &= sample["food"].notna()
    return counts.groupby(sample["id"]).transform("sum") >= settings["least_observations"]


def select_psid(heads: pd.DataFrame, people: pd.DataFrame, settings: PsidSettings) -> Ledger:
    """Table S.IV, step by step. The ledger's sample has a row per household and year.

    Nothing is taken from a wave outside the span: no person, no education, no earlier income.
    """
    first, last = settings["years"]
    heads, people = within(heads, first + 1, last + 1), people[people["year"].between(first, last)]
    ledger = Ledger.open(people.rename(columns={"person": "id"}), "PSID", unit="id")
    years = person_years(heads, people[people["sample"] == "core"])
    ledger = ledger.record("main_sample", "Main sample", years)
    least = settings["least_observations"]
    criteria = [
        ("married", "Continuously married", _same_couple),
        ("composition", "No major composition change", lambda s: ~(s["composition_change"] > 1)),
        ("complete", "Missing data", _complete),
        ("outliers", "Outlier or top-coded", lambda s: _plausible(s, settings)),
        ("male_head", "Male and head of household", _male_head),
        ("age", "Age restriction", lambda s: s["age"].between(*settings["ages"])),
        ("observations", f"{least} observations or more", lambda s: _long_enough(s, settings)),
    ]
    for row, label, condition in criteria:
        ledger = ledger.keep(row, label, condition(ledger.sample))
    return ledger


def household_years(ledger: Ledger) -> pd.DataFrame:
    """The selected records, with the columns that later stages use."""
    return ledger.sample[COLUMNS].astype({"age": int, "employed": bool, "large_city": bool})


def describe_psid(ledger: Ledger, people: pd.DataFrame, settings: PsidSettings) -> PsidSelection:
    """The steps, and what this sample lacks beside the paper's."""
    sample, (first, last) = ledger.sample, settings["years"]
    notes = [
        f"PSID income years {year_ranges(sample['year'])}: {sample['id'].nunique():,} households "
        f"and {len(sample):,} observations at ages {settings['ages'][0]}-{settings['ages'][1]} "
        "(paper: 2,235 households, waves 1968-1993)."
    ]
    if absent := set(range(first, last + 1)) - set(people.loc[people["family_file"], "year"]):
        notes.append(f"The family files of waves {year_ranges(y + 1 for y in absent)} are missing.")
    sample_notes = notes.copy()
    unlike = {"*": "some of the paper's waves are missing from these files"} if absent else {}
    notes.append(
        "The last step counts years with {} at ages {}-{}.".format(
            settings["counted"], *(settings["counted_ages"] or settings["ages"])
        )
    )
    if (people.loc[people["year"].between(first, last), "relation"] == "head").all():
        reason = "the individual file lists heads only, where the paper counts every family member"
        notes.append(f"{reason.capitalize()}.")
        rows = [step["row"] for step in ledger.steps]
        unlike |= {f"{row},remain": reason for row in rows[: rows.index("male_head")]}
        unlike |= {f"{row},dropped": reason for row in rows[: rows.index("age")]}
    return {
        "steps": list(ledger.steps),
        "notes": notes,
        "sample_notes": sample_notes,
        "not_comparable": unlike,
    }
