"""Raw CE Interview files to one annual record per consumer unit.

A unit is interviewed in up to four quarters about the three months before. As in Appendix A of
Blundell, Pistaferri and Preston (2008), spending is summed over its twelve months, income is that
of its last interview, and the husband is the head of a couple.
"""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from incomerisk.logs import log
from incomerisk.surveys.ce_interview_files import (
    FIRST_YEAR,
    complete_quarters,
    find_interview_files,
    full_year,
    read_kind,
    require,
)
from incomerisk.surveys.prices import price_index
from incomerisk.surveys.psid_demographics import education_group
from incomerisk.surveys.sources import Source

# A trait's variable for the reference person, and for the spouse.
PERSONAL = {
    "age": ("AGE_REF", "AGE2"),
    "sex": ("SEX_REF", "SEX2"),
    "race": ("REF_RACE", "RACE2"),
    "school": ("EDUC_REF", "EDUCA2"),
    "hours": ("INC_HRS1", "INC_HRS2"),
    "weeks": ("INCWEEK1", "INCWEEK2"),
}
UNIT = ("NEWID", "FAM_SIZE", "FAM_TYPE", "PERSLT18", "REGION", "RESPSTAT", "FINCBTAX", "FINCATAX")
OWN_INCOME = ("NONFARMX", "FARMINCX")  # of a member's business and farm; a loss is negative
GROUPS = ["food_home", "food_away", "other_nondurables", "health_education", "durables"]
MONTHS_FOR_LATER_YEAR = 6
REUSED_NUMBER = 10**7  # added to a unit's number when an earlier sample has had it

# Years of school under the three codings that are not years already.
YEARS_OF_SCHOOL = {7: 0, 1: 7, 2: 10, 3: 12, 4: 14, 5: 16, 6: 17}
YEARS_BY_DEGREE = {0: 0, 10: 7, 11: 10, 12: 12, 13: 14, 14: 14, 15: 16, 16: 17, 17: 17}
YEARS_BY_GRADE = {**{n: n for n in range(13)}, 21: 13, 22: 14, 23: 15, 24: 16, 31: 17, 32: 17}


def read_interviews(folder: Path) -> pd.DataFrame:
    """A row for every unit, in the tidy CE columns.

    `months` counts the months with spending on food at home, and only twelve make a year.
    `spending_missing` marks the units with none.
    """
    files = complete_quarters(find_interview_files(folder), folder)
    names = (*UNIT, *(name for pair in PERSONAL.values() for name in pair))
    key = ["quarter", "NEWID"]
    interviews = read_kind(files, "fmli", names, _with_years_of_school)
    earnings = read_kind(files, "memi", ("NEWID", "CU_CODE", "SALARYX"), _earnings, OWN_INCOME)
    months = read_kind(files, "mtbi", ("NEWID", "UCC", "COST", "REF_MO", "REF_YR"), _by_month)
    interviews = _linked(interviews.merge(earnings, "left", key))
    spending = _annual_spending(months.merge(interviews[[*key, "household"]]))
    units = _last_interview(interviews).join(spending)
    year = units.year.fillna(units.pop("interview_year")).astype("int64")
    return units.assign(
        year=year,
        survey="interview",
        birth_year=year - units.age,
        spending_missing=units.months.isna(),
        months=units.months.fillna(0).astype("int64"),
    ).reset_index()


def _with_years_of_school(units: pd.DataFrame, source: Source) -> pd.DataFrame:
    """The coding follows the release, which a first quarter's name does not tell: its codes do."""
    require(~units.NEWID.duplicated(), units.NEWID, source, "as in an earlier row")
    own = spouse = YEARS_BY_DEGREE if units.EDUC_REF.max() > 7 else YEARS_OF_SCHOOL
    if own is YEARS_OF_SCHOOL and units.EDUCA2.max() > 7:
        spouse = YEARS_BY_GRADE if units.EDUCA2.max() > 18 else {n: min(n, 17) for n in range(19)}
    return units.assign(EDUC_REF=units.EDUC_REF.map(own), EDUCA2=units.EDUCA2.map(spouse))


def _earnings(members: pd.DataFrame, source: Source) -> pd.DataFrame:
    """Salary with business and farm income, of the reference person and the spouse."""
    if absent := [name for name in OWN_INCOME if name not in members]:
        log.warning("%s: lacks %s, so earnings leave that income out", source, ", ".join(absent))
    total = members.filter(["SALARYX", *OWN_INCOME]).sum(axis=1, min_count=1)
    pay = {f"EARNINGS{code}": total.where(code == members.CU_CODE) for code in (1, 2)}
    return pd.DataFrame(pay).groupby(members.NEWID).first().reset_index()


