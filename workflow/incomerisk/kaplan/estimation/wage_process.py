"""The wage process, by minimum distance on autocovariances by experience (Section 4.2, Appendix D).

The residual log wage at the t-th level of experience is α + βt + z_t + ε_t, with z_t = ρ z_{t-1} +
η_t and z_0 = 0. Each autocovariance is weighted by the number of men behind it.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from incomerisk.checkpoints import Attempt, Checkpoints, replicate, split_failures
from incomerisk.errors import InputError
from incomerisk.inference.autocovariances import SecondMoments, second_moments
from incomerisk.inference.bootstrap import resample_households, standard_errors
from incomerisk.inference.minimum_distance import EstimationFailure, fit
from incomerisk.kaplan.data.first_stage import first_stage
from incomerisk.kaplan.records import WageColumn, WageFit, Wages
from incomerisk.kaplan.settings import WageSettings
from incomerisk.randomness import stream

# Start, lower and upper bound. The slopes' variance may be negative, so that zero is no corner.
PARAMETERS = {
    "rho": (0.8, 0.0, 1.1),
    "var_eta": (0.03, 0.0, np.inf),
    "var_alpha": (0.1, 0.0, np.inf),
    "var_epsilon": (0.1, 0.0, np.inf),
    "var_beta": (0.0, -np.inf, np.inf),
    "cov_alpha_beta": (0.0, -np.inf, np.inf),
}
SPECIFICATIONS = {
    "benchmark": ("rho", "var_eta", "var_alpha"),
    "profile_heterogeneity": ("rho", "var_eta", "var_alpha", "var_beta", "cov_alpha_beta"),
    "no_age_effects": ("rho", "var_eta", "var_alpha", "var_epsilon"),
}


class Resampled(Attempt, total=False):
    columns: dict[str, WageColumn]


def autocovariances(parameters: Mapping[str, float], pairs: np.ndarray) -> np.ndarray:
    """The model's covariance at each pair of levels s ≤ t, counted from zero."""
    p = dict.fromkeys(PARAMETERS, 0.0) | dict(parameters)
    s, t = pairs.T + 1
    powers = p["rho"] ** np.arange(t.max())
    persistent = p["var_eta"] * np.cumsum(powers**2)[s - 1] * powers[t - s]
    profiles = p["var_alpha"] + (s + t) * p["cov_alpha_beta"] + s * t * p["var_beta"]
    return profiles + persistent + p["var_epsilon"] * (s == t)


def sample_autocovariances(residuals: pd.DataFrame, settings: WageSettings) -> SecondMoments:
    """Every pair of levels up to the longest lag that enough men are seen at."""
    first, last = settings["experience"]
    man, men = pd.factorize(residuals["id"], sort=True)
    wages = np.full((len(men), last - first + 1), np.nan)
    wages[man, residuals["experience"].to_numpy() - first] = residuals["w"]
    pairs = np.column_stack(np.triu_indices(wages.shape[1]))
    near = pairs[:, 1] - pairs[:, 0] < settings["lags"]
    return second_moments(wages, pairs[near], settings["least_observations"])


def fit_process(moments: SecondMoments, names: tuple[str, ...], levels: int) -> WageColumn:
    """Estimates of the parameters `names`, and the transitory variance at each level.

    Without `var_epsilon` among them, each level's transitory variance is free. It then fits that
    level's variance exactly, so only the covariances enter the search.
    """
    variance = moments.pairs[:, 0] == moments.pairs[:, 1]
    used = ~variance | ("var_epsilon" in names)
    start, lower, upper = np.array([PARAMETERS[name] for name in names]).T

    def model(point: np.ndarray) -> np.ndarray:
        return autocovariances(dict(zip(names, point, strict=True)), moments.pairs[used])

    targets, precision = moments.values[used], 1 / moments.counts[used]
    point = fit(model, targets, precision, start, bounds=(lower, upper), names=names).parameters
    estimates = dict(zip(names, point, strict=True))
    if "var_epsilon" in names:
        return {"estimates": estimates, "transitory": np.full(levels, estimates["var_epsilon"])}
    rest = (moments.values - autocovariances(estimates, moments.pairs))[variance]
    transitory = np.interp(np.arange(levels), moments.pairs[variance, 0], rest)
    return {"estimates": estimates | {"var_epsilon": rest.mean()}, "transitory": transitory}


def fit_all(men: pd.DataFrame, settings: WageSettings) -> WageFit:
    """Both stages for each specification. One that cannot be estimated gives its `failure`."""
    residuals, effects = first_stage(men, ["w"], settings["effects"])
    moments = sample_autocovariances(residuals, settings)
    experience = np.arange(settings["experience"][0], settings["experience"][1] + 1)
    columns = {}
    for column, names in SPECIFICATIONS.items():
        try:
            columns[column] = fit_process(moments, names, len(experience))
        except EstimationFailure as failure:
            columns[column] = {"failure": str(failure)}
    profile = np.interp(experience, effects.index, effects["w"])
    return {
        "columns": columns,
        "experience": experience,
        "profile": profile - profile[0],
        "moments": len(moments.values),
    }


def _judged_by(name: str, record: Resampled) -> Resampled:
    """A draw has failed for a column if that column has no estimate in it."""
    failure = record.get("columns", {}).get(name, {}).get("failure")
    return record if failure is None else record | {"failure": failure}


def estimate_wage_process(
    men: pd.DataFrame, settings: WageSettings, replications: int, seed: int, store: Checkpoints
) -> Wages:
    """Table 2's estimates, with standard errors from redoing both stages on resampled careers."""
    found = fit_all(men, settings)
    if failure := found["columns"]["benchmark"].get("failure"):
        raise InputError(
            f"PSID: the wage process cannot be estimated from {found['moments']} autocovariances "
            f"with {settings['least_observations']} or more men each: {failure}"
        )

    def one_draw(index: int) -> Resampled:
        rng = stream(seed, "kaplan", "wages", index)
        return {"columns": fit_all(resample_households(men, rng), settings)["columns"]}

    records = replicate(one_draw, range(replications), store, "Kaplan wage bootstrap")
    for name, column in found["columns"].items():
        own = [_judged_by(name, record) for record in records]
        fitted, column["bootstrap"] = split_failures(own)
        if "estimates" in column and len(fitted) > 1:
            draws = pd.DataFrame([record["columns"][name]["estimates"] for record in fitted])
            column["errors"] = dict(zip(draws, standard_errors(draws.to_numpy()), strict=True))
    chosen = found["columns"]["benchmark"]["estimates"]
    diagonal = np.repeat(np.arange(len(found["experience"]))[:, None], 2, axis=1)
    persistent = autocovariances({key: chosen[key] for key in ("rho", "var_eta")}, diagonal)
    return {**found, "persistent": persistent, "settings": settings}
