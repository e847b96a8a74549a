"""The distribution of the tests of fit when the estimated model is true, by simulation.

The χ² distribution does not serve: it takes as known 82 × 82 weights that are estimated from a
few hundred households.
"""

from functools import partial

from incomerisk.abe.estimation.diagnostics import goodness_of_fit, linearise
from incomerisk.abe.estimation.monte_carlo import simulated_problem
from incomerisk.abe.estimation.objective import Values
from incomerisk.abe.estimation.search import with_mirrors
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import specify
from incomerisk.abe.records import SimulatedTests
from incomerisk.abe.settings import Settings
from incomerisk.randomness import stream


def simulated_tests(
    like: Panel, estimate: Values, settings: Settings, seed: int, index: int
) -> SimulatedTests:
    """Each test's statistic in one sample from `estimate`, with its own weights and estimate."""
    specification = specify(**settings["parameters"])
    streams = partial(stream, seed, "abe", "calibration", index)
    problem = simulated_problem(like, {**specification.fixed, **estimate}, settings, streams)
    fit = with_mirrors(problem, specification, problem.minimise(specification, estimate))
    tests = goodness_of_fit(problem, fit, linearise(problem, specification, fit))
    return {"statistics": {name: test["statistic"] for name, test in tests.items()}}
