"""The speed of the Guvenen-Smith estimator, alone and beside three baselines (docs/speed.md).

Times are CPU seconds on one core, after compilation. The two sides of a ratio take turns, so that
a busy machine slows both.
"""

import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
import pandas as pd

from incomerisk.benchmarks.timing import Measurement, median_seconds, peak_gigabytes
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.samples_like import sample_like
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.interface import estimate
from incomerisk.gs.model.accuracy import Rule, euler_errors
from incomerisk.gs.model.parameters import AGES, WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.simulation import Shocks, draw_shocks
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.gs.settings import SpeedSettings
from incomerisk.gs.speed.hark import hark_consumer, hark_rule, solve_common_case, solve_hark
from incomerisk.gs.speed.nelder_mead import nelder_mead
from incomerisk.gs.speed.spline_model import SplinePanels, solve_with_splines
from incomerisk.inference.search import gauss_newton
from incomerisk.randomness import stream
from incomerisk.samples.panel import Panel

PROFILE = -0.35 + 0.03 * (AGES - 25) - 0.0005 * (AGES - 25) ** 2
DRAWS = ("gs", "benchmark", "draws")
FINER_GRIDS = 16
NELDER_MEAD_SECONDS = 235  # whatever its cap, so that the job stays within five minutes
SAME_VALUE = 1.01  # Nelder-Mead may stop this much above our optimum


def _row(row: str, label: str, value: float, note: str) -> Measurement:
    return {"row": row, "label": label, "value": float(value), "note": note}


def artificial_sample(truth: Parameters, households: int, seed: int) -> Sample:
    """Spells of 5 to 19 years at ages 25-55, with consumption missing in 3 years of 25.

    That is the size of the paper's sample, which has 11.8 observations per household.
    """
    rng = stream(seed, "gs", "benchmark", households)
    length = rng.integers(5, 20, (households, 1))
    since = AGES - rng.integers(25, 57 - length)
    income = np.where((since >= 0) & (since < length), PROFILE, np.nan)
    consumption = np.where(rng.random(income.shape) < 3 / 25, np.nan, income)
    template = Sample(Panel(AGES, income, consumption), 1.0).standardised()
    return sample_like(template, truth, Specification(), rng)


def our_objective(sample: Sample, seed: int) -> Objective:
    return Objective(sample, Specification(), stream(seed, *DRAWS))


def _evaluation(objective: Objective, truth: Parameters) -> Callable[[], Any]:
    """Each call moves δ a little, so that none reuses the last solution."""
    calls = count()
    return lambda: objective.statistics(replace(truth, delta=truth.delta + 1e-6 * next(calls)))


