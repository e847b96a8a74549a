"""Kaplan's model: shocks are to wages, income is earnings, and nothing is measured with error."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.inference.bootstrap import resample_households
from incomerisk.inference.minimum_distance import EstimationFailure
from incomerisk.kaplan.data.first_stage import first_stage
from incomerisk.kaplan.estimation.experiments import refined
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.estimation.wage_process import (
    SPECIFICATIONS,
    autocovariances,
    fit_process,
    sample_autocovariances,
)
from incomerisk.kaplan.model.economy import entry_wealth, extended
from incomerisk.kaplan.model.simulation import ENTRY_NODES, pick
from incomerisk.kaplan.model.solver import Policy
from incomerisk.kaplan.records import Named, Vector
from incomerisk.kaplan.settings import WageSettings
from incomerisk.logs import progress
from incomerisk.randomness import stream
from incomerisk.summary.insurance import Lives
from incomerisk.summary.records import Risk
from incomerisk.summary.risk import percentile_interval, shares_of, span

Entrants = tuple[np.ndarray, np.ndarray, np.ndarray]  # each one's taste, skill and wealth


@dataclass(frozen=True)
class Solved:
    """The model at one point, from which men are drawn one by one, each with his own shocks."""

    problem: Problem
    point: np.ndarray
    policy: Policy

    @classmethod
    def at(cls, problem: Problem, estimates: Named, wealth_points: int) -> "Solved":
        fine = refined(problem, wealth_points)
        point = np.array([estimates[name] for name in fine.names])
        return cls(fine, point, fine.evaluate(point)[1].policy)

    def entrants(self, count: int, rng: np.random.Generator) -> Entrants:
        economy, households = self.problem.economy, self.problem.households(self.point)
        wealth, shares = entry_wealth(economy, households, ENTRY_NODES)
        chances = households.taste_shares, economy.skill_shares, shares
        taste, skill, node = (pick(own, rng.random(count)) for own in chances)
        return taste, skill, wealth[node]

    def careers(self, entrants: Entrants, rng: np.random.Generator) -> np.ndarray:
        """Wage, hours, consumption and the two innovations to the log wage, by [man, age]."""
        economy, (taste, skill, wealth) = self.problem.economy, entrants
        logs = np.log(economy.wages[:, 0])  # skill only shifts them
        lasting = logs @ economy.transitory_chances
        chances, years = economy.first_z, []
        for age, transition in enumerate(economy.transitions):
            z = pick(chances, rng.random(len(skill)))
            epsilon = pick(economy.transitory_chances, rng.random(len(skill)))
            points = np.arange(economy.grid.shape[2])
            place = np.choose(skill, [np.interp(wealth, row, points) for row in economy.grid[age]])
            left = np.minimum(place.astype(int), points[-2])
            c, leisure = (
                (left + 1 - place) * table[age][taste, skill, z, epsilon, left]
                + (place - left) * table[age][taste, skill, z, epsilon, left + 1]
                for table in (self.policy.consumption, self.policy.leisure)
            )
            wage = economy.wages[age][skill, z, epsilon]
            persistent = lasting[age, z] - chances @ lasting[age]
            years.append(
                [wage, 1 - leisure, c, persistent, logs[age, z, epsilon] - lasting[age, z]]
            )
            saving = (economy.interest * wealth + wage * (1 - leisure) - c) / economy.survival[age]
            wealth = np.clip(saving, *economy.grid[age + 1][:, [0, -1]][skill].T)
            chances = transition[z]
        return np.moveaxis(np.array(years), 0, -1)


def lives(solved: Solved, born: np.ndarray, rng: np.random.Generator) -> Lives:
    """A year of too few hours has no income, as in Kaplan's sample."""
    wage, hours, c, persistent, transitory = solved.careers(solved.entrants(len(born), rng), rng)
    working = hours > solved.problem.economy.least_hours
    logs = np.log(np.where(working, wage * hours, np.nan)), np.log(c)
    shocks = {"persistent": persistent, "transitory": transitory}
    return Lives(solved.problem.model["entry_age"], logs, logs, shocks)


def variances(
    process: Mapping[str, float], transitory: Vector, years: slice
) -> tuple[float, float]:
    """Of the mean log wage over `years`: in all, and that of the fixed effect."""
    levels = np.arange(years.start, years.stop)
    pairs = np.sort(np.stack(np.meshgrid(levels, levels), axis=-1).reshape(-1, 2), axis=1)
    lasting = {name: process[name] for name in ("rho", "var_eta", "var_alpha")}
    passing = extended(transitory, years.stop)[years].mean() / len(levels)
    return autocovariances(lasting, pairs).mean() + passing, process["var_alpha"]


def wage_draws(
    men: pd.DataFrame, settings: WageSettings, column: str, replications: int, seed: int
) -> list[Named]:
    """The draws behind a column of Table 2, which keeps only their standard deviations."""
    first, last = settings["experience"]
    draws = []
    for index in progress(range(replications), "summary: wage bootstrap"):
        redrawn = resample_households(men, stream(seed, "kaplan", "wages", index))
        residuals = first_stage(redrawn, ["w"], settings["effects"])[0]
        with suppress(EstimationFailure):
            moments = sample_autocovariances(residuals, settings)
            draws.append(
                fit_process(moments, SPECIFICATIONS[column], last - first + 1)["estimates"]
            )
    return draws


def known_of_earnings(solved: Solved, years: slice, count: int, rng: np.random.Generator) -> float:
    """The correlation of lifetime earnings between twins who enter alike. Hours have a floor."""
    entrants, floor = solved.entrants(count, rng), max(solved.problem.economy.least_hours, 0.01)

    def lifetime() -> np.ndarray:
        wage, hours = solved.careers(entrants, rng)[:2, :, years]
        return np.log(wage * np.maximum(hours, floor)).mean(axis=1)

    return float(np.clip(np.corrcoef(lifetime(), lifetime())[0, 1], 0, 1))


def risk(
    solved: Solved,
    bootstrap: Sequence[Named],
    ages: list[int],
    fewest_draws: int,
    count: int,
    rng: np.random.Generator,
) -> Risk:
    """Shares of lifetime wages, which rest on no preference. `bootstrap` redraws their process."""
    model, process = solved.problem.model, solved.problem.process
    years, transitory = (
        span(ages, model["entry_age"], model["working_years"]),
        process["var_epsilon"],
    )
    own = {"rho": process["rho"], "var_eta": process["var_eta"], "var_alpha": process["var_alpha"]}
    total, known = variances(own, transitory, years)
    draws = [shares_of(*variances(d, transitory, years))["known_at_entry"] for d in bootstrap]
    return {
        "ages": ages,
        "entry_age": model["entry_age"],
        "variance": float(total),
        "shares": shares_of(total, known),
        "interval": percentile_interval(draws, fewest_draws),
        "draws": len(draws),
        "of_earnings": known_of_earnings(solved, years, count, rng),
    }
