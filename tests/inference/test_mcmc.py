"""The sampler against densities whose moments are known."""

from functools import partial

import numpy as np
import pytest

from incomerisk.checkpoints import Checkpoints
from incomerisk.inference.mcmc import Sampler, mixing, run_chain, scattered_start
from incomerisk.inference.search import Box
from incomerisk.randomness import stream

WIDE = Box(np.full(3, -50.0), np.full(3, 50.0))
RNG = np.random.default_rng(0)
DESIGN = RNG.normal(size=(40, 3)) @ np.array([[1, 0.9, 0], [0, 0.3, 0], [0, 0, 5]])
OUTCOME = DESIGN @ [1.0, -2.0, 0.5] + RNG.normal(size=40)
COVARIANCE = np.linalg.inv(DESIGN.T @ DESIGN)
MEAN = COVARIANCE @ DESIGN.T @ OUTCOME


def regression(point, memo):
    """A linear regression with unit noise: under a flat prior its posterior is Gaussian."""
    return -0.5 * np.sum((OUTCOME - DESIGN @ point) ** 2), None


def chain(sampler, start, draws, number=0, store=None):
    return run_chain(sampler, start, draws, partial(stream, 1, number), store or Checkpoints())


def test_draws_have_the_gaussian_posterior_despite_a_poor_guess_at_its_covariance():
    sampler = Sampler(regression, WIDE, 30 * COVARIANCE + np.diag(np.diag(COVARIANCE)), 600)
    chains = [chain(sampler, MEAN + number - 1.5, 6000, number) for number in range(4)]
    draws = np.array([found.draws for found in chains])
    checks, pooled, sd = mixing(draws), draws.reshape(-1, 3), np.sqrt(np.diag(COVARIANCE))
    assert checks.mixed
    assert (np.abs(pooled.mean(axis=0) - MEAN) < 0.15 * sd).all()
    assert np.abs((np.cov(pooled.T) - COVARIANCE) / np.outer(sd, sd)).max() < 0.1
    assert all(0.35 < found.acceptance < 0.55 for found in chains)


def test_the_box_truncates_and_failures_are_counted():
    def broken_above_three(point, memo):
        return (np.nan if point[0] > 3.5 else -0.5 * point[0] ** 2), None

    found = chain(
        Sampler(broken_above_three, Box(np.zeros(1), np.full(1, 9.0)), np.eye(1), 200),
        np.ones(1),
        8000,
    )
    assert found.draws.min() > 0 and found.draws.max() < 3.5
    assert found.draws.mean() == pytest.approx(np.sqrt(2 / np.pi), abs=0.05)
    assert found.failures > 0


def test_an_interrupted_or_lengthened_chain_gives_the_same_draws(tmp_path):
    calls = []

    def with_memory(point, memo, stop=None):
        calls.append(point)
        if len(calls) == stop:
            raise KeyboardInterrupt
        return regression(point, None)[0] + 0.1 * np.sin(memo or 0), (memo or 0) + 1

    store, sampler = Checkpoints(tmp_path), Sampler(with_memory, WIDE, COVARIANCE, 70)
    with pytest.raises(KeyboardInterrupt):
        chain(Sampler(partial(with_memory, stop=130), WIDE, COVARIANCE, 70), MEAN, 220, store=store)
    calls.clear()
    chain(sampler, MEAN, 220, store=store)
    longer = chain(sampler, MEAN, 400, store=store)
    assert len(calls) == 300
    assert np.array_equal(longer.draws, chain(sampler, MEAN, 400).draws)


def test_chains_that_disagree_drift_or_stick_have_not_mixed():
    draws = np.random.default_rng(1).normal(size=(4, 500, 2))
    assert mixing(draws).mixed
    assert not mixing(draws + np.arange(4)[:, None, None] * [0, 1]).mixed
    assert not mixing(draws + np.linspace(0, 3, 500)[:, None]).mixed
    assert not mixing(draws * [1, 0]).mixed


def test_starts_are_scattered_inside_the_box():
    box = Box(np.zeros(2), np.ones(2))
    starts = np.array(
        [scattered_start(np.zeros(2), np.eye(2), box, stream(1, n)) for n in range(9)]
    )
    assert (starts > 0).all() and (starts < 1).all() and starts.std(axis=0).min() > 0.1


def test_impossible_requests_are_refused():
    with pytest.raises(ValueError, match="leave none"):
        chain(Sampler(regression, WIDE, COVARIANCE, 100), MEAN, 100)
    with pytest.raises(ArithmeticError, match="start"):
        chain(Sampler(lambda point, memo: (-np.inf, None), WIDE, COVARIANCE, 0), MEAN, 10)
