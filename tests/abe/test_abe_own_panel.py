"""A user's panel: any spacing, income alone, the account of its rows, and the Python interface."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from incomerisk.abe.data.own_panel import obstacle, prepare
from incomerisk.abe.estimation.run import run_estimation
from incomerisk.abe.estimation.simulator import Simulator
from incomerisk.abe.estimation.target import bootstrap_covariance, load_panel, regressions_of
from incomerisk.abe.exhibits.own_panel import panel_fit, panel_parameters, panel_table
from incomerisk.abe.interface import estimate_abe
from incomerisk.abe.model.households import vector
from incomerisk.abe.model.simulation import draw, simulate_panel
from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.samples.read_panel import read_panel
from support.abe import MEDIANS, known_panel, settings
from support.exhibits import written

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

STATISTICS = settings()["statistics"]
SEARCH = {"starts": 1, "finalists": 1, "mirrors": 0, "exploring_panels": 1, "simulated_panels": 2}
LIGHT = {"statistics": {"bootstrap_draws": 300}, "estimation": SEARCH | {"population": 3000}}
# Read as yearly, a biennial panel would give α = 3.0 and ρ = 0.36.
ALLOWED = {"mu": 0.08, "alpha": 0.45, "rho": 0.15, "nu": 0.045, "gamma": 1.4, "lambda": 0.8}
TRUE_THETA = {"parameters": {"fixed": {"phi_4": 2 * float(np.arctanh(MEDIANS["theta"]))}}}


@pytest.fixture(scope="module")
def yearly():
    return known_panel(1500, seed=1)


def every(frame, years, since=0):
    """From `since` on, a wave every so many years, with the mean interest rate since the last."""
    rates = frame.groupby("year")["interest_rate"].first()
    means = rates.rolling(years, min_periods=1).mean().where(rates.index > since, rates)
    kept = frame[(frame["year"] % years == 1) | (frame["year"] < since)]
    return kept.assign(interest_rate=kept["year"].map(means))


def medians(found):
    return found.table.xs("p50", level="percentile")


def assert_recovered(found, names):
    for name in names:
        value = medians(found).loc[name, "value"]
        assert value == pytest.approx(MEDIANS[name], abs=ALLOWED[name]), name
    if "gamma" in names:  # γ and λ trade against each other, and their ratio is well measured
        assert medians(found).loc["exposure", "value"] == pytest.approx(1.6 / 2.5, abs=0.17)


def test_a_biennial_panel_gives_back_the_yearly_medians(yearly):
    found = estimate_abe(every(yearly, 2), settings=LIGHT | TRUE_THETA)
    assert_recovered(found, ALLOWED)
    assert medians(found).loc["theta", ["value", "mark"]].tolist() == [pytest.approx(-0.2), "held"]


def test_a_panel_that_turns_biennial_uses_every_wave_and_estimates_theta(yearly):
    frame = every(yearly, 2, since=1993).dropna()
    found = estimate_abe(frame, settings=LIGHT)
    assert_recovered(found, ALLOWED)
    assert medians(found).loc["theta", "value"] == pytest.approx(MEDIANS["theta"], abs=0.19)
    assert f"uses {len(frame):,} of {len(frame):,} rows" in " ".join(found.notes)


@pytest.mark.parametrize(
    ("step", "held", "free"), [(1, "Measurement error is held", "phi_4"), (2, "θ is held", "phi_9")]
)
def test_without_consumption_the_income_process_is_estimated_alone(yearly, step, held, free):
    frame = yearly[yearly["year"] % step == 0].drop(columns="log_consumption")
    found = estimate_abe(frame, settings=LIGHT)
    assert_recovered(found, ["mu", "alpha", "nu"])
    assert list(medians(found).index) == ["mu", "alpha", "rho", "theta", "nu", "tau"]
    assert held in " ".join(found.notes)
    assert {"phi_4", "phi_9", "phi_7"} & set(found.parameters.index) == {free}


def test_wave_regressions_run_from_each_observation_to_the_next():
    frame = every(known_panel(110, seed=2, missing=0.03), 2, since=1985).dropna()
    ready, record = prepare(frame, "mine.csv")
    panel, _ = load_panel(ready, record, STATISTICS)
    table = regressions_of(panel, STATISTICS).table[0]
    assert panel.by_wave and panel.size == 110
    for h, rows in list(ready.sort_values("year").groupby("id"))[:10]:
        age, y, c = rows[["age", "log_income", "log_consumption"]].to_numpy().T
        trend = np.polyfit(age - age.mean(), y, 1)
        e = y - np.polyval(trend, age - age.mean())
        u = e[1:] - np.polyval(lag := np.polyfit(e[:-1], e[1:], 1), e[:-1])
        rate = np.diff(panel.rate[:, h].cumsum()[age.astype(int) - panel.first_age])
        rate -= np.diff(age) * rate.sum() / np.ptp(age)
        euler = np.linalg.lstsq(np.column_stack([rate, u, u**0]), np.diff(c))[0]
        expected = [*trend[::-1], lag[0], np.polyfit(age, c, 1)[0], *euler[:2]]
        assert_allclose(table[[0, 1, 2, 5, 6, 7], h], expected, atol=1e-4, equal_nan=False)


def test_simulated_panels_are_observed_as_the_data_are():
    like, _ = load_panel(*prepare(every(known_panel(150, 2), 3), "mine.csv"), STATISTICS)
    parameters = vector({"phi_2": 0.01, "phi_5": -2.0, "phi_9": -2.5, "phi_10": -2.0})
    data = simulate_panel(parameters, like, 5, np.random.default_rng(5), first_variance=0.2)
    regressions = regressions_of(data, STATISTICS)
    draws = draw(np.random.default_rng(5), 1, len(like.rate), like.size, 5)
    found = Simulator(regressions, like.rate, draws, 0.2).statistics(parameters)
    assert_allclose(found, regressions.statistics(), atol=1e-4, equal_nan=False)


def test_a_panel_that_is_not_yearly_has_its_income_variance_among_the_statistics():
    frame = every(known_panel(400, seed=2, missing=0.0), 2).copy()
    frame.loc[frame.index[0], "log_income"] -= 9  # counts as four standard deviations
    ready, record = prepare(frame, "mine.csv")
    panel, _ = load_panel(ready, record, STATISTICS)
    y = ready["log_income"]
    squares = ((y - y.mean()).abs().clip(upper=4 * y.std()) ** 2).groupby(ready["id"]).mean()
    found = regressions_of(panel, STATISTICS).statistics()[96]
    assert found == pytest.approx(squares.mean(), rel=1e-3)
    chosen = STATISTICS | {"bootstrap_draws": 400}
    covariance = bootstrap_covariance(panel, chosen, np.random.default_rng(1))
    assert np.sqrt(covariance[96, 96]) == pytest.approx(squares.sem(), rel=0.15)
    assert regressions_of(panel, STATISTICS | {"income_variance": False}).statistics()[96] == 0


@pytest.mark.skipif(
    "INCOMERISK_DATA" not in os.environ, reason="INCOMERISK_DATA does not name the real surveys"
)
def test_the_estimates_on_a_real_biennial_panel_have_its_variances():
    panel = read_panel(
        Path(os.environ["INCOMERISK_DATA"]) / "checks" / "biennial_panel.dta",
        {"id": "pid", "year": "wave", "income": "income", "consumption": "consumption"},
        {"dummies": ["year", "educhead", "racehead", "married", "region"], "numeric": ["children"]},
    )
    found = run_estimation(*prepare(panel, "mine.dta"), settings(**LIGHT), 1, Checkpoints())
    for name, (data, model) in found["variances"].items():
        assert model == pytest.approx(data, rel=0.3), name


def test_a_rate_that_does_not_vary_in_the_panels_years_loses_no_household():
    frame = every(known_panel(150, 2, missing=0.02), 2).drop(columns="interest_rate")
    frame["year"] += 34  # the US series ends before all but a few households' second wave
    assert load_panel(*prepare(frame, "mine.csv"), STATISTICS)[0].size == 150


def test_the_tables_account_for_every_row_and_warn_of_a_poor_fit(tmp_path):
    frame = every(known_panel(150, 2, missing=0.0), 2).copy()
    assert frame.groupby("id").size().eq(13).all()
    frame.loc[(frame["id"] == 0) & (frame["age"] > 39), "log_consumption"] = np.nan  # 8 rows
    frame.loc[frame["id"] == 1, "log_income"] = 0.5
    chosen = settings(**LIGHT, parameters={"free": ["phi_1"], "fixed": {"phi_5": -0.5}})
    record = run_estimation(*prepare(frame, "mine.csv"), chosen, 1, Checkpoints())
    account = {"notes": ["Read in full."], "warnings": ["Look at the ages."]}
    for exhibit in (panel_table, panel_parameters, panel_fit):
        table = exhibit(record, account)
        notes, warnings = " ".join(table.notes), " ".join(table.warnings)
        assert "Read in full. The estimator uses 1,924 of 1,950 rows, from 148 households" in notes
        assert "8 without income or without consumption; 18 of whole households" in notes
        assert (
            "every 2 years" in notes and "θ is held" in written(table, tmp_path)["md"].read_text()
        )
        assert warnings.startswith("Look at the ages.") and "fits this panel poorly" in warnings
        assert "variance of log income growth" in warnings


def test_consumption_that_is_too_thin_is_set_aside_with_a_warning():
    frame = known_panel(110, 1)
    frame.loc[frame["age"] > 33, "log_consumption"] = np.nan
    own = prepare(frame, "mine.csv")[1]["own"]
    assert own["income_only"] and "Consumption is not used: 0 of 110" in own["warnings"][0]


def test_a_short_panel_is_refused_in_the_words_of_the_check(yearly):
    short = every(yearly[yearly["year"].between(1990, 2001)], 2)
    reason = obstacle(short)
    assert reason.startswith("too little data: 0 of 1,500 households have income in 7 waves")
    with pytest.raises(InputError, match=reason):
        estimate_abe(short)
    assert obstacle(yearly) is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scale": "tiny"}, "neither quick nor full"),
        ({"settings": {"estimation": {"start": 2}}}, "did you mean starts"),
        ({"settings": {"sample": {"first_age": 25}}}, "sample: unknown key"),
    ],
)
def test_a_bad_option_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        estimate_abe(pd.DataFrame(), **options)
