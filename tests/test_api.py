import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from incomerisk import api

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


def test_every_public_name_is_documented():
    assert [name for name in api.__all__ if f"`{name}" not in PAGE] == []


def test_bad_panels_are_refused_with_the_cause():
    panel = pd.DataFrame({"id": 1, "age": [30, 30], "log_income": 0.0, "log_consumption": 0.0})
    for bad, cause in [
        (panel.drop(columns="age"), "no column age"),
        (panel.assign(log_income=-np.inf), "infinite"),
        (panel, "household 1 has more than one row at age 30"),
    ]:
        with pytest.raises(api.InputError, match=cause):
            api.estimate(bad)
