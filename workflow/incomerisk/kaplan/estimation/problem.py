"""One specification as plain data, and the map from its parameters to the model's moments."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from incomerisk.errors import InputError
from incomerisk.inference.search import Box
from incomerisk.kaplan.estimation.criterion import stacked, survey_moments, weights
from incomerisk.kaplan.model.calibration import CalibrationFailure, Equilibrium, Guess, calibrate
from incomerisk.kaplan.model.distribution import second_moments
from incomerisk.kaplan.model.economy import (
    Economy,
    Households,
    Targets,
    WageProcess,
    build_economy,
    build_households,
)
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.records import Matched, Measured, Named, Process, Surveys, Vector, WageFit
from incomerisk.kaplan.settings import Estimation, Model, given_levels

# Those that a bound may stop come first: the sampler's later directions leave them where they are.
PARAMETERS = ("var_log_taste", "var_log_wealth", "sigma", "gamma", "log_mean_taste")


def named_moments(covariances: Array, mean_hours: float) -> dict[str, Array]:
    """Profiles by name, from covariances [age, 3, 3] of log wage, consumption and hours."""
    (ww, wc, wh), (_, cc, ch), (_, _, hh) = np.moveaxis(covariances, 0, -1)
    profiles = {"var_w": ww, "var_c": cc, "var_h": hh, "cov_wh": wh, "cov_cw": wc, "cov_ch": ch}
    return profiles | {"var_y": ww + hh + 2 * wh, "mean_hours": np.array([mean_hours])}


@dataclass(frozen=True)
class Problem:
    """Settings, the wage process, the data's levels and the `moments` to match. JSON holds it."""

    model: Model
    estimation: Estimation
    process: Process
    levels: Named
    moments: Matched

    @cached_property
    def names(self) -> tuple[str, ...]:
        separable = self.model["preferences"] == "separable"
        return tuple(name for name in PARAMETERS if separable or name != "sigma")

    @cached_property
    def box(self) -> Box:
        return Box(*np.array([self.estimation["priors"][name] for name in self.names], float).T)

    @cached_property
    def economy(self) -> Economy:
        return build_economy(WageProcess(**self.process), Targets(**self.levels), self.model)

    @cached_property
    def weights(self) -> Array:
        return weights(np.array(self.moments["covariance"]), self.estimation["weights"])

    def named(self, point: Vector) -> dict[str, float]:
        return dict(zip(self.names, map(float, point), strict=True))

    def households(self, point: Array) -> Households:
        return build_households(
            self.named(point), self.model["grid"]["tastes"], self.model["retirees"]
        )

    def evaluate(
        self, point: Array, guess: Guess | None = None, tolerance: float = 1e-7
    ) -> tuple[dict[str, Array], Equilibrium]:
        """Solve, calibrate β and compute the profiles."""
        found = calibrate(self.economy, self.households(point), guess, tolerance)
        with np.errstate(all="ignore"):
            return named_moments(*second_moments(self.economy, found.policy, found.cohort)), found

    def residuals(self, point: Array, guess: Guess | None, tolerance: float) -> tuple[Array, Any]:
        """√w (model - data), NaN where β cannot be calibrated, and the next warm start."""
        try:
            profiles, found = self.evaluate(point, guess, tolerance)
        except CalibrationFailure:
            return np.full(len(self.weights), np.nan), guess
        return self.gaps(profiles), found.guess

    def gaps(self, profiles: Mapping[str, Array]) -> Array:
        """√w (model - data) for these profiles of the model."""
        gaps = stacked(profiles, self.moments["ages"]) - self.moments["values"]
        return np.sqrt(self.weights) * gaps

    def log_density(self, point: Array, memo: Any) -> tuple[float, Any]:
        """The criterion L, with β's search started where the chain's current point left it."""
        guess = Guess(*memo) if memo else Guess()
        gaps, guess = self.residuals(point, guess, self.estimation["beta_tolerance"])
        return -0.5 * float(gaps @ gaps), astuple(guess)


def wage_process(wages: WageFit, column: str) -> Process:
    """The fields of a `WageProcess`, from one column of Table 2."""
    fitted = wages["columns"][column]
    if "failure" in fitted:
        raise InputError(f"PSID: the wage process `{column}` has no estimate: {fitted['failure']}")
    return {
        "rho": fitted["estimates"]["rho"],
        "var_eta": fitted["estimates"]["var_eta"],
        "var_alpha": fitted["estimates"]["var_alpha"],
        "var_epsilon": np.maximum(fitted["transitory"], 0.0),
        "profile": wages["profile"],
    }


def data_levels(psid: Measured, model: Model) -> dict[str, float]:
    """The levels measured in the PSID, unless the settings give them."""
    given = given_levels(model)
    levels = {name: given[name] or value for name, value in psid["levels"].items()}
    for name, value in levels.items():
        if not value > 0:
            raise InputError(
                f"PSID: {name} is {value} in the wealth sample; add the wealth supplements of "
                f"1984, 1989 or 1994 to the data folder, or set kaplan.model.{name}"
            )
    return levels


def pose(surveys: Surveys, wages: WageFit, model: Model, estimation: Estimation) -> Problem:
    """The estimation problem of one specification on the surveys."""
    for name, (low, high) in estimation["priors"].items():
        if not low < high:
            raise InputError(f"config: kaplan.estimation.priors.{name}: {low} is not below {high}")
    if model["lifetime"] <= model["working_years"] or model["entry_age"] + model["lifetime"] > 102:
        raise InputError("config: kaplan.model.lifetime: must outlast work and end by age 101")
    return Problem(
        model,
        estimation,
        wage_process(wages, model["wage_process"]),
        data_levels(surveys["psid"], model),
        survey_moments(surveys, estimation, model["working_years"]),
    )
