"""A quadratic stand-in for the model, which screens a chain's proposals before they are solved."""

from dataclasses import asdict, astuple, dataclass
from functools import partial

import numpy as np

from incomerisk.inference.delayed_acceptance import ScreenedSampler
from incomerisk.inference.proposals import Proposal, fitted_proposal, guarded, in_box
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.model.calibration import Guess
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.records import Start

ROUNDS = 3  # of solving the model where the last fit puts the quasi-posterior
COMPONENTS = 8  # of the proposal, enough to follow a bent ridge into a corner of the prior
NEAR = 10.0  # a point this far below the best L has half the best one's weight in the fit


@dataclass(frozen=True)
class Surrogate:
    """The weighted gaps, and then the growth that gives β, as quadratics in `coordinates`."""

    centre: Array
    spread: Array
    coefficients: Array  # [term, gap]
    slope: float | Array  # of β's search

    def predict(self, problem: Problem, points: Array) -> Array:
        return (
            _terms((coordinates(problem, points) - self.centre) / self.spread) @ self.coefficients
        )

    def screen(self, problem: Problem, points: Array) -> Array:
        return -0.5 * np.sum(self.predict(problem, points)[:, :-1] ** 2, axis=1)

    def guess(self, problem: Problem, point: Array) -> Guess:
        return Guess(float(self.predict(problem, point[None])[0, -1]), float(self.slope))


def coordinates(problem: Problem, points: Array) -> Array:
    """Functions of the parameters in which the moments are nearly linear.

    Log leisure is (log φ + γ log c - log w)/σ, so the taste counts only in proportion to σ.
    """
    at = dict(zip(problem.names, points.T, strict=True))
    taste, variance, rest = at["log_mean_taste"], at["var_log_taste"], [at["var_log_wealth"]]
    if "sigma" in at:
        wage = float(problem.economy.wages.mean())
        log_c = np.log(wage * problem.levels["mean_hours"])
        taste = (taste - variance / 2 + at["gamma"] * log_c - np.log(wage)) / at["sigma"]
        variance, rest = variance / at["sigma"] ** 2, [*rest, np.log(at["sigma"])]
    return np.column_stack([taste, variance, np.log(at["gamma"]), *rest])


def _terms(standardised: Array) -> Array:
    with_one = np.column_stack([np.ones(len(standardised)), standardised])
    first, second = np.triu_indices(with_one.shape[1])
    return with_one[:, first] * with_one[:, second]


def _fit(problem: Problem, points: Array, solved: Array, slope: float) -> Surrogate:
    values = -0.5 * np.sum(solved[:, :-1] ** 2, axis=1)
    weights = 1 / (1 + (values.max() - values) / NEAR)[:, None]
    places = coordinates(problem, points)
    centre, spread = places.mean(axis=0), places.std(axis=0)
    terms = _terms((places - centre) / spread)
    return Surrogate(centre, spread, np.linalg.lstsq(weights * terms, weights * solved)[0], slope)


def approximate(problem: Problem, start: Start, rng: np.random.Generator) -> Start:
    """`start` with the surrogate and the proposal that its chains share, fixed before they run."""
    settings, box, best = problem.estimation, problem.box, np.array(start["point"])
    proposal = Proposal.about(best, np.array(start["covariance"]))
    first = problem.evaluate(best)[1].guess
    points, solved = [], []
    for done in range(ROUNDS):
        tries = proposal.draw(10_000, rng)
        for point in tries[in_box(tries, box)][: settings["surrogate_points"] // ROUNDS]:
            gaps, guess = problem.residuals(point, first, settings["beta_tolerance"])
            if np.isfinite(gaps).all():
                points.append(point)
                solved.append(np.append(gaps, guess.growth))
        if len(points) < 2:
            raise ArithmeticError(f"the model cannot be solved near {problem.named(best)}")
        fit = _fit(problem, np.array(points), np.array(solved), first.slope)
        screen, components = partial(fit.screen, problem), COMPONENTS if done == ROUNDS - 1 else 1
        proposal = fitted_proposal(screen, proposal, box, rng, components)
    proposal = guarded(screen, proposal, box, settings["solved_share"], rng)
    return start | {"surrogate": asdict(fit), "proposal": asdict(proposal)}


def screened_sampler(problem: Problem, start: Start) -> ScreenedSampler:
    """The sampler of the criterion itself. The surrogate also starts each search for β."""
    fit = Surrogate(**{name: np.array(part) for name, part in start["surrogate"].items()})
    proposal = Proposal(**{name: np.array(part) for name, part in start["proposal"].items()})

    def log_density(point: Array) -> float:
        return problem.log_density(point, astuple(fit.guess(problem, point)))[0]

    return ScreenedSampler(log_density, partial(fit.screen, problem), proposal, problem.box)
