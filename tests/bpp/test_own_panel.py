"""A user's panel at any spacing, against the yearly parameters that it was drawn from."""

import json

import numpy as np
import pytest

from incomerisk.bpp.data.own_panel import obstacle
from incomerisk.bpp.estimation.columns import estimate_panel
from incomerisk.bpp.exhibits.own_panel import panel_table
from incomerisk.bpp.interface import estimate_bpp
from incomerisk.bpp.model.process import build_model, spaced_model
from incomerisk.bpp.model.simulate import simulate_panel
from incomerisk.bpp.records import PanelFit
from incomerisk.errors import InputError
from incomerisk.files import to_json, typed

TRUTH = {"phi": 0.6, "psi": 0.1, "theta": 0.0}
TRUTH |= {"var_zeta": 0.02, "var_epsilon": 0.04, "var_xi": 0.005, "var_u": 0.02}
ACCOUNT = {"notes": ["Read."], "warnings": ["Odd."]}
SPACINGS = {
    "yearly": lambda p: p.year < 2002,
    "biennial": lambda p: p.year % 2 == 1,
    "turns biennial": lambda p: (p.year <= 1997) | (p.year % 2 == 1),
    "triennial": lambda p: p.year % 3 == 1,
    "staggered": lambda p: (p.year + p.id) % 2 == 0,
    "half yearly, half biennial": lambda p: (p.year < 2004) & (p.year * (p.id % 2) % 2 == p.id % 2),
    "irregular": lambda p: p.year.isin([1993, 1995, 1998, 2000, 2004, 2007]),
}
WITHOUT_THETA = {"biennial", "triennial", "staggered", "irregular"}


def draw(households=12_000, **changes):
    rng = np.random.default_rng(5)
    return simulate_panel(households, range(1993, 2008), rng, **TRUTH | changes)


@pytest.fixture(scope="module")
def panel():
    return draw()


@pytest.fixture(scope="module")
def fit(config):
    return lambda frame, **changes: estimate_panel(frame, config["panel"] | changes, "my.csv")


def assert_near(estimates, truth):
    for name, value in truth.items():
        tolerance = 0.003 if name.startswith("var") else 0.07
        assert estimates[name][0] == pytest.approx(value, abs=tolerance), name


@pytest.mark.parametrize("spacing", SPACINGS)
def test_every_spacing_gives_the_yearly_parameters_from_all_its_rows(panel, fit, spacing):
    seen = panel[SPACINGS[spacing]]
    found = fit(seen)
    assert found["held"] == ["theta"] * (spacing in WITHOUT_THETA)
    assert_near(found["estimates"], {k: v for k, v in TRUTH.items() if k not in found["held"]})
    assert found["rows"]["used"] == len(seen) and not found["trending"]


def test_yearly_spans_give_the_papers_model():
    years, seen = np.arange(1979, 1993), np.ones(14, bool)
    spans = np.column_stack([years - 1, years])
    papers, spaced = build_model(years, seen, seen), spaced_model(spans, spans)
    point, pairs = np.linspace(0.1, 0.9, len(papers.names)), np.argwhere(np.ones((28, 28)))
    assert spaced.names == papers.names
    assert spaced.moments(point, pairs) == pytest.approx(papers.moments(point, pairs))


def test_the_yearly_part_gives_theta_and_the_biennial_part_its_own_risk(fit):
    risk = np.where(np.isin(np.arange(1993, 2008), [2000, 2001]), 0.05, 0.02)
    found = fit(draw(20_000, theta=0.3, var_zeta=risk)[SPACINGS["turns biennial"]])
    assert_near(found["estimates"], {"theta": 0.3, "var_zeta_2001": 0.05, "var_zeta_1999": 0.02})
    assert_near(found["estimates"], {"var_zeta": risk[1:].mean()})
    assert panel_table(found, ACCOUNT).row_labels["var_zeta_2001"] == "σ²_ζ in 2000–2001"


def test_what_is_held_is_marked_and_named_and_the_record_can_be_stored(panel, fit):
    found = fit(panel[panel.year.isin([1993, 1995, 1997])], moving_average=True)
    table = panel_table(typed(json.loads(to_json(found)), PanelFit, "fit"), ACCOUNT)
    assert table.marks == {("theta", "all"): "held"} and table.warnings == ["Odd."]
    notes = " ".join(table.notes)
    assert "θ is held at zero" in notes and "one value for all years of σ²_ζ, σ²_ε." in notes
    assert "Read. The estimator used 36,000 of 36,000 rows and left out none." in notes


def test_without_consumption_the_income_process_is_estimated_alone(panel):
    found = estimate_bpp(panel[SPACINGS["yearly"]].drop(columns="log_consumption"))
    assert not {"phi", "psi", "var_xi", "var_u"} & set(found.table.index) and not found.held
    values = found.table.value[["var_zeta", "var_epsilon"]]
    assert values.tolist() == pytest.approx([0.02, 0.04], abs=0.003)
    assert "income process alone" in found.notes[-1]


def test_consumption_may_have_its_own_spacing(panel, fit):
    def with_consumption(where):
        yearly = panel[SPACINGS["yearly"]]
        return fit(yearly.assign(log_consumption=yearly.log_consumption.where(where)))

    assert_near(with_consumption(panel.year % 2 == 1)["estimates"], TRUTH)
    twice = with_consumption(panel.year.isin([1995, 1999]))
    assert twice["held"] == ["var_u"]
    assert_near(twice["estimates"], {"phi": 0.6, "var_xi": 0.005 + 2 * 0.02 / 4})
    once = with_consumption(panel.year == 1995)
    assert "Consumption is not used" in panel_table(once, ACCOUNT).warnings[-1]


def test_rows_left_out_are_counted_by_their_reason(fit):
    seen = draw(500).query("year % 2 == 1")
    seen = seen[(seen.id > 2) | (seen.year == 1993)]  # three households are seen once
    seen = seen[(seen.id != 3) | seen.year.isin([1993, 2001])]  # one twice, eight years apart
    seen.loc[(seen.id == 4) & (seen.year == 1999), ["log_income", "log_consumption"]] = np.nan
    assert fit(seen)["rows"] == {"used": len(seen) - 6, "blank": 1, "alone": 3, "rare_step": 2}


def test_a_trend_that_would_pass_for_shocks_is_a_warning(panel):
    seen = panel[SPACINGS["biennial"]].query("id < 2000")
    assert estimate_bpp(seen).held == ["theta"]
    with pytest.warns(UserWarning, match="Mean growth of income is not zero"):
        estimate_bpp(seen.assign(log_income=seen.log_income + 0.03 * (seen.year - 1993)))


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (lambda p: p[p.year == 1993], "same two successive waves"),
        (lambda p: p[p.id < 15], "fewer than 20 households"),
        (lambda p: p[p.year < 1995], "same three successive waves"),
        (lambda p: p[(p.year - p.id % 9).between(1993, 1994)], "same three successive waves"),
        (lambda p: p.assign(log_income=p.id / 7), "grows alike in every household"),
    ],
)
def test_a_panel_that_identifies_nothing_fails_with_its_obstacle(fit, change, why):
    assert obstacle(draw(300)) is None
    broken = change(draw(300))
    assert why in obstacle(broken)
    with pytest.raises(InputError, match=f"my.csv: .*{why}"):
        fit(broken)


def test_a_break_outside_the_panel_fails_and_says_why(fit):
    with pytest.raises(InputError, match="my.csv: not identified"):
        fit(draw(300)[SPACINGS["biennial"]], break_year=2020)
