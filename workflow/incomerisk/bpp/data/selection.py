"""The PSID and CE samples of Appendix A (Tables A1 and A2), and what they lack."""

import pandas as pd

from incomerisk.bpp.records import Selection
from incomerisk.bpp.settings import Cuts, SampleSettings
from incomerisk.samples.ledger import Ledger
from incomerisk.samples.wording import year_ranges
from incomerisk.surveys.ce_sources import one_source, source_name
from incomerisk.surveys.waves import within

OLDEST_CREDIBLE = 96  # the two-digit age field's last codes stand for unknown ages
# What the later stages read of the PSID's heads.
PSID_COLUMNS = [
    *("person", "year", "sample", "age", "birth_year", "race", "education", "region", "city_size"),
    *("family_size", "children", "employment_code", "other_earner", "outside_dependants"),
    *("family_income", "asset_income", "federal_tax", "transfers", "help_from_relatives"),
    *("family_income_topcoded", "asset_income_topcoded", "federal_tax_topcoded", "house_value"),
    *("head_earnings", "head_hours", "wife_hours", "food_home", "food_away"),
]


def build_samples(
    people: pd.DataFrame, heads: pd.DataFrame, units: pd.DataFrame, settings: SampleSettings
) -> tuple[pd.DataFrame, pd.DataFrame, Selection]:
    """The PSID sample before its cuts by SEO and age, the CE sample, and their record."""
    broad = select_psid(people, heads, settings)
    final = finish_psid(broad, settings)
    ce_ledger, ce = select_ce(units, settings)
    households = final.sample.person.nunique()
    topcoded = topcodes(final.sample, settings).any(axis=1).sum()
    psid_notes = [
        f"Counts are head-years. The final sample has {households:,} households. Income is not "
        f"used in {topcoded} head-years with top-coded income, asset income or federal tax."
    ]
    if final.steps[1]["dropped"] == 0:
        psid_notes.append("The individual file has no Latino sample, so the count starts after it.")
    ce_steps, ce_notes = list(ce_ledger.steps), ["Counts are households."]
    if (ce.survey == "extract").any():
        ce_steps = [step for step in ce_steps if step["dropped"] != 0]
        ce_steps[0] = ce_steps[0] | {"row": "extract", "label": "Annual records in the extract"}
        ce_notes.append(
            "The extract has already passed the other steps of the paper's table, so they cannot "
            "be shown."
        )
    psid_gaps, absent = _psid_gaps(final.sample, settings), _absent(ce.year, settings["ce_years"])
    ce_gaps = [f"The CE is from {source_name(ce.survey)}."]
    ce_gaps += [f"The CE files lack the years {absent}."] if absent else []
    record = Selection(
        psid={"steps": list(final.steps), "notes": psid_notes + psid_gaps},
        ce={"steps": ce_steps, "notes": ce_notes + ce_gaps},
        missing=psid_gaps + ce_gaps,
        ce_years=sorted(map(int, one_source(units, *settings["ce_years"]).year.unique())),
    )
    return broad.sample[PSID_COLUMNS], ce, record


def select_psid(people: pd.DataFrame, heads: pd.DataFrame, settings: SampleSettings) -> Ledger:
    """Table A1, in head-years, up to the two last steps, which a specification may vary."""
    ledger = _continuous_heads(people, heads, settings["years"])
    ledger = _stable_couples(ledger)
    s = ledger.sample
    previous = s.groupby("person").family_income.shift()
    growth = (s.family_income - previous) / previous
    fall, rise = settings["income_growth"]
    outlier = (growth <= fall) | (growth > rise) | (s.family_income <= settings["lowest_income"])
    ledger = ledger.drop_whole("income_outliers", "Income outliers", outlier, by="person")
    ledger = ledger.assign(birth_year=_birth_year, region=lambda s: s.census_region)
    return _born_within(ledger.assign(age=lambda s: s.year - s.birth_year), settings["born"])


def finish_psid(ledger: Ledger, specification: Cuts) -> Ledger:
    """The last two steps of Table A1."""
    kept = (ledger.sample["sample"] != "seo") | specification["seo"]
    return _aged_within(ledger.keep("seo", "Poverty subsample", kept), specification["ages"])


def topcodes(sample: pd.DataFrame, specification: Cuts) -> pd.DataFrame:
    """Which amounts count as top-coded. The authors check federal tax in some years only."""
    amounts = ("family_income", "asset_income", "federal_tax")
    flags = pd.DataFrame({name: sample[f"{name}_topcoded"] for name in amounts})
    checked = sample.year.between(*specification["tax_topcode_years"])
    return flags.assign(federal_tax=flags.federal_tax & checked)


