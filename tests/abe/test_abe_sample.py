import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from incomerisk.abe.data.own_panel import prepare
from incomerisk.abe.data.sample import build_sample, first_round, real_rates
from incomerisk.abe.estimation.target import load_panel
from incomerisk.abe.exhibits.sample import sample_table
from incomerisk.errors import InputError
from incomerisk.surveys import prices
from support.abe import head, known_panel, settings

RULES, STATISTICS = settings()["sample"], settings()["statistics"]


def test_each_step_drops_the_household_it_should():
    once = np.arange(23) == 10
    heads = [
        head(1),
        head(2, sample="seo"),
        head(3, male=False),
        head(4, education=2),
        head(5, born=1900),
        head(6, married=~once),
        head(7, new_wife=once),
        head(8, waves=range(1980, 1996)),
        head(9, family_income=np.where(once, 500.0, 30000.0)),
        head(10, new_wife=np.arange(23) == 0, education=np.where(once, 3, 2)),
    ]
    frame, record = build_sample(pd.concat(heads, ignore_index=True), RULES | {"from": ["core"]})
    assert [step["dropped"] for step in record["steps"]] == [None, 1, 1, 1, 1, 2, 1, 1]
    assert set(frame["id"]) == {1, 10}
    assert "end in 1997" in record["notes"][0]


def test_waves_after_the_papers_last_change_nothing():
    """A later degree would admit the second head, and later waves would exclude the first."""
    waves = np.arange(1985, 2012)
    later = waves > 2009
    first = head(1, waves, born=1955, married=~later)
    heads = pd.concat([first, head(2, waves, born=1955, education=2 + later)], ignore_index=True)
    frame, record = build_sample(heads, RULES)
    assert set(frame["id"]) == {1}
    assert record == build_sample(heads[heads["wave"] <= 2009], RULES)[1]


def test_only_missing_waves_make_the_counts_not_comparable():
    whole = build_sample(head(1, range(1968, 2010)), RULES)[1]
    assert not sample_table(whole).not_comparable
    part = build_sample(head(1, range(1970, 2010)), RULES)[1]
    assert "1968-1969" in sample_table(part).not_comparable["*"]


def test_income_is_dated_at_its_wave():
    frame, _ = build_sample(head(1), RULES)
    income = frame.set_index("year")["log_income"]
    assert (income.index.min(), income.index.max(), frame["age"].max()) == (1975, 1996, 59)
    assert income[1996] - income[1975] == pytest.approx(np.log(95 / 74))


def test_income_can_be_dated_a_year_before_its_wave():
    frame, _ = build_sample(head(1), RULES | {"income_dated": "year_before"})
    income = frame.set_index("year")["log_income"]
    assert (income.index.min(), income.index.max(), frame["age"].max()) == (1974, 1996, 59)
    assert income[1996] - income[1974] == pytest.approx(np.log(96 / 74))
    assert frame.loc[frame["log_consumption"].isna(), "year"].tolist() == [1974, 1988, 1989]


def test_the_first_round_is_the_fixed_effects_estimator():
    rng = np.random.default_rng(1)
    rows = pd.DataFrame(rng.random((120, 3)), columns=["log_size", "has_children", "youngest"])
    rows["id"] = np.arange(120) // 10
    rows["log_size"] += rows["id"] / 5
    rows["food"] = np.exp(0.5 * rows["log_size"] + rows["id"] / 3 + rng.normal(0, 0.1, 120))
    fit = smf.ols("np.log(food) ~ log_size + has_children + youngest + C(id)", rows).fit()
    within, slopes = first_round(rows, "food", keep_effects=False)
    assert slopes == pytest.approx(fit.params[list(slopes)].to_dict())
    assert within.to_numpy() == pytest.approx(fit.resid.to_numpy())
    kept, _ = first_round(rows, "food", keep_effects=True)
    effects = (kept - within).to_numpy().reshape(12, 10)
    assert effects.std(1).max() < 1e-12 < effects.std()


def test_the_real_rate_is_last_years_bill_over_food_inflation():
    growth = prices.price_index([1981], "food") / prices.price_index([1980], "food")
    expected = (1 + prices.treasury_bill_rate([1980])) / growth - 1
    assert real_rates()[1981] == pytest.approx(expected[0])


def test_unusable_households_are_left_out_and_counted():
    frame = known_panel(110, seed=2)
    frame.loc[(frame["id"] < 2) & (frame["age"] > 34), "log_consumption"] = np.nan
    frame.loc[frame["id"] == 2, "log_income"] = np.nan
    frame.loc[frame["id"] == 3, "log_income"] = 0.7
    frame.loc[frame["id"] == 4, "log_income"] = 0.03 * frame["age"]
    frame.loc[frame["id"] == 5, "log_consumption"] = 2.0
    frame.loc[frame["id"] == 6, "interest_rate"] = 0.03
    panel, steps = load_panel(*prepare(frame, "mine.csv"), STATISTICS)
    assert [step["dropped"] for step in steps] == [3, 4]
    assert panel.size == 103


@pytest.mark.parametrize(
    ("households", "changes", "message"),
    [
        (60, {}, "mine.csv: too little data: 60 of 60 households"),
        (5, {}, "mine.csv: too little data"),
        (110, {"log_income": np.nan}, "mine.csv: too little data: 0 of 110"),
        (110, {"interest_rate": 3.0}, r"mine.csv: id 0, year \d+: interest_rate is 3"),
    ],
)
def test_a_panel_that_cannot_serve_is_refused(households, changes, message):
    with pytest.raises(InputError, match=message):
        load_panel(*prepare(known_panel(households, 1).assign(**changes), "mine.csv"), STATISTICS)


def test_without_interest_rates_the_us_series_stands_in():
    frame, record = prepare(known_panel(110, 1).drop(columns="interest_rate"), "mine.csv")
    panel, _ = load_panel(frame, record, STATISTICS)
    assert panel.rate[0] == pytest.approx(real_rates()[panel.birth_year + 30].to_numpy())
    assert "US real rate" in record["notes"][1]
