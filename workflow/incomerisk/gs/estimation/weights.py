"""Efficient weights, from the statistics' covariance in samples that the model generates.

Weights from a bootstrap of the data would be correlated with the very statistics they weigh,
which biases estimates of variances and makes their errors too small (Altonji and Segal, 1996).
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from incomerisk.gs.estimation.gaps import Gaps
from incomerisk.gs.estimation.resampling import gaps_of
from incomerisk.gs.estimation.simulated_panels import SimulatedPanels
from incomerisk.gs.model.parameters import Parameters

HOUSEHOLDS_IN_A_BAND, MOST_PARTS, PANELS_AT_ONCE = 100, 8, 25
RIDGE = 0.01  # on the correlations, so that no nearly exact identity gets an unbounded weight


def most_parts(pattern: Gaps, consumption: bool) -> int:
    """Into how many parts the households can be dealt, with every band well filled in each."""
    counted = pattern.block % 2 == int(consumption)
    band, household = pattern.block[counted] // 2, pattern.income.household[counted]
    fewest = min(len(np.unique(household[band == k])) for k in np.unique(band))
    return int(np.clip(fewest // HOUSEHOLDS_IN_A_BAND, 1, MOST_PARTS))


def simulated_covariance(
    statistics: Callable[[np.ndarray], np.ndarray],
    like: SimulatedPanels,
    parameters: Parameters,
    rng: np.random.Generator,
) -> np.ndarray:
    """The covariance over samples like the data of `statistics`, which gives a row per panel.

    A statistic of the sample is to first order its mean over equal parts of the sample. So each
    draw simulates only one part, and the parts' covariances are added up.
    """
    spec, parts = like.spec, most_parts(like.pattern, like.spec.consumption)
    households = np.arange(len(like.pattern.income.first) - 1)
    batches, covariances = -(-spec.weight_draws // (parts * PANELS_AT_ONCE)), []
    solution = like.solve(parameters) if spec.consumption else None
    for part in range(parts):
        pattern, draws = gaps_of(like.pattern, households[part::parts])[0], []
        panels = SimulatedPanels(pattern, like.profile, replace(spec, panels=PANELS_AT_ONCE), rng)
        for batch in range(batches):
            if batch:
                panels.draw_again(rng)
            draws.append(statistics(panels.cross_products(parameters, solution)))
        covariances.append(np.cov(np.vstack(draws), rowvar=False))
    return np.sum(covariances, axis=0) / parts**2


def whitening(covariance: np.ndarray) -> np.ndarray:
    """A matrix A with A'A the inverse of `covariance`, apart from the ridge."""
    sd = np.sqrt(np.diag(covariance))
    if not np.all(sd > 0):
        raise ArithmeticError("a statistic does not vary in samples from the first-step estimate")
    values, vectors = np.linalg.eigh(covariance / np.outer(sd, sd))
    return (vectors / np.sqrt(np.maximum(values, 0) + RIDGE)) @ vectors.T / sd
