from dataclasses import replace

import numba
import numpy as np
import pytest

from incomerisk.errors import InputError
from incomerisk.gs.estimation.specification import Coordinates, Specification
from incomerisk.gs.model import lanes
from incomerisk.gs.model.accuracy import euler_errors
from incomerisk.gs.model.artificial import draw_lives, simulate_panel
from incomerisk.gs.model.parameters import Environment, Grid, Parameters
from incomerisk.gs.model.policy import centre_chords
from incomerisk.gs.model.simulation import blank_lives, draw_shocks, simulate_income
from incomerisk.gs.model.solution import solve_model
from incomerisk.lifecycle.survival import survival
from incomerisk.surveys.synthetic.households import PlainModel
from support.gs_model import PROFILE, TRUTH

ALIKE = {"sigma_alpha": 0, "sigma_beta": 0, "corr_alpha_beta": 0, "rho": 0}


def shocks(n, seed=0):
    return draw_shocks(np.full(41, n), np.random.default_rng(seed))


def test_lanes_agree_with_numpy():
    @numba.njit
    def compute(x, out):
        a, b = lanes.load(x, 0), lanes.load(x, 41)
        lanes.store(out, 0, lanes.exp(a))
        lanes.store(out, 40, lanes.sqrt(lanes.maximum(a, 1)) / (20 - b) + lanes.minimum(a, b) * 3)
        lanes.store(out, 80, lanes.floor(a))
        return lanes.count_below(a, b)

    x, out = np.random.default_rng(0).uniform(-10, 10, 81).astype("f4"), np.empty((3, 40), "f4")
    a, b = x[:40].astype(float), x[41:].astype(float)
    assert compute(x, out) == np.sum(a < b)
    expected = np.exp(a), np.sqrt(np.maximum(a, 1)) / (20 - b) + np.minimum(a, b) * 3, np.floor(a)
    np.testing.assert_allclose(out, expected, rtol=5e-6)


def test_powers_agree_with_numpy_and_stay_finite():
    @numba.njit
    def raised(x, p):
        out = np.empty_like(x)
        for k in range(0, len(x), 40):
            lanes.store(out, k, lanes.power(lanes.load(x, k), p))
        return out

    for p, reach in [(-6.0, 5), (-1.5, 5), (-0.5, 30), (-1 / 6, 30), (2.0, 5)]:
        x = np.logspace(-reach, reach, 4000, dtype="f4")
        np.testing.assert_allclose(raised(x, p), x.astype(float) ** p, rtol=1e-5)
    large, small = raised(np.resize(np.array([0, np.inf], "f4"), 40), -3.0)[:2]
    assert 1e36 < large < np.inf and 0 < small < 1e-36


@pytest.mark.parametrize("phi", [1, 2, 3, 1.5])
def test_without_risk_or_a_binding_limit_consumption_has_its_closed_form(phi):
    p = Parameters(**ALIKE, sigma_eta=1e-6, delta=0.99, risk_aversion=phi)
    solution = solve_model(p, np.zeros(41), Environment(replacement_rate=0.5))
    prices = 0.95 ** np.arange(71)
    path = np.append(1, np.cumprod((0.99 * survival(np.arange(25, 95)) / 0.95) ** (1 / phi)))
    wealth = prices[:41].sum() + 0.5 * prices[41:].sum()
    consumption = solution.lives(shocks(40)).consumption[:, 0]
    np.testing.assert_allclose(consumption, (wealth / (prices @ path) * path)[:41], rtol=2e-4)


