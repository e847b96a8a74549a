"""How the consumption rule is stored, and how it is read between grid points.

Cash is counted from the borrowing limit, so that consumption plus savings equals cash and savings
are never negative. At each age and state (α, β̂, ẑ) the table holds the consumption that goes with
each level of savings, both divided by a scale close to permanent income. Interpolating between
states at equal savings keeps the kink where the limit starts to bind.
"""

from typing import Any, NamedTuple

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.model.economy import Economy
from incomerisk.gs.model.income import EXPERIENCE, IncomeProcess, belief_dispersion
from incomerisk.gs.model.lanes import (
    WIDTH,
    count_below,
    exp,
    floor,
    load,
    maximum,
    minimum,
    store,
)
from incomerisk.gs.model.parameters import WORKING_YEARS, Grid

TAIL = 2.5758  # each grid leaves out 0.5% of households on either side
TOP_SAVINGS, SAVINGS_CURVATURE = 25.0, 0.15
HORIZON_DISCOUNT = 0.8  # the scale looks about five years ahead, which gave the least Euler error
# The pension responds little to last income, and so does consumption in the years before it. The
# scale's loading on the beliefs falls to this share over that many years.
LAST_LOADING, FADING_YEARS = 0.5, 20

# Room to read the rule for forty households: rows of numbers (eight corner weights, then those
# named below), each household's knots, and how many of them lie below its cash.
Workspace = tuple[np.ndarray, np.ndarray, np.ndarray]
CORNER, CASH, KNOT, SAVED = 8, 9, 10, 12


class Policy(NamedTuple):
    """`consumption` is indexed [year, α, β̂, ẑ, savings]; the last year, a closed form, is unused.

    States are evenly spaced on ±`alpha_edge`, ±`beta_edge` and ±`z_edge`. The scale is
    Y_min + exp(level + α + `scale_beta`·β̂ + `scale_z`·ẑ).
    """

    consumption: np.ndarray
    savings: np.ndarray
    alpha_edge: float
    beta_edge: np.ndarray
    z_edge: np.ndarray
    scale_beta: np.ndarray
    scale_z: np.ndarray


def blank_policy(income: IncomeProcess, grid: Grid) -> Policy:
    """The grids for this income process, with consumption still to be filled in."""
    sd_beta, sd_z = belief_dispersion(income)
    ahead = np.arange(1, WORKING_YEARS)
    weights = HORIZON_DISCOUNT**ahead / np.sum(HORIZON_DISCOUNT**ahead)
    fading = np.interp(WORKING_YEARS - 1 - EXPERIENCE, [0, FADING_YEARS], [LAST_LOADING, 1])
    steps = np.linspace(0, np.log1p(TOP_SAVINGS / SAVINGS_CURVATURE), grid.savings)
    return Policy(
        consumption=np.empty((WORKING_YEARS, grid.alpha, grid.beta, grid.z, grid.savings), "f4"),
        savings=np.append(SAVINGS_CURVATURE * np.expm1(steps), 2 * TOP_SAVINGS).astype("f4"),
        alpha_edge=TAIL * max(income.sigma_alpha, 1e-6),
        beta_edge=TAIL * np.maximum(sd_beta, 1e-8),
        z_edge=TAIL * np.maximum(sd_z, 1e-6),
        scale_beta=fading * (EXPERIENCE + weights @ ahead),
        scale_z=fading * (weights @ income.rho**ahead),
    )


@kernel(_nrt=False)
def _centre_along(table: np.ndarray, stride: int, points: int) -> None:
    """Take a twelfth of the second difference off each of `points` values, `stride` apart."""
    for block in range(0, table.size, stride * points):
        for first in range(block, block + stride, WIDTH):
            before, here = load(table, first), load(table, first + stride)
            bend, last = 0.0 * here, first + (points - 1) * stride
            for k in range(first + stride, last, stride):
                after = load(table, k + stride)
                bend = (before + after - 2.0 * here) * (1 / 12)
                if k == first + stride:
                    store(table, first, maximum(before - bend, 0.5 * before))
                store(table, k, maximum(here - bend, 0.5 * here))
                before, here = here, after
            store(table, last, maximum(here - bend, 0.5 * here))


@kernel
def centre_chords(consumption: np.ndarray) -> None:
    """Move the solved table so that straight lines between its states are right on average.

    Households read the table linearly, and a chord over a step h lies on average h²f″/12 above the
    curve. Without that bias the largest error is a third smaller, and reading costs no more.
    """
    _, n_alpha, n_beta, n_z, n = consumption.shape
    for t in range(len(consumption) - 1):
        for stride, points in ((n, n_z), (n_z * n, n_beta), (n_beta * n_z * n, n_alpha)):
            _centre_along(consumption[t], stride, points)


