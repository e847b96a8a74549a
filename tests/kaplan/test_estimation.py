"""The estimator on moments from known parameters."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr

from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.kaplan.estimation import diagnosis, estimator
from incomerisk.kaplan.estimation.criterion import stacked, survey_moments, weights
from incomerisk.kaplan.estimation.experiments import recover
from incomerisk.kaplan.estimation.problem import data_levels
from incomerisk.kaplan.exhibits import estimates
from support.kaplan import ROOT, SETTINGS, SMALL_GRID, TRUTH, problem_at, surveys_with


def exactly_matched(problem, truth, noise):
    values = stacked(problem.evaluate(truth)[0], problem.moments["ages"])
    moments = {**problem.moments, "values": values, "covariance": noise**2 * np.eye(len(values))}
    return replace(problem, moments=moments)


@pytest.mark.parametrize("preferences", ["separable", "cobb_douglas"])
def test_least_squares_finds_the_truth_from_neutral_values(preferences):
    problem, truth = problem_at(grid=SMALL_GRID, preferences=preferences)
    posed = exactly_matched(problem, truth, 1e-3)
    assert len(posed.weights) == 151
    found = estimator.least_squares(posed, Checkpoints(), "test")
    assert found["point"] == pytest.approx(truth, abs=0.02)


def test_the_estimator_recovers_parameters_from_simulated_careers():
    # With fewer wealth points than the estimation's 35, the grid biases the variance of wealth.
    problem, truth = problem_at(None, {"surrogate_points": 60}, grid=SMALL_GRID | {"wealth": 35})
    simulation = {"wealth_points": 100, "histories": 4000, "batches": 10}
    counts = {"chains": 2, "draws": 4000, "burn_in": 400}
    found = recover(problem, truth, simulation, counts, 1, Checkpoints())
    # V(log φ) moves only the levels of inequality, which are not matched.
    tolerances = {"gamma": 0.7, "sigma": 2.2, "log_mean_taste": 0.7, "var_log_wealth": 0.8}
    assert found["mixed"]
    for name, tolerance in tolerances.items():
        for kind in ("least_squares", "estimates"):
            assert found[kind][name] == pytest.approx(found["true"][name], abs=tolerance), name
    assert found["estimates"]["beta"] == pytest.approx(found["true"]["beta"], abs=0.015)
    assert found["profiles"]["mean_hours"] == pytest.approx(
        problem.evaluate(truth)[0]["mean_hours"], abs=0.005
    )


def test_both_sandwiches_agree_when_the_draws_have_the_local_covariance():
    problem, truth = problem_at({"parameters": {"var_log_taste": 0.5}}, grid=SMALL_GRID)
    posed = exactly_matched(problem, truth, 1e-6)
    slopes = estimator.jacobian(estimator.warm_residuals(posed), truth, posed.box, estimator.STEP)
    covariance = np.linalg.inv(slopes.T @ slopes)
    draws = np.random.default_rng(1).multivariate_normal(truth, covariance, (2, 10_000))
    chains = [{"draws": chain, "length": 10_000, "acceptance": 1, "failures": 0} for chain in draws]
    found = estimator.summarise(posed, {"point": truth, "converged": True}, chains)
    expected = posed.named(np.sqrt(np.diag(covariance)))
    assert found["mixed"] and "bound" not in found["marks"].values()
    for kind in ("errors", "local_errors"):
        assert {name: found[kind][name] for name in expected} == pytest.approx(expected, rel=0.06)


def summary_of(draws_about, noise=1e-3, start=None):
    problem, truth = problem_at({"parameters": {"var_log_taste": 0.5}}, grid=SMALL_GRID)
    draws = draws_about(truth, np.random.default_rng(1).normal(size=(2, 500, 5)))
    chains = [{"draws": chain, "length": 500, "acceptance": 1, "failures": 0} for chain in draws]
    begun = {"point": truth if start is None else np.array(start), "converged": True}
    found = estimator.summarise(exactly_matched(problem, truth, noise), begun, chains)
    table = estimates.estimates({"one": found}, {"one": "One"}, [])
    return found, table, table.cells.set_index("row")


def test_draws_against_a_bound_are_marked_and_give_no_small_error():
    def draws(truth, z):
        draws = truth + 0.01 * z
        draws[..., 0], draws[..., 2] = 2 * ndtr(z[..., 0]), 40 - np.abs(z[..., 2])
        return draws

    found, table, cells = summary_of(draws)
    assert found["marks"]["sigma"] == table.marks["sigma", "one"] == "bound"
    assert table.marks["var_log_taste", "one"] == "unidentified"
    assert ("gamma", "one") not in table.marks and np.isnan(cells.se["sigma"])
    assert cells.se["gamma"] == found["local_errors"]["gamma"]
    assert cells.value["estimator"] == "mean"


def test_unmixed_chains_give_way_to_least_squares():
    found, table, cells = summary_of(
        lambda truth, z: truth + 0.01 * z + np.array([1, 1.2])[:, None, None],
        start=[0.5, 6.0, 9.2, 3.9, -2.0],
    )
    assert not found["mixed"] and found["means"]["gamma"] == pytest.approx(5.0, abs=0.01)
    assert (cells.value["gamma"], cells.value["estimator"]) == (3.9, "least squares")
    assert table.marks["gini_wealth", "one"] == "bound" and "not mixed" in table.warnings[0]


@pytest.mark.parametrize("sampler", ["delayed_acceptance", "gibbs"])
def test_either_sampler_stays_near_a_sharp_minimum(sampler):
    settings = {"sampler": sampler, "surrogate_points": 45, "solved_share": 0.5}
    problem, truth = problem_at(None, settings, grid=SMALL_GRID)
    posed, counts = exactly_matched(problem, truth, 1e-5), {"chains": 1, "draws": 50, "burn_in": 5}
    start = estimator.prepare(posed, 1, "test", Checkpoints())
    found = estimator.sample(posed, start, counts, 1, "test", 0, Checkpoints())
    assert ("surrogate" in start) == (sampler != "gibbs") and found["acceptance"] > 0.1
    assert found["draws"].mean(axis=0) == pytest.approx(truth, abs=0.1)


def test_the_ridge_is_least_at_the_true_sigma_and_a_held_value_stays():
    problem, truth = problem_at(grid=SMALL_GRID)
    posed, printed = exactly_matched(problem, truth, 1e-3), problem.named(truth)
    cases = {"held": {"hold": ["log_mean_taste"]}, "other": {"men": "like_extract"}}
    settings = {"cases": cases, "ridge": [5, 9.2], "paper": TRUTH}
    start = {"point": truth, "converged": True}
    found = diagnosis.diagnose(posed, start, printed | {"gamma": 3.0}, settings, {}, Checkpoints())
    assert list(found["cases"]) == ["least_squares", "held"]
    held = found["cases"]["held"]["values"]
    assert held["log_mean_taste"] == printed["log_mean_taste"]
    assert held["gamma"] == pytest.approx(3.9, abs=0.15)
    away, there = (fit["values"] for fit in found["ridge"]["all"])
    assert (away["sigma"], there["sigma"]) == (5, 9.2)
    assert there["criterion"] < 0.5 and away["criterion"] > 20
    assert there["gamma"] == pytest.approx(3.9, abs=0.1)


def test_the_psids_moments_alone_ignore_the_ces():
    problem, truth = problem_at(grid=SMALL_GRID)
    posed = exactly_matched(problem, truth, 1e-3)
    posed.moments["values"][:90] += 1e-3
    fits = [diagnosis.fit_holding(posed, truth, posed.names, only) for only in (False, True)]
    assert [fit["values"]["criterion"] for fit in fits] == pytest.approx([90, 0], abs=0.01)


def test_the_printed_gini_becomes_a_variance_of_log_wealth():
    with (ROOT / "config/published/kaplan_table_3.csv").open() as file:
        found = diagnosis.printed_parameters(list(csv.DictReader(file)), "benchmark")
    assert found == pytest.approx(TRUTH["parameters"], abs=0.001)


def test_each_survey_gives_its_first_thirty_well_filled_levels():
    found = survey_moments(surveys_with([0] * 4 + [20] + [200] * 31), SETTINGS["estimation"], 38)
    assert found["ages"]["psid"].tolist() == list(range(30))
    assert found["ages"]["ce"].tolist() == list(range(5, 35))
    assert found["values"][:150].reshape(5, 30).sum(axis=1) == pytest.approx(0)
    assert not found["covariance"][:90, 90:].any()
    assert weights(found["covariance"], "diagonal") * np.diag(found["covariance"]) == pytest.approx(
        1
    )


@pytest.mark.parametrize(("every", "first"), [(True, 11), (False, 0)])
def test_levels_that_lack_a_schooling_group_are_not_matched(every, first):
    surveys = surveys_with([200] * 36)
    surveys["ce"]["every_group"] = np.arange(36) >= 11
    found = survey_moments(surveys, SETTINGS["estimation"] | {"every_schooling_group": every}, 38)
    assert found["ages"]["ce"].tolist() == list(range(first, 36))[:30]


def test_a_ratio_that_no_discount_factor_gives_is_named():
    problem, truth = problem_at(grid=SMALL_GRID)
    posed = exactly_matched(problem, truth, 1e-3)
    posed = replace(posed, levels=posed.levels | {"wealth_to_income": 1e-6})
    with pytest.raises(InputError, match="no discount factor gives wealth of 1e-06 times income"):
        estimator.least_squares(posed, Checkpoints(), "test")


def test_too_little_data_is_named():
    with pytest.raises(InputError, match="CE: only 2 levels of experience have 50"):
        survey_moments(surveys_with([60] * 2 + [3] * 34), SETTINGS["estimation"], 38)
    with pytest.raises(InputError, match="add the wealth supplements"):
        data_levels({"levels": {"wealth_to_income": np.nan}}, SETTINGS["model"])
    problem, truth = problem_at(grid=SMALL_GRID)
    counts, start = (
        {"chains": 2, "draws": 20, "burn_in": 20},
        {"point": truth, "covariance": np.eye(5)},
    )
    with pytest.raises(InputError, match="burn-in of 20"):
        estimator.sample(problem, start, counts, 1, "benchmark", 0, Checkpoints())
