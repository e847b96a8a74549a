"""From distribution parameters and factors to each household's own parameters."""

from collections.abc import Mapping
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


def households(parameters: np.ndarray, factors: np.ndarray) -> Households:
    """Equations (9)-(11), for standard normal `factors` of shape (10, ...)."""
    index = loadings(parameters).astype(factors.dtype) @ factors.reshape(FACTORS, -1)
    index += parameters[:FACTORS, None].astype(factors.dtype)
    index = index.clip(-MAX_INDEX, MAX_INDEX, out=index).reshape(factors.shape)
    return Households(
        mu=index[0],
        alpha=index[1],
        rho=logistic(index[2]),
        theta=2.0 * logistic(index[3]) - 1.0,
        nu=np.exp(index[4]),
        delta=0.1 * logistic(index[5]),
        gamma=0.5 + 14.5 * logistic(index[6]),
        lambda_=np.exp(index[7]),
        m_y=np.exp(index[8]),
        m_c=np.exp(index[9]),
    )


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
