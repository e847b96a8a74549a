import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from incomerisk import api
from incomerisk.describe import describe_panel

PAGE = (Path(__file__).parents[1] / "docs" / "api.md").read_text(encoding="utf-8")
# Some three times each estimate's spread over seeds.
TOLERANCES = {
    "sigma_alpha": 0.04,
    "sigma_beta": 0.4,
    "corr_alpha_beta": 0.25,
    "rho": 0.04,
    "sigma_eta": 0.01,
    "lambda": 0.3,
    "delta": 0.005,
    "sigma_y": 0.01,
    "mu_c": 0.035,
    "sigma_c": 0.005,
    "sigma_c0": 0.025,
}


def test_the_worked_example_recovers_its_parameters():
    names = {}
    exec(re.search(r"```python\n(.*?)```", PAGE, re.S)[1], names)
    table, truth = names["fit"].table, names["truth"].to_dict()
    assert list(table.index) == list(TOLERANCES)
    for name, tolerance in TOLERANCES.items():
        assert table.loc[name, "value"] == pytest.approx(truth[name], abs=tolerance), name
        assert tolerance / 15 < table.loc[name, "se"] < tolerance, name


def test_a_fitted_variance_that_misses_the_datas_raises_a_warning():
    truth = api.Parameters(sigma_alpha=0.3, sigma_beta=0, corr_alpha_beta=0, rho=0.8, sigma_eta=0.2)
    panel = api.simulate_panel(api.solve_model(truth, np.zeros(41)), 200)
    fixed = {"sigma_alpha": 0.8, "sigma_beta": 0, "corr_alpha_beta": 0, "sigma_y": 0}
    specification = api.Specification(fixed=fixed, consumption=False, panels=2)
    with pytest.warns(UserWarning, match="variance of log income"):
        api.estimate(panel, specification=specification, pretests=8, starts=1)


def test_every_public_name_is_there_and_documented():
    assert [getattr(api, name).__name__ for name in api.__all__] == api.__all__
    assert [name for name in api.__all__ if f"`{name}" not in PAGE] == []


@pytest.fixture(scope="module")
def saved():
    """A biennial panel in levels, with φ = 0.6 and ψ = 0."""
    rng, shape = np.random.default_rng(4), (1500, 9)
    lasting = rng.normal(0, 0.15, shape).cumsum(axis=1)
    pid, t = np.indices(shape)
    columns = {
        "pid": pid,
        "wave": 2001 + t,
        "age": 30 + pid % 10 + t,
        "faminc": np.exp(10.5 + 0.03 * t + lasting + rng.normal(0, 0.15, shape)),
        "spending": np.exp(10 + 0.6 * lasting + rng.normal(0, 0.1, shape)),
    }
    return pd.DataFrame({name: values[:, ::2].ravel() for name, values in columns.items()})


def test_the_example_of_a_file_recovers_its_insurance(saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved.to_stata("households.dta")
    names = {}
    exec(re.findall(r"```python\n(.*?)```", PAGE, re.S)[1], names)
    assert names["fit"].table.loc["phi", "value"] == pytest.approx(0.6, abs=0.08)


@pytest.mark.parametrize("estimator", ["estimate", "estimate_bpp", "estimate_abe"])
def test_every_estimator_refuses_a_bad_frame_with_the_cause(saved, estimator):
    panel = saved.rename(columns={"pid": "id", "wave": "year"}).head(500)
    panel = panel.assign(log_income=np.log(panel.pop("faminc")))
    coded = panel["log_income"].mask(panel.index % 50 == 0, 0)
    for bad, cause in [
        (panel.drop(columns="age"), "no column age"),
        (panel.assign(log_income=-np.inf), "infinite"),
        (panel.assign(id=1), "row 6: duplicate of row 1"),
        (panel.assign(year=panel["year"] // 2), "do not advance together"),
        (panel.assign(log_income=coded), "log_income is 0 in 10 rows"),
    ]:
        with pytest.raises(api.InputError, match=cause):
            getattr(api, estimator)(bad)


def test_a_file_is_described_with_the_estimators_that_can_run(saved, tmp_path):
    saved.drop(index=[1, 7]).to_parquet(tmp_path / "panel")
    columns = {"id": "pid", "year": "wave", "income": "faminc"}
    said = " ".join(describe_panel(tmp_path / "panel", {"panel_columns": columns}).split())
    for fact in (
        "Of 7,498 rows read",
        "from the column faminc, read as levels, every 2 years in 2001-2009",
        "2 (5,996), 4 (2)",
        "miss a wave and return: 2.",
        "If spending holds it",
        "panel_bpp can run",
        "panel_abe cannot run",
    ):
        assert fact in said
