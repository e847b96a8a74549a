"""One column's estimation, from the global search to the record that the exhibits read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from incomerisk.checkpoints import Checkpoints
from incomerisk.gs.estimation.combinations import combinations
from incomerisk.gs.estimation.dispersion import growth_fit, variance_fit
from incomerisk.gs.estimation.life_cycle import borrowing_summary, model_by_age, moments_by_age
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.precision import ON_BOUND, fit_and_sensitivity, precision
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.gs.records import Estimate, SearchEffort
from incomerisk.gs.settings import Column
from incomerisk.inference import tiktak
from incomerisk.inference.records import Pretest, Search
from incomerisk.randomness import stream

SAME_MINIMUM, SAME_BASIN, WITHIN_REACH = 0.5, 2.0, 5.0  # in log likelihood
MOST_BASINS = 3
NEAR_CEILING = 0.02  # a search may stop just short of it


def _listed(arrays: dict[str, np.ndarray]) -> dict[str, list[float]]:
    return {name: values.tolist() for name, values in arrays.items()}


@dataclass(frozen=True)
class Estimation:
    """An objective and how hard to search it. Every job of a column builds the same one."""

    objective: Objective
    schedule: tiktak.Schedule
    bootstrap_draws: int
    seed: int
    store: Checkpoints = Checkpoints()

    @classmethod
    def from_config(
        cls, sample: Sample, settings: Column, seed: int, store: Checkpoints | None = None
    ) -> "Estimation":
        objective = Objective(
            sample, Specification.from_config(settings), stream(seed, "gs", "panels")
        )
        schedule = tiktak.Schedule(**settings["search"])
        return cls(objective, schedule, settings["bootstrap_draws"], seed, store or Checkpoints())

    def pretests(self, job: int = 0, jobs: int = 1) -> list[Pretest]:
        objective, rng = self.objective, stream(self.seed, "gs", "pretests")
        screened, box = partial(objective.rough_residuals, screen=True), objective.coordinates.box
        return tiktak.pretest(screened, box, self.schedule, rng, self.store, job, jobs)

    def wave(
        self, pretests: Sequence[Pretest], searches: Sequence[Search], job: int, jobs: int
    ) -> list[Search]:
        """This job's share of the wave of local searches that follows `searches`."""
        starts = tiktak.next_starts(pretests, searches, self.schedule)[job::jobs]
        return tiktak.search_from(self._rough_search(searches), starts, self.store)

    def _distance(self, these: np.ndarray, those: np.ndarray) -> float:
        """Between two sets of residuals, in log likelihood."""
        return self.objective.observations * float(np.sum((these - those) ** 2))

    def _rough_search(self, earlier: Sequence[Search]) -> tiktak.LocalSearch:
        """A search that stops on reaching the best minimum of the `earlier` waves."""
        objective = self.objective
        if not earlier:
            return objective.rough_search
        best = tiktak.ranked(earlier)[0]
        known = cache(lambda: objective.rough_residuals(np.array(best["point"])))

        def arrived(residuals: np.ndarray) -> bool:
            above = objective.observations * (residuals @ residuals - best["value"])
            return 0 <= above < SAME_MINIMUM and self._distance(residuals, known()) < SAME_BASIN

        return partial(objective.rough_search, arrived=arrived)

    def _basins(self, ranked: Sequence[Search]) -> list[Search]:
        """The best search of each distinct minimum that the exact objective could rank first."""
        objective, kept = self.objective, list[tuple[Search, np.ndarray]]()
        worst = 1.1 * ranked[0]["value"] + WITHIN_REACH / objective.observations
        for search in ranked:
            if search["value"] > worst or len(kept) == MOST_BASINS:
                break
            residuals = objective.rough_residuals(np.array(search["point"]))
            if all(self._distance(residuals, other) > SAME_BASIN for _, other in kept):
                kept.append((search, residuals))
        return [search for search, _ in kept]

    def finish(self, pretests: Sequence[Pretest] = (), searches: Sequence[Search] = ()) -> Estimate:
        """Do what remains of the search, which may be all of it, and describe the best point.

        TikTak runs on the rough objective. The exact one is then descended from each basin.
        """
        objective, pretests, done = self.objective, pretests or self.pretests(), list(searches)
        while wave := self.wave(pretests, done, 0, 1):
            done += wave
        rough = tiktak.ranked(done)

        def polish(near: Search) -> Search:
            return tiktak.search_record(near["index"], objective.polish(np.array(near["point"])))

        exact = [
            self.store.recall(f"polish-{near['index']}", partial(polish, near))
            for near in self._basins(rough)
        ]
        best = tiktak.ranked(exact)[0]
        near_best = rough[0]["value"] + SAME_MINIMUM / objective.observations
        search: SearchEffort = {
            "pretests": len(pretests),
            "starts": len(rough),
            "starts_allowed": self.schedule.starts,
            "reached_best": sum(other["value"] <= near_best for other in rough),
            "basins": len(exact),
            "evaluations": len(pretests) + sum(other["evaluations"] for other in rough + exact),
            "converged": best["converged"],
        }
        return self.describe(np.array(best["point"])) | {"search": search}

    def solution(self, point: np.ndarray) -> Solution:
        objective, spec = self.objective, self.objective.specification
        parameters = objective.coordinates.parameters(point)
        return solve_model(parameters, objective.panels.profile, spec.environment, spec.grid)

    def describe(self, point: np.ndarray) -> Estimate:
        """Estimates, standard errors, fit and life-cycle implications at `point`."""
        objective, coordinates = self.objective, self.objective.coordinates
        parameters, names = coordinates.parameters(point), np.array(coordinates.estimated)
        model, spec = objective.statistics(parameters), objective.specification
        found = precision(objective, point, self.bootstrap_draws, stream(self.seed, "gs", "errors"))
        on_bound = names[coordinates.box.on_bound(point, ON_BOUND)].tolist()
        record: Estimate = {
            "point": point.tolist(),
            "parameters": parameters.to_dict(),
            "errors": dict(zip(coordinates.estimated, found.errors, strict=True)),
            "on_bound": on_bound,
            "conditional_on": on_bound,
            "unconditional_errors": dict(
                zip(coordinates.estimated, found.unconditional_errors, strict=True)
            ),
            "inflation": dict(zip(coordinates.estimated, found.inflation, strict=True)),
            "estimator": {
                "age_moments": spec.age_moments,
                "weights": spec.weights,
                "persistent_error": spec.persistent_error,
            },
            "variances": variance_fit(objective, model, found.statistics)
            | {"income growth": growth_fit(objective, parameters)},
            "at_variance_ceiling": objective.above_ceiling(model, objective.data) > -NEAR_CEILING,
            "unidentified": names[found.unidentified].tolist(),
            "objective": objective.value(point),
            "households": objective.households,
            "observations": objective.observations,
            "consumption": spec.consumption,
            "wealth_moment": objective.wealth_weight > 0,
            "statistics": fit_and_sensitivity(objective, model, found),
            "point_errors": found.point_errors.tolist(),
        }
        if spec.consumption:
            record["combinations"] = combinations(objective, point, found)
            by_age = model_by_age(self.solution(point), stream(self.seed, "gs", "life_cycle"))
            record["implied"] = borrowing_summary(by_age) | {
                "wealth_to_income": model.wealth_to_income
            }
            record["by_age"] = {
                "model": _listed(by_age),
                "data": _listed(moments_by_age(objective.sample.panel)),
            }
        return record
