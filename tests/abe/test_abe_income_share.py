import numpy as np
import pytest

from incomerisk.abe.model.income_share import LifeCycle, explained, income_share, simulate


def life_cycle(**changes):
    own = {"alpha": 0.01, "rho": 0.8, "theta": 0.1, "nu": 0.15, "delta": 0.05, "gamma": 4.0}
    world = {"returns": np.array([1.0, 1.04]), "stay": 0.8, "working": 20, "retired": 10}
    return LifeCycle(**own | world | {"replacement": 0.6} | changes)


def test_without_risk_marginal_utility_has_no_shock():
    model = life_cycle(nu=1e-6, returns=np.array([1.02, 1.02]))
    assert np.abs(simulate(model, 20, np.random.default_rng(1))[0]).max() < 1e-3


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"rho": 0.95, "gamma": 9.0},
        {"nu": 0.3, "gamma": 1.5},
        {"rho": 0.9996, "theta": 0.9, "nu": 0.2},
    ],
)
def test_the_shock_has_mean_one(changes):
    shock = np.exp(simulate(life_cycle(**changes), 3000, np.random.default_rng(2))[0])
    assert shock.mean() == pytest.approx(1.0, abs=0.025)


def test_a_solution_that_misses_the_euler_equation_is_refused(monkeypatch):
    monkeypatch.setattr("incomerisk.abe.model.income_share.STATES", np.linspace(-20.0, 20.0, 5))
    world = {"working_years": 20, "retired_years": 5, "replacement_rate": 0.6, "households": 200}
    rng = np.random.default_rng(4)
    with pytest.raises(ArithmeticError, match="misses the Euler equation"):
        income_share({"phi_3": 3.0, "phi_5": -2.0}, rng.normal(0.02, 0.02, 40), world, rng)


def test_income_explains_nearly_all_when_it_is_the_only_risk():
    rng = np.random.default_rng(3)
    alone = explained(*simulate(life_cycle(returns=np.array([1.02, 1.02])), 1000, rng))
    both = explained(*simulate(life_cycle(), 1000, rng))
    assert alone["slope_by_age"] > 0.95
    assert both["one_slope"] < both["slope_by_age"] < alone["slope_by_age"]
