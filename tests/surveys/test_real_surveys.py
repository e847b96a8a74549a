"""The readers on the real surveys, against the PSID's own totals and the NBER's TAXSIM."""

import os
from pathlib import Path

import pandas as pd
import pytest

from incomerisk.surveys.ce import read_ce
from incomerisk.surveys.jumps import find_jumps
from incomerisk.surveys.psid import read_psid
from incomerisk.surveys.taxes import calculated_tax

DATA = Path(os.environ.get("INCOMERISK_DATA", ""))
pytestmark = pytest.mark.skipif(
    "INCOMERISK_DATA" not in os.environ, reason="INCOMERISK_DATA does not name the real surveys"
)


@pytest.fixture(scope="module")
def heads():
    return read_psid(DATA / "surveys" / "psid")[0]


def test_the_parts_of_income_add_up_to_the_psids_total(heads):
    rows = heads[heads.wave.between(1976, 1993)]
    parts = rows.head_earnings + rows.wife_earnings + rows.asset_income - rows.others_asset_income
    assert (parts == rows.taxable_income).groupby(rows.wave).mean().min() > 0.98


def test_no_tidy_variable_jumps_between_waves(heads):
    assert find_jumps(heads) == []


@pytest.mark.parametrize(
    ("name", "waves", "misread"),
    [
        ("outside_dependants", [1990], lambda values: 0 * values),
        ("property_tax", [1976, 1977, 1979], lambda values: values.fillna(9999)),
    ],
)
def test_a_misread_code_would_show_as_a_jump(heads, name, waves, misread):
    values = heads[name].mask(heads.wave.isin(waves), misread(heads[name]))
    assert {jump.variable for jump in find_jumps(heads.assign(**{name: values}))} == {name}


def test_the_calculator_is_close_to_taxsim_and_to_the_psids_own_tax(heads):
    taxsim = pd.read_stata(DATA / "checks" / "tax9192.dta").astype({"year": int})
    later = heads.merge(taxsim, left_on=["year", "family_id"], right_on=["year", "id"])
    own = heads[(heads.wave == 1991) & ~heads.federal_tax_simulated]
    for ours, theirs in ((later.federal_tax, later.fiitax), (calculated_tax(own), own.federal_tax)):
        correlation, ratio = ours.corr(theirs), (ours / theirs)[theirs > 1000].median()
        print(len(ours), f"{correlation:.3f} {ratio:.3f} {ours.mean():.0f} {theirs.mean():.0f}")
        assert correlation > 0.97
        assert ratio == pytest.approx(1, abs=0.06)


def test_the_extract_has_the_papers_complete_reporters():
    assert read_ce(DATA / "surveys" / "ce", "extract").complete.sum() == 14_430
