"""Sandwich standard errors, and which statistics each estimate leans on."""

from dataclasses import dataclass, replace

import numpy as np

from incomerisk.gs.estimation.cross_products import cross_products
from incomerisk.gs.estimation.objective import Objective, Statistics
from incomerisk.gs.estimation.resampling import gaps_of
from incomerisk.gs.records import StatisticFit
from incomerisk.inference.bootstrap import household_draw
from incomerisk.inference.sandwich import sensitivity, unidentified
from incomerisk.inference.search import jacobian

STEP = 0.004
ON_BOUND = 1e-4  # as a share of the range


@dataclass(frozen=True)
class Precision:
    """Bootstrap draws of the statistics; errors of the parameters and of their coordinates.

    `errors` take the parameters that are on a bound as known; such a parameter's own error, and
    `unconditional_errors` and `point_errors`, do not. `covariance` is that of the
    coordinates. `inflation` is each estimate's variance over the one that the objective's
    curvature suggests, which is near one only under efficient weights.
    """

    statistics: list[Statistics]
    response: np.ndarray
    errors: np.ndarray
    unidentified: np.ndarray
    point_errors: np.ndarray
    unconditional_errors: np.ndarray
    covariance: np.ndarray
    inflation: np.ndarray


def resampled_statistics(objective: Objective, rng: np.random.Generator) -> Statistics:
    """The data's statistics on households drawn with replacement, filled in afresh.

    The wealth ratio comes from other survey files, and is drawn apart from the rest.
    """
    sample, (y, c) = objective.sample, objective.observed
    rows = household_draw(len(sample.panel.log_income), rng)
    pattern, of_y, of_c = gaps_of(objective.panels.pattern, rows)
    bands, fill_in = len(objective.bands.ends), objective.specification.fill_in
    cross = cross_products(y.take(of_y, axis=1), c.take(of_c, axis=1), pattern, bands, fill_in)
    wealth = rng.normal(objective.data.wealth_to_income, sample.wealth_to_income_se)
    return replace(objective.summarise(cross, wealth), profile=sample.income_profile(rows))


def _through_the_profile(
    objective: Objective, point: np.ndarray, statistics: list[Statistics]
) -> np.ndarray:
    """How each draw moves the residuals by way of the model's g(t), which is fitted to the data."""
    panels, own = objective.rough_panels, objective.panels.profile
    moves = (
        np.array([own if drawn.profile is None else drawn.profile for drawn in statistics]) - own
    )
    scores, sizes, shapes = np.linalg.svd(moves, full_matrices=False)
    base, typical = objective.cheap_residuals(point), np.sqrt(len(statistics))
    shifts = np.zeros((len(statistics), len(base)))
    try:
        for k in np.flatnonzero(sizes > 0.02 * sizes[0]):
            panels.follow(own + shapes[k] * sizes[k] / typical)
            shifts += np.outer(typical * scores[:, k], objective.cheap_residuals(point) - base)
    finally:
        panels.follow(own)
    return shifts


def precision(
    objective: Objective,
    point: np.ndarray,
    draws: int,
    rng: np.random.Generator,
    slopes: np.ndarray | None = None,
) -> Precision:
    """(1 + 1/panels)·(G'G)⁻¹G'VG(G'G)⁻¹, with V from a household bootstrap of the residuals.

    `response` is the change in each estimate for a unit fall in each residual. G is `slopes`, or
    else central differences.
    """
    statistics = [resampled_statistics(objective, rng) for _ in range(draws)]
    if slopes is None:
        slopes = jacobian(objective.residuals, point, objective.coordinates.box, STEP)
    return precision_from(objective, point, slopes, statistics)


def precision_from(
    objective: Objective, point: np.ndarray, slopes: np.ndarray, statistics: list[Statistics]
) -> Precision:
    """The same from given slopes and draws. A coordinate with zero slopes counts as known."""
    coordinates = objective.coordinates
    model = objective.statistics(coordinates.parameters(point))
    gaps = np.array([objective.gap(model, drawn) for drawn in statistics])
    # The simulated panels add noise like that of the statistics, but share the data's profile.
    noise = np.cov(gaps + _through_the_profile(objective, point, statistics), rowvar=False)
    noise += np.cov(gaps, rowvar=False) / objective.specification.panels
    to_values = jacobian(coordinates.values, point, coordinates.box, 1e-6)
    on_bound, in_the_box = coordinates.box.on_bound(point, ON_BOUND), sensitivity(slopes)
    unconditional, conditional = to_values @ in_the_box, to_values @ sensitivity(slopes * ~on_bound)
    response = np.where(on_bound[:, None], unconditional, conditional)
    errors, point_errors, unconditional_errors = (
        np.sqrt(np.abs(np.sum(r @ noise * r, axis=1)))
        for r in (response, in_the_box, unconditional)
    )
    from_curvature = np.sum(unconditional**2, axis=1) / (2 * objective.observations)
    flat = np.where(on_bound, unidentified(slopes), unidentified(slopes * ~on_bound))
    return Precision(
        statistics,
        response,
        errors,
        flat,
        point_errors,
        unconditional_errors,
        covariance=in_the_box @ noise @ in_the_box.T,
        inflation=unconditional_errors**2 / np.maximum(from_curvature, 1e-300),
    )


def fit_and_sensitivity(
    objective: Objective, model: Statistics, found: Precision
) -> dict[str, StatisticFit]:
    """For each statistic: data, its standard error, model, and its pull on every estimate.

    The pull is that of Andrews, Gentzkow and Shapiro: standard errors of the estimate per standard
    error of the statistic, with the other statistics held still.
    """
    auxiliary, data = objective.auxiliary, objective.data
    moments = objective.bands.names() if objective.specification.age_moments else []

    def named(statistics: Statistics) -> dict[str, float]:
        wealth = (
            {"wealth_to_income": statistics.wealth_to_income} if objective.wealth_weight else {}
        )
        by_age = dict(zip(moments, statistics.by_age.ravel(), strict=False))
        return auxiliary.reduced_form(statistics.auxiliary) | by_age | wealth

    def vector(statistics: Statistics) -> np.ndarray:
        return np.array(list(named(statistics).values()))

    step, count = 1e-7, len(data.auxiliary)
    start = np.hstack([data.auxiliary, data.wealth_to_income, data.by_age.ravel()])
    moved = [
        Statistics(x[:count], x[count], x[count + 1 :].reshape(data.by_age.shape))
        for x in start + step * np.eye(len(start))[: count + 1 + len(moments)]
    ]
    on_names = np.array([vector(m) - vector(data) for m in moved]) / step
    on_gap = np.array([objective.gap(model, m) - objective.gap(model, data) for m in moved]) / step
    pull = np.linalg.lstsq(on_names, -on_gap @ found.response.T, rcond=None)[0]
    errors = np.std([vector(drawn) for drawn in found.statistics], axis=0, ddof=1)
    pull *= errors[:, None] / np.where(found.errors > 0, found.errors, np.nan)
    rows = zip(named(data), vector(data), errors, vector(model), pull, strict=True)
    estimated = objective.coordinates.estimated
    return {
        name: {
            "data": ours,
            "se": se,
            "model": fitted,
            "pull": dict(zip(estimated, row, strict=True)),
        }
        for name, ours, se, fitted, row in rows
    }
