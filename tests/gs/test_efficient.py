"""Moments by age, efficient weights, the persistent error and the check of the variances."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from incomerisk.errors import InputError
from incomerisk.gs.data.own_panel import prepare
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.monte_carlo import Experiment
from incomerisk.gs.estimation.objective import Objective, data_cross_products
from incomerisk.gs.estimation.precision import resampled_statistics
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.samples_like import sample_like
from incomerisk.gs.estimation.specification import Coordinates, Specification
from incomerisk.gs.exhibits.cautions import variance_warnings
from incomerisk.inference.bootstrap import household_draw
from incomerisk.inference.tiktak import Schedule
from support.gs_model import TRUTH, patchy_sample

EFFICIENT = {"age_moments": True, "weights": "efficient", "weight_draws": 300}
INCOME_TRUTH = replace(TRUTH, theta=0, sigma_epsilon=0)


@pytest.fixture(scope="module")
def sample():
    return patchy_sample(1500)


def objective(sample, **settings):
    return Objective(sample, Specification(**{"panels": 2} | settings), np.random.default_rng(0))


def test_moments_by_age_are_those_of_pandas_and_leave_the_regressions_alone(sample):
    banded, panel = objective(sample, age_moments=True), sample.panel
    ages = np.broadcast_to(panel.periods, panel.log_income.shape)
    columns = {"age": ages, "y": panel.log_income, "c": panel.log_consumption}
    frame = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
    expected = []
    for _, band in frame.groupby(pd.cut(frame["age"], [24, *banded.bands.ends]), observed=True):
        both = band.dropna()
        spread = np.cov(both["y"], both["c"], ddof=0)
        expected.append([band.y.mean(), band.y.var(ddof=0), both.c.mean(), *spread[1, ::-1]])
    assert len(expected) == 6 and 38 in banded.bands.ends
    np.testing.assert_allclose(banded.data.by_age, expected, atol=1e-5, equal_nan=False)
    np.testing.assert_allclose(banded.data.auxiliary, objective(sample).data.auxiliary, atol=1e-3)


def test_a_resample_has_the_statistics_of_the_panel_of_its_households(sample):
    fitted, rows = objective(sample), len(sample.panel.log_income)
    panel = sample.panel.households(household_draw(rows, np.random.default_rng(5)))
    expected = fitted.auxiliary.fit(data_cross_products(panel, fitted.specification)[1])
    drawn = resampled_statistics(fitted, np.random.default_rng(5))
    np.testing.assert_allclose(drawn.auxiliary, expected, atol=1e-4, equal_nan=False)


def test_the_persistent_error_has_the_autocovariances_of_an_ar1_across_gaps(sample):
    noisy, fitted = replace(TRUTH, sigma_c_persistent=0.3, rho_c=0.7), objective(sample, panels=20)
    cells, measured = fitted.panels.pattern.consumption, []
    for parameters in (noisy, TRUTH):
        fitted.statistics(parameters)
        measured.append(fitted.panels.measured[1].copy())
    simulated = np.full((20, *sample.panel.log_income.shape), np.nan)
    simulated[:, cells.household, cells.year] = measured[0] - measured[1]
    with_it, without = (
        sample_like(sample, p, Specification(), np.random.default_rng(1)).panel.log_consumption
        for p in (noisy, TRUTH)
    )
    for errors, tolerance in ((simulated, 0.002), (with_it - without, 0.008)):
        found = [np.nanmean(errors[..., lag:] * errors[..., : 41 - lag]) for lag in range(4)]
        assert found == pytest.approx(0.09 * 0.7 ** np.arange(4), abs=tolerance)


def test_a_persistent_error_is_recovered_and_is_estimated_only_on_request(sample):
    truth = replace(TRUTH, sigma_c_persistent=0.3, rho_c=0.7)
    free = ("sigma_c", "sigma_c_persistent", "rho_c")
    fixed = {name: value for name, value in truth.to_dict().items() if name not in free}
    spec = Specification(fixed=fixed, persistent_error=True, panels=4, wealth_weight=0, **EFFICIENT)
    found = Experiment(sample, spec, truth, {}, 0.4, 0, False, seed=1).replication(0)["estimates"]
    assert found["sigma_c_persistent"] == pytest.approx(0.3, abs=0.04)
    assert found["rho_c"] == pytest.approx(0.7, abs=0.1)
    assert Coordinates(replace(spec, persistent_error=False), 0.0).names == ["sigma_c"]


def test_efficient_weights_make_the_distance_between_samples_chi_squared(sample):
    spec = Specification(consumption=False, panels=1, **EFFICIENT | {"weight_draws": 1000})
    rng = np.random.default_rng(2)
    fitted = Objective(sample_like(sample, INCOME_TRUTH, spec, rng), spec, rng)
    many = objective(fitted.sample, **vars(replace(spec, panels=60))).panels
    draws = [fitted.summarise(cross[None], np.nan) for cross in many.cross_products(INCOME_TRUTH)]
    gaps = np.array([fitted.gap(drawn, fitted.data)[:-1] for drawn in draws])
    assert gaps.shape[1] == 20 + 12
    assert 2 * fitted.observations * gaps.var(axis=0, ddof=1).mean() == pytest.approx(0.95, abs=0.2)


def with_outliers(households=1500):
    """σ_α = 0.3 and an AR(1), simulated here; one income in 100 is three log points too low."""
    rng, ages = np.random.default_rng(4), np.arange(25, 56)
    z = rng.normal(0, 0.15, (households, len(ages)))
    for t in range(1, len(ages)):
        z[:, t] += 0.85 * z[:, t - 1]
    y = rng.normal(0, 0.3, (households, 1)) + rng.normal(z, 0.1) - 3 * (rng.random(z.shape) < 0.01)
    since = ages - rng.integers(18, 50, (households, 1))
    who, t = np.nonzero((since >= 0) & (since < 10))
    columns = {"id": who, "age": ages[t], "log_income": y[who, t], "log_consumption": np.nan}
    return Sample.from_long(pd.DataFrame(columns))


def income_estimate(sample, **settings):
    fitted = objective(sample, consumption=False, panels=4, **settings)
    return Estimation(fitted, Schedule(16, 2, 1), 30, seed=1).finish()


def test_outliers_mislead_the_papers_estimator_with_a_warning_and_not_the_efficient_one():
    sample = with_outliers()
    paper, efficient = income_estimate(sample), income_estimate(sample, **EFFICIENT)
    assert abs(paper["parameters"]["sigma_alpha"] - 0.3) > 0.2
    assert "variance of log income" in variance_warnings(paper)[0]
    assert efficient["parameters"]["sigma_alpha"] == pytest.approx(0.3, abs=0.15)
    assert variance_warnings(efficient) == []
    assert sum("/moments/" in name for name in efficient["statistics"]) == 12
    held = income_estimate(sample, variance_ceiling=1.25)
    capped = held["variances"]["income"]
    assert capped["model"] / capped["data"] == pytest.approx(1.25, abs=0.04)
    assert "ceiling" in variance_warnings(held)[-1]
    assert not paper["at_variance_ceiling"]


def test_below_its_ceiling_the_objective_is_the_papers(sample):
    plain, capped = objective(sample), objective(sample, variance_ceiling=1.25)
    near, far = (plain.coordinates.point(TRUTH.to_dict() | x) for x in ({}, {"sigma_alpha": 1}))
    assert capped.value(near) == pytest.approx(plain.value(near), rel=1e-12)
    assert capped.observations * (capped.value(far) - plain.value(far)) > 50


def test_a_search_comes_back_from_a_vanished_sigma_alpha(sample):
    spec, rng = Specification(consumption=False, age_moments=True), np.random.default_rng(0)
    fitted = Objective(sample_like(sample, INCOME_TRUTH, spec, rng), spec, rng)
    flat = {"sigma_alpha": 0.01, "corr_alpha_beta": -0.99, "sigma_y": 0.0}
    found = fitted.rough_search(fitted.coordinates.point(INCOME_TRUTH.to_dict() | flat)).point
    assert found[[0, 5]] == pytest.approx([TRUTH.sigma_alpha, TRUTH.sigma_y], abs=0.07)


@pytest.mark.parametrize(("ages", "years"), [((45, 60), 3), ((25, 26), 4), ((18, 70), 30)])
def test_a_panel_of_any_ages_has_efficient_weights(ages, years):
    rng = np.random.default_rng(0)
    ids, year = (grid.ravel() for grid in np.indices((200, years)))
    income = rng.normal(rng.normal(10, 0.3, 200)[ids], 0.2)
    columns = {"id": ids, "year": year, "age": rng.integers(*ages, 200)[ids] + year}
    frame = pd.DataFrame(columns).assign(log_income=income, log_consumption=rng.normal(income, 0.2))
    panel, facts = prepare(frame, None, [38], "mine.csv")
    fixed = {name: value for name, value in TRUTH.to_dict().items() if name != "sigma_y"}
    fitted = objective(Sample.from_long(panel), fixed=fixed, **facts["settings"], **EFFICIENT)
    assert 0 < fitted.value(np.array([0.2])) < np.inf


@pytest.mark.parametrize(
    "bad", [{"weights": "best"}, {"weight_draws": 20}, {"variance_ceiling": 1}]
)
def test_bad_settings_are_refused_by_name(bad):
    with pytest.raises(InputError, match=f"gs: {next(iter(bad))}: "):
        Specification(**bad)