def test_the_rule_matches_value_iteration_by_grid_search():
    p = Parameters(**ALIKE, sigma_eta=0.4, delta=0.93, psi=0.8)
    solution = solve_model(
        p, PROFILE, Environment(mortality=False, last_age=80, replacement_rate=0.4)
    )
    credit, level = solution.economy.credit, solution.income.level
    nodes, weights = np.polynomial.hermite_e.hermegauss(4)
    grid = np.linspace(0, np.sqrt(12), 1000) ** 2  # cash, and savings, above the limit

    def retiring(cash, income):
        prices = 0.95 ** np.arange(16)
        cost = prices @ (0.93 / 0.95) ** (np.arange(16) / 2)
        pension = max(0.4 * income, 0.05) * prices[1:].sum()
        now = np.minimum(cash, (cash - credit[40] + pension) / cost)
        return -1 / now - (cost - 1) ** 2 / (cash - now - credit[40] + pension)

    for t in range(39, -1, -1):
        ahead = 0
        for income, weight in zip(0.05 + np.exp(level[t + 1] + 0.4 * nodes), weights, strict=True):
            cash = (grid - credit[t]) / 0.95 + income + credit[t + 1]
            then = retiring(cash, income) if t == 39 else np.interp(cash, grid, value)  # noqa: F821
            ahead += weight / weights.sum() * then
        total = -1 / np.maximum(grid[:, None] - grid, 1e-9) + 0.93 * ahead
        value, chosen = total.max(axis=1), grid - grid[total.argmax(axis=1)]  # noqa: F841
        if t in (39, 25, 10, 0):
            used = (grid > 0.2) & (grid < 4)
            ours = solution.consumption(t, 0, 0, 0, grid[used] - credit[t])
            np.testing.assert_allclose(ours, chosen[used], rtol=0.012)
            assert (chosen[used] == grid[used]).any(), "the limit should bind somewhere"


@pytest.mark.parametrize(
    ("changes", "environment"),
    [
        ({}, Environment()),
        ({"risk_aversion": 3, "theta": 0}, Environment(borrowing=False)),
        (
            {"sigma_beta": 0, "rho": 0.97, "sigma_eta": 0.12},
            Environment(observes_persistent_shock=True),
        ),
    ],
)
def test_euler_errors_are_small_off_the_limit_and_positive_on_it(changes, environment):
    solution = solve_model(replace(TRUTH, delta=0.955, **changes), PROFILE, environment)
    errors, bound = map(np.concatenate, zip(*euler_errors(solution, shocks(400)), strict=True))
    assert np.abs(errors[~bound]).mean() < 0.002
    assert abs(errors[~bound].mean()) < 0.0006
    assert bound.any()
    assert np.mean(errors[bound] > -0.005) > 0.99


def test_the_worst_euler_errors_are_small_too():
    by_year = euler_errors(solve_model(TRUTH, PROFILE), shocks(1000))
    errors = np.abs(np.concatenate([errors[~bound] for errors, bound in by_year]))
    assert np.quantile(errors, 0.99) < 0.006


def test_centred_chords_have_the_mean_of_a_quadratic_over_each_cell():
    a, b, z = np.indices((3, 5, 4))
    table = np.empty((2, 3, 5, 4, 80), "f4")
    table[:] = (9 + a**2 + 2 * b**2 + 3 * z**2)[..., None]
    centre_chords(table)
    # Over [k, k + 1] the mean of x² is k² + k + 1/3.
    for cell in [(0, 0, 0), (1, 2, 1), (1, 3, 2)]:
        corners = table[0][tuple(slice(k, k + 2) for k in cell)]
        exact = 9 + np.dot([1, 2, 3], [k**2 + k + 1 / 3 for k in cell])
        np.testing.assert_allclose(corners.mean(axis=(0, 1, 2)), exact, rtol=1e-5)


def test_a_finer_grid_lowers_the_euler_errors():
    def mean_error(grid):
        by_year = euler_errors(solve_model(TRUTH, PROFILE, grid=grid), shocks(200))
        return np.abs(np.concatenate([errors[~bound] for errors, bound in by_year])).mean()

    assert mean_error(Grid(alpha=8, beta=14, z=13, savings=80)) < 0.5 * mean_error(Grid())


def test_the_papers_interpolation_adds_saving_that_a_finer_grid_removes():
    def wealth(**grid):
        solution = solve_model(TRUTH, PROFILE, grid=Grid(alpha=3, **grid))
        return np.median(solution.lives(shocks(2000)).wealth[30])

    coarse, fine = (
        wealth(beliefs="bilinear", **size) / wealth(**size) - 1
        for size in ({}, {"beta": 40, "z": 30})
    )
    assert 0.04 < coarse < 0.1
    assert 0 < fine < 0.25 * coarse


