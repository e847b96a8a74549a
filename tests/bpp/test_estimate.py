"""The model and its estimators, on panels drawn from known parameters."""

import numpy as np
import pytest
from scipy.optimize import approx_fprime

from incomerisk.bpp.data.growth import growth_rates
from incomerisk.bpp.estimation.closed_forms import moving_average_estimates, white_noise_estimates
from incomerisk.bpp.estimation.columns import estimate_panel
from incomerisk.bpp.estimation.covariances import covariances
from incomerisk.bpp.estimation.estimate import estimate, estimator_of, point_estimates, summarise
from incomerisk.bpp.exhibits.columns import estimates_table
from incomerisk.bpp.model.departures import DEPARTURES, as_programmed
from incomerisk.bpp.model.process import build_model
from incomerisk.bpp.model.simulate import simulate_panel

TRUTH = {"phi": 0.7, "psi": 0.25, "theta": 0.3}
TRUTH |= {"var_zeta": 0.02, "var_epsilon": 0.04, "var_xi": 0.01, "var_u": 0.03}
PANEL = {"min_cell": 20, "weights": "diagonal", "break_year": None}
PSID_YEARS = np.arange(1979, 1993)
ALL_PAIRS = np.column_stack(np.triu_indices(28))


def draw(households, years, seed=0, **changes):
    return simulate_panel(households, years, np.random.default_rng(seed), **TRUTH | changes)


def unbalanced(panel, seed=0):
    """Late entry, attrition, skipped years and blank cells."""
    rng, t = np.random.default_rng(seed), panel.year - panel.year.min()
    entry, stay = (rng.integers(low, 12, panel.id.max() + 1)[panel.id] for low in (-8, 6))
    panel = panel[(t >= entry) & (t < entry.clip(0) + stay) & (rng.random(len(panel)) > 0.05)]
    return panel.assign(log_consumption=panel.log_consumption.mask(rng.random(len(panel)) < 0.1))


def assert_near(found, truth, within=0.05):
    """Coefficients within `within`, and variances within a tenth of it."""
    for name, value in truth.items():
        tolerance = within / 10 if "var" in name or name.isdigit() else within
        assert found[name][0] == pytest.approx(value, abs=tolerance), name


def psid_model(break_year=None):
    has_food = ~np.isin(PSID_YEARS, [1987, 1988, 1989])
    return build_model(PSID_YEARS, has_food, np.ones(14, bool), break_year)


def test_moments_equal_the_formulas_written_out():
    model = psid_model()
    p = dict(zip(model.names, np.random.default_rng(0).uniform(0.1, 0.9, 35), strict=True))
    φ, ψ, θ, ξ = p["phi"], p["psi"], p["theta"], p["var_xi"]
    ζ = {t: p[f"var_zeta_{np.clip(t, 1981, 1990)}"] for t in range(1977, 1993)}
    ε = {t: p[f"var_epsilon_{np.clip(t, 1979, 1990)}"] for t in range(1977, 1993)}
    u = {int(name[-4:]): value for name, value in p.items() if name.startswith("var_u")}
    u |= dict.fromkeys(range(1986, 1990), np.mean(list(u.values()))) | {
        1978: u[1979],
        1992: u[1991],
    }
    expected = np.zeros((28, 28))
    for c, t in enumerate(PSID_YEARS):
        y = c + 14
        expected[c, c] = φ**2 * ζ[t] + ψ**2 * ε[t] + ξ + u[t] + u[t - 1]
        expected[y, y] = ζ[t] + ε[t] + (1 - θ) ** 2 * ε[t - 1] + θ**2 * ε[t - 2]
        expected[c, y] = φ * ζ[t] + ψ * ε[t]
        if t < 1992:
            expected[c, c + 1], expected[c, y + 1] = -u[t], -(1 - θ) * ψ * ε[t]
            expected[y, y + 1] = (1 - θ) * (θ * ε[t - 1] - ε[t])
        if t < 1991:
            expected[y, y + 2], expected[c, y + 2] = -θ * ε[t], -θ * ψ * ε[t]
    found = model.moments(np.array(list(p.values())), ALL_PAIRS)
    np.testing.assert_allclose(found, expected[*ALL_PAIRS.T], atol=1e-14)


