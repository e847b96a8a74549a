"""Appendix B on a life-cycle model solved here: Δc ≈ π(ζ + γε) plus a predictable slope.

π is the share of expected labor income in total wealth, and γ is this year's share in that income.
As in the appendix, utility is CRRA, the only asset is a bond, and retirees have no income.
"""

import numpy as np
import pandas as pd
import pytest

from incomerisk.bpp.data.growth import growth_rates
from incomerisk.bpp.estimation.closed_forms import white_noise_estimates
from incomerisk.lifecycle.quadrature import normal_nodes

WORK, LIFE, R, RISK_AVERSION, HOUSEHOLDS = 40, 55, 1.03, 2.0, 5000


def policies(σ):
    """Cash and consumption per unit of permanent income in each working year, with βR = 1."""
    nodes, weights = normal_nodes(7)
    ζ, ε = (np.exp(σ * x.ravel() - σ**2 / 2) for x in np.meshgrid(nodes, nodes))
    saving = np.r_[0, np.geomspace(0.01, 80, 150)]
    years_left = np.sum(R ** -np.arange(LIFE - WORK + 1.0))
    rules = [(np.array([0, 1e3]), np.array([0, 1e3 / years_left]))]
    for _ in range(WORK - 1):
        later = ζ * np.interp(R * saving[:, None] / ζ + ε, *rules[0])
        now = (later**-RISK_AVERSION @ np.outer(weights, weights).ravel()) ** (-1 / RISK_AVERSION)
        rules.insert(0, (np.r_[0, saving + now], np.r_[0, now]))
    return rules


def lives(σ):
    """A row per household and working year, with the approximation's π and γ before the shocks."""
    rng, permanent, assets, years = np.random.default_rng(0), 1.0, np.zeros(HOUSEHOLDS), []
    for t, rule in enumerate(policies(σ)):
        annuity = np.sum(R ** -np.arange(WORK - t, dtype=float))
        π = permanent * annuity / (permanent * annuity + assets)
        ζ, ε = rng.normal(0, σ, (2, HOUSEHOLDS))
        permanent = permanent * np.exp(ζ - σ**2 / 2)
        income = permanent * np.exp(ε - σ**2 / 2)
        consumption = permanent * np.interp((assets + income) / permanent, *rule)
        assets = R * (assets + income - consumption)
        logs = {"log_income": np.log(income), "log_consumption": np.log(consumption)}
        shocks = {"pi": π, "gamma": 1 / annuity, "zeta": ζ, "epsilon": ε}
        years.append(pd.DataFrame({"id": range(HOUSEHOLDS), "year": t, **logs, **shocks}))
    panel = pd.concat(years, ignore_index=True)
    return panel.assign(growth=panel.groupby("id").log_consumption.diff())


def error(year):
    """The s.d. of what (B5) leaves of consumption growth, as a share of that of growth."""
    approximation = year.pi * (year.zeta + year.gamma * year.epsilon)
    return (year.growth - approximation).std() / year.growth.std()


@pytest.fixture(scope="module")
def panel():
    return lives(0.1)


@pytest.mark.parametrize("t", [10, 20, 30, 37])
def test_consumption_responds_to_shocks_as_the_approximation_says(panel, t):
    year = panel[panel.year == t]
    shocks = np.column_stack([year.zeta, year.epsilon, np.ones(HOUSEHOLDS)])
    φ, ψ, _ = np.linalg.lstsq(shocks, year.growth)[0]
    assert φ == pytest.approx(year.pi.mean(), abs=0.05)
    assert ψ == pytest.approx((year.pi * year.gamma).mean(), abs=0.02)
    assert error(year) < 0.1


def test_the_error_is_of_second_order_in_the_shocks(panel):
    small = lives(0.025)
    assert error(small[small.year == 30]) < error(panel[panel.year == 30]) / 3


def test_the_closed_forms_read_self_insurance_off_the_simulated_panel(panel):
    middle = panel[panel.year.between(18, 32)]
    logs = ["log_income", "log_consumption"]
    middle = middle.assign(**middle[logs] - middle.groupby("year")[logs].transform("mean"))
    found = white_noise_estimates(growth_rates(middle))
    assert found["phi"][0] == pytest.approx(middle.pi.mean(), abs=0.05)
    assert found["psi"][0] == pytest.approx((middle.pi * middle.gamma).mean(), abs=0.025)
