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
    ce_years: NotRequired[list[int]]  # of the CE files, before any selection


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


class RowCounts(TypedDict):
    """The rows of a user's panel that enter a growth rate, and the others by their reason."""

    used: int
    blank: int
    alone: int  # a household's only observation
    rare_step: int  # too few households step between the same years


class PanelFit(Column):
    """The fit to a user's panel. Beside a shock's dated variances stands their mean."""

    rows: RowCounts
    steps: list[int]  # the lengths of income's spans, in years
    held: list[str]  # at zero
    periods: dict[str, list[int]]  # the first and last year that share each dated variance
    trending: list[str]  # the variables whose mean growth distorts their moments
    consumption_unused: bool  # it is there, but identifies nothing


Moments = dict[str, dict[str, Summary]]  # by table and column


class Draw(Attempt, total=False):
    last_stage: dict[str, float]
    all_stages: dict[str, float]


class Batch(TypedDict):
    analytic: Column
    draws: list[Draw]
