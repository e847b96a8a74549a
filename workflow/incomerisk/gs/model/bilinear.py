"""The consumption rule with the paper's interpolation between beliefs (Supplement B.1).

The paper interpolates next year's value, and so its marginal value of wealth, linearly between
grid points for β̂ and ẑ at a given wealth. Marginal value is convex in beliefs, so this acts like a
lottery over the four nearest points, and households save against it. The error falls as the grid
gets finer. This solver is here to measure it; in all else it is `solver`.
"""

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.model.economy import Economy
from incomerisk.gs.model.income import IncomeProcess
from incomerisk.gs.model.lanes import WIDTH, load
from incomerisk.gs.model.parameters import WORKING_YEARS, Grid
from incomerisk.gs.model.policy import Policy, position
from incomerisk.gs.model.solver import (
    _add_marginal_utility,
    _consumption,
    _find_kinks,
    _invert_marginal_utilities,
    _states_after_surprise,
    solve,
)
from incomerisk.lifecycle.quadrature import normal_nodes


def solve_bilinear(income: IncomeProcess, economy: Economy, grid: Grid) -> Policy:
    """The last two working years need no interpolation, and stay as `solve` finds them."""
    policy = solve(income, economy, grid)
    separate = normal_nodes(grid.nodes if income.separate_sd > 0 else 1)
    for t in range(WORKING_YEARS - 3, -1, -1):
        _step_back(t, policy, income, economy, normal_nodes(grid.nodes), separate)
    return policy


@kernel(forceinline=True, _nrt=False)
def _between(
    index: int, points: int, edge: float, move: float, next_edge: float
) -> tuple[int, float]:
    """The interval of next year's grid that a belief moves to, and the weight on its upper end."""
    where = position(edge * (2 * index / (points - 1) - 1) + move, next_edge, points)
    where = min(max(where, 0.0), points - 1.0)
    low = min(int(where), points - 2)
    return low, where - low


@kernel
def _step_back(
    t: int,
    policy: Policy,
    income: IncomeProcess,
    economy: Economy,
    surprise: tuple[np.ndarray, np.ndarray],
    separate: tuple[np.ndarray, np.ndarray],
) -> None:
    _, n_alpha, n_beta, n_z, n = policy.consumption.shape
    count, gamma, phi = n_alpha * n_beta * n_z, economy.bond_price, economy.risk_aversion
    rules, drops = np.zeros(count * n + 1, np.float32), np.zeros(count * n + 1, np.float32)
    kinks, marginal = np.empty(count * n, np.float32), np.zeros(count * n, np.float32)
    for k, value in enumerate(policy.consumption[t + 1].flat):
        rules[k] = value
    _find_kinks(rules, policy.savings, kinks, drops)
    now, then = np.empty((4, count)), np.empty((4, count))
    _states_after_surprise(t + 1, 0.0, policy, income, then)
    new_credit = economy.credit[t + 1] - economy.credit[t] / gamma
    for i in range(len(surprise[0])):
        _states_after_surprise(t, surprise[0][i], policy, income, now)
        moves = income.beta_step[t + 1] * surprise[0][i], income.z_step[t + 1] * surprise[0][i]
        z_edge = income.rho * policy.z_edge[t]
        for k in range(count):
            a, b, z = k // (n_beta * n_z), k // n_z % n_beta, k % n_z
            b, on_b = _between(b, n_beta, policy.beta_edge[t], moves[0], policy.beta_edge[t + 1])
            z, on_z = _between(z, n_z, z_edge, moves[1], policy.z_edge[t + 1])
            for case in range(4 * len(separate[0])):
                e, up_b, up_z = case // 4, case // 2 % 2, case % 2
                corner = (a * n_beta + b + up_b) * n_z + z + up_z
                earned = income.minimum + now[2, k] * np.exp(income.separate_sd * separate[0][e])
                growth, start = then[0, corner] / now[0, k], (earned + new_credit) / then[0, corner]
                weight = (on_b if up_b else 1 - on_b) * (on_z if up_z else 1 - on_z)
                weight *= economy.discount[t] / gamma * surprise[1][i] * separate[1][e]
                for j in range(0, n, WIDTH):
                    cash = start + load(policy.savings, j) * (1 / (gamma * growth))
                    following = growth * _consumption(kinks, drops, corner * n, n, cash)
                    _add_marginal_utility(following, phi, weight, marginal, k * n + j)
    _invert_marginal_utilities(marginal, phi, policy.consumption[t].reshape(count * n))
