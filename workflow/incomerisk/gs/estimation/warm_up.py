"""One small evaluation that calls every kernel, so that Numba's cache holds them all."""

from dataclasses import replace

import numpy as np

from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.resampling import gaps_of
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.artificial import simulate_panel
from incomerisk.gs.model.parameters import WORKING_YEARS, Parameters
from incomerisk.gs.model.solution import solve_model


def warm_up() -> None:
    p = Parameters(
        sigma_alpha=0.3, sigma_beta=1, corr_alpha_beta=0, rho=0.9, sigma_eta=0.2, sigma_c=0.1
    )
    p = replace(p, sigma_c_persistent=0.1)
    solution = solve_model(p, np.zeros(WORKING_YEARS))
    solution.consumption(0, 0.0, 0.0, 0.0, 1.0)
    sample = Sample.from_long(simulate_panel(solution, 40))
    for consumption in (True, False):
        specification = Specification(consumption=consumption, panels=2)
        objective = Objective(sample, specification, np.random.default_rng(0))
        objective.statistics(p)
    gaps_of(objective.panels.pattern, np.arange(2))