@pytest.mark.parametrize("break_year", [None, 1985])
def test_the_jacobian_equals_finite_differences(break_year):
    model = psid_model(break_year)
    point = np.random.default_rng(1).normal(size=len(model.names))
    numeric = approx_fprime(point, model.moments, 1e-7, ALL_PAIRS)
    np.testing.assert_allclose(model.jacobian(point, ALL_PAIRS), numeric, atol=1e-5)


def test_the_departures_touch_only_the_moments_that_they_name():
    pairs, filled = as_programmed(ALL_PAIRS, 14, DEPARTURES)
    moved = ALL_PAIRS[(pairs != ALL_PAIRS).any(axis=1)]
    assert len(moved) == 14 * 13 and (moved[:, 0] < 14).all() and (moved[:, 1] >= 14).all()
    # Δc of 1992 with Δy of 1990, and Δy of 1991 with Δy of 1992
    assert ALL_PAIRS[filled == 0].tolist() == [[13, 25], [26, 27]]
    pairs, filled = as_programmed(ALL_PAIRS, 14, ())
    assert (pairs == ALL_PAIRS).all() and filled.all()


@pytest.mark.parametrize("weights", ["equal", "diagonal", "optimal"])
def test_an_unbalanced_panel_of_other_years_gives_back_its_parameters(weights):
    years = range(2003, 2017)
    risk = np.linspace(0.01, 0.04, len(years)).clip(0.017, 0.035)
    panel = unbalanced(draw(9000, years, var_zeta=risk))
    panel.loc[panel.year == 2009, "log_consumption"] = np.nan
    found = estimate_panel(panel, PANEL | {"weights": weights})["estimates"]
    assert_near(found, {name: TRUTH[name] for name in ("phi", "psi", "theta", "var_xi")}, 0.08)
    assert_near(found, {f"var_zeta_{t}": risk[t - 2003] for t in range(2007, 2014)}, 0.08)
    assert max(found[name][1] for name in ("phi", "psi", "theta")) < 0.035


