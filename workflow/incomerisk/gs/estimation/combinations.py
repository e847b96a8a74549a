"""What the data pin down along the ridge of σ_ε, θ and σ_η: the two sizes of a surprise."""

import numpy as np

from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.precision import Precision
from incomerisk.gs.model.income import income_process
from incomerisk.gs.model.parameters import FIRST_AGE
from incomerisk.gs.records import Combination
from incomerisk.inference.search import jacobian

AGE = 40


def combinations(
    objective: Objective, point: np.ndarray, found: Precision
) -> dict[str, Combination]:
    """Standard deviations at `AGE`: of the surprise in income after insurance, (1 − θ)σ_ξ, and of
    the revision of the persistent part, Kσ_ξ. Their errors take no bound as known."""
    coordinates, environment = objective.coordinates, objective.specification.environment

    def sizes(at: np.ndarray) -> np.ndarray:
        income = income_process(coordinates.parameters(at), environment, objective.panels.profile)
        return np.array([income.income_step, income.z_step])[:, AGE - FIRST_AGE]

    slopes = jacobian(sizes, point, coordinates.box, 1e-6)
    errors = np.sqrt(np.abs(np.diag(slopes @ found.covariance @ slopes.T)))
    rows = zip(("surprise_sd", "persistent_sd"), sizes(point), errors, strict=True)
    return {name: Combination(value=float(value), se=float(se)) for name, value, se in rows}
