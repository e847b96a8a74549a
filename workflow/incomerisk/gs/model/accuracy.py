"""Euler equation errors where simulated households actually are (Supplement B.1)."""

from collections.abc import Callable, Iterator

import numpy as np

from incomerisk.gs.model.parameters import WORKING_YEARS
from incomerisk.gs.model.simulation import Shocks
from incomerisk.gs.model.solution import Solution
from incomerisk.lifecycle.quadrature import normal_nodes

Rule = Callable[[int, np.ndarray, np.ndarray, np.ndarray, np.ndarray], np.ndarray]
State = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]
AT_THE_LIMIT = 1e-5


def _next_state(s: Solution, t: int, state: State, u: np.ndarray, e: np.ndarray) -> State:
    """(α, β̂, ẑ, income) in year t, after the surprise u and the separate shock e."""
    income, (alpha, beta, z, _) = s.income, state
    expected = income.level[t] + alpha + (t + 1) * beta + income.rho * z
    earned = income.minimum + np.exp(expected + income.income_step[t] * u + income.separate_sd * e)
    return alpha, beta + income.beta_step[t] * u, income.rho * z + income.z_step[t] * u, earned


def _consumption(s: Solution, rule: Rule, t: int, state: State, assets: np.ndarray) -> np.ndarray:
    *beliefs, earned = state
    if t < WORKING_YEARS - 1:
        return rule(t, *beliefs, assets + earned)  # type: ignore[call-arg]
    pension = np.interp(earned, s.economy.pension_knots, s.economy.pension_wealth)
    wanted = s.economy.last_propensity * (assets + earned + pension)
    return np.minimum(wanted, assets + earned + s.economy.credit[t])


def euler_errors(
    s: Solution, shocks: Shocks, rule: Rule | None = None, nodes: int = 15
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each year but the last: c*/c − 1 by household, and who is at the borrowing limit.

    c* meets the Euler equation given next year's rule, with a finer quadrature than the solver's.
    The error should be near zero off the limit and positive on it. Another solver's `rule`, with
    the signature of `Solution.consumption`, is judged in the same way.
    """
    rule, phi, gamma = rule or s.consumption, s.economy.risk_aversion, s.economy.bond_price
    (u, p_u), (e, p_e) = normal_nodes(nodes), normal_nodes(5 if s.income.separate_sd > 0 else 1)
    u, e, weights = np.repeat(u, len(e))[:, None], np.tile(e, len(u))[:, None], np.kron(p_u, p_e)
    first, second = shocks.traits.astype(float)
    beta = s.income.beta_with_alpha * first + s.income.beta_apart * second
    assets = np.zeros_like(beta)
    state = (s.income.sigma_alpha * first, beta, assets, assets)
    for t in range(WORKING_YEARS - 1):
        state = _next_state(s, t, state, shocks.surprises[t], shocks.separate[t])
        consumption = _consumption(s, rule, t, state, assets)
        wealth = assets + state[3] - consumption
        assets = wealth / gamma
        following = _consumption(s, rule, t + 1, _next_state(s, t + 1, state, u, e), assets)
        implied = (s.economy.discount[t] / gamma * (weights @ following**-phi)) ** (-1 / phi)
        yield implied / consumption - 1, wealth + s.economy.credit[t] < AT_THE_LIMIT
