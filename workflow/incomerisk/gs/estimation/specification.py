"""What one column of a table estimates, and the box in which the search looks for it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from incomerisk.errors import InputError
from incomerisk.gs.model.parameters import Environment, Grid, Parameters
from incomerisk.gs.settings import Column
from incomerisk.inference.search import Box

# The search moves `lambda_share`, λ as a share of its largest feasible value √(1 − corr²), and
# measures `mu_c` from the data's gap between mean consumption and mean income. Measurement error
# comes last, because a change in it needs no new solution.
BOUNDS = {
    "sigma_alpha": (0.01, 1.0),
    "sigma_beta": (0.0, 5.0),
    "corr_alpha_beta": (-0.99, 0.99),
    "rho": (0.0, 1.0),
    "sigma_eta": (0.02, 0.5),
    "sigma_epsilon": (0.0, 0.5),
    "lambda_share": (0.0, 1.0),
    "theta": (0.0, 0.9),
    "delta": (0.85, 1.03),
    "psi": (0.0, 1.0),
    "risk_aversion": (0.5, 6.0),
    "sigma_y": (0.0, 1.0),
    "mu_c": (-0.75, 0.75),
    "sigma_c": (0.0, 1.0),
    "sigma_c0": (0.0, 1.0),
    "sigma_c_persistent": (0.0, 1.0),
    "rho_c": (0.0, 0.98),
}
# The model depends on these through their squares, so zero would be a flat spot that holds a
# search. It moves the squares instead.
SQUARED = ("sigma_epsilon", "lambda_share", "sigma_c_persistent")
# At zero these too have no slope, or one only by way of the correlation, whose sign is then moot.
FLAT_AT_ZERO = ("sigma_alpha", "sigma_beta", "sigma_y", "sigma_c", "sigma_c0")
# Income alone cannot tell these from the rest: every i.i.d. shock counts as measurement error.
NEED_CONSUMPTION = dict.fromkeys(
    ["sigma_epsilon", "lambda", "theta", "mu_c", "sigma_c", "sigma_c0"], 0.0
) | {"delta": 0.95, "psi": 1.0, "risk_aversion": 2.0}
NO_PERSISTENT_ERROR = {"sigma_c_persistent": 0.0, "rho_c": 0.0}
FEWEST_WEIGHT_DRAWS = 200


@dataclass(frozen=True, kw_only=True)
class Specification:
    """The defaults are the paper's benchmark. Every parameter that is not `fixed` is estimated.

    The auxiliary regressions use ages up to `oldest`, in groups that end at each of `age_splits`,
    and leave out regressors whose t-statistic in the data is below `smallest_t`.

    `age_moments` adds means, variances and covariances by age to the statistics. "efficient"
    `weights` invert the statistics' covariance over `weight_draws` simulated samples.
    `persistent_error` estimates an AR(1) error in consumption. The model's variance of income may
    not exceed `variance_ceiling` times the data's.
    """

    fixed: dict[str, float] = field(default_factory=lambda: {"risk_aversion": 2.0})
    environment: Environment = Environment()
    grid: Grid = Grid()
    consumption: bool = True
    oldest: int = 55
    age_splits: tuple[int, ...] = (38,)
    fill_in: str = "percentile"
    smallest_t: float = 0.0
    wealth_weight: float = 10.0
    panels: int = 10
    bounds: dict[str, tuple[float, float]] = field(default_factory=dict)
    age_moments: bool = False
    weights: str = "paper"
    weight_draws: int = 1000
    persistent_error: bool = False
    variance_ceiling: float | None = None

    def __post_init__(self) -> None:
        if self.weights not in ("paper", "efficient"):
            raise InputError(f"gs: weights: '{self.weights}' is neither 'paper' nor 'efficient'")
        if self.weight_draws < FEWEST_WEIGHT_DRAWS:
            raise InputError(f"gs: weight_draws: the weights need {FEWEST_WEIGHT_DRAWS} or more")
        if self.variance_ceiling is not None and not self.variance_ceiling > 1:
            raise InputError("gs: variance_ceiling: a multiple of the data's variance, above 1")

    @classmethod
    def from_config(cls, settings: Column) -> "Specification":
        """From a column's settings, in which `fixed: {name: null}` frees a parameter again."""
        own: dict[str, Any] = {k: v for k, v in settings.items() if k in cls.__dataclass_fields__}
        own["fixed"] = {k: v for k, v in settings["fixed"].items() if v is not None}
        own["environment"] = Environment(**settings["environment"])
        own["grid"], own["age_splits"] = Grid(**settings["grid"]), tuple(settings["age_splits"])
        return cls(**own)


class Coordinates:
    """The map between a point in the search box and the model's parameters."""

    def __init__(self, specification: Specification, consumption_gap: float) -> None:
        self.fixed = ({} if specification.persistent_error else NO_PERSISTENT_ERROR) | (
            specification.fixed
        )
        if not specification.consumption:
            self.fixed |= NEED_CONSUMPTION | NO_PERSISTENT_ERROR
        held = {*self.fixed, *(["lambda_share"] if "lambda" in self.fixed else [])}
        bounds = BOUNDS | {"mu_c": np.add(BOUNDS["mu_c"], consumption_gap)} | specification.bounds
        self.names = [name for name in BOUNDS if name not in held]
        if not self.names:
            raise InputError("gs: every parameter is fixed, so there is nothing to estimate")
        if empty := [name for name in self.names if bounds[name][0] >= bounds[name][1]]:
            raise InputError(f"gs: bounds.{empty[0]}: the lower bound must be below the upper")
        self.powers = np.array([2 if name in SQUARED else 1 for name in self.names])
        self.box = Box(*np.array([bounds[name] for name in self.names], float).T ** self.powers)
        self.estimated = [name.removesuffix("_share") for name in self.names]

    def parameters(self, point: np.ndarray) -> Parameters:
        values = self.fixed | dict(zip(self.names, point ** (1 / self.powers), strict=True))
        largest, share = np.sqrt(1 - values["corr_alpha_beta"] ** 2), values.pop("lambda_share", 1)
        values["lambda"] = min(values.get("lambda", share * largest), largest)
        return Parameters.from_dict(values)

    def point(self, values: dict[str, float]) -> np.ndarray:
        """The point in the box that is nearest to these values of the parameters."""
        largest = np.sqrt(max(1 - values["corr_alpha_beta"] ** 2, 1e-12))
        values = values | {"lambda_share": values.get("lambda", 0.0) / largest}
        return np.clip(
            np.array([values[name] for name in self.names]) ** self.powers,
            self.box.lower,
            self.box.upper,
        )

    def off_flat_spots(self, point: np.ndarray) -> np.ndarray | None:
        """`point` with its vanished standard deviations revived, or None if it has none."""
        unit, names = self.box.unit(point), np.array(self.names)
        vanished = np.isin(names, FLAT_AT_ZERO) & (unit < 0.01)
        if not vanished.any():
            return None
        if np.isin(names[vanished], FLAT_AT_ZERO[:2]).any():
            unit[names == "corr_alpha_beta"] = 0.5
        return self.box.point(np.where(vanished, 0.2, unit))

    def values(self, point: np.ndarray) -> np.ndarray:
        """The estimated parameters at `point`, as the tables show them."""
        values = self.parameters(point).to_dict()
        return np.array([values[name] for name in self.estimated])
