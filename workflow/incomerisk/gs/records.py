"""What the jobs of the estimation write. Those on the surveys are in `data/records.py`."""

from typing import NotRequired, TypedDict

from incomerisk.checkpoints import Attempt
from incomerisk.gs.settings import GridSettings


class Combination(TypedDict):
    value: float
    se: float


class VarianceFit(TypedDict):
    """A variance of logs within the bands of ages. `se` is that of the data's."""

    data: float
    model: float
    se: float
    misses: bool


class StatisticFit(TypedDict):
    """An auxiliary statistic, and its `pull` on each estimate."""

    data: float
    se: float
    model: float
    pull: dict[str, float]


class Estimator(TypedDict):
    age_moments: bool
    weights: str
    persistent_error: bool


class SearchEffort(TypedDict):
    pretests: int
    starts: int
    starts_allowed: int
    reached_best: int
    basins: int
    evaluations: int
    converged: bool


class ByAge(TypedDict):
    model: dict[str, list[float]]
    data: dict[str, list[float]]


class Estimate(TypedDict):
    """`point` is in the search's coordinates. Income alone gives none of the last three."""

    point: list[float]
    point_errors: list[float]
    parameters: dict[str, float]
    errors: dict[str, float]
    unconditional_errors: dict[str, float]
    inflation: dict[str, float]
    on_bound: list[str]
    conditional_on: list[str]
    unidentified: list[str]
    estimator: Estimator
    variances: dict[str, VarianceFit]
    at_variance_ceiling: bool
    objective: float
    households: int
    observations: int
    consumption: bool
    wealth_moment: bool
    statistics: dict[str, StatisticFit]
    search: NotRequired[SearchEffort]
    stand_in: NotRequired[str | None]
    combinations: NotRequired[dict[str, Combination]]
    implied: NotRequired[dict[str, float]]
    by_age: NotRequired[ByAge]


class EulerErrors(TypedDict):
    mean: list[float]
    p99: list[float]
    positive_on_limit: float


class FinerGrid(Estimate):
    """The estimate on the finer grid. Both keys are by "benchmark" and "finer"."""

    euler: dict[str, EulerErrors]
    grids: dict[str, GridSettings]


class Profile(TypedDict):
    name: str
    best: float
    values: list[float]
    losses: list[float]
    rough: bool


class Interval(TypedDict):
    """A 95% interval. An end that `is_bound` is the end of the parameter's range."""

    name: str
    estimate: float
    lower: float
    upper: float
    lower_is_bound: bool
    upper_is_bound: bool


class RidgePoint(TypedDict):
    """The estimate with σ_ε held. `loss` is in log likelihood, above the free estimate."""

    sigma_epsilon: float
    loss: float
    parameters: dict[str, float]
    errors: dict[str, float]
    on_bound: list[str]
    combinations: dict[str, Combination]


class Replication(Attempt, total=False):
    truth: dict[str, float]
    estimates: dict[str, float]
    on_bound: list[str]
    statistic: float
    evaluations: int
    errors: dict[str, float]
    unconditional_errors: dict[str, float]
    statistic_on_first_sample: float


Batches = list[list[Replication]]
"""An experiment's replications, job by job."""


class ModelOutputs(TypedDict):
    """Outputs by column, and by reading their gaps to print in the columns that fit wealth."""

    columns: dict[str, dict[str, float]]
    gaps: dict[str, dict[str, list[float]]]
    households: int
