"""The auxiliary parameters of simulated panels."""

from collections.abc import Callable
from functools import partial

import numpy as np

from incomerisk.abe.estimation.auxiliary import Regressions, regress
from incomerisk.abe.estimation.design import design_of
from incomerisk.abe.model.households import Households, household_rows, vector
from incomerisk.abe.model.kernels import REAL
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.parameters import LOADINGS, LOCATIONS, NAMES, indices_of
from incomerisk.abe.model.simulation import Draws, Paths, draw


def moving(rows: set[int], others: set[str]) -> np.ndarray:
    """Marks the parameters of the household parameters `rows`, and `others`."""
    names = others | {LOCATIONS[row] for row in rows}
    names |= {name for name in LOADINGS if indices_of(name)[0] in rows}
    return np.array([name in names for name in NAMES])


MOVES_ROW = np.array([moving({row}, set()) for row in range(len(LOCATIONS))])
MOVES_INCOME = moving({0, 1, 2, 3, 4, 8}, {"b_0", "b_1"})
MOVES_CONSUMPTION = moving({4, 5, 6, 7, 9}, {"log_sigma_a", "log_sigma_b", "log_d", "psi_age"})


class Simulator:
    """The model's auxiliary parameters as a smooth function of the distribution parameters.

    The income block is simulated and regressed again only if a parameter that moves income has
    changed since the last call, and likewise consumption. Results never depend on earlier calls.
    """

    def __init__(
        self, data: Regressions, rate: np.ndarray, draws: Draws, first_variance: float = 0.0
    ) -> None:
        self.first_variance, self.entry = first_variance, data.design.years[0]
        self.draws, self.log_return = draws, np.log1p(rate).astype(REAL)
        self.panels = len(draws.xi)
        self.regressions = Regressions(data.design, data.summary, self.panels)
        self.last = np.full(len(NAMES), np.nan)
        self.people: dict[str, np.ndarray] = {}
        self.evaluations = 0
        self.yearly = np.empty(rate.shape, REAL)
        self.has_consumption = data.design.consumption_gaps.available.any()

    def observe(self, path: Callable[[np.ndarray], None], out: np.ndarray) -> None:
        """Simulate every year of a series, and leave in `out` the years that the design has."""
        design = self.regressions.design
        path(self.yearly if design.by_wave else out)
        if design.by_wave:
            self.yearly.take(design.cells, out=out, mode="clip")

    def statistics(self, parameters: np.ndarray, held_back: bool = True) -> np.ndarray:
        """Without `held_back`, the 14 that are not fitted are skipped and mean nothing."""
        changed, self.last = parameters != self.last, parameters.copy()
        income, consumption = changed[MOVES_INCOME].any(), changed[MOVES_CONSUMPTION].any()
        rows = np.flatnonzero(MOVES_ROW @ changed).tolist()
        self.people |= household_rows(parameters, self.draws.factors, rows)
        paths = Paths(
            parameters, Households(**self.people), self.draws, self.first_variance, self.entry
        )
        regressions = self.regressions
        for r in range(self.panels):
            if income:
                self.observe(partial(paths.income, r), regressions.income[r])
                regressions.on_income(r)
            if consumption and self.has_consumption:
                path = partial(paths.consumption, r, self.log_return)
                self.observe(path, regressions.consumption[r])
                regressions.on_consumption(r)
            regressions.on_both(r, held_back)
        self.evaluations += 1
        return regressions.statistics()


def compile_kernels() -> None:
    """Run every kernel once, which leaves its machine code in the cache."""
    blank = np.zeros((8, 4))
    panel = Panel(blank, blank, blank, birth_year=np.zeros(4), first_age=30, demeaned=True)
    draws = draw(np.random.default_rng(0), 1, *blank.shape, burn_in=0)
    Simulator(regress(panel, design_of(panel, 0), 0.0), blank, draws).statistics(vector({}))
