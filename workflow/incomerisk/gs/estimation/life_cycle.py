"""What the estimated model implies over the life cycle, beside the data."""

import warnings

import numpy as np

from incomerisk.gs.model.accuracy import AT_THE_LIMIT, euler_errors
from incomerisk.gs.model.artificial import draw_lives, measured
from incomerisk.gs.model.income import loadings
from incomerisk.gs.model.parameters import FIRST_AGE, WORKING_YEARS
from incomerisk.gs.model.simulation import draw_shocks
from incomerisk.gs.model.solution import Solution
from incomerisk.gs.records import EulerErrors
from incomerisk.samples.panel import Panel

HOUSEHOLDS, HOUSEHOLDS_FOR_EULER_ERRORS = 20_000, 2_000


def moments_by_age(panel: Panel) -> dict[str, np.ndarray]:
    """Means and variances, with their standard errors; NaN at ages without observations."""
    moments = {}
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        for name, values in (("income", panel.log_income), ("consumption", panel.log_consumption)):
            squares, count = (
                (values - np.nanmean(values, axis=0)) ** 2,
                np.isfinite(values).sum(axis=0),
            )
            for moment, terms in (("mean", values), ("variance", squares)):
                moments[f"{moment}_{name}"] = np.nanmean(terms, axis=0)
                moments[f"{moment}_{name}_se"] = np.nanstd(terms, axis=0) / np.sqrt(count)
    return moments


def model_by_age(solution: Solution, rng: np.random.Generator) -> dict[str, np.ndarray]:
    """The data's moments in the model, the share at the limit, and the sources of dispersion."""
    lives, income = draw_lives(solution, HOUSEHOLDS, rng), solution.income
    variances = loadings(income, income.reported_step) ** 2
    return moments_by_age(measured(lives, solution.parameters, rng)) | {
        "constrained": np.mean(lives.wealth + solution.economy.credit < AT_THE_LIMIT, axis=0),
        "limit": solution.economy.credit / solution.economy.bond_price,
        "known_at_start": variances[:, :2].sum(axis=1),
        "risk": variances[:, 2:].sum(axis=1),
    }


def borrowing_summary(by_age: dict[str, np.ndarray]) -> dict[str, float]:
    """The last rows of Tables S.VI and S.VII, for ages 25 to 55 and in units of average income."""
    constrained = by_age["constrained"][: 55 - FIRST_AGE + 1]
    return {
        "max_constrained": 100 * constrained.max(),
        "max_constrained_age": FIRST_AGE + int(constrained.argmax()),
        "limit_25": by_age["limit"][0],
        "limit_55": by_age["limit"][55 - FIRST_AGE],
    }


def euler_errors_by_age(solution: Solution, rng: np.random.Generator) -> EulerErrors:
    """The mean and 99th percentile of |c*/c − 1| off the limit, and the least error on it."""
    shocks = draw_shocks(np.full(WORKING_YEARS, HOUSEHOLDS_FOR_EULER_ERRORS), rng)
    by_year = list(euler_errors(solution, shocks))
    free = [np.abs(errors[~bound]) if not bound.all() else [np.nan] for errors, bound in by_year]
    on_limit = np.concatenate([errors[bound] for errors, bound in by_year])
    return {
        "mean": [float(np.mean(errors)) for errors in free],
        "p99": [float(np.quantile(errors, 0.99)) for errors in free],
        "positive_on_limit": float(np.mean(on_limit > 0)) if len(on_limit) else np.nan,
    }
