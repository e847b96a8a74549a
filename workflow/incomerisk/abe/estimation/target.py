"""What the model must match: the usable households, their statistics and the covariance."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from incomerisk.abe.data.sample import real_rates
from incomerisk.abe.estimation import regression_kernels as k
from incomerisk.abe.estimation.auxiliary import Regressions, regress, resampled_statistics
from incomerisk.abe.estimation.design import by_age, design_of
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.statistics import HELD_BACK, STATISTICS
from incomerisk.abe.records import Sample
from incomerisk.abe.settings import StatisticsSettings
from incomerisk.errors import InputError
from incomerisk.inference.bootstrap import household_draw
from incomerisk.samples.ledger import Ledger
from incomerisk.samples.records import Step

LEAST_VARIATION = 1e-4  # in the residual s.d. of log income or consumption
FEWEST_PAIRS = 3  # two points always have a correlation of ±1
REACH = 4.0  # standard deviations, beyond which a value adds no more to a variance
HOUSEHOLDS_AT_ONCE = 25_000  # resampled in one array


@dataclass(frozen=True)
class Target:
    """The data's statistics. Those that do not vary in the bootstrap are not `informative`."""

    panel: Panel
    regressions: Regressions
    values: np.ndarray
    covariance: np.ndarray
    informative: np.ndarray
    fitted: np.ndarray


def regressions_of(panel: Panel, settings: StatisticsSettings) -> Regressions:
    design = design_of(panel, settings["longest_gap"], settings["c7_residual"] == "next_year")
    if settings["age_counted_from"] == "one":
        design = replace(design, first_age=1)
    if panel.by_wave if settings["income_variance"] == "auto" else settings["income_variance"]:
        design = replace(design, reach=REACH * float(np.nanstd(panel.income)))
    return regress(panel, design, settings["quantile_width"])


def usable(panel: Panel, settings: StatisticsSettings, source: str) -> tuple[Panel, list[Step]]:
    """Leave out, and count, the households whose own regressions cannot be run."""
    regressions = regressions_of(panel, settings)
    design, table = regressions.design, regressions.table[0]
    years = design.masks.sum(1)
    main, deviations, series = k.EULER, [k.BY5, k.BC4], "income and consumption"
    if not panel.has_consumption:
        years, main, deviations, series = years[: k.CONSUMPTION], k.SHOCK, [k.BY5], "income"
    long = (years[main] >= settings["fewest_years"]) & (years.min(0) >= FEWEST_PAIRS)
    varies = table[deviations].min(0) > LEAST_VARIATION
    has_rate = design.rate_precision > 0
    if 2 * has_rate[long].sum() > long.sum():  # otherwise the rate is no reason to lose them
        varies &= has_rate
    if (remain := (long & varies).sum()) < settings["fewest_households"]:
        raise InputError(
            f"{source}: too little data: {remain} of {panel.size} households have "
            f"{settings['fewest_years']} observations of varying {series} growth, and "
            f"{settings['fewest_households']} are needed (abe.statistics.fewest_households)"
        )
    book = Ledger.open(pd.DataFrame({"varies": varies}), source)
    book = book.keep("too_few", "Enough years for the household's own regressions", long)
    book = book.keep("constant", "Income, consumption and interest vary", book.sample["varies"])
    return panel.take(book.sample.index.to_numpy()), list(book.steps[1:])


def load_panel(
    frame: pd.DataFrame, record: Sample, settings: StatisticsSettings
) -> tuple[Panel, list[Step]]:
    """The usable households of a long frame, and the steps that left others out."""
    own_rates = "interest_rate" in frame
    rates = frame.groupby("year")["interest_rate"].mean().dropna() if own_rates else real_rates()
    first, last = record["ages"]
    by_wave = "own" in record and record["own"]["by_wave"]
    panel = by_age(frame, np.arange(first, last + 1), rates, by_wave)
    return usable(replace(panel, demeaned=record["demeaned"]), settings, record["source"])


def bootstrap_covariance(
    panel: Panel, settings: StatisticsSettings, rng: np.random.Generator
) -> np.ndarray:
    regressions, width = regressions_of(panel, settings), settings["quantile_width"]
    count, batch = settings["bootstrap_draws"], max(1, HOUSEHOLDS_AT_ONCE // panel.size)
    found = []
    for first in range(0, count, batch):
        draws = [household_draw(panel.size, rng) for _ in range(min(batch, count - first))]
        found.append(resampled_statistics(panel, regressions, width, np.array(draws)))
    return np.cov(np.vstack(found), rowvar=False)


def target_of(panel: Panel, covariance: np.ndarray, settings: StatisticsSettings) -> Target:
    unknown = sorted(set(settings["not_fitted"]) - set(STATISTICS))
    if unknown:
        raise InputError(f"config abe.statistics.not_fitted: no statistic is named {unknown[0]}")
    regressions = regressions_of(panel, settings)
    informative = covariance.diagonal() > 1e-16
    fitted = informative & ~HELD_BACK & ~np.isin(STATISTICS, settings["not_fitted"])
    return Target(panel, regressions, regressions.statistics(), covariance, informative, fitted)
