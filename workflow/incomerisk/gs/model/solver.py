"""The consumption rule by endogenous grid points, from the last working year back to the first.

For each level of savings the Euler equation gives consumption directly, with no root finding.
Next year's rule is interpolated by cubics in the two beliefs. It is piecewise linear in cash, and
is read at forty points at once as a sum over its kinks, which needs no search and no branch.
"""

from typing import Any

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.model.economy import Economy
from incomerisk.gs.model.income import IncomeProcess
from incomerisk.gs.model.lanes import WIDTH, load, maximum, minimum, power, sqrt, store
from incomerisk.gs.model.parameters import Grid
from incomerisk.gs.model.policy import Policy, blank_policy, pension_wealth, position
from incomerisk.lifecycle.quadrature import normal_nodes

TINY = 1e-5  # the least scaled consumption, which keeps extrapolation from turning it negative


def solve(income: IncomeProcess, economy: Economy, grid: Grid) -> Policy:
    """The optimal consumption rule at every working age."""
    policy = blank_policy(income, grid)
    separate = normal_nodes(grid.nodes if income.separate_sd > 0 else 1)
    _solve_backwards(policy, income, economy, normal_nodes(grid.nodes), separate)
    return policy


@kernel(_nrt=False)
def _stencil(where: float, points: int, weights: np.ndarray) -> int:
    """The first of four neighbouring grid points, with their `weights` filled in.

    Lagrange's cubic inside the grid; its end segments for two steps beyond; flat from there.
    """
    first = min(max(int(where) - 1, 0), points - 4)
    x = min(max(where - first, -2.0), 5.0)
    if x < 0:
        weights[0], weights[1], weights[2], weights[3] = 1 - x, x, 0, 0
    elif x > 3:
        weights[0], weights[1], weights[2], weights[3] = 0, 0, 3 - x, x - 2
    else:
        weights[0], weights[1] = (x - 1) * (x - 2) * (3 - x) / 6, x * (x - 2) * (x - 3) / 2
        weights[2], weights[3] = x * (x - 1) * (3 - x) / 2, x * (x - 1) * (x - 2) / 6
    return first


@kernel(forceinline=True, _nrt=False)
def _blend(table: np.ndarray, first: int, stride: int, w: np.ndarray, k: int) -> Any:
    near = w[k, 0] * load(table, first) + w[k, 1] * load(table, first + stride)
    return (
        near + w[k, 2] * load(table, first + 2 * stride) + w[k, 3] * load(table, first + 3 * stride)
    )


@kernel(_nrt=False)
def _rules_after_surprise(
    t: int, node: float, policy: Policy, income: IncomeProcess, work: tuple[np.ndarray, ...]
) -> None:
    """Next year's rule at the beliefs that each of this year's states reaches after `node`."""
    along_beta, rules, weights, firsts = work
    table = policy.consumption[t + 1]
    n_alpha, n_beta, n_z, n = table.shape
    for b in range(n_beta):
        belief = policy.beta_edge[t] * (2 * b / (n_beta - 1) - 1) + income.beta_step[t + 1] * node
        firsts[b] = _stencil(position(belief, policy.beta_edge[t + 1], n_beta), n_beta, weights[b])
    for z in range(n_z):
        belief = (
            income.rho * policy.z_edge[t] * (2 * z / (n_z - 1) - 1) + income.z_step[t + 1] * node
        )
        where = position(belief, policy.z_edge[t + 1], n_z)
        firsts[n_beta + z] = _stencil(where, n_z, weights[n_beta + z])
    for a in range(n_alpha):
        for b in range(n_beta):
            source, target = (a * n_beta + firsts[b]) * n_z * n, (a * n_beta + b) * n_z * n
            for j in range(0, n_z * n, WIDTH):
                store(along_beta, j, _blend(table, source + j, n_z * n, weights, b))
            for z in range(n_z):
                for j in range(0, n, WIDTH):
                    rule = _blend(along_beta, firsts[n_beta + z] * n + j, n, weights, n_beta + z)
                    store(rules, target + z * n + j, maximum(rule, TINY))


@kernel
def _states_after_surprise(
    t: int, node: float, policy: Policy, income: IncomeProcess, states: np.ndarray
) -> None:
    """By state: this year's scale, next year's scale, and next year's income less its floor."""
    _, n_alpha, n_beta, n_z, _ = policy.consumption.shape
    for row in range(3):
        if row == 0:
            level, on_beta, on_z = income.level[t], policy.scale_beta[t], policy.scale_z[t]
        elif row == 1:
            on_beta, on_z = policy.scale_beta[t + 1], policy.scale_z[t + 1] * income.rho
            moved = on_beta * income.beta_step[t + 1] + policy.scale_z[t + 1] * income.z_step[t + 1]
            level = income.level[t + 1] + moved * node
        else:
            level = income.level[t + 1] + income.income_step[t + 1] * node
            on_beta, on_z = t + 2.0, income.rho
        # The exponent is linear in three evenly spaced grids: geometric sequences replace exp.
        spans = policy.alpha_edge, on_beta * policy.beta_edge[t], on_z * policy.z_edge[t]
        per_alpha = np.exp(2 * spans[0] / (n_alpha - 1))
        per_beta, per_z = np.exp(2 * spans[1] / (n_beta - 1)), np.exp(2 * spans[2] / (n_z - 1))
        at_alpha, k = np.exp(level - spans[0] - spans[1] - spans[2]), 0
        for _ in range(n_alpha):
            at_beta = at_alpha
            for _ in range(n_beta):
                value = at_beta
                for _ in range(n_z):
                    states[row, k] = value + (income.minimum if row < 2 else 0.0)
                    value, k = value * per_z, k + 1
                at_beta *= per_beta
            at_alpha *= per_alpha


