"""The PSID and CE samples of single-earner households with a male head (Appendix A)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.kaplan.records import Sample
from incomerisk.kaplan.settings import SampleSettings
from incomerisk.samples.ledger import Ledger
from incomerisk.samples.wording import year_ranges
from incomerisk.surveys import prices
from incomerisk.surveys.ce_sources import NAMES, best_source
from incomerisk.surveys.waves import within

STUDENT = 6
FIRST_WAVE, FIRST_CE_YEAR, LAST_YEAR = 1968, 1980, 1997
WEALTH_WAVES = (1984, 1989, 1994)
EDUCATION_BREAKS = (12, 13, 16)  # dropout, high school, some college, degree
CONSUMPTION = ("nondurables", "nondurables_plus", "total_expenditure")
SHARED_COLUMNS = ["id", "year", "birth_year", "experience", "schooling", "race", "w", "h"]


def select_psid(
    heads: pd.DataFrame, people: pd.DataFrame, settings: SampleSettings
) -> tuple[pd.DataFrame, Sample]:
    """A row per man and year, with log wage `w` and log hours `h`; and the sample's description."""
    last = settings["last_year"]
    counted = people[people["present"] & people["family_file"] & (people["wave"] <= last)]
    ledger = Ledger.open(counted, "PSID", label="Person-years")
    ledger = ledger.keep("core", "Not SEO, Latino or immigrant", counted["sample"] == "core")
    heads = within(heads, FIRST_WAVE, last)
    core = heads[heads["sample"] == "core"]
    traits = settings["traits"]
    ledger = ledger.record("heads", "Heads of households", _with_traits(core, traits))
    ledger = ledger.keep("male", "Male", ledger.sample["male"])
    studying = _students(ledger.sample, settings["students"])
    ledger = ledger.keep("students", "Not full-time students", ~studying)
    ledger = _paid_enough(_attached_workers(ledger, settings), settings)
    uncapped = ~ledger.sample["head_earnings_topcoded"]
    ledger = ledger.keep("top_coded", "Earnings not top-coded", uncapped)
    men = _with_logs(ledger.sample.rename(columns={"person": "id"}))
    deflator = prices.price_index(men["year"]) / 100
    men = men.assign(
        hours=men["head_hours"] / settings["hours"][1],
        earnings=men["head_earnings"] / deflator,
        income=men["family_income"] / deflator,
        wealth=men["net_worth"] / prices.price_index(men["wave"]) * 100,
        self_employed=men.get("self_employed", False),
    )
    summary: Sample = {
        "steps": ledger.steps,
        "years_present": np.bincount(men.groupby("id").size()),
        "wealth_observations": int(men["wealth"].notna().sum()),
        "note": _psid_note(core, men, only_heads=bool(counted["head"].mean() > 0.9)),
    }
    return men[[*SHARED_COLUMNS, "hours", "earnings", "income", "wealth", "self_employed"]], summary


def select_ce(ce: pd.DataFrame, settings: SampleSettings) -> tuple[pd.DataFrame, Sample]:
    """A row per household, with `w`, `h` and each log consumption per adult equivalent."""
    last = settings["last_year"]
    source = best_source(ce, range(FIRST_CE_YEAR, last + 1)) or "extract"
    ledger = Ledger.open(ce[ce["survey"] == source], "CE", label="Households")
    ledger = ledger.assign(male=ledger.sample["male"] | ledger.sample["married"])
    ledger = _attached_workers(ledger, settings)
    ledger = ledger.keep("period", f"{last} or earlier", ledger.sample["year"] <= last)
    ledger = _paid_enough(ledger, settings)
    spends = ledger.sample[settings["consumption"]] > 0
    if not spends.all():  # no rule of the paper's, but consumption needs a log
        ledger = ledger.keep("consumption", "Positive consumption", spends)
    men = _with_logs(ledger.sample.rename(columns={"household": "id"}))
    needs = equivalence_scale(men["family_size"].to_numpy(), settings["equivalence_scale"])
    deflator = needs * prices.price_index(men["year"]) / 100
    logs = {name: np.log(men[name].where(men[name] > 0) / deflator) for name in CONSUMPTION}
    sample = men[SHARED_COLUMNS].assign(c=logs[settings["consumption"]], **logs)
    summary = Sample(steps=ledger.steps, note=_ce_note(men, source))
    if source == "extract":
        summary["salary_caps"] = _salary_caps(ce[ce["survey"] == source])
    return sample, summary


def _salary_caps(extract: pd.DataFrame) -> list[tuple[int, float]]:
    """Each year's largest salary, which is the survey's top code, in real terms."""
    largest = extract.groupby("year")["head_earnings"].max().dropna()
    real = largest.to_numpy() / prices.price_index(largest.index.to_series()) * 100
    return list(zip(largest.index, real, strict=True))


def _students(men: pd.DataFrame, rule: str) -> pd.Series:
    """Under `full_time`, a student who worked in the year is judged by his hours like any man."""
    enrolled = men["employment"] == STUDENT
    return enrolled if rule == "all" else enrolled & ~(men["head_hours"] > 0)


