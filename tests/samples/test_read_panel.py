import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from incomerisk.errors import InputError
from incomerisk.samples.read_panel import read_panel
from incomerisk.tabular import limits


def clean_panel(households=25, years=4):
    rng = np.random.default_rng(3)
    ids, t = np.divmod(np.arange(households * years), years)
    panel = pd.DataFrame({"id": ids + 1, "year": 1990 + t, "age": 30 + ids % 7 + t})
    panel["log_income"] = rng.normal(10, 0.5, len(panel)).round(3)
    panel["log_consumption"] = rng.normal(0, 0.5, len(panel)).round(3)
    panel.loc[::7, "log_consumption"] = np.nan
    return panel


CLEAN = clean_panel()
TEXT = CLEAN.to_csv(index=False)
NAMED = CLEAN.assign(id=[f"Müller, é;{97 * n % 101}" for n in CLEAN["id"]])


def read_bytes(data, folder):
    (folder / "panel.csv").write_bytes(data.encode() if isinstance(data, str) else data)
    return read_panel(folder / "panel.csv")


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    return read_bytes(TEXT, tmp_path_factory.mktemp("clean")).drop(columns="label")


def assert_same(panel, expected):
    pd.testing.assert_frame_equal(panel.drop(columns="label"), expected, check_exact=True)


def test_values_are_used_as_they_are(tmp_path):
    panel = read_bytes(TEXT, tmp_path)
    restored = panel.assign(id=panel.pop("label").astype(int)).sort_values(["id", "year"])
    pd.testing.assert_frame_equal(restored.reset_index(drop=True), CLEAN, check_exact=True)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp850"]),
    marks=st.sampled_from([",.", ",,", ";,", ";.", "\t,", "|.", " ."]),
    missing=st.sampled_from([".", "NA", "#N/A", ".a", "NaN"]),
    newline=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    title=st.sampled_from(["", "Enquête, by id and year\n\n", "sep=;\n"]),
    order=st.integers(0, 99),
)
def test_any_spelling_of_a_csv_gives_the_clean_panel(
    tmp_path_factory, expected, encoding, marks, missing, newline, title, order
):
    rows = NAMED.sample(frac=1, random_state=order).rename(columns=str.upper)
    text = rows.to_csv(index=False, sep=marks[0], decimal=marks[1], na_rep=missing)
    data = (title + text).replace("\n", newline).encode(encoding)
    assert_same(read_bytes(data, tmp_path_factory.getbasetemp()), expected)


WRITERS = {
    "dta": lambda path: NAMED.to_stata(path, version=118),
    "old.dta": lambda path: CLEAN.to_stata(path, version=114),
    "parquet": lambda path: NAMED.convert_dtypes().set_index(["id", "year"]).to_parquet(path),
    "xlsx": lambda path: NAMED.to_excel(path, startrow=3, startcol=1, na_rep="."),
}


@pytest.mark.parametrize("suffix", WRITERS)
def test_other_formats_give_the_clean_panel_and_say_when_truncated(tmp_path, expected, suffix):
    path = tmp_path / f"données d'été.{suffix}"
    WRITERS[suffix](path)
    assert_same(read_panel(path), expected)
    path.write_bytes(path.read_bytes()[:-900])
    with pytest.raises(InputError, match="d'été.*truncated"):
        read_panel(path)


def test_padding_blank_ages_and_a_footnote_change_nothing(tmp_path, expected):
    text = TEXT.replace("1,1991,31,", "1,1991,,", 1) + "1,1989,,,\n,,,,\nSource: ours\n"
    with pytest.warns(UserWarning, match="Of 101 rows read, 100 are kept.*over: 1 line"):
        assert_same(read_bytes(text, tmp_path), expected)


def test_an_id_in_two_encodings_is_one_household(tmp_path, expected):
    data = NAMED.to_csv().encode().replace("ü".encode(), "ü".encode("cp1252"), 1)
    assert_same(read_bytes(data, tmp_path), expected)


def test_the_interest_rate_is_read_if_it_is_there(tmp_path):
    panel = read_bytes(CLEAN.assign(interest_rate="2.5%").to_csv(), tmp_path)
    assert set(panel["interest_rate"]) == {0.025}


def with_row_4(line):
    lines = TEXT.splitlines()
    return "\n".join([*lines[:3], line, *lines[4:], ""])


MISTAKES = {
    "row 4: duplicate of row 2: id '1', year 1990": with_row_4("1,1990,30,10,9"),
    "row 4: log_income is '52000', too large for a log": with_row_4("1,1992,32,52000,1"),
    "row 4: log_income is '-9', far from all other logs": with_row_4("1,1992,32,-9,1"),
    "row 4: log_consumption is '-Inf', an infinite": with_row_4("1,1992,32,10,-Inf"),
    "row 4: log_income is 'ten', not a number": with_row_4("1,1992,32,ten,1"),
    "row 4: id is '', but every row needs an id": with_row_4(",1992,32,10,1"),
    "row 4: year is '1992.5', not a whole year": with_row_4("1,1992.5,32,10,1"),
    "row 4: year is '92', and the panel would span": with_row_4("1,92,32,10,1"),
    "row 4: age is '999', not an age": with_row_4("1,1992,999,10,1"),
    "row 4 has 7 field.*decimal comma": with_row_4("1,1992,32,10,5,0,1"),
    "row 4 has 1 field": with_row_4("1;1992;32;10;1"),
    "row 102: id is 'Total', which marks a summary": TEXT + "Total,,,1000,3\n",
    "row 102 breaks off": TEXT + "26,1990,3",
    "no column log_income.*found id, year, age, income": TEXT.replace("log_income", "income"),
    "two columns are named age": CLEAN.assign(AGE=1).to_csv(),
    "row 2: interest_rate is '3'.*write 3% as 0.03": CLEAN.assign(interest_rate=3).to_csv(),
    "too little data: 5 households": clean_panel(households=5).to_csv(),
    "too little data: 0 households": clean_panel(years=2).to_csv(),
    "too little data: there are no rows": TEXT.splitlines()[0],
    "the file is empty": "",
}


@pytest.mark.parametrize("message", MISTAKES)
def test_a_mistake_is_named_in_one_line(tmp_path, message):
    with pytest.raises(InputError, match=f"panel.csv: {message}") as caught:
        read_bytes(MISTAKES[message], tmp_path)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("suffix", ["dta", "parquet", "xlsx"])
def test_too_many_rows_are_refused(tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(limits, "MAX_ROWS", 99)
    WRITERS[suffix](tmp_path / f"panel.{suffix}")
    with pytest.raises(InputError, match="limit of 99 rows"):
        read_panel(tmp_path / f"panel.{suffix}")


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(tmp_path / "panel.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 2 * 10**6)
    with pytest.raises(InputError, match="bytes when unpacked"):
        read_panel(tmp_path / "panel.xlsx")


def test_a_stray_cell_in_the_far_corner_of_a_sheet_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["AZ400000"] = "id", 1
    book.save(tmp_path / "panel.xlsx")
    with pytest.raises(InputError, match="cells in a sheet"):
        read_panel(tmp_path / "panel.xlsx")