@kernel(_nrt=False)
def _find_kinks(
    rules: np.ndarray, savings: np.ndarray, kinks: np.ndarray, drops: np.ndarray
) -> None:
    """For each state's rule: the cash at each kink, and by how much its slope falls there.

    The slope is one below the first kink. The last entry of a rule is no kink: it holds the final
    slope, with a place that cash never reaches.
    """
    n, size = len(savings) - 1, len(kinks)
    for first in range(0, size, n):
        for j in range(0, n, WIDTH):
            low, saved = load(rules, first + j), load(savings, j)
            rise = maximum(load(rules, first + j + 1) - low, 0.0)
            store(kinks, first + j, low + saved)
            store(drops, first + j + 1, rise / (rise + (load(savings, j + 1) - saved)))
        kinks[first + n - 1], drops[first + n] = np.inf, 0
    for first in range(0, size, n):
        drops[first] = 1
        for k in range(first, first + n, WIDTH):
            store(drops, k, load(drops, k) - load(drops, k + 1))


@kernel(forceinline=True, _nrt=False)
def _consumption(kinks: np.ndarray, drops: np.ndarray, first: int, count: int, cash: Any) -> Any:
    """A piecewise linear function through the origin is Σ drop·min(cash, kink)."""
    even = odd = 0.0 * cash
    for j in range(first, first + count, 2):
        k, following = np.uintp(j), np.uintp(j + 1)
        even = even + drops[k] * minimum(cash, kinks[k])
        odd = odd + drops[following] * minimum(cash, kinks[following])
    return maximum(even + odd, TINY)


@kernel(forceinline=True, _nrt=False)
def _add_marginal_utility(c: Any, phi: float, weight: float, total: np.ndarray, first: int) -> None:
    """Add `weight`·c^(−φ) to forty entries of `total`."""
    marginal = weight / (c * c if phi == 2 else c) if phi in (1.0, 2.0) else weight * power(c, -phi)
    store(total, first, load(total, first) + marginal)


@kernel
def _invert_marginal_utilities(marginal: np.ndarray, phi: float, consumption: np.ndarray) -> None:
    for k in range(0, len(marginal), WIDTH):
        value = load(marginal, k)
        store(consumption, k, 1.0 / sqrt(value) if phi == 2 else power(value, -1 / phi))


@kernel(_nrt=False)
def _last_year_kinks(
    earned: np.ndarray, scale: np.ndarray, economy: Economy, kinks: np.ndarray, drops: np.ndarray
) -> None:
    """The closed form of the last working year: all cash, or a share of cash and the pension."""
    n, share = len(kinks) // len(scale), economy.last_propensity
    for k in range(len(scale)):
        to_come = max(pension_wealth(earned[k], economy) - economy.credit[-1], 0.0) / scale[k]
        kinks[k * n], kinks[k * n + 1] = share * to_come / (1 - share), np.inf
        drops[k * n], drops[k * n + 1] = 1 - share, share


@kernel(_nrt=False)
def _add_next_year(
    t: int,
    weight: float,
    states: np.ndarray,
    savings: np.ndarray,
    economy: Economy,
    work: tuple[np.ndarray, ...],
) -> None:
    """Add next year's marginal utility, on this year's scale, by state and level of savings."""
    kinks, drops, marginal = work
    n, gamma = len(savings) - 1, economy.bond_price
    count = 2 if t + 2 == len(economy.credit) else n
    new_credit = economy.credit[t + 1] - economy.credit[t] / gamma
    for k in range(states.shape[1]):
        growth, start = states[1, k] / states[0, k], (states[3, k] + new_credit) / states[1, k]
        for j in range(0, n, WIDTH):
            cash = start + load(savings, j) * (1 / (gamma * growth))
            following = growth * _consumption(kinks, drops, k * n, count, cash)
            _add_marginal_utility(following, economy.risk_aversion, weight, marginal, k * n + j)


@kernel
def _solve_backwards(
    policy: Policy,
    income: IncomeProcess,
    economy: Economy,
    surprise: tuple[np.ndarray, np.ndarray],
    separate: tuple[np.ndarray, np.ndarray],
) -> None:
    years, n_alpha, n_beta, n_z, n = policy.consumption.shape
    size, phi = n_alpha * n_beta * n_z * n, economy.risk_aversion
    rules, drops = np.zeros(size + 1, np.float32), np.zeros(size + 1, np.float32)
    kinks, along_beta = np.empty(size, np.float32), np.empty(n_z * n, np.float32)
    marginal = np.empty(size, np.float32)
    weights, firsts = np.empty((n_beta + n_z, 4), np.float32), np.empty(n_beta + n_z, np.intp)
    states = np.empty((4, size // n))
    for t in range(years - 2, -1, -1):
        marginal[:] = 0
        patience = economy.discount[t] / economy.bond_price
        for i in range(len(surprise[0])):
            _states_after_surprise(t, surprise[0][i], policy, income, states)
            if t < years - 2:
                work = (along_beta, rules, weights, firsts)
                _rules_after_surprise(t, surprise[0][i], policy, income, work)
                _find_kinks(rules, policy.savings, kinks, drops)
            for e in range(len(separate[0])):
                transitory = np.exp(income.separate_sd * separate[0][e])
                for k in range(size // n):
                    states[3, k] = income.minimum + states[2, k] * transitory
                if t == years - 2:
                    _last_year_kinks(states[3], states[1], economy, kinks, drops)
                weight = patience * surprise[1][i] * separate[1][e]
                _add_next_year(t, weight, states, policy.savings, economy, (kinks, drops, marginal))
        _invert_marginal_utilities(marginal, phi, policy.consumption[t].reshape(size))
