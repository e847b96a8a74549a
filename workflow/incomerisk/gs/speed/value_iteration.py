"""Supplement B.1's solver, as a baseline: value iteration, cubic splines and root finding.

The method is the paper's: a spline in wealth, bilinear in the beliefs, a test of the borrowing
limit, then a root of the first-order condition. Its implementation gets much help:

- cash and values are divided by the same scale as in our solver, and the spline is fitted to
  v = −1/V, which is nearly linear;
- the four corners of the beliefs are blended once for each state and node;
- Newton's method starts from the last root and keeps its place in each spline;
- savings are continued below zero where the limit binds, so that no spline rounds off the kink;
- risk aversion is fixed at 2, so that no power is taken.
"""

from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import ndtri

from incomerisk.compiled import VECTOR_MATH, kernel
from incomerisk.gs.model.economy import Economy
from incomerisk.gs.model.income import IncomeProcess
from incomerisk.gs.model.parameters import WORKING_YEARS, Grid
from incomerisk.gs.model.policy import Policy, blank_policy, pension_wealth, position
from incomerisk.lifecycle.quadrature import normal_nodes

LEAST_CASH, TOP_CASH, CASH_CURVATURE = 0.4, 27.0, 0.5
TOLERANCE = 1e-3  # of the last Newton step, which leaves an error near its square


class Splines(NamedTuple):
    """Scaled savings and their second derivatives, by [year, β̂, ẑ, cash, 0 or 1, α].

    `frame` has the grids of the beliefs and the scale, which are those of our solver.
    """

    savings: np.ndarray
    cash: np.ndarray
    alpha: np.ndarray
    alpha_curvature: np.ndarray
    frame: Policy


def _curvature(knots: np.ndarray) -> np.ndarray:
    """The matrix that takes a row of values to the not-a-knot spline's second derivatives."""
    return CubicSpline(knots, np.eye(len(knots)))(knots, 2).T.copy()


def solve_by_value_iteration(income: IncomeProcess, economy: Economy, grid: Grid) -> Splines:
    if economy.risk_aversion != 2 or income.separate_sd > 0:
        raise ValueError("the baseline solves the learning model with risk aversion 2 only")
    steps = np.linspace(0, np.log1p((TOP_CASH - LEAST_CASH) / CASH_CURVATURE), grid.savings)
    cash = LEAST_CASH + CASH_CURVATURE * np.expm1(steps)
    alpha = max(income.sigma_alpha, 1e-6) * ndtri(np.linspace(0.005, 0.995, grid.alpha))
    frame, curvature = blank_policy(income, grid), _curvature(cash)
    years, *states = frame.consumption.shape
    savings = np.empty((years, *states[1:], 2, grid.alpha), np.float32)
    splines = Splines(savings, cash, alpha, _curvature(alpha), frame)
    values, chosen = np.zeros((*states, 2)), np.empty((2, *states))
    for t in range(WORKING_YEARS - 2, -1, -1):
        _bellman(t, values, splines, income, economy, *normal_nodes(grid.nodes), chosen)
        bent = (chosen.reshape(-1, len(cash)) @ curvature).reshape(chosen.shape)
        for k, spline in enumerate((values, np.moveaxis(savings[t], -1, 0))):
            spline[..., 0], spline[..., 1] = chosen[k], bent[k]
    return splines


@kernel(forceinline=True, _nrt=False)
def cell(belief: float, edge: float, points: int) -> tuple[int, float]:
    """The grid interval for a belief and the weight on its upper end, linear beyond the grid."""
    where = position(belief, edge, points)
    index = min(max(int(where), 0), points - 2)
    return index, where - index


@kernel(forceinline=True, _nrt=False)
def scale(
    t: int, alpha: float, beta: float, z: float, frame: Policy, income: IncomeProcess
) -> float:
    trend = income.level[t] + alpha + frame.scale_beta[t] * beta + frame.scale_z[t] * z
    return income.minimum + np.exp(trend)


@kernel(fastmath=VECTOR_MATH, _nrt=False)
def _blend(
    values: np.ndarray, a: int, b: int, wb: float, z: int, wz: float, out: np.ndarray
) -> None:
    for j in range(out.shape[0]):
        for k in range(2):
            low = values[a, b, z, j, k] + wz * (values[a, b, z + 1, j, k] - values[a, b, z, j, k])
            high = values[a, b + 1, z, j, k]
            high += wz * (values[a, b + 1, z + 1, j, k] - high)
            out[j, k] = low + wb * (high - low)


@kernel(fastmath=VECTOR_MATH, forceinline=True, _nrt=False)
def _spline_value(
    x: float, i: int, knots: np.ndarray, splines: np.ndarray, places: np.ndarray
) -> tuple[float, float, float]:
    """V = −1/v and its two derivatives, with v the i-th spline, extended linearly at both ends."""
    j, last = places[i], len(knots) - 2
    while j < last and x > knots[j + 1]:
        j += 1
    while j > 0 and x < knots[j]:
        j -= 1
    places[i], width = j, knots[j + 1] - knots[j]
    inside = min(max(x - knots[j], 0.0), width)
    low, bend, per_width = splines[i, j, 0], splines[i, j, 1], 1 / width
    twist = (splines[i, j + 1, 1] - bend) * per_width
    rise = (splines[i, j + 1, 0] - low) * per_width - width * (bend / 2 + width * twist / 6)
    slope = rise + inside * (bend + inside * twist / 2)
    v = low + inside * (rise + inside * (bend / 2 + inside * twist / 6))
    r = 1 / max(v + slope * (x - knots[j] - inside), 1e-9)
    return -r, slope * r * r, (bend + inside * twist - 2 * slope * slope * r) * r * r


