"""Panels drawn from the model with the data's gaps, reduced to their cross-products."""

from functools import cached_property

import numpy as np

from incomerisk.gs.estimation.cross_products import cross_products
from incomerisk.gs.estimation.gaps import Gaps
from incomerisk.gs.estimation.observation import add_errors, median_wealth_ratio, observe_logs
from incomerisk.gs.estimation.persistent_error import add_persistent_error
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.estimation.wealth_ages import wealth_cells
from incomerisk.gs.model.income import income_process
from incomerisk.gs.model.parameters import Parameters
from incomerisk.gs.model.simulation import blank_lives, draw_shocks, simulate_income
from incomerisk.gs.model.solution import Solution, solve_model


class SimulatedPanels:
    """Panels with the data's gaps. Their draws are fixed, and their arrays are used again.

    The last solution is kept, so that a change in measurement error alone costs no new one.
    """

    def __init__(
        self, pattern: Gaps, profile: np.ndarray, spec: Specification, rng: np.random.Generator
    ) -> None:
        self.pattern, self.profile, self.spec = pattern, profile, spec
        self.wealth_cells = wealth_cells(pattern.income, spec.environment)
        self._ratios = np.empty((spec.panels, len(self.wealth_cells.year)), np.float32)
        alive = np.zeros(len(pattern.income.per_year), np.intp)
        for cells in (pattern.income, pattern.consumption, self.wealth_cells):
            np.maximum.at(alive, cells.year, cells.household + 1)
        self.shocks = draw_shocks(spec.panels * np.maximum.accumulate(alive[::-1])[::-1], rng)
        self.lives = blank_lives(self.shocks)
        shapes = [(spec.panels, len(cells.year)) for cells in (pattern.income, pattern.consumption)]
        self.noise = [rng.standard_normal(shape, np.float32) for shape in shapes]
        effects = rng.standard_normal((spec.panels, len(pattern.income.first) - 1), np.float32)
        self.effects = np.ascontiguousarray(effects[:, pattern.consumption.household])
        self.true = [np.empty(shape, np.float32) for shape in shapes]
        self.measured = [np.empty(shape, np.float32) for shape in shapes]
        self.solved_at: Parameters | None = None
        self._given: Solution | None = None
        self.wealth_to_income = np.nan
        self.bands, self._apart = int(pattern.block.max(initial=0)) // 2 + 1, rng.spawn(1)[0]

    @cached_property
    def _persistent_noise(self) -> np.ndarray:
        return self._apart.standard_normal(self.noise[1].shape, np.float32)

    def draw_again(self, rng: np.random.Generator) -> None:
        """New draws in place of those that the panels use."""
        shocks, pattern = self.shocks, self.pattern
        yearly = (shocks.surprises, shocks.separate)
        used = yearly[: 1 + self.spec.environment.observes_persistent_shock]
        rows = [draws[t, :alive] for draws in used for t, alive in enumerate(shocks.alive)]
        persistent = [self._persistent_noise] if self.spec.persistent_error else []
        for draws in (shocks.traits, *rows, *self.noise, *persistent):
            rng.standard_normal(dtype=np.float32, out=draws)
        effects = rng.standard_normal((self.spec.panels, len(pattern.income.first) - 1), np.float32)
        self.effects[:], self.solved_at = effects[:, pattern.consumption.household], None

    def solve(self, p: Parameters) -> Solution:
        return self._given or solve_model(p, self.profile, self.spec.environment, self.spec.grid)

    def _live(self, p: Parameters) -> None:
        spec, pattern, lives = self.spec, self.pattern, self.lives
        if spec.consumption:
            self.solve(p).lives(self.shocks, lives)
            observe_logs(lives.consumption, pattern.consumption, self.true[1])
            rate = 1 / spec.environment.bond_price - 1
            self.wealth_to_income = median_wealth_ratio(
                lives.wealth, lives.income, rate, self.wealth_cells, self._ratios
            )
        else:
            simulate_income(
                income_process(p, spec.environment, self.profile), self.shocks, lives.income
            )
        observe_logs(lives.income, pattern.income, self.true[0])

    def follow(self, profile: np.ndarray) -> None:
        """From now on mean log income by age is `profile`."""
        self.profile, self.solved_at = profile, None

    def cross_products(self, p: Parameters, solution: Solution | None = None) -> np.ndarray:
        """By [panel, band of ages, equation]. `solution` is the model at `p`, if it is at hand."""
        self._given = solution
        if (economic := p.without_measurement_error()) != self.solved_at:
            self.solved_at = None
            self._live(economic)
            self.solved_at = economic
        y, c = self.measured
        add_errors(self.true[0], self.noise[0], p.sigma_y, 0.0, y)
        add_errors(self.true[1], self.noise[1], p.sigma_c, p.mu_c, c)
        add_errors(c, self.effects, p.sigma_c0, 0.0, c)
        if p.sigma_c_persistent > 0:
            noise, cells = self._persistent_noise, self.pattern.consumption
            add_persistent_error(c, noise, cells, float(p.sigma_c_persistent), float(p.rho_c))
        return cross_products(y, c, self.pattern, self.bands, self.spec.fill_in)
