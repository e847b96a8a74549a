"""The estimator's copies of a sample, and the true pass-through, where the answer is known."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

from incomerisk.gs.model.parameters import WORKING_YEARS, Environment, Parameters
from incomerisk.gs.model.simulation import draw_shocks
from incomerisk.gs.model.solution import solve_model
from incomerisk.summary import insurance
from incomerisk.summary.models import alan_browning_ejrnaes as abe
from incomerisk.summary.models import guvenen_smith as gs
from incomerisk.summary.models import kaplan
from support.kaplan import SMALL_GRID, problem_at

METHOD = {"min_cell": 20, "weights": "diagonal", "break_year": None, "departures": []}


def shape(households, years=range(1980, 1990)):
    """Born 1935-1944. Consumption is missing in 1984, and a tenth of all rows."""
    rows = pd.MultiIndex.from_product([range(households), years], names=["id", "year"])
    panel = rows.to_frame(index=False).sample(frac=0.9, random_state=0)
    gap = np.where(panel["year"] == 1984, np.nan, 0.0)
    return panel.assign(born=1935 + panel["id"] % 10, log_income=0.0, log_consumption=gap)


def partial_insurance(born, rng, income_error=0.0, ages=30):
    """φ = 0.7 and ψ = 0.2 from age 30 on, with steep age profiles for the first stage to remove."""
    zeta, epsilon, u, v = rng.standard_normal((4, len(born), ages))
    trend = 0.1 * np.arange(ages)
    y = 0.15 * zeta.cumsum(1) + 0.2 * epsilon + trend
    c = (0.7 * 0.15 * zeta + 0.2 * 0.2 * epsilon).cumsum(1) + trend
    seen = y + income_error * v, c + 0.05 * u
    return insurance.Lives(30, (y, c), seen, {"persistent": zeta, "transitory": epsilon})


def measure(model, households=3000, panels=3):
    return insurance.on_model(model, shape(households), METHOD, panels, np.random.default_rng(1))


def test_estimator_and_truth_agree_in_the_model_that_the_estimator_assumes():
    found = measure(partial_insurance)
    assert found["true"] == pytest.approx({"persistent": 0.7, "transitory": 0.2}, abs=0.02)
    assert found["estimates"]["written"]["phi"][0] == pytest.approx(0.7, abs=0.06)
    assert found["estimates"]["written"]["psi"][0] == pytest.approx(0.2, abs=0.03)


def test_error_in_income_halves_the_estimate_of_psi_and_leaves_the_truth():
    found = measure(partial(partial_insurance, income_error=0.2))
    assert found["true"]["transitory"] == pytest.approx(0.2, abs=0.02)
    assert found["estimates"]["written"]["psi"][0] == pytest.approx(0.1, abs=0.03)


def test_a_copy_has_the_gaps_of_the_sample_and_only_the_ages_of_the_model():
    panel = shape(50)
    lives = partial_insurance(np.zeros(50), np.random.default_rng(0), ages=15)
    copy = insurance.observed(insurance.cells_of(panel, lives), lives)
    assert copy.index.equals(panel.index[panel["year"] - panel["born"] <= 44])
    assert copy["log_consumption"].isna().equals(copy["year"] == 1984)
    assert copy.groupby("year")["log_income"].mean().abs().max() < 1e-9


def test_failed_fits_are_counted_and_most_of_them_leave_no_estimate():
    fits = [{"phi": 0.5, "psi": 0.0}, {"phi": 0.7, "psi": 0.2}]
    some = insurance.across_panels([*fits, "singular"])
    assert some["phi"] == pytest.approx((0.6, 0.02**0.5)) and some["failed"] == 1
    assert insurance.across_panels([*fits, *["singular"] * 3]) == {"failure": "singular"}


def test_abe_passes_on_lambda_over_gamma_whatever_the_measurement_error():
    """γ = 7.75 and λ = 3.1 for everyone."""
    values = {"phi_3": 2.0, "phi_5": np.log(0.2), "phi_8": np.log(3.1), "phi_9": -1, "phi_10": -1}
    values |= {"log_sigma_a": -3, "log_sigma_b": -3}
    found = measure(partial(abe.lives, values, range(30, 60), 5), panels=2)
    assert found["true"] == pytest.approx({"persistent": 0.4}, abs=0.01)


def test_gs_passes_on_what_a_nudge_to_one_surprise_does():
    p = Parameters(
        sigma_alpha=0.3, sigma_beta=1.5, corr_alpha_beta=0, rho=0.8, sigma_eta=0.2,
        sigma_epsilon=0.1, lambda_=0.6, theta=0.3, sigma_y=0.2, sigma_c=0.3,
    )  # fmt: skip
    solution, age = solve_model(p, np.zeros(WORKING_YEARS)), 20
    draws = draw_shocks(np.full(WORKING_YEARS, 4000), np.random.default_rng(0))
    before = np.log(solution.lives(draws)[:2])
    draws.surprises[age] += 0.1
    y, c = (np.log(solution.lives(draws)[:2]) - before)[:, age].mean(axis=1)
    lives = gs.lives(solution, np.zeros(20_000), np.random.default_rng(1))
    cells = pd.DataFrame({"row": np.repeat(np.arange(20_000), 2), "log_income": 0.0})
    cells["column"] = np.tile([age - 1, age], 20_000)
    for shock in lives.shocks.values():
        dy, dc = insurance.comovements(cells, lives, shock)
        assert dc / dy == pytest.approx(c / y, abs=0.015)
    assert np.std(lives.measured[1] - lives.true[1]) == pytest.approx(0.3, abs=0.01)


def test_gs_households_that_see_a_transitory_shock_smooth_it():
    p = Parameters(
        sigma_alpha=0.3, sigma_beta=0, corr_alpha_beta=0, rho=0.99, sigma_eta=0.15,
        sigma_epsilon=0.2, delta=0.97, sigma_c=0.1,
    )  # fmt: skip
    solution = solve_model(p, np.zeros(WORKING_YEARS), Environment(observes_persistent_shock=True))
    true = measure(partial(gs.lives, solution), panels=1)["true"]
    assert 0 < true["transitory"] < 0.15 and 0.5 < true["persistent"] < 1


def test_kaplans_men_have_the_moments_of_the_distribution_and_the_shocks_of_the_process():
    problem, point = problem_at(grid=SMALL_GRID)
    solved, rng = kaplan.Solved.at(problem, problem.named(point), 80), np.random.default_rng(0)
    wage, hours, c, eta, epsilon = solved.careers(solved.entrants(30_000, rng), rng)
    exact, process = solved.problem.evaluate(point)[0], problem.process
    for age in (15, 30):
        works = hours[:, age] > problem.economy.least_hours
        logs = np.cov(np.log([wage[works, age], c[works, age], hours[works, age]]))
        assert logs[1, 1] == pytest.approx(exact["var_c"][age], rel=0.06)
        assert logs[0, 1] == pytest.approx(exact["cov_cw"][age], rel=0.06)
        assert eta[:, age].var() == pytest.approx(process["var_eta"], rel=0.15)
        assert epsilon[:, age].var() == pytest.approx(process["var_epsilon"][age], rel=0.03)
        assert abs(np.corrcoef(eta[:, age], np.log(wage[:, age - 1]))[0, 1]) < 0.03
