"""Small economies and the default settings, for the tests of Kaplan's model."""

from pathlib import Path

import numpy as np
import pandas as pd

from incomerisk.kaplan.estimation.experiments import known_problem
from incomerisk.settings import overridden, read_yaml

ROOT = Path(__file__).parents[2]
SETTINGS = read_yaml(ROOT / "config" / "kaplan.yaml")["kaplan"]
TRUTH = SETTINGS["experiments"]["published"]
COBB_DOUGLAS = {"gamma": 6.0, "log_mean_taste": 0.2, "var_log_taste": 0.2}
SMALL_GRID = {"tastes": 2, "skills": 2, "persistent": 3, "transitory": 2, "wealth": 24}
MOMENTS = SETTINGS["moments"] | SETTINGS["wages"] | {"experience": [3, 38]}
WORKER = {
    **{"wave": 1984, "year": 1983, "sample": "core", "male": True, "employment": 1, "age": 40},
    **{"education_years": 12, "race": 1, "head_earnings": 20_000.0, "wife_earnings": 0.0},
    **{"head_hours": 2000.0, "wife_hours": 0.0, "head_earnings_topcoded": False},
    **{"family_income": 25_000.0, "net_worth": 50_000.0},
}
KEPT = [{"age": 21}, {"age": 56}, {"head_hours": 520}, {"age": 30, "wife_earnings": 9999.0}]
KEPT += [{"age": 35, "wife_earnings": np.nan, "wife_hours": 100.0, "employment": 6}]


def problem_at(truth=None, estimation=None, **model):
    """The default problem and its true point, after these changes."""
    truth = overridden(TRUTH, truth or {})
    if model.get("preferences") == "cobb_douglas":
        truth = overridden(truth, {"parameters": COBB_DOUGLAS})
    searching = overridden(
        SETTINGS["estimation"], {"starts": [2], "iterations": 30}, estimation or {}
    )
    return known_problem(overridden(SETTINGS["model"], model), searching, truth)


def careers(men, levels=36, seed=0, var_beta=0.0):
    """ρ 0.9, σ²_η 0.02, σ²_α 0.05, and σ²_ε 0.15 at the first level and 0.05 after."""
    rng, t = np.random.default_rng(seed), np.arange(1, levels + 1)
    z = rng.normal(0, 0.02**0.5, (men, levels)) @ np.triu(0.9 ** np.abs(t - t[:, None]))
    lasting = rng.normal(0, 0.05**0.5, (men, 1)) + rng.normal(0, var_beta**0.5, (men, 1)) * t
    w = lasting + z + rng.normal(size=z.shape) * np.sqrt(np.where(t == 1, 0.15, 0.05))
    frame = pd.DataFrame(
        {"id": np.repeat(np.arange(men), levels), "experience": np.tile(t + 2, men)}
    )
    frame = frame.assign(birth_year=1930 + frame["id"] % 5, schooling=frame["id"] % 2, race=1)
    frame["year"] = frame["birth_year"] + 18 + frame["experience"]
    means = 0.02 * frame["experience"] + 0.3 * frame["schooling"] + 0.1 * np.sin(frame["year"])
    return frame.assign(w=w.ravel() + means, h=rng.normal(0, 0.2, w.size) - 0.1 * w.ravel())


def surveys_with(counts):
    rng, names = np.random.default_rng(2), ("var_c", "cov_cw", "cov_ch", "var_h", "cov_wh")
    draws = {name: rng.normal(size=(20, 36)) for name in names} | {
        "mean_hours": rng.normal(size=(20, 1))
    }
    measured = {"values": {name: draw[0] for name, draw in draws.items()}, "draws": draws}
    return {
        "psid": measured | {"counts": {"all": [900] * 36}},
        "ce": measured | {"counts": {"all": counts}},
    }
