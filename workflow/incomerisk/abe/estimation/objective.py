"""The weighted gap between model and data, and one local search for its minimum."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from incomerisk.abe.estimation.simulator import MOVES_CONSUMPTION, MOVES_INCOME, Simulator
from incomerisk.abe.estimation.target import Target
from incomerisk.abe.model import parameters as p
from incomerisk.abe.model.households import vector
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import Specification
from incomerisk.abe.model.simulation import draw
from incomerisk.abe.records import FitRecord
from incomerisk.abe.settings import EstimationSettings
from incomerisk.errors import InputError
from incomerisk.inference.minimum_distance import SingularWeights, weight_root
from incomerisk.inference.search import Box, gauss_newton

Values = Mapping[str, float]
SEARCH_STEP = 0.0005  # a search's differences are one-sided, and wider ones stop it short
FINE_STEP, FINE_TOLERANCE = 0.0001, 0.1  # for the last searches; the latter a share of the usual
SCALES = (*p.DISPERSIONS, "log_sigma_a", "log_sigma_b")  # logs of standard deviations


@dataclass(frozen=True)
class Fit:
    """The free parameters at the end of a search, and the objective there."""

    values: dict[str, float]
    objective: float
    converged: bool

    @property
    def record(self) -> FitRecord:
        return FitRecord(values=self.values, objective=self.objective, converged=self.converged)


def whitener(covariance: np.ndarray, weights: str = "optimal") -> np.ndarray:
    """A matrix A with A'A equal to the weight matrix."""
    try:
        root = weight_root(covariance, weights)
    except SingularWeights as error:
        raise InputError(
            f"abe: {error}; there are too few distinct households, or too few "
            "abe.statistics.bootstrap_draws"
        ) from error
    return np.diag(root) if root.ndim == 1 else root


def search_order(specification: Specification) -> list[str]:
    """Income parameters first and preferences last, so that a Jacobian reuses the other block."""
    block = MOVES_CONSUMPTION.astype(int) - MOVES_INCOME
    return sorted(specification.free, key=lambda name: block[p.POSITION[name]])


def box_of(names: list[str]) -> Box:
    lower, upper = np.array([p.box(name) for name in names]).T
    return Box(lower, upper)


def first_variance(panel: Panel, settings: EstimationSettings) -> float:
    """The variance of log consumption with which simulated households start."""
    return panel.first_variance if settings["first_consumption"] == "as_data" else 0.0


class Problem:
    """A target, fixed draws and a weight matrix. With optimal weights the objective is χ²."""

    def __init__(
        self, target: Target, settings: EstimationSettings, rng: np.random.Generator
    ) -> None:
        self.target, self.settings = target, settings
        affordable = max(1, settings["most_households"] // target.panel.size)
        panels, rate = min(settings["simulated_panels"], affordable), target.panel.rate
        draws = draw(rng, panels, len(rate), target.panel.size, settings["burn_in"])
        self.simulator = Simulator(
            target.regressions, rate, draws, first_variance(target.panel, settings)
        )
        self.gap_covariance = (1.0 + 1.0 / panels) * target.covariance
        fitted = self.gap_covariance[np.ix_(target.fitted, target.fitted)]
        self.optimal = settings["weights"] == "optimal"
        self.whitener = whitener(fitted, settings["weights"])

    def gap(self, values: Values, held_back: bool = True) -> np.ndarray:
        """The model's statistics less the data's."""
        return self.simulator.statistics(vector(values), held_back) - self.target.values

    def residuals(self, values: Values) -> np.ndarray:
        return self.whitener @ self.gap(values, held_back=False)[self.target.fitted]

    def minimise(self, specification: Specification, start: Values, fine: bool = False) -> Fit:
        """One Gauss-Newton search. A free parameter that `start` lacks starts at zero.

        Standard deviations are searched in levels: in logs the objective is flat near zero, and a
        search that goes there stays there.
        """
        names = search_order(specification)
        if len(names) > self.target.fitted.sum():
            raise InputError(f"config abe: {len(names)} free parameters outnumber the statistics")

        box, is_scale = box_of(names), np.isin(names, SCALES)

        def levels(values: np.ndarray) -> np.ndarray:
            return np.exp(values, where=is_scale, out=values.astype(float))

        def named(point: np.ndarray) -> dict[str, float]:
            values = np.log(point, where=is_scale, out=point.copy()).clip(box.lower, box.upper)
            return dict(zip(names, values.tolist(), strict=True))

        optimum = gauss_newton(
            lambda point: self.residuals({**specification.fixed, **named(point)}),
            levels(np.array([start.get(name, 0.0) for name in names])),
            Box(levels(box.lower), levels(box.upper)),
            step=FINE_STEP if fine else SEARCH_STEP,
            tolerance=self.settings["tolerance"] * (FINE_TOLERANCE if fine else 1),
            max_iterations=self.settings["max_iterations"],
        )
        return Fit(named(optimum.point), optimum.value, optimum.converged)
