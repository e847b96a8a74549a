"""The Monte Carlo experiments of footnotes 7, 9 and 16, on the sample's own pattern of gaps."""

from collections.abc import Callable, Iterable
from functools import partial

from incomerisk.abe.estimation.diagnostics import goodness_of_fit, linearise
from incomerisk.abe.estimation.distribution import describer
from incomerisk.abe.estimation.objective import Problem, Values, first_variance
from incomerisk.abe.estimation.search import Streams, estimate
from incomerisk.abe.estimation.target import bootstrap_covariance, target_of
from incomerisk.abe.model.households import vector
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import specify
from incomerisk.abe.model.simulation import simulate_panel
from incomerisk.abe.records import Description, Experiment, Recovery
from incomerisk.abe.settings import Settings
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
    describe: Callable[[Values], Description],
    index: int,
    start: Values | None = None,
) -> Recovery:
    """Simulate one sample from `truth`, and estimate on it as on the data, or else from `start`."""
    streams = partial(stream, seed, "abe", "monte_carlo", index)
    problem = simulated_problem(like, truth, settings, streams)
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
        "population": describe({**specification.fixed, **fit.values}),
    }


def run_experiment(
    like: Panel,
    truth: Values,
    settings: Settings,
    seed: int,
    indices: range,
    store: Checkpoints,
    earlier: Iterable[Recovery] = (),
) -> Experiment:
    """Replications of one experiment. A replication has the same shocks in every experiment, so
    its estimate among the `earlier` records of another, if there is one, is its start."""
    starts = {record["replication"]: record.get("values") for record in earlier}
    describe = describer(like, settings["estimation"], seed)

    def one(index: int) -> Recovery:
        return replication(like, truth, settings, seed, describe, index, starts.get(index))

    return {
        "truth": dict(truth),
        "population": describe(truth),
        "households": like.size,
        "records": replicate(one, indices, store, "abe Monte Carlo"),
    }
