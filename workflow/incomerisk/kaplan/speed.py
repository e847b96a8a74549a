"""Speed of Kaplan's model: one evaluation in a chain, and the solver beside econ-ark's."""

import time
from functools import partial
from typing import Any

import numpy as np

from incomerisk.benchmarks.timing import Measurement, median_seconds
from incomerisk.kaplan.estimation.experiments import known_problem
from incomerisk.kaplan.model.economy import Economy, Households
from incomerisk.kaplan.model.preferences import Array, CobbDouglas
from incomerisk.kaplan.model.solver import solve
from incomerisk.kaplan.settings import Estimation, Experiment, Model

# A case that both solve: Cobb-Douglas preferences, transitory wage shocks with a chance of no wage,
# no borrowing, no mortality and two years of retirement without a pension.
# Its sizes are econ-ark's defaults.
YEARS, POINTS, SHOCKS, TOP = 38, 200, 15, 80.0
INTEREST, BETA, GAMMA = 1.045, 0.96, 4.0
TASTES = np.array([0.8, 1.2, 1.8])
NO_WAGE = 1e-9


def evaluation(
    model: Model, estimation: Estimation, truth: Experiment, repeats: int, rng: np.random.Generator
) -> Measurement:
    """Median time to solve, calibrate β and compute moments, a chain's step from a warm start."""
    problem, point = known_problem(model, estimation, truth)
    guess, tolerance = problem.evaluate(point)[1].guess, estimation["beta_tolerance"]
    seconds, solves = [], []
    for _ in range(repeats):
        started = time.process_time()
        nearby = point * np.exp(0.1 * rng.standard_normal(len(point)))
        solves.append(problem.evaluate(nearby, guess, tolerance)[1].solves)
        seconds.append(time.process_time() - started)
    return {
        "row": "kaplan_evaluation_seconds",
        "label": "Kaplan: one evaluation (solve, calibrate β, moments), seconds",
        "value": float(np.median(seconds)),
        "note": f"{repeats} points 10% from the warm start; {np.mean(solves):.1f} solves each.",
    }


def hark_consumers() -> list[Any]:
    """One econ-ark consumer per taste. Its utility (c l^φ)^(1-ρ) is ours with ρ = 1 - η + ηγ."""
    from HARK.ConsumptionSaving.ConsLaborModel import LaborIntMargConsumerType

    yearly = {
        "Rfree": INTEREST,
        "LivPrb": 1.0,
        "PermGroFac": 1.0,
        "PermShkStd": 0.0,
        "TranShkStd": 0.27,
    }
    shared: dict[str, Any] = {name: [value] * (YEARS + 1) for name, value in yearly.items()}
    shared |= {"T_cycle": YEARS + 1, "cycles": 1, "T_retire": 0, "DiscFac": BETA}
    shared["WageRte"] = [1.0] * YEARS + [NO_WAGE]  # its terminal year repeats the last wage
    shared |= {"PermShkCount": 1, "TranShkCount": SHOCKS, "aXtraCount": POINTS, "aXtraMax": TOP}
    curvatures = CobbDouglas(GAMMA).risk_aversion(TASTES)
    return [
        LaborIntMargConsumerType(**shared, CRRA=curvature, LbrCostCoeffs=[np.log(taste)])
        for taste, curvature in zip(TASTES, curvatures, strict=True)
    ]


def same_case(consumer: Any) -> tuple[Economy, Households]:
    """Our description of that problem."""
    shocks = consumer.TranShkDstn[0]
    wages = np.maximum(shocks.atoms.ravel(), NO_WAGE)
    economy = Economy(
        wages=np.tile(wages, (YEARS, 1, 1, 1)),
        skill_shares=np.ones(1),
        first_z=np.ones(1),
        transitions=np.ones((YEARS, 1, 1)),
        transitory_chances=shocks.pmv,
        pensions=np.full((1, 1), NO_WAGE),
        alive=np.ones(YEARS + 2),
        interest=INTEREST,
        grid=np.tile(consumer.aXtraGrid, (YEARS + 1, 1, 1)),
    )
    return economy, Households(CobbDouglas(GAMMA), TASTES, np.full(3, 1 / 3), 0.0)


def largest_gap(consumers: list[Any], economy: Economy, consumption: Array) -> float:
    """Largest relative gap in first-year consumption, for wealth of 0.5 to 20 years' wages."""
    wealth = economy.grid[0, 0]
    compared = (wealth > 0.5) & (wealth < 20)
    cash, wage = np.meshgrid(INTEREST * wealth[compared], consumers[0].TranShkGrid[0])
    theirs = np.array([consumer.solution[0].cFunc(cash, wage) for consumer in consumers])
    return float(np.abs(consumption[0, :, 0, 0][..., compared] / theirs - 1).max())


def beside_hark(repeats: int) -> Measurement:
    """How many times faster we solve the shared case; set-up is left out on both sides."""
    consumers = hark_consumers()
    economy, households = same_case(consumers[0])
    ours = partial(solve, economy, households, BETA)
    consumption = ours().consumption
    theirs, mine = median_seconds(repeats, lambda: [one.solve() for one in consumers], ours)
    return {
        "row": "kaplan_solver_vs_hark",
        "label": "Kaplan: solver beside econ-ark's labor-supply consumer, times faster",
        "value": float(theirs / mine),
        "note": f"{1000 * mine:.0f} ms against {1000 * theirs:.0f} ms for {YEARS} working years, "
        f"{len(TASTES)} tastes, {SHOCKS + 1} wages and {POINTS} wealth points; consumption agrees "
        f"within {largest_gap(consumers, economy, consumption):.3%}.",
    }


def measure(
    model: Model, estimation: Estimation, truth: Experiment, rng: np.random.Generator
) -> list[Measurement]:
    return [evaluation(model, estimation, truth, 40, rng), beside_hark(3)]
