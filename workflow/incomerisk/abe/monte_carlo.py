"""The Monte Carlo experiments of footnotes 7, 9 and 16, on the sample's own pattern of gaps."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from incomerisk.abe.design import Panel
from incomerisk.abe.diagnostics import goodness_of_fit, linearise
from incomerisk.abe.distribution import population
from incomerisk.abe.estimation import Problem, Streams, Values, estimate, first_variance
from incomerisk.abe.parameters import specify, vector
from incomerisk.abe.simulation import simulate_panel
from incomerisk.abe.target import Settings, bootstrap_covariance, target_of
from incomerisk.checkpoints import Checkpoints, replicate
from incomerisk.randomness import stream


def simulated_problem(like: Panel, truth: Values, settings: Settings, streams: Streams) -> Problem:
    """What a sample from `truth` poses, with its own bootstrap weights and simulation draws."""
    statistics, search = settings["statistics"], settings["estimation"]
    variance = first_variance(like, search)
    panel = simulate_panel(vector(truth), like, search["burn_in"], streams("data"), variance)
    covariance = bootstrap_covariance(panel, statistics, streams("bootstrap"))
    return Problem(target_of(panel, covariance, statistics), search, streams("draws"))


def replication(
    like: Panel,
    truth: Values,
    settings: Settings,
    seed: int,
    index: int,
    start: Values | None = None,
) -> dict:
    """Simulate one sample from `truth`, and estimate on it as on the data, or else from `start`."""
    streams = partial(stream, seed, "abe", "monte_carlo", index)
    problem, search = simulated_problem(like, truth, settings, streams), settings["estimation"]
    specification = specify(**settings["parameters"])
    if start is None:
        (fit, *_), _ = estimate(problem, specification, streams, Checkpoints())
    else:
        fit = problem.minimise(specification, start)
    at = linearise(problem, specification, fit)
    tests = goodness_of_fit(problem, fit, at)
    return {
        "values": fit.values,
        "converged": fit.converged,
        "errors": at.errors,
        "overidentification": tests["overidentification"]["statistic"],
        "p_values": {name: test["p_value"] for name, test in tests.items()},
        "population": implied(like, {**specification.fixed, **fit.values}, search, seed),
    }


def implied(like: Panel, values: Values, search: Settings, seed: int) -> dict[str, float]:
    """The population of `values`, from the same draws for every estimate and for the truth."""
    rng = stream(seed, "abe", "population")
    return population(search["population"], like.rate, search["burn_in"], rng)(values)


def run_experiment(
    like: Panel,
    truth: Values,
    settings: Settings,
    seed: int,
    indices: range,
    store: Checkpoints,
    earlier: Iterable[Mapping[str, Any]] = (),
) -> Mapping[str, Any]:
    """Replications of one experiment. A replication has the same shocks in every experiment, so
    its estimate among the `earlier` records of another, if there is one, is its start."""
    starts = {record["replication"]: record.get("values") for record in earlier}

    def one(index: int) -> dict:
        return replication(like, truth, settings, seed, index, starts.get(index))

    return {
        "truth": dict(truth),
        "population": implied(like, truth, settings["estimation"], seed),
        "households": like.size,
        "records": replicate(one, indices, store, "abe Monte Carlo"),
    }
