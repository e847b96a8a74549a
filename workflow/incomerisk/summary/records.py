"""The results that pass from the jobs of `summary` to its exhibits."""

from typing import Literal, NotRequired, TypedDict

from incomerisk.bpp.settings import Method

Form = Literal["written", "programmed"]  # BPP's model, or their program with its departures


class Coefficients(TypedDict, total=False):
    """φ and ψ, each with its standard error or deviation; or else the `failure`."""

    phi: tuple[float, float | None]
    psi: tuple[float, float | None]
    failed: int
    failure: str


class Survey(TypedDict):
    """BPP's estimator on their sample, and the sample's size."""

    method: Method
    households: int
    years: tuple[int, int]
    ages: tuple[int, int]
    estimates: dict[Form, Coefficients]


class Insurance(TypedDict):
    """BPP's estimator on a model's panels. `true` has the kinds of shock that the model has."""

    ages: tuple[int, int]
    panels: int
    estimates: dict[Form, Coefficients]
    true: dict[str, float]


class Shares(TypedDict):
    """Of the variance of lifetime income. They add to one."""

    known_at_entry: float
    learnt: float
    shocks: float


class Reading(TypedDict):
    """The share known at entry under one reading, and whether it fits the data's variances."""

    known_at_entry: float
    fits: bool


class Risk(TypedDict):
    """The last five describe the share known at entry. `interval` is None for want of draws."""

    ages: list[int]
    entry_age: int
    variance: float
    shares: Shares
    interval: tuple[float, float] | None
    draws: NotRequired[int]
    rivals: NotRequired[list[float]]
    readings: NotRequired[list[Reading]]
    of_earnings: NotRequired[float]


class Measures(TypedDict):
    insurance: Insurance
    risk: Risk
