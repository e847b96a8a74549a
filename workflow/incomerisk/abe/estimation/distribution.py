"""What the distribution parameters imply for a population: Tables 2 to 6."""

from collections.abc import Callable, Mapping
from itertools import combinations

import numpy as np

from incomerisk.abe.estimation.auxiliary import quantile_weights
from incomerisk.abe.model.households import Households, derived, households, vector
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import HOUSEHOLD, box
from incomerisk.abe.model.simulation import Draws, Paths, draw, first_paths
from incomerisk.abe.model.statistics import NEED_CONSUMPTION, PERCENTILES, REPORTED
from incomerisk.abe.records import Description
from incomerisk.abe.settings import EstimationSettings
from incomerisk.randomness import stream

SMOOTHING = 0.01  # so that a percentile's derivative is not that of a single household


def noise_ratios(
    parameters: np.ndarray, people: Households, draws: Draws, rate: np.ndarray
) -> dict[str, np.ndarray]:
    """1 + m²/v, where v is the variance of the true log series over the household's life."""
    exact = people._replace(m_y=0 * people.m_y, m_c=0 * people.m_c)
    income, consumption = first_paths(Paths(parameters, exact, draws), rate)
    return {
        "income": 1.0 + people.m_y[0] ** 2 / (income.var(0, ddof=1) + 1e-30),
        "consumption": 1.0 + people.m_c[0] ** 2 / (consumption.var(0, ddof=1) + 1e-30),
    }


def population(
    size: int, rate: np.ndarray, burn_in: int, rng: np.random.Generator
) -> Callable[[Mapping[str, float]], Description]:
    """A function from parameters to percentiles and correlations among `size` fixed households.

    They face the interest rates (age, household) of `rate`, taken in turn.
    """
    draws = draw(rng, 1, len(rate), size, burn_in)
    rate = rate.take(np.arange(size) % rate.shape[1], axis=1)
    counts = np.array([size])
    weights = np.vstack([quantile_weights(counts, size, p / 100, SMOOTHING) for p in PERCENTILES])

    def describe(values: Mapping[str, float]) -> Description:
        parameters = vector(values)
        people = households(parameters, draws.factors)
        own = dict(zip(HOUSEHOLD, people, strict=True)) | derived(parameters, people)
        series = {name: own[name][0].astype(float) for name in REPORTED}
        found = correlations(series)
        for name, value in (series | noise_ratios(parameters, people, draws, rate)).items():
            quantiles = zip(PERCENTILES, (weights @ np.sort(value)).tolist(), strict=True)
            found |= {f"{name}/p{level}": quantile for level, quantile in quantiles}
        return found

    return describe


def correlations(series: Mapping[str, np.ndarray]) -> Description:
    """Correlations in both orders. A parameter that is the same for everyone has none."""
    varying = [name for name, value in series.items() if np.ptp(value) > 0]
    matrix = np.corrcoef([series[name] for name in varying]) if len(varying) > 1 else np.eye(1)
    found = {}
    for (i, a), (j, b) in combinations(enumerate(varying), 2):
        found[f"{a}/{b}"] = found[f"{b}/{a}"] = float(matrix[i, j])
    return found


def delta_method(
    describe: Callable[[Mapping[str, float]], Description],
    values: Mapping[str, float],
    names: list[str],
    covariance: np.ndarray,
) -> Description:
    """Standard errors of a description, from the `covariance` of the parameters `names`."""
    base = describe(values)
    slopes = np.zeros((len(base), len(names)))
    for column, name in enumerate(names):
        step = 0.005 * np.ptp(box(name))
        moved = describe({**values, name: values[name] + step})
        slopes[:, column] = [(moved.get(key, at) - at) / step for key, at in base.items()]
    variances = np.maximum(((slopes @ covariance) * slopes).sum(1), 0.0)
    return dict(zip(base, np.sqrt(variances).tolist(), strict=True))


def describer(
    like: Panel, settings: EstimationSettings, seed: int
) -> Callable[[Mapping[str, float]], Description]:
    """The `population` that every estimate and every truth is described in: the same draws.

    It says nothing of preferences if `like` has no consumption.
    """
    rng = stream(seed, "abe", "population")
    describe = population(settings["population"], like.rate, settings["burn_in"], rng)
    unknown = set() if like.has_consumption else set(NEED_CONSUMPTION)
    return lambda values: {
        key: value for key, value in describe(values).items() if unknown.isdisjoint(key.split("/"))
    }
