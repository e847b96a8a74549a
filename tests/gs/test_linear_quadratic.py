"""The closed forms against Gaussian conditioning, direct optimisation and simulation."""

from dataclasses import replace

import numpy as np
import pytest

from incomerisk.gs.exhibits.linear_quadratic import prior_knowledge, same_level, same_rise
from incomerisk.gs.model.linear_quadratic import (
    LinearQuadratic,
    growth_on_beta,
    growth_on_past_growth,
    level_on_future_growth,
)

LAMBDAS = np.linspace(0, 1, 6)
BASE = LinearQuadratic(sigma_beta=0.02, lambda_=0.5, rho=1.0, sigma_eta=0.2)


def random_model(seed):
    rng = np.random.default_rng(seed)
    return LinearQuadratic(
        sigma_beta=rng.uniform(0.01, 0.1),
        lambda_=rng.uniform(0.1, 1),
        rho=rng.uniform(0.3, 1),
        sigma_eta=rng.uniform(0.05, 0.3),
        theta=rng.uniform(0, 0.8),
        bond_price=rng.uniform(0.9, 0.99),
        periods=int(rng.integers(5, 42)),
    )


def draw(model, size, seed=0):
    rng = np.random.default_rng(seed)
    prior = model.sigma_beta * np.sqrt(1 - model.lambda_**2) * rng.normal(size=size)
    beta = prior + model.sigma_beta * model.lambda_ * rng.normal(size=size)
    z, income = np.zeros(size), []
    for t in model.years:
        z = model.rho * z + model.sigma_eta * rng.normal(size=size)
        income.append(1 + beta * t + z)
    return np.array(income), prior, beta


def expected_income(model, history, prior):
    """E(Y_1, ..., Y_T | history), from the joint normal distribution and no filter."""
    t, seen = model.years, len(history)
    impact = np.array([[model.rho ** (a - b) if b <= a else 0 for b in t] for a in t])
    covariance = (model.lambda_ * model.sigma_beta) ** 2 * np.outer(t, t)
    covariance += model.sigma_eta**2 * impact @ impact.T
    mean = 1 + prior * t
    news = np.linalg.solve(covariance[:seen, :seen], history - mean[:seen])
    return mean + covariance[:, :seen] @ news


def best_plan(resources, prices):
    """Maximise −Σ γ^s (c_s − 10)² subject to Σ γ^s c_s = resources, by its first-order system."""
    system = np.block([[np.diag(prices), prices[:, None]], [prices, 0]])
    return np.linalg.solve(system, np.append(10 * prices, resources))[:-1]


@pytest.mark.parametrize("seed", range(6))
def test_lemma_1_is_the_optimal_plan_under_rational_expectations(seed):
    model = random_model(seed)
    income, prior, _ = draw(model, 1, seed)
    ours, y, assets = model.live(income, 1.0, prior).consumption[:, 0], income[:, 0], 0.0
    for t in model.years:
        surprise = y[t - 1] - expected_income(model, y[: t - 1], prior)[t - 1]
        cash = assets + y[t - 1] - model.theta * surprise
        prices = model.bond_price ** np.arange(model.periods - t + 1)
        best = best_plan(cash + prices[1:] @ expected_income(model, y[:t], prior)[t:], prices)[0]
        assert ours[t - 1] == pytest.approx(best, abs=1e-8)
        assets = (cash - best) / model.bond_price


@pytest.mark.parametrize("seed", range(6))
def test_consumption_changes_by_the_insured_response_times_the_surprise(seed):
    model = random_model(seed)
    income, prior, _ = draw(model, 5, seed)
    paths = model.live(income, 1.0, prior)
    predicted = model.response[1:, None] * paths.surprise[1:]
    np.testing.assert_allclose(np.diff(paths.consumption, axis=0), predicted, atol=1e-10)


@pytest.mark.parametrize("seed", range(6))
def test_lemma_a1_the_response_rises_with_prior_uncertainty(seed):
    responses = [replace(random_model(seed), lambda_=value).response[:-1] for value in LAMBDAS]
    assert (np.diff(responses, axis=0) > 0).all()


@pytest.mark.parametrize("seed", range(6))
def test_consumption_rises_with_believed_growth_at_given_income_and_cash(seed):
    model = random_model(seed)
    for t in model.years[:-1]:
        change = model.consumption(t, 2, 1, 0.01, -0.01 * t) - model.consumption(t, 2, 1, 0, 0)
        assert 0 < model.belief_effect[t - 1] == pytest.approx(change / 0.01)


def test_population_regressions_match_a_large_simulation():
    model, t = replace(BASE, sigma_beta=0.08, rho=0.8, periods=12), 6
    y, prior, beta = draw(model, 100_000)
    c = model.live(y, 1.0, prior).consumption

    def slopes(outcome, *regressors):
        return np.linalg.lstsq(np.column_stack([*regressors, 1 + 0 * beta]), outcome)[0][:-1]

    dc, dy, past = c[t - 1] - c[t - 2], y[t - 1] - y[t - 2], (y[t - 2] - y[0]) / (t - 2)
    for exact, simulated in [
        (growth_on_beta(model, t).values(), slopes(dc, dy, beta)),
        (growth_on_past_growth(model, t).values(), slopes(dc, dy, past)),
        ([level_on_future_growth(model, t)], slopes(c[t - 1], (y[-1] - y[t - 1]) / 6, *y[:t])[:1]),
    ]:
        np.testing.assert_allclose(list(exact), simulated, atol=0.01)


@pytest.mark.parametrize("t", [3, 10, 30])
def test_proposition_1_holds_with_permanent_shocks(t):
    models = [replace(BASE, lambda_=value) for value in LAMBDAS]
    slopes = [growth_on_past_growth(model, t)["past_growth"] for model in models]
    assert slopes[0] < 0 and (np.diff(slopes) < 0).all()
    assert all(growth_on_beta(model, t)["beta"] < 0 for model in models)
    response = models[0].response[t - 1]
    assert growth_on_beta(models[0], t) == pytest.approx(
        {"income_growth": response, "beta": -response}
    )


def test_mean_reversion_overturns_the_sign_on_past_growth():
    assert growth_on_past_growth(replace(BASE, rho=0.75), 10)["past_growth"] > 0


def test_past_growth_is_no_news_under_rip():
    slopes = growth_on_past_growth(replace(BASE, sigma_beta=0.0), 10)
    assert slopes == pytest.approx({"income_growth": 1, "past_growth": 0}, abs=1e-10)


def test_the_young_consume_future_growth_only_as_far_as_they_know_it():
    slopes = [level_on_future_growth(replace(BASE, lambda_=value), 3) for value in LAMBDAS]
    assert (np.diff(slopes) < 0).all() and slopes[-1] == pytest.approx(0, abs=1e-9)


def test_the_sketches_show_the_drafts_three_predictions():
    (rip_1, hip_1), (rip_2, hip_2) = (bars.y for bars in same_rise().panels[1].series)
    assert rip_1 == pytest.approx(rip_2) and hip_1 < 0 < hip_2
    (rip_1, hip_1), (rip_2, hip_2) = (bars.y for bars in same_level().panels[1].series)
    assert hip_1 > hip_2 and rip_1 == pytest.approx(rip_2)
    first, second = (line.y for line in prior_knowledge().panels[1].series)
    assert first[0] == pytest.approx(second[0]) and (np.diff(first - second) > 0).all()