def evaluation_rows(
    truth: Parameters, households: int, repeats: int, seed: int
) -> list[Measurement]:
    samples = [artificial_sample(truth, size, seed) for size in (households, 10 * households)]
    small, large = (_evaluation(our_objective(sample, seed), truth) for sample in samples)
    one, solving = median_seconds(repeats, small, lambda: solve_model(truth, PROFILE))
    beside, ten = median_seconds(max(repeats // 4, 1), small, large)
    simulated = Specification().panels * households
    observations = np.isfinite(samples[0].panel.log_income).sum()
    return [
        _row(
            "evaluation_seconds",
            "One evaluation (seconds)",
            one,
            f"Solve on the paper's grid ({solving:.3f} s), simulate {simulated:,} households with "
            f"the gaps of {observations:,} observations, fill in by percentile, and regress.",
        ),
        _row(
            "ten_times_seconds",
            "One evaluation at ten times the households (seconds)",
            ten,
            f"{10 * simulated:,} simulated households: {ten / beside:.1f} times as long.",
        ),
        _row(
            "ten_times_gigabytes",
            "Peak memory at ten times the households (GB)",
            peak_gigabytes(),
            "Resident memory of the whole process, with both samples loaded.",
        ),
    ]


def euler_accuracy(s: Solution, shocks: Shocks, rule: Rule | None = None) -> tuple[float, float]:
    """Mean and 99th percentile of |c*/c − 1| over the simulated years off the borrowing limit."""
    errors, at_limit = map(np.array, zip(*euler_errors(s, shocks, rule), strict=True))
    sizes = np.abs(errors[~at_limit])
    return float(sizes.mean()), float(np.quantile(sizes, 0.99))


def _compared(seconds: np.ndarray, ours: tuple[float, float], theirs: tuple[float, float]) -> str:
    return (
        f"{1000 * seconds[0]:.1f} ms against {1000 * seconds[1]:.0f} ms. Mean Euler error "
        f"{ours[0]:.2%} against {theirs[0]:.2%}; 99th percentile {ours[1]:.2%} against "
        f"{theirs[1]:.2%}."
    )


def value_iteration_rows(truth: Parameters, shocks: Shocks, repeats: int) -> list[Measurement]:
    """On the paper's grid, and on the first finer grid of beliefs that is as accurate as we are.

    It must match both our mean Euler error and our 99th percentile.
    """
    solution, paper = solve_model(truth, PROFILE), Grid()
    ours, tried = euler_accuracy(solution, shocks), []
    for more in range(FINER_GRIDS + 1):
        grid = replace(paper, beta=paper.beta + more, z=paper.z + more)
        rule = solve_with_splines(truth, PROFILE, Environment(), grid).consumption
        tried.append((grid, euler_accuracy(solution, shocks, rule)))
        if matched := bool(np.less_equal(tried[-1][1], ours).all()):
            break

    def timed(row: str, label: str, grid: Grid, theirs: tuple[float, float]) -> Measurement:
        seconds = median_seconds(
            repeats,
            lambda: solve_model(truth, PROFILE),
            lambda: solve_with_splines(truth, PROFILE, Environment(), grid),
        )
        note = f"The baseline has {grid.beta}×{grid.z} beliefs. {_compared(seconds, ours, theirs)}"
        return _row(
            row, f"Solver against B.1's, {label} (times faster)", seconds[1] / seconds[0], note
        )

    accuracy = "at no worse Euler errors" if matched else "on a grid that is still less accurate"
    return [
        _row("euler_mean_percent", "Mean Euler error (%)", 100 * ours[0], "On the paper's grid."),
        _row("euler_p99_percent", "Its 99th percentile (%)", 100 * ours[1], "On the paper's grid."),
        timed("solver_vs_value_iteration", accuracy, *tried[-1]),
        timed("solver_vs_value_iteration_same_grid", "on the same grid", *tried[0]),
    ]


def policy_gap(s: Solution, shocks: Shocks, rule: Rule) -> np.ndarray:
    """|their c / our c − 1| at each state that households reach under our rule."""
    gaps = []

    def ours_compared(t: int, *state: np.ndarray) -> np.ndarray:
        consumption = s.consumption(t, *state)
        if consumption.ndim == 1:  # where households are, not the nodes of next year
            gaps.append(np.abs(rule(t, *state) / consumption - 1))
        return consumption

    list(euler_errors(s, shocks, ours_compared, nodes=1))
    return np.concatenate(gaps)


def hark_row(truth: Parameters, shocks: Shocks, repeats: int) -> Measurement:
    solution = solve_common_case(truth, PROFILE)
    consumer = hark_consumer(solution)
    rule = hark_rule(solution, solve_hark(consumer))
    seconds = median_seconds(
        repeats, lambda: solve_common_case(truth, PROFILE), lambda: solve_hark(consumer)
    )
    errors = euler_accuracy(solution, shocks), euler_accuracy(solution, shocks, rule)
    gap = policy_gap(solution, shocks, rule)
    note = (
        f"{_compared(seconds, *errors)} The two consumption rules differ by {gap.mean():.2%} on "
        f"average and {np.quantile(gap, 0.99):.2%} at the 99th percentile."
    )
    label = "Solver against HARK's, without learning (times faster)"
    return _row("solver_vs_hark", label, seconds[1] / seconds[0], note)


def baseline_objective(sample: Sample, seed: int) -> Objective:
    """The same objective and draws, over B.1's solution."""
    objective = our_objective(sample, seed)
    ours = objective.panels
    objective.panels = SplinePanels(ours.pattern, ours.profile, ours.spec, stream(seed, *DRAWS))
    return objective


def estimation_rows(truth: Parameters, settings: SpeedSettings, seed: int) -> list[Measurement]:
    """Local searches from random starts, and Nelder-Mead from the one with our median time."""
    sample = artificial_sample(truth, settings["households"], seed)
    ours, theirs = our_objective(sample, seed), baseline_objective(sample, seed)
    ours.statistics(truth)
    runs = []
    for index in range(settings["searches"]):
        rng = stream(seed, "gs", "benchmark", "start", index)
        drawn = {name: rng.uniform(*ends) for name, ends in settings["starts"].items()}
        start, began = ours.coordinates.point(truth.to_dict() | drawn), time.process_time()
        optimum = ours.search(start)
        runs.append((time.process_time() - began, start, optimum))
    runs.sort(key=lambda run: run[0])
    seconds, start, optimum = runs[len(runs) // 2]
    values = [run[2].value for run in runs]

    # The solvers differ a little, so our value need not be within the baseline's reach.
    polished = gauss_newton(
        theirs.residuals, optimum.point, theirs.coordinates.box, max_iterations=2
    )
    target = SAME_VALUE * max(optimum.value, polished.value)
    (each,) = median_seconds(3, _evaluation(theirs, truth))
    cap = int(np.ceil(min(settings["nelder_mead_cap"] * seconds, NELDER_MEAD_SECONDS) / each))
    attempt = nelder_mead(theirs.value, start, ours.coordinates.box, target, cap)
    bound = "" if attempt.value <= target else "a lower bound; "
    outcome = "was stopped" if bound else "reached it"
    return [
        _row(
            "local_estimation_seconds",
            f"One local estimation of {len(start)} parameters (seconds)",
            seconds,
            f"Median of {len(runs)} random starts ({runs[0][0]:.1f} to {runs[-1][0]:.1f} s), with "
            f"{optimum.evaluations} evaluations. They end at objectives from {min(values):.3g} to "
            f"{max(values):.3g}.",
        ),
        _row(
            "estimation_vs_nelder_mead",
            f"Estimation against Nelder-Mead over B.1's solver ({bound}times less CPU)",
            attempt.seconds / seconds,
            f"From the same start, towards the value {target:.3g}, Nelder-Mead had "
            f"{attempt.value:.3g} after {attempt.evaluations:,} evaluations and "
            f"{attempt.seconds:.0f} s, and {outcome}.",
        ),
    ]


def whole_estimation_row(truth: Parameters, counts: dict[str, int], seed: int) -> Measurement:
    """`api.estimate` as a user calls it, from a data frame to standard errors."""
    sample = artificial_sample(truth, counts["households"], seed)
    who, when = seen = np.nonzero(np.isfinite(sample.panel.log_income))
    columns = {
        name: getattr(sample.panel, name)[seen] for name in ("log_income", "log_consumption")
    }
    frame, began = pd.DataFrame({"id": who, "age": AGES[when], **columns}), time.process_time()
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        found = estimate(
            frame, sample.wealth_to_income, pretests=counts["pretests"], starts=counts["starts"]
        )
    note = (
        f"{counts['households']:,} households, {counts['pretests']} pre-tests and up to "
        f"{counts['starts']} starts, with standard errors. The objective is {found.objective:.3g}."
    )
    label = "A whole estimation from Python (seconds)"
    return _row("estimate_seconds", label, time.process_time() - began, note)


def measure(settings: SpeedSettings, seed: int) -> list[Measurement]:
    """Every row. Memory comes first, before any baseline is loaded."""
    truth, repeats = Parameters.from_dict(settings["truth"]), settings["repeats"]
    judged = np.full(WORKING_YEARS, settings["euler_households"])
    shocks = draw_shocks(judged, stream(seed, "gs", "benchmark", "euler"))
    whole = settings.get("estimate")
    return [
        *evaluation_rows(truth, settings["households"], 4 * repeats, seed),
        *value_iteration_rows(truth, shocks, repeats),
        hark_row(truth, shocks, repeats),
        *estimation_rows(truth, settings, seed),
        *([whole_estimation_row(truth, whole, seed)] if whole else []),
    ]
