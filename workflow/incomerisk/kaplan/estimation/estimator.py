"""Laplace-type estimation (Appendix E): a least-squares start, chains, and their summary."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.inference.delayed_acceptance import run_screened_chain
from incomerisk.inference.mcmc import Sampler, mixing, run_chain, scattered_start
from incomerisk.inference.sandwich import sandwich
from incomerisk.inference.search import Residuals, gauss_newton, jacobian
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.estimation.surrogate import approximate, screened_sampler
from incomerisk.kaplan.model.calibration import CalibrationFailure
from incomerisk.kaplan.model.economy import log_normal_gini
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.records import Caution, Draws, Estimate, Minimum, Named, Start
from incomerisk.kaplan.settings import Counts
from incomerisk.logs import progress
from incomerisk.randomness import stream

FEWEST_KEPT = 4  # a split R-hat needs that many draws a chain
STEP = 5e-4  # of each parameter's range, for derivatives
BETA_TOLERANCE = 1e-6  # tight enough for those derivatives
AGAINST = 0.05  # draws are against a bound that is within this share of their range from it
FILLED = 0.85  # draws fill a prior if their central 95% cover this share of it


def warm_residuals(problem: Problem) -> Residuals:
    """The weighted gaps as a function of the parameters; each call starts from the last one's β."""
    guess = None

    def residuals(point: Array) -> Array:
        nonlocal guess
        gaps, guess = problem.residuals(point, guess, BETA_TOLERANCE)
        return gaps

    return residuals


def neutral_start(problem: Problem, curvature: float) -> Array:
    """γ = σ = `curvature`, and the taste at which a man without wealth works the mean hours."""
    hours, wage = problem.levels["mean_hours"], float(np.median(problem.economy.wages))
    on_each = curvature if "sigma" in problem.names else 1.0
    taste = np.log(wage) + on_each * np.log((1 - hours) / (wage * hours))
    start = {"gamma": curvature, "sigma": curvature, "log_mean_taste": taste}
    start |= {"var_log_taste": 0.2, "var_log_wealth": 1.0}
    return np.clip([start[name] for name in problem.names], problem.box.lower, problem.box.upper)


def least_squares(problem: Problem, store: Checkpoints, label: str) -> Start:
    """The best Gauss-Newton solution, and a guess at the quasi-posterior's covariance about it.

    The guess adds the precision of a uniform prior, which alone holds a parameter that is weakly
    identified.
    """

    def search(curvature: float) -> Minimum:
        start, most = neutral_start(problem, curvature), problem.estimation["iterations"]
        try:
            problem.evaluate(start, tolerance=0.01)
        except CalibrationFailure as failure:
            raise InputError(f"{label}: {failure}; check kaplan.model in the config") from failure
        found = gauss_newton(warm_residuals(problem), start, problem.box, STEP, 1e-4, most)
        return Minimum(point=found.point, value=found.value, converged=found.converged)

    starts = progress(problem.estimation["starts"], label)
    searches = [store.recall(f"from {start}", partial(search, start)) for start in starts]
    best = min(searches, key=lambda found: found["value"])
    slopes = jacobian(warm_residuals(problem), np.array(best["point"]), problem.box, STEP)
    prior = np.diag(12 / (problem.box.upper - problem.box.lower) ** 2)
    covariance = np.linalg.inv(slopes.T @ slopes + prior)
    return {**best, "covariance": covariance}


def prepare(problem: Problem, seed: int, name: str, store: Checkpoints) -> Start:
    """What a specification's chains share: least squares, and what the sampler needs about it."""
    start = least_squares(problem, store, f"Kaplan {name}, starts")
    if problem.estimation["sampler"] == "gibbs":
        return start
    return approximate(problem, start, stream(seed, "kaplan", name, "surrogate"))


