"""Conditional errors, profiles, their intervals and the ridge, on problems of a few parameters."""

from dataclasses import replace

import numpy as np
import pytest

from incomerisk.errors import InputError
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.identification import profile_interval, profiles, ridge
from incomerisk.gs.estimation.objective import ROUGH_GRID, Objective
from incomerisk.gs.estimation.samples_like import sample_like
from incomerisk.gs.estimation.specification import Specification
from incomerisk.inference.tiktak import Schedule
from support.gs_model import TRUTH, patchy_sample

INCOME_TRUTH = replace(TRUTH, theta=0, sigma_epsilon=0)


def estimated(truth, free, **settings):
    fixed = {name: value for name, value in truth.to_dict().items() if name not in free}
    spec = Specification(fixed=fixed, panels=3, grid=ROUGH_GRID, wealth_weight=0, **settings)
    rng = np.random.default_rng(0)
    objective = Objective(sample_like(patchy_sample(900), truth, spec, rng), spec, rng)
    estimation = Estimation(objective, Schedule(32, 3, 3), 60, seed=1)
    return estimation, estimation.finish()


def of_income(truth=INCOME_TRUTH, free=("rho", "sigma_eta", "sigma_y"), **settings):
    return estimated(truth, free, consumption=False, **settings)


def test_errors_beside_a_bound_are_those_with_that_parameter_fixed_there():
    estimation, bound = of_income(bounds={"rho": (0.0, 0.7)})
    sample, spec = estimation.objective.sample, estimation.objective.specification
    held = replace(spec, fixed=spec.fixed | {"rho": 0.7})
    rng = np.random.default_rng(0)
    fixed = Estimation(Objective(sample, held, rng), Schedule(8, 1, 1), 60, seed=1).finish()
    assert list(bound["conditional_on"]) == ["rho"]
    for name in ("sigma_eta", "sigma_y"):
        assert bound["errors"][name] == pytest.approx(fixed["errors"][name], rel=0.08)
    assert bound["unconditional_errors"]["sigma_y"] > 1.15 * bound["errors"]["sigma_y"]


def test_a_profile_interval_is_the_sandwichs_where_the_objective_is_quadratic_and_ends_at_a_bound():
    estimation, estimate = of_income()
    found, rho = profile_interval(estimation, estimate, "rho"), estimate["parameters"]["rho"]
    width = (found["upper"] - found["lower"]) / (2 * 1.96 * estimate["errors"]["rho"])
    assert width == pytest.approx(1, abs=0.1)
    assert found["lower"] < rho < found["upper"] and not found["upper_is_bound"]
    assert profile_interval(estimation, estimate, "psi") is None
    cut = profile_interval(*of_income(bounds={"rho": (0.0, rho + 0.005)}), "rho")
    assert (cut["upper"], cut["upper_is_bound"]) == (rho + 0.005, True)
    assert cut["lower"] == pytest.approx(found["lower"], abs=0.005)


def test_the_interval_of_lambda_holds_lambda_itself_and_stays_feasible():
    estimation, estimate = estimated(TRUTH, ("lambda", "corr_alpha_beta"))
    found, objective = profile_interval(estimation, estimate, "lambda"), estimation.objective
    assert 0 <= found["lower"] <= found["estimate"] <= found["upper"] <= 1
    end = found["lower"] if found["upper_is_bound"] else found["upper"]
    at_end = [
        estimate["parameters"] | {"lambda": end, "corr_alpha_beta": corr}
        for corr in np.linspace(-1, 1, 61) * np.sqrt(1 - end**2)
    ]
    least = min(objective.value(objective.coordinates.point(values)) for values in at_end)
    loss = objective.observations * (least - estimate["objective"])
    assert np.sqrt(2 * loss / estimate["inflation"]["lambda"]) == pytest.approx(1.96, abs=0.3)


def test_rough_profiles_are_centred_on_the_estimate_and_follow_the_exact_ones():
    estimation, estimate = of_income()
    rough, exact = (
        profiles(estimation, estimate, {"points": 1, "rough": rough}, 0, 1)
        for rough in (True, False)
    )
    for ours, theirs in zip(rough, exact, strict=True):
        assert ours["best"] == estimate["parameters"][ours["name"]]
        assert ours["losses"] == pytest.approx(theirs["losses"], rel=0.15, abs=0.1)


def test_along_the_ridge_theta_moves_and_the_size_of_a_surprise_does_not():
    truth = replace(TRUTH, sigma_epsilon=0.1, theta=0.4, lambda_=0.0, sigma_eta=0.2, rho=0.8)
    estimation, estimate = estimated(truth, ("sigma_epsilon", "theta", "sigma_eta"))
    low, true, high = ridge(estimation, estimate, [0.25, 0.0, 0.1])
    assert [p["parameters"]["sigma_epsilon"] for p in (low, true, high)] == [0.0, 0.1, 0.25]
    assert true["parameters"]["theta"] == pytest.approx(0.4, abs=0.1)
    assert high["parameters"]["theta"] - low["parameters"]["theta"] > 0.2
    assert 0 < true["errors"]["theta"] < 0.06 and "sigma_epsilon" not in true["errors"]
    # The steady state of the filter: P = ρ²Pσ²_ε/(P + σ²_ε) + σ²_η.
    prior = max(np.roots([1, 0.01 * (1 - 0.64) - 0.04, -0.04 * 0.01]))
    sizes = [0.6 * np.sqrt(prior + 0.01), prior / np.sqrt(prior + 0.01)]
    for point in (low, true, high, estimate):
        found = [point["combinations"][name]["value"] for name in ("surprise_sd", "persistent_sd")]
        assert found == pytest.approx(sizes, abs=0.02)
    with pytest.raises(InputError, match="cannot hold sigma_epsilon at 0.7"):
        ridge(estimation, estimate, [0.7])
