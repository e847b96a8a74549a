"""The results that pass from one job to another."""

from typing import NotRequired, TypedDict

from incomerisk.bpp.settings import Method
from incomerisk.checkpoints import Attempt
from incomerisk.samples.records import Step

Estimates = dict[str, tuple[float, float]]  # a value and its standard error, by name


class Steps(TypedDict):
    steps: list[Step]
    notes: list[str]


class Selection(TypedDict):
    psid: Steps
    ce: Steps
    missing: list[str]  # sentences on what the samples lack beside the paper's


class Equation(TypedDict):
    estimates: Estimates
    first_stage: dict[str, dict[str, float]]  # by instrumented regressor and diagnostic
    sargan: tuple[float, int, float]  # χ², degrees of freedom, p-value
    observations: int
    dropped: dict[str, str]  # why a regressor was left out


class Variances(TypedDict):
    year: list[int]
    variance: list[float]
    se: list[float]


class Description(TypedDict):
    means: dict[str, dict[str, dict[str, float]]]  # by survey, year and variable
    demand: Equation
    variances: dict[str, dict[str, Variances]]  # by survey, then "all" or a decade of birth


class Summary(TypedDict, total=False):
    """The numbers in a column of a table, or else the `failure` that left it blank."""

    years: list[int]
    estimates: Estimates
    statistics: dict[str, float]
    failure: str
    break_failure: str


class Column(Summary):
    """A minimum-distance fit. The result `table_6` is a `dict[str, Column]`, and so on."""

    specification: Method
    mean_growth: NotRequired[list[float]]  # of income and of consumption, in a user's panel


Moments = dict[str, dict[str, Summary]]  # by table and column


class Draw(Attempt, total=False):
    last_stage: dict[str, float]
    all_stages: dict[str, float]


class Batch(TypedDict):
    analytic: Column
    draws: list[Draw]
