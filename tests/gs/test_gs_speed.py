"""The baselines solve the same problem as our solver, or the ratios would mean nothing."""

from dataclasses import replace

import numpy as np
import pytest

from incomerisk.gs.model.parameters import WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.simulation import blank_lives, draw_shocks
from incomerisk.gs.model.solution import solve_model
from incomerisk.gs.speed.hark import hark_consumer, hark_rule, solve_common_case, solve_hark
from incomerisk.gs.speed.measure import (
    PROFILE,
    artificial_sample,
    baseline_objective,
    euler_accuracy,
    our_objective,
    policy_gap,
)
from incomerisk.gs.speed.nelder_mead import nelder_mead
from incomerisk.gs.speed.spline_model import solve_with_splines
from incomerisk.inference.search import Box

TRUTH = Parameters(
    sigma_alpha=0.3,
    sigma_beta=1.5,
    corr_alpha_beta=-0.2,
    rho=0.8,
    sigma_eta=0.2,
    sigma_epsilon=0.1,
    lambda_=0.5,
    theta=0.3,
    psi=0.6,
    sigma_y=0.15,
    sigma_c=0.3,
    sigma_c0=0.4,
)
SHOCKS = draw_shocks(np.full(WORKING_YEARS, 200), np.random.default_rng(0))


@pytest.mark.parametrize(
    ("parameters", "environment"),
    [
        (TRUTH, Environment()),
        (replace(TRUTH, delta=0.92), Environment(borrowing=False, replacement_rate=0.9)),
    ],
)
def test_value_iteration_gives_the_same_lives(parameters, environment):
    ours = solve_model(parameters, PROFILE, environment)
    theirs = solve_with_splines(parameters, PROFILE, environment, Grid(beta=12, z=11))
    lives, other = ours.lives(SHOCKS), theirs.lives(SHOCKS, blank_lives(SHOCKS))
    np.testing.assert_allclose(other.income, lives.income, rtol=1e-4)
    assert np.abs(other.consumption / lives.consumption - 1).mean() < 0.005
    assert euler_accuracy(ours, SHOCKS, theirs.consumption)[0] < 0.002


def test_value_iteration_refuses_what_it_does_not_solve():
    with pytest.raises(ValueError, match="risk aversion 2"):
        solve_with_splines(replace(TRUTH, risk_aversion=3), PROFILE, Environment(), Grid())


def test_hark_gives_the_same_rule_and_would_not_for_another_discount_factor():
    pytest.importorskip("HARK")
    ours = solve_common_case(TRUTH, PROFILE)
    rule = hark_rule(ours, solve_hark(hark_consumer(ours)))
    patient = solve_common_case(replace(TRUTH, delta=0.96), PROFILE)
    assert policy_gap(ours, SHOCKS, rule).mean() < 0.01
    assert policy_gap(patient, SHOCKS, rule).mean() > 0.02


def test_both_objectives_see_nearly_the_same_statistics():
    sample = artificial_sample(TRUTH, 300, seed=0)
    ours, theirs = (
        make(sample, 0).statistics(TRUTH) for make in (our_objective, baseline_objective)
    )
    assert 0 < np.abs(ours.auxiliary - theirs.auxiliary).max() < 0.02
    assert theirs.wealth_to_income == pytest.approx(ours.wealth_to_income, abs=0.06)


def test_nelder_mead_stops_at_its_target_or_its_cap():
    def bowl(point):
        return float(np.sum((point - 0.3) ** 2))

    start, box = np.full(4, 1.9), Box(np.full(4, -2.0), np.full(4, 2.0))
    done, capped = (nelder_mead(bowl, start, box, 1e-4, cap) for cap in (5000, 20))
    assert done.value == bowl(done.point) <= 1e-4 and done.evaluations < 1000
    assert capped.evaluations == 20 and capped.value > 1e-4
    assert nelder_mead(bowl, start, box, -1.0, 1500).evaluations == 1500
