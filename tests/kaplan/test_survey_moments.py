"""Selection, the first stage, the profiles and the wage process, on panels with known answers."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.kaplan.data import profiles, samples
from incomerisk.kaplan.data.first_stage import first_stage
from incomerisk.kaplan.estimation import like_extract, wage_process
from incomerisk.kaplan.exhibits.profiles import trend
from incomerisk.samples.residuals import residualise
from support.kaplan import KEPT, MOMENTS, SETTINGS, WORKER, careers

DROPPED = {
    "core": {"sample": "seo"},
    "male": {"male": False},
    "students": {"employment": 6, "head_hours": 0.0},
    "age": {"age": 61},
    "experience": {"age": 57},
    "single_worker": {"wife_earnings": 10_000.0},
    "hours": {"head_hours": 5097},
    "minimum_wage": {"head_earnings": 3300.0},  # half of $3.35 an hour would be $3,350
    "top_coded": {"head_earnings_topcoded": True},
}


def test_each_criterion_drops_the_man_who_fails_it():
    heads = pd.DataFrame([WORKER | change for change in [*KEPT, *DROPPED.values()]])
    heads["person"] = heads.index
    people = heads.assign(present=True, family_file=True, head=True)
    men, summary = samples.select_psid(heads, people, SETTINGS["sample"])
    dropped = {step["row"]: step["dropped"] for step in summary["steps"] if step["dropped"]}
    assert dropped == dict.fromkeys(DROPPED, 1)
    assert men["id"].tolist() == list(range(len(KEPT)))
    assert "waves 1968-1983, 1985-1997" in summary["note"]
    assert "wealth in 1989, 1994" in summary["note"]


@pytest.mark.parametrize(
    ("change", "step"),
    [({"students": "all"}, "students"), ({"blank_earnings": "drop"}, "earnings_known")],
)
def test_the_stricter_rules_drop_a_working_student_and_a_blank_wage(change, step):
    heads = pd.DataFrame([WORKER | man for man in [*KEPT, {"age": 45}]])
    heads["person"] = heads.index
    people = heads.assign(present=True, family_file=True, head=True)
    men, summary = samples.select_psid(heads, people, SETTINGS["sample"] | change)
    assert [s["row"] for s in summary["steps"] if s["dropped"]] == [step]
    assert men["id"].tolist() == [0, 1, 2, 3, 5]


@pytest.mark.parametrize(("traits", "first"), [("steady", 6), ("reported", 10)])
def test_a_man_has_his_highest_schooling_or_that_of_each_wave(traits, first):
    years = [
        {"wave": 1984 + n, "age": 28 + n, "education_years": 16 if n else 12} for n in range(6)
    ]
    heads = pd.DataFrame([WORKER | year for year in years]).assign(person=1)
    people = heads.assign(present=True, family_file=True, head=True)
    men = samples.select_psid(heads, people, SETTINGS["sample"] | {"traits": traits})[0]
    assert men["experience"].tolist() == [first, 7, 8, 9, 10, 11]


def test_men_like_the_extracts_are_employees_with_capped_earnings():
    men = pd.DataFrame({"year": [1970, 1980, 1990, 1990], "earnings": [90.0, 40.0, 90.0, 30.0]})
    men = men.assign(w=np.log(men["earnings"] / 2), self_employed=[False, False, False, True])
    found = like_extract.like_the_extract(men, [(1980, 50.0), (1985, 80.0)])
    assert np.exp(found["w"]).tolist() == pytest.approx([25, 20, 40])
    assert like_extract.measure_like_extract(men, {}, {}, MOMENTS, 3, 1, Checkpoints()) == {}


def test_wealth_has_its_known_ginis_and_correlations():
    """Log wealth is standard normal, and its correlation with log wages rises from 0 to 0.5."""
    rng, men = np.random.default_rng(4), careers(6000, 6)
    corr, (w, other) = 0.1 * (men["experience"] - 3), rng.normal(size=(2, len(men)))
    owns = rng.random(len(men)) > 0.4 - 0.08 * (men["experience"] - 3)
    wealth = owns * np.exp(corr * w + np.sqrt(1 - corr**2) * other)
    men = men.assign(w=w, earnings=np.exp(w), wealth=wealth)
    found = profiles.wealth_moments(men, MOMENTS | {"experience": [3, 8]})
    gini, none = 0.5205, 0.4 - 0.08 * np.arange(6)
    assert found["gini_k"] == pytest.approx(np.full(6, gini), abs=0.03)
    assert found["gini_k_all"] == pytest.approx(none + (1 - none) * gini, abs=0.03)
    assert found["wealth_gini_change_all"] == pytest.approx([-0.4 * (1 - gini)], abs=0.03)
    assert found["wealth_corr_change"] == pytest.approx([0.5], abs=0.05)
    assert found["wealth_corr_change_levels"] == pytest.approx([0.5 / np.sqrt(np.e - 1)], abs=0.05)


def test_an_empty_level_is_no_failed_draw_and_one_without_graduates_is_marked():
    men = careers(200, 6).assign(c=lambda men: men["w"])
    men = men[(men["experience"] > 3) | (men["schooling"] == 0)]
    settings = MOMENTS | {"experience": [2, 8], "effects": "cohort"}
    found = profiles.measure_profiles(men, "ce", settings, 3, 1, Checkpoints())
    assert found["every_group"].tolist() == [False, False, True, True, True, True, True]
    assert np.isfinite(found["draws"]["var_c"]).sum(axis=0).tolist() == [0, 3, 3, 3, 3, 3, 3]


def test_raw_ce_files_are_preferred_and_the_extract_says_what_it_lacks():
    spending = {"nondurables": 9000.0, "nondurables_plus": np.nan, "total_expenditure": 15_000.0}
    extract = pd.DataFrame([WORKER | spending | change for change in KEPT])
    extract = extract.assign(
        household=extract.index, survey="extract", married=True, birth_year=1950
    )
    extract["family_size"] = [1, 2, 4, 6, 8]
    men, summary = samples.select_ce(extract, SETTINGS["sample"])
    assert np.exp(men["c"][0] - men["c"]).tolist() == pytest.approx([1, 1.29, 1.95, 2.57, 3.11])
    assert "no single men" in summary["note"] and "self-employed" in summary["note"]
    assert summary["salary_caps"] == [(1983, pytest.approx(20_000 / 0.996))]
    both = pd.concat([extract, extract.assign(survey="interview", household=extract.index + 10)])
    men, summary = samples.select_ce(both.reset_index(drop=True), SETTINGS["sample"])
    assert men["id"].min() == 10 and "no single men" not in summary["note"]
    assert "salary_caps" not in summary
    spent = samples.select_ce(extract, SETTINGS["sample"] | {"consumption": "total_expenditure"})[0]
    assert spent["c"][0] == pytest.approx(np.log(15_000 / 0.996))
    with pytest.raises(InputError, match="no one is left"):
        samples.select_ce(extract, SETTINGS["sample"] | {"consumption": "nondurables_plus"})


@pytest.mark.parametrize(("effects", "period"), [("year", "year"), ("cohort", "birth_year")])
def test_the_regression_on_cells_is_the_regression_on_men(effects, period):
    men = careers(150, 8).sample(frac=0.7, random_state=1)
    trends = {f"trend_{t}": (men["experience"] == t) * (men[period] - 1950) for t in range(3, 11)}
    terms = [(period, "schooling"), "race", "experience"]
    expected = residualise(men.assign(**trends), "w", terms, list(trends))
    assert first_stage(men, ["w"], effects)[0]["w"].to_numpy() == pytest.approx(expected, abs=1e-7)


def test_the_wage_process_is_recovered():
    found = wage_process.fit_all(careers(6000), MOMENTS)
    benchmark = found["columns"]["benchmark"]
    truth = {"rho": 0.9, "var_eta": 0.02, "var_alpha": 0.05, "var_epsilon": 0.0528}
    assert benchmark["estimates"] == pytest.approx(truth, rel=0.1)
    assert benchmark["estimates"]["rho"] == pytest.approx(0.9, abs=0.01)
    assert benchmark["transitory"][:2] == pytest.approx([0.15, 0.05], abs=0.01)
    assert found["columns"]["no_age_effects"]["estimates"] == pytest.approx(truth, rel=0.1)
    sloped = wage_process.fit_all(careers(6000, var_beta=3e-4), MOMENTS)["columns"]
    assert sloped["profile_heterogeneity"]["estimates"]["var_beta"] == pytest.approx(3e-4, rel=0.15)


def test_thirty_eight_levels_and_twenty_six_lags_make_663_autocovariances():
    moments = wage_process.sample_autocovariances(
        careers(60, 38), MOMENTS | {"experience": [3, 40]}
    )
    assert len(moments.values) == 663


def test_too_few_men_for_the_wage_process_is_named():
    with pytest.raises(InputError, match="cannot be estimated from 0 autocovariances"):
        wage_process.estimate_wage_process(careers(20), MOMENTS, 3, 1, Checkpoints())


def test_profiles_and_their_bootstrap_have_the_known_level_and_spread():
    men = careers(1500, 6).assign(hours=0.4, wealth=np.nan, income=1.0, earnings=1.0)
    found = profiles.measure_profiles(
        men, "psid", MOMENTS | {"experience": [3, 8]}, 40, 1, Checkpoints()
    )
    variance = 0.05 + 0.02 * np.cumsum(0.81 ** np.arange(6)) + [0.15, *[0.05] * 5]
    error = variance * np.sqrt(2 / 1500)
    assert (np.abs(found["values"]["var_w"] - variance) < 3.5 * error).all()
    assert found["values"]["cov_wh"] == pytest.approx(-0.1 * variance, abs=0.008)
    assert found["draws"]["var_w"].std(axis=0) == pytest.approx(error, rel=0.4)
    assert "gini_k" not in found["values"]


def test_netting_year_effects_removes_a_rise_in_variance_over_time():
    rng = np.random.default_rng(2)
    men = pd.DataFrame({"experience": rng.integers(3, 9, 40_000)})
    men["year"] = 1970 + men["experience"] + rng.integers(0, 5, len(men))
    men["w"] = men["h"] = rng.normal(size=len(men)) * np.sqrt(0.1 * (men["year"] - 1970))
    settings = MOMENTS | {"experience": [3, 8]}
    pooled = profiles.pair_moments(men, ["wh"], settings)["var_w"]
    net = profiles.pair_moments(men, ["wh"], settings | {"net_second_moments": True})["var_w"]
    assert np.ptp(pooled) > 0.4 and np.ptp(net) < 0.1


def test_the_trend_is_hodrick_and_prescotts():
    from statsmodels.tsa.filters.hp_filter import hpfilter

    values = np.random.default_rng(3).normal(size=30)
    assert trend(values) == pytest.approx(hpfilter(values, 100)[1])
