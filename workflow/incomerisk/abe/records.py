"""The results that pass between the jobs of `abe`."""

from typing import Literal, NotRequired, TypedDict

from incomerisk.abe.settings import Settings
from incomerisk.checkpoints import Attempt
from incomerisk.samples.records import Step

Description = dict[str, float]  # "gamma/p50" or "gamma/nu" (a correlation) -> value


class OwnPanel(TypedDict):
    """How a user's panel is taken. Of its `rows`, some are `left_out` at once, by reason. `held`
    says, for each household parameter that the panel cannot identify, what is done and why."""

    by_wave: bool
    income_only: bool
    rows: int
    left_out: dict[str, int]
    held: dict[str, str]
    warnings: list[str]


class Sample(TypedDict):
    """What goes with a long panel. `income_shift` was taken out of its log income."""

    ages: list[int]
    income_shift: float
    demeaned: bool
    source: str
    notes: list[str]
    own: NotRequired[OwnPanel]


class SurveySample(Sample):
    steps: list[Step]
    waves: int
    missing_waves: NotRequired[list[int]]
    first_round: dict[str, dict[str, float]]


class FitRecord(TypedDict):
    values: dict[str, float]
    objective: float
    converged: bool


class RoughSearch(Attempt, total=False):
    fit: FitRecord


class Minimum(TypedDict):
    """Where a search ended: the objective, and the population that the parameters imply."""

    objective: float
    population: Description
    values: NotRequired[dict[str, float]]  # the fixed parameters too


class HeldSearch(TypedDict):
    """A diagnostic: the minimum with the parameters `held` at their published values."""

    held: list[str]
    minimum: Minimum


class FitTest(TypedDict):
    statistic: float
    degrees: int
    p_value: float | None


class LikelihoodRatio(FitTest):
    estimate: float
    se: float | None


class Estimate(TypedDict):
    """`statistics` holds those of the `data` and of the `model`, and the `se` of their gap."""

    sample: Sample
    households: int
    rows: NotRequired[int]
    left_out: list[Step]
    settings: Settings
    fit: FitRecord
    objectives: list[float]
    failed_starts: int
    minima: list[Minimum]
    errors: dict[str, float]
    covariance: NotRequired[dict[str, dict[str, float]]]
    flags: dict[str, str]
    contested: list[str]
    statistics: dict[str, list[float]]
    variances: NotRequired[dict[str, list[float]]]  # of a user's panel: the data's, the model's
    fitted: list[bool]
    tests: dict[str, FitTest]
    population: Description
    population_errors: Description


class Move(TypedDict):
    move: Literal["start", "add", "drop"]
    parameter: str | None
    worst: str | None
    fit: FitRecord


class SearchPath(TypedDict):
    path: list[Move]
    complete: bool
    fitted: int


class SimulatedTests(Attempt, total=False):
    statistics: dict[str, float]


class IncomeShare(Attempt, total=False):
    shares: dict[str, float]


class Recovery(Attempt, total=False):
    values: dict[str, float]
    converged: bool
    errors: dict[str, float]
    overidentification: float
    p_values: dict[str, float | None]
    population: Description


class Experiment(TypedDict):
    truth: dict[str, float]
    population: Description
    households: int
    records: list[Recovery]


class CheckedCell(TypedDict):
    table: str
    row: str
    column: str
    printed: float
    implied: float
    noise: float
    z: float


class Consistency(TypedDict):
    cells: list[CheckedCell]
    population: int
    sample: int
