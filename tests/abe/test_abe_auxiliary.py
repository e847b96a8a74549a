from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose

from incomerisk.abe.estimation.auxiliary import quantile_weights, regress, resampled_statistics
from incomerisk.abe.estimation.design import design_of, find_gaps
from incomerisk.abe.estimation.simulator import Simulator
from incomerisk.abe.model import parameters as p
from incomerisk.abe.model.households import mixture, vector
from incomerisk.abe.model.simulation import draw, simulate_panel
from incomerisk.abe.model.statistics import HELD_BACK, STATISTICS
from incomerisk.abe.speed import loop

CENTRE = {"phi_3": 1.0, "phi_5": -2.0, "phi_9": -2.5, "phi_10": -2.0, "log_sigma_b": -1.0}


def general(seed):
    """All 71 parameters present."""
    rng = np.random.default_rng(seed)
    values = {name: CENTRE.get(name, 0.0) + 0.15 * rng.standard_normal() for name in p.NAMES}
    return vector(values | dict.fromkeys(p.DISPERSIONS, -1.5) | {"psi_age": -0.03})


def simulator(panel, panels=2):
    draws = draw(np.random.default_rng(5), panels, len(panel.rate), panel.size, burn_in=5)
    return Simulator(regress(panel, design_of(panel, 2), 0.05), panel.rate, draws)


def ols(outcome, *regressors):
    return sm.OLS(outcome, sm.add_constant(pd.concat(regressors, axis=1)), missing="drop").fit()


def interpolated(values):
    series = pd.Series(values)
    run = series.isna().groupby(series.notna().cumsum()).transform("sum")
    return series.interpolate(limit_area="inside").where(series.notna() | (run <= 2))


def test_the_counts_are_the_papers():
    assert (len(p.PAPER), len(set(STATISTICS) - {"income_variance"}), HELD_BACK.sum()) == (
        70,
        96,
        14,
    )


@pytest.mark.parametrize("shift", [1, -1])
def test_household_estimates_agree_with_statsmodels(small, shift):
    table = regress(small, design_of(small, 2, next_shock=shift < 0), 0.05).table[0]
    t = pd.Series(np.arange(1.0, len(small.rate) + 1))
    for h in range(15):
        y, c = interpolated(small.income[:, h]), interpolated(small.consumption[:, h])
        trend = ols(y, t)
        e = trend.resid.reindex(t.index)
        persistence = ols(e, e.shift())
        u = persistence.resid.reindex(t.index)
        euler = ols(c.diff(), pd.Series(small.rate[:, h]), u)
        w = euler.resid.reindex(t.index)
        expected = [
            *(*trend.params, persistence.params.iloc[1], u.autocorr(), u.std()),
            *(ols(c, t).params.iloc[1], *euler.params.iloc[1:], w.std()),
            *(w.corr(persistence.fittedvalues), w.autocorr(), w.corr(u.shift(shift))),
        ]
        assert_allclose(table[:12, h], expected, atol=2e-5)


@pytest.mark.parametrize("width", [0.0, 0.05])
def test_all_statistics_agree_with_a_plain_loop(small, width):
    found = regress(small, design_of(small, 2), width).statistics()
    assert_allclose(found[:96], loop.statistics(small, 2, width), atol=2e-5)


def test_simulated_statistics_agree_with_a_plain_loop(small):
    model, parameters = simulator(small), general(1)
    expected = loop.simulated_statistics(parameters, small, model.draws, 2, 0.05)
    assert_allclose(model.statistics(parameters)[:96], expected, atol=2e-4, rtol=2e-4)


@pytest.mark.parametrize("demeaned", [False, True])
def test_the_readings_agree_with_a_plain_loop(small, demeaned):
    panel, parameters, draws = replace(small, demeaned=demeaned), general(1), simulator(small).draws
    model = Simulator(regress(panel, design_of(panel, 2, True), 0.05), panel.rate, draws, 0.3)
    expected = loop.simulated_statistics(parameters, panel, draws, 2, 0.05, True, 0.3)
    assert_allclose(model.statistics(parameters)[:96], expected, 2e-4, 2e-4, equal_nan=False)


