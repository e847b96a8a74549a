"""What a survey would record of simulated lives: the data's cells, with measurement error."""

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.estimation.gaps import Cells
from incomerisk.gs.model.lanes import WIDTH, load, maximum, minimum, store

BINS = 2048


@kernel(_nrt=False)
def _gather(levels: np.ndarray, cells: Cells, out: np.ndarray) -> None:
    panels = np.uintp(len(out))
    for k in range(out.shape[1]):
        t, first = cells.year[k], cells.household[k] * panels
        for panel in range(panels):
            out[panel, k] = levels[t, first + panel]


def observe_logs(levels: np.ndarray, cells: Cells, out: np.ndarray) -> None:
    """Fill `out` [panel, cell] from `levels`, whose columns are households' copies in turn."""
    _gather(levels, cells, out)
    np.log(out, out=out)


@kernel
def add_errors(
    logs: np.ndarray, noise: np.ndarray, sd: float, shift: float, out: np.ndarray
) -> None:
    for panel in range(len(out)):
        for k in range(out.shape[1]):
            out[panel, k] = logs[panel, k] + np.float32(shift) + np.float32(sd) * noise[panel, k]


@kernel
def median_wealth_ratio(
    wealth: np.ndarray, income: np.ndarray, rate: float, cells: Cells, scratch: np.ndarray
) -> float:
    """The median of wealth over labor and interest income in the cells, smooth in its inputs.

    Ratios x are counted at x/(1 + |x|) on a fine grid, each shared between two neighbours.
    `scratch` has the shape [panel, cell].
    """
    where, mass, panels = np.empty_like(wealth), np.zeros(BINS + 2), len(scratch)
    for k in range(0, wealth.size, WIDTH):
        held = load(wealth, k)
        total = load(income, k) + rate * maximum(held, 0.0) + maximum(held, 0.0 - held)
        store(where, k, minimum(maximum(BINS / 2 * (1.0 + held / total), 0.0), BINS))
    _gather(where, cells, scratch)
    for place in scratch.reshape(-1):
        low = np.uint32(place)
        mass[low] += 1 - (place - low)
        mass[low + np.uint32(1)] += place - low
    half, below, b = len(cells.year) * panels / 2, mass[0] / 2, 0
    while b < BINS and below + (mass[b] + mass[b + 1]) / 2 < half:
        below, b = below + (mass[b] + mass[b + 1]) / 2, b + 1
    squeezed = 2 * (b + (half - below) / max((mass[b] + mass[b + 1]) / 2, 1e-12)) / BINS - 1
    return squeezed / max(1 - abs(squeezed), 1 / BINS)
