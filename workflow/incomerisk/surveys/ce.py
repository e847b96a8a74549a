"""The Consumer Expenditure Survey as one annual record per household.

Three kinds of file are read: Blundell, Pistaferri and Preston's extract, the raw Interview files,
and annual records for 1972-73 in the tidy columns themselves.
"""

from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.surveys.ce_interview import YEARS_OF_SCHOOL, read_interviews
from incomerisk.surveys.ce_interview_files import find_interview_files, require
from incomerisk.surveys.numeric_tables import TABLE_SUFFIXES, read_numbers
from incomerisk.surveys.prices import price_index
from incomerisk.surveys.psid_demographics import education_group
from incomerisk.surveys.sources import Source, find_sources

COLUMNS = (
    *("household", "year", "survey", "months", "spending_missing", "birth_year", "age", "wife_age"),
    *("male", "married", "race", "region", "education", "wife_education", "education_years"),
    *("family_size", "children", "complete", "head_earnings", "wife_earnings", "head_hours"),
    *("wife_hours", "income", "income_after_tax", "food_home", "food_away", "nondurables"),
    *("nondurables_plus", "total_consumption", "total_expenditure", "food_price"),
)
EXTRACT_NAMES = {
    **{"family": "household", "year": "year", "yb": "birth_year", "age": "age", "agew": "wife_age"},
    **{"region": "region", "ncomp": "family_size", "kid": "children", "wageh": "head_earnings"},
    **{"wagew": "wife_earnings", "income": "income", "income_at": "income_after_tax"},
    **{"food": "food_home", "fout": "food_away", "ndur": "nondurables", "pf": "food_price"},
    **{"ndurplus": "nondurables_plus", "cons1": "total_consumption", "cons2": "total_expenditure"},
}
EXTRACT_CODES = ("race", "educh", "educw", "complete", "hourh", "weekh", "hourw", "weekw")
EARLY_COLUMNS = (
    *("household", "year", "age", "male", "married", "race", "region", "education", "family_size"),
    *("children", "head_earnings", "wife_earnings", "head_hours", "wife_hours", "income"),
    *("food_home", "food_away", "nondurables"),
)
EARLY_CODES = {
    **{"year": (1972, 1973), "male": (0, 1), "married": (0, 1)},
    **{"race": (1, 2, 3), "region": (1, 2, 3, 4), "education": (1, 2, 3)},
}
FIRST_EARLY_HOUSEHOLD = 10**9  # added to the user's numbers, which the later surveys may share


def _read(source: Source, required: tuple[str, ...], key: str) -> pd.DataFrame:
    known = {name.upper() for name in required}
    table = read_numbers(source.read(), known, str(source))
    table = pd.DataFrame() if table is None else table.rename(columns=str.lower)
    if absent := [name for name in required if name not in table]:
        raise InputError(f"{source}: lacks the columns {', '.join(absent)}")
    if table.empty:
        raise InputError(f"{source}: has no records")
    for name in (key, "year"):
        require(table[name] % 1 == 0, table[name], source, "not a whole number")
    require(~table[key].duplicated(), table[key], source, "as in an earlier row")
    return table


def _annual(records: pd.DataFrame, survey: str) -> pd.DataFrame:
    records = records.assign(survey=survey, months=12, spending_missing=False)
    return records.reindex(columns=COLUMNS).astype({"household": "int64", "year": "int64"})


def read_extract(source: Source) -> pd.DataFrame:
    """`cexall.dta`: married couples, with the husband as head whoever the reference person is."""
    raw = _read(source, (*EXTRACT_NAMES, *EXTRACT_CODES), key="family")
    years = raw.educh.map(YEARS_OF_SCHOOL).astype(float)
    records = raw[list(EXTRACT_NAMES)].rename(columns=EXTRACT_NAMES)
    records = records.assign(
        male=True,
        married=True,
        race=raw.race.clip(upper=3),
        education=education_group(years),
        wife_education=education_group(raw.educw.map(YEARS_OF_SCHOOL)),
        education_years=years,
        complete=raw.complete == 1,
        head_hours=(raw.hourh * raw.weekh).mask(raw.weekh == 0, 0),
        wife_hours=(raw.hourw * raw.weekw).mask(raw.weekw == 0, 0),
    )
    return _annual(records, "extract")


def read_early_records(source: Source) -> pd.DataFrame:
    """Annual records of the 1972-73 survey, which the user has put into `EARLY_COLUMNS`."""
    raw = _read(source, EARLY_COLUMNS, key="household")
    for name, codes in EARLY_CODES.items():
        allowed = raw[name].isin(codes) | raw[name].isna()
        require(allowed, raw[name], source, f"not one of {', '.join(map(str, codes))}")
    records = raw.assign(
        household=raw.household + FIRST_EARLY_HOUSEHOLD,
        birth_year=raw.year - raw.age,
        male=raw.male == 1,
        married=raw.married == 1,
        complete=raw.income.notna(),
        food_price=price_index(raw.year, "food"),
    )
    return _annual(records, "1972-73")


def find_annual_files(folder: Path) -> dict[str, Source]:
    """`cexall` as "extract" and `ce_1972_73` as "1972-73", in any format; Stata's first."""
    stems = {"cexall": "extract", "ce_1972_73": "1972-73"}
    tables = [source for source in find_sources(folder) if source.name.suffix in TABLE_SUFFIXES]
    tables.sort(key=lambda source: source.name.suffix == ".dta")
    return {stems[source.name.stem]: source for source in tables if source.name.stem in stems}


def _later_survey(folder: Path, extract: Source | None, choice: str) -> pd.DataFrame:
    if choice != "extract" and find_interview_files(folder):
        return read_interviews(folder).reindex(columns=COLUMNS)
    if choice != "interviews" and extract:
        return read_extract(extract)
    wanted = {"extract": "cexall.dta", "interviews": "CE Interview files (FMLI, MEMI and MTBI)"}
    raise InputError(f"{folder}: found no {wanted.get(choice, ' and no '.join(wanted.values()))}")


def read_ce(folder: Path, choice: str = "auto") -> pd.DataFrame:
    """Every household in the folder's files. docs/surveys.md has the columns.

    The years from 1980 come from the `interviews` or the `extract`; `auto` prefers the first.
    """
    files = find_annual_files(folder)
    parts = [_later_survey(folder, files.get("extract"), choice)]
    if "1972-73" in files:
        parts.append(read_early_records(files["1972-73"]))
    return pd.concat(parts).sort_values(["year", "household"], ignore_index=True)


def whole_years(units: pd.DataFrame) -> pd.DataFrame:
    """The households with twelve months of spending."""
    return units[(units.months == 12) & ~units.spending_missing].reset_index(drop=True)
