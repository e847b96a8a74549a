"""Delayed acceptance against a bent, truncated density whose moments are known."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from scipy.stats import multivariate_t

from incomerisk.checkpoints import Checkpoints
from incomerisk.inference.delayed_acceptance import ScreenedSampler, run_screened_chain
from incomerisk.inference.mcmc import mixing
from incomerisk.inference.proposals import FREEDOM, Proposal, fitted_proposal, guarded
from incomerisk.inference.search import Box
from incomerisk.randomness import stream

BOX, START = Box(np.array([0.0, -10.0]), np.array([8.0, 70.0])), np.ones(2)


def bent(points, stretch=1.0, shift=0.0):
    """x is half-normal, and y is normal about x² with standard deviation 0.5."""
    x, y = points.T
    return -0.5 * (x / stretch) ** 2 - 2 * (y - x**2 - shift) ** 2


def sampler_with(screen, passing):
    rng = stream(1)
    proposal = fitted_proposal(screen, Proposal.about(START + 2, np.eye(2)), BOX, rng, 4)
    return ScreenedSampler(bent, screen, guarded(screen, proposal, BOX, passing, rng), BOX)


def chain(sampler, draws, number=0, store=None):
    streams = partial(stream, 1, number)
    return run_screened_chain(sampler, START, draws, 100, streams, store or Checkpoints())


def test_draws_have_the_target_although_the_screen_is_wrong():
    """The screen's own x has a mean of 1.12, and its y lies 0.25 too high."""
    sampler = sampler_with(partial(bent, stretch=1.4, shift=0.25), 0.5)
    draws = np.array([chain(sampler, 20_000, number).draws for number in range(2)])
    x, y = draws.reshape(-1, 2).T
    assert mixing(draws).mixed
    assert (x.mean(), x.var()) == pytest.approx((np.sqrt(2 / np.pi), 1 - 2 / np.pi), abs=0.04)
    assert (np.mean(y - x**2), np.std(y - x**2)) == pytest.approx((0, 0.5), abs=0.04)


def test_few_proposals_are_solved_and_each_gives_a_good_part_of_a_draw():
    solved = []
    sampler = replace(sampler_with(bent, 0.2), log_density=lambda at: solved.append(at) or bent(at))
    draws = np.array([chain(sampler, 5000, number).draws for number in range(2)])
    assert 1200 < len(solved) < 2300
    assert mixing(draws).effective_draws.min() > 400


def test_a_lengthened_chain_reuses_its_blocks_and_failures_are_counted(tmp_path):
    solved = []

    def broken_above_two(point):
        solved.append(point)
        return np.nan if point[0] > 2 else bent(point)

    sampler = replace(sampler_with(bent, 0.5), log_density=broken_above_two)
    whole, unbroken = chain(sampler, 1100), len(solved)
    chain(sampler, 800, store=Checkpoints(tmp_path))
    solved.clear()
    assert np.array_equal(chain(sampler, 1100, store=Checkpoints(tmp_path)).draws, whole.draws)
    assert len(solved) < unbroken / 2
    assert whole.failures > 0 and whole.draws[:, 0].max() <= 2


def test_the_mixtures_density_is_scipys_up_to_a_constant():
    scales = np.array([[[1, 0.5], [0.5, 2]], [[9, -1], [-1, 0.3]]])
    proposal = Proposal(np.array([0.3, 0.7]), np.array([[0.0, 1], [2, -1]]), scales)
    points = proposal.draw(50, stream(2))
    parts = zip(proposal.shares, proposal.centres, scales, strict=True)
    expected = sum(
        share * multivariate_t(*shape, df=FREEDOM).pdf(points) for share, *shape in parts
    )
    assert np.ptp(proposal.log_density(points) - np.log(expected)) < 1e-10
