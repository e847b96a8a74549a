"""Why the estimates differ from the paper's: least squares with printed values held.

Nothing here feeds a reported estimate.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.special import ndtri

from incomerisk.checkpoints import Checkpoints
from incomerisk.inference.search import Box, gauss_newton
from incomerisk.kaplan.estimation.criterion import MATCHED
from incomerisk.kaplan.estimation.estimator import STEP, reported, warm_residuals
from incomerisk.kaplan.estimation.experiments import altered
from incomerisk.kaplan.estimation.problem import Problem, pose
from incomerisk.kaplan.model.calibration import CalibrationFailure
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.records import Diagnosis, Fit, LikeExtract, Named, Start
from incomerisk.kaplan.settings import Case, Diagnostics, Experiment, changed

NEGLIGIBLE = 0.1  # a fall in -2L that ends a search
EXACT_HOURS = 0.001  # a gap in mean hours that then costs one unit of -2L


def printed_parameters(table_3: Sequence[Mapping[str, str]], column: str) -> dict[str, float]:
    """One column of the printed Table 3, in the terms in which we estimate."""
    at = {cell["row"]: float(cell["published"]) for cell in table_3 if cell["column"] == column}
    return {name: at[name] for name in ("gamma", "sigma", "var_log_taste") if name in at} | {
        "log_mean_taste": float(np.log(at["mean_taste"])),
        "var_log_wealth": float(2 * ndtri((1 + at["gini_wealth"]) / 2) ** 2),
    }


def fit_holding(
    problem: Problem,
    start: Array,
    held: Sequence[str],
    psid_only: bool = False,
    exact_hours: bool = False,
) -> Fit | None:
    """Least squares from `start` over the parameters that are not `held` there."""
    free = np.array([name not in held for name in problem.names])
    box, point = Box(problem.box.lower[free], problem.box.upper[free]), np.array(start, float)
    residuals, counted = warm_residuals(problem), np.ones(len(problem.weights))
    if psid_only:
        counted[: len(MATCHED["ce"]) * len(problem.moments["ages"]["ce"])] = 0
    emphasis = counted.copy()
    if exact_hours:
        emphasis[-1] = max(1, 1 / EXACT_HOURS / np.sqrt(problem.weights[-1]))

    def gaps(values: Array) -> Array:
        point[free] = values
        return emphasis * residuals(point.copy())

    converged, most = True, problem.estimation["iterations"]
    try:
        if free.any():
            problem.evaluate(point, tolerance=0.01)
            found = gauss_newton(gaps, point[free], box, STEP, 1e-4, most, NEGLIGIBLE)
            point[free], converged = found.point, found.converged
        profiles, equilibrium = problem.evaluate(point)
    except CalibrationFailure:
        return None
    results = {
        "beta": equilibrium.policy.beta,
        "mean_hours": float(profiles["mean_hours"][0]),
        "criterion": float(np.sum((counted * problem.gaps(profiles)) ** 2)),
    }
    bounded = np.array(problem.names)[free & problem.box.on_bound(point)]
    return Fit(
        values=reported(problem.named(point)) | results,
        held=[name for name in problem.names if name in held],
        on_bound=bounded.tolist(),
        converged=converged,
    )


def ridge(problem: Problem, first: Array, sigmas: Sequence[float], psid_only: bool) -> list[Fit]:
    """The best fit at each σ. Each search starts from the last, scaled to keep mean hours."""
    fits, at = [], problem.named(first)
    for sigma in sorted(sigmas):
        ratio = sigma / at["sigma"]
        at |= {name: ratio * at[name] for name in ("sigma", "gamma", "log_mean_taste")}
        start = np.array([at[name] for name in problem.names])
        if fit := fit_holding(problem, start, ["sigma"], psid_only):
            fits.append(fit)
            at = dict(fit["values"])
    return fits


def run_case(
    problem: Problem,
    best: Array,
    printed: Named,
    case: Case,
    paper: Experiment,
    like_extract: LikeExtract,
) -> Fit | None:
    """One entry of `diagnostics.cases`. With nothing held it may start from our `best` point."""
    if like_extract and case.get("men") == "like_extract":
        surveys, wages = like_extract["surveys"], like_extract["wages"]
        problem = pose(surveys, wages, problem.model, problem.estimation)
    problem = replace(problem, model=changed(problem.model, case.get("model", {})))
    held: Sequence[str] = case.get("hold", [])
    if held == "all":
        problem = altered(
            problem, printed, {"process": paper["process"], "levels": paper["levels"]}
        )[0]
        held = problem.names
    from_printed = held or case.get("start") == "printed"
    start = np.array([printed[name] for name in problem.names]) if from_printed else best
    psid_only = case.get("moments") == "psid"
    return fit_holding(problem, start, held, psid_only, exact_hours="log_mean_taste" in held)


def diagnose(
    problem: Problem,
    start: Start,
    printed: Named,
    settings: Diagnostics,
    like_extract: LikeExtract,
    store: Checkpoints,
) -> Diagnosis:
    """A column's cases and ridge. Those on men like the extract's need the CE to be the extract."""
    best = np.array(start["point"])
    run = partial(
        run_case, problem, best, printed, paper=settings["paper"], like_extract=like_extract
    )
    cases = {"least_squares": fit_holding(problem, best, problem.names)}
    if ours := cases["least_squares"]:
        bounded = np.array(problem.names)[problem.box.on_bound(best)].tolist()
        ours.update({"held": [], "on_bound": bounded, "converged": start["converged"]})
    if set(problem.names) != set(printed):  # the user has changed this column's preferences
        return Diagnosis(cases=cases, ridge={})
    for name, case in settings["cases"].items():
        if like_extract or case.get("men") != "like_extract":
            cases[name] = store.recall(name, partial(run, case))
    if not settings["ridge"] or "sigma" not in problem.names:
        return Diagnosis(cases=cases, ridge={})
    point = np.array([printed[name] for name in problem.names])
    curves = {
        name: store.recall(f"ridge {name}", partial(ridge, problem, point, settings["ridge"], only))
        for name, only in (("all", False), ("psid", True))
    }
    there = fit_holding(problem, point, problem.names)
    return Diagnosis(cases=cases, ridge=curves | {"published": [there] if there else []})
