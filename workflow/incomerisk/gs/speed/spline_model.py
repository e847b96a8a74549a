"""The model as Supplement B.1 solves and simulates it, behind the interface of `Solution`."""

from dataclasses import dataclass

import numpy as np

from incomerisk.compiled import VECTOR_MATH, kernel
from incomerisk.gs.estimation.observation import median_wealth_ratio, observe_logs
from incomerisk.gs.estimation.simulated_panels import SimulatedPanels
from incomerisk.gs.model.economy import Economy, economy
from incomerisk.gs.model.income import IncomeProcess, income_process
from incomerisk.gs.model.parameters import WORKING_YEARS, Environment, Grid, Parameters
from incomerisk.gs.model.policy import pension_wealth
from incomerisk.gs.model.simulation import Lives, Shocks
from incomerisk.gs.speed.value_iteration import Splines, cell, scale, solve_by_value_iteration


@kernel(fastmath=VECTOR_MATH, forceinline=True, _nrt=False)
def _spline_weights(x: float, knots: np.ndarray) -> tuple[int, float, float, float]:
    """The interval of x, and the weights on its upper value and on both second derivatives."""
    j = 0
    for k in range(1, len(knots) - 1):
        j += knots[k] < x
    width = knots[j + 1] - knots[j]
    up = (x - knots[j]) / width
    inside = min(max(up, 0.0), 1.0)
    bulge = -inside * (1 - inside) * width**2 / 6
    return j, up, bulge * (2 - inside), bulge * (1 + inside)


@kernel(fastmath=VECTOR_MATH)
def _consume(
    t: int, states: np.ndarray, cash: np.ndarray, s: Splines, income: IncomeProcess, out: np.ndarray
) -> None:
    """Consumption at `states` (α, β̂, ẑ): bilinear in beliefs, then splines in cash and in α."""
    table, frame, n = s.savings[t], s.frame, len(s.alpha)
    flat, blended = table.reshape(-1), np.empty(4 * n)
    per_beta, per_z = np.uintp(table[0].size), np.uintp(table[0, 0].size)
    for h in range(len(cash)):
        alpha, beta, belief = states[0, h], states[1, h], states[2, h]
        unit = scale(t, alpha, beta, belief, frame, income)
        b, wb = cell(beta, frame.beta_edge[t], table.shape[0])
        z, wz = cell(belief, frame.z_edge[t], table.shape[1])
        j, up, low, high = _spline_weights(cash[h] / unit, s.cash)
        i, above, first, second = _spline_weights(alpha, s.alpha)
        corner = np.uintp(b) * per_beta + np.uintp(z) * per_z + np.uintp(j * 2 * n)
        for k in range(4 * n):
            at = corner + np.uintp(k)
            near = flat[at] + wz * (flat[at + per_z] - flat[at])
            far = flat[at + per_beta] + wz * (flat[at + per_beta + per_z] - flat[at + per_beta])
            blended[k] = near + wb * (far - near)
        saved = 0.0
        for a in range(len(s.alpha)):
            weight = first * s.alpha_curvature[a, i] + second * s.alpha_curvature[a, i + 1]
            weight += (a == i) * (1 - above) + (a == i + 1) * above
            value = (1 - up) * blended[a] + low * blended[n + a]
            saved += weight * (value + up * blended[2 * n + a] + high * blended[3 * n + a])
        out[h] = cash[h] - min(max(unit * saved, 0.0), 0.999 * cash[h])


@kernel
def _simulate(
    s: Splines, income: IncomeProcess, setting: Economy, shocks: Shocks, lives: Lives
) -> None:
    size = lives.income.shape[1]
    states, cash, spent = np.zeros((3, size)), np.empty(size), np.empty(size)
    for h in range(size):
        first, second = shocks.traits[0, h], shocks.traits[1, h]
        states[0, h] = income.sigma_alpha * first
        states[1, h] = income.beta_with_alpha * first + income.beta_apart * second
    for t, alive in enumerate(shocks.alive):
        credit = setting.credit[t]
        for h in range(alive):
            u, z = shocks.surprises[t, h], income.rho * states[2, h]
            expected = income.level[t] + states[0, h] + (t + 1) * states[1, h] + z
            earned = income.minimum + np.exp(expected + income.income_step[t] * u)
            assets = lives.wealth[t - 1, h] / setting.bond_price if t else 0.0
            lives.income[t, h], cash[h] = earned, max(assets + earned + credit, 1e-6)
            states[1, h] += income.beta_step[t] * u
            states[2, h] = z + income.z_step[t] * u
            if t == WORKING_YEARS - 1:
                wealth = assets + earned + pension_wealth(earned, setting)
                spent[h] = min(setting.last_propensity * wealth, cash[h])
        if t < WORKING_YEARS - 1:
            _consume(t, states, cash[:alive], s, income, spent)
        for h in range(alive):
            lives.consumption[t, h], lives.wealth[t, h] = spent[h], cash[h] - spent[h] - credit


@dataclass(frozen=True)
class SplineSolution:
    income: IncomeProcess
    economy: Economy
    splines: Splines

    def consumption(
        self, t: int, alpha: np.ndarray, beta: np.ndarray, z: np.ndarray, resources: np.ndarray
    ) -> np.ndarray:
        *states, cash = np.broadcast_arrays(alpha, beta, z, resources + self.economy.credit[t])
        spent = np.empty(cash.size)
        _consume(t, np.reshape(states, (3, -1)), cash.flatten(), self.splines, self.income, spent)
        return spent.reshape(cash.shape)

    def lives(self, shocks: Shocks, out: Lives) -> Lives:
        _simulate(self.splines, self.income, self.economy, shocks, out)
        return out


def solve_with_splines(
    parameters: Parameters, profile: np.ndarray, environment: Environment, grid: Grid
) -> SplineSolution:
    """The counterpart of `solve_model`."""
    if not environment.income_after_insurance:
        raise ValueError("the baseline reports income after insurance only")
    income = income_process(parameters, environment, profile)
    setting = economy(parameters, environment, income)
    return SplineSolution(income, setting, solve_by_value_iteration(income, setting, grid))


class SplinePanels(SimulatedPanels):
    """Simulated panels whose households follow B.1's solution."""

    def _live(self, p: Parameters) -> None:
        spec, pattern = self.spec, self.pattern
        solution = solve_with_splines(p, self.profile, spec.environment, spec.grid)
        income, consumption, wealth = solution.lives(self.shocks, self.lives)
        rate, (y, c) = 1 / spec.environment.bond_price - 1, self.true
        self.wealth_to_income = median_wealth_ratio(wealth, income, rate, pattern.income, y)
        observe_logs(income, pattern.income, y)
        observe_logs(consumption, pattern.consumption, c)
