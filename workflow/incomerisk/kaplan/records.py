"""The results that pass between Kaplan's jobs."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NotRequired, TypedDict

from incomerisk.kaplan.settings import MomentSettings, WageSettings
from incomerisk.samples.records import Step

if TYPE_CHECKING:  # arrays in the job that makes them, lists once they are read back
    from numpy import ndarray

    Vector = Sequence[float] | ndarray
    Integers = Sequence[int] | ndarray
    Flags = Sequence[bool] | ndarray
    Matrix = Sequence[Sequence[float]] | ndarray
else:
    Vector, Integers, Flags, Matrix = list[float], list[int], list[bool], list[list[float]]

Named = Mapping[str, float]
Ages = Mapping[str, Integers]  # each survey's matched levels of experience, counted from zero
Caution = Literal["bound", "unidentified"]


class Sample(TypedDict):
    """How a sample was selected. Only the PSID has years and wealth, only the CE extract caps."""

    steps: Sequence[Step]
    note: str
    years_present: NotRequired[Integers]
    wealth_observations: NotRequired[int]
    salary_caps: NotRequired[list[tuple[int, float]]]


class Measured(TypedDict):
    """One survey's moments by experience. Only the PSID has `levels`."""

    experience: Integers
    values: Mapping[str, Vector]
    draws: Mapping[str, Matrix]
    bands: Mapping[str, Matrix]
    bootstrap: str
    settings: MomentSettings
    counts: Mapping[str, Integers]
    every_group: Flags
    levels: NotRequired[Named]


Surveys = Mapping[str, Measured]


class WageColumn(TypedDict, total=False):
    """A column of Table 2: its estimates, or the `failure` that left it without any."""

    estimates: Named
    transitory: Vector
    errors: Named
    bootstrap: str
    failure: str


class WageFit(TypedDict):
    columns: dict[str, WageColumn]
    experience: Integers
    profile: Vector
    moments: int


class Wages(WageFit):
    persistent: Vector
    settings: WageSettings


class LikeExtract(TypedDict, total=False):
    """The PSID as the CE extract would record it. Empty if the CE has total earnings."""

    surveys: Surveys
    wages: WageFit
    note: str


class Process(TypedDict):
    rho: float
    var_eta: float
    var_alpha: float
    var_epsilon: Vector
    profile: Vector


class Matched(TypedDict):
    """The moments to match. A problem that is only solved needs no more than their `ages`."""

    ages: Ages
    values: NotRequired[Vector]
    covariance: NotRequired[Matrix]


class Minimum(TypedDict):
    point: Vector
    value: float
    converged: bool


class Start(Minimum):
    """Least squares and, for delayed acceptance, the fields of a `Surrogate` and a `Proposal`."""

    covariance: Matrix
    surrogate: NotRequired[dict[str, float | list[Any]]]
    proposal: NotRequired[dict[str, list[Any]]]


class Draws(TypedDict):
    """One chain after its burn-in, which `length` includes."""

    draws: Matrix
    acceptance: float
    failures: int
    length: int


class Solved(TypedDict):
    """The model's profiles at some parameters."""

    estimates: Named
    ages: Ages
    profiles: Mapping[str, Vector]


class Estimate(Solved):
    means: Named
    marks: dict[str, Caution]
    errors: Named
    local_errors: Named
    shown_errors: Named
    error_kind: str
    least_squares: Named
    converged: bool
    low: Named
    high: Named
    rhat: Named
    effective_draws: Named
    mixed: bool
    draws: int
    kept: int
    acceptance: float
    failures: int
    criterion: float
    moments: int
    scale: float | None


class Recovery(Estimate):
    true: Named


class Careers(Solved):
    """A simulated life cycle, with each outcome's decomposition."""

    by_age: Mapping[str, Sequence[Named]]
    overall: Mapping[str, Named]
    histories: int


class Fit(TypedDict):
    """One point: parameters as Table 3 gives them, with β, mean hours and -2L."""

    values: dict[str, float]
    held: list[str]
    on_bound: list[str]
    converged: bool


class Diagnosis(TypedDict):
    """One specification's cases by name, and its ridge. None is a point that has no β."""

    cases: dict[str, Fit | None]
    ridge: dict[str, list[Fit]]
