"""The model at one set of parameters: solve it, read its consumption rule, simulate it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from incomerisk.gs.model.bilinear import solve_bilinear
from incomerisk.gs.model.economy import Economy, economy
from incomerisk.gs.model.income import IncomeProcess, income_process
from incomerisk.gs.model.lanes import WIDTH
from incomerisk.gs.model.parameters import WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.policy import Policy, centre_chords, read_savings
from incomerisk.gs.model.simulation import Lives, Shocks, blank_lives, simulate
from incomerisk.gs.model.solver import solve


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
        if not 0 <= t < WORKING_YEARS - 1:
            raise ValueError(f"year {t} is outside 0 to {WORKING_YEARS - 2}")
        cash = np.asarray(resources, float) + self.economy.credit[t]
        arrays = np.broadcast_arrays(alpha, beta, z, cash)
        states = np.ones((4, -(-arrays[0].size // WIDTH) * WIDTH), np.float32)
        states[:, : arrays[0].size] = np.reshape(arrays, (4, -1))
        saved = read_savings(t, states, self.income, self.policy)
        return cash - saved[: arrays[0].size].reshape(arrays[0].shape)

    def lives(self, shocks: Shocks, out: Lives | None = None) -> Lives:
        """Income, consumption and wealth under these draws, written into `out` if it is given."""
        lives = blank_lives(shocks) if out is None else out
        simulate(self.income, self.economy, self.policy, shocks, lives)
        return lives


def solve_model(
    parameters: Parameters,
    profile: np.ndarray,
    environment: Environment | None = None,
    grid: Grid | None = None,
) -> Solution:
    """Solve the model in which mean log income at ages 25 to 65 is `profile`."""
    if np.shape(profile) != (WORKING_YEARS,):
        raise ValueError(f"profile needs {WORKING_YEARS} values, one for each age from 25 to 65")
    environment, grid = environment or Environment(), grid or Grid()
    income = income_process(parameters, environment, np.asarray(profile, float))
    setting = economy(parameters, environment, income)
    solver = solve_bilinear if grid.beliefs == "bilinear" else solve
    policy = solver(income, setting, grid)
    centre_chords(policy.consumption)
    return Solution(parameters, income, setting, policy)
