"""Raw variables as the PSID's codebooks define them, against amounts worked out by hand."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.errors import InputError
from incomerisk.surveys import crosswalk, prices, taxes
from incomerisk.surveys.psid import tidy_families
from incomerisk.surveys.psid_demographics import with_recontacts_resolved
from incomerisk.surveys.psid_people import link_names, tidy_people
from incomerisk.surveys.wave import Wave

NAN = np.nan


def family(wave, **variables):
    """The tidy record of one family whose other variables are zero."""
    raw = dict.fromkeys(crosswalk.names(wave, "family"), 0)
    for key, value in variables.items():
        name = key if key in raw else crosswalk.concepts(wave, "family")[key][0].name
        raw[name] = value
    return tidy_families(Wave(wave, pd.DataFrame([raw], dtype=float))).iloc[0]


@pytest.mark.parametrize(
    ("wave", "variables", "expected"),
    [
        (1979, {"V6766": 99_999}, {"family_income": 99_999, "family_income_topcoded": True}),
        (1980, {"family_income": 99_999}, {"family_income_topcoded": False}),
        (1982, {"head_earnings": 99_999}, {"head_earnings_topcoded": True}),
        (1983, {"head_earnings": 99_999}, {"head_earnings_topcoded": False}),
        (1994, {"ER4153": 9_999_999}, {"family_income": NAN, "family_income_topcoded": False}),
        (1979, {"V6411": 900, "V6431": 50, "V6789": 200}, {"federal_tax": 750}),
        (1990, {"V18862": 999_999}, {"federal_tax": NAN, "federal_tax_topcoded": False}),
        (1970, {"V1205": 9000, "V1196": 7000, "V1198": 1500}, {"asset_income": 500}),
        (1979, {"V6430": 5, "V6428": 9000}, {"others_asset_income": 4000}),
        (1979, {"V6430": 5, "V6428": 3100}, {"others_asset_income": 3100}),
        (1984, {"family_income": 900, "others_asset_income": 50}, {"nonfinancial_income": 900}),
        (
            1985,
            {"family_income": 900, "V11414": 100, "V11407": -30, "V11563": 50},
            {"asset_income": 120, "nonfinancial_income": 780},
        ),
        (1985, {"V11407": -99_999}, {"asset_income_topcoded": True}),
        (
            1994,
            {"ER4140": 1000, "ER4119": 200, "ER4117": 600, "ER4146": 2000},
            {"head_earnings": 1500, "asset_income": 500},
        ),
        (1994, {"home_amount": 100, "home_unit": 3}, {"food_home": 1200}),
        (1995, {"home_amount": 100, "home_unit": 3}, {"food_home": 5200}),
        (1995, {"home_amount": 100, "home_unit": 7}, {"food_home": NAN, "food_away": 0}),
        (1995, {"away_amount": 99_998, "away_unit": 6}, {"food_away": NAN}),
        (1997, {"home_amount": 80_000, "home_unit": 3}, {"food_home": NAN}),
        (
            2003,
            {"away_with_stamps_amount": 10, "away_with_stamps_unit": 4}
            | {"stamps_amount": 90, "stamps_unit": 5},
            {"food_away": 260, "food_stamps": 1080},
        ),
        (1988, {}, {"food_home": NAN, "food_away": NAN}),
        (1975, {"employment": 2}, {"employment": 2}),
        (1976, {"employment": 2}, {"employment": 1}),
        (1985, {"education_bracket": 5}, {"education": 2, "education_years": 12}),
        (1991, {"education_years": 13}, {"education": 3}),
        (1991, {"education_years": 99}, {"education": NAN}),
        (1990, {"age": 99, "race": 9, "state": 51}, {"age": NAN, "race": NAN, "census_region": 4}),
        (1999, {"age": 99}, {"age": 99}),
        (
            1969,
            {"new_head": 1, "youngest_child_age": 7},
            {"new_head": False, "youngest_child_age": 11},
        ),
        (1995, {"house_value": 9_999_998}, {"house_value": NAN}),
        (1990, {"V18712": 9, "V18713": 2}, {"outside_dependants": 1}),
        (1990, {"V18712": 9, "V18713": NAN}, {"outside_dependants": 1}),
        (1990, {"V18712": 5}, {"outside_dependants": 0}),
        (1991, {"outside_dependants": 9}, {"outside_dependants": NAN}),
        (1977, {"property_tax": 9999}, {"property_tax": NAN}),
        (1981, {"property_tax": 9999}, {"property_tax": 9999}),
        (1979, {"family_income": 99_999, "taxable_income": 184_000}, {"transfers": NAN}),
        (1992, {"splitoff": 3}, {"splitoff": True, "recontact": False}),
        (1992, {"splitoff": 4}, {"splitoff": False, "recontact": True}),
        (1994, {"splitoff": 3}, {"splitoff": False, "recontact": True}),
    ],
)
def test_codes(wave, variables, expected):
    np.testing.assert_equal(family(wave, **variables)[list(expected)].to_dict(), expected)


@pytest.mark.parametrize(
    ("wives", "wife_ages", "recontact", "new"),
    [
        ([], [40, 45], True, False),
        ([], [40, 30], True, True),
        ([], [NAN, 44], True, True),
        ([], [40, 44], False, True),
        ([1002, 1002], [40, 30], True, False),
        ([1002, 1170], [40, 44], True, True),
    ],
)
def test_a_recontacted_familys_wife_is_new_only_if_she_is_another(wives, wife_ages, recontact, new):
    heads = pd.DataFrame({"person": 1001, "wave": [1990, 1994], "family_id": [7, 9]})
    people = heads[: len(wives)].assign(person=wives, relation="wife", present=True)
    heads = heads.assign(wife_age=wife_ages, recontact=recontact, new_head=True, new_wife=True)
    resolved = with_recontacts_resolved(heads, people)
    assert resolved.new_wife.tolist() == [True, new]
    assert resolved.new_head.tolist() == [True, not recontact]


def test_a_family_number_with_sequence_number_zero_places_nobody():
    number, sequence, relation = link_names(1990)
    individuals = pd.DataFrame({number: 7, sequence: [1, 0], relation: [10, 0]}, [1001, 1030])
    assert tidy_people(individuals, [1990]).person.tolist() == [1001]


def test_no_variable_stands_twice_in_the_crosswalk():
    files = ("family", "wealth", "individual")
    names = [name for wave in crosswalk.WAVES for name in crosswalk.names(wave, *files)]
    assert len(names) == len(set(names))


def couples(**columns):
    zeros = ["wife_earnings", "asset_income", "others_asset_income", "others_taxable_income"]
    base = dict.fromkeys([*zeros, "property_tax", "mortgage"], 0.0) | dict.fromkeys(
        taxes.TOP_CODES, False
    )
    people = {"wave": 1992, "year": 1991, "married": True, "age": 40, "wife_age": 40, "children": 2}
    return pd.DataFrame(base | people | {"federal_tax": NAN} | columns)


def test_the_calculator_applies_the_law_of_1991():
    """A deduction of $5,700, four exemptions of $2,150, then 15% up to $34,000 and 28% above."""
    heads = taxes.with_taxes(couples(head_earnings=[40_000.0, NAN], asset_income=20_000.0))
    labor, total = 40_000 - 14_300, 60_000 - 14_300
    np.testing.assert_allclose(heads.labor_income_tax, [0.15 * labor, NAN], atol=1)
    np.testing.assert_allclose(heads.federal_tax, [5100 + 0.28 * (total - 34_000), NAN], atol=1)
    assert heads.federal_tax_simulated.tolist() == [True, False]


def test_the_regression_leaves_out_the_tax_on_assets_and_the_top_coded():
    labor, assets = np.random.default_rng(0).uniform(0, 50_000, (2, 60))
    on_labor = -100 + 0.1 * labor + 2e-6 * labor**2
    tax, capped = on_labor + 0.2 * assets + 1e-6 * assets**2, np.arange(60) == 0
    heads = couples(head_earnings=labor, asset_income=assets, federal_tax=np.where(capped, 0, tax))
    heads = taxes.with_taxes(heads.assign(federal_tax_topcoded=capped))
    np.testing.assert_allclose(heads.labor_income_tax, on_labor, atol=1e-6)


def test_prices_average_100_in_their_base_years():
    for item in prices.ITEMS:
        assert prices.price_index([1982, 1983, 1984], item).mean() == pytest.approx(100, abs=0.1)
    assert prices.inflation(1980) == pytest.approx(np.log(82.4 / 72.6))
    with pytest.raises(InputError, match="1960-2010, not 1959"):
        prices.treasury_bill_rate([1980, 1959])
