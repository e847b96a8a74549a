"""Proposals for an independence sampler: mixtures of t distributions, fitted to a cheap density."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import logsumexp, softmax

from incomerisk.inference.search import Box

Screen = Callable[[np.ndarray], np.ndarray]  # log density at points [point, parameter] in the box

FREEDOM = 10  # of each t distribution
TRIALS, LEAST_EFFECTIVE_TRIALS, ADAPTATIONS = 8000, 200, 8
WIDE = 9.0  # the variance of the component that guards the tails, over the density's


@dataclass(frozen=True)
class Proposal:
    """A mixture of multivariate t distributions; each field has a row for each component."""

    shares: np.ndarray
    centres: np.ndarray
    scales: np.ndarray

    @classmethod
    def about(cls, centre: np.ndarray, scale: np.ndarray) -> "Proposal":
        return cls(np.ones(1), np.array([centre]), np.array([scale]))

    def draw(self, count: int, rng: np.random.Generator) -> np.ndarray:
        part = rng.choice(len(self.shares), count, p=self.shares)
        normal = rng.standard_normal((count, self.centres.shape[1]))
        moves = np.einsum("nij,nj->ni", np.linalg.cholesky(self.scales)[part], normal)
        return self.centres[part] + moves * np.sqrt(FREEDOM / rng.chisquare(FREEDOM, (count, 1)))

    def log_parts(self, points: np.ndarray) -> np.ndarray:
        """Log of each component's share times its density [component, point], up to a constant."""
        roots = np.linalg.cholesky(self.scales)
        whitened = np.linalg.inv(roots) @ (points.T - self.centres[..., None])
        heights = np.log(self.shares) - np.log(np.diagonal(roots, 0, 1, 2)).sum(axis=1)
        power = (FREEDOM + points.shape[1]) / 2
        return heights[:, None] - power * np.log1p((whitened**2).sum(axis=1) / FREEDOM)

    def log_density(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(logsumexp(self.log_parts(points), axis=0))


def in_box(points: np.ndarray, box: Box) -> np.ndarray:
    return np.asarray(np.all((box.lower < points) & (points < box.upper), axis=-1))


def _trials(
    screen: Screen, proposal: Proposal, box: Box, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The proposals that fall in the box, and their log importance weights under the screen."""
    points = proposal.draw(TRIALS, rng)
    points = points[in_box(points, box)]
    if len(points) <= points.shape[1]:
        raise ArithmeticError(f"almost no proposal about {proposal.centres[0]} lies in the box")
    return points, screen(points) - proposal.log_density(points)


def _flattened(logs: np.ndarray) -> np.ndarray:
    """Weights that do not rest on a few points, so that a poor proposal is mended by degrees."""
    while 1 / np.sum(softmax(logs) ** 2) < min(LEAST_EFFECTIVE_TRIALS, len(logs) / 2):
        logs = 0.7 * logs
    return np.asarray(softmax(logs))


def _moments(points: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    mean = weights @ points / weights.sum()
    return mean, (weights * (points - mean).T) @ (points - mean) / weights.sum()


def fitted_proposal(
    screen: Screen, first: Proposal, box: Box, rng: np.random.Generator, components: int = 1
) -> Proposal:
    """A mixture shaped like the screen, by rounds of importance sampling with one EM step each."""
    proposal = first
    for _ in range(ADAPTATIONS):
        points, logs = _trials(screen, proposal, box, rng)
        weights = _flattened(logs)
        whole = _moments(points, weights)[1]
        if len(proposal.shares) != components:
            centres = rng.choice(points, components, p=weights)
            shares = np.full(components, 1 / components)
            proposal = Proposal(shares, centres, np.array([whole / 2] * components))
        owned = (softmax(proposal.log_parts(points), axis=0) + 1e-6) * weights
        centres, scales = map(np.array, zip(*(_moments(points, own) for own in owned), strict=True))
        proposal = Proposal(owned.sum(axis=1) / owned.sum(), centres, 0.95 * scales + 0.01 * whole)
    return proposal


def guarded(
    screen: Screen, fitted: Proposal, box: Box, passing: float, rng: np.random.Generator
) -> Proposal:
    """The mixture with a wide component, which grows until the screen passes the share `passing`.

    Rejections by the screen are free, so that component covers the tails and sets a chain's cost.
    """
    points, logs = _trials(screen, fitted, box, rng)
    mean, covariance = _moments(points, _flattened(logs))
    centres, scales = np.vstack([fitted.centres, mean]), np.r_[fitted.scales, [WIDE * covariance]]
    for share in 0.9 * 0.8 ** np.arange(20):
        proposal = Proposal(np.append(share * fitted.shares, 1 - share), centres, scales)
        logs = _trials(screen, proposal, box, rng)[1]
        current = rng.choice(logs, 100, p=softmax(logs))
        if np.exp(np.minimum(logs - current[:, None], 0)).sum(axis=1).mean() <= passing * TRIALS:
            break
    return proposal
