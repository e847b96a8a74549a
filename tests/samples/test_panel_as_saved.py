"""Own names, levels, codes, controls and labels, and that no row goes uncounted."""

import bz2
import gzip
import lzma
import zipfile

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from hypothesis import given, settings
from hypothesis import strategies as st

from incomerisk.errors import InputError
from incomerisk.samples.clean_panel import clean_panel
from incomerisk.samples.layout import Layout
from incomerisk.samples.read_panel import panel_and_account
from incomerisk.samples.spacing import spacing_in_words, steps
from incomerisk.tabular import limits


def biennial(households=30):
    rng = np.random.default_rng(5)
    ids, t = np.divmod(np.arange(4 * households), 4)
    panel = pd.DataFrame({"id": ids, "year": 1999 + 2 * t, "age": 30 + ids % 9 + 2 * t})
    return panel.assign(faminc=rng.lognormal(10.5, 0.6, len(panel)).round().astype(int))


SAVED, LARGE = biennial(), biennial(500)
LEVELS = {"columns": {"income": "faminc"}}


def in_logs(frame):
    return frame.assign(log_income=np.log(frame["faminc"])).drop(columns="faminc")


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("panel") / "panel"


@pytest.fixture(scope="module")
def read(path):
    """The panel, in the file's own order, and the account of a frame saved as CSV, or of bytes."""

    def read(content, **layout):
        if content is not None:
            is_frame = isinstance(content, pd.DataFrame)
            path.write_bytes(content.to_csv(index=False).encode() if is_frame else content)
        panel, account = panel_and_account(path, Layout(**layout))
        panel["id"] = panel["label"].str.strip("# ").astype(int)
        return panel.sort_values(["id", "year"], ignore_index=True), account

    return read


def assert_holds(panel, saved=SAVED):
    np.testing.assert_array_equal(panel[["id", "year", "age"]], saved[["id", "year", "age"]])
    np.testing.assert_allclose(np.exp(panel["log_income"]), saved["faminc"], rtol=1e-12)


def test_own_names_are_suggested_and_then_read(read):
    saved = SAVED.rename(columns={"id": "PID", "year": "Wave"}).assign(ln_cons=SAVED.index / 50 + 8)
    columns = {"id": "pid", "year": "wave", "income": "faminc", "log_consumption": "ln_cons"}
    with pytest.raises(InputError, match="found pid, wave, age, faminc") as caught:
        read(saved)
    assert str(caught.value).endswith("panel_columns: " + str(columns).replace("'", ""))
    panel, _ = read(saved, columns=columns)
    assert_holds(panel)
    np.testing.assert_allclose(panel["log_consumption"], saved["ln_cons"])


def test_consumption_is_optional_but_a_column_that_may_hold_it_is_named(read):
    panel, account = read(SAVED.assign(spending=5), **LEVELS)
    assert panel["log_consumption"].isna().all()
    assert "If spending holds it" in account["warnings"][0]
    with pytest.raises(InputError, match="no column food"):
        read(SAVED, columns={"income": "faminc", "consumption": "food"})


FATES = {
    "kept": {},
    "zero": {"faminc": 0},
    "loss": {"faminc": -250},
    "code": {"faminc": 9999999},
    "word": {"faminc": "refused"},
    "blank": {"faminc": ""},
    "no control": {"kids": -9},
}


@settings(derandomize=True, max_examples=15, deadline=None, database=None)
@given(
    fates=st.lists(st.sampled_from(list(FATES)), max_size=9),
    remarks=st.lists(st.tuples(st.integers(0, 90), st.sampled_from(["# a, b", ""])), max_size=5),
    prefix=st.sampled_from(["", "#", "# "]),
)
def test_every_row_is_used_or_left_out_for_a_reason(read, fates, remarks, prefix):
    saved = SAVED.assign(id=prefix + SAVED["id"].astype(str), kids=SAVED.index % 3).astype(object)
    for row, fate in enumerate(fates):
        for column, value in FATES[fate].items():
            saved.loc[5 * row, column] = value
    lines = saved.to_csv(index=False).splitlines(keepends=True)
    for place, remark in remarks:
        lines.insert(place, remark + "\n")
    layout = {"controls": {"numeric": ["kids"]}, "missing": [0, -9, "9999999", "refused"]}
    panel, account = read("".join(lines).encode(), **LEVELS, **layout)
    lost = [5 * row for row, fate in enumerate(fates) if fate != "kept"]
    np.testing.assert_array_equal(panel[["id", "year"]], SAVED.drop(index=lost)[["id", "year"]])
    assert account["read"] == 120 == account["used"] + sum(account["left_out"].values())
    assert account["used"] == len(panel)
    assert account["left_out"].get("with a numeric control missing", 0) == fates.count("no control")
    comments = sum(bool(remark) for _, remark in remarks)
    assert (f"Passed over: {comments} line" in account["notes"][0]) == bool(comments)
    losses = [note.split()[2] for note in account["notes"] if "below zero" in note]
    assert sum(map(int, losses)) == fates.count("loss")


