"""The propagated distribution, the calibration of β and the decompositions."""

from dataclasses import replace

import numpy as np
import pytest

from incomerisk.kaplan.data.inequality import gini
from incomerisk.kaplan.estimation import decomposition
from incomerisk.kaplan.estimation.experiments import (
    altered,
    life_cycle,
    refined,
    simulated_profiles,
)
from incomerisk.kaplan.model.calibration import CalibrationFailure, Guess, calibrate
from incomerisk.kaplan.model.economy import log_normal_gini
from incomerisk.kaplan.model.grids import spread, stencil_scales, wealth_grid
from incomerisk.kaplan.model.simulation import careers, design_shares
from support.kaplan import SMALL_GRID, problem_at

SMALL = SMALL_GRID | {"wealth": 35}


@pytest.mark.parametrize("seed", range(5))
def test_spreading_keeps_mass_and_three_moments(seed):
    rng = np.random.default_rng(seed)
    grid = wealth_grid(np.array(-rng.random()), 50, 0.2, 20)
    wealth, weights, mass = np.sort(rng.uniform(0, 50, 30)), rng.random(30), np.zeros(20)
    spread(weights, wealth, grid, stencil_scales(grid), mass)
    assert mass @ np.vander(grid, 4) == pytest.approx(weights @ np.vander(wealth, 4))


@pytest.mark.parametrize(
    "model", [{}, {"borrowing_limit": "natural"}, {"preferences": "cobb_douglas"}]
)
def test_propagation_agrees_with_simulation_on_a_fine_grid(model):
    problem, point = problem_at(grid=SMALL, **model)
    fine, rng = refined(problem, 200), np.random.default_rng(1)
    simulated = simulated_profiles(fine, point, fine.evaluate(point)[1].policy, 1500, rng)
    for name, profile in problem.evaluate(point)[0].items():
        assert np.abs(profile - simulated[name]).max() < 0.001 + 0.05 * np.abs(profile).max(), name


def test_simulated_wealth_over_output_is_the_target():
    problem, point = problem_at(grid=SMALL | {"wealth": 120})
    economy, households, found = (
        problem.economy,
        problem.households(point),
        problem.evaluate(point)[1],
    )
    shares, wealth, earnings = design_shares(economy, households, 500), 0.0, 0.0
    years = careers(economy, households, found.policy, 500, np.random.default_rng(2))
    for alive, year in zip(economy.alive, years, strict=False):
        wealth += alive * np.vdot(shares, year.wealth)
        earnings += alive * np.vdot(shares, year.wage * (1 - year.leisure))
    assert wealth / (earnings / 0.6 / 0.67) == pytest.approx(3.115, rel=0.01)


def test_a_warm_start_saves_solves_and_gives_the_same_beta():
    problem, point = problem_at(grid=SMALL_GRID)
    guess = problem.evaluate(point)[1].guess
    warm = problem.evaluate(1.05 * point, guess, 1e-3)[1]
    cold = problem.evaluate(1.05 * point, Guess(-0.05, 5.0))[1]
    assert warm.solves <= 2 < cold.solves
    assert warm.policy.beta == pytest.approx(cold.policy.beta, rel=3e-4)


def test_counting_retirees_needs_less_patience():
    betas = [
        problem.evaluate(point)[1].policy.beta
        for problem, point in (
            problem_at(grid=SMALL_GRID, wealth_of=who) for who in ("workers", "everyone")
        )
    ]
    assert betas[1] < betas[0] - 0.02


def test_an_unreachable_ratio_is_a_failure():
    problem, point = problem_at(grid=SMALL_GRID)
    with pytest.raises(CalibrationFailure, match="no discount factor"):
        calibrate(replace(problem.economy, wealth_to_income=1e-6), problem.households(point))


def test_sources_of_an_additive_outcome_are_its_parts():
    rng = np.random.default_rng(3)
    parts = [rng.normal(size=size) for size in (2, 3, 4, 5)]
    shares = [rng.dirichlet(np.ones(len(part))) for part in parts]
    found = decomposition.sources(sum(np.ix_(*parts)), np.einsum("p,a,k,n->pakn", *shares))
    expected = [
        np.cov(part, aweights=share, ddof=0) for part, share in zip(parts, shares, strict=True)
    ]
    assert [found[factor] for factor in decomposition.FACTORS] == pytest.approx(np.array(expected))
    assert found["variance"] == pytest.approx(sum(expected))


def test_a_factor_that_does_not_vary_explains_nothing():
    problem, point = problem_at(grid=SMALL_GRID)
    changes = {"process": {"var_alpha": 0.0}, "parameters": {"var_log_wealth": 0.0}}
    settings, rng = {"wealth_points": 40, "histories": 40}, np.random.default_rng(4)
    found = life_cycle(*altered(problem, problem.named(point), changes), settings, rng)["overall"]
    for shares in found.values():
        assert shares["fixed_effect"] + shares["initial_wealth"] == pytest.approx(0, abs=1e-9)
    assert found["utility"]["wage_shocks"] == pytest.approx(100)


def test_gini_is_the_mean_absolute_difference():
    rng = np.random.default_rng(5)
    values, copies = rng.lognormal(size=60), rng.integers(1, 4, 60)
    every = np.repeat(values, copies)
    expected = np.abs(every[:, None] - every).mean() / (2 * every.mean())
    assert gini(values, copies.astype(float)) == pytest.approx(expected)
    assert gini(rng.lognormal(0, 0.8, 100_000)) == pytest.approx(log_normal_gini(0.64), abs=0.005)
