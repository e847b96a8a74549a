"""Monte Carlo experiments and the parametric bootstrap: estimation on artificial samples."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.precision import ON_BOUND, STEP, precision
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.samples_like import sample_like
from incomerisk.gs.estimation.specification import Coordinates, Specification
from incomerisk.gs.model.parameters import Parameters
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.gs.records import Replication
from incomerisk.gs.settings import Column, merged
from incomerisk.inference.search import jacobian
from incomerisk.randomness import stream

NEGLIGIBLE_LOG_LIKELIHOOD = 0.1


@dataclass(frozen=True)
class Experiment:
    """Samples like `template` in which `truth` holds, each estimated by one local search.

    A start is uniform on `starts[name]`, or for other parameters within the share `start_spread`
    of the truth. With `held_at_truth` those parameters are not estimated. Experiments with the same
    truth see the same samples.
    """

    template: Sample
    specification: Specification
    truth: Parameters
    starts: dict[str, tuple[float, float]]
    start_spread: float
    bootstrap_draws: int
    against_first_sample: bool
    seed: int

    @classmethod
    def from_config(
        cls,
        template: Sample,
        settings: Column,
        seed: int,
        truth: dict[str, float] | None = None,
    ) -> "Experiment":
        """With `truth`, an estimate, this is the parametric bootstrap."""
        true = Parameters.from_dict(truth or settings["truth"])
        held = {name: true.to_dict()[name] for name in settings.get("held_at_truth", ())}
        return cls(
            template,
            Specification.from_config(merged(settings, {"fixed": {**held}})),
            true,
            settings.get("starts", {}),
            settings.get("start_spread", 0.2),
            settings["bootstrap_draws"] if settings.get("standard_errors") else 0,
            truth is not None,
            seed,
        )

    @cached_property
    def _true_model(self) -> Solution:
        spec, profile = self.specification, self.template.income_profile()
        return solve_model(self.truth, profile, spec.environment, spec.grid)

    @cached_property
    def _first(self) -> Objective:
        return self._objective("first")

    def _objective(self, index: int | str) -> Objective:
        data, panels = (
            stream(self.seed, "gs", "monte_carlo", index, use) for use in ("data", "panels")
        )
        sample = sample_like(self.template, self.truth, self.specification, data, self._true_model)
        return Objective(sample, self.specification, panels)

    def _start(self, coordinates: Coordinates, rng: np.random.Generator) -> np.ndarray:
        around = np.array([1 - self.start_spread, 1 + self.start_spread])
        ranges = {name: np.sort(value * around) for name, value in self.truth.to_dict().items()}
        ranges |= {name: np.array(ends) for name, ends in self.starts.items()}
        return coordinates.point({name: rng.uniform(*ends) for name, ends in ranges.items()})

    def replication(self, index: int) -> Replication:
        objective, rng = self._objective(index), stream(self.seed, "gs", "monte_carlo", index)
        coordinates = objective.coordinates
        found = objective.hurried_search(self._start(coordinates, rng), NEGLIGIBLE_LOG_LIKELIHOOD)
        if not found.converged:
            raise ArithmeticError(f"no convergence in {found.evaluations} evaluations")
        record: Replication = {
            "truth": self.truth.to_dict(),
            "estimates": dict(
                zip(coordinates.estimated, coordinates.values(found.point), strict=True)
            ),
            "on_bound": np.array(coordinates.estimated)[
                coordinates.box.on_bound(found.point, ON_BOUND)
            ].tolist(),
            "statistic": 2 * objective.observations * found.value,
            "evaluations": found.evaluations,
        }
        if self.bootstrap_draws:
            point, slopes = found.point, found.slopes
            if slopes is None:
                at_point = objective.residuals(point)
                slopes = jacobian(objective.residuals, point, coordinates.box, STEP, at_point)
            errors = precision(objective, point, self.bootstrap_draws, rng, slopes)
            names, unconditional = coordinates.estimated, errors.unconditional_errors
            record["errors"] = dict(zip(names, errors.errors, strict=True))
            record["unconditional_errors"] = dict(zip(names, unconditional, strict=True))
        if self.against_first_sample:
            first = self._first
            gap = first.gap(first.statistics(coordinates.parameters(found.point)), first.data)
            fit = gap[:-1]  # B.3 evaluates the Gaussian objective (46), without the wealth moment
            record["statistic_on_first_sample"] = float(2 * first.observations * fit @ fit)
        return record
