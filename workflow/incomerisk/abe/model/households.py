"""From distribution parameters and factors to each household's own parameters."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from incomerisk.abe.model.parameters import (
    ABSENT,
    COLUMNS,
    FACTORS,
    LOADINGS,
    POSITION,
    ROWS,
    check_names,
)

MAX_INDEX = 8.0  # keeps ρ under one and every series finite anywhere in the search box


class Households(NamedTuple):
    """The ten household parameters, each an array over households."""

    mu: np.ndarray
    alpha: np.ndarray
    rho: np.ndarray
    theta: np.ndarray
    nu: np.ndarray
    delta: np.ndarray
    gamma: np.ndarray
    lambda_: np.ndarray
    m_y: np.ndarray
    m_c: np.ndarray


def loadings(parameters: np.ndarray) -> np.ndarray:
    """The lower-triangular matrix with ψ_kj below its diagonal and exp(ψ_kk) on it."""
    matrix = np.zeros((FACTORS, FACTORS))
    matrix[ROWS, COLUMNS] = parameters[FACTORS : FACTORS + len(LOADINGS)]
    np.fill_diagonal(matrix, np.exp(matrix.diagonal()))
    return matrix


def logistic(index: np.ndarray) -> np.ndarray:
    return 1.0 / (1.0 + np.exp(-index))


# From each index to its household parameter, in the order of `Households`.
TRANSFORMS: tuple[Callable[[np.ndarray], np.ndarray], ...] = (
    lambda index: index,
    lambda index: index,
    logistic,
    lambda index: 2.0 * logistic(index) - 1.0,
    np.exp,
    lambda index: 0.1 * logistic(index),
    lambda index: 0.5 + 14.5 * logistic(index),
    np.exp,
    np.exp,
    np.exp,
)


def household_rows(
    parameters: np.ndarray, factors: np.ndarray, rows: Iterable[int]
) -> dict[str, np.ndarray]:
    """Those fields of `households` that are numbered `rows`."""
    index = loadings(parameters).astype(factors.dtype) @ factors.reshape(FACTORS, -1)
    index, locations = index.reshape(factors.shape), parameters[:FACTORS].astype(factors.dtype)
    return {
        Households._fields[k]: TRANSFORMS[k]((index[k] + locations[k]).clip(-MAX_INDEX, MAX_INDEX))
        for k in rows
    }


def households(parameters: np.ndarray, factors: np.ndarray) -> Households:
    """Equations (9)-(11), for standard normal `factors` of shape (10, ...)."""
    return Households(**household_rows(parameters, factors, range(FACTORS)))


def mixture(parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Means and standard deviations of the log non-income shock in its two equally likely states.

    The shock is d·ε_a or (2 - d)·ε_b, where ε_i is log-normal with mean one and s.d. σ_i (A.2).
    """
    sigma_a, sigma_b, d = np.exp(parameters[POSITION["log_sigma_a"] : POSITION["log_d"] + 1])
    variance = np.log1p(np.array([sigma_a, sigma_b]) ** 2)
    return np.log([d, 2.0 - d]) - variance / 2, np.sqrt(variance)


def derived(parameters: np.ndarray, people: Households) -> dict[str, np.ndarray]:
    """Long-run impact τ (2), exposure ϑ (8) and the income share κ of the shock to mue (A.3)."""
    mean, deviation = mixture(parameters)
    other_variance = np.mean(deviation**2) + np.var(mean)
    income_variance = (people.lambda_ * people.nu) ** 2
    return {
        "tau": (1.0 + people.theta) / (1.0 - people.rho),
        "exposure": people.lambda_ / people.gamma,
        "kappa": income_variance / (income_variance + other_variance),
    }


def vector(values: Mapping[str, float]) -> np.ndarray:
    """All parameters in the order of `NAMES`. One not given is absent: 0, or -inf for a ψ_kk."""
    check_names(values)
    return np.array([values.get(name, absent) for name, absent in ABSENT.items()])
