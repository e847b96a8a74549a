"""Wealth grids and the loops over them that array operations cannot express."""

from typing import Any

import numpy as np

from incomerisk.compiled import VECTOR_MATH, kernel
from incomerisk.kaplan.model.preferences import Array

STENCIL = 4  # grid points that share the mass of one saving choice
RAMP = 0.8  # men fade out of the sample within this share of the least hours, on either side
UNSIGNED = np.uint64  # an unsigned index spares Numba its test for a negative one
ONE, TWO, THREE = UNSIGNED(1), UNSIGNED(2), UNSIGNED(3)


def wealth_grid(lowest: Array, highest: float, bend: float, points: int) -> Array:
    """Points evenly spaced in asinh(k/bend): dense near zero, exponential far from it."""
    steps = np.linspace(np.arcsinh(lowest / bend), np.arcsinh(highest / bend), points, axis=-1)
    return bend * np.sinh(steps)


def stencil_scales(grid: Array) -> Array:
    """Reciprocal denominators of the Lagrange cubics through each run of four grid points."""
    runs = np.lib.stride_tricks.sliding_window_view(grid, STENCIL, axis=-1)
    gaps = runs[..., :, None] - runs[..., None, :] + np.eye(STENCIL)
    return np.ascontiguousarray(1 / gaps.prod(axis=-1))


@kernel
def regrid(
    c: Array, leisure: Array, wages: Array, outlay: Array, cash: Array, out_c: Array, out_l: Array
) -> None:
    """Interpolate choices to the grid of `cash` [skill, point], wealth with its interest.

    `c` and `leisure` [taste, skill, z, ε, point] go with spending `outlay` [skill, point] on
    savings; the budget gives the cash at which they are chosen, which must rise from point to
    point. The ε axis of `c` may have length one. Beyond the last point choices are extrapolated
    linearly, with leisure capped at one.
    """
    needed = np.empty(leisure.shape[-1])
    last = UNSIGNED(len(needed) - 1)
    for p, a, z, e in np.ndindex(leisure.shape[:-1]):
        eats, rests = c[p, a, z, e % c.shape[3]], leisure[p, a, z, e]
        spent, held, wage = outlay[a], cash[a], wages[a, z, e]
        new_c, new_l = out_c[p, a, z, e], out_l[p, a, z, e]
        for j in range(len(needed)):
            needed[j] = eats[j] + spent[j] - wage * (1 - rests[j])
        right = ONE
        for i in range(len(held)):
            while right < last and needed[right] < held[i]:
                right += ONE
            left = right - ONE
            share = (held[i] - needed[left]) / (needed[right] - needed[left])
            new_c[i] = eats[left] + share * (eats[right] - eats[left])
            new_l[i] = min(rests[left] + share * (rests[right] - rests[left]), 1.0)


@kernel(fastmath=VECTOR_MATH)
def spread(weights: Array, wealth: Array, grid: Array, scales: Array, mass: Array) -> None:
    """Add `weights` at rising levels of `wealth`, held inside `grid`, to the `mass` on that grid.

    Each is shared among four neighbours with cubic Lagrange weights, some of them negative. That
    keeps three moments of wealth; the usual two-point lottery adds spurious variance every year.
    """
    last, j = UNSIGNED(len(grid) - STENCIL), UNSIGNED(0)
    lowest, highest = grid[0], grid[-1]
    for i in range(len(wealth)):
        k = min(max(wealth[i], lowest), highest)
        while j < last and grid[j + TWO] < k:
            j += ONE
        d0, d1, d2, d3 = k - grid[j], k - grid[j + ONE], k - grid[j + TWO], k - grid[j + THREE]
        low, high = weights[i] * d0 * d1, weights[i] * d2 * d3
        mass[j] += high * d1 * scales[j, 0]
        mass[j + ONE] += high * d0 * scales[j, 1]
        mass[j + TWO] += low * d3 * scales[j, 2]
        mass[j + THREE] += low * d2 * scales[j, 3]


@kernel(fastmath=VECTOR_MATH)
def advance(
    mass: Array,
    chances: Array,
    c: Array,
    leisure: Array,
    wages: Array,
    cash: Array,
    survival: float,
    grid: Array,
    scales: Array,
) -> tuple[Array, float]:
    """The `mass` [taste, skill, z, point] on next year's `grid` after saving, and its earnings."""
    moved, earnings = np.zeros_like(mass), 0.0
    weights, saving = np.empty(mass.shape[-1]), np.empty(mass.shape[-1])
    for p, a, z, e in np.ndindex(c.shape[:-1]):
        eats, rests, held, here = c[p, a, z, e], leisure[p, a, z, e], cash[a], mass[p, a, z]
        wage, chance = wages[a, z, e], chances[e]
        for i in range(len(saving)):
            earned = wage * (1 - rests[i])
            weights[i], saving[i] = here[i] * chance, (held[i] + earned - eats[i]) / survival
            earnings += weights[i] * earned
        spread(weights, saving, grid[a], scales[a], moved[p, a, z])
    return moved, earnings


@kernel(fastmath=VECTOR_MATH)
def in_sample(hours: Any, least: float) -> Any:
    """Sample weight of a man: the surveys' rule on least hours, as a ramp to keep things smooth."""
    ramp = (hours - least) / (2 * RAMP * least) + 0.5
    ramp = np.minimum(np.maximum(ramp, 0.0), 1.0)
    return ramp * ramp * (3 - 2 * ramp)


@kernel(fastmath=VECTOR_MATH)
def cross_products(
    mass: Array, chances: Array, log_w: Array, log_c: Array, log_h: Array, h: Array, least: float
) -> tuple[Array, float]:
    """Sums over men in the sample of xx', for x = (1, log w, log c, log h), and of hours."""
    sums, hours = np.zeros((4, 4)), 0.0
    for p, a, z, e in np.ndindex(h.shape[:-1]):
        here, x, y, worked = mass[p, a, z], log_c[p, a, z, e], log_h[p, a, z, e], h[p, a, z, e]
        w, chance = log_w[a, z, e], chances[e]
        n = sx = sy = sxx = sxy = syy = 0.0
        for i in range(len(here)):
            weight = here[i] * chance * in_sample(worked[i], least)
            wx, wy = weight * x[i], weight * y[i]
            n, sx, sy, hours = n + weight, sx + wx, sy + wy, hours + weight * worked[i]
            sxx, sxy, syy = sxx + wx * x[i], sxy + wx * y[i], syy + wy * y[i]
        upper = (n, n * w, sx, sy, n * w * w, sx * w, sy * w, sxx, sxy, syy)
        cell = 0
        for row in range(4):
            for column in range(row, 4):
                sums[row, column] += upper[cell]
                sums[column, row] = sums[row, column]
                cell += 1
    return sums, hours


def compile_kernels() -> list[str]:
    """Run each kernel on the smallest arrays of the usual types, and name them."""
    grid, one = np.arange(float(STENCIL))[None], np.ones(1)
    choice, wages, scales = (
        (1 + grid)[None, None, None] / 8,
        np.ones((1, 1, 1)),
        stencil_scales(grid),
    )
    regrid(choice, choice, wages, grid, grid, choice.copy(), choice.copy())
    spread(one, one, grid[0], scales[0], np.zeros(STENCIL))
    advance(choice[0], one, choice, choice, wages, grid, 1.0, grid, scales)
    cross_products(choice[0], one, wages, choice, choice, choice, 0.1)
    in_sample(choice[0], 0.1)
    return [done.__name__ for done in (regrid, spread, advance, cross_products, in_sample)]
