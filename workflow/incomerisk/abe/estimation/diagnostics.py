"""Standard errors, identification, and the tests of Section 5.1."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from incomerisk.abe.estimation.design import years_of_rows
from incomerisk.abe.estimation.objective import Fit, Problem, Values, box_of, search_order, whitener
from incomerisk.abe.model.households import vector
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import Specification
from incomerisk.abe.model.simulation import simulate_panel
from incomerisk.abe.model.statistics import AGE_INTERACTION, EXCESS_SENSITIVITY, HELD_BACK
from incomerisk.abe.records import FitTest, LikelihoodRatio
from incomerisk.inference.minimum_distance import ChiSquared
from incomerisk.inference.sandwich import sandwich, unidentified
from incomerisk.inference.search import jacobian

STEP = 0.002  # of finite differences, as a share of each parameter's range
HELD_BACK_SETS = {
    "held_back": HELD_BACK,
    "excess_sensitivity": EXCESS_SENSITIVITY,
    "age_interaction": AGE_INTERACTION,
}


@dataclass(frozen=True)
class Linearisation:
    """The gap and its slopes at an estimate, and the covariance of the parameters `names`.

    A parameter on a bound is treated as fixed, and is not among `names`. `flags` says of each
    parameter that the data do not identify, why.
    """

    names: list[str]
    gap: np.ndarray
    slopes: np.ndarray
    covariance: np.ndarray
    flags: dict[str, str]

    @property
    def errors(self) -> dict[str, float]:
        deviations = np.sqrt(self.covariance.diagonal()).tolist()
        pairs = zip(self.names, deviations, strict=True)
        return {name: error for name, error in pairs if self.flags.get(name) != "singular"}


def linearise(problem: Problem, specification: Specification, fit: Fit) -> Linearisation:
    names, fitted = search_order(specification), problem.target.fitted
    box, point = box_of(names), np.array([fit.values[name] for name in names])

    def gap(at: np.ndarray) -> np.ndarray:
        return problem.gap({**specification.fixed, **dict(zip(names, at, strict=True))})

    inside = ~box.on_bound(point)
    slopes = jacobian(gap, point, box, 2 * STEP)[:, inside]
    weighted = problem.whitener @ slopes[fitted]
    noise = problem.whitener @ problem.gap_covariance[np.ix_(fitted, fitted)] @ problem.whitener.T
    covariance = sandwich(weighted, noise)
    reasons = np.full(len(names), "bound", dtype=object)
    wide = 2 * 1.96 * np.sqrt(covariance.diagonal()) > (box.upper - box.lower)[inside]
    reasons[inside] = np.select([unidentified(weighted), wide], ["singular", "flat"], "")
    flags = {name: str(reason) for name, reason in zip(names, reasons, strict=True) if reason}
    return Linearisation(np.array(names)[inside].tolist(), gap(point), slopes, covariance, flags)


def variances(panel: Panel) -> dict[str, float]:
    """Of each log series and of its growth from wave to wave, with the outer 1% pulled in."""
    found, years = {}, years_of_rows(panel)
    for name, series in (("income", panel.income), ("consumption", panel.consumption)):
        level = np.take_along_axis(series, years, axis=0)
        for key, values in ((name, level), (f"{name} growth", np.diff(level, axis=0))):
            if len(seen := values[~np.isnan(values)]):
                found[key] = float(seen.clip(*np.quantile(seen, [0.01, 0.99])).var())
    return found


def fitted_variances(
    problem: Problem, values: Values, rng: np.random.Generator
) -> dict[str, list[float]]:
    """The `variances` of the data and of a large simulated panel. They are not fitted."""
    data, settings = problem.target.panel, problem.settings
    like = data.take(np.tile(np.arange(data.size), -(-settings["population"] // data.size)))
    first = problem.simulator.first_variance
    model = variances(simulate_panel(vector(values), like, settings["burn_in"], rng, first))
    return {name: [value, model[name]] for name, value in variances(data).items()}


def contested(best: Values, errors: Values, rivals: Sequence[Values]) -> list[str]:
    """The quantities that some rival minimum puts outside their 95% interval."""
    return [
        name
        for name, error in errors.items()
        if any(abs(rival.get(name, best[name]) - best[name]) > 1.96 * error for rival in rivals)
    ]


def chi_squared(statistic: float, degrees: int, valid: bool = True) -> FitTest:
    p_value = ChiSquared(max(statistic, 0.0), degrees).p_value if valid and degrees > 0 else None
    return {"statistic": float(statistic), "degrees": int(degrees), "p_value": p_value}


def misfit(problem: Problem, at: Linearisation, rows: np.ndarray, refit: bool) -> float:
    """The optimally weighted gap in `rows`; with `refit`, what no linear step can remove of it."""
    root = whitener(problem.gap_covariance[np.ix_(rows, rows)])
    gap, slopes = root @ at.gap[rows], root @ at.slopes[rows]
    if refit:
        gap = gap - slopes @ np.linalg.lstsq(slopes, gap)[0]
    return float(gap @ gap)


def goodness_of_fit(problem: Problem, fit: Fit, at: Linearisation) -> dict[str, FitTest]:
    """The over-identification test, and quasi-LM tests on the statistics held back.

    The plain quasi-LM statistic weighs the held-back gaps by their own covariance, as if the
    parameters were known. The adjusted one, the rise in the over-identification statistic when
    they join the fitted ones, allows for estimation and is χ² under the model.
    """
    fitted = problem.target.fitted
    base = misfit(problem, at, fitted, refit=True)
    degrees = fitted.sum() - len(fit.values)
    tests = {"overidentification": chi_squared(fit.objective if problem.optimal else base, degrees)}
    for name, rows in HELD_BACK_SETS.items():
        rows = rows & problem.target.informative
        if not rows.any():
            continue
        tests[name] = chi_squared(misfit(problem, at, rows, refit=False), rows.sum())
        rise = misfit(problem, at, fitted | rows, refit=True) - base
        tests[f"{name}_adjusted"] = chi_squared(rise, rows.sum())
    return tests


def likelihood_ratio(
    problem: Problem, specification: Specification, fit: Fit, name: str
) -> LikelihoodRatio:
    """The quasi-likelihood-ratio test that `name` is absent, whether or not `fit` includes it.

    The larger model is searched again from the smaller one's estimate, so that a local minimum
    cannot make the statistic negative.
    """
    larger = specification.freeing(name)
    small = problem.minimise(larger.without(name), fit.values)
    large = problem.minimise(larger, fit.values)
    if small.objective < large.objective:
        large = problem.minimise(larger, small.values)
    test = chi_squared(max(small.objective - large.objective, 0.0), 1, problem.optimal)
    error = linearise(problem, larger, large).errors.get(name)
    return {**test, "estimate": large.values[name], "se": error}
