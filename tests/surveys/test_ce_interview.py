"""The Interview reader on files typed out here, and on those that the synthetic writer makes."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.errors import InputError
from incomerisk.surveys.ce_interview import read_interviews
from incomerisk.surveys.ce_interview_files import find_interview_files
from incomerisk.surveys.synthetic.ce_interview import write_interviews

# A wife who is the reference person, and her husband.
COUPLE = {
    **{"AGE_REF": 38, "SEX_REF": "2", "REF_RACE": "1", "EDUC_REF": "3", "INC_HRS1": 20},
    **{"AGE2": 41, "SEX2": "1", "RACE2": "2", "EDUCA2": "5", "INC_HRS2": 45},
    **{"INCWEEK1": 10, "INCWEEK2": 50, "FAM_SIZE": 3, "FAM_TYPE": "3", "PERSLT18": 1},
    **{"REGION": "2", "RESPSTAT": "1", "FINCBTAX": 30000, "FINCATAX": 25000},
}
# Groceries, dining out, gasoline, a doctor, a sofa, and mortgage interest, which is not counted.
BASKET = {"790220": 200, "790410": 50, "470111": 30, "560110": 7, "290210": 11, "220311": 999}


def unit(number, year, month, changes=None, interviews=4):
    """The rows, by file name, of a unit whose spending starts in `month`."""
    rows = []
    for n in range(interviews):
        at, newid = 12 * year + month - 1 + 3 * (n + 1), f"{number:07d}{n + 2}"
        quarter = f"{at // 12 % 100:02d}{at % 12 // 3 + 1}"
        rows.append((f"fmli{quarter}", {"NEWID": newid, **COUPLE, **(changes or {}).get(n, {})}))
        for code, pay in (("1", 4000 + n), ("2", 20000 + n), ("3", 5)):
            rows.append((f"memi{quarter}", {"NEWID": newid, "CU_CODE": code, "SALARYX": pay}))
        for spent in range(at - 3, at):
            when = {"NEWID": newid, "REF_MO": f"{spent % 12 + 1:02d}", "REF_YR": spent // 12 % 100}
            rows += [(f"mtbi{quarter}", {**when, "UCC": u, "COST": c}) for u, c in BASKET.items()]
    return rows


def save(folder, rows, write=lambda table, path: table.to_csv(f"{path}.csv", index=False)):
    folder.mkdir(exist_ok=True)
    for name in dict(rows):
        write(pd.DataFrame([row for file, row in rows if file == name]), folder / name)
    return folder


def test_a_couple_becomes_one_annual_record_headed_by_the_husband(tmp_path):
    last_income_zero = {2: {"FINCBTAX": 31000}, 3: {"FINCBTAX": 0}}
    (found,) = read_interviews(save(tmp_path, unit(7, 1990, 10, last_income_zero))).to_dict(
        "records"
    )
    expected = {
        **{"household": 7, "year": 1991, "months": 12, "age": 41, "birth_year": 1950, "race": 2},
        **{"male": True, "married": True, "wife_age": 38, "education": 3, "wife_education": 2},
        **{"head_hours": 2250, "wife_hours": 200, "head_earnings": 20003, "wife_earnings": 4003},
        **{"income": 31000, "food_home": 2400, "food_away": 600, "nondurables": 3360},
        **{"total_consumption": 3444, "total_expenditure": 3576},
        "food_price": (3 * 132.4 + 9 * 136.3) / 12,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_business_and_farm_income_are_earnings_and_a_loss_counts(tmp_path):
    own = {
        "1": {"SALARYX": None, "NONFARMX": None, "FARMINCX": None},
        "2": {"SALARYX": 1000, "NONFARMX": 30000, "FARMINCX": -4000},
    }
    farmer = own | {"2": {"SALARYX": None, "NONFARMX": None, "FARMINCX": 9000}}
    rows = [
        (name, row | incomes.get(row.get("CU_CODE"), {}))
        for number, incomes in ((1, own), (2, farmer))
        for name, row in unit(number, 1990, 1)
    ]
    found = read_interviews(save(tmp_path, rows))
    assert found.head_earnings.tolist() == [27000, 9000] and found.wife_earnings.isna().all()


def test_six_months_in_the_later_year_make_it_the_reference_year(tmp_path):
    found = read_interviews(save(tmp_path, unit(1, 1990, 6) + unit(2, 1990, 7)))
    assert found.year.tolist() == [1990, 1991]


def test_short_stays_missing_food_and_separations_are_marked(tmp_path):
    no_food = [(name, row) for name, row in unit(2, 1990, 1) if row.get("UCC") != "790220"]
    rows = unit(1, 1990, 1, interviews=3) + no_food + unit(3, 1990, 1, {1: {"FAM_TYPE": "8"}})
    found = read_interviews(save(tmp_path, rows))
    assert found.months.tolist() == [9, 0, 12]
    assert found.spending_missing.tolist() == [False, True, False]
    assert found.married.tolist() == [True, True, False]


def test_a_number_used_again_in_a_later_sample_is_another_household(tmp_path):
    found = read_interviews(save(tmp_path, unit(5, 1981, 1) + unit(5, 1988, 1)))
    assert (found.year.tolist(), found.months.tolist()) == ([1981, 1988], [12, 12])


def test_a_first_quarter_released_twice_counts_once_in_its_revised_version(tmp_path):
    revised = unit(1, 1997, 1, {3: {"FINCBTAX": 45000}})
    revised = [(f"{name}x", row) for name, row in revised if name.endswith("981")]
    found = read_interviews(save(tmp_path, unit(1, 1997, 1) + unit(2, 1997, 1) + revised))
    assert (found.income.tolist(), found.food_home.tolist()) == ([45000, 30000], [2400, 2400])


@pytest.mark.parametrize(
    ("year", "own", "spouse", "years"),
    [(1980, "3", "14", 14), (1984, "3", "24", 16), (1990, "3", "2", 10), (1998, "12", "15", 16)],
)
def test_each_coding_of_education_is_read(tmp_path, year, own, spouse, years):
    codes = dict.fromkeys(range(4), {"EDUC_REF": own, "EDUCA2": spouse})
    found = read_interviews(save(tmp_path, unit(1, year, 1, codes)))
    assert (found.education_years[0], found.wife_education[0]) == (years, 2)


def test_old_names_stata_files_and_any_letter_case_give_the_same_records(tmp_path):
    rows = unit(1, 1984, 3)
    old = {"fmli": "FMLYQ", "memi": "MEMBQ", "mtbi": "MTABQ"}
    renamed = [(old[name[:4]] + name[4:], row) for name, row in rows]
    stata = save(
        tmp_path / "stata", renamed, lambda t, p: t.rename(columns=str.lower).to_stata(f"{p}.DTA")
    )
    pd.testing.assert_frame_equal(
        read_interviews(stata), read_interviews(save(tmp_path / "c", rows))
    )


@pytest.mark.parametrize(
    ("name", "column"), [("fmli972", "FINCBTAX"), ("memi972", "SALARYX"), ("mtbi972", "COST")]
)
def test_two_copies_of_a_quarter_count_once_and_must_agree(tmp_path, name, column):
    once = read_interviews(save(tmp_path, unit(1, 1997, 1) + unit(2, 1997, 1)))
    copy, table = tmp_path / "again" / f"{name}.csv", pd.read_csv(tmp_path / f"{name}.csv")
    copy.parent.mkdir()
    table[::-1].to_csv(copy, index=False)
    pd.testing.assert_frame_equal(read_interviews(tmp_path), once)
    table.loc[table.NEWID > 20, column] += 100
    table.to_csv(copy, index=False)
    with pytest.raises(InputError, match=rf"{name}.csv: NEWID 2\d differs from its copy in"):
        read_interviews(tmp_path)


def test_a_year_of_unit_files_is_passed_over_but_for_the_quarter_of_the_release_before(tmp_path):
    whole = unit(1, 1981, 1)
    assert any(name == "mtbi821" for name, _ in whole)
    bare = [(name, row) for name, row in unit(2, 1982, 1) if name.startswith("fmli")]
    found = read_interviews(save(tmp_path, whole + bare))
    assert found[["household", "months"]].to_numpy().tolist() == [[1, 12]]


def test_diary_files_and_later_releases_are_not_interview_files(tmp_path):
    for name in ("fmld961.csv", "fmli041x.csv", "fmli101.csv", "cexall.dta"):
        (tmp_path / name).touch()
    assert find_interview_files(tmp_path) == []


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("mtbi903", None, "companion file mtbi903 is missing"),
        ("mtbi903", lambda text: text[:-12], r"mtbi903.csv, row 19: .* truncated"),
        ("mtbi903", lambda text: text.replace(",200", ",2oo"), "row 2: COST is '2oo'"),
        ("mtbi903", lambda text: text.replace(",04,", ",14,"), "row 2: REF_MO is 14, not a month"),
        (
            "fmli903",
            lambda text: text.replace("REGION", "R"),
            "fmli903.csv: lacks the columns REGION",
        ),
        (
            "fmli903",
            lambda text: text + text.splitlines()[1],
            "row 3: NEWID is 13, as in an earlier",
        ),
    ],
)
def test_bad_files_are_refused_by_name(tmp_path, name, damage, message):
    path = save(tmp_path, unit(1, 1990, 1)) / f"{name}.csv"
    path.write_text(damage(path.read_text())) if damage else path.unlink()
    with pytest.raises(InputError, match=message):
        read_interviews(tmp_path)


def test_synthetic_files_give_back_the_records_that_made_them(tmp_path):
    rng, n = np.random.default_rng(0), 400
    married = rng.random(n) < 0.7
    annual = pd.DataFrame({"household": np.arange(1, n + 1), "married": married}).assign(
        year=rng.choice([1980, 1987, 1996], n),
        male=married | (rng.random(n) < 0.5),
        complete=rng.random(n) < 0.9,
        education_years=rng.choice([7, 10, 12, 14, 16, 17], n),
        **{name: rng.integers(1, 4, n) for name in ("race", "region", "family_size", "children")},
        **{name: rng.integers(20, 70, n) for name in ("age", "income", "income_after_tax")},
        **{name: rng.integers(0, 3, n) * 900 for name in ("head_hours", "head_earnings")},
        **{
            f"wife_{name}": np.where(married, rng.integers(1, 4, n), np.nan)
            for name in ("age", "education", "hours", "earnings")
        },
    )
    amounts = ["food_away", "food_home", "nondurables", "total_consumption", "total_expenditure"]
    annual[amounts] = rng.uniform(1, 2, (n, 5)) * 10.0 ** np.arange(2, 7)
    write_interviews(annual, tmp_path, rng)
    found = read_interviews(tmp_path)
    pd.testing.assert_frame_equal(found[:n][annual.columns], annual, check_dtype=False, atol=0.01)
    assert set(found.months[n:]) == {0, 3, 6, 9, 12}
