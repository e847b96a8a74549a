"""The section `kaplan` of the config, in the parts that the jobs take."""

from collections.abc import Mapping
from typing import Any, NotRequired, TypedDict, TypeVar, cast

from incomerisk.settings import overridden

Part = TypeVar("Part", bound=Mapping[str, Any])


class SampleSettings(TypedDict):
    last_year: int
    age: list[int]
    experience: list[int]
    traits: str
    students: str
    blank_earnings: str
    wife_earnings_share: float
    hours: list[int]
    minimum_wage_share: float
    consumption: str
    equivalence_scale: list[float]


class FirstStage(TypedDict):
    experience: list[int]
    effects: str


class MomentSettings(FirstStage):
    net_second_moments: bool
    young_below: int


class WageSettings(FirstStage):
    lags: int
    least_observations: int


class LikeExtractSettings(MomentSettings):
    lags: int
    least_observations: int


class Grid(TypedDict):
    tastes: int
    skills: int
    persistent: int
    transitory: int
    wealth: int
    debt: int
    top: float
    bend: float


class Model(TypedDict):
    preferences: str
    retirees: str
    borrowing_limit: str
    wage_process: str
    entry_age: int
    working_years: int
    lifetime: int
    life_table: int
    capital_share: float
    depreciation: float
    interest_rate: float
    labor_tax: float
    capital_tax: float
    after_tax_wage: float | None
    wealth_to_income: float | None
    young_wealth_to_earnings: float | None
    mean_hours: float | None
    wealth_of: str
    entry_wealth_span: float
    least_hours: float
    grid: Grid


class Estimation(TypedDict):
    weights: str
    levels: int
    least_observations: int
    every_schooling_group: bool
    priors: dict[str, list[float]]
    beta_tolerance: float
    sampler: str
    solved_share: float
    starts: list[float]
    iterations: int
    surrogate_points: int


class Counts(TypedDict):
    chains: int
    draws: int
    burn_in: int


class Simulation(TypedDict):
    histories: int
    wealth_points: int
    batches: int


class Experiment(TypedDict, total=False):
    model: Mapping[str, object]
    gamma_times: float
    parameters: Mapping[str, float]
    process: Mapping[str, float]
    levels: Mapping[str, float]


class Case(TypedDict):
    label: str
    model: NotRequired[Mapping[str, object]]
    moments: NotRequired[str]
    men: NotRequired[str]
    start: NotRequired[str]
    hold: NotRequired[str | list[str]]


class Diagnostics(TypedDict):
    """One column's cases, the σ of its ridge, and the paper's economy."""

    cases: dict[str, Case]
    ridge: list[float]
    paper: Experiment


def changed(part: Part, changes: Mapping[str, object]) -> Part:
    """A part of the settings after changes that the schema has checked."""
    return cast(Part, overridden(part, changes))


def given_levels(model: Model) -> dict[str, float | None]:
    """The levels that the model is calibrated to; None leaves one to the PSID."""
    return {
        "wealth_to_income": model["wealth_to_income"],
        "young_wealth_to_earnings": model["young_wealth_to_earnings"],
        "mean_hours": model["mean_hours"],
    }