def equivalence_scale(size: np.ndarray, scale: Sequence[float]) -> np.ndarray:
    """Needs of a family of each size; beyond the scale each person adds as much as its last."""
    beyond = np.maximum(size - len(scale), 0) * (scale[-1] - scale[-2])
    return np.interp(size, np.arange(1, len(scale) + 1), scale) + beyond


def levels(men: pd.DataFrame, young_below: int) -> dict[str, float]:
    """The ratios of means, in the wealth sample, that the model is calibrated to."""
    owners = men.dropna(subset=["wealth", "income"])
    young = owners[owners["experience"] < young_below]
    with np.errstate(invalid="ignore"):
        return {
            "wealth_to_income": np.divide(owners["wealth"].sum(), owners["income"].sum()),
            "young_wealth_to_earnings": np.divide(young["wealth"].sum(), young["earnings"].sum()),
            "mean_hours": men["hours"].mean(),
        }


def _with_traits(heads: pd.DataFrame, traits: str) -> pd.DataFrame:
    """One birth year, schooling and race a person, so that experience rises by one each year.

    With `reported` traits, age and schooling are each wave's own.
    """
    person = heads["person"]
    if traits == "reported":
        race = heads["race"].groupby(person).transform("first")
        return heads.assign(birth_year=heads["wave"] - heads["age"], race=race)
    born = np.floor((heads["wave"] - heads["age"]).groupby(person).transform("median"))
    return heads.assign(
        birth_year=born,
        age=heads["wave"] - born,
        education_years=heads["education_years"].groupby(person).transform("max"),
        race=heads["race"].groupby(person).transform("first"),
    )


def _attached_workers(ledger: Ledger, settings: SampleSettings) -> Ledger:
    schooling = ledger.sample["education_years"].round()
    ledger = ledger.assign(experience=ledger.sample["age"] - schooling - 6)
    for name, label, (low, high) in (
        ("age", "Aged", settings["age"]),
        ("experience", "Potential experience", settings["experience"]),
    ):
        ledger = ledger.keep(
            name, f"{label} {low} to {high}", ledger.sample[name].between(low, high)
        )
    if settings["blank_earnings"] == "drop":
        known = _reported(ledger.sample, "head") & _reported(ledger.sample, "wife")
        ledger = ledger.keep("earnings_known", "Earnings reported", known)
    his, hers = (ledger.sample[f"{who}_earnings"].fillna(0) for who in ("head", "wife"))
    alone = (hers <= 0) | (hers < settings["wife_earnings_share"] * his)
    earner = ledger.sample["male"] & (his > 0)
    ledger = ledger.keep("single_worker", "The man is the single worker", earner & alone)
    low, high = settings["hours"]
    worked = ledger.sample["head_hours"].between(low, high)
    return ledger.keep("hours", f"Annual hours {low:,} to {high:,}", worked)


def _reported(men: pd.DataFrame, who: str) -> pd.Series:
    """A blank is no earnings for someone who did not work, and unknown for someone who did."""
    return men[f"{who}_earnings"].notna() | ~(men[f"{who}_hours"] > 0)


def _paid_enough(ledger: Ledger, settings: SampleSettings) -> Ledger:
    men, share = ledger.sample, settings["minimum_wage_share"]
    wage = men["head_earnings"] / men["head_hours"]
    paid = (wage > 0) & (wage >= share * prices.minimum_wage(men["year"]))
    return ledger.keep("minimum_wage", f"Wage at least {share:.0%} of the minimum", paid)


def _with_logs(men: pd.DataFrame) -> pd.DataFrame:
    real_earnings = men["head_earnings"] / prices.price_index(men["year"]) * 100
    if men["experience"].nunique() < 5:
        raise InputError("the selected sample has fewer than five levels of experience")
    return men.assign(
        experience=men["experience"].astype(int),
        schooling=np.digitize(men["education_years"].round(), EDUCATION_BREAKS),
        w=np.log(real_earnings / men["head_hours"]),
        h=np.log(men["head_hours"]),
    ).reset_index(drop=True)


def _lacking(wanted: Sequence[int], found: pd.Series, what: str) -> str:
    missing = sorted(set(wanted) - set(found))
    return f" Missing beside the paper's sample: {what} {year_ranges(missing)}." if missing else ""


def _psid_note(core: pd.DataFrame, men: pd.DataFrame, only_heads: bool) -> str:
    waves = year_ranges(core["wave"])
    note = f"PSID waves {waves}: {len(men):,} observations on {men['id'].nunique():,} men."
    note += _lacking(range(FIRST_WAVE, LAST_YEAR + 1), core["wave"], "waves")
    note += _lacking(WEALTH_WAVES, men.loc[men["wealth"].notna(), "wave"], "wealth in")
    return note + (" The individual file lists people only while they are heads." * only_heads)


def _ce_note(men: pd.DataFrame, source: str) -> str:
    note = f"CE {year_ranges(men['year'])}: {len(men):,} households, from {NAMES[source]}."
    note += _lacking(range(FIRST_CE_YEAR, LAST_YEAR + 1), men["year"], "years")
    lacks = (
        " The extract has no single men and no one under 30. Its earnings are top-coded salaries,"
        " so it also lacks the self-employed, whom the paper and our PSID sample include."
    )
    return note + lacks * (source == "extract")
