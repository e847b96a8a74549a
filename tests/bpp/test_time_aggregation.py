"""The model in continuous time, against its formulas and a simulation in monthly steps."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.bpp.estimation.columns import estimate_panel
from incomerisk.bpp.exhibits.columns import estimates_table
from incomerisk.bpp.model.process import build_model
from incomerisk.bpp.model.simulate import simulate_panel

TRUTH = {"phi": 0.35, "psi": 0.25, "var_zeta": 0.03, "var_epsilon": 0.035}
TRUTH |= {"var_xi": 0.01, "var_u": 0.02}
MONTHS = 12


def simulate_monthly_panel(
    households: int,
    years: range,
    rng: np.random.Generator,
    *,
    phi: float,
    psi: float,
    var_zeta: float,
    var_epsilon: float,
    var_xi: float,
    var_u: float,
) -> pd.DataFrame:
    """A panel from shocks in every month, with variances per year.

    Income is the mean over the year's months and consumption that of December. A transitory shock
    is a lump sum in its month, as a share of a year's income.
    """
    shape = (households, len(years), MONTHS)
    ζ, ε = (rng.normal(0, np.sqrt(v / MONTHS), shape) for v in (var_zeta, var_epsilon))
    permanent = ζ.reshape(households, -1).cumsum(axis=1).reshape(shape)
    income = (permanent + MONTHS * ε).mean(axis=2)
    consumption = (phi * ζ + psi * ε).sum(axis=2).cumsum(axis=1)
    no_shocks = {"phi": 0, "psi": 0, "theta": 0, "var_zeta": 0, "var_epsilon": 0}
    panel = simulate_panel(households, years, rng, **no_shocks, var_xi=var_xi, var_u=var_u)
    return panel.assign(
        log_income=income.ravel(), log_consumption=panel.log_consumption + consumption.ravel()
    )


@pytest.fixture(scope="module")
def monthly():
    return simulate_monthly_panel(20_000, range(2000, 2009), np.random.default_rng(0), **TRUTH)


def test_moments_equal_crawleys_formulas():
    years, seen = np.arange(1979, 1993), np.ones(14, bool)
    model = build_model(years, seen, seen, time_aggregation=True, moving_average=False)
    values = np.random.default_rng(0).uniform(0.1, 0.9, len(model.names))
    p = dict(zip(model.names, values, strict=True))
    φ, ψ, ξ = p["phi"], p["psi"], p["var_xi"]
    ζ = {t: p[f"var_zeta_{np.clip(t, 1981, 1990)}"] for t in range(1978, 1993)}
    ε = {t: p[f"var_epsilon_{np.clip(t, 1979, 1990)}"] for t in range(1978, 1993)}
    u = {t: p[f"var_u_{np.clip(t, 1979, 1991)}"] for t in range(1978, 1993)}
    expected = np.zeros((28, 28))
    for c, t in enumerate(years):
        y = c + 14
        expected[c, c] = φ**2 * ζ[t] + ψ**2 * ε[t] + ξ + u[t] + u[t - 1]
        expected[y, y] = (ζ[t] + ζ[t - 1]) / 3 + ε[t] + ε[t - 1]
        expected[c, y] = φ * ζ[t] / 2 + ψ * ε[t]
        if t < 1992:
            expected[c, c + 1], expected[y, y + 1] = -u[t], ζ[t] / 6 - ε[t]
            expected[c, y + 1] = φ * ζ[t] / 2 - ψ * ε[t]
    pairs = np.column_stack(np.triu_indices(28))
    assert model.moments(values, pairs) == pytest.approx(expected[*pairs.T], abs=1e-13)


def test_monthly_shocks_are_recovered_with_the_correction_only(monthly, config):
    found = estimate_panel(monthly, config["panel"] | {"time_aggregation": True})
    values = {name: value for name, (value, _) in found["estimates"].items()}
    assert (values["phi"], values["psi"]) == pytest.approx((0.35, 0.25), abs=0.035)
    assert (values["var_zeta_2004"], values["var_epsilon_2004"]) == pytest.approx(
        (0.03, 0.035), abs=0.004
    )
    table = estimates_table({"all": found})
    assert table.marks == {("theta", "all"): "held"} and "Time aggregation" in table.notes[1]

    # In yearly time ψ tends to (ψσ²_ε − φσ²_ζ/2) / (σ²_ε − σ²_ζ/6).
    yearly = estimate_panel(monthly, config["panel"] | {"moving_average": False})["estimates"]
    assert yearly["psi"][0] == pytest.approx(0.117, abs=0.035)


@pytest.mark.parametrize("years", [range(2000, 2009, 2), [2000, 2001, 2002, 2004, 2006, 2008]])
def test_monthly_shocks_are_recovered_from_every_other_year(monthly, config, years):
    settings = config["panel"] | {"time_aggregation": True}
    found = estimate_panel(monthly[monthly.year.isin(years)], settings)["estimates"]
    for name, value in TRUTH.items():
        assert found[name][0] == pytest.approx(value, abs=0.003 if "var" in name else 0.04), name


def test_a_transitory_shock_may_pay_again_a_year_later(config):
    alone = dict.fromkeys(TRUTH, 0) | {"psi": 0.25, "theta": 0.4, "var_epsilon": 0.035}
    transitory = simulate_panel(20_000, range(2000, 2009), np.random.default_rng(1), **alone)
    rng = np.random.default_rng(2)
    panel = simulate_monthly_panel(20_000, range(2000, 2009), rng, **TRUTH | {"var_epsilon": 0})
    panel[["log_income", "log_consumption"]] += transitory[["log_income", "log_consumption"]]
    settings = config["panel"] | {"time_aggregation": True, "moving_average": True}
    found = estimate_panel(panel, settings)["estimates"]
    values = [found[name][0] for name in ("phi", "psi", "theta")]
    assert values == pytest.approx([0.35, 0.25, 0.4], abs=0.04)
