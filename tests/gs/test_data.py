"""Selection, imputation and the panel, on small surveys whose answers are known."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.gs.data import printed_demand
from incomerisk.gs.data.ce import describe_ce, pooled, select_ce
from incomerisk.gs.data.demand import FoodDemand, describe_demand, impute
from incomerisk.gs.data.panel import first_stage_panel, wealth_moment, wealth_ratios
from incomerisk.gs.data.profiles import compare_surveys, mean_by_age, variance_by_age
from incomerisk.gs.data.psid import describe_psid, household_years, select_psid
from incomerisk.gs.data.validation import first_half, regress, validate
from incomerisk.gs.exhibits import draft_imputation, imputation, samples
from incomerisk.samples.wording import year_ranges
from incomerisk.settings import read_yaml
from incomerisk.surveys import prices

CONFIG = Path(__file__).parents[2] / "config"
SETTINGS = read_yaml(CONFIG / "gs.yaml")["gs"]["data"]
WAVES = range(1980, 1986)
FAMILY = {
    **dict.fromkeys(["new_wife", "new_head", "family_income_topcoded"], False),
    **dict.fromkeys(["head_earnings_topcoded", "wife_earnings_topcoded"], False),
    **dict.fromkeys(["education", "race", "region", "employment", "children"], 1.0),
    **dict.fromkeys(["composition_change", "other_earner", "wife_earnings"], 0.0),
    **dict.fromkeys(["head_earnings", "family_income", "nonfinancial_income"], 30_000.0),
    **dict.fromkeys(["city_size", "net_worth", "vehicles"], np.nan),
    **{"sample": "core", "male": True, "married": True, "family_size": 4.0},
    **{"labor_income_tax": 5000.0, "food_home": 3000.0, "food_away": 1000.0},
}


def psid(*families):
    """A head and a wife for each family, with its values changed: one, or one for each wave."""
    waves = np.array(WAVES)
    heads = pd.concat(
        pd.DataFrame(
            {"person": 1000 * n + 1, "family_id": n, "wave": waves, "year": waves - 1}
            | FAMILY
            | {"age": waves - 1940.0}
            | changes
        )
        for n, changes in enumerate(families, start=1)
    ).reset_index(drop=True)
    people = heads[["person", "wave", "year", "family_id", "sample"]].assign(
        present=True, family_file=True, relation="head"
    )
    wives = people.assign(person=people["person"] + 1, relation="wife")
    return heads, pd.concat([people, wives], ignore_index=True)


def test_each_criterion_drops_the_people_it_names():
    heads, people = psid(
        {},
        {"sample": "seo"},
        {"married": False},
        {"new_wife": True},
        {"composition_change": 2.0},
        {"education": np.nan},
        {"wife_earnings": np.nan},
        {"nonfinancial_income": 5500.0, "food_home": np.nan},
        {"food_home": 40_000.0},
        {"food_home": 400.0, "food_away": 0.0},
        {"head_earnings_topcoded": True},
        {"male": False},
        {"age": 70.0},
        {"married": [True] * 4 + [False] * 2},
    )
    ledger = select_psid(heads, people, SETTINGS["psid"])
    assert [step["dropped"] for step in ledger.steps] == [None, 2, 4, 2, 4, 8, 5, 1, 1]
    assert set(ledger.sample["id"]) == {1001}


def test_a_bad_year_costs_that_year_alone_and_records_are_cleaned():
    heads, people = psid(
        {"nonfinancial_income": [3e4] * 5 + [3e5], "age": [np.nan, 31, 31, 34, 34, 35]},
        {"education": [1, np.nan, 3, 2, 2, 2], "food_home": [3000, np.nan] * 3},
    )
    settings = SETTINGS["psid"] | {"counted": "income"}
    sample = household_years(select_psid(heads, people, settings)).set_index("id")
    assert sample.loc[1001, "age"].tolist() == [30, 31, 32, 33, 34]
    assert sample.loc[2001, "education"].tolist() == [3] * 6
    assert sample.loc[1001, "income"].iloc[1] == pytest.approx(25_000 / 0.824)
    assert sample.loc[1001, "food"].iloc[1] == pytest.approx(4000 / 0.868)


@pytest.mark.parametrize(
    ("reading", "kept"),
    [
        ({}, {1001}),
        ({"counted": "income"}, {1001, 2001}),
        ({"counted_ages": None}, {1001, 3001}),
        ({"counted": "income", "counted_ages": None}, {1001, 2001, 3001}),
    ],
)
def test_which_years_count_as_observations(reading, kept):
    heads, people = psid({}, {"food_home": [np.nan] * 2 + [3000] * 4}, {"age": 52.0})
    assert set(select_psid(heads, people, SETTINGS["psid"] | reading).sample["id"]) == kept


def test_waves_outside_the_span_change_nothing():
    incomes = [3e5] + [3e4] * 5
    heads, people = psid({"education": [3, 1, 1, 1, 1, 2], "nonfinancial_income": incomes}, {})
    people = people[(people["person"] != 2002) | (people["wave"] == 1985)]
    settings = SETTINGS["psid"] | {"years": [1980, 1983], "least_observations": 4}
    ledger = select_psid(heads, people, settings)
    assert ledger.steps[0]["remain"] == 3
    assert household_years(ledger)["education"].tolist() == [1] * 8


def test_a_file_of_heads_alone_makes_the_early_counts_incomparable():
    heads, people = psid({})
    for members, count in [(people, 0), (people[people["relation"] == "head"], 13)]:
        ledger = select_psid(heads, members, SETTINGS["psid"])
        summary = describe_psid(ledger, members, SETTINGS["psid"])
        assert "waves are missing" in summary["not_comparable"].pop("*")
        assert len(summary["not_comparable"]) == count
    assert "waves 1968-1979, 1986-1993 are missing" in summary["notes"][1]


def ce_records(years, size=4000, noise=0.1, seed=0, real=False):
    """Tidy CE records with a nominal elasticity of 0.8, or 0.81 at food inflation of 8% or more."""
    rng = np.random.default_rng(seed)
    year, education = rng.choice(years, size), rng.integers(1, 4, size)
    born = rng.integers(np.maximum(year - 65, 1920), np.minimum(year - 29, 1960))
    cell = pd.DataFrame({"y": year, "e": education, "c": born // 5}).groupby(["y", "e", "c"])
    head, wife = rng.normal(0, 0.4, (2, cell.ngroups))[:, cell.ngroup()]
    log_c = 9.5 + 0.6 * head + 0.3 * wife + rng.normal(0, 0.2, size)
    elasticity = 0.8 + 0.01 * (prices.inflation(year, "food") >= 0.08)
    children = rng.integers(0, 5, size)
    log_food = elasticity * log_c + 0.5 + 0.05 * children + rng.normal(0, noise, size)
    return pd.DataFrame(
        {"year": year, "survey": np.where(year < 1980, "1972-73", "extract"), "age": year - born}
        | {"birth_year": born, "education": education, "children": children, "income": 3e4}
        | {"family_size": children + 2.0, "race": rng.integers(1, 3, size)}
        | {"region": rng.integers(1, 5, size), "male": True, "married": True, "complete": True}
        | {"head_earnings": 2e4 * np.exp(head), "wife_earnings": 1e4 * np.exp(wife)}
        | {"head_hours": 2000.0, "wife_hours": 1000.0, "food_away": 0.0}
        | {"food_home": np.exp(log_food) * (prices.price_index(year, "food") / 100) ** real}
        | {"nondurables": np.exp(log_c) * (prices.price_index(year) / 100) ** real}
    )


LATER, BOTH = list(range(1980, 1993)), [1972, 1973, *range(1980, 1993)]


def selected(years, **options):
    return pooled(select_ce(ce_records(years, **options), SETTINGS["ce"]))


def test_ce_steps_and_the_papers_columns_go_to_the_early_survey():
    ce = pd.concat([ce_records([1972], 20), ce_records([1985], 30)], ignore_index=True)
    faults = [("male", False), ("age", 29), ("income", 0), ("married", False), ("food_home", 50)]
    for row, (column, value) in enumerate(faults):
        ce.loc[row, column] = value
    ce.loc[[10, 25], "birth_year"] = 1915
    summary = describe_ce(select_ce(ce, SETTINGS["ce"]))
    table = samples.ce_selection(summary).cells.pivot(index="row", columns="column", values="value")
    assert table.loc["food", ["remain", "remain_later"]].tolist() == [15, 29]
    assert table.loc["cohort", ["dropped", "dropped_later"]].tolist() == [0, 1]
    assert not samples.ce_selection(summary).not_comparable
    later = describe_ce(select_ce(ce[20:], SETTINGS["ce"]))
    assert "1972-73" in samples.ce_selection(later).not_comparable["*"]
    with pytest.raises(InputError, match="no record is from the years 1972-1992"):
        select_ce(ce_records([1995], 10), SETTINGS["ce"])


@pytest.mark.parametrize("real", [False, True])
def test_an_empty_inflation_cell_takes_its_neighbours_elasticity(real):
    settings = SETTINGS["demand"] | {"nominal": not real}
    demand = FoodDemand.estimate(selected(LATER, noise=0, real=real), settings)
    assert demand.notes()[0].startswith("No CE year has food inflation ≥ 11%")
    in_1974 = selected([1974], size=200, noise=0, real=real)
    np.testing.assert_allclose(demand.impute(in_1974), np.log(in_1974["consumption"]), atol=1e-4)


def test_with_the_early_survey_the_table_has_every_published_row():
    ce = selected(BOTH, noise=0.02)
    summary = describe_demand(ce, SETTINGS["demand"])
    ours = samples.demand_equation(summary).cells.set_index(["row", "column"])
    published = pd.read_csv(CONFIG / "published" / "gs_table_s5.csv", index_col=["row", "column"])
    assert len(summary["notes"]) == 1 and published.index.isin(ours.index).all()
    assert ours["value"]["log_c", "estimate"] == pytest.approx(0.8, abs=0.02)
    assert summary["not_comparable"] == {}
    real = describe_demand(ce, SETTINGS["demand"] | {"nominal": False})
    assert "constant,estimate" in real["not_comparable"]


def test_the_printed_equation_is_the_published_table():
    published = pd.read_csv(CONFIG / "published" / "gs_table_s5.csv", index_col=["column", "row"])
    estimates = published["published"]["estimate"].drop(["observations", "lowest_shea_r2"])
    assert estimates.to_dict() == printed_demand.COEFFICIENTS


def test_the_printed_equation_inverts_to_a_household_worked_by_hand():
    """1974: food and fuel inflation above 11%, their indexes 55.1 and 40.7, the CPI 49.3."""
    household = {"year": 1974, "age": 40, "education": 1, "children": 2, "family_size": 4}
    elasticity = 0.798 + 40 * 0.00048 - 0.129 - 0.055 - 0.00091 + 0.00386 + 6 * 0.00057
    others = 0.564 + 1.207 + 0.0293 + 4 * 0.0509 + 0.0824 - 1.822
    others += 0.581 * np.log(55.1) - 0.117 * np.log(40.7)
    food = np.exp(elasticity * np.log(7000) + others) / 0.551
    records = pd.DataFrame([household | {"region": 2, "race": 1, "food": food}])
    ignored = {"age_knots": [45], "nominal": False, "time_trend": False}
    imputed = impute(records, selected([1985], size=9), SETTINGS["demand"] | ignored)
    assert np.exp(imputed.log_consumption[0]) == pytest.approx(7000 / 0.493)


@pytest.mark.parametrize(
    ("years", "settings", "stand_in"),
    [
        (BOTH, {}, None),
        (LATER, {}, "stands in for the missing 1972-73 CE"),
        (LATER, {"equation": "own"}, None),
        (LATER, {"synthetic": True}, None),
        (BOTH, {"equation": "printed"}, "(Table S.V)."),
        (BOTH, {"equation": "printed", "synthetic": True}, "synthetic surveys do not follow"),
    ],
)
def test_the_printed_equation_stands_in_only_where_asked_or_needed(years, settings, stand_in):
    ce = selected(years, size=1000, noise=0)
    imputed = impute(ce, ce, SETTINGS["demand"] | settings)
    error = (imputed.log_consumption - np.log(ce["consumption"])).abs().max(skipna=False)
    if stand_in is None:
        assert imputed.stand_in is None and error < 1e-4
    else:
        assert stand_in in imputed.stand_in and error > 0.1


def test_an_imputation_whose_yearly_means_leave_the_ces_range_is_refused():
    ce, own = selected(LATER, noise=0), SETTINGS["demand"] | {"equation": "own"}
    wild = ce.assign(food=ce["food"].mask(ce["year"] == 1983, 2 * ce["food"] ** 1.05))
    with pytest.raises(InputError, match=r"implausible in 1983: .* check the units"):
        impute(wild, ce, own)
    with pytest.raises(InputError, match="implausible in 1983"):
        impute(wild, ce, own | {"equation": "printed"})
    assert impute(wild, ce, own | {"equation": "printed", "synthetic": True}).stand_in


def test_the_ce_source_with_more_years_is_taken_and_named():
    few = ce_records([1980, 1981, 1990], 300).assign(survey="interview")
    ledgers = select_ce(pd.concat([ce_records(LATER, 900), few], ignore_index=True), SETTINGS["ce"])
    assert ledgers["1980-92"].steps[0]["remain"] == 900
    assert "from the extract" in describe_ce(ledgers)["notes"][0]


def test_own_wages_are_the_households_and_a_missing_one_is_its_cells_mean():
    records = ce_records(LATER)
    records["head_earnings"] *= np.exp(np.random.default_rng(1).normal(0, 0.5, len(records)))
    records.loc[0, "wife_hours"] = 0.0
    ce = pooled(select_ce(records, SETTINGS["ce"]))
    np.testing.assert_allclose(ce["own_head_wage"], np.log(records["head_earnings"] / 2000))
    assert ce["own_wife_wage"][0] == pytest.approx(np.log(records["wife_earnings"][0] / 1000))
    # Here a household's own wage is its cell's plus noise, and so the weaker instrument.
    own, means = (
        FoodDemand.estimate(ce, SETTINGS["demand"] | {"wages": wages}).fit.first_stage["shea_r2"]
        for wages in ("own", "cell_means")
    )
    assert own["log_c"] < 0.8 * means["log_c"]


def test_least_squares_imputes_with_a_slope_of_one_and_reports_no_first_stage():
    ce, settings = selected(LATER), SETTINGS["demand"] | {"instrumented": False}
    imputed = FoodDemand.estimate(ce, settings).impute(ce)
    assert np.polyfit(np.log(ce["consumption"]), imputed, 1)[0] == pytest.approx(1, abs=3e-3)
    table = samples.demand_equation(describe_demand(ce, settings))
    assert set(table.cells["column"]) == {"estimate", "t"}


def cohorts(size=400, seed=0):
    """Balanced decades of households whose cohort and family size go with their age."""
    rng = np.random.default_rng(seed)
    frame = pd.merge(
        pd.DataFrame({"id": range(size), "birth_year": rng.choice([1931, 1936, 1941], size)}),
        pd.DataFrame({"year": range(1970, 1981)}),
        how="cross",
    )
    age = frame["year"] - frame["birth_year"]
    return frame.assign(age=age, children=0, family_size=age // 10 + rng.integers(0, 2, len(age)))


def test_the_first_stage_keeps_the_age_profile_and_the_gap_between_means():
    sample = cohorts()
    profile = np.sqrt(sample["age"])
    others = 0.1 * sample["family_size"] + 0.02 * sample["birth_year"] - 35
    sample = sample.assign(income=np.exp(profile + others), log_consumption=profile / 2 + others)
    settings = {"dummies": ["cohort"], "numeric": ["family_size"], "keep_age": True}
    panel = first_stage_panel(sample, settings)
    np.testing.assert_allclose(panel["log_income"], profile - profile.mean(), atol=1e-8)
    np.testing.assert_allclose(panel["log_consumption"], profile / 2 - profile.mean(), atol=1e-8)
    absorbed = first_stage_panel(sample, settings | {"keep_age": False})
    assert absorbed["log_income"].std() < 0.8 * panel["log_income"].std()


def test_age_profiles_are_net_of_cohort_effects():
    records = cohorts(6000)
    cohort = (records["birth_year"] - 1936) / 5
    means = mean_by_age(records, 0.02 * records["age"] + cohort)
    np.testing.assert_allclose(np.diff(means), 0.02)
    sd = np.sqrt(0.01 * records["age"] + 0.1 * cohort)
    variances = variance_by_age(records, cohort + np.random.default_rng(1).normal(0, sd))
    assert np.polyfit(variances.index, variances, 1)[0] == pytest.approx(0.01, abs=0.002)


def test_the_wealth_moment_and_its_error_match_the_normal_median():
    ratio = np.random.default_rng(0).normal(1, 0.5, 4000)
    wave = pd.DataFrame({"id": range(4000), "age": 40, "family_income": 10.0, "vehicles": 3.0})
    sample = pd.concat(wave.assign(wave=w, net_worth=10 * ratio + 3) for w in (1984, 1989))
    ratios = wealth_ratios(sample, SETTINGS["wealth"])
    moment = wealth_moment(ratios, 200, np.random.default_rng(1))
    assert moment["wealth_to_income"] == pytest.approx(np.median(ratio))
    # The second wave repeats the first, so resampling households must show no gain from it.
    assert moment["wealth_to_income_se"] == pytest.approx(1.253 * 0.5 / 4000**0.5, rel=0.25)
    with pytest.raises(InputError, match="net worth in waves 1984, 1989"):
        wealth_ratios(sample.assign(net_worth=np.nan), SETTINGS["wealth"])


def test_the_small_regression_matches_statsmodels():
    x = np.random.default_rng(0).normal(size=(200, 4))
    theirs = sm.OLS(x[:, 0] + 0.2 * x[:, 1], sm.add_constant(x[:, 1:])).fit()
    slopes, p_values, r2 = regress(x[:, 0] + 0.2 * x[:, 1], x[:, 1:])
    np.testing.assert_allclose([slopes, p_values], [theirs.params[1:], theirs.pvalues[1:]])
    assert r2 == pytest.approx(theirs.rsquared)


def test_each_year_is_split_in_half():
    years = pd.Series([1980] * 10 + [1981] * 7).sample(frac=1, random_state=0)
    chosen = first_half(years, np.random.default_rng(0))
    assert years[chosen].value_counts().to_dict() == {1980: 5, 1981: 3}


def test_split_halves_find_the_known_fit_and_every_figure_has_its_series():
    ce, counts = selected(BOTH), {"splits": 4, "draft_splits": 2}
    stores = {"pooled": Checkpoints(), "later": Checkpoints()}
    summary = validate(ce, SETTINGS["demand"], counts, 1, stores)
    table = imputation.split_halves(summary).cells.set_index(["row", "column"])["value"]
    signal = np.log(ce["consumption"] * prices.price_index(ce["year"])).var()
    assert table["slope", "mean"] == pytest.approx(1, abs=0.04)
    assert table["r2", "mean"] == pytest.approx(signal / (signal + (0.1 / 0.8) ** 2), abs=0.02)
    assert summary["draft"]["splits"] == summary["supplement"]["splits"][:2]
    assert len(summary["later"]["actual"]) < len(summary["draft"]["actual"])

    summary |= compare_surveys(selected(LATER, seed=1), ce, SETTINGS["demand"])
    figures = [getattr(imputation, f"figure_s{k}") for k in range(1, 4)]
    figures += [getattr(draft_imputation, f"draft_figure_{k}") for k in range(4, 9)]
    assert [len(draw(summary).panels[0].series) for draw in figures] == [5, 3, 5, 3, 3, 2, 3, 3]


def test_the_kernel_smoother_matches_statsmodels():
    x, y = np.arange(30.0), np.random.default_rng(0).normal(size=30)
    theirs = sm.nonparametric.KernelReg(y, x, "c", reg_type="lc", bw=[3.0], rng=0).fit()[0]
    np.testing.assert_allclose(imputation.kernel_smooth(x, y, 3.0), theirs)


def test_years_are_named_in_runs():
    assert year_ranges([1973, 1969, 1970, 1971, 1970]) == "1969-1971, 1973"
