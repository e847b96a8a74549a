"""The estimation from a long panel to the record that the tables are made from."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from incomerisk.abe.estimation.diagnostics import (
    contested,
    fitted_variances,
    goodness_of_fit,
    likelihood_ratio,
    linearise,
)
from incomerisk.abe.estimation.distribution import delta_method, describer
from incomerisk.abe.estimation.held import estimable
from incomerisk.abe.estimation.objective import Fit, Problem
from incomerisk.abe.estimation.search import estimate
from incomerisk.abe.estimation.target import bootstrap_covariance, load_panel, target_of
from incomerisk.abe.model.parameters import specify
from incomerisk.abe.model.statistics import NEARBY, PERCENTILES, RIVAL
from incomerisk.abe.records import Estimate, LikelihoodRatio, Minimum, Sample
from incomerisk.abe.settings import Settings
from incomerisk.checkpoints import Checkpoints
from incomerisk.randomness import stream
from incomerisk.samples.records import Step


def set_up(
    frame: pd.DataFrame, sample: Sample, settings: Settings, seed: int, store: Checkpoints
) -> tuple[Problem, list[Step]]:
    """The problem that a sample poses, and the steps that left households out of it."""
    statistics = settings["statistics"]
    panel, left_out = load_panel(frame, sample, statistics)
    resample = partial(bootstrap_covariance, panel, statistics, stream(seed, "abe", "bootstrap"))
    target = target_of(panel, np.array(store.recall("covariance", resample)), statistics)
    return Problem(target, settings["estimation"], stream(seed, "abe", "draws")), left_out


def run_estimation(
    frame: pd.DataFrame, sample: Sample, settings: Settings, seed: int, store: Checkpoints
) -> Estimate:
    """Estimates, standard errors, fit, tests and the implied population, ready for JSON."""
    settings = {**settings, "parameters": estimable(settings["parameters"], sample)}
    specification = specify(**settings["parameters"])
    problem, left_out = set_up(frame, sample, settings, seed, store)
    target = problem.target
    fits, failed = estimate(problem, specification, partial(stream, seed, "abe"), store)
    fit = fits[0]
    rivals = [other.values for other in fits[1:] if other.objective < fit.objective + RIVAL]
    at = linearise(problem, specification, fit)
    values = {**specification.fixed, **fit.values}
    describe = describer(problem.target.panel, problem.settings, seed)
    ends = [(f.objective, values | f.values) for f in fits if f.objective < fit.objective + NEARBY]
    minima = [Minimum(objective=low, population=describe(end), values=end) for low, end in ends]
    implied = minima[0]["population"]
    errors = delta_method(describe, values, at.names, at.covariance)
    disputed = contested(fit.values, at.errors, rivals)
    disputed += contested(implied, errors, [m["population"] for m in minima[1 : 1 + len(rivals)]])
    for minimum, level in product(minima, PERCENTILES):
        minimum["population"][f"mu/p{level}"] += sample["income_shift"]
    check = stream(seed, "abe", "variances")
    return {
        "sample": sample,
        "households": target.panel.size,
        "rows": target.panel.rows,
        "left_out": left_out,
        "settings": settings,
        "fit": fit.record,
        "objectives": [other.objective for other in fits],
        "failed_starts": failed,
        "minima": minima,
        "errors": at.errors,
        "covariance": {
            name: dict(zip(at.names, row, strict=True))
            for name, row in zip(at.names, at.covariance.tolist(), strict=True)
        },
        "flags": at.flags,
        "contested": disputed,
        "statistics": {
            "data": target.values.tolist(),
            "model": (target.values + at.gap).tolist(),
            "se": np.sqrt(problem.gap_covariance.diagonal()).tolist(),
        },
        "variances": fitted_variances(problem, values, check) if "own" in sample else {},
        "fitted": target.fitted.tolist(),
        "tests": goodness_of_fit(problem, fit, at),
        "population": implied,
        "population_errors": errors,
    }


def run_likelihood_ratios(
    problem: Problem, estimated: Estimate, names: list[str], store: Checkpoints
) -> dict[str, LikelihoodRatio]:
    """The quasi-likelihood-ratio test of each parameter in `names`."""
    specification = specify(**estimated["settings"]["parameters"])
    test = partial(likelihood_ratio, problem, specification, Fit(**estimated["fit"]))
    return {name: store.recall(name, partial(test, name)) for name in names}
