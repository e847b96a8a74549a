"""Parameters and small samples for tests of the Guvenen-Smith estimator."""

from pathlib import Path

import numpy as np

from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.model.artificial import simulate_panel
from incomerisk.gs.model.parameters import Parameters
from incomerisk.gs.model.solution import solve_model
from incomerisk.settings import read_yaml

FOLDER = Path(__file__).parents[2] / "config"
CONFIG = read_yaml(FOLDER / "gs.yaml")["gs"]
SYNTHETIC = read_yaml(FOLDER / "surveys.yaml")["surveys"]["synthetic"]
PROFILE = np.polynomial.Polynomial([-0.45, 0.028, -0.0005])(np.arange(41))
TRUTH = Parameters.from_dict(SYNTHETIC["parameters"])


def patchy_sample(households, seed=0):
    """Each household is seen for 8 to 20 years, with holes, and consumption less often."""
    rng = np.random.default_rng(seed)
    frame = simulate_panel(solve_model(TRUTH, PROFILE), households, rng)
    first = rng.integers(19, 52, households)[frame["id"]]
    years = rng.integers(8, 21, households)[frame["id"]]
    frame = frame[frame["age"].between(first, first + years) & (rng.random(len(frame)) > 0.05)]
    frame.loc[rng.random(len(frame)) < 0.15, "log_consumption"] = np.nan
    frame.loc[rng.random(len(frame)) < 0.02, "log_income"] = np.nan
    return Sample.from_long(frame, 0.8, 0.03)
