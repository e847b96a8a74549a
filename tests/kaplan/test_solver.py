"""The solver against a closed form, brute force and its own first-order conditions."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.interpolate import make_interp_spline

from incomerisk.kaplan.model import retirement
from incomerisk.kaplan.model.economy import WageProcess, persistent_chain
from incomerisk.kaplan.model.preferences import CobbDouglas, Separable
from incomerisk.kaplan.model.solver import solve
from support.kaplan import SMALL_GRID, problem_at

NO_RISK = {"process": {"var_eta": 0.0, "var_epsilon": 0.0}}
CASES = [(p, limit) for p in ("separable", "cobb_douglas") for limit in ("zero", "natural")]


def utility(preferences, c, leisure, taste):
    """The paper's formulas, written out apart from the library's."""
    if isinstance(preferences, Separable):
        gamma, sigma = preferences.gamma, preferences.sigma
        return c ** (1 - gamma) / (1 - gamma) + taste * leisure ** (1 - sigma) / (1 - sigma)
    eta = 1 / (1 + taste)
    return (c**eta * leisure ** (1 - eta)) ** (1 - preferences.gamma) / (1 - preferences.gamma)


def marginal_utilities(preferences, c, leisure, taste):
    """Complex-step derivatives, exact to rounding."""
    step = 1e-30j
    return (
        utility(preferences, c + step, leisure, taste).imag / step.imag,
        utility(preferences, c, leisure + step, taste).imag / step.imag,
    )


def saving(economy, policy, age):
    earned = economy.wages[age][..., None] * (1 - policy.leisure[age])
    cash = economy.interest * economy.grid[age][:, None, None]
    return (cash + earned - policy.consumption[age]) / economy.survival[age]


def test_without_risk_choices_follow_the_closed_form():
    """With γ = σ, l = c (φ/w)^(1/γ) and c grows by (βR)^(1/γ): the budget is linear in c."""
    truth = NO_RISK | {"parameters": {"gamma": 2.0, "sigma": 2.0, "log_mean_taste": 0.0}}
    problem, point = problem_at(truth, borrowing_limit="natural", grid=SMALL_GRID)
    economy, households, beta = problem.economy, problem.households(point), 0.96
    policy, years = solve(economy, households, beta), np.arange(len(economy.alive))
    price, growth = (
        economy.alive / economy.interest**years,
        (beta * economy.interest) ** (years / 2),
    )
    wage, taste, work = economy.wages[:, 1, 0, 0], households.tastes[0], slice(0, 38)
    full_income = price[work] @ wage + price[38:].sum() * economy.pensions[1, 0]
    cost = price @ growth + (price * growth)[work] @ np.sqrt(taste * wage)
    interior = np.abs(economy.grid[0, 1]) < 2
    c = (economy.interest * economy.grid[0, 1, interior] + full_income) / cost
    assert interior.sum() > 10
    assert policy.consumption[0, 0, 1, 0, 0, interior] == pytest.approx(c, rel=1e-9)
    assert policy.leisure[0, 0, 1, 0, 0, interior] == pytest.approx(
        c * np.sqrt(taste / wage[0]), rel=1e-9
    )


def brute_force(economy, households, beta, taste, wealth):
    """First-age choices by value iteration on grids of saving and leisure, for the first skill."""
    ages, leisure = len(economy.wages), np.linspace(0.02, 1, 99)
    cash = economy.interest * wealth[:, None]

    def flow(c, rest):
        return np.where(
            c > 0, utility(households.preferences, np.maximum(c, 1e-6), rest, taste), -np.inf
        )

    value = np.zeros((len(economy.first_z), len(wealth)))
    for age in reversed(range(ages, len(economy.alive))):
        survival = economy.survival[age] if age < len(economy.survival) else 0.0
        c = cash + economy.pensions[0][:, None, None] - survival * wealth
        retired = flow(c, 1.0)
        if households.retirees == "consumption_only":
            power = 1 - households.preferences.gamma
            retired = np.where(c > 0, np.maximum(c, 1e-6) ** power / power, -np.inf)
        value = (retired + beta * survival * value[:, None]).max(axis=-1)
    for age in reversed(range(ages)):
        survival, wages = economy.survival[age], economy.wages[age, 0]
        left_over = cash - survival * wealth
        table = np.linspace(left_over.min(), left_over.max(), 3001)
        later = beta * survival * economy.transitions[age] @ value
        best, c, rest = (np.empty((*wages.shape, len(wealth))) for _ in range(3))
        for z, e in np.ndindex(wages.shape):
            options = flow(table[:, None] + wages[z, e] * (1 - leisure), leisure)
            total = np.interp(left_over, table, np.maximum(options.max(axis=1), -1e12)) + later[z]
            spent = left_over[np.arange(len(wealth)), total.argmax(axis=1)]
            chosen = flow(spent[:, None] + wages[z, e] * (1 - leisure), leisure).argmax(axis=1)
            best[z, e], rest[z, e] = total.max(axis=1), leisure[chosen]
            c[z, e] = spent + wages[z, e] * (1 - rest[z, e])
        value = economy.transitory_chances @ best
    return c, rest


@pytest.mark.parametrize(
    ("preferences", "retirees"),
    [
        ("separable", "full_leisure"),
        ("cobb_douglas", "full_leisure"),
        ("cobb_douglas", "consumption_only"),
    ],
)
def test_choices_match_brute_force_through_both_corners(preferences, retirees):
    truth = {"parameters": {"gamma": 2.0, "sigma": 3.0, "log_mean_taste": 0.0}}
    grid = SMALL_GRID | {"wealth": 150, "top": 30}
    problem, point = problem_at(
        truth,
        preferences=preferences,
        retirees=retirees,
        **{"working_years": 3, "lifetime": 5, "entry_age": 80, "after_tax_wage": None},
        grid=grid,
    )
    economy, households, beta = problem.economy, problem.households(point), 0.7
    policy, wealth = solve(economy, households, beta), np.linspace(0, 3, 601)
    c, leisure = brute_force(economy, households, beta, households.tastes[1], wealth)
    for z, e in np.ndindex(c.shape[:2]):
        ours = [
            np.interp(wealth, economy.grid[0, 0], x[0, 1, 0, z, e])
            for x in (policy.consumption, policy.leisure)
        ]
        assert np.abs(ours[0] - c[z, e])[:500].max() < 0.012
        assert np.abs(ours[1] - leisure[z, e])[:500].max() < 0.025
    assert (leisure[..., :500] == 1).any(), "some men must choose not to work"
    assert (np.abs(saving(economy, policy, 0)) < 1e-12).any(), "some must be at the borrowing limit"


@pytest.mark.parametrize(("preferences", "limit"), CASES)
def test_first_order_conditions_hold_on_the_estimation_grid(preferences, limit):
    """Errors are in logs of consumption and leisure, averaged over the men who are there."""
    problem, point = problem_at(preferences=preferences, borrowing_limit=limit)
    economy, households, found = (
        problem.economy,
        problem.households(point),
        problem.evaluate(point)[1],
    )
    policy, tastes = found.policy, households.tastes[:, None, None, None, None]
    tastes_like = households.preferences
    on_leisure = getattr(tastes_like, "sigma", tastes_like.gamma)
    for age in (0, 5, 20, 36):
        u_c, u_l = marginal_utilities(
            tastes_like, policy.consumption[age], policy.leisure[age], tastes
        )
        mass = (
            np.maximum(found.cohort.mass[age], 0)[..., None, :]
            * economy.transitory_chances[:, None]
        )
        static = np.log(u_l / (u_c * economy.wages[age][..., None])) / on_leisure
        works = policy.leisure[age] < 1
        assert np.average(np.abs(static[works]), weights=mass[works]) < 1e-3
        assert static[~works].min() > -0.02, "at zero hours leisure must be worth the wage or more"
        saved, expected = saving(economy, policy, age), np.empty_like(u_c)
        for p, a in np.ndindex(u_c.shape[:2]):
            c, rest = (
                make_interp_spline(economy.grid[age + 1, a], x[age + 1, p, a], 1, axis=2)(
                    saved[p, a]
                )
                for x in (policy.consumption, policy.leisure)
            )
            later = marginal_utilities(tastes_like, c, rest, households.tastes[p])[0]
            expected[p, a] = np.einsum(
                "zy,f,yfzek->zek", economy.transitions[age], economy.transitory_chances, later
            )
        euler = np.log(u_c / (policy.beta * economy.interest * expected)) / tastes_like.gamma
        room = saved - economy.grid[age + 1][:, None, None, :1]
        free = room > 1e-9
        assert room.min() > -1e-9
        assert np.average(np.abs(euler[free]), weights=mass[free]) < 1e-3
        if limit == "zero":
            assert euler[~free].min(initial=0) > -1e-3, "at the limit he would like to borrow"


@pytest.mark.parametrize("beta", [0.85, 1.02])
def test_retirees_keep_to_their_budget_and_leave_nothing(beta):
    problem, point = problem_at(grid=SMALL_GRID)
    economy = problem.economy
    paths = retirement.consumption_paths(economy, problem.households(point), beta)
    wealth, held = economy.grid[-1][:, None, :] + np.zeros(paths.shape[:-1]), 0.0
    for year, alive in enumerate(economy.alive[38:]):
        held = held + alive * wealth
        left = economy.interest * wealth + economy.pensions[..., None] - paths[..., year]
        assert left.min() > -1e-7
        wealth = left / economy.survival[min(38 + year, 76)]
    assert np.abs(left).max() < 1e-7
    assert retirement.wealth_held(economy, paths) == pytest.approx(held, abs=1e-7)


def test_the_chain_has_the_autocovariances_of_the_process():
    process = WageProcess(0.9, 0.02, 0.0, np.zeros(1), np.zeros(1))
    z, shares, transitions = persistent_chain(process, 10, 7)
    variance = 0.02 * (1 - 0.9 ** (2 * np.arange(1, 11))) / (1 - 0.81)
    assert z**2 @ shares == pytest.approx(variance)
    assert shares @ transitions[4] == pytest.approx(shares)
    assert (shares * z[2]) @ transitions[2] @ transitions[3] @ z[4] == pytest.approx(
        0.81 * variance[2]
    )
    frozen = persistent_chain(replace(process, rho=1.0), 10, 7)[2]
    assert frozen.min() >= 0


@pytest.mark.parametrize("seed", range(5))
def test_demands_invert_marginal_utility(seed):
    rng = np.random.default_rng(seed)
    wage, taste, log_lambda = np.exp(rng.normal(size=(2, 200))).tolist() + [rng.normal(1, 3, 200)]
    wage, taste = np.array(wage), np.array(taste)
    for preferences in (Separable(*rng.uniform(0.5, 9, 2)), CobbDouglas(rng.uniform(1.1, 9))):
        c, leisure = preferences.demands(log_lambda, wage, taste)
        u_c, u_l = marginal_utilities(preferences, c, leisure, taste)
        assert np.log(u_c) == pytest.approx(log_lambda)
        assert preferences.log_marginal_utility(c, leisure, taste) == pytest.approx(log_lambda)
        assert (u_l / u_c)[leisure < 1] == pytest.approx(wage[leisure < 1])
        assert ((u_l / u_c)[leisure == 1] >= wage[leisure == 1]).all()