def sample(
    problem: Problem,
    start: Start,
    counts: Counts,
    seed: int,
    name: str,
    chain: int,
    store: Checkpoints,
) -> Draws:
    """One of the chains, with its share of the draws and of the burn-in.

    It uses delayed acceptance if the `start` has a surrogate, and the paper's sampler otherwise.
    """
    covariance, names = np.array(start["covariance"]), ("kaplan", name, chain)
    draws, burn_in = (
        -(-total // counts["chains"]) for total in (counts["draws"], counts["burn_in"])
    )
    if draws - burn_in < FEWEST_KEPT:
        raise InputError(
            f"config: kaplan: {name}: {counts['draws']} draws less a burn-in of "
            f"{counts['burn_in']} leave each of {counts['chains']} chains fewer than {FEWEST_KEPT}"
        )
    centre = np.array(start["point"])
    first = scattered_start(centre, covariance, problem.box, stream(seed, *names))
    if not np.isfinite(problem.log_density(first, None)[0]):
        first = centre
    streams, label = partial(stream, seed, *names), f"Kaplan {name}, chain {chain}"
    if "surrogate" in start:
        screened = screened_sampler(problem, start)
        found = run_screened_chain(screened, first, draws, burn_in, streams, store, label)
    else:
        sampler = Sampler(problem.log_density, problem.box, covariance, burn_in)
        found = run_chain(sampler, first, draws, streams, store, label)
    return Draws(
        draws=found.draws, acceptance=found.acceptance, failures=found.failures, length=draws
    )


def reported(parameters: Named) -> dict[str, float]:
    """Parameters as Table 3 gives them: E(φ) for its log, and the Gini of wealth at entry."""
    return {
        **parameters,
        "mean_taste": float(np.exp(parameters["log_mean_taste"])),
        "gini_wealth": log_normal_gini(parameters["var_log_wealth"]),
    }


def reported_errors(problem: Problem, point: Array, covariance: Array) -> dict[str, float]:
    """Standard errors of the `reported` parameters, by the delta method."""
    errors, at = problem.named(np.sqrt(np.diag(covariance))), problem.named(point)
    variance = at["var_log_wealth"]
    gini_slope = np.exp(-variance / 4) / np.sqrt(4 * np.pi * variance)
    return errors | {
        "mean_taste": np.exp(at["log_mean_taste"]) * errors["log_mean_taste"],
        "gini_wealth": gini_slope * errors["var_log_wealth"],
    }


def marks_of_draws(problem: Problem, low: Array, high: Array) -> dict[str, Caution]:
    """Which parameters have central 95% of draws that fill the prior, or lie against a bound."""
    box, width = problem.box, high - low
    against = np.minimum(low - box.lower, box.upper - high) < AGAINST * width
    filled = width > FILLED * (box.upper - box.lower)
    return _marks(problem, np.where(filled, "unidentified", np.where(against, "bound", "")))


def marks_of_point(problem: Problem, point: Array, errors: Array) -> dict[str, Caution]:
    """Which parameters lie on a bound, or have a standard error of half their prior's range."""
    vague = ~(errors < (problem.box.upper - problem.box.lower) / 2)
    bound = problem.box.on_bound(point)
    return _marks(problem, np.where(bound, "bound", np.where(vague, "unidentified", "")))


def _marks(problem: Problem, marks: Array) -> dict[str, Caution]:
    return {name: mark.item() for name, mark in zip(problem.names, marks, strict=True) if mark}


def summarise(problem: Problem, start: Start, chains: Sequence[Draws]) -> Estimate:
    """The estimate, with standard errors, diagnostics and the model's fit there.

    It is the quasi-posterior mean if the chains have mixed, and the least-squares point otherwise.
    `errors` are Appendix E.2's J⁻¹ΩJ⁻¹, with the draws' covariance for J⁻¹ and Ω = G'WVWG.
    `local_errors` take J = G'WG instead, and so owe nothing to the chains or the priors.
    `shown_errors` are the first only if the chains have mixed and no prior has cut their draws.
    """
    draws = np.array([chain["draws"] for chain in chains])
    pooled = draws.reshape(-1, draws.shape[-1])
    means, spread, checks = pooled.mean(axis=0), np.cov(pooled, rowvar=False), mixing(draws)
    point = means if checks.mixed else np.array(start["point"])
    residuals, root = warm_residuals(problem), np.sqrt(problem.weights)
    slopes = jacobian(residuals, point, problem.box, STEP)
    noise = np.outer(root, root) * problem.moments["covariance"]
    profiles, found = problem.evaluate(point)
    low, high = np.quantile(pooled, [0.025, 0.975], axis=0)
    local = sandwich(slopes, noise)
    errors = reported_errors(problem, point, spread @ slopes.T @ noise @ slopes @ spread)
    local_errors = reported_errors(problem, point, local)
    if checks.mixed:
        marks = marks_of_draws(problem, low, high)
    else:
        marks = marks_of_point(problem, point, np.sqrt(np.diag(local)))
    shown = errors if checks.mixed and not marks else local_errors
    if not shown["log_mean_taste"] < 1:  # E(φ) is then not known to within a factor of seven
        marks.setdefault("log_mean_taste", "unidentified")
    return {
        "estimates": reported(problem.named(point)) | {"beta": found.policy.beta},
        "means": problem.named(means),
        "marks": marks,
        "errors": errors,
        "local_errors": local_errors,
        "shown_errors": shown,
        "error_kind": "E.2" if shown is errors else "local",
        "least_squares": reported(problem.named(start["point"])),
        "converged": start["converged"],
        "low": problem.named(low),
        "high": problem.named(high),
        "rhat": problem.named(checks.rhat),
        "effective_draws": problem.named(checks.effective_draws),
        "mixed": checks.mixed,
        "draws": sum(chain["length"] for chain in chains),
        "kept": len(pooled),
        "acceptance": float(np.mean([chain["acceptance"] for chain in chains])),
        "failures": sum(chain["failures"] for chain in chains),
        "criterion": float(np.sum(residuals(point) ** 2)),
        "moments": len(root),
        "scale": problem.weights[0] if problem.estimation["weights"] == "identity" else None,
        "ages": problem.moments["ages"],
        "profiles": profiles,
    }
