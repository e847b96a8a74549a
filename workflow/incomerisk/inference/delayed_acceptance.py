"""Metropolis-Hastings with delayed acceptance (Christen and Fox 2005), uniform prior on a box.

Each draw proposes a point from one fixed, heavy-tailed distribution. A cheap approximation of the
density, the screen, rejects most proposals. The costly density is computed only at the others, and
a second test undoes the screen's error. The chain's limit is the costly density itself whatever
the screen, so long as that is finite in the box: a poor screen only slows it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypedDict

import numpy as np

from incomerisk.checkpoints import Checkpoints
from incomerisk.inference.mcmc import Chain
from incomerisk.inference.proposals import Proposal, Screen, in_box
from incomerisk.inference.search import Box
from incomerisk.logs import progress

BLOCK = 250  # draws between checkpoints


@dataclass(frozen=True)
class ScreenedSampler:
    """A log density on a box (-inf or NaN is a rejection), its screen, and the proposal."""

    log_density: Callable[[np.ndarray], float]
    screen: Screen
    proposal: Proposal
    box: Box


class _Block(TypedDict):
    value: float
    points: list[list[float]]
    outcomes: list[str]


def run_screened_chain(
    sampler: ScreenedSampler,
    start: np.ndarray,
    draws: int,
    burn_in: int,
    streams: Callable[[int], np.random.Generator],
    store: Checkpoints,
    label: str = "chain",
) -> Chain:
    """`draws` draws, burn-in included. `streams(b)` gives the random numbers of block b.

    A chain resumed from `store`, or made longer, has the same draws as an unbroken one.
    """
    if draws <= burn_in:
        raise ValueError(f"{label}: {draws} draws leave none after a burn-in of {burn_in}")
    point, value = start, sampler.log_density(start)
    if not np.isfinite(value):
        raise ArithmeticError(f"the density cannot be computed at the chain's start, {start}")
    points, outcomes = [], []
    for block in progress(range(-(-draws // BLOCK)), f"{label}, blocks of {BLOCK} draws"):
        size = min(BLOCK, draws - block * BLOCK)
        run = partial(_run_block, sampler, point, value, size, streams(block))
        done = store.recall(f"screened {block} of {size}", run)
        point, value = np.array(done["points"][-1]), done["value"]
        points += done["points"]
        outcomes += done["outcomes"]
    acceptance = outcomes[burn_in:].count("accepted") / (draws - burn_in)
    return Chain(np.array(points[burn_in:]), acceptance, outcomes.count("failed"))


def _run_block(
    sampler: ScreenedSampler, point: np.ndarray, value: float, size: int, rng: np.random.Generator
) -> _Block:
    candidates = np.vstack([point, sampler.proposal.draw(BLOCK, rng)])
    first_slack, second_slack = rng.standard_exponential((2, BLOCK + 1))
    inside, screened = in_box(candidates, sampler.box), np.full(BLOCK + 1, -np.inf)
    inside[0] = True  # a chain may start on a bound
    screened[inside] = sampler.screen(candidates[inside])
    weights = screened - sampler.proposal.log_density(candidates)
    at, points, outcomes = 0, [], []
    for new in range(1, size + 1):
        outcome = "screened"
        if weights[new] > weights[at] - first_slack[new]:
            new_value, outcome = sampler.log_density(candidates[new]), "rejected"
            if not np.isfinite(new_value):
                outcome = "failed"
            elif new_value - screened[new] > value - screened[at] - second_slack[new]:
                at, value, outcome = new, new_value, "accepted"
        points.append(candidates[at].tolist())
        outcomes.append(outcome)
    return {"value": value, "points": points, "outcomes": outcomes}
