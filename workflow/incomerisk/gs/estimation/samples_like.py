"""Artificial samples with the gaps of a real one, for Monte Carlos and the bootstrap."""

import numpy as np

from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.artificial import draw_lives, measured
from incomerisk.gs.model.parameters import AGES, Parameters
from incomerisk.gs.model.simulation import Lives
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.samples.panel import Panel


def wealth_ratios(lives: Lives, bond_price: float) -> np.ndarray:
    """Wealth over labor and interest income."""
    return lives.wealth / (lives.income + (1 / bond_price - 1) * np.maximum(lives.wealth, 0))


def _median_and_error(values: np.ndarray, used: np.ndarray) -> tuple[float, float]:
    """Woodruff's error: that of the share below the median, by household, read as quantiles."""
    median = np.median(values[used])
    share = np.linalg.norm(np.sum(used * ((values < median) - 0.5), axis=1)) / used.sum()
    low, high = np.quantile(values[used], np.clip([0.5 - 2 * share, 0.5 + 2 * share], 0, 1))
    return float(median), float(high - low) / 4


def sample_like(
    template: Sample,
    truth: Parameters,
    spec: Specification,
    rng: np.random.Generator,
    solution: Solution | None = None,
) -> Sample:
    """A sample with the gaps and the age profile of `template`, in which `truth` holds.

    `solution` is the model at that truth and profile, if it is at hand.
    """
    if solution is None:
        solution = solve_model(truth, template.income_profile(), spec.environment, spec.grid)
    lives = draw_lives(solution, len(template.panel.log_income), rng)
    complete, has_income = measured(lives, truth, rng), np.isfinite(template.panel.log_income)
    panel = Panel(
        AGES,
        np.where(has_income, complete.log_income, np.nan),
        np.where(np.isfinite(template.panel.log_consumption), complete.log_consumption, np.nan),
    )
    if template.wealth_to_income is None:
        return Sample(panel)
    ratios = wealth_ratios(lives, spec.environment.bond_price)
    used = (has_income | (spec.environment.wealth_ages == "equal")) & (spec.oldest >= AGES)
    return Sample(panel, *_median_and_error(ratios, used))
