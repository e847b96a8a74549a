"""Solve, simulate and estimate Guvenen and Smith's model from Python. See docs/api.md.

The names in `__all__` are the package's public Python interface. Everything else may change.
"""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.exhibits.cautions import usable_errors, warnings_of
from incomerisk.gs.model.artificial import simulate_panel
from incomerisk.gs.model.parameters import Environment, Grid, Parameters
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.inference.tiktak import Schedule
from incomerisk.randomness import stream

__all__ = [
    "Environment",
    "Estimate",
    "Grid",
    "InputError",
    "Parameters",
    "Solution",
    "Specification",
    "estimate",
    "simulate_panel",
    "solve_model",
]
COLUMNS = ("id", "age", "log_income", "log_consumption")


@dataclass(frozen=True)
class Estimate:
    """`table` has a row for each estimated parameter, with `value` and `se`."""

    parameters: Parameters
    table: pd.DataFrame
    objective: float


def estimate(
    panel: pd.DataFrame,
    wealth_to_income: float | None = None,
    specification: Specification | None = None,
    *,
    pretests: int = 200,
    starts: int = 4,
    seed: int = 1,
) -> Estimate:
    """Estimate by indirect inference on a long panel with a row per household and age.

    Without `wealth_to_income` the wealth moment is dropped. An estimate on a bound, or one that the
    data do not identify, raises a warning and has no standard error; the others' errors take it
    as known. A fitted variance of income or consumption that misses the data's raises one too.
    """
    if missing := [column for column in COLUMNS if column not in panel]:
        raise InputError(f"panel: no column {missing[0]}; it needs {', '.join(COLUMNS)}")
    if np.isinf(panel[list(COLUMNS[2:])].to_numpy(float)).any():
        raise InputError("panel: an infinite log income or log consumption; use NaN for missing")
    sample, draws = Sample.from_long(panel, wealth_to_income), stream(seed, "gs", "panels")
    objective = Objective(sample, specification or Specification(), draws)
    schedule = Schedule(pretests, starts, wave_size=min(max(starts // 4, 2), 8), patience=3)
    found = Estimation(objective, schedule, bootstrap_draws=200, seed=seed).finish()
    for warning in warnings_of(found):
        warnings.warn(warning, stacklevel=2)
    errors = pd.Series(usable_errors(found))
    table = pd.DataFrame({"value": pd.Series(found["parameters"])[errors.index], "se": errors})
    return Estimate(Parameters.from_dict(found["parameters"]), table, found["objective"])