def test_the_first_stage_is_least_squares_and_keeps_the_mean(read):
    rng = np.random.default_rng(1)
    saved = SAVED.assign(region=rng.choice(["North", "South"], 120), kids=rng.integers(0, 4, 120))
    fit = smf.ols("np.log(faminc) ~ C(year) + region + kids + age", saved).fit()
    saved.loc[0, "region"] = saved.loc[0, "region"].upper()
    panel, _ = read(
        saved.rename(columns={"year": "wave"}),
        columns={"year": "wave", "income": "faminc"},
        controls={"dummies": ["year", "Region"], "numeric": ["kids", "age"]},
    )
    np.testing.assert_allclose(panel["log_income"], fit.resid + fit.fittedvalues.mean())


SPELLINGS = {
    "$1,234.00": lambda x: f"${x:,.2f}",
    "1.234,00 €": lambda x: f"{x:_.2f} €".replace(".", ",").replace("_", "."),
    "1 234": lambda x: f"{x:_}".replace("_", "\u202f"),
    "1'234": lambda x: f"{x:_}".replace("_", "'"),
    "1234,0": lambda x: f"{x},0",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_amounts_that_have_one_reading_are_read(read, spelling):
    assert_holds(read(SAVED.assign(faminc=SAVED["faminc"].map(SPELLINGS[spelling])), **LEVELS)[0])


@pytest.mark.parametrize("mark", ",.")
def test_a_mark_that_has_two_readings_is_refused_unless_another_row_settles_it(read, mark):
    def grouped(frame):
        return frame.assign(faminc=[f"{x:_}".replace("_", mark) for x in frame["faminc"]])

    with pytest.raises(InputError, match="row 2: faminc.*thousands or decimals"):
        read(grouped(SAVED), **LEVELS)
    rich = SAVED.assign(faminc=SAVED["faminc"].mask(SAVED.index == 7, 1_200_000))
    assert_holds(read(grouped(rich), **LEVELS)[0], rich)
    mixed = grouped(rich)
    mixed.loc[9, "faminc"] = f"5{mark}5"
    with pytest.raises(InputError, match="the other decimal mark"):
        read(mixed, **LEVELS)


def test_logs_named_as_levels_are_refused(read):
    for shift in (0, 10.5):
        with pytest.raises(InputError, match="seems to hold logs"):
            read(SAVED.assign(faminc=np.log(SAVED["faminc"]) - shift), **LEVELS)


@pytest.mark.parametrize(
    ("column", "shift", "code"),
    [("log_income", 0, 0), ("log_income", 0, -1), ("log_income", 10.5, 0), ("faminc", 0, 9999999)],
)
def test_an_undeclared_code_is_refused_and_a_declared_one_is_blank(read, column, shift, code):
    saved, layout = (LARGE.copy(), LEVELS) if column == "faminc" else (in_logs(LARGE), {})
    saved[column] = (saved[column] - shift).mask(saved.index % 50 == 0, code)
    with pytest.raises(InputError, match=rf"is {code} in 40 rows.*panel_missing: \[{code}\]"):
        read(saved, **layout)
    panel, account = read(saved, **layout, missing=[code])
    assert len(panel) == 1960 and account["warnings"] == []


def test_a_code_for_age_is_refused_and_a_declared_one_is_filled_in(read):
    saved = SAVED.assign(age=SAVED["age"].mask(SAVED.index % 13 == 0, 99))
    with pytest.raises(InputError, match=r"age is 99 in 10 rows.*panel_missing: \[99\]"):
        read(saved, **LEVELS)
    assert_holds(read(saved, **LEVELS, missing=[99])[0])


def test_stray_quotes_cannot_swallow_rows_but_a_cell_may_have_two_lines(read):
    saved = SAVED.assign(remark=np.where(SAVED.index.isin([3, 8]), "QUOTE", "none"))
    with pytest.raises(InputError, match="row 5: a stray quote takes in the rows up to 10"):
        read(saved.to_csv(index=False).replace("QUOTE", '"').encode(), **LEVELS)
    assert_holds(read(saved.replace("QUOTE", "moved,\nthen, in 2001, wed"), **LEVELS)[0])


def test_round_amounts_and_a_top_code_are_used(read):
    rounded = LARGE.assign(faminc=LARGE["faminc"].round(-3).clip(upper=99999))
    for saved, layout in ((rounded, LEVELS), (in_logs(rounded), {})):
        panel, account = read(saved, **layout)
        assert_holds(panel, rounded)
        assert len(account["warnings"]) == 1 and "top-code" in account["warnings"][0]


def test_a_few_tiny_incomes_that_make_much_of_the_variance_are_warned_of(read):
    saved = LARGE.assign(faminc=LARGE["faminc"] / np.where(LARGE.index % 100, 1, 1000))
    assert "20 values of income (1.0%)" in read(saved, **LEVELS)[1]["warnings"][0]


def test_years_that_are_labels_over_codes_are_read(read, path):
    saved = SAVED.assign(year=pd.Categorical(SAVED["year"].astype(str)))
    words = {"age": {30: "thirty", 31: "thirty"}}
    saved.to_stata(path, write_index=False, value_labels=words)
    assert_holds(read(None, **LEVELS)[0])


def test_age_and_year_must_advance_together_but_ages_may_be_noisy(read):
    wave = (LARGE["year"] - 1997) // 2
    once = LARGE.assign(year=wave, age=30 + wave + (wave == 4))
    for saved, said in [
        (LARGE.assign(year=wave), "year rises by 1.0 and age by 2.0"),
        (LARGE.assign(age=40), "year rises by 2.0 and age by 0.0"),
        (once, "year rises by 1.0 and age by"),
    ]:
        with pytest.raises(InputError, match=f"do not advance together.*{said}"):
            read(saved, **LEVELS)
    noise = np.random.default_rng(2).choice([-1, 0, 1, 20], 2000, p=[0.2, 0.59, 0.2, 0.01])
    noisy = LARGE.assign(age=LARGE["age"] + noise)
    assert_holds(read(noisy, **LEVELS)[0], noisy)


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_compressed_text_is_read_within_the_limit(read, monkeypatch, packer):
    packed = packer.compress(SAVED.to_csv().encode())
    assert_holds(read(packed, **LEVELS)[0])
    with pytest.raises(InputError, match="truncated"):
        read(packed[:-30], **LEVELS)
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="bytes when unpacked"):
        read(packed, **LEVELS)