def test_a_demeaned_panel_and_its_simulation_have_the_same_statistics(small):
    """The data are the simulator's own panel, with each household's means taken out by hand."""
    parameters, like = general(1), replace(small, demeaned=True)
    data = simulate_panel(parameters, small, 5, np.random.default_rng(5))
    y, c = (series - np.nanmean(series, 0) for series in (data.income, data.consumption))
    data = replace(data, income=y, consumption=c)
    expected = regress(data, design_of(data, 2), 0.05).statistics()
    assert_allclose(simulator(like, 1).statistics(parameters), expected, 2e-4, 2e-4, False)


def test_simulated_households_start_as_unequal_as_the_data(small):
    like = small.take(np.arange(8000) % small.size)
    parameters = vector({"phi_10": -1.5, "psi_10_10": -1.0})
    panel = simulate_panel(parameters, like, 5, np.random.default_rng(8), first_variance=0.2)
    assert panel.first_variance == pytest.approx(0.2, abs=0.015)


def test_a_resample_equals_the_panel_of_its_households(small):
    rows = np.random.default_rng(2).integers(small.size, size=(3, small.size))
    data = regress(small, design_of(small, 2), 0.05)
    expected = [regress(s, design_of(s, 2), 0.05).statistics() for s in map(small.take, rows)]
    for draws, again in ((rows, expected), (rows[0], expected[0])):
        quick = resampled_statistics(small, data, 0.05, draws)
        assert_allclose(quick, again, atol=1e-5, equal_nan=False)


def test_reusing_a_block_changes_nothing(small):
    model, parameters = simulator(small, 1), general(2)
    for position in range(len(p.NAMES)):
        parameters[position] += 0.05
        model.statistics(parameters, held_back=False)
        fresh = simulator(small, 1).statistics(parameters)
        assert np.array_equal(model.statistics(parameters), fresh), p.NAMES[position]


def test_statistics_are_finite_throughout_the_search_box(small):
    model, rng = simulator(small, 1), np.random.default_rng(4)
    lower, upper = np.array([p.box(name) for name in p.NAMES]).T
    for trial in range(300):
        share = rng.random(len(lower))
        point = lower + (share.round() if trial % 2 else share) * (upper - lower)
        assert np.isfinite(model.statistics(point)).all()


def test_unsmoothed_quantiles_are_numpys():
    values = np.sort(np.random.default_rng(6).standard_normal(37))
    for level in (0.25, 0.5, 0.75, 0.9):
        weights = quantile_weights(np.array([37]), 40, level, 0.0)[0]
        assert weights @ np.append(values, [1e30] * 3) == pytest.approx(np.quantile(values, level))


def test_only_short_inner_gaps_are_interpolated():
    observed = np.array([[0, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0]], dtype=bool).T
    assert find_gaps(observed, 2).available.ravel().tolist() == [0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 1, 0]


def test_the_non_income_shock_has_mean_one():
    mean, deviation = mixture(vector({"log_sigma_a": -1.0, "log_sigma_b": -2.0, "log_d": 0.3}))
    assert np.exp(mean + deviation**2 / 2).mean() == pytest.approx(1.0)


def test_simulated_consumption_meets_the_euler_equation(small):
    """With δ = 0.05 and γ = 7.75 for all, and no measurement error."""
    like = small.take(np.arange(4000) % small.size)
    like = replace(like, consumption=np.zeros_like(like.rate))
    values = {"phi_5": -1.5, "phi_10": -8.0, "log_sigma_a": -1.5, "log_sigma_b": -2.0, "log_d": 0.2}
    panel = simulate_panel(vector(values), like, 5, np.random.default_rng(7))
    shock = (1 + like.rate[1:]) / 1.05 * np.exp(-7.75 * np.diff(panel.consumption, axis=0))
    assert shock.mean() == pytest.approx(1.0, abs=0.005)
    assert np.array_equal(np.isnan(panel.income), np.isnan(like.income))