@pytest.mark.parametrize("seed", range(6))
def test_any_span_and_any_missing_year_can_be_estimated(seed):
    rng = np.random.default_rng(seed)
    years = range(1950, 1950 + [4, 5, 6, 9, 12, 15][seed])
    theta = rng.uniform(-0.4, 0.5)
    panel = draw(200_000 // len(years), years, seed, theta=theta)
    if len(years) > 8:
        panel = panel[panel.year != rng.choice(years[1:-1])]
    assert_near(estimate(growth_rates(panel)), {"phi": 0.7, "psi": 0.25, "theta": theta}, 0.1)


def test_standard_errors_match_the_spread_of_estimates():
    fits = [estimate(growth_rates(draw(800, range(7), seed))) for seed in range(120)]
    for name in ("phi", "psi", "theta"):
        values, errors = np.transpose([fit[name] for fit in fits])
        assert errors.mean() == pytest.approx(values.std(), rel=0.2)


def test_a_break_is_found_in_the_parameter_that_has_one():
    years = range(1978, 1993)
    growth = growth_rates(draw(4000, years, phi=np.where(np.array(years) < 1985, 0.9, 0.4)))
    found = summarise(growth, break_year=1985)
    assert_near(found["estimates"], {"phi_early": 0.9, "phi_late": 0.4, "psi_late": 0.25}, 0.12)
    assert found["statistics"]["p_equal_phi"] < 1e-6 < 0.01 < found["statistics"]["p_equal_psi"]
    beside = summarise(growth, test_break=1985)
    assert beside["statistics"]["p_equal_phi"] == found["statistics"]["p_equal_phi"]
    assert beside["estimates"] == summarise(growth)["estimates"]


@pytest.mark.parametrize("weights", ["equal", "diagonal", "optimal"])
def test_the_bootstraps_shortcut_gives_the_same_estimates(weights):
    growth = growth_rates(unbalanced(draw(800, range(8))), 20)
    estimator = estimator_of(PANEL | {"weights": weights, "departures": list(DEPARTURES)})
    found = estimate(growth, **estimator)
    expected = dict(zip(found.names, found.fit.parameters, strict=True))
    assert point_estimates(growth, estimator) == pytest.approx(expected, abs=1e-6)


def p_fit(panel):
    return estimate_panel(panel, PANEL)["statistics"]["p_fit"]


def test_the_test_of_fit_keeps_its_size_with_few_households_and_fat_tails():
    """With 105 moments and 200 households the χ² distribution rejects nearly every time."""
    p_values = []
    for seed in range(100):
        panel = draw(200, range(8), seed)
        volatility = np.random.default_rng(seed).lognormal(0, 0.35, 200)[panel.id]
        panel[["log_income", "log_consumption"]] *= volatility[:, None]
        p_values.append(p_fit(panel))
    assert np.mean(np.array(p_values) <= 0.05) <= 0.13
    assert np.mean(p_values) == pytest.approx(0.5, abs=0.12)


def test_the_test_of_fit_rejects_heterogeneous_income_growth():
    panel = draw(2500, range(8))
    slopes = np.random.default_rng(1).normal(0, 0.08, 2500)[panel.id]
    assert p_fit(panel.assign(log_income=panel.log_income + slopes * panel.year)) < 0.01


def test_failures_are_warnings_in_words_and_leave_their_cells_blank():
    growth = growth_rates(draw(60, range(1978, 1993)))
    results = {
        "Good": summarise(growth),
        "Tiny": summarise(growth_rates(draw(30, range(1978, 1993)), min_cell=50)),
        "Optimal": summarise(growth, weights="optimal"),
        "Late": summarise(growth, break_year=2000),
        "Untested": summarise(growth, test_break=2000),
    }
    spec = PANEL | {"departures": []}
    table = estimates_table(
        {k: v | {"specification": spec | {"label": k}} for k, v in results.items()}
    )
    notes = " ".join(table.warnings)
    assert "Tiny: no estimate; too small to identify the model" in notes
    assert "Optimal: no estimate; singular weight matrix" in notes
    assert (
        "Late: no estimate; not identified: the moments do not pin down φ from the break on, ψ"
        in notes
    )
    assert table.marks["phi", "Late"] == "unidentified"
    assert table.cells.groupby("column", sort=False).value.count().tolist()[1:4] == [0, 0, 0]
    assert "no test of a break; not identified" in notes


def test_appendix_c_under_uncorrelated_transitory_shocks():
    years = range(2000, 2009)
    risk = np.linspace(0.02, 0.06, len(years))
    found = white_noise_estimates(growth_rates(unbalanced(draw(40_000, years, theta=0))))
    assert_near(found, {name: value for name, value in TRUTH.items() if name != "theta"})  # C1-C6
    assert max(found["phi"][1], found["psi"][1]) < 0.03
    changing = draw(20_000, years, theta=0, var_zeta=risk, var_epsilon=risk[::-1])
    found = white_noise_estimates(growth_rates(changing))
    assert_near(found, {f"var_zeta_{t}": risk[t - 2000] for t in range(2002, 2008)})  # C7
    assert_near(found, {f"var_epsilon_{t}": risk[2008 - t] for t in range(2001, 2008)})  # C8


def test_appendix_c_under_moving_average_shocks():
    growth = growth_rates(draw(20_000, range(10)))
    truth = {"phi": 0.7, "var_zeta": 0.02, "var_zeta_5": 0.02, "theta_var_epsilon": 0.3 * 0.04}
    assert_near(moving_average_estimates(growth), truth)
    assert white_noise_estimates(growth)["var_zeta"][0] > 0.04  # σ²_ζ + 2θσ²_ε: the wrong window


def test_income_error_biases_psi_down_and_leaves_phi():
    panel = draw(30_000, range(8), theta=0)
    panel["log_income"] += np.random.default_rng(1).normal(0, 0.2, len(panel))
    assert_near(white_noise_estimates(growth_rates(panel)), {"phi": 0.7, "psi": 0.25 / 2})


def test_closed_form_standard_errors_match_the_spread_of_estimates():
    panels = (draw(600, range(7), seed, theta=0) for seed in range(200))
    fits = [white_noise_estimates(growth_rates(panel)) for panel in panels]
    for name in ("phi", "psi", "var_xi", "var_zeta", "var_u"):
        values, errors = np.transpose([fit[name] for fit in fits])
        assert errors.mean() == pytest.approx(values.std(), rel=0.17)


def test_joint_tests_tell_the_order_of_the_moving_average():
    found = covariances(growth_rates(unbalanced(draw(8000, range(12)))))
    p_zero = {k: c["statistics"]["p_zero"] for table in found.values() for k, c in table.items()}
    assert max(p_zero[name] for name in ("yy1", "yy2", "cc1", "cy0", "cy1")) < 1e-6
    assert min(p_zero[name] for name in ("yy3", "cc2", "yc1", "cy3")) > 0.005
    assert_near(found["cross"]["cy1"]["estimates"], {"5": -(1 - 0.3) * 0.25 * 0.04})
