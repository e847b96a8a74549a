"""The Consumer Expenditure Survey as one annual record per household.

Three kinds of file are read: Blundell, Pistaferri and Preston's extract, the raw Interview files,
and annual records for 1972-73 in the tidy columns themselves.
"""

import re
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.logs import log
from incomerisk.surveys.ce_interview import YEARS_OF_SCHOOL, read_interviews
from incomerisk.surveys.ce_interview_files import find_interview_files, require
from incomerisk.surveys.numeric_tables import TABLE_SUFFIXES, read_numbers
from incomerisk.surveys.parts import Part, stack
from incomerisk.surveys.plausible import check_medians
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
ANNUAL_FILES = {"cexall": "extract", "ce_1972_73": "1972-73"}
ANNUAL_NAME = re.compile(rf"({'|'.join(ANNUAL_FILES)})([ _.-]*(part)?[ _-]*\(?\d+\)?)?")


def _read(source: Source, required: tuple[str, ...], key: str) -> Part:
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
    return source, table


def _stacked(parts: Sequence[Part], key: str) -> pd.DataFrame:
    return stack([(source, table.set_index(key)) for source, table in parts], key).reset_index()


def _annual(records: pd.DataFrame, survey: str) -> pd.DataFrame:
    records = records.assign(survey=survey, months=12, spending_missing=False)
    return records.reindex(columns=COLUMNS).astype({"household": "int64", "year": "int64"})


def read_extract(sources: Sequence[Source]) -> pd.DataFrame:
    """`cexall.dta`: married couples, with the husband as head whoever the reference person is."""
    names = (*EXTRACT_NAMES, *EXTRACT_CODES)
    raw = _stacked([_read(source, names, "family") for source in sources], "family")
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


def read_early_records(sources: Sequence[Source]) -> pd.DataFrame:
    """Annual records of the 1972-73 survey, which the user has put into `EARLY_COLUMNS`."""
    parts = [_read(source, EARLY_COLUMNS, "household") for source in sources]
    for source, table in parts:
        for name, codes in EARLY_CODES.items():
            allowed = table[name].isin(codes) | table[name].isna()
            require(allowed, table[name], source, f"not one of {', '.join(map(str, codes))}")
    raw = _stacked(parts, "household")
    records = raw.assign(
        household=raw.household + FIRST_EARLY_HOUSEHOLD,
        birth_year=raw.year - raw.age,
        male=raw.male == 1,
        married=raw.married == 1,
        complete=raw.income.notna(),
        food_price=price_index(raw.year, "food"),
    )
    return _annual(records, "1972-73")


def find_annual_files(folder: Path) -> dict[str, list[Source]]:
    """`cexall` as "extract" and `ce_1972_73` as "1972-73", in any format or in numbered parts.

    Stata's come first, since text has rounded numbers.
    """
    found: dict[str, list[Source]] = {}
    for source in sorted(find_sources(folder), key=lambda source: source.name.suffix != ".dta"):
        if source.name.suffix in TABLE_SUFFIXES and (
            name := ANNUAL_NAME.fullmatch(source.name.stem)
        ):
            found.setdefault(ANNUAL_FILES[name[1]], []).append(source)
    return found


def read_surveys(folder: Path, choice: str = "auto") -> dict[str, pd.DataFrame]:
    """The households of each `survey` that the folder holds and `choice` allows."""
    annual, quarters = find_annual_files(folder), find_interview_files(folder)
    found, files = {}, {name: ", ".join(map(str, parts)) for name, parts in annual.items()}
    if choice != "interviews" and "extract" in annual:
        found["extract"] = read_extract(annual["extract"])
    if choice != "extract" and quarters:
        if found and all(file.kind == "fmli" for file in quarters):
            log.warning("%s: the unit files (FMLI) are of no use without MEMI and MTBI", folder)
        else:
            found["interview"] = read_interviews(folder).reindex(columns=COLUMNS)
    if "1972-73" in annual:
        found["1972-73"] = read_early_records(annual["1972-73"])
    for survey, records in found.items():
        check_medians(whole_years(records), files.get(survey, f"the Interview files in {folder}"))
    return found


def read_ce(folder: Path, choice: str = "auto") -> pd.DataFrame:
    """Every household in the folder's files. docs/surveys.md has the columns.

    The years from 1980 come from the `interviews` or the `extract`. With `auto` the table holds
    both, and `ce_sources.one_source` takes the better one for a study's years.
    """
    found = read_surveys(folder, choice)
    if not found.keys() & {"extract", "interview"}:
        wanted = {"extract": "cexall.dta", "interviews": "CE Interview files (FMLI, MEMI and MTBI)"}
        lacking = wanted.get(choice, " and no ".join(wanted.values()))
        raise InputError(f"{folder}: found no {lacking}")
    return pd.concat(found.values()).sort_values(["year", "household"], ignore_index=True)


def whole_years(units: pd.DataFrame) -> pd.DataFrame:
    """The households with twelve months of spending."""
    return units[(units.months == 12) & ~units.spending_missing].reset_index(drop=True)
