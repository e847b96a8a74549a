"""econ-ark's persistent-shock consumer, as a baseline, on the case that both solvers cover.

Income is a log AR(1) around an age profile, with no heterogeneity, learning, floor or borrowing.
HARK gets our four quadrature nodes and our closed form for retirement, so that it too solves
forty years, and only its backward induction is timed.
"""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from incomerisk.gs.model.accuracy import Rule
from incomerisk.gs.model.parameters import WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.solution import Solution, solve_model
from incomerisk.lifecycle.quadrature import normal_nodes

ENVIRONMENT = Environment(minimum_income=0.0, borrowing=False, replacement_rate=0.4)
GRID = Grid(alpha=2, beta=4)
"""Our solver's least: it still solves eight copies of the problem."""
INCOME_POINTS = 15
"""HARK's, half its default. On our seven its linear interpolation is 1% away from our rule."""


def solve_common_case(p: Parameters, profile: np.ndarray) -> Solution:
    """Our solution, with the persistent shock and the preferences of `p`."""
    without = ("sigma_alpha", "sigma_beta", "sigma_epsilon", "theta")
    return solve_model(replace(p, **dict.fromkeys(without, 0.0)), profile, ENVIRONMENT, GRID)


def _last_working_year(s: Solution) -> Any:
    from HARK.ConsumptionSaving.ConsIndShockModel import ConsumerSolution
    from HARK.interpolation import ConstantFunction, LinearInterp, MargValueFuncCRRA

    propensity = s.economy.last_propensity
    per_income = s.economy.pension_wealth[-1] / s.economy.pension_knots[-1]

    def consumption(cash: np.ndarray, income: np.ndarray) -> np.ndarray:
        return np.minimum(propensity * (cash + per_income * income), np.maximum(cash, 1e-12))

    marginal = MargValueFuncCRRA(consumption, s.economy.risk_aversion)
    solution = ConsumerSolution(cFunc=consumption, vPfunc=marginal, MPCmin=propensity)
    solution.hLvl = LinearInterp(np.array([0.0, 1.0]), np.array([0.0, per_income]))
    solution.mLvlMin = ConstantFunction(0.0)
    return solution


def hark_consumer(s: Solution) -> Any:
    """An unsolved consumer with the problem of `s`, and as many levels of savings."""
    from HARK.Calibration.Income.IncomeProcesses import pLvlFuncAR1
    from HARK.ConsumptionSaving.ConsGenIncProcessModel import PersistentShockConsumerType
    from HARK.distributions import DiscreteDistributionLabeled

    income, years = s.income, range(WORKING_YEARS - 1)
    nodes, weights = normal_nodes(GRID.nodes)
    shock = partial(DiscreteDistributionLabeled, weights, var_names=["PermShk", "TranShk"])
    growth, spread = np.exp(np.diff(income.level)), np.linspace(-1, 1, INCOME_POINTS)
    consumer = PersistentShockConsumerType(aXtraCount=GRID.savings, aXtraExtra=None)
    consumer.assign_parameters(
        T_cycle=len(years),
        CRRA=s.economy.risk_aversion,
        DiscFac=1.0,
        LivPrb=list(s.economy.discount[:-1]),
        Rfree=[1 / s.economy.bond_price for _ in years],
        IncShkDstn=[shock(np.exp([income.z_step[t + 1] * nodes, 0 * nodes])) for t in years],
        pLvlNextFunc=[pLvlFuncAR1(income.level[t], growth[t], income.rho) for t in years],
        pLvlGrid=[np.exp(income.level[t] + s.policy.z_edge[t] * spread) for t in years],
        solution_terminal=_last_working_year(s),
    )
    return consumer


def solve_hark(consumer: Any) -> Any:
    """Backward induction alone: HARK's own preparation would replace the last year."""
    from HARK.core import solve_agent

    return solve_agent(consumer, verbose=False)


def hark_rule(s: Solution, solved: Any) -> Rule:
    """HARK's consumption with the signature of `Solution.consumption`."""

    def rule(t: int, alpha: Any, beta: Any, z: np.ndarray, resources: np.ndarray) -> np.ndarray:
        return solved[t].cFunc(*np.broadcast_arrays(resources, np.exp(s.income.level[t] + z)))

    return rule