def test_the_only_file_of_a_zip_archive_is_read(read, path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("panel.csv", SAVED.to_csv())
    assert_holds(read(None, **LEVELS)[0])


OTHER_FORMATS = {
    "SPSS": b"$FL2@(#) IBM SPSS STATISTICS\0",
    "readRDS": gzip.compress(b"X\n\0\0\0\3\0\4\3\1"),
    "RData": lzma.compress(b"RDX3\nX\n\0\0\0\3"),
    "SAS": bytes(12) + b"\xc2\xea\x81\x60\xb3\x14",
    "JSON": SAVED.to_json(orient="records").encode(),
}


@pytest.mark.parametrize("name", OTHER_FORMATS)
def test_a_format_that_is_not_read_is_named(read, name):
    with pytest.raises(InputError, match=name):
        read(OTHER_FORMATS[name])


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ({"columns": {"income": "a", "log_income": "b"}}, "not both"),
        ({"columns": {"income": "a", "consumption": "A"}}, "the same column"),
        ({"columns": {"earnings": "a"}}, "unknown key earnings"),
        (LEVELS | {"controls": {"numeric": ["faminc"]}}, "cannot be a control"),
        (LEVELS | {"controls": {"dummies": ["region"]}}, "no column region"),
    ],
)
def test_settings_that_cannot_be_meant_are_refused(read, layout, cause):
    with pytest.raises(InputError, match=cause):
        read(SAVED, **layout)


def test_a_data_frame_gets_the_checks_of_a_file_and_is_not_changed():
    frame = in_logs(SAVED).set_index(["id", "year"])
    frame.iloc[0, -1] = np.nan
    before = frame.copy()
    with pytest.warns(UserWarning, match="Of 120 rows read, 119 are kept"):
        assert steps(clean_panel(frame)) == {2: 89}
    pd.testing.assert_frame_equal(frame, before)
    by_age = in_logs(SAVED).drop(columns="year")
    assert steps(clean_panel(by_age, needs_year=False)) == {2: 90}
    with pytest.raises(InputError, match="panel: no column year"):
        clean_panel(by_age)


def test_a_change_of_spacing_is_put_in_words():
    said = "every year in 1995-1997, then every 2 years in 1997-2001"
    assert spacing_in_words([1995, 1996, 1997, 1999, 2001]) == said
