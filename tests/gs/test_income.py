from dataclasses import replace

import numpy as np
import pytest

from incomerisk.gs.model.economy import borrowing_limit, pension_schedule
from incomerisk.gs.model.income import income_process, lifetime_income_regression, loadings
from incomerisk.gs.model.learning import kalman_filter
from incomerisk.gs.model.parameters import Environment
from incomerisk.gs.model.simulation import draw_shocks, simulate_income
from incomerisk.surveys.synthetic.households import matrix_filter
from support.gs_model import PROFILE, TRUTH


@pytest.mark.parametrize("seed", range(5))
def test_the_filter_equals_a_matrix_kalman_filter(seed):
    values = np.random.default_rng(seed).uniform([0, 0, 0.05, 0], [0.03, 1, 0.3, 0.3])
    ours = kalman_filter(*values, 41)
    gains, variances, priors = map(np.array, zip(*matrix_filter(*values), strict=True))
    theirs = [*gains.T, variances, priors[:, 0, 0]]
    np.testing.assert_allclose(np.array(ours), theirs, rtol=1e-8)


@pytest.mark.parametrize("tells_apart", [False, True])
def test_surprises_reproduce_the_covariances_of_the_true_process(tells_apart):
    p, t = replace(TRUTH, theta=0), np.arange(1, 42)
    process = income_process(p, Environment(observes_persistent_shock=tells_apart), PROFILE)
    shocks, sigma_beta = loadings(process, process.income_step), p.sigma_beta / 100
    var_z = p.sigma_eta**2 * (1 - p.rho ** (2 * t)) / (1 - p.rho**2)
    expected = (
        p.sigma_alpha**2
        + p.corr_alpha_beta * p.sigma_alpha * sigma_beta * np.add.outer(t, t)
        + sigma_beta**2 * np.outer(t, t)
        + p.rho ** np.abs(np.subtract.outer(t, t)) * np.minimum.outer(var_z, var_z)
        + p.sigma_epsilon**2 * np.eye(41)
    )
    np.testing.assert_allclose(shocks @ shocks.T, expected, atol=1e-12)


def test_simulated_income_has_the_profile_and_the_pension_regression():
    process = income_process(TRUTH, Environment(), PROFILE)
    shocks = draw_shocks(np.full(41, 100_000), np.random.default_rng(0))
    income = np.empty_like(shocks.surprises)
    simulate_income(process, shocks, income)
    np.testing.assert_allclose(np.log(income).mean(axis=1, dtype=float), PROFILE, atol=0.006)
    slope, intercept = np.polyfit(income[-1].astype(float), income.mean(axis=0, dtype=float), 1)
    np.testing.assert_allclose(lifetime_income_regression(process), (intercept, slope), rtol=0.03)


@pytest.mark.parametrize(
    ("psi", "changes", "printed"),
    [
        (0.877, {}, (0.33, 0.53)),
        (0.923, {}, (0.44, 0.59)),
        (0.002, {}, (0.07, 0.31)),
        (0.998, {}, (0.90, 0.73)),
        (0.757, {"minimum_income": 0.1}, (0.41, 0.87)),
        (0.790, {"bond_price": 0.97}, (0.35, 0.60)),
    ],
)
def test_limits_at_25_and_55_match_tables_s6_and_s7(psi, changes, printed):
    limit = borrowing_limit(psi, Environment(last_age=80, **changes))
    np.testing.assert_allclose(limit[[0, 30]], printed, atol=0.035)


@pytest.mark.parametrize("psi", [0, 0.5, 0.9, 1])
def test_the_minimum_income_always_services_the_largest_debt(psi):
    limit = borrowing_limit(psi, Environment())
    assert np.all(0.05 - limit[:-1] + 0.95 * limit[1:] > -1e-12)


def test_the_pension_has_the_bends_of_social_security():
    process = income_process(TRUTH, Environment(), PROFILE)
    intercept, slope = lifetime_income_regression(process)
    last = (np.array([1.0, 3.0, 9.0]) - intercept) / slope
    by_hand = [0.27 + 0.32 * 0.7, 0.814 + 0.15, 0.814 + 0.15 * 2.1]
    np.testing.assert_allclose(np.interp(last, *pension_schedule(process, Environment())), by_hand)


def test_more_prior_uncertainty_than_is_feasible_is_refused():
    with pytest.raises(ValueError, match="lambda = 0.9 exceeds"):
        replace(TRUTH, lambda_=0.9, corr_alpha_beta=0.6)
