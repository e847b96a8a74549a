"""The CE sample of Supplement C.1: the 1972-73 survey, if there is one, pooled with 1980-92."""

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.gs.data.records import CeSelection
from incomerisk.gs.data.settings import CeSettings
from incomerisk.imputation.demand import mean_log_wages
from incomerisk.samples.ledger import Ledger
from incomerisk.samples.wording import year_ranges
from incomerisk.surveys import prices
from incomerisk.surveys.ce_sources import one_source, source_name

EARLY, LATER = "1972-73", "1980-92"
INSTRUMENTS = ["head_wage", "wife_wage"]
OWN_WAGES = ["own_head_wage", "own_wife_wage"]
COLUMNS = [
    *("year", "early", "age", "birth_year", "food", "consumption", "education", "race", "region"),
    *("family_size", "children", *INSTRUMENTS, *OWN_WAGES, "survey"),
]
NO_EARLY_SURVEY = "the 1972-73 CE, which the paper pools with 1980-92, is missing"


def _in_real_terms(ce: pd.DataFrame) -> pd.DataFrame:
    return ce.assign(
        early=ce["survey"] == EARLY,
        food=100 * (ce["food_home"] + ce["food_away"]) / prices.price_index(ce["year"], "food"),
        consumption=100 * ce["nondurables"] / prices.price_index(ce["year"]),
    )


def _with_instruments(ledger: Ledger) -> Ledger:
    """Mean log hourly wages of husbands and of wives by five-year cohort, education and year.

    Beside them are each spouse's own log wage, or that mean for one who has no wage.
    """
    sample = ledger.sample
    hourly = {
        f"{spouse}_wage": sample[f"{spouse}_earnings"] / sample[f"{spouse}_hours"]
        for spouse in ("head", "wife")
    }
    cells = sample[["education", "year"]].assign(cohort=sample["birth_year"] // 5)
    wages = pd.DataFrame(hourly)
    means = mean_log_wages(wages, cells)
    own = np.log(wages.where((wages > 0) & np.isfinite(wages))).fillna(means)
    return ledger.assign(**means, **own.add_prefix("own_"))


def _select_survey(records: pd.DataFrame, survey: str, settings: CeSettings) -> Ledger:
    """Table S.III's five steps, then those of the text. The 1972-73 survey keeps every cohort."""
    ledger = Ledger.open(records, f"CE {survey}")
    for row, label, condition in [
        ("male_head", "Male head", lambda s: s["male"]),
        ("age", "Age restriction", lambda s: s["age"].between(*settings["ages"])),
        (
            "nonzero",
            "Nonzero income and food",
            lambda s: (s[["income", "food", "consumption"]] > 0).all(axis=1),
        ),
        ("married", "Married", lambda s: s["married"]),
        ("education", "Nonmissing education", lambda s: s["education"].notna()),
    ]:
        ledger = ledger.keep(row, label, condition(ledger.sample))
    ledger = _with_instruments(ledger)
    (oldest, youngest), least = settings["birth_years"], settings["least_food"]
    for row, label, condition in [
        (
            "cohort",
            f"Born {oldest}-{youngest} (from 1980)",
            lambda s: s["early"] | s["birth_year"].between(oldest, youngest),
        ),
        ("complete", "Complete income reporter", lambda s: s["complete"]),
        (
            "food",
            f"Food of ${least:,g} or more per adult equivalent",
            lambda s: s["food"] / np.sqrt(s["family_size"]) >= least,
        ),
    ]:
        ledger = ledger.keep(row, label, condition(ledger.sample))
    return ledger


def select_ce(ce: pd.DataFrame, settings: CeSettings) -> dict[str, Ledger]:
    """A ledger for each of the two surveys that the user has, the earlier one first."""
    ce = one_source(ce, *settings["years"])
    records = _in_real_terms(ce[ce["year"].between(*settings["years"])])
    if records.empty:
        raise InputError("CE: no record is from the years {}-{}".format(*settings["years"]))
    parts = {EARLY: records[records["early"]], LATER: records[~records["early"]]}
    return {name: _select_survey(part, name, settings) for name, part in parts.items() if len(part)}


def pooled(ledgers: dict[str, Ledger]) -> pd.DataFrame:
    """The selected households of both surveys, with the columns that later stages use."""
    return pd.concat([ledger.sample[COLUMNS] for ledger in ledgers.values()], ignore_index=True)


def ce_notes(sample: pd.DataFrame) -> list[str]:
    """What this sample is, and lacks beside the paper's."""
    years = f"CE {year_ranges(sample['year'])}: {len(sample):,} households"
    if source := source_name(sample.get("survey", ())):
        years += f", from {source}" + " since 1980" * bool(sample["early"].any())
    return [f"{years}." if sample["early"].any() else f"{years}; {NO_EARLY_SURVEY}."]


def describe_ce(ledgers: dict[str, Ledger]) -> CeSelection:
    """Each survey's steps. The paper's table counts the 1972-73 survey alone."""
    other = "the paper's table counts the 1972-73 CE, which is missing; ours counts 1980-92"
    return {
        "steps": {survey: list(ledger.steps) for survey, ledger in ledgers.items()},
        "notes": ce_notes(pooled(ledgers)),
        "not_comparable": {} if EARLY in ledgers else {"*": other},
    }