@kernel(forceinline=True, _nrt=False)
def position(state: Any, edge: float, points: int) -> Any:
    """Where `state` lies on a grid of `points` on ±`edge`, in steps from its lower end."""
    return (state + edge) * ((points - 1) / (2 * edge))


@kernel(_nrt=False)
def pension_wealth(last_income: float, economy: Economy) -> float:
    """The present value of the pension that goes with `last_income`."""
    knots, values = economy.pension_knots, economy.pension_wealth
    k = 1
    while k < len(knots) - 1 and knots[k] < last_income:
        k += 1
    slope = (values[k] - values[k - 1]) / (knots[k] - knots[k - 1])
    return values[k - 1] + slope * (last_income - knots[k - 1])


@kernel(forceinline=True)
def _cell(state: Any, edge: float, points: int) -> tuple[Any, Any]:
    """The grid interval that holds a state, and the weight on its upper end."""
    where = position(state, edge, points)
    index = minimum(maximum(floor(where), 0.0), points - 2)
    return index, where - index


@kernel
def workspace(policy: Policy) -> Workspace:
    n = policy.consumption.shape[-1]
    numbers, knots = np.empty((14, WIDTH), np.float32), np.empty((WIDTH, n), np.float32)
    return numbers, knots, np.empty(WIDTH, np.intp)


@kernel(_nrt=False)
def _bracket_cash(table: np.ndarray, savings: np.ndarray, work: Workspace) -> None:
    """Blend each household's eight corners, and find the two knots on either side of its cash."""
    w, knots, below = work
    _, n_beta, n_z, n = table.shape
    per_beta, per_alpha = n_z * n, n_beta * n_z * n
    for j in range(0, n, WIDTH):
        for h in range(WIDTH):
            low = np.intp(w[CORNER, h]) * n + j
            high = low + per_alpha
            near = w[0, h] * load(table, low) + load(savings, j) + w[1, h] * load(table, low + n)
            far = w[4, h] * load(table, high) + w[5, h] * load(table, high + n)
            low, high = low + per_beta, high + per_beta
            near = near + w[2, h] * load(table, low) + w[3, h] * load(table, low + n)
            far = far + w[6, h] * load(table, high) + w[7, h] * load(table, high + n)
            store(knots, h * n + j, near + far)
            below[h] = count_below(near + far, w[CASH, h]) + (below[h] if j else 0)
    for h in range(WIDTH):
        up = np.uintp(min(max(below[h], 1), n - 1))
        down = up - np.uintp(1)
        w[KNOT, h], w[KNOT + 1, h] = knots[h, down], knots[h, up]
        w[SAVED, h], w[SAVED + 1, h] = savings[down], savings[up]


@kernel(forceinline=True, _nrt=False)
def savings_chosen(
    t: int,
    beliefs: tuple[Any, Any, Any],
    cash: Any,
    income: IncomeProcess,
    policy: Policy,
    work: Workspace,
) -> Any:
    """Savings of forty households with (α, β̂, ẑ) in year t, linear in and beyond the grid."""
    (alpha, beta, z), table, w = beliefs, policy.consumption[t], work[0]
    trend = income.level[t] + alpha + policy.scale_beta[t] * beta + policy.scale_z[t] * z
    scale = income.minimum + exp(trend)
    a, wa = _cell(alpha, policy.alpha_edge, table.shape[0])
    b, wb = _cell(beta, policy.beta_edge[t], table.shape[1])
    c, wz = _cell(z, policy.z_edge[t], table.shape[2])
    for k in range(4):
        weight = (wa if k >= 2 else 1.0 - wa) * (wb if k % 2 else 1.0 - wb)
        store(w, 2 * k * WIDTH, weight - weight * wz)
        store(w, (2 * k + 1) * WIDTH, weight * wz)
    store(w, CORNER * WIDTH, (a * table.shape[1] + b) * table.shape[2] + c)
    store(w, CASH * WIDTH, cash / scale)
    _bracket_cash(table, policy.savings, work)
    knot, saved = load(w, KNOT * WIDTH), load(w, SAVED * WIDTH)
    share = (load(w, CASH * WIDTH) - knot) / maximum(load(w, (KNOT + 1) * WIDTH) - knot, 1e-6)
    saved = saved + share * (load(w, (SAVED + 1) * WIDTH) - saved)
    return minimum(maximum(scale * saved, 0.0), 0.999 * cash)


@kernel
def read_savings(t: int, states: np.ndarray, income: IncomeProcess, policy: Policy) -> np.ndarray:
    """Savings at each column (α, β̂, ẑ, cash) of `states`, whose number is a multiple of forty."""
    size, work = states.shape[1], workspace(policy)
    saved = np.empty(size, np.float32)
    for h in range(0, size, WIDTH):
        beliefs = load(states, h), load(states, size + h), load(states, 2 * size + h)
        store(
            saved, h, savings_chosen(t, beliefs, load(states, 3 * size + h), income, policy, work)
        )
    return saved