def estimation_sample(psid: pd.DataFrame, specification: Cuts) -> pd.DataFrame:
    """The specification's ages and samples, with top-coded amounts missing."""
    sample = finish_psid(Ledger.open(psid, "PSID"), specification).sample
    flags = topcodes(sample, specification)
    return sample.assign(**{name: sample[name].mask(flags[name]) for name in flags})


def _continuous_heads(people: pd.DataFrame, heads: pd.DataFrame, years: list[int]) -> Ledger:
    """Spells of headship come from the individual file, which covers waves with no family file."""
    first, last = years
    heads = within(heads, first + 1, last + 1)
    spells = people.loc[people["head"] & (people.year <= last), ["person", "year", "sample"]]
    ledger = Ledger.open(spells.sort_values(["person", "year"]), "PSID", label="Initial sample")
    ledger = ledger.keep("latino", "Latino subsample", ledger.sample["sample"] != "latino")
    seen = ledger.sample.groupby("person").year
    broken = (seen.diff() > 1) | (seen.transform("size") == 1)
    ledger = ledger.drop_whole("intermittent", "Intermittent headship", broken, by="person")
    recent = ledger.sample.loc[ledger.sample.year >= first, ["person", "year"]]
    return ledger.record("early", f"Interviewed prior to {first}", recent.merge(heads))


def _stable_couples(ledger: Ledger) -> Ledger:
    """Education is the highest that a head ever reports, so it is missing only if it always is."""
    s = ledger.sample
    changed = (s.composition_change > 1) & s.duplicated("person")
    ledger = ledger.assign(education=s.groupby("person").education.transform("max"))
    ledger = ledger.drop_whole("composition", "Change in family composition", changed, by="person")
    ledger = ledger.keep("female", "Female head", ledger.sample.male)
    s = ledger.sample[ledger.sample.race.notna()]
    unknown = s.person[s.education.isna() | s.state.isna()]
    ledger = ledger.record("missing", "Missing values", s[~s.person.isin(unknown)])
    single = ledger.sample.marital_status != 1
    return ledger.drop_whole("marital", "Change in marital status", single, by="person")


def _birth_year(sample: pd.DataFrame) -> pd.Series:
    """From the last age seen. Age is reported at the interview, a year after the income."""
    born = sample.wave - sample.age.where(sample.age <= OLDEST_CREDIBLE)
    return born.groupby(sample.person).transform("last")


def _born_within(ledger: Ledger, born: list[int]) -> Ledger:
    label = f"Born before {born[0]} or after {born[1]}"
    return ledger.keep("cohort", label, ledger.sample.birth_year.between(*born))


def _aged_within(ledger: Ledger, ages: list[int]) -> Ledger:
    label = f"Aged less than {ages[0]} or more than {ages[1]}"
    return ledger.keep("age", label, ledger.sample.age.between(*ages))


def select_ce(units: pd.DataFrame, settings: SampleSettings) -> tuple[Ledger, pd.DataFrame]:
    """Table A2, in households, and its final sample with the incomplete reporters still in it.

    The instruments and the descriptive statistics use them; the demand equation does not.
    """
    first, last = settings["ce_years"]
    units = one_source(units, first, last)
    ledger = Ledger.open(units[units.year >= first], "CE")
    ledger = ledger.keep("spending", "Missing expenditure data", ~ledger.sample.spending_missing)
    ledger = ledger.keep("months", "Present for less than 12 months", ledger.sample.months >= 12)
    ledger = ledger.keep("late", f"Observed after {last}", ledger.sample.year <= last)
    ledger = ledger.keep("zero_income", "Zero before-tax income", ledger.sample.income != 0)
    known = ledger.sample[["region", "education"]].notna().all(axis=1)
    ledger = ledger.keep("missing", "Missing values", known)
    ledger = ledger.keep("marital", "Marital status", ledger.sample.married)
    ledger = _aged_within(_born_within(ledger, settings["born"]), settings["ce_ages"])
    credible = ledger.sample[ledger.sample.income >= ledger.sample.food_home]
    label = "Income outliers and incomplete income response"
    return ledger.record("incomplete", label, credible[credible.complete]), credible


def _absent(years: pd.Series, span: list[int]) -> str:
    return year_ranges(set(range(span[0], span[1] + 1)) - set(years))


def _psid_gaps(sample: pd.DataFrame, settings: SampleSettings) -> list[str]:
    gaps = []
    if absent := _absent(sample.year, settings["years"]):
        gaps.append(f"The PSID files lack the income years {absent}.")
    if sample.city_size.isna().all():
        gaps.append("City size, a first-stage control in the paper, is blank in these PSID files.")
    simulated = sample.federal_tax_simulated.groupby(sample.year).all()
    if simulated.any():
        first = simulated.idxmax()
        gaps.append(f"Federal taxes from {first} are our own simulation, not the authors'.")
    return gaps