@cache
def _items() -> pd.DataFrame:
    return pd.read_csv(Path(__file__).with_name("ce_interview_items.csv"), comment="#")


def _by_month(costs: pd.DataFrame, source: Source) -> pd.DataFrame:
    """Spending on each of `GROUPS` by interview and month, which counts from year zero."""
    require(costs.REF_MO.isin(range(1, 13)), costs.REF_MO, source, "not a month")
    year = full_year(costs.REF_YR)
    require((year >= FIRST_YEAR - 1) & (year <= 2004), costs.REF_YR, source, "not a survey year")
    items, code = _items(), costs.UCC.to_numpy()
    at = np.searchsorted(items["first"], code, side="right") - 1
    counted = (at >= 0) & (code <= items["last"].to_numpy()[at])
    in_group = items.group.to_numpy(str)[:, None] == np.array(GROUPS)
    amounts = in_group[at] * np.where(counted, costs.COST.fillna(0), 0)[:, None]
    month = (12 * year + costs.REF_MO - 1).rename("month")
    return (
        pd.DataFrame(amounts, costs.index, GROUPS).groupby([costs.NEWID, month]).sum().reset_index()
    )


def _linked(interviews: pd.DataFrame) -> pd.DataFrame:
    """NEWID is a unit's number followed by the interview's. Numbers start again with the sample of
    1986, so one that returns after more than a year is another household."""
    ordered = interviews.assign(unit=interviews.NEWID // 10).sort_values(["unit", "quarter"])
    returns = (ordered.groupby("unit").quarter.diff() > 4).groupby(ordered.unit).cumsum()
    return ordered.assign(household=(ordered.unit + REUSED_NUMBER * returns).astype("int64"))


def _annual_spending(months: pd.DataFrame) -> pd.DataFrame:
    """Sums over a unit's last twelve usable months. One reported twice counts at its maximum."""
    nondurables = months[GROUPS[:3]].sum(axis=1)
    months = months.assign(
        nondurables=nondurables,
        total_consumption=nondurables + months.health_education,
        total_expenditure=nondurables + months.health_education + months.durables,
    )
    usable = (months.food_home != 0) & (nondurables != 0) & (months.month >= 12 * FIRST_YEAR)
    amounts = ["food_home", "food_away", "nondurables", "total_consumption", "total_expenditure"]
    months = months[usable].groupby(["household", "month"])[amounts].max()
    months = months.groupby("household").tail(12).reset_index()
    months = months.assign(year=months.month // 12)
    months = months.assign(food_price=price_index(months.year, "food"))
    unit = months.groupby("household")
    in_last_year = (months.year == unit.year.transform("max")).groupby(months.household).sum()
    return (
        unit[amounts]
        .sum()
        .assign(
            months=unit.size(),
            year=unit.year.max().where(in_last_year >= MONTHS_FOR_LATER_YEAR, unit.year.min()),
            food_price=unit.food_price.mean(),
        )
    )


def _last_interview(interviews: pd.DataFrame) -> pd.DataFrame:
    """A unit's traits. An income of zero gives way to that of the interview before."""
    unit = interviews.groupby("household")
    last = unit.tail(1).set_index("household")
    swapped = (last.SEX_REF == 2) & (last.SEX2 == 1)
    traits = PERSONAL | {"earnings": ("EARNINGS1", "EARNINGS2")}
    head = pd.DataFrame(
        {k: last[own].mask(swapped, last[other]) for k, (own, other) in traits.items()}
    )
    wife = pd.DataFrame(
        {k: last[other].mask(swapped, last[own]) for k, (own, other) in traits.items()}
    )
    recent = unit.tail(2).set_index("household")[["FINCBTAX", "FINCATAX"]]
    income = recent.mask(recent == 0).groupby("household").last()
    income = income.mask(income.isna() & (last[["FINCBTAX", "FINCATAX"]] == 0), 0)
    return pd.DataFrame(
        {
            "interview_year": last.quarter // 4,
            "age": head.age,
            "wife_age": wife.age,
            "male": head.sex == 1,
            "married": interviews.FAM_TYPE.between(1, 5).groupby(interviews.household).all(),
            "race": head.race.clip(upper=3),
            "region": unit.REGION.last(),
            "education": education_group(head.school),
            "wife_education": education_group(wife.school),
            "education_years": head.school.astype(float),
            "family_size": last.FAM_SIZE,
            "children": last.PERSLT18,
            "complete": last.RESPSTAT == 1,
            "head_earnings": head.earnings,
            "wife_earnings": wife.earnings,
            "head_hours": (head.hours * head.weeks).mask(head.weeks == 0, 0),
            "wife_hours": (wife.hours * wife.weeks).mask(wife.weeks == 0, 0),
            "income": income.FINCBTAX,
            "income_after_tax": income.FINCATAX,
        }
    )
