"""A stationary AR(1) error in measured consumption, drawn only at the ages that are observed."""

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.estimation.gaps import Cells


@kernel
def add_persistent_error(
    logs: np.ndarray, noise: np.ndarray, cells: Cells, sd: float, rho: float
) -> None:
    """Add the error to `logs` [panel, cell]. Over a gap of g years it keeps the share rho^g."""
    kept = rho ** np.arange(len(cells.per_year))
    kept[0] = 0  # stands for a household's first year
    fresh = sd * np.sqrt(1 - kept**2)
    gap = np.zeros(len(cells.year), np.uint32)
    for k in range(1, len(gap)):
        if cells.household[k] == cells.household[k - 1]:
            gap[k] = cells.year[k] - cells.year[k - 1]
    for panel in range(len(logs)):
        error = 0.0
        for k in range(len(gap)):
            error = kept[gap[k]] * error + fresh[gap[k]] * noise[panel, k]
            logs[panel, k] += error
