"""Guvenen and Smith's model. Income is what the survey records: by default, after insurance."""

from collections.abc import Sequence

import numpy as np

from incomerisk.gs.model.artificial import measured
from incomerisk.gs.model.income import income_process, loadings
from incomerisk.gs.model.parameters import FIRST_AGE, WORKING_YEARS, Environment, Parameters
from incomerisk.gs.model.simulation import Lives as Levels
from incomerisk.gs.model.simulation import draw_shocks
from incomerisk.gs.model.solution import Solution
from incomerisk.gs.records import Estimate, Replication
from incomerisk.summary.insurance import Lives
from incomerisk.summary.records import Reading, Risk
from incomerisk.summary.risk import percentile_interval, shares_of, span


def lives(solution: Solution, born: np.ndarray, rng: np.random.Generator) -> Lives:
    """A household that cannot tell η from ε meets either as one surprise, and responds alike."""
    draws = draw_shocks(np.full(WORKING_YEARS, len(born)), rng)
    income, consumption, wealth, surprise, separate = (
        array[:, : len(born)].T.astype(float)
        for array in (*solution.lives(draws), draws.surprises, draws.separate)
    )
    seen = measured(Levels(income, consumption, wealth), solution.parameters, rng)
    # A shock of constant variance covaries with the standardised surprise as one over its s.d.
    surprise = surprise / solution.income.income_step
    return Lives(
        FIRST_AGE,
        true=(np.log(income), np.log(consumption)),
        measured=(seen.log_income, seen.log_consumption),
        shocks={
            "persistent": surprise,
            "transitory": separate if solution.income.separate_sd > 0 else surprise,
        },
    )


def variances(
    p: Parameters, environment: Environment, ages: Sequence[int]
) -> tuple[float, float, float]:
    """Of lifetime income above the floor: in all, known at entry, and due to the rest of β.

    `beta_step` is each surprise's covariance with the part of β that is unknown at entry.
    """
    process = income_process(p, environment, np.zeros(WORKING_YEARS))
    years = span(ages, FIRST_AGE, WORKING_YEARS)
    weights = loadings(process, process.reported_step)[years].mean(axis=0)
    unknown_sd = p.lambda_ * p.sigma_beta / 100
    with_beta = weights[2 : 2 + WORKING_YEARS] @ process.beta_step
    learnt = (with_beta / unknown_sd) ** 2 if unknown_sd > 0 else 0.0
    return weights @ weights, weights[:2] @ weights[:2], learnt


def risk(
    values: dict[str, float],
    environment: Environment,
    bootstrap: Sequence[Replication],
    ages: list[int],
    fewest_draws: int,
) -> Risk:
    """The interval is from those replications of `bootstrap` whose truth is `values`."""

    def at(changes: dict[str, float]) -> tuple[float, float, float]:
        return variances(Parameters.from_dict(values | changes), environment, ages)

    own = [draw for draw in bootstrap if "estimates" in draw and draw.get("truth") == values]
    draws = [shares_of(*at(_feasible(values | d["estimates"])))["known_at_entry"] for d in own]
    return {
        "ages": ages,
        "entry_age": FIRST_AGE,
        "variance": float(at({})[0]),
        "shares": shares_of(*at({})),
        "interval": percentile_interval(draws, fewest_draws),
        "draws": len(draws),
    }


def reading(estimate: Estimate, environment: Environment, ages: Sequence[int]) -> Reading:
    """What one estimate of `gs_figure_readings` implies."""
    shares = shares_of(*variances(Parameters.from_dict(estimate["parameters"]), environment, ages))
    misses = any(fit["misses"] for fit in estimate["variances"].values())
    return Reading(known_at_entry=shares["known_at_entry"], fits=not misses)


def _feasible(values: dict[str, float]) -> dict[str, float]:
    """A λ that is held gives way to the correlation, as in the estimation."""
    largest = np.sqrt(1 - values["corr_alpha_beta"] ** 2)
    return values | {"lambda": min(values["lambda"], largest)}
