"""Annual CE records written out as the Interview survey's quarterly files, a zip to a year."""

import io
import zipfile
from collections.abc import Collection
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from incomerisk.files import atomic
from incomerisk.surveys.ce_interview import (
    MONTHS_FOR_LATER_YEAR,
    OWN_INCOME,
    PERSONAL,
    YEARS_BY_DEGREE,
    YEARS_BY_GRADE,
    YEARS_OF_SCHOOL,
)
from incomerisk.surveys.ce_interview_files import FIRST_YEAR

OLD_NAMES = {"fmli": "fmly", "memi": "memb", "mtbi": "mtab"}
NEW_NAMES_FROM, DEGREES_FROM = 1990, 1996
FEMALE_REFERENCE_SHARE = 0.2
# Units added for the selection to drop, as a share of those given, and what is wrong with them.
FLAWS: list[tuple[float, dict[str, float]]] = [
    *((0.04, {"interviews": count}) for count in (1.0, 2.0, 3.0)),
    (0.01, {"food_home": 0}),
    (0.005, {"income": 0, "income_after_tax": 0}),
    (0.005, {"region": np.nan}),
]


def write_interviews(
    annual: pd.DataFrame,
    folder: Path,
    rng: np.random.Generator,
    years: Collection[int] | None = None,
) -> None:
    """Write records of 1980-2002 in the tidy CE columns, and some flawed units after them.

    Reading the files gives the records back, except that schooling is in the survey's brackets
    and the price of food follows the twelve months that each unit is given here. With `years`,
    only the interviews held in them are written.
    """
    units = _with_flaws(annual[annual.year >= FIRST_YEAR], rng)
    early = rng.integers(MONTHS_FOR_LATER_YEAR - 12, MONTHS_FOR_LATER_YEAR, len(units))
    first_month = np.maximum(12 * units.year.to_numpy(int) + early, 12 * FIRST_YEAR)
    swapped = units.married & (rng.random(len(units)) < FEMALE_REFERENCE_SHARE)
    visits = units.assign(month=first_month, swapped=swapped).loc[
        units.index.repeat(units.interviews.astype(int))
    ]
    number = visits.groupby(level=0).cumcount()
    visits = visits.assign(
        NEWID=10 * visits.household + number + 2, month=visits.month + 3 * (number + 1)
    )
    if years is not None:
        visits = visits[(visits.month // 12).isin(years)]
    visits = visits.reset_index(drop=True)
    reference, spouse = _couple(visits)
    tables = {
        "fmli": _unit_file(visits, reference, spouse),
        "memi": _member_file(visits, reference, spouse),
        "mtbi": _spending_file(visits),
    }
    _write(tables, visits.month // 3, folder)


def _with_flaws(annual: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    annual = annual.assign(interviews=4)
    flawed = pd.concat(
        annual.sample(int(np.ceil(share * len(annual))), random_state=rng).assign(**flaw)
        for share, flaw in FLAWS
    )
    flawed["household"] = annual.household.max() + 1 + np.arange(len(flawed))
    return pd.concat([annual, flawed], ignore_index=True)


def _couple(visits: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The reference person and the spouse, with the traits in `PERSONAL` and `earnings`."""

    def person(who: str, **traits: pd.Series | int) -> pd.DataFrame:
        hours = visits[f"{who}_hours"]
        weeks = (hours / 40).round().clip(1, 52).mask(hours == 0, 0)
        work = {"weeks": weeks, "hours": hours / weeks, "earnings": visits[f"{who}_earnings"]}
        return pd.DataFrame({**traits, **work, "race": visits.race})

    head = person("head", age=visits.age, sex=2 - visits.male, school=visits.education_years)
    school = visits.wife_education.map({1: 10, 2: 12, 3: 14})
    wife = person("wife", age=visits.wife_age, sex=2, school=school).where(visits.married, axis=0)
    return head.mask(visits.swapped, wife, axis=0), wife.mask(visits.swapped, head, axis=0)


def _coded(years: pd.Series, coding: dict[int, int]) -> pd.Series:
    """The code of the nearest schooling on the same side of twelve years."""

    def nearest(n: float) -> int:
        same_side = [code for code, m in coding.items() if np.sign(m - 12) == np.sign(n - 12)]
        return min(same_side, key=lambda code: abs(coding[code] - n))

    return years.map({n: nearest(n) for n in years.dropna().unique()})


def _unit_file(visits: pd.DataFrame, reference: pd.DataFrame, spouse: pd.DataFrame) -> pd.DataFrame:
    year = visits.month // 12
    columns = {"NEWID": visits.NEWID, "QINTRVYR": year, "QINTRVMO": visits.month % 12 + 1}
    for trait, (own, other) in PERSONAL.items():
        columns |= {own: reference[trait], other: spouse[trait]}
    for name in PERSONAL["school"]:
        years = columns[name]
        codes = _coded(years, YEARS_OF_SCHOOL)
        if name == "EDUCA2":
            codes = codes.mask(year < 1982, years)
            codes = codes.mask(year.between(1982, 1987), _coded(years, YEARS_BY_GRADE))
        columns[name] = codes.mask(year >= DEGREES_FROM, _coded(years, YEARS_BY_DEGREE))
    parents = visits.children > 0
    return pd.DataFrame(columns).assign(
        FAM_SIZE=visits.family_size,
        FAM_TYPE=np.where(visits.married, np.where(parents, 3, 1), np.where(parents, 7, 8)),
        PERSLT18=visits.children,
        REGION=visits.region,
        RESPSTAT=2 - visits.complete,
        FINCBTAX=visits.income,
        FINCATAX=visits.income_after_tax,
    )


def _member_file(visits: pd.DataFrame, *people: pd.DataFrame) -> pd.DataFrame:
    """Every tenth household has its earnings from a business, and every fiftieth from a farm."""
    kind = np.select([visits.household % 50 == 1, visits.household % 10 == 0], [2, 1])
    sources = list(enumerate(("SALARYX", *OWN_INCOME)))
    members = pd.concat(
        pd.DataFrame({"NEWID": visits.NEWID, "CU_CODE": code}).assign(
            **{name: person.earnings.where(kind == number) for number, name in sources}
        )[person.sex.notna()]
        for code, person in enumerate(people, start=1)
    )
    return members.sort_index(kind="stable")


def _spending_file(visits: pd.DataFrame) -> pd.DataFrame:
    """Food and nondurables in equal monthly parts; the rest in each quarter's last month."""
    monthly = {
        790220: visits.food_home,
        790410: visits.food_away,
        470111: visits.nondurables - visits.food_home - visits.food_away,
    }
    quarterly = {
        560110: visits.total_consumption - visits.nondurables,
        290110: visits.total_expenditure - visits.total_consumption,
    }
    items = [(code, cost / 12, ago) for ago in (3, 2, 1) for code, cost in monthly.items()]
    items += [(code, cost / 4, 1) for code, cost in quarterly.items()]
    rows = pd.concat(
        pd.DataFrame({"NEWID": visits.NEWID, "UCC": code, "COST": cost, "at": visits.month - ago})
        for code, cost, ago in items
    )
    rows = rows[rows.COST.fillna(0) != 0].sort_index(kind="stable")
    year, month = np.divmod(rows.pop("at"), 12)
    short_year = year.where(year >= DEGREES_FROM, year - 1900)
    return rows.assign(COST=rows.COST.round(4), REF_MO=month + 1, REF_YR=short_year)


def _write(tables: dict[str, pd.DataFrame], quarters: pd.Series, folder: Path) -> None:
    """Each table is indexed by the visit, whose quarter is in `quarters`."""
    parts = {
        kind: dict(list(table.groupby(quarters.to_numpy()[table.index])))
        for kind, table in tables.items()
    }
    for year, in_year in quarters.groupby(quarters // 4):
        stem = f"intrvw{year % 100:02d}"
        with atomic(folder / f"{stem}.zip") as draft, zipfile.ZipFile(draft, "w") as archive:
            for quarter in sorted(in_year.unique()):
                for kind in tables:
                    name = kind if year >= NEW_NAMES_FROM else OLD_NAMES[kind]
                    # A bare ZipInfo has a fixed date, so equal records give equal archives.
                    member = zipfile.ZipInfo(f"{stem}/{name}{stem[-2:]}{quarter % 4 + 1}.csv")
                    archive.writestr(member, _csv(parts[kind][quarter]), zipfile.ZIP_DEFLATED, 1)


def _csv(table: pd.DataFrame) -> bytes:
    text = io.BytesIO()
    pyarrow.csv.write_csv(pa.Table.from_pandas(table, preserve_index=False, nthreads=1), text)
    return text.getvalue()
