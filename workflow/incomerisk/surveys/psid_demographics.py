"""The head and the family, in codes that mean the same in every wave."""

import pandas as pd

from incomerisk.surveys.wave import Wave

YEARS_IN_BRACKET = {0: 3, 1: 3, 2: 7, 3: 10, 4: 12, 5: 12, 6: 14, 7: 16, 8: 17}
EMPLOYMENT_TO_1975 = {1: 1, 2: 2, 3: 3, 4: 5, 5: 6, 6: 7}
EMPLOYMENT = {1: 1, 2: 1, 3: 2, 4: 3, 5: 4, 6: 5, 7: 6, 8: 7}
YOUNGEST_CHILD_TO_1969 = {1: 1, 2: 2, 3: 3, 4: 4, 5: 5, 6: 7, 7: 11, 8: 15.5}
AGE_SLIP = 2  # years by which one person's reported age may stray between interviews
# The PSID's own state codes, which are not FIPS codes, by Census region.
STATES_IN_REGION = {
    1: (6, 18, 20, 28, 29, 31, 37, 38, 44),
    2: (12, 13, 14, 15, 21, 22, 24, 26, 33, 34, 40, 48),
    3: (1, 3, 7, 8, 9, 10, 16, 17, 19, 23, 32, 35, 39, 41, 42, 45, 47),
    4: (2, 4, 5, 11, 25, 27, 30, 36, 43, 46, 49, 50, 51),
}
REGION_OF_STATE = {state: region for region, states in STATES_IN_REGION.items() for state in states}


def education_group(years: pd.Series) -> pd.Series:
    """1 below twelve years of school, 2 at twelve, 3 above."""
    return (1.0 + (years >= 12) + (years > 12)).where(years.notna())


def _age(wave: Wave, concept: str) -> pd.Series:
    return wave.within(concept, 1, 98 if wave.year < 1997 else 125)


def _schooling(wave: Wave, whose: str = "") -> tuple[pd.Series, pd.Series]:
    """The group, from the bracket while there is one, and the years, exact where they are given."""
    bracket = wave.recode(f"{whose}education_bracket", YEARS_IN_BRACKET)
    years = wave.within(f"{whose}education_years", 0, 17).fillna(bracket)
    return education_group(bracket if f"{whose}education_bracket" in wave else years), years


def _youngest_child_age(wave: Wave) -> pd.Series:
    if wave.year <= 1969:
        return wave.recode("youngest_child_age", YOUNGEST_CHILD_TO_1969)
    return wave.within("youngest_child_age", 1, 17)


def _splitoff(wave: Wave) -> pd.Series:
    codes = (2, 4) if wave.year >= 1993 else (1, 3) if wave.year in (1972, 1992) else (1,)
    return wave.code("splitoff").isin(codes)


def _recontact(wave: Wave) -> pd.Series:
    """Families found again after missed waves, and asked everything as if they were new."""
    codes = (3,) if wave.year >= 1993 else (4, 5) if wave.year == 1992 else ()
    return wave.code("splitoff").isin(codes)


def _outside_dependants(wave: Wave) -> pd.Series:
    """Wave 1990 stores "yes" as 9, the code for no answer, so its count of people decides."""
    if wave.year != 1990:
        return wave.recode("outside_dependants", {1: 1, 5: 0})
    answer = wave.recode("outside_dependants", {1: 1, 9: 1, 5: 0})
    return wave.code("people_supported").clip(upper=1).fillna(answer)


def head(wave: Wave) -> dict[str, pd.Series]:
    education, education_years = _schooling(wave)
    employment = EMPLOYMENT_TO_1975 if wave.year <= 1975 else EMPLOYMENT
    return {
        "weight": wave.code("weight"),
        "age": _age(wave, "age"),
        "male": wave.code("sex") == 1,
        "race": wave.within("race", 1, 7).clip(upper=3),
        "education": education,
        "education_years": education_years,
        "employment": wave.recode("employment", employment),
        "employment_code": wave.within("employment", 1, 8),
        "self_employed": wave.code("self_employed").isin((2, 3)),
    }


def family(wave: Wave) -> dict[str, pd.Series]:
    marital_status = wave.recode("marital_status", {1: 1, 2: 2, 3: 3, 4: 4, 5: 5, 8: 5})
    return {
        "marital_status": marital_status,
        "married": marital_status == 1,
        "wife_age": _age(wave, "wife_age"),
        "wife_education": _schooling(wave, "wife_")[0].where(wave.code("wife_age") > 0),
        "composition_change": wave.code("composition_change"),
        "new_head": wave.code("new_head") == (2 if wave.year == 1969 else 1),
        "new_wife": wave.code("new_wife") == 1,
        "splitoff": _splitoff(wave),
        "recontact": _recontact(wave),
        "family_size": wave.within("family_size", 1, 98),
        "children": wave.within("children", 0, 98),
        "youngest_child_age": _youngest_child_age(wave),
        "region": wave.within("region", 1, 6),
        "state": wave.within("state", 1, 51),
        "census_region": wave.recode("state", REGION_OF_STATE),
        "city_size": wave.within("city_size", 1, 6),
        "outside_dependants": _outside_dependants(wave),
    }


def with_recontacts_resolved(heads: pd.DataFrame, people: pd.DataFrame) -> pd.DataFrame:
    """Clear `new_head` and `new_wife` where a recontacted family has those of its last interview.

    The wife is known by her number in the individual file or, without one, by her year of birth.
    `heads` is sorted by person and wave.
    """
    family = ["wave", "family_id"]
    wives = people[(people.relation == "wife") & people.present].groupby(family).person.first()
    couples = heads[family].join(wives.rename("wife"), on=family)
    couples["born"] = heads.wave - heads.wife_age
    last = couples.groupby(heads.person).shift()
    numbered = couples.wife.notna() & last.wife.notna()
    same_age = (couples.born - last.born).abs() <= AGE_SLIP
    same_wife = (couples.wife == last.wife).where(numbered, same_age)
    returned = heads.recontact & last.wave.notna()
    return heads.assign(
        new_head=heads.new_head & ~returned, new_wife=heads.new_wife & ~(returned & same_wife)
    )
