"""The speed of `abe`: one evaluation against a plain loop, and the whole estimation."""

from dataclasses import replace
from itertools import count
from time import process_time

import numpy as np
import pandas as pd

from incomerisk.abe.estimation.objective import Problem
from incomerisk.abe.estimation.run import run_estimation, set_up
from incomerisk.abe.estimation.search import data_start
from incomerisk.abe.model.households import vector
from incomerisk.abe.records import Sample
from incomerisk.abe.settings import Settings, StatisticsSettings
from incomerisk.abe.speed.loop import simulated_statistics
from incomerisk.benchmarks.timing import Measurement, median_seconds, peak_gigabytes
from incomerisk.checkpoints import Checkpoints

EVALUATIONS = 31


def row(name: str, label: str, value: float, note: str = "") -> Measurement:
    return {"row": f"abe_{name}", "label": f"Alan et al.: {label}", "value": value, "note": note}


def evaluation_seconds(problem: Problem, values: dict[str, float], moved: str) -> float:
    """The time of all 96 statistics when only the parameter `moved` has changed."""
    steps = count(values.get(moved, 0.0), 1e-3)
    return median_seconds(EVALUATIONS, lambda: problem.gap(values | {moved: next(steps)})).item()


def evaluation_rows(problem: Problem, statistics: StatisticsSettings) -> list[Measurement]:
    panel, simulator = problem.target.panel, problem.simulator
    values = data_start(problem.target.values)
    whole, reused = (evaluation_seconds(problem, values, name) for name in ("phi_5", "phi_7"))
    smoothing = statistics["longest_gap"], statistics["quantile_width"]
    design = simulator.regressions.design
    like = replace(panel, first_age=design.first_age)
    readings = design.next_shock, simulator.first_variance
    started = process_time()
    plain = simulated_statistics(vector(values), like, simulator.draws, *smoothing, *readings)
    loop = process_time() - started
    gap = np.abs(plain - simulator.statistics(vector(values))[: len(plain)]).max()
    size = f"{simulator.panels} panels of {panel.size} households."
    agreement = f"The loop takes {loop:.1f} s; the statistics differ by at most {gap:.0e}."
    return [
        row("evaluation_seconds", "one evaluation, seconds", whole, size),
        row("reused_seconds", "the same when only preferences move", reused),
        row("evaluation_vs_loop", "beside a NumPy loop, times faster", loop / whole, agreement),
    ]


def run_benchmark(
    frame: pd.DataFrame, sample: Sample, settings: Settings, seed: int
) -> list[Measurement]:
    started = process_time()
    free = run_estimation(frame, sample, settings, seed, Checkpoints())["fit"]["values"]
    seconds, peak = process_time() - started, peak_gigabytes()
    problem, _ = set_up(frame, sample, settings, seed, Checkpoints())
    note = f"{len(free)} parameters, {settings['estimation']['starts']} starts, bootstrap, errors."
    return [
        *evaluation_rows(problem, settings["statistics"]),
        row("estimation_seconds", "estimation, seconds", seconds, note),
        row("estimation_gigabytes", "estimation, peak memory in GB", peak),
    ]
