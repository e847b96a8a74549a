"""Where inequality comes from (Section 6), and the model's wealth by age (Section 5.4)."""

from collections.abc import Sequence

import numpy as np

from incomerisk.kaplan.data.inequality import gini
from incomerisk.kaplan.model.economy import Economy, Households
from incomerisk.kaplan.model.grids import in_sample
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.model.simulation import Year, locate, look_up
from incomerisk.kaplan.model.solver import Policy

FACTORS = ("preferences", "fixed_effect", "initial_wealth", "wage_shocks")  # the design's axes
NO_WEALTH = 1e-3  # as a share of the mean wage: less than this is none


def sources(values: Array, weights: Array) -> dict[str, float]:
    """The mean, the variance, and the variance of the mean given each factor, V[E(X|q)]."""
    weights = weights / weights.sum()
    mean = float(np.vdot(weights, values))
    weighted = weights * (values - mean)
    found = {"mean": mean, "variance": float(np.vdot(weighted, values - mean))}
    for axis, factor in enumerate(FACTORS):
        others = tuple(other for other in range(len(FACTORS)) if other != axis)
        share, total = weights.sum(axis=others), weighted.sum(axis=others)
        found[factor] = float(np.sum(total[share > 0] ** 2 / share[share > 0]))
    return found


def sample_weights(economy: Economy, year: Year, shares: Array) -> tuple[Array, Array]:
    """Log hours, and the weight of each cell in a sample selected like the surveys'."""
    hours = np.maximum(1 - year.leisure, 1e-9)
    return np.log(hours), shares * in_sample(hours, economy.least_hours)


def outcome_sources(economy: Economy, year: Year, shares: Array) -> dict[str, dict[str, float]]:
    """`sources` of each outcome at one age. Hours are those of men in the sample."""
    return {
        "log_consumption": sources(np.log(year.consumption), shares),
        "log_hours": sources(*sample_weights(economy, year, shares)),
        "wealth": sources(year.wealth, shares),
    }


def covariances(economy: Economy, year: Year, shares: Array) -> tuple[Array, float, float]:
    """Among men in the sample: covariances of (log w, log c, log h), their mass and their hours."""
    log_h, weights = sample_weights(economy, year, shares)
    logs = np.stack([np.log(year.wage), np.log(year.consumption), log_h]).reshape(3, -1)
    matrix = np.cov(logs, aweights=weights.ravel(), ddof=0)
    return matrix, weights.sum(), float(np.vdot(weights, 1 - year.leisure))


def wealth_moments(economy: Economy, year: Year, shares: Array) -> dict[str, float]:
    """The survey's wealth moments, among men in the sample."""
    log_h, weights = sample_weights(economy, year, shares)
    owns = year.wealth > NO_WEALTH * economy.wages.mean()
    if not weights[owns].sum() > 0:
        return {"no_k": 1.0} | dict.fromkeys(("gini_k", "gini_k_all", "cov_kw", "cov_kh"), np.nan)
    logs = [np.log(year.wealth[owns]), np.log(year.wage[owns]), log_h[owns]]
    _, with_wage, with_hours = np.cov(logs, aweights=weights[owns], ddof=0)[0]
    return {
        "no_k": weights[~owns].sum() / weights.sum(),
        "gini_k": gini(year.wealth[owns], weights[owns]),
        "gini_k_all": gini(year.wealth.ravel(), weights.ravel()),
        "cov_kw": with_wage,
        "cov_kh": with_hours,
    }


def retirement_utility(
    economy: Economy, households: Households, policy: Policy, last: Year
) -> Array:
    """Each cell's utility in retirement, discounted to its start and weighted by survival."""
    taste, alive = households.tastes[:, None, None, None, None], economy.alive[len(economy.wages) :]
    flows = households.in_retirement.utility(policy.retired_consumption, np.ones(1), taste)
    value = flows @ (policy.beta ** np.arange(len(alive)) * alive / alive[0])
    return look_up(value, (last.z,), *locate(economy.grid[-1], last.saving))


def welfare_sources(
    economy: Economy, beta: float, flows: Sequence[Array], retired: Array, shares: Array
) -> list[dict[str, float]]:
    """`sources` of the present value of realised utility from each working age on."""
    value, found = retired, []
    for age in reversed(range(len(flows))):
        value = flows[age] + beta * economy.survival[age] * value
        found.append(sources(value, shares))
    return found[::-1]


def overall(by_age: Sequence[dict[str, float]], alive: Array) -> dict[str, float]:
    """Table 4's split by age and Table 5's shares of the variance within ages, in percent."""
    weights = alive[: len(by_age)] / alive[: len(by_age)].sum()
    column = {key: np.array([age[key] for age in by_age]) for key in by_age[0]}
    within = weights @ column["variance"]
    between = weights @ (column["mean"] - weights @ column["mean"]) ** 2
    split = {"between_age": between, "within_age": within}
    shares = {factor: 100 * weights @ column[factor] / within for factor in FACTORS}
    shares["interactions"] = 100 - sum(shares.values())
    return {key: 100 * part / (between + within) for key, part in split.items()} | shares