@pytest.mark.parametrize("separate", [False, True])
def test_without_beliefs_both_interpolations_give_one_rule(separate):
    p = Parameters(**ALIKE | {"sigma_alpha": 0.3}, sigma_eta=0.3, sigma_epsilon=0.2, psi=0.8)
    environment = Environment(observes_persistent_shock=separate)
    cubic, bilinear = (
        solve_model(p, PROFILE, environment, Grid(beliefs=beliefs)).lives(shocks(80)).consumption
        for beliefs in ("cubic", "bilinear")
    )
    np.testing.assert_allclose(bilinear, cubic, rtol=1e-3, equal_nan=False)


def test_lives_match_a_textbook_model_that_draws_the_true_shocks():
    solution = solve_model(TRUTH, PROFILE)
    ours = draw_lives(solution, 100_000, np.random.default_rng(0))
    textbook = PlainModel(TRUTH.to_dict(), solution.income.level)
    theirs = textbook.simulate(100_000, np.random.default_rng(2))
    for a, b in zip(np.log(ours[:2]), np.log(theirs[:2]), strict=True):
        np.testing.assert_allclose(a.mean(axis=0), b.mean(axis=0), atol=0.025)
        np.testing.assert_allclose(a.std(axis=0), b.std(axis=0), rtol=0.025)
        np.testing.assert_allclose(np.diff(a).std(axis=0), np.diff(b).std(axis=0), rtol=0.05)
    np.testing.assert_allclose(
        ours.wealth.mean(axis=0), theirs[2].mean(axis=0), rtol=0.06, atol=0.02
    )


@pytest.mark.parametrize("after_insurance", [True, False])
def test_both_simulators_report_the_same_income(after_insurance):
    solution = solve_model(TRUTH, PROFILE, Environment(income_after_insurance=after_insurance))
    draws, alone = shocks(80), np.empty((41, 80), "f4")
    simulate_income(solution.income, draws, alone)
    np.testing.assert_allclose(solution.lives(draws).income, alone, rtol=1e-5, equal_nan=False)


def test_anywhere_in_the_search_box_lives_keep_the_budget_and_the_limit():
    coordinates, rng = Coordinates(Specification(), 0.0), np.random.default_rng(0)
    for unit in [*rng.random((12, 14)), *rng.integers(2, size=(12, 14))]:
        solution = solve_model(coordinates.parameters(coordinates.box.point(unit)), PROFILE)
        income, consumption, wealth = solution.lives(shocks(200))
        assert np.all(consumption > 0)
        assert np.all(wealth >= -solution.economy.credit[:, None] - 1e-5)
        resources = income + np.vstack([0 * wealth[:1], wealth[:-1]]) / 0.95
        np.testing.assert_allclose(consumption + wealth, resources, rtol=1e-4, atol=1e-4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda _: solve_model(TRUTH, np.append(PROFILE[1:], np.nan)), "entry 40 is nan"),
        (lambda _: solve_model(TRUTH, PROFILE - np.inf), "entry 0 is -inf"),
        (lambda _: solve_model(TRUTH, PROFILE[:, None]), "needs 41 values"),
        (lambda _: solve_model(TRUTH, PROFILE + 10), "units of average income"),
        (lambda _: solve_model(replace(TRUTH, rho=np.nan), PROFILE), "rho must be one finite"),
        (lambda _: solve_model(replace(TRUTH, psi=np.ones(2)), PROFILE), "psi must be one finite"),
        (lambda _: solve_model(replace(TRUTH, sigma_alpha=-1), PROFILE), "must be at least 0"),
        (lambda _: solve_model(replace(TRUTH, theta=1.5), PROFILE), "theta must be from 0 to 1"),
        (lambda _: Environment(bond_price=np.inf), "bond_price"),
        (lambda _: Environment(last_age=60), "last_age"),
        (lambda _: Grid(savings=0), "savings"),
        (lambda s: s.consumption(40, 0, 0, 0, 1), "from 0 to 39"),
        (lambda s: s.consumption(5, 0, np.nan, 0, 1), "beta must be finite"),
        (lambda s: s.consumption(5, [0, 0], 0, 0, [1, 2, 3]), "shapes"),
        (lambda s: s.lives(shocks(80), blank_lives(shocks(40))), "draw_shocks"),
        (lambda s: simulate_panel(s, 0), "households"),
    ],
)
def test_bad_arguments_are_refused_by_name(call, cause):
    with pytest.raises(InputError, match=cause):
        call(solve_model(TRUTH, PROFILE))
