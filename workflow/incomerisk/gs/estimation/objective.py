"""The indirect inference objective (47): one evaluation solves, simulates and regresses."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from scipy.stats import qmc

from incomerisk.gs.estimation.age_moments import VARIANCES, AgeBands, age_labels
from incomerisk.gs.estimation.auxiliary import AuxiliaryModel
from incomerisk.gs.estimation.cross_products import cross_products
from incomerisk.gs.estimation.gaps import Gaps, gaps
from incomerisk.gs.estimation.resampling import gaps_of
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.simulated_panels import SimulatedPanels
from incomerisk.gs.estimation.specification import Coordinates, Specification
from incomerisk.gs.estimation.weights import most_parts, simulated_covariance, whitening
from incomerisk.gs.model.parameters import Grid, Parameters
from incomerisk.inference.search import Arrived, Optimum, Residuals, gauss_newton, guided_search
from incomerisk.samples.panel import Panel

NEGLIGIBLE_LOG_LIKELIHOOD = 0.01  # a move of one standard error costs about 0.5
NEGLIGIBLE_WHEN_ROUGH = 1.0
ROUGH_PANELS, ROUGH_GRID = 2, Grid(alpha=3, beta=5, z=5, nodes=3)
# The screen is one panel of a part of the households. It serves only far from the minimum.
SCREEN_PARTS, SCREEN_GRID = 4, Grid(alpha=2, beta=4, z=4, nodes=3)
NEGLIGIBLE_ON_SCREEN, NEGLIGIBLE_ON_THE_WAY = 1000.0, 30.0
PULL_OF_DISPERSION = 0.1  # on the PSID, a variance 10% off costs about 3 in log likelihood
PULL_OF_CEILING = 0.5
FIRST_STEP_PRETESTS = 32


@dataclass(frozen=True)
class Statistics:
    """The auxiliary parameters, the median ratio of wealth to income (NaN if there is none), and
    the moments by [band of ages, moment]. A resample of the data has its own income `profile`."""

    auxiliary: np.ndarray
    wealth_to_income: float
    by_age: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))
    profile: np.ndarray | None = None


def _observed(
    panel: Panel, specification: Specification, ends: tuple[int, ...]
) -> tuple[Gaps, np.ndarray, np.ndarray]:
    """The pattern of gaps in bands with these last ages, and the values in its cells."""
    used = panel.periods <= specification.oldest
    y, c = panel.log_income[:, used], panel.log_consumption[:, used]
    has_y, has_c = np.isfinite(y), np.isfinite(c) & specification.consumption
    pattern = gaps(has_y, has_c, np.searchsorted(ends, panel.periods[used]))
    return pattern, y[has_y][None].astype("f4"), c[has_c][None].astype("f4")


def data_cross_products(panel: Panel, specification: Specification) -> tuple[Gaps, np.ndarray]:
    """The pattern of gaps at the ages in use, and the cross-products as a stack of one panel."""
    ends = (*specification.age_splits, specification.oldest)
    pattern, y, c = _observed(panel, specification, ends)
    return pattern, cross_products(y, c, pattern, len(ends), specification.fill_in)


class Objective:
    """The gap between a sample and the model, as residuals whose squares add up to (47).

    With efficient weights they add up to the χ² distance over twice the observations, so that
    `observations` times the value reads as a loss of log likelihood either way.
    """

    def __init__(
        self, sample: Sample, specification: Specification, rng: np.random.Generator
    ) -> None:
        spec = self.specification = specification
        self.sample, self.coordinates = sample, Coordinates(spec, sample.consumption_gap())
        bands = self.bands = AgeBands.for_data(sample.panel, spec)
        pattern, y, c = _observed(sample.panel, spec, bands.ends)
        self.observed = y, c
        cross = cross_products(y, c, pattern, len(bands.ends), spec.fill_in)
        ages, grouped = age_labels((*spec.age_splits, spec.oldest)), bands.by_group(cross)[0]
        self.auxiliary = AuxiliaryModel.for_data(grouped, ages, spec.consumption, spec.smallest_t)
        known = sample.wealth_to_income
        self.data = self.summarise(cross, np.nan if known is None else known)
        self._data_variances = self.data.by_age[:, VARIANCES["income"]]
        self.observations = len(pattern.income.year)
        self.households = len(np.unique(pattern.income.household))
        self.band_sizes = cross[0, :, :, 0, 0]
        self.wealth_weight = spec.wealth_weight if spec.consumption and known is not None else 0.0
        if self.wealth_weight and spec.weights == "efficient" and sample.wealth_to_income_se > 0:
            self.wealth_weight = 1 / (2 * self.observations * sample.wealth_to_income_se**2)
        self.panels = SimulatedPanels(pattern, sample.income_profile(), spec, rng)
        rough = replace(spec, panels=ROUGH_PANELS, grid=ROUGH_GRID)
        self.rough_panels = SimulatedPanels(pattern, self.panels.profile, rough, rng)
        self._first_step_draws, self._weight_draws, self._screen_draws = rng.spawn(3)
        self.whitening: np.ndarray | None = None

    @cached_property
    def _screen(self) -> SimulatedPanels:
        pattern, spec = self.panels.pattern, self.specification
        parts = min(SCREEN_PARTS, most_parts(pattern, spec.consumption))
        part = gaps_of(pattern, np.arange(0, len(pattern.income.first) - 1, parts))[0]
        coarse = replace(spec, panels=1, grid=SCREEN_GRID)
        return SimulatedPanels(part, self.panels.profile, coarse, self._screen_draws)

    def summarise(self, cross: np.ndarray, wealth_to_income: float) -> Statistics:
        """The statistics, averaged over the panels whose cross-products are given by band."""
        auxiliary = self.auxiliary.fit(self.bands.by_group(cross))
        return Statistics(auxiliary, wealth_to_income, self.bands.moments(cross).mean(axis=0))

    def statistics(self, parameters: Parameters) -> Statistics:
        """One evaluation of the model."""
        return self.summarise(self.panels.cross_products(parameters), self.panels.wealth_to_income)

    def rough_statistics(self, point: np.ndarray, screen: bool = False) -> Statistics:
        """From two panels on a coarse grid, or from the screen."""
        panels = self._screen if screen else self.rough_panels
        cross = panels.cross_products(self.coordinates.parameters(point))
        return self.summarise(cross, panels.wealth_to_income)

    def variance(self, statistics: Statistics, of: str) -> float:
        """The variance of log "income" or "consumption" within the bands of ages."""
        sizes = self.band_sizes[:, int(of != "income")]
        return float(sizes @ statistics.by_age[:, VARIANCES[of]] / sizes.sum())

    def above_ceiling(self, model: Statistics, data: Statistics) -> float:
        """The log of the model's variance of income over the most that is allowed."""
        if (ceiling := self.specification.variance_ceiling) is None:
            return -np.inf
        ratio = self.variance(model, "income") / self.variance(data, "income")
        return float(np.log(max(ratio / ceiling, 1e-12)))

    @cached_property
    def _moment_errors(self) -> np.ndarray:
        return self.bands.standard_errors(self.sample.panel) * np.sqrt(2 * self.observations)

    def _fit(self, model: Statistics, data: Statistics) -> np.ndarray:
        """The paper's residuals, and any moments by age, each over its own standard error."""
        fit = self.auxiliary.residuals(model.auxiliary, data.auxiliary)
        if not self.specification.age_moments:
            return fit
        by_age = (model.by_age - data.by_age) / self._moment_errors
        return np.hstack([fit, by_age.reshape(*fit.shape[:-1], -1)])

    def _fit_of_each(self, cross: np.ndarray) -> np.ndarray:
        """A row of those residuals for each panel."""
        auxiliary = self.auxiliary.fit_each(self.bands.by_group(cross))
        return self._fit(Statistics(auxiliary, np.nan, self.bands.moments(cross)), self.data)

    def gap(self, model: Statistics, data: Statistics, first_step: bool = False) -> np.ndarray:
        """The weighted residuals. That of wealth comes last."""
        fit = self._fit(model, data)
        if self.specification.weights == "efficient" and not first_step:
            fit = self.efficient_weights() @ fit
        if self.specification.variance_ceiling is not None:
            fit = np.append(fit, PULL_OF_CEILING * max(self.above_ceiling(model, data), 0.0))
        wealth = model.wealth_to_income - data.wealth_to_income if self.wealth_weight else 0.0
        return np.append(fit, np.sqrt(self.wealth_weight) * wealth)

    def residuals(self, point: np.ndarray) -> np.ndarray:
        return self.gap(self.statistics(self.coordinates.parameters(point)), self.data)

    def value(self, point: np.ndarray) -> float:
        return float(np.sum(self.residuals(point) ** 2))

    def cheap_residuals(self, point: np.ndarray) -> np.ndarray:
        """`residuals` from the rough panels."""
        return self.gap(self.rough_statistics(point), self.data)

    def rough_residuals(
        self, point: np.ndarray, first_step: bool = False, screen: bool = False
    ) -> np.ndarray:
        """A guide for the search: the rough panels, and the variance of income.

        The auxiliary regressions hardly see how far apart households' levels are. Without the
        variance, most starts end on a plateau where it is several times the data's.
        """
        model = self.rough_statistics(point, screen)
        gap = self.gap(model, self.data, first_step)
        if self.specification.age_moments:
            return gap
        ratios = model.by_age[:, VARIANCES["income"]] / self._data_variances
        return np.append(gap, PULL_OF_DISPERSION * np.log(np.maximum(ratios, 1e-12)))

    def first_step(self, start: np.ndarray, negligible: float = NEGLIGIBLE_WHEN_ROUGH) -> Optimum:
        """A rough estimate under the paper's weights, at which the efficient ones are then set."""
        found = self._roughly(
            partial(self.rough_residuals, first_step=True), start, None, negligible
        )
        covariance = simulated_covariance(
            self._fit_of_each,
            self.panels,
            self.coordinates.parameters(found.point),
            self._weight_draws,
        )
        self.whitening = whitening(covariance) / np.sqrt(2 * self.observations)
        return found

    def efficient_weights(self) -> np.ndarray:
        """Their root. Unless a first step was taken, it starts at the best of some Sobol points."""
        if self.whitening is None:
            box = self.coordinates.box
            sobol = qmc.Sobol(len(box.lower), rng=self._first_step_draws)
            points = box.point(sobol.random(FIRST_STEP_PRETESTS))
            sizes = [np.linalg.norm(self.rough_residuals(p, first_step=True)) for p in points]
            self.first_step(points[np.nanargmin(sizes)])
        return np.asarray(self.whitening)

    def _roughly(
        self,
        residuals: Residuals,
        start: np.ndarray,
        arrived: Arrived | None = None,
        loss: float = NEGLIGIBLE_WHEN_ROUGH,
    ) -> Optimum:
        """A search that is taken up once more if it ends on a flat spot."""
        box, negligible = self.coordinates.box, loss / self.observations
        found = gauss_newton(residuals, start, box, negligible=negligible, stop=arrived)
        if (restart := self.coordinates.off_flat_spots(found.point)) is None:
            return found
        again = gauss_newton(residuals, restart, box, negligible=negligible, stop=arrived)
        better = min(found, again, key=lambda optimum: optimum.value)
        return replace(better, evaluations=found.evaluations + again.evaluations)

    def rough_search(self, start: np.ndarray, arrived: Arrived | None = None) -> Optimum:
        return self._roughly(self.rough_residuals, start, arrived)

    def polish(self, near: np.ndarray, negligible: float = NEGLIGIBLE_LOG_LIKELIHOOD) -> Optimum:
        """Down the exact objective, until new slopes gain less log likelihood than `negligible`."""
        box, least = self.coordinates.box, negligible / self.observations
        return guided_search(self.residuals, self.cheap_residuals, near, box, least)

    def search(self, start: np.ndarray, negligible: float = NEGLIGIBLE_LOG_LIKELIHOOD) -> Optimum:
        """One local estimation: down the rough objective first, then down the exact one."""
        near = self.rough_search(start)
        found = self.polish(near.point, negligible)
        return replace(found, evaluations=near.evaluations + found.evaluations)

    def hurried_search(self, start: np.ndarray, negligible: float) -> Optimum:
        """`search` for artificial samples: from the screen on, and with few exact Jacobians."""
        box, size = self.coordinates.box, self.observations
        screened = partial(self.rough_residuals, first_step=True, screen=True)
        far = gauss_newton(screened, start, box, negligible=NEGLIGIBLE_ON_SCREEN / size)
        revived = self.coordinates.off_flat_spots(far.point)
        point = far.point if revived is None else revived
        if self.specification.weights == "efficient":
            point = self.first_step(point, NEGLIGIBLE_ON_THE_WAY).point
        near = self._roughly(self.rough_residuals, point, None, NEGLIGIBLE_ON_THE_WAY)
        slopes = np.asarray(near.slopes)[: len(self.gap(self.data, self.data))]
        exact, guide = self.residuals, self.cheap_residuals
        found = guided_search(exact, guide, near.point, box, negligible / size, slopes, True)
        return replace(found, evaluations=far.evaluations + near.evaluations + found.evaluations)
