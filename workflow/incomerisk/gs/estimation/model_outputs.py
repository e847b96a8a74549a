"""The model at the parameters of each published column, beside the outputs printed under them.

Nothing is estimated, so a gap can only come from what the paper leaves unprinted: the income
profile, the pension, the timing of wealth, the ages over which it is taken, and the solver.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from incomerisk.gs.estimation.life_cycle import borrowing_summary
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.model.accuracy import AT_THE_LIMIT
from incomerisk.gs.model.parameters import AGES, WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.simulation import Shocks, draw_shocks
from incomerisk.gs.model.solution import solve_model
from incomerisk.gs.records import ModelOutputs
from incomerisk.gs.settings import EnvironmentSettings

Printed = Mapping[str, Mapping[str, float]]
"""The printed numbers by column, then by row."""
APPENDIX_D: EnvironmentSettings = {"mortality": False, "last_age": 80}
DRAFT_REPLACEMENT_RATE = 0.3


@dataclass(frozen=True)
class Column:
    """What a published column sets beforehand. `fits_wealth`: to the same moment as Table I."""

    environment: EnvironmentSettings = field(default_factory=lambda: APPENDIX_D)
    parameters: Mapping[str, float] = field(default_factory=dict)
    oldest: int = 55
    fits_wealth: bool = True


_LOG_UTILITY = {"risk_aversion": 1.0}
COLUMNS = {
    "benchmark": Column({}, fits_wealth=False),
    "low_interest_rate": Column(APPENDIX_D | {"bond_price": 0.97}),
    "mean_fill_in": Column(),
    "high_minimum_income": Column(APPENDIX_D | {"minimum_income": 0.1}),
    "up_to_65": Column(oldest=65, fits_wealth=False),
    "no_prior_uncertainty": Column(),
    "most_prior_uncertainty": Column(),
    "low_risk_aversion": Column(parameters=_LOG_UTILITY),
    "high_risk_aversion": Column(parameters={"risk_aversion": 3.0}),
    # The table's λ of 0.998 is not feasible; this one is the text's.
    "impatient_light_wealth": Column(
        parameters=_LOG_UTILITY | {"lambda": 0.687}, fits_wealth=False
    ),
    "impatient_no_wealth": Column(parameters=_LOG_UTILITY, fits_wealth=False),
    "no_wealth": Column(parameters=_LOG_UTILITY, fits_wealth=False),
    "patient_no_wealth": Column(parameters=_LOG_UTILITY, fits_wealth=False),
    "natural_limit": Column(),
    "no_borrowing": Column(APPENDIX_D | {"borrowing": False}),
}


@dataclass(frozen=True)
class Reading:
    """One way to fill in what is not printed. `per_age` counts the sample's observations."""

    profile: np.ndarray
    per_age: np.ndarray
    environment: Environment
    grid: Grid
    start_of_year: bool = False


def by_column(published: Iterable[Mapping[str, str]]) -> Printed:
    """From the lines of files of published values."""
    printed: dict[str, dict[str, float]] = {}
    for line in published:
        printed.setdefault(line["column"], {})[line["row"]] = float(line["published"])
    return printed


def median_at_ages(ratios: np.ndarray, per_age: np.ndarray) -> float:
    """The median over [age, household], with each age in proportion to `per_age`."""
    households = ratios.shape[1]
    counted = np.arange(households) < households * per_age[:, None] / per_age.max()
    return float(np.median(ratios[counted]))


def outputs(
    column: Column, printed: Mapping[str, float], reading: Reading, shocks: Shocks
) -> dict[str, float]:
    """Wealth under either interpolation and either weighting of ages; borrowing under ours."""
    names = Parameters(sigma_alpha=0, sigma_beta=0, corr_alpha_beta=0, rho=0, sigma_eta=0).to_dict()
    given = {name: value for name, value in printed.items() if name in names}
    parameters = Parameters.from_dict(given | dict(column.parameters))
    environment, ages = replace(reading.environment, **column.environment), column.oldest >= AGES
    found = {}
    for beliefs in ("cubic", "bilinear"):
        grid = replace(reading.grid, beliefs=beliefs)
        solution = solve_model(parameters, reading.profile, environment, grid)
        income, _, wealth = solution.lives(shocks)
        held = np.vstack([0 * wealth[:1], wealth[:-1]]) if reading.start_of_year else wealth
        ratios = held / (income + (1 / environment.bond_price - 1) * np.maximum(held, 0))
        found[f"wealth_{beliefs}"] = median_at_ages(ratios, reading.per_age * ages)
        found[f"wealth_{beliefs}_equal"] = median_at_ages(ratios, 1 * ages)
        if beliefs == "cubic":
            credit = solution.economy.credit
            constrained = np.mean(wealth + credit[:, None] < AT_THE_LIMIT, axis=1)
            limit = credit / environment.bond_price
            found |= borrowing_summary({"constrained": constrained, "limit": limit})
    return found


def _gaps(found: Mapping[str, Mapping[str, float]], printed: Printed) -> dict[str, list[float]]:
    """Table S.VI prints no wealth; its columns were fitted to Table I's."""
    gaps: dict[str, list[float]] = {}
    for name, values in found.items():
        theirs = {**printed["benchmark"], **printed[name]}
        for key, value in values.items():
            row = "wealth_to_income" if key.startswith("wealth") else key
            gaps.setdefault(key, []).append(value - theirs[row])
    return gaps


def model_outputs(
    printed: Printed,
    samples: Mapping[str, Sample],
    environment: Environment,
    grid: Grid,
    households: int,
    rng: np.random.Generator,
) -> ModelOutputs:
    """`samples` has the estimation's, `ours`, and `age_dummies` with those in its first stage."""
    per_age = np.isfinite(samples["ours"].panel.log_income).sum(axis=0)
    ours = Reading(samples["ours"].income_profile(), per_age, environment, grid)
    flat = np.full(WORKING_YEARS, np.average(ours.profile, weights=per_age))
    others = {
        "start_of_year": replace(ours, start_of_year=True),
        "age_dummies": replace(ours, profile=samples["age_dummies"].income_profile()),
        "flat_profile": replace(ours, profile=flat),
        "draft_pension": replace(
            ours, environment=replace(environment, replacement_rate=DRAFT_REPLACEMENT_RATE)
        ),
    }
    shocks = draw_shocks(np.full(WORKING_YEARS, households), rng)
    columns = {name: outputs(own, printed[name], ours, shocks) for name, own in COLUMNS.items()}
    fitted = [name for name, column in COLUMNS.items() if column.fits_wealth]
    gaps = {"our_reading": _gaps({name: columns[name] for name in fitted}, printed)}
    for label, reading in others.items():
        found = {name: outputs(COLUMNS[name], printed[name], reading, shocks) for name in fitted}
        gaps[label] = _gaps(found, printed)
    return {"columns": columns, "gaps": gaps, "households": households}