@kernel(fastmath=VECTOR_MATH, forceinline=True, _nrt=False)
def _retiring_value(cash: float, pension: float, propensity: float) -> tuple[float, float, float]:
    """The closed form of the last working year; `pension` is its present value less the credit."""
    c = propensity * (cash + pension)
    if c <= cash:
        return -1 / (propensity * c), 1 / c**2, -2 * propensity / c**3
    return -1 / cash - (1 / propensity - 1) ** 2 / pension, 1 / cash**2, -2 / cash**3


@kernel(fastmath=VECTOR_MATH, forceinline=True, _nrt=False)
def _expected(saved: float, outlook: tuple) -> tuple[float, float, float]:
    """Next year's discounted value EV(s), the consumption EV′(s)^(−1/2), and ds/dm there."""
    nodes, knots, splines, places, propensity = outlook
    value = slope = bend = 0.0
    for i in range(len(nodes)):
        weight, per_saved, cash = nodes[i, 0], nodes[i, 1], nodes[i, 2] + nodes[i, 1] * saved
        if propensity > 0:
            v, dv, ddv = _retiring_value(cash, nodes[i, 3], propensity)
        else:
            v, dv, ddv = _spline_value(cash, i, knots, splines, places)
        value, slope = value + weight * v, slope + weight * per_saved * dv
        bend += weight * per_saved**2 * ddv
    wanted = 1 / np.sqrt(max(slope, 1e-12))
    return value, wanted, 1 / (1 + max(-0.5 * bend * wanted**3, 0.0))


@kernel(fastmath=VECTOR_MATH, _nrt=False)
def _choose(outlook: tuple, value: np.ndarray, savings: np.ndarray) -> None:
    """At each level of cash m, the root of m − s − EV′(s)^(−1/2), unless the limit binds."""
    knots = outlook[1]
    at_limit, before, propensity = _expected(0.0, outlook)
    saved = 0.0
    for j, cash in enumerate(knots):
        if cash <= before:
            value[j], savings[j] = 1 / (1 / cash - at_limit), propensity * (cash - before)
            continue
        saved, before = saved + propensity * (cash - before), cash
        for _ in range(30):
            following, wanted, propensity = _expected(saved, outlook)
            step = min(max(propensity * (cash - saved - wanted), -saved), 0.9 * (cash - saved))
            saved += step
            if abs(step) < TOLERANCE * wanted:
                break
        value[j], savings[j] = 1 / (1 / (cash - saved + step) - following), saved


@kernel
def _bellman(
    t: int,
    values: np.ndarray,
    splines: Splines,
    income: IncomeProcess,
    economy: Economy,
    shocks: np.ndarray,
    weights: np.ndarray,
    chosen: np.ndarray,
) -> None:
    """From next year's `values`, this year's values and savings in `chosen`."""
    _, n_alpha, n_beta, n_z, n = chosen.shape
    frame, gamma, retiring = splines.frame, economy.bond_price, t == WORKING_YEARS - 2
    nodes, blended = np.empty((len(shocks), 4)), np.empty((len(shocks), n, 2))
    propensity = economy.last_propensity if retiring else 0.0
    outlook = (nodes, splines.cash, blended, np.zeros(len(shocks), np.intp), propensity)
    new_credit = economy.credit[t + 1] - economy.credit[t] / gamma
    for a, b, k in np.ndindex(n_alpha, n_beta, n_z):
        alpha, beta = splines.alpha[a], frame.beta_edge[t] * (2 * b / (n_beta - 1) - 1)
        z = frame.z_edge[t] * (2 * k / (n_z - 1) - 1)
        now = scale(t, alpha, beta, z, frame, income)
        expected = income.level[t + 1] + alpha + (t + 2) * beta + income.rho * z
        for i, u in enumerate(shocks):
            earned = income.minimum + np.exp(expected + income.income_step[t + 1] * u)
            new_beta = beta + income.beta_step[t + 1] * u
            new_z = income.rho * z + income.z_step[t + 1] * u
            then = scale(t + 1, alpha, new_beta, new_z, frame, income)
            nodes[i, 0] = economy.discount[t] * weights[i] * now / then
            nodes[i, 1], nodes[i, 2] = now / (gamma * then), (earned + new_credit) / then
            if retiring:
                nodes[i, 3] = (pension_wealth(earned, economy) - economy.credit[t + 1]) / then
            else:
                below, wb = cell(new_beta, frame.beta_edge[t + 1], n_beta)
                left, wz = cell(new_z, frame.z_edge[t + 1], n_z)
                _blend(values, a, below, wb, left, wz, blended[i])
        _choose(outlook, chosen[0, a, b, k], chosen[1, a, b, k])
