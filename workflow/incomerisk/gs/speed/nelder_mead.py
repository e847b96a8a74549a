"""The paper's local search, as a baseline: Nelder-Mead over Supplement B.1's solver.

It shares our regressions and fill-in, and gets Gao and Han's coefficients for many dimensions.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from incomerisk.inference.search import Box
from incomerisk.logs import progress

FIRST_SIMPLEX = 0.1  # of each range


@dataclass
class Attempt:
    """The best point so far, and what it has cost."""

    point: np.ndarray
    value: float = np.inf
    evaluations: int = 0
    seconds: float = 0.0


def nelder_mead(
    objective: Callable[[np.ndarray], float], start: np.ndarray, box: Box, target: float, cap: int
) -> Attempt:
    """Search until the value is at most `target` or `cap` evaluations are spent.

    A simplex that collapses on the way is rebuilt around the best point.
    """
    best, budget = Attempt(start), progress(range(cap), "Nelder-Mead")

    def counted(unit: np.ndarray) -> float:
        next(budget)
        value = objective(box.point(unit))
        best.evaluations += 1
        if value < best.value:
            best.point, best.value = box.point(unit), value
        if value <= target:
            raise StopIteration
        return value

    began = time.process_time()
    with suppress(StopIteration):
        while True:
            corner = box.unit(best.point)
            inward = np.diag(np.where(corner < 0.5, FIRST_SIMPLEX, -FIRST_SIMPLEX))
            options = {"adaptive": True, "initial_simplex": np.vstack([corner, corner + inward])}
            options |= {"xatol": 1e-3, "fatol": np.inf, "maxfev": cap + 1}
            bounds = [(0, 1)] * len(corner)
            minimize(counted, corner, method="Nelder-Mead", bounds=bounds, options=options)
    best.seconds = time.process_time() - began
    return best
