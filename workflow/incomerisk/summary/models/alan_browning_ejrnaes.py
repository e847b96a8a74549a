"""Alan, Browning and Ejrnæs's model: one income shock, and households that know their process."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from incomerisk.abe.data.sample import real_rates
from incomerisk.abe.estimation.distribution import delta_method
from incomerisk.abe.model.households import households, vector
from incomerisk.abe.model.simulation import Draws, Paths, draw, first_paths
from incomerisk.abe.model.statistics import RIVAL
from incomerisk.abe.records import Estimate
from incomerisk.summary.insurance import Lives
from incomerisk.summary.records import Risk
from incomerisk.summary.risk import logit_interval, shares_of, span

Values = Mapping[str, float]
INITIAL_SHOCKS = 2  # the rows of ξ that make the initial condition (A.1)


def values_of(estimate: Estimate) -> dict[str, float]:
    return {**estimate["settings"]["parameters"]["fixed"], **estimate["fit"]["values"]}


def life_of(estimate: Estimate) -> tuple[range, int]:
    """The sample's ages, and the years by which the initial condition precedes them."""
    first, last = estimate["sample"]["ages"]
    return range(first, last + 1), estimate["settings"]["estimation"]["burn_in"]


def _without_error(values: Values, draws: Draws) -> Paths:
    people = households(vector(values), draws.factors)
    return Paths(vector(values), people._replace(m_y=0 * people.m_y, m_c=0 * people.m_c), draws)


def lives(
    values: Values, ages: range, burn_in: int, born: np.ndarray, rng: np.random.Generator
) -> Lives:
    """Each household meets the interest rates of its own years."""
    draws, rates = draw(rng, 1, len(ages), len(born), burn_in), real_rates()
    rate = np.interp(np.add.outer(ages, born), rates.index, rates, rates.mean(), rates.mean())
    people = households(vector(values), draws.factors)
    income, consumption = first_paths(_without_error(values, draws), rate)
    seen = first_paths(Paths(vector(values), people, draws), rate)
    shock = (people.nu[0] * draws.xi[0, -len(ages) :]).T.astype(float)
    return Lives(ages[0], (income.T, consumption.T), (seen[0].T, seen[1].T), {"persistent": shock})


def variances_among(
    count: int, life: range, burn_in: int, ages: list[int], rng: np.random.Generator
) -> Callable[[Values], tuple[float, float]]:
    """From parameters to the variance of lifetime income and its known part, on fixed draws.

    Log income is linear in the shocks, so what a household expects is its path without them.
    """
    years, draws = span(ages, life[0], len(life)), draw(rng, 1, len(life), count, burn_in)
    calm = replace(draws, xi=draws.xi.copy())
    calm.xi[:, INITIAL_SHOCKS:] = 0
    paths = np.empty_like(draws.eta[0])

    def lifetime(values: Values, shocks: Draws) -> np.ndarray:
        _without_error(values, shocks).income(0, paths)
        return paths[years].mean(axis=0, dtype=float)

    def variances(values: Values) -> tuple[float, float]:
        expected = lifetime(values, calm)
        return expected.var() + np.mean((lifetime(values, draws) - expected) ** 2), expected.var()

    return variances


def risk(estimate: Estimate, ages: list[int], count: int, rng: np.random.Generator) -> Risk:
    """The delta method's interval, widened to hold every minimum that fits about as well."""
    values, (life, burn_in) = values_of(estimate), life_of(estimate)
    variances = variances_among(count, life, burn_in, ages, rng)

    def known(at: Values) -> dict[str, float]:
        return {"share": shares_of(*variances(at))["known_at_entry"]}

    names = list(estimate.get("covariance", ()))
    covariance = np.array([[estimate["covariance"][a][b] for b in names] for a in names])
    se = delta_method(known, values, names, covariance)["share"] if names else np.nan
    rivals = [
        known(minimum["values"])["share"]
        for minimum in estimate["minima"][1:]
        if minimum["objective"] < estimate["fit"]["objective"] + RIVAL and "values" in minimum
    ]
    ends = [*logit_interval(known(values)["share"], se), *rivals]
    return {
        "ages": ages,
        "entry_age": life[0] - burn_in,
        "variance": float(variances(values)[0]),
        "shares": shares_of(*variances(values)),
        "interval": (min(ends), max(ends)) if np.isfinite(se) else None,
        "rivals": rivals,
    }
