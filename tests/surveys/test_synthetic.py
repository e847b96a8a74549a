"""From simulated lives to raw files and back through the readers."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.surveys.ce import COLUMNS, read_ce, whole_years
from incomerisk.surveys.ce_sources import covered_years, one_source
from incomerisk.surveys.crosswalk import WAVES
from incomerisk.surveys.prices import price_index
from incomerisk.surveys.synthetic.economy import DOLLARS, demographic_effect
from incomerisk.surveys.synthetic.population import head_waves, person_waves


@pytest.fixture(scope="module")
def both(synthetic):
    """The tidy heads, with the true record's columns behind `_true`."""
    truth = synthetic.families.add_suffix("_true")
    keys = {"left_on": ["person", "wave"], "right_on": ["person_true", "wave_true"]}
    return synthetic.heads.merge(truth, **keys, validate="1:1")


def test_every_family_finds_its_living_head(synthetic, both):
    assert len(both) == len(synthetic.heads) == len(synthetic.families)
    assert tuple(np.unique(both.wave)) == WAVES
    people = synthetic.people
    assert ((people.relation == "head") & ~people["head"] & ~people.present).any()
    members = people[people.present].groupby(["wave", "family_id"]).size()
    assert (members == both.set_index(["wave", "family_id"]).family_size.sort_index()).all()


def test_after_tax_income_and_wealth_are_the_simulated_lives(synthetic, both):
    rows = both.merge(
        synthetic.lives,
        left_on=["life_true", "age_true"],
        right_on=["life", "age"],
        suffixes=("", "_life"),
    )
    rows = rows[(rows.family_income > 1) & ~rows.filter(like="topcoded").any(axis=1)]
    rows = rows[(rows.age >= 65) == (rows.head_age_true >= 65)]  # the tax law has a step there
    effect = demographic_effect(rows.assign(race=rows.race_true, education=rows.education_true))
    unit = DOLLARS * np.exp(effect) * price_index(rows.year) / 100
    income = rows.nonfinancial_income - rows.labor_income_tax
    np.testing.assert_allclose(income, unit * np.exp(rows.log_income), atol=3)
    wealth = (rows.net_worth - rows.vehicles).dropna()
    np.testing.assert_allclose(wealth, (unit * rows.net_worth_life)[wealth.index], atol=1)
    assert set(rows.wave[wealth.index]) == {1984, 1989, 1994, *range(1999, 2010, 2)}


@pytest.mark.parametrize(
    ("name", "tolerance"),
    [
        *((name, 0) for name in ("sample", "male", "married", "race", "education", "employment")),
        *(
            (name, 0)
            for name in ("children", "state", "head_hours", "wife_earnings", "food_stamps")
        ),
        *(("food_home", 52), ("food_away", 1)),  # from 1994, some answers are whole dollars a week
    ],
)
def test_a_reported_value_is_the_true_one(both, name, tolerance):
    rows = both[both[name].notna() & ~both.food_topcoded]
    assert len(rows) > 0.85 * len(both)
    if tolerance:
        np.testing.assert_allclose(rows[name], rows[f"{name}_true"], atol=tolerance)
    else:
        assert (rows[name] == rows[f"{name}_true"]).all()


def test_the_files_are_as_dirty_as_real_ones(both):
    assert set(both["sample"]) == {"core", "seo", "latino", "immigrant"}
    assert set(both.composition_change.dropna()) == {0, 1, 2, 3, 5}
    assert set(both.marital_status) == {1, 2, 3, 4}
    assert both[["age", "race", "education", "state", "family_income"]].isna().any().all()
    assert both[["family_income_topcoded", "head_earnings_topcoded", "new_wife"]].any().all()
    assert (both.age != both.head_age_true).mean() > 0.03
    unasked = both.groupby("wave").food_away.count() == 0
    assert unasked[unasked].index.tolist() == [1968, 1973, 1988, 1989]


def test_numbers_stay_unique_with_more_founders_than_family_numbers():
    rows = head_waves(16_000, np.random.default_rng(0))
    assert not rows.duplicated(["wave", "family_id"]).any()
    assert not person_waves(rows).duplicated(["wave", "person"]).any()


def test_a_span_of_years_takes_the_source_that_covers_it_best(synthetic):
    ce = read_ce(synthetic.folder / "ce")
    assert covered_years(ce, "interview") == {1980, 1981, 1990, 1991, 1992}
    assert covered_years(ce, "extract") == set(range(1980, 1993))
    for span, source in {(1972, 1992): "extract", (1990, 1992): "interview"}.items():
        assert set(one_source(ce, *span).survey) == {"1972-73", source}
    later = ce[ce.survey == "interview"]
    longer = pd.concat([ce, later.assign(year=later.year + 5)])
    assert set(one_source(longer, 1980, 1992).survey) == {"1972-73", "extract"}
    assert set(one_source(longer, 1989, 1997).survey) == {"1972-73", "interview"}


@pytest.mark.parametrize(
    ("choice", "survey"), [("interviews", "interview"), ("extract", "extract")]
)
def test_ce_records_come_back(synthetic, choice, survey):
    ce = whole_years(read_ce(synthetic.folder / "ce", choice))
    assert tuple(ce.columns) == COLUMNS
    assert set(ce.survey) == {"1972-73", survey}
    truth = synthetic.households.set_index("household")
    ce = ce.set_index(ce.household % 10**9)
    ce = ce[ce.index.isin(truth.index)]
    assert (ce.survey == survey).sum() > 400
    names = ["year", "age", "married", "education", "children", "income", "food_home", "food_away"]
    expected = truth.loc[ce.index, names].astype(float)
    pd.testing.assert_frame_equal(ce[names].astype(float), expected, atol=0.01)
