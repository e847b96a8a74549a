"""Metropolis-within-Gibbs sampling under a uniform prior on a box, and checks that chains mixed.

Each draw updates one coordinate. The coordinates are the columns of the Cholesky factor of a guess
at the posterior covariance, so that a chain moves along a ridge and not across it. During burn-in
each coordinate's step is tuned towards one acceptance rate; afterwards nothing adapts.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypedDict

import numpy as np

from incomerisk.checkpoints import Checkpoints
from incomerisk.inference.search import Box
from incomerisk.logs import progress

# The log density at a point, given the memo of the chain's current point (None at the start), and
# the memo of the new one: anything JSON can hold, such as a warm start. -inf or NaN is a rejection.
LogDensity = Callable[[np.ndarray, Any], tuple[float, Any]]

BLOCK = 50  # draws between checkpoints
ACCEPTANCE = 0.45
FIRST_STEP = 2.4  # in standard deviations: the best step for a normal density
MOST_RHAT = 1.05
LEAST_EFFECTIVE_DRAWS = 100


@dataclass(frozen=True)
class Sampler:
    """A density on a box, a guess at its covariance, and how many draws tune the steps."""

    log_density: LogDensity
    box: Box
    covariance: np.ndarray
    burn_in: int


@dataclass(frozen=True)
class Chain:
    """The draws after burn-in [draw, parameter], and what became of their proposals."""

    draws: np.ndarray
    acceptance: float
    failures: int  # proposals in the box, burn-in included, whose density could not be computed


@dataclass(frozen=True)
class Mixing:
    """Rank-normalised split R-hat and bulk effective sample size of each parameter."""

    rhat: np.ndarray
    effective_draws: np.ndarray

    @property
    def mixed(self) -> bool:
        """Whether every parameter passes both checks. One that never moved does not."""
        agree, enough = self.rhat < MOST_RHAT, self.effective_draws >= LEAST_EFFECTIVE_DRAWS
        return bool(np.all(agree & enough))


class _State(TypedDict):
    point: list[float]
    value: float
    memo: object
    steps: list[float]


class _Block(TypedDict):
    state: _State
    points: list[list[float]]
    outcomes: list[str]


def run_chain(
    sampler: Sampler,
    start: np.ndarray,
    draws: int,
    streams: Callable[[int], np.random.Generator],
    store: Checkpoints,
    label: str = "chain",
) -> Chain:
    """`draws` draws, burn-in included. `streams(b)` gives the random numbers of block b.

    A chain resumed from `store`, or made longer, has the same draws as an unbroken one.
    """
    if draws <= sampler.burn_in:
        raise ValueError(f"{label}: {draws} draws leave none after a burn-in of {sampler.burn_in}")
    state = store.recall("start", partial(_first_state, sampler, start))
    points, outcomes = [], []
    for block in progress(range(-(-draws // BLOCK)), f"{label}, blocks of {BLOCK} draws"):
        done = store.recall(block, partial(_run_block, sampler, state, block, streams(block)))
        state = done["state"]
        points += done["points"]
        outcomes += done["outcomes"]
    kept = slice(sampler.burn_in, draws)
    acceptance = outcomes[kept].count("accepted") / (draws - sampler.burn_in)
    return Chain(np.array(points[kept]), acceptance, outcomes[:draws].count("failed"))


def _first_state(sampler: Sampler, start: np.ndarray) -> _State:
    value, memo = sampler.log_density(start, None)
    if not np.isfinite(value):
        raise ArithmeticError(f"the density cannot be computed at the chain's start, {start}")
    return _State(point=start.tolist(), value=value, memo=memo, steps=[FIRST_STEP] * len(start))


def _run_block(sampler: Sampler, state: _State, block: int, rng: np.random.Generator) -> _Block:
    point, value, memo = np.array(state["point"]), state["value"], state["memo"]
    steps, directions = np.array(state["steps"]), np.linalg.cholesky(sampler.covariance).T
    points, outcomes = [], []
    for draw in range(block * BLOCK, (block + 1) * BLOCK):
        sweep, k = divmod(draw, len(point))
        proposal = point + steps[k] * rng.standard_normal() * directions[k]
        threshold, outcome = value - rng.standard_exponential(), "rejected"
        if np.all((sampler.box.lower < proposal) & (proposal < sampler.box.upper)):
            new_value, new_memo = sampler.log_density(proposal, memo)
            if not np.isfinite(new_value):
                outcome = "failed"
            elif new_value > threshold:
                point, value, memo, outcome = proposal, new_value, new_memo, "accepted"
        if draw < sampler.burn_in:
            steps[k] *= np.exp(((outcome == "accepted") - ACCEPTANCE) / np.sqrt(1 + sweep))
        points.append(point.tolist())
        outcomes.append(outcome)
    state = {"point": point.tolist(), "value": value, "memo": memo, "steps": steps.tolist()}
    return {"state": state, "points": points, "outcomes": outcomes}


def scattered_start(
    centre: np.ndarray, covariance: np.ndarray, box: Box, rng: np.random.Generator
) -> np.ndarray:
    """A normal draw about `centre` that lies in the box: R-hat needs chains that start apart."""
    tries = centre + rng.standard_normal((1000, len(centre))) @ np.linalg.cholesky(covariance).T
    inside = np.all((box.lower < tries) & (tries < box.upper), axis=1)
    return tries[inside.argmax()] if inside.any() else centre


def mixing(chains: np.ndarray) -> Mixing:
    """Diagnostics of `chains` [chain, draw, parameter] (Vehtari and others 2021, from ArviZ)."""
    from arviz_stats.base import array_stats

    with np.errstate(divide="ignore", invalid="ignore"):
        rhat = array_stats.rhat(chains, chain_axis=0, draw_axis=1, method="rank")
        effective = array_stats.ess(chains, chain_axis=0, draw_axis=1, method="bulk")
    return Mixing(np.asarray(rhat), np.asarray(effective))
