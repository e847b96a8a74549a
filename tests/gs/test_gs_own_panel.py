"""A user's own panel: any spacing, income alone, and an account of its rows."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from incomerisk.errors import InputError
from incomerisk.gs.data.own_panel import obstacle, prepare
from incomerisk.gs.estimation.cross_products import COLUMNS
from incomerisk.gs.estimation.dispersion import growth_fit
from incomerisk.gs.estimation.gaps import gaps
from incomerisk.gs.estimation.objective import Objective, data_cross_products
from incomerisk.gs.estimation.resampling import gaps_of
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.interface import estimate
from incomerisk.gs.model.parameters import Parameters
from incomerisk.surveys.synthetic.households import simulate_lives

YEARLY, BIENNIAL, TURNS = range(17), range(0, 17, 2), [0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16]
PROCESS = {"sigma_alpha": 0.3, "rho": 0.8, "sigma_eta": 0.2, "sigma_y": 0.15}
NO_PROFILES = {"sigma_beta": 0.0, "corr_alpha_beta": 0.0}
EFFICIENT = Specification(age_moments=True, weights="efficient", weight_draws=400, panels=4)


def in_waves(lives, waves, rng):
    entry = rng.integers(12, 55, lives["id"].max() + 1)
    year = lives["age"] - entry[lives["id"]]
    return lives.assign(year=2000 + year)[year.isin(waves)].reset_index(drop=True)


def incomes(waves, households=3000):
    """`PROCESS` at ages 25 to 55, drawn without the model's code."""
    rng, z, years = np.random.default_rng(1), 0.0, []
    level = rng.normal(10, PROCESS["sigma_alpha"], households)
    for age in range(25, 56):
        z = PROCESS["rho"] * z + rng.normal(0, PROCESS["sigma_eta"], households)
        income = rng.normal(level + z, PROCESS["sigma_y"])
        years.append(pd.DataFrame({"id": range(households), "age": age, "log_income": income}))
    return in_waves(pd.concat(years, ignore_index=True), waves, rng)


@pytest.mark.parametrize("waves", [BIENNIAL, TURNS])
def test_income_alone_gives_yearly_parameters_at_any_spacing(waves):
    """Waves taken for years would give ρ = 0.64 and σ_η = 0.256."""
    found = estimate(incomes(waves), None, replace(EFFICIENT, fixed=NO_PROFILES), pretests=16)
    assert found.table["value"].to_dict() == pytest.approx(PROCESS, abs=0.04)
    assert "income process alone" in " ".join(found.notes)


def test_a_biennial_panel_with_consumption_gives_yearly_parameters():
    known = {"sigma_alpha": 0.4, "sigma_beta": 0.9, "corr_alpha_beta": 0.3, "sigma_epsilon": 0.1}
    known |= {"lambda": 0.8, "psi": 0.3, "mu_c": -0.3, "sigma_c0": 0.15, "risk_aversion": 2.0}
    free = {"rho": 0.7, "sigma_eta": 0.3, "theta": 0.15, "delta": 0.98}
    free |= {"sigma_y": 0.15, "sigma_c": 0.12}
    rng = np.random.default_rng(2)
    lives = simulate_lives(known | free, [-0.5, 0.02, -0.0003], 3000, rng)
    panel = in_waves(lives.rename(columns={"life": "id"}), BIENNIAL, rng)
    found = estimate(panel, None, replace(EFFICIENT, fixed=known), pretests=16, starts=1)
    allowed = {"rho": 0.06, "sigma_eta": 0.04, "theta": 0.14, "delta": 0.01}
    for name, tolerance in (allowed | {"sigma_y": 0.08, "sigma_c": 0.01}).items():
        assert found.table.loc[name, "value"] == pytest.approx(free[name], abs=tolerance), name


def test_lags_are_the_neighbouring_waves_and_survive_resampling():
    frame = incomes(TURNS, 200).sort_values(["id", "age"])
    frame["log_consumption"] = np.sin(frame["log_income"]).where(frame["year"] != 2008)
    sample = Sample.from_long(frame)
    pattern, cross = data_cross_products(sample.panel, Specification(age_splits=(), fill_in="mean"))
    y, c = sample.panel.log_income, sample.panel.log_consumption
    for name, values in (("y", y), ("c", c)):
        for column, step in {"lag1": -1, "lag2": -2, "lead1": 1, "lead2": 2}.items():
            total = 0.0
            for h, t in zip(*np.nonzero(np.isfinite(y + c)), strict=True):
                seen = np.flatnonzero(np.isfinite(values[h]))
                k = np.searchsorted(seen, t) + step
                near = values[h, seen[k]] if 0 <= k < len(seen) else np.nanmean(values[h])
                total += near * y[h, t]
            ours = cross[0, 0, 1, COLUMNS.index("y"), COLUMNS.index(f"{name}_{column}")]
            assert ours == pytest.approx(total, rel=1e-4), (name, column)
    rows = np.random.default_rng(0).integers(len(y), size=len(y))
    afresh = gaps(np.isfinite(y[rows, :31]), np.isfinite(c[rows, :31]), np.zeros(31, int))
    np.testing.assert_array_equal(gaps_of(pattern, rows)[0].near, afresh.near)


def test_years_that_are_missing_at_random_keep_the_papers_lags():
    seen = np.random.default_rng(0).random((500, 31)) > 0.3
    assert gaps(seen, seen, np.zeros(31, int)).near.size == 0


def test_a_variance_of_growth_that_misses_the_datas_is_flagged():
    sample = Sample.from_long(incomes(BIENNIAL, 1000).assign(log_consumption=np.nan))
    spec, truth = Specification(consumption=False, panels=2), Parameters(**PROCESS, **NO_PROFILES)
    objective = Objective(sample, spec, np.random.default_rng(0))
    fit = growth_fit(objective, truth)
    stationary = 2 * 0.15**2 + 2 * 0.2**2
    assert fit["data"] == pytest.approx(stationary, rel=0.1) and not fit["misses"]
    assert growth_fit(objective, replace(truth, sigma_y=0.25))["misses"]


def test_every_row_is_used_or_counted_with_its_reason():
    frame = incomes(YEARLY, 100).assign(log_consumption=np.nan)
    old = frame.head(7).assign(id=-np.arange(1, 8), age=70)
    frame.loc[:2, ["log_income", "log_consumption"]] = np.nan, 9.0
    rows, facts = prepare(pd.concat([frame, old], ignore_index=True), None, [38], "mine.csv")
    assert len(rows) == len(frame) - 3
    assert f"uses {len(rows):,} of {len(frame) + 7:,} rows" in facts["notes"][0]
    assert "7 outside the model's ages, 25 to 65; 3 without income" in facts["notes"][0]


@pytest.mark.parametrize(
    ("waves", "change", "cause"),
    [
        ([3], {}, "follow an earlier one of the same household, and there are 0"),
        (BIENNIAL, {"log_income": lambda rows: rows["id"] / 100}, "does not vary"),
        (BIENNIAL, {"age": lambda rows: rows["age"] + 41}, "no income is observed"),
    ],
)
def test_a_panel_that_allows_no_estimate_is_refused_with_the_cause(waves, change, cause):
    frame = incomes(waves, 200).assign(log_consumption=np.nan, **change)
    assert cause in obstacle(frame)
    with pytest.raises(InputError, match=f"mine.csv: .*{cause}"):
        prepare(frame, None, [38], "mine.csv")
