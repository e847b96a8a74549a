"""What the jobs on the surveys write."""

from typing import NotRequired, TypedDict

from incomerisk.checkpoints import Attempt
from incomerisk.samples.records import Step


class Summary(TypedDict):
    """`not_comparable` is that of `Table`."""

    notes: list[str]
    not_comparable: dict[str, str]


class PsidSelection(Summary):
    steps: list[Step]
    sample_notes: list[str]


class CeSelection(Summary):
    steps: dict[str, list[Step]]


class Regressor(TypedDict):
    """The last three are of its first stage, and NaN if it has none."""

    row: str
    label: str
    estimate: float
    se: float
    t: float
    shea_r2: float
    f: float
    p_value: float


class DemandEquation(Summary):
    regressors: list[Regressor]
    observations: int
    sargan: float
    sargan_p_value: float
    restrictions: int
    relative_prices: bool
    nominal: bool
    wages: str
    instrumented: bool


class Fitted(TypedDict, total=False):
    """The settings that a user's panel decides."""

    oldest: int
    age_splits: list[int]
    consumption: bool


class WealthMoment(TypedDict):
    wealth_to_income: float | None
    wealth_to_income_se: float
    wealth_to_income_by_wave: NotRequired[dict[str, float]]


class Facts(WealthMoment):
    """What goes with a panel. `stand_in` names any printed result behind its consumption."""

    notes: list[str]
    stand_in: NotRequired[str | None]
    settings: NotRequired[Fitted]
    warnings: NotRequired[list[str]]


class Curve(TypedDict):
    x: list[int | float]
    y: list[float]


class SurveyProfiles(TypedDict):
    """Each statistic of log consumption, by its source."""

    mean_by_age: dict[str, Curve]
    variance_by_age: dict[str, Curve]
    variance_by_year: dict[str, Curve]
    notes: list[str]


class Split(Attempt, total=False):
    slope: float
    constant: float
    r2: float
    correlation: float
    square_significant: float
    error_r2: float
    error_significant: float


class Splits(TypedDict):
    """`actual` and `imputed` are the control group of the `median` split."""

    splits: list[Split]
    median: Split
    actual: list[float]
    imputed: list[float]
    characteristics: int
    notes: list[str]


class Validation(TypedDict):
    supplement: Splits
    draft: Splits
    later: Splits
