"""The model at one set of parameters: solve it, read its consumption rule, simulate it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from incomerisk.gs.model.bilinear import solve_bilinear
from incomerisk.gs.model.checks import ModelError, check_count, check_numbers, finite_array
from incomerisk.gs.model.economy import Economy, economy
from incomerisk.gs.model.income import IncomeProcess, income_process
from incomerisk.gs.model.lanes import WIDTH
from incomerisk.gs.model.parameters import RANGES, WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.policy import Policy, centre_chords, read_savings
from incomerisk.gs.model.simulation import Lives, Shocks, blank_lives, check_shapes, simulate
from incomerisk.gs.model.solver import solve

HIGHEST_PROFILE = 5.0  # the simulator's exponential is cut at 10


@dataclass(frozen=True)
class Solution:
    """A solved model. Year t = 0 is age 25, and money is in units of average income."""

    parameters: Parameters
    income: IncomeProcess
    economy: Economy
    policy: Policy

    def consumption(
        self, t: int, alpha: ArrayLike, beta: ArrayLike, z: ArrayLike, resources: ArrayLike
    ) -> np.ndarray:
        """Consumption in a year before the last, given beliefs and assets plus income."""
        check_count("year t", t, 0, WORKING_YEARS - 2)
        given = {"alpha": alpha, "beta": beta, "z": z, "resources": resources}
        *beliefs, owned = (finite_array(name, values) for name, values in given.items())
        cash = owned + self.economy.credit[t]
        try:
            arrays = np.broadcast_arrays(*beliefs, cash)
        except ValueError:
            shapes = ", ".join(f"{name} {np.shape(values)}" for name, values in given.items())
            raise ModelError(f"the shapes do not fit together: {shapes}") from None
        states = np.ones((4, -(-arrays[0].size // WIDTH) * WIDTH), np.float32)
        states[:, : arrays[0].size] = np.reshape(arrays, (4, -1))
        saved = read_savings(t, states, self.income, self.policy)
        return cash - saved[: arrays[0].size].reshape(arrays[0].shape)

    def lives(self, shocks: Shocks, out: Lives | None = None) -> Lives:
        """Income, consumption and wealth under these draws, written into `out` if it is given."""
        lives = blank_lives(shocks) if out is None else out
        check_shapes(shocks, lives)
        simulate(self.income, self.economy, self.policy, shocks, lives)
        return lives


def solve_model(
    parameters: Parameters,
    profile: np.ndarray,
    environment: Environment | None = None,
    grid: Grid | None = None,
) -> Solution:
    """Solve the model in which mean log income at ages 25 to 65 is `profile`."""
    check_numbers("parameters", vars(parameters), RANGES)
    profile = finite_array("profile", profile)
    if profile.shape != (WORKING_YEARS,):
        raise ModelError(
            f"profile needs {WORKING_YEARS} values, one for each age from 25 to 65, "
            f"not the shape {profile.shape}"
        )
    if profile.max() > HIGHEST_PROFILE:
        raise ModelError(
            f"profile reaches {profile.max():g}: it must be log income in units of average income"
        )
    environment, grid = environment or Environment(), grid or Grid()
    income = income_process(parameters, environment, profile)
    setting = economy(parameters, environment, income)
    solver = solve_bilinear if grid.beliefs == "bilinear" else solve
    policy = solver(income, setting, grid)
    centre_chords(policy.consumption)
    return Solution(parameters, income, setting, policy)
